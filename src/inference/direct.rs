//! Credible intervals for unequal errors, by Newton's method on the sums of [`Whitened`]. This is
//! ten to a hundred times as quick as a table of the posterior.
//!
//! The solvers have no bracket. Each gives up, with NaN, unless it has converged and its answer is
//! the only one; the caller then takes the table. A lane never depends on its neighbours.

mod arc;
mod degree;
mod newton;
#[cfg(test)]
mod tests;

use std::borrow::Cow;

use super::Level;
use crate::distribution::whitened::Whitened;
use crate::math::normal;
use crate::math::simd::{Kernel, Real, widest};

/// A thinner ellipse needs so many terms that a table is as quick.
const MAX_AXIS_RATIO: f64 = 8.0;
/// A stronger signal would lose digits, since the sums hold the whole degree.
const MAX_CHI: f64 = 1e5;
/// At least as many as any [`Real`] has.
const MAX_LANES: usize = 8;

/// Degrees are in units of the noise, and angles are radians of the q–u plane.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Question {
    /// The ends of the shortest interval of the degree.
    Interval(Level),
    /// The ends of the shortest arc, from the measured direction.
    Arc(Level),
    /// These have one value, which is given twice.
    UpperLimit(Level),
    Mode,
    Mean,
}

impl Question {
    /// NaN if the solver has given up.
    #[inline(always)]
    fn answer<T: Real>(self, of: &Whitened<T>) -> [T; 2] {
        match self {
            Self::Interval(level) => degree::interval(of, level),
            Self::Arc(level) => arc::shortest(of, level),
            Self::UpperLimit(level) => {
                [degree::upper_limit(of, level, normal::upper_quantile(level.outside())); 2]
            }
            Self::Mode => [degree::mode(of); 2],
            Self::Mean => [of.mean(); 2],
        }
    }

    /// For one measurement.
    #[inline(never)]
    pub(crate) fn ask(self, of: &Whitened<f64>) -> Option<[f64; 2]> {
        Some(self.answer(of)).filter(|[first, _]| !first.is_nan())
    }
}

/// Whether the solvers may be tried.
#[inline(always)]
pub(crate) fn is_within_reach(chi: f64, axis_ratio: f64) -> bool {
    (chi < MAX_CHI) & (axis_ratio < MAX_AXIS_RATIO)
}

/// Many measurements, sorted so that those in neighbouring lanes need about the same work.
#[derive(Clone)]
pub(crate) struct Crowd {
    /// The caller's name for each measurement.
    places: Vec<usize>,
    /// The fields of [`Whitened`], filled up to whole lanes.
    columns: [Vec<f64>; 4],
}

impl Crowd {
    /// Each member is a place, and the arguments of [`Whitened::new`], which are within reach.
    pub(crate) fn new(members: &[(usize, [f64; 3])]) -> Self {
        // The work follows χ, and for a long ellipse also the axis ratio.
        let key = |(index, &(_, [chi, shear, across])): (usize, &(usize, [f64; 3]))| {
            let slant = (shear * shear + (across - 1.0).powi(2)) / across;
            let class = u64::from(slant > 0.15) + u64::from(slant > 0.7);
            class << 62 | u64::from((chi as f32).to_bits()) << 30 | index as u64
        };
        let mut order: Vec<u64> = members.iter().enumerate().map(key).collect();
        order.sort_unstable();
        let member = |rank: usize| &members[order[rank.min(order.len() - 1)] as usize % (1 << 30)];
        let length = members.len().next_multiple_of(MAX_LANES);
        let mut crowd = Self {
            places: (0..members.len()).map(|rank| member(rank).0).collect(),
            columns: [0, 1, 2, 2].map(|at| (0..length).map(|rank| member(rank).1[at]).collect()),
        };
        widest(Normalize(&mut crowd.columns));
        crowd
    }

    /// The members whose place is `wanted`.
    pub(crate) fn those(&self, wanted: &dyn Fn(usize) -> bool) -> Cow<'_, Self> {
        let mut ranks: Vec<_> =
            (0..self.places.len()).filter(|&it| wanted(self.places[it])).collect();
        if ranks.len() == self.places.len() {
            return Cow::Borrowed(self);
        }
        let places = ranks.iter().map(|&rank| self.places[rank]).collect();
        ranks.resize(ranks.len().next_multiple_of(MAX_LANES), ranks.last().copied().unwrap_or(0));
        let columns =
            self.columns.each_ref().map(|column| ranks.iter().map(|&it| column[it]).collect());
        Cow::Owned(Self { places, columns })
    }

    /// Each member's place, and its answer or NaN.
    pub(crate) fn ask(&self, question: Question) -> impl Iterator<Item = (usize, [f64; 2])> {
        let mut answers = [(); 2].map(|()| vec![0.0; self.columns[0].len()]);
        widest(Ask { columns: &self.columns, question, answers: &mut answers });
        let places = self.places.iter().enumerate();
        places.map(move |(rank, &place)| (place, [answers[0][rank], answers[1][rank]]))
    }
}

struct Normalize<'a>(&'a mut [Vec<f64>; 4]);

impl Kernel for Normalize<'_> {
    #[inline(always)]
    fn run<T: Real>(self, zero: T) {
        for start in (0..self.0[0].len()).step_by(T::LANES) {
            let Whitened { chi, shear, across, .. } = load(zero, self.0, start);
            Whitened::new(chi, shear, across).norm.store(&mut self.0[3][start..]);
        }
    }
}

struct Ask<'a> {
    columns: &'a [Vec<f64>; 4],
    question: Question,
    answers: &'a mut [Vec<f64>; 2],
}

impl Kernel for Ask<'_> {
    #[inline(always)]
    fn run<T: Real>(self, zero: T) {
        for start in (0..self.columns[0].len()).step_by(T::LANES) {
            let [first, second] = self.question.answer(&load(zero, self.columns, start));
            first.store(&mut self.answers[0][start..]);
            second.store(&mut self.answers[1][start..]);
        }
    }
}

#[inline(always)]
fn load<T: Real>(zero: T, [chi, shear, across, norm]: &[Vec<f64>; 4], start: usize) -> Whitened<T> {
    Whitened {
        chi: zero.load(&chi[start..]),
        shear: zero.load(&shear[start..]),
        across: zero.load(&across[start..]),
        norm: zero.load(&norm[start..]),
    }
}
