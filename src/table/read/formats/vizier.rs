//! VizieR's exports as separated values. Each table has comments, names, units, a rule and rows.

use std::ops::Range;

use super::common::reports::Reports;
use super::common::{prefixes, unit};
use crate::table::read::bytes::source::Source;
use crate::table::read::cell::{Cell, Number};
use crate::table::read::contents::{self, Contents};
use crate::table::read::error::ReadError;
use crate::table::read::lines::{Line, Lines};
use crate::table::read::table::{Column, Heading, Irregularity, MAX_COLUMNS, Place, Row, Rows};

const SEPARATORS: [char; 4] = ['\t', ';', '|', ','];
/// VizieR's own comments among the rows start with these.
const COMMENTS: [&str; 7] =
    ["#INFO", "#Column", "#Coosys", "#Timesys", "#Table", "#Target", "#Constraint"];

pub(super) fn shows_in(start: &str) -> bool {
    let is_mark = |line: &str| starts_table(line) || line.starts_with("#Column\t");
    let lines = || start.lines().filter(|line| !line.is_empty());
    lines().take_while(|line| line.starts_with('#')).any(is_mark)
        && lines().any(|line| separator_of_rule(line).is_some())
}

fn starts_table(line: &str) -> bool {
    let is_table = |rest: &str| rest.starts_with('\t') || rest.trim_end().ends_with(':');
    line.starts_with("#RESOURCE=") || line.strip_prefix("#Table").is_some_and(is_table)
}

fn separator_of_rule(line: &str) -> Option<char> {
    let separator =
        line.trim_start_matches(['-', ' ']).chars().next().filter(|c| SEPARATORS.contains(c))?;
    line.split(separator)
        .all(|part| part.contains('-') && part.trim_matches(['-', ' ']).is_empty())
        .then_some(separator)
}

/// A table, which comes in several pieces if VizieR was asked about several targets.
struct Found {
    heading: Heading,
    separator: char,
    /// The numbers of its lines.
    pieces: Vec<Range<u64>>,
}

pub(super) fn list(source: Source) -> Result<Contents, ReadError> {
    let mut lines = Lines::new(Box::new(source.reader()))?;
    let (mut tables, mut comments) = (Vec::<Found>::new(), Comments::default());
    // The last two lines of cells since a comment or a rule, and the table that they belong to.
    let (mut above, mut current, mut bytes) = (Vec::<Line>::new(), None::<usize>, 0);
    let mut reports = Reports::default();
    let close = |tables: &mut [Found], current: Option<usize>, end| {
        if let Some(piece) = current.and_then(|index| tables[index].pieces.last_mut()) {
            piece.end = end;
        }
    };
    while let Some(line) = lines.next_filled()? {
        if let Some(comment) = line.text.strip_prefix('#') {
            above.clear();
            if starts_table(&line.text) {
                close(&mut tables, current.take(), line.number);
                comments = Comments::default();
            }
            bytes += comments.take(comment);
            if let Some((name, value)) =
                comment.strip_prefix("INFO").and_then(|info| info.split_once('='))
            {
                reports.take(name, value, "");
            }
        } else if let Some(separator) = separator_of_rule(&line.text) {
            // A line of units is blank if no column has one.
            let is_adjacent = matches!(&above[..], [names, units] if names.number + 1 == units.number && units.number + 1 == line.number);
            let header = above.split_off(above.len().saturating_sub(1 + usize::from(is_adjacent)));
            above.clear();
            let Some(heading) = comments.heading(&header, separator, current.is_none())? else {
                continue;
            };
            if heading.columns.len() > line.text.split(separator).count() {
                let cause =
                    format!("line {} has more names than its rule has columns", header[0].number);
                return Err(ReadError::damaged("VizieR export", &cause));
            }
            close(&mut tables, current, header[0].number);
            let is_same = |known: &Found| {
                known.heading.name == heading.name
                    && known.heading.columns == heading.columns
                    && known.separator == separator
            };
            let index = tables.iter().position(is_same).unwrap_or(tables.len());
            if index == tables.len() {
                contents::check_count(index + 1)?;
                bytes += heading.name.len()
                    + heading.columns.iter().map(contents::column_size).sum::<usize>();
                tables.push(Found {
                    heading: Heading { number: index + 1, ..heading },
                    separator,
                    pieces: Vec::new(),
                });
            }
            tables[index].pieces.push(line.number + 1..u64::MAX);
            (current, bytes) = (Some(index), bytes + size_of::<Range<u64>>());
        } else {
            above.drain(..above.len().saturating_sub(1));
            above.push(line);
        }
        contents::check_heading_size(bytes)?;
    }
    let mut contents = Contents::default();
    for Found { heading, separator, pieces } in tables {
        let (source, width) = (source.clone(), heading.columns.len());
        let open = move || {
            let lines = Lines::new(Box::new(source.reader()))?;
            let pieces = pieces.iter().rev().cloned().collect();
            Ok(Box::new(VizierRows { lines, pieces, separator, width }) as Box<dyn Rows>)
        };
        contents.add(heading, Box::new(open))?;
    }
    reports
        .add_to(contents, "This VizieR export holds no table whose names, units and rule line up.")
}

