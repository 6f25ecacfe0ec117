//! A degree or a signal-to-noise ratio, and an angle.

use super::counts::{self, COUNTS};
use super::form::{Form, Signal};
use crate::choices::Choices;
use crate::distribution::covariance::ErrorEllipse;
use crate::error::Error;
use crate::key::Key::{self, *};
use crate::measurement::debiased;
use crate::measurement::given::Given;
use crate::measurement::limits::check;
use crate::measurement::vector::Measurement;
use crate::unit::{Scale, Unit};

pub(crate) const DEGREE: Form = Form {
    label: "Degree and its error",
    signal: Signal::Polar,
    inputs: &[Snr, Sigma, Degree, Angle],
    required: &[Degree, Sigma],
    vector: [Degree, Angle],
    errors: &[Sigma],
    reduce,
    express: |it| [&vector(it)[..], &[(Sigma, it.sigma())]].concat(),
};

pub(crate) const DEGREE_AND_COUNTS: Form = Form {
    label: "Degree and counts",
    inputs: &[Snr, Degree, Angle, Counts, Background, Modulation],
    required: &[Degree, Counts, Modulation],
    errors: COUNTS,
    express: |it| counts::express(vector(it), it),
    ..DEGREE
};

#[cfg(any(test, feature = "app", feature = "cli"))]
pub(super) const SNR: Form = Form { label: "Signal-to-noise", required: &[Snr], ..DEGREE };

impl Measurement {
    /// From the measured degree, the error of q and of u, and the angle in degrees.
    pub fn from_degree(degree: f64, sigma: f64, angle: f64, unit: Unit) -> Result<Self, Error> {
        from_degree(degree, sigma, angle, unit.into())
    }

    /// From the signal-to-noise ratio, the error of q and of u, and the angle in degrees.
    pub fn from_snr(snr: f64, sigma: f64, angle: f64, unit: Unit) -> Result<Self, Error> {
        from_snr(snr, sigma, angle, unit.into())
    }
}

fn reduce(given: &Given, &Choices { unit, debiased, .. }: &Choices) -> Result<Measurement, Error> {
    let (sigma, angle) = (given.sigma(unit)?, given.number(Angle)?);
    if given.keys.has(Snr) && !given.keys.has(Degree) {
        let snr = debiased::measured(debiased, Snr, given.number(Snr)?, 1.0)?;
        return from_snr(snr, sigma, angle, unit);
    }
    let degree = given.number(Degree)?;
    let measured = debiased::measured(debiased, Degree, degree, sigma)?;
    let measurement = from_degree(measured, sigma, angle, unit)?;
    let snr = degree / sigma;
    if given.keys.has(Snr) && (given.number(Snr)? - snr).abs() > 1e-12 * snr {
        return Err(Error::contradiction(Snr, "contradicts degree: give one of the two"));
    }
    Ok(measurement)
}

fn from_degree(degree: f64, sigma: f64, angle: f64, unit: Scale) -> Result<Measurement, Error> {
    let degree = check(Degree, degree)?;
    let errors = ErrorEllipse::circle(check(Sigma, sigma)?);
    Measurement::polar(Degree, degree, Some(check(Angle, angle)?), errors, unit)
}

fn from_snr(snr: f64, sigma: f64, angle: f64, unit: Scale) -> Result<Measurement, Error> {
    let (snr, sigma) = (check(Snr, snr)?, check(Sigma, sigma)?);
    Ok(Measurement { snr, ..from_degree(snr * sigma, sigma, angle, unit)? })
}

fn vector(measurement: &Measurement) -> [(Key, f64); 2] {
    [(Degree, measurement.degree), (Angle, measurement.angle().unwrap_or(0.0))]
}
