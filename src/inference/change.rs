//! The posteriors of the change between two measurements, whose truths have independent priors.

use std::f64::consts::PI;

use super::Level;
use super::credible::{AnglePosterior, DegreePosterior};
use crate::distribution::angle::sky_degrees;
use crate::math::distribution::Distribution;
use crate::math::smooth::Smooth;
use crate::math::tabulated::difference::Difference;
use crate::math::tabulated::{Domain, Tabulated, knots_around_peak};
use crate::math::{Interval, Solved};

/// Beyond this many standard deviations a posterior is below rounding.
const REACH: f64 = 9.0;

/// The posterior of a later true degree minus an earlier one, as a table of (change − `origin`)/`unit`.
pub(crate) struct DegreeChange {
    table: Tabulated,
    origin: f64,
    /// Negative if the table is of the earlier degree minus the later.
    unit: f64,
}

impl DegreeChange {
    /// Each posterior comes with the σ that is its unit.
    pub(crate) fn new(
        (later, later_sigma): (&DegreePosterior, f64),
        (earlier, earlier_sigma): (&DegreePosterior, f64),
    ) -> Solved<Self> {
        let ((later, later_origin), (earlier, earlier_origin)) =
            (degree_table(later)?, degree_table(earlier)?);
        // The range says little where a tail falls only as a power.
        let bulk = |table: &Tabulated| Ok(table.quantile(0.8)? - table.quantile(0.2)?);
        let (wide, narrow, unit, narrow_unit) =
            if bulk(&later)? * later_sigma >= bulk(&earlier)? * earlier_sigma {
                (&later, &earlier, later_sigma, earlier_sigma)
            } else {
                (&earlier, &later, -earlier_sigma, later_sigma)
            };
        Ok(Self {
            table: Difference { wide, narrow, scale: narrow_unit / unit.abs() }.table()?,
            origin: later_origin * later_sigma - earlier_origin * earlier_sigma,
            unit,
        })
    }

    /// The shortest credible interval.
    pub(crate) fn interval(&self, level: Level) -> Solved<Interval> {
        let ends = self.table.shortest(level.outside())?.map(|end| self.origin + end * self.unit);
        Ok(Interval::new(ends.lower.min(ends.upper), ends.lower.max(ends.upper)))
    }

    /// The probability that the change is positive, with an absolute error near 10⁻¹³.
    pub(crate) fn probability_increase(&self) -> f64 {
        let below = self.table.cdf(-self.origin / self.unit);
        if self.unit > 0.0 { 1.0 - below } else { below }
    }
}

/// The shortest credible arc of the true rotation, in degrees on the sky from the measured one.
pub(crate) fn rotation_arc(
    later: &AnglePosterior,
    earlier: &AnglePosterior,
    level: Level,
) -> Solved<Interval> {
    let (later, earlier) = (AngleTable::new(later)?, AngleTable::new(earlier)?);
    let is_exchanged = later.table.pdf(0.0) > earlier.table.pdf(0.0);
    let (wide, narrow) = if is_exchanged { (earlier, later) } else { (later, earlier) };
    let difference = Difference { wide: &wide.table, narrow: &narrow.table, scale: 1.0 };
    if wide.symmetric && narrow.symmetric {
        // Two even densities with one peak each have such a cross-correlation too.
        let half_width = difference.folded()?.upper_quantile(level.outside())?;
        return Ok(Interval::around(0.0, sky_degrees(half_width)));
    }
    let (table, origin) = (difference.table()?, wide.origin - narrow.origin);
    let arc = AnglePosterior::Tabulated { table, origin, symmetric: false }.arc(level)?;
    Ok(if is_exchanged { Interval::new(-arc.upper, -arc.lower) } else { arc })
}

/// A table of the degree minus an origin, and that origin.
pub(crate) fn degree_table(posterior: &DegreePosterior) -> Solved<(Tabulated, f64)> {
    let closed_form = |origin: f64, pdf: &dyn Fn(f64) -> f64| {
        let knots = knots_around_peak(Interval::new(-origin.min(REACH), REACH), 1.0);
        Ok((Tabulated::new(&knots, Domain::Line, pdf)?, origin))
    };
    match posterior {
        DegreePosterior::Polar(of) => closed_form(of.centre(), &|x| of.pdf_after(of.centre(), x)),
        DegreePosterior::Jeffreys(of) => {
            closed_form(of.centre(), &|x| of.pdf_after(of.centre(), x))
        }
        DegreePosterior::Direct(direct) => degree_table(direct.tabulated()?),
        DegreePosterior::Tabulated { table, origin } => Ok((table.clone(), *origin)),
    }
}

/// A table of the angle in the q–u plane minus `origin`.
pub(crate) struct AngleTable {
    pub(crate) table: Tabulated,
    pub(crate) origin: f64,
    pub(super) symmetric: bool,
}

impl AngleTable {
    pub(crate) fn new(posterior: &AnglePosterior) -> Solved<Self> {
        Ok(match posterior {
            AnglePosterior::Closed(of) => {
                let knots = knots_around_peak(Interval::around(0.0, PI), of.scale());
                let table = Tabulated::new(&knots, Domain::Circle, |offset| of.pdf(offset))?;
                Self { table, origin: 0.0, symmetric: true }
            }
            AnglePosterior::Direct(direct) => Self::new(direct.tabulated()?)?,
            AnglePosterior::Tabulated { table, origin, symmetric } => {
                Self { table: table.clone(), origin: *origin, symmetric: *symmetric }
            }
        })
    }
}
