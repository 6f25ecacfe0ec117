//! A block of measurements whose errors are a circle, read from the inputs by vectorized loops.

use super::columns::Columns;
use crate::choices::{Choices, Debiased};
use crate::distribution::angle::sky_degrees;
use crate::inference::credible::ClosedForm;
use crate::key::Key;
use crate::math::Interval;
use crate::math::elementary::{atan2, hypot_in_range};
use crate::math::simd::vectorized;
use crate::measurement::MAX_SNR;
use crate::{Measurement, Prior};

/// So that a block stays in the fastest cache.
pub(super) const BLOCK: usize = 256;
/// Errors well within the limits. The checks of a measurement decide about any others.
const USUAL_SIGMAS: Interval = Interval::new(1e-29, 1e29);

type Row = [f64; BLOCK];

pub(super) struct Block {
    /// NaN for an element that is not in the block, yet.
    pub(super) snr: Row,
    pub(super) degree: Row,
    pub(super) sigma: Row,
    /// In degrees, less than 180 in size. NaN if there is none.
    pub(super) angle: Row,
    /// Room for inputs that are scalars.
    spare: [Row; 6],
}

impl Block {
    pub(super) fn new() -> Self {
        let row = [0.0; BLOCK];
        Self { snr: row, degree: row, sigma: row, angle: row, spare: [row; 6] }
    }

    /// Takes in those of `count` elements that are plainly valid, and need no correction.
    pub(super) fn read(&mut self, inputs: &Columns, choices: &Choices, start: usize, count: usize) {
        use Key::{Correlation, Covariance, Degree, SigmaStokesI, Snr, StokesI};
        let Self { snr, degree, sigma, angle, spare } = self;
        let (snr, degree) = (&mut snr[..count], &mut degree[..count]);
        let (sigma, angle) = (&mut sigma[..count], &mut angle[..count]);
        let (keys, form) = (inputs.keys, inputs.keys.form());
        let link = if keys.has(Covariance) { Covariance } else { Correlation };
        let is_snr = keys.has(Snr);
        // Two coordinates, two errors that must be equal, what must be zero, and the divisor.
        let [x, y] = form.vector.map(|key| if key == Degree && is_snr { Snr } else { key });
        let zero = if form.inputs.contains(&SigmaStokesI) { SigmaStokesI } else { link };
        let sources = match *form.errors {
            _ if keys.iter().any(Key::is_correction) || inputs.is_blank => None,
            _ if choices.debiased != Debiased::No || (is_snr && keys.has(Degree)) => None,
            [error] => Some([x, y, error, error, zero, StokesI]),
            [error, other_error] => Some([x, y, error, other_error, zero, StokesI]),
            _ => None,
        };
        let is_polar = form.is_polar();
        let Some(sources) = sources else { return snr.fill(f64::NAN) };
        let mut spare = spare.iter_mut().zip(sources);
        let [x, y, error, other_error, zero, divisor] = [(); 6].map(|()| {
            spare.next().map_or(&[][..], |(row, key)| inputs.slice(key, start, &mut row[..count]))
        });
        let (x, y, error) = (&x[..count], &y[..count], &error[..count]);
        let (other_error, zero, divisor) =
            (&other_error[..count], &zero[..count], &divisor[..count]);
        let full = choices.unit.full();
        let divides = full.filter(|_| keys.has(StokesI));
        let bound = full.filter(|_| choices.prior == Prior::Bounded).unwrap_or(f64::INFINITY);

        vectorized(
            #[inline(always)]
            |_| {
                for i in 0..count {
                    let is_round = (error[i] == other_error[i]) & (zero[i] == 0.0);
                    sigma[i] = if is_round { error[i] } else { f64::NAN };
                    (degree[i], angle[i]) = (x[i] + 0.0, y[i] + 0.0);
                }
                if let Some(full) = divides {
                    for i in 0..count {
                        let divisor = if divisor[i] > 0.0 { divisor[i] } else { f64::NAN };
                        (degree[i], sigma[i]) =
                            (degree[i] / divisor * full, sigma[i] / divisor * full);
                        angle[i] = if is_polar { angle[i] } else { angle[i] / divisor * full };
                    }
                } else if keys.has(StokesI) {
                    // A flux is not divided by I, but a missing I still passes through.
                    (0..count).filter(|&i| divisor[i].is_nan()).for_each(|i| sigma[i] = f64::NAN);
                }
                if is_polar {
                    for i in 0..count {
                        let is_usual = (degree[i] >= 0.0) & (angle[i].abs() < 180.0);
                        degree[i] = if is_usual { degree[i] } else { f64::NAN };
                    }
                } else {
                    for i in 0..count {
                        let (q, u) = (degree[i], angle[i]);
                        (degree[i], angle[i]) = (hypot_in_range(q, u), sky_degrees(atan2(u, q)));
                    }
                }
                for i in 0..count {
                    let ratio = if is_snr { degree[i] } else { degree[i] / sigma[i] };
                    degree[i] = if is_snr { ratio * sigma[i] } else { degree[i] };
                    let is_usual = (ratio < MAX_SNR) & USUAL_SIGMAS.contains(sigma[i]);
                    snr[i] = if is_usual { ratio } else { f64::NAN };
                }
            },
        );
        if bound.is_finite() {
            for (snr, sigma) in snr.iter_mut().zip(sigma) {
                *snr =
                    ClosedForm::of(Prior::Bounded, *snr, bound / *sigma).map_or(f64::NAN, |_| *snr);
            }
        }
    }

    /// The places of the elements that are not in the block. They hold p = 0 from now on.
    pub(super) fn gaps(&mut self, count: usize) -> Vec<usize> {
        let snrs = &mut self.snr[..count];
        if !snrs.iter().fold(false, |any, snr| any | snr.is_nan()) {
            return Vec::new();
        }
        let gaps: Vec<_> = (0..count).filter(|&place| snrs[place].is_nan()).collect();
        for &place in &gaps {
            (snrs[place], self.degree[place], self.sigma[place]) = (0.0, 0.0, 1.0);
            self.angle[place] = 0.0;
        }
        gaps
    }

    /// Fills a gap, if the measurement's results are functions of p alone.
    pub(super) fn accept(&mut self, place: usize, measurement: &Measurement, prior: Prior) -> bool {
        let (snr, sigma) = (measurement.snr, measurement.errors.major);
        let full = measurement.unit.full().unwrap_or(f64::INFINITY) / sigma;
        let is_round = [measurement.errors, measurement.null_errors]
            .iter()
            .all(|errors| errors.is_circle() && errors.major == sigma);
        let fits = is_round && ClosedForm::of(prior, snr, full).is_some();
        if fits {
            (self.snr[place], self.degree[place], self.sigma[place]) =
                (snr, measurement.degree, sigma);
            self.angle[place] = measurement.angle.unwrap_or(f64::NAN);
        }
        fits
    }
}
