//! Streams a table's rows, in constant memory.

use std::collections::VecDeque;

use super::header::TextLayout;
use super::shifted::{Habits, Shift};
use super::split::{Quoting, Separator, Splitter};
use super::{comments, rejoin};
use crate::table::notation::names::{self, Meaning};
use crate::table::notation::values;
use crate::table::read::cell::{Cell, Number};
use crate::table::read::error::ReadError;
use crate::table::read::lines::{Line, Lines, MAX_LINE_BYTES};
use crate::table::read::table::{Column, Irregularity, Place, Row, Rows};

/// A quoted cell may run over this many lines.
const MAX_CELL_LINES: usize = 100;
const SHIFTED: &str = "If its name holds a blank and its last cell is empty, put the name in quotes and write - for that cell.";

pub(super) struct TextRows {
    lines: Lines,
    /// Lines read ahead.
    pending: VecDeque<Line>,
    layout: TextLayout,
    splitter: Splitter,
    /// One for each column.
    meanings: Vec<Option<Meaning>>,
    /// The line of a header with other names, under which the columns mean something else.
    other_header: Option<u64>,
    /// The first commented line that is shaped like a row, and how many there are.
    commented_rows: Option<(u64, u64)>,
    /// The user chose the header, and no row has come yet. Other names here do not replace it.
    is_below_chosen_header: bool,
    habits: Habits,
    /// The first line whose cells may have moved, though it is read as it stands.
    doubtful_line: Option<u64>,
}

impl Rows for TextRows {
    fn next_row(&mut self) -> Result<Option<Row>, ReadError> {
        while let Some(mut line) = self.next_line()? {
            if comments::is_filler(&line.text) {
                continue;
            }
            if comments::comment_beside(&line.text, &self.layout.separator).is_some() {
                self.skip_comment(&line);
                continue;
            }
            let cells = match self.complete_quoted_cell(&mut line)? {
                Quoting::Closed => self.splitter.split(&line.text),
                Quoting::Open | Quoting::Broken => self.splitter.split_literally(&line.text),
            };
            if !self.is_header(&cells, line.number) {
                return Ok(Some(self.fit(&line, cells)));
            }
        }
        Ok(None)
    }

    fn notices(&self) -> Vec<String> {
        let commented = self.commented_rows.map(|(line, count)| {
            format!("Comments that look like rows were skipped: {count}, from line {line}.")
        });
        let doubtful =
            self.doubtful_line.map(|line| format!("Line {line} is read as it stands. {SHIFTED}"));
        self.lines.notices().into_iter().chain(commented).chain(doubtful).collect()
    }
}

impl TextRows {
    /// `head` holds the lines that the layout was judged from, and `lines` the rest.
    pub(super) fn new(
        mut head: Vec<Line>,
        lines: Lines,
        layout: TextLayout,
        is_header_chosen: bool,
    ) -> Self {
        let mut rows = Self {
            lines,
            pending: head.split_off(layout.first_row).into(),
            splitter: Splitter::new(layout.separator.clone()),
            meanings: layout
                .columns
                .iter()
                .map(|column| names::interpret(&column.name).0)
                .collect(),
            layout,
            other_header: None,
            commented_rows: None,
            is_below_chosen_header: is_header_chosen,
            habits: Habits::default(),
            doubtful_line: None,
        };
        if rows.layout.separator == Separator::Blanks {
            let is_row = |line: &&Line| {
                comments::comment(&line.text).is_none() && !comments::is_filler(&line.text)
            };
            let cells = rows.pending.iter().filter(is_row).map(|line| {
                let mut cells = rows.splitter.split(&line.text);
                rejoin::all(&mut cells, &rows.meanings);
                cells
            });
            rows.habits = Habits::new(cells, rows.meanings.len());
        }
        rows
    }

    fn columns(&self) -> &[Column] {
        &self.layout.columns
    }

    fn next_line(&mut self) -> Result<Option<Line>, ReadError> {
        self.pending.pop_front().map_or_else(|| self.lines.next(), |line| Ok(Some(line)))
    }

    fn skip_comment(&mut self, line: &Line) {
        let cells = self.splitter.split(&comments::uncommented(&line.text, &self.layout.separator));
        if cells.len() != self.columns().len() {
            return;
        }
        // Prose may mention P and PA, so only the header's own names count here.
        let is_own_name =
            |text: &String| self.columns().iter().any(|column| column.name == text.trim());
        if cells.iter().all(is_own_name) {
            self.is_header(&cells, line.number);
        } else if cells.iter().filter(|text| values::is_number(text)).count() > 1 {
            self.commented_rows.get_or_insert((line.number, 0)).1 += 1;
        }
    }

