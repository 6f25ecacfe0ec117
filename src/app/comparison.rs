//! The sentence of a comparison, in the colours of the two schools.

use leptos::prelude::*;

use crate::engine::Answer;
use crate::engine::Comparison;
use crate::engine::results::{Field, Scope};
use crate::page::fault::Fault;
use crate::report::comparison::{Sentence, Voice};

/// Each part keeps its place from step to step of a drag, so that only its text is written.
#[component]
pub(super) fn ComparisonSentence(
    compared: Memo<Option<Result<Comparison, Fault>>>,
) -> impl IntoView {
    let sentence = move || {
        let parts = match compared.get() {
            Some(Ok(comparison)) => {
                let parts = Sentence::new(&comparison).parts;
                parts.into_iter().map(|part| (class(part.voice), part.text)).collect()
            }
            Some(Err(fault)) => vec![("fault", format!("No comparison: {fault}."))],
            None => Vec::new(),
        };
        parts
            .into_iter()
            .map(|(class, text)| view! { <span class=class>{text}</span> })
            .collect_view()
    };
    let handle = move |change: Field| {
        let exact = move || match &*compared.read() {
            Some(Ok(comparison)) => Answer { comparison: Some(*comparison), ..Answer::default() }
                .value(change)
                .to_string(),
            _ => String::new(),
        };
        view! { <span data-field=change.name() data-value=exact></span> }
    };
    view! { <p class="compared">{sentence}{Field::of(Scope::Comparison).map(handle).collect_view()}</p> }.into_any()
}

fn class(voice: Voice) -> &'static str {
    match voice {
        Voice::Plain => "",
        Voice::Frequentist => "frequentist",
        Voice::Bayesian => "bayesian",
    }
}
