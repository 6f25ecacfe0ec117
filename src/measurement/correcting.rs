//! Applying corrections to a measurement.

use super::corrections::Corrections;
use super::limits::{check_shape, check_size};
use super::vector::{Measurement, Origin};
use crate::distribution::covariance::ErrorEllipse;
use crate::error::Error;
use crate::key::Key;

impl Measurement {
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
            let angle = self
                .angle
                .map(|angle| corrections.handedness() * angle + corrections.angle_offset % 180.0);
            let degree = self.degree / corrections.efficiency;
            Self::polar(Key::Efficiency, degree, angle, errors, self.unit)?
        };
        self.with_corrected_errors(moved, corrections)
    }

    /// `moved` has the corrected vector, and errors without those of the calibration.
    fn with_corrected_errors(self, moved: Self, corrections: &Corrections) -> Result<Self, Error> {
        // Without a foreground, the efficiency bears only on the degree, and the offset only on the
        // angle. With one they mix, and both count as errors of q and u.
        let is_mixed = corrections.foreground != [0.0; 2];
        let sigma_angle = if is_mixed { 0.0 } else { corrections.sigma_angle_offset };
        let in_plane = Corrections {
            sigma_angle_offset: corrections.sigma_angle_offset - sigma_angle,
            ..*corrections
        };
        let errors = in_plane.with_calibration(moved.errors, moved.qu());
        // An unpolarized source is measured at the vector that is subtracted, and the errors of I
        // and of the calibration act on that.
        let unpolarized =
            corrections.undo([0.0; 2]).map(|part| part * self.intensity.relative_error);
        let null_errors = corrections.errors(self.null_errors.stretched(unpolarized));
        let shift = corrections.path(self.shift.map(|part| -part))[3].map(|part| -part);
        let whole = Self {
            errors,
            null_errors: in_plane.with_calibration(null_errors, [0.0; 2]),
            angle_errors: if is_mixed { errors } else { corrections.errors(self.angle_errors) },
            sigma_angle: self.sigma_angle.hypot(sigma_angle),
            intensity: self.intensity,
            shift,
            sampling: self.sampling,
            origin: Origin {
                corrections: *corrections,
                raw_errors: Some(self.null_errors),
                has_default_sigma: false,
                ..self.origin
            },
            ..moved
        };
        let blame = match () {
            () if corrections.sigma_efficiency > 0.0 => Key::SigmaEfficiency,
            () if in_plane.sigma_angle_offset > 0.0 => Key::SigmaAngleOffset,
            () => Key::SigmaStokesI,
        };
        check_size(blame, check_shape(blame, whole.gaussian_errors())?.major)?;
        Ok(Self { snr: whole.degree / whole.sigma(), ..whole })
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

    /// The errors that count in a comparison with `other`, if the corrected truth is `truth`.
    pub(crate) fn errors_apart_from(&self, other: &Self, truth: [f64; 2]) -> ErrorEllipse {
        let own = self.origin.corrections.apart_from(&other.origin.corrections);
        let raw = self.origin.raw_errors.unwrap_or(self.null_errors);
        let of_intensity = own.undo(truth).map(|part| part * self.intensity.relative_error);
        own.with_calibration(own.errors(raw.stretched(of_intensity)), truth)
    }
}
