//! What became of the table: its counts, the work under way, and what was assumed.

use std::sync::Arc;

use leptos::{html, prelude::*};

use super::controls::{FileButton, Progress, Source};
use super::save::SaveButtons;
use super::session::{Session, Sorting};
use crate::key::Key;
use crate::page::sheet::Heading;
use crate::page::sheet::Sheet;
use crate::report::rounding::counted;

#[component]
pub(super) fn Summary(session: Session, sheet: Arc<Sheet>) -> impl IntoView {
    let heading = NodeRef::<html::H2>::new();
    // The button that opened the table is gone, and with it the keyboard's place.
    Effect::new(move |_| {
        let is_adrift = document().active_element().is_none_or(|at| at.tag_name() == "BODY");
        heading.get().filter(|_| is_adrift).map(|heading| heading.focus().ok());
    });
    let rows =
        format!("{} {}", counted(sheet.len()), if sheet.len() == 1 { "row" } else { "rows" });
    let tally = Memo::new(move |_| Some(session.results.read().as_ref()?.tally));
    let detected = move || {
        let results = session.results.get().filter(|results| !results.plan.needs_groups())?;
        let level = match results.plan.varies(Key::DetectionLevel) {
            true => String::new(),
            false => format!(" at {}", results.plan.choices.detection_level),
        };
        Some(format!(", {} detected{level}", counted(results.tally.detected)))
    };
    let failed = move || {
        let count = tally.get().map(|tally| tally.failed as usize).filter(|&count| count > 0)?;
        let show = move |_| {
            if session.combining.filter.read_untracked().is_some() {
                session.show(None);
            }
            session.sort(Sorting { heading: Heading::Notes, descending: false });
        };
        Some(view! {
            <button type="button" class="table-failed" on:click=show>
                {format!("Show {} failed", counted(count))}
            </button>
        })
    };
    let is_stopped = Memo::new(move |_| {
        session.is_outdated() && session.work.read().is_none() && session.fault.read().is_none()
    });
    let stopped = move || {
        is_stopped.get().then(|| {
            view! { <button type="button" class="primary" on:click=move |_| session.analyse()>"Cancelled: start again"</button> }
        })
    };
    view! {
        <div class="card table-summary">
            <div class="table-name">
                <h2 node_ref=heading tabindex="-1">{move || session.name.get()}</h2>
                <p role="status">{rows}{detected}</p>
            </div>
            {failed}
            {stopped}
            <Progress session />
            <div class="table-actions">
                <Show when=move || session.results.read().as_ref().is_none_or(|it| !it.plan.needs_groups())><SaveButtons session /></Show>
                <div>
                    <FileButton session label="Open another" />
                    <button type="button" on:click=move |_| session.close()>"Close"</button>
                </div>
            </div>
        </div>
    }
    .into_any()
}

#[component]
pub(super) fn Notices(session: Session, sheet: Arc<Sheet>) -> impl IntoView {
    let texts = Memo::new(move |_| {
        let results = session.results.get();
        let own = results.map(|results| [results.tally.warnings(), results.plan.notices.clone()]);
        let all = own.iter().flatten().flatten().chain(&sheet.notices);
        let mut texts: Vec<_> =
            all.map(|message| (message.is_warning, message.whole_text())).collect();
        texts.sort_by_key(|(is_warning, _)| !is_warning);
        texts
    });
    let item = |(is_warning, text): (bool, String)| {
        view! { <p>{is_warning.then(|| view! { <strong>"Check: "</strong> })}{text}</p> }
    };
    let items = move || texts.get().into_iter().map(item).collect_view();
    let fault = move || {
        session.fault.get().map(|text| view! {
        <p class="table-fault">{text}</p>
        <button type="button" hidden=move || !session.offers_scatter.get() on:click=move |_| session.change(|options| options.needs_no_errors = true)>
            "Combine, with errors from the scatter"
        </button>
    })
    };
    view! {
        <div class="table-messages">
            <div role="alert">{fault}</div>
            <Source session />
            <div class="table-notices" role="status">{items}</div>
        </div>
    }
    .into_any()
}
