//! Reads polcalc's own output to the same results.
//!
//! A table's rows record their inputs. Output without that record, such as format version 1,
//! is read from whichever of its columns give its results again.

use super::chooser::Chooser;
use super::forms::{FORMS, RECORDED};
use super::options::{self, Options};
use super::plan::{Earlier, Plan, Recorded};
use super::sample::Sample;
use super::used_column::UsedColumn;
use super::{cells, planner, record};
use crate::choices::Choices;
use crate::engine::results::Field;
use crate::key::Key;
use crate::table::message::{Message, Remedy};
use crate::table::read::Row;
use crate::text::inputs::Inputs;
use crate::text::number;
use crate::unit::{AngleRange, Scale};
use crate::{Analysis, Estimator, Level, Measurement, Prior};

/// A spreadsheet may have cut the numbers to fewer digits.
const TOLERANCE: f64 = 1e-6;
/// The columns are sought among this many that could lead a measurement.
const MAX_LEADERS: usize = 100;

/// None if polcalc did not write the table, or if the user has chosen its columns.
pub(super) fn plan(sample: &Sample, options: &Options) -> Option<Result<Plan, Message>> {
    let is_mapped = options.form.is_some_and(|form| *form != RECORDED)
        || Key::ALL.iter().any(|&key| key.is_measured() && options.settles(key));
    let output = OwnOutput { sample, options };
    let degree = output.find(Field::Degree.name()).filter(|_| !is_mapped)?;
    let earlier = Earlier { degree, notes: output.find(Field::Notes.name()), inputs: None };
    let plan = match output.find(record::INPUTS) {
        Some(index) => output.by_record(index, earlier),
        None => output.by_results(earlier),
    };
    Some(plan.map(|mut plan| {
        plan.notices.extend(planner::doubt_about_unit(sample, &plan));
        plan
    }))
}

struct OwnOutput<'a> {
    sample: &'a Sample,
    options: &'a Options,
}

