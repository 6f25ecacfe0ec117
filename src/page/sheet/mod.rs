//! A whole table with its results, to list, sort and plot.

pub(crate) mod filter;
mod groups;
mod order;
mod results;
mod rows;

pub(crate) use filter::Filter;
pub(crate) use groups::{Cut, Grouping, Groups, Wishes};
pub(crate) use order::{Kind, Scale};
pub(crate) use results::{Heading, Results};
#[cfg(feature = "app")]
pub(crate) use rows::MAX_ROWS;
pub(crate) use rows::Sheet;
