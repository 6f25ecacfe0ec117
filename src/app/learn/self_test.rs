//! The short course's self-test, one question at a time.

use leptos::prelude::*;

use super::course::{Course, Pick};
use super::{prose, story};
use crate::page::lessons::self_test::{self, QUESTIONS};

pub(super) fn question(course: Course) -> AnyView {
    let asked = Memo::new(move |_| course.settings.with(|it| (it.seed, it.question)));
    (move || {
        let (seed, number) = asked.get();
        let question = self_test::question(seed, number).ok()?;
        let picks = move |number| {
            let picks = course.picks.get().into_iter();
            picks.filter(move |pick| (pick.seed, pick.question) == (seed, number))
        };
        let latest = Signal::derive(move || picks(number).next_back().map(|pick| pick.choice));
        let is_right = question.answers.each_ref().map(|answer| answer.is_right);
        let pick = Callback::new(move |choice: usize| {
            let mut picks = course.picks.write();
            let pick = Pick { seed, question: number, choice, is_right: is_right[choice] };
            picks.retain(|other| other.seed == seed);
            // The first pick counts, and the latest gets its reply.
            let earlier = |other: &Pick| other.question == number;
            if let Some((last, _)) = picks.iter().enumerate().filter(|it| earlier(it.1)).nth(1) {
                picks.remove(last);
            }
            picks.push(pick);
        });
        let choices = story::choices(question.answers.each_ref().map(|it| &*it.text), latest, pick);
        let (place, answers) = (question.place, question.answers);
        let reply = move || {
            let answer = &answers[latest.get()?];
            let lead = if answer.is_right { "✓ Right." } else { "× Not quite." };
            Some(view! {
                <p class="verdict" class:right=answer.is_right class:wrong=!answer.is_right>
                    <b>{lead}</b>" "{prose::unbroken(&answer.reply)}" "
                    {story::link(course, place, format!("See step {}", place.number()))}
                </p>
            })
        };
        let so_far = move || {
            let firsts: Vec<_> = (1..=QUESTIONS).filter_map(|number| picks(number).next()).collect();
            let right = firsts.iter().filter(|pick| pick.is_right).count();
            (!firsts.is_empty()).then(|| format!(" · {right} of {} right on the first try", firsts.len()))
        };
        Some(view! {
            <div class="lesson-question">
                <p class="hint">{format!("Question {number} of {QUESTIONS}")}{so_far}</p>
                <h3>{prose::unbroken(&question.text)}</h3>
                {choices}
                <div aria-live="polite">{reply}</div>
                <button type="button" name="new_seed" on:click=move |_| course.reseed()>"New numbers"</button>
            </div>
        })
    })
    .into_any()
}
