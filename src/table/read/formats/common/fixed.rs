//! Rows whose cells stand at declared positions, as in CDS and IPAC tables.

use std::ops::Range;

use crate::table::read::cell::Cell;
use crate::table::read::lines::Line;
use crate::table::read::table::{Irregularity, Place, Row};

#[derive(Clone)]
pub(crate) struct FixedField {
    /// In characters, from 0.
    pub(crate) range: Range<usize>,
    pub(crate) is_text: bool,
    /// What stands for a missing value.
    pub(crate) null: Cell,
}

impl FixedField {
    pub(crate) fn cut(&self, line: &[char]) -> String {
        line.get(self.range.start..self.range.end.min(line.len()))
            .unwrap_or_default()
            .iter()
            .collect()
    }

    pub(crate) fn cell(&self, line: &[char]) -> Cell {
        let text = self.cut(line);
        let cell = if self.is_text { Cell::string(&text) } else { Cell::parse(&text) };
        let is_null = cell.text() == self.null.text()
            || cell.number().is_some_and(|value| self.null.number() == Some(value));
        if is_null { Cell::EMPTY } else { cell }
    }
}

/// Whether cutting this line would cut through a value.
pub(crate) fn is_out_of_line(fields: &[FixedField], line: &[char]) -> bool {
    let is_filled = |at: usize| line.get(at).is_some_and(|&c| !c.is_whitespace() && c != '|');
    let runs_in = |first: &FixedField| {
        !first.is_text && first.range.start.checked_sub(1).is_some_and(is_filled)
    };
    let runs_on = |last: &FixedField| !last.is_text && is_filled(last.range.end);
    let mut gaps =
        fields.windows(2).flat_map(|pair| pair[0].range.end..pair[1].range.start.min(line.len()));
    gaps.any(is_filled) || fields.first().is_some_and(runs_in) || fields.last().is_some_and(runs_on)
}

/// `may_be_cut` is for a last line without a line break.
pub(crate) fn row(fields: &[FixedField], line: &Line, may_be_cut: bool) -> Row {
    let characters: Vec<char> = line.text.chars().collect();
    let is_cut = |field: &FixedField| {
        !field.is_text && (field.range.start + 1..field.range.end).contains(&characters.len())
    };
    let irregularity = if is_out_of_line(fields, &characters) {
        Some(Irregularity::out_of_line(&line.text))
    } else {
        let text = "The file ends inside a number of this row, and seems to be cut short.";
        (may_be_cut && fields.iter().any(is_cut)).then(|| Irregularity::Garbled(text.into()))
    };
    let cells = fields.iter().map(|field| field.cell(&characters)).collect();
    Row { place: Place::Line(line.number), cells, irregularity }
}
