//! Every option that a message spells out is run. It must work, and lose no error.

use std::fs;
use std::path::{Path, PathBuf};

use serde_json::Value;

use crate::{Run, finish, shared_path, start};

/// Tables that draw a suggestion each.
const TABLES: [&str; 18] = [
    "name,THETA_lit,P,dP\na,30,2.3,0.05",
    "Pr,P,eP,theta_r\n-1.8,2,0.3,13",
    "P_B,eP_B,PA_B,P_V,eP_V,PA_V\n0.03,0.001,10,0.04,0.002,20",
    "P,eP,P_V,eP_V,PA_V\n3,1,4,1,20",
    "P,eP,P_r,eP_r\n1.3,0.2,-1.3,0.2\n0.5,0.2,-0.5,0.2",
    "q,u,dq,du,P,dP,PA\n3.00,4.00,1,1,5.00,1,26.6",
    "q,u,P,dP,PA\n3.00,4.00,5.00,1,26.6",
    "V,I,Q,e_Q,U,e_U\n15,14,3,0.5,4,0.5",
    "P,eP,PA,efficiency\n4,1,30,0.5",
    "P,eP,PA,efficiency\n4,1,30,",
    "P,eP,PA,r,delta\n4,1,30,1.2,0.4",
    "P,eP,PA,ePA\n40,0.8,-0.0374,0.01",
    "q,u\n3,4\n3.5,4.2\n2.8,3.7",
    "I,Q,U\n10,3,4\n10,3.5,4.2\n10,2.8,3.7",
    "I,Q,U,rms\n10,3,4,0.5",
    "hwp,FO,e_FO,FE,e_FE\n0,102,1,98,1\n22.5,101,1,99,1\n45,98,1,102,1\n67.5,99,1,101,1",
    "PI,I,PA\n3,10,40\n3.2,10,42\n2.9,10,39",
    "P,PA\n3,40\n3.2,42\n2.9,39",
];

fn run_on(verb: &str, file: &Path, options: &[String]) -> Run {
    let mut arguments = vec![verb, file.to_str().unwrap(), "--json"];
    arguments.extend(options.iter().map(String::as_str));
    finish(start(&arguments, String::new()))
}

/// The words of a suggestion, as a shell would cut them. One error for all rows is taken as 0.5.
fn words(suggestion: &str) -> Vec<String> {
    let mut words = Vec::new();
    for (position, part) in suggestion.split('\'').enumerate() {
        match position % 2 {
            0 => words.extend(part.split_whitespace().map(String::from)),
            _ => words.push(part.into()),
        }
    }
    words
        .into_iter()
        .map(|word| if word.starts_with("SIGMA") { "0.5".into() } else { word })
        .collect()
}

/// Follows each suggestion that needs no knowledge of the user's, and counts them.
fn follow(verb: &str, file: &Path) -> usize {
    let first = run_on(verb, file, &[]);
    let solved = |run: &Run| {
        let rows = if run.output.is_empty() { Vec::new() } else { run.rows() };
        rows.into_iter().filter(|row| row["credible_upper"] != Value::Null).count()
    };
    let mut count = 0;
    for line in first.messages.lines() {
        let ends = ["To change that: ", "For example: "].map(|lead| line.rsplit_once(lead));
        let Some((_, suggestion)) = ends.into_iter().flatten().next() else { continue };
        let is_open = ["NAME", "UNIT", "METHOD", "LINE", "DATA", "TRIALS"]
            .iter()
            .any(|it| suggestion.contains(it));
        for suggestion in suggestion.split(" or ").filter(|_| !is_open) {
            let words = words(suggestion);
            let (verb, options) = match &words[..] {
                [program, verb, _file, options @ ..] if program == "polcalc" => {
                    (verb.as_str(), options)
                }
                options => (verb, options),
            };
            let next = run_on(verb, file, options);
            let context = format!("{}: {suggestion}\n{}", file.display(), next.messages);
            assert!(next.status < 2 && (solved(&next) > 0 || solved(&first) == 0), "{context}");
            assert!(!next.messages.contains(line), "it changes nothing: {context}");
            count += 1;
        }
    }
    count
}

fn follow_in(folder: &Path) -> usize {
    let files = fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path());
    let is_table = |path: &PathBuf| {
        path.is_file()
            && !path.extension().is_some_and(|it| it == "md" || it == "py" || it == "json")
    };
    files.filter(is_table).map(|file| follow("table", &file) + follow("combine", &file)).sum()
}

#[test]
fn every_suggestion_works() {
    let folder = PathBuf::from(env!("CARGO_TARGET_TMPDIR")).join("suggestions");
    fs::create_dir_all(&folder).unwrap();
    for (number, table) in TABLES.iter().enumerate() {
        fs::write(folder.join(format!("{number}.csv")), table).unwrap();
    }
    let own = ["tests/fixtures", "tests/exports"]
        .map(|it| Path::new(env!("CARGO_MANIFEST_DIR")).join(it));
    let count: usize = own.iter().chain([&folder]).map(|folder| follow_in(folder)).sum();
    assert!(count > TABLES.len(), "{count}");
}

#[test]
#[ignore = "needs ../shared"]
fn every_suggestion_for_a_shared_table_works() {
    let folders = ["awkward", "data", "meaning", "misread"].map(shared_path);
    assert!(folders.iter().map(|folder| follow_in(Path::new(folder))).sum::<usize>() > 20);
}
