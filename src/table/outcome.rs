//! What became of a row, and of all rows together.

use super::mapping::{Disagreement, Parsed, Plan, record};
use super::message::{Message, Remedy};
use super::read::Row;
use crate::engine::results::{Field, Value};
use crate::engine::{Answer, Members};
use crate::key::Key;
use crate::report::{Approach, Rounded};
use crate::unit::Quantity;
use crate::{Analysis, Note};

/// A peak with this signal-to-noise ratio is detected at 99 % even after 100,000 trials.
const SAFE_PEAK: f64 = 6.0;

#[derive(Clone, Debug, Default)]
pub(crate) struct Outcome {
    /// The answer as it is quoted. None for a row that failed.
    pub(crate) answer: Option<Rounded>,
    /// In the order of the fields; NaN where there is no number. The engine's own answer is too
    /// large to keep for every row of a table.
    numbers: Box<[f64]>,
    /// The results that are names.
    names: Box<[(Field, &'static str)]>,
    /// The row is usable, but has no answer by itself: it is a reading, or has no errors.
    pub(crate) awaits_group: bool,
    pub(crate) own_notes: Vec<Note>,
    /// Why it failed, or what is odd about its cells.
    remarks: Vec<String>,
    disagreement: Disagreement,
    /// It is a detection only if the search for it is not counted.
    is_marginal: bool,
    /// All that the answer came from, spelled as in a link.
    pub(crate) inputs: String,
    /// Only a group of rows has them.
    pub(crate) members: Option<Members>,
}

impl Outcome {
    #[cfg(any(test, feature = "app"))]
    pub(crate) fn new(plan: &Plan, row: &Row) -> Self {
        match plan.needs_groups().then(|| plan.parse(row)) {
            Some(Ok(Parsed { remarks, .. })) => {
                Self { awaits_group: true, remarks, ..Self::default() }
            }
            _ => Self::quoting(plan, row, Approach::Credible),
        }
    }

    /// `approach` says which intervals are rounded for a reader.
    pub(crate) fn quoting(plan: &Plan, row: &Row, approach: Approach) -> Self {
        let Parsed { given, choices, remarks, disagreement } = match plan.parse(row) {
            Ok(parsed) => parsed,
            Err(reasons) => return Self::failed(reasons),
        };
        match given.corrected(&choices).and_then(|it| Analysis::with(it, &choices)) {
            Ok(analysis) => {
                let inputs = record::encode(&plan.inputs(row));
                let is_weak = plan.lacks_trials && analysis.measurement.snr < SAFE_PEAK;
                let outcome = Self::of(&analysis.into(), approach, remarks);
                Self {
                    disagreement,
                    inputs,
                    is_marginal: is_weak && outcome.is_detection(),
                    ..outcome
                }
            }
            Err(error) => Self::failed([vec![plan.explain(&error)], remarks].concat()),
        }
    }

    pub(crate) fn failed(remarks: Vec<String>) -> Self {
        Self { remarks, ..Self::default() }
    }

    /// An angle that was not given has no results.
    pub(super) fn of(answer: &Answer, approach: Approach, remarks: Vec<String>) -> Self {
        let has_no_angle =
            answer.analysis.as_ref().is_some_and(|it| it.measurement.origin.has_default_angle);
        let number = |&field: &Field| {
            let is_hidden = has_no_angle && field.depends_on_angle();
            answer.value(field).number().filter(|_| !is_hidden).unwrap_or(f64::NAN)
        };
        let name = |&field: &Field| match answer.value(field) {
            Value::Name(name) => Some((field, name)),
            _ => None,
        };
        let texts = Field::ALL.iter().filter(|field| field.quantity() == Quantity::Text);
        Self {
            answer: Rounded::new(answer, approach),
            numbers: Field::ALL.iter().map(number).collect(),
            names: texts.filter_map(name).collect(),
            own_notes: answer.notes.clone(),
            members: answer.members,
            ..Self::failed(remarks)
        }
    }

    pub(crate) fn has_failed(&self) -> bool {
        self.answer.is_none() && !self.awaits_group
    }

    pub(crate) fn is_detection(&self) -> bool {
        self.answer.as_ref().is_some_and(|answer| answer.limit.is_none())
    }

    /// Any result but the notes.
    pub(crate) fn value(&self, field: Field) -> Value<'_> {
        match self.names.iter().find(|(own, _)| *own == field) {
            Some(&(_, name)) => Value::Name(name),
            None if field == Field::Detected && self.answer.is_some() => self.is_detection().into(),
            None => self.numbers.get(field as usize).copied().filter(|it| !it.is_nan()).into(),
        }
    }

    #[cfg(any(test, feature = "app"))]
    pub(crate) fn has_notes(&self) -> bool {
        !self.remarks.is_empty()
            || self.disagreement != Disagreement::default()
            || Approach::Credible.notes(&self.own_notes).next().is_some()
    }

    /// For the page's lists, which quote only credible intervals.
    #[cfg(any(test, feature = "app"))]
    pub(crate) fn listed_notes(&self) -> Vec<String> {
        self.remarks_and(Approach::Credible.notes(&self.own_notes))
    }

    pub(crate) fn notes(&self) -> Vec<String> {
        self.remarks_and(self.own_notes.iter().copied())
    }

    fn remarks_and(&self, notes: impl Iterator<Item = Note>) -> Vec<String> {
        let Disagreement { degree, angle, turned } = self.disagreement;
        let disagreements = [
            (degree, "The table's degree differs from that of its Stokes parameters."),
            (turned, "The table's angle is turned by 90° from that of its Stokes parameters."),
            (angle && !turned, "The table's angle differs from that of its Stokes parameters."),
        ];
        let found =
            disagreements.into_iter().filter(|(found, _)| *found).map(|(_, text)| text.to_owned());
        let own = notes.map(|note| note.to_string());
        self.remarks.iter().cloned().chain(found).chain(own).collect()
    }
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct Tally {
    pub(crate) rows: u64,
    pub(crate) failed: u64,
    pub(crate) detected: u64,
    other_degree: u64,
    other_angle: u64,
    turned: u64,
    marginal: u64,
}

impl Tally {
    pub(crate) fn count(&mut self, outcome: &Outcome) {
        self.failed += u64::from(outcome.has_failed());
        self.detected += u64::from(outcome.is_detection());
        self.marginal += u64::from(outcome.is_marginal);
        self.count_row(outcome.disagreement);
    }

    /// For a row that is not analysed by itself.
    pub(crate) fn count_row(&mut self, Disagreement { degree, angle, turned }: Disagreement) {
        self.rows += 1;
        self.other_degree += u64::from(degree);
        self.other_angle += u64::from(angle && !turned);
        self.turned += u64::from(turned);
    }

    /// Where the table contradicts itself, and where its detections may be false.
    pub(crate) fn warnings(&self) -> Vec<Message> {
        let warnings = [
            (
                self.other_degree,
                "degree disagrees with its Stokes parameters: it may be debiased already",
            ),
            (
                self.turned,
                "angle is turned by 90° from that of its Stokes parameters: it may show the magnetic field",
            ),
            (
                self.other_angle,
                "angle disagrees with its Stokes parameters: they may be in different frames",
            ),
        ];
        let message = |(count, what)| {
            Message::new(format!("In {count} of {} rows the table's {what}.", self.rows)).warning()
        };
        let marginal = (self.marginal > 0).then(|| {
            let text = format!(
                "{} of {} detections are below {SAFE_PEAK}σ. Each is the highest peak of a Faraday spectrum, which noise reaches \
                 more often than the significance says. Give the number of trials: about 3.5 × the range searched / the FWHM of the RM spread function.",
                self.marginal, self.detected
            );
            Message::settled_by(text, Remedy::SomeSetting(Key::Trials)).warning()
        });
        warnings.into_iter().filter(|(count, _)| *count > 0).map(message).chain(marginal).collect()
    }
}
