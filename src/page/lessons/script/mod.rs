//! Each lesson's steps: what they show, set, offer and ask. The prose is in `content/lessons/`.

mod class;
mod course;
mod extras;
mod inferring;
mod measuring;

use super::lesson::Lesson;

/// How long the short course takes a student. The tests check it against the words and pictures.
pub(crate) const COURSE_MINUTES: usize = 25;

/// In the order in which they are listed.
pub(crate) static LESSONS: [Lesson; 15] = [
    course::COURSE,
    class::CLASS,
    class::SEAT,
    measuring::LIGHT,
    measuring::NOISE,
    measuring::ONE_SOURCE,
    measuring::BELT,
    inferring::MANY_SOURCES,
    inferring::BAYES,
    inferring::TWO_STRIPS,
    inferring::PRIOR,
    inferring::SUMMARY,
    extras::ESTIMATORS,
    extras::ANGLE,
    extras::POLARIZER,
];
