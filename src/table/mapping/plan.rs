//! How the rows of one table become measurements.

use super::cross_check::{CrossCheck, Disagreement};
use super::forms::Form;
use super::used_column::UsedColumn;
use super::{cells, record};
use crate::choices::Choices;
use crate::key::Key;
use crate::measurement::forms::{Setup, Signal};
use crate::measurement::{Corrections, Given, KeySet, check};
use crate::table::message::Message;
use crate::table::read::{Irregularity, Row};
use crate::text::inputs::Inputs;
use crate::text::number;
use crate::unit::Scale;
use crate::{Error, Measurement};

/// One row as the engine takes it.
pub(crate) struct Parsed {
    /// From the row's columns and from the options.
    pub(crate) given: Given,
    pub(crate) choices: Choices,
    /// What is odd about the row's cells.
    pub(crate) remarks: Vec<String>,
    pub(crate) disagreement: Disagreement,
}

#[derive(Clone, Debug)]
pub(crate) struct Plan {
    pub(crate) form: &'static Form,
    pub(crate) sources: Vec<UsedColumn>,
    /// What holds for every row. It has no unit if that is only assumed.
    pub(crate) settings: Inputs,
    /// The settings, parsed. Rows may differ from them where [`Self::varies`].
    pub(crate) choices: Choices,
    /// What was assumed.
    pub(crate) notices: Vec<Message>,
    /// Each row is the peak of a Faraday spectrum, but nobody has said among how many trials.
    pub(crate) lacks_trials: bool,
    pub(super) constants: Given,
    pub(super) cross_check: Option<CrossCheck>,
    /// The decimal mark, if the first rows plainly use only one.
    pub(super) decimal_mark: Option<char>,
    pub(super) earlier: Option<Earlier>,
}

/// Where polcalc's own output holds what it found before.
#[derive(Clone, Debug)]
pub(super) struct Earlier {
    /// It is empty in a row that failed.
    pub(super) degree: usize,
    pub(super) notes: Option<usize>,
    pub(super) inputs: Option<Recorded>,
}

/// The column with each row's inputs.
#[derive(Clone, Debug)]
pub(super) struct Recorded {
    pub(super) index: usize,
    /// The user's settings, which replace those of the row.
    pub(super) overrides: Inputs,
    /// The corrections and choices that the user leaves out.
    pub(super) omitted: Vec<Key>,
    /// The corrections and choices in which the first rows differ.
    pub(super) varying: Vec<Key>,
    pub(super) has_angle: bool,
}

impl Plan {
    /// With no column yet.
    pub(super) fn with_settings(form: &'static Form, settings: Inputs) -> Result<Self, Message> {
        let (choices, constants) =
            parse(&settings).map_err(|error| Message::new(format!("{error}.")))?;
        Ok(Self {
            form,
            sources: Vec::new(),
            settings,
            choices,
            notices: Vec::new(),
            constants,
            lacks_trials: false,
            cross_check: None,
            decimal_mark: None,
            earlier: None,
        })
    }

    pub(crate) fn source(&self, key: Key) -> Option<&UsedColumn> {
        self.sources.iter().find(|source| source.key == key)
    }

    fn recorded(&self) -> Option<&Recorded> {
        self.earlier.as_ref()?.inputs.as_ref()
    }

    /// Whether each row has its own value of the input.
    pub(crate) fn varies(&self, key: Key) -> bool {
        self.source(key).is_some() || self.recorded().is_some_and(|own| own.varying.contains(&key))
    }

    /// The corrections that differ from row to row.
    pub(crate) fn varying_corrections(&self) -> KeySet {
        Key::ALL
            .iter()
            .copied()
            .filter(|&key| (key.is_correction() || key == Key::Mirrored) && self.varies(key))
            .collect()
    }

    /// The corrections that are the same in every row.
    pub(crate) fn shared_corrections(&self) -> Corrections {
        self.constants.corrections(&self.choices).unwrap_or_default()
    }

