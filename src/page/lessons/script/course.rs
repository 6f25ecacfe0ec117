//! The short course.

use super::inferring::HITS_IN_THE_STRIP;
use super::measuring::{MEAN_OF_NOISE, PROMISE};
use crate::page::key::PageKey::{
    Band, Draws, Filter, LightDegree, Nights, Observed, Photons, PriorShape, Truth,
};
use crate::page::lessons::exhibit::Exhibit::{
    Average, Bayes, Light, ManySources, Noise, OneSource, OwnResult, Puzzle, SelfTest, Solution,
    TwoStrips,
};
use crate::page::lessons::exhibit::{
    OfBayes, OfLight, OfManySources, OfNoise, OfOneSource, OfTwoStrips,
};
use crate::page::lessons::lesson::{
    FLAT, HILL, Lesson, MOSTLY_WEAK, Path, Prediction, Step, right, step, wrong,
};

pub(super) const COURSE: Lesson = Lesson {
    path: Path::Course,
    name: "course",
    file: "course",
    title: "Short course",
    predictions: PREDICTIONS,
    steps: STEPS,
};

const PREDICTIONS: &[Prediction] = &[
    Prediction {
        steps: ["puzzle", "solved"],
        choices: [
            wrong("The confidence interval", "It is right, but so is the other one."),
            wrong(
                "The credible interval",
                "It is right for its prior, but the other is right too.",
            ),
            right("Both"),
        ],
    },
    Prediction { steps: ["zero", "bias"], choices: MEAN_OF_NOISE },
    Prediction { steps: ["promise", "hits"], choices: PROMISE },
    Prediction {
        steps: ["sources", "posterior"],
        choices: [
            wrong("Nearly all below 0.5", "A truth of 1 or more can give a small result too."),
            right("Mostly between 0 and 2"),
            wrong("Evenly from 0 to 7", "A strong source almost never gives so small a result."),
        ],
    },
    Prediction {
        steps: ["colleague", "priors"],
        choices: [
            wrong("Yes: the data decide alone", "The data give only the likelihood."),
            wrong("Yes: a prior must be flat", "A flat prior is an assumption too."),
            right("No: the priors differ"),
        ],
    },
    Prediction { steps: ["strip", "vertical"], choices: HITS_IN_THE_STRIP },
];

const STEPS: &[Step] = &[
    step("puzzle", Puzzle)
        .starts("Puzzle")
        .headed("One measurement, two answers")
        .sets(&[(Observed, "0.25")]),
    step("light", Light(OfLight::Waves))
        .starts("Light")
        .headed("What is polarized light?")
        .offers(&[LightDegree]),
    step("filter", Light(OfLight::QAndU))
        .headed("A filter gives two numbers")
        .sets(&[(Filter, "70"), (LightDegree, "70")])
        .offers(&[Filter]),
    step("plane", Light(OfLight::Point))
        .headed("The degree is a distance")
        .offers(&[LightDegree])
        .deeper(&["light", "polarizer"]),
    step("noise", Light(OfLight::Dots))
        .starts("Noise")
        .headed("Dim light is noisy")
        .sets(&[(LightDegree, "20"), (Photons, "1000"), (Draws, "100")])
        .offers(&[Photons]),
    step("zero", Noise(OfNoise::Truth)).headed("What does noise alone give?").sets(&[(Truth, "0")]),
    step("bias", Noise(OfNoise::Histogram))
        .headed("Noise looks like polarization")
        .sets(&[(Draws, "1000")])
        .offers(&[Truth])
        .deeper(&["1", "2"]),
    step("promise", OneSource(OfOneSource::OneInterval))
        .starts("One source")
        .headed("The confidence interval")
        .sets(&[(Truth, "1"), (Draws, "1")]),
    step("hits", OneSource(OfOneSource::Ladder))
        .headed("One source, many observers")
        .sets(&[(Draws, "20")])
        .offers(&[Draws]),
    step("short", OneSource(OfOneSource::Chosen))
        .headed("Short is not the same as precise")
        .deeper(&["3", "4"]),
    step("sources", ManySources(OfManySources::Covered))
        .starts("Many sources")
        .headed("Which truths give my result?")
        .sets(&[(Draws, "1000")]),
    step("posterior", ManySources(OfManySources::Histogram))
        .headed("One result, many sources")
        .sets(&[(Draws, "200000")])
        .offers(&[Observed]),
    step("credible", ManySources(OfManySources::Posterior))
        .headed("The credible interval")
        .deeper(&["5"]),
    step("likelihood", Bayes(OfBayes::Likelihood))
        .starts("The prior")
        .headed("Prior and likelihood")
        .sets(&[(Observed, "2"), (Draws, "0")])
        .offers(&[Observed]),
    step("product", Bayes(OfBayes::Product))
        .headed("Multiply them")
        .sets(&[(PriorShape, HILL), (Truth, "3")])
        .offers(&[Truth]),
    step("colleague", Bayes(OfBayes::Question))
        .headed("Two people, two intervals")
        .sets(&[(PriorShape, FLAT)]),
    step("priors", Bayes(OfBayes::Intervals))
        .headed("The prior moves one interval")
        .sets(&[(PriorShape, MOSTLY_WEAK)])
        .offers(&[PriorShape])
        .deeper(&["bayes", "8"]),
    step("strip", TwoStrips(OfTwoStrips::Sources))
        .starts("Two strips")
        .headed("Test the confidence interval")
        .sets(&[(Truth, "1.75"), (Observed, "0.25"), (Draws, "200000")]),
    step("vertical", TwoStrips(OfTwoStrips::Vertical)).headed("The vertical strip: one result"),
    step("horizontal", TwoStrips(OfTwoStrips::Horizontal))
        .headed("The horizontal strip: one truth")
        .offers(&[Truth]),
    step("strips", TwoStrips(OfTwoStrips::Both))
        .headed("Two strips, two promises")
        .sets(&[(Band, "credible")])
        .offers(&[Band])
        .deeper(&["6"]),
    step("strong", TwoStrips(OfTwoStrips::Strong))
        .headed("When the difference is harmless")
        .sets(&[(Truth, "4.5"), (Observed, "4.5")]),
    step("solved", Solution)
        .headed("The puzzle, solved")
        .sets(&[(Observed, "0.25")])
        .deeper(&["class"]),
    step("average", Average)
        .starts("Your result")
        .headed("Do not average degrees")
        .sets(&[(Truth, "0.5")])
        .offers(&[Nights]),
    step("result", OwnResult).headed("What do I write?").deeper(&["summary", "7"]),
    step("test", SelfTest).headed("Test yourself"),
];
