//! A confidence arc for the angle, for any error ellipse. It never covers less than its level.
//!
//! In units of the errors, the part of a measurement across the true direction is a unit Gaussian,
//! whatever the true degree is (Fieller 1954). So the arc holds the directions from which the
//! measurement lies at most z to the side. Near the origin that leaves out too much, and every
//! angle is allowed instead: inside the radius that makes an unpolarized source's coverage exact.

use std::cell::Cell;
use std::f64::consts::{FRAC_PI_2, PI};

use super::Level;
use super::sampling::Sampling;
use crate::distribution::angle::sky_degrees;
use crate::distribution::covariance::ErrorEllipse;
use crate::math::elementary::atan2;
use crate::math::quadrature::integrate;
use crate::math::{Interval, Solved, roots};

/// The construction for one level.
#[derive(Clone, Copy, Debug)]
pub(crate) struct ConfidenceArc {
    /// The z of the level, from the normal distribution or from Student's.
    half_width: f64,
    /// Inside this radius every angle is allowed.
    pub(crate) radius: f64,
}

impl ConfidenceArc {
    pub(crate) fn new(level: Level, dof: Option<f64>) -> Solved<Self> {
        type Latest = Option<((Level, Option<f64>), ConfidenceArc)>;
        thread_local!(static LATEST: Cell<Latest> = const { Cell::new(None) });
        if let Some((_, known)) = LATEST.get().filter(|(key, _)| *key == (level, dof)) {
            return Ok(known);
        }
        let arc = Self::solve(level, Sampling { dof, trials: 1.0 })?;
        LATEST.set(Some(((level, dof), arc)));
        Ok(arc)
    }

    fn solve(level: Level, noise: Sampling) -> Solved<Self> {
        let beyond = |radius: f64| noise.log_p_value(radius * radius).exp();
        // The mass beyond a line at the distance z, within the angle `end` of that line (Craig 1991).
        // The pieces shrink towards zero, where the integrand is not analytic.
        let wedge = |z: f64, end: f64| {
            let piece =
                |index| Interval::new(0.5, 1.0).map(|share| share * end / f64::from(1 << index));
            let mass = |range: Interval| {
                integrate(range, range.width() / 8.0, |angle| beyond(z / angle.sin()))
            };
            (0..18).map(piece).map(mass).sum::<f64>() / PI
        };
        let (outside, farthest) = (level.outside(), noise.radius_leaving(level.outside()));
        let solve = |least: f64, missed: &dyn Fn(f64) -> f64| {
            let bracket = Interval::new(least, farthest);
            roots::secant(bracket, bracket.middle(), 1.0, |x| Ok((outside / missed(x)).ln()))
        };
        let half_width = match noise.dof {
            Some(_) => solve(0.5, &|z| 2.0 * wedge(z, FRAC_PI_2))?,
            None => level.sigmas(),
        };
        let radius = solve(half_width, &|radius| {
            let end = (half_width / radius).min(1.0).asin();
            beyond(radius) * (1.0 - end / PI) + wedge(half_width, end)
        })?;
        Ok(Self { half_width, radius })
    }

    /// In degrees on the sky, counted from the measured angle, from which the tilt of `errors` is
    /// counted too. None if every angle is allowed.
    pub(crate) fn around(self, degree: f64, errors: ErrorEllipse) -> Option<Interval> {
        let [noise, shear, across] = errors.whitening();
        let [lower, upper] = self.ends(degree / noise, shear, across);
        (!lower.is_nan()).then_some(Interval::new(lower, upper))
    }

    /// The same for whitened errors, in which the measurement has the length `chi`. The ends are
    /// NaN if every angle is allowed.
    #[inline(always)]
    pub(crate) fn ends(self, chi: f64, shear: f64, across: f64) -> [f64; 2] {
        let sin = if chi > self.radius { self.half_width / chi } else { f64::NAN };
        let cos = ((1.0 - sin) * (1.0 + sin)).sqrt();
        let (along, across) = (sin * shear, sin * across);
        [-sky_degrees(atan2(across, cos - along)), sky_degrees(atan2(across, cos + along))]
    }
}
