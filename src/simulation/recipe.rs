//! Recipes for an interval of the degree, and what their simulated tallies must settle at, by the
//! frequentist's standard and by the Bayesian's.

use crate::Level;
use crate::distribution::posterior::PolarPosterior;
use crate::distribution::rice::Rice;
use crate::inference::confidence::{Shortest, Tangential};
use crate::inference::credible::DegreePosterior;
use crate::math::smooth::Smooth;
use crate::math::{Interval, Solved};

/// No interval reaches this far from its observation, even at 5σ.
const REACH: f64 = 7.0;

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Recipe {
    Tangential(Tangential),
    Shortest(Shortest),
    Credible(Level),
}

impl Recipe {
    /// `None` is the empty set.
    pub(crate) fn interval(&self, observed: f64) -> Solved<Option<Interval>> {
        match self {
            Self::Tangential(belt) => belt.interval(observed).map(Some),
            Self::Shortest(belt) => belt.interval(observed),
            Self::Credible(level) => DegreePosterior::paper(observed).interval(*level).map(Some),
        }
    }

    /// The observations whose interval holds `truth`.
    pub(crate) fn acceptance(&self, truth: f64) -> Solved<Interval> {
        match self {
            Self::Tangential(belt) => belt.acceptance(truth),
            Self::Shortest(belt) => belt.acceptance(truth),
            Self::Credible(level) => {
                let interval = |observed| DegreePosterior::paper(observed).interval(*level);
                let range = Interval::new(0.0, truth + REACH);
                Ok(Interval::new(
                    onset(range, |observed| Ok(interval(observed)?.upper >= truth))?,
                    onset(range, |observed| Ok(interval(observed)?.lower > truth))?,
                ))
            }
        }
    }

    /// The frequentist's standard: the share of one source's measurements whose interval holds it.
    pub(crate) fn coverage(&self, truth: f64) -> Solved<f64> {
        Ok(Rice::new(truth).mass(self.acceptance(truth)?))
    }

    /// The Bayesian's: the share of the sources behind one observation that its interval holds.
    pub(crate) fn credibility(&self, observed: f64) -> Solved<f64> {
        Ok(self.interval(observed)?.map_or(0.0, |set| PolarPosterior::new(observed).mass(set)))
    }
}

/// Where `holds` starts to hold, to 10⁻⁶. A credible interval's lower end is flat at first, which
/// leaves Newton's method nothing to follow.
fn onset(mut range: Interval, holds: impl Fn(f64) -> Solved<bool>) -> Solved<f64> {
    if holds(range.lower)? {
        return Ok(range.lower);
    }
    while range.width() > 1e-6 {
        let middle = range.middle();
        *if holds(middle)? { &mut range.upper } else { &mut range.lower } = middle;
    }
    Ok(range.middle())
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::math::quadrature::integrate;
    use crate::simulation::experiment::repeat;

    fn recipes(level: Level) -> [Recipe; 3] {
        [
            Recipe::Tangential(Tangential::new(level).unwrap()),
            Recipe::Shortest(Shortest::new(level)),
            Recipe::Credible(level),
        ]
    }

    #[test]
    fn an_observation_is_accepted_exactly_when_its_own_interval_holds_the_truth() {
        for recipe in [1.0, 2.0].map(Level::sigma).into_iter().flat_map(recipes) {
            for truth in [0.0, 0.5, 1.2, 2.5, 5.0] {
                let acceptance = recipe.acceptance(truth).unwrap();
                for observed in repeat(5, truth, 200).map(|draw| draw.observed()) {
                    let holds =
                        recipe.interval(observed).unwrap().is_some_and(|set| set.contains(truth));
                    assert_eq!(
                        acceptance.contains(observed),
                        holds,
                        "{recipe:?} {truth} {observed}"
                    );
                }
            }
        }
    }

    #[test]
    fn each_recipe_keeps_its_own_promise() {
        let level = Level::default();
        let [tangential, shortest, credible] = recipes(level);
        for x in Interval::new(0.0, 5.0).grid(20) {
            for share in [tangential.coverage(x), shortest.coverage(x), credible.credibility(x)] {
                assert!((share.unwrap() - level.probability()).abs() < 1e-8, "{x}");
            }
        }
    }

    /// Both are the share of the whole cloud that the intervals hold, summed in either order.
    #[test]
    fn each_recipe_keeps_the_others_promise_on_average() {
        let level = Level::default();
        let [tangential, _, credible] = recipes(level);
        let excess = |share: Solved<f64>| share.unwrap() - level.probability();
        let range = Interval::new(0.0, 30.0);
        let over_truths = integrate(range, 0.2, |truth| excess(credible.coverage(truth)));
        let over_observations = integrate(range, 0.2, |observed| {
            let sources = observed / PolarPosterior::new(observed).mean();
            sources * excess(tangential.credibility(observed))
        });
        assert!(over_truths.abs() < 0.01, "{over_truths}");
        assert!(over_observations.abs() < 0.01, "{over_observations}");
    }
}
