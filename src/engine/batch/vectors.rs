//! A block of measured vectors with their covariances, read and corrected by vectorized loops.
//!
//! This repeats the arithmetic of `measurement/` for inputs that are plainly valid. Any other
//! element gets NaN as its first coordinate, and is left to the checks of a single measurement.

use super::columns::Columns;
use crate::choices::{Choices, Debiased};
use crate::distribution::angle::plane_radians;
use crate::key::Key::{self, *};
use crate::math::Interval;
use crate::math::elementary::{add_angles, sin_cos_of_turn};
use crate::math::simd::vectorized;
use crate::measurement::{MAX_RELATIVE_ERROR_OF_I, check};

/// So that a block stays in the fastest caches.
pub(super) const BLOCK: usize = 256;
/// Errors well within the limits.
const USUAL_SIGMAS: Interval = Interval::new(1e-29, 1e29);
/// (major² − minor²)/(major² + minor²) at an axis ratio of 8. A covariance matrix loses the digits
/// of the minor axis of a thinner ellipse.
pub(super) const MAX_ECCENTRICITY: f64 = 63.0 / 65.0;

/// The corrections that [`Vectors::correct`] applies.
#[rustfmt::skip]
pub(super) const CORRECTIONS: [Key; 11] = [
    InstrumentalQ, InstrumentalU, ForegroundQ, ForegroundU, ForegroundDegree, ForegroundAngle,
    Efficiency, AngleOffset, SigmaInstrumental, SigmaForeground, Systematic,
];

/// One number for each element of a block.
pub(super) type Values = [f64; BLOCK];

/// Covariance matrices, in parts that keep a circle exact when it is turned.
pub(super) struct Covariances {
    /// Half the sum and half the difference of the variances of q and u.
    pub(super) mean: Values,
    pub(super) excess: Values,
    /// The covariance of q and u.
    pub(super) mixed: Values,
}

impl Covariances {
    const ZERO: Self = Self { mean: [0.0; BLOCK], excess: [0.0; BLOCK], mixed: [0.0; BLOCK] };

    #[inline(always)]
    pub(super) fn get(&self, i: usize) -> [f64; 3] {
        [self.mean[i], self.excess[i], self.mixed[i]]
    }

    #[inline(always)]
    pub(super) fn set(&mut self, i: usize, [mean, excess, mixed]: [f64; 3]) {
        (self.mean[i], self.excess[i], self.mixed[i]) = (mean, excess, mixed);
    }
}

/// The parts of a covariance, after the plane is turned by the angle with this sine and cosine.
#[inline(always)]
pub(super) fn turned([mean, excess, mixed]: [f64; 3], turn: (f64, f64)) -> [f64; 3] {
    let (mixed, excess) = add_angles((mixed, excess), add_angles(turn, turn));
    [mean, excess, mixed]
}

/// The parts of the covariance of an error along (q, u), whose length is the standard deviation.
#[inline(always)]
fn square_of(q: f64, u: f64) -> [f64; 3] {
    [0.5 * (q * q + u * u), 0.5 * (q - u) * (q + u), q * u]
}

/// What the two coordinates of a vector are.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Coordinates {
    Cartesian,
    DegreeAndAngle,
    SnrAndAngle,
}

pub(super) struct Vectors {
    pub(super) coordinates: Coordinates,
    pub(super) x: Values,
    pub(super) y: Values,
    /// The errors that an unpolarized source would have.
    pub(super) null: Covariances,
    /// The whole errors minus those. They differ by the error of I.
    pub(super) blur: Covariances,
    /// The I by which the vector was divided, or one, and σI/I.
    pub(super) intensity: Values,
    pub(super) relative_error: Values,
    /// Room for inputs that are scalars.
    spare: [Values; CORRECTIONS.len()],
}

impl Vectors {
    pub(super) fn new() -> Box<Self> {
        let zeros = [0.0; BLOCK];
        Box::new(Self {
            coordinates: Coordinates::Cartesian,
            x: zeros,
            y: zeros,
            null: Covariances::ZERO,
            blur: Covariances::ZERO,
            intensity: zeros,
            relative_error: zeros,
            spare: [zeros; CORRECTIONS.len()],
        })
    }

