//! The ways in: a chosen or dropped file, pasted rows, and the example.

use leptos::{ev, prelude::*};
use web_sys::{Element, HtmlInputElement};

use super::controls::{FileButton, Progress, Source};
use super::file::MAX_MEGABYTES;
use super::session::Session;
use super::{arrangement, example};
use crate::page::sheet::MAX_ROWS;
use crate::report::rounding::counted;

const PASTED: &str = "Pasted rows";
/// A text area that held more would make the browser stall.
const MAX_EDITED_BYTES: usize = 100_000;
const PLACEHOLDER: &str =
    "name      P[%]   e_P   PA\nStar A    3.0    1.0   30\nStar B    0.4    0.8   170";

#[component]
pub(super) fn Opening(session: Session) -> impl IntoView {
    let fault = move || {
        let fault = session.fault.get()?;
        Some(view! { <p class="table-fault"><strong>{session.name.get()}": "</strong>{fault}</p> })
    };
    let arrangement = move || {
        let is_wanted = session.fault.read().is_some() && session.can_rearrange.get();
        is_wanted.then(|| arrangement::controls(session, None))
    };
    let limits = format!(
        "Up to {} rows and {MAX_MEGABYTES} MB. Nothing leaves your browser.",
        counted(MAX_ROWS)
    );
    view! {
        <div class="table-opening">
            <header class="prose">
                <h2>"A night’s measurements in one step"</h2>
                <p>"Every row gets its estimate, intervals and significance, to sort, plot and save."</p>
                <button type="button" on:click=move |_| session.open_text(example::NAME, &example::table())>
                    "Try a simulated example"
                </button>
            </header>
            <div role="alert">{fault}</div>
            {arrangement}
            <Source session />
            <Progress session />
            <div class="table-ways">
                <section class="card table-drop">
                    <svg viewBox="0 0 24 24" aria-hidden="true">
                        <path d="M5 4h14a2 2 0 0 1 2 2v12a2 2 0 0 1-2 2H5a2 2 0 0 1-2-2V6a2 2 0 0 1 2-2zM3 9.5h18M3 14.7h18M9 4v16" />
                    </svg>
                    <h3>"Drop a table here"</h3>
                    <FileButton session label="Choose a file" />
                    <p class="hint">"CSV or other text, FITS, VOTable, ECSV, IPAC, Excel, LaTeX, or a CDS table with its ReadMe"</p>
                </section>
                <section class="card table-paste">
                    <h3><label for="table-rows">"Or paste rows from a spreadsheet or terminal"</label></h3>
                    <textarea
                        id="table-rows"
                        wrap="off"
                        spellcheck="false"
                        autocapitalize="off"
                        placeholder=PLACEHOLDER
                        prop:value=move || session.pasted.get()
                        on:input=move |event| session.pasted.set(event_target_value(&event))
                    />
                    <button type="button" on:click=move |_| session.open_text(PASTED, &session.pasted.get_untracked())>
                        "Read these rows"
                    </button>
                </section>
            </div>
            <p class="hint">
                "A row needs a degree and its error, or q and u, or I, Q and U with theirs, or a polarized intensity. Columns are found by their names, and you can change them."
            </p>
            <p class="hint">{limits}</p>
        </div>
    }
    .into_any()
}

/// Takes a table from anywhere in the window, and tells whether a file is held over it.
pub(super) fn accept_drop_and_paste(session: Session) -> RwSignal<bool> {
    let is_over = RwSignal::new(false);
    let has_files = |event: &ev::DragEvent| {
        event.data_transfer().is_some_and(|data| data.types().includes(&"Files".into(), 0))
    };
    let hover = window_event_listener(ev::dragover, move |event| {
        if has_files(&event) {
            event.prevent_default();
            is_over.set(true);
        }
    });
    let leave = window_event_listener(ev::dragleave, move |_| is_over.set(false));
    let drop = window_event_listener(ev::drop, move |event| {
        is_over.set(false);
        let Some(files) = event.data_transfer().and_then(|data| data.files()) else { return };
        if files.length() > 0 {
            event.prevent_default();
            session.open_files(&files);
        }
    });
    let paste = window_event_listener(ev::paste, move |event| {
        let text = event.clipboard_data().and_then(|data| data.get_data("text/plain").ok());
        let Some(text) = text.filter(|text| text.trim().contains(['\n', '\r'])) else { return };
        let is_long = text.len() > MAX_EDITED_BYTES;
        // Pasting into text that is there already is an edit.
        let is_edit = match event_target::<Element>(&event).tag_name().as_str() {
            "TEXTAREA" => !is_long && !session.pasted.read_untracked().trim().is_empty(),
            tag => tag == "INPUT" && event_target::<HtmlInputElement>(&event).type_() == "text",
        };
        if !is_edit {
            event.prevent_default();
            session.open_text(PASTED, &text);
            if !is_long {
                session.pasted.set(text);
            }
        }
    });
    on_cleanup(move || [hover, leave, drop, paste].into_iter().for_each(|handle| handle.remove()));
    is_over
}
