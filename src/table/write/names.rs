//! The names of the columns that are written: the table's own, the results, and the inputs.

use std::collections::BTreeSet;

use super::frame::Frame;
use crate::engine::results::Field;
use crate::table::mapping::record::{INPUT_SUFFIX, INPUTS, OUTPUT_SUFFIX};

/// The columns that follow the table's own. `None` is the column of the inputs, which keeps the
/// place that it had when it was the last.
pub(super) fn written(frame: &Frame) -> Vec<Option<Field>> {
    let mut columns: Vec<_> = frame.fields().into_iter().map(Some).collect();
    columns.insert(Field::DetectionLevel as usize + 1, None);
    columns
}

/// The names for CSV. Where the table has the name of a result, one of the two gets a suffix.
pub(super) fn beside_results(frame: &Frame) -> Vec<String> {
    let is_own =
        |name: &str| frame.columns.iter().any(|column| column.name == name && !column.is_result);
    // Scripts rely on the names that format 1 wrote: those of its results, up to the notes, and
    // all other names unchanged.
    let name = |column: Option<Field>| match column {
        Some(field) if field <= Field::Notes => field.name().into(),
        later => suffixed(later.map_or(INPUTS, Field::name), OUTPUT_SUFFIX, is_own),
    };
    let results: Vec<String> = written(frame).into_iter().map(name).collect();

    let is_taken = |name: &str| frame.columns.iter().any(|column| column.name == name);
    let own = frame.columns.iter().map(|column| match results.contains(&column.name) {
        true => suffixed(&column.name, INPUT_SUFFIX, is_taken),
        false => column.name.clone(),
    });
    own.chain(results.iter().cloned()).collect()
}

fn suffixed(name: &str, suffix: &str, is_taken: impl Fn(&str) -> bool) -> String {
    let mut name = name.to_owned();
    while is_taken(&name) {
        name += suffix;
    }
    name
}

/// A name for each column, none empty or repeated: `theta`, `theta_2`, `col3`.
pub(super) fn distinct(names: &[String]) -> Vec<String> {
    let originals: BTreeSet<&str> = names.iter().map(String::as_str).collect();
    let mut taken = BTreeSet::new();
    let distinct = |(index, original): (usize, &String)| {
        let stem = if original.is_empty() { format!("col{}", index + 1) } else { original.clone() };
        let (mut name, mut count) = (stem.clone(), 1);
        while taken.contains(&name) || name != *original && originals.contains(name.as_str()) {
            count += 1;
            name = format!("{stem}_{count}");
        }
        taken.insert(name.clone());
        name
    };
    names.iter().enumerate().map(distinct).collect()
}
