//! A polarized intensity and an angle. It is taken as Q, with U = 0 and the same error on both,
//! and then turned to the angle.

use super::form::{Form, Signal};
use crate::choices::Choices;
use crate::distribution::covariance::ErrorEllipse;
use crate::error::Error;
use crate::key::Key::{self, *};
use crate::measurement::debiased;
use crate::measurement::given::Given;
use crate::measurement::limits::check_size;
use crate::measurement::vector::{Intensity, Measurement};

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
    let (intensity, unit) = (Intensity::new(given, choices.unit)?, choices.unit);
    let errors =
        ErrorEllipse::circle(check_size(SigmaPolarizedIntensity, intensity.share(error, unit))?);
    Measurement::polar(key, intensity.share(value, unit), Some(angle), errors, unit)?
        .with_errors(errors, intensity)
}

fn express(measurement: &Measurement) -> Vec<(Key, f64)> {
    vec![
        (StokesI, measurement.unit.full().unwrap_or(100.0)),
        (PolarizedIntensity, measurement.degree),
        (SigmaPolarizedIntensity, measurement.sigma()),
        (Angle, measurement.angle().unwrap_or(0.0)),
    ]
}
