//! Finds the columns that mark values as limits, whatever they are called.

use super::cells;
use super::column::{ColumnMeaning, LimitFlag};
use crate::table::notation::affixes;
use crate::table::notation::names::Observable;
use crate::table::read::{Cell, Row};

const SIGNS: [char; 4] = ['<', '>', '≤', '≥'];
const WORDS: [&str; 5] = ["ul", "uplim", "limit", "upper limit", "upper_limit"];
const YES: [&str; 6] = ["1", "1.0", "true", "t", "yes", "y"];
const NO: [&str; 6] = ["0", "0.0", "false", "f", "no", "n"];

/// Names, or parts of names, under which a plain “yes” means a limit.
const LIMIT_NAMES: [&str; 12] = [
    "isupperlimit",
    "upperlimitflag",
    "upperlimit",
    "upperlim",
    "limitflag",
    "limflag",
    "islimit",
    "ulflag",
    "uplim",
    "limit",
    "lim",
    "ul",
];
/// A flag beside one of these is more likely about that.
const BRIGHTNESSES: [&str; 4] = ["flux", "mag", "lum", "rate"];
const FLAG_NAMES: [&str; 3] = ["flag", "f", "l"];

impl LimitFlag {
    pub(super) fn is_set(self, row: &Row) -> bool {
        let cell = &row.cells[self.index];
        is_sign(cell)
            || is_among(cell, &WORDS)
            || self.answer.is_some_and(|yes| is_among(cell, if yes { &YES } else { &NO }))
    }
}

pub(super) fn has_sign(cell: &Cell) -> bool {
    matches!(cell, Cell::Text(text) if text.trim_start().starts_with(SIGNS))
}

fn is_sign(cell: &Cell) -> bool {
    has_sign(cell) && !cell.text().contains(char::is_alphanumeric)
}

fn is_among(cell: &Cell, words: &[&str]) -> bool {
    let text = cell.text();
    words.iter().any(|word| text.trim().eq_ignore_ascii_case(word))
}

/// `P_ul` belongs to `P`, whose name it holds. A plain `flag` belongs to the measurement beside it.
pub(super) fn attach(columns: &mut [ColumnMeaning], names: &[&str], rows: &[Row]) {
    let stems: Vec<String> = names.iter().map(|name| affixes::stem(name)).collect();
    for (index, stem) in stems.iter().enumerate() {
        let filled =
            || rows.iter().map(|row| &row.cells[index]).filter(|it| !cells::is_missing(it));
        // A column of other numbers is no flag: it holds the limits themselves.
        let is_boolean = filled().all(|cell| is_among(cell, &YES) || is_among(cell, &NO));
        if !is_boolean && filled().any(|cell| cell.text().contains(|c: char| c.is_ascii_digit())) {
            continue;
        }
        let owner = |marks: &[&str]| {
            let rests =
                marks.iter().flat_map(|mark| [stem.strip_prefix(mark), stem.strip_suffix(mark)]);
            let mut rests = rests.flatten().filter(|rest| !rest.is_empty());
            rests.find_map(|rest| stems.iter().position(|other| other == rest))
        };
        let is_limit = LIMIT_NAMES.contains(&stem.as_str());
        let is_unowned = is_limit || ["", "flag", "note", "sign"].contains(&stem.as_str());
        let (beside, is_boolean) = match (owner(&LIMIT_NAMES), owner(&FLAG_NAMES)) {
            _ if is_unowned => (degree_by(columns, index), is_boolean && is_limit),
            (Some(owner), _) => (Some(owner), is_boolean),
            (None, owner) => (owner, false),
        };
        if let Some(value) = beside {
            columns[value]
                .limit_flags
                .push(LimitFlag { index, answer: is_boolean.then_some(true) });
        }
    }
}

/// The nearest degree or polarized intensity, unless the flag stands by another measurement.
fn degree_by(columns: &[ColumnMeaning], flag: usize) -> Option<usize> {
    let is_measured = |&index: &usize| {
        let column = &columns[index];
        let name = column.name.to_lowercase();
        column.is_polarimetric()
            || column.error_of.is_some()
            || columns.iter().any(|error| error.error_of == Some(index))
            || BRIGHTNESSES.iter().any(|word| name.contains(word))
    };
    let mut neighbours =
        [flag + 1, flag.wrapping_sub(1)].into_iter().filter(|&at| at < columns.len());
    let neighbour = neighbours.find(is_measured);
    if neighbour.is_some_and(|at| !columns[at].is_polarimetric()) {
        return None;
    }
    let is_degree = |&index: &usize| {
        let column = &columns[index];
        (column.is(Observable::Degree) || column.is(Observable::PolarizedIntensity))
            && neighbour.is_none_or(|at| column.set() == columns[at].set())
    };
    (0..columns.len())
        .filter(is_degree)
        .min_by_key(|index| index.abs_diff(neighbour.unwrap_or(flag)))
}
