//! The table on a sheet: its header, and its rows.

use std::rc::Rc;

use super::archive::Part;
use super::cells::{Shared, SheetCells, SheetRow};
use crate::table::notation::names::{self, Observable};
use crate::table::read::arrangement::HeaderLine;
use crate::table::read::cell::Cell;
use crate::table::read::error::ReadError;
use crate::table::read::formats::common::header;
use crate::table::read::table::{Column, Heading, Irregularity, Place, Row, Rows};
use crate::text::number::quoted;

const SAMPLE_BYTES: usize = 4_000_000;

#[derive(Clone)]
pub(super) struct SheetLayout {
    /// How many filled rows stand above the data.
    skipped: usize,
    /// The names, to know them when they come again.
    names: Vec<String>,
    /// For each column, whether it is in percent.
    is_percent: Vec<bool>,
}

fn texts(row: &SheetRow) -> Vec<String> {
    row.cells.iter().map(|(cell, _)| cell.text().into_owned()).collect()
}

impl SheetLayout {
    /// Nothing for an empty sheet.
    pub(super) fn find(
        mut cells: SheetCells,
        number: usize,
        name: &str,
        chosen: Option<HeaderLine>,
    ) -> Result<Option<(Heading, Self)>, ReadError> {
        let (mut sample, mut bytes, mut above) = (Vec::new(), 0, 0);
        while (sample.len() < header::SAMPLE_ROWS && bytes < SAMPLE_BYTES)
            && let Some(row) = cells.next_row()?
        {
            if matches!(chosen, Some(HeaderLine::At(line)) if row.number < line) {
                above += 1;
                continue;
            }
            bytes += row.cells.iter().map(|(cell, _)| cell.size()).sum::<usize>();
            sample.push(row);
        }
        let texts: Vec<_> = sample.iter().map(texts).collect();
        let (names, skipped) = match chosen {
            None => header::find(&texts),
            Some(HeaderLine::At(_)) if !texts.is_empty() => {
                (Some(0), header::end_below_first(&texts))
            }
            Some(_) => (None, 0),
        };
        let labels = names.map_or(Vec::new(), |names| {
            let has_row_above =
                names > 0 && sample[names - 1].number.saturating_add(1) == sample[names].number;
            header::infer_spans(&texts[names - usize::from(has_row_above)..skipped], has_row_above)
        });
        // A sheet that ends above the chosen header keeps its place in the list of tables.
        let width = texts[names.unwrap_or(skipped)..].iter().map(Vec::len).max();
        let Some(width) = width.or((above > 0).then_some(0)) else {
            return Ok(None);
        };
        let mut heading = header::heading(number, name, &labels, width);
        let line = names.map_or(HeaderLine::None, |names| HeaderLine::At(sample[names].number));
        heading.arrangement.header = Some(line);
        let has_number = |row: &SheetRow| row.cells.iter().any(|(cell, _)| cell.number().is_some());
        if let Some(names) = names.filter(|&names| sample[..names].iter().any(has_number)) {
            let row = sample[names].number;
            heading
                .notices
                .push(format!("The header is row {row}. The numbers above it are not read."));
        }
        let is_percent = |index: usize| {
            let numbers = sample[skipped..]
                .iter()
                .filter_map(|row| row.cells.get(index))
                .filter(|(cell, _)| cell.number().is_some());
            numbers.clone().any(|&(_, is_percent)| is_percent)
                && 2 * numbers.clone().filter(|(_, is_percent)| *is_percent).count()
                    >= numbers.count()
        };
        let is_percent: Vec<_> = (0..width).map(is_percent).collect();
        for (column, _) in
            heading.columns.iter_mut().zip(&is_percent).filter(|(_, is_percent)| **is_percent)
        {
            column.unit = "%".into();
        }
        heading.notices.extend(unlike_formats(&heading.columns, &is_percent));
        let names = names.map(|names| texts[names].clone()).unwrap_or_default();
        Ok(Some((heading, Self { skipped: above + skipped, names, is_percent })))
    }

