//! What is said about a table that lacks a part of the measurement, and the ways out.

use super::chooser::Chooser;
use super::column::ColumnMeaning;
use super::forms::Form;
use super::lookalikes;
use crate::key::Key::{self, *};
use crate::table::message::{Message, Remedy};
use crate::table::notation::affixes;
use crate::table::notation::names::Observable;

impl Chooser<'_> {
    /// Says what the nearest form lacks, and which of its other columns are in doubt.
    pub(super) fn incomplete(&self, set: &str) -> Message {
        let Chooser { sample, options, .. } = *self;
        let Some(form) = self.nearest_form(set) else {
            return Message::new(
                "These columns belong to different forms of measurement. \
             Give a degree, or q and u, or I, Q and U, with its own errors.",
            );
        };
        let leader = self.candidates(form, form.required[0], set).first().copied();
        let signed =
            leader.filter(|_| form.has(Degree)).and_then(|at| lookalikes::signed(sample, at));
        let relative = || {
            let mut columns = (0..sample.columns.len()).filter(|_| leader.is_none());
            lookalikes::signed(sample, columns.find(|&at| lookalikes::is_relative(sample, at))?)
        };
        if let Some(refusal) =
            signed.or_else(relative).or_else(|| lookalikes::readings(self, leader))
        {
            return refusal;
        }
        let mut lacking = self.lacking(form, set);
        let alternatives = match leader {
            None if !(0..sample.columns.len()).any(|at| sample.has_error(at)) => {
                sample.arrangement().into_iter().collect()
            }
            Some(_) if lacking.iter().all(|key| key.error_of().is_some()) => {
                self.without_errors(form, set)
            }
            _ => Vec::new(),
        };
        let names: Vec<_> = lacking.iter().map(|key| key.name()).collect();
        let mut text = format!("No column was found for {}.", names.join(" and "));
        if sample.columns.iter().any(|column| column.is_polarimetric() && !column.has_numbers) {
            text += " Columns without numbers are not used.";
        }
        let is_likely = |&at: &usize| {
            !sample.columns[at].is_polarimetric()
                && sample.columns[at].has_numbers
                && sample.has_error(at)
        };
        let likely: Vec<_> = (0..sample.columns.len()).filter(is_likely).collect();
        if leader.is_none() && !likely.is_empty() {
            text += &format!(
                " It may be a column that has an error: {}.",
                sample.alternatives(&likely)
            );
        }
        if !sample.heading.has_names && form.has(Angle) && !options.settles(Angle) {
            text += " If there is an angle, give its column too.";
            lacking.push(Angle);
        }
        let message = Message {
            remedies: lacking.into_iter().map(Remedy::SomeColumn).collect(),
            alternatives,
            ..Message::new(format!("{text} {}", sample.listing()))
        };
        form.keys().fold(message, |message, key| match &self.candidates(form, key, set)[..] {
            rivals @ [_, _, ..] => message.and(self.rivalry(form, key, rivals)),
            _ => message,
        })
    }

    fn without_errors(&self, form: &Form, set: &str) -> Vec<Message> {
        let completes = |&key: &Key| {
            let mut options = self.options.clone();
            options.settings.set(key, "1");
            Chooser { options: &options, ..*self }.complete_form(set).is_some()
        };
        let constant = [Sigma, SigmaPolarizedIntensity].into_iter().find(completes).map(|key| {
            Message::settled_by(
                "If every row has the same error, give it as one value.",
                Remedy::SomeSetting(key),
            )
        });
        let has_direction = !form.is_polar() || !self.candidates(form, Angle, set).is_empty();
        let text = match has_direction {
            true => {
                "If the rows repeat one measurement, combine them with errors from their scatter."
            }
            false => {
                "If the rows repeat one measurement and have an angle, give its column, and combine them with errors from their scatter."
            }
        };
        let remedies = [Remedy::Subcommand("combine", "--average scatter")].into_iter();
        let remedies =
            remedies.chain((!has_direction).then_some(Remedy::SomeColumn(Angle))).collect();
        let scatter =
            (self.sample.rows.len() > 1).then(|| Message { remedies, ..Message::new(text) });
        // Beside Q and U, a column `sigma` or `rms` is never taken by its name alone.
        let is_noise = |column: &ColumnMeaning| {
            column.has_numbers
                && column.error_of.is_none()
                && (column.is(Observable::Sigma) || affixes::has_word(&column.name, "rms noise"))
        };
        let noise = self.sample.columns.iter().position(is_noise).filter(|_| form.has(StokesQ));
        let noise = noise.map(|index| {
            let text =
                format!("If {} is the error of both Q and U, choose it.", self.sample.title(index));
            Message::settled_by(text, self.sample.take(Sigma, index))
        });
        noise.into_iter().chain(constant).chain(scatter).collect()
    }
}
