//! The unit of a table: stated, known from its pipeline, or only assumed.

use super::{Field, question, read, read_with};

const CUBE: &str = "\
COUNTS,MU,MDP_99,I,I_ERR,Q,Q_ERR,U,U_ERR,QN,QN_ERR,UN,UN_ERR,QUN_COV,PD,PD_ERR,PA,PA_ERR
9e4,0.3,0.03,1000,3,30,10,40,10,0.03,0.01,0.04,0.01,0.00005,0.05,0.01,26.565,5.7
0,0,-1,0,0,0,0,0,0,0,-1,0,-1,0,0,-1,0,-1";

#[test]
fn names_and_pipelines_point_to_fractions_only_where_the_values_suit_them() {
    for (text, unit) in [
        ("pol_frac,pol_frac_err\n0.05,0.01", "fraction"),
        ("Fractional polarization,err\n0.05,0.01", "fraction"),
        ("fpol,e_fpol\n5,1", "percent"),
        ("fracpol[%],fracpol_err\n0.05,0.01", "percent"),
        ("PD,PD_ERR,MDP99\n0.05,0.01,0.03", "fraction"),
        ("PD,PD_ERR,MDP99\n5,1,3", "percent"),
        ("P[mJy],eP[mJy]\n5,1", "flux"),
        ("Q[mJy],U[mJy],dQ,dU\n3,4,1,1", "flux"),
        ("I[mJy],P[mJy],eP[mJy]\n100,5,1", "percent"),
    ] {
        let read = read(text);
        assert_eq!(
            (read.unit().as_str(), read.numbers(Field::Snr)),
            (unit, vec![Some(5.0)]),
            "{text}"
        );
    }
}

#[test]
fn an_ixpe_cube_gives_fractions_with_their_covariance_and_no_result_for_an_empty_bin() {
    let cube = read(CUBE);
    // The variance along (0.6, 0.8) is σ² + 2 · 0.48 · cov.
    let sigma = (1e-4_f64 + 0.96 * 5e-5).sqrt();
    assert!((cube.first()[1].unwrap() - sigma).abs() < 1e-9);
    assert_eq!(
        (cube.unit().as_str(), cube.numbers(Field::Degree)),
        ("fraction", vec![Some(0.05), None])
    );
}

