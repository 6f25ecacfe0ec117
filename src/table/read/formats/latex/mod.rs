//! Tables in LaTeX: `tabular` and its kin, `longtable` and AASTeX's `deluxetable`, alone or in a
//! whole paper; or bare rows, as in a file for `\input`.

mod environment;
mod macros;
mod plain;
mod rows;
mod scan;
mod specification;

use std::rc::Rc;

use self::environment::Environment;
use self::macros::Macros;
use self::rows::{RawRow, RawRows, Tex};
use self::specification::Specification;
use super::common::header;
use crate::table::notation::values;
use crate::table::read::bytes::source::Source;
use crate::table::read::cell::Cell;
use crate::table::read::contents::Contents;
use crate::table::read::error::ReadError;
use crate::table::read::lines::Lines;
use crate::table::read::table::{Heading, Place, Row, Rows};

/// The file is held in memory, since a command may be defined anywhere in it.
const MAX_BYTES: usize = 10_000_000;
const SAMPLE_CELLS: usize = 20_000;

pub(super) fn shows_in(start: &str) -> bool {
    // Plain text may have TeX in its comments.
    let lines = || {
        start
            .lines()
            .map(|line| scan::without_comment(line).trim())
            .filter(|line| !line.is_empty() && !line.starts_with('#'))
    };
    let is_row = |line: &&str| line.contains('&') && line.contains("\\\\");
    lines().any(|line| line.starts_with("\\documentclass") || environment::opens_in(line))
        || 2 * lines().filter(is_row).count()
            >= lines().filter(|line| line.contains('&') || !line.starts_with('\\')).count().max(1)
}

pub(super) fn list(source: Source) -> Result<Contents, ReadError> {
    let mut lines = Lines::new(source.last_reader())?;
    let (mut text, mut line_starts, mut bytes) = (String::new(), Vec::new(), 0);
    while let Some(line) = lines.next()? {
        bytes += line.text.len() + 1;
        if bytes > MAX_BYTES {
            return Err(ReadError::too_large("The LaTeX file", MAX_BYTES));
        }
        line_starts.push(text.len() as u32);
        text += scan::without_comment(&line.text);
        text.push('\n');
    }
    let tex = Rc::new(Tex { macros: Macros::find(&text, plain::is_built_in)?, text, line_starts });
    let mut environments = environment::all(&tex.text)?;
    if environments.is_empty() && !tex.text.contains("\\documentclass") {
        environments.push(Environment { body: 0..tex.text.len(), ..Environment::default() });
    }
    let mut contents = Contents::default();
    for (number, environment) in (1..).zip(environments) {
        let (mut heading, rows) = describe(&tex, &environment, number)?;
        heading.notices.extend(lines.notices());
        if rows.width > 0 {
            contents.add(heading, Box::new(move || Ok(Box::new(rows.clone()))))?;
        }
    }
    contents.or_refuse("This LaTeX file holds no tabular or deluxetable with rows. If it takes them from another file, open that.")
}

fn sample(mut rows: RawRows) -> Result<Vec<(RawRow, RawRows)>, ReadError> {
    let (mut sample, mut cells) = (Vec::new(), 0);
    while (sample.len() < header::SAMPLE_ROWS && cells < SAMPLE_CELLS)
        && let Some(row) = rows.next()?
    {
        cells += row.labels.len();
        sample.push((row, rows.clone()));
    }
    Ok(sample)
}

fn describe(
    tex: &Rc<Tex>,
    environment: &Environment,
    number: usize,
) -> Result<(Heading, LatexRows), ReadError> {
    let raw = |range| RawRows { tex: tex.clone(), range };
    let mut specification = Specification::new(environment.specification, environment.has_decimals);
    let (mut rest, mut body) =
        (raw(environment.body.clone()), sample(raw(environment.body.clone()))?);
    specification.join_lone_signs(&body.iter().map(|(row, _)| &row.labels[..]).collect::<Vec<_>>());
    let mut head = environment.head.clone().map_or(Ok(Vec::new()), |head| sample(raw(head)))?;
    if head.is_empty() {
        let (names, skipped) = header::find(
            &body.iter().map(|(row, _)| row.cells(&specification)).collect::<Vec<_>>(),
        );
        if names.is_some() {
            head = body.drain(..skipped).collect();
            rest = head[skipped - 1].1.clone();
        }
    }
    let labels: Vec<_> =
        head.iter().map(|(row, _)| specification.join_labels(&row.labels)).collect();
    let named = labels.iter().map(Vec::len).max();
    let width = named
        .or(body.iter().map(|(row, _)| row.cells(&specification).len()).max())
        .filter(|_| !body.is_empty());
    let name: String = environment.label.chars().take(200).collect();
    let heading = header::heading(number, &name, &labels, width.unwrap_or(0));
    let head = head.iter().map(|(row, _)| row.cells(&specification)).collect();
    let rows = LatexRows {
        rest,
        specification,
        head,
        width: heading.columns.len(),
        other_header: None,
        titles: None,
    };
    Ok((heading, rows))
}

#[derive(Clone)]
struct LatexRows {
    rest: RawRows,
    specification: Specification,
    /// The rows of the header, to know them when they come again.
    head: Vec<Vec<String>>,
    width: usize,
    /// The line of a header with other names, under which the columns mean something else.
    other_header: Option<u64>,
    /// The line of the first title between rows.
    titles: Option<u64>,
}

impl Rows for LatexRows {
    fn next_row(&mut self) -> Result<Option<Row>, ReadError> {
        while let Some(raw) = self.rest.next()? {
            let mut texts = raw.cells(&self.specification);
            if self.head.contains(&texts) {
                self.other_header = self.other_header.filter(|_| !header::looks_like_names(&texts));
            } else if raw.is_title()
                || texts.len() == 1 && self.width > 1 && !values::is_number(&texts[0])
            {
                self.titles.get_or_insert(raw.line);
            } else {
                if header::looks_like_names(&texts) {
                    self.other_header = Some(raw.line);
                }
                // TeX leaves the last cells empty if a row ends early.
                while texts.len() > self.width && texts.pop_if(|last| last.is_empty()).is_some() {}
                texts.resize(texts.len().max(self.width), String::new());
                let mut row = Row::fitted(
                    Place::Line(raw.line),
                    texts.iter().map(|text| Cell::parse(text)).collect(),
                    self.width,
                );
                row.irregularity = self
                    .other_header
                    .map(|line| header::other_table(Place::Line(line)))
                    .or(row.irregularity);
                return Ok(Some(row));
            }
        }
        Ok(None)
    }

    fn notices(&self) -> Vec<String> {
        let notice =
            |line| format!("Titles and notes between the rows were skipped, from line {line}.");
        self.titles.map(notice).into_iter().collect()
    }
}
