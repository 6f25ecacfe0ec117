//! The weighted mean of q and u, and the test that its members have one truth.

use super::constancy::Constancy;
use crate::distribution::symmetric::Symmetric;
use crate::error::Error;
use crate::key::Key;
use crate::measurement::Measurement;

/// The weighted mean of q and u, for a source that is constant.
///
/// x̄ = Σ̄ ∑Σᵢ⁻¹xᵢ with Σ̄ = (∑Σᵢ⁻¹)⁻¹, updated one member at a time in constant memory.
///
/// ```
/// use polcalc::{Mean, Measurement, Unit};
///
/// let mut mean = Mean::default();
/// for q in [1.0, 1.4, 1.2, 1.2] {
///     mean.add(&Measurement::from_qu([q, 0.0], [0.4, 0.4], 0.0, Unit::Percent)?)?;
/// }
/// let combined = mean.measurement()?;
/// assert_eq!(format!("{:.2} ± {:.2}", combined.degree(), combined.sigma()), "1.20 ± 0.20");
/// assert_eq!(format!("{} {:.2?}", mean.members(), mean.chi_squared()), "4 Some(0.50)");
/// assert!(mean.p_value_constant() > Some(0.99));
/// # Ok::<(), polcalc::Error>(())
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Mean {
    /// One member is its own mean, to the last digit.
    first: Option<Measurement>,
    members: usize,
    centre: [f64; 2],
    /// ∑Σᵢ⁻¹
    weight: Symmetric,
    chi_squared: f64,
    /// The covariance of ∑Σᵢ⁻¹xᵢ for an unpolarized source, in which the error of I plays no part.
    null_spread: Symmetric,
    /// The weighted sum of the degrees, which sets the rounding error of the centre.
    size: f64,
    has_noisy_intensity: bool,
}

impl Mean {
    /// Refuses a member that has another unit than the first, or that was given without an angle.
    pub fn add(&mut self, member: &Measurement) -> Result<(), Error> {
        if member.origin.has_default_angle {
            return Err(Error::missing(Key::Angle, "is missing, and the mean of q and u needs it"));
        }
        self.first.get_or_insert(*member).check_same_unit(member)?;
        let (point, weight) = (member.qu(), Symmetric::power_of(member.errors, -1));
        let total = self.weight + weight;
        // Welford's update, as a step from the heavier of the two, so that no digit of it is lost.
        let mut parts = [(self.centre, self.weight), (point, weight)];
        if weight.trace() > self.weight.trace() {
            parts.reverse();
        }
        let [(heavy, heavy_weight), (light, light_weight)] = parts;
        let gap = [0, 1].map(|axis| light[axis] - heavy[axis]);
        let step = total.inverse().times(light_weight.times(gap));
        let rest = [0, 1].map(|axis| gap[axis] - step[axis]);
        if self.members > 0 {
            self.chi_squared += heavy_weight.between(step, step) + light_weight.between(rest, rest);
        }
        self.centre = [0, 1].map(|axis| heavy[axis] + step[axis]);
        self.weight = total;
        self.null_spread =
            self.null_spread + weight.around(Symmetric::power_of(member.null_errors, 1));
        self.size += weight.trace() * member.degree;
        self.has_noisy_intensity |= member.origin.has_noisy_intensity;
        self.members += 1;
        Ok(())
    }

    /// The root mean square of the mean's errors of q and u. It is infinite without members.
    #[cfg(any(test, feature = "app", feature = "cli"))]
    pub(crate) fn rms_error(&self) -> f64 {
        if self.members == 0 { f64::INFINITY } else { (0.5 * self.weight.inverse().trace()).sqrt() }
    }

    /// The mean, which is an ordinary measurement. Correct it for what its members share.
    pub fn measurement(&self) -> Result<Measurement, Error> {
        let first = self.first.ok_or_else(Error::nothing_to_combine)?;
        if self.members == 1 {
            return Ok(first);
        }
        // Where the members cancel, rounding must not leave an angle behind.
        let rounding = 8.0 * f64::EPSILON * self.size / self.weight.trace();
        let centre = self.centre.map(|part| if part.abs() < rounding { 0.0 } else { part });
        let covariance = self.weight.inverse();
        let mut mean = Measurement::from_ellipse(centre, covariance.ellipse(), first.unit)
            .map_err(|error| Error::general(format!("the mean's {error}")))?;
        mean.null_errors = covariance.around(self.null_spread).ellipse();
        mean.origin.has_noisy_intensity = self.has_noisy_intensity;
        mean.origin.has_default_sigma = first.origin.has_default_sigma;
        Ok(mean)
    }

    /// How many measurements were added.
    pub fn members(&self) -> usize {
        self.members
    }

    /// Their scatter about the mean, with 2N − 2 degrees of freedom. One member has none.
    pub fn chi_squared(&self) -> Option<f64> {
        self.constancy().map(|test| test.chi_squared)
    }

    /// The probability that a constant source would scatter at least this much.
    pub fn p_value_constant(&self) -> Option<f64> {
        self.constancy().map(|test| test.p_value)
    }

    /// One member has no test.
    pub(crate) fn constancy(&self) -> Option<Constancy> {
        (self.members > 1).then(|| Constancy::new(self.chi_squared, self.members))
    }
}
