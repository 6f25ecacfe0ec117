//! What a heading, a description or a flag says about the numbers beneath it.

use super::{Field, Key, Remedy, question, read, read_with};

const USUAL: [Option<f64>; 3] = [Some(4.2), Some(0.5), Some(30.0)];

/// An ECSV table with a description for each column.
pub(super) fn described(columns: &[(&str, &str)], row: &str) -> String {
    let entry =
        |(name, text): &(&str, &str)| format!("# - {{name: {name}, description: '{text}'}}\n");
    let names: Vec<_> = columns.iter().map(|(name, _)| *name).collect();
    let entries: String = columns.iter().map(entry).collect();
    format!("# %ECSV 1.0\n# ---\n# datatype:\n{entries}{}\n{row}\n", names.join(" "))
}

#[test]
fn a_scale_in_a_heading_is_applied() {
    for (name, row) in [
        ("P (10^-2 %)", "420,50"),
        ("P (10^-2%)", "420,50"),
        ("P [1e-2 %]", "420,50"),
        ("P (0.01%)", "420,50"),
        ("P (×10⁻³ %)", "4200,500"),
        ("P (10⁻⁴)", "420,50"),
        ("P (in units of 10^-4)", "420,50"),
        ("P×10^4", "420,50"),
        ("P x 10⁴", "420,50"),
        ("P*1000", "42,5"),
        ("P (×10^4)", "420,50"),
        ("P×100 (%)", "4.2,0.5"),
        ("P (%) x100", "420,50"),
        ("P/1e-4", "420,50"),
        ("P (per mille)", "42,5"),
        ("P (parts per million)", "42000,5000"),
        ("P (10^4)", "420,50"),
        ("10^4 P", "420,50"),
        ("Pi (%)", "4.2,0.5"),
    ] {
        let read = read(&format!("{name},err,PA\n{row},30"));
        assert_eq!(read.first(), USUAL, "{name}");
        assert!(!read.said.contains("states no unit"), "{name}");
    }
    assert_eq!(read("P_ppm,P_ppm_err,PA\n42000,5000,30").first(), USUAL);
    assert_eq!(read("P (%),eP (0.01%),PA (0.1 deg)\n4.2,50,300").first(), USUAL);
    assert!(read("P (%),e_P x 100\n4.2,50").said.contains("taken as that of a fraction"));
    assert!(read("P×1000 (%),err\n42,5").said.contains("no unit of a degree"));
}

#[test]
fn a_unit_in_a_description_is_applied() {
    for (degree, angle, row) in [
        ("Polarization in units of 0.01%", "Angle", "420 50 30"),
        ("Polarization in parts per million", "Angle in degrees", "42000 5000 30"),
        ("Polarization in units of 10^-4^ (1)", "Angle", "420 50 30"),
        ("Polarization in percent (precision, 0.01%)", "Angle", "4.2 0.5 30"),
        ("Polarization (x10^4^)", "Angle", "420 50 30"),
        ("Polarization ×10⁴ in V", "Angle", "420 50 30"),
        ("Polarization, multiplied by 1000", "Angle", "42 5 30"),
        ("Polarization in units of 1e-4, at 550 nm", "Angle", "420 50 30"),
        ("[10**-4] Polarization", "Angle", "420 50 30"),
        ("Polarization (ppm)", "Angle", "42000 5000 30"),
        ("Polarization in V (10-1)", "Angle in radians.", "4.2 0.5 0.5235987755982988"),
    ] {
        let table = described(&[("P", degree), ("e_P", "Error"), ("PA", angle)], row);
        assert_eq!(read(&table).first(), USUAL, "{degree}");
    }
}

