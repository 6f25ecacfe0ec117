//! The posterior of the degree as a mixture of Gaussians, one for each direction: along a ray from
//! the origin the likelihood is a Gaussian, and the polar prior is flat. This serves a signal so
//! strong that no Gaussian reaches back to the origin.

use super::point::DegreeAt;
use super::{Fan, Whitened};
use crate::math::elementary::{gaussian, normal_tail_ratio};
use crate::math::normal::INVERSE_SQRT_TAU;
use crate::math::simd::{Mask, Real};

pub(super) struct Rays<T>(Vec<Ray<T>>);

struct Ray<T> {
    probability: T,
    /// The inverse of the standard deviation, and the mean in standard deviations.
    sharpness: T,
    peak: T,
}

impl<T: Real> Rays<T> {
    /// For the lanes that are `wanted`, with an error of about exp(−`reach`²/2).
    #[inline(always)]
    pub(super) fn new(of: &Whitened<T>, reach: f64, wanted: T::Mask) -> Self {
        if !wanted.any() {
            return Self(Vec::new());
        }
        // In a slanted ellipse the peak moves from ray to ray, so the rays must lie closer.
        let ratio = of.axes().ratio();
        let slant = (ratio - ratio.recip()) * 0.5;
        let speed = of.chi.norm(slant * (of.chi + reach));
        let (mut fan, scale) = (Fan::new(of, speed, reach), of.norm.recip());
        let mut rays = Vec::with_capacity(32);
        while let Some(pair) = fan.next_pair() {
            for sharpness in pair.inverse_stretches {
                let probability = pair.weight * sharpness * scale;
                rays.push(Ray { probability, sharpness, peak: of.chi * pair.cos });
            }
        }
        Self(rays)
    }

    #[inline(always)]
    pub(super) fn at(&self, degree: T) -> DegreeAt<T> {
        let [mut cdf, mut pdf, mut fall, mut bend] = [degree.splat(0.0); 4];
        for ray in &self.0 {
            let z = degree.fma(ray.sharpness, -ray.peak);
            let height = gaussian(z) * ray.probability;
            let tail = height * normal_tail_ratio(z);
            cdf = cdf + tail.when(z.below(0.0), ray.probability - tail);
            let (density, pull) = (height * ray.sharpness, z * ray.sharpness);
            pdf = pdf + density;
            fall = density.fma(pull, fall);
            bend = density.fma(pull.fma(pull, -ray.sharpness.squared()), bend);
        }
        let scale = INVERSE_SQRT_TAU;
        DegreeAt { cdf, pdf: pdf * scale, slope: fall * -scale, bend: bend * scale }
    }
}
