//! The command, run as a user would run it.
#![cfg(feature = "cli")]

mod command {
    mod combine;
    mod files;
    mod outside;
    mod reduce;
    mod saved;
    mod single;
    mod suggestions;
}

use std::io::{Read, Write};
use std::path::Path;
use std::process::{Child, Command, Stdio};

use serde_json::Value;

struct Run {
    status: i32,
    output: String,
    messages: String,
}

impl Run {
    fn json(&self) -> Value {
        serde_json::from_str(&self.output).unwrap_or_else(|_| panic!("{}", self.messages))
    }

    fn rows(&self) -> Vec<Value> {
        self.json().as_array().unwrap().clone()
    }
}

fn start(arguments: &[&str], input: String) -> Child {
    let mut command = Command::new(env!("CARGO_BIN_EXE_polcalc"));
    command.args(arguments).stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped());
    let mut child = command.spawn().unwrap();
    let mut stdin = child.stdin.take().unwrap();
    // The command may rightly stop before it has read everything.
    std::thread::spawn(move || stdin.write_all(input.as_bytes()).is_ok());
    child
}

fn finish(child: Child) -> Run {
    let done = child.wait_with_output().unwrap();
    let [output, messages] =
        [done.stdout, done.stderr].map(|bytes| String::from_utf8(bytes).unwrap());
    Run { status: done.status.code().unwrap(), output, messages }
}

fn run(line: &str, input: &str) -> Run {
    finish(start(&line.split(' ').collect::<Vec<_>>(), input.into()))
}

/// A file in the folder of real and awkward tables beside the repository.
fn shared_path(file: &str) -> String {
    let path = format!("{}/../shared/{file}", env!("CARGO_MANIFEST_DIR"));
    assert!(Path::new(&path).exists(), "{path} is absent");
    path
}

#[track_caller]
fn assert_near(value: &Value, expected: f64, tolerance: f64) {
    assert!((value.as_f64().unwrap() - expected).abs() <= tolerance, "{value} is not {expected}");
}

#[test]
fn one_measurement_is_answered_for_a_person_and_for_a_program() {
    let text = run("--degree 4.2 --sigma 1.4 --angle 30", "");
    assert_eq!((text.status, text.messages.as_str()), (0, ""));
    assert!(text.output.contains("30° ± 11°"), "{}", text.output);
    // The paper's example, to the digits of the mpmath reference.
    let json = run("--snr 3 --json", "").json();
    assert_near(&json["credible_lower"], 1.75257, 5e-6);
    assert_near(&json["angle_half_width"], 10.6605, 5e-5);
}

#[test]
fn negative_values_are_not_taken_for_flags() {
    assert_near(
        &run("--q -1.5 --u -0 --sigma-q 1 --sigma-u 1 --json", "").json()["angle"],
        90.0,
        1e-12,
    );
    for angle in ["-3", "−3", "-3,0", "-3°", "-.3e1"] {
        assert_near(
            &run(&format!("--snr 3 --angle {angle} --json"), "").json()["angle"],
            177.0,
            1e-12,
        );
    }
}

#[test]
fn when_nothing_can_be_done_the_status_is_two_and_the_cause_is_named() {
    for (line, cause) in [
        ("--degree 3 --sigma 0", "--sigma must be above zero"),
        ("--q 1 --u 1 --sigma-q abc --sigma-u 1", "--sigma-q is not a number"),
        ("--snr 3 --json --latex", "cannot be used with"),
        ("table no-such-file.csv", "no-such-file.csv cannot be opened"),
        ("table - --level 7sigma", "level must lie between"),
        ("table - --column degree=PD", "no column “PD”"),
        ("table - --column colour=P", "INPUT=COLUMN"),
        ("table - --column degree=1 --column degree=2", "given twice"),
    ] {
        let run = run(line, "P,dP\n3,1\n");
        assert_eq!((run.status, run.output.as_str()), (2, ""), "{line}");
        assert!(run.messages.contains(cause), "{line}: {}", run.messages);
    }
}

#[test]
fn every_example_of_one_measurement_in_the_help_runs() {
    let help = run("--help", "").output;
    let examples =
        help.lines().filter_map(|line| line.strip_prefix("  polcalc --")?.split("  ").next());
    let statuses: Vec<_> =
        examples.map(|example| run(&format!("--{example}"), "").status).collect();
    assert_eq!(statuses, [0; 6]);
}

#[test]
fn a_row_gets_the_answer_of_a_single_measurement() {
    let options = "--unit fraction --level 2sigma --prior bounded --angle-range signed --json";
    let single = run(&format!("--degree 0.04 --sigma 0.02 --angle 170 {options}"), "").json();
    let columns = "--column degree=a --column sigma=3 --column angle=C";
    let mut row =
        run(&format!("table - {columns} {options}"), "a,b,b,c\n0.04,9,0.02,170\n").rows().remove(0);
    let object = row.as_object_mut().unwrap();
    assert_eq!(object.remove("line").unwrap(), 2);
    assert_eq!(
        object.remove("input").unwrap(),
        serde_json::json!({"a": "0.04", "b": "9", "b_2": "0.02", "c": "170"})
    );
    assert_eq!(row, single);
}

#[test]
fn a_long_table_keeps_its_order_and_its_bad_rows() {
    let rows: String =
        (0..3000).map(|index| format!("{index},{},{}\n", index % 50, index % 100)).collect();
    let run = run("table -", &format!("id,P,dP\n{rows}"));
    assert_eq!(run.status, 1);
    assert!(run.messages.contains("30 of 3000 rows failed"), "{}", run.messages);
    let lines: Vec<_> = run.output.lines().skip(1).collect();
    assert_eq!(lines.len(), 3000);
    for (index, (line, row)) in lines.iter().zip(rows.lines()).enumerate() {
        assert!(line.starts_with(&format!("{row},")), "{line}");
        assert_eq!(line.contains(",,,dP must be above zero."), index % 100 == 0, "{line}");
    }
}

#[test]
fn a_closed_pipe_ends_the_command_quietly() {
    let mut child = start(&["table", "-"], format!("P[%],dP,PA\n{}", "3,1,30\n".repeat(100_000)));
    child.stdout.take().unwrap().read_exact(&mut [0; 100]).unwrap();
    let run = finish(child);
    assert_eq!((run.status, run.messages.lines().count()), (0, 1), "{}", run.messages);
}
