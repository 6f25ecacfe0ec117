//! Other people's tables in `../shared`. The project's own cases of the same kinds are in
//! `src/table/tests`.

use serde_json::Value;

use crate::{Run, assert_near, finish, run, shared_path, start};

fn run_shared(file: &str, options: &[&str]) -> Run {
    finish(start(&[&["table", &shared_path(file), "--json"], options].concat(), String::new()))
}

fn cell(row: &Value, name: &str) -> f64 {
    row["input"][name].as_str().unwrap().trim().parse().unwrap()
}

#[test]
#[ignore = "needs ../shared"]
fn shared_awkward_tables_give_their_stated_results() {
    let expected = [
        [1.75257, 3.85801, 30.0, 10.6605],
        [0.0, 0.85153, 170.0, 50.6418],
        [6.05987, 6.13987, 95.5, 0.1879],
    ];
    for file in [
        "clean.csv",
        "spreadsheet.csv",
        "utf16.txt",
        "commented.dat",
        "vizier.tsv",
        "astropy.ecsv",
        "machine-readable.txt",
    ] {
        let run = run_shared(&format!("awkward/{file}"), &[]);
        assert_eq!((run.status, run.rows().len()), (0, 3), "{file}");
        for (row, values) in run.rows().iter().zip(expected) {
            for (name, value) in
                ["credible_lower", "credible_upper", "angle", "angle_half_width"].iter().zip(values)
            {
                assert_near(&row[name], value, 5e-5);
            }
        }
    }
    let bad = run_shared("awkward/bad-rows.csv", &[]);
    let failed: Vec<_> = bad.rows().iter().map(|row| row["degree"].is_null()).collect();
    assert_eq!((bad.status, failed), (1, vec![false, true, true, true, true, true, false, false]));
}

#[test]
#[ignore = "needs ../shared"]
fn shared_tables_of_stokes_parameters_agree_with_their_own_columns() {
    let blazars = run_shared("data/robopol_monitoring_data.csv", &[]);
    assert_eq!((blazars.status, blazars.rows().len()), (0, 299));
    assert!(
        blazars.messages.contains("unit: fraction") && !blazars.messages.contains("warning"),
        "{}",
        blazars.messages
    );
    for row in blazars.rows() {
        // q and u have three decimals, and the percentage has one.
        assert_near(&row["degree"], cell(&row, "PD[%]") / 100.0, 0.0005 * (1.0 + 2_f64.sqrt()));
    }

    let cloud = run_shared("data/cepA_2sigma_polarization.csv", &[]);
    assert!(cloud.messages.contains("In 255 of 255 rows the table's angle is turned by 90°"));
    for row in cloud.rows() {
        assert_near(&row["degree"], cell(&row, "P"), 1e-3);
    }

    let options = ["--column", "q=Q (b_HIGH)", "--unit", "fraction"];
    let stars = run_shared("data/MW_Stars-Field_NGC-1404.csv", &options);
    assert!(stars.messages.contains("debiased already"));
    assert_eq!(stars.rows()[0]["input"]["Gaia.DR3.ID"], "4860370642117144576");
    let solved: Vec<_> = stars.rows().into_iter().filter(|row| !row["degree"].is_null()).collect();
    assert_eq!((stars.rows().len(), solved.len()), (18, 12));
    for row in solved {
        assert_near(&row["angle"], cell(&row, "X (b_HIGH)").rem_euclid(180.0), 1e-6);
    }
}

#[test]
#[ignore = "needs ../shared"]
fn shared_tables_of_degrees_take_the_right_columns() {
    for (file, option, rows, [degree, sigma, angle]) in [
        ("data/result_geem24.csv", "angle=9", 125, ["P", "eP", "theta"]),
        ("data/polStandards.csv", "degree=P_V", 105, ["P_V", "sP_V", "PA_V"]),
    ] {
        let run = run_shared(file, &["--column", option]);
        assert_eq!(run.rows().len(), rows);
        for row in run.rows().iter().filter(|row| row["input"][degree] != "") {
            assert_near(&row["degree"], cell(row, degree), 1e-12);
            assert_near(&row["sigma"], cell(row, sigma), 1e-12);
            assert_near(&row["angle"], cell(row, angle).rem_euclid(180.0), 1e-12);
        }
    }
}

#[test]
#[ignore = "needs ../shared"]
fn shared_tables_that_were_once_misread_give_their_stated_results() {
    ["misread", "meaning"].into_iter().for_each(check_cases);
}

