//! Errors as observers have them: estimated ones, a noisy I, and those of the calibration.

use super::random::{Random, cases};
use super::{analyse, answer, assert_close};
use crate::engine::results::Field;
use crate::report::Approach;
use crate::{Analysis, Comparison, Mean, Measurement, Note, Unit};

fn number(analysis: &Analysis, field: Field) -> f64 {
    field.value(analysis).number().unwrap()
}

#[test]
fn the_error_of_i_does_not_bias_a_mean() {
    let mut mean = Mean::default();
    for intensity in [4.0, 6.0].repeat(10) {
        mean.add(
            &Measurement::from_stokes([intensity, 1.0, 0.0], [1.0, 0.1, 0.1], Unit::Percent)
                .unwrap(),
        )
        .unwrap();
    }
    // ∑IQ / ∑(I² − σI²·19/20)
    assert_close(mean.measurement().unwrap().degree(), 100.0 * 100.0 / 501.0, 1e-12, "degree");
}

#[test]
fn a_noisy_intensity_leaves_the_estimate_and_the_angle_to_q_and_u() {
    let polarized = "stokes_i=3&stokes_q=0.6&stokes_u=0&sigma_stokes_q=0.01&sigma_stokes_u=0.01";
    let (exact, noisy) = (analyse(polarized), analyse(&format!("{polarized}&sigma_stokes_i=1")));
    for field in
        [Field::Estimate, Field::AngleHalfWidth, Field::AngleConfidenceLower, Field::Significance]
    {
        assert_close(number(&noisy, field), number(&exact, field), 1e-12, field.name());
    }
    assert!(noisy.to_string().starts_with("P = 20.0 +"), "{noisy}");
    assert_eq!(Field::PosteriorMean.value(&noisy).number(), None);
}

/// With an exact Q, the degree is below P if the true I is above Q/P.
#[test]
fn the_limit_of_a_sharp_ratio_is_a_quantile_of_the_intensity() {
    let analysis =
        analyse("stokes_i=3&sigma_stokes_i=1&stokes_q=0.6&stokes_u=0&sigma=1e-6&level=0.9");
    let above = |intensity: f64| 0.5 * libm::erfc((intensity - 3.0) / 2_f64.sqrt());
    for (limit, level) in [(analysis.upper_limit(), 0.9), (analysis.upper_limit_99(), 0.99)] {
        assert_close(above(60.0 / limit) / above(0.0), level, 1e-9, "mass below the limit");
    }
}

#[test]
fn very_many_degrees_of_freedom_are_known_errors() {
    let mut random = Random::new(171);
    for _ in 0..cases(12) {
        let link = format!("{}&level=2sigma", random.link());
        let (known, estimated) = (analyse(&link), analyse(&format!("{link}&dof=1e12")));
        // Far beyond the bound, χ² is not small beside the degrees of freedom.
        if known.degree() < 100.0 || known.prior() != crate::Prior::Bounded {
            let allowed = 1e-7 * known.measurement.errors.major;
            assert_close(estimated.credible().upper, known.credible().upper, allowed, &link);
            assert_close(estimated.upper_limit_99(), known.upper_limit_99(), allowed, &link);
            assert_close(estimated.angle_half_width(), known.angle_half_width(), 1e-6, &link);
        }
    }
}

/// With two degrees of freedom, Student's quantile of the level C is C√(2/(1 − C²)).
#[test]
fn a_strong_signal_with_estimated_errors_has_students_interval() {
    let analysis = analyse("degree=1e5&sigma=1&angle=0&unit=flux&repeats=2&level=0.9");
    let quantile = 0.9 * (2.0 / 0.19_f64).sqrt();
    assert_close(0.5 * analysis.credible().width(), quantile, 1e-6, "credible");
    let half_width = (quantile / 1e5).asin().to_degrees() / 2.0;
    assert_close(number(&analysis, Field::AngleConfidenceHalfWidth), half_width, 1e-12, "arc");
    assert_eq!(Field::ConfidenceLower.value(&analysis).number(), None);
}

/// If Q is all but exact, the limit of the degree is Q over the lower limit of I.
#[test]
fn a_bright_source_whose_error_of_i_dominates_has_an_answer() {
    for (error, sigma) in [(3.0, 0.005), (0.2, 0.0002)] {
        let link = format!("stokes_i=100±{error}&stokes_q=30&stokes_u=40&sigma={sigma}");
        let limit = 5000.0 / (100.0 - 2.326_347_874 * error);
        assert_close(analyse(&link).upper_limit_99(), limit, 0.1 * sigma, &link);
    }
}

