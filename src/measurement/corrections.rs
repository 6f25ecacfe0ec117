//! What lies between the instrument's numbers and the source's.

use super::key_set::KeySet;
use crate::distribution::angle::plane_radians;
use crate::distribution::covariance::ErrorEllipse;
use crate::key::Key;

/// x′ = R(2θ)(x − instrumental)/ε − foreground, for x = (q, u). Degrees are in the unit of the
/// measurement. The default changes nothing, and [`Corrections::from_inputs`] makes others.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Corrections {
    pub(crate) instrumental: [f64; 2],
    pub(crate) sigma_instrumental: f64,
    /// ε
    pub(crate) efficiency: f64,
    /// θ, in degrees on the sky.
    pub(crate) angle_offset: f64,
    pub(crate) foreground: [f64; 2],
    /// The foreground was given as a degree and an angle, and is reported so.
    pub(crate) is_foreground_polar: bool,
    pub(crate) sigma_foreground: f64,
    pub(crate) systematic: f64,
}

impl Default for Corrections {
    fn default() -> Self {
        Self {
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

    /// Whether one of the two corrections that have no error is in force.
    pub(crate) fn has_calibration(&self) -> bool {
        self.efficiency != 1.0 || self.angle_offset != 0.0
    }

    /// The point (q, u) as measured, then without the instrument's polarization, then
    /// calibrated, and at last without the foreground.
    pub(crate) fn path(&self, raw: [f64; 2]) -> [[f64; 2]; 4] {
        let [q, u] = [0, 1].map(|axis| raw[axis] - self.instrumental[axis]);
        let (sin, cos) = self.turn().sin_cos();
        let calibrated = [q * cos - u * sin, q * sin + u * cos].map(|x| x / self.efficiency);
        [raw, [q, u], calibrated, [0, 1].map(|axis| calibrated[axis] - self.foreground[axis])]
    }

    /// The raw point whose [`Self::path`] ends at `corrected`.
    pub(crate) fn undo(&self, corrected: [f64; 2]) -> [f64; 2] {
        let [q, u] = [0, 1].map(|axis| (corrected[axis] + self.foreground[axis]) * self.efficiency);
        let (sin, cos) = self.turn().sin_cos();
        [q * cos + u * sin + self.instrumental[0], u * cos - q * sin + self.instrumental[1]]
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
            (Key::SigmaForeground, &mut own.sigma_foreground, &mut shared.sigma_foreground),
            (Key::Systematic, &mut own.systematic, &mut shared.systematic),
        ] {
            if !varying.has(key) {
                std::mem::swap(own, shared);
            }
        }
        (own, shared)
    }

    /// The error that the corrections add, however good the measurement is.
    pub(crate) fn floor(&self) -> f64 {
        self.errors(ErrorEllipse::circle(0.0)).major
    }

    /// Σ′ = R(Σ + σ²_instrumental)Rᵀ/ε² + σ²_foreground + systematic².
    pub(super) fn errors(&self, raw: ErrorEllipse) -> ErrorEllipse {
        raw.widened(self.sigma_instrumental)
            .relative_to(self.efficiency, -self.turn())
            .widened(self.sigma_foreground.hypot(self.systematic))
    }

    fn turn(&self) -> f64 {
        plane_radians(self.angle_offset % 180.0)
    }
}
