//! What to quote and what may be claimed; or why there is no answer.

use leptos::prelude::*;

use super::compare::Compared;
use crate::Note;
use crate::app::state::State;
use crate::app::terms::defined;
use crate::chart::calculator::Motion;
use crate::engine::results::Field;
use crate::page::fault::Fault;
use crate::report::rounding::{Quote, Spread};
use crate::report::{self, Verdict, estimator_phrase};

#[component]
pub(super) fn Answer() -> impl IntoView {
    let state = State::here();
    let is_valid = Memo::new(move |_| state.faults.read().is_empty());
    view! {
        <section class="card answer" aria-label="Answer">
            {move || if is_valid.get() { result(state).into_any() } else { faults(state).into_any() }}
        </section>
    }
}

fn result(state: State) -> impl IntoView {
    let text = move |id, read: fn(&crate::Analysis) -> String| {
        let text = Memo::new(move |_| state.with_analysis(read));
        move || text.get().map(|text| defined(id, &text))
    };
    let degree =
        Memo::new(move |_| state.with_analysis(|it| (Quote::degree(it), report::suffix(it))));
    let angle = Memo::new(move |_| state.with_analysis(quoted_angle).flatten());
    let verdict = Memo::new(move |_| state.with_analysis(|it| headed(report::verdict(it))));
    let is_limit = Memo::new(move |_| state.with_analysis(|it| !it.is_detected()) == Some(true));
    view! {
        <div class="quoted">
            <p class="figure">{move || degree.get().map(|(quote, unit)| typeset(quote, unit))}</p>
            <p class="hint">{text("degree", |analysis| format!("{}, {} credible{}", estimator_phrase(analysis.estimator()), analysis.level, report::qualifiers(analysis)))}</p>
        </div>
        <div class="quoted">
            <p class="figure">{move || angle.get().map_or_else(|| "No angle".into_any(), |quote| typeset(quote, "°"))}</p>
            <p class="hint">
                {text("angle", |analysis| match analysis.angle() {
                    Some(_) if analysis.measurement.origin.has_default_angle => "angle not given".into(),
                    Some(_) => format!("angle, {} credible", analysis.level),
                    None => "since q = u = 0".into(),
                })}
            </p>
        </div>
        <p class="verdict" class:limit=is_limit>
            <strong>{move || verdict.get().map(|verdict| defined("finding", &verdict.0))}</strong>
            " "
            <span>{move || verdict.get().map(|verdict| defined("reason", &verdict.1.replace(" %", "\u{a0}%")))}</span>
        </p>
        <Show when=move || state.has_reference.get()><Compared /></Show>
    }
}

/// An angle that was not given has an error, but no value.
fn quoted_angle(analysis: &crate::Analysis) -> Option<Quote> {
    let quote = Quote::angle(analysis)?;
    let is_given = !analysis.measurement.origin.has_default_angle;
    Some(if is_given { quote } else { Quote { value: String::new(), ..quote } })
}

/// The verdict as a headline, and the small print beneath it.
fn headed(Verdict { finding, limit, reason }: Verdict) -> (String, String) {
    match limit {
        None => (finding, reason),
        Some([limit, meaning]) => {
            let (first, rest) = meaning.split_at(1);
            (format!("{finding}: {limit}"), format!("{}{rest}. {reason}", first.to_uppercase()))
        }
    }
}

fn typeset(quote: Quote, unit: &'static str) -> AnyView {
    let minus = |text: &str| text.replace('-', "−");
    let (inner, outer) = if unit == "°" { (unit, "") } else { ("", unit) };
    let stacked = |upper: String, lower: String| {
        let value = minus(&quote.value) + inner;
        view! { {value}" "<span class="errors"><span>{minus(&upper)}</span>" "<span>{minus(&lower)}</span></span>{outer} }.into_any()
    };
    match &quote.spread {
        Spread::Symmetric(error) if quote.value.is_empty() => format!("± {error}{unit}").into_any(),
        Spread::Symmetric(_) => minus(&quote.text(unit)).into_any(),
        Spread::Asymmetric { plus, minus } => stacked(format!("+{plus}"), format!("-{minus}")),
        Spread::Beside { upper, lower } => stacked(upper.clone(), lower.clone()),
        Spread::Ends { .. } => {
            let text = minus(&quote.text(unit));
            let (value, ends) = text.split_at(text.find('(').unwrap_or(0));
            view! { {value.to_owned()}<span class="ends">{ends.to_owned()}</span> }.into_any()
        }
    }
}

fn faults(state: State) -> impl IntoView {
    let sentence = |error: Fault| {
        match error.key() {
        Some(key) => view! { <li>{key.label()}" ("<code>{key.name()}</code>") "{error.cause().to_owned()}"."</li> }.into_any(),
        None => view! { <li class="clause">{error.to_string()}"."</li> }.into_any(),
    }
    };
    view! {
        <div class="faults" role="alert">
            <strong>"No answer yet"</strong>
            <ul>{move || state.faults.get().into_iter().map(sentence).collect_view()}</ul>
        </div>
        <Show when=move || !state.link.read().damage.is_empty()>
            <button type="button" on:click=move |_| state.edit(Motion::Jump, |_| ())>"Use the rest of the link"</button>
        </Show>
    }
}

#[component]
pub(super) fn Notes() -> impl IntoView {
    let state = State::here();
    let notes = Memo::new(move |_| {
        state.with_analysis(|analysis| analysis.notes().to_vec()).unwrap_or_default()
    });
    // The charts show only the tangential interval. The list says where another set is empty.
    let is_shown = |note: &Note| !note.is_about_belts() || *note == Note::OnTangent;
    view! {
        <div
            class="notes"
            role="status"
            data-field=Field::Notes.name()
            data-value=move || crate::engine::results::Value::Notes(&notes.read()).to_string()
        >
            {move || notes.get().into_iter().filter(is_shown).map(|note| view! { <p>{note.to_string()}</p> }).collect_view()}
        </div>
    }
}
