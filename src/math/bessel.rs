//! Modified Bessel functions of the first kind, scaled by e⁻ˣ, for x ≥ 0.
//!
//! Below 32 they are the power series (DLMF 10.25.2), interpolated once on short cells for speed;
//! from there on, the asymptotic series (DLMF 10.40.1). The relative error is below 10⁻¹⁴.

use std::f64::consts::TAU;
use std::sync::LazyLock;

use super::Interval;
use super::cells::Cells;

const SWITCH: f64 = 32.0;
const ASYMPTOTIC_TERMS: usize = 14;

/// e⁻ˣ I₀(x).
#[inline]
pub(crate) fn i0e(x: f64) -> f64 {
    static CELLS: LazyLock<Cells> = LazyLock::new(|| cells(0));
    if x < SWITCH { CELLS.at(x) } else { asymptotic(&const { asymptotic_terms(0.0) }, x) }
}

/// e⁻ˣ I₁(x).
#[inline]
pub(crate) fn i1e(x: f64) -> f64 {
    static CELLS: LazyLock<Cells> = LazyLock::new(|| cells(1));
    if x < SWITCH { x * CELLS.at(x) } else { asymptotic(&const { asymptotic_terms(1.0) }, x) }
}

/// I₁(x)/I₀(x), the derivative of ln I₀.
pub(crate) fn ratio(x: f64) -> f64 {
    i1e(x) / i0e(x)
}

/// The derivative of [`ratio`], given its value at `x`.
pub(crate) fn ratio_slope(x: f64, ratio: f64) -> f64 {
    if x == 0.0 { 0.5 } else { 1.0 - ratio / x - ratio * ratio }
}

/// e⁻ˣ Iₙ(x)/xⁿ: dividing by xⁿ keeps the relative accuracy of I₁ near zero.
fn cells(order: i32) -> Cells {
    Cells::new(Interval::new(0.0, SWITCH), |x| power_series(order, x))
}

fn power_series(order: i32, x: f64) -> f64 {
    let mut term = 0.5_f64.powi(order);
    let (mut sum, mut k) = (0.0, 0.0);
    while sum + term != sum {
        sum += term;
        k += 1.0;
        term *= 0.25 * x * x / (k * (k + f64::from(order)));
    }
    sum * (-x).exp()
}

const fn asymptotic_terms(order: f64) -> [f64; ASYMPTOTIC_TERMS] {
    let mut terms = [1.0; ASYMPTOTIC_TERMS];
    let mut k = 1;
    while k < ASYMPTOTIC_TERMS {
        let odd = (2 * k - 1) as f64;
        terms[k] = terms[k - 1] * (odd * odd - 4.0 * order * order) / (8 * k) as f64;
        k += 1;
    }
    terms
}

#[inline]
fn asymptotic(terms: &[f64; ASYMPTOTIC_TERMS], x: f64) -> f64 {
    let inverse = 1.0 / x;
    let (pairs, square) = (terms.as_chunks::<2>().0, inverse * inverse);
    let sum =
        pairs.iter().rev().fold(0.0, |sum, [even, odd]| sum * square + (even + odd * inverse));
    sum * (inverse * (1.0 / TAU)).sqrt()
}
