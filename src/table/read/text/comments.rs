//! Lines that are no rows: comments, rules and empty lines.

use super::split::Separator;
use crate::table::notation::units::StatedUnit;
use crate::table::notation::values::{self, is_missing};

/// The text after the mark, if the line is a comment.
pub(super) fn comment(line: &str) -> Option<&str> {
    let line = line.trim_start_matches(' ');
    // A spreadsheet's failed formula can stand in the first column.
    if ["#N/A", "#REF!", "#NAME?", "#VALUE!", "#DIV/0!"].iter().any(|error| line.starts_with(error))
    {
        return None;
    }
    // MATLAB's comment mark is also how a row of units may start.
    if let Some(text) = line.strip_prefix("% ").or_else(|| line.strip_prefix("%%")) {
        let mut words = text.split([' ', '\t', ',', ';', '|']).filter(|word| !is_missing(word));
        return words.next().is_none_or(|word| StatedUnit::known(word).is_none()).then_some(text);
    }
    if let Some(text) =
        line.strip_prefix('%').filter(|text| text.starts_with(char::is_alphanumeric))
    {
        return Some(text);
    }
    let text = line.strip_prefix(['#', '!']).or_else(|| line.strip_prefix("//"))?;
    Some(text.trim_start_matches('#'))
}

/// The same, once the separator is known: IDL's mark may also follow an empty first cell.
pub(super) fn comment_beside<'a>(line: &'a str, separator: &Separator) -> Option<&'a str> {
    let text =
        line.trim_start_matches(' ').strip_prefix(';').map(|text| text.trim_start_matches(';'));
    let is_remark = |text: &&str| {
        *separator != Separator::Character(b';')
            || text.starts_with(' ') && line.matches(';').count() == 1
    };
    text.filter(is_remark).or_else(|| comment(line))
}

/// An empty line, a row of empty cells, a ruled line, a Markdown fence or the columns' numbers.
pub(super) fn is_filler(line: &str) -> bool {
    line.starts_with("```")
        || line.chars().all(|c| c.is_whitespace() || ",;|\"-=+:_".contains(c))
        || counts_columns(line)
}

/// Journals number the columns beneath their names: (1) (2) (3).
fn counts_columns(line: &str) -> bool {
    let cells = line.split(|c: char| c.is_whitespace() || ",;|\"#".contains(c));
    (line.contains("(2)") || line.contains("[2]"))
        && values::counts_columns(&cells.map(String::from).collect::<Vec<_>>())
}

pub(super) fn is_rule(line: &str) -> bool {
    is_filler(line) && line.contains(['-', '='])
}

/// A line without its comment mark; where cells are cut by position, the text stays in place.
pub(super) fn uncommented(line: &str, separator: &Separator) -> String {
    match (comment_beside(line, separator), separator) {
        (None, _) => line.to_owned(),
        (Some(text), Separator::Character(_) | Separator::Tabs) => text.to_owned(),
        (Some(text), _) => " ".repeat(line.len() - text.len()) + text,
    }
}
