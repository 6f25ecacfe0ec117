//! A step's few sentences, the class's prediction, and the way to the other steps.

use leptos::prelude::*;

use super::course::Course;
use crate::app::content::content;
use crate::chart::lessons::Settings;
use crate::chart::lessons::script::LESSONS;

const PROSE: [&str; LESSONS.len()] = [
    content!("lessons/1"),
    content!("lessons/2"),
    content!("lessons/3"),
    content!("lessons/4"),
    content!("lessons/5"),
    content!("lessons/6"),
    content!("lessons/7"),
    content!("lessons/8"),
];

pub(super) fn text(course: Course) -> AnyView {
    // A prediction is the reader's own, so a shared link does not carry it.
    let guesses = RwSignal::new([None::<usize>; LESSONS.len()]);
    let prose = move || {
        let (lesson, step) = course.place.get();
        let section = PROSE[lesson].split("<hr />").nth(step).unwrap_or_default();
        section.replace(" %", "\u{a0}%").replace(" = ", "\u{a0}=\u{a0}").replace("± ", "±\u{a0}")
    };
    let choice = move |lesson: usize, index: usize| {
        view! {
            <button
                type="button"
                aria-pressed=move || (guesses.get()[lesson] == Some(index)).to_string()
                on:click=move |_| guesses.write()[lesson] = Some(index)
            >
                <b>{["A", "B", "C"][index]}</b>
                " "
                {LESSONS[lesson].choices[index]}
            </button>
        }
    };
    let choices = move || {
        let (lesson, step) = course.place.get();
        let buttons = || [0, 1, 2].map(|index| choice(lesson, index));
        (step == 0).then(|| {
            view! { <div class="choices" role="group" aria-label="Your prediction">{buttons()}</div> }
        })
    };
    let verdict = move || {
        let (lesson, step) = course.place.get();
        let script = &LESSONS[lesson];
        let guess = guesses.get()[lesson].filter(|_| step == script.answered_at)?;
        let (said, right) = (script.choices[guess], script.choices[script.right_choice]);
        Some(if guess == script.right_choice {
            format!("✓ You predicted it: “{right}”.")
        } else {
            format!("You predicted “{said}”. The answer: “{right}”.")
        })
    };
    let has_moved = Memo::new(move |_| !course.settings.get().is_as_told());
    let restore = move |_| course.go(course.place.get_untracked());
    view! {
        <div class="lesson-text" class:outdated=has_moved aria-live="polite">
            {move || verdict().map(|words| view! { <p class="verdict">{words}</p> })}
            <div inner_html=prose />
            <p class="moved">
                "The text is about this step’s first settings. "
                <button type="button" name="restore" on:click=restore>"Restore"</button>
            </p>
        </div>
        {choices}
    }
    .into_any()
}

pub(super) fn steps(course: Course) -> AnyView {
    let now = move || course.settings.get();
    let count = move || {
        let (lesson, step) = course.place.get();
        format!("Step {} of {}", step + 1, LESSONS[lesson].steps.len())
    };
    let onwards = move || match (now().step, now().next()) {
        (0, _) => "Find out →",
        (_, Some((_, 0))) => "Next lesson →",
        (_, Some(_)) => "Next →",
        (_, None) => "Start again",
    };
    view! {
        <div class="lesson-steps">
            <button
                type="button"
                name="back"
                aria-disabled=move || now().previous().is_none().to_string()
                on:click=move |_| course.walk(Settings::previous)
            >
                "← Back"
            </button>
            <span>{count}</span>
            <button
                type="button"
                name="next"
                class="primary"
                on:click=move |_| course.go(now().next().unwrap_or_default())
            >
                {onwards}
            </button>
        </div>
    }
    .into_any()
}
