//! One true degree for measurements whose true angles may all differ.

use crate::choices::Choices;
use crate::distribution::degree_likelihood::DegreeLikelihood;
use crate::error::Error;
use crate::inference::detection::DETECTION_P_VALUE;
use crate::inference::{Prior, common_degree};
use crate::math::{Interval, chi_squared, normal};
use crate::measurement::Measurement;
use crate::note::Note;
use crate::unit::Scale;

/// Collects the measurements. Unlike a mean, it must keep a few numbers of each.
#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) struct FreeAngles {
    first: Option<Measurement>,
    likelihoods: Vec<DegreeLikelihood>,
    /// Against no polarization.
    chi_squared: f64,
    has_noisy_intensity: bool,
    has_calibration: bool,
}

/// What is known of that degree, in the measurements' unit. The other results of an analysis
/// presume one vector, or one Rice variable, and do not exist here.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct CommonDegree {
    pub(crate) unit: Scale,
    pub(crate) choices: Choices,
    /// The estimate.
    pub(crate) posterior_mode: f64,
    pub(crate) posterior_mean: f64,
    pub(crate) credible: Interval,
    pub(crate) upper_limit: f64,
    pub(crate) upper_limit_99: f64,
    pub(crate) quoted_limit: f64,
    pub(crate) p_value: f64,
    pub(crate) significance: f64,
    pub(crate) is_detected: bool,
    /// The degree of a fully polarized source.
    pub(crate) full: f64,
    pub(crate) notes: Vec<Note>,
}

impl FreeAngles {
    /// `member` has its corrections applied. One with another unit than the first is refused.
    pub(crate) fn add(&mut self, member: &Measurement) -> Result<(), Error> {
        self.first.get_or_insert(*member).check_same_unit(member)?;
        let errors = member.errors.relative_to(1.0, member.direction().unwrap_or(0.0));
        self.likelihoods.push(DegreeLikelihood::new(member.degree, errors));
        self.chi_squared += (member.degree / member.noise()).powi(2);
        self.has_noisy_intensity |= member.origin.has_noisy_intensity;
        self.has_calibration |= member.origin.corrections.has_calibration();
        Ok(())
    }

    pub(crate) fn analyse(&self, choices: &Choices) -> Result<CommonDegree, Error> {
        let first = self.first.ok_or_else(Error::nothing_to_combine)?;
        let bound = choices.bound(first.unit)?;
        let posterior = common_degree::posterior(&self.likelihoods, choices.prior, bound)?;
        // The table counts from its peak, and adding that again must not pass a wall.
        let allowed = |degree: f64| Interval::new(0.0, bound).clamp(degree);
        let limit = |outside| posterior.upper_quantile(outside).map(allowed);
        let log_p_value = chi_squared::log_sf(self.chi_squared, self.likelihoods.len());
        let is_detected = log_p_value < choices.detection_level.outside().ln();
        let credible = posterior.interval(choices.level)?.map(allowed);
        let quoted_limit = limit(choices.detection_level.outside())?;
        let highest = credible.upper.max(if is_detected { 0.0 } else { quoted_limit });
        let notes = [
            (Note::IntervalAboveFull, highest > first.full() && choices.prior != Prior::Bounded),
            (Note::NoisyIntensity, self.has_noisy_intensity),
            (Note::ExactCalibration, self.has_calibration),
            (Note::FreeAngles, true),
        ];
        Ok(CommonDegree {
            unit: first.unit,
            choices: *choices,
            posterior_mode: allowed(posterior.mode()?),
            posterior_mean: posterior.mean(),
            credible,
            upper_limit: limit(choices.level.outside())?,
            upper_limit_99: limit(DETECTION_P_VALUE)?,
            quoted_limit,
            p_value: log_p_value.exp(),
            significance: normal::two_sided_quantile(log_p_value)?,
            is_detected,
            full: first.full(),
            notes: Note::those(notes),
        })
    }
}
