//! Comma-separated values: the table's own cells, the results, and the inputs that they came from.

use super::frame::Frame;
use super::names;
use crate::engine::results::Field;
use crate::table::notation::values;
use crate::table::outcome::Outcome;
use crate::table::read::Row;

pub(crate) struct Csv {
    pub(super) header: String,
    written: Vec<Option<Field>>,
}

impl Csv {
    pub(super) fn new(frame: &Frame) -> Self {
        let header = line(names::beside_results(frame).iter().map(|name| inert(name)));
        Self { header, written: names::written(frame) }
    }

    pub(super) fn row(&self, row: &Row, outcome: &Outcome) -> String {
        let result = |&column: &Option<Field>| match column {
            None => outcome.inputs.clone(),
            Some(Field::Notes) => inert(&outcome.notes().join(" ")),
            Some(field) => outcome.value(field).to_string(),
        };
        let own = row.cells.iter().map(|cell| inert(&cell.text()));
        line(own.chain(self.written.iter().map(result)))
    }
}

/// A first cell that starts like a comment is quoted too, or its row would be skipped when read.
pub(super) fn line(cells: impl Iterator<Item = String>) -> String {
    let mut line = String::new();
    for (index, cell) in cells.enumerate() {
        let is_like_comment =
            index == 0 && cell.trim_start().starts_with(['#', '!', '%', ';', '/', '\\', '`']);
        line += if index > 0 { "," } else { "" };
        if is_like_comment || cell.contains([',', '"', '\n', '\r']) {
            line += &format!("\"{}\"", cell.replace('"', "\"\""));
        } else {
            line += &cell;
        }
    }
    line + "\n"
}

/// With an apostrophe in front of what a spreadsheet would run as a formula.
fn inert(text: &str) -> String {
    let start = text.trim_start();
    // Signed numbers, coordinates such as -35:34:47 or +02d10m00s, and dashes can call nothing.
    let is_harmless = |rest: &str| {
        let is_coordinate = rest.trim_start().starts_with(|c: char| c.is_ascii_digit() || c == '.')
            && rest.chars().all(|c| c.is_ascii_digit() || " .,:°º'\"′″hdms".contains(c));
        is_coordinate
            || values::plain_value(start).is_some()
            || values::is_missing(start)
            || start.parse::<f64>().is_ok()
    };
    let runs = start.starts_with(['=', '@'])
        || start.strip_prefix(['+', '-']).is_some_and(|rest| !is_harmless(rest));
    if runs { format!("'{text}") } else { text.to_owned() }
}
