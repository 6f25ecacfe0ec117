//! Gauss–Legendre quadrature for functions whose scale of variation is known.

use std::f64::consts::PI;
use std::sync::LazyLock;

use super::Interval;

/// The longest panel, in scales, on which each number of nodes integrates a unit Gaussian to
/// about 10⁻¹³ of the result, out to six standard deviations.
const PANELS: [(f64, usize); 9] = [
    (3e-4, 2),
    (5e-3, 3),
    (0.03, 4),
    (0.25, 6),
    (0.7, 8),
    (2.0, 12),
    (4.2, 16),
    (6.5, 20),
    (9.0, 24),
];

/// A range of more scales than this gives NaN, which every solver turns into an error.
const LONGEST: f64 = 1e5;

/// Nodes and weights on [−1, 1], for each row of [`PANELS`].
static RULES: LazyLock<[Vec<(f64, f64)>; PANELS.len()]> = LazyLock::new(|| {
    PANELS.map(|(_, count)| (0..count).map(|i| legendre_node(count, i)).collect())
});

/// The integral of `f`, which varies no faster than a Gaussian of standard deviation `scale`.
/// A reversed range changes the sign.
#[inline]
pub(crate) fn integrate(range: Interval, scale: f64, f: impl Fn(f64) -> f64) -> f64 {
    let mut sum = 0.0;
    for_each_node(range, scale, |x, weight| sum += weight * f(x));
    sum
}

/// Visits the nodes and weights of [`integrate`].
#[inline]
pub(crate) fn for_each_node(range: Interval, scale: f64, mut visit: impl FnMut(f64, f64)) {
    let length = range.width().abs() / scale;
    let last = PANELS.len() - 1;
    if length > LONGEST {
        return visit(range.lower, f64::NAN);
    }
    if length == 0.0 {
        return;
    }
    let panels = (length / PANELS[last].0) as u32 + 1;
    let rule = PANELS.iter().position(|(longest, _)| length <= longest * f64::from(panels));
    let half = 0.5 * range.width() / f64::from(panels);
    for panel in 0..panels {
        let middle = range.lower + half * f64::from(2 * panel + 1);
        for (node, weight) in &RULES[rule.unwrap_or(last)] {
            visit(middle + half * node, half * weight);
        }
    }
}

/// A root of the Legendre polynomial, by Newton's method from Tricomi's estimate, and its weight.
pub(crate) fn legendre_node(order: usize, index: usize) -> (f64, f64) {
    let n = order as f64;
    let mut x = -(PI * (index as f64 + 0.75) / (n + 0.5)).cos();
    let mut slope = 1.0;
    // The estimate has two digits, and each step doubles them.
    for _ in 0..6 {
        let (mut value, mut previous) = (x, 1.0);
        for k in (2..=order).map(|k| k as f64) {
            (value, previous) = (((2.0 * k - 1.0) * x * value - (k - 1.0) * previous) / k, value);
        }
        slope = n * (previous - x * value) / (1.0 - x * x);
        x -= value / slope;
    }
    (x, 2.0 / ((1.0 - x * x) * slope * slope))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::math::normal::{self, SQRT_HALF_PI, bell};

    #[test]
    fn every_rule_integrates_a_gaussian_at_its_longest_panel() {
        for (length, _) in PANELS {
            for start in [-0.5 * length, 0.0, 3.0, 5.5] {
                let length = 0.999 * length;
                let sum = integrate(Interval::new(start, start + length), 1.0, bell);
                let tail = |x: f64| 2.0 * SQRT_HALF_PI * normal::cdf(-x);
                let error = sum - (tail(start) - tail(start + length));
                assert!(error.abs() < 1e-12 * tail(start), "{length} from {start}: {error}");
            }
        }
    }
}
