//! A polarized intensity and an angle. It is taken as Q, with U = 0 and the same error on both,
//! and then turned to the angle.

use super::form::{Form, Signal};
use super::stokes::Divisor;
use crate::choices::Choices;
use crate::distribution::angle::plane_radians;
use crate::distribution::covariance::ErrorEllipse;
use crate::error::Error;
use crate::key::Key::{self, *};
use crate::measurement::debiased;
use crate::measurement::given::Given;
use crate::measurement::limits::{check_shape, check_snr};
use crate::measurement::vector::Measurement;

pub(super) const INTENSITY: Form = Form {
    label: "Polarized intensity and I",
    signal: Signal::Intensity,
    inputs: &[PolarizedIntensity, SigmaPolarizedIntensity, StokesI, SigmaStokesI, Angle],
    required: &[PolarizedIntensity, SigmaPolarizedIntensity, StokesI],
    vector: [PolarizedIntensity, Angle],
    errors: &[SigmaPolarizedIntensity],
    reduce,
    express,
};

#[cfg(any(test, feature = "app", feature = "cli"))]
pub(super) const INTENSITY_FLUX: Form = Form {
    label: "Polarized intensity, without I",
    inputs: &[PolarizedIntensity, SigmaPolarizedIntensity, Angle],
    required: &[PolarizedIntensity, SigmaPolarizedIntensity],
    ..INTENSITY
};

fn reduce(given: &Given, choices: &Choices) -> Result<Measurement, Error> {
    let key = PolarizedIntensity;
    let [value, error, angle] = given.numbers([key, SigmaPolarizedIntensity, Angle])?;
    let value = debiased::measured(choices.debiased, key, value, error)?;
    let divisor = Divisor::new(given, choices.unit)?;
    let (degree, sigma) =
        (divisor.share(key, value)?, divisor.error(SigmaPolarizedIntensity, error)?);
    if !degree.is_finite() {
        check_snr(key, degree)?;
    }
    let (major, tilt) =
        (sigma.hypot(degree * divisor.relative_error), plane_radians(angle % 180.0));
    let ellipse = check_shape(SigmaStokesI, ErrorEllipse { major, minor: sigma, tilt }.rounded())?;
    let measurement = Measurement::polar(key, degree, Some(angle), ellipse, divisor.unit)?;
    let null_errors = ErrorEllipse::circle(sigma);
    Ok(Measurement { null_errors, origin: divisor.origin(), ..measurement })
}

fn express(measurement: &Measurement) -> Vec<(Key, f64)> {
    vec![
        (StokesI, measurement.unit.full().unwrap_or(100.0)),
        (PolarizedIntensity, measurement.degree),
        (SigmaPolarizedIntensity, measurement.sigma()),
        (Angle, measurement.angle().unwrap_or(0.0)),
    ]
}
