//! Corrections and the rarer forms of input, against the same measurement worked out by hand.

use super::{analyse, assert_close};
use crate::Note;
use crate::page::link;
use crate::tests::own_fields;
use crate::unit::Quantity;

#[track_caller]
fn assert_same(link: &str, by_hand: &str) {
    let (found, expected) = (analyse(link), analyse(by_hand));
    for field in own_fields()
        .iter()
        .filter(|field| !matches!(field.quantity(), Quantity::Text | Quantity::Flag))
    {
        match (field.value(&found).number(), field.value(&expected).number()) {
            (Some(found), Some(expected)) => {
                assert_close(found, expected, 1e-7, &format!("{} of {link}", field.name()));
            }
            (found, expected) => assert_eq!(found, expected, "{} of {link}", field.name()),
        }
    }
}

fn faults(link: &str) -> Vec<String> {
    link::read(link).inputs.analyse().expect_err(link).iter().map(ToString::to_string).collect()
}

#[test]
fn corrections_are_applied_in_their_order() {
    // (5, 1) − (1, −2) = (4, 3); turned by 90° and divided by 0.5: (−6, 8); less (−1, 2): (−5, 6).
    // The variances are (0.3² + 0.4²)/0.25 + 2² + 2² = 3².
    assert_same(
        "q=5&u=1&sigma=0.3&instrumental_q=1&instrumental_u=-2&sigma_instrumental=0.4&efficiency=50%25\
         &angle_offset=45&foreground_q=-1&foreground_u=2&sigma_foreground=2&systematic=2",
        "q=-5&u=6&sigma=3",
    );
}

#[test]
fn an_angle_offset_turns_the_error_ellipse_too() {
    assert_same(
        "q=3&u=1&sigma_q=1&sigma_u=2&correlation=0.3&angle_offset=45",
        "q=-1&u=3&sigma_q=2&sigma_u=1&correlation=-0.3",
    );
    assert_same("q=3&u=1&sigma_q=5&sigma_u=9&systematic=12", "q=3&u=1&sigma_q=13&sigma_u=15");
}

#[test]
fn a_foreground_is_the_same_in_either_form() {
    assert_same("q=3&u=1&sigma=1&foreground_degree=2&foreground_angle=135", "q=3&u=3&sigma=1");
}

#[test]
fn a_foreground_that_cancels_the_measurement_leaves_no_angle() {
    assert_eq!(analyse("q=3&u=1&sigma=1&foreground_q=3&foreground_u=1").angle(), None);
}

#[test]
fn corrections_without_an_error_say_so() {
    let says = |link| analyse(link).notes().contains(&Note::ExactCalibration);
    assert!(
        says("snr=9&efficiency=0.9") && says("snr=9&angle_offset=3") && !says("snr=9&systematic=1")
    );
}

#[test]
fn a_polarized_intensity_is_stokes_q_turned_to_the_angle() {
    let intensity = "polarized_intensity=0.5&sigma_polarized_intensity=0.1";
    assert_same(&format!("{intensity}&stokes_i=10&angle=30"), "degree=5&sigma=1&angle=30");
    assert_same(&format!("{intensity}&unit=flux&angle=30"), "degree=0.5&sigma=0.1&angle=30");
    assert_same(
        &format!("{intensity}&stokes_i=10&sigma_stokes_i=3&angle=45"),
        "stokes_i=10&sigma_stokes_i=3&stokes_q=0&stokes_u=0.5&sigma_stokes_q=0.1&sigma_stokes_u=0.1",
    );
}

#[test]
fn a_flux_is_never_divided_by_i() {
    let stokes = "stokes_q=300&stokes_u=400&sigma_stokes_q=100&sigma_stokes_u=100&unit=flux";
    assert_same(stokes, "q=300&u=400&sigma=100");
    assert_same(&format!("{stokes}&stokes_i=-2&sigma_stokes_i=5"), stokes);
}

#[test]
fn a_covariance_is_a_correlation_times_the_errors() {
    let errors = "q=1.8&u=-1&sigma_q=1&sigma_u=2";
    assert_same(&format!("{errors}&covariance=-0.6"), &format!("{errors}&correlation=-0.3"));
    assert_same("q=1&u=2&sigma=2&covariance=2", "q=1&u=2&sigma=2&correlation=0.5");
}