    /// The unit of all results. None if it varies or is only assumed, and so must not be printed.
    pub(crate) fn unit(&self) -> Option<Scale> {
        let is_known =
            self.settings.has(Key::Unit) && !self.varies(Key::Unit) && !self.is_in_sigmas();
        is_known.then_some(self.choices.unit)
    }

    /// Whether there is only a signal-to-noise ratio, so that degrees are multiples of σ.
    pub(crate) fn is_in_sigmas(&self) -> bool {
        self.form.has(Key::Snr)
            && self.source(Key::Sigma).is_none()
            && !self.settings.has(Key::Sigma)
    }

    /// The unit in words, for a summary of what was taken.
    pub(crate) fn unit_in_words(&self) -> &'static str {
        match self.unit() {
            Some(unit) => unit.name(),
            None if self.is_in_sigmas() => "σ",
            None if self.is_unit_assumed() => "not stated, percent assumed",
            None => "each row’s own",
        }
    }

    pub(crate) fn is_unit_assumed(&self) -> bool {
        !self.settings.has(Key::Unit) && !self.varies(Key::Unit) && !self.is_in_sigmas()
    }

    /// None unless the rows are readings.
    pub(crate) fn setup(&self) -> Option<Setup> {
        let keys = self.sources.iter().map(|source| source.key).collect();
        (self.form.signal == Signal::Readings).then(|| Setup::of(keys, self.choices.noise))
    }

    /// Whether a row has no answer by itself: it is a reading, or has no errors.
    #[cfg(any(test, feature = "app"))]
    pub(crate) fn needs_groups(&self) -> bool {
        let lacks = |&key: &Key| self.source(key).is_none() && !self.settings.has(key);
        self.form.signal == Signal::Readings || self.form.required.iter().any(lacks)
    }

    pub(crate) fn has_angle(&self) -> bool {
        let in_columns = !self.form.is_polar() || self.source(Key::Angle).is_some();
        self.recorded().map_or(in_columns, |recorded| recorded.has_angle)
    }

    /// The row as the calculator takes it. A cell that holds no value is empty, and so a fault.
    pub(crate) fn inputs(&self, row: &Row) -> Inputs {
        let mut inputs = self.row_settings(row).unwrap_or_else(|| self.settings.clone());
        let unit = inputs.unit().unwrap_or_default();
        for source in self.sources.iter().filter(|source| source.key.is_number()) {
            match source.number(row, unit) {
                Ok(Some(value)) => inputs.set(source.key, number::exact(value)),
                Ok(None) if source.key == Key::Angle => {}
                Ok(None) => inputs.set(source.key, ""),
                Err(_) => inputs.set(source.key, source.text(row)),
            }
        }
        inputs
    }

    /// The settings with what the row has in words. None if all rows have the same.
    fn row_settings(&self, row: &Row) -> Option<Inputs> {
        let mut settings = self.recorded().map(|recorded| {
            let mut inputs = record::decode(&row.cells[recorded.index].text()).unwrap_or_default();
            inputs.retain(|key| !recorded.omitted.contains(&key));
            recorded.overrides.iter().for_each(|(key, text)| inputs.set(key, text));
            inputs
        });
        for source in self.sources.iter().filter(|source| !source.key.is_number()) {
            settings.get_or_insert_with(|| self.settings.clone()).set(source.key, source.text(row));
        }
        settings
    }

    /// The row's measurement before its corrections, if it has one, and its choices.
    pub(crate) fn measure(&self, row: &Row) -> Option<(Measurement, Choices)> {
        let Parsed { given, choices, .. } = self.parse(row).ok()?;
        Some((given.measurement(&choices).ok()?, choices))
    }

    /// The row's numbers, or the reasons why it has none.
    pub(crate) fn parse(&self, row: &Row) -> Result<Parsed, Vec<String>> {
        let mut remarks = match &row.irregularity {
            Some(Irregularity::Garbled(reason)) => return Err(vec![reason.clone()]),
            Some(Irregularity::Short(found)) => {
                vec![format!("The row ends after {found} of {} cells.", row.cells.len())]
            }
            Some(Irregularity::Remark(text)) => vec![format!("Comment: {text}")],
            None => Vec::new(),
        };
        let first = row.cells.first().map(|cell| cell.text()).unwrap_or_default();
        if ["total", "sum"].iter().any(|word| first.trim().eq_ignore_ascii_case(word)) {
            remarks.push("If this row sums the others, it is no measurement.".into());
        }
        let (choices, given) = match self.read(row) {
            Ok(read) => read,
            Err(reasons) => return Err([reasons, remarks].concat()),
        };
        let angle = self.source(Key::Angle);
        remarks.extend(angle.and_then(|source| source.remark_on_angle(given.get(Key::Angle))));
        Ok(Parsed {
            given,
            choices,
            remarks,
            disagreement: self.cross_check.as_ref().map(|both| both.check(row)).unwrap_or_default(),
        })
    }

    /// The row's choices and numbers, or what is wrong with each cell.
    fn read(&self, row: &Row) -> Result<(Choices, Given), Vec<String>> {
        if let Some(reason) = self.earlier_failure(row) {
            return Err(vec![reason]);
        }
        let doubt = |source: &UsedColumn| {
            source.limit(row).or_else(|| source.ambiguity(row, self.decimal_mark?))
        };
        let mut reasons: Vec<String> = self.sources.iter().filter_map(doubt).collect();
        if !reasons.is_empty() {
            return Err(reasons);
        }
        let (choices, mut given) = match self.row_settings(row) {
            Some(settings) => parse(&settings).map_err(|error| vec![self.explain(&error)])?,
            None => (self.choices, self.constants),
        };
        if choices.unit != self.choices.unit && !self.varies(Key::Unit) {
            return Err(vec![format!(
                "The row is in {}, unlike the first rows.",
                choices.unit.name()
            )]);
        }
        for source in self.sources.iter().filter(|source| source.key.is_number()) {
            match source
                .number(row, choices.unit)
                .map(|value| value.map(|value| check_cell(source.key, value)))
            {
                Ok(Some(Ok(value))) => given.set(source.key, value),
                Ok(Some(Err(error))) => reasons.push(self.explain(&error)),
                Ok(None) if source.key == Key::Angle => {}
                Ok(None) => reasons.push(source.missing(row)),
                Err(error) => reasons.push(error),
            }
        }
        if reasons.is_empty() { Ok((choices, given)) } else { Err(reasons) }
    }

    /// A row that failed before may have lost the cells that showed why, so it must fail again.
    fn earlier_failure(&self, row: &Row) -> Option<String> {
        let earlier = self.earlier.as_ref()?;
        if cells::is_missing(&row.cells[earlier.degree]) {
            let notes = earlier
                .notes
                .map(|index| row.cells[index].text())
                .filter(|notes| !notes.is_empty());
            return Some(notes.map_or("The row had no results.".into(), String::from));
        }
        let cell = row.cells[earlier.inputs.as_ref()?.index].text();
        record::decode(&cell).is_none().then(|| format!("{} holds no measurement.", record::INPUTS))
    }

    /// As a sentence, with the column's name for the input at fault.
    pub(crate) fn explain(&self, error: &Error) -> String {
        let source = error.key().and_then(|key| self.source(key));
        source.map_or_else(|| format!("{error}."), |source| source.explain(error.cause()))
    }
}

/// An assumed unit is doubted once for the table, and not in each row.
fn parse(settings: &Inputs) -> Result<(Choices, Given), Error> {
    Ok((Choices { is_unit_assumed: false, ..settings.choices()? }, settings.given()?))
}

/// An I that is zero or negative is left to the engine, since a mean can use it.
fn check_cell(key: Key, value: f64) -> Result<f64, Error> {
    if key == Key::StokesI && value.is_finite() { Ok(value) } else { check(key, value) }
}
