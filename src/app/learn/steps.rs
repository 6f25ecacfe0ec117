//! The ways to other steps: Back and Next, the parts of the course, and the lessons beside it.

use leptos::prelude::*;

use super::course::Course;
use super::story;
use crate::page::lessons::exhibit::{OfClass, OfSeat};
use crate::page::lessons::self_test::QUESTIONS;
use crate::page::lessons::walk::Way;
use crate::page::lessons::{COURSE_MINUTES, Exhibit, Path, Place, Settings};
use crate::simulation::class::Round;

/// A bar for each part, as long as its steps are many, and filled as far as the student has come.
pub(super) fn route(course: Course) -> AnyView {
    let path = Memo::new(move |_| course.place.get().path());
    (move || {
        let path = path.get();
        let places = move || Place::all().filter(move |place| place.path() == path);
        let part = move |start: Place| {
            let steps = places().filter(|place| place.part() == start.part()).count();
            let done = move || {
                let done = (course.place.get().number() + 1).saturating_sub(start.number());
                format!("{}%", 100 * done.min(steps) / steps)
            };
            view! {
                <button
                    type="button"
                    style=("--steps", steps.to_string())
                    style=("--done", done)
                    aria-current=move || (course.place.get().part() == start.part()).then_some("step")
                    on:click=move |_| course.go(start)
                >
                    <span>{start.part()}</span>
                </button>
            }
        };
        let parts: Vec<_> = places().filter(|place| place.step().part.is_some()).map(part).collect();
        (!parts.is_empty()).then(|| view! { <nav class="route" aria-label="Parts">{parts}</nav> })
    })
    .into_any()
}

fn next_label(settings: &Settings) -> &'static str {
    let (place, next) = (settings.place, settings.place.next());
    match (settings.exhibit, next) {
        (Exhibit::SelfTest, _) if settings.question < QUESTIONS => "Next question →",
        (Exhibit::Puzzle | Exhibit::Class(OfClass::Start), _) => "Start →",
        (Exhibit::Class(OfClass::Hidden(Round::OneSource)), _) => "Show the truth →",
        (Exhibit::Seat(OfSeat::Hidden(Round::OneSource)), _) => "Round two →",
        (Exhibit::Seat(OfSeat::Hidden(Round::OneResult)), _) => "Reveal my truth →",
        _ if place.asks().is_some() => "Find out →",
        (_, Some(next)) if next.number() > 1 => "Next →",
        (_, Some(_)) => "Next lesson →",
        (_, None) if place.path() == Path::Course => "Go deeper →",
        (_, None) => "To the course →",
    }
}

pub(super) fn buttons(course: Course) -> AnyView {
    let place = move || course.place.get();
    let count = move || {
        let (place, steps) = (place(), place().script().steps);
        let (name, last) = (place.step().name, steps[steps.len() - 1].name);
        if place.path() != Path::Deeper || last == steps.len().to_string() {
            return format!("Step {} of {}", place.number(), steps.len());
        }
        // Where steps have letters, the last one's number is not their count.
        format!("Step {name}")
    };
    let beneath = move || {
        // A question of the self-test takes as long as a step.
        let Settings { place, question, .. } = course.settings.get();
        let all = place.script().steps.len() + QUESTIONS - 1;
        let minutes = (COURSE_MINUTES * (all + 2 - place.number() - question)).div_ceil(all);
        match place.path() {
            Path::Course if place.number() == 1 => format!("about {minutes} min"),
            Path::Course => format!("{minutes} min left"),
            Path::Deeper => place.script().title.into(),
            Path::Class | Path::Seat => String::new(),
        }
    };
    let next = move |_| {
        if !course.walk(Way::Next) {
            let is_course = place().path() == Path::Course;
            let deeper = Place::all().find(|other| is_course && other.path() == Path::Deeper);
            course.go(deeper.unwrap_or_else(|| course.resumed()));
        }
    };
    view! {
        <div class="lesson-steps">
            <button
                type="button"
                name="back"
                aria-disabled=move || place().previous().is_none().to_string()
                on:click=move |_| _ = course.walk(Way::Back)
            >
                "← Back"
            </button>
            <span>{count}<small>{beneath}</small></span>
            <button type="button" name="next" class="primary" on:click=next>
                {move || course.settings.with(next_label)}
            </button>
        </div>
    }
    .into_any()
}

/// Beneath the picture: the way to and from the deeper lessons, and the settings beyond the text's.
pub(super) fn asides(course: Course) -> AnyView {
    let ways = move || {
        let place = course.place.get();
        let deeper = place.deeper().map(|to| story::link(course, to, to.script().title.into()));
        let deeper: Vec<_> = deeper.collect();
        let back = matches!(place.path(), Path::Deeper | Path::Class)
            .then(|| story::link(course, untrack(|| course.resumed()), "← Short course".into()));
        view! { {back}{(!deeper.is_empty()).then_some("Go deeper:")}{deeper} }
    };
    let class = move || match course.settings.get() {
        Settings { exhibit: Exhibit::Class(OfClass::Start | OfClass::Code), .. }
        | Settings { exhibit: Exhibit::Seat(OfSeat::Form), .. } => None,
        Settings { exhibit: Exhibit::Class(_), seed, class_size, .. } => {
            Some(format!("Class {seed} · {class_size} seats"))
        }
        Settings { exhibit: Exhibit::Seat(_), seed, seat, .. } => {
            Some(format!("Class {seed} · seat {seat}"))
        }
        _ => None,
    };
    let has_moved = move || Settings::has_moved(&course.state.link.read().page);
    let restore = move || {
        let has_left = Settings::has_left_the_text(&course.state.link.read().page);
        if has_left { "Restore the text’s settings" } else { "Restore" }
    };
    let has_more = move || {
        let (settings, link) = (course.settings.get(), course.state.link.read());
        let [few, all] = [false, true].map(|more| settings.controls(&link.page, more));
        !settings.is_predicting() && few != all
    };
    view! {
        <div class="lesson-asides">
            <span>{ways}</span>
            <b>{class}</b>
            <button
                type="button"
                name="restore"
                hidden=move || !has_moved()
                on:click=move |_| course.go(course.place.get_untracked())
            >
                {restore}
            </button>
            <button
                type="button"
                name="more"
                hidden=move || !has_more()
                on:click=move |_| course.more.update(|more| *more = !*more)
            >
                {move || if course.more.get() { "Fewer controls" } else { "More controls" }}
            </button>
        </div>
    }
    .into_any()
}
