//! `polcalc combine` and `polcalc compare`.

use serde_json::Value;

use crate::{Run, assert_near, finish, run, shared_path, start};

/// The means of A and B are (3, 0) and (0, 4), each with an error of 1/√2 and χ² = 2.
const RUN: &str = "star,q,u,sigma_q,sigma_u\nA,2,0,1,1\nB,0,3,1,1\nA,4,0,1,1\nB,0,5,1,1\n";

fn combine_shared(file: &str, options: &str) -> Run {
    let path = shared_path(file);
    let arguments = ["combine", &path, "--json"].into_iter().chain(options.split_whitespace());
    let run = finish(start(&arguments.collect::<Vec<_>>(), String::new()));
    assert_eq!(run.status, 0, "{}", run.messages);
    run
}

fn number(value: &Value) -> f64 {
    value.as_f64().unwrap()
}

#[test]
fn each_group_has_its_keys_its_results_and_its_test() {
    let run = run("combine - --by star --json", RUN);
    let [a, b] = &run.rows()[..] else { panic!("{}", run.output) };
    assert_eq!((run.status, &a["input"]["star"], &a["members"]), (0, &"A".into(), &2.into()));
    assert_near(&a["degree"], 3.0, 1e-14);
    assert_near(&b["angle"], 45.0, 1e-13);
    assert_near(&b["sigma"], 0.5_f64.sqrt(), 1e-15);
    assert_near(&b["chi_squared"], 2.0, 1e-13);
    assert_near(&b["p_value_constant"], (-1.0_f64).exp(), 1e-13);
}

#[test]
fn one_row_combines_to_what_table_says_of_it() {
    let table = "I,Q,U,dI,dQ,dU\n100,4,-3,5,1,1.5\n";
    let options = "- --json --efficiency 0.9 --systematic 0.2 --prior jeffreys";
    let [row, group] =
        ["table", "combine"].map(|verb| run(&format!("{verb} {options}"), table).rows());
    for (name, value) in row[0].as_object().unwrap().iter().filter(|(name, _)| *name != "input") {
        assert_eq!(&group[0][name], value, "{name}");
    }
    assert!(group[0]["chi_squared"].is_null() && group[0]["p_value_constant"].is_null());
}

#[test]
fn groups_are_written_in_every_format() {
    let output =
        |format: &str| run(&format!("combine - --by star --unit percent {format}"), RUN).output;
    assert!(output("--csv").lines().nth(1).unwrap().starts_with("A,4.24"));
    assert!(output("--ecsv").contains("# - {name: \"members\", datatype: int64}"));
    let latex = output("--latex");
    assert!(
        latex.contains("weighted mean") && latex.contains("& $2$ & $2.0$ & $0.37$ \\\\"),
        "{latex}"
    );
}

#[test]
fn every_bad_row_is_named_and_the_status_says_so() {
    let table = format!("P,dP,PA\n3,1,0\n{}5,1,0\n", "3,0,0\n".repeat(12));
    let done = run("combine - --json", &table);
    assert_eq!((done.status, &done.rows()[0]["members"]), (1, &2.into()));
    for said in ["lines 3-14: Left out: dP must be above zero", "12 of 14 rows are bad"] {
        assert!(done.messages.contains(said), "{}", done.messages);
    }
    let asked = run("combine - --json --leave-out 3-14,15", &table);
    assert_eq!((asked.status, &asked.rows()[0]["members"]), (0, &1.into()));
}

#[test]
fn a_variable_source_and_missing_angles_are_warned_of() {
    assert!(
        run("combine -", RUN).messages.contains("warning: The test of constancy fails in 1 of 1")
    );
    assert!(
        run("combine -", "P,dP\n3,1\n4,1\n").messages.contains("warning: Some rows have no angle")
    );
}

