//! A measured vector in the q–u plane, with its error ellipse.

use std::f64::consts::FRAC_PI_2;

use super::corrections::Corrections;
use super::limits::{CLEARLY_UNEQUAL, check_shape, check_size, check_snr};
use crate::choices::Debiased;
use crate::distribution::angle::{plane_radians, sky_degrees};
use crate::distribution::covariance::ErrorEllipse;
use crate::error::Error;
use crate::key::Key;
use crate::math::elementary::{atan2, hypot_in_range};
use crate::unit::{AngleRange, Scale, Unit};

/// One measurement of linear polarization.
///
/// ```
/// use polcalc::{Measurement, Unit};
///
/// let measurement = Measurement::from_qu([0.0, 3.0], [0.5, 1.5], 0.0, Unit::Percent)?;
/// assert_eq!((measurement.degree(), measurement.angle()), (3.0, Some(45.0)));
/// assert_eq!((measurement.sigma(), measurement.snr()), (1.5, 2.0));
/// let (qu, errors) = (measurement.qu(), measurement.errors());
/// assert_eq!(format!("{qu:.1?} ± {errors:.1?}"), "[0.0, 3.0] ± [0.5, 1.5]");
/// assert!(measurement.correlation().abs() < 1e-12);
/// assert_eq!(measurement.unit(), Some(Unit::Percent));
/// # Ok::<(), polcalc::Error>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Measurement {
    pub(crate) unit: Scale,
    pub(crate) snr: f64,
    pub(crate) degree: f64,
    /// In degrees on the sky, as given. There is none for q = u = 0.
    pub(crate) angle: Option<f64>,
    pub(crate) errors: ErrorEllipse,
    /// The errors that an unpolarized source would have: that of I plays no part in them.
    pub(crate) null_errors: ErrorEllipse,
    pub(crate) origin: Origin,
}

/// How a measurement came about. It changes what is said of the results, and none of them.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(crate) struct Origin {
    /// No angle was given, so its zero must not be quoted.
    pub(crate) has_default_angle: bool,
    /// Only p was given, so degrees are multiples of σ, and 100 % means nothing.
    pub(crate) has_default_sigma: bool,
    pub(crate) has_noisy_intensity: bool,
    pub(crate) looks_like_fraction: bool,
    pub(crate) is_from_counts: bool,
    /// The debiasing that was undone.
    pub(crate) debiased: Debiased,
    /// The corrections that were applied.
    pub(crate) corrections: Corrections,
}

impl Measurement {
    /// From a vector and its errors, which are checked against the limits.
    pub(crate) fn from_ellipse(
        qu: [f64; 2],
        errors: ErrorEllipse,
        unit: Scale,
    ) -> Result<Self, Error> {
        check_size(Key::Sigma, errors.minor).and(check_size(Key::Sigma, errors.major))?;
        let larger = if qu[0].abs() >= qu[1].abs() { Key::Q } else { Key::U };
        Self::cartesian(larger, qu, check_shape(Key::Sigma, errors.rounded())?, unit)
    }

    /// `blame` is the input to name if the signal-to-noise ratio is too high.
    pub(super) fn cartesian(
        blame: Key,
        [q, u]: [f64; 2],
        errors: ErrorEllipse,
        unit: Scale,
    ) -> Result<Self, Error> {
        // Arrays use the same two functions, and so get the same digits.
        let (degree, direction) = match hypot_in_range(q, u) {
            extreme if extreme.is_nan() => (q.hypot(u), u.atan2(q)),
            degree => (degree, atan2(u, q)),
        };
        Self::polar(blame, degree, (degree > 0.0).then(|| sky_degrees(direction)), errors, unit)
    }

    pub(super) fn polar(
        blame: Key,
        degree: f64,
        angle: Option<f64>,
        errors: ErrorEllipse,
        unit: Scale,
    ) -> Result<Self, Error> {
        let (angle, origin) = (angle.map(|angle| angle % 180.0), Origin::default());
        let partial = Self { unit, snr: 0.0, degree, angle, errors, null_errors: errors, origin };
        Ok(Self { snr: check_snr(blame, degree / partial.sigma())?, ..partial })
    }

