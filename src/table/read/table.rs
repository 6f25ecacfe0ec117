//! What every format yields: columns, and a stream of rows.

use std::fmt;

use super::arrangement::Arrangement;
use super::cell::Cell;
use super::error::ReadError;

pub(crate) const MAX_COLUMNS: usize = 5000;

pub(crate) struct Table {
    pub(crate) heading: Heading,
    pub(crate) rows: Box<dyn Rows>,
}

/// The reader of one table.
pub(crate) trait Rows {
    fn next_row(&mut self) -> Result<Option<Row>, ReadError>;

    /// What was assumed in reading the rows so far.
    fn notices(&self) -> Vec<String> {
        Vec::new()
    }
}

/// All that a file says of a table, but for its rows.
#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) struct Heading {
    /// How users count it, from 1. In FITS it is the number of the extension.
    pub(crate) number: usize,
    /// Of the extension, sheet or table. It may be empty.
    pub(crate) name: String,
    pub(crate) columns: Vec<Column>,
    /// Names and values: FITS cards, a VOTable's parameters, ECSV's `meta`, IPAC's keywords.
    /// The table's own come before those of the whole file.
    pub(crate) keywords: Vec<(String, String)>,
    /// False if the columns are only numbered: `col1`, `col2`.
    pub(crate) has_names: bool,
    /// What was assumed about the header.
    pub(crate) notices: Vec<String>,
    /// Why the table may not be what the user thinks, such as a server's report of an error.
    pub(crate) warnings: Vec<String>,
    /// The separator and the header, where they are not declared but guessed or chosen.
    pub(crate) arrangement: Arrangement,
}

impl Heading {
    pub(super) fn new(number: usize, name: &str, columns: Vec<Column>) -> Self {
        Self { number, name: name.trim().into(), columns, has_names: true, ..Self::default() }
    }

    pub(crate) fn keyword(&self, name: &str) -> Option<&str> {
        let (_, value) = self.keywords.iter().find(|(key, _)| key.eq_ignore_ascii_case(name))?;
        Some(value)
    }
}

/// What the file does not say is empty.
#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) struct Column {
    pub(crate) name: String,
    /// A declared scale comes first, as a plain number: `%`, `0.01`, `0.1 deg`, `mJy/beam`.
    pub(crate) unit: String,
    pub(crate) description: String,
    /// The IVOA's Unified Content Descriptor, such as `stat.error;phys.polarization.linear`.
    pub(crate) ucd: String,
    /// What the format says it is to another column, and the index of that column.
    pub(crate) relation: Option<(Relation, usize)>,
}

impl Column {
    pub(crate) fn named(name: impl Into<String>) -> Self {
        Self { name: name.into(), ..Self::default() }
    }
}

/// The CDS writes these as prefixes of the other column's name.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Relation {
    /// `e_`: its error, or its lower error if there is an upper one.
    Error,
    /// `E_`
    UpperError,
    /// `l_`: holds `<` or `>` where the value is a limit.
    LimitFlag,
    /// `u_`: holds `:` where the value is uncertain. It is no error.
    UncertaintyFlag,
    /// A note, reference, quality or count. It is no measurement.
    Remark,
}

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Row {
    pub(crate) place: Place,
    /// One for each column.
    pub(crate) cells: Vec<Cell>,
    pub(crate) irregularity: Option<Irregularity>,
}

impl Row {
    /// Gives the row one cell for each column. Any other number of cells garbles the row.
    pub(super) fn fitted(place: Place, mut cells: Vec<Cell>, width: usize) -> Self {
        let found = cells.len();
        let irregularity = (found != width).then(|| {
            Irregularity::Garbled(format!(
                "The row has {found} cells where the header has {width}."
            ))
        });
        cells.resize(width, Cell::EMPTY);
        Self { place, cells, irregularity }
    }

    /// Roughly the memory that the row takes.
    pub(crate) fn size(&self) -> usize {
        let irregularity = match &self.irregularity {
            Some(Irregularity::Garbled(text) | Irregularity::Remark(text)) => text.len(),
            _ => 0,
        };
        irregularity + self.cells.iter().map(Cell::size).sum::<usize>()
    }
}

/// Where a row starts, counted from 1.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Place {
    Line(u64),
    Row(u64),
}

impl Place {
    pub(crate) fn number(self) -> u64 {
        let (Self::Line(number) | Self::Row(number)) = self;
        number
    }
}

impl fmt::Display for Place {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        match self {
            Self::Line(number) => write!(formatter, "line {number}"),
            Self::Row(number) => write!(formatter, "row {number}"),
        }
    }
}

#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Irregularity {
    /// The line ended after this many cells.
    Short(usize),
    /// The cells cannot be told to their columns, for this reason.
    Garbled(String),
    /// A comment followed the last cell.
    Remark(String),
}

impl Irregularity {
    pub(super) fn out_of_line(line: &str) -> Self {
        Self::Garbled(format!("The row does not line up with the columns: {line}"))
    }
}