#[test]
fn radio_catalogues_give_the_polarized_intensity_of_the_whole_band() {
    // The errors of the two fractions are those that the pipelines get wrong.
    let rm_table = "stokesI,polint,polint_err,pol_bias,fracpol,fracpol_err,polangle,derot_polangle,\
                    stokesQ,stokesQ_err,stokesU,stokesU_err\n1,0.05,0.002,None,0.05,0.02,30,77,0.01,0.04,0.02,0.04";
    let selavy = "flux_I_median,flux_Q_median,flux_U_median,rms_I,rms_Q,rms_U,pol_peak,pol_peak_debias,pol_peak_err,\
                  pol_peak_fit,pol_peak_fit_err,pol_ang_ref,pol_ang_zero,pol_frac,pol_frac_err,flag_is_detection\n\
                  100,1,2,4,4,4,5,4.99,0.2,5.1,0.2,30,77,0.05,0.00004,1";
    for (text, fraction) in [(rm_table, "fracpol"), (selavy, "pol_frac")] {
        let read = read(text);
        assert_eq!(
            (read.first(), read.unit().as_str()),
            ([0.05, 0.002, 30.0].map(Some), "fraction"),
            "{text}"
        );
        assert!(!read.said.contains("is_warning: true"), "{}", read.said);
        assert!(read_with(text, &format!("degree=@{fraction}")).said.contains("are safer"));
    }
    assert_eq!(
        read_with(selavy, "polarized_intensity=@pol_peak").first(),
        [5.0, 0.2, 30.0].map(Some)
    );
    assert!(
        read(&format!("{selavy}\n100,1,2,4,4,4,1,1,0.2,1,0.2,0,0,0,0,0"))
            .notes(1)
            .contains("is a limit")
    );
    let debiased = read(&rm_table.replace("None", "2012PASA...29..214G")).said;
    assert!(debiased.contains("pol_bias says") && debiased.contains(r#"(Debiased, "george")"#));
    let gap = format!("{rm_table}\n,,,None,0.07,0.01,30,77,,,,");
    assert_eq!(read(&gap).numbers(Field::Degree), [Some(0.05), Some(0.07)]);
}

#[test]
fn marginal_peaks_of_a_faraday_spectrum_get_one_warning_about_trials() {
    let table = |peaks: &[f64]| {
        let rows: String = peaks.iter().map(|peak| format!("{peak},1,100,None\n")).collect();
        format!("polint,polint_err,stokesI,pol_bias\n{rows}")
    };
    let marginal = table(&[2.0, 3.5, 4.5, 20.0]);
    let said = read(&marginal).said;
    assert!(said.contains("2 of 3 detections") && said.matches("(Trials)").count() == 1, "{said}");
    for read in
        [read(&table(&[2.0, 20.0])), read_with(&marginal, "trials=50"), read("PI,dPI,I\n4,1,100")]
    {
        assert!(!read.said.contains("Trials"), "{}", read.said);
    }
}

#[test]
fn one_error_serves_q_and_u_in_their_unit() {
    for (text, asked) in [
        ("I,Q,U\n200,6,8", "sigma=2"),
        ("I[Jy],Q[mJy],U[mJy]\n0.2,6,8", "sigma=2"),
        ("I[mJy],Q[mJy],U[mJy],rms[uJy]\n200,6,8,2000", "sigma=@rms"),
        ("Q[mJy],U[mJy]\n3,4", "sigma=1"),
    ] {
        assert_eq!(read_with(text, asked).first()[..2], [Some(5.0), Some(1.0)], "{text}");
    }
    let ways = question("I,Q,U,rms\n200,6,8,2", "").alternatives;
    assert!(ways[0].text.contains("If rms is the error of both"), "{ways:?}");
}

#[test]
fn intensities_are_brought_to_one_unit() {
    for text in [
        "I[Jy],Q[mJy],U[mJy],dQ,dU,P[%]\n0.2,6,8,2,2,5.0",
        "I[mJy/beam],Q[mJy beam-1],U[Jy.beam**-1],dQ[uJy/beam],dU\n200,6,0.008,2000,0.002",
        "I[Jy],PI[mJy],dPI\n0.2,10,2",
    ] {
        let read = read(text);
        assert_eq!(read.first()[..2], [Some(5.0), Some(1.0)], "{text}");
        assert!(!read.said.contains("disagrees"), "{}", read.said);
    }
    assert!(
        question("I,Q[mJy],U[Jy],dQ,dU\n200,6,0.008,2,0.002", "").text.contains("different units")
    );
}

#[test]
fn scaled_units_are_converted() {
    for units in ["0.01 %,0.01 %,0.1 deg", "10-2%,10-2%,0.1 deg", "1e-4,1e-4,0.1 deg"] {
        let read = read(&format!("P,eP,PA\n[{}]\n420,140,300", units.replace(',', "],[")));
        assert_eq!(read.first(), [4.2, 1.4, 30.0].map(Some), "{units}");
    }
    assert_eq!(read("P,dP,PA\n%,%,arcmin\n3,1,30\n").first()[2], Some(0.5));
}

#[test]
fn the_scale_of_an_error_is_not_lent_to_a_value_that_can_do_without() {
    assert_eq!(read("P,eP[1e-4]\n0.042,140").first()[..2], [Some(0.042), Some(0.014)]);
    assert_eq!(read("P,eP[1e-4]\n420,140").first()[..2], [Some(4.2), Some(1.4)]);
    assert!(question("P,eP[1e-4]\n4.2,140", "").text.contains("P has no unit"));
    assert_eq!(
        read_with("P,eP[1e-4]\n4.2,140", "unit=percent").first()[..2],
        [Some(4.2), Some(1.4)]
    );
}

#[test]
fn an_assumed_unit_is_doubted_once_and_printed_nowhere_for_a_reader() {
    let assumed = read("P,eP\n0.12,0.02\n0.3,0.035\n2.4,0.04\n");
    assert_eq!(assumed.said.matches("states no unit").count(), 1);
    assert!(!assumed.said.contains("fraction"), "{}", assumed.said);
    assert!((0..3).all(|row| !assumed.notes(row).contains("fraction")));
    assert!(read("P,eP\n0.012,0.002\n0.03,0.004\n").said.contains("may be fractions"));

    let stated = read("P[%],eP\n0.12,0.02\n");
    for (format, mark) in [(2, r"$P$ (\%)"), (2, "in percent"), (3, r#"unit: "%""#)] {
        assert!(
            stated.written[format].contains(mark) && !assumed.written[format].contains(mark),
            "{mark}"
        );
    }
}
