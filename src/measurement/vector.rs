//! A measured vector in the q–u plane, with its error ellipse.

use std::f64::consts::FRAC_PI_2;

use super::corrections::Corrections;
use super::limits::{
    CLEARLY_UNEQUAL, MAX_AXIS_RATIO, MAX_RELATIVE_ERROR_OF_I, MAX_SNR, check_shape, check_size,
    check_snr,
};
use crate::choices::{Debiased, Noise};
use crate::distribution::angle::{plane_radians, sky_degrees};
use crate::distribution::covariance::ErrorEllipse;
use crate::error::Error;
use crate::inference::sampling::Sampling;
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
    /// The errors that an unpolarized source would have. Those of I and of the calibration play no
    /// part in them, unless a vector was subtracted.
    pub(crate) null_errors: ErrorEllipse,
    /// The errors that bear on the angle, which that of the efficiency does not.
    pub(crate) angle_errors: ErrorEllipse,
    /// A further error of the angle alone, in degrees on the sky.
    pub(crate) sigma_angle: f64,
    pub(crate) intensity: Intensity,
    /// What was subtracted from Q/I and U/I, after their calibration.
    pub(crate) shift: [f64; 2],
    pub(crate) sampling: Sampling,
    pub(crate) origin: Origin,
}

/// Stokes I, by which Q and U were divided.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Intensity {
    pub(crate) value: f64,
    pub(crate) relative_error: f64,
}

impl Intensity {
    /// For a measurement that came without I.
    pub(crate) const ONE: Self = Self { value: 1.0, relative_error: 0.0 };

    pub(crate) fn is_noisy(self) -> bool {
        self.relative_error > MAX_RELATIVE_ERROR_OF_I
    }
}

/// How readings were fitted, and how well.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Goodness {
    pub(crate) readings: usize,
    pub(crate) has_two_beams: bool,
    pub(crate) noise: Noise,
    /// With three degrees of freedom less than there are readings. Their scatter gives none.
    pub(crate) chi_squared: Option<f64>,
    /// The fitted I is less than ten times its error.
    pub(crate) is_dim: bool,
}

/// How a measurement came about. Its own results do not depend on this.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(crate) struct Origin {
    /// No angle was given, so its zero must not be quoted.
    pub(crate) has_default_angle: bool,
    /// Only p was given, so degrees are multiples of σ, and 100 % means nothing.
    pub(crate) has_default_sigma: bool,
    /// The errors are estimated from so many repeats.
    pub(crate) repeats: Option<f64>,
    pub(crate) looks_like_fraction: bool,
    pub(crate) is_from_counts: bool,
    /// The fit of the readings that it came from.
    pub(crate) fit: Option<Goodness>,
    /// The debiasing that was undone.
    pub(crate) debiased: Debiased,
    /// The corrections that were applied.
    pub(crate) corrections: Corrections,
    /// The null errors before that.
    pub(super) raw_errors: Option<ErrorEllipse>,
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
        Self::cartesian(larger, qu, check_shape(Key::Sigma, errors.or_circle())?, unit)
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
        let partial = Self {
            unit,
            snr: 0.0,
            degree,
            angle,
            errors,
            null_errors: errors,
            angle_errors: errors,
            sigma_angle: 0.0,
            intensity: Intensity::ONE,
            shift: [0.0; 2],
            sampling: Sampling::default(),
            origin,
        };
        Ok(Self { snr: check_snr(blame, degree / partial.sigma())?, ..partial })
    }

    /// The same vector with other null errors, and with the error of I, which acts along the vector.
    pub(crate) fn with_errors(
        self,
        null_errors: ErrorEllipse,
        intensity: Intensity,
    ) -> Result<Self, Error> {
        if intensity.relative_error > MAX_SNR {
            return Err(Error::at(Key::SigmaStokesI, "must be at most 1,000,000 times I"));
        }
        let errors = null_errors.stretched(self.qu().map(|part| part * intensity.relative_error));
        let whole = Self { errors, null_errors, angle_errors: errors, intensity, ..self };
        check_shape(Key::SigmaStokesI, whole.gaussian_errors())?;
        Ok(Self { snr: whole.degree / whole.sigma(), ..whole })
    }

    /// Whether the degree is treated as the ratio of a polarized intensity and a noisy I. That also
    /// serves a very bright source, whose error of I would make the ellipse too thin.
    pub(crate) fn is_ratio(&self) -> bool {
        let is_thin =
            self.intensity.relative_error > 1e-3 && self.errors.axis_ratio() > MAX_AXIS_RATIO;
        (self.intensity.is_noisy() || is_thin) && self.shift == [0.0; 2]
    }

    /// The errors that are treated as Gaussian. For a ratio they are those of Q and U alone.
    pub(crate) fn gaussian_errors(&self) -> ErrorEllipse {
        if self.is_ratio() { self.null_errors } else { self.errors }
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

    /// q and u, with an exact zero where the angle lies on an axis.
    pub(crate) fn clean_qu(&self) -> [f64; 2] {
        // Folding to this range is exact, so −3° and 177° give the same digits.
        let folded = Self { angle: self.angle_in(AngleRange::Signed), ..*self };
        folded
            .qu()
            .map(|part| if part.abs() < f64::EPSILON * 2.0 * self.degree { 0.0 } else { part })
    }

    /// The errors of q and u and their correlation, with the error of the angle's zero point.
    pub(crate) fn whole_errors(&self) -> [f64; 3] {
        let [sigma_q, sigma_u, correlation] = self.with_zero_point(self.errors).components();
        [sigma_q, sigma_u, if correlation.abs() < 1e-14 { 0.0 } else { correlation }]
    }

    /// With the error of the angle's zero point, as one across the vector.
    pub(crate) fn with_zero_point(&self, errors: ErrorEllipse) -> ErrorEllipse {
        if self.sigma_angle == 0.0 {
            return errors;
        }
        let ([q, u], turn) = (self.qu(), plane_radians(self.sigma_angle));
        errors.stretched([-turn * u, turn * q])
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
        let errors = self.gaussian_errors();
        self.direction().map_or(errors.rms(), |direction| errors.along(direction + FRAC_PI_2))
    }

    /// The degree, in the measured direction, at which χ² against no polarization is one.
    pub(crate) fn noise(&self) -> f64 {
        self.direction()
            .map_or(self.null_errors.rms(), |direction| self.null_errors.radius(direction))
    }

    /// Whether the axes of the error ellipse differ by more than 10 %, whatever the rounding.
    pub(crate) fn has_unequal_errors(&self) -> bool {
        self.gaussian_errors().axis_ratio() > CLEARLY_UNEQUAL
    }
}
