//! Tables of measurements, for the command and the page alike.
//!
//! [`read`] turns a file into rows of typed cells. A [`Reader`] looks at the first of them, from
//! which a [`Plan`] settles columns and unit. The plan turns each row into a measurement, an
//! [`Outcome`] holds its results, and a [`Writer`] puts the two side by side.

pub(crate) mod combine;
#[cfg(feature = "cli")]
pub(crate) mod failed_rows;
pub(crate) mod mapping;
mod message;
pub(crate) mod notation;
mod outcome;
pub(crate) mod read;
mod reader;
pub(crate) mod selection;
mod write;

pub(crate) use mapping::{Options, Plan, Sample};
pub(crate) use message::{Message, Remedy};
pub(crate) use outcome::{Outcome, Tally};
pub(crate) use read::Row;
pub(crate) use reader::Reader;
pub(crate) use write::{Format, Frame, Writer};

#[cfg(test)]
pub(crate) mod tests;
