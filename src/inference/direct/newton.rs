//! What the solvers share.

use crate::math::simd::Real;

/// In standard deviations. Convergence is quadratic, so the error after such a step is near 10⁻¹¹.
pub(super) const LAST_STEP: f64 = 4e-6;
pub(super) const MAX_STEPS: usize = 16;

/// ln(a/b) to second order. It stays between −2 and 2, which damps a step from a poor start.
#[inline(always)]
pub(super) fn log_ratio<T: Real>(a: T, b: T) -> T {
    (a - b) * 2.0 / (a + b)
}

/// The mass that an interval lacks, if it leaves out `tail` and should leave out `outside`. Far from
/// that, it is scaled as for Newton's method on the logarithm, which straightens a Gaussian tail.
#[inline(always)]
pub(super) fn lack<T: Real>(tail: T, outside: f64) -> T {
    let (tail, plain) = (tail.at_least(1e-3 * outside), tail - outside);
    plain.when(plain.abs().below(0.01 * outside), tail * log_ratio(tail, tail.splat(outside)))
}
