//! Every result against the independent values of `tests/reference`.
//! Run with `--nocapture` to see the worst error of each quantity.

use std::collections::BTreeMap;

use super::analyse;
use crate::distribution::angle::AngleOffset;
use crate::distribution::rice::Rice;
use crate::engine::results::Field;
use crate::inference::bias::Bias;
use crate::inference::confidence::Tangential;
use crate::math::bessel::{i0e, i1e};
use crate::math::smooth::Smooth;
use crate::unit::Quantity;
use crate::{Analysis, Estimator, Interval, Level};

pub(super) type Row = BTreeMap<String, String>;

pub(super) fn rows(table: &str) -> Vec<Row> {
    let mut reader = csv::Reader::from_reader(table.as_bytes());
    let names = reader.headers().unwrap().clone();
    let named = |cells: csv::StringRecord| {
        names.iter().zip(&cells).map(|(n, c)| (n.into(), c.into())).collect()
    };
    let rows: Vec<Row> = reader.records().map(|cells| named(cells.unwrap())).collect();
    assert!(!rows.is_empty());
    rows
}

/// The promised accuracy: in σ for degrees of polarization, in degrees for angles.
pub(super) fn tolerance(field: Field, level: Level) -> f64 {
    match () {
        () if level.probability() > 0.9999 => 1e-6,
        () if field.quantity().is_angular() => 1e-7,
        () => 1e-8,
    }
}

/// The error of a result in the units of its tolerance; infinite if only one side is defined.
pub(super) fn error(field: Field, analysis: &Analysis, expected: &str) -> f64 {
    let (Some(value), Ok(expected)) = (field.value(analysis).number(), expected.parse::<f64>())
    else {
        return if field.value(analysis).to_string() == expected { 0.0 } else { f64::INFINITY };
    };
    let difference = (value - expected).abs();
    match field.quantity() {
        Quantity::Degree => difference / analysis.sigma(),
        Quantity::Direction => difference.min((difference - 180.0).abs()),
        _ if field == Field::PValue => difference / expected.max(1e-300),
        _ => difference,
    }
}

fn check(table: &str) {
    let mut worst = BTreeMap::new();
    let mut failures = Vec::new();
    for row in rows(table) {
        let analysis = analyse(&row["link"]);
        for (name, expected) in row.iter().filter(|(name, _)| *name != "link") {
            let field = Field::from_name(name).unwrap();
            let error = error(field, &analysis, expected);
            if error.is_nan() || error > tolerance(field, analysis.level) {
                failures.push(format!(
                    "{}: {name} = {}, not {expected}",
                    row["link"],
                    field.value(&analysis)
                ));
            }
            let entry = worst.entry(field).or_insert([0.0_f64; 2]);
            let column = usize::from(analysis.level.probability() > 0.9999);
            entry[column] = entry[column].max(error);
        }
    }
    for (field, [usual, extreme]) in worst {
        println!("{:30} {usual:.0e} up to 99.99 %, {extreme:.0e} above", field.name());
    }
    assert!(failures.is_empty(), "{}", failures.join("\n"));
}

#[cfg_attr(target_arch = "wasm32", wasm_bindgen_test::wasm_bindgen_test)]
#[test]
fn equal_errors_match_mpmath() {
    check(include_str!("../../tests/reference/circular.csv"));
}

#[cfg_attr(target_arch = "wasm32", wasm_bindgen_test::wasm_bindgen_test)]
#[test]
fn other_priors_match_mpmath() {
    check(include_str!("../../tests/reference/priors.csv"));
}

#[cfg_attr(target_arch = "wasm32", wasm_bindgen_test::wasm_bindgen_test)]
#[test]
fn elliptical_errors_match_the_reference() {
    check(include_str!("../../tests/reference/elliptical.csv"));
}

#[cfg_attr(target_arch = "wasm32", wasm_bindgen_test::wasm_bindgen_test)]
#[test]
fn estimated_errors_ratios_and_readings_match_the_reference() {
    check(include_str!("../../tests/reference/realistic.csv"));
}

#[test]
#[ignore = "scripts/sweep makes its table"]
fn a_dense_sweep_matches_mpmath() {
    check(&std::fs::read_to_string(std::env::var("POLCALC_SWEEP").unwrap()).unwrap());
}

pub(super) fn bias(estimator: &str, at: f64) -> Bias {
    let all = Estimator::PAPER.into_iter().chain([Estimator::Mas]);
    let estimator = all.into_iter().find(|e| e.name() == estimator).unwrap();
    Bias::new(estimator, Interval::around(at, 0.0)).unwrap()
}

#[cfg_attr(target_arch = "wasm32", wasm_bindgen_test::wasm_bindgen_test)]
#[test]
fn building_blocks_match_mpmath() {
    let mut failures = Vec::new();
    for row in rows(include_str!("../../tests/reference/functions.csv")) {
        let [x, y, expected] =
            ["x", "y", "value"].map(|name| row[name].parse().unwrap_or(f64::NAN));
        let (function, estimator) =
            row["function"].split_once(':').unwrap_or((&row["function"], ""));
        let relative = |tolerance: f64| tolerance * expected.abs() + 1e-300;
        let (value, tolerance) = match function {
            "i0e" => (i0e(x), relative(1e-14)),
            "i1e" => (i1e(x), relative(1e-14)),
            "rice_below" => (Rice::new(y).cdf(x), relative(1e-11)),
            "rice_above" => (Rice::new(y).sf(x), relative(1e-11)),
            "angle_density_if_true" => (AngleOffset::given_truth(y).pdf(2.0 * x), relative(1e-10)),
            "angle_half_width_if_true" => {
                (AngleOffset::given_truth(x).half_width(Level::sigma(y).outside()).unwrap(), 1e-7)
            }
            "tangent_slope" => (Tangential::new(Level::sigma(x)).unwrap().slope, relative(1e-9)),
            "bias_if_true" => (bias(estimator, x).if_true(x), 1e-9),
            "bayesian_bias" => (bias(estimator, x).bayesian(x), 1e-9),
            unknown => panic!("no such function: {unknown}"),
        };
        if value.is_nan() || (value - expected).abs() > tolerance {
            failures.push(format!("{row:?}: {value:e}"));
        }
    }
    assert!(failures.is_empty(), "{}", failures.join("\n"));
}
