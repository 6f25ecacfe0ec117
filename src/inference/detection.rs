//! The test against an unpolarized source, whose χ² has two degrees of freedom.

use super::{Level, curves};
use crate::math::Solved;
#[cfg(any(test, feature = "app"))]
use crate::{
    distribution::rice::Rice,
    math::{Interval, roots, smooth::Smooth},
};

/// The p-value of a measurement at MDP99.
pub(crate) const DETECTION_P_VALUE: f64 = 0.01;

/// How far a measurement stands out from noise.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Detection {
    /// Kept as a logarithm, since the p-value underflows from 38.6σ.
    pub(crate) log_p_value: f64,
    /// The two-sided Gaussian equivalent of the p-value.
    pub(crate) significance: f64,
    /// The degree, in the measured direction, at which the p-value is 0.01.
    pub(crate) mdp99: f64,
}

impl Detection {
    /// `noise` is the degree at which χ² is one, in the measured direction.
    pub(crate) fn new(degree: f64, noise: f64) -> Solved<Self> {
        let log_p_value = -0.5 * (degree / noise).powi(2);
        Ok(Self {
            log_p_value,
            significance: curves::significance(degree / noise)?,
            mdp99: noise * radius_leaving(DETECTION_P_VALUE),
        })
    }

    pub(crate) fn passes(&self, level: Level) -> bool {
        self.log_p_value < level.outside().ln()
    }
}

/// The radius, in sigmas, outside which a Gaussian in the plane has the given mass. Around a
/// measurement, it bounds the joint confidence region of q and u.
pub(crate) fn radius_leaving(mass: f64) -> f64 {
    (-2.0 * mass.ln()).sqrt()
}

/// The true signal-to-noise ratio at which a measurement passes `threshold` with probability `chance`.
#[cfg(any(test, feature = "app"))]
pub(crate) fn truth_detected(threshold: f64, chance: f64) -> Solved<f64> {
    roots::newton(Interval::new(0.0, threshold + 10.0), threshold, |truth| {
        let rice = Rice::new(truth);
        Ok((rice.sf(threshold) - chance, rice.tail_slope(threshold)))
    })
}
