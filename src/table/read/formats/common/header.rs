//! Headers that people lay out by hand, in a spreadsheet or in LaTeX: several rows of names and
//! units, and labels that span columns.

use std::ops::Range;

use crate::table::notation::names::{self, Observable};
use crate::table::notation::units::{StatedUnit, is_bracketed, is_power};
use crate::table::notation::values;
use crate::table::read::table::{Column, Heading, Irregularity, Place};

/// The header is sought in this many rows.
pub(crate) const SAMPLE_ROWS: usize = 200;
/// No header has more rows.
const MAX_ROWS: usize = 8;

/// A cell of the header. One that spans columns stands in each of them.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Label {
    pub(crate) text: String,
    pub(crate) columns: Range<usize>,
}

impl Label {
    pub(crate) fn new(text: &str, columns: Range<usize>) -> Self {
        let words: Vec<_> = text.split_whitespace().take(50).collect();
        Self { text: words.join(" ").chars().take(200).collect(), columns }
    }
}

/// Among a table's first rows: the one with the names, if any, and the first with data.
pub(crate) fn find(rows: &[Vec<String>]) -> (Option<usize>, usize) {
    let numbers = |row: &Vec<String>| {
        if is_numbering(row, rows) { 0 } else { count(row, &values::is_number) }
    };
    let counts: Vec<_> = rows.iter().map(numbers).collect();
    let mut positive: Vec<_> = counts.iter().copied().filter(|&count| count > 0).collect();
    positive.sort_unstable();
    let Some(usual) = positive.get(positive.len() / 2) else {
        return (rows.first().map(|_| 0), rows.len().min(1));
    };
    // A preamble may have as many numbers as a row, but it has fewer words than the header below it.
    let words: Vec<_> = rows.iter().map(|row| count(row, &is_word)).collect();
    let heads_numbers = |&index: &usize| {
        counts[index] == 0
            && words[..index].iter().all(|&above| above < words[index])
            && count(&rows[index], &names_its_quantity) > 0
            && counts[index..].iter().take(MAX_ROWS).any(|&count| count > 0)
    };
    let is_full = |index: &usize| 2 * counts[*index] > *usual;
    let first_named = (0..rows.len()).find(heads_numbers).unwrap_or(0);
    let full = (first_named..rows.len()).chain(0..first_named).find(is_full).unwrap_or(0);
    let is_name =
        |text: &str| is_word(text) && StatedUnit::known(text).is_none() && !is_bracketed(text);
    let score = |&index: &usize| {
        count(&rows[index], &is_name) + 2 * count(&rows[index], &|text| quantity(text).is_some())
    };
    // A lone word is a title, and stands for no column.
    let is_header = |&index: &usize| words[index] >= rows[full].len().min(2);
    let Some(names) = (0..full).filter(is_header).max_by_key(score) else {
        return (None, counts.iter().position(|&count| count > 0).unwrap_or(0));
    };
    let goes_on = |row: &Vec<String>| {
        let over_numbers = row
            .iter()
            .zip(&rows[full])
            .filter(|(text, below)| is_word(text) && values::is_number(below));
        let is_unnamed = row.first().is_none_or(String::is_empty);
        // pandas names its index in a row of its own.
        let is_below_gap = |(text, above): (&String, &String)| text.is_empty() || above.is_empty();
        let fills_gaps = row.len() <= rows[names].len()
            && row.iter().zip(&rows[names]).all(is_below_gap)
            && count(row, &is_word) == count(row, &|text| !text.is_empty());
        is_numbering(row, rows)
            || is_units_row(row)
            || fills_gaps
            || over_numbers.count() > usize::from(!is_unnamed)
    };
    let end = (names + 1..full)
        .find(|&index| counts[index] > 0 || !goes_on(&rows[index]))
        .unwrap_or(full);
    (Some(names), end)
}

/// The first row with data, where the first of all holds the names.
pub(crate) fn end_below_first(rows: &[Vec<String>]) -> usize {
    let goes_on = |row: &&Vec<String>| is_units_row(row) || is_numbering(row, rows);
    1 + rows[1..].iter().take_while(goes_on).count()
}

