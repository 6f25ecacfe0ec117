//! Taking the result away: to the clipboard, as a link, or on paper.

use std::time::Duration;

use leptos::{ev, html, prelude::*};

use crate::app::{address, browser, controls::Segmented, state::State};
use crate::report::{Approach, Report};

type Writer = fn(&Report) -> String;

const FORMATS: [(&str, Writer); 5] = [
    ("Text", |answer| answer.text()),
    ("LaTeX", |answer| answer.latex()),
    ("JSON", |answer| answer.json()),
    ("CSV row", |answer| answer.csv()),
    ("Methods and BibTeX", |answer| answer.methods()),
];

#[component]
pub(super) fn Share() -> impl IntoView {
    let state = State::here();
    let (open, status) = (RwSignal::new(false), RwSignal::new(""));
    let (menu, toggle) = (NodeRef::<html::Div>::new(), NodeRef::<html::Button>::new());
    let approach = RwSignal::new(Approach::default());
    let choose_approach = move |name| {
        let is_credible = name == Approach::Credible.name();
        approach.set(if is_credible { Approach::Credible } else { Approach::Confidence });
    };
    let copy = move |text: String| {
        status.set(if browser::copy(&text) { "Copied" } else { "The browser refused to copy" });
        set_timeout(move || _ = status.try_set(""), Duration::from_secs(2));
    };
    let close = move || {
        open.set(false);
        _ = toggle.get_untracked().map(|button| button.focus());
    };
    let outside = window_event_listener(ev::pointerdown, move |event| {
        let target = event_target::<web_sys::Node>(&event);
        if open.get_untracked()
            && menu.get_untracked().is_some_and(|menu| !menu.contains(Some(&target)))
        {
            open.set(false);
        }
    });
    on_cleanup(move || outside.remove());
    let choice = move |(name, write): (&'static str, Writer)| {
        let choose = move |_| {
            close();
            _ = untrack(|| state.with_answer(approach.get(), write)).map(copy);
        };
        view! { <button type="button" on:click=choose>{name}</button> }
    };
    view! {
        <div class="share">
            <div class="menu" node_ref=menu on:keydown=move |event| if event.key() == "Escape" { close() }>
                <button type="button" node_ref=toggle aria-expanded=move || open.get().to_string() on:click=move |_| open.update(|open| *open = !*open)>
                    "Copy"
                </button>
                <div class="menu-choices" hidden=move || !open.get()>
                    <Segmented
                        name="copied_interval"
                        legend="Intervals to quote"
                        options=vec![(Approach::Credible.name(), "Credible"), (Approach::Confidence.name(), "Confidence")]
                        chosen=Signal::derive(move || approach.get().name())
                        on_choose=choose_approach
                    />
                    {FORMATS.map(choice)}
                </div>
            </div>
            <button type="button" title="Copy a link to this result" on:click=move |_| copy(address::of(state))>"Link"</button>
            <button type="button" on:click=move |_| _ = window().print()>"Print"</button>
            <span class="toast" role="status">{status}</span>
        </div>
    }
}
