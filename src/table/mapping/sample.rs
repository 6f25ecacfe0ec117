//! A table's columns and first rows, and how users and messages refer to the columns.

use super::column::ColumnMeaning;
use super::pipelines::Pipeline;
use super::{cells, meanings};
use crate::key::Key;
use crate::table::message::{Message, Remedy};
use crate::table::notation::names::Observable;
use crate::table::notation::units::StatedUnit;
use crate::table::notation::{affixes, intensities};
use crate::table::read::{Arrangement, Cell, HeaderLine, Heading, Row};
use crate::text::number::{self, quoted};

const MAX_LISTED_COLUMNS: usize = 60;
const MAX_LISTED_RIVALS: usize = 10;

#[derive(Clone, Debug)]
pub(crate) struct Sample {
    pub(crate) heading: Heading,
    pub(crate) columns: Vec<ColumnMeaning>,
    pub(crate) rows: Vec<Row>,
    /// The table has no further rows.
    pub(crate) is_whole: bool,
    pub(super) pipeline: Option<&'static Pipeline>,
}

impl Sample {
    pub(crate) fn new(heading: Heading, rows: Vec<Row>, is_whole: bool) -> Self {
        let pipeline = Pipeline::of(&heading.columns);
        let columns = meanings::columns(&heading, &rows, pipeline);
        Self { heading, columns, rows, is_whole, pipeline }
    }

    pub(crate) fn cells(&self, index: usize) -> impl Iterator<Item = &Cell> {
        self.rows.iter().map(move |row| &row.cells[index])
    }

    pub(super) fn numbers(&self, index: usize) -> impl Iterator<Item = f64> {
        self.cells(index).filter_map(cells::value)
    }

    /// The numbers in these columns, for each row that has them all.
    pub(super) fn tuples<const N: usize>(
        &self,
        columns: [usize; N],
    ) -> impl Iterator<Item = [f64; N]> {
        let values = move |row: &Row| {
            columns.map(|index| cells::value(&row.cells[index]).unwrap_or(f64::NAN))
        };
        self.rows.iter().map(values).filter(|values| values.iter().all(|value| value.is_finite()))
    }

    /// How far rounding may have moved the values. Some cells may have lost their last zeros.
    pub(super) fn rounding(&self, index: usize) -> f64 {
        let numbers = self.cells(index).filter(|cell| cells::value(cell).is_some());
        numbers.map(cells::rounding).fold(f64::INFINITY, f64::min)
    }

