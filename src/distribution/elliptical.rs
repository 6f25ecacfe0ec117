//! Posteriors from the bivariate Gaussian likelihood of q and u, for any error ellipse and any of
//! the priors. The degree needs an integral around a ring; the angle one along a ray, which has a
//! closed form.
//!
//! Everything is measured from the *anchor*: the likeliest truth that the prior allows. That is
//! the measurement itself unless it lies beyond the bound. In both cases
//!
//! χ²(y) − χ²(anchor) = (y − anchor)ᵀ (Σ⁻¹ + μ) (y − anchor) + μ (|anchor|² − |y|²),
//!
//! where μ ≥ 0 is the Lagrange multiplier of the bound. No term is negative inside the bound, so
//! nothing cancels or underflows, however far outside the measurement lies.

use std::f64::consts::{PI, TAU};

use super::covariance::ErrorEllipse;
use crate::math::normal::{bell, relative_mass};
use crate::math::tabulated::{Domain, Tabulated, knots_around_peak};
use crate::math::{Interval, Solved, roots};

/// Beyond this many standard deviations the likelihood is below rounding.
const REACH: f64 = 9.0;
/// In standard deviations. The trapezoidal rule misses a Gaussian by exp(−2π²/step²), here 10⁻¹⁵.
const RING_STEP: f64 = 0.75;

/// A prior that is the same in every direction.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum RadialPrior {
    /// Flat in the degree up to a bound, which may be infinite.
    Flat { bound: f64 },
    /// Flat in q and u, so rising with the degree.
    Rising,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Likelihood {
    /// The degree of the anchor.
    pub(crate) anchor: f64,
    /// The direction of the anchor, counted from that of the measurement.
    pub(crate) turn: f64,
    prior: RadialPrior,
    /// The diagonal of Σ⁻¹ along the major and the minor axis.
    weights: [f64; 2],
    multiplier: f64,
    /// The cosine and sine of the anchor's direction, counted from the major axis.
    bearing: [f64; 2],
}

impl Likelihood {
    /// The tilt of `errors` is counted from the direction of the measurement.
    pub(crate) fn new(observed: f64, errors: ErrorEllipse, prior: RadialPrior) -> Solved<Self> {
        let weights = [errors.major.powi(-2), errors.minor.powi(-2)];
        let (sin, cos) = (-errors.tilt).sin_cos();
        let inside = Self {
            anchor: observed,
            turn: 0.0,
            prior,
            weights,
            multiplier: 0.0,
            bearing: [cos, sin],
        };
        let bound = inside.bound();
        if observed <= bound {
            return Ok(inside);
        }
        let shrunk = |mu: f64| [cos / (1.0 + mu / weights[0]), sin / (1.0 + mu / weights[1])];
        let excess = (observed - bound) / bound;
        let limits = Interval::new(0.5 * weights[0], 2.0 * weights[1]);
        // The secular equation of Moré & Sorensen (1983), which is nearly linear in this form.
        let multiplier = excess
            * roots::secant(limits, weights[0], 1.0, |weight| {
                let [x, y] = shrunk(weight * excess);
                Ok(bound / (observed * x.hypot(y)) - 1.0)
            })?;
        let [x, y] = shrunk(multiplier);
        let bearing = [x / x.hypot(y), y / x.hypot(y)];
        let turn = (cos * bearing[1] - sin * bearing[0]).atan2(cos * bearing[0] + sin * bearing[1]);
        Ok(Self { anchor: bound, turn, multiplier, bearing, ..inside })
    }

