//! A header with one comment for each column, as Source Extractor writes it: `#  2 P  Degree [%]`.

use super::comments;
use super::split::Separator;
use crate::table::notation::names;
use crate::table::notation::units::StatedUnit;
use crate::table::read::lines::Line;
use crate::table::read::table::{Column, MAX_COLUMNS};

/// The columns, and the index of the line after the last of them.
pub(super) fn columns(head: &[Line]) -> Option<(Vec<Column>, usize)> {
    let comment =
        |line: &'_ Line| comments::comment_beside(&line.text, &Separator::Blanks).map(String::from);
    let above =
        head.iter().take_while(|line| comment(line).is_some() || comments::is_filler(&line.text));
    let (mut columns, mut first, mut end) = (Vec::new(), 1, 0);
    for (index, line) in above.enumerate() {
        let Some((number, column)) = comment(line).and_then(|text| entry(&text)) else { continue };
        if number <= 1 && number < first + columns.len() || columns.is_empty() {
            (columns, first) = (Vec::new(), number.min(1));
        }
        if (first + columns.len()..MAX_COLUMNS).contains(&number) {
            // A gap in the numbers stands for the further elements of a vector.
            columns.resize(number - first, Column::default());
            columns.push(column);
            end = index + 1;
        }
    }
    (columns.len() > 1 && !columns[0].name.is_empty()).then_some((columns, end))
}

/// Reads `2 P Degree [%]`, `Column 2: P (%)`, `(2) P` and the like.
fn entry(text: &str) -> Option<(usize, Column)> {
    let (lead, rest) = text.split_at(text.find(|c: char| c.is_ascii_digit())?);
    let lead = lead.trim_matches(|c: char| !c.is_alphabetic()).to_lowercase();
    let (number, rest) = rest.split_at(rest.find(|c: char| !c.is_ascii_digit())?);
    let text = rest.trim_start_matches([' ', '\t', ':', '.', ')', ']', '=', '-']).trim_end();
    let is_entry = ["", "col", "column", "field"].contains(&lead.as_str())
        && text.len() < rest.trim_end().len()
        && text.starts_with(char::is_alphabetic);
    let number = number.parse().ok().filter(|_| is_entry)?;

    let (text, unit) =
        match text.strip_suffix([']', ')']).and_then(|text| text.rsplit_once(['[', '('])) {
            Some((before, unit)) if text.ends_with(']') || StatedUnit::known(unit).is_some() => {
                (before.trim_end(), unit)
            }
            _ => (text, ""),
        };
    let gap = ["  ", "\t", " - ", ": ", " = ", ", "].iter().filter_map(|gap| text.find(gap)).min();
    let phrase = &text[..gap.unwrap_or(text.len())];
    let is_name =
        gap.is_some() || names::interpret(phrase).0.is_some_and(|meaning| meaning.set.is_empty());
    let first_word = phrase
        .split(' ')
        .next()
        .filter(|word| word.contains('_') || !word.contains(char::is_lowercase));
    let name = first_word.filter(|_| !is_name).unwrap_or(phrase);
    let description = text[name.len()..].trim_start_matches([' ', '\t', '-', ':', '=', ',']);
    Some((
        number,
        Column { unit: unit.into(), description: description.into(), ..Column::named(name) },
    ))
}
