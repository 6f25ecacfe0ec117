//! IPAC tables: keywords, up to four header lines whose bars set off the columns, and rows.

use super::common::fixed::{self, FixedField};
use super::common::reports::Reports;
use super::common::unit;
use crate::table::read::bytes::source::Source;
use crate::table::read::cell::Cell;
use crate::table::read::contents::{self, Contents};
use crate::table::read::error::ReadError;
use crate::table::read::lines::{Line, Lines};
use crate::table::read::table::{Column, Heading, Irregularity, Row, Rows, Table};

/// Other tables with bars have them in the rows too.
pub(super) fn shows_in(start: &str) -> bool {
    let filled = start.lines().map(str::trim).filter(|text| !text.is_empty());
    let mut lines = filled.skip_while(|text| text.starts_with('\\')).peekable();
    lines.peek().is_some_and(|text| text.len() > 2 && text.starts_with('|') && text.ends_with('|'))
        && lines.find(|text| !text.starts_with('|')).is_some_and(|text| {
            !text.contains('|')
                && text
                    .split_whitespace()
                    .any(|word| Cell::parse(word).number().is_some() || word == "null")
        })
        && start.lines().filter(|text| text.trim_start().starts_with('|')).count() <= 4
}

pub(super) fn list(source: Source) -> Result<Contents, ReadError> {
    let mut lines = Lines::new(source.last_reader())?;
    let (mut keywords, mut header, mut bytes) = (Vec::new(), Vec::<Vec<char>>::new(), 0);
    let first_row = loop {
        let Some(line) = lines.next_filled()? else { break None };
        let text = line.text.trim_start();
        if text.starts_with('|') && header.len() < 4 {
            header.push(line.text.trim_end().chars().collect());
        } else if let Some(keyword) = text.strip_prefix('\\') {
            // After a blank comes a comment.
            if let Some((name, value)) =
                keyword.split_once('=').filter(|_| !keyword.starts_with(' '))
            {
                bytes += contents::keyword_size(name, value);
                contents::check_heading_size(bytes)?;
                keywords.push((name.trim().into(), value.trim().trim_matches(['"', '\'']).into()));
            }
        } else {
            break Some(line);
        }
    };
    let bars = |line: &Vec<char>| (0..line.len()).filter(|&at| line[at] == '|').collect::<Vec<_>>();
    let borders = header.first().map(bars).unwrap_or_default();
    if borders.len() < 2 || header.iter().any(|line| bars(line) != borders) {
        return Err(ReadError::damaged("IPAC table", "the bars in its header do not line up"));
    }
    contents::check_width(borders.len() - 1)?;
    let (columns, fields) =
        borders.windows(2).map(|pair| describe(&header, pair[0] + 1, pair[1])).unzip();
    let warnings = Reports::among(&keywords).warnings().collect();
    let heading = Heading { keywords, warnings, ..Heading::new(1, "", columns) };
    Contents::lone(Table { heading, rows: Box::new(IpacRows { lines, first_row, fields }) })
}

/// The header's lines give the name, the type, the unit and the null value.
fn describe(header: &[Vec<char>], start: usize, end: usize) -> (Column, FixedField) {
    let text =
        |line: usize| header.get(line).map(|line| line[start..end].iter().collect::<String>());
    let word = |line| text(line).unwrap_or_default().trim_matches([' ', '-']).to_owned();
    let column = Column { unit: unit::normalized(&word(2)), ..Column::named(word(0)) };
    let is_text = word(1).starts_with('c') || word(1).starts_with("da");
    (
        column,
        FixedField {
            range: start..end,
            is_text,
            null: Cell::parse(&text(3).unwrap_or("null".into())),
        },
    )
}

struct IpacRows {
    lines: Lines,
    first_row: Option<Line>,
    fields: Vec<FixedField>,
}

impl Rows for IpacRows {
    fn next_row(&mut self) -> Result<Option<Row>, ReadError> {
        let line = self
            .first_row
            .take()
            .map_or_else(|| self.lines.next_filled(), |line| Ok(Some(line)))?;
        let Some(line) = line else { return Ok(None) };
        let mut row = fixed::row(&self.fields, &line, self.lines.lacks_last_break);
        // Under the outer bars, even text would lose a character.
        let (start, end) =
            (self.fields[0].range.start, self.fields[self.fields.len() - 1].range.end);
        let is_lost =
            |(at, c): (usize, char)| (at < start || at == end) && !c.is_whitespace() && c != '|';
        if line.text.chars().enumerate().any(is_lost) {
            row.irregularity = Some(Irregularity::out_of_line(&line.text));
        }
        Ok(Some(row))
    }

    fn notices(&self) -> Vec<String> {
        self.lines.notices()
    }
}
