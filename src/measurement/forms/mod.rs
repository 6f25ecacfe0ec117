//! The forms in which a measurement can be given, and the one path from numbers to a measurement.

mod counts;
mod form;
mod intensity;
mod normalized;
mod polar;
mod stokes;

use super::given::Given;
use super::key_set::KeySet;
use super::vector::{Measurement, Origin};
use crate::choices::{Choices, Debiased};
use crate::error::Error;
use crate::key::Key;
pub(crate) use counts::COUNTS;
pub(crate) use form::{Form, Signal};
pub(crate) use normalized::{QU, QU_AND_ERRORS};
pub(crate) use polar::{DEGREE, DEGREE_AND_COUNTS};
pub(crate) use stokes::STOKES;

/// The forms of each signal. Of two that are both given, the earlier counts, and the inputs of the
/// later contradict it. If no error is given, the last form of a signal counts.
const BY_SIGNAL: [&[Form]; 4] = [
    &[DEGREE_AND_COUNTS, DEGREE],
    &[QU_AND_ERRORS, normalized::QU_AND_COUNTS, QU],
    &[intensity::INTENSITY],
    &[STOKES],
];

/// The forms that a table's columns can have, in order of preference. Stokes parameters come
/// first, since a degree may be debiased already.
#[cfg(any(test, feature = "app", feature = "cli"))]
pub(crate) const FORMS: [Form; 10] = [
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
        self.measurement(choices)?.corrected(&self.corrections()?)
    }

    /// The measurement as the instrument gave it: any debiasing is undone, and nothing is corrected.
    pub(crate) fn measurement(&self, choices: &Choices) -> Result<Measurement, Error> {
        let (keys, form) = (self.keys, self.keys.form());
        if let Some(stray) = keys.strays_in(form).next() {
            return Err(keys.contradiction(stray));
        }
        if choices.debiased != Debiased::No && !form.is_polar() {
            let cause = "applies only to a degree or a polarized intensity: q and u have no bias";
            return Err(Error::contradiction(Key::Debiased, cause));
        }
        let measurement = (form.reduce)(self, choices)?;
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
        let is_polar = self.errors.is_circle() && self.angle.is_some();
        let mut inputs = (if is_polar { DEGREE } else { QU_AND_ERRORS }.express)(self);
        inputs.retain(|&(key, value)| key != Key::Correlation || value.abs() > 1e-14);
        inputs
    }
}
