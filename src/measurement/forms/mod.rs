//! The forms in which a measurement can be given, and the one path from numbers to a measurement.

mod counts;
mod form;
mod intensity;
mod normalized;
mod polar;
mod readings;
mod stokes;

use std::f64::consts::FRAC_1_SQRT_2;

use super::given::Given;
use super::key_set::KeySet;
use super::vector::{Measurement, Origin};
use crate::choices::{Choices, Debiased};
use crate::error::Error;
use crate::inference::sampling::Sampling;
use crate::key::Key;
pub(crate) use counts::COUNTS;
pub(crate) use form::{Form, Signal};
pub(crate) use normalized::{QU, QU_AND_ERRORS};
pub(crate) use polar::{DEGREE, DEGREE_AND_COUNTS};
#[cfg(any(test, feature = "app", feature = "cli"))]
pub(crate) use readings::Setup;
pub(crate) use readings::{ONE_BEAM, Readings, TWO_BEAMS};
pub(crate) use stokes::STOKES;

/// The forms of each signal. Of two that are both given, the earlier counts, and the inputs of the
/// later contradict it. If no error is given, the last form of a signal counts.
const BY_SIGNAL: [&[Form]; 5] = [
    &[DEGREE_AND_COUNTS, DEGREE],
    &[QU_AND_ERRORS, normalized::QU_AND_COUNTS, QU],
    &[intensity::INTENSITY],
    &[stokes::STOKES_AND_SIGMA, STOKES],
    &[TWO_BEAMS, ONE_BEAM],
];

/// The forms that a table's columns can have, in order of preference. Stokes parameters come
/// first, since a degree may be debiased already.
#[cfg(any(test, feature = "app", feature = "cli"))]
pub(crate) const FORMS: [Form; 12] = [
    QU_AND_ERRORS,
    STOKES,
    DEGREE,
    QU,
    DEGREE_AND_COUNTS,
    normalized::QU_AND_COUNTS,
    intensity::INTENSITY,
    polar::SNR,
    stokes::STOKES_FLUX,
    intensity::INTENSITY_FLUX,
    stokes::STOKES_AND_SIGMA,
    stokes::STOKES_FLUX_AND_SIGMA,
];

impl KeySet {
    /// The form that the inputs point to.
    pub(crate) fn form(self) -> &'static Form {
        let by_errors = |forms: &'static [Form]| {
            let given = forms.iter().find(|form| self.first_of(form.errors).is_some());
            given.unwrap_or(&forms[forms.len() - 1])
        };
        // Only a polar form has snr, and that comes first. An angle belongs to several forms.
        let has_vector = |form: &&Form| {
            self.has(Key::Snr) || form.vector.iter().any(|&key| key != Key::Angle && self.has(key))
        };
        let forms = || BY_SIGNAL.into_iter().map(by_errors);
        let nearest = || {
            forms()
                .rev()
                .min_by_key(|form| (self.strays_in(form).count(), form.signal != Signal::Polar))
        };
        forms().find(has_vector).or_else(nearest).unwrap_or(&DEGREE)
    }

    /// Whether an input of the measurement itself is in percent, or a fraction.
    pub(crate) fn has_unit(self) -> bool {
        self.iter().any(|key| key.is_measured() && self.form().takes_unit(key))
    }

    /// The keys of a measurement that have no place in that form.
    pub(crate) fn strays(self) -> impl Iterator<Item = Key> {
        self.strays_in(self.form())
    }

    fn strays_in(self, form: &'static Form) -> impl Iterator<Item = Key> {
        let is_doubled = move |key| key == Key::Covariance && self.has(Key::Correlation);
        self.iter().filter(move |&key| {
            key.is_measured() && (!form.inputs.contains(&key) || is_doubled(key))
        })
    }

    /// Why a stray key has no place.
    pub(crate) fn contradiction(self, stray: Key) -> Error {
        let form = self.form();
        if form.inputs.contains(&stray) {
            let cause = "cannot be combined with correlation: give one of the two";
            return Error::contradiction(stray, cause);
        }
        let is_error = stray == Key::Sigma || COUNTS.contains(&stray);
        let rivals =
            [if is_error { form.errors } else { &[] }, &[Key::Snr], &form.vector, form.inputs];
        let rival = rivals.into_iter().find_map(|keys| self.first_of(keys));
        let rival = rival.unwrap_or(form.vector[0]).name();
        let cause = format!("cannot be combined with {rival}: give the measurement in one form");
        Error::contradiction(stray, cause)
    }
}

impl Given {
    /// The measurement with its corrections applied.
    pub(crate) fn corrected(&self, choices: &Choices) -> Result<Measurement, Error> {
        self.measurement(choices)?.corrected(&self.corrections(choices)?)
    }

    /// The measurement as the instrument gave it: any debiasing is undone, and nothing is corrected.
    pub(crate) fn measurement(&self, choices: &Choices) -> Result<Measurement, Error> {
        let form = self.keys.form();
        if choices.noise.is_some() && form.signal != Signal::Readings {
            return Err(Error::contradiction(Key::Noise, "applies only to readings"));
        }
        self.check(form, choices)?;
        self.completed(form, (form.reduce)(&self.pooled(form), choices)?, choices)
    }

