//! polcalc's own output reads back, with no option, to the same results.

use super::{Field, Read, read, read_with};
use crate::engine::results::Value;
use crate::tests::own_fields;

const CSV: usize = 0;
const ECSV: usize = 3;
const CORRECTIONS: &str =
    "instrumental_q=0.3&efficiency=0.9&angle_offset=-17&foreground_u=0.4&systematic=0.2";

fn results(read: &Read) -> Vec<Vec<Value<'_>>> {
    let fields = || own_fields().iter().filter(|&&field| field != Field::Notes);
    read.rows
        .iter()
        .map(|(_, outcome)| fields().map(|&field| outcome.value(field)).collect())
        .collect()
}

#[test]
fn every_table_reads_back_again_and_again() {
    let polar = "name,P,eP,PA\nA,4.2,1.4,170\n\"#2\",0.4,0.8,10\nbad,3,0,10\nlong,3,1,10,7\n";
    for (text, asked) in [
        (polar, ""),
        (polar, CORRECTIONS),
        (polar, "debiased=ebal&level=2sigma&prior=jeffreys&angle_range=signed"),
        (polar, "estimator=mas&detection_level=95%&unit=fraction"),
        ("I,Q,U,dI,dQ,dU\n200,6,8,15,2,3\n", CORRECTIONS),
        ("a;b;c;d\n1,5;-2;0,5;1,5\n", "q=@a&u=@b&sigma_q=@c&sigma_u=@d&correlation=0.3"),
        ("P,eP,PA\n[ppm],[ppm],[rad]\n420,140,0.5\n", ""),
        (
            "degree,sigma,efficiency,debiased,level,unit\n3,1,0.8,mas,95%,percent\n0.3,0.1,0.9,no,2sigma,fraction\n",
            "",
        ),
        ("PI,DPI,inputs,detected\n4,1,x,yes\n", ""),
        ("q,u\n-3+-1,4+-2\n", ""),
        ("snr\n3\n", ""),
    ] {
        let first = read_with(text, asked);
        for format in [CSV, ECSV] {
            let second = read(&first.written[format]);
            let third = read(&second.written[CSV]);
            assert_eq!(results(&second), results(&first), "{}", first.written[format]);
            assert_eq!(results(&third), results(&first), "{}", second.written[CSV]);
        }
    }
}

#[test]
fn nothing_is_applied_twice_and_a_new_choice_replaces_the_old() {
    let text = "P,eP,PA,efficiency\n4,1,30,0.8\n";
    let written = &read_with(text, "debiased=ebal&level=2sigma").written[CSV];
    let once = read_with(text, "debiased=ebal");
    for asked in ["level=1sigma", "level=1sigma&debiased=ebal&efficiency=0.8"] {
        assert_eq!(results(&read_with(written, asked)), results(&once), "{asked}");
    }
    assert_eq!(read_with(written, "degree=@degree").first(), once.first());
    assert_eq!(
        read_with(written, "debiased=no&efficiency=@none").first(),
        [4.0, 1.0, 30.0].map(Some)
    );
}

#[test]
fn columns_may_be_renamed_in_case_and_put_in_another_order() {
    let first = read_with("P,eP,PA\n20,1,30\n", "foreground_u=0.4&sigma_foreground=0.2");
    let (header, row) = first.written[CSV].split_once('\n').unwrap();
    let reversed = |line: &str| line.trim().rsplit(',').collect::<Vec<_>>().join(",");
    let text =
        format!("{}\n{}\n", reversed(&header.to_uppercase().replace('_', " ")), reversed(row));
    assert_eq!(results(&read(&text)), results(&first));
}

#[test]
fn a_unit_that_was_assumed_stays_so() {
    assert!(read(&read("P,eP\n3,1\n").written[CSV]).said.contains("states no unit"));
    assert!(!read(&read("P[%],eP\n3,1\n").written[CSV]).said.contains("states no unit"));
}

#[test]
fn what_the_first_release_wrote_reads_back() {
    for (text, unit) in [
        (include_str!("../../../tests/exports/plain.csv"), "percent"),
        (include_str!("../../../tests/exports/choices.csv"), "percent"),
        (include_str!("../../../tests/exports/named.csv"), "fraction"),
        (include_str!("../../../tests/exports/band.csv"), "percent"),
        (include_str!("../../../tests/exports/stokes.csv"), "fraction"),
        (include_str!("../../../tests/exports/levels.csv"), "percent"),
        (include_str!("../../../tests/exports/single.csv"), "fraction"),
    ] {
        let now = read(text);
        let mut then = csv::Reader::from_reader(text.as_bytes());
        let names = then.headers().unwrap().clone();
        let records: Vec<_> = then.records().map(Result::unwrap).collect();
        assert_eq!((now.rows.len(), now.unit().as_str()), (records.len(), unit), "{text}");
        assert!(now.said.contains("as it was then"), "{}", now.said);
        for (record, (_, outcome)) in records.iter().zip(&now.rows) {
            // For unequal errors that release recommended MAS, which was a mistake.
            let was_mas = record.iter().any(|cell| cell == "mas");
            for &field in own_fields().iter().filter(|&&field| field < Field::Notes) {
                let cell = &record[names.iter().position(|name| name == field.name()).unwrap()];
                let is_same = match (outcome.value(field), cell.parse::<f64>()) {
                    (Value::Number(value), Ok(then)) => (value - then).abs() < 1e-7,
                    (value, _) => value.to_string() == cell,
                };
                let is_mended = was_mas && matches!(field, Field::Estimator | Field::Estimate);
                assert!(is_same || is_mended, "{field:?} in {text}");
            }
        }
    }
}

#[test]
fn results_that_cannot_be_found_again_get_a_warning() {
    let text = include_str!("../../../tests/exports/band.csv").replace("_V", "x");
    assert!(read(&text).said.contains("do not follow from degree, sigma and angle"));
}
