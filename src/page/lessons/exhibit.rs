//! What a step shows beside its text. Where a picture is built up in layers, its variants are in
//! that order.

use crate::page::key::PageKey::{
    self, Band, Belt, Draws, Filter, LessonLevel, LessonSigma, LightAngle, LightDegree, Observed,
    Photons, Population, PriorShape, Truth,
};
use crate::simulation::class::Round;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Exhibit {
    /// One measurement and its two intervals.
    Puzzle,
    /// The same, with the question that each interval answers.
    Solution,
    Light(OfLight),
    Noise(OfNoise),
    OneSource(OfOneSource),
    Belt(OfBelt),
    ManySources(OfManySources),
    Bayes(OfBayes),
    TwoStrips(OfTwoStrips),
    Prior(OfPrior),
    Summary(OfSummary),
    Estimators(OfEstimators),
    Angle(OfAngle),
    Average,
    OwnResult,
    SelfTest,
    Class(OfClass),
    Seat(OfSeat),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum OfLight {
    Waves,
    Filter,
    Curve,
    Q,
    U,
    QAndU,
    Plane,
    /// The plane alone.
    Point,
    Doubled,
    Dimmed,
    /// The dots of dimmed light alone, from close by.
    Dots,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum OfNoise {
    Truth,
    Histogram,
    /// With the exact curves, and the angles.
    Rice,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum OfOneSource {
    OneInterval,
    Ladder,
    Tally,
    /// The top rung is that of a chosen observation.
    Chosen,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd)]
pub(crate) enum OfBelt {
    Candidates,
    Rung,
    Stack,
    Cut,
    Tangent,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum OfManySources {
    Covered,
    Histogram,
    Posterior,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd)]
pub(crate) enum OfBayes {
    Prior,
    Likelihood,
    Product,
    /// The intervals without their numbers.
    Question,
    Intervals,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd)]
pub(crate) enum OfTwoStrips {
    Sources,
    Vertical,
    Horizontal,
    CredibleBand,
    Both,
    Histograms,
    /// On wider axes.
    Strong,
    /// The same, with the hits in every strip.
    EveryStrip,
    /// The population may differ from the prior.
    OtherPopulation,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum OfPrior {
    Plane,
    Rings,
    Posteriors,
    Bounded,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum OfSummary {
    Questions,
    Examples,
    Report,
    Quiz,
    Elsewhere,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd)]
pub(crate) enum OfEstimators {
    Guesses,
    Bias,
    AveragedBias,
    ExpectedError,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum OfAngle {
    KnownTruth,
    /// So many of the rules for the half-width.
    Rules(usize),
    Set,
    SetLadder,
}

/// On the teacher's screen.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum OfClass {
    Start,
    Code,
    Hidden(Round),
    /// Of round one.
    Truth,
    Seats(Round),
    Classes(Round),
    Strips,
}

/// On a student's phone.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum OfSeat {
    Form,
    Hidden(Round),
    /// Of round two.
    Truth,
}

impl OfSeat {
    pub(crate) fn round(self) -> Option<Round> {
        match self {
            Self::Form => None,
            Self::Hidden(round) => Some(round),
            Self::Truth => Some(Round::OneResult),
        }
    }
}

impl Exhibit {
    /// The settings that a lesson offers under "More controls".
    pub(super) fn keys(self) -> &'static [PageKey] {
        use OfTwoStrips::{CredibleBand, Horizontal, OtherPopulation, Sources, Vertical};
        match self {
            Self::Light(OfLight::Waves | OfLight::Plane | OfLight::Point | OfLight::Doubled) => {
                &[LightDegree, LightAngle]
            }
            Self::Light(OfLight::Dimmed | OfLight::Dots) => &[Photons, Draws],
            Self::Light(OfLight::Filter) => &[],
            Self::Light(_) => &[Filter, LightDegree, LightAngle],
            Self::Noise(OfNoise::Truth) => &[Truth],
            Self::Noise(_) | Self::Estimators(OfEstimators::Bias) => &[Truth, Draws],
            Self::OneSource(OfOneSource::OneInterval)
            | Self::Belt(OfBelt::Candidates)
            | Self::Prior(OfPrior::Plane)
            | Self::Estimators(OfEstimators::Guesses) => &[],
            Self::OneSource(OfOneSource::Chosen) | Self::Belt(OfBelt::Cut | OfBelt::Tangent) => {
                &[Truth, Observed, LessonLevel, Belt, Draws]
            }
            Self::OneSource(_)
            | Self::Belt(_)
            | Self::TwoStrips(Horizontal | CredibleBand)
            | Self::Angle(OfAngle::SetLadder) => &[Truth, LessonLevel, Draws],
            Self::ManySources(OfManySources::Covered)
            | Self::Bayes(OfBayes::Question)
            | Self::TwoStrips(Sources)
            | Self::Angle(OfAngle::KnownTruth) => &[Observed],
            Self::ManySources(OfManySources::Histogram) | Self::Estimators(_) => &[Observed, Draws],
            Self::ManySources(OfManySources::Posterior)
            | Self::TwoStrips(Vertical)
            | Self::Prior(OfPrior::Posteriors)
            | Self::Angle(OfAngle::Rules(_)) => &[Observed, LessonLevel, Draws],
            Self::Bayes(OfBayes::Prior) => &[PriorShape, Draws],
            Self::Bayes(OfBayes::Likelihood) => &[PriorShape, Observed, Draws],
            Self::Bayes(OfBayes::Product) => &[PriorShape, Truth, Observed, Draws],
            Self::Bayes(OfBayes::Intervals) => &[PriorShape, Observed, LessonLevel, Draws],
            Self::TwoStrips(OtherPopulation) => {
                &[Truth, Observed, Band, LessonLevel, Population, Draws]
            }
            Self::TwoStrips(_) => &[Truth, Observed, Band, LessonLevel, Draws],
            Self::Prior(OfPrior::Rings) | Self::Summary(OfSummary::Elsewhere) => &[Truth],
            Self::Prior(OfPrior::Bounded) => &[Observed, LessonSigma, LessonLevel, Draws],
            Self::Angle(OfAngle::Set) => &[Observed, LessonLevel],
            Self::Puzzle
            | Self::Solution
            | Self::Summary(_)
            | Self::Average
            | Self::OwnResult
            | Self::SelfTest
            | Self::Class(_)
            | Self::Seat(_) => &[],
        }
    }
}