    /// The source's own polarization, with the errors of the corrections added to its own.
    ///
    /// ```
    /// # use polcalc::*;
    /// let corrections = Corrections::from_inputs(&[("foreground_q", 0.5), ("efficiency", 0.8)])?;
    /// let measured = Measurement::from_qu([2.0, 0.0], [0.2, 0.2], 0.0, Unit::Percent)?;
    /// let source = measured.corrected(&corrections)?;
    /// assert_eq!((source.degree(), source.sigma()), (2.0, 0.25));
    /// # Ok::<(), Error>(())
    /// ```
    pub fn corrected(self, corrections: &Corrections) -> Result<Self, Error> {
        if corrections.is_empty() {
            return Ok(self);
        }
        if corrections.has_shift() && self.origin.has_default_angle {
            let cause =
                "is missing: subtracting an instrumental or foreground polarization needs it";
            return Err(Error::missing(Key::Angle, cause));
        }
        let errors = corrections.errors(self.errors);
        let [instrumental, foreground] = [corrections.instrumental, corrections.foreground];
        let largest = |sizes: &[(Key, f64)]| {
            sizes.iter().max_by(|a, b| a.1.abs().total_cmp(&b.1.abs())).map_or(Key::Q, |it| it.0)
        };
        let widest = largest(&[
            (Key::Efficiency, self.errors.major / corrections.efficiency),
            (Key::SigmaInstrumental, corrections.sigma_instrumental),
            (Key::SigmaForeground, corrections.sigma_foreground),
            (Key::Systematic, corrections.systematic),
        ]);
        check_size(widest, errors.major)?;
        let moved = if corrections.has_shift() {
            let farthest = largest(&[
                (Key::InstrumentalQ, instrumental[0]),
                (Key::InstrumentalU, instrumental[1]),
                (Key::ForegroundQ, foreground[0]),
                (Key::ForegroundU, foreground[1]),
            ]);
            Self::cartesian(farthest, self.shifted(corrections), errors, self.unit)?
        } else {
            let angle = self.angle.map(|angle| angle + corrections.angle_offset % 180.0);
            let degree = self.degree / corrections.efficiency;
            Self::polar(Key::Efficiency, degree, angle, errors, self.unit)?
        };
        let origin = Origin { corrections: *corrections, has_default_sigma: false, ..self.origin };
        Ok(Self { null_errors: corrections.errors(self.null_errors), origin, ..moved })
    }

    /// Where a correction cancels the measurement, rounding must not leave an angle behind.
    fn shifted(&self, corrections: &Corrections) -> [f64; 2] {
        let [raw, _, calibrated, end] = corrections.path(self.qu());
        let length = |[q, u]: [f64; 2]| q.hypot(u);
        let size = (length(raw) / corrections.efficiency).max(length(calibrated));
        if length(end) < 8.0 * f64::EPSILON * size { [0.0; 2] } else { end }
    }

    /// q and u before the corrections, after each of their steps, and as they are now.
    pub(crate) fn path(&self) -> [[f64; 2]; 4] {
        let corrections = &self.origin.corrections;
        corrections.path(corrections.undo(self.qu()))
    }

    /// The degree of a fully polarized source, or infinity where the numbers do not tell it.
    pub(crate) fn full(&self) -> f64 {
        self.unit.full().filter(|_| !self.origin.has_default_sigma).unwrap_or(f64::INFINITY)
    }

    /// Only measurements in one unit can be combined or compared.
    pub(crate) fn check_same_unit(&self, other: &Self) -> Result<(), Error> {
        if self.unit == other.unit {
            return Ok(());
        }
        let (own, other) = (self.unit.name(), other.unit.name());
        Err(Error::at(Key::Unit, format!("must be the same for all: it is {own}, then {other}")))
    }

    /// The direction in the q–u plane, in radians.
    pub(crate) fn direction(&self) -> Option<f64> {
        self.angle.map(plane_radians)
    }

    /// The measured degree, not debiased.
    pub fn degree(&self) -> f64 {
        self.degree
    }

    /// The signal-to-noise ratio p = P/σ.
    pub fn snr(&self) -> f64 {
        self.snr
    }

    /// The measured angle, in [0°, 180°). There is none for q = u = 0.
    pub fn angle(&self) -> Option<f64> {
        self.angle_in(AngleRange::Positive)
    }

    /// The errors of q and of u.
    pub fn errors(&self) -> [f64; 2] {
        let [sigma_q, sigma_u, _] = self.errors.components();
        [sigma_q, sigma_u]
    }

    /// The correlation of those errors.
    pub fn correlation(&self) -> f64 {
        self.errors.components()[2]
    }

    /// The unit of the degree, q, u and their errors. There is none if they are fluxes.
    pub fn unit(&self) -> Option<Unit> {
        self.unit.unit()
    }

    /// The normalized Stokes parameters.
    pub fn qu(&self) -> [f64; 2] {
        let (sin, cos) = self.direction().unwrap_or(0.0).sin_cos();
        [self.degree * cos, self.degree * sin]
    }

    pub(crate) fn angle_in(&self, range: AngleRange) -> Option<f64> {
        self.angle.map(|angle| range.fold(angle))
    }

    /// The error along the measured vector.
    pub fn sigma(&self) -> f64 {
        self.direction().map_or(self.errors.rms(), |direction| self.errors.along(direction))
    }

    /// The error across it, which causes the bias and blurs the angle.
    pub(crate) fn sigma_across(&self) -> f64 {
        self.direction()
            .map_or(self.errors.rms(), |direction| self.errors.along(direction + FRAC_PI_2))
    }

    /// The degree, in the measured direction, at which χ² against no polarization is one.
    pub(crate) fn noise(&self) -> f64 {
        self.direction()
            .map_or(self.null_errors.rms(), |direction| self.null_errors.radius(direction))
    }

    /// Whether the axes of the error ellipse differ by more than 10 %, whatever the rounding.
    pub(crate) fn has_unequal_errors(&self) -> bool {
        self.errors.axis_ratio() > CLEARLY_UNEQUAL
    }
}
