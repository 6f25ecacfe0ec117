//! The lessons that follow the summary.

use crate::page::key::PageKey::{Draws, Observed, Truth};
use crate::page::lessons::exhibit::Exhibit::{Angle, Estimators, Light};
use crate::page::lessons::exhibit::{OfAngle, OfEstimators, OfLight};
use crate::page::lessons::lesson::{Lesson, Path, Prediction, right, step, wrong};

pub(super) const ESTIMATORS: Lesson = Lesson {
    path: Path::Deeper,
    name: "2",
    file: "estimators",
    title: "Estimators",
    predictions: &[Prediction {
        steps: ["1", "2"],
        choices: [
            wrong("The one that lowers p most", "It wins for a weak source, but then overshoots."),
            wrong("The one that lowers p least", "It leaves the most bias for a weak source."),
            right("None wins for every truth"),
        ],
    }],
    steps: &[
        step("1", Estimators(OfEstimators::Guesses))
            .headed("Which single number is the best guess?")
            .sets(&[(Truth, "0.5")])
            .or_with_draws(Estimators(OfEstimators::Bias)),
        step("2", Estimators(OfEstimators::Bias)).sets(&[(Draws, "10000")]),
        step("3", Estimators(OfEstimators::Bias)).sets(&[(Truth, "2")]).offers(&[Truth]),
        step("4", Estimators(OfEstimators::AveragedBias))
            .sets(&[(Observed, "2"), (Draws, "200000")]),
        step("5", Estimators(OfEstimators::ExpectedError)).sets(&[(Observed, "1")]),
    ],
};

pub(super) const ANGLE: Lesson = Lesson {
    path: Path::Deeper,
    name: "7",
    file: "angle",
    title: "The angle",
    predictions: &[Prediction {
        steps: ["1", "2"],
        choices: [
            wrong("About 50 %", "A guess of zero makes the range wider, not narrower."),
            wrong("68 %", "That holds only if the guess is the truth."),
            right("About 90 %"),
        ],
    }],
    steps: &[
        step("1", Angle(OfAngle::KnownTruth))
            .headed("How well is the angle known?")
            .sets(&[(Observed, "1.25"), (Draws, "20000")])
            .or_with_draws(Angle(OfAngle::Rules(1))),
        step("2", Angle(OfAngle::Rules(1))).sets(&[(Draws, "200000")]),
        step("3", Angle(OfAngle::Rules(2))).sets(&[(Observed, "2.25")]),
        step("4", Angle(OfAngle::Rules(3))).sets(&[(Observed, "0.5")]),
        step("5", Angle(OfAngle::Rules(4))).sets(&[(Observed, "2.25")]).offers(&[Observed]),
        step("6", Angle(OfAngle::Set)),
        step("7", Angle(OfAngle::Set)).sets(&[(Observed, "0.75")]).offers(&[Observed]),
        step("8", Angle(OfAngle::SetLadder))
            .sets(&[(Truth, "1.5"), (Draws, "10000")])
            .offers(&[Truth]),
    ],
};

pub(super) const POLARIZER: Lesson = Lesson {
    path: Path::Deeper,
    name: "polarizer",
    file: "polarizer",
    title: "Real light",
    predictions: &[],
    steps: &[step("1", Light(OfLight::Filter)).headed("Measure it with a polarizer and a sensor")],
};
