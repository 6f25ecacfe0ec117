//! From measurements to answers. The page, the command, tables and Python all go through here.

mod analysis;
mod answer;
mod batch;
mod comparison;
mod constancy;
mod free_angles;
mod group;
mod mean;
mod models;
mod posterior;
pub(crate) mod results;
mod sums;

pub use analysis::Analysis;
pub(crate) use answer::Answer;
pub use batch::{Batch, Diagnostics, Failure};
pub use comparison::Comparison;
pub(crate) use constancy::{Constancy, Members};
pub(crate) use free_angles::CommonDegree;
#[cfg(test)]
pub(crate) use free_angles::FreeAngles;
#[cfg(any(test, feature = "app", feature = "cli"))]
pub(crate) use group::{Group, Method};
pub(crate) use mean::Average;
pub use mean::Mean;
pub use posterior::Posterior;
