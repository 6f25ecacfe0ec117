//! Columns that look like linear polarization and are not, and the help for tables that lack a part.

use super::headings::described;
use super::{Field, Key, Remedy, question, read, read_with};

#[test]
fn a_signed_column_is_refused_and_a_stray_negative_value_fails_its_row() {
    for (text, asked) in [
        ("P,eP\n-1.3,0.2\n-0.2,0.2\n2.4,0.2", ""),
        ("P\n-1.3 ± 0.2\n-0.2 ± 0.2", ""),
        ("P\n-1.3\n-0.2", ""),
        ("value,value_err\n-1.3,0.2\n-0.2,0.2", "degree=@value"),
        ("Pr,ePr\n-0.3,0.2\n2.4,0.2", "degree=@Pr"),
        ("Pr,ePr\n-0.3,0.2\n2.4,0.2", ""),
    ] {
        assert!(question(text, asked).text.contains("needs no debiasing"), "{text}");
    }
    let beside = question("P,eP,Pr,ePr\n1.3,0.2,-1.3,0.2", "degree=@Pr");
    assert_eq!(beside.alternatives[0].remedies, [Remedy::Column(Key::Degree, "P".into())]);
    for strays in ["-0.3,0.2\n,", "-1,0.2\n-9.99,0.2", "-0.5,-1\n-0.7,-1"] {
        let degrees = read(&format!("P,eP\n2.4,0.2\n{strays}")).numbers(Field::Degree);
        assert!(degrees[0] == Some(2.4) && degrees[1].is_none(), "{strays}");
    }
}

#[test]
fn a_phase_angle_does_not_silently_become_the_angle_of_polarization() {
    let relative = read_with("PA,Pr,ePr\n80.5,25,0.5", "degree=@Pr");
    assert!(relative.first()[2].is_none() && relative.said.contains("may be the phase angle"));
    assert!(read("PA,r,delta,P,eP\n80.5,1.1,0.3,25,0.5").said.contains("may be the phase angle"));
    let columns = [("P", ""), ("e_P", ""), ("PA", "Phase angle during the polarimetry")];
    assert_eq!(read(&described(&columns, "25 0.5 80")).first()[2], None);
    for (text, asked) in [
        ("alpha,PA,r,delta,P,eP\n20,80,1.1,0.3,25,0.5", ""),
        ("Pg,ePg,Pr,ePr,PA\n9,9,25,0.5,80", "degree=@Pr"),
        ("PA,Pr,ePr\n80,25,0.5", "degree=@Pr&angle=@PA"),
    ] {
        let read = read_with(text, asked);
        assert!(read.first()[2] == Some(80.0) && !read.said.contains("phase angle"), "{text}");
    }
}

#[test]
fn a_parallactic_angle_does_not_silently_become_a_degree() {
    assert!(
        question("p (deg),sigma\n83.9,0.1", "").text.contains("No column was found for degree")
    );
    assert!(read("alt,p,sigma\n42,83.9,0.1").said.contains("parallactic"));
    assert!(read_with("p,a\n83.9,42", "sigma=0.1").said.contains("parallactic"));
    assert_eq!(read("p,q,u,sigma\n83.9,1.00,1.00,0.1").unit(), "percent");
    assert_eq!(read("P_deg,sigma\n8,0.1").first()[0], Some(8.0));
}

#[test]
fn readings_are_sent_to_reduce() {
    for (text, asked) in [
        ("RET-ANG1,L,R,p\n0,9,8,83.9\n22.5,8,9,83.8\n45,7,9,83.7", ""),
        ("RET-ANG1,L,R,p\n0,9,8,83.9\n22.5,8,9,83.8\n45,7,9,83.7", "sigma=0.1"),
        ("polarizer,flux\n0,9\n60,8\n120,7", ""),
        ("angle,counts\n0,9\n10,8\n20,7", ""),
    ] {
        assert_eq!(question(text, asked).remedies, [Remedy::Subcommand("reduce", "")], "{text}");
    }
    assert_eq!(read("hwp,P,eP\n0,4,1\n22.5,4,1\n45,4,1").rows.len(), 3);
}

#[test]
fn the_linear_part_is_preferred_to_a_degree_that_includes_circular_light() {
    for (text, degree) in [
        ("S0,dS0,S1,dS1,S2,dS2,S3,DOP,dDOP\n2,0,0.36,0.02,0.48,0.02,1.9,1,0.01", 30.0),
        ("s1,s1_err,s2,s2_err,s3,DOP,DOP_err\n0.18,0.01,0.24,0.01,0.95,1,0.01", 0.3),
        ("S0,s1,e_s1,s2,e_s2\n2,0.18,0.01,0.24,0.01", 0.3),
        ("Stokes 0,Stokes 1,Stokes 1 error,Stokes 2,Stokes 2 error\n2,0.36,0.02,0.48,0.02", 30.0),
        ("DOP,DOP_err,DoLP,DoLP_err\n100,1,30,1", 30.0),
        ("Degree of polarization,err,Degree of linear polarization,err\n100,1,30,1", 30.0),
        ("P,eP,S0,S1,eS1,S2,eS2\n30,1,9,9,9,9,9", 30.0),
    ] {
        let read = read(text);
        assert_eq!(read.first()[0], Some(degree), "{text}");
        assert!(!read.said.contains("disagrees") && !read.said.contains("circular"), "{text}");
    }
    assert!(question("S1,e_S1,S2,e_S2\n30,1,40,1", "").text.contains("No column was found"));
    for (circular, is_told) in [
        ("S3\n100,1,0.9", true),
        ("DOCP\n100,1,95", true),
        ("S3\n100,1,0", false),
        ("V\n3,1,12", false),
    ] {
        assert_eq!(
            read(&format!("DOP,DOP_err,{circular}")).said.contains("includes circular"),
            is_told,
            "{circular}"
        );
    }
}

