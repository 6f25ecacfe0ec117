//! Shows how the table is read, and lets the user change it.

use std::sync::Arc;

use leptos::prelude::*;

use super::arrangement;
use super::columns::{column, entries, typed};
use super::session::Session;
use crate::app::controls::Segmented;
use crate::app::select::Select;
use crate::choices::{Debiased, Noise};
use crate::key::Key;
use crate::measurement::forms::{ONE_BEAM, Signal as Kind, TWO_BEAMS};
use crate::page::sheet::Sheet;
use crate::table::Plan;
use crate::table::mapping::forms::{FORMS, Form, RECORDED};
use crate::table::mapping::proposal::{Pick, propose};
use crate::text::inputs::{Inputs, RECOMMENDED, yes_or_no};
use crate::unit::{AngleRange, Scale};
use crate::{Error, Estimator, Prior};

type Choices = &'static [(&'static str, &'static str)];

const UNITS: Choices = &[("percent", "Percent"), ("fraction", "Fraction"), ("flux", "Flux")];
const METHODS: Choices =
    &[("no", "No"), ("ebal", "√(P² − σ²)"), ("mas", "MAS"), ("george", "George")];
const MIRRORED: Choices = &[("no", "No"), ("yes", "Yes")];
const NOISES: Choices = &[("given", "Given"), ("photons", "Photons"), ("scatter", "Scatter")];
const ANGLE_UNITS: Choices = &[("deg", "Degrees"), ("rad", "Radians")];
const LEVELS: Choices = &[("1sigma", "1σ"), ("2sigma", "2σ"), ("3sigma", "3σ")];
const PRIORS: Choices = &[("polar", "Polar"), ("bounded", "Bounded"), ("jeffreys", "Jeffreys")];
const RANGES: Choices = &[("positive", "0° to 180°"), ("signed", "−90° to 90°")];

#[component]
pub(super) fn Settings(session: Session, sheet: Arc<Sheet>) -> impl IntoView {
    let of_plan = sheet.clone();
    // It is known long before the results of a large table are.
    let plan =
        Memo::new_owning(move |_| (Plan::new(&of_plan.sample, &session.options.read()).ok(), true));
    let taken = move || {
        let plan = plan.get()?;
        let titles: Vec<_> = plan.sources.iter().map(|source| source.title.as_str()).collect();
        let titles = if titles.is_empty() { plan.form.label.into() } else { titles.join(", ") };
        Some(format!("{titles}; unit: {}", plan.unit_in_words()))
    };
    // Where they stand above the results, the settings are folded until a choice is needed.
    let is_beside =
        window().match_media("(width >= 900px)").ok().flatten().is_none_or(|query| query.matches());
    let open = Memo::new(move |before| is_beside || before == Some(&true) || plan.read().is_none());
    let taken_with = sheet.sample.heading.arrangement;
    let arrangement = taken_with.header.map(|_| {
        let is_chosen = session.arrangement.get_untracked() != Default::default();
        view! {
            <details class="table-reading" open=is_chosen>
                <summary>"Separator and header"{is_chosen.then_some(": chosen")}</summary>
                {arrangement::controls(session, Some(taken_with))}
            </details>
        }
        .into_any()
    });
    view! {
        <details class="card table-settings" open=open>
            <summary>"Columns and intervals"<span class="hint">{taken}</span></summary>
            <div>
                <Columns session sheet=sheet.clone() plan />
                <Treatment session plan />
                <Corrections session sheet plan />
                {arrangement}
            </div>
        </details>
    }
    .into_any()
}

