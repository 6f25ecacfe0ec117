//! The densities of the paper (sections 3 and 5), and their generalization to elliptical errors.
//!
//! Degrees of polarization are in units of σ here. Angles are radians in the q–u plane, which is
//! twice the angle on the sky, unless a name says otherwise.

pub(crate) mod angle;
pub(crate) mod covariance;
pub(crate) mod degree_likelihood;
pub(crate) mod elliptical;
pub(crate) mod posterior;
pub(crate) mod ratio;
pub(crate) mod rice;
pub(crate) mod student;
pub(crate) mod symmetric;
pub(crate) mod whitened;
