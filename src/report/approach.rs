//! Which school's intervals are quoted, and in which unit.

use super::rounding::{Places, Quote, Spread, degree_places};
use crate::choices::Debiased;
use crate::text::number::tidy;
use crate::{Analysis, Interval, Note, Prior};

/// The kind of interval that stands beside the estimate.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) enum Approach {
    #[default]
    Credible,
    Confidence,
}

impl Approach {
    pub(crate) fn name(self) -> &'static str {
        match self {
            Self::Credible => "credible",
            Self::Confidence => "confidence",
        }
    }

    /// With estimated errors the degree has no confidence interval, and its credible one is quoted.
    pub(crate) fn of_degree(self, analysis: &Analysis) -> Self {
        if analysis.tangential.is_some() { self } else { Self::Credible }
    }

    /// The level and the kind of the intervals: "68.3 % credible". `angle` is the angle's symbol,
    /// if the angle is quoted.
    pub(super) fn kind(self, analysis: &Analysis, angle: Option<&str>) -> String {
        let (level, of_degree) = (analysis.level, self.of_degree(analysis));
        match angle.filter(|_| of_degree != self) {
            Some(symbol) => format!("{level} credible, and confidence for {symbol}"),
            None => format!("{level} {}", of_degree.name()),
        }
    }

    /// The notes that bear on what is quoted.
    pub(crate) fn notes(self, all: &[Note]) -> impl Iterator<Item = Note> {
        all.iter().copied().filter(move |note| self == Self::Confidence || !note.is_about_belts())
    }

    pub(crate) fn degree(self, analysis: &Analysis) -> Quote {
        let interval = analysis.confidence();
        match self.of_degree(analysis) {
            Self::Credible => Quote::degree(analysis),
            // At p = 0 the interval is a point, which has no digits to go by.
            Self::Confidence if interval.width() == 0.0 => {
                let end = degree_places(analysis).end(interval.upper);
                let spread = Spread::Ends { lower: end.clone(), upper: end };
                Quote { spread, ..Quote::degree(analysis) }
            }
            // The estimate allows for unequal errors and the interval does not, so offsets mislead.
            Self::Confidence if analysis.measurement.has_unequal_errors() => Quote::with_ends(
                analysis.estimate(),
                interval,
                Places::of(0.5 * interval.width(), 2),
            ),
            Self::Confidence => Quote::of(analysis.estimate(), interval),
        }
    }

    /// A confidence arc that allows every angle is quoted as ± 90°.
    pub(crate) fn angle(self, analysis: &Analysis) -> Option<Quote> {
        let arc = match self {
            Self::Credible => return Quote::angle(analysis),
            Self::Confidence => analysis.confidence_arc.unwrap_or(Interval::around(0.0, 90.0)),
        };
        Some(Quote::of_arc(analysis.angle()?, arc, analysis.angle_range))
    }
}

/// What follows a degree in text that leaves the program. If only p was given, nothing says how
/// large σ is, so degrees are multiples of it. The bounded prior does rest on σ's default.
pub(crate) fn suffix(analysis: &Analysis) -> &'static str {
    if analysis.measurement.origin.has_default_sigma && analysis.prior() != Prior::Bounded {
        " σ"
    } else {
        analysis.measurement.unit.suffix()
    }
}

/// What is in force that a reader would not assume, each after a semicolon.
pub(crate) fn qualifiers(analysis: &Analysis) -> String {
    let (origin, sampling) = (&analysis.measurement.origin, analysis.measurement.sampling);
    let errors = match origin.repeats {
        Some(repeats) => Some(format!("errors from {repeats} repeats")),
        None => sampling
            .dof
            .map(|dof| format!("errors with {} degrees of freedom", tidy(Places(1).round(dof)))),
    };
    let qualifiers = [
        errors,
        (sampling.trials > 1.0).then(|| format!("best of {} trials", tidy(sampling.trials))),
        origin.corrections.has_calibration_errors().then(|| "calibration errors included".into()),
        origin.corrections.is_mirrored.then(|| "mirrored".into()),
        (origin.debiased == Debiased::George).then(|| "debiasing of George et al. undone".into()),
    ];
    qualifiers.into_iter().flatten().map(|text: String| format!("; {text}")).collect()
}
