//! Boxes for the numbers that a student or a teacher types.

use leptos::{html, prelude::*};

use super::course::Course;
use crate::app::controls::TextBox;
use crate::page::key::PageKey;
use crate::page::lessons::Exhibit;
use crate::page::lessons::exhibit::{OfClass, OfSeat};

/// The keys that have a box, which reports their faults.
pub(super) fn keys(exhibit: Exhibit) -> &'static [PageKey] {
    match exhibit {
        Exhibit::Class(OfClass::Start | OfClass::Code) => &[PageKey::ClassSize],
        Exhibit::Seat(OfSeat::Form) => &[PageKey::Seed, PageKey::Seat],
        Exhibit::OwnResult => &[PageKey::OwnDegree, PageKey::OwnSigma],
        _ => &[],
    }
}

pub(super) fn boxes(course: Course) -> AnyView {
    let keys = keys(course.settings.get_untracked().exhibit);
    view! { <div class="lesson-form">{keys.iter().map(|&key| text_box(course, key)).collect_view()}</div> }
        .into_any()
}

fn text_box(course: Course, key: PageKey) -> AnyView {
    let (label, symbol, unit) = match key {
        PageKey::Seed => ("Class code", "", ""),
        PageKey::OwnDegree => (key.label(), "P", "%"),
        PageKey::OwnSigma => (key.label(), "σ", "%"),
        _ => (key.label(), "", ""),
    };
    // A student who left a preset in place would join the wrong class.
    let has_preset = !matches!(key, PageKey::Seed | PageKey::Seat);
    let text = Signal::derive(move || {
        if has_preset { course.text(key) } else { course.state.text(key).unwrap_or_default() }
    });
    let fault = Signal::derive(move || {
        let fault = course.fault(key)?;
        Some(if key == PageKey::Seed {
            "Enter the digits on the teacher’s screen.".into()
        } else {
            fault
        })
    });
    let on_type = move |text: String| course.stay_and_set(key, text);
    let field = NodeRef::<html::Div>::new();
    field.on_load(move |field| {
        let input = field.query_selector("input").ok().flatten();
        let keyboard = if unit.is_empty() { "numeric" } else { "decimal" };
        _ = input.map(|input| input.set_attribute("inputmode", keyboard));
    });
    view! { <div node_ref=field><TextBox name=key.name() label symbol unit text fault on_type /></div> }
        .into_any()
}
