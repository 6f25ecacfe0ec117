//! Wider vector instructions, on processors that have them.
//!
//! Simple loops are left to the compiler, through [`vectorized`]. A whole solver is written once
//! for any [`Real`], and runs on one number or on several side by side, through [`widest`].

#[cfg(target_arch = "x86_64")]
mod avx2;
mod real;

pub(crate) use real::{Kernel, Mask, Real};

/// Runs `work`, compiled a second time for AVX2. That reaches only what is inlined into it, so the
/// closure and its callees need `#[inline(always)]`.
#[inline(always)]
pub(crate) fn vectorized<T>(work: impl FnOnce() -> T) -> T {
    #[cfg(target_arch = "x86_64")]
    if let Some(avx2) = fearless_simd::Level::new().as_avx2() {
        return fearless_simd::Simd::vectorize(avx2, work);
    }
    work()
}

/// Runs `kernel` with as many lanes as the processor has.
pub(crate) fn widest(kernel: impl Kernel) {
    #[cfg(target_arch = "x86_64")]
    if let Some(avx2) = fearless_simd::Level::new().as_avx2() {
        return avx2::run(avx2, kernel);
    }
    kernel.run(0.0);
}
