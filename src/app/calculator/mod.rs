//! The calculator: one measurement in, what to quote out.

mod answer;
mod charts;
mod compare;
mod corrections;
mod counts;
mod fields;
mod form;
mod options;
mod paper;
mod readings;
mod results;
mod share;

use leptos::prelude::*;

use super::state::State;

#[component]
pub(super) fn Calculator() -> impl IntoView {
    let state = State::here();
    view! {
        <div class="calculator" class:comparing=move || state.has_reference.get() class:unanswered=move || !state.faults.read().is_empty()>
            <div class="workbench">
                <div class="side">
                    <section class="card inputs" aria-label="Inputs">
                        <form::Form />
                        <options::Options />
                    </section>
                    <answer::Notes />
                </div>
                <share::Share />
                <div class="dock">
                    <answer::Answer />
                    <charts::Charts />
                </div>
            </div>
            <results::Results />
        </div>
    }
}
