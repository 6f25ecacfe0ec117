//! The groups with their results, a page at a time.

use leptos::prelude::*;

use super::plane::open_mean;
use super::state::{Combining, Pick};
use super::ticks::compare_tick;
use crate::app::state::State;
use crate::app::table::pager::{PAGE_ROWS, pager};
use crate::page::sheet::{Groups, Heading};
use crate::report::rounding::counted;

#[component]
pub(super) fn GroupList(combining: Combining, save: ViewFn) -> impl IntoView {
    let state = State::here();
    let count =
        Memo::new(move |_| combining.groups.read().as_ref().map_or(0, |groups| groups.list.len()));
    let summary = move || Some(combining.groups.get()?.summary(combining.left_out.read().len()));
    let table = move || {
        let groups = combining.groups.get()?;
        let title = |heading| groups.results.title(heading);
        let mut titles = vec![groups.title(), "Rows".into(), "Test".into(), title(Heading::Degree)];
        titles.extend(groups.frame.has_angle.then(|| title(Heading::Angle)));
        let head =
            titles.into_iter().map(|title| view! { <th scope="col">{title}</th> }).collect_view();
        let first = combining.page.get().min((groups.list.len() - 1) / PAGE_ROWS) * PAGE_ROWS;
        let rows =
            (first..groups.list.len()).take(PAGE_ROWS).map(|at| row(state, combining, &groups, at));
        let table = view! {
            <table aria-label="Groups and their results">
                <thead><tr>{head}<th scope="col" class="ticks"><div><span>"Compare"</span></div></th></tr></thead>
                <tbody>{rows.collect_view()}</tbody>
            </table>
        };
        Some(table.into_any())
    };
    let details = move || {
        let groups = combining.groups.get()?;
        Some(groups.details(combining.chosen_of(&groups)))
    };
    view! {
        <div class="combine-groups">
            <div class="table-bar">
                <p role="status">{summary}</p>
                <div class="table-actions">{save.run()}</div>
                {move || (count.get() > PAGE_ROWS).then(|| pager(combining.page, count.get()))}
            </div>
            <div class="combine-scroller">{table}</div>
            <p class="combine-notes" tabindex="0">{details}</p>
        </div>
    }
    .into_any()
}

fn row(state: State, combining: Combining, groups: &Groups, at: usize) -> AnyView {
    let group = &groups.list[at];
    let (id, name) = (group.id, groups.name(group));
    let is_chosen =
        move || combining.groups.get().is_some_and(|groups| combining.chosen_of(&groups).id == id);
    let open = move |_| {
        let groups = combining.groups.get_untracked();
        _ = groups
            .as_ref()
            .and_then(|groups| groups.find(id))
            .map(|it| open_mean(state, combining, it));
    };
    let cell = |text: String| view! { <td>{text}</td> };
    let text = |heading: Heading| heading.result_text(&group.outcome);
    let members = group.outcome.members.unwrap_or_default();
    // A test that passes does not show that the source is constant, so it has no such word.
    let verdict = match members.constancy {
        None => "none",
        Some(test) if test.fails(groups.frame.choices.detection_level) => {
            if groups.frame.setup.is_some() { "poor fit" } else { "varies" }
        }
        Some(_) => "passes",
    };
    // A non-detection is listed by its limit, so that nobody takes it for a measurement.
    let degree =
        [Heading::UpperLimit, Heading::Degree].map(text).into_iter().find(|it| !it.is_empty());
    view! {
        <tr data-group=at.to_string() class:chosen=is_chosen on:click=move |_| _ = combining.chosen.renew(Some(id))>
            <th scope="row">
                <label><input type="radio" name="group" prop:checked=is_chosen />{name.clone()}</label>
            </th>
            {cell(counted(members.count))}
            <td class:varies=group.varies.is_some()>{verdict}</td>
            <td>
                <button type="button" title="Open this mean in the calculator" disabled=group.mean.is_none() on:click=open>
                    {degree.unwrap_or_else(|| "failed".into())}
                </button>
            </td>
            {groups.frame.has_angle.then(|| cell(text(Heading::Angle)))}
            <td class="ticks" on:click=|event| event.stop_propagation()>
                <div>{compare_tick(combining, Pick::Group(id), &name, group.mean.is_some())}</div>
            </td>
        </tr>
    }
    .into_any()
}
