//! Elementary functions without branches or calls, so that they run in lanes and a loop over them
//! is vectorized. The fitted polynomials are from mpmath's `chebyfit`.

use std::f64::consts::{FRAC_PI_2, FRAC_PI_4, LOG2_E, PI, SQRT_2};

use super::simd::Real;

/// (2ˣ − 1)/x, for |x| ≤ ½.
const EXP2: [f64; 10] = [
    std::f64::consts::LN_2 + 8.9e-16,
    0.240_226_506_959_100_75,
    0.055_504_108_664_651_67,
    0.009_618_129_107_618_665,
    0.001_333_355_820_079_459_2,
    0.000_154_035_304_247_765_29,
    1.525_267_292_485_073_7e-5,
    1.321_545_163_322_143_4e-6,
    1.020_590_541_376_559_5e-7,
    7.070_977_866_508_138e-9,
];

/// (atan(x)/x − 1)/x² in powers of x², for |x| ≤ tan(π/8).
const ATAN: [f64; 10] = [
    -0.333_333_333_333_332_5,
    0.199_999_999_998_984_07,
    -0.142_857_142_660_966_2,
    0.111_111_096_365_343_61,
    -0.090_908_525_571_760_49,
    0.076_910_551_583_931_5,
    -0.066_496_136_952_916_69,
    0.057_363_321_659_076_43,
    -0.044_833_346_222_728_86,
    0.022_750_526_993_361_67,
];

/// Φ(−x) exp(x²/2) in powers of 5/(5 + x) − 5/8, for x from 0 to 9.
const NORMAL_TAIL: [f64; 16] = [
    0.121_513_948_355_562_84,
    0.440_325_572_284_732_5,
    0.795_650_745_764_008_8,
    1.172_134_136_709_497,
    1.390_296_237_542_007_6,
    1.284_306_179_710_748_2,
    0.852_090_709_084_957_7,
    0.308_069_480_787_479_26,
    -0.061_729_295_178_038_28,
    -0.135_076_100_429_457_1,
    -0.033_949_978_777_305_89,
    0.041_937_917_866_949_025,
    0.024_210_004_226_336_807,
    -0.015_049_882_379_124_926,
    -0.011_471_540_425_684_204,
    0.008_188_838_944_255_023,
];

/// 2ˣ for x ≤ 1000, with a relative error below 10⁻¹⁵. It never falls below 2⁻¹⁰⁰⁰.
#[inline(always)]
pub(crate) fn exp2<T: Real>(x: T) -> T {
    // Adding this rounds to an integer, and leaves that integer in the lowest bits.
    const ROUNDER: f64 = 1.5 * (1_u64 << 52) as f64;
    let x = x.at_least(-1000.0);
    let whole = x + ROUNDER;
    let rest = x - (whole - ROUNDER);
    rest.fma(polynomial(&EXP2, rest), x.splat(1.0)).shift_exponent(whole)
}

/// exp(−x²/2).
#[inline(always)]
pub(crate) fn gaussian<T: Real>(x: T) -> T {
    exp2(x * x * (-0.5 * LOG2_E))
}

/// Φ(−|x|) over [`gaussian`], with an error near 10⁻¹⁵. Beyond 9, where the tail is below 10⁻¹⁸,
/// it keeps its value at 9.
#[inline(always)]
pub(crate) fn normal_tail_ratio<T: Real>(x: T) -> T {
    polynomial(&NORMAL_TAIL, x.splat(5.0) / (x.abs().at_most(9.0) + 5.0) - 0.625)
}

/// √(x² + y²), with one step of Newton's method that nearly always rounds it correctly.
/// It is NaN where a square could overflow or underflow.
#[inline(always)]
pub(crate) fn hypot_in_range(x: f64, y: f64) -> f64 {
    let (short, long) = if y.abs() > x.abs() { (x.abs(), y.abs()) } else { (y.abs(), x.abs()) };
    let root = (long * long + short * short).sqrt();
    // root² − long² − short², arranged as by Borges (2021) so that the terms that cancel are exact.
    let excess = if root <= 2.0 * short {
        let gap = root - short;
        long * (2.0 * gap - long) + (gap - 2.0 * (long - short)) * gap
    } else {
        let gap = root - long;
        2.0 * gap * (long - 2.0 * short) + ((4.0 * gap - short) * short + gap * gap)
    };
    let otherwise = if long + short == 0.0 { 0.0 } else { f64::NAN };
    if (root > 1e-100) & (root < 1e100) { root - excess / (2.0 * root) } else { otherwise }
}