#[test]
fn every_kind_of_error_has_an_answer_and_can_be_compared() {
    let mut random = Random::new(172);
    let mut reference = analyse("snr=2&angle=5");
    for _ in 0..cases(60) {
        let (snr, direction) = (random.snr().min(1e4), random.uniform(0.0, 6.3));
        let stokes = format!(
            "stokes_i={:e}&sigma_stokes_i={:e}&stokes_q={:e}&stokes_u={:e}&sigma_stokes_q=1&sigma_stokes_u={}&prior={}",
            1e3,
            random.decades(2.01, 5.0),
            snr * direction.cos(),
            snr * direction.sin(),
            random.pick(&[1.0, 1.2, 6.0]),
            random.pick(&["polar", "jeffreys"]),
        );
        let measurements = [random.link(), random.link(), stokes];
        let extras = [
            format!("dof={}", 1.0 + random.decades(0.0, 3.0)),
            format!("sigma_angle_offset={}", random.decades(-6.0, 1.9)),
            "trials=30".into(),
        ];
        let link = format!(
            "{}&{}&level={}sigma",
            measurements[random.below(3)],
            extras[random.below(3)],
            random.sigmas()
        );
        let analysis = analyse(&link);
        assert!(analysis.credible().width() > 0.0 && analysis.angle_half_width() <= 90.0, "{link}");
        assert!(
            analysis.results().all(|(_, value)| value.number().is_none_or(f64::is_finite)),
            "{link}"
        );
        Comparison::new(&analysis, &reference)
            .unwrap_or_else(|_| panic!("{link} against {:?}", reference.measurement));
        reference = analysis;
    }
}

#[test]
fn each_error_of_the_calibration_leaves_the_other_result_alone() {
    let bright = "degree=5&sigma=0.01&angle=30";
    let [plain, turned, scaled] = ["", "&angle_offset=0±0.5", "&efficiency=1±0.02"]
        .map(|it| analyse(&format!("{bright}{it}")));
    assert_eq!(
        (turned.credible(), scaled.angle_half_width()),
        (plain.credible(), plain.angle_half_width())
    );
    assert_close(turned.angle_half_width(), plain.angle_half_width().hypot(0.5), 1e-7, "angle");
    assert_close(scaled.sigma(), 0.01_f64.hypot(0.1), 1e-15, "sigma");
    assert_eq!([turned.p_value(), scaled.p_value()], [plain.p_value(); 2]);
    assert!(turned.to_string().contains("calibration errors included"));
}

#[test]
fn a_shared_foreground_hides_no_change() {
    let compare = |shared: &str| {
        let [now, then] =
            ["q=2&u=0", "q=1&u=0"].map(|it| analyse(&format!("{it}&sigma=0.1{shared}")));
        Comparison::new(&now, &then).unwrap().p_value_same().unwrap()
    };
    // χ² = 1/0.02, and with a floor 1/0.04.
    assert_close(
        compare("&foreground_q=0.5&sigma_foreground=3&sigma_instrumental=1").ln(),
        -25.0,
        1e-9,
        "shared",
    );
    assert_close(compare("&systematic=0.1").ln(), -12.5, 1e-9, "floor");
}

#[test]
fn the_chance_of_a_rise_is_told_only_of_two_detections() {
    let told = |sigma: &str| {
        let [now, then] =
            [sigma, "0.05"].map(|sigma| analyse(&format!("degree=1&angle=0&sigma={sigma}")));
        Comparison::new(&now, &then).unwrap().to_string()
    };
    assert!(!told("5").contains("rose") && told("0.1").contains("rose"));
}

#[test]
fn what_is_said_follows_what_is_quoted() {
    let weak = analyse("degree=0.2&sigma=1&angle=0");
    let text = |approach| answer(&weak, approach).text();
    assert!(
        !text(Approach::Credible).contains("tangent")
            && !text(Approach::Credible).contains("empty")
    );
    assert!(
        text(Approach::Confidence).contains("on the tangent")
            && text(Approach::Confidence).contains("every angle")
    );
    assert!(
        analyse("degree=3&sigma=1&angle=0&foreground_q=1").notes().contains(&Note::ExactForeground)
    );
    for (sigma, is_constrained) in [(500, false), (20, true)] {
        let sentence = analyse(&format!("degree=10&sigma={sigma}&prior=bounded")).to_string();
        assert_eq!(sentence.starts_with("P <"), is_constrained, "{sentence}");
    }
    let (own, reference) = (analyse("degree=3&sigma=1"), analyse("degree=5&sigma=1"));
    let methods =
        crate::report::Report::new(&own, Some(&reference), Approach::Credible).unwrap().methods();
    assert!(!methods.contains("test of their difference"), "{methods}");
}

#[test]
fn each_new_input_is_named_in_the_sentence_and_the_methods() {
    for (input, in_sentence, in_methods) in [
        ("repeats=4", "errors from 4 repeats", "from $4$ repeats"),
        ("dof=7", "7 degrees of freedom", "Student's likelihood"),
        ("trials=200", "best of 200 trials", "$200$ independent trials"),
        ("mirrored=yes", "mirrored", "changed the sign of $u$"),
        ("efficiency=0.95±0.02", "calibration errors", r"$0.95 \pm 0.02$"),
        ("debiased=george", "George", "George2012"),
    ] {
        let analysis = analyse(&format!("degree=9&sigma=1&angle=20&{input}"));
        let report = answer(&analysis, Approach::Confidence);
        for text in [analysis.to_string(), report.text(), report.latex()] {
            assert!(text.contains(in_sentence), "{text}");
        }
        assert!(report.methods().contains(in_methods), "{}", report.methods());
    }
}
