//! What a lesson is made of.

use super::exhibit::Exhibit;
use crate::page::key::PageKey;

/// The `prior_shape` of a flat prior, with room to be dragged both ways.
pub(super) const FLAT: &str = "50-50-50-50-50-50-50-50";
/// That of a prior with a hill, and of one in which weak sources are common.
pub(super) const HILL: &str = "10-20-50-90-90-50-20-10";
pub(super) const MOSTLY_WEAK: &str = "100-50-15-10-10-10-10-10";

/// Next and Back stay on one path.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Path {
    Course,
    /// The class experiment on the teacher's screen.
    Class,
    /// The class experiment on a student's phone.
    Seat,
    Deeper,
}

pub(crate) struct Lesson {
    pub(crate) path: Path,
    /// In links. It says nothing about the order, since saved links must keep their lessons.
    pub(crate) name: &'static str,
    /// Its prose is `content/lessons/FILE.md`, with a section `## NAME` for each step.
    pub(crate) file: &'static str,
    pub(crate) title: &'static str,
    pub(crate) predictions: &'static [Prediction],
    pub(crate) steps: &'static [Step],
}

/// A question for the class.
pub(crate) struct Prediction {
    /// The names of the step that asks it, and of the step that answers it.
    pub(crate) steps: [&'static str; 2],
    pub(crate) choices: [Choice; 3],
}

pub(crate) struct Choice {
    pub(crate) text: &'static str,
    /// Why it is wrong. The right choice has none.
    pub(crate) reply: Option<&'static str>,
}

pub(super) const fn right(text: &'static str) -> Choice {
    Choice { text, reply: None }
}

pub(super) const fn wrong(text: &'static str, reply: &'static str) -> Choice {
    Choice { text, reply: Some(reply) }
}

#[derive(Clone, Copy)]
pub(crate) struct Step {
    /// In links. A step between two numbers takes a letter, so that saved links keep their steps.
    pub(crate) name: &'static str,
    pub(super) exhibit: Exhibit,
    /// What a prediction's step shows if its link has more draws: the answer.
    pub(super) with_draws: Option<Exhibit>,
    /// This and `part` hold until a later step has its own.
    pub(super) heading: Option<&'static str>,
    pub(crate) part: Option<&'static str>,
    /// The other settings carry over from the steps before.
    pub(super) changes: &'static [(PageKey, &'static str)],
    /// The settings that the text asks the student to change.
    pub(super) controls: &'static [PageKey],
    /// What the student has set in the step before, and does not lose here.
    pub(super) keeps: Option<PageKey>,
    /// The names of the lessons that go deeper.
    pub(super) deeper: &'static [&'static str],
}

pub(super) const fn step(name: &'static str, exhibit: Exhibit) -> Step {
    Step {
        name,
        exhibit,
        with_draws: None,
        heading: None,
        part: None,
        changes: &[],
        controls: &[],
        keeps: None,
        deeper: &[],
    }
}

impl Step {
    pub(super) const fn headed(self, heading: &'static str) -> Self {
        Self { heading: Some(heading), ..self }
    }

    pub(super) const fn starts(self, part: &'static str) -> Self {
        Self { part: Some(part), ..self }
    }

    pub(super) const fn sets(self, changes: &'static [(PageKey, &'static str)]) -> Self {
        Self { changes, ..self }
    }

    pub(super) const fn offers(self, controls: &'static [PageKey]) -> Self {
        Self { controls, ..self }
    }

    pub(super) const fn keeps(self, key: PageKey) -> Self {
        Self { keeps: Some(key), ..self }
    }

    pub(super) const fn or_with_draws(self, answer: Exhibit) -> Self {
        Self { with_draws: Some(answer), ..self }
    }

    pub(super) const fn deeper(self, deeper: &'static [&'static str]) -> Self {
        Self { deeper, ..self }
    }
}

/// What a setting is until a step changes it.
pub(super) fn default(key: PageKey) -> &'static str {
    match key {
        PageKey::Band => "confidence",
        PageKey::Belt => "tangential",
        PageKey::ClassSize | PageKey::LightAngle => "30",
        PageKey::LessonLevel => "1sigma",
        PageKey::LessonSigma | PageKey::Observed | PageKey::Truth => "2",
        PageKey::LightDegree => "40",
        PageKey::Nights => "10",
        PageKey::OwnDegree | PageKey::OwnSigma | PageKey::Question | PageKey::Seat => "1",
        PageKey::Photons => "100",
        PageKey::Population => "even",
        PageKey::PriorShape => FLAT,
        PageKey::Present | PageKey::Worksheet => "off",
        PageKey::Seed => "2014",
        _ => "0",
    }
}