/// What the comments above a table say of it.
#[derive(Default)]
struct Comments {
    name: String,
    /// Each with whether its format is that of text or integers.
    columns: Vec<(Column, bool)>,
    is_in_table: bool,
}

impl Comments {
    /// Returns the memory taken.
    fn take(&mut self, comment: &str) -> usize {
        if let Some(name) = comment.strip_prefix("Table") {
            (self.name, self.is_in_table) = (name.trim().trim_end_matches(':').into(), true);
        } else if let Some(name) = comment.strip_prefix("Name:").filter(|_| self.is_in_table) {
            self.name = name.trim().into();
        } else if let Some(rest) =
            comment.strip_prefix("Column\t").filter(|_| self.columns.len() < MAX_COLUMNS)
        {
            let mut parts = rest.split('\t').map(str::trim);
            let mut column = Column::named(parts.next().unwrap_or_default());
            let is_flag = parts.next().is_some_and(|format| format.contains(['A', 'a', 'I', 'i']));
            for part in parts {
                match part.strip_prefix("[ucd=") {
                    Some(ucd) => column.ucd = ucd.trim_end_matches(']').into(),
                    None => column.description += part,
                }
            }
            self.columns.push((column, is_flag));
            return comment.len();
        }
        0
    }

    /// From the names and any units. Unless a header is due, these may be rows above a stray rule.
    fn heading(
        &self,
        lines: &[Line],
        separator: char,
        is_due: bool,
    ) -> Result<Option<Heading>, ReadError> {
        let split = |index: usize| -> Vec<String> {
            let texts = lines.get(index).into_iter().flat_map(|line| line.text.split(separator));
            texts.map(|text| text.trim().into()).take(MAX_COLUMNS + 1).collect()
        };
        let (names, units) = (split(0), split(1));
        contents::check_width(names.len())?;
        let has_number = names.iter().any(|name| Cell::parse(name).number().is_some());
        if names.len() < 2 || has_number && !is_due {
            return Ok(None);
        }
        let described = |name: &str| self.columns.iter().find(|(column, _)| column.name == name);
        let column = |(index, name): (usize, &String)| Column {
            unit: units.get(index).map(|unit| unit::from_cds(unit)).unwrap_or_default(),
            ..described(name).map_or_else(|| Column::named(name), |(column, _)| column.clone())
        };
        let (mut columns, mut bytes) = (Vec::new(), 0);
        for column in names.iter().enumerate().map(column) {
            bytes += contents::column_size(&column);
            contents::check_heading_size(bytes)?;
            columns.push(column);
        }
        prefixes::relate(&mut columns, &|index| {
            described(&names[index]).is_some_and(|(_, is_flag)| !is_flag)
        });
        Ok(Some(Heading::new(0, &self.name, columns)))
    }
}

/// VizieR pads its cells with blanks, which are written out again.
fn padded_cell(text: &str) -> Cell {
    match Cell::parse(text) {
        Cell::Number(number) => Cell::Number(Number::Written(number.value(), text.into())),
        Cell::Missing(_) => Cell::Missing(text.into()),
        Cell::Text(_) => Cell::Text(text.into()),
    }
}

struct VizierRows {
    lines: Lines,
    /// Those yet to come, the next one last.
    pieces: Vec<Range<u64>>,
    separator: char,
    width: usize,
}

impl Rows for VizierRows {
    fn next_row(&mut self) -> Result<Option<Row>, ReadError> {
        while let Some(piece) = self.pieces.last()
            && let Some(line) = self.lines.next_filled()?
        {
            if line.number >= piece.end {
                self.pieces.pop();
            } else if line.number >= piece.start && separator_of_rule(&line.text).is_none() {
                let cells: Vec<_> = line
                    .text
                    .split(self.separator)
                    .take(MAX_COLUMNS + 1)
                    .map(padded_cell)
                    .collect();
                let found = cells.len();
                // A name may start with the mark of a comment: `#12`.
                let is_whole = found == self.width && cells.iter().any(|it| it.number().is_some());
                let is_own = COMMENTS.iter().any(|start| line.text.starts_with(start));
                if line.text.starts_with('#') && (is_own || !is_whole) {
                    continue;
                }
                let mut row = Row::fitted(Place::Line(line.number), cells, self.width);
                if found < self.width {
                    row.irregularity = Some(Irregularity::Short(found));
                }
                return Ok(Some(row));
            }
        }
        Ok(None)
    }

    fn notices(&self) -> Vec<String> {
        self.lines.notices()
    }
}
