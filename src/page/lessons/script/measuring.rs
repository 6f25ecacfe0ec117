//! The lessons from light to the confidence interval.

use crate::page::key::PageKey::{
    self, Draws, Filter, LightAngle, LightDegree, Observed, Photons, Truth,
};
use crate::page::lessons::exhibit::Exhibit::{Belt, Light, Noise, OneSource};
use crate::page::lessons::exhibit::{OfBelt, OfLight, OfNoise, OfOneSource};
use crate::page::lessons::lesson::{Choice, Lesson, Path, Prediction, right, step, wrong};

pub(super) const LIGHT: Lesson = Lesson {
    path: Path::Deeper,
    name: "light",
    file: "light",
    title: "Light",
    predictions: &[Prediction {
        steps: ["2", "3"],
        choices: [
            wrong("Once", "A line looks the same after half a turn, and so does the filter."),
            right("Twice"),
            wrong("Four times", "A quarter turn from the brightest position is the darkest."),
        ],
    }],
    steps: &[
        step("1", Light(OfLight::Waves)).headed("What is polarized light?").offers(&[LightDegree]),
        step("2", Light(OfLight::Filter)),
        step("3", Light(OfLight::Curve)).sets(&[(Filter, "75")]).offers(&[Filter, LightDegree]),
        step("4", Light(OfLight::Q)).sets(&[(Filter, "90")]).offers(&[LightAngle]),
        step("5", Light(OfLight::U)).sets(&[(Filter, "135")]).offers(&[LightAngle]),
        step("6", Light(OfLight::Plane)).offers(&[LightDegree]),
        step("7", Light(OfLight::Doubled)).sets(&[(LightDegree, "80")]).offers(&[LightAngle]),
        step("8", Light(OfLight::Dimmed))
            .sets(&[(LightDegree, "40"), (Photons, "1000"), (Draws, "30")])
            .offers(&[Photons]),
        step("9", Light(OfLight::Dimmed)).sets(&[
            (LightDegree, "10"),
            (Photons, "100"),
            (Draws, "300"),
        ]),
    ],
};

pub(super) const MEAN_OF_NOISE: [Choice; 3] = [
    wrong("Zero", "q and u average zero, but their distance from the centre does not."),
    wrong("About 0.5", "It is larger: the noise of q and the noise of u both add to it."),
    right("More than 1"),
];

pub(super) const NOISE: Lesson = Lesson {
    path: Path::Deeper,
    name: "1",
    file: "noise",
    title: "Noise",
    predictions: &[Prediction { steps: ["1", "2"], choices: MEAN_OF_NOISE }],
    steps: &[
        step("1", Noise(OfNoise::Truth))
            .headed("Can noise look like polarization?")
            .sets(&[(Truth, "0"), (Draws, "1")])
            .or_with_draws(Noise(OfNoise::Histogram)),
        step("2", Noise(OfNoise::Histogram)).sets(&[(Draws, "10")]).offers(&[Draws]),
        step("3", Noise(OfNoise::Rice)).sets(&[(Draws, "10000")]),
        step("4", Noise(OfNoise::Rice)).sets(&[(Truth, "3")]).offers(&[Truth]),
    ],
};

pub(super) const PROMISE: [Choice; 3] = [
    wrong(
        "My interval contains 68 % of all results",
        "It aims at the truth, not at other results.",
    ),
    right("68 % of all intervals contain the truth"),
    wrong(
        "The truth is in mine with 68 % probability",
        "Most people say so. But the promise is about all the intervals together.",
    ),
];

pub(super) const ONE_SOURCE: Lesson = Lesson {
    path: Path::Deeper,
    name: "3",
    file: "one_source",
    title: "One source",
    predictions: &[Prediction { steps: ["1", "2"], choices: PROMISE }],
    steps: &[
        step("1", OneSource(OfOneSource::OneInterval))
            .headed("What does a confidence interval promise?")
            .sets(&[(Truth, "1"), (Draws, "1")])
            .or_with_draws(OneSource(OfOneSource::Ladder)),
        step("2", OneSource(OfOneSource::Ladder)).sets(&[(Draws, "20")]).offers(&[Draws]),
        step("3", OneSource(OfOneSource::Tally)).sets(&[(Draws, "10000")]).offers(&[Truth]),
        step("4", OneSource(OfOneSource::Chosen)).sets(&[(Observed, "0.25")]),
        step("5", OneSource(OfOneSource::Chosen)).sets(&[(PageKey::Belt, "shortest")]),
    ],
};

pub(super) const BELT: Lesson = Lesson {
    path: Path::Deeper,
    name: "4",
    file: "belt",
    title: "The belt",
    predictions: &[Prediction {
        steps: ["1", "2"],
        choices: [
            wrong("Those that are most probable", "This method gives no truth a probability."),
            right("Those that could easily give p = 3"),
            wrong(
                "All those below 3",
                "A truth of 0 rarely gives 3, and a truth of 3.5 often does.",
            ),
        ],
    }],
    steps: &[
        step("1", Belt(OfBelt::Candidates))
            .headed("Where does the interval come from?")
            .sets(&[(Truth, "2"), (Observed, "3")])
            .or_with_draws(Belt(OfBelt::Rung)),
        step("2", Belt(OfBelt::Rung)).sets(&[(Draws, "10000")]),
        step("3", Belt(OfBelt::Stack)).sets(&[(Truth, "4")]).offers(&[Truth]),
        step("4", Belt(OfBelt::Cut)).sets(&[(Truth, "2.5")]).offers(&[Observed]),
        step("5", Belt(OfBelt::Cut)).sets(&[
            (Truth, "0.25"),
            (Observed, "0.25"),
            (PageKey::Belt, "shortest"),
        ]),
        step("6", Belt(OfBelt::Tangent)).sets(&[(PageKey::Belt, "tangential")]),
    ],
};
