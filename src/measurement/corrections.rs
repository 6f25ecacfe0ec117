//! What lies between the instrument's numbers and the source's.

use super::key_set::KeySet;
use crate::distribution::angle::plane_radians;
use crate::distribution::covariance::ErrorEllipse;
use crate::key::Key;
use crate::note::Note;

/// x′ = R(2θ)(x − instrumental)/ε − foreground, for x = (q, u). Degrees are in the unit of the
/// measurement. The default changes nothing, and [`Corrections::from_inputs`] makes others.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Corrections {
    /// The sign of u is changed before all else.
    pub(crate) is_mirrored: bool,
    pub(crate) instrumental: [f64; 2],
    pub(crate) sigma_instrumental: f64,
    /// ε
    pub(crate) efficiency: f64,
    pub(crate) sigma_efficiency: f64,
    /// θ, in degrees on the sky.
    pub(crate) angle_offset: f64,
    pub(crate) sigma_angle_offset: f64,
    pub(crate) foreground: [f64; 2],
    /// The foreground was given as a degree and an angle, and is reported so.
    pub(crate) is_foreground_polar: bool,
    pub(crate) sigma_foreground: f64,
    pub(crate) systematic: f64,
}

impl Default for Corrections {
    fn default() -> Self {
        Self {
            is_mirrored: false,
            sigma_efficiency: 0.0,
            sigma_angle_offset: 0.0,
            instrumental: [0.0; 2],
            sigma_instrumental: 0.0,
            efficiency: 1.0,
            angle_offset: 0.0,
            foreground: [0.0; 2],
            is_foreground_polar: false,
            sigma_foreground: 0.0,
            systematic: 0.0,
        }
    }
}

impl Corrections {
    pub(crate) fn is_empty(&self) -> bool {
        *self == Self::default()
    }

    /// Whether a vector is subtracted, so that the result depends on the measured angle.
    pub(crate) fn has_shift(&self) -> bool {
        self.instrumental != [0.0; 2] || self.foreground != [0.0; 2]
    }

    /// The notes on corrections that are in force without an error.
    pub(crate) fn exactness(&self) -> [(Note, bool); 3] {
        let is_exact_calibration = (self.efficiency != 1.0 && self.sigma_efficiency == 0.0)
            || (self.angle_offset != 0.0 && self.sigma_angle_offset == 0.0);
        [
            (Note::ExactCalibration, is_exact_calibration),
            (
                Note::ExactInstrument,
                self.instrumental != [0.0; 2] && self.sigma_instrumental == 0.0,
            ),
            (Note::ExactForeground, self.foreground != [0.0; 2] && self.sigma_foreground == 0.0),
        ]
    }

    pub(crate) fn has_calibration_errors(&self) -> bool {
        self.sigma_efficiency > 0.0 || self.sigma_angle_offset > 0.0
    }

    /// −1 with a mirror: the factor of u and of the angle.
    pub(crate) fn handedness(&self) -> f64 {
        if self.is_mirrored { -1.0 } else { 1.0 }
    }

    /// The point (q, u) as measured, then mirrored and without the instrument's polarization, then
    /// calibrated, and at last without the foreground.
    pub(crate) fn path(&self, raw: [f64; 2]) -> [[f64; 2]; 4] {
        let [q, u] =
            [raw[0] - self.instrumental[0], self.handedness() * raw[1] - self.instrumental[1]];
        let (sin, cos) = self.turn().sin_cos();
        let calibrated = [q * cos - u * sin, q * sin + u * cos].map(|x| x / self.efficiency);
        [raw, [q, u], calibrated, [0, 1].map(|axis| calibrated[axis] - self.foreground[axis])]
    }

    /// The raw point whose [`Self::path`] ends at `corrected`.
    pub(crate) fn undo(&self, corrected: [f64; 2]) -> [f64; 2] {
        let [q, u] = [0, 1].map(|axis| (corrected[axis] + self.foreground[axis]) * self.efficiency);
        let (sin, cos) = self.turn().sin_cos();
        [
            q * cos + u * sin + self.instrumental[0],
            self.handedness() * (u * cos - q * sin + self.instrumental[1]),
        ]
    }

