//! Readings as people type them: one list of numbers for each input.

use super::number;
use crate::Error;
use crate::key::Key;
use crate::unit::Scale;

/// More would not fit into a link. A table or an array may have any number.
pub(crate) const MAX_READINGS: usize = 200;
/// Stands for a cell that is empty, so that the others keep their places.
pub(crate) const EMPTY: &str = "?";

/// The cells of `0 22.5 45`, `0+22.5+45`, `0, 22.5, 45` or `[0,22.5,45]`.
pub(crate) fn cells(text: &str) -> Vec<&str> {
    let text = text.trim().trim_start_matches('[').trim_end_matches(']');
    let has_only_commas =
        !text.contains(|c: char| c.is_whitespace() || c == ';') && text.matches(',').count() > 1;
    let mut before = ' ';
    let is_gap = |c: char| {
        // The plus in 1e+3 is a sign. Any other stands for a blank, as in a link.
        let is_exponent = matches!(std::mem::replace(&mut before, c), 'e' | 'E');
        c.is_whitespace() || c == ';' || (c == '+' && !is_exponent) || (c == ',' && has_only_commas)
    };
    text.split(is_gap).filter(|cell| !cell.is_empty()).take(MAX_READINGS + 1).collect()
}

/// The angle of a reading that is left out stands in brackets: `(45)`.
pub(crate) fn left_out(cell: &str) -> Option<&str> {
    cell.strip_prefix('(')?.strip_suffix(')')
}

/// In counts of photons a comma marks thousands.
pub(crate) fn value(key: Key, cell: &str, is_count: bool) -> Result<f64, Error> {
    let like = if is_count && !key.is_angle() { Key::Counts } else { key };
    let cell = if cell == EMPTY { "" } else { cell.trim_end_matches(',') };
    number::parse_input(like, cell, Scale::Percent).map_err(|error| Error::at(key, error.cause()))
}
