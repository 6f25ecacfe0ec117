//! The keys of the presentation mode.

use leptos::{ev, prelude::*};
use wasm_bindgen::JsCast;
use web_sys::{Event, HtmlElement, HtmlInputElement};

use super::course::Course;
use crate::page::key::PageKey;
use crate::page::lessons::walk::Way;

pub(super) fn follow_keys(course: Course) {
    let listener = window_event_listener(ev::keydown, move |event| {
        let modified = event.alt_key() || event.ctrl_key() || event.meta_key();
        if modified || event.default_prevented() || !course.settings.get_untracked().presenting {
            return;
        }
        // A focused control keeps its arrows. A presenter's clicker sends the page keys.
        let arrows = input_of(&event).is_none();
        match (event.key().as_str(), arrows) {
            ("ArrowRight", true) | ("PageDown", _) => _ = course.walk(Way::Next),
            ("ArrowLeft", true) | ("PageUp", _) => _ = course.walk(Way::Back),
            ("Escape", _) => course.state.set(PageKey::Present, "off"),
            _ => return,
        }
        event.prevent_default();
    });
    on_cleanup(move || listener.remove());
}

/// After a control was set with the pointer, the next arrow is meant for the steps.
pub(super) fn free_arrows(course: Course, event: &Event) {
    let presenting = course.settings.get_untracked().presenting;
    let control = event.target().and_then(|target| target.dyn_into::<HtmlElement>().ok());
    let takes_arrows = |it: &HtmlElement| it.matches("input:not([type=text]), .handle") == Ok(true);
    if let Some(control) = control.filter(|control| presenting && takes_arrows(control)) {
        // A click focuses its control only after the pointer is up.
        set_timeout(move || _ = control.blur(), std::time::Duration::ZERO);
    }
}

fn input_of(event: &Event) -> Option<HtmlInputElement> {
    event.target()?.dyn_into().ok()
}
