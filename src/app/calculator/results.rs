//! Every estimator and interval, each with a line on what it is.

use leptos::{html, prelude::*};
use web_sys::Node;

use super::paper::open_on_paper;
use crate::Analysis;
use crate::app::state::State;
use crate::engine::results::Field;
use crate::report::rounding;
use crate::unit::Quantity;

const LIST: &str = include_str!("../../../content/results.txt");
const NONE: &str = "–";

/// One result, or one end of an interval.
struct Slot {
    field: Field,
    is_first: bool,
    is_last: bool,
    span: NodeRef<html::Span>,
    /// Its rounded text and its `data-value`, once it is in the page.
    parts: Option<[Part; 2]>,
}

/// A node of the page with a copy of its text, since reading or writing the page is slow.
struct Part(Node, String);

impl Part {
    fn show(&mut self, text: String) {
        if text != self.1 {
            self.0.set_node_value(Some(&text));
            self.1 = text;
        }
    }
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
    let (list, is_open) = (NodeRef::<html::Details>::new(), RwSignal::new(false));
    let is_printing = open_on_paper(list);
    // One effect for them all: two for each would take a good part of every frame of a drag.
    Effect::new(move |_| {
        // While the list is closed, its rounded numbers wait for the end of a drag.
        let with_text = is_open.get() || is_printing.get() || !state.motion.get().is_drag();
        let mut show = |analysis: Option<&Analysis>| {
            slots.iter_mut().for_each(|slot| _ = slot.show(analysis, with_text));
        };
        state.with_analysis(|analysis| show(Some(analysis))).unwrap_or_else(|| show(None));
    });
    view! {
        <details class="card results" node_ref=list on:toggle=move |_| is_open.set(list.get_untracked().is_some_and(|list| list.open()))>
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
        slots.push(Slot { field, is_first, is_last, span, parts: None });
        view! { <span data-field=field.name() data-value="" node_ref=span>{NONE}</span> }
    };
    let values = fields.iter().enumerate().map(value).collect_view();
    view! { <div><dt>{parts.next()}</dt><dd class="value">{values}</dd><dd class="hint">{parts.next()}</dd></div> }
}

impl Slot {
    fn show(&mut self, analysis: Option<&Analysis>, with_text: bool) -> Option<()> {
        if self.parts.is_none() {
            let span = self.span.get_untracked()?;
            let exact = Part(span.get_attribute_node("data-value")?.into(), String::new());
            self.parts = Some([Part(span.first_child()?, NONE.into()), exact]);
        }
        let text = with_text.then(|| self.rounded(analysis));
        let [rounded, exact] = self.parts.as_mut()?;
        if let Some(text) = text {
            rounded.show(text);
        }
        exact.show(analysis.map_or(String::new(), |known| self.field.value(known).to_string()));
        Some(())
    }

    fn rounded(&self, analysis: Option<&Analysis>) -> String {
        let Self { field, is_first, is_last, .. } = *self;
        let once = |words: &str| if is_first { words } else { "" }.to_owned();
        let Some(analysis) = analysis else { return once(NONE) };
        let Some(number) = rounding::listed(field, analysis) else {
            return once(match field.quantity() {
                Quantity::Direction if analysis.angle().is_some() => "every angle",
                Quantity::Direction => "no angle",
                _ if field == Field::PosteriorMean || analysis.tangential.is_none() => "undefined",
                _ => "empty set",
            });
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