    /// The posterior of the degree, less that of the anchor.
    pub(crate) fn degree_posterior(&self) -> Solved<Tabulated> {
        let spreads = self.spreads();
        let decay = self.multiplier * self.anchor;
        let reach = (REACH * spreads[0]).min(REACH * REACH / decay);
        let range = Interval::new(-reach.min(self.anchor), reach.min(self.bound() - self.anchor));
        let along = (spreads[0] * self.bearing[0]).hypot(spreads[1] * self.bearing[1]);
        let knots = knots_around_peak(range, 1.0 / (1.0 / along + 0.3 * decay));
        Tabulated::new(&knots, Domain::Line, |excess| match self.prior {
            RadialPrior::Flat { .. } => self.around_ring(excess),
            RadialPrior::Rising => self.around_ring(excess) * (self.anchor + excess),
        })
    }

    /// The posterior of the angle, less that of the anchor.
    pub(crate) fn angle_posterior(&self) -> Solved<Tabulated> {
        let spreads = self.spreads();
        let across = 1.0 / (self.bearing[1] / spreads[0]).hypot(self.bearing[0] / spreads[1]);
        let range = Interval::around(0.0, PI);
        let mut knots = knots_around_peak(range, across / (self.anchor + 4.0 * across));
        if self.anchor < REACH * spreads[0] && self.weights[0] != self.weights[1] {
            // Rays along the major axis stay longest in the ellipse, so they can form peaks too.
            let axis = -self.bearing[1].atan2(self.bearing[0]);
            knots.extend([axis, axis - PI.copysign(axis)]);
            knots.sort_by(f64::total_cmp);
            knots.dedup_by(|next, kept| *next - *kept < 1e-6 && *next < PI);
        }
        Tabulated::new(&knots, Domain::Circle, |offset| self.along_ray(offset))
    }

    fn bound(&self) -> f64 {
        match self.prior {
            RadialPrior::Flat { bound } => bound,
            RadialPrior::Rising => f64::INFINITY,
        }
    }

    /// The standard deviations that belong to Σ⁻¹ + μ.
    fn spreads(&self) -> [f64; 2] {
        self.weights.map(|weight| (weight + self.multiplier).sqrt().recip())
    }

    /// A vector given along and across the anchor's direction, on the axes of the ellipse.
    #[inline]
    fn on_axes(&self, along: f64, across: f64) -> [f64; 2] {
        let [cos, sin] = self.bearing;
        [along * cos - across * sin, along * sin + across * cos]
    }

    /// The likelihood, over that of the anchor, where the degree is larger by `excess` and the
    /// direction differs by an angle with the given `sine` and `versine` (one minus its cosine).
    #[inline]
    fn at(&self, excess: f64, sine: f64, versine: f64) -> f64 {
        let degree = self.anchor + excess;
        let [x, y] = self.on_axes(excess - degree * versine, degree * sine);
        let misfit = (self.weights[0] + self.multiplier) * x * x
            + (self.weights[1] + self.multiplier) * y * y
            - self.multiplier * excess * (self.anchor + degree);
        (-0.5 * misfit).exp()
    }

    /// The integral over the angle, by the trapezoidal rule, which converges exponentially for a
    /// periodic function. Nodes where the likelihood is negligible are left out.
    fn around_ring(&self, excess: f64) -> f64 {
        let degree = self.anchor + excess;
        if degree <= 0.0 {
            return TAU * self.at(excess, 0.0, 0.0);
        }
        let arcs = [[1.0, 1.0], [-1.0, 1.0], [-1.0, -1.0], [1.0, -1.0]]
            .map(|signs| self.arc(degree, signs));
        let speed = arcs.iter().flatten().map(|(_, speed)| *speed).fold(0.0, f64::max);
        let count = (TAU * (speed + 2.0) / RING_STEP).ceil();
        let (step, start) = (TAU / count, self.bearing[1].atan2(self.bearing[0]));
        // Nodes are numbered from the anchor. Neighbouring arcs must not both count one.
        let (mut sum, mut free) = (0.0, None);
        for (arc, _) in arcs.into_iter().flatten() {
            let wanted = arc.map(|angle| (angle - start) / step);
            let free = free
                .get_or_insert(Interval::new(wanted.lower.floor(), wanted.lower.floor() + count));
            let nodes = Interval::new(wanted.lower.floor(), wanted.upper.ceil() + 1.0)
                .map(|end| free.clamp(end));
            free.lower = nodes.upper;
            // A small angle keeps its digits only if it is not written as nearly a whole turn.
            let first = nodes.lower - count * (nodes.lower / count).round();
            sum += self.sum_over_nodes(excess, first * step, step, nodes.width() as usize);
        }
        sum * step
    }

