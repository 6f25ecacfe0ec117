//! The lessons' texts, and the words in them that can be tapped: terms, and the names of marks.

use leptos::prelude::*;
use wasm_bindgen::JsCast;
use web_sys::{Element, Event, HtmlElement, KeyboardEvent};

use super::course::Course;
use crate::page::lessons::Place;

/// From `build.rs`: the name of each step's file, its own name, and its HTML.
const STEPS: &[(&str, &str, &str)] = include!(concat!(env!("OUT_DIR"), "/steps.rs"));
const WORDS: &str = ".term, [data-mark]";

/// The HTML of a step: its story, and from its first heading on, what stands with the picture.
pub(super) fn of(place: Place) -> [String; 2] {
    let names = (place.script().file, place.step().name);
    let section = STEPS.iter().find(|step| (step.0, step.1) == names).map_or("", |step| step.2);
    let (story, board) = section.split_at(section.find("<h3>").unwrap_or(section.len()));
    [story, board].map(unbroken)
}

/// Keeps each number on one line with its sign and its unit.
pub(super) fn unbroken(text: &str) -> String {
    let glue = |text: String, sign: &str| text.replace(sign, &sign.replace(' ', "\u{a0}"));
    ["% ± ", " %", " = ", " + ", "± "].into_iter().fold(text.to_owned(), glue)
}

fn word_of(event: &Event) -> Option<HtmlElement> {
    event.target()?.dyn_into::<Element>().ok()?.closest(WORDS).ok()??.dyn_into().ok()
}

/// Highlights the mark that the word under the pointer names, or else the focused word.
pub(super) fn point(course: Course, event: &Event) {
    let word = word_of(event).map(Element::from).or_else(|| document().active_element());
    let mark = word.and_then(|word| word.get_attribute("data-mark"));
    if course.pointed.try_get_untracked().is_some_and(|pointed| pointed != mark) {
        course.pointed.set(mark);
    }
}

/// Not every phone focuses what is tapped.
pub(super) fn focus(event: &Event) {
    _ = word_of(event).map(|word| word.focus());
}

pub(super) fn dismiss(event: &KeyboardEvent) {
    if let Some(word) = word_of(event).filter(|_| event.key() == "Escape") {
        event.prevent_default();
        _ = word.blur();
    }
}
