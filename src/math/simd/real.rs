//! Arithmetic that is written once, for one number and for several side by side.

use std::ops::{Add, BitAnd, BitOr, Div, Mul, Neg, Not, Sub};

/// Work that can be done in any number of lanes.
pub(crate) trait Kernel {
    /// `zero` serves to make other values of its type. This function and all that it calls need
    /// `#[inline(always)]`, as in `vectorized`.
    fn run<T: Real>(self, zero: T);
}

/// One truth value for each lane of a [`Real`].
pub(crate) trait Mask:
    Copy + BitAnd<Output = Self> + BitOr<Output = Self> + Not<Output = Self>
{
    fn any(self) -> bool;
}

/// One number, or several independent ones in *lanes*. Lanes cannot branch, so a choice computes
/// both sides and selects. One number and a lane can differ by rounding, because of [`Self::fma`].
pub(crate) trait Real:
    Copy
    + Neg<Output = Self>
    + Add<Output = Self>
    + Sub<Output = Self>
    + Mul<Output = Self>
    + Div<Output = Self>
    + Add<f64, Output = Self>
    + Sub<f64, Output = Self>
    + Mul<f64, Output = Self>
{
    type Mask: Mask;
    const LANES: usize;

    /// A value of the same type, with `value` in every lane.
    fn splat(self, value: f64) -> Self;
    /// A value of the same type, from the first [`Self::LANES`] of `values`.
    fn load(self, values: &[f64]) -> Self;
    fn store(self, values: &mut [f64]);
    /// self · `factor` + `term`, with one rounding where that is quicker.
    fn fma(self, factor: Self, term: Self) -> Self;
    fn sqrt(self) -> Self;
    fn abs(self) -> Self;
    fn ceil(self) -> Self;
    fn copysign(self, sign: Self) -> Self;
    /// `other` if either is NaN.
    fn min(self, other: Self) -> Self;
    /// `other` if either is NaN.
    fn max(self, other: Self) -> Self;
    /// False if either is NaN.
    fn lt(self, other: Self) -> Self::Mask;
    /// `self` where `mask` holds, and `otherwise` in the other lanes.
    fn when(self, mask: Self::Mask, otherwise: Self) -> Self;
    /// Adds the integer in the lowest bits of `power` to the exponent.
    fn shift_exponent(self, power: Self) -> Self;

    #[inline(always)]
    fn below(self, limit: f64) -> Self::Mask {
        self.lt(self.splat(limit))
    }

    #[inline(always)]
    fn above(self, limit: f64) -> Self::Mask {
        self.splat(limit).lt(self)
    }

    #[inline(always)]
    fn at_least(self, limit: f64) -> Self {
        self.max(self.splat(limit))
    }

    #[inline(always)]
    fn at_most(self, limit: f64) -> Self {
        self.min(self.splat(limit))
    }

    /// Clamped to ±`limit`.
    #[inline(always)]
    fn within(self, limit: Self) -> Self {
        self.min(limit).max(-limit)
    }

    /// `self` where `mask` holds, and the constant `otherwise` in the other lanes.
    #[inline(always)]
    fn only(self, mask: Self::Mask, otherwise: f64) -> Self {
        self.when(mask, self.splat(otherwise))
    }

    #[inline(always)]
    fn recip(self) -> Self {
        self.splat(1.0) / self
    }

    #[inline(always)]
    fn squared(self) -> Self {
        self * self
    }

    /// √(self² + `other`²), for squares that neither overflow nor underflow.
    #[inline(always)]
    fn norm(self, other: Self) -> Self {
        self.fma(self, other * other).sqrt()
    }
}

impl Mask for bool {
    #[inline(always)]
    fn any(self) -> bool {
        self
    }
}

/// Defines each method as an expression that is always inlined.
macro_rules! inlined {
    ($(fn $name:ident($($argument:tt)*) $(-> $result:ty)? = $body:expr;)*) => {
        $(#[inline(always)] fn $name($($argument)*) $(-> $result)? { $body })*
    };
}
#[cfg(target_arch = "x86_64")]
pub(super) use inlined;

impl Real for f64 {
    type Mask = bool;
    const LANES: usize = 1;

    inlined! {
        fn splat(self, value: f64) -> Self = value;
        fn load(self, values: &[f64]) -> Self = values[0];
        fn store(self, values: &mut [f64]) = values[0] = self;
        fn fma(self, factor: Self, term: Self) -> Self = self * factor + term;
        fn sqrt(self) -> Self = f64::sqrt(self);
        fn abs(self) -> Self = f64::abs(self);
        fn ceil(self) -> Self = f64::ceil(self);
        fn copysign(self, sign: Self) -> Self = f64::copysign(self, sign);
        fn min(self, other: Self) -> Self = if self < other { self } else { other };
        fn max(self, other: Self) -> Self = if self > other { self } else { other };
        fn lt(self, other: Self) -> bool = self < other;
        fn when(self, mask: bool, otherwise: Self) -> Self = if mask { self } else { otherwise };
        fn shift_exponent(self, power: Self) -> Self =
            f64::from_bits(self.to_bits().wrapping_add(power.to_bits() << 52));
    }
}
