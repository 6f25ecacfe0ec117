//! Mends cells that splitting at blanks has cut apart.

use crate::table::notation::names::Meaning;
use crate::table::notation::values::ERROR_MARKS;

/// The most usual catalogues whose prefix stands apart from the number.
const CATALOGUES: &str =
    "HD HR HDE HIP BD SAO TYC NGC IC UGC 3C 4C 1ES PKS Mrk Mkn OJ PSR GRB SN IRAS";

/// `columns` has the meaning of each name in the header.
pub(super) fn all(cells: &mut Vec<String>, columns: &[Option<Meaning>]) {
    designation(cells, columns);
    errors(cells, columns);
}

fn is_designation(prefix: &str, number: &str) -> bool {
    let digits = number.trim_start_matches(['+', '-', 'J', 'B']);
    CATALOGUES.split(' ').any(|known| known == prefix)
        && digits.starts_with(|c: char| c.is_ascii_digit())
}

/// Makes "HD 23" one cell, where its number would be one cell too many or pass for a measurement.
fn designation(cells: &mut Vec<String>, columns: &[Option<Meaning>]) {
    let Some(at) = cells.windows(2).position(|pair| is_designation(&pair[0], &pair[1])) else {
        return;
    };
    if cells.len() > columns.len() || columns[at + 1].is_some() {
        let number = cells.remove(at + 1);
        cells[at] += &format!(" {number}");
    }
}

/// Between blanks, `3.0 ± 1.0` comes as three cells. Makes them two if the header has a name for
/// the error, and otherwise one.
fn errors(cells: &mut Vec<String>, columns: &[Option<Meaning>]) {
    let mut at = 1;
    while at + 1 < cells.len() && cells.len() > columns.len() {
        if ERROR_MARKS.contains(&cells[at].as_str()) {
            if columns.get(at).and_then(Option::as_ref).is_some_and(Meaning::is_any_error) {
                cells.remove(at);
            } else {
                let pair = cells[at - 1..=at + 1].join(" ");
                cells.splice(at - 1..=at + 1, [pair]);
            }
        }
        at += 1;
    }
}