/// `says` and `never` are words that standard error must and must not hold, with `|` for "or".
fn check_cases(folder: &str) {
    let cases = std::fs::read(shared_path(&format!("{folder}/cases.json"))).unwrap();
    for case in serde_json::from_slice::<Vec<Value>>(&cases).unwrap() {
        let file = shared_path(&format!("{folder}/{}", case["file"].as_str().unwrap()));
        let mut arguments = vec![case["verb"].as_str().unwrap_or("table"), &file, "--json"];
        arguments.extend(case["options"].as_array().unwrap().iter().filter_map(Value::as_str));
        let run = finish(start(&arguments, String::new()));
        let holds =
            |name: &str| Some(case[name].as_str()?.split('|').any(|it| run.messages.contains(it)));
        assert!(
            holds("says") != Some(false) && holds("never") != Some(true),
            "{file}: {}",
            run.messages
        );
        let rows = if run.status == 2 { Vec::new() } else { run.rows() };
        assert!(
            (case["status"].is_null() || case["status"] == run.status)
                && case["rows"] == rows.len(),
            "{file}"
        );
        for (row, expected) in case["expect"].as_object().unwrap() {
            let row = &rows[row.parse::<usize>().unwrap()];
            for (name, value) in expected.as_object().unwrap() {
                match value.as_f64() {
                    Some(number) => assert_near(&row[name], number, 1e-9),
                    None => assert_eq!(&row[name], value, "{file}"),
                }
            }
        }
    }
}

#[test]
#[ignore = "needs ../shared"]
fn shared_catalogues_need_no_option() {
    for (file, rows, taken) in [
        (
            "Livingston2021.fits",
            62,
            "polint_err, stokes_i = stokesI, sigma_stokes_i = stokesI_err, angle = polangle; unit: fraction",
        ),
        (
            "Ranchod2024.fits",
            95,
            "polarized_intensity = polint, sigma_polarized_intensity = polint_err",
        ),
        (
            "askap_selavy.xml",
            17,
            "pol_peak_err, stokes_i = flux_I_median, angle = pol_ang_ref; unit: fraction",
        ),
        ("ixpe_cygx1.csv", 32, "degree = PD, sigma = PD_ERR, angle = PA; unit: fraction"),
        ("meerkat_iquv.txt", 112, "stokes_q = Q[mJy], stokes_u = U[mJy], stokes_i = I[mJy]"),
        ("msi.csv", 6, "q = q, u = u, sigma_q = eq, sigma_u = eu; unit: fraction"),
        ("panopoulou/example_CDS_table.txt", 30, "sigma_q = e_q, sigma_u = e_u; unit: fraction"),
        (
            "result_geem24.csv",
            125,
            "degree = P, sigma = eP, angle = theta (column 9); unit: percent",
        ),
    ] {
        let run = run_shared(&format!("data/{file}"), &[]);
        assert!(
            run.rows().len() == rows && run.messages.contains(taken),
            "{file}: {}",
            run.messages
        );
    }
}

/// Cases with estimated errors, a noisy I, calibration errors and readings.
#[test]
#[ignore = "needs ../shared"]
fn real_observations_match_the_shared_cases() {
    let cases: Value =
        serde_json::from_str(&std::fs::read_to_string(shared_path("reference/real.json")).unwrap())
            .unwrap();
    for case in cases.as_array().unwrap() {
        let word = |value: &Value| value.to_string().replace('"', "");
        let (found, expected) = match case["input"].as_object() {
            Some(input) => {
                let flags: Vec<_> =
                    input.iter().map(|(name, value)| format!("--{name}={}", word(value))).collect();
                (run(&format!("{} --json", flags.join(" ")), "").json(), &case["expect"])
            }
            None => {
                let table = std::fs::read_to_string(shared_path(&format!(
                    "reference/{}",
                    word(&case["file"])
                )))
                .unwrap();
                let options: String =
                    case["options"].as_array().unwrap().iter().map(|it| word(it) + " ").collect();
                (
                    run(&format!("{} - {options}--json", word(&case["verb"])), &table)
                        .rows()
                        .remove(0),
                    &case["expect"]["0"],
                )
            }
        };
        for (name, value) in expected.as_object().unwrap() {
            let is_same = value
                .as_f64()
                .zip(found[name].as_f64())
                .map_or(found[name] == *value, |(a, b)| (a - b).abs() < 1e-8);
            assert!(is_same, "{name} is {}: {case}", found[name]);
        }
    }
}

#[test]
#[ignore = "needs ../shared"]
fn a_standard_star_reduces_to_what_its_observers_found() {
    let table = std::fs::read_to_string(shared_path("data/sparc4_hilt652.csv")).unwrap();
    let row = &run("reduce - --json", &table).rows()[0];
    assert_near(&row["estimate"], 4.33, 0.03);
    assert_near(&row["angle"], 77.1, 0.2);
}
