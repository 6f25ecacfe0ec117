//! What a teacher prints: the worksheet, the exercises, their answers, and a card for each seat.

use leptos::prelude::*;

use super::course::Course;
use super::{picture, prose};
use crate::app::content::content;
use crate::chart::lessons::{Curves, cards};
use crate::page::key::PageKey;
use crate::page::lessons::Sheet;

pub(super) fn sheet(course: Course, sheet: Sheet) -> AnyView {
    let close = move |_| course.state.change(|link| _ = link.page.remove(&PageKey::Worksheet));
    let tab = move |other: Sheet| {
        let label = ["Worksheet", "Exercises", "Answers", "Class cards"][other as usize];
        // Cards belong to a class, which has a code once it is started.
        let is_missing = move || {
            other == Sheet::Cards
                && sheet != other
                && course.state.text(PageKey::ClassSize).is_none()
        };
        view! {
            <button
                type="button"
                aria-pressed=(other == sheet).to_string()
                hidden=is_missing
                on:click=move |_| course.state.set(PageKey::Worksheet, other.name())
            >
                {label}
            </button>
        }
    };
    let html = move || match sheet {
        Sheet::Worksheet => content!("lessons/sheets/worksheet").into(),
        Sheet::Exercises => content!("lessons/sheets/exercises").into(),
        Sheet::Answers => prose::unbroken(content!("lessons/sheets/answers")),
        Sheet::Cards => {
            let settings = course.settings.get();
            let html = Curves::new(settings.level).and_then(|curves| cards(&settings, &curves));
            html.ok().filter(|_| course.scene.read().is_ok()).unwrap_or_default()
        }
    };
    view! {
        <div class="card worksheet" data-sheet=sheet.name()>
            <p class="worksheet-tools">
                <button type="button" name="close" on:click=close>"← Back to the lesson"</button>
                <span>{Sheet::ALL.map(tab)}</span>
                <button type="button" name="print" class="primary" on:click=|_| _ = window().print()>
                    "Print"
                </button>
            </p>
            {picture::alert(course)}
            <div inner_html=html />
        </div>
    }
    .into_any()
}
