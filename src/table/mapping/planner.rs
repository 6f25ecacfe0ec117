//! Makes the plan for a table's own columns, or gathers all that has to be asked.

use super::assumptions::Assumptions;
use super::choice::{Choice, Question};
use super::chooser::Chooser;
use super::cross_check::CrossCheck;
use super::options::{self, Options};
use super::plan::Plan;
use super::sample::Sample;
use super::scales::{self, Scales};
use super::used_column::UsedColumn;
use super::{angles, cells, lookalikes, suggestions};
use crate::key::Key;
use crate::table::message::{Message, Remedy};
use crate::table::notation::values;
use crate::text::inputs::Inputs;
use crate::text::number::quoted;
use crate::unit::Scale;
use crate::{Measurement, Prior};

pub(super) fn plan(sample: &Sample, options: &Options) -> Result<Plan, Message> {
    let complete = |options: &Options| {
        let mut plan = attempt(sample, options)?;
        plan.notices.extend(doubt_about_unit(sample, &plan));
        Ok::<_, Question>(plan)
    };
    let Question { mut message, mut answered } = match complete(options) {
        Ok(mut plan) => {
            suggestions::keep_sound(&mut plan, sample, options, &|other| complete(other).ok());
            return Ok(plan);
        }
        Err(question) => question,
    };
    // Each answer settles one more input, so this ends.
    while let Some(options) = answered {
        match attempt(sample, &options) {
            Ok(plan) => {
                let Some(mut doubt) = doubt_about_unit(sample, &plan) else { return Err(message) };
                // The remedies make one answer, so only a unit that is likely right goes into it.
                doubt.remedies.retain(|_| doubt.is_warning);
                return Err(message.and(doubt));
            }
            Err(next) => (message, answered) = (message.and(next.message), next.answered),
        }
    }
    let has_unit =
        sample.columns.iter().any(|column| column.unit.is_some() || column.likely_unit.is_some());
    let is_for_table = |remedy: &Remedy| !matches!(remedy, Remedy::Subcommand(..));
    if !has_unit && !options.settles(Key::Unit) && message.remedies.iter().any(is_for_table) {
        let text = "The table states no unit: say whether it is percent, fraction or flux.";
        message = message.and(Message::settled_by(text, Remedy::SomeSetting(Key::Unit)));
    }
    Err(message)
}

pub(super) fn doubt_about_unit(sample: &Sample, plan: &Plan) -> Option<Message> {
    plan.is_unit_assumed().then(|| {
        let rows = sample.rows.iter().filter_map(|row| Some(plan.measure(row)?.0));
        // With counts, σ follows from the unit, and too small a degree is the only sign.
        let is_counted = plan.form.has(Key::Counts);
        let pair =
            |raw: Measurement| [raw.degree, if is_counted { raw.snr / 2.0 } else { raw.sigma() }];
        scales::doubt_about_unit(&rows.map(pair).collect::<Vec<_>>())
    })
}

/// The plan, without the doubt about its unit, or the first question.
pub(super) fn attempt(sample: &Sample, options: &Options) -> Result<Plan, Question> {
    let chooser = Chooser::new(sample, options).or_lenient();
    let mut choice = chooser.choose()?;
    if let Some(refusal) = lookalikes::refusal(&chooser, &choice) {
        return Err(refusal.into());
    }
    add_row_settings(&chooser, &mut choice);
    let cross_check = CrossCheck::new(&chooser, &choice);
    let scales = Scales::new(&chooser, &choice, cross_check.as_ref())?;
    let mut settings = options.settings.clone();
    if let Some(unit) = scales.unit {
        settings.set(Key::Unit, unit.name());
    }
    if let Some(method) = choice.leader().and_then(|leader| sample.columns[leader].method)
        && !options.settles(Key::Debiased)
    {
        settings.set(Key::Debiased, method.name());
    }
    let mut plan = Plan::with_settings(choice.form, settings)?;
    let source = |(&(key, index), factor)| UsedColumn::new(sample, key, index, factor);
    plan.sources = choice.columns.iter().zip(scales.factors).map(source).collect();
    refuse_contradictions(&plan)?;
    plan.notices.extend(cross_check.iter().map(|both| both.notice(sample, &choice)));
    plan.notices
        .extend(Assumptions { chooser: &chooser, choice: &choice }.messages(cross_check.as_ref()));
    plan.notices.extend(lookalikes::warnings(&chooser, &choice));
    plan.notices.extend(angles::notices(&chooser, &choice, cross_check.as_ref())?);
    plan.notices.extend(choice.notices.into_iter().chain(scales.notices));
    plan.notices.extend(unit_of_corrections(options, &plan));
    plan.cross_check = cross_check;
    plan.lacks_trials = sample.pipeline.is_some_and(|known| known.is_rm_synthesis)
        && choice.form.is_polar()
        && !options.settles(Key::Trials);
    find_decimal_mark(sample, &mut plan);
    Ok(plan)
}

