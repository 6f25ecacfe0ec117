//! The values that each input may have.

use crate::distribution::covariance::ErrorEllipse;
use crate::error::Error;
use crate::key::Key;

/// The largest signal-to-noise ratio for which the accuracy is tested.
pub(crate) const MAX_SNR: f64 = 1e6;
/// With a larger σI/I, Stokes I is noisy, and q and u are not Gaussian.
pub(crate) const MAX_RELATIVE_ERROR_OF_I: f64 = 0.1;
/// From this axis ratio on the errors are clearly unequal: by 10 %, whatever the rounding.
pub(crate) const CLEARLY_UNEQUAL: f64 = 1.1 + 1e-12;
/// The thinnest error ellipse for which it is.
pub(super) const MAX_AXIS_RATIO: f64 = 200.0;
/// Errors must lie between this and its inverse, so that no product overflows.
const MIN_ERROR: f64 = 1e-30;
/// A calibration can come out a little above 1. Far above it, the number is a percentage.
const MAX_EFFICIENCY: f64 = 1.2;
/// Of repeats, degrees of freedom and trials.
const MAX_COUNT: f64 = 1e12;

/// The value, if it is allowed for the input whatever the others are.
pub(crate) fn check(key: Key, value: f64) -> Result<f64, Error> {
    use Key::*;
    let (allowed, rule) = match key {
        _ if !value.is_finite() => (false, "must be a finite number"),
        Snr if value > MAX_SNR => (false, "must be at most 1,000,000"),
        Snr | Degree | PolarizedIntensity | SigmaStokesI | Background | ForegroundDegree
        | SigmaInstrumental | SigmaForeground | Systematic | SigmaEfficiency => {
            (value >= 0.0, "must not be negative")
        }
        Sigma | SigmaQ | SigmaU if value > 0.0 => {
            (check_size(key, value).is_ok(), "must lie between 1e-30 and 1e30")
        }
        Sigma | SigmaQ | SigmaU => (false, "must be above zero"),
        StokesI
        | SigmaReading
        | SigmaOrdinary
        | SigmaExtraordinary
        | SigmaStokesQ
        | SigmaStokesU
        | SigmaPolarizedIntensity
        | Counts => (value > 0.0, "must be above zero"),
        SigmaAngleOffset => ((0.0..=90.0).contains(&value), "must lie between 0° and 90°"),
        Repeats | Dof | Trials if value > MAX_COUNT => (false, "must be at most 1e12"),
        Repeats => (value >= 2.0 && value.fract() == 0.0, "must be a whole number, at least 2"),
        Dof => (value >= 2.0, "must be at least 2"),
        Trials => (value >= 1.0, "must be at least 1"),
        Correlation => (value.abs() < 1.0, "must be above −1 and below 1"),
        Modulation => (value > 0.0 && value <= 1.0, "must be above 0 and at most 1"),
        Efficiency if value > MAX_EFFICIENCY => {
            (false, "must be at most 1.2: write 90 percent as 0.9 or 90%")
        }
        Efficiency => (value > 0.0, "must be above zero"),
        _ => (true, ""),
    };
    // Adding zero turns −0 into 0.
    if allowed { Ok(value + 0.0) } else { Err(Error::at(key, rule)) }
}

pub(super) fn check_size(key: Key, error: f64) -> Result<f64, Error> {
    if (MIN_ERROR..=1e30).contains(&error) {
        return Ok(error);
    }
    Err(Error::at(key, "puts the error of q and u outside the range from 1e-30 to 1e30"))
}

pub(crate) fn check_shape(key: Key, errors: ErrorEllipse) -> Result<ErrorEllipse, Error> {
    if errors.axis_ratio() <= MAX_AXIS_RATIO * (1.0 + 1e-12) {
        return Ok(errors);
    }
    Err(Error::at(key, "makes the error ellipse thinner than the limit of 1 to 200"))
}

pub(super) fn check_snr(key: Key, snr: f64) -> Result<f64, Error> {
    if snr <= MAX_SNR * (1.0 + 1e-12) {
        return Ok(snr);
    }
    Err(Error::at(key, "gives a signal-to-noise ratio above the limit of 1,000,000"))
}
