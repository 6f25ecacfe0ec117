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

mod ray;
mod ring;

use std::f64::consts::PI;

use super::covariance::ErrorEllipse;
use crate::math::tabulated::{Domain, Tabulated, knots_around_peak};
use crate::math::{Interval, Solved, roots};

/// Beyond this many standard deviations the likelihood is below rounding.
const REACH: f64 = 8.25;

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
        Tabulated::from_panels(&knots, Domain::Line, &|excesses| {
            let mut values = self.around_rings(excesses);
            if self.prior == RadialPrior::Rising {
                values.iter_mut().zip(excesses).for_each(|(v, excess)| *v *= self.anchor + excess);
            }
            values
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
        Tabulated::from_panels(&knots, Domain::Circle, &|offsets| self.along_rays(offsets))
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
    #[inline(always)]
    fn on_axes(&self, along: f64, across: f64) -> [f64; 2] {
        let [cos, sin] = self.bearing;
        [along * cos - across * sin, along * sin + across * cos]
    }

    /// χ² less that of the anchor, where the degree is larger by `excess` + d and the direction
    /// differs by an angle with the given `sine` and `versine`: the coefficients of 1, d and d².
    #[inline(always)]
    fn parabola(&self, excess: f64, sine: f64, versine: f64) -> [f64; 3] {
        let (degree, mu) = (self.anchor + excess, self.multiplier);
        let [x, y] = self.on_axes(excess - degree * versine, degree * sine);
        let ray = self.on_axes(1.0 - versine, sine);
        let pull = [(self.weights[0] + mu) * x, (self.weights[1] + mu) * y];
        [
            pull[0] * x + pull[1] * y - mu * excess * (self.anchor + degree),
            2.0 * (pull[0] * ray[0] + pull[1] * ray[1] - mu * degree),
            self.weights[0] * ray[0] * ray[0] + self.weights[1] * ray[1] * ray[1],
        ]
    }
}
