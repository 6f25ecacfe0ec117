//! Plain text, which declares nothing: its separator and header are guessed from the first lines.

mod comments;
mod header;
mod numbered;
mod numbering;
mod rejoin;
mod row_labels;
mod rows;
mod separator;
mod shape;
mod shifted;
mod split;
mod wrapped;

use super::arrangement::{Arrangement, HeaderLine};
use super::error::{Need, ReadError};
use super::lines::{Line, Lines};
use super::table::{Heading, Table};
use header::TextLayout;
use rows::TextRows;

/// The layout is judged from this many lines that are neither comments nor empty, or this many bytes.
const HEAD_LINES: usize = 1000;
const HEAD_BYTES: usize = 1_000_000;

pub(super) fn open(mut lines: Lines, chosen: Arrangement) -> Result<Table, ReadError> {
    let first = if let Some(HeaderLine::At(line)) = chosen.header { line } else { 1 };
    let mut head = read_head(&mut lines, first)?;
    if chosen.header == Some(HeaderLine::At(first))
        && head.first().is_none_or(|line| comments::is_filler(&line.text))
    {
        return Err(ReadError::new(format!(
            "Line {first} holds no names, so it cannot be the header."
        )));
    }
    if head.iter().all(|line| line.text.trim().is_empty()) {
        return Err(ReadError::new("The table is empty."));
    }
    wrapped::join(&mut head);
    let numbering = numbering::take_out(&mut head);
    let layout = TextLayout::guess(&head, chosen)
        .map_err(|error| ReadError { needs: Some(Need::Arrangement), ..error })?;
    let heading = Heading {
        columns: layout.columns.clone(),
        has_names: layout.has_names,
        notices: layout.notices.iter().cloned().chain(numbering).collect(),
        arrangement: Arrangement {
            separator: Some(layout.separator.as_chosen()),
            header: Some(layout.header_line),
        },
        ..Heading::default()
    };
    Ok(Table {
        heading,
        rows: Box::new(TextRows::new(head, lines, layout, chosen.header.is_some())),
    })
}

/// From the line with the number `first`.
fn read_head(lines: &mut Lines, first: u64) -> Result<Vec<Line>, ReadError> {
    let mut head = Vec::new();
    let (mut count, mut bytes) = (0, 0);
    while (count < HEAD_LINES && bytes < HEAD_BYTES)
        && let Some(line) = lines.next()?
    {
        if line.number < first {
            continue;
        }
        let is_row = comments::comment(&line.text).is_none() && !comments::is_filler(&line.text);
        count += usize::from(is_row);
        bytes += size_of::<Line>() + line.text.len();
        head.push(line);
    }
    if count == 0 && bytes >= HEAD_BYTES {
        return Err(ReadError::new(
            "The comments and empty lines above the table pass the limit of 1 MB.",
        ));
    }
    Ok(head)
}
