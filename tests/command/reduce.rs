//! `polcalc reduce`, and readings as flags.

use crate::*;

/// A has q = 20 % and B has u = −10 %. The second beam has half the gain, and the sky changes.
const FRAMES: &str = "star,HWP,f_o,f_e\n\
    A,0,1200,400\nA,22.5,500,250\nA,45,800,600\nA,67.5,2000,1000\n\
    B,0,1000,500\nB,22.5,900,550\nB,45,1000,500\nB,67.5,1100,450\nB,90,,450\n";

#[test]
fn each_group_of_readings_is_fitted_and_corrected() {
    let done = run("reduce - --by star --noise photons --efficiency 0.5 --json", FRAMES);
    let rows = done.rows();
    for (row, [q, u]) in rows.iter().zip([[40.0, 0.0], [0.0, -20.0]]) {
        assert_near(&row["corrected_q"], q, 1e-8);
        assert_near(&row["corrected_u"], u, 1e-8);
        assert_near(&row["p_value_fit"], 1.0, 1e-6);
        assert_eq!(row["members"], 4);
    }
    assert!(
        done.status == 1 && done.messages.contains("line 10: Left out: f_o is missing"),
        "{}",
        done.messages
    );
    assert!(done.messages.contains("q is positive if f_o is high"));

    let written = run("reduce - --by star --noise photons --efficiency 0.5", FRAMES).output;
    assert_near(
        &run("table - --json", &written).rows()[0]["credible_upper"],
        rows[0]["credible_upper"].as_f64().unwrap(),
        1e-9,
    );
    let latex = run("reduce - --by star --noise photons --latex", FRAMES).output;
    assert!(
        latex.contains("readings in two beams") && latex.contains(r"p_\mathrm{fit}"),
        "{latex}"
    );
}

#[test]
fn flags_take_lists_and_a_poor_fit_points_to_the_scatter() {
    let lists = "--analyser-angle 0+45+90+135+(10)+180 --reading 60+50+40+50+999";
    assert_near(
        &run(&format!("{lists}+60 --sigma-reading 1+1+1+1+1+1 --json"), "").json()["degree"],
        20.0,
        1e-9,
    );
    let poor = run(&format!("{lists}+75 --sigma-reading 1+1+1+1+1+1"), "").output;
    assert!(
        poor.contains("set noise to scatter") && poor.contains("5 readings in one beam"),
        "{poor}"
    );
}

#[test]
fn what_is_missing_is_named() {
    for (line, table, cause) in [
        ("reduce -", "angle,flux\n0,5\n30,4\n60,3\n", "--column analyser_angle=NAME"),
        ("reduce - --by star", FRAMES, "errors from the scatter need 5"),
        ("reduce - --noise given", FRAMES, "No column was found for sigma_ordinary"),
        (
            "--plate-angle 0+45+90+135 --reading 5+4+5+4 --noise photons",
            "",
            "needs three different angles, and has 2",
        ),
        (
            "--plate-angle 0+20+40 --reading 5+4 --noise photons",
            "",
            "has 2 values, and plate_angle has 3",
        ),
        ("--plate-angle 0+20+40 --reading 0+0+0 --noise photons", "", "holds no light"),
        (
            "--plate-angle 0+20+40 --ordinary 1+0+1 --extraordinary 1+0+1 --noise photons",
            "",
            "hold no light: their sum must be above zero (reading 2)",
        ),
        ("--plate-angle 0+10+20+30+40 --reading 3+3+3+3+3", "", "exactly on a curve"),
        (
            &format!("--plate-angle {0} --reading {0}", ["1"; 201].join("+")),
            "",
            "more than 200 values",
        ),
        ("--degree 3 --sigma 1 --noise photons", "", "applies only to readings"),
    ] {
        let done = run(line, table);
        assert!(done.status > 0 && done.messages.contains(cause), "{line}: {}", done.messages);
    }
}
