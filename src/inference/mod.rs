//! From densities to answers (the paper's sections 4 and 5). Degrees of polarization are in units
//! of σ here; angles are degrees on the sky.

pub(crate) mod angle_arc;
#[cfg(any(test, feature = "app"))]
pub(crate) mod bias;
pub(crate) mod change;
pub(crate) mod common_degree;
pub(crate) mod confidence;
pub(crate) mod credible;
pub(crate) mod curves;
pub(crate) mod detection;
pub(crate) mod direct;
mod estimator;
#[cfg(any(test, feature = "app"))]
pub(crate) mod formulas;
mod level;
mod prior;
pub(crate) mod sampling;
mod widened;

pub use estimator::Estimator;
pub use level::Level;
pub use prior::Prior;