/// Whether a row among the data starts another table.
pub(crate) fn looks_like_names(row: &[String]) -> bool {
    count(row, &|text| quantity(text).is_some()) > 1
        && count(row, &names_its_quantity) > 0
        && count(row, &values::is_number) == 0
}

/// The irregularity of the rows from there on.
pub(crate) fn other_table(start: Place) -> Irregularity {
    Irregularity::Garbled(format!(
        "A table with other columns starts in {start}: give it a sheet or file of its own."
    ))
}

fn count(row: &[String], test: &dyn Fn(&str) -> bool) -> usize {
    row.iter().filter(|text| test(text)).count()
}

fn is_word(text: &str) -> bool {
    let starts_as_value = text.starts_with(|c: char| c.is_ascii_digit() || "<>≤≥≲≳~=#".contains(c));
    !values::is_missing(text) && !values::is_number(text) && !starts_as_value
}

/// Whether the row numbers the columns. Among `rows` of whole numbers, `1 2 3` could be data.
fn is_numbering(row: &[String], rows: &[Vec<String>]) -> bool {
    let is_fraction = |text: &String| values::value(text).is_some_and(|value| value.fract() != 0.0);
    values::counts_columns(row)
        && (row.len() > 4
            || row.iter().any(|text| is_bracketed(text))
            || count(row, &values::is_number) == row.len()
                && rows.iter().flatten().any(is_fraction))
}

/// Such as `0.1 deg` or `0.0001`.
fn is_tenths(unit: &str) -> bool {
    let decimals = unit.split(' ').next().and_then(|scale| scale.strip_prefix("0."));
    decimals.is_some_and(|decimals| decimals.trim_start_matches('0') == "1")
}

/// In "Polarization" over "degree", the lower word is no unit.
fn is_surely_unit(text: &str) -> bool {
    StatedUnit::known(text).is_some()
        && !["degree", "fraction"].contains(&text.to_lowercase().as_str())
        || is_bracketed(text) && (is_power(text) || is_tenths(&text[1..text.len() - 1]))
        || text.trim_start_matches(['(', '[', '×', 'x', ' ']).starts_with("10^")
}

fn is_units_row(row: &[String]) -> bool {
    let is_name = |text: &str| {
        !is_bracketed(text) && StatedUnit::known(text).is_none() && quantity(text).is_some()
    };
    count(row, &is_surely_unit) > 0 && count(row, &is_name) == 0
}

fn quantity(name: &str) -> Option<Observable> {
    // What follows is a band. More would be a title, such as "Polarization of bright stars".
    names::interpret(name)
        .0
        .filter(|meaning| meaning.set.len() <= 8)
        .map(|meaning| meaning.quantity)
}

/// I and U are bands too, and a bare error may be that of anything.
fn names_its_quantity(name: &str) -> bool {
    quantity(name).is_some_and(|own| {
        !matches!(own, Observable::I | Observable::U | Observable::X | Observable::Sigma)
    })
}

/// A spreadsheet keeps a merged cell's text in its first column, and leaves the others empty.
/// `is_doubtful` is for a first row that may be no part of the header.
pub(crate) fn infer_spans(rows: &[Vec<String>], is_doubtful: bool) -> Vec<Vec<Label>> {
    let lowest = rows
        .iter()
        .rposition(|row| {
            count(row, &|text| !text.is_empty()) > 1
                && !is_units_row(row)
                && !values::counts_columns(row)
        })
        .unwrap_or(0);
    let is_filled =
        |row: usize, column: usize| rows[row].get(column).is_some_and(|text| !text.is_empty());
    let width = rows.iter().map(Vec::len).max().unwrap_or(0);
    let labels = |row: usize| {
        let mut labels = Vec::new();
        while let start = labels.len()
            && start < width
        {
            let is_covered = |&column: &usize| {
                row < lowest && !is_filled(row, column) && is_filled(lowest, column)
            };
            let span = if is_filled(row, start) && is_filled(lowest, start) {
                (start + 1..width).take_while(is_covered).count()
            } else {
                0
            };
            let is_stray = is_doubtful && row == 0 && span == 0 && is_filled(1, start);
            let text = rows[row].get(start).filter(|_| !is_stray).map_or("", String::as_str);
            labels.resize(start + span + 1, Label::new(text, start..start + span + 1));
        }
        labels
    };
    (0..rows.len().min(MAX_ROWS)).map(labels).collect()
}

