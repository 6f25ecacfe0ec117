//! What has changed between a reference and a measurement.

use std::borrow::Cow;

use super::analysis::{Analysis, Posteriors};
use super::models::Models;
use crate::distribution::symmetric::Symmetric;
use crate::error::Error;
use crate::inference::Level;
use crate::inference::change::{DegreeChange, rotation_arc};
use crate::inference::credible::AnglePosterior;
use crate::inference::sampling::Sampling;
use crate::math::{Interval, Solved};
use crate::measurement::Measurement;
use crate::unit::{AngleRange, Scale};

/// A measurement against a reference. Changes are the measurement's value minus the reference's.
///
/// ```
/// # use polcalc::*;
/// let analysis = |degree, angle| {
///     let measurement = Measurement::from_degree(degree, 0.5, angle, Unit::Percent)?;
///     Analysis::with(measurement, &Choices::default())
/// };
/// let change = Comparison::new(&analysis(6.0, 40.0)?, &analysis(3.0, 25.0)?)?;
/// assert_eq!(change.differs(), Some(true));
/// assert!(change.p_value_same() < Some(1e-4) && change.probability_increase() > 0.999);
/// assert!(change.degree_change().lower > 2.0);
/// assert_eq!((change.rotation(), change.rotation_half_width().round()), (Some(15.0), 5.0));
/// assert_eq!(format!("{:.0?}", change.rotation_ends()), "Some((10, 20))");
/// println!("{change}");
/// # Ok::<(), Error>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Comparison {
    pub(crate) unit: Scale,
    /// Neither came with a σ, so that degrees are multiples of it.
    pub(crate) has_default_sigma: bool,
    /// Both are detections. Otherwise the chance of a rise is mostly that of the prior.
    pub(crate) are_detected: bool,
    pub(crate) level: Level,
    pub(crate) detection_level: Level,
    log_p_value: Option<f64>,
    degree_change: Interval,
    probability_increase: f64,
    rotation: Option<f64>,
    /// The credible arc, counted from the measured rotation.
    pub(crate) arc: Interval,
}

impl Comparison {
    /// The levels are those of `analysis`. Each side brings its own posteriors, so a reference that
    /// stays the same is analysed only once.
    pub fn new(analysis: &Analysis, reference: &Analysis) -> Result<Self, Error> {
        Self::solve(analysis, reference, Posteriors::BOTH)
    }

    /// The results of a posterior that is not `wanted` must not be used.
    pub(super) fn solve(
        analysis: &Analysis,
        reference: &Analysis,
        wanted: Posteriors,
    ) -> Result<Self, Error> {
        let (later, earlier) = (&analysis.measurement, &reference.measurement);
        earlier.check_same_unit(later)?;
        let level = analysis.level;
        let change = wanted
            .degree
            .then(|| {
                DegreeChange::new(
                    (&analysis.degree_posterior, later.sigma()),
                    (&reference.degree_posterior, earlier.sigma()),
                )
            })
            .transpose()?;
        let is_flat = [later, earlier].iter().any(|it| it.degree == 0.0 && it.errors.is_circle());
        let arc = if is_flat || !wanted.angle {
            Interval::around(0.0, 90.0 * level.probability())
        } else {
            let [later, earlier] = [(analysis, earlier), (reference, later)]
                .map(|(own, other)| angle_apart_from(own, other));
            rotation_arc(&*later?, &*earlier?, level)?
        };
        let has_angles = !later.origin.has_default_angle && !earlier.origin.has_default_angle;
        let angles = later.angle.zip(earlier.angle).filter(|_| has_angles);
        Ok(Self {
            unit: later.unit,
            has_default_sigma: later.origin.has_default_sigma && earlier.origin.has_default_sigma,
            are_detected: analysis.is_detected() && reference.is_detected(),
            level,
            detection_level: analysis.detection_level,
            log_p_value: has_angles.then(|| log_p_value_same(later, earlier)),
            degree_change: change
                .as_ref()
                .map_or(Ok(Interval::new(0.0, 0.0)), |it| it.interval(level))?,
            probability_increase: change.map_or(f64::NAN, |it| it.probability_increase()),
            rotation: angles.map(|(later, earlier)| AngleRange::Signed.fold(later - earlier)),
            arc,
        })
    }

