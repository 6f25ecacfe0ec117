//! The Stokes parameters I, Q and U, in any one unit.

use super::form::{Form, Signal};
use crate::choices::Choices;
use crate::distribution::covariance::ErrorEllipse;
use crate::error::Error;
use crate::key::Key::{self, *};
use crate::measurement::given::Given;
use crate::measurement::limits::{check_shape, check_size};
use crate::measurement::vector::{Intensity, Measurement};
use crate::unit::{Scale, Unit};

pub(crate) const STOKES: Form = Form {
    label: "I, Q, U and their errors",
    signal: Signal::Stokes,
    inputs: &[StokesI, SigmaStokesI, StokesQ, SigmaStokesQ, StokesU, SigmaStokesU, Correlation],
    required: &[StokesQ, StokesU, StokesI, SigmaStokesQ, SigmaStokesU],
    vector: [StokesQ, StokesU],
    errors: &[SigmaStokesQ, SigmaStokesU],
    reduce,
    express,
};

pub(super) const STOKES_AND_SIGMA: Form = Form {
    label: "I, Q, U and one error",
    inputs: &[StokesI, SigmaStokesI, StokesQ, StokesU, Sigma, Correlation],
    required: &[StokesQ, StokesU, StokesI, Sigma],
    errors: &[Sigma],
    ..STOKES
};

#[cfg(any(test, feature = "app", feature = "cli"))]
pub(super) const STOKES_FLUX_AND_SIGMA: Form = Form {
    label: "Q, U and one error, without I",
    inputs: &[StokesQ, StokesU, Sigma, Correlation],
    required: &[StokesQ, StokesU, Sigma],
    ..STOKES_AND_SIGMA
};

#[cfg(any(test, feature = "app", feature = "cli"))]
pub(super) const STOKES_FLUX: Form = Form {
    label: "Q and U as fluxes, without I",
    inputs: &[StokesQ, SigmaStokesQ, StokesU, SigmaStokesU, Correlation],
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

impl Intensity {
    /// A flux is not divided by I, so I is not even checked.
    pub(super) fn new(given: &Given, unit: Scale) -> Result<Self, Error> {
        if unit == Scale::Flux {
            return Ok(Self::ONE);
        }
        let [value, error] = given.numbers([StokesI, SigmaStokesI])?;
        Ok(Self { value, relative_error: error / value })
    }

    /// Q, U or an error of theirs, over I.
    pub(super) fn share(self, part: f64, unit: Scale) -> f64 {
        part / self.value * unit.full().unwrap_or(1.0)
    }
}

fn reduce(given: &Given, &Choices { unit, .. }: &Choices) -> Result<Measurement, Error> {
    let intensity = Intensity::new(given, unit)?;
    let [q, u] = given.numbers([StokesQ, StokesU])?.map(|part| intensity.share(part, unit));
    let keys = if given.keys.has(Sigma) { [Sigma; 2] } else { [SigmaStokesQ, SigmaStokesU] };
    let error = |key| check_size(key, intensity.share(given.number(key)?, unit));
    let (sigma_q, sigma_u) = (error(keys[0])?, error(keys[1])?);
    check_shape(keys[usize::from(sigma_q >= sigma_u)], ErrorEllipse::new(sigma_q, sigma_u, 0.0))?;
    let errors = ErrorEllipse::new(sigma_q, sigma_u, given.number(Correlation)?);
    let larger = if q.abs() >= u.abs() { StokesQ } else { StokesU };
    let errors = check_shape(Correlation, errors)?;
    Measurement::cartesian(larger, [q, u], errors, unit)?.with_errors(errors, intensity)
}

fn express(measurement: &Measurement) -> Vec<(Key, f64)> {
    let ([q, u], full) = (measurement.qu(), measurement.unit.full().unwrap_or(100.0));
    let [sigma_q, sigma_u, correlation] = measurement.null_errors.components();
    let mut inputs = vec![
        (StokesI, full),
        (StokesQ, q),
        (StokesU, u),
        (SigmaStokesQ, sigma_q),
        (SigmaStokesU, sigma_u),
    ];
    let optional =
        [(SigmaStokesI, full * measurement.intensity.relative_error), (Correlation, correlation)];
    inputs.extend(optional.into_iter().filter(|(_, value)| value.abs() > 1e-14));
    inputs
}
