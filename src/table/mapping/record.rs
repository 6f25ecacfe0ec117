//! How polcalc marks its own output, so that it can read it back.

use super::column::ColumnMeaning;
use crate::engine::results::{Field, Scope};
use crate::key::Key;
use crate::table::notation::names::{Meaning, Observable};
use crate::table::read;
use crate::text::inputs::Inputs;

/// The column that holds all that a row's results came from, spelled as in a link.
pub(crate) const INPUTS: &str = "inputs";
/// Added to the name of a table's own column, if a result has that name too.
pub(crate) const INPUT_SUFFIX: &str = "_input";
/// Added to the name of a result instead, where scripts may rely on the name of the column.
pub(crate) const OUTPUT_SUFFIX: &str = "_output";
/// The set of the columns `degree`, `sigma` and `angle` among the results.
const RESULTS: &str = "of the results";

pub(crate) fn encode(inputs: &Inputs) -> String {
    let pairs = inputs.iter().map(|(key, text)| (key.name(), text));
    form_urlencoded::Serializer::new(String::new()).extend_pairs(pairs).finish()
}

/// None unless it is all known inputs, and holds a measurement.
pub(super) fn decode(cell: &str) -> Option<Inputs> {
    let pairs = form_urlencoded::parse(cell.trim().as_bytes());
    let inputs: Inputs =
        pairs.map(|(name, text)| Some((Key::from_name(&name)?, text))).collect::<Option<_>>()?;
    let is_measured = inputs.iter().any(|(key, _)| key.is_measured());
    is_measured.then_some(inputs)
}

/// A result's name as polcalc spells it. Another program may have changed its case or its blanks.
pub(super) fn result_name(name: &str) -> String {
    name.trim().to_lowercase().replace(' ', "_").trim_end_matches(OUTPUT_SUFFIX).into()
}

/// Where the results start, if polcalc wrote the table. Their order may have been changed.
pub(super) fn first_result(columns: &[read::Column]) -> Option<usize> {
    let names: Vec<String> = columns.iter().map(|column| result_name(&column.name)).collect();
    let find = |name: &str| names.iter().rposition(|own| own == name);
    let needed = [Field::Degree, Field::Sigma, Field::Estimator, Field::CredibleLower]
        .map(|field| find(field.name()));
    let inputs = find(Field::QuotedLimit.name()).and(find(INPUTS));
    let all = needed.into_iter().chain([find(Field::Snr.name()), inputs]);
    all.flatten().min().filter(|_| !needed.contains(&None))
}

pub(super) fn original_name(name: &str) -> &str {
    name.trim_end_matches(INPUT_SUFFIX)
}

pub(super) fn result_column(declared: &read::Column) -> ColumnMeaning {
    let name = &result_name(&declared.name);
    let (quantity, is_error) = match Field::from_name(name) {
        Some(Field::Degree) => (Some(Observable::Degree), false),
        Some(Field::Sigma) => (Some(Observable::Degree), true),
        Some(Field::Angle) => (Some(Observable::Angle), false),
        _ => (None, false),
    };
    ColumnMeaning {
        name: declared.name.clone(),
        meaning: quantity.map(|quantity| Meaning {
            is_error,
            set: RESULTS.into(),
            ..Meaning::of(quantity)
        }),
        is_guess: true,
        is_result: name == INPUTS || Field::of(Scope::Every).any(|field| field.name() == name),
        ..ColumnMeaning::default()
    }
}
