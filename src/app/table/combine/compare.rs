//! The two rows or groups that are ticked, compared in one sentence.

use std::sync::Arc;

use leptos::prelude::*;

use super::state::{Combining, Pick};
use crate::Analysis;
use crate::app::{browser, comparison::ComparisonSentence};
use crate::engine::Comparison;
use crate::page::fault::Fault;
use crate::page::sheet::{Heading, Results};
use crate::report::comparison::Sentence;

#[component]
pub(crate) fn Compare(combining: Combining, results: Arc<Results>) -> impl IntoView {
    // A group that has gone, as when combining is switched off, is no longer picked.
    let sides = Memo::new(move |_| {
        let picks = combining.picks.get();
        picks.into_iter().filter_map(|pick| side(combining, &results, pick)).collect::<Vec<_>>()
    });
    let compared = Memo::new(move |_| match &sides.read()[..] {
        [(_, reference), (_, analysis)] => {
            Some(Comparison::new(analysis, reference).map_err(Fault::from))
        }
        _ => None,
    });
    let lead = move || match &sides.read()[..] {
        [(reference, _), (name, _)] => format!("Measurement: {name}. Reference: {reference}."),
        [(reference, _)] => {
            format!("Reference: {reference}. Tick another to compare with it.")
        }
        _ => String::new(),
    };
    let status = RwSignal::new("");
    let copy = move |write: fn(&Sentence) -> String| {
        let text =
            compared.get_untracked().and_then(Result::ok).map(|it| write(&Sentence::new(&it)));
        let is_copied = text.is_some_and(|text| browser::copy(&text));
        status.set(if is_copied { "Copied" } else { "The browser refused to copy" });
    };
    let button = move |label: &'static str, needs_two: bool, action: Box<dyn Fn() + Send>| {
        view! {
            <button
                type="button"
                hidden=move || needs_two && compared.read().is_none()
                on:click=move |_| action()
                on:blur=move |_| _ = status.try_set("")
            >
                {label}
            </button>
        }
    };
    let buttons = vec![
        button("Copy text", true, Box::new(move || copy(Sentence::text))),
        button("Copy LaTeX", true, Box::new(move || copy(Sentence::latex))),
        button("Swap", true, Box::new(move || combining.picks.update(|picks| picks.reverse()))),
        button("Clear", false, Box::new(move || combining.picks.set(Vec::new()))),
    ];
    view! {
        <section class="card combine-compare" aria-label="Comparison" hidden=move || sides.read().is_empty()>
            <div class="table-bar">
                <p>{lead}</p>
                <div><span class="hint" role="status">{status}</span>{buttons}</div>
            </div>
            <div role="status">{move || compared.read().is_some().then(|| view! { <ComparisonSentence compared /> })}</div>
        </section>
    }
    .into_any()
}

/// Its name, and its analysis.
fn side(combining: Combining, results: &Arc<Results>, pick: Pick) -> Option<(String, Analysis)> {
    Some(match pick {
        Pick::Row(row) => {
            let label = results.label().map(|column| results.text(row, Heading::Cell(column)));
            let label = label.filter(|text| !text.is_empty()).map(|text| format!(" ({text})"));
            let name = format!("{}{}", results.sheet.place(row), label.unwrap_or_default());
            (name, results.inputs(row)?.analyse().ok()?)
        }
        Pick::Group(id) => {
            let groups = combining.groups_of(results)?;
            let group = groups.find(id)?;
            let caution =
                if group.varies.is_some() { ", which is not constant itself" } else { "" };
            (format!("the mean of {}{caution}", groups.name(group)), group.analysis()?)
        }
    })
}
