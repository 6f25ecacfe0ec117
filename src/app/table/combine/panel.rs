//! The button that starts combining, and the card that it opens.

use std::sync::Arc;

use leptos::prelude::*;

use super::choices::Choices;
use super::groups::GroupList;
use super::plane::{Fit, Plane};
use super::state::Combining;
use crate::app::slices::Slices;
use crate::page::sheet::Results;

#[component]
pub(crate) fn Switch(combining: Combining) -> impl IntoView {
    view! {
        <button
            type="button"
            class="combine-switch"
            aria-expanded=move || combining.is_on.get().to_string()
            on:click=move |_| combining.is_on.update(|is_on| *is_on = !*is_on)
        >
            "Combine"
        </button>
    }
    .into_any()
}

/// `save` holds the buttons that save the groups.
#[component]
pub(crate) fn Panel(
    combining: Combining,
    results: Arc<Results>,
    #[prop(into)] save: ViewFn,
) -> impl IntoView {
    let results = StoredValue::new(results);
    let card = move || {
        let slices = Slices::new();
        Effect::new(move |_| combining.regroup(results.get_value(), slices));
        let groups = move || combining.groups_of(&results.read_value());
        let has_groups = Memo::new(move |_| groups().is_some());
        let warnings = move || {
            let texts = groups().map(|groups| groups.warnings.clone()).unwrap_or_default();
            texts.into_iter().map(|text| view! { <p>{text}</p> }).collect_view()
        };
        let save = save.clone();
        let outcome = move || {
            let save = save.clone();
            has_groups.get().then(|| {
                let plane = match &results.read_value().plan {
                    plan if plan.setup().is_some() => Some(view! { <Fit combining /> }.into_any()),
                    plan => plan.has_angle().then(|| view! { <Plane combining /> }.into_any()),
                };
                view! { <GroupList combining save />{plane} }.into_any()
            })
        };
        view! {
            <section class="card combine" aria-label="Combined rows" aria-busy=move || combining.is_working.get().to_string()>
                <Choices combining results=results.get_value() />
                <p class="fault" role="alert">{move || combining.fault.get()}</p>
                <div class="combine-warnings" role="status">{warnings}</div>
                <div class="combine-outcome">{outcome}</div>
            </section>
        }
        .into_any()
    };
    let is_on = Memo::new(move |_| combining.is_on.get());
    (move || is_on.get().then(&card)).into_any()
}