#[test]
fn the_polarization_of_the_foreground_is_not_taken_for_the_sources() {
    let foreground = [("P", "Interstellar polarization"), ("e_P", "Error")];
    assert!(read(&described(&foreground, "1 0.1")).said.contains("not about a source"));
    let both =
        [&foreground[..], &[("Pobs", "Observed polarization"), ("e_Pobs", "Error")]].concat();
    assert!(question(&described(&both, "1 0.1 4 0.5"), "").text.contains("may be Pobs"));
    let corrected = [("P", "Polarization, corrected for the interstellar part"), ("e_P", "Error")];
    assert!(!read(&described(&corrected, "1 0.1")).said.contains("foreground"));
}

#[test]
fn a_clear_name_counts_more_than_a_general_ucd() {
    let table = |columns: &[(&str, &str)], row: &str| {
        let entry =
            |(name, ucd): &(&str, &str)| format!("# - {{name: {name}, meta: {{ucd: '{ucd}'}}}}\n");
        let names: Vec<_> = columns.iter().map(|(name, _)| *name).collect();
        let entries: String = columns.iter().map(entry).collect();
        read(&format!("# %ECSV 1.0\n# ---\n# datatype:\n{entries}{}\n{row}\n", names.join(" ")))
    };
    let (flux, error) =
        ("phot.flux;phys.polarization.linear", "stat.error;phot.flux;phys.polarization");
    let stokes = [("I", "phot.flux"), ("Q", flux), ("U", flux), ("e_Q", error), ("e_U", error)];
    assert_eq!(table(&stokes, "200 6 8 2 2").first()[..2], [Some(5.0), Some(1.0)]);
    let other = [("K", "phys.polarization"), ("P", "phys.polarization"), ("e_P", "stat.error")];
    assert_eq!(table(&other, "9 5 1").first()[..2], [Some(5.0), Some(1.0)]);
}

#[test]
fn a_correction_that_is_taken_by_its_name_gets_a_warning() {
    for name in ["efficiency", "angle_offset", "systematic"] {
        let table = format!("P[%],eP,PA,{name}\n4,1,0,0.5");
        assert!(read(&table).said.contains("is_warning: true"), "{name}");
        assert!(!read_with(&table, &format!("{name}=@{name}")).said.contains("is_warning: true"));
    }
}

#[test]
fn naming_the_angle_keeps_the_degree_and_its_error() {
    for (text, angle) in
        [("Pr,P,eP,theta_r\n9,2,0.3,13", "theta_r"), ("P,eP,PA_lit\n2,0.3,13", "PA_lit")]
    {
        assert!(read(text).said.contains(&format!("It may be {angle}")), "{text}");
        assert_eq!(read_with(text, &format!("angle=@{angle}")).first(), [2.0, 0.3, 13.0].map(Some));
    }
    assert!(question("P,eP,P_V,PA_V\n9,9,2,13", "angle=@PA_V").text.contains("sigma"));
}

#[test]
fn a_table_without_errors_hears_of_one_value_and_of_the_scatter() {
    for text in ["q,u\n3,4\n3,5", "P,PA\n3,40\n3,50", "P,eP,PA\n3,,40\n3,NaN,50"] {
        let ways: Vec<_> =
            question(text, "").alternatives.into_iter().flat_map(|it| it.remedies).collect();
        assert_eq!(
            ways,
            [Remedy::SomeSetting(Key::Sigma), Remedy::Subcommand("combine", "--average scatter")],
            "{text}"
        );
    }
}

#[test]
fn other_columns_settle_whether_small_angles_are_radians() {
    // ½ atan2(−3, 40) is −2.145°, or −0.0374 rad. With σ/P = 0.02 its error is 0.57°, or 0.01 rad.
    for (names, row, said) in [
        ("q,u,P,eP,PA", "40.00,-3.00,40.11,0.8,-2.145", None),
        ("q,u,P,eP,PA", "40.00,-3.00,40.11,0.8,-0.0374", Some("[Radians]")),
        ("P,eP,PA,ePA", "40,0.8,-2.145,0.57", None),
        ("P,eP,PA,ePA", "40,0.8,-0.0374,0.01", Some("[Radians]")),
        ("P,eP,PA", "40,0.8,-2.145", Some("[AngleUnit]")),
    ] {
        let told = read(&format!("{names}\n{row}")).said;
        assert!(
            said.map_or(!told.contains("radians"), |said| told.contains(said)),
            "{row}: {told}"
        );
    }
}
