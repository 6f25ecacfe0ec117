//! The keys of a link: the inputs, and those that concern only the page.

use crate::key::Key;

macro_rules! page_keys {
    ($($(#[$doc:meta])* $variant:ident $name:literal $label:literal;)*) => {
        /// A setting of the page that has no bearing on the analysis. Links list them in this order.
        #[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
        pub(crate) enum PageKey { $($(#[$doc])* $variant),* }

        impl PageKey {
            const ALL: &[Self] = &[$(Self::$variant),*];

            pub(crate) fn name(self) -> &'static str {
                match self { $(Self::$variant => $name),* }
            }

            /// What the page calls it.
            pub(crate) fn label(self) -> &'static str {
                match self { $(Self::$variant => $label),* }
            }
        }
    };
}

page_keys! {
    View "view" "View";
    Sky "sky" "Sky chart";
    /// The one chart that the calculator shows on a phone.
    Chart "chart" "Chart";
    /// The MDP99 for which the counts needed are shown.
    TargetMdp "target_mdp" "Wanted MDP99";
    Lesson "lesson" "Lesson";
    Seed "seed" "Seed";
    Step "step" "Step";
    /// The true signal-to-noise ratio p₀ in a lesson.
    Truth "truth" "Truth";
    /// The observed signal-to-noise ratio p in a lesson.
    Observed "observed" "Measured";
    /// How many measurements a lesson has simulated.
    Draws "draws" "Draws";
    Belt "belt" "Method";
    LessonLevel "lesson_level" "Level";
    /// σ in percent, in the lesson on priors.
    LessonSigma "lesson_sigma" "Noise";
    /// How a lesson's sources are spread.
    Population "population" "Population";
    /// The kind of interval whose band is filled, in the lesson with two strips.
    Band "band" "Filled band";
    /// The heights of the prior that a student has drawn.
    PriorShape "prior_shape" "Prior";
    LightDegree "light_degree" "Degree";
    LightAngle "light_angle" "Light’s angle";
    Filter "filter" "Filter’s angle";
    Photons "photons" "Photons";
    /// How many measurements the short course averages.
    Nights "nights" "Nights";
    /// The student's own measurement in percent, at the end of the short course.
    OwnDegree "own_degree" "Your degree";
    OwnSigma "own_sigma" "Its noise";
    /// The question of the short course's self-test, from 1.
    Question "question" "Question";
    ClassSize "class_size" "Class size";
    /// A student's number in the class experiment, from 1.
    Seat "seat" "Seat";
    /// Shows a sheet to print in place of a lesson.
    Worksheet "worksheet" "Worksheet";
    /// Shows the lessons in large type.
    Present "present" "Presentation";
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum LinkKey {
    Input(Key),
    /// An input of the measurement to compare with.
    Reference(Key),
    Page(PageKey),
}

impl LinkKey {
    /// In the order in which a link lists them, which is also their sorted order.
    pub(crate) fn all() -> impl Iterator<Item = Self> {
        let inputs = Key::ALL.iter().copied().map(Self::Input);
        let own = Key::ALL.iter().copied().filter(|key| key.is_own());
        inputs.chain(own.map(Self::Reference)).chain(PageKey::ALL.iter().copied().map(Self::Page))
    }

    pub(crate) fn from_name(name: &str) -> Option<Self> {
        Self::all().find(|key| key.name() == name)
    }

    pub(crate) fn name(self) -> &'static str {
        match self {
            Self::Input(key) => key.name(),
            Self::Reference(key) => key.reference_name(),
            Self::Page(key) => key.name(),
        }
    }

    pub(crate) fn label(self) -> &'static str {
        match self {
            Self::Input(key) | Self::Reference(key) => key.label(),
            Self::Page(key) => key.label(),
        }
    }
}

impl From<Key> for LinkKey {
    fn from(key: Key) -> Self {
        Self::Input(key)
    }
}

impl From<PageKey> for LinkKey {
    fn from(key: PageKey) -> Self {
        Self::Page(key)
    }
}
