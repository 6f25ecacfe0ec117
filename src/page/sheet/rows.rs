//! A whole table in memory.

use crate::report::rounding::counted;
use crate::table::read::{Cell, Irregularity, Number, Place};
use crate::table::{Message, Reader, Row, Sample};

/// With their results, this many rows take about 400 MB.
pub(crate) const MAX_ROWS: usize = 500_000;

// A packed cell is its text and one of these bytes, which UTF-8 never uses.
const MISSING: u8 = 0xff;
const TEXT: u8 = 0xfe;
/// The text reads back as the value.
const NUMBER: u8 = 0xfd;
/// The value is the next of the row's `values`.
const SPELLED_NUMBER: u8 = 0xfc;

pub(crate) struct Sheet {
    pub(crate) sample: Sample,
    /// A distinct name for each column.
    pub(crate) titles: Vec<String>,
    /// What was assumed in reading it.
    pub(crate) notices: Vec<Message>,
    rows: Vec<Packed>,
}

/// A row in little more memory than a line of text would take.
struct Packed {
    place: Place,
    cells: Box<[u8]>,
    values: Box<[f64]>,
    irregularity: Option<Irregularity>,
}

impl Sheet {
    /// A sheet for the reader's rows, to be filled by [`Self::read_row`].
    pub(crate) fn new(reader: &Reader) -> Self {
        let sample = reader.sample.clone();
        Self {
            titles: (0..sample.columns.len()).map(|index| sample.title(index)).collect(),
            sample,
            notices: reader.notices.clone(),
            rows: Vec::new(),
        }
    }

    /// Takes one more row, and tells whether there was one.
    pub(crate) fn read_row(&mut self, reader: &mut Reader) -> Result<bool, Message> {
        let Some(row) = reader.next_row()? else {
            self.notices.extend(reader.later_notices());
            return Ok(false);
        };
        if self.rows.len() == MAX_ROWS {
            return Err(Message::new(format!(
                "The table has more than the page's limit of {} rows. The polcalc command reads any number.",
                counted(MAX_ROWS)
            )));
        }
        self.rows.push(Packed::new(row));
        Ok(true)
    }

    pub(crate) fn len(&self) -> usize {
        self.rows.len()
    }

    pub(crate) fn place(&self, row: usize) -> Place {
        self.rows[row].place
    }

    /// The text of one cell.
    pub(crate) fn cell(&self, row: usize, column: usize) -> &str {
        self.rows[row].cells().nth(column).map_or("", |(_, text)| text)
    }

    pub(crate) fn row(&self, row: usize) -> Row {
        let packed = &self.rows[row];
        let mut values = packed.values.iter().copied();
        let number = |value: Option<f64>, text: &str| {
            Cell::Number(Number::Written(value.unwrap_or_default(), text.into()))
        };
        let cell = |(kind, text): (u8, &str)| match kind {
            MISSING => Cell::Missing(text.into()),
            TEXT => Cell::Text(text.into()),
            NUMBER => number(text.trim().parse().ok(), text),
            _ => number(values.next(), text),
        };
        let mut cells: Vec<Cell> = packed.cells().map(cell).collect();
        cells.resize(self.titles.len(), Cell::EMPTY);
        Row { place: packed.place, cells, irregularity: packed.irregularity.clone() }
    }
}

impl Packed {
    fn new(Row { place, cells, irregularity }: Row) -> Self {
        let filled = cells.iter().rposition(|cell| *cell != Cell::EMPTY).map_or(0, |last| last + 1);
        let (mut bytes, mut values) = (Vec::new(), Vec::new());
        for cell in &cells[..filled] {
            let text = cell.text();
            bytes.extend(text.as_bytes());
            bytes.push(match cell {
                Cell::Missing(_) => MISSING,
                Cell::Text(_) => TEXT,
                Cell::Number(Number::Written(value, _)) if text.trim().parse() != Ok(*value) => {
                    values.push(*value);
                    SPELLED_NUMBER
                }
                Cell::Number(_) => NUMBER,
            });
        }
        Self { place, cells: bytes.into(), values: values.into(), irregularity }
    }

    fn cells(&self) -> impl Iterator<Item = (u8, &str)> {
        self.cells.split_inclusive(|&byte| byte >= SPELLED_NUMBER).filter_map(|cell| {
            let (&kind, text) = cell.split_last()?;
            Some((kind, str::from_utf8(text).ok()?))
        })
    }
}