    /// For a member of a mean: its own corrections, and those that wait for the mean. Shared errors
    /// must not average down, so they always wait. The rest waits too, unless a correction that is
    /// `varying` between the members has a place in their order.
    pub(crate) fn split(self, varying: KeySet) -> (Self, Self) {
        if varying == KeySet::default() {
            return (Self::default(), self);
        }
        let (mut own, mut shared) = (self, Self::default());
        for (key, own, shared) in [
            (Key::SigmaInstrumental, &mut own.sigma_instrumental, &mut shared.sigma_instrumental),
            (Key::SigmaEfficiency, &mut own.sigma_efficiency, &mut shared.sigma_efficiency),
            (Key::SigmaAngleOffset, &mut own.sigma_angle_offset, &mut shared.sigma_angle_offset),
            (Key::SigmaForeground, &mut own.sigma_foreground, &mut shared.sigma_foreground),
            (Key::Systematic, &mut own.systematic, &mut shared.systematic),
        ] {
            if !varying.has(key) {
                std::mem::swap(own, shared);
            }
        }
        // The foreground comes last, so a shared one can always wait.
        if !varying.iter().any(|key| (Key::ForegroundQ..=Key::ForegroundAngle).contains(&key)) {
            std::mem::swap(&mut own.foreground, &mut shared.foreground);
            std::mem::swap(&mut own.is_foreground_polar, &mut shared.is_foreground_polar);
        }
        (own, shared)
    }

    /// Without the errors that `other` shares. They cancel in the difference of two measurements
    /// that have one truth. The error floor is no such error.
    pub(crate) fn apart_from(mut self, other: &Self) -> Self {
        let same_efficiency = self.efficiency == other.efficiency;
        let same_offset = self.angle_offset == other.angle_offset;
        let same_instrument =
            self.instrumental == other.instrumental && same_efficiency && same_offset;
        for (is_same, own, other) in [
            (same_instrument, &mut self.sigma_instrumental, other.sigma_instrumental),
            (same_efficiency, &mut self.sigma_efficiency, other.sigma_efficiency),
            (same_offset, &mut self.sigma_angle_offset, other.sigma_angle_offset),
            (
                self.foreground == other.foreground,
                &mut self.sigma_foreground,
                other.sigma_foreground,
            ),
        ] {
            if is_same && *own == other {
                *own = 0.0;
            }
        }
        self
    }

    /// The numbers that give these corrections, but for a mirror.
    #[cfg(any(test, feature = "app", feature = "cli"))]
    pub(crate) fn inputs(&self) -> impl Iterator<Item = (Key, f64)> + use<> {
        [
            (Key::InstrumentalQ, self.instrumental[0]),
            (Key::InstrumentalU, self.instrumental[1]),
            (Key::SigmaInstrumental, self.sigma_instrumental),
            (Key::Efficiency, self.efficiency),
            (Key::SigmaEfficiency, self.sigma_efficiency),
            (Key::AngleOffset, self.angle_offset),
            (Key::SigmaAngleOffset, self.sigma_angle_offset),
            (Key::ForegroundQ, self.foreground[0]),
            (Key::ForegroundU, self.foreground[1]),
            (Key::SigmaForeground, self.sigma_foreground),
            (Key::Systematic, self.systematic),
        ]
        .into_iter()
        .filter(|&(key, value)| KeySet::default().default_of(key) != Ok(value))
    }

    /// The error that the corrections add, however good the measurement is.
    pub(crate) fn floor(&self) -> f64 {
        self.errors(ErrorEllipse::circle(0.0)).major
    }

    /// Σ′ = R(Σ + σ²_instrumental)Rᵀ/ε² + σ²_foreground + systematic².
    pub(super) fn errors(&self, raw: ErrorEllipse) -> ErrorEllipse {
        ErrorEllipse { tilt: self.handedness() * raw.tilt, ..raw }
            .widened(self.sigma_instrumental)
            .relative_to(self.efficiency, -self.turn())
            .widened(self.sigma_foreground.hypot(self.systematic))
    }

    /// With the errors of the efficiency, along the calibrated vector, and of the angle offset,
    /// across it. `corrected` is that vector without the foreground.
    pub(super) fn with_calibration(
        &self,
        errors: ErrorEllipse,
        corrected: [f64; 2],
    ) -> ErrorEllipse {
        let [q, u] = [0, 1].map(|axis| corrected[axis] + self.foreground[axis]);
        let (gain, turn) =
            (self.sigma_efficiency / self.efficiency, plane_radians(self.sigma_angle_offset));
        errors.stretched([gain * q, gain * u]).stretched([-turn * u, turn * q])
    }

    fn turn(&self) -> f64 {
        plane_radians(self.angle_offset % 180.0)
    }
}
