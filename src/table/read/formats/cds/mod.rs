//! Tables of the CDS and the AAS journals, after the CDS's Standards for Astronomical Catalogues 2.0.
//! Their description stands above the rows, or in a ReadMe of its own.

mod description;

use self::description::{ByteDescription, Fit, is_rule, is_title};
use super::common::fixed;
use crate::table::read::bytes::source::Source;
use crate::table::read::contents::Contents;
use crate::table::read::error::{Need, ReadError};
use crate::table::read::lines::{Line, Lines};
use crate::table::read::table::{Heading, Row, Rows, Table};
use crate::text::number::quoted;

/// Of the memory that a ReadMe takes, or the start of a file that holds rows too.
const MAX_HEAD_BYTES: usize = 2_000_000;
/// A description is tried on this many rows.
const TRIED_ROWS: usize = 100;
/// The rows are sought in this many of the parts that rules set off.
const TRIED_BLOCKS: usize = 10;

pub(super) fn shows_in(start: &str) -> bool {
    start.lines().any(is_title)
}

/// A file with the rows after their description.
pub(super) fn list(source: Source, file_name: &str) -> Result<Contents, ReadError> {
    let (head, _) = head(&source)?;
    let descriptions = ByteDescription::all(&head)?;
    let rest = &head[descriptions.last().map_or(0, |last| last.end)..];
    let Some(rows) = find_rows(rest, &descriptions) else {
        let text = "This describes a table but holds no rows. Open the data file together with it.";
        return Err(ReadError { text: text.into(), needs: Some(Need::ReadMe) });
    };
    let chosen = choose(&descriptions, &tried(rows, &descriptions), file_name)?;
    contents(source, rows[0].number, &chosen, &head, false)
}

pub(in crate::table::read) fn list_by_readme(
    source: Source,
    file_name: &str,
    readme: Source,
) -> Result<Contents, ReadError> {
    let (readme, descriptions) = read_readme(readme)?;
    let lines = first_lines(&source)?;
    let chosen = choose(&descriptions, &tried(&lines, &descriptions), file_name)?;
    contents(source, 1, &chosen, &readme, true)
}

/// Whether a ReadMe that nobody asked for is that of these data. If it does not name them, every
/// digit must stand where it says.
pub(in crate::table::read) fn describes(readme: &Source, source: &Source, file_name: &str) -> bool {
    let (Ok((_, descriptions)), Ok(lines)) = (read_readme(readme.clone()), first_lines(source))
    else {
        return false;
    };
    let rows = tried(&lines, &descriptions);
    descriptions.iter().any(|description| match description.names(file_name) {
        true => fits_most(description, &rows),
        false => fits_all(description, &rows),
    })
}

fn read_readme(readme: Source) -> Result<(Vec<Line>, Vec<ByteDescription>), ReadError> {
    let (lines, is_whole) = head(&readme.unpacked()?)?;
    if !is_whole {
        return Err(ReadError::too_large("The ReadMe", MAX_HEAD_BYTES));
    }
    let descriptions = ByteDescription::all(&lines)?;
    if descriptions.is_empty() {
        return Err(ReadError::new("The ReadMe has no “Byte-by-byte Description” of a table."));
    }
    Ok((lines, descriptions))
}

/// The first lines that are not blank, and whether they are all.
fn head(source: &Source) -> Result<(Vec<Line>, bool), ReadError> {
    take_lines(source, usize::MAX)
}

fn first_lines(source: &Source) -> Result<Vec<Line>, ReadError> {
    Ok(take_lines(source, TRIED_ROWS)?.0)
}

fn take_lines(source: &Source, count: usize) -> Result<(Vec<Line>, bool), ReadError> {
    let mut lines = Lines::new(Box::new(source.reader()))?;
    let (mut taken, mut bytes) = (Vec::new(), 0);
    while bytes < MAX_HEAD_BYTES && taken.len() < count {
        let Some(line) = lines.next_filled()? else { return Ok((taken, true)) };
        bytes += size_of::<Line>() + line.text.len();
        taken.push(line);
    }
    Ok((taken, false))
}

fn is_row(text: &str, descriptions: &[ByteDescription]) -> bool {
    descriptions.iter().any(|description| description.is_row(text))
}

fn tried<'a>(lines: &'a [Line], descriptions: &[ByteDescription]) -> Vec<&'a str> {
    lines
        .iter()
        .map(|line| line.text.as_str())
        .filter(|text| is_row(text, descriptions))
        .take(TRIED_ROWS)
        .collect()
}

fn fits_most(description: &ByteDescription, rows: &[&str]) -> bool {
    2 * rows.iter().filter(|row| description.fit(row) >= Fit::Loose).count() >= rows.len().max(1)
}

