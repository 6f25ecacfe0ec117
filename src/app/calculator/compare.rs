//! Keeping a reference, and how the measurement differs from it.

use std::time::Duration;

use leptos::prelude::*;

use crate::app::{browser::now, comparison::ComparisonSentence, state::State};
use crate::chart::calculator::Motion;
use crate::engine::Comparison;
use crate::page::fault::Fault;
use crate::page::link::Link;

#[component]
pub(super) fn Keep() -> impl IntoView {
    let state = State::here();
    let button = move |label: &'static str, change: fn(&mut Link)| {
        view! { <button type="button" on:click=move |_| state.edit_link(Motion::Jump, change)>{label}</button> }
    };
    view! {
        <div class="keep" role="group" aria-label="Compare two measurements">
            <button
                type="button"
                title="Hold this measurement, to compare the next with it"
                disabled=move || !state.faults.read().is_empty()
                on:click=move |_| state.edit_link(Motion::Jump, Link::keep_as_reference)
            >
                "Keep as reference"
            </button>
            <Show when=move || state.has_reference.get()>
                {button("Swap", Link::swap_reference)}
                {button("Drop", |link| link.reference = Default::default())}
            </Show>
        </div>
    }
}

/// On a slow device a comparison takes a good part of a frame. During a drag it then rests for
/// [`REST`] times as long as it took, so that the slider and the chart keep their pace.
const SLOW: Duration = Duration::from_millis(2);
const REST: u32 = 8;
/// Nobody reads a sentence that changes faster.
const LEAST_REST: Duration = Duration::from_millis(100);

type Outcome = Option<Result<Comparison, Fault>>;

#[component]
pub(super) fn Compared() -> impl IntoView {
    let state = State::here();
    let (rests_until, is_due, alarm) =
        (StoredValue::new(Duration::ZERO), StoredValue::new(false), RwSignal::new(()));
    let compared = Memo::new(move |before: Option<&Outcome>| {
        alarm.track();
        let is_dragging = state.motion.get().is_drag();
        let start = now();
        let wait = rests_until.get_value().checked_sub(start).filter(|_| is_dragging);
        if let (Some(wait), Some(before)) = (wait, before) {
            // Reading them keeps this subscribed.
            state.with_both(|_, _| ());
            if !std::mem::replace(&mut *is_due.write_value(), true) {
                let wake = move || _ = (is_due.try_set_value(false), alarm.try_set(()));
                set_timeout(wake, wait);
            }
            return before.clone();
        }
        let outcome = compare(state);
        let cost = now().saturating_sub(start);
        if cost > SLOW {
            rests_until.set_value(start + cost + LEAST_REST.max(cost * REST));
        }
        outcome
    });
    view! { <ComparisonSentence compared /> }
}

fn compare(state: State) -> Outcome {
    match state.reference.read().as_ref()? {
        Err(faults) => faults.first().cloned().map(Err),
        Ok(ghost) => state.with_analysis(|analysis| {
            Comparison::new(analysis, &ghost.analysis).map_err(Fault::from)
        }),
    }
}
