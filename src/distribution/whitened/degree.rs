//! The posterior of the degree: a series for a weak signal, and a sum over rays for a strong one.

use super::point::DegreeAt;
use super::rays::Rays;
use super::series::PowerSeries;
use super::{REACH, Whitened};
use crate::math::simd::{Mask, Real};

pub(crate) struct Degree<T: Real> {
    series: PowerSeries<T>,
    rays: Rays<T>,
    has_rays: T::Mask,
    /// The largest degree that may be asked for.
    pub(crate) top: T,
    /// Where neither method applies, the values mean nothing.
    pub(crate) is_valid: T::Mask,
}

impl<T: Real> Degree<T> {
    /// Accurate enough for a point that lies up to `sigmas` from the peak.
    #[inline(always)]
    pub(crate) fn new(of: &Whitened<T>, sigmas: f64) -> Self {
        let axes = of.axes();
        let top = axes.major.fma(of.chi.splat(sigmas + 0.3), of.chi);
        // The error of a probability is then below 10⁻¹¹ of the density at that point.
        let reach = (52.0 + sigmas * sigmas).sqrt().min(REACH);
        // Where a ring bends within the length of the ellipse, there can be a second peak.
        let is_straight = (axes.major * axes.ratio() * 2.0).lt(of.chi);
        let has_rays = of.chi.above(reach) & is_straight;
        let has_series = !has_rays & PowerSeries::reaches(top, axes.minor);
        Self {
            series: PowerSeries::new(of, top, reach, has_series),
            rays: Rays::new(of, reach, has_rays),
            has_rays,
            top,
            is_valid: has_rays | has_series,
        }
    }

    #[inline(always)]
    pub(crate) fn has_one_peak(&self) -> T::Mask {
        self.is_valid & (self.has_rays | self.series.has_one_peak)
    }

    #[inline(always)]
    pub(crate) fn has_peak_at_zero(&self) -> T::Mask {
        !self.has_rays & self.series.falls_from_zero
    }

    #[inline(always)]
    pub(crate) fn at(&self, degree: T) -> DegreeAt<T> {
        if !(!self.has_rays).any() {
            return self.rays.at(degree);
        }
        let weak = self.series.at(degree);
        if !self.has_rays.any() {
            return weak;
        }
        let strong = self.rays.at(degree);
        DegreeAt {
            cdf: strong.cdf.when(self.has_rays, weak.cdf),
            pdf: strong.pdf.when(self.has_rays, weak.pdf),
            slope: strong.slope.when(self.has_rays, weak.slope),
            bend: strong.bend.when(self.has_rays, weak.bend),
        }
    }
}
