//! What the page's tabs, pins and draggable markers do to the inputs.

use super::{analyse, assert_close};
use crate::key::Key;
use crate::page::forms::Tab;
use crate::page::presets::PRESETS;
use crate::page::{link, target};
use crate::text::inputs::Inputs;
use crate::unit::Scale;

fn edited(fragment: &str, change: impl Fn(&mut Inputs)) -> String {
    let mut link = link::read(fragment);
    change(&mut link.inputs);
    link::write(&link)
}

/// Readings follow from no one measurement.
const CARRYING: [Tab; 4] = [Tab::Polar, Tab::Normalized, Tab::Stokes, Tab::Counts];

#[test]
fn every_tab_carries_the_measurement_over() {
    for start in [
        "snr=3&sigma=1.5&angle=100",
        "q=0.02&u=-0.03&sigma=0.01&unit=fraction",
        "snr=1e5&sigma=1e-4&angle=12.3456789",
    ] {
        for tab in CARRYING {
            let carried = edited(start, |inputs| _ = inputs.carry_to(tab));
            assert_eq!(link::read(&carried).inputs.tab(), tab);
            let (before, after) = (analyse(start), analyse(&carried));
            assert_close(
                after.credible().lower,
                before.credible().lower,
                1e-6 * before.sigma(),
                &carried,
            );
            assert_close(
                after.angle().unwrap(),
                before.angle().unwrap(),
                1e-5 * before.angle_half_width(),
                &carried,
            );
        }
    }
}

#[test]
fn the_error_of_the_intensity_carries_over_as_a_correlation() {
    let stokes =
        "stokes_i=10&stokes_q=3&stokes_u=4&sigma_stokes_i=1&sigma_stokes_q=0.4&sigma_stokes_u=0.3";
    // σq² = 4² + 3², σu² = 3² + 4², and their covariance is 3 · 4.
    assert_eq!(
        edited(stokes, |inputs| _ = inputs.carry_to(Tab::Normalized)),
        "q=30&u=40&sigma_q=5&sigma_u=5&correlation=0.48"
    );
}

#[test]
fn a_change_of_tab_invents_no_measurement_and_tells_what_it_drops() {
    let faulty = "degree=7.45&sigma=1.8&angle=";
    assert_eq!(edited(faulty, |inputs| _ = inputs.carry_to(Tab::Normalized)), "q=&u=&sigma=");
    for tab in CARRYING {
        let mut inputs = link::read(faulty).inputs;
        inputs.carry_to(tab);
        assert_eq!(inputs.tab(), tab);
    }
    let told = |link| CARRYING.map(|tab| link::read(link).inputs.carry_to(tab).is_some());
    assert_eq!(told("snr=3"), [false, false, false, true]);
    assert_eq!(told("q=3&u=3&sigma_q=5&sigma_u=1"), [true, false, false, true]);
    assert_eq!(told("q=3&u=3&sigma=1&correlation=0.9"), [true, false, false, true]);
}

#[test]
fn of_p_and_the_degree_the_one_set_last_is_kept() {
    assert_eq!(
        edited("degree=3&sigma=1.5", |inputs| inputs.type_in(Key::Snr, "4".into())),
        "snr=4&sigma=1.5"
    );
    assert_eq!(
        edited("snr=3", |inputs| inputs.type_in(Key::Degree, "4".into())),
        "degree=4&sigma=1"
    );
    assert_eq!(edited("snr=3&sigma=0.1", |inputs| inputs.pin(Key::Degree)), "degree=0.3&sigma=0.1");
}

#[test]
fn a_change_of_unit_keeps_the_wanted_mdp() {
    let mut link = link::read("target_mdp=2&degree=4&sigma=1");
    link.convert_to(Scale::Fraction);
    assert_eq!(link::write(&link), "degree=0.04&sigma=0.01&unit=fraction&target_mdp=0.02");
    assert_eq!(target::read("2 %", &link.inputs), Ok(0.02));
    let fault = target::read("0", &link.inputs).unwrap_err();
    assert_eq!(fault.to_string(), "target_mdp must be above zero");
}

#[test]
fn a_change_of_unit_keeps_the_measurement() {
    let to_fraction = |inputs: &mut Inputs| inputs.convert_to(Scale::Fraction);
    assert_eq!(
        edited("degree=4.2&sigma=1.4&angle=30", to_fraction),
        "degree=0.042&sigma=0.014&angle=30&unit=fraction"
    );
    assert_eq!(edited("snr=3", to_fraction), "snr=3&sigma=0.01&unit=fraction");
    assert_eq!(edited("degree=x&sigma=1", to_fraction), "degree=x&sigma=0.01&unit=fraction");
}