#[test]
fn a_factor_is_applied_where_it_is_clear_and_pointed_out_elsewhere() {
    for table in [
        "P,eP,PA\n×10^4,×10^4,deg\n420,50,30",
        "Q×10^4,U×10^4,dQ,dU\n420,0,50,50",
        "I,Q,U,dQ,dU\n[1e-4],[1e-4],[1e-4],,\n1000,42,0,5,5",
    ] {
        assert_eq!(read(table).first()[..2], USUAL[..2], "{table}");
    }
    for (degree, angle, is_open) in [
        ("Polarization in percent, times 100", "Angle", true),
        ("Polarization in hundredths of a percent", "Angle", true),
        ("Polarization (0.01%)", "Angle", true),
        ("Polarization", "Angle x10", true),
        ("Polarization at max 100 kHz", "Angle, from 10 frames", false),
    ] {
        let table = described(&[("P", degree), ("e_P", "Error"), ("PA", angle)], "420 50 30");
        assert_eq!(read(&table).said.contains("speaks of a factor"), is_open, "{degree}");
    }
}

#[test]
fn a_fraction_does_not_take_the_percent_of_its_error() {
    for names in ["fracpol,fracpol_err (%)", "P_frac,P_err_pct"] {
        let table = format!("{names}\n0.042,0.5");
        assert_eq!(question(&table, "").remedies, [Remedy::SomeSetting(Key::Unit)]);
        assert_eq!(read_with(&table, "unit=fraction").first()[..2], [Some(0.042), Some(0.005)]);
        assert_eq!(read_with(&table, "unit=percent").first()[..2], [Some(0.042), Some(0.5)]);
    }
    assert_eq!(read("fracpol,fracpol_err (%),PA\n4.2,0.5,30").first(), USUAL);
}

#[test]
fn a_flagged_limit_is_no_measurement() {
    for table in [
        "l_P,P,eP\n,4.2,0.5\n<,2,0.4",
        "f_P,P,eP\n,4.2,0.5\n<,2,0.4",
        "flag,P,eP\n,4.2,0.5\n<,2,0.4",
        "P,eP,mag,P_lim\n4.2,0.5,9,\n2,0.4,9,≤",
        "P_ul,P,eP\n0,4.2,0.5\n1,2,0.4",
        "upper_limit,P,eP\nFalse,4.2,0.5\nTrue,2,0.4",
        "P,eP,PA,UL\n4.2,0.5,30,no\n2,0.4,,yes",
        "P,eP,MJD,upper_limit\n4.2,0.5,59000,0.0\n2,0.4,59001,1.0",
        "P,eP,flag,MJD\n4.2,0.5,,59000\n2,0.4,<,59001",
        "P_flag,P,eP\ndet,4.2,0.5\nUL,2,0.4",
    ] {
        let read = read(table);
        assert_eq!(read.numbers(Field::Degree), [Some(4.2), None], "{table}");
        assert!(read.notes(1).contains("is a limit"), "{table}");
    }
}

#[test]
fn other_flags_leave_a_measurement_alone() {
    for table in [
        "P,eP,P_ul\n4.2,0.5,1.7\n2,0.4,1",
        "type,P,eP\nHL,4.2,0.5\nUL,2,0.4",
        "note,P,eP\n,4.2,0.5\n> half moon,2,0.4",
        "flag,P,eP\n0,4.2,0.5\n1,2,0.4",
        "f_P,P,eP\n0,4.2,0.5\n1,2,0.4",
        "P,eP,lim,mag\n4.2,0.5,,9\n2,0.4,>,20",
        "P,eP,flux_ul,flux\n4.2,0.5,0,9\n2,0.4,1,20",
        "P,eP,flux,UL\n4.2,0.5,9,0\n2,0.4,20,1",
    ] {
        assert_eq!(read(table).numbers(Field::Degree), [Some(4.2), Some(2.0)], "{table}");
    }
}

