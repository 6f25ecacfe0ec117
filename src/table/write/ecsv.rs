//! Astropy's Enhanced CSV (APE 6): the columns of CSV, under a YAML header with types and units.

use std::fmt::Write;

use super::frame::{Datatype, Frame, OwnColumn};
use super::{csv, names};
use crate::engine::results::{Field, Value};
use crate::table::notation::values;
use crate::table::outcome::Outcome;
use crate::table::read::{Cell, Row};
use crate::text::number;
use crate::unit::Quantity;

pub(crate) struct Ecsv {
    pub(super) header: String,
    /// The table's own columns, under the names that are written.
    own: Vec<(String, Datatype)>,
    written: Vec<Option<Field>>,
}

impl Ecsv {
    pub(super) fn new(frame: &Frame) -> Self {
        let tidy = |name: &String| name.replace(char::is_control, " ").trim().to_owned();
        let names =
            names::distinct(&names::beside_results(frame).iter().map(tidy).collect::<Vec<_>>());
        let written = names::written(frame);
        let results = written
            .iter()
            .map(|it| it.map(|field| result_column(frame, field)).unwrap_or_default());
        let mut header = "# %ECSV 1.0\n# ---\n# delimiter: ','\n# datatype:\n".to_owned();
        for (name, column) in names.iter().zip(frame.columns.iter().cloned().chain(results)) {
            let datatype = match column.datatype {
                Datatype::Text => "string",
                Datatype::Integer => "int64",
                Datatype::Float => "float64",
                Datatype::Flag => "bool",
            };
            let unit = if column.datatype == Datatype::Text { "" } else { &column.unit };
            let _ = write!(header, "# - {{name: {}, datatype: {datatype}", yaml(name));
            for (key, text) in [("unit", unit), ("description", &column.description)] {
                if !text.is_empty() {
                    let _ = write!(header, ", {key}: {}", yaml(text));
                }
            }
            header += "}\n";
        }
        let _ = writeln!(header, "# meta: {{creator: polcalc {}}}", env!("CARGO_PKG_VERSION"));
        header += &csv::line(names.iter().cloned());
        let own =
            names.into_iter().zip(frame.columns.iter().map(|column| column.datatype)).collect();
        Self { header, own, written }
    }

    pub(super) fn row(&self, row: &Row, outcome: &Outcome) -> String {
        let mut notes = outcome.notes();
        let own = row.cells.iter().zip(&self.own).map(|(cell, (name, datatype))| {
            // The types are judged from the first rows. A later cell that does not fit is not lost.
            typed(cell, *datatype).unwrap_or_else(|| {
                notes.push(format!("{name} held “{}”, which is no number.", cell.text().trim()));
                String::new()
            })
        });
        let own: Vec<String> = own.collect();
        let result = |&column: &Option<Field>| match column.map(|field| outcome.value(field)) {
            None => outcome.inputs.clone(),
            _ if column == Some(Field::Notes) => notes.join(" "),
            Some(Value::Flag(flag)) => if flag { "True" } else { "False" }.into(),
            Some(value) => value.to_string(),
        };
        csv::line(own.into_iter().chain(self.written.iter().map(result)))
    }
}

fn result_column(frame: &Frame, field: Field) -> OwnColumn {
    let (datatype, unit) = match field.quantity() {
        Quantity::Flag => (Datatype::Flag, ""),
        Quantity::Count => (Datatype::Integer, ""),
        Quantity::Text => (Datatype::Text, ""),
        Quantity::Degree => (Datatype::Float, frame.symbol.as_str()),
        Quantity::Direction | Quantity::HalfWidth => (Datatype::Float, "deg"),
        Quantity::Pure | Quantity::Variance | Quantity::Intensity | Quantity::Photons => {
            (Datatype::Float, "")
        }
    };
    OwnColumn { datatype, unit: unit.into(), ..OwnColumn::default() }
}

/// The cell as its column's type spells it, if it fits that.
fn typed(cell: &Cell, datatype: Datatype) -> Option<String> {
    let text = cell.text();
    let text = text.trim();
    match (datatype, cell.number()) {
        // Readers take each line that starts with # for a comment, also inside quotes.
        (Datatype::Text | Datatype::Flag, _) => Some(text.replace(['\n', '\r'], " ")),
        (_, None) => values::is_missing(text).then(String::new),
        (Datatype::Integer, Some(_)) => text.parse::<i64>().ok().map(|integer| integer.to_string()),
        (Datatype::Float, Some(value)) if text.parse() == Ok(value) => Some(text.into()),
        (Datatype::Float, Some(value)) => Some(number::exact(value)),
    }
}

/// A JSON string is one in YAML too, which takes more characters for line ends.
fn yaml(text: &str) -> String {
    let is_line_end = |c: char| c.is_control() || ['\u{2028}', '\u{2029}'].contains(&c);
    serde_json::Value::from(text.replace(is_line_end, " ")).to_string()
}
