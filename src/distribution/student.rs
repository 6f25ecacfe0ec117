//! Posteriors from Student's likelihood of q and u, (1 + χ²/ν)^(−ν/2 − 1), for errors whose scale
//! is estimated with ν degrees of freedom. Its tails fall only as a power, so the integrals around
//! a ring and along a ray take steps that grow with χ².

use std::f64::consts::PI;

use super::covariance::ErrorEllipse;
use super::elliptical::RadialPrior;
use crate::math::quadrature::integrate;
use crate::math::tabulated::{Domain, Tabulated, knots_around_peak};
use crate::math::{Interval, Solved};

/// The tables leave out this share of the likelihood.
const TAIL: f64 = 1e-15;
/// A piece of a path is left out if its likelihood is below this share of the path's highest,
/// or below [`FAINT`].
const NEGLIGIBLE: f64 = 1e-17;
const FAINT: f64 = 1e-60;

/// Directions, and the tilt of the errors, are counted from the direction of the measurement.
pub(crate) struct Student {
    observed: f64,
    errors: ErrorEllipse,
    dof: f64,
    prior: RadialPrior,
    /// The degree and the direction of the likeliest truth that the prior allows.
    anchor: f64,
    turn: f64,
    /// Its χ².
    least: f64,
    /// The whitened unit vectors along and across the measurement.
    axes: [[f64; 2]; 2],
}

/// A whitened offset from the measurement, and its derivative along a path.
type Place = [[f64; 2]; 2];

impl Student {
    pub(crate) fn new(
        observed: f64,
        errors: ErrorEllipse,
        dof: f64,
        prior: RadialPrior,
        [anchor, turn]: [f64; 2],
    ) -> Self {
        let axes = [[1.0, 0.0], [0.0, 1.0]].map(|unit| errors.whiten(unit));
        let partial = Self { observed, errors, dof, prior, anchor, turn, least: 0.0, axes };
        let [offset, _] = partial.on_ring(0.0, turn);
        Self { least: dot(offset, offset), ..partial }
    }

    /// The posterior of the degree minus that of the anchor.
    pub(crate) fn degree_posterior(&self) -> Solved<Tabulated> {
        let reach = self.reach() * self.errors.major;
        let range = Interval::new(-reach.min(self.anchor), reach.min(self.bound() - self.anchor));
        // Against the bound, the likelihood falls off the faster the farther out the measurement lies.
        let steepness = (self.dof + 2.0) * self.least.sqrt() / (self.dof + self.least);
        let width = self.errors.along(self.turn).min(self.errors.minor / steepness);
        Tabulated::new(&knots_around_peak(range, width), Domain::Line, |excess| {
            let degree = (self.anchor + excess).max(0.0);
            let around = if self.errors.is_circle() {
                Interval::new(0.0, PI)
            } else {
                Interval::around(self.turn, PI)
            };
            let path = |angle| self.on_ring(excess, angle);
            let weight = if self.prior == RadialPrior::Rising { degree } else { 1.0 };
            weight * self.along(around, self.turn, degree / self.errors.minor, &path)
        })
    }

    /// The posterior of the angle minus that of the anchor.
    pub(crate) fn angle_posterior(&self) -> Solved<Tabulated> {
        let across = self.errors.radius(self.turn + 0.5 * PI);
        let width = across / (self.observed + 4.0 * across);
        let mut knots = knots_around_peak(Interval::around(0.0, PI), width);
        if !self.errors.is_circle() {
            // Rays along the major axis stay longest in the ellipse, so they can form peaks too.
            let axis = (self.errors.tilt - self.turn).rem_euclid(PI);
            knots.extend([axis, axis - PI].into_iter().filter(|knot| knot.abs() < PI - 1e-6));
            knots.sort_by(f64::total_cmp);
            knots.dedup_by(|next, kept| *next - *kept < 1e-3 * width);
        }
        // ∫₀^∞ (1 + x²)^(−ν/2 − 1) dx, from a ray that starts at the measurement.
        let centred = Self { least: 0.0, ..*self };
        let half =
            centred.along(Interval::new(0.0, self.reach()), 0.0, 0.0, &|x| [[x, 0.0], [1.0, 0.0]]);
        let half = half / self.dof.sqrt();
        Tabulated::new(&knots, Domain::Circle, |offset| self.along_ray(self.turn + offset, half))
    }