    /// A column by its name, in any case and with or without its unit, or by its number.
    pub(crate) fn find(&self, wanted: &str) -> Result<usize, Message> {
        let wanted = wanted.trim();
        let stem =
            |name: &'_ str| name.split(['[', '(']).next().unwrap_or(name).trim().to_lowercase();
        let tests = [
            &(|_, name: &str| name == wanted) as &dyn Fn(usize, &str) -> bool,
            &|index, _| wanted.parse() == Ok(index + 1),
            &|_, name| name.to_lowercase() == wanted.to_lowercase(),
            &|_, name| stem(name) == wanted.to_lowercase(),
        ];
        for test in tests {
            let found: Vec<usize> = (0..self.columns.len())
                .filter(|&index| test(index, &self.columns[index].name))
                .collect();
            match found[..] {
                [] => {}
                [index] => return Ok(index),
                _ => {
                    let text =
                        format!("{} could be {}.", quoted(wanted), self.alternatives(&found));
                    return Err(Message::new(text + " Choose one by its number."));
                }
            }
        }
        Err(Message::new(format!("There is no column {}. {}", quoted(wanted), self.listing())))
    }

    /// The column's unit as astropy spells it, if it has one.
    pub(crate) fn unit_symbol(&self, index: usize) -> String {
        match &self.columns[index].unit {
            Some(StatedUnit::Ratio(0.01)) => "%".into(),
            Some(StatedUnit::Ratio(1.0)) | None => String::new(),
            Some(StatedUnit::Ratio(size)) => number::exact(*size),
            Some(StatedUnit::Angle(1.0)) => "deg".into(),
            Some(StatedUnit::Angle(size)) if *size == 1_f64.to_degrees() => "rad".into(),
            Some(StatedUnit::Angle(size)) => format!("{} deg", number::exact(*size)),
            Some(StatedUnit::Other(text)) => text.clone(),
        }
    }

    /// Whether polcalc wrote the table, with each row's inputs.
    #[cfg(feature = "app")]
    pub(crate) fn has_record(&self) -> bool {
        self.columns.iter().any(|column| {
            column.is_result && super::record::result_name(&column.name) == super::record::INPUTS
        })
    }

    /// Says which header and separator were taken, where the user can choose others.
    pub(crate) fn arrangement(&self) -> Option<Message> {
        let Arrangement { separator, header } = self.heading.arrangement;
        let header = match header? {
            HeaderLine::At(line) => format!("The header is taken from line {line}"),
            HeaderLine::None => "No line is taken as the header".into(),
        };
        let separator =
            separator.map(|it| format!(", and the separator is “{it}”")).unwrap_or_default();
        Some(Message::settled_by(
            format!("{header}{separator}. That may be wrong."),
            Remedy::Arrangement,
        ))
    }

    /// The factor that brings the column `index` to the unit of `target`, if both state one.
    pub(super) fn conversion(&self, index: usize, target: usize) -> Option<f64> {
        intensities::conversion(
            self.columns[index].unit.as_ref()?,
            self.columns[target].unit.as_ref()?,
        )
    }

    /// A column which shows that the light is circularly polarized too.
    pub(super) fn circular_part(&self) -> Option<usize> {
        const NAMES: [&str; 11] = [
            "s3",
            "s₃",
            "stokes3",
            "stokesv",
            "normalizeds3",
            "normaliseds3",
            "s3s0",
            "vi",
            "docp",
            "dcp",
            "pc",
        ];
        let has_q = self
            .columns
            .iter()
            .any(|column| column.is(Observable::Q) || column.is(Observable::QOverI));
        let is_circular = |&index: &usize| {
            let (column, declared) = (&self.columns[index], &self.heading.columns[index]);
            let (stem, words) = (
                affixes::stem(&column.name),
                format!("{} {}", column.name, declared.description).to_lowercase(),
            );
            // Without Q, V is a magnitude.
            let is_named = NAMES.contains(&stem.as_str()) || stem == "v" && has_q;
            (is_named || words.contains("circ") || words.contains("elliptic"))
                && !column.is_error()
                && !column.is_total
                && self.numbers(index).any(|value| value != 0.0)
        };
        (0..self.columns.len()).find(is_circular)
    }

    /// The column that holds the error of this one.
    pub(super) fn error_of(&self, index: usize) -> Option<usize> {
        self.columns.iter().position(|error| error.error_of == Some(index) && error.has_numbers)
    }

    /// Whether the table gives an error for the column, beside it or in its cells.
    pub(super) fn has_error(&self, index: usize) -> bool {
        self.columns[index].holds_errors || self.error_of(index).is_some()
    }

    fn is_unique(&self, index: usize) -> bool {
        let name = &self.columns[index].name;
        !name.is_empty() && self.columns.iter().filter(|column| column.name == *name).count() == 1
    }

    /// How a message names a column.
    pub(crate) fn title(&self, index: usize) -> String {
        match self.columns[index].name.as_str() {
            name if self.is_unique(index) => name.into(),
            "" => format!("column {}", index + 1),
            name => format!("{name} (column {})", index + 1),
        }
    }

    /// The remedy of taking an input from this column.
    pub(super) fn take(&self, key: Key, index: usize) -> Remedy {
        let name = &self.columns[index].name;
        let is_usable = self.is_unique(index) && !name.contains(['\'', '\n']) && name != "none";
        Remedy::Column(key, if is_usable { name.clone() } else { (index + 1).to_string() })
    }

    pub(super) fn alternatives(&self, rivals: &[usize]) -> String {
        let titles: Vec<_> =
            rivals.iter().take(MAX_LISTED_RIVALS).map(|&index| self.title(index)).collect();
        titles.join(" or ")
    }

    /// Columns without names are shown by their first cells.
    pub(super) fn listing(&self) -> String {
        let entry = |index: usize| match self.cells(index).next() {
            Some(cell) if !self.heading.has_names => {
                format!("{}={}", index + 1, quoted(&cell.text()))
            }
            _ => quoted(&self.columns[index].name),
        };
        let entries: Vec<_> = (0..self.columns.len().min(MAX_LISTED_COLUMNS)).map(entry).collect();
        let lead = if self.heading.has_names { "The columns are" } else { "The first row holds" };
        let more = if self.columns.len() > MAX_LISTED_COLUMNS { " and more" } else { "" };
        format!("{lead} {}{more}.", entries.join(", "))
    }
}

pub(super) fn median(values: impl Iterator<Item = f64>) -> Option<f64> {
    let mut values: Vec<f64> = values.filter(|value| value.is_finite()).collect();
    values.sort_by(f64::total_cmp);
    values.get(values.len() / 2).copied()
}
