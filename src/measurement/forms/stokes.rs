//! The Stokes parameters I, Q and U, in any one unit.

use super::form::{Form, Signal};
use crate::choices::Choices;
use crate::distribution::covariance::ErrorEllipse;
use crate::error::Error;
use crate::key::Key::{self, *};
use crate::measurement::given::Given;
use crate::measurement::limits::{
    MAX_RELATIVE_ERROR_OF_I, check, check_shape, check_size, check_snr,
};
use crate::measurement::vector::{Measurement, Origin};
use crate::unit::{Scale, Unit};

pub(crate) const STOKES: Form = Form {
    label: "I, Q, U and their errors",
    signal: Signal::Stokes,
    inputs: &[StokesI, SigmaStokesI, StokesQ, SigmaStokesQ, StokesU, SigmaStokesU],
    required: &[StokesQ, StokesU, StokesI, SigmaStokesQ, SigmaStokesU],
    vector: [StokesQ, StokesU],
    errors: &[SigmaStokesQ, SigmaStokesU],
    reduce,
    express,
};

#[cfg(any(test, feature = "app", feature = "cli"))]
pub(super) const STOKES_FLUX: Form = Form {
    label: "Q and U as fluxes, without I",
    inputs: &[StokesQ, SigmaStokesQ, StokesU, SigmaStokesU],
    required: &[StokesQ, StokesU, SigmaStokesQ, SigmaStokesU],
    ..STOKES
};

impl Measurement {
    /// From the Stokes parameters `[I, Q, U]` and their independent errors, all in any one unit.
    /// `unit` is that of the results.
    pub fn from_stokes(stokes: [f64; 3], errors: [f64; 3], unit: Unit) -> Result<Self, Error> {
        let keys = [StokesI, StokesQ, StokesU, SigmaStokesI, SigmaStokesQ, SigmaStokesU];
        let given = keys.into_iter().zip(stokes.into_iter().chain(errors)).collect();
        reduce(&given, &Choices { unit: unit.into(), ..Choices::default() })
    }
}

/// Stokes I, by which Q and U are divided.
#[derive(Clone, Copy)]
pub(super) struct Divisor {
    value: f64,
    pub(super) relative_error: f64,
    pub(super) unit: Scale,
}

impl Divisor {
    /// A flux is not divided by I, so I is not even checked.
    pub(super) fn new(given: &Given, unit: Scale) -> Result<Self, Error> {
        let [value, error] = match unit {
            Scale::Flux => [1.0, 0.0],
            Scale::Percent | Scale::Fraction => given.numbers([StokesI, SigmaStokesI])?,
        };
        Ok(Self { value, relative_error: error / value, unit })
    }

    pub(super) fn share(self, key: Key, part: f64) -> Result<f64, Error> {
        Ok(check(key, part)? / self.value * self.unit.full().unwrap_or(1.0))
    }

    pub(super) fn error(self, key: Key, error: f64) -> Result<f64, Error> {
        check_size(key, self.share(key, error)?)
    }

    pub(super) fn origin(self) -> Origin {
        Origin {
            has_noisy_intensity: self.relative_error > MAX_RELATIVE_ERROR_OF_I,
            ..Origin::default()
        }
    }
}

fn reduce(given: &Given, choices: &Choices) -> Result<Measurement, Error> {
    let divisor = Divisor::new(given, choices.unit)?;
    let [q, u, sigma_q, sigma_u] = given.numbers([StokesQ, StokesU, SigmaStokesQ, SigmaStokesU])?;
    let [q, u] = [divisor.share(StokesQ, q)?, divisor.share(StokesU, u)?];
    let [null_q, null_u] =
        [divisor.error(SigmaStokesQ, sigma_q)?, divisor.error(SigmaStokesU, sigma_u)?];
    let smaller = if null_q < null_u { SigmaStokesQ } else { SigmaStokesU };
    let null_errors = check_shape(smaller, ErrorEllipse::new(null_q, null_u, 0.0))?;

    let larger = if q.abs() >= u.abs() { StokesQ } else { StokesU };
    if !q.hypot(u).is_finite() {
        check_snr(larger, f64::INFINITY)?;
    }
    let [blur_q, blur_u] = [q, u].map(|part| part * divisor.relative_error);
    let [sigma_q, sigma_u] = [null_q.hypot(blur_q), null_u.hypot(blur_u)];
    let ellipse = ErrorEllipse::new(sigma_q, sigma_u, (blur_q / sigma_q) * (blur_u / sigma_u));
    let ellipse = check_shape(SigmaStokesI, ellipse)?;
    let measurement = Measurement::cartesian(larger, [q, u], ellipse, divisor.unit)?;
    Ok(Measurement { null_errors, origin: divisor.origin(), ..measurement })
}

fn express(measurement: &Measurement) -> Vec<(Key, f64)> {
    let ([q, u], [sigma_q, sigma_u]) = (measurement.qu(), measurement.errors());
    let full = measurement.unit.full().unwrap_or(100.0);
    vec![
        (StokesI, full),
        (StokesQ, q),
        (StokesU, u),
        (SigmaStokesQ, sigma_q),
        (SigmaStokesU, sigma_u),
    ]
}
