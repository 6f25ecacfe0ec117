//! What is known about the members of a group.

use crate::inference::Level;
use crate::math::chi_squared;

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(crate) struct Members {
    pub(crate) count: usize,
    /// One member has no test.
    pub(crate) constancy: Option<Constancy>,
}

/// The test that several measurements have one truth.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Constancy {
    pub(crate) chi_squared: f64,
    pub(crate) degrees_of_freedom: usize,
    pub(crate) p_value: f64,
}

impl Constancy {
    /// For at least two members.
    pub(crate) fn new(chi_squared: f64, members: usize) -> Self {
        let p_value = chi_squared::log_sf(chi_squared, members - 1).exp();
        Self { chi_squared, degrees_of_freedom: 2 * members - 2, p_value }
    }

    pub(crate) fn fails(self, level: Level) -> bool {
        self.p_value < level.outside()
    }
}
