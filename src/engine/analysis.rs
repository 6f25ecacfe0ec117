//! All that is known about one measurement.

use super::constancy::Members;
use super::models::Models;
use crate::choices::Choices;
use crate::distribution::angle::sky_degrees;
use crate::error::Error;
use crate::inference::angle_arc::ConfidenceArc;
use crate::inference::confidence::Tangential;
use crate::inference::credible::{AnglePosterior, ClosedForm, DegreePosterior, Model};
use crate::inference::curves::{self, Curves, Levels};
use crate::inference::detection::Detection;
use crate::inference::{Estimator, Level, Prior};
use crate::math::{Interval, Solved};
use crate::measurement::Measurement;
use crate::note::Note;
use crate::unit::AngleRange;

/// The estimates and intervals of one measurement. Degrees of polarization are in the
/// measurement's unit, and angles in degrees on the sky.
///
/// ```
/// use polcalc::{Analysis, Measurement, Prior, Unit};
///
/// let measurement = Measurement::from_degree(1.1, 0.9, 30.0, Unit::Percent)?;
/// let analysis = Analysis::new(measurement, "2sigma".parse()?, Prior::Polar)?;
/// assert!(!analysis.is_detected());
/// let (limit, level) = (analysis.quoted_limit(), analysis.detection_level());
/// assert_eq!(format!("P < {limit:.0} % at {level}"), "P < 3 % at 99 %");
/// assert_eq!((analysis.level().to_string(), analysis.prior()), ("95.4 %".into(), Prior::Polar));
/// assert_eq!(analysis.measurement(), measurement);
/// # Ok::<(), polcalc::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq)]
pub struct Analysis {
    pub(crate) measurement: Measurement,
    pub(crate) level: Level,
    pub(crate) angle_range: AngleRange,
    pub(crate) detection_level: Level,
    /// The estimator that the user has fixed, if any.
    pub(crate) chosen_estimator: Option<Estimator>,
    pub(crate) model: Model,
    /// In units of σ.
    pub(crate) degree_posterior: DegreePosterior,
    pub(crate) angle_posterior: AnglePosterior,
    /// The credible arc, counted from the measured angle.
    pub(crate) arc: Interval,
    /// The confidence arc, counted in the same way. None if every angle is allowed.
    pub(crate) confidence_arc: Option<Interval>,
    pub(crate) detection: Detection,
    /// The quoted limit is above 100 %, or would be without the prior's bound.
    pub(crate) is_unconstrained: bool,
    notes: Vec<Note>,
    /// In the order of [`Estimator::PAPER`].
    estimates: [f64; 5],
    estimate_mas: f64,
    credible: Interval,
    /// None with estimated errors.
    pub(crate) tangential: Option<Interval>,
    confidence_shortest: Option<Interval>,
    feldman_cousins: Option<Interval>,
    angle_half_width_plugin: f64,
    upper_limit: f64,
    upper_limit_99: f64,
    quoted_limit: f64,
    posterior_mean: f64,
    posterior_mode: f64,
}

/// Which posteriors are wanted. Without a closed form, they take nearly all of the time.
#[derive(Clone, Copy)]
pub(crate) struct Posteriors {
    pub(crate) degree: bool,
    pub(crate) angle: bool,
}

impl Posteriors {
    pub(crate) const BOTH: Self = Self { degree: true, angle: true };
}

impl Analysis {
    /// Computes every result. It fails only if a solver does not converge.
    pub fn new(measurement: Measurement, level: Level, prior: Prior) -> Result<Self, Error> {
        Self::with(measurement, &Choices { level, prior, ..Choices::default() })
    }

    /// The same with any choices. The unit is the measurement's own, whatever they say.
    ///
    /// ```
    /// # use polcalc::*;
    /// let measurement = Measurement::from_snr(4.0, 1.0, 0.0, Unit::Percent)?;
    /// let strict = Choices::parse([("detection_level", "5sigma")])?;
    /// assert!(!Analysis::with(measurement, &strict)?.is_detected());
    /// # Ok::<(), Error>(())
    /// ```
    pub fn with(measurement: Measurement, choices: &Choices) -> Result<Self, Error> {
        choices.bound(measurement.unit)?;
        let levels = Levels::new(choices.level, choices.detection_level);
        Ok(Self::solve(measurement, choices, &levels, Posteriors::BOTH)?)
    }

