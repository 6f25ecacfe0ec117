//! Corrections, debiasing and choices, as columns and as options.

use super::{Field, question, read, read_with};
use crate::key::Key;
use crate::tests::own_fields;
use crate::text::inputs::Inputs;

#[test]
fn each_input_does_as_a_column_and_as_an_option_what_it_does_for_one_measurement() {
    let (polar, vector) = ("degree=4.2&sigma=1.4&angle=30", "q=1.8&u=-1&sigma_q=1&sigma_u=2");
    let intensity = "polarized_intensity=8.4&sigma_polarized_intensity=2.8&stokes_i=200&angle=30";
    for (measured, added) in [
        (polar, "instrumental_q=0.3&instrumental_u=-0.2&sigma_instrumental=0.1"),
        (polar, "efficiency=0.9&angle_offset=-17&systematic=0.2"),
        (polar, "foreground_q=-0.5&foreground_u=0.4&sigma_foreground=0.15"),
        (vector, "foreground_degree=1&foreground_angle=100"),
        (vector, "covariance=0.6"),
        (polar, "debiased=mas"),
        (intensity, "debiased=ebal"),
        (intensity, "unit=flux"),
        (polar, "estimator=median&detection_level=3sigma"),
    ] {
        let all = format!("{measured}&{added}");
        let pairs = |link: &str| -> Vec<(String, String)> {
            form_urlencoded::parse(link.as_bytes()).into_owned().collect()
        };
        let table = |link: &str| {
            let (names, values): (Vec<_>, Vec<_>) = pairs(link).into_iter().unzip();
            format!("{}\n{}\n", names.join(","), values.join(","))
        };
        let inputs: Inputs = pairs(&all)
            .into_iter()
            .map(|(name, text)| (Key::from_name(&name).unwrap(), text))
            .collect();
        let single = inputs.analyse().unwrap();
        for read in [read(&table(&all)), read_with(&table(measured), added)] {
            for &field in own_fields().iter().filter(|&&field| field != Field::Notes) {
                assert_eq!(read.rows[0].1.value(field), field.value(&single), "{all}: {field:?}");
            }
        }
    }
}

#[test]
fn a_correction_keeps_its_own_unit_and_can_be_left_out() {
    let text =
        "P[fraction],eP,PA,foreground_q[%],efficiency[%],angle_offset[rad]\n0.04,0.01,0,1,80,0";
    assert_eq!(read(text).first(), [0.04, 0.0125, 0.0].map(Some));
    assert_eq!(
        read_with(text, "efficiency=@none&foreground_q=@none").first(),
        [0.04, 0.01, 0.0].map(Some)
    );
    assert!(
        read_with("P[fraction],eP\n0.04,0.01", "systematic=0.2").said.contains("read as fractions")
    );
}

#[test]
fn a_bad_correction_fails_its_row_and_a_contradiction_the_table() {
    let read = read("P,eP,efficiency\n4,1,0.8\n4,1,0\n4,1,\n");
    assert_eq!(read.numbers(Field::Degree), [Some(5.0), None, None]);
    assert_eq!(
        [read.notes(1), read.notes(2)],
        ["efficiency must be above zero.", "efficiency is missing."]
    );
    for (text, asked, cause) in [
        ("P,eP,PA,foreground_q\n4,1,0,1", "foreground_degree=1&foreground_angle=0", "in one form"),
        ("P,eP,PA\n4,1,0", "foreground_degree=1", "needs both"),
        ("P,eP,PA\n4,1,0", "efficiency=0", "above zero"),
        ("q,u,dq,du\n3,4,1,1", "debiased=ebal", "can be debiased"),
        ("PI,DPI\n4,1", "prior=bounded", "no 100 %"),
    ] {
        assert!(question(text, asked).text.contains(cause), "{asked}");
    }
}

#[test]
fn a_degree_that_looks_debiased_is_pointed_out_with_its_method() {
    // At P = 5 and σ = 4, ebal gives 3 and MAS gives 3.735.
    for (text, asked, remedy) in [
        ("q,u,dq,du,P,dP\n3.000,4.000,4,4,3.000,4", "degree=@P", r#"Setting(Debiased, "ebal")"#),
        ("q,u,dq,du,P,dP\n3.000,4.000,4,4,3.735,4", "degree=@P", r#"Setting(Debiased, "mas")"#),
        ("P,eP,P_cor\n5.00,4.00,3.00", "degree=@P_cor", r#"Setting(Debiased, "ebal")"#),
        ("Pdeb,eP\n3,4", "", "SomeSetting(Debiased)"),
        ("P,eP\n0.00,0.45\n1.06,0.42", "", "SomeSetting(Debiased)"),
        ("P,eP,debiased\n3,4,yes", "", "SomeSetting(Debiased)"),
    ] {
        let said = read_with(text, asked).said;
        assert!(said.contains("looks debiased") && said.contains(remedy), "{text}: {said}");
        assert!(
            !read_with(text, &format!("{asked}&debiased=no")).said.contains("looks debiased"),
            "{text}"
        );
    }
    assert!(!read("P,DP,ANG,DANG,PI,DPI\n3,4,30,20,6,8").said.contains("debiased"));
    let raw = "I,Q,U,DQ,DU,P,DP,ANG,DANG,PI,DPI\n100.00,3.000,4.000,4,4,5.000,4,26.6,20,5,4";
    assert!(!read_with(raw, "degree=@P").said.contains("debiased"));
}

#[test]
fn known_debiasing_is_undone_and_a_turned_angle_is_pointed_out() {
    let text =
        "Percent Pol,Debiased Percent Pol,Err. Percent Pol,Theta,Rotated Theta\n5,3,4,30,120";
    assert_eq!(read(text).first(), [5.0, 4.0, 30.0].map(Some));
    let derived = read_with(text, "degree=@2&angle=@5");
    assert_eq!(derived.first(), [5.0, 4.0, 120.0].map(Some));
    assert!(derived.said.contains("is undone") && derived.said.contains("turned by 90°"));
    assert_eq!(read_with("q,u,dq,du,P,dP\n9,9,9,9,3,4", "debiased=ebal").first()[0], Some(5.0));
}
