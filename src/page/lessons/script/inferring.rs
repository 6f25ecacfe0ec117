//! The lessons from the posterior to the report.

use crate::page::key::PageKey::{
    Band, Draws, LessonSigma, Observed, Population, PriorShape, Truth,
};
use crate::page::lessons::exhibit::Exhibit::{Bayes, ManySources, Prior, Summary, TwoStrips};
use crate::page::lessons::exhibit::{OfBayes, OfManySources, OfPrior, OfSummary, OfTwoStrips};
use crate::page::lessons::lesson::{
    Choice, FLAT, HILL, Lesson, MOSTLY_WEAK, Path, Prediction, right, step, wrong,
};

pub(super) const MANY_SOURCES: Lesson = Lesson {
    path: Path::Deeper,
    name: "5",
    file: "many_sources",
    title: "Many sources",
    predictions: &[Prediction {
        steps: ["1", "2"],
        choices: [
            right("Below 1"),
            wrong("Between 1 and 2", "Some are. But noise raises p more often than it lowers it."),
            wrong("Above 2", "Such strong sources seldom give so small a result."),
        ],
    }],
    steps: &[
        step("1", ManySources(OfManySources::Covered))
            .headed("Which sources give my result?")
            .sets(&[(Observed, "1"), (Draws, "200")])
            .or_with_draws(ManySources(OfManySources::Histogram)),
        step("2", ManySources(OfManySources::Histogram)).sets(&[(Draws, "2000")]).offers(&[Draws]),
        step("3", ManySources(OfManySources::Posterior)).sets(&[(Draws, "200000")]),
        step("4", ManySources(OfManySources::Posterior))
            .sets(&[(Observed, "3")])
            .offers(&[Observed]),
    ],
};

pub(super) const BAYES: Lesson = Lesson {
    path: Path::Deeper,
    name: "bayes",
    file: "bayes",
    title: "Bayes’s theorem",
    predictions: &[Prediction {
        steps: ["4", "5"],
        choices: [
            right("Only the credible interval"),
            wrong("Only the confidence interval", "It is the posterior that uses the prior."),
            wrong("Both", "The belt was built for each truth alone, with no prior."),
        ],
    }],
    steps: &[
        step("1", Bayes(OfBayes::Prior))
            .headed("How does a measurement change what I know?")
            .sets(&[(Draws, "100000")])
            .offers(&[PriorShape]),
        step("2", Bayes(OfBayes::Likelihood)).offers(&[Observed]),
        step("3", Bayes(OfBayes::Product))
            .sets(&[(PriorShape, HILL), (Truth, "3")])
            .offers(&[Truth]),
        step("4", Bayes(OfBayes::Question))
            .sets(&[(PriorShape, FLAT)])
            .or_with_draws(Bayes(OfBayes::Intervals)),
        step("5", Bayes(OfBayes::Intervals))
            .sets(&[(PriorShape, MOSTLY_WEAK)])
            .offers(&[PriorShape]),
        step("6", Bayes(OfBayes::Intervals))
            .sets(&[(Observed, "5")])
            .offers(&[PriorShape, Observed])
            .keeps(PriorShape),
    ],
};

pub(super) const HITS_IN_THE_STRIP: [Choice; 3] = [
    wrong("68 %: that is its label", "The label is about one truth. Here the truths differ."),
    wrong("Nearly all of them", "Many larger truths give this small result too."),
    right("About a third"),
];

pub(super) const TWO_STRIPS: Lesson = Lesson {
    path: Path::Deeper,
    name: "6",
    file: "two_strips",
    title: "Two strips",
    predictions: &[Prediction { steps: ["1", "1b"], choices: HITS_IN_THE_STRIP }],
    steps: &[
        step("1", TwoStrips(OfTwoStrips::Sources))
            .headed("Both intervals say 68 %. Of what?")
            .sets(&[(Truth, "1.75"), (Observed, "0.25"), (Draws, "3000")])
            .or_with_draws(TwoStrips(OfTwoStrips::Histograms)),
        step("1b", TwoStrips(OfTwoStrips::Vertical)).sets(&[(Draws, "200000")]),
        step("1c", TwoStrips(OfTwoStrips::Horizontal)).offers(&[Truth]),
        step("2", TwoStrips(OfTwoStrips::CredibleBand)).sets(&[(Band, "credible")]),
        step("3", TwoStrips(OfTwoStrips::Histograms)),
        step("4", TwoStrips(OfTwoStrips::Histograms))
            .sets(&[(Truth, "0.75"), (Observed, "1.25")])
            .offers(&[Truth, Observed, Band]),
        step("5", TwoStrips(OfTwoStrips::EveryStrip)).sets(&[(Truth, "4.5"), (Observed, "4.5")]),
        step("6", TwoStrips(OfTwoStrips::OtherPopulation))
            .sets(&[(Truth, "1.75"), (Observed, "1"), (Population, "bright"), (Draws, "500000")])
            .offers(&[Band]),
        step("7", TwoStrips(OfTwoStrips::OtherPopulation)).sets(&[
            (Observed, "0.25"),
            (Population, "even"),
            (Draws, "200000"),
        ]),
    ],
};

pub(super) const PRIOR: Lesson = Lesson {
    path: Path::Deeper,
    name: "8",
    file: "prior",
    title: "The prior",
    predictions: &[Prediction {
        steps: ["1", "1b"],
        choices: [
            wrong("Small degrees", "There is little room near the centre."),
            wrong("All are equally common", "All points are. A large degree has more points."),
            right("Large degrees"),
        ],
    }],
    steps: &[
        step("1", Prior(OfPrior::Plane))
            .headed("Which prior, and when does it matter?")
            .sets(&[(Observed, "1")])
            .or_with_draws(Prior(OfPrior::Posteriors)),
        step("1b", Prior(OfPrior::Rings)).offers(&[Truth]),
        step("2", Prior(OfPrior::Posteriors)).sets(&[(Draws, "200000")]),
        step("3", Prior(OfPrior::Posteriors)).sets(&[(Observed, "5")]).offers(&[Observed]),
        step("4", Prior(OfPrior::Bounded)).sets(&[(Observed, "3"), (LessonSigma, "30")]),
    ],
};

pub(super) const SUMMARY: Lesson = Lesson {
    path: Path::Deeper,
    name: "summary",
    file: "summary",
    title: "Summary",
    predictions: &[],
    steps: &[
        step("1", Summary(OfSummary::Questions)).headed("What have I learned?"),
        step("2", Summary(OfSummary::Examples)),
        step("3", Summary(OfSummary::Report)),
        step("4", Summary(OfSummary::Quiz)),
        step("5", Summary(OfSummary::Elsewhere)).sets(&[(Truth, "2.5")]),
    ],
};
