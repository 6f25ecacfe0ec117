//! Rows combined into groups, for the command and the page alike.
//!
//! A [`Recipe`] says which rows go together. A [`Combiner`] takes the rows one by one and yields
//! the [`GroupRow`]s, which form a small table of their own for the usual writers.

mod bins;
mod combiner;
mod means;
mod recipe;

pub(crate) use bins::Bins;
pub(crate) use combiner::Combiner;
#[cfg(any(test, feature = "app"))]
pub(crate) use combiner::{GroupId, GroupRow};
pub(crate) use recipe::{Recipe, Runs, Split};

#[cfg(test)]
mod tests;