#[test]
fn a_request_that_cannot_be_met_is_refused_with_its_cause() {
    for (line, said) in [
        ("combine - --by planet", "There is no column"),
        ("combine - --bin q", "COLUMN=WIDTH"),
        ("combine - --bin q=0", "must be above zero"),
        ("combine - --bin star=1", "neither numbers nor dates"),
        ("combine - --bin q=1 --until-sigma 1", "cannot be used with"),
        ("combine - --until-sigma -1", "target error must be above zero"),
        ("combine - --until-sigma 0.3 --systematic 0.5", "No run can reach"),
        ("combine - --leave-out 9", "line 9, where the table has no row"),
        ("combine - --leave-out x", "takes lines such as"),
        ("combine - --leave-out 2-5", "No row is left"),
        ("compare - 2 9", "no such row"),
        ("compare - A B", "--by"),
        ("compare - 2 2", "two different"),
    ] {
        let run = run(line, RUN);
        assert_eq!((run.status, run.output.as_str()), (2, ""), "{line}");
        assert!(run.messages.contains(said), "{line}: {}", run.messages);
    }
}

#[test]
fn two_rows_or_two_means_are_compared() {
    let rows = run("compare - 2 4 --json", RUN).json();
    assert_near(&rows["p_value_same"], (-1.0_f64).exp(), 1e-14);
    assert_near(&rows["rotation"], 0.0, 1e-13);
    assert!(number(&rows["probability_increase"]) > 0.9);
    let means = run("compare - --by star A B --json", RUN).json();
    assert_near(&means["p_value_same"], (-12.5_f64).exp(), 1e-17);
    assert_near(&means["rotation"], 45.0, 1e-13);
    let said = run("compare - --by star A B", RUN).output;
    assert!(said.starts_with("The measurement differs") && said.lines().count() == 1, "{said}");
}

#[test]
#[ignore = "needs ../shared"]
fn the_shared_cases_of_combining_are_met() {
    let path = shared_path("reference/practice.json");
    let cases: Vec<Value> = serde_json::from_str(&std::fs::read_to_string(path).unwrap()).unwrap();
    for case in cases.iter().filter(|case| case["verb"] == "combine") {
        let options: Vec<_> =
            case["options"].as_array().unwrap().iter().filter_map(Value::as_str).collect();
        let file = format!("reference/{}", case["file"].as_str().unwrap());
        let rows = combine_shared(&file, &options.join(" ")).rows();
        assert_eq!(case["rows"], rows.len());
        for (index, expected) in case["expect"].as_object().unwrap() {
            for (name, expected) in expected.as_object().unwrap() {
                let value = &rows[index.parse::<usize>().unwrap()][name];
                match expected.as_f64() {
                    Some(expected) => assert_near(value, expected, 1e-9),
                    None => assert_eq!(value, expected),
                }
            }
        }
    }
}

#[test]
#[ignore = "needs ../shared"]
fn published_means_are_reproduced() {
    // Geem et al. (2023) give q = −0.0036 and u = −0.0006, each ± 0.0019, in the last line.
    let night = combine_shared("data/msi.csv", "--leave-out 7");
    let mean = &night.rows()[0];
    let full = if mean["unit"] == "percent" { 100.0 } else { 1.0 };
    let (sin, cos) = (2.0 * number(&mean["angle"])).to_radians().sin_cos();
    let [degree, sigma] = ["degree", "sigma"].map(|name| number(&mean[name]) / full);
    for (value, printed) in [(degree * cos, -0.0036), (degree * sin, -0.0006), (sigma, 0.0019)] {
        assert_near(&value.into(), printed, 0.5e-4);
    }

    let options = "--by ID_no --unit fraction --angle-range signed";
    let cyg_x1 = combine_shared("data/ixpe_cygx1.csv", options);
    let mean = cyg_x1.rows().into_iter().find(|row| row["input"]["ID_no"] == "2008201").unwrap();
    for (name, printed, digit) in [
        ("degree", 0.0225, 1e-4),
        ("sigma", 0.0043, 1e-4),
        ("angle", -16.7, 0.1),
        ("chi_squared", 4.42, 0.01),
    ] {
        assert_near(&mean[name], printed, 0.5 * digit);
    }
}

