//! The integral over the degree, in one direction. Along a ray the likelihood is a Gaussian.

use std::f64::consts::LOG2_E;

use super::{Likelihood, REACH, RadialPrior};
use crate::math::Interval;
use crate::math::elementary::{exp2, sin_cos};
use crate::math::normal::{SQRT_HALF_PI, bell, coarse_cdf, relative_mass};
use crate::math::simd::vectorized;
use crate::math::tabulated::PanelPoints;

impl Likelihood {
    /// For each offset from the anchor's direction, up to a common factor.
    pub(super) fn along_rays(&self, offsets: &PanelPoints) -> PanelPoints {
        if self.bound() - self.anchor < REACH * self.spreads()[0] {
            return offsets.map(|offset| self.up_to_bound(offset));
        }
        let ([w0, w1], [b0, b1]) = (self.weights, self.bearing);
        // The standard deviation along each ray, how many of those its peak lies from the origin,
        // and the likelihood at the peak.
        let (mut spreads, mut peaks, mut values) = (*offsets, *offsets, *offsets);
        vectorized(
            #[inline(always)]
            || {
                for (index, offset) in offsets.iter().enumerate() {
                    let (half_sin, half_cos) = sin_cos(0.5 * offset);
                    let sine = 2.0 * half_sin * half_cos;
                    let [x, y] = self.on_axes(1.0 - 2.0 * half_sin * half_sin, sine);
                    let spread = (w0 * x * x + w1 * y * y).sqrt().recip();
                    let miss = self.anchor * sine * spread;
                    spreads[index] = spread;
                    peaks[index] = self.anchor * (w0 * x * b0 + w1 * y * b1) * spread;
                    values[index] = spread * exp2(-0.5 * LOG2_E * w0 * w1 * miss * miss);
                }
            },
        );
        for ((value, peak), spread) in values.iter_mut().zip(peaks).zip(spreads) {
            *value *= match self.prior {
                RadialPrior::Flat { .. } => coarse_cdf(peak),
                RadialPrior::Rising => {
                    spread * (bell(peak) + 2.0 * SQRT_HALF_PI * peak * coarse_cdf(peak))
                }
            };
        }
        values
    }

    /// One ray that ends at the bound.
    fn up_to_bound(&self, offset: f64) -> f64 {
        let (half_sin, half_cos) = (0.5 * offset).sin_cos();
        let (sine, versine) = (2.0 * half_sin * half_cos, 2.0 * half_sin * half_sin);
        let ray = self.on_axes(1.0 - versine, sine);
        let chord = self.on_axes(-versine, sine);
        let weight: f64 = (0..2).map(|i| self.weights[i] * ray[i] * ray[i]).sum();
        let lean: f64 =
            (0..2).map(|i| (self.weights[i] + self.multiplier) * ray[i] * chord[i]).sum();
        let peak = self.anchor * (self.multiplier - lean) / weight;
        let allowed = Interval::new(-self.anchor, self.bound() - self.anchor);
        let whitened = allowed.map(|excess| (excess - peak) * weight.sqrt());
        let mass = relative_mass(whitened, self.bound() * weight.sqrt());
        let misfit = self.parabola(allowed.clamp(peak), sine, versine)[0];
        (-0.5 * misfit).exp() * mass / weight.sqrt()
    }
}
