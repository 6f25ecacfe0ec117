//! The two ways to repeat a measurement: one source many times, or many sources once each.

use super::{Draw, Simulation, Telescope};
use crate::Prior;
use crate::math::Interval;

/// Half the thickness of a cut through a survey. A share counted in such a cut differs from the
/// exact one at its centre by a few parts in a thousand at most.
const CUT: f64 = 0.1;

/// Measurements of one source.
pub(crate) fn repeat(seed: u64, truth: f64, draws: u64) -> impl Iterator<Item = Draw> {
    let mut telescope = Telescope::new(seed);
    (0..draws).map(move |_| telescope.observe(truth))
}

/// One measurement each of sources that are spread as `prior` says, up to p₀ = 10.
/// `full` is 100 %/σ.
pub(crate) fn survey(seed: u64, prior: Prior, full: f64, draws: u64) -> impl Iterator<Item = Draw> {
    let mut telescope = Telescope::new(seed);
    let largest = Simulation::TRUTHS.upper;
    (0..draws).map(move |_| {
        let share = telescope.pick();
        telescope.observe(match prior {
            Prior::Polar => share * largest,
            Prior::Bounded => share * largest.min(full),
            Prior::Jeffreys => share.sqrt() * largest,
        })
    })
}

/// The values of p, or of p₀, that count as equal to `value`.
pub(crate) fn cut_at(value: f64) -> Interval {
    Interval::new((value - CUT).max(0.0), value + CUT)
}

/// How often something happened.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct Tally {
    pub(crate) hits: u64,
    pub(crate) total: u64,
}

impl Tally {
    pub(crate) fn of(outcomes: impl IntoIterator<Item = bool>) -> Self {
        let mut tally = Self::default();
        outcomes.into_iter().for_each(|hit| tally.add(hit));
        tally
    }

    pub(crate) fn add(&mut self, hit: bool) {
        self.hits += u64::from(hit);
        self.total += 1;
    }

    pub(crate) fn share(self) -> Option<f64> {
        (self.total > 0).then(|| self.hits as f64 / self.total as f64)
    }
}
