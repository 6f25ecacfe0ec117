//! The posterior of the degree r as a series of positive terms (after Ruben 1962).
//!
//! Let v₁ ≥ v₂ be the variances on the axes of the ellipse, λ₁ and λ₂ the parts of χ² on them,
//! g = 1 − v₂/v₁ and t = r²/2v₂. Then
//!
//! ```text
//! pdf = e⁻ᵗ ∑ aₖ tᵏ/k!      bₖ = aₖ + g bₖ₋₁,  cₖ = bₖ + g cₖ₋₁,
//!                           2(k + 1) aₖ₊₁ = λ₂ aₖ + g bₖ + λ₁(1 − g) cₖ
//! cdf = r e⁻ᵗ ∑ qₖ tᵏ       (2k + 1) qₖ = aₖ/k! + 2qₖ₋₁
//! ```
//!
//! The pdf has no more peaks than the sequence aₖ has, since the Poisson kernel is totally positive
//! (Karlin 1968).

use std::f64::consts::LOG2_E;

use super::Whitened;
use super::point::DegreeAt;
use crate::math::elementary::{exp2, gaussian};
use crate::math::simd::{Mask, Real};

/// Beyond this t, eᵗ would come close to overflow.
const MAX_T: f64 = 600.0;
/// A term that exceeds the one before by no more than rounding is level with it. The mode leaves
/// zero as a square root, which would turn a rounding error of 10⁻¹⁶ into 10⁻⁸.
const LEVEL: f64 = 1.0 + 8.0 * f64::EPSILON;

pub(super) struct PowerSeries<T: Real> {
    /// The coefficients of the pdf and the cdf, in powers of (r/top)².
    terms: Vec<[T; 2]>,
    inverse_top: T,
    /// t at the top.
    last: T,
    pub(super) has_one_peak: T::Mask,
    pub(super) falls_from_zero: T::Mask,
}

impl<T: Real> PowerSeries<T> {
    #[inline(always)]
    pub(super) fn reaches(top: T, minor: T) -> T::Mask {
        (top / minor).squared().below(2.0 * MAX_T)
    }

    /// For degrees up to `top`, in the lanes that are `wanted`. The terms left out add up to about
    /// exp(−`reach`²/2).
    #[inline(always)]
    pub(super) fn new(of: &Whitened<T>, top: T, reach: f64, wanted: T::Mask) -> Self {
        let (axes, zero) = (of.axes(), top.splat(0.0));
        let last = ((top / axes.minor).squared() * 0.5).only(wanted, 0.0);
        // The upper tail of a Poisson distribution with the mean t.
        let count = (last + last.sqrt() * reach + reach * reach / 7.0).only(wanted, 0.0);
        let roundness = axes.ratio().squared().recip();
        let g = -roundness + 1.0;
        let on_major = (of.chi / axes.major).squared() * axes.alignment;
        let (on_minor, pull) = (of.chi.squared() - on_major, on_major * roundness);

        // Each of a, b, c and q is kept times lastᵏ, and the first three also over k!.
        let mut a = (gaussian(of.chi) * of.mean() / of.across).only(wanted, 0.0);
        let (mut b, mut c, mut q) = (a, a, a);
        let falls_from_zero = !(on_minor + g + pull).above(2.0 * LEVEL);
        let (mut has_fallen, mut rises_again) = (falls_from_zero, zero.above(0.0));
        let mut terms = Vec::with_capacity(if wanted.any() { 160 } else { 0 });
        let mut k = 0.0;
        while count.above(k).any() {
            let is_used = count.above(k);
            terms.push([a.only(is_used, 0.0), q.only(is_used, 0.0)]);
            k += 1.0;
            let inverse = 1.0 / (k * (2.0 * k + 1.0));
            let (over_k, over_odd) = (inverse * (2.0 * k + 1.0), inverse * k);
            let next = pull.fma(c, g.fma(b, on_minor * a)) * (0.5 * over_k);
            let rises = (a * LEVEL).lt(next);
            rises_again = rises_again | (has_fallen & rises & is_used);
            has_fallen = has_fallen | !rises;
            // Zero ends a lane cleanly, before its terms become slow subnormal numbers.
            let step = last.only(is_used, 0.0);
            let growth = step * over_k;
            a = next * growth;
            b = (g * growth).fma(b, a);
            c = (g * growth).fma(c, b);
            q = (step + step).fma(q, a) * over_odd;
        }
        Self { terms, inverse_top: top.recip(), last, has_one_peak: !rises_again, falls_from_zero }
    }

    #[inline(always)]
    pub(super) fn at(&self, degree: T) -> DegreeAt<T> {
        let s = (degree * self.inverse_top).squared();
        // Horner's scheme, with the first derivative in s and half of the second.
        let [mut value, mut first, mut second, mut mass] = [s.splat(0.0); 4];
        for &[density, integral] in self.terms.iter().rev() {
            second = second.fma(s, first);
            first = first.fma(s, value);
            value = value.fma(s, density);
            mass = mass.fma(s, integral);
        }
        let decay = exp2(s * self.last * -LOG2_E);
        let (value, first, second) = (value * decay, first * decay, second * decay);
        let rise = first - self.last * value;
        let curve = second * 2.0 - self.last * (first + rise);
        let speed = self.inverse_top.squared() * 2.0;
        DegreeAt {
            cdf: mass * decay * degree,
            pdf: value,
            slope: rise * speed * degree,
            bend: (rise + curve * s * 2.0) * speed,
        }
    }
}
