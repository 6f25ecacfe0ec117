//! The shortest interval, the quantiles and the mode of the degree.

use super::newton::{LAST_STEP, MAX_STEPS, lack, log_ratio};
use crate::distribution::whitened::{Degree, Whitened};
use crate::inference::Level;
use crate::math::simd::{Mask, Real};

/// Near zero for a weak signal. A strong one is biased upwards by the error across it, and the
/// prior pulls it down by the error along it.
#[inline(always)]
fn rough_middle<T: Real>(of: &Whitened<T>) -> T {
    let along = of.along();
    let square = (of.chi / along).squared();
    let share = square.squared() / (square * (square + 0.5) + 1.5);
    let excess = (of.across.squared() - along.squared()) * 0.5;
    of.chi * (share + excess / (of.chi.squared() + of.across.squared() * 2.0))
}

/// Both ends move at once, towards the right mass and equal density. The lower end stops at zero.
#[inline(always)]
pub(super) fn interval<T: Real>(of: &Whitened<T>, level: Level) -> [T; 2] {
    let posterior = Degree::new(of, level.sigmas());
    let (along, middle, tolerance) = (of.along(), rough_middle(of), of.axes().minor * LAST_STEP);
    let mut lower = (middle - along * level.sigmas()).at_least(0.0);
    let mut upper = (middle + along * level.sigmas()).min(posterior.top);
    let mut is_open = posterior.has_one_peak();
    let mut is_found = is_open & !is_open;
    for _ in 0..MAX_STEPS {
        if !is_open.any() {
            break;
        }
        let (low, high) = (posterior.at(lower), posterior.at(upper));
        let lack = lack(low.cdf - high.cdf + 1.0, level.outside());
        // Until both ends are on their own side of the peak, the slopes would lead astray.
        let least_fall = along.recip() * 0.05;
        let (rise, fall) = ((low.slope / low.pdf).at_least(0.0), -high.slope / high.pdf);
        let is_falling = least_fall.lt(fall);
        let fall = fall.max(least_fall);
        let lower_step = (log_ratio(high.pdf, low.pdf) * high.pdf - fall * lack)
            / rise.fma(high.pdf, fall * low.pdf);
        let lower_step = lower_step.within(along).max(-lower);
        let upper_step = (low.pdf.fma(lower_step, lack) / high.pdf).within(along);
        lower = (lower + lower_step).when(is_open, lower);
        upper = (upper + upper_step).max(upper * 0.5).min(posterior.top).when(is_open, upper);
        let has_ended = is_falling & (lower_step.abs() + upper_step.abs()).lt(tolerance);
        is_found = is_found | (is_open & has_ended & upper.lt(posterior.top));
        is_open = is_open & !has_ended;
    }
    [lower.only(is_found, f64::NAN), upper.only(is_found, f64::NAN)]
}

/// The degree that is exceeded with the probability that `level` leaves out. `one_sided` is that
/// quantile of a unit Gaussian.
#[inline(always)]
pub(super) fn upper_limit<T: Real>(of: &Whitened<T>, level: Level, one_sided: f64) -> T {
    let posterior = Degree::new(of, level.sigmas());
    let (along, minor) = (of.along(), of.axes().minor);
    let mut limit =
        (rough_middle(of) + along * one_sided).max(minor * level.sigmas()).min(posterior.top);
    let mut is_open = posterior.is_valid;
    let mut is_found = is_open & !is_open;
    for _ in 0..MAX_STEPS {
        if !is_open.any() {
            break;
        }
        let at = posterior.at(limit);
        let step = (lack(-at.cdf + 1.0, level.outside()) / at.pdf).within(along);
        limit = (limit + step).max(limit * 0.5).min(posterior.top).when(is_open, limit);
        let has_ended = step.abs().lt(minor * LAST_STEP);
        is_found = is_found | (is_open & has_ended & limit.lt(posterior.top));
        is_open = is_open & !has_ended;
    }
    limit.only(is_found, f64::NAN)
}

/// The root of slope/(degree · pdf), sought in the squared degree. Dividing by the degree removes
/// the root at zero, and the square keeps the function straight where the peak leaves zero.
#[inline(always)]
pub(super) fn mode<T: Real>(of: &Whitened<T>) -> T {
    let posterior = Degree::new(of, 0.5);
    let (along, minor) = (of.along(), of.axes().minor);
    let mut is_found = posterior.has_one_peak() & posterior.has_peak_at_zero();
    let mut is_open = posterior.has_one_peak() & !is_found;
    let mut mode = rough_middle(of).max(minor * 0.5).min(posterior.top).only(is_open, 0.0);
    for _ in 0..MAX_STEPS {
        if !is_open.any() {
            break;
        }
        let at = posterior.at(mode);
        let log_slope = at.slope / at.pdf;
        let stiffness = log_slope / mode + log_slope.squared() - at.bend / at.pdf;
        let step = (log_slope / stiffness.at_least(1e-30)).within(along);
        let next = (mode * (mode + step * 2.0)).max(mode.squared() * 0.01).sqrt();
        // Just beside zero, rounding keeps the steps from getting smaller.
        let has_ended = step.abs().lt(mode.min(minor).fma(mode.splat(LAST_STEP), minor * 1e-9));
        mode = next.min(posterior.top).when(is_open, mode);
        is_found = is_found | (is_open & has_ended & mode.lt(posterior.top));
        is_open = is_open & !has_ended;
    }
    mode.only(is_found, f64::NAN)
}
