//! Where the chosen columns could be read in another way.

use super::choice::Choice;
use super::chooser::Chooser;
use super::column::ColumnMeaning;
use super::cross_check::CrossCheck;
use super::sample::median;
use super::{cells, debiasing, pipelines};
use crate::choices::Debiased as Method;
use crate::key::Key::{self, *};
use crate::table::message::{Message, Remedy};
use crate::table::notation::names::{self, Observable};
use crate::table::notation::spreads;
use crate::table::notation::units::StatedUnit;
use crate::text::number::quoted;
use crate::unit::Scale;

const CORRELATED: [&str; 4] = ["rho", "ρ", "corr", "cov"];
/// What RMTable's `pol_bias` holds where nothing was debiased.
const NOT_DEBIASED: [&str; 4] = ["none", "no", "unknown", "not described"];
/// How RMTable's `pol_bias` cites the method `george`.
const GEORGE: &str = "2012PASA...29..214G";
const MAGNITUDES: std::ops::Range<f64> = 2.0..30.0;
/// With fewer rows, values may be round by chance.
const MIN_ROWS_FOR_ROUNDING: usize = 5;

pub(super) struct Assumptions<'a> {
    pub(super) chooser: &'a Chooser<'a>,
    pub(super) choice: &'a Choice,
}

