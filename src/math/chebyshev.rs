//! Polynomial interpolation at the Chebyshev–Lobatto points of [−1, 1]
//! (Trefethen 2013, *Approximation Theory and Approximation Practice*, chapters 3 and 19).

use std::array::from_fn;
use std::f64::consts::PI;

use super::Interval;
use super::simd::vectorized;

/// The `N` points, and the cosines that turn values at them into a series.
pub(super) struct Lobatto<const N: usize> {
    cosines: [[f64; N]; N],
}

impl<const N: usize> Lobatto<N> {
    pub(super) fn new() -> Self {
        let period = 2 * (N - 1);
        let cosine = |multiple: usize| (PI * (multiple % period) as f64 / (N - 1) as f64).cos();
        Self { cosines: from_fn(|order| from_fn(|point| cosine(order * point))) }
    }

    /// The points, falling from the upper end of `range` to the lower.
    pub(super) fn across(&self, range: Interval) -> [f64; N] {
        self.cosines[1].map(|point| range.at(0.5 + 0.5 * point))
    }

    pub(super) fn fit(&self, f: impl Fn(f64) -> f64) -> Series<N> {
        self.fit_values(&self.cosines[1].map(f))
    }

    /// The series that takes these values at the points.
    pub(super) fn fit_values(&self, values: &[f64; N]) -> Series<N> {
        let halve_ends = |mut terms: [f64; N]| {
            (terms[0], terms[N - 1]) = (0.5 * terms[0], 0.5 * terms[N - 1]);
            terms
        };
        let sums = self.transform(&halve_ends(*values));
        Series(halve_ends(sums).map(|sum| sum * (2.0 / (N - 1) as f64)))
    }

    /// The inverse of [`Self::fit_values`].
    pub(super) fn values(&self, series: &Series<N>) -> [f64; N] {
        self.transform(&series.0)
    }

    /// The cosine transform, row by row so that it is vectorized.
    fn transform(&self, weights: &[f64; N]) -> [f64; N] {
        vectorized(
            #[inline(always)]
            || {
                let mut sums = [0.0; N];
                for (weight, cosines) in weights.iter().zip(&self.cosines) {
                    for (sum, cosine) in sums.iter_mut().zip(cosines) {
                        *sum += weight * cosine;
                    }
                }
                sums
            },
        )
    }
}

/// A sum of the first `N` Chebyshev polynomials.
#[derive(Clone, Debug, PartialEq)]
pub(super) struct Series<const N: usize>([f64; N]);

impl<const N: usize> Series<N> {
    pub(super) fn at(&self, x: f64) -> f64 {
        Self::together([self], x)[0]
    }

    /// Clenshaw's recurrence. Each step waits for the last, so more series cost little more.
    #[inline]
    pub(super) fn together<const K: usize>(series: [&Self; K], x: f64) -> [f64; K] {
        let (mut next, mut after) = ([0.0; K], [0.0; K]);
        for order in (0..N).rev() {
            let factor = if order == 0 { x } else { 2.0 * x };
            for k in 0..K {
                (next[k], after[k]) = ((series[k].0[order] - after[k]) + factor * next[k], next[k]);
            }
        }
        next
    }

    /// The same recurrence at four points. They are spelt out, so that all stays in registers even
    /// in a build for size.
    pub(super) fn at_four(&self, [a, b, c, d]: [f64; 4]) -> [f64; 4] {
        // Two steps at a time, so that the two terms need not change places.
        #[inline(always)]
        fn advance([lower, higher]: [f64; 2], x: f64, (next, after): (f64, f64)) -> (f64, f64) {
            let after = (higher - after) + 2.0 * x * next;
            ((lower - next) + 2.0 * x * after, after)
        }
        let [mut p, mut q, mut r, mut s] = [(0.0, 0.0); 4];
        for &pair in self.0.as_chunks::<2>().0.iter().rev() {
            (p, q) = (advance(pair, a, p), advance(pair, b, q));
            (r, s) = (advance(pair, c, r), advance(pair, d, s));
        }
        [p.0 - a * p.1, q.0 - b * q.1, r.0 - c * r.1, s.0 - d * s.1]
    }

    /// The same polynomial in powers of y, where x = `scale`·y + `shift`. It keeps its digits if
    /// the terms fall quickly.
    pub(super) fn powers(&self, scale: f64, shift: f64) -> [f64; N] {
        let times_x = |p: [f64; N]| {
            from_fn::<_, N, _>(|k| shift * p[k] + if k == 0 { 0.0 } else { scale * p[k - 1] })
        };
        let (mut next, mut after) = ([0.0; N], [0.0; N]);
        for (order, coefficient) in self.0.iter().enumerate().rev() {
            let (raised, factor) = (times_x(next), if order == 0 { 1.0 } else { 2.0 });
            (next, after) = (from_fn(|k| factor * raised[k] - after[k]), next);
            next[0] += coefficient;
        }
        next
    }

    /// The size of the last terms, which estimates the error of the fit.
    pub(super) fn remainder(&self, terms: usize) -> f64 {
        self.0[N - terms..].iter().map(|term| term.abs()).sum()
    }

    /// The integral from −1 to 1.
    pub(super) fn area(&self) -> f64 {
        let weight = |order: usize| 2.0 / (1.0 - (order * order) as f64);
        (0..N / 2).map(|half| self.0[2 * half] * weight(2 * half)).sum()
    }

    /// The integral of x times the series, from −1 to 1.
    pub(super) fn moment(&self) -> f64 {
        (1..N).step_by(2).map(|order| 2.0 * self.0[order] / (4.0 - (order * order) as f64)).sum()
    }

    /// An antiderivative, without its term of order `N`, which is below the remainder.
    pub(super) fn integral(&self) -> Self {
        let (c, mut terms) = (&self.0, [0.0; N]);
        for order in 2..N - 1 {
            terms[order] = (c[order - 1] - c[order + 1]) * (0.5 / order as f64);
        }
        (terms[1], terms[N - 1]) = (c[0] - 0.5 * c[2], c[N - 2] * (0.5 / (N - 1) as f64));
        Self(terms)
    }

    pub(super) fn derivative(&self) -> Self {
        let mut terms = [0.0; N];
        for order in (1..N).rev() {
            let higher = terms.get(order + 1).copied().unwrap_or(0.0);
            terms[order - 1] = higher + 2.0 * order as f64 * self.0[order];
        }
        terms[0] *= 0.5;
        Self(terms)
    }
}
