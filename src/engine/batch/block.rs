//! A block of measurements, with their errors along and across the measured vector.

use super::vectors::{BLOCK, Coordinates, MAX_ECCENTRICITY, Values, Vectors};
use super::vectors::{is_usual_sigma, turned, valid};
use crate::distribution::angle::{plane_radians, sky_degrees};
use crate::math::elementary::{atan2, hypot_in_range, sin_cos_of_turn};
use crate::math::simd::vectorized;
use crate::measurement::MAX_SNR;
use crate::{Estimator, Measurement};

/// The three parts of [`whitening`](crate::distribution::covariance::ErrorEllipse::whitening).
#[derive(Clone, Copy)]
pub(super) struct Whitenings {
    /// The degree at which χ² is one.
    pub(super) noise: Values,
    pub(super) shear: Values,
    pub(super) across: Values,
}

impl Whitenings {
    #[inline(always)]
    fn set(&mut self, i: usize, [noise, shear, across]: [f64; 3]) {
        (self.noise[i], self.shear[i], self.across[i]) = (noise, shear, across);
    }

    /// From the parts of a covariance, in a plane that is turned to the vector.
    #[inline(always)]
    fn set_covariance(&mut self, i: usize, [mean, excess, mixed]: [f64; 3]) {
        let across = (mean - excess).sqrt();
        let slant = mixed / across;
        let noise = (mean + excess - slant * slant).sqrt();
        self.set(i, [noise, slant / noise, across / noise]);
    }
}

pub(super) struct Block {
    /// NaN for an element that is not in the block, yet.
    pub(super) snr: Values,
    pub(super) degree: Values,
    /// In degrees, less than 180 in size. NaN if there is none.
    pub(super) angle: Values,
    /// The errors along and across the vector.
    pub(super) sigma: Values,
    pub(super) across: Values,
    /// The errors of an unpolarized source, and the whole errors with that of I.
    pub(super) null: Whitenings,
    pub(super) whole: Whitenings,
    /// Exactly one for a circle.
    pub(super) axis_ratio: Values,
}

impl Block {
    pub(super) fn new() -> Box<Self> {
        let zeros = [0.0; BLOCK];
        let whitenings = Whitenings { noise: zeros, shear: zeros, across: zeros };
        Box::new(Self {
            snr: zeros,
            degree: zeros,
            angle: zeros,
            sigma: zeros,
            across: zeros,
            null: whitenings,
            whole: whitenings,
            axis_ratio: zeros,
        })
    }

    /// Only Cartesian vectors may have unequal errors.
    pub(super) fn take(&mut self, vectors: &Vectors, count: usize) {
        let (Vectors { x, y, null, coordinates, .. }, count) = (vectors, count.min(BLOCK));
        let thresholds = Estimator::PAPER.map(Estimator::threshold);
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
                    has_ellipse |=
                        null.excess[i].abs() + null.mixed[i].abs() + vectors.relative_error[i]
                            > 0.0;
                    self.sigma[i] = null.mean[i].sqrt();
                }
                if has_ellipse && *coordinates == Coordinates::Cartesian {
                    self.take_ellipses(vectors, count);
                } else {
                    self.null =
                        Whitenings { noise: self.sigma, shear: [0.0; BLOCK], across: [1.0; BLOCK] };
                    (self.across, self.whole) = (self.sigma, self.null);
                    self.axis_ratio = [1.0; BLOCK];
                }
                let is_snr = *coordinates == Coordinates::SnrAndAngle;
                for i in 0..count {
                    let (degree, sigma) = (self.degree[i], self.sigma[i]);
                    let ratio = if is_snr { degree } else { degree / sigma };
                    self.degree[i] = if is_snr { ratio * sigma } else { degree };
                    // An estimate leaves zero as a square root, which magnifies rounding. So at a
                    // threshold, p must have the very digits of a single measurement.
                    let is_clear =
                        thresholds.iter().fold(true, |is, at| is & ((ratio - at).abs() > 1e-12));
                    self.snr[i] =
                        valid(ratio, is_clear & (ratio < 0.999 * MAX_SNR) & is_usual_sigma(sigma));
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
            self.null.set_covariance(i, [mean, excess, mixed]);
            let is_usual = excess * excess + mixed * mixed < (MAX_ECCENTRICITY * mean).powi(2);

            let added = turned(blur.get(i), back);
            let [mean, excess, mixed] = [mean + added[0], excess + added[1], mixed + added[2]];
            let spread = (excess * excess + mixed * mixed).sqrt();
            self.sigma[i] =
                valid((mean + excess).sqrt(), is_usual & (spread < MAX_ECCENTRICITY * mean));
            self.across[i] = (mean - excess).sqrt();
            self.whole.set_covariance(i, [mean, excess, mixed]);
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
            [self.sigma[place], self.across[place], self.axis_ratio[place]] = [1.0; 3];
            self.null.set(place, [1.0, 0.0, 1.0]);
            self.whole.set(place, [1.0, 0.0, 1.0]);
        }
        gaps
    }

    /// Whether a measurement with known errors can fill a gap. An ellipse needs an angle, to which
    /// it is turned.
    pub(super) fn accepts(measurement: &Measurement) -> bool {
        let is_circle = measurement.errors.is_circle() && measurement.null_errors.is_circle();
        !measurement.intensity.is_noisy()
            && !measurement.is_ratio()
            && (is_circle || measurement.angle.is_some())
    }

    pub(super) fn put(&mut self, place: usize, measurement: &Measurement) {
        let direction = measurement.direction().unwrap_or(0.0);
        (self.snr[place], self.degree[place]) = (measurement.snr, measurement.degree);
        self.angle[place] = measurement.angle.unwrap_or(f64::NAN);
        (self.sigma[place], self.across[place]) = (measurement.sigma(), measurement.sigma_across());
        self.axis_ratio[place] = measurement.errors.axis_ratio();
        self.null.set(place, measurement.null_errors.relative_to(1.0, direction).whitening());
        self.whole.set(place, measurement.errors.relative_to(1.0, direction).whitening());
    }

    /// q, u, their errors, and the correlation of those.
    #[inline(always)]
    pub(super) fn components(&self, i: usize) -> [f64; 5] {
        let angle = if self.angle[i].is_nan() { 0.0 } else { self.angle[i] };
        let (sin, cos) = sin_cos_of_turn(plane_radians(angle));
        let (along, across) = (self.sigma[i].powi(2), self.across[i].powi(2));
        let mixed = self.whole.shear[i] * self.whole.noise[i] * self.across[i];
        let [mean, excess, mixed] =
            turned([0.5 * (along + across), 0.5 * (along - across), mixed], (sin, cos));
        let (sigma_q, sigma_u) = ((mean + excess).sqrt(), (mean - excess).sqrt());
        // On an axis, rounding must not leave a tiny part behind.
        let clean = |share: f64, noise: f64| if share.abs() < noise { 0.0 } else { share };
        let (q, u) = (self.degree[i] * clean(cos, 1e-15), self.degree[i] * clean(sin, 1e-15));
        [q, u, sigma_q, sigma_u, clean(mixed / (sigma_q * sigma_u), 1e-14)]
    }
}