fn fits_all(description: &ByteDescription, rows: &[&str]) -> bool {
    !rows.is_empty() && rows.iter().all(|row| description.fit(row) == Fit::Exact)
}

/// The rows follow the ReadMe's last line, or the rule under the notes.
fn find_rows<'a>(lines: &'a [Line], descriptions: &[ByteDescription]) -> Option<&'a [Line]> {
    if let Some(end) = lines.iter().position(|line| line.text.starts_with("(End)"))
        && !tried(&lines[end..], descriptions).is_empty()
    {
        return Some(&lines[end + 1..]);
    }
    let is_prose = |block: &&[Line]| {
        block
            .first()
            .is_none_or(|line| line.text.starts_with("Note") || !is_row(&line.text, descriptions))
    };
    let blocks = || lines.split(|line| is_rule(&line.text));
    let fits = |block: &&[Line]| {
        let rows = tried(block, descriptions);
        descriptions.iter().any(|description| fits_most(description, &rows))
    };
    // If none fits, the last one's rows each get their reason.
    blocks()
        .filter(|block| !is_prose(block))
        .take(TRIED_BLOCKS)
        .find(fits)
        .or(blocks().next_back().filter(|last| !is_prose(last)))
}

/// By the file's name, or else by the look of its rows. If several remain, the user is asked.
fn choose<'a>(
    descriptions: &'a [ByteDescription],
    rows: &[&str],
    file_name: &str,
) -> Result<Vec<(usize, &'a ByteDescription)>, ReadError> {
    let tests: [&dyn Fn(&ByteDescription) -> bool; 5] = [
        &|description| description.names(file_name) && fits_most(description, rows),
        &|description| fits_all(description, rows),
        &|description| fits_most(description, rows),
        &|description| description.names(file_name),
        &|_| descriptions.len() == 1,
    ];
    for test in tests {
        let chosen: Vec<_> =
            (1..).zip(descriptions).filter(|(_, description)| test(description)).collect();
        if !chosen.is_empty() {
            return Ok(chosen);
        }
    }
    let files: Vec<_> =
        descriptions.iter().take(10).map(|description| quoted(&description.files)).collect();
    Err(ReadError::new(format!(
        "The rows fit none of the files that the ReadMe describes: {}.",
        files.join(", ")
    )))
}

fn contents(
    source: Source,
    first_line: u64,
    chosen: &[(usize, &ByteDescription)],
    readme: &[Line],
    is_separate: bool,
) -> Result<Contents, ReadError> {
    let mut contents = Contents::default();
    for &(number, description) in chosen {
        let mut heading = Heading::new(number, &description.files, description.columns.clone());
        if is_separate {
            heading.notices.push(format!(
                "The columns are those that the ReadMe gives for {}.",
                quoted(&description.files)
            ));
        }
        let listed = listed_rows(readme, &description.files);
        let (source, description) = (source.clone(), description.clone());
        let open = move |bytes| {
            let rows = CdsRows {
                lines: Lines::new(bytes)?,
                first_line,
                description: description.clone(),
                listed,
                count: 0,
                has_ended: false,
            };
            Ok(Box::new(rows) as Box<dyn Rows>)
        };
        if chosen.len() == 1 {
            return Contents::lone(Table { heading, rows: open(source.last_reader())? });
        }
        contents.add(heading, Box::new(move || open(Box::new(source.reader()))))?;
    }
    Ok(contents)
}

/// The ReadMe's summary has a line for each file: its name, its width and its number of rows.
fn listed_rows(readme: &[Line], file: &str) -> Option<u64> {
    let summary = readme.iter().skip_while(|line| !line.text.starts_with("File Summary"));
    summary.take_while(|line| !is_title(&line.text)).find_map(|line| {
        let mut words = line.text.split_whitespace();
        words.next().filter(|name| *name == file).and(words.nth(1))?.parse().ok()
    })
}

struct CdsRows {
    lines: Lines,
    first_line: u64,
    description: ByteDescription,
    listed: Option<u64>,
    count: u64,
    has_ended: bool,
}

impl Rows for CdsRows {
    fn next_row(&mut self) -> Result<Option<Row>, ReadError> {
        while let Some(line) = self.lines.next_filled()? {
            if line.number >= self.first_line && self.description.is_row(&line.text) {
                self.count += 1;
                return Ok(Some(fixed::row(
                    &self.description.fields,
                    &line,
                    self.lines.lacks_last_break,
                )));
            }
        }
        self.has_ended = true;
        Ok(None)
    }

    fn notices(&self) -> Vec<String> {
        let listed = self.listed.filter(|&listed| self.has_ended && listed != self.count);
        let uneven = listed.map(|listed| {
            format!("The ReadMe lists {listed} rows, but the file has {}.", self.count)
        });
        self.lines.notices().into_iter().chain(uneven).collect()
    }
}
