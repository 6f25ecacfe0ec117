//! Which form of measurement a table holds, and in which set of columns.

use super::chooser::Chooser;
use super::column::ColumnMeaning;
use super::forms::{FORMS, Form};
use super::options::Options;
use super::sample::Sample;
use crate::choices::Debiased as Method;
use crate::key::Key::{self, *};
use crate::table::message::{Message, Remedy};
use crate::table::notation::affixes;
use crate::table::notation::names::Observable;
use crate::unit::Scale;

/// More sets than this, such as one for each channel of a spectrum, are found only by name.
const MAX_SETS: usize = 50;

/// The form and the columns that were settled on.
pub(super) struct Choice {
    pub(super) form: &'static Form,
    pub(super) columns: Vec<(Key, usize)>,
    pub(super) set: String,
    pub(super) notices: Vec<Message>,
}

impl Choice {
    pub(super) fn column(&self, key: Key) -> Option<usize> {
        self.columns.iter().find(|(known, _)| *known == key).map(|&(_, index)| index)
    }

    pub(super) fn leader(&self) -> Option<usize> {
        self.column(*self.form.required.first()?)
    }
}

/// What the user has to settle.
pub(super) struct Question {
    pub(super) message: Message,
    /// The options after one possible answer, with which to look for further questions.
    pub(super) answered: Option<Box<Options>>,
}

impl From<Message> for Question {
    fn from(message: Message) -> Self {
        Self { message, answered: None }
    }
}

/// Whether the table has all that one form of measurement needs.
pub(crate) fn holds_measurement(sample: &Sample, options: &Options) -> bool {
    let chooser = Chooser::new(sample, options);
    let is_chosen = chooser.chosen_set().is_some_and(|set| chooser.complete_form(&set).is_some());
    is_chosen
        || !chooser.measurements().is_empty()
        || sample.columns.iter().any(|column| column.is_result)
}

