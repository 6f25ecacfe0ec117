//! Eight lanes in two AVX2 registers. Each half works while the other waits for a result.

use fearless_simd::{Avx2, Select, Simd, SimdBase, SimdFloat, SimdMask, f64x8, mask64x8};

use super::real::{Kernel, Mask, Real, inlined};

pub(super) fn run(avx2: Avx2, kernel: impl Kernel) {
    avx2.vectorize(
        #[inline(always)]
        || kernel.run(<f64x8<Avx2> as SimdBase<Avx2>>::splat(avx2, 0.0)),
    );
}

impl Mask for mask64x8<Avx2> {
    inlined! {
        fn any(self) -> bool = self.any_true();
    }
}

impl Real for f64x8<Avx2> {
    type Mask = mask64x8<Avx2>;
    const LANES: usize = 8;

    inlined! {
        fn splat(self, value: f64) -> Self = SimdBase::splat(self.simd, value);
        fn load(self, values: &[f64]) -> Self = Self::from_slice(self.simd, &values[..8]);
        fn store(self, values: &mut [f64]) = self.store_slice(&mut values[..8]);
        fn fma(self, factor: Self, term: Self) -> Self = self.mul_add(factor, term);
        fn sqrt(self) -> Self = SimdFloat::sqrt(self);
        fn abs(self) -> Self = SimdBase::abs(self);
        fn ceil(self) -> Self = SimdFloat::ceil(self);
        fn copysign(self, sign: Self) -> Self = SimdFloat::copysign(self, sign);
        fn min(self, other: Self) -> Self = SimdBase::min(self, other);
        fn max(self, other: Self) -> Self = SimdBase::max(self, other);
        fn lt(self, other: Self) -> mask64x8<Avx2> = self.simd_lt(other);
        fn when(self, mask: mask64x8<Avx2>, otherwise: Self) -> Self = mask.select(self, otherwise);
        fn shift_exponent(self, power: Self) -> Self =
            Self::from_bits(self.to_bits() + (power.to_bits() << 52));
    }
}
