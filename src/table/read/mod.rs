//! From the bytes of a file to columns and rows of typed cells.
//!
//! A [`Document`] recognizes the format and lists the file's tables. Opening one gives a [`Table`]:
//! its [`Heading`], and its rows as a stream.

mod arrangement;
mod bytes;
mod cell;
mod contents;
mod document;
mod error;
mod formats;
mod lines;
mod table;
#[cfg(test)]
mod tests;
mod text;

pub(crate) use arrangement::{Arrangement, Delimiter, HeaderLine};
pub(crate) use bytes::source::Source;
pub(crate) use cell::{Cell, Number};
pub(crate) use document::{Document, ReadMe};
pub(crate) use error::{Need, ReadError};
pub(crate) use table::{Column, Heading, Irregularity, Place, Relation, Row, Rows, Table};
