//! Puts the rows of any column on a line, to sort them and to plot against them.

use super::results::{Heading, Results};
use crate::table::notation::positions::{date, number};
use crate::table::notation::values;

/// The kind of a column is judged from this many of its cells.
const JUDGED_CELLS: usize = 200;

#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Kind {
    Numbers,
    /// Placed at their modified Julian date.
    Dates,
    /// Placed at 0, 1, 2 and so on, in alphabetical order: a row for each name.
    Names(Vec<usize>),
}

#[derive(Clone, Debug)]
pub(crate) struct Scale {
    pub(crate) kind: Kind,
    /// One for each row; NaN where it has no place.
    pub(crate) places: Vec<f64>,
}

impl Scale {
    pub(crate) fn new(results: &Results, heading: Heading) -> Self {
        let (sheet, rows) = (&results.sheet, 0..results.outcomes.len());
        let place = |row: usize| match heading {
            Heading::Line => sheet.place(row).number() as f64,
            // Failed rows come first, and those without a note last.
            Heading::Notes if results.outcomes[row].has_failed() => 0.0,
            Heading::Notes if results.outcomes[row].has_notes() => 1.0,
            Heading::Notes => 2.0,
            _ => results.number(row, heading).unwrap_or(f64::NAN),
        };
        match heading {
            Heading::Cell(column) => {
                Self::of_cells(&rows.map(|row| sheet.cell(row, column).trim()).collect::<Vec<_>>())
            }
            _ => Self { kind: Kind::Numbers, places: rows.map(place).collect() },
        }
    }

    pub(super) fn of_cells(cells: &[&str]) -> Self {
        let judged = || cells.iter().filter(|text| !values::is_missing(text)).take(JUDGED_CELLS);
        let readers = [(Kind::Dates, date as fn(&str) -> _), (Kind::Numbers, number)];
        for (kind, read) in readers {
            if 2 * judged().filter_map(|text| read(text)).count() > judged().count() {
                let places = cells.iter().map(|text| read(text).unwrap_or(f64::NAN)).collect();
                return Self { kind, places };
            }
        }
        let named = cells.iter().enumerate().filter(|(_, text)| !values::is_missing(text));
        let mut keys: Vec<_> = named.map(|(row, text)| (natural_key(text), row)).collect();
        keys.sort_unstable();
        let (mut places, mut names) = (vec![f64::NAN; cells.len()], Vec::new());
        for equals in keys.chunk_by(|a, b| a.0 == b.0) {
            equals.iter().for_each(|&(_, row)| places[row] = names.len() as f64);
            names.push(equals[0].1);
        }
        Self { kind: Kind::Names(names), places }
    }

    /// The rows in order. Equal rows keep the table's order, and those with no place come last.
    pub(crate) fn order(&self, descending: bool) -> Vec<usize> {
        let key = |place: f64| match place {
            _ if place.is_nan() => f64::INFINITY,
            _ if descending => 0.0 - place,
            _ => place + 0.0,
        };
        let mut rows: Vec<(f64, usize)> = self.places.iter().map(|&at| key(at)).zip(0..).collect();
        rows.sort_unstable_by(|a, b| a.0.total_cmp(&b.0).then(a.1.cmp(&b.1)));
        rows.into_iter().map(|(_, row)| row).collect()
    }
}

/// Sorts without regard to case, and HD 9 before HD 10: each number follows its length.
fn natural_key(text: &str) -> Vec<u8> {
    let mut key = Vec::with_capacity(text.len() + 2);
    for run in text.as_bytes().chunk_by(|a, b| a.is_ascii_digit() == b.is_ascii_digit()) {
        if run[0].is_ascii_digit() {
            key.extend([b'0', run.len().min(255) as u8]);
        }
        key.extend(run.iter().map(u8::to_ascii_lowercase));
    }
    key
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn each_kind_of_column_sorts_as_a_reader_expects() {
        for ascending in [
            ["-3", "2,5", "10", "1e2", "NA"],
            ["-35:34:47", "-00:30:00", "+00:10:00", "+02:10", ""],
            ["1999-12-31", "2000-01-01T03:00", "2000-01-01 12:00:00", "2024-02-29", "--"],
            ["alpha", "HD 9", "hd 10", "Vega", ""],
            ["4000000000000000121", "4000000000000000122", "4000000000000000123", "x", ""],
        ] {
            let shuffled = [4, 2, 0, 3, 1].map(|index| ascending[index]);
            let scale = Scale::of_cells(&shuffled);
            assert_eq!(scale.order(false), [2, 4, 1, 3, 0], "{ascending:?}");
            assert_eq!(scale.order(true), [3, 1, 4, 2, 0], "{ascending:?}");
        }
    }
}
