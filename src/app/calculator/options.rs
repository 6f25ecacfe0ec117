//! The level, the presets, and the rarer choices.

use leptos::prelude::*;

use super::compare::Keep;
use super::corrections::{Corrections, in_force, text_box};
use crate::app::controls::{Segmented, TextBox};
use crate::app::select::Select;
use crate::app::state::State;
use crate::chart::calculator::Motion;
use crate::choices::{Choices, Debiased};
use crate::key::Key;
use crate::page::forms::Tab;
use crate::page::grid::EXAMPLES;
use crate::page::presets::{PRESETS, Preset};
use crate::text::inputs::{Inputs, RECOMMENDED};
use crate::unit::AngleRange;
use crate::unit::Scale;
use crate::{Error, Estimator, Note, Prior};

const LEVELS: [(&str, &str); 3] = [("1sigma", "1σ"), ("2sigma", "2σ"), ("3sigma", "3σ")];
const RARE: [Key; 9] = [
    Key::Prior,
    Key::Unit,
    Key::AngleRange,
    Key::Debiased,
    Key::Estimator,
    Key::DetectionLevel,
    Key::Repeats,
    Key::Dof,
    Key::Trials,
];

#[component]
pub(super) fn Options() -> impl IntoView {
    let state = State::here();
    let usual_level = move || {
        let sigmas = state.choices.read().level().map_or(0.0, |level| level.sigmas());
        LEVELS
            .into_iter()
            .zip([1.0, 2.0, 3.0])
            .find(|(_, usual)| *usual == sigmas)
            .map_or("", |((name, _), _)| name)
    };
    // A choice that changes the answer is never left hidden: once one is set, this stays open.
    let open = Memo::new(move |before| {
        before == Some(&true) || RARE.iter().any(|&key| state.text(key).is_some())
    });
    let changed = Memo::new(move |_| {
        let Ok(now) = state.choices.read().choices() else { return 0 };
        let usual = Choices::default();
        let changes = [
            now.prior != usual.prior,
            now.unit != usual.unit,
            now.angle_range != usual.angle_range,
            now.debiased != usual.debiased,
            now.estimator != usual.estimator,
            now.detection_level.to_string() != usual.detection_level.to_string(),
        ];
        let given = state.choices.read().keys().iter().filter(|key| key.is_sampling()).count();
        given + changes.into_iter().filter(|&is_changed| is_changed).count()
    });
    let choose_unit = move |name: &'static str| {
        let unit = Scale::ALL.into_iter().find(|unit| unit.name() == name).unwrap_or_default();
        // After the hint that they look like fractions, the numbers are meant as they stand.
        let hinted = untrack(|| {
            state.with_analysis(|analysis| analysis.notes().contains(&Note::LooksLikeFraction))
        });
        state.edit_link(Motion::Jump, |link| match hinted {
            Some(true) => link.set(Key::Unit, name),
            _ => link.convert_to(unit),
        });
    };
    let setter = move |key: Key| Callback::new(move |name: &'static str| state.set(key, name));
    view! {
        <div class="level">
            <Segmented name="usual_level" legend="Level" options=LEVELS.to_vec() chosen=Signal::derive(usual_level) on_choose=setter(Key::Level) />
            <TextBox
                name=Key::Level.name()
                label="or any level"
                text=Signal::derive(move || state.text(Key::Level).unwrap_or_else(|| LEVELS[0].0.into()))
                fault=Signal::derive(move || state.fault(Key::Level))
                on_type=move |text: String| state.set(Key::Level, text)
            />
        </div>
        <Presets />
        <Keep />
        <Corrections />
        <details class="rare" open=open>
            <summary>"Prior, unit, estimator, repeats"{move || in_force(changed.get())}</summary>
            {choice(state, Key::Prior, Prior::ALL.map(Prior::name).into_iter().zip(["Polar", "Bounded", "Jeffreys"]).collect(), |inputs| inputs.prior().map(Prior::name), setter(Key::Prior))}
            {choice(state, Key::Unit, Scale::ALL.map(Scale::name).into_iter().zip(["Percent", "Fraction", "Flux"]).collect(), |inputs| inputs.unit().map(Scale::name), Callback::new(choose_unit))}
            {choice(state, Key::AngleRange, AngleRange::ALL.map(AngleRange::name).into_iter().zip(["0° to 180°", "−90° to 90°"]).collect(), |inputs| inputs.angle_range().map(AngleRange::name), setter(Key::AngleRange))}
            {choice(state, Key::Debiased, Debiased::ALL.map(Debiased::name).into_iter().zip(["No", "√(P² − σ²)", "MAS", "George"]).collect(), |inputs| inputs.debiased().map(Debiased::name), setter(Key::Debiased))}
            {estimator(state)}
            <TextBox
                name=Key::DetectionLevel.name()
                label=Key::DetectionLevel.label()
                text=Signal::derive(move || state.text(Key::DetectionLevel).unwrap_or_else(|| "99%".into()))
                fault=Signal::derive(move || state.fault(Key::DetectionLevel))
                on_type=move |text: String| state.set(Key::DetectionLevel, text)
            />
            <fieldset>
                <legend class="hint">"If the errors are estimated from a scatter, give one of these"</legend>
                {[Key::Repeats, Key::Dof].map(|key| text_box(state, key))}
            </fieldset>
            <fieldset>
                <legend class="hint">"If this is the best of many looks, say how many"</legend>
                {text_box(state, Key::Trials)}
            </fieldset>
        </details>
    }
}