    /// A posterior that is not `wanted` is replaced by the paper's: its results must not be used.
    pub(crate) fn solve(
        measurement: Measurement,
        choices: &Choices,
        levels: &Levels,
        wanted: Posteriors,
    ) -> Solved<Self> {
        let Choices { level, prior, detection_level, .. } = *choices;
        let (sigma, dof) = (measurement.sigma(), measurement.sampling.dof);
        let models = Models::new(&measurement, prior);
        let (model, curves) = (models.degree, &*levels.interval);
        let full = measurement.unit.full().unwrap_or(f64::INFINITY);
        // Dividing by σ and multiplying again must not move the bound.
        let at_bound = |snr: f64| prior == Prior::Bounded && snr >= full / sigma * (1.0 - 1e-15);
        let credible_degree = |snr: f64| if at_bound(snr) { full } else { snr * sigma };

        let mut estimates = [0.0; 5];
        for (estimate, estimator) in estimates.iter_mut().zip(Estimator::PAPER) {
            *estimate = curves::estimate(estimator, model.observed)? * models.sigma;
        }
        let across = measurement.sigma_across();
        let mas_snr = Estimator::Mas.estimate(measurement.degree / across)?;
        let degree_form = models.closed_degree().or((!wanted.degree).then_some(ClosedForm::Polar));
        let (degree_posterior, credible, mode) = if let Some(form) = degree_form {
            let credible = curves.credible(form, model.observed)?;
            (
                DegreePosterior::closed(form, model.observed),
                credible,
                curves::mode(form, model.observed)?,
            )
        } else {
            let (posterior, mode) = models.degree_posterior()?;
            let credible = posterior.interval(level)?;
            (posterior, credible, mode)
        };
        let angle_form = models.closed_angle().or((!wanted.angle).then_some(ClosedForm::Polar));
        let (angle_posterior, arc) = if let Some(form) = angle_form {
            let half_width = curves.half_width(form, models.angle.observed)?;
            (AnglePosterior::closed(form, models.angle.observed), Interval::around(0.0, half_width))
        } else {
            let posterior = models.angle_posterior(measurement.sigma_angle)?;
            let arc = posterior.arc(level)?;
            (posterior, arc)
        };
        let limit = |curves: &Curves| {
            let snr = match degree_form {
                Some(form) => curves.upper_limit(form, model.observed),
                None => degree_posterior.upper_quantile(curves.level().outside()),
            };
            snr.map(credible_degree)
        };
        let upper_limit_99 = limit(&levels.at_99)?;
        let is_99 = levels.detection.level() == levels.at_99.level();
        let quoted_limit = if is_99 { upper_limit_99 } else { limit(&levels.detection)? };
        let detection = measurement.sampling.detection(measurement.degree, measurement.noise())?;
        let is_bound_felt =
            prior == Prior::Bounded && degree_form.is_none() && !detection.passes(detection_level);
        let free_limit = match is_bound_felt {
            true => {
                let (free, _) = Models::new(&measurement, Prior::Polar).degree_posterior()?;
                free.upper_quantile(detection_level.outside())? * sigma
            }
            false => quoted_limit,
        };
        // The belts presume a known σ.
        let belt = |set: Option<Interval>| {
            set.filter(|_| dof.is_none()).map(|set| set.map(|snr| snr * sigma))
        };
        let has_mean = !models.is_ratio() || prior == Prior::Bounded;

        let analysis = Self {
            measurement,
            level,
            angle_range: choices.angle_range,
            detection_level,
            chosen_estimator: choices.estimator,
            model: Model { prior, full: full / sigma, ..model },
            arc,
            confidence_arc: confidence_arc(&measurement, level)?,
            detection,
            is_unconstrained: free_limit > measurement.full(),
            notes: Vec::new(),
            estimates,
            estimate_mas: mas_snr * across,
            credible: credible.map(credible_degree),
            tangential: belt(Some(curves.tangential(measurement.snr)?)),
            confidence_shortest: belt(curves.shortest(measurement.snr)?),
            feldman_cousins: belt(curves.feldman_cousins(measurement.snr)?),
            angle_half_width_plugin: with_zero_point(
                curves.half_width_if_true(mas_snr)?,
                &measurement,
                level,
            ),
            upper_limit: limit(curves)?,
            upper_limit_99,
            quoted_limit,
            posterior_mean: if has_mean {
                credible_degree(degree_posterior.mean())
            } else {
                f64::INFINITY
            },
            posterior_mode: credible_degree(mode),
            degree_posterior,
            angle_posterior,
        };
        let on_tangent = Tangential::new(level)?.is_on_tangent(measurement.snr);
        Ok(Self { notes: analysis.find_notes(on_tangent, models.is_ratio()), ..analysis })
    }

