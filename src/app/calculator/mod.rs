//! The calculator: one measurement in, what to quote out.

mod answer;
mod charts;
mod fields;
mod form;
mod options;
mod results;
mod share;

use leptos::prelude::*;

#[component]
pub(super) fn Calculator() -> impl IntoView {
    view! {
        <div class="calculator">
            <div class="side">
                <section class="card inputs" aria-label="Inputs">
                    <form::Form />
                    <options::Options />
                </section>
                <answer::Notes />
            </div>
            <answer::Answer />
            <charts::Charts />
            <results::Results />
        </div>
    }
}
