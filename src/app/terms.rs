//! The calculator's terms of art, each with the lessons' definition on tap.

use std::sync::LazyLock;

use leptos::prelude::*;
use web_sys::{HtmlElement, KeyboardEvent, MouseEvent};

use crate::page::lessons::terms::{self, Term};

/// An observer needs no definition of the other terms, such as "noise".
const OF_ART: [&str; 9] = [
    "credible",
    "credible limit",
    "detected",
    "ebal",
    "estimator",
    "MAS",
    "maximum likelihood",
    "MDP99",
    "posterior mode",
];

static TERMS: LazyLock<Vec<Term>> = LazyLock::new(|| {
    terms::all(terms::GLOSSARY).filter(|(name, _)| OF_ART.contains(name)).collect()
});

/// `id` is unique in the view.
pub(super) fn defined(id: &str, text: &str) -> impl IntoView + use<> {
    let (mut rest, mut pieces) = (text, Vec::new());
    while let Some((start, end, definition)) = terms::first(rest, &TERMS) {
        let id = format!("{id}-term-{}", pieces.len());
        pieces.push(view! {
            {rest[..start].to_owned()}
            <span
                class="term"
                role="button"
                tabindex="0"
                aria-describedby=id.clone()
                on:click=focus
                on:keydown=dismiss
            >
                {rest[start..end].to_owned()}
            </span>
            <span class="definition" role="tooltip" id=id>{definition}</span>
        });
        rest = &rest[end..];
    }
    (pieces, rest.to_owned())
}

/// Not every phone focuses what is tapped.
fn focus(event: MouseEvent) {
    _ = event_target::<HtmlElement>(&event).focus();
}

fn dismiss(event: KeyboardEvent) {
    if event.key() == "Escape" {
        _ = event_target::<HtmlElement>(&event).blur();
    }
}
