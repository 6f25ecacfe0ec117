//! The rows with their results, a page at a time.

use std::sync::Arc;

use leptos::{html, prelude::*};
use wasm_bindgen::JsCast;
use web_sys::HtmlElement;

use super::combine::{Combining, row_ticks, tick_heading};
use super::pager::{PAGE_ROWS, pager};
use super::session::{Session, Sorting};
use super::visit::visit_calculator;
use crate::app::state::State;
use crate::page::sheet::Scale;
use crate::page::sheet::Sheet;
use crate::page::sheet::{Heading, Results};
use crate::report::rounding::counted;
use crate::table::Row;

/// Further columns are saved, but not listed.
const MAX_COLUMNS: usize = 100;
/// The most frequent notes of a page stand above it, each with one of these letters.
const MARKS: [&str; 6] = ["a", "b", "c", "d", "e", "f"];

#[component]
pub(super) fn List(session: Session, results: Arc<Results>) -> impl IntoView {
    let state = State::here();
    let (columns, filter) = (results.sheet.titles.len(), session.combining.filter);
    let headings = results.headings(MAX_COLUMNS);
    let head = headings.iter().map(|&heading| header(session, &results, heading)).collect_view();
    let results = StoredValue::new(results);
    let order = Memo::new(move |_| {
        let Sorting { heading, descending } = session.sorting.get();
        let results = results.read_value();
        let mut order = Scale::new(&results, heading).order(descending);
        if let Some(filter) = &*filter.read() {
            order.retain(|&row| filter.admits(&results.sheet, row));
        }
        order
    });
    let rows = Memo::new(move |_| order.read().len());
    let shown = Memo::new(move |_| {
        let order = order.read();
        order
            .iter()
            .skip(session.page.get() * PAGE_ROWS)
            .take(PAGE_ROWS)
            .copied()
            .collect::<Vec<_>>()
    });
    let common = Memo::new(move |_| results.read_value().common_notes(&shown.read(), MARKS.len()));
    let common_notes = move || {
        let note = |(mark, note): (&'static str, String)| view! { <p><b>{mark}</b>" "{note}</p> };
        MARKS.into_iter().zip(common.get()).map(note).collect_view()
    };
    let open = Callback::new(move |row: usize| {
        let Some(inputs) = results.read_value().inputs(row) else { return };
        session.opened.set_value(Some(row));
        visit_calculator(state, inputs);
    });
    let scroller = NodeRef::<html::Div>::new();
    let body = move || {
        _ = scroller.get_untracked().map(|scroller| scroller.set_scroll_top(0));
        let (results, common) = (results.read_value(), common.read());
        let row = |index| row(&results, &headings, index, &common, open, session.combining);
        shown.get().into_iter().map(row).collect_view()
    };
    Effect::new(move |_| {
        let scroller = scroller.get()?;
        let row = session.opened.write_value().take()?;
        let button = scroller.query_selector(&format!("[data-row='{row}'] button")).ok()??;
        button.unchecked_into::<HtmlElement>().focus().ok()
    });
    let hint = if columns > MAX_COLUMNS {
        format!(
            " Of {} columns, the first {MAX_COLUMNS} are listed and all are saved.",
            counted(columns)
        )
    } else {
        String::new()
    };
    let filtered = move || {
        let all = counted(results.read_value().sheet.len());
        filter
            .read()
            .is_some()
            .then(|| format!(" Shown: {} of {all} rows. All are saved.", counted(rows.get())))
    };
    view! {
        <div class="card table-list">
            <div class="table-bar">
                <p class="hint">{(!results.read_value().plan.needs_groups()).then_some("A row opens in the calculator. ")}"A heading sorts."{hint}{filtered}</p>
                {move || (rows.get() > PAGE_ROWS).then(|| pager(session.page, rows.get()))}
            </div>
            <div class="table-common">{common_notes}</div>
            <div class="table-scroller" node_ref=scroller>
                <table aria-label="Rows and their results">
                    <thead><tr>{head}{tick_heading(session.combining)}</tr></thead>
                    <tbody>{body}</tbody>
                </table>
            </div>
        </div>
    }
    .into_any()
}

/// The first rows as they were read, to choose columns by.
pub(super) fn preview(sheet: &Sheet) -> AnyView {
    let head = sheet
        .titles
        .iter()
        .take(MAX_COLUMNS)
        .map(|title| view! { <th scope="col">{title.clone()}</th> });
    let row = |row: &Row| {
        let cells = row.cells.iter().take(MAX_COLUMNS);
        view! { <tr>{cells.map(|cell| view! { <td class="own">{cell.text().into_owned()}</td> }).collect_view()}</tr> }
    };
    view! {
        <div class="card table-list table-preview">
            <div class="table-bar"><p class="hint" id="table-preview">"The first rows, as they were read"</p></div>
            <div class="table-scroller" tabindex="0" role="region" aria-labelledby="table-preview">
                <table>
                    <thead><tr>{head.collect_view()}</tr></thead>
                    <tbody>{sheet.sample.rows.iter().take(PAGE_ROWS).map(row).collect_view()}</tbody>
                </table>
            </div>
        </div>
    }
    .into_any()
}

fn class(heading: Heading) -> &'static str {
    match heading {
        Heading::Line | Heading::Cell(_) => "own",
        Heading::Notes => "remarks",
        _ => "result",
    }
}