/// With numbered columns if there are no rows.
pub(crate) fn heading(number: usize, name: &str, rows: &[Vec<Label>], width: usize) -> Heading {
    if rows.is_empty() {
        let columns = (1..=width).map(|number| Column::named(format!("col{number}"))).collect();
        let notices = vec!["No header was found, so the columns are numbered.".into()];
        return Heading { has_names: false, notices, ..Heading::new(number, name, columns) };
    }
    let mut columns = vec![Column::default(); width];
    let mut groups: Vec<Option<&Label>> = vec![None; width];
    for row in &rows[rows.len().saturating_sub(MAX_ROWS)..] {
        let texts: Vec<_> = row.iter().map(|label| label.text.clone()).collect();
        let has_names = columns.iter().any(|column| !column.name.is_empty())
            || groups.iter().any(Option::is_some);
        let (holds_units, is_numbering) =
            (has_names && is_units_row(&texts), values::counts_columns(&texts));
        for (index, (label, column)) in row.iter().zip(&mut columns).enumerate() {
            let (text, span) = (label.text.as_str(), label.columns.len());
            if is_numbering || values::is_missing(text) || span >= width.max(3) {
                continue;
            }
            let is_named = !column.name.is_empty() || groups[index].is_some();
            if is_named && (holds_units || is_surely_unit(text)) {
                column.unit =
                    if is_bracketed(text) { &text[1..text.len() - 1] } else { text }.trim().into();
                continue;
            }
            let joined = if span > 1 { &mut column.description } else { &mut column.name };
            *joined = format!("{joined} {text}").trim_start().into();
            if span > 1 {
                groups[index] = Some(label);
            }
        }
    }
    name_by_groups(&mut columns, &groups);
    Heading::new(number, name, columns)
}

/// A label over several columns names their quantity (`P` over `B` and `V`) or their set (`V` over
/// `P` and `PA`). A set goes into the names only if they are not distinct without it.
fn name_by_groups(columns: &mut [Column], groups: &[Option<&Label>]) {
    let names: Vec<_> = columns.iter().map(|column| column.name.clone()).collect();
    let has_own: Vec<_> = names.iter().map(|name| names_its_quantity(name)).collect();
    let is_repeated = |index: usize| {
        groups[index].is_some()
            && !names[index].is_empty()
            && names.iter().filter(|name| **name == names[index]).count() > 1
    };
    let needs_sets = (0..names.len()).any(is_repeated);
    for (index, (column, group)) in columns.iter_mut().zip(groups).enumerate() {
        let Some(Label { text: label, columns: siblings }) = group else { continue };
        let (name, has_quantities) =
            (&names[index], siblings.clone().any(|sibling| has_own.get(sibling) == Some(&true)));
        if name.is_empty() || name.eq_ignore_ascii_case("value") {
            column.name.clone_from(label);
        } else if quantity(label).is_some() && !has_quantities {
            column.name = format!("{label} {name}");
        } else {
            if needs_sets {
                column.name = format!("{name} {}", column.description);
            }
            let (own, shared) =
                (names::interpret(name), names::interpret(label).1.and_then(|unit| unit.ratio()));
            let takes_ratio = own.0.is_some_and(|meaning| {
                !matches!(meaning.quantity, Observable::Angle | Observable::Snr | Observable::Sigma)
            });
            if let Some(ratio) =
                shared.filter(|_| takes_ratio && own.1.is_none() && column.unit.is_empty())
            {
                column.unit = ratio.to_string();
            }
        }
    }
}
