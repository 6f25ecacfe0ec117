//! Above a lesson: the list of lessons, its heading, and the teacher's buttons.

use leptos::prelude::*;

use super::course::Course;
use crate::app::{address, browser};
use crate::page::key::PageKey;
use crate::page::lessons::{Path, Place, Sheet};

pub(super) fn lessons(course: Course) -> AnyView {
    let entry = move |start: Place| {
        let script = start.script();
        let current = move || (course.place.get().script().name == script.name).then_some("step");
        let open = move |_| {
            let is_away = start.path() == Path::Course && course.place.get().path() != Path::Course;
            course.go(if is_away { course.left_at().unwrap_or(start) } else { start });
        };
        view! {
            <li>
                <button type="button" data-lesson=script.name aria-current=current on:click=open>
                    {script.title}
                </button>
            </li>
        }
    };
    let entries = |paths: &[Path]| {
        let starts =
            Place::all().filter(|place| place.number() == 1 && paths.contains(&place.path()));
        starts.map(entry).collect_view()
    };
    view! {
        <nav class="lessons" id="lessons" aria-label="Lessons">
            <ol>{entries(&[Path::Course, Path::Class])}</ol>
            <span>"Go deeper"</span>
            <ol>{entries(&[Path::Deeper])}</ol>
        </nav>
    }
    .into_any()
}

pub(super) fn heading(course: Course) -> AnyView {
    let copied = RwSignal::new("");
    let copy = move |_| {
        let done = browser::copy(&address::of(course.state));
        copied.set(if done { "Link copied" } else { "Copy the address instead" });
        set_timeout(move || _ = copied.try_set(""), std::time::Duration::from_secs(2));
    };
    let presenting = move || course.settings.get().presenting;
    let toggle =
        move |_| course.state.set(PageKey::Present, if presenting() { "off" } else { "on" });
    view! {
        <div class="lesson-head">
            <h2>{move || course.place.get().heading()}</h2>
            <button
                type="button"
                name="lessons"
                aria-controls="lessons"
                aria-expanded=move || course.is_unfolded.get().to_string()
                on:click=move |_| course.is_unfolded.update(|is_open| *is_open = !*is_open)
            >
                "Lessons"
            </button>
            <div class="lesson-tools">
                <span class="hint" role="status">{copied}</span>
                <button
                    type="button"
                    name="worksheet"
                    on:click=move |_| course.state.set(PageKey::Worksheet, Sheet::Worksheet.name())
                >
                    "Worksheet"
                </button>
                <button type="button" name="copy_link" on:click=copy>"Copy link"</button>
                <button type="button" name="present" on:click=toggle>
                    {move || if presenting() { "Leave (Esc)" } else { "Present" }}
                </button>
            </div>
        </div>
    }
    .into_any()
}