fn estimator(state: State) -> impl IntoView {
    let key = Key::Estimator;
    let labels = [RECOMMENDED].into_iter().chain(Estimator::ALL.map(Estimator::label));
    let position = |chosen: Option<Estimator>| {
        Estimator::ALL.iter().position(|&other| Some(other) == chosen).map_or(0, |index| index + 1)
    };
    let choose = move |position: usize| {
        state.set(key, position.checked_sub(1).map_or(RECOMMENDED, |at| Estimator::ALL[at].name()));
    };
    view! {
        <Select
            name=key.name()
            label=key.label()
            options=labels.map(str::to_owned).collect()
            chosen=Signal::derive(move || state.choices.read().estimator().ok().map(position))
            on_choose=choose
        />
        <p class="fault">{move || state.fault(key)}</p>
    }
}

fn choice(
    state: State,
    key: Key,
    options: Vec<(&'static str, &'static str)>,
    read: fn(&Inputs) -> Result<&'static str, Error>,
    on_choose: Callback<&'static str>,
) -> impl IntoView {
    let chosen = Signal::derive(move || read(&state.choices.read()).unwrap_or(""));
    view! {
        <Segmented name=key.name() legend=key.label() options chosen on_choose />
        <p class="fault">{move || state.fault(key)}</p>
    }
}

#[component]
fn Presets() -> impl IntoView {
    let state = State::here();
    let button = move |preset: &'static Preset| {
        view! { <button type="button" on:click=move |_| state.edit(Motion::Jump, |inputs| inputs.try_out(preset))>{preset.name}</button> }
    };
    let has_readings = Memo::new(move |_| state.choices.read().tab() == Tab::Readings);
    let example = move |(name, lists): (&'static str, &'static [(Key, &'static str)])| {
        view! { <button type="button" on:click=move |_| state.edit(Motion::Jump, |inputs| inputs.load_readings(lists.iter().copied()))>{name}</button> }
    };
    let credit = Memo::new(move |_| {
        let inputs = state.inputs.read();
        let is_loaded = |preset: &&Preset| {
            let mut loaded = inputs.clone();
            loaded.try_out(preset);
            loaded == *inputs
        };
        PRESETS
            .iter()
            .filter(|preset| !preset.credit.is_empty())
            .find(is_loaded)
            .map(|preset| preset.credit)
    });
    view! {
        <div class="presets" role="group" aria-label="Measurements to try">
            <strong>"Try"</strong>
            {move || match has_readings.get() {
                true => EXAMPLES.map(example).into_any(),
                false => PRESETS.iter().map(button).collect_view().into_any(),
            }}
        </div>
        <p class="hint">{credit}</p>
    }
}