    /// Appends the lines that a quoted cell runs over. A stray quote takes no other row with it.
    fn complete_quoted_cell(&mut self, line: &mut Line) -> Result<Quoting, ReadError> {
        let quoting = self.splitter.quoting(&line.text);
        if quoting != Quoting::Open {
            return Ok(quoting);
        }
        let mut joined = line.text.clone();
        let mut taken = Vec::new();
        while (taken.len() < MAX_CELL_LINES && joined.len() < MAX_LINE_BYTES)
            && let Some(next) = self.next_line()?
        {
            joined += "\n";
            joined += &next.text;
            let quoting = if next.text.contains('"') {
                self.splitter.quoting(&joined)
            } else {
                Quoting::Open
            };
            taken.push(next);
            match quoting {
                Quoting::Open => {}
                Quoting::Closed if self.is_one_row(&joined) => {
                    line.text = joined;
                    return Ok(Quoting::Closed);
                }
                Quoting::Closed | Quoting::Broken => break,
            }
        }
        taken.into_iter().rev().for_each(|line| self.pending.push_front(line));
        Ok(Quoting::Open)
    }

    /// Between two lines that are each a whole row, a `"` alone in its cell is a ditto mark.
    fn is_one_row(&mut self, lines: &str) -> bool {
        let (width, found) = (self.columns().len(), self.splitter.split(lines).len());
        let rows: Vec<_> = lines.lines().map(|line| self.splitter.split_literally(line)).collect();
        let is_whole = |cells: &Vec<String>| {
            cells.len() == width && cells.iter().any(|text| values::is_number(text))
        };
        let has_ditto = |cells: &Vec<String>| cells.iter().any(|text| text.trim() == "\"");
        match rows.iter().all(is_whole) {
            true => found == width && !(has_ditto(&rows[0]) && has_ditto(&rows[rows.len() - 1])),
            false => {
                found == width || found < width && !is_whole(&rows[0]) && rows[0].len() == found
            }
        }
    }

    /// Knows the header when it comes again, and takes note of a different one.
    fn is_header(&mut self, cells: &[String], line: u64) -> bool {
        let letters = |cells: &[String]| cells.concat().replace(char::is_whitespace, "");
        if cells.iter().any(|text| values::is_number(text))
            && self.layout.header.iter().all(|row| row != cells)
        {
            self.is_below_chosen_header = false;
            return false;
        }
        if let Some(index) =
            self.layout.header.iter().position(|row| letters(row) == letters(cells))
        {
            self.other_header = self.other_header.filter(|_| index > 0);
            return true;
        }
        let known = cells.iter().filter(|name| names::interpret(name).0.is_some()).count();
        let has_gaps = cells.iter().skip(1).any(|text| values::is_missing(text));
        // A remark of many words may mention P and PA too.
        if known > 1 && 4 * known >= cells.len().min(8) && !has_gaps && !self.is_below_chosen_header
        {
            self.other_header = Some(line);
        }
        false
    }

    /// Gives the row one cell for each column, and keeps any surplus in its irregularity.
    fn fit(&mut self, line: &Line, mut cells: Vec<String>) -> Row {
        let mut shift = Shift::Unlikely;
        if self.layout.separator == Separator::Blanks {
            rejoin::all(&mut cells, &self.meanings);
            if !line.text.contains('"') {
                shift = self.habits.shift(&cells);
            }
        }
        if shift == Shift::Possible {
            self.doubtful_line.get_or_insert(line.number);
        }
        let (found, width) = (cells.len(), self.columns().len());
        let surplus = cells.split_off(width.min(found)).join(" ");
        cells.resize(width, String::new());
        let uneven = format!("The row has {found} cells where the header has {width}");
        let irregularity = if let Some(header) = self.other_header {
            Some(Irregularity::Garbled(format!(
                "Line {header} starts a table with other columns: give it a file of its own."
            )))
        } else if self.splitter.is_out_of_line(&line.text) {
            Some(Irregularity::out_of_line(&line.text))
        } else if shift == Shift::Likely {
            Some(Irregularity::Garbled(format!(
                "The cells seem to stand in the wrong columns. {SHIFTED}"
            )))
        } else if surplus.starts_with('#') {
            Some(Irregularity::Remark(surplus))
        } else if !surplus.trim().is_empty() {
            Some(Irregularity::Garbled(format!("{uneven}; left over: {surplus}")))
        } else if found < width
            && matches!(self.layout.separator, Separator::Blanks | Separator::Tabs)
        {
            Some(Irregularity::Garbled(format!(
                "{uneven}, and blanks do not show which are missing."
            )))
        } else {
            (found < width).then_some(Irregularity::Short(found))
        };
        Row {
            place: Place::Line(line.number),
            cells: cells.into_iter().map(typed).collect(),
            irregularity,
        }
    }
}

/// The cell keeps its spelling, blanks included. One with a unit or an error in it stays text.
fn typed(text: String) -> Cell {
    match values::bare_value(&text) {
        Some(value) => Cell::Number(Number::Written(value, text)),
        None if values::is_missing(&text) => Cell::Missing(text),
        None => Cell::Text(text),
    }
}