impl Assumptions<'_> {
    pub(super) fn messages(&self, cross_check: Option<&CrossCheck>) -> Vec<Message> {
        // The table's own degree shows that its Stokes parameters are read rightly.
        let is_confirmed = cross_check.is_some_and(|check| check.is_confirmed(self.chooser.sample));
        let messages = [
            self.normalization().filter(|_| !is_confirmed),
            self.exact_intensity(is_confirmed),
            self.debiased(cross_check),
            self.coarse_degree(),
            self.error_after_other(),
            self.unusual_error(),
            self.scale_beside_percent(),
            self.shared(Sigma),
            self.shared(Angle),
            self.correlation(),
            self.no_sigma(),
            self.open_factor(),
            self.flawed_error(),
        ];
        messages.into_iter().flatten().collect()
    }

    /// The column for the key, unless the user named it.
    fn guessed(&self, key: Key) -> Option<usize> {
        self.choice.column(key).filter(|_| !self.chooser.options.settles(key))
    }

    fn column(&self, index: usize) -> &ColumnMeaning {
        &self.chooser.sample.columns[index]
    }

    fn title(&self, index: usize) -> String {
        self.chooser.sample.title(index)
    }

    fn normalization(&self) -> Option<Message> {
        let q = self.guessed(U).and(self.guessed(Q))?;
        let column = self.column(q);
        if column.unit.is_some()
            || !column.is(Observable::Q)
            || self.chooser.options.unit() == Some(Scale::Flux)
        {
            return None;
        }
        if column.name.contains('Q') {
            let text = "There is no column of I, so Q and U are taken as normalized.";
            return Some(Message::settled_by(text, Remedy::SomeColumn(StokesI)));
        }
        let columns = &self.chooser.sample.columns;
        let has_capital =
            columns.iter().any(|other| other.is(Observable::Q) && other.name.contains('Q'));
        let text = "The small letters q and u are taken as normalized, and are not divided by I.";
        let intensity = self.chooser.intensity(&self.choice.set).filter(|_| !has_capital);
        intensity.map(|_| Message::settled_by(text, Remedy::SomeColumn(StokesQ)))
    }

    fn exact_intensity(&self, is_confirmed: bool) -> Option<Message> {
        let intensity =
            self.guessed(StokesI).filter(|_| self.choice.column(SigmaStokesI).is_none())?;
        let divided =
            if self.choice.form.is_polar() { "The polarized intensity is" } else { "Q and U are" };
        let text =
            format!("{divided} divided by {}, which is taken as exact.", self.title(intensity));
        // Without a unit, I may be a magnitude beside Q and U that are normalized.
        let has_no_unit = |at: usize| self.column(at).unit.is_none();
        let stokes = self.guessed(StokesQ).zip(self.guessed(StokesU));
        let typical = median(self.chooser.sample.numbers(intensity)).unwrap_or(0.0);
        let may_be_magnitude =
            !is_confirmed && has_no_unit(intensity) && MAGNITUDES.contains(&typical);
        let Some((q, u)) = stokes.filter(|&(q, _)| has_no_unit(q) && may_be_magnitude) else {
            return Some(Message::settled_by(text, Remedy::SomeColumn(SigmaStokesI)));
        };
        let text =
            text + " That is wrong if it is a magnitude, and Q and U are normalized already.";
        let remedies = vec![self.chooser.sample.take(Q, q), self.chooser.sample.take(U, u)];
        Some(Message { remedies, ..Message::new(text) })
    }

    fn debiased(&self, cross_check: Option<&CrossCheck>) -> Option<Message> {
        let (sample, choice) = (self.chooser.sample, self.choice);
        let index = choice.column(Degree).or(choice.column(PolarizedIntensity))?;
        if self.chooser.options.settles(Debiased) || choice.column(Debiased).is_some() {
            return None;
        }
        let (column, name) = (self.column(index), self.title(index));
        if let Some(method) = column.method {
            let text =
                format!("{name} is debiased already ({}), so that is undone first.", method.name());
            return Some(Message::new(text));
        }
        let from_sibling =
            || (0..sample.columns.len()).find_map(|raw| debiasing::method_from(sample, raw, index));
        let method = cross_check.and_then(|check| check.method).or_else(from_sibling);
        let has_zeros =
            || choice.column(Sigma).is_some_and(|sigma| debiasing::has_zeros(sample, index, sigma));
        let evidence = match method {
            Some(Method::No) => return None,
            Some(method) => {
                format!("it equals the {} estimate from the table's other columns", method.name())
            }
            None if column.is_derived() => "its name or description says so".into(),
            None => self
                .stated_debiasing()
                .or_else(|| has_zeros().then(|| "it is exactly zero in some rows".into()))?,
        };
        let method = method.or_else(|| self.is_by_george().then_some(Method::George));
        let advice = if method.is_some() {
            ""
        } else {
            " The method can be ebal, which is √(P² − σ²), mas or george."
        };
        let text = format!(
            "{name} looks debiased already: {evidence}. Weak results come out too low unless that is undone.{advice}"
        );
        let remedy = method.map_or(Remedy::SomeSetting(Debiased), |method| {
            Remedy::Setting(Debiased, method.name())
        });
        Some(Message::settled_by(text, remedy).warning())
    }

    fn bias_column(&self) -> Option<usize> {
        let sample = self.chooser.sample;
        let of_pipeline = sample.pipeline.and_then(|known| known.bias_column);
        sample.columns.iter().position(|column| {
            column.key == Some(Debiased) || of_pipeline == Some(&pipelines::letters(&column.name))
        })
    }

    /// Whether every row cites George, Stil & Keller (2012) for its debiasing.
    fn is_by_george(&self) -> bool {
        let cites =
            |index| self.chooser.sample.cells(index).all(|cell| cell.text().trim() == GEORGE);
        self.bias_column().is_some_and(cites)
    }

    /// A column that speaks of debiasing, but names no method that polcalc knows: `debiased = yes`.
    fn stated_debiasing(&self) -> Option<String> {
        let (sample, index) = (self.chooser.sample, self.bias_column()?);
        let texts =
            sample.cells(index).filter(|cell| !cells::is_missing(cell) && cell.number().is_none());
        let said = texts.map(|cell| cell.text().trim().to_owned()).find(|text| {
            !NOT_DEBIASED.contains(&text.to_lowercase().as_str())
                && !text.eq_ignore_ascii_case("false")
        })?;
        Some(format!("{} says {}", self.title(index), quoted(&said)))
    }

    fn coarse_degree(&self) -> Option<Message> {
        let sample = self.chooser.sample;
        let (degree, sigma) = (self.choice.column(Degree)?, self.choice.column(Sigma)?);
        let rounding = sample.rounding(degree);
        let errors = || sample.numbers(sigma).filter(|&sigma| sigma > 0.0);
        let is_coarse = self.column(degree).unit == self.column(sigma).unit
            && errors().count() >= MIN_ROWS_FOR_ROUNDING
            && rounding > 2.0 * median(errors())?;
        let text = format!(
            "{} is rounded by more than its error, so the intervals are too narrow.",
            self.title(degree)
        );
        let finer = self.polarized_intensity();
        is_coarse.then(|| {
            Message { remedies: finer.into_iter().collect(), ..Message::new(text) }.warning()
        })
    }

    fn error_after_other(&self) -> Option<Message> {
        let sigma =
            self.guessed(Sigma).filter(|&sigma| self.column(sigma).is(Observable::Sigma))?;
        let before = sigma.checked_sub(1)?;
        let other = match self.column(before) {
            _ if self.choice.column(Angle) == Some(before) => "the angle".into(),
            _ if self.choice.columns.iter().any(|&(_, index)| index == before) => return None,
            column if column.has_numbers && !column.is_polarimetric() => self.title(before),
            _ => return None,
        };
        let name = self.title(sigma);
        let text =
            format!("{name} is taken as the error of the degree, though it follows {other}.");
        Some(Message::settled_by(text, Remedy::SomeColumn(Sigma)))
    }

    /// A factor that all intensities share cancels, and needs no warning.
    fn open_factor(&self) -> Option<Message> {
        let measured = || self.choice.columns.iter().filter(|(key, _)| key.is_measured());
        let values = || measured().filter(|(key, _)| key.error_of().is_none() && *key != Angle);
        let cancels = self.choice.column(StokesI).is_some()
            && values().all(|&(_, at)| self.column(at).has_open_factor);
        let &(_, index) = measured()
            .find(|&&(key, at)| self.column(at).has_open_factor && (key == Angle || !cancels))?;
        let text = format!(
            "The name or description of {} speaks of a factor, which is not applied. If the numbers are scaled, give the column a unit such as “0.01 %” or “0.1 deg”.",
            self.title(index)
        );
        Some(Message::new(text).warning())
    }

    fn flawed_error(&self) -> Option<Message> {
        let (sample, sigma) = (self.chooser.sample, self.choice.column(Sigma)?);
        let pipeline = sample.pipeline?;
        let text = format!(
            "In the tables of {}, {} {}. The polarized intensity and its error are safer.",
            pipeline.name,
            self.title(sigma),
            pipeline.flaw(self.column(sigma))?
        );
        let remedies = self.polarized_intensity().into_iter().collect();
        Some(Message { remedies, ..Message::new(text) }.warning())
    }

    /// The remedy of taking the polarized intensity in place of the degree.
    fn polarized_intensity(&self) -> Option<Remedy> {
        let sample = self.chooser.sample;
        let is_intensity = |column: &ColumnMeaning| {
            column.is(Observable::PolarizedIntensity) && !column.is_derived()
        };
        Some(sample.take(PolarizedIntensity, sample.columns.iter().position(is_intensity)?))
    }

    fn unusual_error(&self) -> Option<Message> {
        let mut errors = self.choice.columns.iter().filter(|(key, _)| key.error_of().is_some());
        errors.find_map(|&(_, index)| {
            let declared = &self.chooser.sample.heading.columns[index];
            // The description of a value says nothing of the error beside it.
            let description = if self.column(index).holds_errors { "" } else { &declared.description };
            let spread = spreads::unusual(&declared.name, description)?;
            let text = format!(
                "The errors in {} are taken as 1σ, but the table speaks of {spread}. If that is what they are, convert them first.",
                self.title(index)
            );
            Some(Message::new(text).warning())
        })
    }

    /// Beside `P (%)`, the error `e_P ×100` may be a hundred times the fraction or the percentage.
    fn scale_beside_percent(&self) -> Option<Message> {
        let leader = self.choice.leader()?;
        let has_bare_scale = |index: usize| {
            let name = &self.column(index).name;
            name.contains('1')
                && !name.contains('%')
                && names::interpret(name).1.is_some_and(|unit| unit.ratio().is_some())
        };
        let is_percent =
            self.column(leader).unit == Some(StatedUnit::PERCENT) && !has_bare_scale(leader);
        let mut errors = self.choice.columns.iter().filter(|(key, _)| key.error_of().is_some());
        let &(_, error) = errors.find(|&&(_, index)| is_percent && has_bare_scale(index))?;
        let [error, value] = [error, leader].map(|index| self.title(index));
        let text = format!(
            "The scale of {error} is taken as that of a fraction, though {value} is in percent. If it scales percent, head the column as in “e_P (0.01 %)”."
        );
        Some(Message::new(text).warning())
    }

    /// In `P_B P_V PA`, one angle or error is taken for both degrees.
    fn shared(&self, key: Key) -> Option<Message> {
        let (index, leader) = (self.guessed(key)?, self.choice.leader()?);
        let rivals = self.chooser.rivals_of(leader);
        let is_outside = rivals.iter().all(|&rival| (rival < index) == (leader < index));
        let is_unmarked = self.column(index).error_of.is_none()
            && self.column(index).set() != self.column(leader).set();
        let rival = rivals.first().filter(|_| is_outside && is_unmarked)?;
        let [name, own, other] = [index, leader, *rival].map(|index| self.title(index));
        let text = format!("{name} is taken to hold for both {own} and {other}.");
        Some(Message::settled_by(text, Remedy::SomeColumn(key)))
    }

    fn correlation(&self) -> Option<Message> {
        let is_settled =
            |key| self.choice.column(key).is_some() || self.chooser.options.settles(key);
        if self.choice.form.is_polar() || is_settled(Correlation) || is_settled(Covariance) {
            return None;
        }
        let may_correlate = |column: &ColumnMeaning| {
            let name = column.name.to_lowercase();
            column.has_numbers
                && (column.is(Observable::Covariance)
                    || CORRELATED.iter().any(|start| name.starts_with(start)))
        };
        let index = self.chooser.sample.columns.iter().position(may_correlate)?;
        let text = format!(
            "{} is not used: the errors of q and u are taken as uncorrelated.",
            self.title(index)
        );
        let key = if self.column(index).name.to_lowercase().contains("cov") {
            Covariance
        } else {
            Correlation
        };
        let remedies =
            self.choice.form.has(key).then_some(Remedy::SomeColumn(key)).into_iter().collect();
        Some(Message { remedies, ..Message::new(text) })
    }

    fn no_sigma(&self) -> Option<Message> {
        let has_sigma =
            self.choice.column(Sigma).is_some() || self.chooser.options.settings.has(Sigma);
        let text = "There is no σ, so degrees come out in units of σ.";
        self.choice
            .column(Snr)
            .filter(|_| !has_sigma)
            .map(|_| Message::settled_by(text, Remedy::SomeColumn(Sigma)))
    }
}