impl Chooser<'_> {
    /// If this chooser finds no measurement, one that also takes columns without numbers in the first rows.
    pub(super) fn or_lenient(self) -> Self {
        let lenient = Self { takes_empty: true, ..self };
        let is_better =
            !holds_measurement(self.sample, self.options) && lenient.choose_set().is_ok();
        if is_better { lenient } else { self }
    }

    pub(super) fn choose(&self) -> Result<Choice, Question> {
        let mut choice = self.choose_set()?;
        for key in choice.form.keys() {
            let has_link =
                choice.column(Correlation).is_some() || self.options.settings.has(Correlation);
            let is_displaced = match key {
                Correlation => self.options.settles(Covariance) && !self.options.settles(key),
                Covariance => has_link && !self.options.settles(key),
                _ => false,
            };
            match self.candidates(choice.form, key, &choice.set)[..] {
                _ if is_displaced => {}
                [] => {}
                [index] => choice.columns.push((key, index)),
                ref rivals => {
                    let answered = Some(self.options.with_column(key, rivals[0]).into());
                    return Err(Question {
                        message: self.rivalry(choice.form, key, rivals),
                        answered,
                    });
                }
            }
        }
        Ok(choice)
    }

    pub(super) fn rivalry(&self, form: &Form, key: Key, rivals: &[usize]) -> Message {
        let sample = self.sample;
        let text = format!(
            "The column for {} could be {}. Choose one.",
            key.name(),
            sample.alternatives(rivals)
        );
        // Any one of several bands is a right answer. Of other rivals, only the user knows which is.
        let are_bands = key == form.required[0]
            && rivals
                .iter()
                .all(|&rival| sample.columns[rival].name == sample.columns[rivals[0]].name);
        Message::settled_by(
            text,
            if are_bands { sample.take(key, rivals[0]) } else { Remedy::SomeColumn(key) },
        )
    }

    /// The set of columns to use and its form, with no column assigned yet.
    pub(super) fn choose_set(&self) -> Result<Choice, Question> {
        let choice = |set: &str, form, notices| Choice {
            form,
            columns: Vec::new(),
            set: set.into(),
            notices,
        };
        if let Some(set) = self.chosen_set() {
            match self.complete_form(&set) {
                Some(form) => return Ok(choice(&set, form, Vec::new())),
                // A column of no set, such as a plain PA, may go with any.
                None if set.is_empty() || self.names_only_a_companion() => {}
                None => return Err(self.incomplete(&set).into()),
            }
        }
        let sample = self.sample;
        match self.measurements()[..] {
            [] => Err(self.incomplete("").into()),
            [(set, form, _)] => Ok(choice(set, form, Vec::new())),
            [("", form, _), (_, other, index), ..]
                if other.has(PolarizedIntensity) || !form.has(PolarizedIntensity) =>
            {
                let text = format!(
                    "Each row holds other measurements too, such as {}.",
                    sample.title(index)
                );
                Ok(choice(
                    "",
                    form,
                    vec![Message::settled_by(text, sample.take(other.required[0], index))],
                ))
            }
            ref several @ [(_, form, index), ..] => {
                let titles: Vec<_> =
                    several.iter().map(|&(_, _, index)| sample.title(index)).collect();
                let text = format!(
                    "Each row holds several measurements: {}. Choose one.",
                    titles.join(", ")
                );
                Err(Question {
                    message: Message::settled_by(text, sample.take(form.required[0], index)),
                    answered: Some(self.options.with_column(form.required[0], index).into()),
                })
            }
        }
    }

    /// Whether the user has named only an angle or an error, and its band is that of no degree:
    /// `theta_r` beside `P`. It then goes with the measurement that would be taken anyway.
    fn names_only_a_companion(&self) -> bool {
        let has_leader = |(key, index): (Key, usize)| {
            let set = self.sample.columns[index].set();
            let is_leader = |column: &ColumnMeaning| {
                column.is(Observable::Degree) && column.is_polarimetric() && column.set() == set
            };
            !matches!(key, Angle | Sigma) || self.sample.columns.iter().any(is_leader)
        };
        !self.chosen().any(has_leader)
    }

    /// Each set that is complete, with its form and its leading column.
    pub(super) fn measurements(&self) -> Vec<(&str, &'static Form, usize)> {
        let measurement = |set| {
            let form = self.complete_form(set)?;
            let leader = *self.candidates(form, form.required[0], set).first()?;
            (self.sample.columns[leader].set() == Some(set)).then_some((set, form, leader))
        };
        self.sets().into_iter().filter_map(measurement).collect()
    }

    /// The plain set, and those that the names show: `v` and `b` for `P_V` and `P_B`.
    fn sets(&self) -> Vec<&str> {
        let mut sets = vec![""];
        for set in self
            .sample
            .columns
            .iter()
            .filter(|column| !column.is_guess)
            .filter_map(|column| column.set())
        {
            if !sets.contains(&set) && sets.len() < MAX_SETS {
                sets.push(set);
            }
        }
        sets
    }

    /// The set of the first column that the user named. A degree with an unknown name, such as
    /// `amount`, makes a set of its own.
    pub(super) fn chosen_set(&self) -> Option<String> {
        let (key, index) = self.chosen().next()?;
        let column = &self.sample.columns[index];
        let leads = FORMS.iter().any(|form| form.required[0] == key);
        Some(match column.set() {
            Some(set) if leads || !column.is_guess || self.sets().contains(&set) => set.into(),
            None if leads => affixes::stem(&column.name),
            _ => String::new(),
        })
    }

    /// The forms that have a place for all that the user gave, the likeliest first.
    pub(super) fn possible_forms(&self) -> Vec<&'static Form> {
        let (options, unit) = (self.options, self.options.unit());
        let constants = options.settings.iter().map(|(key, _)| key).filter(|key| key.is_measured());
        let given: Vec<Key> = self.chosen().map(|(key, _)| key).chain(constants).collect();
        // Beside a degree, an S/N alone would put the results in units of σ unnoticed.
        let has_signal = self.sample.columns.iter().any(|column| {
            let is_signal =
                |own| matches!(own, Observable::Degree | Observable::Q | Observable::QOverI);
            column.is_polarimetric()
                && column.meaning.as_ref().is_some_and(|own| is_signal(own.quantity))
        });
        let is_debiased = options.settings.debiased().is_ok_and(|method| method != Method::No)
            || matches!(options.columns.get(&Debiased), Some(Some(_)));
        let is_likely = |form: &Form| {
            (form.required != [Snr] || !has_signal || given.contains(&Snr))
                && (!(form.has(StokesQ) && form.has(Sigma)) || given.contains(&Sigma))
                && (!form.is_flux() || unit.is_none_or(|unit| unit == Scale::Flux))
        };
        let is_possible = |form: &&Form| {
            options.form.map_or(is_likely(form), |wanted| wanted == *form)
                && given.iter().all(|&key| form.has(key))
        };
        let is_rm_synthesis = self.sample.pipeline.is_some_and(|known| known.is_rm_synthesis);
        let prefers_intensity = is_rm_synthesis && self.has_intensities_throughout();
        let mut forms: Vec<_> = FORMS.iter().filter(is_possible).collect();
        forms.sort_by_key(|form| {
            (
                (is_debiased || is_rm_synthesis) && !form.is_polar(),
                unit == Some(Scale::Flux) && !form.is_flux(),
                prefers_intensity && !(form.has(PolarizedIntensity) && form.has(StokesI)),
            )
        });
        forms
    }

    /// Whether the polarized intensity, its error and I are given in as many rows as a degree and
    /// its error are. A catalogue that joins many surveys has gaps in each.
    fn has_intensities_throughout(&self) -> bool {
        let sample = self.sample;
        let find = |quantity| {
            let is_plain = |it: &ColumnMeaning| {
                it.is(quantity) && it.set() == Some("") && !it.is_derived() && !it.is_vague
            };
            sample.columns.iter().position(is_plain)
        };
        let with_error = |quantity| find(quantity).and_then(|at| Some([at, sample.error_of(at)?]));
        let degrees = with_error(Observable::Degree).map_or(0, |pair| sample.tuples(pair).count());
        let intensities = with_error(Observable::PolarizedIntensity).zip(find(Observable::I));
        intensities
            .is_some_and(|([value, error], i)| sample.tuples([value, error, i]).count() >= degrees)
    }

    pub(super) fn lacking(&self, form: &Form, set: &str) -> Vec<Key> {
        let lacks = |&key: &Key| {
            let is_needless = self.options.needs_no_errors && key.error_of().is_some();
            !is_needless
                && !self.options.settings.has(key)
                && self.candidates(form, key, set).is_empty()
        };
        form.required.iter().copied().filter(lacks).collect()
    }

    pub(super) fn complete_form(&self, set: &str) -> Option<&'static Form> {
        self.possible_forms().into_iter().find(|form| self.lacking(form, set).is_empty())
    }

    pub(super) fn nearest_form(&self, set: &str) -> Option<&'static Form> {
        let distance = |form: &&Form| {
            let lacking = self.lacking(form, set).len();
            let found = form.required.len() - lacking;
            let needs_intensity = form.is_flux() && self.options.unit() != Some(Scale::Flux);
            (form.required == [Snr], found == 0, needs_intensity, lacking as isize - found as isize)
        };
        self.possible_forms().into_iter().min_by_key(distance)
    }
}
