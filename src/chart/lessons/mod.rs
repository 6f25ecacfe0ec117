//! The lessons' pictures, free of the browser: a link's settings give a [`Scene`] of plots and
//! a score.
//!
//! A scene makes all its draws afresh from the seed. So it depends on the link alone, and a slider
//! moves the source while the noise stays put.

mod angle;
mod angle_set;
mod average;
mod bayes;
mod beam;
mod belt;
mod cards;
mod class;
mod curves;
mod estimators;
mod exhibits;
mod handle;
mod light;
mod many_sources;
mod noise;
mod one_source;
mod own_result;
mod parts;
mod prior;
mod puzzle;
mod scene;
mod summary;
#[cfg(test)]
mod tests;
mod two_strips;

#[cfg(feature = "app")]
pub(crate) use cards::cards;
pub(crate) use curves::Curves;
pub(crate) use exhibits::scene;
pub(crate) use handle::Handle;
#[cfg(feature = "app")]
pub(crate) use scene::Row;
pub(crate) use scene::{Cell, Layout, Panel, Scene, Score};