fn header(session: Session, results: &Results, heading: Heading) -> AnyView {
    let direction = move || {
        let sorting = session.sorting.get();
        let direction = if sorting.descending { "descending" } else { "ascending" };
        (sorting.heading == heading).then_some(direction)
    };
    let sort = move |_| {
        let descending = session.sorting.get_untracked() == Sorting { heading, descending: false };
        session.sort(Sorting { heading, descending });
    };
    view! {
        <th scope="col" class=class(heading) aria-sort=direction>
            <button type="button" on:click=sort>{results.title(heading)}</button>
        </th>
    }
    .into_any()
}

fn row(
    results: &Results,
    headings: &[Heading],
    index: usize,
    common: &[String],
    open: Callback<usize>,
    combining: Combining,
) -> AnyView {
    let outcome = &results.outcomes[index];
    let (has_failed, can_open) = (outcome.has_failed(), results.inputs(index).is_some());
    let cell = |&heading: &Heading| {
        let text = results.text(index, heading);
        Some(match heading {
            Heading::Line => {
                let label = format!("Open {} in the calculator", results.sheet.place(index));
                view! { <th scope="row"><button type="button" aria-label=label disabled=!can_open>{text}</button></th> }
                    .into_any()
            }
            // The reason takes the place of the results.
            Heading::Degree if has_failed => {
                let span = headings.iter().filter(|&&heading| class(heading) != "own").count();
                view! { <td class="reason" colspan=span.to_string()>{results.text(index, Heading::Notes)}</td> }
                    .into_any()
            }
            _ if has_failed && class(heading) != "own" => return None,
            Heading::Notes if !text.is_empty() => notes(outcome.listed_notes(), common),
            _ => view! { <td class=class(heading)>{text}</td> }.into_any(),
        })
    };
    view! {
        <tr data-row=index.to_string() class:opens=can_open on:click=move |_| open.run(index)>
            {headings.iter().filter_map(cell).collect_view()}
            {row_ticks(combining, results, index)}
        </tr>
    }
    .into_any()
}

/// The letters of the `common` notes, then the row's other notes in full.
fn notes(mut notes: Vec<String>, common: &[String]) -> AnyView {
    let marks = MARKS.into_iter().zip(common).filter(|(_, note)| notes.contains(note));
    let marks =
        marks.map(|(mark, note)| view! { <b title=note.clone()>{mark}</b>" " }).collect_view();
    notes.retain(|note| !common.contains(note));
    let own = (!notes.is_empty()).then(|| view! { <span>{notes.join(" ")}</span> });
    view! { <td class="remarks"><div>{marks}{own}</div></td> }.into_any()
}