#[test]
fn free_angles_say_what_they_do_otherwise_than_a_mean() {
    let options = "combine - --systematic 0.5 --estimator mas --latex";
    let (mean, free) = (run(options, RUN), run(&format!("{options} --free-angle"), RUN));
    for warning in ["corrections average down", "not the estimator that you chose"] {
        assert!(free.messages.contains(warning) && !mean.messages.contains(warning), "{warning}");
    }
    let caption = "took these errors as independent";
    assert!(free.output.contains(caption) && !mean.output.contains(caption), "{}", free.output);
}

#[test]
fn a_reference_is_quoted_as_any_measurement_is() {
    let with =
        |reference: &str| run(&format!("--degree 9 --sigma 1 --reference-sigma 1 {reference}"), "");
    assert!(with("--reference-degree 2").output.contains("Reference   P < 4.12 %"));
    assert!(with("--reference-degree 200").output.contains("Note on the reference"));
    assert!(
        with("--reference-degree 2 --unit flux")
            .output
            .contains("difference in polarized intensity")
    );
    let debiased = "--reference-degree 2 --debiased ebal";
    assert!(with(debiased).messages.contains("--reference-debiased"));
    let both = with(&format!("{debiased} --reference-debiased ebal --methods"));
    assert!(both.messages.is_empty() && both.output.contains("recovered the reference"));
}

#[test]
fn a_default_sigma_is_named_where_the_result_rests_on_it() {
    for (options, rests) in [
        ("", false),
        ("--reference-snr 2", false),
        ("--sigma 1 --efficiency 0.5", false),
        ("--efficiency 0.5", true),
        ("--prior bounded", true),
        ("--reference-degree 2 --reference-sigma 1", true),
    ] {
        let messages = run(&format!("--snr 5 {options}"), "").messages;
        assert_eq!(messages.contains("σ = 1 is assumed"), rests, "{options}");
    }
}

#[test]
fn the_tables_own_mean_is_left_out_and_named() {
    let table = |name| {
        format!("n,file,star,q,u,sigma\n1,a,HD 9,3,4,1\n2,b,HD 9,3,4,1\n3,{name},HD 9,3,4,0.71\n")
    };
    for name in ["Weighted_average", "MEAN", "wmean", "Mean of 2 frames", "HD 9 (avg)", "<Total>"] {
        let [without, with] =
            ["", " --keep-means"].map(|keep| run(&format!("combine - --json{keep}"), &table(name)));
        assert!(without.status == 0 && without.messages.contains(name), "{}", without.messages);
        assert_near(&without.rows()[0]["sigma"], 0.5_f64.sqrt(), 1e-12);
        assert_eq!(with.rows()[0]["members"], 3, "{name}");
    }
    for name in ["Mean Motion Star", "Sumner", "AVE-3", ""] {
        let run = run("combine - --json", &table(name));
        assert_eq!(run.rows()[0]["members"], 3, "{name}");
        assert!(run.messages.contains("those of the mean of the rows before it"), "{name}");
    }
    assert_eq!(run("compare - 2 4", &table("mean")).status, 0);
}

#[test]
fn a_mean_stays_where_its_rows_are_not_given() {
    let members = |options, rows: &str| {
        let groups =
            run(&format!("combine - --json{options}"), &format!("star,kind,q,u,sigma\n{rows}"))
                .rows();
        groups.iter().map(|group| group["members"].as_u64().unwrap()).collect::<Vec<_>>()
    };
    assert_eq!(members("", "A,mean,3,4,1\nA,mean,2,4,1\n"), [2]);
    assert_eq!(members(" --by star", "A,mean,3,4,1\nA,x,2,4,1\nA,x,4,4,1\nB,mean,1,1,1\n"), [2, 1]);
}
