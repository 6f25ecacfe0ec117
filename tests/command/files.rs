//! Files with several tables, or with their description in another file.

use std::fs;
use std::path::{Path, PathBuf};

use crate::{Run, assert_near, finish, run, start};

const README: &str = "\
Byte-by-byte Description of file: stars.dat
--------------------------------------------------------------------------------
   Bytes Format Units   Label     Explanations
--------------------------------------------------------------------------------
   1-  4  A4    ---     Name      Star
   6-  9  F4.3  ---     Pl        Fractional linear polarization
  11- 14  F4.3  ---   e_Pl        Its uncertainty
  16- 19  F4.3  ---     dPl       Debiased fractional linear polarization
--------------------------------------------------------------------------------
";

fn vizier_table(name: &str, columns: &str, row: &str) -> String {
    format!("#Table\t{name}:\n{columns}\n%\t%\n--\t--\n{row}\n\n")
}

fn folder(name: &str) -> PathBuf {
    let folder = PathBuf::from(env!("CARGO_TARGET_TMPDIR")).join(name);
    fs::create_dir_all(&folder).unwrap();
    folder
}

fn run_on(file: &Path, options: &[&str]) -> Run {
    finish(start(&[&["table", file.to_str().unwrap(), "--json"], options].concat(), String::new()))
}

#[test]
fn of_several_tables_the_one_with_measurements_is_taken_and_two_are_asked_about() {
    let one = vizier_table("phot", "a\tb", "7\t8") + &vizier_table("optical", "P\te_P", "3\t1");
    let taken = run("table - --json", &one);
    assert_near(&taken.rows()[0]["degree"], 3.0, 0.0);
    assert!(
        taken.messages.contains("optical (table 2), the one with measurements"),
        "{}",
        taken.messages
    );
    assert_near(
        &run("table - --column degree=b --column sigma=a --json", &one).rows()[0]["degree"],
        8.0,
        0.0,
    );

    let two = one + &vizier_table("radio", "P\te_P", "5\t1");
    let asked = run("table -", &two);
    assert_eq!((asked.status, asked.output.as_str()), (2, ""));
    assert!(
        asked
            .messages
            .contains("optical (table 2), radio (table 3). Choose one. For example: --table 2")
    );
    for wanted in ["radio", "RADIO", "3"] {
        assert_near(
            &run(&format!("table - --table {wanted} --json"), &two).rows()[0]["degree"],
            5.0,
            0.0,
        );
    }
    assert!(run("table - --table x-ray", &two).messages.contains("There is no table “x-ray”"));
}

#[test]
fn a_readme_is_found_beside_its_table_or_where_the_option_says() {
    let (together, apart) = (folder("readme-beside"), folder("readme-elsewhere"));
    let readme = together.join("ReadMe");
    fs::write(&readme, README).unwrap();
    let [beside, alone] = [together, apart].map(|folder| folder.join("stars.dat"));
    for file in [&beside, &alone] {
        fs::write(file, "Vega .050 .040 .030\n").unwrap();
    }
    for run in [run_on(&beside, &[]), run_on(&alone, &["--readme", readme.to_str().unwrap()])] {
        let row = &run.rows()[0];
        assert!(
            row["degree"] == 0.05 && row["sigma"] == 0.04 && row["unit"] == "fraction",
            "{row}"
        );
    }
    assert_eq!(run_on(&alone, &[]).status, 2);
    assert!(run_on(&readme, &[]).messages.contains("--readme"));
    assert!(run_on(&beside, &["--column", "degree=dPl"]).messages.contains("--debiased ebal"));
}

#[test]
fn the_example_in_a_question_answers_it() {
    let table = "v_pol,v_pol_err,r_pol,r_pol_err\n0.03,0.001,0.04,0.002\n";
    let asked = run("table -", table).messages;
    let (_, example) = asked.trim_end().split_once("For example: ").unwrap();
    let row = &run(&format!("table - --json {example}"), table).rows()[0];
    assert!(row["degree"] == 0.03 && row["sigma"] == 0.001 && row["unit"] == "fraction", "{row}");
}

#[test]
fn rows_that_fail_for_one_reason_get_one_line() {
    let told = run("table -", "P[%],dP,PA\n3,0,1\n3,0,1\nx,1,1\n3,1,1\n3,0,1\ny,1,1\n").messages;
    let lines: Vec<_> = told.lines().filter(|line| line.starts_with("line")).collect();
    let expected = [
        "lines 2-3, 6: dP must be above zero.",
        "lines 4, 7, as in line 4: P[%] is not a number: “x”.",
    ];
    assert_eq!(lines, expected);
}

#[test]
fn the_separator_and_the_header_can_be_given() {
    let table = "P dP\n1 2\n3 4\nP:dP\n5:1\n";
    let rows = run("table - --json --separator : --header 4", table).rows();
    assert!(rows.len() == 1 && rows[0]["degree"] == 5.0 && rows[0]["line"] == 5, "{rows:?}");
    assert!(run("table -", "P:dP\n5:1\n").messages.contains("--separator"));
}
