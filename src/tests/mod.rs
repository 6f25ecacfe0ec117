//! Tests of the core as a whole, from typed text to results.

mod reference;

use crate::Analysis;
use crate::format::link;

fn analyse(fragment: &str) -> Analysis {
    let link = link::read(fragment);
    assert_eq!(link.damage, [], "{fragment}");
    link.inputs.analyse().unwrap_or_else(|errors| panic!("{fragment}: {errors:?}"))
}