#[test]
fn debiasing_is_undone() {
    assert_same("degree=4&sigma=3&debiased=ebal", "degree=5&sigma=3");
    assert_same(
        "polarized_intensity=4&sigma_polarized_intensity=3&unit=flux&debiased=ebal",
        "degree=5&sigma=3",
    );
    for observed in [0.0, 1e-9, 1e-3, 0.5, 1.0, 3.0, 10.02, 10.1, 9e5_f64] {
        let mas = observed + (-observed * observed).exp_m1() / (2.0 * observed).max(1e-300);
        let found = analyse(&format!("snr={mas}&debiased=mas")).snr();
        assert_close(found, observed, 1e-11 * observed, "p from its MAS estimate");
    }
}

#[test]
fn a_degree_with_its_error_gives_both() {
    for typed in [
        "4.2 ± 1.4",
        "4.2+/-1.4",
        "4,2 +- 1,4 %25",
        "(4.2±1.4)%25",
        r"$4.2 \pm 1.4$",
        "(42 ± 14)e-1",
    ] {
        assert_same(&format!("degree={typed}"), "degree=4.2&sigma=1.4");
    }
    assert_same("degree=4.2 ± 1.4 %25&unit=fraction", "degree=0.042&sigma=0.014");
    assert_same("degree=4.2 ± 1.4&sigma=1.40", "degree=4.2&sigma=1.4");
    assert_same("q=1±2&u=-3±4", "q=1&u=-3&sigma_q=2&sigma_u=4");
}

#[test]
fn a_bad_value_is_blamed_on_its_own_input() {
    let polar = "degree=4&sigma=1&angle=0";
    let plane = "q=1&u=2&sigma_q=1&sigma_u=2";
    let cases = [
        (format!("{polar}&efficiency=0"), "efficiency must be above zero"),
        (format!("{polar}&efficiency=90"), "efficiency must be at most"),
        (format!("{polar}&efficiency=1e-320"), "efficiency puts the error"),
        (format!("{polar}&systematic=-1"), "systematic must not be negative"),
        (format!("{polar}&systematic=1e300"), "systematic puts the error"),
        (format!("{polar}&foreground_u=1e308&efficiency=0.1"), "foreground_u gives a signal"),
        (format!("{polar}&instrumental_q=1e308&efficiency=0.1"), "instrumental_q gives a signal"),
        (
            format!("{polar}&foreground_q=1&foreground_degree=1"),
            "foreground_degree cannot be combined",
        ),
        (format!("{polar}&foreground_degree=1"), "foreground_angle is missing"),
        (format!("{polar}&unit=flux&prior=bounded"), "prior cannot be bounded"),
        (format!("{polar}&estimator=best"), "estimator must be recommended or"),
        (format!("{polar}&detection_level=3"), "detection_level needs a unit"),
        (format!("{polar}&covariance=0.1"), "covariance cannot be combined with degree"),
        (format!("{plane}&covariance=2"), "covariance must be smaller"),
        (format!("{plane}&covariance=1&correlation=0.5"), "covariance cannot be combined"),
        (format!("{plane}&debiased=mas"), "debiased applies only"),
        ("degree=4&sigma=1&instrumental_q=1".into(), "angle is missing"),
        ("degree=0&sigma=1&debiased=ebal".into(), "degree is zero after debiasing"),
        ("degree=4±1&sigma=2".into(), "sigma contradicts the error given with degree"),
        ("degree=4±0".into(), "sigma must be above zero"),
        ("degree=4±1e-2".into(), "degree is not a number"),
        ("degree=4±1&counts=9&modulation=1".into(), "sigma cannot be combined with counts"),
        ("degree=4&counts=9&modulation=1&unit=flux".into(), "counts cannot be used"),
        ("degree=4%25&sigma=1&unit=flux".into(), "degree cannot be given in percent"),
        ("polarized_intensity=4&sigma_polarized_intensity=1".into(), "stokes_i is missing"),
    ];
    for (link, expected) in cases {
        let faults = faults(&link);
        assert!(faults[0].starts_with(expected), "{link}: {faults:?}");
    }
}
