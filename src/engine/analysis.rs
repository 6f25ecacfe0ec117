//! All that is known about one measurement.

use crate::choices::Choices;
use crate::distribution::angle::sky_degrees;
use crate::error::Error;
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
    pub(crate) detection: Detection,
    notes: Vec<Note>,
    /// In the order of [`Estimator::PAPER`].
    estimates: [f64; 5],
    estimate_mas: f64,
    credible: Interval,
    confidence: Interval,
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
        let (observed, sigma) = (measurement.snr, measurement.sigma());
        let full = measurement.unit.full().unwrap_or(f64::INFINITY);
        let errors = measurement.errors.relative_to(sigma, measurement.direction().unwrap_or(0.0));
        let model = Model { observed, errors, prior, full: full / sigma };
        let in_unit = |snr: f64| snr * sigma;
        // Dividing by σ and multiplying again must not move the bound.
        let at_bound = |snr: f64| prior == Prior::Bounded && snr >= model.full * (1.0 - 1e-15);
        let credible_degree = |snr: f64| if at_bound(snr) { full } else { in_unit(snr) };

        let mut estimates = [0.0; 5];
        for (estimate, estimator) in estimates.iter_mut().zip(Estimator::PAPER) {
            *estimate = in_unit(curves::estimate(estimator, observed)?);
        }
        let across = measurement.sigma_across();
        let mas_snr = Estimator::Mas.estimate(measurement.degree / across)?;
        let form =
            |is_wanted: bool| model.closed_form().or((!is_wanted).then_some(ClosedForm::Polar));
        let (degree_form, curves) = (form(wanted.degree), &*levels.interval);
        let (degree_posterior, credible, mode) = if let Some(form) = degree_form {
            let (credible, mode) =
                (curves.credible(form, observed)?, curves::mode(form, observed)?);
            (DegreePosterior::closed(form, observed), credible, mode)
        } else {
            let posterior = DegreePosterior::new(model)?;
            let (credible, mode) = (posterior.interval(level)?, posterior.mode()?);
            (posterior, credible, mode)
        };
        let (angle_posterior, arc) = if let Some(form) = form(wanted.angle) {
            let half_width = curves.half_width(form, observed)?;
            (AnglePosterior::closed(form, observed), Interval::around(0.0, half_width))
        } else {
            let posterior = AnglePosterior::new(model)?;
            let arc = posterior.arc(level)?;
            (posterior, arc)
        };
        let limit = |curves: &Curves| {
            let snr = match degree_form {
                Some(form) => curves.upper_limit(form, observed),
                None => degree_posterior.upper_quantile(curves.level().outside()),
            };
            snr.map(credible_degree)
        };
        let upper_limit_99 = limit(&levels.at_99)?;
        let is_99 = levels.detection.level() == levels.at_99.level();
        let in_unit_set = |set: Option<Interval>| set.map(|set| set.map(in_unit));

        let analysis = Self {
            measurement,
            level,
            angle_range: choices.angle_range,
            detection_level,
            chosen_estimator: choices.estimator,
            model,
            arc,
            detection: Detection::new(measurement.degree, measurement.noise())?,
            notes: Vec::new(),
            estimates,
            estimate_mas: mas_snr * across,
            credible: credible.map(credible_degree),
            confidence: curves.tangential(observed)?.map(in_unit),
            confidence_shortest: in_unit_set(curves.shortest(observed)?),
            feldman_cousins: in_unit_set(curves.feldman_cousins(observed)?),
            angle_half_width_plugin: curves.half_width_if_true(mas_snr)?,
            upper_limit: limit(curves)?,
            upper_limit_99,
            quoted_limit: if is_99 { upper_limit_99 } else { limit(&levels.detection)? },
            posterior_mean: credible_degree(degree_posterior.mean()),
            posterior_mode: credible_degree(mode),
            degree_posterior,
            angle_posterior,
        };
        let on_tangent = Tangential::new(level)?.is_on_tangent(observed);
        Ok(Self { notes: analysis.find_notes(on_tangent), ..analysis })
    }

    fn find_notes(&self, on_tangent: bool) -> Vec<Note> {
        let full = self.measurement.full();
        let quoted_limit = if self.is_detected() { 0.0 } else { self.quoted_limit };
        let highest = self.credible.upper.max(self.confidence.upper).max(quoted_limit);
        let notes = [
            (Note::LooksLikeFraction, self.measurement.origin.looks_like_fraction),
            (Note::AboveFull, self.degree() > full),
            (Note::IntervalAboveFull, highest > full && self.prior() != Prior::Bounded),
            (Note::NoisyIntensity, self.measurement.origin.has_noisy_intensity),
            (Note::UnequalErrors, self.measurement.has_unequal_errors()),
            (Note::ExactCalibration, self.measurement.origin.corrections.has_calibration()),
            (Note::NoAngle, self.measurement.angle.is_none()),
            (Note::OnTangent, on_tangent),
            (Note::EmptyShortest, self.confidence_shortest.is_none()),
            (Note::EmptyFeldmanCousins, self.feldman_cousins.is_none()),
        ];
        Note::those(notes)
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

    /// The measured angle, in [0°, 180°). There is none for q = u = 0.
    pub fn angle(&self) -> Option<f64> {
        self.measurement.angle_in(self.angle_range)
    }

    /// The estimator of [`Self::estimate`]. Unless one was chosen, it follows the paper's rule.
    /// That rule presumes equal errors and the polar prior: without them it is the posterior mode.
    pub fn estimator(&self) -> Estimator {
        let rule_holds = self.prior() == Prior::Polar && !self.measurement.has_unequal_errors();
        match self.chosen_estimator {
            Some(chosen) => chosen,
            None if rule_holds => Estimator::recommended(self.snr()),
            None => Estimator::PosteriorMode,
        }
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

    /// The tangential confidence interval of the degree.
    pub fn confidence(&self) -> Interval {
        self.confidence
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
        let angle = self.angle()?;
        let ends = self.arc.map(|offset| self.angle_range.fold(angle + offset));
        Some((ends.lower, ends.upper))
    }

    /// The half-width of the angle's confidence interval, if the MAS estimate were the truth.
    pub fn angle_half_width_plugin(&self) -> f64 {
        self.angle_half_width_plugin
    }

    /// The half-width by linear error propagation, at most 90°.
    pub fn angle_half_width_gaussian(&self) -> f64 {
        sky_degrees(self.level.sigmas() * self.measurement.sigma_across() / self.degree()).min(90.0)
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

    /// The mean of the posterior of the degree.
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
