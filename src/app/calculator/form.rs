//! The measurement, in the form that the user has it.

use leptos::prelude::*;

use super::counts::CountsNeeded;
use super::fields::field;
use super::readings::Readings;
use crate::app::controls::Segmented;
use crate::app::state::State;
use crate::chart::calculator::Motion;
use crate::key::Key;
use crate::measurement::forms::{QU, QU_AND_ERRORS};
use crate::page::forms::Tab;
use crate::text::inputs::Inputs;

#[component]
pub(super) fn Form() -> impl IntoView {
    let state = State::here();
    let form = Memo::new(move |_| state.choices.read().form());
    let has_readings = Memo::new(move |_| state.choices.read().tab() == Tab::Readings);
    let keys = Memo::new(move |_| keys(&state.choices.read()));
    let strays = Memo::new(move |_| state.choices.read().keys().strays().collect::<Vec<_>>());
    let stray = move |key: Key| {
        let remove =
            move |_| state.edit(Motion::Jump, |inputs| inputs.retain(|other| other != key));
        view! { {field(state, key)} <button type="button" on:click=remove>"Remove "{key.name()}</button> }
    };
    let undone = move || {
        let by = state.choices.read().debiased().ok()?.label()?;
        Some(format!("This value is debiased already ({by}). That is undone first."))
    };
    let switches = move || match form.get() {
        form if *form == QU => vec![SPLIT],
        form if *form == QU_AND_ERRORS => vec![SPLIT, COVARIANCE],
        form if form.has(Key::StokesI) => vec![INTENSITY],
        _ => Vec::new(),
    };
    view! {
        <Tabs>
            <Show when=move || has_readings.get()><Readings /></Show>
            <div class="fields" hidden=has_readings class:paired=move || form.get().has(Key::StokesI)>
                <For each=move || keys.get() key=move |&key| (key, form.get_untracked().takes_unit(key)) children=move |key| field(state, key) />
            </div>
        </Tabs>
        <p class="hint">{undone}</p>
        <For each=switches key=|switch| switch.label children=move |switch| switch.view(state) />
        <Show when=move || form.get().has(Key::Counts)><CountsNeeded /></Show>
        <For each=move || strays.get() key=|key| *key children=stray />
    }
}

/// The inputs that the form shows. Beside one error for q and u, a correlation is rare.
fn keys(choices: &Inputs) -> Vec<Key> {
    let form = choices.form();
    let has_covariance = choices.has(Key::Covariance) && !choices.has(Key::Correlation);
    let is_shown = |&key: &Key| match key {
        Key::Covariance => has_covariance,
        Key::Correlation => choices.has(key) || (*form == QU_AND_ERRORS && !has_covariance),
        _ => !choices.ignores(key) && !key.is_list(),
    };
    form.inputs.iter().copied().filter(is_shown).collect()
}

/// A check box that changes the form.
#[derive(Clone, Copy)]
struct Switch {
    label: &'static str,
    is_on: fn(&Inputs) -> bool,
    turn: fn(&mut Inputs, bool),
}

const SPLIT: Switch = Switch {
    label: "Unequal or correlated errors",
    is_on: |inputs| *inputs.form() == QU_AND_ERRORS,
    turn: Inputs::split_errors,
};
const COVARIANCE: Switch = Switch {
    label: "I have a covariance",
    is_on: |inputs| inputs.has(Key::Covariance),
    turn: Inputs::use_covariance,
};
const INTENSITY: Switch = Switch {
    label: "I have a polarized intensity",
    is_on: |inputs| inputs.form().has(Key::PolarizedIntensity),
    turn: Inputs::use_intensity,
};

impl Switch {
    fn view(self, state: State) -> impl IntoView {
        view! {
            <label class="check">
                <input
                    type="checkbox"
                    prop:checked=move || (self.is_on)(&state.choices.read())
                    on:change=move |event| state.edit(Motion::Jump, |inputs| (self.turn)(inputs, event_target_checked(&event)))
                />
                {self.label}
            </label>
        }
    }
}

/// The last change of tab.
#[derive(Clone)]
struct Carried {
    typed: Inputs,
    made: Inputs,
    caution: Option<&'static str>,
}

/// The caution stands beneath the fields: it goes at the first edit, and must not move a slider.
#[component]
fn Tabs(children: Children) -> impl IntoView {
    let state = State::here();
    let measured = move || state.inputs.read().measured();
    // Until the next edit each tab starts from what was typed, so looking at another loses nothing.
    let carried = RwSignal::new(None::<Carried>);
    let untouched = move || carried.get().filter(|carried| carried.made == measured());
    let choose = move |label: &'static str| {
        let tab = Tab::ALL.into_iter().find(|tab| tab.label() == label).unwrap_or(Tab::Polar);
        let typed = untouched().map_or_else(measured, |carried| carried.typed);
        let mut caution = None;
        state.edit(Motion::Jump, |inputs| {
            inputs.retain(|key| !key.is_own());
            typed.iter().for_each(|(key, text)| inputs.set(key, text));
            if inputs.tab() != tab {
                caution = inputs.carry_to(tab);
            }
        });
        carried.set(Some(Carried { typed, made: measured(), caution }));
    };
    let caution = Memo::new(move |_| untouched()?.caution);
    view! {
        <Segmented
            name="form"
            legend="Your measurement"
            options=Tab::ALL.map(|tab| (tab.label(), tab.label())).to_vec()
            chosen=Signal::derive(move || state.choices.read().tab().label())
            on_choose=choose
        />
        {children()}
        <div class="caution" role="status">{move || caution.get().map(|text| view! { <p>{text}</p> })}</div>
    }
}
