//! One object for each row: its place, its own cells, and the results.

use super::frame::Frame;
use super::names;
use crate::engine::results::{Field, Value};
use crate::table::outcome::Outcome;
use crate::table::read::Row;
use crate::unit::Quantity;

pub(crate) struct Json {
    names: Vec<String>,
    fields: Vec<Field>,
}

impl Json {
    pub(super) fn new(frame: &Frame) -> Self {
        let names: Vec<_> = frame.columns.iter().map(|column| column.name.clone()).collect();
        Self { names: names::distinct(&names), fields: frame.fields() }
    }

    pub(super) fn row(&self, row: &Row, outcome: &Outcome) -> serde_json::Value {
        let result = |&field: &Field| match outcome.value(field) {
            _ if field == Field::Notes => (field.name(), outcome.notes().into()),
            Value::Number(count) if field.quantity() == Quantity::Count => {
                (field.name(), (count as u64).into())
            }
            value => (field.name(), value.to_json()),
        };
        // Cells stay text, so that long identifiers keep their digits.
        let input = self
            .names
            .iter()
            .zip(&row.cells)
            .map(|(name, cell)| (name.as_str(), cell.text()))
            .collect();
        let own = [("line", row.place.number().into()), ("input", input)];
        own.into_iter().chain(self.fields.iter().map(result)).collect()
    }
}
