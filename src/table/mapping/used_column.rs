//! A column in use, and the cells in it that hold no measurement.

use super::column::LimitFlag;
use super::sample::Sample;
use super::{cells, limits};
use crate::key::Key;
use crate::table::notation::values;
use crate::table::read::Row;
use crate::text::number::{self, quoted};
use crate::unit::Scale;

/// Catalogues put the negatives of these in place of a missing value, and the numbers themselves
/// where no true value is so large.
const PLACEHOLDERS: [f64; 8] = [999.0, 999.9, 999.99, 999.999, 9999.0, 9999.9, 9999.99, 99999.0];
/// These could also be true values of an angle or of Q and U.
const SMALL_PLACEHOLDERS: [f64; 4] = [-99.0, -99.9, -99.99, -99.999];

#[derive(Clone, Debug)]
pub(crate) struct UsedColumn {
    pub(crate) key: Key,
    pub(crate) index: usize,
    pub(crate) title: String,
    pub(crate) factor: f64,
    /// The columns that mark a value as a limit, with their titles.
    limit_flags: Vec<(LimitFlag, String)>,
    /// It is an error, and stands behind the values in their column.
    follows_value: bool,
}

impl UsedColumn {
    pub(super) fn new(sample: &Sample, key: Key, index: usize, factor: f64) -> Self {
        let column = &sample.columns[index];
        let follows_value = key.error_of().is_some() && column.holds_errors;
        let title = sample.title(index) + if follows_value { "'s error" } else { "" };
        let flags = column.limit_flags.iter().filter(|_| !follows_value);
        let limit_flags = flags.map(|&flag| (flag, sample.title(flag.index))).collect();
        Self { key, index, title, factor, limit_flags, follows_value }
    }

    /// Its cell as text, or its part of a value with an error.
    pub(super) fn text(&self, row: &Row) -> String {
        let text = row.cells[self.index].text();
        match values::with_error(&text) {
            Some([_, error]) if self.follows_value => error,
            Some([value, _]) if self.key.error_of().is_none() => value,
            None if self.follows_value => String::new(),
            _ => text.trim().into(),
        }
    }

    /// The number in the plan's unit, or none if it is missing. The error is a whole sentence.
    pub(super) fn number(&self, row: &Row, unit: Scale) -> Result<Option<f64>, String> {
        let converted = |value: f64| match self.factor {
            _ if self.is_placeholder(value, unit) => None,
            1.0 => Some(value),
            factor => Some(number::tidied(value * factor)),
        };
        // In counts a comma sets off thousands, which only the spelling shows.
        if let Some(value) =
            row.cells[self.index].number().filter(|_| !self.follows_value && !self.is_count())
        {
            return Ok(converted(value));
        }
        let text = self.text(row);
        if values::is_missing(&text) {
            return Ok(None);
        }
        let value = number::parse_input(self.key, &text, unit)
            .map_err(|error| self.explain(error.cause()))?;
        // A unit in the cell itself has been honoured already.
        let has_own_unit = number::parse(&text).is_err();
        let is_placeholder =
            values::value(&text).is_some_and(|value| self.is_placeholder(value, unit));
        Ok(if has_own_unit { Some(value).filter(|_| !is_placeholder) } else { converted(value) })
    }

    pub(super) fn is_count(&self) -> bool {
        matches!(self.key, Key::Counts | Key::Background)
    }

    fn is_placeholder(&self, value: f64, unit: Scale) -> bool {
        let is_ratio = self.key.takes_unit() && unit != Scale::Flux;
        let is_bounded = (is_ratio || self.key.is_angle()) && self.factor >= 1.0;
        // An intensity or an error cannot be negative, and q or u not so far.
        let is_signed = matches!(self.key, Key::StokesQ | Key::StokesU)
            || self.key.is_angle()
            || !is_bounded && matches!(self.key, Key::Q | Key::U);
        PLACEHOLDERS.contains(&-value)
            || is_bounded && PLACEHOLDERS.contains(&value)
            || !is_signed && SMALL_PLACEHOLDERS.contains(&value)
            || is_bounded
                && self.key.error_of().is_some()
                && SMALL_PLACEHOLDERS[1..].contains(&-value)
    }

    pub(super) fn explain(&self, cause: &str) -> String {
        format!("{} {cause}.", self.title)
    }

    pub(super) fn missing(&self, row: &Row) -> String {
        match self.text(row).as_str() {
            "" => self.explain("is missing"),
            text => self.explain(&format!("is missing ({text})")),
        }
    }

    /// Says so if the row gives only a limit.
    pub(super) fn limit(&self, row: &Row) -> Option<String> {
        let cause = "is a limit, not a measurement";
        if !self.follows_value && limits::has_sign(&row.cells[self.index]) {
            return Some(self.explain(cause));
        }
        let (_, flag) = self.limit_flags.iter().find(|(flag, _)| flag.is_set(row))?;
        Some(self.explain(&format!("{cause}, says {flag}")))
    }

    /// Says so if the cell is such as 1,234 in a table whose decimal mark is the other one.
    pub(super) fn ambiguity(&self, row: &Row, decimal: char) -> Option<String> {
        let text = cells::is_written(&row.cells[self.index]).then(|| self.text(row))?;
        let mark = values::doubtful_mark(&text)?;
        (mark != decimal && !(mark == ',' && self.is_count())).then(|| {
            self.explain(&format!(
                "is ambiguous: {} may mark thousands, since other cells have the decimal mark “{decimal}”",
                quoted(&text)
            ))
        })
    }

    pub(super) fn remark_on_angle(&self, angle: Option<f64>) -> Option<String> {
        let cause = match angle {
            None => "is missing, so there are no results for the angle".into(),
            Some(angle) if angle.abs() > 360.0 => {
                "lies beyond 360°, and is taken modulo 180°".into()
            }
            Some(angle) if SMALL_PLACEHOLDERS.contains(&angle) => {
                format!("is taken as an angle, but {angle} often means “missing”")
            }
            Some(_) => return None,
        };
        Some(self.explain(&cause))
    }
}
