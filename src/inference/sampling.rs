//! How far noise alone reaches, when the errors are only estimated or the best of many looks is taken.

use super::detection::{DETECTION_P_VALUE, Detection};
use crate::math::{Solved, normal};

/// How a measurement was obtained. The default is the paper's: known errors, and one look.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Sampling {
    /// The covariance is known up to one scale, which is estimated with so many degrees of freedom.
    pub(crate) dof: Option<f64>,
    /// The measurement is the best of so many independent looks.
    pub(crate) trials: f64,
}

impl Default for Sampling {
    fn default() -> Self {
        Self { dof: None, trials: 1.0 }
    }
}

impl Sampling {
    /// The same errors, for a look that was not chosen.
    #[cfg(any(test, feature = "app"))]
    pub(crate) fn one_look(self) -> Self {
        Self { trials: 1.0, ..self }
    }

    /// The logarithm of the probability that noise alone gives at least this χ² in the q–u plane.
    pub(crate) fn log_p_value(self, chi_squared: f64) -> f64 {
        self.of_best(match self.dof {
            Some(dof) => -0.5 * dof * (chi_squared / dof).ln_1p(),
            None => -0.5 * chi_squared,
        })
    }

    /// From the logarithm of one look's p-value p to that of the best look's, 1 − (1 − p)^N.
    pub(crate) fn of_best(self, log_p_value: f64) -> f64 {
        // Each form keeps the digits of 1 − eˣ on its side of one half.
        let log_complement =
            |x: f64| if x > -0.7 { (-x.exp_m1()).ln() } else { (-x.exp()).ln_1p() };
        match () {
            () if self.trials == 1.0 => log_p_value,
            () if log_p_value < -600.0 => log_p_value + self.trials.ln(),
            () => log_complement(self.trials * log_complement(log_p_value)),
        }
    }

    /// The χ whose p-value is `p_value`.
    pub(crate) fn radius_leaving(self, p_value: f64) -> f64 {
        let of_one =
            if self.trials == 1.0 { p_value } else { -((-p_value).ln_1p() / self.trials).exp_m1() };
        let gaussian = -2.0 * of_one.ln();
        self.dof.map_or(gaussian, |dof| dof * (gaussian / dof).exp_m1()).sqrt()
    }

    /// `noise` is the degree at which χ² is one, in the measured direction.
    pub(crate) fn detection(self, degree: f64, noise: f64) -> Solved<Detection> {
        if self == Self::default() {
            return Detection::new(degree, noise);
        }
        let log_p_value = self.log_p_value((degree / noise).powi(2));
        Ok(Detection {
            log_p_value,
            significance: normal::two_sided_quantile(log_p_value)?,
            mdp99: noise * self.radius_leaving(DETECTION_P_VALUE),
        })
    }
}
