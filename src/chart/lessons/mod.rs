//! The lessons, free of the browser: a link's [`Settings`] give a [`Scene`] of plots and a score.
//!
//! A scene makes all its draws afresh from the seed. So it depends on the link alone, and a slider
//! moves the source while the noise stays put.

mod angle;
mod belt;
mod cloud;
mod curves;
mod cuts;
mod estimators;
#[cfg(test)]
mod guide;
mod ladder;
mod noise;
mod parts;
mod priors;
mod scene;
pub(crate) mod script;
mod settings;
#[cfg(test)]
mod tests;

pub(crate) use curves::Curves;
#[cfg(feature = "app")]
pub(crate) use scene::Row;
pub(crate) use scene::{Cell, Panel, Scene, Score};
pub(crate) use settings::{Belt, Settings};
