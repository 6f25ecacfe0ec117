//! The lessons without their pictures: what each step sets and asks, and what a link says about it.

pub(crate) mod control;
pub(crate) mod exhibit;
mod lesson;
mod place;
pub(crate) mod quiz;
mod script;
pub(crate) mod self_test;
pub(crate) mod sentences;
mod settings;
pub(crate) mod terms;
#[cfg(test)]
mod tests;
pub(crate) mod walk;

pub(crate) use exhibit::Exhibit;
pub(crate) use lesson::Path;
pub(crate) use place::Place;
pub(crate) use script::COURSE_MINUTES;
#[cfg(feature = "app")]
pub(crate) use settings::Sheet;
pub(crate) use settings::{Band, Belt, Settings};
