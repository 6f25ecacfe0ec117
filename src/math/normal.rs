//! The standard normal distribution. Kernels use `libm`, because the `erfc` of `statrs` is good to
//! about 10⁻¹⁰ only.

use std::f64::consts::{FRAC_1_SQRT_2, SQRT_2};
use std::sync::LazyLock;

use super::cells::Cells;
use super::quadrature::integrate;
use super::{Interval, Solved, roots};

/// √(π/2).
pub(crate) const SQRT_HALF_PI: f64 = 1.253_314_137_315_500_3;

/// 1/√(2π).
pub(crate) const INVERSE_SQRT_TAU: f64 = 0.5 / SQRT_HALF_PI;

/// exp(−x²/2).
#[inline]
pub(crate) fn bell(x: f64) -> f64 {
    (-0.5 * x * x).exp()
}

/// Φ(x), with full relative accuracy in the lower tail.
pub(crate) fn cdf(x: f64) -> f64 {
    0.5 * libm::erfc(-x * FRAC_1_SQRT_2)
}

/// Φ(x) at a quarter of the cost, without losing the lower tail.
#[inline]
pub(crate) fn quick_cdf(x: f64) -> f64 {
    if x < -4.0 { cdf(x) } else { coarse_cdf(x) }
}

/// Φ(x) with an absolute error below 10⁻¹⁵. Far down the lower tail it is zero.
#[inline]
pub(crate) fn coarse_cdf(x: f64) -> f64 {
    const RANGE: Interval = Interval::new(-8.5, 8.5);
    static CELLS: LazyLock<Cells> = LazyLock::new(|| Cells::new(RANGE, cdf));
    if x < RANGE.lower { 0.0 } else { CELLS.at(x.min(RANGE.upper)) }
}

/// The x that has `mass` above it.
pub(crate) fn upper_quantile(mass: f64) -> f64 {
    SQRT_2 * statrs::function::erf::erfc_inv(2.0 * mass)
}

/// Mills' ratio, the upper tail over the density, for x ≥ 0. It survives the underflow of both.
pub(crate) fn mills_ratio(x: f64) -> f64 {
    if x < 10.0 {
        return 2.0 * SQRT_HALF_PI * cdf(-x) / bell(x);
    }
    // Laplace's continued fraction (DLMF 7.9.1).
    1.0 / (1..=14).rev().fold(x, |rest, k| x + f64::from(k) / rest)
}

/// The x whose two tails together hold the mass exp(`log_mass`).
pub(crate) fn two_sided_quantile(log_mass: f64) -> Solved<f64> {
    let above_root = (-2.0 * log_mass).sqrt();
    if above_root == 0.0 {
        return Ok(0.0);
    }
    let guess = above_root.min(-SQRT_HALF_PI * log_mass);
    roots::newton(Interval::new(0.0, above_root + 1.0), guess, |x| {
        let mills = mills_ratio(x);
        let log_tails = if x < 1.0 {
            (-libm::erf(x * FRAC_1_SQRT_2)).ln_1p()
        } else {
            (mills / SQRT_HALF_PI).ln() - 0.5 * x * x
        };
        Ok((log_mass - log_tails, 1.0 / mills))
    })
}

/// The integral of [`bell`] over `range`, divided by its largest value there. `length` is the
/// width of the range, given apart because far-off ends would lose it to rounding.
pub(crate) fn relative_mass(range: Interval, length: f64) -> f64 {
    if range.lower < 0.0 && range.upper > 0.0 {
        let half = |end: f64| libm::erf(end * FRAC_1_SQRT_2);
        return SQRT_HALF_PI * (half(range.upper) + half(-range.lower));
    }
    let near = range.lower.abs().min(range.upper.abs());
    let decay = |distance: f64| (-distance * (near + 0.5 * distance)).exp();
    if length * (near + 1.0) < 1.0 {
        integrate(Interval::new(0.0, length), 1.0 / (near + 1.0), decay)
    } else {
        mills_ratio(near) - decay(length) * mills_ratio(near + length)
    }
}