    fn find_notes(&self, on_tangent: bool, is_ratio: bool) -> Vec<Note> {
        let (measurement, full) = (&self.measurement, self.measurement.full());
        let quoted_limit = if self.is_detected() { 0.0 } else { self.quoted_limit };
        let highest =
            self.credible.upper.max(self.tangential.map_or(0.0, |it| it.upper)).max(quoted_limit);
        let (has_belts, is_noisy) = (
            self.tangential.is_some(),
            measurement.intensity.is_noisy()
                || measurement.origin.fit.is_some_and(|fit| fit.is_dim),
        );
        let fit = measurement.origin.fit.and_then(|fit| Members::from(fit).constancy);
        let notes = [
            (Note::LooksLikeFraction, measurement.origin.looks_like_fraction),
            (Note::AboveFull, self.degree() > full),
            (Note::IntervalAboveFull, highest > full && self.prior() != Prior::Bounded),
            (Note::NoisyIntensity, is_noisy),
            (Note::ApproximateRatio, is_noisy && !is_ratio),
            (Note::UnequalErrors, measurement.has_unequal_errors() && has_belts),
            (Note::NoAngle, measurement.angle.is_none()),
            (Note::OnTangent, has_belts && on_tangent),
            (Note::EmptyShortest, has_belts && self.confidence_shortest.is_none()),
            (Note::EmptyFeldmanCousins, has_belts && self.feldman_cousins.is_none()),
            (Note::EstimatedErrors, !has_belts),
            (Note::PoorFit, fit.is_some_and(|test| test.fails(self.detection_level))),
            (Note::BestOfTrials, measurement.sampling.trials > 1.0),
        ];
        Note::those(notes.into_iter().chain(measurement.origin.corrections.exactness()))
    }

    /// The measurement that was analysed.
    pub fn measurement(&self) -> Measurement {
        self.measurement
    }

    /// The level of the intervals.
    pub fn level(&self) -> Level {
        self.level
    }

    /// The level of the verdict and of the quoted limit.
    pub fn detection_level(&self) -> Level {
        self.detection_level
    }

    /// The prior of the Bayesian results.
    pub fn prior(&self) -> Prior {
        self.model.prior
    }

    /// The signal-to-noise ratio p = P/σ.
    pub fn snr(&self) -> f64 {
        self.measurement.snr
    }

    /// The measured degree, not debiased.
    pub fn degree(&self) -> f64 {
        self.measurement.degree
    }

    /// The error along the measured vector.
    pub fn sigma(&self) -> f64 {
        self.measurement.sigma()
    }

    /// The measured angle: in [0°, 180°), or in (−90°, 90°] if `angle_range` is `signed`. There is
    /// none for q = u = 0.
    pub fn angle(&self) -> Option<f64> {
        self.measurement.angle_in(self.angle_range)
    }

    /// The estimator of [`Self::estimate`]. Unless one was chosen, it follows the paper's rule.
    /// That rule presumes known, equal errors and the polar prior: without them it is the posterior mode.
    pub fn estimator(&self) -> Estimator {
        estimator(&self.measurement, self.prior(), self.chosen_estimator, self.model.observed)
    }

    /// The degree, by that estimator.
    pub fn estimate(&self) -> f64 {
        self.estimate_by(self.estimator())
    }

    /// The degree, by any estimator.
    pub fn estimate_by(&self, estimator: Estimator) -> f64 {
        match Estimator::PAPER.iter().position(|&other| other == estimator) {
            Some(index) => self.estimates[index],
            None if estimator == Estimator::Mas => self.estimate_mas,
            None => self.posterior_mode,
        }
    }

    /// The shortest credible interval of the degree.
    pub fn credible(&self) -> Interval {
        self.credible
    }

    /// The tangential confidence interval of the degree. It needs known errors: with `dof` or
    /// `repeats` it runs from zero to infinity.
    pub fn confidence(&self) -> Interval {
        self.tangential.unwrap_or(Interval::new(0.0, f64::INFINITY))
    }

    /// The confidence interval from the shortest belt, unless that set is empty.
    pub fn confidence_shortest(&self) -> Option<Interval> {
        self.confidence_shortest
    }

