//! Every result as one number.

use crate::engine::results::{Field, Value};
use crate::unit::{Quantity, Scale};
use crate::{Estimator, Note, Prior};

/// Every name that a result can have as its value.
fn names() -> impl Iterator<Item = &'static str> {
    let estimators = Estimator::ALL.map(Estimator::name);
    estimators.into_iter().chain(Scale::ALL.map(Scale::name)).chain(Prior::ALL.map(Prior::name))
}

/// A name is coded by its place in [`names`], and notes by one bit each.
pub(super) fn encode(value: Value) -> f64 {
    match value {
        Value::Number(number) => number,
        Value::Flag(flag) => f64::from(flag),
        Value::Name(name) => names().position(|own| own == name).map_or(f64::NAN, |at| at as f64),
        Value::Notes(notes) => {
            notes.iter().fold(0_u64, |bits, &note| bits | 1 << note as u32) as f64
        }
        Value::Undefined => f64::NAN,
    }
}

pub(super) fn decode(field: Field, code: f64) -> Vec<String> {
    match field {
        _ if code.is_nan() => Vec::new(),
        Field::Notes => {
            let is_set = |note: &&Note| code as u64 >> **note as u32 & 1 == 1;
            Note::ALL.iter().filter(is_set).map(Note::to_string).collect()
        }
        _ if field.quantity() == Quantity::Text => {
            names().nth(code as usize).into_iter().map(String::from).collect()
        }
        _ => Vec::new(),
    }
}
