//! What may be claimed: a detection, an upper limit, or nothing at all.

use super::approach::suffix;
use super::rounding::{Places, counted, degree_places, significant};
use crate::{Analysis, Level, Prior};

/// What may be claimed, and why.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Verdict {
    /// "Detected at 5.2σ" or "Not detected (1.5σ)".
    pub(crate) finding: String,
    /// For a non-detection: "P < 4.12 %" or "P is unconstrained", and what that means.
    pub(crate) limit: Option<[String; 2]>,
    pub(crate) reason: String,
}

/// The upper limit of a non-detection.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Limit {
    /// Rounded, and without its unit.
    Below(String),
    /// It is above 100 %, or is below only because of the prior. So it says nothing.
    Unconstrained,
}

impl Limit {
    /// `places` are those of the estimate.
    pub(crate) fn new(limit: f64, is_unconstrained: bool, places: Places) -> Self {
        let text = || places.max(Places::of(limit, 2)).text(limit);
        if is_unconstrained { Self::Unconstrained } else { Self::Below(text()) }
    }
}

/// The limit to quote. A detection has none.
pub(crate) fn limit(analysis: &Analysis) -> Option<Limit> {
    (!analysis.is_detected()).then(|| {
        Limit::new(analysis.quoted_limit(), analysis.is_unconstrained, degree_places(analysis))
    })
}

pub(super) fn why_unconstrained(analysis: &Analysis) -> String {
    let limit = format!("the one-sided {} credible limit", analysis.detection_level);
    match analysis.prior() {
        Prior::Bounded => format!("only the prior keeps {limit} below 100 %"),
        Prior::Polar | Prior::Jeffreys => format!("{limit} is above 100 %"),
    }
}

/// In sigmas, without the sign for them.
pub(crate) fn significance(analysis: &Analysis) -> String {
    rounded_significance(analysis.significance(), analysis.detection_level)
}

/// What falls just short of a level of 3σ is not rounded up to it.
pub(crate) fn rounded_significance(sigmas: f64, needed: Level) -> String {
    let needed = needed.sigmas();
    if sigmas < needed && (Places(1).round(sigmas) - needed).abs() < 1e-9 {
        return Places(2).text(sigmas.min(needed - 0.01));
    }
    Places(1).text(sigmas)
}

pub(crate) fn verdict(analysis: &Analysis) -> Verdict {
    let (sigmas, level, unit) =
        (significance(analysis), analysis.detection_level, suffix(analysis));
    let limit = limit(analysis).map(|limit| match limit {
        Limit::Below(limit) => {
            [format!("P < {limit}{unit}"), format!("one-sided {level} credible limit")]
        }
        Limit::Unconstrained => ["P is unconstrained".into(), why_unconstrained(analysis)],
    });
    let finding = match limit {
        Some(_) => format!("Not detected ({sigmas}σ)"),
        None => format!("Detected at {sigmas}σ"),
    };
    Verdict { finding, limit, reason: reason(analysis) }
}

fn reason(analysis: &Analysis) -> String {
    let sampling = analysis.measurement.sampling;
    let looks = if sampling.trials > 1.0 { "such searches" } else { "measurements" };
    // With unequal errors the test is not one of the degree alone.
    let (passes, place) = if analysis.measurement.null_errors.is_circle() {
        ("Noise alone gives this much", "")
    } else {
        ("Noise alone stands out this far", " at this angle")
    };
    let chance = match analysis.p_value() {
        often if often >= 0.995 => format!("{passes} almost always"),
        often if often >= 0.001 => {
            format!("{passes} in {} % of {looks}", significant(100.0 * often, 2))
        }
        rare if rare >= 1e-6 => {
            format!("{passes} once in {} {looks}", counted(significant(1.0 / rare, 2)))
        }
        _ => "Chance from noise alone: below 10⁻⁶".into(),
    };
    let (level, unit) = (analysis.detection_level.to_string(), suffix(analysis));
    let threshold =
        analysis.measurement.noise() * sampling.radius_leaving(analysis.detection_level.outside());
    let name = if level == "99 %" { "MDP99".into() } else { format!("the {level} threshold") };
    format!("{chance}; {name}{place} is {}{unit}.", significant(threshold, 3))
}
