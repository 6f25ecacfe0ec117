//! The cells of a sheet, row by row.

use std::collections::BTreeMap;
use std::rc::Rc;

use super::archive::{Part, WHAT};
use super::style::{self, NumberFormat};
use crate::table::read::bytes::xml::{Element, Xml};
use crate::table::read::cell::{Cell, Number};
use crate::table::read::contents::check_width;
use crate::table::read::error::ReadError;
use crate::table::read::lines::MAX_LINE_BYTES;
use crate::table::read::table::MAX_COLUMNS;

const MAX_STRINGS_BYTES: usize = 50_000_000;

/// What the cells of all sheets refer to.
#[derive(Default)]
pub(super) struct Shared {
    /// The workbook's texts, end to end, and where each one ends.
    strings: String,
    ends: Vec<u32>,
    pub(super) styles: Vec<NumberFormat>,
    pub(super) counts_from_1904: bool,
    /// The formulas were not calculated before saving. XlsxWriter then saves 0 as each result.
    pub(super) is_uncalculated: bool,
}

impl Shared {
    pub(super) fn read_strings(&mut self, mut xml: Xml) -> Result<(), ReadError> {
        while let Some(item) = xml.find(&Element::document(), "si")? {
            self.strings += &rich_text(&mut xml, &item)?;
            self.ends.push(self.strings.len() as u32);
            if self.strings.len() + size_of_val(&self.ends[..]) > MAX_STRINGS_BYTES {
                return Err(ReadError::too_large("The text in the workbook", MAX_STRINGS_BYTES));
            }
        }
        Ok(())
    }

    fn string(&self, index: usize) -> Option<&str> {
        let end = *self.ends.get(index)?;
        let start = index.checked_sub(1).map_or(0, |before| self.ends[before]);
        Some(&self.strings[start as usize..end as usize])
    }
}

/// Joins the runs of a text, without any guide to its pronunciation.
fn rich_text(xml: &mut Xml, item: &Element) -> Result<String, ReadError> {
    let mut text = String::new();
    while let Some(element) = xml.next_in(item)? {
        match element.name() {
            "t" => text += &xml.text(&element)?,
            "rPh" => _ = xml.text(&element)?,
            _ => {}
        }
        if text.len() > MAX_LINE_BYTES {
            return Err(ReadError::too_large("A cell of the workbook", MAX_LINE_BYTES));
        }
    }
    Ok(text.replace("_x000D_", ""))
}

pub(super) struct SheetRow {
    pub(super) number: u64,
    /// Up to the last one that is filled. A percentage is the number shown, and is marked.
    pub(super) cells: Vec<(Cell, bool)>,
}

pub(super) struct SheetCells {
    xml: Xml,
    shared: Rc<Shared>,
    last_row: u64,
    /// The first row with a formula whose result was not saved.
    pub(super) first_bare_formula: Option<u64>,
    /// By column: the last row that an array formula fills. Only its first cell holds the formula.
    arrays: BTreeMap<usize, u64>,
}

impl SheetCells {
    pub(super) fn new(part: &Part, shared: Rc<Shared>) -> Result<Self, ReadError> {
        Ok(Self {
            xml: part.xml()?,
            shared,
            last_row: 0,
            first_bare_formula: None,
            arrays: BTreeMap::new(),
        })
    }

