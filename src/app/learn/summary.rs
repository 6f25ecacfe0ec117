//! What the summary shows besides its prose: sentences about the calculator's measurement, and the
//! quiz.

use leptos::prelude::*;

use super::course::Course;
use super::prose::unbroken;
use super::story;
use crate::Analysis;
use crate::app::address;
use crate::page::lessons::exhibit::OfSummary;
use crate::page::lessons::quiz::CLAIMS;
use crate::page::lessons::{Exhibit, sentences};
use crate::page::view::View;

type Answers = RwSignal<[Option<bool>; CLAIMS.len()]>;

pub(super) fn of_step(course: Course) -> impl IntoView {
    // They outlast a visit to the step that shows an answer.
    let answers = Answers::default();
    let exhibit = Memo::new(move |_| course.settings.get().exhibit);
    move || match exhibit.get() {
        Exhibit::Summary(OfSummary::Questions) => Some(quotes(course, side_by_side)),
        Exhibit::Summary(OfSummary::Report) => Some(quotes(course, report)),
        Exhibit::Summary(OfSummary::Quiz) => Some(quiz(course, answers)),
        _ => None,
    }
}

/// The kind of a quote, for the style sheet, its heading, and its sentence.
type Quote = (&'static str, &'static str, String);

fn side_by_side(analysis: &Analysis) -> Vec<Quote> {
    vec![
        ("confidence", "You could write", sentences::confidence(analysis)),
        ("credible", "You could write", sentences::credible(analysis)),
    ]
}

fn report(analysis: &Analysis) -> Vec<Quote> {
    vec![
        ("whole", "1. Is it a detection?", sentences::detection(analysis)),
        ("whole", "2. The upper limit", sentences::upper_limit(analysis)),
        ("whole credible", "3. The interval", sentences::credible(analysis)),
        ("whole", "The short form", sentences::short_form(analysis)),
    ]
}

fn quotes(course: Course, of: fn(&Analysis) -> Vec<Quote>) -> AnyView {
    let found = course.state.with_analysis(|it| (sentences::measurement(it), of(it)));
    let (source, quotes) = match found {
        Some((measurement, quotes)) => (format!("The example: {measurement}. "), quotes),
        None => ("The Calculator has no valid measurement to quote. ".into(), Vec::new()),
    };
    let quote = |(kind, heading, sentence): Quote| {
        view! { <blockquote class=kind><small>{heading}</small>{unbroken(&sentence)}</blockquote> }
    };
    view! {
        <div class="lesson-quotes">
            {quotes.into_iter().map(quote).collect_view()}
            <p>
                {source}
                <button type="button" on:click=move |_| address::visit(course.state, View::Calculator)>
                    "Change it in the Calculator"
                </button>
            </p>
        </div>
    }
    .into_any()
}

fn quiz(course: Course, answers: Answers) -> AnyView {
    let item = move |index: usize| {
        let (claim, place) = (&CLAIMS[index], CLAIMS[index].place());
        let choice = move |answer: bool| {
            view! {
                <button
                    type="button"
                    aria-pressed=move || (answers.get()[index] == Some(answer)).to_string()
                    on:click=move |_| answers.write()[index] = Some(answer)
                >
                    {if answer { "True" } else { "False" }}
                </button>
            }
        };
        let verdict = move || {
            let sign = if answers.get()[index]? == claim.is_true { "✓ Right" } else { "× No" };
            let link = format!("See {}, step {}", place.script().title, place.step().name);
            Some(view! {
                {format!("{sign}, it is {}. {} ", claim.is_true, claim.reason)}
                {story::link(course, place, link)}
            })
        };
        view! {
            <li>
                <span>{unbroken(claim.text)}</span>
                {[true, false].map(choice)}
                <p aria-live="polite">{verdict}</p>
            </li>
        }
    };
    view! { <ol class="self-test">{(0..CLAIMS.len()).map(item).collect_view()}</ol> }.into_any()
}
