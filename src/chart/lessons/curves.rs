//! The exact curves of one level. No slider moves them, so each is computed once, when first shown.

use std::sync::OnceLock;

use crate::Level;
use crate::chart::Point;
use crate::inference::confidence::{Shortest, Tangential};
use crate::math::{Interval, NoConvergence, Solved};
use crate::page::lessons::{Band, Belt, Settings};
use crate::simulation::recipe::Recipe;
use crate::simulation::shortcut::{AngleRule, share_held};

/// The range of p and of p₀ that the pictures show.
pub(super) const SHOWN: Interval = Interval::new(0.0, 7.0);

/// An interval at each value of the other variable.
pub(super) type Spans = Vec<(f64, Interval)>;

pub(crate) struct Curves {
    pub(super) level: Level,
    pub(super) tangential: Tangential,
    belts: [Lazy<Spans>; 2],
    credible: Lazy<Spans>,
    coverage: Lazy<Vec<Point>>,
    credibility: Lazy<Vec<Point>>,
    angles: [Lazy<Vec<Point>>; 4],
}

#[derive(Default)]
struct Lazy<T>(OnceLock<Solved<T>>);

impl<T> Lazy<T> {
    fn get(&self, compute: impl FnOnce() -> Solved<T>) -> Solved<&T> {
        self.0.get_or_init(compute).as_ref().map_err(|_| NoConvergence)
    }
}

impl PartialEq for Curves {
    fn eq(&self, other: &Self) -> bool {
        self.level == other.level
    }
}

impl Curves {
    pub(crate) fn new(level: Level) -> Solved<Self> {
        Ok(Self {
            level,
            tangential: Tangential::new(level)?,
            belts: Default::default(),
            credible: Lazy::default(),
            coverage: Lazy::default(),
            credibility: Lazy::default(),
            angles: Default::default(),
        })
    }

    pub(super) fn confidence(&self, belt: Belt) -> Recipe {
        match belt {
            Belt::Tangential => Recipe::Tangential(self.tangential),
            Belt::Shortest => Recipe::Shortest(Shortest::new(self.level)),
        }
    }

    pub(super) fn credible(&self) -> Recipe {
        Recipe::Credible(self.level)
    }

    pub(crate) fn recipe(&self, band: Band) -> Recipe {
        if band == Band::Confidence { self.confidence(Belt::Tangential) } else { self.credible() }
    }

    /// The observations that each truth accepts.
    pub(super) fn belt(&self, belt: Belt) -> Solved<&Spans> {
        let recipe = self.confidence(belt);
        self.belts[belt as usize].get(|| tabulate(SHOWN, 140, &|truth| recipe.acceptance(truth)))
    }

    /// The credible interval of each observation.
    pub(super) fn credible_band(&self) -> Solved<&Spans> {
        let interval = |observed| self.credible().interval(observed)?.ok_or(NoConvergence);
        self.credible.get(|| tabulate(SHOWN, 280, &interval))
    }

    /// Of the credible interval, against the truth.
    pub(super) fn coverage(&self) -> Solved<&Vec<Point>> {
        self.coverage
            .get(|| tabulate(Settings::SNRS, 100, &|truth| self.credible().coverage(truth)))
    }

    /// Of the tangential confidence interval, against the observation.
    pub(super) fn credibility(&self) -> Solved<&Vec<Point>> {
        let recipe = self.confidence(Belt::Tangential);
        self.credibility.get(|| tabulate(Settings::SNRS, 200, &|p| recipe.credibility(p)))
    }

    pub(super) fn half_width(&self, rule: AngleRule, observed: f64) -> Solved<f64> {
        rule.half_width(observed, self.level, &self.tangential)
    }

    /// The share of true angles that a rule holds, against the observation.
    pub(super) fn angles_held(&self, rule: AngleRule) -> Solved<&Vec<Point>> {
        let share = |observed| Ok(share_held(observed, self.half_width(rule, observed)?));
        self.angles[rule as usize].get(|| tabulate(Settings::SNRS, 100, &share))
    }
}

pub(super) fn tabulate<T>(
    range: Interval,
    steps: usize,
    f: &dyn Fn(f64) -> Solved<T>,
) -> Solved<Vec<(f64, T)>> {
    range.grid(steps).map(|x| Ok((x, f(x)?))).collect()
}