    /// The next that is not empty.
    pub(super) fn next_row(&mut self) -> Result<Option<SheetRow>, ReadError> {
        while let Some(row) = self.xml.find(&Element::document(), "row")? {
            let number = row.attribute("r").parse().unwrap_or(self.last_row.saturating_add(1));
            self.last_row = number;
            let (mut cells, mut next_column, mut bytes) = (Vec::new(), 0_usize, 0);
            while let Some(element) = self.xml.find(&row, "c")? {
                let column = column_index(&element.attribute("r")).unwrap_or(next_column);
                next_column = column.saturating_add(1);
                let cell = self.cell(&element, column)?;
                if cell.0 == Cell::EMPTY {
                    continue;
                }
                check_width(next_column)?;
                bytes += cell.0.size();
                if bytes > MAX_LINE_BYTES {
                    return Err(ReadError::too_large(
                        &format!("Row {number} of the sheet"),
                        MAX_LINE_BYTES,
                    ));
                }
                cells.resize(cells.len().max(next_column), (Cell::EMPTY, false));
                cells[column] = cell;
            }
            if !cells.is_empty() {
                return Ok(Some(SheetRow { number, cells }));
            }
        }
        Ok(None)
    }

    fn cell(&mut self, cell: &Element, column: usize) -> Result<(Cell, bool), ReadError> {
        let (mut value, mut formula) = (String::new(), None);
        while let Some(element) = self.xml.next_in(cell)? {
            match element.name() {
                "v" => value = self.xml.text(&element)?,
                "is" => value = rich_text(&mut self.xml, &element)?,
                "f" => {
                    _ = self.note_array(&element, column);
                    formula = Some(self.xml.text(&element)?);
                }
                _ => {}
            }
        }
        let kind = cell.attribute("t");
        let is_in_array = self.arrays.get(&column).is_some_and(|&last| self.last_row <= last);
        let cell = match (kind.as_str(), formula.or(is_in_array.then(String::new))) {
            ("" | "n", Some(formula))
                if value.is_empty() || value == "0" && self.shared.is_uncalculated =>
            {
                self.first_bare_formula.get_or_insert(self.last_row);
                Cell::Text(format!("={formula}"))
            }
            _ if value.is_empty() => Cell::EMPTY,
            ("" | "n", _) => {
                return Ok(self.number(&value, cell.attribute("s").parse().unwrap_or(0)));
            }
            ("s", _) => {
                let text = value.trim().parse().ok().and_then(|index| self.shared.string(index));
                let lost = || {
                    ReadError::damaged(
                        WHAT,
                        &format!("row {} refers to a text that it lacks", self.last_row),
                    )
                };
                Cell::string(text.ok_or_else(lost)?)
            }
            ("b", _) => Cell::string(if value == "0" { "False" } else { "True" }),
            _ => Cell::string(&value),
        };
        Ok((cell, false))
    }

    /// Takes note of `<f t="array" ref="B2:C9">`.
    fn note_array(&mut self, formula: &Element, column: usize) -> Option<()> {
        let range = Some(formula.attribute("ref")).filter(|_| formula.attribute("t") == "array")?;
        let (_, end) = range.split_once(':')?;
        let last_row = end.trim_start_matches(char::is_alphabetic).parse().ok()?;
        let columns = column..=column_index(end)?.min(MAX_COLUMNS);
        self.arrays.extend(columns.map(|column| (column, last_row)));
        Some(())
    }

    fn number(&self, text: &str, style: usize) -> (Cell, bool) {
        let Some(value) = Cell::parse(text).number() else { return (Cell::parse(text), false) };
        let plain = || {
            text.parse().map_or(Cell::double(value), |integer: i64| {
                Cell::Number(Number::Integer(integer.into()))
            })
        };
        match self.shared.styles.get(style) {
            Some(NumberFormat::Percent) => (Cell::scaled(100.0 * value), true),
            Some(&style @ (NumberFormat::Date | NumberFormat::Time)) => (
                style::moment(value, style, self.shared.counts_from_1904)
                    .map_or_else(plain, Cell::Text),
                false,
            ),
            _ => (plain(), false),
        }
    }
}

/// Of a reference such as `AB12`, from 0.
fn column_index(reference: &str) -> Option<usize> {
    let letters = reference.bytes().take_while(u8::is_ascii_uppercase).take(5);
    letters
        .fold(0_usize, |number, letter| number * 26 + usize::from(letter - b'A') + 1)
        .checked_sub(1)
}