#[component]
fn Columns(session: Session, sheet: Arc<Sheet>, plan: Memo<Option<Plan>>) -> impl IntoView {
    let entries = entries(&sheet);
    let has_record = sheet.sample.has_record();
    let forms: Vec<&'static Form> = has_record
        .then_some(&RECORDED)
        .into_iter()
        .chain(&FORMS)
        .chain(&[ONE_BEAM, TWO_BEAMS])
        .collect();
    let labels = forms.iter().map(|form| form.label.into()).collect();
    let forms = StoredValue::new(forms);
    let proposal =
        Memo::new(move |_| propose(&sheet.sample, &session.options.read(), plan.read().as_ref()));
    let form = Memo::new(move |_| proposal.read().0);
    let choose_form = move |position: usize| {
        session.change(|options| {
            options.form = Some(forms.read_value()[position]);
            options.columns.retain(|key, _| !key.is_measured());
            options
                .settings
                .retain(|key| !key.is_measured() && key != Key::Debiased && key != Key::Noise);
        });
    };
    let inputs = move || {
        let form = form.get();
        let input = |(position, key)| {
            let pick = Memo::new(move |_| proposal.read().1.get(position).copied());
            column(session, plan, Some(form), key, &entries, pick)
        };
        let mut keys: Vec<_> = form.keys().enumerate().collect();
        keys.sort_by_key(|&(_, key)| key);
        keys.into_iter().map(input).collect_view()
    };
    let angle_unit = move || {
        let factor = plan.read().as_ref().and_then(|plan| Some(plan.source(Key::Angle)?.factor));
        match (factor, session.options.read().radians) {
            (Some(1.0), _) | (None, Some(false)) => "deg",
            (Some(factor), _) if factor == 1_f64.to_degrees() => "rad",
            (None, Some(true)) => "rad",
            _ => "",
        }
    };
    let has_angles = Memo::new(move |_| {
        let (form, picks) = proposal.get();
        form.keys()
            .zip(picks)
            .any(|(key, pick)| key == Key::Angle && matches!(pick, Pick::Column(_)))
    });
    let angles = move || {
        let choose = move |unit| session.change(|options| options.radians = Some(unit == "rad"));
        has_angles.get().then(|| view! {
            <Segmented name="angle_unit" legend="Angles in" options=ANGLE_UNITS.to_vec() chosen=Signal::derive(angle_unit) on_choose=choose />
        })
    };
    let debiased = move || {
        let read = |inputs: &Inputs| inputs.debiased().map(Debiased::name);
        form.get().is_polar().then(|| setting(session, plan, Key::Debiased, METHODS, read))
    };
    let noise = move || {
        let read = |inputs: &Inputs| Ok(inputs.noise()?.map_or("", Noise::name));
        (form.get().signal == Kind::Readings)
            .then(|| setting(session, plan, Key::Noise, NOISES, read))
    };
    view! {
        <section class="table-columns">
            <h3>"Columns"</h3>
            <Select
                name="form"
                label="Measurement"
                options=labels
                chosen=Signal::derive(move || forms.read_value().iter().position(|&other| other == form.get()))
                on_choose=choose_form
            />
            {inputs}
            {setting(session, plan, Key::Unit, UNITS, |inputs| inputs.unit().map(Scale::name))}
            {angles}
            {debiased}
            {noise}
        </section>
    }
}

#[component]
fn Treatment(session: Session, plan: Memo<Option<Plan>>) -> impl IntoView {
    let usual_level = |inputs: &Inputs| {
        let sigmas = inputs.level()?.sigmas();
        let usual = LEVELS.iter().zip([1.0, 2.0, 3.0]).find(|(_, usual)| *usual == sigmas);
        Ok(usual.map_or("", |((name, _), _)| *name))
    };
    view! {
        <section>
            <h3>"Intervals"</h3>
            {setting(session, plan, Key::Level, LEVELS, usual_level)}
            {typed(session, plan, Key::Level, "or any level", LEVELS[0].0)}
            {setting(session, plan, Key::Prior, PRIORS, |inputs| inputs.prior().map(Prior::name))}
            {setting(session, plan, Key::AngleRange, RANGES, |inputs| inputs.angle_range().map(AngleRange::name))}
            {estimator(session, plan)}
            {typed(session, plan, Key::DetectionLevel, Key::DetectionLevel.label(), "99%")}
            {by_row(plan, Key::DetectionLevel)}
        </section>
    }
}

