//! Files in every format, read to their cells. `tests/fixtures/make.py` wrote the fixtures.

mod bad_files;
mod cds;
mod fuzz;
mod latex;
mod specifications;
mod written;

use std::io::{Cursor, Write};

use flate2::Compression;
use flate2::write::GzEncoder;

use super::*;

macro_rules! fixtures {
    ($($name:literal),* $(,)?) => {
        &[$(($name, include_bytes!(concat!("../../../../tests/fixtures/", $name)))),*]
    };
}

const FIXTURES: &[(&str, &[u8])] = fixtures![
    "stars.ecsv",
    "stars-masks.ecsv",
    "stars.tbl",
    "stars.mrt",
    "stars-tabular.tex",
    "stars-deluxetable.tex",
    "stars.fits",
    "stars-masks.fits",
    "stars.fits.gz",
    "stars-tabledata.vot",
    "stars-binary.vot",
    "stars-binary2.vot",
    "extensions.fits",
    "image.fits",
    "types-tabledata.vot",
    "types-binary.vot",
    "types-binary2.vot",
    "sheets.xlsx",
    "sheets-1904.xlsx",
];

fn fixture(name: &str) -> &'static [u8] {
    FIXTURES.iter().find(|(known, _)| *known == name).unwrap().1
}

fn source(bytes: impl AsRef<[u8]>) -> Source {
    Source::seekable(Cursor::new(bytes.as_ref().to_vec()))
}

fn gzip(bytes: &[u8]) -> Vec<u8> {
    let mut encoder = GzEncoder::new(Vec::new(), Compression::default());
    encoder.write_all(bytes).unwrap();
    encoder.finish().unwrap()
}

/// A table, read to its end.
#[derive(Debug, PartialEq)]
struct Whole {
    heading: Heading,
    rows: Vec<Row>,
    notices: String,
}

impl Whole {
    /// The names with their units, then the rows. A missing cell is empty, and an irregular row ends in `!`.
    fn lines(&self) -> Vec<String> {
        let name = |column: &Column| match column.unit.as_str() {
            "" => column.name.clone(),
            unit => format!("{} [{unit}]", column.name),
        };
        let text = |cell: &Cell| {
            if let Cell::Missing(_) = cell { "".into() } else { cell.text().into_owned() }
        };
        let row = |row: &Row| {
            let irregularity = row.irregularity.as_ref().map(|_| "!".into());
            row.cells.iter().map(text).chain(irregularity).collect::<Vec<_>>().join("|")
        };
        let names = self.heading.columns.iter().map(name).collect::<Vec<_>>().join("|");
        std::iter::once(names).chain(self.rows.iter().map(row)).collect()
    }
}

fn read_document(mut document: Document) -> Result<Vec<Whole>, ReadError> {
    let count = document.headings().len();
    let read = |index| {
        let Table { heading, rows: mut reader } = document.open(index)?;
        let rows =
            std::iter::from_fn(|| reader.next_row().transpose()).collect::<Result<_, _>>()?;
        let notices = [heading.warnings.clone(), heading.notices.clone(), reader.notices()]
            .concat()
            .join(" ");
        Ok(Whole { heading, rows, notices })
    };
    (0..count).map(read).collect()
}

fn try_tables(bytes: impl AsRef<[u8]>) -> Result<Vec<Whole>, ReadError> {
    read_document(Document::new(source(bytes), "", None, Default::default())?)
}

#[track_caller]
fn tables(bytes: impl AsRef<[u8]>) -> Vec<Whole> {
    try_tables(bytes).unwrap()
}

#[track_caller]
fn only_table(bytes: impl AsRef<[u8]>) -> Whole {
    let [table] = tables(bytes).try_into().unwrap();
    table
}

#[track_caller]
fn assert_refused(bytes: impl AsRef<[u8]>, reason: &str) {
    let Err(error) = try_tables(bytes) else {
        panic!("it was read, and not refused for: {reason}")
    };
    assert!(error.text.contains(reason), "{} lacks: {reason}", error.text);
}

/// With the first `old` replaced.
#[track_caller]
fn replaced(bytes: &[u8], old: &str, new: &str) -> Vec<u8> {
    let start = bytes.windows(old.len()).position(|window| window == old.as_bytes()).unwrap();
    [&bytes[..start], new.as_bytes(), &bytes[start + old.len()..]].concat()
}