impl OwnOutput<'_> {
    fn find(&self, name: &str) -> Option<usize> {
        let mut columns = self.sample.columns.iter();
        columns.rposition(|column| column.is_result && record::result_name(&column.name) == name)
    }

    fn number(&self, row: &Row, field: Field) -> Option<f64> {
        cells::value(&row.cells[self.find(field.name())?])
    }

    fn solved_rows(&self) -> impl Iterator<Item = &Row> {
        self.sample.rows.iter().filter(|row| self.number(row, Field::Degree).is_some())
    }

    fn by_record(&self, index: usize, earlier: Earlier) -> Result<Plan, Message> {
        let rows: Vec<Inputs> =
            self.sample.cells(index).filter_map(|cell| record::decode(&cell.text())).collect();
        let (mut settings, mut varying) = (self.options.settings.clone(), Vec::new());
        for key in options::row_settings().filter(|&key| !self.options.settles(key)) {
            let first = rows.first().and_then(|inputs| inputs.get(key));
            if rows.iter().any(|inputs| inputs.get(key) != first) {
                varying.push(key);
            } else if let Some(text) = first {
                settings.set(key, text);
            }
        }
        let mut plan = Plan::with_settings(&RECORDED, settings)?;
        let named = self.options.columns.iter().filter_map(|(&key, &index)| Some((key, index?)));
        plan.sources =
            named.map(|(key, index)| UsedColumn::new(self.sample, key, index, 1.0)).collect();
        let has_angle = !self.sample.is_whole
            || rows.iter().any(|inputs| inputs.has(Key::Angle) || !inputs.form().is_polar());
        let omitted = self.options.columns.keys().copied().collect();
        let recorded = Recorded {
            index,
            overrides: self.options.settings.clone(),
            omitted,
            varying,
            has_angle,
        };
        plan.earlier = Some(Earlier { inputs: Some(recorded), ..earlier });
        let text = format!(
            "polcalc wrote this table. Each row is computed again from its cell in {}, with the same \
             corrections and choices unless you give others. No other column is read.",
            self.sample.title(index)
        );
        plan.notices.push(Message::settled_by(text, Remedy::SomeColumn(Key::Degree)));
        Ok(plan)
    }

    fn by_results(&self, earlier: Earlier) -> Result<Plan, Message> {
        let mut options = self.own_columns().unwrap_or_else(|| self.result_columns(earlier.degree));
        // Today's estimator is the recommended one unless the output says that it could be chosen.
        let keeps_estimator =
            self.find(Field::Detected.name()).is_some() && !self.options.settles(Key::Prior);
        for key in [Key::Unit, Key::Level, Key::Prior, Key::DetectionLevel, Key::Estimator] {
            let index = self.find(key.name()).filter(|_| key != Key::Estimator || keeps_estimator);
            let Some(index) = index else { continue };
            let mut texts = self.solved_rows().map(|row| row.cells[index].text());
            match texts.next() {
                Some(first) if self.sample.is_whole && texts.all(|text| text == first) => {
                    options.settings.set(key, first)
                }
                _ => _ = options.columns.insert(key, Some(index)),
            }
        }
        let plan = self.attempt(&options, &earlier)?;
        let inferred = self.infer_choices(&plan);
        inferred
            .iter()
            .flat_map(Inputs::iter)
            .for_each(|(key, text)| options.settings.set(key, text));
        let is_same = self.gives_same_intervals(&self.attempt(&options, &earlier)?);
        for (key, text) in self.options.settings.iter() {
            options.columns.remove(&key);
            options.settings.set(key, text);
        }
        for (&key, &index) in &self.options.columns {
            options.settings.retain(|other| other != key || self.options.settings.has(key));
            options.columns.insert(key, index);
        }
        let mut plan = self.attempt(&options, &earlier)?;
        plan.notices = vec![match is_same {
            true => Message::new("polcalc wrote this table. It is read as it was then, at the same level and prior."),
            false => Message::settled_by(
                "polcalc wrote this table, but its intervals do not follow from degree, sigma and angle alone. \
                 If the errors of q and u were unequal, give their columns.",
                Remedy::SomeColumn(Key::Q),
            )
            .warning(),
        }];
        Ok(plan)
    }

    fn attempt(&self, options: &Options, earlier: &Earlier) -> Result<Plan, Message> {
        let plan = planner::attempt(self.sample, options).map_err(|question| question.message)?;
        Ok(Plan { earlier: Some(earlier.clone()), ..plan })
    }

    fn result_columns(&self, degree: usize) -> Options {
        let mut options = Options::default().with_column(Key::Degree, degree);
        options.columns.insert(Key::Sigma, self.find(Field::Sigma.name()));
        let angle = self.find(Field::Angle.name());
        options.columns.insert(
            Key::Angle,
            angle.filter(|&at| self.sample.columns[at].has_numbers || !self.sample.is_whole),
        );
        options
    }

    /// The options with which the table's own columns give the recorded degree, sigma and angle.
    fn own_columns(&self) -> Option<Options> {
        // Format version 1 knew no corrections, whatever its columns were called.
        let mut plain = Options::default();
        plain.columns.extend(
            options::row_settings().filter(|key| key.is_correction()).map(|key| (key, None)),
        );
        let chooser = Chooser::new(self.sample, &plain);
        let columns = &self.sample.columns;
        let leaders = FORMS.iter().flat_map(|form| {
            let leads = move |&at: &usize| {
                columns[at].has_numbers
                    && !columns[at].is_result
                    && chooser.fits(form.required[0], at)
            };
            (0..columns.len()).filter(leads).map(move |index| (form, index))
        });
        let mut variants = leaders.take(MAX_LEADERS).flat_map(|(form, index)| {
            let options =
                Options { form: Some(form), ..plain.with_column(form.required[0], index) };
            let (mut in_fractions, mut uncorrelated) = (options.clone(), options.clone());
            in_fractions.settings.set(Key::Unit, Scale::Fraction.name());
            uncorrelated.columns.insert(Key::Covariance, None);
            [options, in_fractions, uncorrelated]
        });
        variants.find(|options| {
            planner::attempt(self.sample, options).is_ok_and(|plan| self.gives_same_values(&plan))
        })
    }

    fn gives_same_values(&self, plan: &Plan) -> bool {
        let is_same = |row: &Row| {
            let Some((raw, _)) = plan.measure(row) else { return false };
            let angle = raw.angle.filter(|_| !raw.origin.has_default_angle);
            let is_same_angle = match (angle, self.number(row, Field::Angle)) {
                (Some(own), Some(then)) => {
                    AngleRange::Signed.fold(own - then).abs() < 180.0 * TOLERANCE
                }
                (own, then) => own == then,
            };
            self.is_close(row, Field::Degree, raw.degree)
                && self.is_close(row, Field::Sigma, raw.sigma())
                && is_same_angle
        };
        self.solved_rows().next().is_some() && self.solved_rows().all(is_same)
    }

    fn is_close(&self, row: &Row, field: Field, value: f64) -> bool {
        self.number(row, field).is_none_or(|then| (value - then).abs() <= TOLERANCE * then.abs())
    }

    fn gives_same_intervals(&self, plan: &Plan) -> bool {
        self.solved_rows().take(10).all(|row| {
            let analysis =
                plan.measure(row).and_then(|(own, choices)| Analysis::with(own, &choices).ok());
            analysis.is_some_and(|own| {
                self.is_close(row, Field::CredibleUpper, own.credible().upper)
                    && self.is_close(row, Field::Mdp99, own.mdp99())
            })
        })
    }

    /// The range of the angles, and the prior and the level where no column holds them.
    fn infer_choices(&self, plan: &Plan) -> Option<Inputs> {
        let mut inferred = Inputs::default();
        let is_open = |key| !plan.settings.has(key) && !plan.varies(key);
        let angles = [Field::Angle, Field::AngleLower, Field::AngleUpper];
        let is_signed = |row: &Row| {
            angles.iter().any(|&field| self.number(row, field).is_some_and(|angle| angle < 0.0))
        };
        if is_open(Key::AngleRange) && self.solved_rows().any(is_signed) {
            inferred.set(Key::AngleRange, AngleRange::Signed.name());
        }
        // The weakest row depends most on the prior.
        let measured = self.solved_rows().filter_map(|row| Some((row, plan.measure(row)?)));
        let (row, (mut measurement, mut choices)) =
            measured.min_by(|a, b| a.1.0.snr.total_cmp(&b.1.0.snr))?;
        let estimator = row.cells[self.find(Field::Estimator.name())?].text();
        if is_open(Key::Prior) && estimator == Estimator::PosteriorMode.name() {
            let in_fractions = Measurement { unit: Scale::Fraction, ..measurement };
            let mut guesses = vec![(measurement, Prior::Bounded), (measurement, Prior::Jeffreys)];
            guesses.extend(plan.is_unit_assumed().then_some((in_fractions, Prior::Bounded)));
            let miss = |&(measurement, prior): &(Measurement, Prior)| {
                let mean = Analysis::new(measurement, choices.level, prior)
                    .ok()
                    .map(|own| own.posterior_mean());
                mean.zip(self.number(row, Field::PosteriorMean))
                    .map_or(f64::INFINITY, |(own, then)| (own / then - 1.0).abs().max(1e-9))
            };
            (measurement, choices.prior) =
                guesses.into_iter().min_by(|a, b| miss(a).total_cmp(&miss(b)))?;
            inferred.set(Key::Prior, choices.prior.name());
            if measurement.unit != choices.unit {
                inferred.set(Key::Unit, measurement.unit.name());
            }
        }
        let limit = self.number(row, Field::UpperLimit).filter(|_| is_open(Key::Level));
        let level = limit.and_then(|limit| level_of(measurement, &choices, limit));
        level.into_iter().for_each(|level| inferred.set(Key::Level, level));
        Some(inferred)
    }
}

/// The level at which the upper limit is `limit`, if that is one that a person would type.
fn level_of(measurement: Measurement, choices: &Choices, limit: f64) -> Option<String> {
    let limit_at = |level| {
        Some(Analysis::with(measurement, &Choices { level, ..*choices }).ok()?.upper_limit())
    };
    let (mut lower, mut upper) = (Level::from_probability(0.5)?.sigmas(), 5.0);
    while upper - lower > 1e-7 {
        let middle = 0.5 * (lower + upper);
        if limit_at(Level::sigma(middle))? < limit { lower = middle } else { upper = middle }
    }
    let rounded = |value: f64, places: i32| {
        number::tidy((value * 10_f64.powi(places)).round() / 10_f64.powi(places))
    };
    let in_sigmas = rounded(lower, 2) + "sigma";
    let probabilities = (2..=8).map(|places| rounded(Level::sigma(lower).probability(), places));
    [in_sigmas].into_iter().chain(probabilities).find(|text| {
        number::parse_level(text).is_ok_and(|level| (level.sigmas() - lower).abs() < 1e-5)
    })
}