    /// The same from readings. These numbers say what holds for all of them.
    pub(crate) fn fitted(
        &self,
        readings: &Readings,
        choices: &Choices,
    ) -> Result<Measurement, Error> {
        let form = self.keys.form();
        self.check(form, choices)?;
        self.completed(form, readings.reduce(choices)?, choices)
    }

    /// Refuses what contradicts the form.
    pub(crate) fn check(&self, form: &'static Form, choices: &Choices) -> Result<(), Error> {
        let keys = self.keys;
        if let Some(stray) = keys.strays_in(form).next() {
            return Err(keys.contradiction(stray));
        }
        if choices.debiased != Debiased::No && !form.is_polar() {
            let cause = "applies only to a degree or a polarized intensity: q and u have no bias";
            return Err(Error::contradiction(Key::Debiased, cause));
        }
        Ok(())
    }

    /// With what is known of how it came about.
    fn completed(
        &self,
        form: &Form,
        measurement: Measurement,
        choices: &Choices,
    ) -> Result<Measurement, Error> {
        let (keys, measurement) = (self.keys, self.with_sampling(measurement)?);
        let origin = Origin {
            has_default_angle: form.is_polar() && !keys.has(Key::Angle),
            has_default_sigma: form.errors == [Key::Sigma] && !keys.has(Key::Sigma),
            is_from_counts: form.errors == COUNTS,
            debiased: choices.debiased,
            ..measurement.origin
        };
        let looks_like_fraction = choices.is_unit_assumed && self.looks_like_fraction(&measurement);
        Ok(Measurement { origin: Origin { looks_like_fraction, ..origin }, ..measurement })
    }

    /// With `repeats`, the errors of q and u are pooled: two scatters of a few values each differ by
    /// chance, and would fake detections.
    fn pooled(mut self, form: &Form) -> Self {
        if !self.keys.has(Key::Repeats) {
            return self;
        }
        if let [first, second] = *form.errors
            && let (Some(own @ 0.0..), Some(other @ 0.0..)) = (self.get(first), self.get(second))
        {
            form.errors.iter().for_each(|&key| self.set(key, own.hypot(other) * FRAC_1_SQRT_2));
        }
        self.keys
            .first_of(&[Key::Correlation, Key::Covariance])
            .into_iter()
            .for_each(|key| self.set(key, 0.0));
        self
    }

    /// With what `repeats`, `dof` and `trials` say.
    fn with_sampling(&self, measurement: Measurement) -> Result<Measurement, Error> {
        let given = |key| self.get(key).map(|_| self.number(key)).transpose();
        let (repeats, dof) = (given(Key::Repeats)?, given(Key::Dof)?);
        if let Some(key) = self.keys.first_of(&[Key::Dof, Key::Repeats])
            && let Some(rival) =
                self.keys.first_of(&[Key::Counts, Key::Repeats]).filter(|&it| it != key)
        {
            let cause = format!(
                "cannot be combined with {}: say in one way how well the errors are known",
                rival.name()
            );
            return Err(Error::contradiction(key, cause));
        }
        if repeats.is_some() && measurement.origin.fit.is_some() {
            return Err(Error::contradiction(
                Key::Repeats,
                "cannot be combined with readings: list every repeat, or give dof",
            ));
        }
        let dof = repeats.map(|repeats| 2.0 * repeats - 2.0).or(dof).or(measurement.sampling.dof);
        let sampling = Sampling { dof, trials: self.number(Key::Trials)? };
        Ok(Measurement {
            sampling,
            origin: Origin { repeats, ..measurement.origin },
            ..measurement
        })
    }

    /// Percentages this small are rare, while fractions typically are. It is only ever a hint.
    fn looks_like_fraction(&self, measurement: &Measurement) -> bool {
        let is_small = match self.keys.has(Key::Counts) {
            true => measurement.degree > 0.0 && measurement.degree < 1.0 && measurement.snr < 0.1,
            false => may_be_fractions(measurement.degree, measurement.sigma()),
        };
        is_small && self.keys.has_unit()
    }
}

/// Whether a degree and its error are unusually small as percentages.
pub(crate) fn may_be_fractions(degree: f64, sigma: f64) -> bool {
    (degree < 1.0) & (sigma < 0.05)
}

#[cfg(any(test, feature = "app", feature = "cli"))]
impl Measurement {
    /// The simplest inputs that give it.
    pub(crate) fn simplest_inputs(&self) -> Vec<(Key, f64)> {
        let form = match () {
            () if self.intensity.relative_error > 0.0 => STOKES,
            () if self.errors.is_circle() && self.angle.is_some() => DEGREE,
            () => QU_AND_ERRORS,
        };
        let mut inputs = (form.express)(self);
        inputs.retain(|&(key, value)| key != Key::Correlation || value.abs() > 1e-14);
        inputs.extend(self.sampling.dof.map(|dof| (Key::Dof, dof)));
        inputs.extend((self.sampling.trials > 1.0).then_some((Key::Trials, self.sampling.trials)));
        inputs
    }
}