/// The direction of (x, y), with a relative error below 10⁻¹⁵. It is NaN at the origin.
#[inline(always)]
pub(crate) fn atan2<T: Real>(y: T, x: T) -> T {
    let is_steep = x.abs().lt(y.abs());
    let (small, large) = (x.abs().when(is_steep, y.abs()), y.abs().when(is_steep, x.abs()));
    let is_diagonal = (large * (SQRT_2 - 1.0)).lt(small);
    let start = x.splat(FRAC_PI_4).only(is_diagonal, 0.0);
    let tangent =
        (small - large).when(is_diagonal, small) / (small + large).when(is_diagonal, large);
    let square = tangent * tangent;
    let angle = start + (tangent * square).fma(polynomial(&ATAN, square), tangent);
    let angle = (-angle + FRAC_PI_2).when(is_steep, angle);
    (-angle + PI).when(x.below(0.0), angle).copysign(y)
}

/// The sine and cosine of `x` from −π/2 to π/2, by their Taylor series. The error is below 10⁻¹⁵,
/// and for the sine that is a relative one.
#[inline(always)]
pub(crate) fn sin_cos<T: Real>(x: T) -> (T, T) {
    let square = x * x;
    let sin = (x * square).fma(polynomial(&const { taylor_terms(1.0) }, square), x);
    (sin, square.fma(polynomial(&const { taylor_terms(0.0) }, square), x.splat(1.0)))
}

/// The sine and cosine of `x` from −2π to 2π, from those of a quarter of it.
#[inline(always)]
pub(crate) fn sin_cos_of_turn<T: Real>(x: T) -> (T, T) {
    let quarter = sin_cos(x * 0.25);
    let half = add_angles(quarter, quarter);
    add_angles(half, half)
}

/// The sine and cosine of the sum of two angles, from theirs.
#[inline(always)]
pub(crate) fn add_angles<T: Real>((sin_a, cos_a): (T, T), (sin_b, cos_b): (T, T)) -> (T, T) {
    (sin_a.fma(cos_b, cos_a * sin_b), cos_a.fma(cos_b, -(sin_a * sin_b)))
}

/// −1/(n + 2)!, 1/(n + 4)! and so on, for an `order` n of 0 or 1.
const fn taylor_terms(mut order: f64) -> [f64; 10] {
    let (mut terms, mut term, mut index) = ([0.0; 10], 1.0, 0);
    while index < terms.len() {
        term /= -(order + 1.0) * (order + 2.0);
        terms[index] = term;
        (order, index) = (order + 2.0, index + 1);
    }
    terms
}

/// The even and the odd powers are summed side by side, so that half the products need not wait.
#[inline(always)]
fn polynomial<T: Real, const N: usize>(terms: &[f64; N], x: T) -> T {
    let square = x * x;
    let (mut even, mut odd) = (x.splat(terms[N - 2]), x.splat(terms[N - 1]));
    for pair in (0..N / 2 - 1).rev() {
        even = even.fma(square, x.splat(terms[2 * pair]));
        odd = odd.fma(square, x.splat(terms[2 * pair + 1]));
    }
    odd.fma(x, even)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::math::Interval;

    #[test]
    fn the_functions_agree_with_the_standard_library() {
        for x in Interval::new(-999.0, 20.0).grid(100_003) {
            assert!((exp2(x) / x.exp2() - 1.0).abs() < 1e-15, "2^{x}");
        }
        for x in Interval::new(0.0, 12.0).grid(10_000) {
            let tail = normal_tail_ratio(x) * gaussian(x);
            assert!((tail - crate::math::normal::cdf(-x)).abs() < 2e-15, "Φ(−{x})");
        }
        for turn in Interval::around(0.0, PI).grid(100_000).chain([1e-200, -1e-9]) {
            let (y, x) = turn.sin_cos();
            let length = (3.7 * x).hypot(y);
            assert!((hypot_in_range(3.7 * x, y) - length).abs() <= f64::EPSILON * length, "{turn}");
            assert!((atan2(y, x) - y.atan2(x)).abs() <= 1e-15 * turn.abs(), "atan2 at {turn}");
        }
        for x in Interval::around(0.0, FRAC_PI_2).grid(10_000) {
            let (sin, cos) = sin_cos(x);
            assert!(
                (sin - x.sin()).abs() <= 1e-15 * x.abs() && (cos - x.cos()).abs() < 1e-15,
                "{x}"
            );
        }
        assert_eq!(
            [atan2(1.0, 1.0), atan2(1.0, 0.0), atan2(0.0, -1.0)],
            [FRAC_PI_4, FRAC_PI_2, PI]
        );
    }
}
