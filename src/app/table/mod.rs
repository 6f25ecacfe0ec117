//! Many measurements at once: a table is read, listed, plotted and saved.

mod arrangement;
mod charts;
mod columns;
mod combine;
mod controls;
mod example;
mod file;
mod filter;
mod list;
mod opening;
mod pager;
mod save;
mod session;
mod settings;
mod summary;
mod visit;

use leptos::prelude::*;

use charts::Charts;
use combine::{Compare, Panel};
use list::List;
use opening::Opening;
use save::SaveButtons;
pub(super) use session::Session;
use settings::Settings;
use summary::{Notices, Summary};

#[component]
pub(super) fn Table(session: Session) -> impl IntoView {
    let is_dragged_over = opening::accept_drop_and_paste(session);
    let results = move || {
        let results = session.results.get()?;
        let (combining, save) =
            (session.combining, move || view! { <SaveButtons session of_groups=true /> });
        Some(view! {
            {(!results.plan.needs_groups()).then(|| view! { <Charts session results=results.clone() /> })}
            <Panel combining results=results.clone() save />
            <List session results=results.clone() />
            <Compare combining results />
        })
    };
    let is_waiting = Memo::new(move |_| session.is_waiting());
    let preview = move || Some(list::preview(&*session.sheet.get().filter(|_| is_waiting.get())?));
    let content = move || match session.sheet.get() {
        None => view! { <Opening session /> }.into_any(),
        Some(sheet) => view! {
            <div class="table-layout">
                <Summary session sheet=sheet.clone() />
                <Notices session sheet=sheet.clone() />
                <Settings session sheet />
                <div class="table-results" inert=move || session.is_outdated()>{results}</div>
                {preview}
            </div>
        }
        .into_any(),
    };
    view! { <div class="table-view" class:dragged-over=is_dragged_over>{content}</div> }.into_any()
}
