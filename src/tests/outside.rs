//! Cross-checks against other people's tables in `../shared`.

use super::reference::{Row, bias, error, rows};
use super::{analyse, assert_close};
use crate::Level;
use crate::distribution::angle::AngleOffset;
use crate::engine::results::Field;
use crate::key::Key;
use crate::report::{Approach, Report};

fn shared(file: &str) -> String {
    let path = format!("{}/../shared/{file}", env!("CARGO_MANIFEST_DIR"));
    std::fs::read_to_string(&path).expect(&path)
}

fn link(row: &Row) -> String {
    let inputs = row.iter().filter(|(name, _)| Key::from_name(name).is_some());
    inputs.map(|(name, text)| format!("{name}={text}")).collect::<Vec<_>>().join("&")
}

#[test]
#[ignore = "needs ../shared"]
fn results_match_the_shared_reference_tables() {
    for name in ["estimators", "intervals", "priors", "elliptical"] {
        let table = shared(&format!("reference/{name}.csv"));
        for row in rows(&table) {
            let analysis = analyse(&link(&row));
            for (name, expected) in row.iter().filter(|(name, _)| Key::from_name(name).is_none()) {
                if name == "angle_half_width_if_true" {
                    let half_width = AngleOffset::given_truth(analysis.snr())
                        .half_width(analysis.level.outside());
                    assert_close(half_width.unwrap(), expected.parse().unwrap(), 1e-8, &link(&row));
                } else {
                    let error = error(Field::from_name(name).unwrap(), &analysis, expected);
                    assert!(error < 1e-8, "{}: {name} is off by {error:e}", link(&row));
                }
            }
        }
    }
}

#[test]
#[ignore = "needs ../shared"]
fn corrections_and_forms_match_the_shared_cases() {
    let cases = shared("reference/practice.json");
    let cases: Vec<serde_json::Value> = serde_json::from_str(&cases).unwrap();
    let mut checked = 0;
    for (input, expected) in
        cases.iter().filter_map(|it| Some((it["input"].as_object()?, &it["expect"])))
    {
        let pair = |(name, value): (_, &serde_json::Value)| {
            format!("{name}={}", value.to_string().replace('"', ""))
        };
        let link = crate::page::link::read(&input.iter().map(pair).collect::<Vec<_>>().join("&"));
        let reference = link.reference_inputs().map(|inputs| inputs.analyse().unwrap());
        let analysis = link.inputs.analyse().unwrap();
        let answer = Report::new(&analysis, reference.as_ref(), Approach::Credible).unwrap();
        let found: serde_json::Value = serde_json::from_str(&answer.json()).unwrap();
        for (name, value) in expected.as_object().unwrap() {
            match value.as_f64() {
                Some(value) => assert_close(
                    found[name].as_f64().unwrap(),
                    value,
                    1e-8 * analysis.sigma(),
                    name,
                ),
                None => assert_eq!(&found[name], value, "{name}"),
            }
            checked += 1;
        }
    }
    assert!(checked > 40);
}

#[test]
#[ignore = "needs ../shared"]
fn bias_curves_match_the_shared_reference_table() {
    let table = shared("reference/bias.csv");
    for row in rows(&table) {
        let [at, if_true, bayesian] =
            ["snr", "bias_if_true", "bayesian_bias"].map(|name| row[name].parse().unwrap());
        let curves = bias(&row["estimator"], at);
        assert_close(curves.if_true(at), if_true, 1e-9, &format!("{row:?}"));
        assert_close(curves.bayesian(at), bayesian, 1e-9, &format!("{row:?}"));
    }
}

#[test]
#[ignore = "needs ../shared"]
fn angle_errors_match_psrchive_but_for_one_stray_row() {
    let table = shared("data/pa_error_matrix.asc");
    let differs = |line: &&str| {
        let cells: Vec<f64> = line.split_whitespace().map(|cell| cell.parse().unwrap()).collect();
        let ours =
            AngleOffset::given_truth(cells[0]).half_width(Level::default().outside()).unwrap();
        (ours - cells[1].to_degrees()).abs() > 0.06
    };
    assert_eq!(table.lines().count(), 1000);
    assert_eq!(table.lines().filter(differs).count(), 1);
}
