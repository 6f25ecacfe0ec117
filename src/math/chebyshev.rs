//! Polynomial interpolation at the Chebyshev–Lobatto points of [−1, 1]
//! (Trefethen 2013, *Approximation Theory and Approximation Practice*, chapters 3 and 19).

use std::array::from_fn;
use std::f64::consts::PI;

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

    pub(super) fn fit(&self, f: impl Fn(f64) -> f64) -> Series<N> {
        let end_weight = |index: usize| if index == 0 || index == N - 1 { 0.5 } else { 1.0 };
        let values: [f64; N] = from_fn(|point| end_weight(point) * f(self.cosines[1][point]));
        Series(from_fn(|order| {
            let sum: f64 = values.iter().zip(&self.cosines[order]).map(|(v, c)| v * c).sum();
            2.0 * end_weight(order) * sum / (N - 1) as f64
        }))
    }
}

/// A sum of the first `N` Chebyshev polynomials.
#[derive(Clone, Debug, PartialEq)]
pub(super) struct Series<const N: usize>([f64; N]);

impl<const N: usize> Series<N> {
    /// Clenshaw's recurrence.
    pub(super) fn at(&self, x: f64) -> f64 {
        let (mut next, mut after) = (0.0, 0.0);
        for coefficient in self.0[1..].iter().rev() {
            (next, after) = ((coefficient - after) + 2.0 * x * next, next);
        }
        self.0[0] - after + x * next
    }

    /// The same polynomial in powers of x. It keeps its digits if the terms fall quickly.
    pub(super) fn powers(&self) -> [f64; N] {
        let times_x = |p: [f64; N]| from_fn::<_, N, _>(|k| if k == 0 { 0.0 } else { p[k - 1] });
        let (mut next, mut after) = ([0.0; N], [0.0; N]);
        for (order, coefficient) in self.0.iter().enumerate().rev() {
            let (raised, factor) = (times_x(next), if order == 0 { 1.0 } else { 2.0 });
            (next, after) = (from_fn(|k| factor * raised[k] - after[k]), next);
            next[0] += coefficient;
        }
        next
    }

    /// The size of the last terms, which estimates the error of the fit.
    pub(super) fn remainder(&self) -> f64 {
        self.0[N - 3..].iter().map(|term| term.abs()).sum()
    }

    /// An antiderivative, without its term of order `N`, which is below the remainder.
    pub(super) fn integral(&self) -> Self {
        let term = |order: usize| self.0.get(order).copied().unwrap_or(0.0);
        Self(from_fn(|order| match order {
            0 => 0.0,
            1 => term(0) - 0.5 * term(2),
            _ => (term(order - 1) - term(order + 1)) / (2 * order) as f64,
        }))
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
