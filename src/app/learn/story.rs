//! A step's few sentences, the class's prediction, and the reply to it.

use leptos::prelude::*;

use super::course::Course;
use super::prose;
use crate::page::lessons::Place;

pub(super) fn text(course: Course) -> AnyView {
    let guess_at =
        move |place| course.guesses.read().iter().find(|it| it.0 == place).map(|it| it.1);
    let asking =
        Memo::new(move |_| course.settings.with(|it| it.is_predicting().then_some(it.place)));
    let prediction = move || {
        let place = asking.get()?;
        let guess = Callback::new(move |choice| {
            let mut guesses = course.guesses.write();
            guesses.retain(|guess| guess.0 != place);
            guesses.push((place, choice));
        });
        let texts = place.asks()?.choices.each_ref().map(|choice| choice.text);
        Some(choices(texts, Signal::derive(move || guess_at(place)), guess))
    };
    let verdict = move || {
        let asked = course.place.get().answers()?;
        let choices = &asked.asks()?.choices;
        let answer = choices.iter().find(|choice| choice.reply.is_none())?.text;
        let (kind, lead, words) = match guess_at(asked).map(|guess| &choices[guess]) {
            None => ("", "The answer:".into(), format!("“{answer}”.")),
            Some(guess) => match guess.reply {
                None => ("right", "✓ You predicted it:".into(), format!("“{answer}”.")),
                Some(reply) => ("wrong", format!("× You chose “{}”.", guess.text), reply.into()),
            },
        };
        let [lead, words] = [lead, words].map(|text: String| prose::unbroken(&text));
        Some(view! { <p class=format!("verdict {kind}")><b>{lead}</b>" "{words}</p> })
    };
    let story = move || prose::of(course.place.get())[0].clone();
    view! {
        <div class="lesson-text" aria-live="polite">{verdict}<div inner_html=story /></div>
        {prediction}
    }
    .into_any()
}

pub(super) fn choices(
    texts: [&str; 3],
    chosen: Signal<Option<usize>>,
    on_choose: Callback<usize>,
) -> AnyView {
    let choice = |index: usize| {
        view! {
            <button
                type="button"
                aria-pressed=move || (chosen.get() == Some(index)).to_string()
                on:click=move |_| on_choose.run(index)
            >
                <b>{["A", "B", "C"][index]}</b>
                " "
                {prose::unbroken(texts[index])}
            </button>
        }
    };
    view! { <div class="choices" role="group" aria-label="Your answer">{[0, 1, 2].map(choice)}</div> }
        .into_any()
}

/// A link to a step, from which the browser's Back button returns.
pub(super) fn link(course: Course, place: Place, text: String) -> AnyView {
    let [(_, lesson), (_, step)] = place.keys();
    // Following the address itself would lose the calculator's measurement.
    let follow = move |event: web_sys::MouseEvent| {
        event.prevent_default();
        course.visit(place);
    };
    view! { <a href=format!("#view=learn&lesson={lesson}&step={step}") on:click=follow>{text}</a> }
        .into_any()
}
