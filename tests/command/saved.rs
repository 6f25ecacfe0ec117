//! What format version 2 wrote keeps its columns, and reads back to the same results.

use crate::*;

const COMPARED: &str =
    "--degree 7 --sigma 1.1 --angle 165 --reference-q 2 --reference-u 3.6 --reference-sigma 1.4";

fn saved(name: &str) -> String {
    std::fs::read_to_string(format!("{}/tests/exports/2/{name}", env!("CARGO_MANIFEST_DIR")))
        .unwrap()
}

fn assert_same(now: &Value, then: &str, what: &str) {
    match (now.as_f64(), then.parse::<f64>()) {
        (Some(now), Ok(then)) => assert!((now - then).abs() < 1e-8, "{what}: {now}, not {then}"),
        _ if now.is_null() => assert_eq!(then, "", "{what}"),
        _ => assert_eq!(now.to_string().replace('"', ""), then.to_lowercase(), "{what}"),
    }
}

#[test]
fn exported_tables_read_back() {
    let names = [
        "corrected.csv",
        "choices.ecsv",
        "stokes.ecsv",
        "own-names.csv",
        "combined.csv",
        "combined.ecsv",
    ];
    for name in names {
        let text = saved(name);
        let now = run("table - --json", &text).rows();
        let mut then = csv::ReaderBuilder::new().comment(Some(b'#')).from_reader(text.as_bytes());
        let header = then.headers().unwrap().clone();
        let place = |name| header.iter().position(|own| own == name).unwrap();
        let records: Vec<_> = then.records().map(Result::unwrap).collect();
        assert_eq!(now.len(), records.len(), "{name}");
        for (row, record) in now.iter().zip(&records) {
            for at in (place("snr")..place("inputs")).filter(|&at| at != place("notes")) {
                assert_same(&row[&header[at]], &record[at], &format!("{} in {name}", &header[at]));
            }
        }
    }
}

#[test]
fn columns_keep_their_order_and_new_ones_follow() {
    let table = "star,t,P,eP,PA\nA,1,4.2,1.4,170\n";
    for (name, line) in [
        ("corrected.csv", "table -"),
        ("combined.csv", "combine - --by star"),
        ("compared.csv", &format!("{COMPARED} --csv")),
    ] {
        let [then, now] = [saved(name), run(line, table).output].map(|text| {
            text[text.find("snr,").unwrap()..].lines().next().unwrap().to_owned() + ","
        });
        assert!(now.starts_with(&then), "{now}\n{then}");
    }
}

#[test]
fn a_comparison_keeps_its_names_and_values() {
    let then: Value = serde_json::from_str(&saved("compared.json")).unwrap();
    let now = run(&format!("{COMPARED} --json"), "").json();
    for (name, value) in then.as_object().unwrap().iter().filter(|(name, _)| *name != "notes") {
        assert_same(&now[name], &value.to_string().replace('"', ""), name);
    }
}
