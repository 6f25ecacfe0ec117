//! A block of measurements, with their errors along and across the measured vector.

use super::vectors::{BLOCK, Coordinates, MAX_ECCENTRICITY, Values, Vectors};
use super::vectors::{is_usual_sigma, turned, valid};
use crate::Measurement;
use crate::distribution::angle::sky_degrees;
use crate::math::elementary::{atan2, hypot_in_range};
use crate::math::simd::vectorized;
use crate::measurement::MAX_SNR;

pub(super) struct Block {
    /// NaN for an element that is not in the block, yet.
    pub(super) snr: Values,
    pub(super) degree: Values,
    /// In degrees, less than 180 in size. NaN if there is none.
    pub(super) angle: Values,
    /// The errors along and across the vector.
    pub(super) sigma: Values,
    pub(super) across: Values,
    /// The degree at which χ² against no polarization is one.
    pub(super) null_noise: Values,
    /// The same with the error of I, and the `shear` that whitens those errors.
    pub(super) noise: Values,
    pub(super) shear: Values,
    /// Exactly one for a circle.
    pub(super) axis_ratio: Values,
}

impl Block {
    pub(super) fn new() -> Box<Self> {
        let zeros = [0.0; BLOCK];
        Box::new(Self {
            snr: zeros,
            degree: zeros,
            angle: zeros,
            sigma: zeros,
            across: zeros,
            null_noise: zeros,
            noise: zeros,
            shear: zeros,
            axis_ratio: zeros,
        })
    }

    /// Only Cartesian vectors may have unequal errors.
    pub(super) fn take(&mut self, vectors: &Vectors, count: usize) {
        let (Vectors { x, y, null, blur, coordinates, .. }, count) = (vectors, count.min(BLOCK));
        vectorized(
            #[inline(always)]
            || {
                if *coordinates == Coordinates::Cartesian {
                    for i in 0..count {
                        self.degree[i] = hypot_in_range(x[i], y[i]);
                        self.angle[i] = sky_degrees(atan2(y[i], x[i]));
                    }
                } else {
                    (self.degree, self.angle) = (*x, *y);
                }
                let mut has_ellipse = false;
                for i in 0..count {
                    has_ellipse |= null.excess[i].abs() + null.mixed[i].abs() + blur.mean[i] > 0.0;
                    self.sigma[i] = null.mean[i].sqrt();
                }
                if has_ellipse && *coordinates == Coordinates::Cartesian {
                    self.take_ellipses(vectors, count);
                } else {
                    (self.across, self.null_noise) = (self.sigma, self.sigma);
                    self.axis_ratio = [1.0; BLOCK];
                }
                let is_snr = *coordinates == Coordinates::SnrAndAngle;
                for i in 0..count {
                    let (degree, sigma) = (self.degree[i], self.sigma[i]);
                    let ratio = if is_snr { degree } else { degree / sigma };
                    self.degree[i] = if is_snr { ratio * sigma } else { degree };
                    self.snr[i] = valid(ratio, (ratio < 0.999 * MAX_SNR) & is_usual_sigma(sigma));
                }
            },
        );
    }

    #[inline(always)]
    fn take_ellipses(&mut self, Vectors { x, y, null, blur, .. }: &Vectors, count: usize) {
        for i in 0..count.min(BLOCK) {
            let inverse = 1.0 / self.degree[i];
            let back = (-y[i] * inverse, x[i] * inverse);
            let [mean, excess, mixed] = turned(null.get(i), back);
            self.null_noise[i] = (mean + excess - mixed * mixed / (mean - excess)).sqrt();

            let added = turned(blur.get(i), back);
            let [mean, excess, mixed] = [mean + added[0], excess + added[1], mixed + added[2]];
            let spread = (excess * excess + mixed * mixed).sqrt();
            self.sigma[i] = valid((mean + excess).sqrt(), spread < MAX_ECCENTRICITY * mean);
            self.across[i] = (mean - excess).sqrt();
            let slant = mixed / self.across[i];
            self.noise[i] = (mean + excess - slant * slant).sqrt();
            self.shear[i] = slant / self.noise[i];
            self.axis_ratio[i] = ((mean + spread) / (mean - spread)).sqrt();
        }
    }

    /// The places of the elements that are not in the block. They hold p = 0 from now on.
    pub(super) fn gaps(&mut self, count: usize) -> Vec<usize> {
        let snrs = &self.snr[..count];
        if !snrs.iter().fold(false, |any, snr| any | snr.is_nan()) {
            return Vec::new();
        }
        let gaps: Vec<_> = (0..count).filter(|&place| snrs[place].is_nan()).collect();
        for &place in &gaps {
            [self.snr[place], self.degree[place], self.angle[place]] = [0.0; 3];
            [self.sigma[place], self.across[place], self.null_noise[place]] = [1.0; 3];
            self.axis_ratio[place] = 1.0;
        }
        gaps
    }

    /// Fills a gap with a measurement whose errors are Gaussian and known.
    pub(super) fn put(&mut self, place: usize, measurement: &Measurement) {
        let errors = measurement.errors;
        (self.snr[place], self.degree[place]) = (measurement.snr, measurement.degree);
        self.angle[place] = measurement.angle.unwrap_or(f64::NAN);
        (self.sigma[place], self.across[place]) = (measurement.sigma(), measurement.sigma_across());
        (self.null_noise[place], self.axis_ratio[place]) =
            (measurement.noise(), errors.axis_ratio());
        if !errors.is_circle() {
            let errors = errors.relative_to(1.0, measurement.direction().unwrap_or(0.0));
            [self.noise[place], self.shear[place], _] = errors.whitening();
        }
    }
}
