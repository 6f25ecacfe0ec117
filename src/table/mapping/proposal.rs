//! What the page shows in its lists of columns, also where no plan can be made yet.

use super::chooser::Chooser;
use super::forms::{FORMS, Form};
use super::options::Options;
use super::plan::Plan;
use super::readings;
use super::sample::Sample;
use crate::key::Key;

/// What stands for one input, as far as that is settled.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Pick {
    Column(usize),
    /// The same value in every row.
    Constant,
    /// The input is optional, and left out.
    Nothing,
    /// The user has to choose.
    Open,
}

impl Pick {
    /// For an input that can be left out.
    pub(crate) fn of(key: Key, options: &Options, plan: Option<&Plan>) -> Self {
        let planned = plan.and_then(|plan| plan.source(key)).map(|source| source.index);
        match planned.or(options.columns.get(&key).copied().flatten()) {
            Some(index) => Self::Column(index),
            None if plan.map_or(&options.settings, |plan| &plan.settings).has(key) => {
                Self::Constant
            }
            None => Self::Nothing,
        }
    }
}

/// The likeliest form, and a pick for each of its inputs.
pub(crate) fn propose(
    sample: &Sample,
    options: &Options,
    plan: Option<&Plan>,
) -> (&'static Form, Vec<Pick>) {
    if let Some(plan) = plan {
        return (
            plan.form,
            plan.form.keys().map(|key| Pick::of(key, options, Some(plan))).collect(),
        );
    }
    if readings::are_chosen(options) {
        let (form, columns) = readings::columns(sample, options);
        let pick = |(key, columns): (Key, Vec<usize>)| match columns[..] {
            [index] => Pick::Column(index),
            [] if form.is_optional(key) => Pick::Nothing,
            _ => Pick::Open,
        };
        return (form, columns.into_iter().map(pick).collect());
    }
    let chooser = Chooser::new(sample, options).or_lenient();
    let (form, set) =
        chooser.choose_set().map(|choice| (choice.form, choice.set)).unwrap_or_else(|_| {
            let set = chooser.chosen_set().unwrap_or_default();
            let of_any_set = chooser.measurements().first().map(|&(_, form, _)| form);
            (of_any_set.or(chooser.nearest_form(&set)).unwrap_or(&FORMS[0]), set)
        });
    let pick = |key| match chooser.candidates(form, key, &set)[..] {
        [index] => Pick::Column(index),
        [] if options.settings.has(key) => Pick::Constant,
        [] if form.is_optional(key) => Pick::Nothing,
        _ => Pick::Open,
    };
    (form, form.keys().map(pick).collect())
}
