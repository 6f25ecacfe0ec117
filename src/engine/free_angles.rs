//! One true degree for measurements whose true angles may all differ.

use super::constancy::Constancy;
use crate::choices::Choices;
use crate::distribution::degree_likelihood::DegreeLikelihood;
use crate::error::Error;
use crate::inference::detection::DETECTION_P_VALUE;
use crate::inference::sampling::Sampling;
use crate::inference::{Prior, common_degree};
use crate::key::Key;
use crate::math::{Interval, chi_squared, normal};
use crate::measurement::{Measurement, check_shape};
use crate::note::Note;
use crate::unit::Scale;

/// Collects the measurements. Unlike a mean, it must keep a few numbers of each.
#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) struct FreeAngles {
    first: Option<Measurement>,
    likelihoods: Vec<DegreeLikelihood>,
    /// Against no polarization.
    chi_squared: f64,
    trials: f64,
    /// What must be said of any member.
    notes: Vec<Note>,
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
    /// The quoted limit is above 100 %, or would be without the prior's bound.
    pub(crate) is_unconstrained: bool,
    pub(crate) notes: Vec<Note>,
}

impl FreeAngles {
    /// `member` has its corrections applied. One with another unit than the first is refused.
    pub(crate) fn add(&mut self, member: &Measurement) -> Result<(), Error> {
        if member.sampling.dof.is_some() {
            let key = if member.origin.repeats.is_some() { Key::Repeats } else { Key::Dof };
            return Err(Error::contradiction(
                key,
                "cannot be used with free angles, which need known errors",
            ));
        }
        check_shape(Key::SigmaStokesI, member.errors)?;
        self.first.get_or_insert(*member).check_same_unit(member)?;
        let errors = member.errors.relative_to(1.0, member.direction().unwrap_or(0.0));
        self.likelihoods.push(DegreeLikelihood::new(member.degree, errors));
        self.chi_squared += (member.degree / member.noise()).powi(2);
        self.trials = self.trials.max(member.sampling.trials);
        let own = [
            (Note::NoisyIntensity, member.intensity.is_noisy()),
            (Note::ApproximateRatio, member.intensity.is_noisy()),
            (Note::FreeAnglesWithUnequalErrors, member.has_unequal_errors()),
            (Note::BestOfTrials, member.sampling.trials > 1.0),
        ];
        let known = self.notes.iter().map(|&note| (note, true));
        self.notes = Note::those(known.chain(own).chain(member.origin.corrections.exactness()));
        Ok(())
    }

    /// The test that the degree is constant. One member has none.
    pub(crate) fn constancy(&self) -> Option<Constancy> {
        let degrees_of_freedom = self.likelihoods.len().checked_sub(1).filter(|&it| it > 0)?;
        let chi_squared = common_degree::misfit(&self.likelihoods).ok()?;
        let p_value = chi_squared::sf(chi_squared, degrees_of_freedom as f64);
        Some(Constancy { chi_squared, degrees_of_freedom, p_value })
    }

    pub(crate) fn analyse(&self, choices: &Choices) -> Result<CommonDegree, Error> {
        let first = self.first.ok_or_else(Error::nothing_to_combine)?;
        let bound = choices.bound(first.unit)?;
        let posterior = common_degree::posterior(&self.likelihoods, choices.prior, bound)?;
        // The table counts from its peak, and adding that again must not pass a wall.
        let allowed = |degree: f64| Interval::new(0.0, bound).clamp(degree);
        let limit = |outside| posterior.upper_quantile(outside).map(allowed);
        let sampling = Sampling { dof: None, trials: self.trials };
        let log_p_value =
            sampling.of_best(chi_squared::log_sf(self.chi_squared, self.likelihoods.len()));
        let is_detected = log_p_value < choices.detection_level.outside().ln();
        let credible = posterior.interval(choices.level)?.map(allowed);
        let quoted_limit = limit(choices.detection_level.outside())?;
        let highest = credible.upper.max(if is_detected { 0.0 } else { quoted_limit });
        let free_limit = match choices.prior {
            Prior::Bounded if !is_detected => {
                common_degree::posterior(&self.likelihoods, Prior::Polar, f64::INFINITY)?
                    .upper_quantile(choices.detection_level.outside())?
            }
            _ => quoted_limit,
        };
        let notes = [
            (Note::IntervalAboveFull, highest > first.full() && choices.prior != Prior::Bounded),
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
            is_unconstrained: free_limit > first.full(),
            notes: Note::those(self.notes.iter().map(|&note| (note, true)).chain(notes)),
        })
    }
}
