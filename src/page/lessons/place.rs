//! Where the class is in the lessons.

use super::lesson::{self, Lesson, Path, Prediction, Step};
use super::script::LESSONS;
use crate::page::key::PageKey;

/// Indices into [`LESSONS`] and into that lesson's steps. The default opens the short course.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct Place {
    lesson: usize,
    step: usize,
}

impl Place {
    pub(crate) fn all() -> impl Iterator<Item = Self> {
        let steps =
            |lesson: usize| (0..LESSONS[lesson].steps.len()).map(move |step| (lesson, step));
        (0..LESSONS.len()).flat_map(steps).map(|(lesson, step)| Self { lesson, step })
    }

    /// The step with these names in a link.
    pub(crate) fn named(lesson: &str, step: &str) -> Option<Self> {
        Self::all().find(|place| place.script().name == lesson && place.step().name == step)
    }

    pub(crate) fn start_of(lesson: &str) -> Option<Self> {
        Self::all().find(|place| place.script().name == lesson)
    }

    pub(crate) fn script(self) -> &'static Lesson {
        &LESSONS[self.lesson]
    }

    pub(crate) fn step(self) -> &'static Step {
        &self.script().steps[self.step]
    }

    /// Within its lesson, from 1.
    pub(crate) fn number(self) -> usize {
        self.step + 1
    }

    /// Its keys in a link.
    pub(crate) fn keys(self) -> [(PageKey, &'static str); 2] {
        [(PageKey::Lesson, self.script().name), (PageKey::Step, self.step().name)]
    }

    /// This step, and then those before it in its lesson.
    fn backwards(self) -> impl Iterator<Item = &'static Step> {
        self.script().steps[..=self.step].iter().rev()
    }

    pub(crate) fn heading(self) -> &'static str {
        self.backwards().find_map(|step| step.heading).unwrap_or(self.script().title)
    }

    pub(crate) fn part(self) -> Option<&'static str> {
        self.backwards().find_map(|step| step.part)
    }

    /// What a setting is here, unless the link says otherwise.
    pub(crate) fn preset(self, key: PageKey) -> &'static str {
        let change = self.backwards().flat_map(|step| step.changes).find(|it| it.0 == key);
        change.map_or(lesson::default(key), |(_, text)| text)
    }

    /// The first steps of the lessons that go deeper.
    pub(crate) fn deeper(self) -> impl Iterator<Item = Self> {
        self.step().deeper.iter().filter_map(|lesson| Self::start_of(lesson))
    }

    /// The prediction, if it is asked for here.
    pub(crate) fn asks(self) -> Option<&'static Prediction> {
        self.script().predictions.iter().find(|it| it.steps[0] == self.step().name)
    }

    /// The step whose prediction is answered here.
    pub(crate) fn answers(self) -> Option<Self> {
        let prediction =
            self.script().predictions.iter().find(|it| it.steps[1] == self.step().name);
        Self::named(self.script().name, prediction?.steps[0])
    }

    pub(crate) fn next(self) -> Option<Self> {
        if self.number() < self.script().steps.len() {
            return Some(Self { step: self.step + 1, ..self });
        }
        self.leads_to(self.lesson + 1).then_some(Self { lesson: self.lesson + 1, step: 0 })
    }

    pub(crate) fn previous(self) -> Option<Self> {
        if self.step > 0 {
            return Some(Self { step: self.step - 1, ..self });
        }
        let lesson = self.lesson.checked_sub(1).filter(|&lesson| self.leads_to(lesson))?;
        Some(Self { lesson, step: LESSONS[lesson].steps.len() - 1 })
    }

    fn leads_to(self, lesson: usize) -> bool {
        LESSONS.get(lesson).is_some_and(|other| other.path == self.path())
    }

    pub(crate) fn path(self) -> Path {
        self.script().path
    }
}