#[test]
fn an_error_that_is_not_one_sigma_gets_a_warning() {
    let with = |text| described(&[("P", ""), ("e_P", text)], "4.2 1.5");
    for (table, spread) in [
        (with("3-sigma uncertainty in P"), "3σ"),
        (with("Error at 90% confidence"), "90 %"),
        (with("Variance of P"), "a variance"),
        (with("Relative error on P"), "a relative error"),
        ("P ± 2σ,PA\n4.2 ± 1,30".into(), "2σ"),
        ("P,sigma^2\n4.2,0.25".into(), "a variance"),
    ] {
        assert!(read(&table).said.contains(&format!("speaks of {spread}")), "{table}");
    }
    assert!(read_with("P,P_var\n4.2,0.25", "sigma=@P_var").said.contains("a variance"));
    for table in [
        with("1 sigma error; limits are 3 sigma"),
        with("Error (68.3%)"),
        with("In %"),
        with("Error, from the variance of 8 frames"),
        with("Error after 3-sigma clipping"),
        "P (%)^2,PA\n4.2 ± 1,30".into(),
    ] {
        assert!(!read(&table).said.contains("speaks of"), "{table}");
    }
    assert!(!read_with("P2,P2_sigma\n4.2,0.5", "degree=@P2").said.contains("speaks of"));
}

#[test]
fn a_doubtful_error_is_asked_for_or_named() {
    for table in ["P,+err,-err\n4.2,0.9,0.3", "P,err-,err+\n4.2,0.3,0.9"] {
        assert!(question(table, "").remedies.contains(&Remedy::SomeColumn(Key::Sigma)), "{table}");
    }
    assert!(read("mag,sigma,P\n12,0.02,4.2").said.contains("though it follows mag"));
    assert_eq!(read("q,eq,u,eu\n3,1,4,1\n99.99,99.99,99.99,99.99").numbers(Field::Degree)[1], None);
}

#[test]
fn a_description_overrules_a_name() {
    let angles = [("PA", "Jet position angle"), ("phi", "Electric vector position angle")];
    let table = described(&[&[("P", ""), ("e_P", "")], &angles[..]].concat(), "4.2 0.5 75 30");
    assert_eq!(read(&table).first(), USUAL);
    for text in ["Membership probability", "Orbital period", "Degree of circular polarization"] {
        let table = described(&[("P", text), ("e_P", "Error")], "0.9 0.1");
        assert!(question(&table, "").remedies.contains(&Remedy::SomeColumn(Key::Degree)), "{text}");
        assert_eq!(read_with(&table, "degree=@P").first()[..2], [Some(0.9), Some(0.1)]);
    }
    let looks_debiased =
        |text| read(&described(&[("P", text), ("e_P", "")], "4.2 0.5")).said.contains("debiased");
    for text in ["Corrected for Ricean bias", "Debiased, without ISP correction"] {
        assert!(looks_debiased(text), "{text}");
    }
    for text in
        ["Bias not removed", "Not yet corrected for the bias", "From bias-subtracted frames"]
    {
        assert!(!looks_debiased(text), "{text}");
    }
    let mean = [("P", "Weighted mean over the observing period"), ("e_P", ""), ("PA", "")];
    assert_eq!(read(&described(&mean, "4.2 0.5 30")).first(), USUAL);
    let stokes = [("q", "Axis ratio"), ("e_q", ""), ("u", "SDSS u magnitude"), ("e_u", "")];
    let own = [("P", "Pol. in a circular aperture, over one period"), ("e_P", ""), ("PA", "")];
    let table = described(&[&stokes[..], &own].concat(), "0.7 0.1 18 0.1 4.2 0.5 30");
    assert_eq!(read(&table).first(), USUAL);
}

#[test]
fn no_suggestion_leads_to_a_wrong_answer() {
    let magnitudes = "V,I,Q,e_Q,U,e_U\n15,14,3,0.5,4,0.5";
    assert!(read(magnitudes).said.contains(r#"[Column(Q, "Q"), Column(U, "U")]"#));
    assert_eq!(read_with(magnitudes, "q=@Q&u=@U").first()[..2], [Some(5.0), Some(0.5)]);
    assert!(!read("I,Q,e_Q,U,e_U\n900,3,0.5,4,0.5").said.contains("Column(Q"));
    assert!(!read("u,e_u,q,P,e_P\n18.2,0.02,0.7,4.2,0.5").said.contains("Column(Q"));
}