    /// In each quadrant of the ellipse's axes, at most one arc of a ring runs through the box in
    /// which the likelihood matters. With it comes its speed: by how many standard deviations per
    /// radian the offset from the anchor changes at most.
    fn arc(&self, degree: f64, signs: [f64; 2]) -> Option<(Interval, f64)> {
        let spreads = self.spreads();
        let [x, y] = [0, 1].map(|axis| {
            let centre = signs[axis] * self.anchor * self.bearing[axis];
            Interval::around(centre, REACH * spreads[axis]).map(|end| end.clamp(0.0, degree))
        });
        if x.width() == 0.0 || y.width() == 0.0 {
            return None;
        }
        let other = |side: f64| ((degree - side) * (degree + side)).sqrt();
        let heights = Interval::new(y.lower.max(other(x.upper)), y.upper.min(other(x.lower)));
        let widths = Interval::new(x.lower.max(other(y.upper)), x.upper.min(other(y.lower)));
        let arc =
            Interval::new(heights.lower.atan2(widths.upper), heights.upper.atan2(widths.lower));
        let middle = if signs[0] > 0.0 { arc.middle() } else { PI - arc.middle() };
        let middle = if signs[1] > 0.0 { middle } else { TAU - middle };
        let speed = (heights.upper / spreads[0]).hypot(widths.upper / spreads[1]);
        (arc.width() > 0.0 && heights.width() >= 0.0)
            .then(|| (Interval::around(middle, 0.5 * arc.width()), speed))
    }

    /// Turning the half angle step by step spares a sine at each node.
    fn sum_over_nodes(&self, excess: f64, first: f64, step: f64, count: usize) -> f64 {
        let ((mut sin, mut cos), turn) = ((0.5 * first).sin_cos(), (0.5 * step).sin_cos());
        let mut sum = 0.0;
        for _ in 0..count {
            sum += self.at(excess, 2.0 * sin * cos, 2.0 * sin * sin);
            (sin, cos) = (sin * turn.1 + cos * turn.0, cos * turn.1 - sin * turn.0);
        }
        sum
    }

    /// The integral over the degree: along a ray, the likelihood is a Gaussian.
    fn along_ray(&self, offset: f64) -> f64 {
        let (half_sin, half_cos) = (0.5 * offset).sin_cos();
        let (sine, versine) = (2.0 * half_sin * half_cos, 2.0 * half_sin * half_sin);
        let ray = self.on_axes(1.0 - versine, sine);
        let chord = self.on_axes(-versine, sine);
        let weight: f64 = (0..2).map(|i| self.weights[i] * ray[i] * ray[i]).sum();
        let lean: f64 =
            (0..2).map(|i| (self.weights[i] + self.multiplier) * ray[i] * chord[i]).sum();
        let peak = self.anchor * (self.multiplier - lean) / weight;
        let allowed = Interval::new(-self.anchor, self.bound() - self.anchor);
        let whitened = allowed.map(|excess| (excess - peak) * weight.sqrt());
        let mass = relative_mass(whitened, self.bound() * weight.sqrt());
        let height = self.at(allowed.clamp(peak), sine, versine);
        match self.prior {
            RadialPrior::Flat { .. } => height * mass / weight.sqrt(),
            RadialPrior::Rising => {
                height * (bell(whitened.lower.min(0.0)) - whitened.lower * mass) / weight
            }
        }
    }
}