    /// The Feldman–Cousins confidence interval, unless that set is empty.
    pub fn feldman_cousins(&self) -> Option<Interval> {
        self.feldman_cousins
    }

    /// Half the length of the angle's credible arc. With unequal errors the arc is not centred
    /// on the measured angle.
    pub fn angle_half_width(&self) -> f64 {
        0.5 * self.arc.width()
    }

    /// The ends of that arc. It runs counter-clockwise from the first to the second, so the
    /// first is the larger if it crosses 180°.
    pub fn angle_ends(&self) -> Option<(f64, f64)> {
        self.ends_of(self.arc)
    }

    /// The ends of an arc that is counted from the measured angle.
    pub(crate) fn ends_of(&self, arc: Interval) -> Option<(f64, f64)> {
        let angle = self.angle()?;
        let ends = arc.map(|offset| self.angle_range.fold(angle + offset));
        Some((ends.lower, ends.upper))
    }

    /// The half-width of the angle's confidence interval, if the MAS estimate were the truth.
    pub fn angle_half_width_plugin(&self) -> f64 {
        self.angle_half_width_plugin
    }

    /// The half-width by linear error propagation, at most 90°.
    pub fn angle_half_width_gaussian(&self) -> f64 {
        let own =
            sky_degrees(self.level.sigmas() * self.measurement.sigma_across() / self.degree());
        with_zero_point(own, &self.measurement, self.level)
    }

    /// The one-sided credible limit at the level.
    pub fn upper_limit(&self) -> f64 {
        self.upper_limit
    }

    /// The one-sided credible limit at 99 %.
    pub fn upper_limit_99(&self) -> f64 {
        self.upper_limit_99
    }

    /// Whether the p-value is below one minus the detection level, which is 99 % by default.
    pub fn is_detected(&self) -> bool {
        self.detection.passes(self.detection_level)
    }

    /// The one-sided credible limit at the detection level: what to quote for a non-detection.
    pub fn quoted_limit(&self) -> f64 {
        self.quoted_limit
    }

    /// The mean of the posterior of the degree. With a noisy I it is infinite.
    pub fn posterior_mean(&self) -> f64 {
        self.posterior_mean
    }

    /// The probability that an unpolarized source would look at least this polarized.
    pub fn p_value(&self) -> f64 {
        self.detection.log_p_value.exp()
    }

    /// The p-value as two-sided Gaussian sigmas.
    pub fn significance(&self) -> f64 {
        self.detection.significance
    }

    /// The minimum detectable polarization at 99 %.
    pub fn mdp99(&self) -> f64 {
        self.detection.mdp99
    }

    /// What the user should know about these results.
    pub fn notes(&self) -> &[Note] {
        &self.notes
    }
}

/// The `chosen` estimator, or that of the paper's rule at the `observed` p, or the posterior mode.
pub(super) fn estimator(
    measurement: &Measurement,
    prior: Prior,
    chosen: Option<Estimator>,
    observed: f64,
) -> Estimator {
    let rule_holds = prior == Prior::Polar
        && !measurement.has_unequal_errors()
        && measurement.sampling.dof.is_none();
    chosen.unwrap_or(if rule_holds {
        Estimator::recommended(observed)
    } else {
        Estimator::PosteriorMode
    })
}

/// A half-width with the error of the angle's zero point added in quadrature, and at most 90°.
fn with_zero_point(half_width: f64, measurement: &Measurement, level: Level) -> f64 {
    half_width.hypot(level.sigmas() * measurement.sigma_angle).min(90.0)
}

fn confidence_arc(measurement: &Measurement, level: Level) -> Solved<Option<Interval>> {
    // Where a vector is subtracted, the errors of the calibration turn the angle too.
    let is_mixed =
        measurement.shift != [0.0; 2] && measurement.origin.corrections.has_calibration_errors();
    let errors = if is_mixed { measurement.angle_errors } else { measurement.null_errors };
    let errors = errors.relative_to(1.0, measurement.direction().unwrap_or(0.0));
    let arc =
        ConfidenceArc::new(level, measurement.sampling.dof)?.around(measurement.degree, errors);
    let widen = |end: f64| end.hypot(level.sigmas() * measurement.sigma_angle).copysign(end);
    Ok(arc.map(|arc| arc.map(widen)).filter(|arc| arc.width() < 180.0))
}