    fn along_ray(&self, angle: f64, half: f64) -> f64 {
        let (sin, cos) = angle.sin_cos();
        let (ray, measured) = (self.whitened(cos, sin), self.whitened(self.observed, 0.0));
        let speed = dot(ray, ray).sqrt();
        // Where the ray comes nearest to the measurement, and how near, in standard deviations.
        let nearest = dot(ray, measured) / (speed * speed);
        let miss = self.observed * sin / (self.errors.major * self.errors.minor * speed);
        let from = |start: f64| move |x: f64| [[speed * (x + start), miss], [speed, 0.0]];
        if self.bound().is_finite() {
            let start = Interval::new(0.0, self.bound()).clamp(nearest);
            return self.along(
                Interval::new(-start, self.bound() - start),
                0.0,
                0.0,
                &from(start - nearest),
            );
        }
        let beyond = self.likelihood(miss * miss) * (self.dof + miss * miss).sqrt() * half / speed;
        let before = self.along(Interval::new(0.0, nearest.abs()), 0.0, 0.0, &from(0.0));
        let flat = (beyond + before.copysign(nearest)).max(0.0);
        if self.prior != RadialPrior::Rising {
            return flat;
        }
        let at_origin = dot(measured, measured);
        let moment =
            self.likelihood(at_origin) * (self.dof + at_origin) / (self.dof * speed * speed);
        (nearest * flat + moment).max(0.0)
    }

    /// The integral of the likelihood along a path, which is high at `start`. `bend` is a bound on
    /// the path's second derivative. A piece is halved until χ² changes so little along it that
    /// the likelihood is smooth there, and its poles at χ² = −ν are far away.
    fn along(&self, range: Interval, start: f64, bend: f64, path: &dyn Fn(f64) -> Place) -> f64 {
        let at = |x: f64| {
            let [offset, _] = path(x);
            self.likelihood(dot(offset, offset))
        };
        let (mut sum, mut highest) = (0.0, at(start));
        let mut pending =
            vec![Interval::new(range.lower, start), Interval::new(start, range.upper)];
        while let Some(piece) = pending.pop() {
            let ([offset, velocity], half) = (path(piece.middle()), 0.5 * piece.width());
            let chi_squared = dot(offset, offset);
            let (distance, curving) = (chi_squared.sqrt(), 0.5 * bend * half * half);
            let travel = dot(velocity, velocity).sqrt() * half + curving;
            let change =
                2.0 * (dot(offset, velocity).abs() * half + distance * curving) + travel * travel;
            let lowest = (distance - travel).max(0.0).powi(2).max(chi_squared - change);
            if half <= 0.0 || self.likelihood(lowest) < FAINT.max(NEGLIGIBLE * highest) {
                continue;
            }
            let roughness = change / (self.dof + chi_squared) / (16.0 / (self.dof + 2.0)).min(1.0);
            if roughness > 1.0 && half > 1e-15 * piece.middle().abs() {
                pending.extend([
                    Interval::new(piece.lower, piece.middle()),
                    Interval::new(piece.middle(), piece.upper),
                ]);
            } else {
                highest = highest.max(self.likelihood(chi_squared));
                sum +=
                    integrate(piece, piece.width() / if roughness > 0.3 { 8.0 } else { 4.0 }, at);
            }
        }
        sum
    }

    /// Over that of the anchor.
    fn likelihood(&self, chi_squared: f64) -> f64 {
        let excess = ((chi_squared - self.least) / (self.dof + self.least)).max(0.0);
        (-(0.5 * self.dof + 1.0) * excess.ln_1p()).exp()
    }

    /// The versine keeps the digits of a small angle at a high signal-to-noise ratio.
    fn on_ring(&self, excess: f64, angle: f64) -> Place {
        let (degree, (sin, cos)) = (self.anchor + excess, (0.5 * angle).sin_cos());
        let (sine, versine) = (2.0 * sin * cos, 2.0 * sin * sin);
        [
            self.whitened(self.anchor - self.observed + excess - degree * versine, degree * sine),
            self.whitened(-degree * sine, degree * (1.0 - versine)),
        ]
    }

    fn whitened(&self, along: f64, across: f64) -> [f64; 2] {
        [0, 1].map(|axis| along * self.axes[0][axis] + across * self.axes[1][axis])
    }

    /// How many standard deviations from the anchor the likelihood matters.
    fn reach(&self) -> f64 {
        ((self.dof + self.least) * (-2.0 * TAIL.ln() / self.dof).exp_m1()).sqrt()
    }

    fn bound(&self) -> f64 {
        match self.prior {
            RadialPrior::Flat { bound } => bound,
            RadialPrior::Rising => f64::INFINITY,
        }
    }
}

fn dot(a: [f64; 2], b: [f64; 2]) -> f64 {
    a[0] * b[0] + a[1] * b[1]
}