    /// Reads `count` elements from `start` on, without their corrections.
    pub(super) fn read(&mut self, inputs: &Columns, choices: &Choices, start: usize, count: usize) {
        let (keys, form, count) = (inputs.keys, inputs.keys.form(), count.min(BLOCK));
        let (is_snr, has_covariance) = (keys.has(Snr), keys.has(Covariance));
        let divides = choices.unit.full().filter(|_| keys.has(StokesI));
        let is_unusual = inputs.is_blank
            || choices.debiased != Debiased::No
            || (is_snr && keys.has(Degree))
            || (has_covariance && divides.is_some());
        let errors = match *form.errors {
            [error] if !is_unusual => [error, error],
            [error, other_error] if !is_unusual => [error, other_error],
            _ => return self.x.fill(f64::NAN),
        };
        self.coordinates = match (form.is_polar(), is_snr) {
            (false, _) => Coordinates::Cartesian,
            (true, false) => Coordinates::DegreeAndAngle,
            (true, true) => Coordinates::SnrAndAngle,
        };
        let first = if is_snr { Snr } else { form.vector[0] };
        let link = if has_covariance { Covariance } else { Correlation };
        let sources = [first, form.vector[1], errors[0], errors[1], link, StokesI, SigmaStokesI];
        let Self { x, y, null, intensity: divisor, relative_error, spare, .. } = self;
        let [given_x, given_y, error_q, error_u, link, intensity, error_i] =
            inputs.slices(sources, start, count, spare);
        let (is_polar, is_divided, full) =
            (form.is_polar(), divides.is_some(), divides.unwrap_or(1.0));
        match is_divided {
            true => divisor[..count].copy_from_slice(intensity),
            false => divisor.fill(1.0),
        }

        vectorized(
            #[inline(always)]
            || {
                let (given_x, given_y, link) =
                    (&given_x[..count], &given_y[..count], &link[..count]);
                let (error_q, error_u) = (&error_q[..count], &error_u[..count]);
                let (intensity, error_i) = (&intensity[..count], &error_i[..count]);
                // The first two parts of the covariance hold the errors for now.
                let (sigma_q, sigma_u) = (&mut null.mean, &mut null.excess);
                for i in 0..count {
                    // A flux is not divided by I, but a missing I still passes through.
                    let is_missing = intensity[i].is_nan() | error_i[i].is_nan();
                    (x[i], y[i]) = (valid(given_x[i] + 0.0, !is_missing), given_y[i] + 0.0);
                    (sigma_q[i], sigma_u[i], relative_error[i]) = (error_q[i], error_u[i], 0.0);
                }
                for i in 0..if is_divided { count } else { 0 } {
                    let share = |part: f64| part / intensity[i] * full;
                    relative_error[i] = error_i[i] / intensity[i];
                    x[i] = valid(share(x[i]), (intensity[i] > 0.0) & (error_i[i] >= 0.0));
                    y[i] = if is_polar { y[i] } else { share(y[i]) };
                    (sigma_q[i], sigma_u[i]) = (share(sigma_q[i]), share(sigma_u[i]));
                }
                for i in 0..count {
                    let [q, u, _] = null.get(i);
                    let (mean, excess) = (0.5 * (q * q + u * u), 0.5 * (q - u) * (q + u));
                    let mixed = if has_covariance { link[i] } else { link[i] * q * u };
                    let is_usual = is_usual_sigma(q)
                        & is_usual_sigma(u)
                        & (excess * excess + mixed * mixed < (MAX_ECCENTRICITY * mean).powi(2))
                        & (!is_polar | (x[i] >= 0.0) & (y[i].abs() < 180.0));
                    x[i] = valid(x[i], is_usual);
                    null.set(i, [mean, excess, mixed]);
                }
            },
        );
    }

    /// Changes to q and u. A degree of zero would lose its angle, and so drops out.
    pub(super) fn make_cartesian(&mut self, count: usize) {
        let is_snr = match std::mem::replace(&mut self.coordinates, Coordinates::Cartesian) {
            Coordinates::Cartesian => return,
            polar => polar == Coordinates::SnrAndAngle,
        };
        vectorized(
            #[inline(always)]
            || {
                for i in 0..count.min(BLOCK) {
                    let degree = self.x[i] * if is_snr { self.null.mean[i].sqrt() } else { 1.0 };
                    let (sin, cos) = sin_cos_of_turn(plane_radians(self.y[i]));
                    (self.x[i], self.y[i]) = (valid(degree * cos, degree > 0.0), degree * sin);
                }
            },
        );
    }

    /// Adds the error of I, for vectors that are Cartesian. A noisy I drops out.
    pub(super) fn add_blur(&mut self, count: usize) {
        vectorized(
            #[inline(always)]
            || {
                for i in 0..count.min(BLOCK) {
                    let relative = self.relative_error[i];
                    self.blur.set(i, square_of(self.x[i] * relative, self.y[i] * relative));
                    self.x[i] = valid(self.x[i], relative <= MAX_RELATIVE_ERROR_OF_I);
                }
            },
        );
    }

