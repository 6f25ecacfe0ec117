//! The formats that declare their columns, and how each is recognized.

pub(super) mod cds;
mod common;
mod ecsv;
mod fits;
mod ipac;
mod latex;
mod refused;
mod vizier;
mod votable;
mod xlsx;

use std::io;

use super::arrangement::HeaderLine;
use super::bytes::encoding::Utf8;
use super::bytes::source::Source;
use super::contents::Contents;
use super::error::ReadError;

/// A format must show within this many bytes.
const START_BYTES: u64 = 65_536;

pub(super) struct FileFormat {
    pub(super) name: &'static str,
    /// It can be read as plain text instead, if the user gives a separator.
    pub(super) is_text: bool,
    /// Judges the start of the file, as text.
    shows_in: fn(&str) -> bool,
    /// Takes the file, its name, and the header that the user chose.
    pub(super) list: fn(Source, &str, Option<HeaderLine>) -> Result<Contents, ReadError>,
}

/// The one format whose header is guessed, and so can be chosen.
pub(super) const WORKBOOK: &str = "an Excel workbook";

/// The first that shows is taken.
static FORMATS: [FileFormat; 8] = [
    FileFormat {
        name: "a FITS file",
        is_text: false,
        shows_in: |start| start.starts_with("SIMPLE  =") || start.starts_with("XTENSION="),
        list: |source, _, _| fits::list(source),
    },
    FileFormat {
        name: WORKBOOK,
        is_text: false,
        shows_in: |start| start.starts_with("PK\x03\x04"),
        list: |source, _, header| xlsx::list(source, header),
    },
    FileFormat {
        name: "a VOTable",
        is_text: false,
        shows_in: votable::shows_in,
        list: |source, _, _| votable::list(source),
    },
    FileFormat {
        name: "an ECSV file",
        is_text: true,
        shows_in: ecsv::shows_in,
        list: |source, _, _| ecsv::list(source),
    },
    FileFormat {
        name: "a machine-readable table",
        is_text: true,
        shows_in: cds::shows_in,
        list: |source, name, _| cds::list(source, name),
    },
    FileFormat {
        name: "a VizieR export",
        is_text: true,
        shows_in: vizier::shows_in,
        list: |source, _, _| vizier::list(source),
    },
    FileFormat {
        name: "an IPAC table",
        is_text: true,
        shows_in: ipac::shows_in,
        list: |source, _, _| ipac::list(source),
    },
    FileFormat {
        name: "a LaTeX table",
        is_text: true,
        shows_in: latex::shows_in,
        list: |source, _, _| latex::list(source),
    },
];

/// Nothing for plain text, and an error for a format that is not read. If the user says that it
/// `is_text`, a likeness to JSON or HTML does not count.
pub(super) fn recognize(
    source: &Source,
    is_text: bool,
) -> Result<Option<&'static FileFormat>, ReadError> {
    let bytes = source.start(START_BYTES)?;
    refused::by_signature(&bytes)?;
    // Zeros among the first bytes would make a workbook pass for UTF-16.
    let start = match bytes.starts_with(b"PK\x03\x04") {
        true => String::from_utf8_lossy(&bytes).into_owned(),
        false => io::read_to_string(Utf8::new(Box::new(io::Cursor::new(bytes)))?)?,
    };
    // Old Macs end a line with a carriage return alone.
    let start = start.replace("\r\n", "\n").replace('\r', "\n");
    if !is_text {
        refused::by_markup(&start)?;
    }
    let format = FORMATS.iter().find(|format| (format.shows_in)(&start));
    if format.is_none() && !is_text {
        refused::unless_plain_text(&start)?;
    }
    Ok(format)
}
