//! Posteriors that are wider than the paper's: for estimated errors, a noisy I, and an angle whose
//! zero point has an error.

use std::f64::consts::{PI, TAU};

use super::change::{AngleTable, degree_table};
use super::credible::{AnglePosterior, DegreePosterior, Model};
use crate::distribution::angle::plane_radians;
use crate::distribution::ratio::Ratio;
use crate::distribution::student::Student;
use crate::math::distribution::Distribution;
use crate::math::normal::bell;
use crate::math::tabulated::difference::Difference;
use crate::math::tabulated::{Domain, Tabulated, knots_around_peak};
use crate::math::{Interval, Solved};

impl Model {
    /// With the degree and the direction of the likeliest truth, which are those of known errors.
    fn student(self, dof: f64) -> Solved<(Student, [f64; 2])> {
        let gaussian = self.likelihood()?;
        let anchor = [gaussian.anchor, gaussian.turn];
        Ok((Student::new(self.observed, self.errors, dof, self.radial_prior(), anchor), anchor))
    }
}

impl DegreePosterior {
    /// For errors that are estimated with `dof` degrees of freedom, or known.
    pub(crate) fn with_dof(model: Model, dof: Option<f64>) -> Solved<Self> {
        let Some(dof) = dof else { return Self::new(model) };
        let (student, [origin, _]) = model.student(dof)?;
        Ok(Self::Tabulated { table: student.degree_posterior()?, origin })
    }

    /// From the posterior of the polarized intensity to that of the degree, in multiples of `unit`
    /// and up to `bound`. Both are given in the σ of the polarized intensity.
    pub(crate) fn over_intensity(
        &self,
        relative_error: f64,
        unit: f64,
        bound: f64,
    ) -> Solved<Self> {
        let (polarized, origin) = &degree_table(self)?;
        let table = Ratio { polarized, origin: *origin, relative_error }.table(unit, bound)?;
        Ok(Self::Tabulated { table, origin: 0.0 })
    }
}

impl AnglePosterior {
    /// For errors that are estimated with `dof` degrees of freedom, or known.
    pub(crate) fn with_dof(model: Model, dof: Option<f64>) -> Solved<Self> {
        let Some(dof) = dof else { return Self::new(model) };
        let (student, [_, origin]) = model.student(dof)?;
        Ok(Self::Tabulated {
            table: student.angle_posterior()?,
            origin,
            symmetric: model.errors.is_circle(),
        })
    }

    /// Convolved with a wrapped normal distribution, whose width is in degrees on the sky.
    pub(crate) fn blurred(&self, sigma: f64) -> Solved<Self> {
        let AngleTable { table: own, origin, symmetric } = AngleTable::new(self)?;
        let width = plane_radians(sigma);
        // Narrower than this, it changes no digit of any posterior.
        if width * own.pdf(0.0) < 1e-9 {
            return Ok(self.clone());
        }
        let wrapped =
            |x: f64| (-5..=5).map(|turns| bell((x + TAU * f64::from(turns)) / width)).sum();
        let normal = Tabulated::new(
            &knots_around_peak(Interval::around(0.0, PI), width),
            Domain::Circle,
            wrapped,
        )?;
        let table = if own.pdf(0.0) <= normal.pdf(0.0) {
            Difference { wide: &own, narrow: &normal, scale: 1.0 }.table()?
        } else {
            // The normal minus the angle is the mirror image of what is wanted.
            let image = Difference { wide: &normal, narrow: &own, scale: 1.0 }.table()?;
            let knots: Vec<_> = image.knots().iter().rev().map(|knot| -knot).collect();
            Tabulated::new(&knots, Domain::Circle, |x| image.pdf(-x))?
        };
        Ok(Self::Tabulated { table, origin, symmetric })
    }
}
