//! The tables that a format has found in a file.

use super::error::ReadError;
use super::table::{Column, Heading, MAX_COLUMNS, Rows, Table};

const MAX_TABLES: usize = 1000;
/// Of the headings of all tables together.
const MAX_HEADING_BYTES: usize = 20_000_000;

type Opener = Box<dyn FnMut() -> Result<Box<dyn Rows>, ReadError>>;

#[derive(Default)]
pub(crate) struct Contents {
    pub(super) headings: Vec<Heading>,
    openers: Vec<Opener>,
    bytes: usize,
}

impl Contents {
    /// A file's only table, whose rows can be read once.
    pub(super) fn lone(Table { heading, rows }: Table) -> Result<Self, ReadError> {
        let (mut contents, mut rows) = (Self::default(), Some(rows));
        let open =
            move || rows.take().ok_or_else(|| ReadError::new("The table has been read already."));
        contents.add(Heading { number: 1, ..heading }, Box::new(open))?;
        Ok(contents)
    }

    pub(super) fn add(&mut self, heading: Heading, open: Opener) -> Result<(), ReadError> {
        check_width(heading.columns.len())?;
        check_count(self.headings.len() + 1)?;
        let keywords = heading.keywords.iter().map(|(name, value)| keyword_size(name, value));
        self.bytes += heading.name.len()
            + keywords.chain(heading.columns.iter().map(column_size)).sum::<usize>();
        check_heading_size(self.bytes)?;
        self.headings.push(heading);
        self.openers.push(open);
        Ok(())
    }

    pub(super) fn open(&mut self, index: usize) -> Result<Table, ReadError> {
        Ok(Table { heading: self.headings[index].clone(), rows: self.openers[index]()? })
    }

    /// Refuses a file without tables, with this sentence.
    pub(super) fn or_refuse(self, text: &str) -> Result<Self, ReadError> {
        if self.headings.is_empty() { Err(ReadError::new(text)) } else { Ok(self) }
    }
}

pub(super) fn check_count(tables: usize) -> Result<(), ReadError> {
    if tables > MAX_TABLES {
        return Err(ReadError::past_limit("The file", MAX_TABLES, "tables"));
    }
    Ok(())
}

pub(super) fn check_width(columns: usize) -> Result<(), ReadError> {
    if columns > MAX_COLUMNS {
        return Err(ReadError::past_limit("The table", MAX_COLUMNS, "columns"));
    }
    Ok(())
}

pub(super) fn check_heading_size(bytes: usize) -> Result<(), ReadError> {
    if bytes > MAX_HEADING_BYTES {
        return Err(ReadError::too_large(
            "The description of the file's tables",
            MAX_HEADING_BYTES,
        ));
    }
    Ok(())
}

pub(super) fn keyword_size(name: &str, value: &str) -> usize {
    2 * size_of::<String>() + name.len() + value.len()
}

pub(super) fn column_size(column: &Column) -> usize {
    let Column { name, unit, description, ucd, .. } = column;
    size_of::<Column>() + name.len() + unit.len() + description.len() + ucd.len()
}
