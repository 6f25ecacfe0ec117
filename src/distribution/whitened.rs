//! The posteriors under the polar prior for any error ellipse, as sums that need no table. They
//! are written for lanes, so that eight measurements take little longer than one.
//!
//! A linear map turns the errors into a unit circle, and puts the measurement at (χ, 0). Its inverse
//! is (x, y) → (x + `shear`·y, `across`·y), along and across the measured vector. So degrees are in
//! units of the *noise*: the degree at which χ² is one. θ is a direction in the whitened plane, and
//! the *stretch* is the length that the unit vector in that direction has in the q–u plane.

mod angle;
mod degree;
mod point;
mod rays;
mod series;

use std::f64::consts::{FRAC_PI_2, TAU};

use crate::math::elementary::{add_angles, gaussian, sin_cos};
use crate::math::simd::{Mask, Real};
pub(crate) use angle::AngleAt;
pub(crate) use degree::Degree;

/// Beyond this many standard deviations a Gaussian is below rounding.
const REACH: f64 = 8.3;

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Whitened<T> {
    pub(crate) chi: T,
    pub(crate) shear: T,
    /// The error across the measured vector.
    pub(crate) across: T,
    /// ∫ exp(−½χ² sin²θ)/stretch dθ over half a turn, which normalizes both posteriors.
    pub(crate) norm: T,
}

/// The error ellipse, in the units of [`Whitened`].
#[derive(Clone, Copy)]
pub(crate) struct Axes<T> {
    pub(crate) major: T,
    pub(crate) minor: T,
    /// The squared cosine of the angle between the measured vector and the major axis.
    alignment: T,
}

impl<T: Real> Axes<T> {
    #[inline(always)]
    pub(crate) fn new(shear: T, across: T) -> Self {
        let (along, square) = (shear.fma(shear, shear.splat(1.0)), across * across);
        let difference = (along - square) * 0.5;
        let spread = difference.norm(shear * across);
        let major = ((along + square) * 0.5 + spread).sqrt();
        let alignment = (difference / spread.at_least(1e-150) + 1.0) * 0.5;
        Self { major, minor: across / major, alignment }
    }

    #[inline(always)]
    pub(crate) fn ratio(&self) -> T {
        self.major / self.minor
    }

    /// √(ratio² − 1). The stretch varies over about the inverse of this, in θ.
    #[inline(always)]
    pub(crate) fn elongation(&self) -> T {
        (self.ratio().squared() - 1.0).at_least(0.0).sqrt()
    }
}

impl<T: Real> Whitened<T> {
    #[inline(always)]
    pub(crate) fn new(chi: T, shear: T, across: T) -> Self {
        let mut whitened = Self { chi, shear, across, norm: chi.splat(0.0) };
        let mut fan = Fan::new(&whitened, chi, REACH);
        while let Some(pair) = fan.next_pair() {
            let [left, right] = pair.inverse_stretches;
            whitened.norm = pair.weight.fma(left + right, whitened.norm);
        }
        whitened
    }

    #[inline(always)]
    pub(crate) fn axes(&self) -> Axes<T> {
        Axes::new(self.shear, self.across)
    }

    /// The error along the measured vector.
    #[inline(always)]
    pub(crate) fn along(&self) -> T {
        self.shear.norm(self.shear.splat(1.0))
    }

    /// The posterior mean of the degree. The prior is 1/degree in the q–u plane, so it cancels.
    #[inline(always)]
    pub(crate) fn mean(&self) -> T {
        self.norm.recip() * TAU.sqrt()
    }

    /// The direction θ in the q–u plane: its parts along and across the measured vector.
    #[inline(always)]
    pub(crate) fn unwhitened(&self, (sin, cos): (T, T)) -> (T, T) {
        (self.shear.fma(sin, cos), self.across * sin)
    }

    #[inline(always)]
    fn inverse_stretch(&self, direction: (T, T)) -> T {
        let (along, across) = self.unwhitened(direction);
        along.norm(across).recip()
    }
}

/// The nodes of the midpoint rule in θ, which converges exponentially for a periodic function.
/// They come in pairs ±θ, from the measured direction outwards, up to a right angle.
struct Fan<T> {
    of: Whitened<T>,
    /// Nodes that miss the measurement by more standard deviations than this are left out.
    reach: f64,
    step: T,
    /// The sine and cosine of the step, and those of the next node.
    turn: (T, T),
    node: (T, T),
}

/// Two nodes of a [`Fan`].
struct Pair<T> {
    /// The step times exp(−½χ² sin²θ). It is zero in a lane that has run out of nodes.
    weight: T,
    cos: T,
    inverse_stretches: [T; 2],
}

impl<T: Real> Fan<T> {
    /// For an integrand that crosses `speed` standard deviations per radian. The error of the rule
    /// is about exp(−`reach`²/2).
    #[inline(always)]
    fn new(of: &Whitened<T>, speed: T, reach: f64) -> Self {
        // The Fourier terms of the Gaussian, and those of the stretch, die out by this order.
        let order = (speed * reach).norm(of.axes().elongation() * (0.5 * reach * reach)) + 14.0;
        let step = (order * 0.25).ceil().recip() * FRAC_PI_2;
        let node = sin_cos(step * 0.5);
        Self { of: *of, reach, step, turn: add_angles(node, node), node }
    }

    #[inline(always)]
    fn next_pair(&mut self) -> Option<Pair<T>> {
        let (sin, cos) = self.node;
        let miss = self.of.chi * sin;
        let is_inside = cos.above(0.0) & miss.below(self.reach);
        if !is_inside.any() {
            return None;
        }
        // A lane that has ended stays where it is, or it would come round again.
        let next = add_angles(self.node, self.turn);
        self.node = (next.0.when(is_inside, sin), next.1.when(is_inside, cos));
        Some(Pair {
            weight: (gaussian(miss) * self.step).only(is_inside, 0.0),
            cos,
            inverse_stretches: [
                self.of.inverse_stretch((sin, cos)),
                self.of.inverse_stretch((-sin, cos)),
            ],
        })
    }
}
