//! Every estimator and interval, each with a line on what it is.

use leptos::{html, prelude::*};

use crate::Analysis;
use crate::app::state::State;
use crate::format::rounding;
use crate::format::vocabulary::{Field, Quantity};

const LIST: &str = include_str!("../../../content/results.txt");
const NONE: &str = "–";

/// One result, or one end of an interval.
struct Slot {
    field: Field,
    is_first: bool,
    is_last: bool,
    span: NodeRef<html::Span>,
    /// The rounded text that it has now.
    text: String,
}

#[component]
pub(super) fn Results() -> impl IntoView {
    let state = State::here();
    let mut slots = Vec::new();
    let group = |block: &'static str| {
        let mut lines = block.lines();
        let title = lines.next();
        let rows = lines.map(|line| row(line, &mut slots)).collect_view();
        view! { <section><h2>{title}</h2><dl>{rows}</dl></section> }
    };
    let groups = LIST.split("\n\n").skip(1).map(group).collect_view();
    // One effect for them all: two for each would take a good part of every frame of a drag.
    Effect::new(move |_| {
        let analysis = state.analysis.read();
        slots.iter_mut().for_each(|slot| _ = slot.show(analysis.as_ref().ok()));
    });
    view! {
        <details class="card results">
            <summary>"All estimators and intervals"</summary>
            <div class="groups">{groups}</div>
        </details>
    }
}

fn row(line: &'static str, slots: &mut Vec<Slot>) -> impl IntoView + use<> {
    let mut parts = line.split(" | ");
    let fields: Vec<_> =
        parts.next().unwrap_or("").split(' ').filter_map(Field::from_name).collect();
    let value = |(index, &field): (usize, &Field)| {
        let (is_first, is_last, span) = (index == 0, index + 1 == fields.len(), NodeRef::new());
        slots.push(Slot { field, is_first, is_last, span, text: NONE.into() });
        view! { <span data-field=field.name() node_ref=span>{NONE}</span> }
    };
    let values = fields.iter().enumerate().map(value).collect_view();
    view! { <div><dt>{parts.next()}</dt><dd class="value">{values}</dd><dd class="hint">{parts.next()}</dd></div> }
}

impl Slot {
    fn show(&mut self, analysis: Option<&Analysis>) -> Option<()> {
        let span = self.span.get_untracked()?;
        let exact = analysis.map(|analysis| self.field.value(analysis).to_string());
        let text = self.rounded(analysis);
        if text != self.text {
            span.first_child()?.set_node_value(Some(&text));
            self.text = text;
        }
        span.set_attribute("data-value", &exact.unwrap_or_default()).ok()
    }

    fn rounded(&self, analysis: Option<&Analysis>) -> String {
        let Self { field, is_first, is_last, .. } = *self;
        let once = |words: &str| if is_first { words } else { "" }.to_owned();
        let Some(analysis) = analysis else { return once(NONE) };
        let Some(number) = rounding::listed(field, analysis) else {
            return once(if field.is_angular() { "no angle" } else { "empty set" });
        };
        let unit = match field.quantity() {
            Quantity::Degree if is_last => analysis.measurement.unit.suffix(),
            Quantity::Direction | Quantity::HalfWidth => "°",
            _ if field == Field::Significance => "σ",
            _ => "",
        };
        format!("{}{}{unit}", if is_first { "" } else { " to " }, number.replace('-', "−"))
    }
}
