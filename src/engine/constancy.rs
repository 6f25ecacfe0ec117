//! What is known about the members of a group.

use crate::inference::Level;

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
    pub(crate) fn fails(self, level: Level) -> bool {
        self.p_value < level.outside()
    }
}
