//! What is known about the members of a group.

use crate::inference::Level;
use crate::math::chi_squared;
use crate::measurement::Goodness;

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(crate) struct Members {
    pub(crate) count: usize,
    /// One member has no test.
    pub(crate) constancy: Option<Constancy>,
}

impl From<Goodness> for Members {
    fn from(fit: Goodness) -> Self {
        let degrees_of_freedom = fit.readings - 3;
        let test = |chi_squared| Constancy {
            chi_squared,
            degrees_of_freedom,
            p_value: chi_squared::sf(chi_squared, degrees_of_freedom as f64),
        };
        Self { count: fit.readings, constancy: fit.chi_squared.map(test) }
    }
}

/// The test that several measurements have one truth, or that readings lie on one curve.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Constancy {
    pub(crate) chi_squared: f64,
    pub(crate) degrees_of_freedom: usize,
    pub(crate) p_value: f64,
}

impl Constancy {
    pub(crate) fn fails(self, level: Level) -> bool {
        self.p_value < level.outside()
    }
}
