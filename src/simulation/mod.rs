//! Seeded Monte Carlo, advanced in steps (the paper's section 6).
//!
//! Every measurement is a pair of Gaussian numbers, so the results are independent of the formulas
//! that they check. They depend on the seed and the number of draws alone: not on the platform,
//! nor on how the run is cut into steps.

pub(crate) mod class;
mod cloud;
mod draw;
pub(crate) mod experiment;
pub(crate) mod histogram;
pub(crate) mod light;
pub(crate) mod recipe;
pub(crate) mod shortcut;
pub(crate) mod sketch;
#[cfg(test)]
mod tests;

pub(crate) use cloud::Simulation;
pub(crate) use draw::{Draw, Telescope};
