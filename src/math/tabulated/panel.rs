//! One polynomial of a table.

use std::sync::LazyLock;

use crate::math::Interval;
use crate::math::chebyshev::{Lobatto, Series};

pub(super) const TERMS: usize = 32;
/// Every second point of a panel's fit is kept as a [`Mark`].
pub(super) const MARKS: usize = TERMS / 2;
/// The range of a panel's own coordinate.
pub(super) const LOCAL: Interval = Interval::new(-1.0, 1.0);

static POINTS: LazyLock<Lobatto<TERMS>> = LazyLock::new(Lobatto::new);

/// The points at which a panel is fitted, from its upper end down, or the function's values there.
pub(crate) type PanelPoints = [f64; TERMS];

/// A point at which the fit gives the pdf and the cdf without further work.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) struct Mark {
    pub(super) x: f64,
    /// The mass below `x`.
    pub(super) below: f64,
    /// The density and its slope, not normalized.
    pub(super) height: f64,
    pub(super) slope: f64,
}

/// A fitted panel that is not accepted yet, and may still be halved.
pub(super) struct Draft {
    pub(super) range: Interval,
    heights: PanelPoints,
    values: Series<TERMS>,
}

impl Draft {
    pub(super) fn new(range: Interval, f: &dyn Fn(&PanelPoints) -> PanelPoints) -> Self {
        let heights = f(&POINTS.across(range));
        Self { range, heights, values: POINTS.fit_values(&heights) }
    }

    pub(super) fn mass(&self) -> f64 {
        (0.5 * self.range.width() * self.values.area()).max(0.0)
    }

    /// A generous bound on the error of any part of the mass.
    pub(super) fn error(&self) -> f64 {
        0.5 * self.range.width() * self.values.remainder(3)
    }

    /// Accepts the draft. Its marks are added to `marks`, with one more for its upper end.
    pub(super) fn into_panel(self, mass_before: f64, marks: &mut Vec<Mark>) -> Panel {
        let Self { range, heights, values } = self;
        let integral = values.integral();
        let (points, integrals) = (POINTS.across(range), POINTS.values(&integral));
        let derivative = values.derivative();
        let (slopes, per_unit) = (POINTS.values(&derivative), 2.0 / range.width());
        let origin = integrals[TERMS - 1];
        let mass_up_to = |point: usize| 0.5 * range.width() * (integrals[point] - origin);
        let mass = mass_up_to(0).max(0.0);
        // Rounding must not make the mass fall from one mark to the next.
        let mut inside = Interval::new(0.0, mass);
        for point in (0..TERMS).rev().step_by(2).chain([0]) {
            inside.lower = inside.clamp(mass_up_to(point));
            let below = mass_before + inside.lower;
            marks.push(Mark {
                x: points[point],
                below,
                height: heights[point],
                slope: slopes[point] * per_unit,
            });
        }
        Panel { range, values, integral, derivative, origin, mass, mass_before }
    }
}

#[derive(Clone, Debug, PartialEq)]
pub(super) struct Panel {
    pub(super) range: Interval,
    pub(super) values: Series<TERMS>,
    integral: Series<TERMS>,
    derivative: Series<TERMS>,
    /// The value of `integral` at the lower end, from which masses are counted.
    origin: f64,
    pub(super) mass: f64,
    pub(super) mass_before: f64,
}

impl Panel {
    /// `x` in the panel's own coordinate, which runs from −1 to 1.
    pub(super) fn local(&self, x: f64) -> f64 {
        LOCAL.at(self.range.share(x))
    }

    /// The panel's mass up to a local coordinate, and the density and its slope there.
    pub(super) fn all_at(&self, local: f64) -> [f64; 3] {
        let [integral, density, slope] =
            Series::together([&self.integral, &self.values, &self.derivative], local);
        let half = 0.5 * self.range.width();
        [half * (integral - self.origin), density, slope / half]
    }

    pub(super) fn slope(&self, x: f64) -> f64 {
        self.derivative.at(self.local(x)) * 2.0 / self.range.width()
    }

    /// The integral of x times the density.
    pub(super) fn moment(&self) -> f64 {
        self.range.middle() * self.mass + (0.5 * self.range.width()).powi(2) * self.values.moment()
    }
}
