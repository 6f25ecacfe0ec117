//! Which likelihood the posteriors of a measurement come from.

use crate::distribution::covariance::ErrorEllipse;
use crate::inference::Prior;
use crate::inference::credible::{AnglePosterior, ClosedForm, DegreePosterior, Model};
use crate::math::Solved;
use crate::measurement::Measurement;

pub(super) struct Models {
    /// Of the degree. With a noisy I it is that of the polarized intensity, over the measured I.
    pub(super) degree: Model,
    /// The σ that is its unit.
    pub(super) sigma: f64,
    pub(super) angle: Model,
    dof: Option<f64>,
    has_angle_error: bool,
    ratio: Option<Divisor>,
}

/// A noisy I. The last two are in the σ of the polarized intensity.
struct Divisor {
    relative_error: f64,
    /// The measurement's own σ.
    unit: f64,
    /// Where the prior ends.
    bound: f64,
}

impl Models {
    pub(super) fn new(measurement: &Measurement, prior: Prior) -> Self {
        let (direction, full) =
            (measurement.direction(), measurement.unit.full().unwrap_or(f64::INFINITY));
        let model = |errors: ErrorEllipse, prior| {
            let sigma = direction.map_or(errors.rms(), |direction| errors.along(direction));
            let observed = if errors == measurement.errors {
                measurement.snr
            } else {
                measurement.degree / sigma
            };
            let errors = errors.relative_to(sigma, direction.unwrap_or(0.0));
            (Model { observed, errors, prior, full: full / sigma }, sigma)
        };
        let (dof, has_angle_error) = (measurement.sampling.dof, measurement.sigma_angle > 0.0);
        if measurement.is_ratio() {
            // The bound is one on the degree, and not on the polarized intensity.
            let unbounded = if prior == Prior::Bounded { Prior::Polar } else { prior };
            let (polarized, sigma) = model(measurement.null_errors, unbounded);
            let bound = if prior == Prior::Bounded { polarized.full } else { f64::INFINITY };
            let corrections = &measurement.origin.corrections;
            let relative_error = measurement
                .intensity
                .relative_error
                .hypot(corrections.sigma_efficiency / corrections.efficiency);
            // Far beyond the bound, the tables of the ratio have no digits left inside it.
            if polarized.observed - 3.0 < bound * (1.0 + 4.0 * relative_error) {
                let ratio =
                    Some(Divisor { relative_error, unit: measurement.sigma() / sigma, bound });
                return Self {
                    degree: polarized,
                    sigma,
                    angle: polarized,
                    dof,
                    has_angle_error,
                    ratio,
                };
            }
        }
        let ((degree, sigma), (angle, _)) =
            (model(measurement.errors, prior), model(measurement.angle_errors, prior));
        Self { degree, sigma, angle, dof, has_angle_error, ratio: None }
    }

    pub(super) fn is_ratio(&self) -> bool {
        self.ratio.is_some()
    }

    pub(super) fn closed_degree(&self) -> Option<ClosedForm> {
        self.degree.closed_form().filter(|_| self.dof.is_none() && self.ratio.is_none())
    }

    pub(super) fn closed_angle(&self) -> Option<ClosedForm> {
        self.angle.closed_form().filter(|_| self.dof.is_none() && !self.has_angle_error)
    }

    /// With its mode, both in the measurement's σ. With a noisy I every estimate is that of the
    /// polarized intensity over I, and so is this mode.
    pub(super) fn degree_posterior(&self) -> Solved<(DegreePosterior, f64)> {
        let own = DegreePosterior::with_dof(self.degree, self.dof)?;
        let mode = own.mode()?;
        let Some(Divisor { relative_error, unit, bound }) = self.ratio else {
            return Ok((own, mode));
        };
        Ok((own.over_intensity(relative_error, unit, bound)?, mode.min(bound) / unit))
    }

    /// `sigma_angle` is the error of the zero point, in degrees on the sky.
    pub(super) fn angle_posterior(&self, sigma_angle: f64) -> Solved<AnglePosterior> {
        let own = AnglePosterior::with_dof(self.angle, self.dof)?;
        if sigma_angle > 0.0 { own.blurred(sigma_angle) } else { Ok(own) }
    }
}
