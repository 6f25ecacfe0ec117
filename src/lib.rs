//! Exact estimates and intervals for the degree and angle of linear polarization.

// Much of the core serves only the page, whose build reports what is really unused.
#![cfg_attr(not(feature = "app"), allow(dead_code))]

mod distribution;
mod math;
#[cfg(any(test, feature = "app"))]
mod simulation;

pub use math::Interval;
