//! Streams the rows of one table in constant memory, after a look at the first of them.

use super::mapping::Sample;
use super::message::{Message, Remedy};
use super::read::{Irregularity, Row, Rows, Table};

/// Columns and unit are judged from this many rows, or this many bytes of memory.
const SAMPLE_ROWS: usize = 200;
const SAMPLE_BYTES: usize = 4_000_000;

pub(crate) struct Reader {
    pub(crate) sample: Sample,
    /// What was assumed about the table and its header.
    pub(crate) notices: Vec<Message>,
    /// How many rows of the sample have been handed out.
    position: usize,
    rest: Box<dyn Rows>,
}

impl Reader {
    pub(crate) fn new(table: Table) -> Result<Self, Message> {
        let Table { heading, rows: mut rest } = table;
        let (mut rows, mut bytes) = (Vec::new(), 0);
        while (rows.len() < SAMPLE_ROWS && bytes < SAMPLE_BYTES)
            && let Some(row) = rest.next_row()?
        {
            bytes += row.size();
            rows.push(row);
        }
        if rows.is_empty() {
            let is_guessed = heading.arrangement.header.is_some();
            let remedies = is_guessed.then_some(Remedy::Arrangement).into_iter().collect();
            let empty = Message { remedies, ..Message::new("The table has a header but no rows.") };
            return Err(heading.warnings.iter().map(Message::new).fold(empty, Message::and));
        }
        let is_whole = rows.len() < SAMPLE_ROWS && bytes < SAMPLE_BYTES;
        let warnings = heading.warnings.iter().map(|text| Message::new(text).warning());
        let mut notices: Vec<_> =
            warnings.chain(heading.notices.iter().map(Message::new)).collect();
        let garbled = rows
            .iter()
            .filter(|row| matches!(row.irregularity, Some(Irregularity::Garbled(_))))
            .count();
        let sample = Sample::new(heading, rows, is_whole);
        notices.extend(sample.arrangement().filter(|_| 2 * garbled > sample.rows.len()));
        Ok(Self { sample, notices, position: 0, rest })
    }

    pub(crate) fn next_row(&mut self) -> Result<Option<Row>, Message> {
        match self.sample.rows.get(self.position) {
            Some(row) => {
                self.position += 1;
                Ok(Some(row.clone()))
            }
            None if self.sample.is_whole => Ok(None),
            None => Ok(self.rest.next_row()?),
        }
    }

    /// What was assumed in reading the rows so far.
    pub(crate) fn later_notices(&self) -> Vec<Message> {
        self.rest.notices().into_iter().map(Message::new).collect()
    }
}