fn estimator(session: Session, plan: Memo<Option<Plan>>) -> AnyView {
    let key = Key::Estimator;
    let by_row_entry = "Each row’s own".to_owned();
    let mut options: Vec<String> = [RECOMMENDED]
        .into_iter()
        .chain(Estimator::ALL.map(Estimator::label))
        .map(String::from)
        .collect();
    let names = move || [RECOMMENDED].into_iter().chain(Estimator::ALL.map(Estimator::name));
    let varies = plan.read_untracked().as_ref().is_some_and(|plan| plan.varies(key));
    options.extend(varies.then_some(by_row_entry));
    let chosen = move || match &*plan.read() {
        Some(plan) if plan.varies(key) => varies.then(|| names().count()),
        plan => {
            let options = session.options.read();
            let chosen =
                plan.as_ref().map_or(&options.settings, |plan| &plan.settings).estimator().ok()?;
            names().position(|name| name == chosen.map_or(RECOMMENDED, Estimator::name))
        }
    };
    let choose = move |position: usize| {
        session.change(|options| match names().nth(position) {
            Some(name) => options.settings.set(key, name),
            None => options.settings.retain(|other| other != key),
        });
    };
    view! { <Select name=key.name() label=key.label() options chosen=Signal::derive(chosen) on_choose=choose /> }.into_any()
}

#[component]
fn Corrections(session: Session, sheet: Arc<Sheet>, plan: Memo<Option<Plan>>) -> impl IntoView {
    let keys = || Key::ALL.iter().copied().filter(|key| key.is_correction() || key.is_sampling());
    let pick = move |key| Pick::of(key, &session.options.read(), plan.read().as_ref());
    let in_force = move || {
        let is_set = |&key: &Key| {
            pick(key) != Pick::Nothing || plan.read().as_ref().is_some_and(|plan| plan.varies(key))
        };
        let count = keys().filter(is_set).count();
        (count > 0).then(|| format!(": {count} in force"))
    };
    // A wide table makes long lists, so they are built only once they are wanted.
    let is_wanted = RwSignal::new(false);
    let is_built = Memo::new(move |_| is_wanted.get());
    let lists = move || {
        let entries = is_built.get().then(|| entries(&sheet))?;
        let list =
            |key| column(session, plan, None, key, &entries, Memo::new(move |_| Some(pick(key))));
        Some(keys().map(list).collect_view())
    };
    view! {
        <details class="table-corrections" on:toggle=move |_| is_wanted.set(true)>
            <summary>"Corrections"{in_force}</summary>
            <div>
                <p class="hint">"They are applied in this order. Degrees, q and u are in the table’s unit."</p>
                {setting(session, plan, Key::Mirrored, MIRRORED, |inputs| inputs.is_mirrored().map(yes_or_no))}
                {lists}
            </div>
        </details>
    }
}

/// Says so where a column makes a choice row by row.
fn by_row(plan: Memo<Option<Plan>>, key: Key) -> AnyView {
    let text = move || {
        let plan = plan.read();
        let plan = plan.as_ref().filter(|plan| plan.varies(key))?;
        let by = plan.source(key).map(|source| format!(" by the column {}", source.title));
        Some(format!("Set in each row{}.", by.unwrap_or_default()))
    };
    view! { <p class="hint">{text}</p> }.into_any()
}

/// A choice for all rows. Until it is made, a column of the table may make it row by row.
fn setting(
    session: Session,
    plan: Memo<Option<Plan>>,
    key: Key,
    choices: Choices,
    read: fn(&Inputs) -> Result<&'static str, Error>,
) -> AnyView {
    let chosen = move || match &*plan.read() {
        // A unit that is only assumed is not shown as chosen.
        Some(plan) if plan.varies(key) || key == Key::Unit && plan.is_unit_assumed() => "",
        Some(plan) if key == Key::Noise => plan.setup().map_or("", |setup| setup.noise.name()),
        Some(plan) => read(&plan.settings).unwrap_or_default(),
        // The table's own unit is not known until its columns are.
        None if key == Key::Unit && !session.options.read().settings.has(key) => "",
        None => read(&session.options.read().settings).unwrap_or_default(),
    };
    let choose =
        move |name: &'static str| session.change(|options| options.settings.set(key, name));
    let name = if key == Key::Level { "usual_level" } else { key.name() };
    let legend = if key == Key::Unit { "Values in" } else { key.label() };
    view! {
        <Segmented name legend options=choices.to_vec() chosen=Signal::derive(chosen) on_choose=choose />
        {by_row(plan, key)}
    }
    .into_any()
}