#[test]
fn a_marker_moves_the_measurement_in_every_form() {
    for tab in CARRYING {
        let moved = analyse(&edited("snr=3&sigma=1.5&angle=100", |inputs| {
            inputs.carry_to(tab);
            inputs.move_to(Some(6.0), None);
            inputs.move_to(None, Some(-20.0));
        }));
        assert_close(moved.degree(), 6.0, 1e-3, tab.label());
        assert_close(moved.angle().unwrap(), 160.0, 1e-2, tab.label());
    }
}

#[test]
fn presets_are_what_they_are_called() {
    let detected =
        PRESETS.map(|preset| analyse(&edited("", |inputs| inputs.load(&preset))).is_detected());
    assert_eq!(detected, [false, false, true, true]);
}

#[test]
fn a_degree_typed_with_its_error_fills_both_boxes() {
    let typed = |start, texts: &[(Key, &str)]| {
        let inputs = edited(start, |inputs| {
            texts.iter().for_each(|&(key, text)| inputs.type_in(key, text.into()));
        });
        let analysis = analyse(&inputs);
        [analysis.degree(), analysis.sigma()]
    };
    let pair = (Key::Degree, "4.2 ± 1.4");
    assert_eq!(typed("snr=3&sigma=9", &[pair]), [4.2, 1.4]);
    assert_eq!(typed("degree=1&counts=9&modulation=1", &[pair]), [4.2, 1.4]);
    assert_eq!(typed("snr=3", &[pair, (Key::Sigma, "2")]), [4.2, 2.0]);
    assert_eq!(typed("snr=3", &[pair, (Key::Degree, "5")]), [5.0, 1.4]);
    assert_eq!(typed("q=1&u=0&sigma=1", &[(Key::Q, "3 ± 2")]), [3.0, 2.0]);
    assert_eq!(link::open("degree=4.2±1.4").get(Key::Sigma), Some("1.4"));
}

#[test]
fn the_other_forms_and_units_keep_every_result() {
    let plane = "q=1.8&u=-1&sigma_q=1&sigma_u=2&correlation=0.3&foreground_q=1&systematic=0.5";
    let stokes = "stokes_i=20&stokes_q=-0.3&stokes_u=0.4&sigma_stokes_q=0.2&sigma_stokes_u=0.2";
    let debiased =
        "polarized_intensity=4&sigma_polarized_intensity=3&angle=10&unit=flux&debiased=ebal";
    type Change = fn(&mut Inputs);
    let changes: [(&str, Change); 6] = [
        (plane, |inputs| inputs.use_covariance(true)),
        (plane, |inputs| {
            inputs.use_covariance(true);
            inputs.convert_to(Scale::Fraction);
        }),
        (plane, |inputs| [true, false].into_iter().for_each(|on| inputs.use_covariance(on))),
        (stokes, |inputs| inputs.use_intensity(true)),
        (stokes, |inputs| inputs.convert_to(Scale::Flux)),
        (debiased, |inputs| inputs.use_intensity(false)),
    ];
    for (start, change) in changes {
        let changed = edited(start, change);
        let [before, after] = [start, &changed].map(analyse);
        assert_close(
            after.credible().upper / after.sigma(),
            before.credible().upper / before.sigma(),
            1e-7,
            &changed,
        );
        assert_close(after.angle().unwrap(), before.angle().unwrap(), 1e-6, &changed);
    }
}

#[test]
fn a_marker_moves_the_corrected_point() {
    for start in [
        "degree=4&sigma=1&angle=30&debiased=mas&efficiency=0.8&foreground_u=2&angle_offset=11",
        "q=4&u=1&sigma=1&instrumental_q=1&angle_offset=-40",
        "polarized_intensity=4&sigma_polarized_intensity=0.1&stokes_i=10&angle=3",
    ] {
        let moved = analyse(&edited(start, |inputs| inputs.move_to(Some(9.0), Some(70.0))));
        assert_close(moved.degree(), 9.0, 0.02, start);
        assert_close(moved.angle().unwrap(), 70.0, 0.5, start);
    }
}

#[test]
fn the_link_holds_the_reference_in_its_own_form() {
    let mut link = link::read("q=1&u=2&sigma=0.5&level=2sigma");
    link.keep_as_reference();
    link.inputs.load(&PRESETS[1]);
    link.convert_to(Scale::Fraction);
    let written = link::write(&link);
    assert!(
        written.ends_with("&reference_q=0.01&reference_u=0.02&reference_sigma=0.005"),
        "{written}"
    );
    assert_eq!(link::read(&written), link);
    link.swap_reference();
    assert!(
        link::write(&link).starts_with(
            "q=0.01&u=0.02&sigma=0.005&unit=fraction&level=2sigma&reference_degree=0.03"
        )
    );
    let faulty = link::read("snr=3&reference_degree=2").reference_inputs().unwrap();
    let faults = crate::page::reference::analyse(&faulty).unwrap_err();
    assert_eq!(faults[0].to_string(), "reference_sigma is missing");
}