    /// The probability that one truth would give two measurements at least this far apart in the
    /// q–u plane. Errors of corrections that both share cancel, and are left out. There is none
    /// unless both were given with their angles.
    pub fn p_value_same(&self) -> Option<f64> {
        self.log_p_value.map(f64::exp)
    }

    /// Whether that is too rare for the level of a detection.
    pub fn differs(&self) -> Option<bool> {
        self.log_p_value.map(|log| log < self.detection_level.outside().ln())
    }

    /// The shortest credible interval of the change in the true degree.
    pub fn degree_change(&self) -> Interval {
        self.degree_change
    }

    /// The posterior probability that the true degree rose, to within 10⁻¹⁰.
    pub fn probability_increase(&self) -> f64 {
        self.probability_increase
    }

    /// The measured rotation on the sky, in (−90°, 90°]. There is none unless both have an angle.
    pub fn rotation(&self) -> Option<f64> {
        self.rotation
    }

    /// Half the length of the shortest credible arc of the true rotation.
    pub fn rotation_half_width(&self) -> f64 {
        0.5 * self.arc.width()
    }

    /// The ends of that arc, in (−90°, 90°]. It runs counter-clockwise from the first to the
    /// second, so the first is the larger if it crosses 90°.
    pub fn rotation_ends(&self) -> Option<(f64, f64)> {
        let rotation = self.rotation?;
        let ends = self.arc.map(|offset| AngleRange::Signed.fold(rotation + offset));
        Some((ends.lower, ends.upper))
    }
}

/// The χ² test of the difference in the q–u plane.
fn log_p_value_same(later: &Measurement, earlier: &Measurement) -> f64 {
    let mut points = [later.qu(), earlier.qu()];
    let gap = [0, 1].map(|axis| points[0][axis] - points[1][axis]);
    // The error of I acts along the truth, and with a noisy I a measured point is far from that.
    if later.intensity.is_noisy() || earlier.intensity.is_noisy() {
        let [own, other] = [later, earlier].map(|it| Symmetric::power_of(it.null_errors, -1));
        let step = (own + other).inverse().times(own.times(gap));
        points = [[0, 1].map(|axis| points[1][axis] + step[axis]); 2];
    }
    let errors =
        [later.errors_apart_from(earlier, points[0]), earlier.errors_apart_from(later, points[1])];
    let [own, other] = errors.map(|errors| Symmetric::power_of(errors, 1));
    // Estimated errors add up to Welch and Satterthwaite's degrees of freedom.
    let share = |part: Symmetric, of: &Measurement| {
        of.sampling.dof.map_or(0.0, |dof| (part.trace() / (own + other).trace()).powi(2) / dof)
    };
    let dof =
        Some((share(own, later) + share(other, earlier)).recip()).filter(|dof| dof.is_finite());
    Sampling { dof, trials: 1.0 }.log_p_value((own + other).inverse().between(gap, gap))
}

/// The angle's posterior without an error of the zero point that `other` shares.
fn angle_apart_from<'a>(
    analysis: &'a Analysis,
    other: &Measurement,
) -> Solved<Cow<'a, AnglePosterior>> {
    let measurement = &analysis.measurement;
    let own = measurement.origin.corrections.apart_from(&other.origin.corrections);
    if measurement.sigma_angle == 0.0 || own.sigma_angle_offset > 0.0 {
        return Ok(Cow::Borrowed(&analysis.angle_posterior));
    }
    Models::new(measurement, analysis.prior()).angle_posterior(0.0).map(Cow::Owned)
}
