//! Tests of the core as a whole, from typed text to results.

mod arrays;
mod corrections;
mod editing;
mod grid;
mod identities;
mod input;
mod interpolation;
mod outside;
mod properties;
pub(crate) mod random;
mod realistic;
mod reference;
mod reports;
mod sentences;
mod several;

use std::sync::LazyLock;

use crate::Analysis;
use crate::engine::results::{Field, Scope};
use crate::page::link;
use crate::report::{Approach, Report};

pub(crate) fn analyse(fragment: &str) -> Analysis {
    let link = link::read(fragment);
    assert_eq!(link.damage, [], "{fragment}");
    link.inputs.analyse().unwrap_or_else(|errors| panic!("{fragment}: {errors:?}"))
}

fn answer(analysis: &Analysis, approach: Approach) -> Report<'_> {
    Report::new(analysis, None, approach).unwrap()
}

#[track_caller]
fn assert_close(value: f64, expected: f64, tolerance: f64, what: &str) {
    assert!((value - expected).abs() <= tolerance, "{what}: {value}, not {expected}");
}

/// The results of one measurement.
pub(crate) fn own_fields() -> &'static [Field] {
    static FIELDS: LazyLock<Vec<Field>> = LazyLock::new(|| Field::of(Scope::Every).collect());
    &FIELDS
}
