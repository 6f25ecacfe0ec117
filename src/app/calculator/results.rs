//! Every estimator and interval, each with a line on what it is.

use leptos::prelude::*;

use crate::app::state::State;
use crate::format::rounding;
use crate::format::vocabulary::{Field, Quantity};

const LIST: &str = include_str!("../../../content/results.txt");

#[component]
pub(super) fn Results() -> impl IntoView {
    let state = State::here();
    let group = move |block: &'static str| {
        let mut lines = block.lines();
        view! { <section><h2>{lines.next()}</h2><dl>{lines.map(|line| row(state, line)).collect_view()}</dl></section> }
    };
    view! {
        <details class="card results">
            <summary>"All estimators and intervals"</summary>
            <div class="groups">{LIST.split("\n\n").skip(1).map(group).collect_view()}</div>
        </details>
    }
}

fn row(state: State, line: &'static str) -> impl IntoView {
    let mut parts = line.split(" | ");
    let fields =
        parts.next().unwrap_or("").split(' ').filter_map(Field::from_name).collect::<Vec<_>>();
    let count = fields.len();
    let values = fields
        .into_iter()
        .enumerate()
        .map(|(index, field)| value(state, field, index == 0, index + 1 == count));
    view! { <div><dt>{parts.next()}</dt><dd class="value">{values.collect_view()}</dd><dd class="hint">{parts.next()}</dd></div> }
}

/// One result, or one end of an interval.
fn value(state: State, field: Field, is_first: bool, is_last: bool) -> impl IntoView {
    let exact = move || {
        state.with_analysis(|analysis| field.value(analysis).to_string()).unwrap_or_default()
    };
    let rounded = move || {
        let text = state.with_analysis(|analysis| {
            let Some(number) = rounding::listed(field, analysis) else {
                let missing = if field.is_angular() { "no angle" } else { "empty set" };
                return if is_first { missing } else { "" }.to_owned();
            };
            let unit = match field.quantity() {
                Quantity::Degree if is_last => analysis.measurement.unit.suffix(),
                Quantity::Direction | Quantity::HalfWidth => "°",
                _ if field == Field::Significance => "σ",
                _ => "",
            };
            format!("{}{}{unit}", if is_first { "" } else { " to " }, number.replace('-', "−"))
        });
        text.unwrap_or_else(|| if is_first { "–" } else { "" }.to_owned())
    };
    view! { <span data-field=field.name() data-value=exact>{rounded}</span> }
}
