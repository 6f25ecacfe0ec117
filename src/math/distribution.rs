//! The shortest interval that holds a given mass, for any density on a line or a circle.

use super::{Interval, NoConvergence, Solved, roots};

/// Two intervals whose widths agree this well are equally short.
const TIE: f64 = 1e-9;

/// What the search for a shortest interval needs to know about a distribution.
pub(crate) trait Distribution {
    fn pdf(&self, x: f64) -> f64;

    /// The derivative of the logarithm of the density.
    fn log_slope(&self, x: f64) -> f64;

    /// The point that has `mass` below it.
    fn quantile(&self, mass: f64) -> Solved<f64>;

    /// The point that has `mass` above it. On a circle, a negative mass continues past the cut.
    fn upper_quantile(&self, mass: f64) -> Solved<f64>;

    /// Rising placements of the interval, from the least possible mass below it to the
    /// greatest, with at most one locally shortest interval between neighbours.
    /// The default suits a density with one peak.
    fn placements(&self, outside: f64) -> Vec<Placement> {
        vec![Placement::at(0.0), Placement::at(outside)]
    }

    /// A short cut to the interval with equal density at both ends, given a bracket for the mass
    /// below it. It may give up.
    fn balance(&self, _below: Interval, _outside: f64) -> Option<Interval> {
        None
    }

    /// Whether the ends of the range are walls, at which an interval can stop.
    fn has_walls(&self) -> bool {
        true
    }
}

/// A place for the interval.
#[derive(Clone, Copy)]
pub(crate) struct Placement {
    /// The mass below the interval.
    pub(super) below: f64,
    /// Whether the interval gets wider as it slides up from here, if that is known already.
    pub(super) grows: Option<bool>,
}

impl Placement {
    pub(super) fn at(below: f64) -> Self {
        Self { below, grows: None }
    }
}

/// Newton's steps of both ends of an interval, towards equal density and a mass greater by `lack`.
/// `slope` is that of the logarithm of the density. The lower end moves by `min_step` at least.
pub(super) fn balancing_steps(
    density: Interval,
    slope: Interval,
    lack: f64,
    min_step: f64,
) -> Option<Interval> {
    let imbalance = (density.upper / density.lower).ln();
    let stiffness = slope.lower * density.upper - slope.upper * density.lower;
    let lower = ((imbalance * density.upper + slope.upper * lack) / stiffness).max(min_step);
    (imbalance.is_finite() && stiffness > 0.0)
        .then(|| Interval::new(lower, (lack + density.lower * lower) / density.upper))
}

/// The shortest interval that leaves out the mass `outside`: it has equal density at both ends,
/// or one end at a wall. Of equally short ones, that of least `distance` is taken.
pub(crate) fn shortest_interval(
    distribution: &impl Distribution,
    outside: f64,
    distance: impl Fn(Interval) -> f64,
) -> Solved<Interval> {
    let window = Window { distribution, outside };
    let placements = distribution.placements(outside);
    // Whether a placement grows may be a guess. If a bracket then has no root, all are evaluated.
    let candidates = window.candidates(&placements).or_else(|_| {
        window.candidates(
            &placements.iter().map(|placement| Placement::at(placement.below)).collect::<Vec<_>>(),
        )
    })?;
    let least = candidates.iter().map(|c| c.width()).fold(f64::INFINITY, f64::min);
    candidates
        .into_iter()
        .filter(|candidate| candidate.width() <= least * (1.0 + TIE))
        .min_by(|a, b| distance(*a).total_cmp(&distance(*b)))
        .ok_or(NoConvergence)
}

/// An interval of fixed mass, placed by the mass that lies below it.
struct Window<'a, D> {
    distribution: &'a D,
    outside: f64,
}

impl<D: Distribution> Window<'_, D> {
    /// The locally shortest intervals.
    fn candidates(&self, placements: &[Placement]) -> Solved<Vec<Interval>> {
        let mut candidates = Vec::with_capacity(2);
        let mut previous: Option<(f64, bool)> = None;
        for (index, &Placement { below, grows }) in placements.iter().enumerate() {
            let grows = grows.map_or_else(|| self.grows(below), Ok)?;
            let at_wall = if grows { index == 0 } else { index + 1 == placements.len() };
            if at_wall && self.distribution.has_walls() {
                candidates.push(self.at(below)?);
            }
            if let (Some((before, false)), true) = (previous, grows) {
                candidates.push(self.balanced(Interval::new(before, below))?);
            }
            previous = Some((below, grows));
        }
        Ok(candidates)
    }

    fn at(&self, below: f64) -> Solved<Interval> {
        let lower = self.distribution.quantile(below)?;
        Ok(Interval::new(lower, self.distribution.upper_quantile(self.outside - below)?))
    }

    /// Whether the window gets wider as it slides up. An end where the density vanishes settles
    /// that without the other end.
    fn grows(&self, below: f64) -> Solved<bool> {
        let density = |x| self.distribution.pdf(x);
        if below == 0.0 && density(self.distribution.quantile(0.0)?) == 0.0 {
            return Ok(false);
        }
        let upper = density(self.distribution.upper_quantile(self.outside - below)?);
        Ok(upper == 0.0 || density(self.distribution.quantile(below)?) >= upper)
    }

    /// The window with equal density at both ends, given a bracket for the mass below it.
    fn balanced(&self, below: Interval) -> Solved<Interval> {
        if let Some(interval) = self.distribution.balance(below, self.outside) {
            return Ok(interval);
        }
        let share = roots::newton(Interval::new(0.0, 1.0), 0.5, |share| {
            let ends = self.at(below.at(share))?;
            let density = ends.map(|x| self.distribution.pdf(x));
            let slope = ends.map(|x| self.distribution.log_slope(x));
            let change = slope.lower / density.lower - slope.upper / density.upper;
            let imbalance = density.lower.max(f64::MIN_POSITIVE) / density.upper;
            Ok((imbalance.ln(), change * below.width()))
        })?;
        self.at(below.at(share))
    }
}
