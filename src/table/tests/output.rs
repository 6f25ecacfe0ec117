//! What is written.

use super::{Field, read, read_with};

#[test]
fn text_stays_text_in_every_format() {
    let read = read(
        "name,dec,id,degree,sigma,degree_input\n=1+1,-35:34:47,4000000000000000123,3,1,-1e-3\n\
         [x_1] & 5% <\\b>,+02 10 00,0042,3,1,-2+cmd|x\n@a,-05d10m,--,3,1,+SUM(1)\nη Ω ≥ ϵ\u{2009}π⁴ H₂ s⁻,0,0,3,1,0\n",
    );
    let [csv, json, latex, _] = &read.written;
    let starts = [
        "name,dec,id,degree_input_input,sigma_input,degree_input,snr,",
        "'=1+1,-35:34:47,4000000000000000123,3,1,-1e-3,3,",
        "[x_1] & 5% <\\b>,+02 10 00,0042,3,1,'-2+cmd|x,3,",
        "'@a,-05d10m,--,3,1,'+SUM(1),3,",
    ];
    for (line, start) in csv.lines().zip(starts) {
        assert!(line.starts_with(start), "{line}");
    }
    let json: serde_json::Value = serde_json::from_str(json).unwrap();
    assert_eq!(json[0]["input"]["id"], "4000000000000000123");
    assert_eq!(json[0]["input"]["name"], "=1+1");
    assert!(latex.contains(r"$\eta$ $\Omega$ $\ge$ $\epsilon$ $\pi$$^4$ H$_2$ s$^-$ &"), "{latex}");
    assert!(
        latex.contains(r"{}[x\_1] \& 5\% \textless{}\textbackslash{}b\textgreater{} & +02 10 00"),
        "{latex}"
    );
}

#[test]
fn new_columns_follow_the_notes_and_rename_none_of_the_tables_own() {
    let read = read("P,eP,level,detected\n3,1,95%,by eye\n");
    let header = read.written[0].lines().next().unwrap();
    let end =
        ",notes,unit,level_output,prior,detected_output,quoted_limit,detection_level,inputs,angle_";
    assert!(header.starts_with("P,eP,level,detected,snr,") && header.contains(end), "{header}");
}

#[test]
fn latex_quotes_a_non_detection_as_a_limit_at_the_detection_level() {
    let text = "name,P[%],eP,PA\nweak,2,1,40\nvague,50,60,40\nstrong,20,1,40\n";
    let row = |latex: &str, name: &str| {
        latex.lines().find(|line| line.starts_with(name)).unwrap().to_owned()
    };
    let latex = &read(text).written[2];
    // The 99 % quantile of the posterior at p = 2 is 4.12.
    assert!(row(latex, "weak").starts_with("weak & $<4.12$ &"), "{latex}");
    assert!(row(latex, "vague").starts_with("vague & unconstrained &"), "{latex}");
    assert!(row(latex, "strong").starts_with(r"strong & $20.0 \pm 1.0$ &"), "{latex}");
    // Noise alone passes p = 2 in 13.5 % of measurements.
    let lenient = read_with(text, "detection_level=80%");
    assert!(!row(&lenient.written[2], "weak").contains('<'));
    assert_eq!(lenient.rows[0].1.value(Field::Detected).to_string(), "true");
}

#[test]
fn latex_prints_an_arc_across_the_fold_as_offsets() {
    let latex = &read("q,u,dq,du\n1.8,0.3,1,2.5\n").written[2];
    let angle = latex
        .lines()
        .find(|line| line.contains(r"\sigma$ &"))
        .unwrap()
        .split(" & ")
        .nth(1)
        .unwrap();
    assert!(angle.contains("^{+") && angle.contains("_{-"), "{latex}");
}

#[test]
fn the_caption_covers_what_was_quoted_and_corrected() {
    let asked = "debiased=ebal&efficiency=0.9&estimator=mas&level=95%&detection_level=3sigma&prior=jeffreys";
    let latex = &read_with("P[%],eP,PA,foreground_q\n4,1,30,0.5\n", asked).written[2];
    let caption: String = latex.lines().take_while(|line| line.starts_with('%')).collect();
    for phrase in [
        r"\sqrt{P^2 - \sigma^2}",
        "efficiency of $0.9$",
        "its own foreground",
        "(MAS)",
        r"credible intervals at 95\,\%",
        r"not detected at 99.7\,\%",
        "Jeffreys",
    ] {
        assert!(caption.contains(phrase), "{phrase}: {caption}");
    }
}

#[test]
fn ecsv_has_types_and_units_and_loses_no_cell() {
    let rows = "7,0042,4,1,30\n".repeat(200);
    let read = read(&format!("night,id,PI[mJy],DPI[mJy],PA[deg]\n{rows}8?,0043,4,1,30\n"));
    let ecsv = &read.written[3];
    for entry in [
        r#"{name: "night", datatype: float64}"#,
        r#"{name: "id", datatype: string}"#,
        r#"{name: "estimate", datatype: float64, unit: "mJy"}"#,
        r#"{name: "angle_half_width", datatype: float64, unit: "deg"}"#,
        r#"{name: "detected", datatype: bool}"#,
    ] {
        assert!(ecsv.contains(entry), "{entry}");
    }
    let last = ecsv.lines().last().unwrap();
    assert!(last.starts_with(",0043,") && last.contains("night held “8?”"), "{last}");
}
