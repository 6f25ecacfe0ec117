//! One of a table's first lines under a separator on trial: data, names or units.

use super::split::{Separator, Splitter};
use crate::table::notation::units::{self, StatedUnit};
use crate::table::notation::{names, values};

/// A line, split on trial.
pub(super) struct CutLine {
    pub(super) index: usize,
    pub(super) commented: bool,
    pub(super) cells: Vec<String>,
    pub(super) numbers: usize,
    pub(super) is_units: bool,
    /// Its cells no longer stand where the line has them.
    pub(super) is_recut: bool,
}

impl CutLine {
    pub(super) fn is_data(&self) -> bool {
        !self.commented && self.numbers > 0
    }

    pub(super) fn words(&self) -> usize {
        self.cells
            .iter()
            .filter(|text| !values::is_missing(text))
            .count()
            .saturating_sub(self.numbers)
    }

    pub(super) fn known_names(&self) -> usize {
        self.cells.iter().filter(|name| names::interpret(name).0.is_some()).count()
    }

    /// "mag" and "rad" are names as well as units, so a row of units needs names above it.
    pub(super) fn holds_units_of(&self, above: Option<&Self>) -> bool {
        let filled =
            || self.cells.iter().map(|text| text.trim()).filter(|text| !values::is_missing(text));
        let is_unit = |text: &&str| {
            StatedUnit::known(text).or_else(|| StatedUnit::of_factor(text)).is_some()
                && names::interpret(text).0.is_none()
        };
        let units = filled().filter(is_unit).count();
        let is_plain = 2 * units > filled().count() || filled().any(|text| text == "%");
        let is_under_names = |above: &Self| {
            above.known_names() > 1
                || !above.commented && above.cells.len() == self.cells.len() && above.numbers == 0
        };
        let is_likely = above.is_some_and(|above| is_plain || is_under_names(above));
        filled().all(|text| !values::is_number(text) || units::is_power(text))
            && filled().next().is_some()
            && (units > 0 && is_likely && self.known_names() < 2
                || filled().all(units::is_bracketed))
    }

    /// Cuts a line above the rows in another way, if that gives one cell for each of their columns.
    /// It may have a label, as in `# Columns: P dP`, count its names, or have its own separator.
    pub(super) fn fit_to(&mut self, text: &str, width: usize, separator: &Separator) {
        if *separator == Separator::Blanks && !self.is_units {
            attach_units(&mut self.cells);
        }
        let unlabelled = without_label(text, self.commented);
        let is_counted =
            self.cells.iter().filter(|cell| without_count(cell) != cell.trim()).count() > 1;
        let has_commas =
            *separator == Separator::Blanks && self.cells.iter().any(|cell| cell.ends_with(','));
        let may_differ = self.commented && (self.cells.len() != width || is_counted || has_commas);
        if width < 2
            || matches!(separator, Separator::Aligned(_))
            || unlabelled.is_none() && !may_differ
        {
            return;
        }
        let separators = b",;|\t".map(Separator::Character).into_iter().chain([Separator::Blanks]);
        let mut cuts = separators.map(|separator| {
            let mut cells =
                Splitter::new(separator.clone()).split(unlabelled.unwrap_or(text).trim());
            cells = cells.iter().map(|cell| without_count(cell).to_owned()).collect();
            if separator == Separator::Blanks {
                cells.retain(|cell| !cell.is_empty());
                if cells.len() != width {
                    attach_units(&mut cells);
                }
            }
            cells
        });
        if let Some(cells) = cuts.find(|cells| cells.len() == width) {
            self.numbers = cells.iter().filter(|text| values::is_number(text)).count();
            (self.cells, self.is_recut) = (cells, true);
        }
    }
}

/// What follows a label such as `Columns:`. Outside a comment, only a label of columns counts.
fn without_label(text: &str, is_comment: bool) -> Option<&str> {
    let (label, rest) = text.split_once([':', '='])?;
    let label = label.trim().to_lowercase();
    let is_words = label.chars().all(|c| c.is_alphabetic() || " _()".contains(c));
    let is_of_columns =
        ["col", "field", "header", "format", "unit"].iter().any(|word| label.contains(word));
    let is_short = is_comment && label.split(' ').count() == 1 && rest.starts_with(' ');
    (is_words && !label.is_empty() && (is_of_columns || is_short)).then_some(rest)
}

/// `P` for `2:P` or `(2)P`, and nothing for `(2)`.
fn without_count(cell: &str) -> &str {
    let cell = cell.trim();
    let digits = cell.trim_start_matches(['(', '[']);
    let rest = digits.trim_start_matches(|c: char| c.is_ascii_digit());
    let name = rest.strip_prefix([':', ')', ']', '.', '=']).filter(|_| rest.len() < digits.len());
    name.filter(|name| !name.starts_with(|c: char| c.is_ascii_digit())).map_or(cell, str::trim)
}

/// Between blanks, the `[%]` of `P [%]` is no column of its own.
fn attach_units(cells: &mut Vec<String>) {
    cells.dedup_by(|cell, name| {
        let belongs = units::is_bracketed(cell);
        if belongs {
            *name += &format!(" {cell}");
        }
        belongs
    });
}