/// Takes the corrections and choices from the columns that the user named, or that have their names.
fn add_row_settings(chooser: &Chooser, choice: &mut Choice) {
    let Chooser { sample, options, .. } = *chooser;
    // Results are corrected already.
    let is_result = choice.leader().is_some_and(|leader| sample.columns[leader].is_result);
    for key in options::row_settings() {
        let is_open =
            !options.settles(key) && !is_result && (key != Key::Debiased || choice.form.is_polar());
        let mut named = (0..sample.columns.len())
            .filter(|&index| is_open && sample.columns[index].key == Some(key));
        let found = named.clone().find(|&index| holds_values_of(sample, index, key));
        if let Some(index) = named.next().filter(|_| found.is_none() && key.is_correction()) {
            let text = format!(
                "{} has no number in the first rows, so it is not applied.",
                sample.title(index)
            );
            choice.notices.push(Message::settled_by(text, sample.take(key, index)));
        }
        if let Some(index) = found.filter(|_| key.is_correction()) {
            let doubt = match key {
                Key::Efficiency => {
                    "q and u are divided by it. That is wrong if it is a detector's efficiency, or has been applied already"
                }
                _ => "That is wrong if it means something else, or has been applied already",
            };
            let text = format!(
                "The column {} is applied as a correction, because of its name{} {doubt}.",
                sample.title(index),
                if key == Key::Efficiency { ":" } else { "." }
            );
            choice
                .notices
                .push(Message::settled_by(text, Remedy::Column(key, "none".into())).warning());
        }
        choice.columns.extend(
            found.or(options.columns.get(&key).copied().flatten()).map(|index| (key, index)),
        );
    }
}

/// A column called `level` or `unit` may well be about something else.
fn holds_values_of(sample: &Sample, index: usize, key: Key) -> bool {
    if key.is_number() {
        return sample.columns[index].has_numbers;
    }
    let filled = sample.cells(index).filter(|cell| !cells::is_missing(cell));
    let are_valid: Vec<bool> =
        filled.map(|cell| Inputs::from_iter([(key, cell.text())]).fault(key).is_none()).collect();
    are_valid.first() == Some(&true)
        || 2 * are_valid.iter().filter(|&&is_valid| is_valid).count() > are_valid.len()
}

/// What would make every row fail is said once, before any is read.
fn refuse_contradictions(plan: &Plan) -> Result<(), Message> {
    let has = |key| plan.settings.has(key) || plan.varies(key);
    let is_flux = plan.choices.unit == Scale::Flux && !plan.varies(Key::Unit);
    let text = match () {
        () if has(Key::Correlation) && has(Key::Covariance) => {
            "Give correlation or covariance, not both."
        }
        () if has(Key::ForegroundDegree) != has(Key::ForegroundAngle) => {
            "The foreground needs both foreground_degree and foreground_angle."
        }
        () if has(Key::ForegroundDegree) && (has(Key::ForegroundQ) || has(Key::ForegroundU)) => {
            "Give the foreground in one form: foreground_q and foreground_u, or foreground_degree and foreground_angle."
        }
        () if plan.choices.debiased.label().is_some() && !plan.form.is_polar() => {
            "Only a degree or a polarized intensity can be debiased, and the table's Stokes parameters are used."
        }
        () if is_flux && plan.choices.prior == Prior::Bounded => {
            "The prior cannot be bounded when the unit is flux, which has no 100 %."
        }
        () if is_flux && plan.form.has(Key::Counts) => {
            "Counts cannot be used when the unit is flux."
        }
        () => return Ok(()),
    };
    Err(Message::new(text))
}

/// Someone who types 0.5 for a foreground may not know that the table is in fractions.
fn unit_of_corrections(options: &Options, plan: &Plan) -> Option<Message> {
    let is_bare = |(key, text): (Key, &str)| plan.form.takes_unit(key) && !text.contains('%');
    let is_at_risk = options.unit().is_none() && plan.choices.unit == Scale::Fraction;
    let text = "The values that you gave are read as fractions, like the table's. Write 0.5% for a percentage.";
    (is_at_risk && options.settings.iter().any(is_bare)).then(|| Message::new(text).warning())
}

pub(super) fn find_decimal_mark(sample: &Sample, plan: &mut Plan) {
    let numeric =
        plan.sources.iter().filter(|source| source.key.is_measured() && !source.is_count());
    let texts: Vec<String> =
        numeric.flat_map(|source| sample.rows.iter().map(|row| source.text(row))).collect();
    let is_plain = |mark| texts.iter().any(|text| values::decimal_mark(text) == Some(mark));
    match (is_plain('.'), is_plain(',')) {
        (true, false) => plan.decimal_mark = Some('.'),
        (false, true) => plan.decimal_mark = Some(','),
        (false, false) => {
            let doubtful = texts.iter().find(|text| values::doubtful_mark(text) == Some(','));
            plan.notices.extend(doubtful.map(|text| {
                let text = quoted(text);
                Message::new(format!("The comma in {text} is read as a decimal comma. If it marks thousands, remove it."))
            }));
        }
        (true, true) => {}
    }
}
