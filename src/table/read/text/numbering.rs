//! A line that numbers the columns without brackets: `1 2 3 4`, above or below the names.

use super::comments;
use crate::table::notation::values;
use crate::table::read::lines::Line;

/// Empties that line, and says so. Among rows of whole numbers it could be data, and stays.
pub(super) fn take_out(head: &mut [Line]) -> Option<String> {
    let cells = |line: &Line| -> Vec<String> {
        let cells = line.text.split(|c: char| c.is_whitespace() || ",;|\"".contains(c));
        cells.filter(|cell| !cell.is_empty()).map(String::from).collect()
    };
    let is_row =
        |line: &Line| comments::comment(&line.text).is_none() && !comments::is_filler(&line.text);
    let has_numbers =
        |line: &Line| cells(line).iter().filter(|it| values::is_number(it)).count() > 1;
    let at = head.iter().position(|line| is_row(line) && has_numbers(line))?;
    let has_names = head[..at].iter().any(|line| !comments::is_filler(&line.text))
        || head[at + 1..].iter().find(|line| is_row(line)).is_some_and(|line| !has_numbers(line));
    if !has_names || !values::counts_columns(&cells(&head[at])) {
        return None;
    }
    let mut rows =
        head[at + 1..].iter().filter(|line| is_row(line) && has_numbers(line)).peekable();
    rows.peek()?;
    let width = cells(&head[at]).len();
    // `1 2 3` is too ordinary a row for decimals in the others to tell.
    let is_unlike_cell = |cell: &String| match width {
        3 => !values::is_number(cell),
        _ => cell.parse::<i64>().is_err(),
    };
    let is_unlike = rows.any(|line| {
        let own = cells(line);
        // Decimal commas make more cells.
        own.len() != width
            || own.iter().any(|cell| is_unlike_cell(cell) && !values::is_missing(cell))
    });
    let line = head[at].number;
    if !is_unlike {
        return Some(format!(
            "Line {line} is read as a row. If it only numbers the columns, remove it."
        ));
    }
    head[at].text.clear();
    Some(format!(
        "Line {line} is taken to number the columns, and is skipped. If it is a row, write 1.0 for 1."
    ))
}
