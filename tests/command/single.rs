//! One measurement: its flags, its forms of output, and a reference.

use serde_json::Value;

use crate::{assert_near, run};

/// `tests/saved/answer.*` are what format version 1 wrote for this.
const SAVED: &str = "--degree 4.2 --sigma 1.4 --angle 30 --level 2sigma";
const COMPARED: &str =
    "--q 3 --u -4 --sigma 1 --reference-q -1 --reference_u -1 --reference-sigma 2";

#[test]
fn json_and_csv_keep_the_names_order_and_values_of_format_1() {
    let saved: Value = serde_json::from_str(include_str!("../saved/answer.json")).unwrap();
    let now = run(&format!("{SAVED} --json"), "").json();
    for (name, value) in saved.as_object().unwrap() {
        match value.as_f64() {
            Some(number) => assert_near(&now[name], number, 1e-8),
            None => assert_eq!(&now[name], value, "{name}"),
        }
    }
    let header = include_str!("../saved/answer.csv").lines().next().unwrap();
    assert!(run(&format!("{SAVED} --csv"), "").output.starts_with(&format!("{header},")));
}

#[test]
fn a_reference_adds_the_comparison_to_every_form() {
    // The difference (4, −3) has the variance 1 + 4, so χ² = 5.
    assert_near(
        &run(&format!("{COMPARED} --json"), "").json()["p_value_same"],
        (-2.5_f64).exp(),
        1e-12,
    );
    for (format, part) in [
        ("", "does not differ significantly from the reference at the 99 % level (p-value 0.082)"),
        (" --latex", "($p$-value $0.082$)"),
        (" --csv", ",detection_level,p_value_same,"),
        (" --methods", "We compare two measurements"),
    ] {
        let output = run(&format!("{COMPARED}{format}"), "").output;
        assert!(output.contains(part), "{output}");
    }
}

#[test]
fn corrections_apply_to_the_reference_too() {
    let json = run(&format!("{COMPARED} --systematic 2 --angle-offset -30 --json"), "").json();
    assert_near(&json["p_value_same"], (-0.5 * 25.0 / 13.0_f64).exp(), 1e-12);
}

#[test]
fn a_fault_names_the_flag_of_the_measurement_that_has_it() {
    for (line, message) in [
        ("--snr 3 --reference-degree 2", "--reference-sigma is missing"),
        ("--snr 3 --reference-snr -2", "--reference-snr must not be negative"),
        ("--snr 3 --reference-snr 2 --efficiency 0", "--efficiency must be above zero"),
    ] {
        let run = run(line, "");
        assert_eq!((run.status, run.messages.trim()), (2, &*format!("error: {message}")));
    }
}

#[test]
fn the_confidence_flag_changes_the_quoted_interval() {
    assert!(run("--snr 9 --confidence --latex", "").output.contains(r"68.3\,\% confidence"));
    assert_eq!(run("--snr 9 --methods --json", "").status, 2);
}