    /// Drops what a single measurement might refuse before it is corrected or combined: a huge
    /// signal, or an ellipse that the error of I makes very thin.
    pub(super) fn drop_extremes(&mut self, count: usize) {
        vectorized(
            #[inline(always)]
            || {
                for i in 0..count.min(BLOCK) {
                    let (square, null) = (self.x[i].powi(2) + self.y[i].powi(2), self.null.mean[i]);
                    let blur = square * self.relative_error[i].powi(2);
                    self.x[i] = valid(self.x[i], (square < 1e10 * null) & (blur < 200.0 * null));
                }
            },
        );
    }

    /// Changes the sign of u, for vectors that are Cartesian.
    pub(super) fn mirror(&mut self) {
        for values in [&mut self.y, &mut self.null.mixed, &mut self.blur.mixed] {
            values.iter_mut().for_each(|value| *value = 0.0 - *value);
        }
    }

    /// As [`Corrections`](crate::Corrections) does, for vectors that are Cartesian.
    pub(super) fn correct(&mut self, inputs: &Columns, start: usize, count: usize) {
        let count = count.min(BLOCK);
        let Self { x, y, null, blur, relative_error, spare, .. } = self;
        for &(key, values) in inputs.arrays.iter().filter(|(key, _)| key.is_correction()) {
            for (x, &value) in x.iter_mut().zip(&values[start..start + count]) {
                *x = valid(*x, check(key, value).is_ok());
            }
        }
        let given = inputs.slices(CORRECTIONS, start, count, spare);
        let has_polar_foreground = inputs.keys.has(ForegroundDegree);
        vectorized(
            #[inline(always)]
            || {
                let [own_q, own_u, far_q, far_u, far_degree, far_angle, ..] = given;
                let [.., efficiency, offset, sigma_own, sigma_far, systematic] = given;
                let (own_q, own_u) = (&own_q[..count], &own_u[..count]);
                let (efficiency, offset) = (&efficiency[..count], &offset[..count]);
                let (sigma_own, sigma_far) = (&sigma_own[..count], &sigma_far[..count]);
                let (far_degree, far_angle) = (&far_degree[..count], &far_angle[..count]);
                let systematic = &systematic[..count];
                let mut far = [[0.0; BLOCK]; 2];
                far[0][..count].copy_from_slice(far_q);
                far[1][..count].copy_from_slice(far_u);
                for i in 0..if has_polar_foreground { count } else { 0 } {
                    let (sin, cos) = direction(far_angle[i]);
                    (far[0][i], far[1][i]) = (far_degree[i] * cos, far_degree[i] * sin);
                }
                for i in 0..count {
                    let (turn, gain) = (direction(offset[i]), 1.0 / efficiency[i]);
                    let (u, q) = add_angles((y[i] - own_u[i], x[i] - own_q[i]), turn);
                    let (q, u) = (q * gain - far[0][i], u * gain - far[1][i]);
                    // Where a correction nearly cancels the measurement, rounding sets the angle.
                    let size = (x[i].abs() + y[i].abs()) * gain + far[0][i].abs() + far[1][i].abs();
                    (x[i], y[i]) = (valid(q, q.abs() + u.abs() > 1e-5 * size), u);

                    let (scale, floor) =
                        (gain * gain, sigma_far[i].powi(2) + systematic[i].powi(2));
                    let [mean, excess, mixed] = turned(null.get(i), turn);
                    let mean = (mean + sigma_own[i].powi(2)) * scale + floor;
                    // An unpolarized source is measured at the vector that is subtracted. The
                    // error of I acts on that vector, so this part belongs to the null errors.
                    let (u, q) = add_angles((own_u[i], own_q[i]), turn);
                    let (q, u) = (q * gain + far[0][i], u * gain + far[1][i]);
                    let [a, b, c] = square_of(q * relative_error[i], u * relative_error[i]);
                    null.set(i, [mean + a, excess * scale + b, mixed * scale + c]);
                    let [mean, excess, mixed] = turned(blur.get(i), turn);
                    blur.set(i, [mean * scale - a, excess * scale - b, mixed * scale - c]);
                }
            },
        );
    }

    pub(super) fn clear_blur(&mut self) {
        self.blur = Covariances::ZERO;
    }
}

#[inline(always)]
pub(super) fn valid(value: f64, is_valid: bool) -> f64 {
    if is_valid { value } else { f64::NAN }
}

#[inline(always)]
pub(super) fn is_usual_sigma(sigma: f64) -> bool {
    (sigma > USUAL_SIGMAS.lower) & (sigma < USUAL_SIGMAS.upper)
}

/// The sine and cosine in the q–u plane of an angle on the sky, or NaN if the angle is huge.
#[inline(always)]
fn direction(angle: f64) -> (f64, f64) {
    let near = angle - 180.0 * (angle * (1.0 / 180.0)).trunc();
    sin_cos_of_turn(plane_radians(valid(near, angle.abs() < 1e6)))
}