    pub(super) fn open(&self, part: &Part, shared: Rc<Shared>) -> Result<Box<dyn Rows>, ReadError> {
        let mut cells = SheetCells::new(part, shared)?;
        for _ in 0..self.skipped {
            cells.next_row()?;
        }
        Ok(Box::new(SheetRows { cells, layout: self.clone(), other_header: None }))
    }
}

/// Beside a degree that shows as 4.2%, an error of 0.014 may be meant as 1.4 %.
fn unlike_formats(columns: &[Column], is_percent: &[bool]) -> Option<String> {
    let is_ratio = |column: &&Column| {
        use Observable::{Degree, Q, QOverI, Sigma, U, UOverI};
        let meaning = names::interpret(&column.name).0;
        meaning.is_some_and(|meaning| {
            matches!(meaning.quantity, Degree | Q | U | QOverI | UOverI | Sigma)
        })
    };
    let formatted = columns.iter().zip(is_percent).filter(|(_, is_percent)| **is_percent);
    let formatted = formatted.map(|(column, _)| column).find(is_ratio)?;
    let has_no_unit =
        |column: &&Column| column.unit.is_empty() && names::interpret(&column.name).1.is_none();
    let plain = columns.iter().filter(has_no_unit).find(is_ratio)?;
    Some(format!(
        "{} has the percent format, but {} has not, and is read as it stands. If it holds fractions, give it that format too.",
        quoted(&formatted.name),
        quoted(&plain.name)
    ))
}

struct SheetRows {
    cells: SheetCells,
    layout: SheetLayout,
    /// The row of a header with other names, under which the columns mean something else.
    other_header: Option<u64>,
}

impl SheetRows {
    fn fit(&self, SheetRow { number, mut cells }: SheetRow) -> Row {
        let width = self.layout.is_percent.len();
        let beyond = cells.split_off(width.min(cells.len()));
        let beyond: Vec<_> =
            beyond.iter().map(|(cell, _)| cell.text()).filter(|text| !text.is_empty()).collect();
        let mut irregularity = (!beyond.is_empty()).then(|| Irregularity::Remark(beyond.join(" ")));
        cells.resize(width, (Cell::EMPTY, false));
        let in_its_column = |((cell, is_percent), &is_in_percent): ((Cell, bool), &bool)| {
            if is_percent && !is_in_percent {
                return Cell::Text(format!("{}%", cell.text()));
            }
            if is_in_percent
                && !is_percent
                && cell.number().is_some_and(|value| value != 0.0 && value.abs() <= 1.0)
            {
                irregularity = Some(Irregularity::Garbled(format!(
                    "{} stands in a column of percentages without their format, and may be a fraction.",
                    cell.text()
                )));
            }
            cell
        };
        let cells = cells.into_iter().zip(&self.layout.is_percent).map(in_its_column).collect();
        Row {
            place: Place::Row(number),
            cells,
            irregularity: self
                .other_header
                .map(|row| header::other_table(Place::Row(row)))
                .or(irregularity),
        }
    }
}

impl Rows for SheetRows {
    fn next_row(&mut self) -> Result<Option<Row>, ReadError> {
        while let Some(row) = self.cells.next_row()? {
            if row.cells.iter().all(|(cell, _)| cell.number().is_none()) {
                let texts = texts(&row);
                if texts == self.layout.names {
                    self.other_header = None;
                    continue;
                } else if header::looks_like_names(&texts) {
                    self.other_header = Some(row.number);
                }
            }
            return Ok(Some(self.fit(row)));
        }
        Ok(None)
    }

    fn notices(&self) -> Vec<String> {
        let notice = |row| {
            format!(
                "The workbook holds no result for a formula in row {row}. Open it in a spreadsheet program and save it."
            )
        };
        self.cells.first_bare_formula.map(notice).into_iter().collect()
    }
}
