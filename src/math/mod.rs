//! Numerical tools that know nothing about polarization.

pub(crate) mod antiderivative;
pub(crate) mod bessel;
mod cells;
mod chebyshev;
pub(crate) mod chi_squared;
pub(crate) mod curve;
pub(crate) mod distribution;
pub(crate) mod elementary;
mod fourier;
mod interval;
pub(crate) mod normal;
pub(crate) mod quadrature;
pub(crate) mod roots;
pub(crate) mod simd;
pub(crate) mod smooth;
pub(crate) mod tabulated;

pub use interval::Interval;

/// A solver ran out of steps. Its last iterate is never used.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct NoConvergence;

/// The outcome of an iterative method.
pub(crate) type Solved<T> = Result<T, NoConvergence>;
