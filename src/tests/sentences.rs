//! What is pasted into a paper. The expected digits are those of `tests/reference`, rounded.

use super::{analyse, answer};
use crate::report::rounding::{Places, Quote, Spread};
use crate::report::{self, Approach};
use crate::{Estimator, Interval, Note};

fn text(link: &str) -> String {
    answer(&analyse(link), Approach::Credible).text()
}

fn latex(link: &str) -> String {
    answer(&analyse(link), Approach::Credible).latex()
}

#[track_caller]
fn assert_methods(link: &str, approach: Approach, present: &[&str], absent: &[&str]) {
    let methods = answer(&analyse(link), approach).methods();
    present.iter().for_each(|part| assert!(methods.contains(part), "{part} in {methods}"));
    absent.iter().for_each(|part| assert!(!methods.contains(part), "no {part} in {methods}"));
}

#[test]
fn the_verdict_turns_at_the_threshold_of_the_detection_level() {
    // The thresholds are √(−2 ln 0.01) = 3.035 and √(−2 ln 0.05) = 2.448.
    let finding = |link| report::verdict(&analyse(link)).finding;
    assert_eq!(finding("snr=3.03"), "Not detected (2.6σ)");
    assert_eq!(finding("snr=3.04"), "Detected at 2.6σ");
    assert_eq!(finding("snr=2.44&detection_level=95"), "Not detected (2.0σ)");
    assert_eq!(finding("snr=2.45&detection_level=95"), "Detected at 2.0σ");
    assert!(text("snr=2&sigma=1&detection_level=95").contains("the 95 % threshold is 2.45 %."));
}

#[test]
fn the_quoted_limit_is_the_upper_limit_at_the_detection_level() {
    for level in ["90%", "99%", "3sigma"] {
        let quoted = analyse(&format!("snr=2&detection_level={level}")).quoted_limit();
        let limit = analyse(&format!("snr=2&level={level}")).upper_limit();
        super::assert_close(quoted, limit, 1e-9, level);
    }
    // At p = 0 the posterior is half a Gaussian.
    assert!(
        text("degree=0&sigma=1&detection_level=3sigma").starts_with("P < 3.0 % (one-sided 99.7 %")
    );
}

#[test]
fn a_non_detection_starts_with_its_limit() {
    let link = "degree=2&sigma=1&angle=40";
    let lead = "P < 4.12 % (one-sided 99 % credible limit): not detected (1.5σ).\n";
    assert!(text(link).starts_with(lead), "{}", text(link));
    let lead = r"$P < 4.12\,\%$ (one-sided 99\,\% credible limit; not detected, $1.5\sigma$)";
    assert!(latex(link).starts_with(lead), "{}", latex(link));
    assert!(latex(link).contains(r"$P = 1.67^{+0.92}_{-1.16}\,\%$"));
}

#[test]
fn a_detection_is_quoted_with_its_own_significance() {
    assert_eq!(
        latex("degree=6.1&sigma=0.04&angle=95.5"),
        r"$P = (6.100 \pm 0.040)\,\%$, $\Psi = (95.50 \pm 0.19)^\circ$ (68.3\,\% credible), detected at $152.5\sigma$"
    );
}

#[test]
fn what_falls_short_of_the_level_is_not_rounded_up_to_it() {
    // 3σ leaves 0.27 % outside, which noise passes at p = √(−2 ln 0.0027) = 3.439.
    let finding = |link| report::verdict(&analyse(link)).finding;
    assert_eq!(finding("snr=3.438&detection_level=3sigma"), "Not detected (2.99σ)");
    assert_eq!(finding("snr=3.44&detection_level=3sigma"), "Detected at 3.0σ");
}

#[test]
fn ends_are_quoted_where_offsets_would_mislead() {
    let unequal = analyse("q=-5.03&u=16.09&sigma_q=5.71&sigma_u=10.63");
    assert!(matches!(Approach::Confidence.degree(&unequal).spread, Spread::Ends { .. }));
    assert_eq!(Quote::of(0.001, Interval::new(0.0, 2.08)).text(""), "0.00 (0 to 2.08)");
}

#[test]
fn a_power_of_ten_brings_no_further_digit() {
    assert_eq!([9.94e-13, 1.04e-12].map(|value| Places(14).text(value)), ["9.9e-13", "1.04e-12"]);
}

#[test]
fn the_paper_is_not_credited_with_another_estimator() {
    assert_methods("snr=3&estimator=mas", Approach::Credible, &["Adapting"], &["Following"]);
}

#[test]
fn a_limit_above_100_percent_is_called_unconstrained() {
    for link in ["degree=5&sigma=80", "degree=0.05&sigma=0.8&unit=fraction"] {
        assert!(text(link).starts_with("P is unconstrained"));
        assert!(latex(link).starts_with("$P$ is unconstrained"));
        assert_methods(link, Approach::Credible, &["unconstrained"], &[]);
    }
    assert!(text("degree=5&sigma=80&unit=flux").starts_with("P < 2"));
}

#[test]
fn p_alone_has_no_percent_and_no_100_percent() {
    assert_eq!(analyse("snr=316").notes(), []);
    assert!(latex("snr=316").starts_with(r"$P = (316.0 \pm 1.0)\,\sigma$"));
    assert!(analyse("snr=316&sigma=1").notes().contains(&Note::AboveFull));
    assert_eq!(analyse("degree=316&sigma=1&unit=flux").notes(), []);
}

#[test]
fn with_unequal_errors_the_estimate_lies_in_its_interval() {
    let link = "q=-5.03&u=16.09&sigma_q=5.71&sigma_u=10.63";
    let analysis = analyse(link);
    assert_eq!(analysis.estimator(), Estimator::PosteriorMode);
    assert!(analysis.credible().contains(analysis.estimate()));
    assert!(text(link).contains("MDP99 at this angle") && !text(link).contains("this much"));
}

#[test]
fn a_chosen_estimator_holds_at_every_signal_to_noise() {
    for (snr, estimator) in
        [0.5, 2.0, 9.0].into_iter().flat_map(|p| Estimator::ALL.map(|it| (p, it)))
    {
        let analysis = analyse(&format!("snr={snr}&estimator={}", estimator.name()));
        assert_eq!(analysis.estimator(), estimator);
    }
    assert_eq!(
        analyse("snr=5&estimator=Maximum-Likelihood").estimator(),
        Estimator::MaximumLikelihood
    );
    assert_eq!(analyse("snr=5&estimator=recommended").estimator(), Estimator::Ebal);
}

#[test]
fn an_angle_that_was_not_given_is_not_quoted() {
    assert!(text("snr=3").contains("not given; ± 11°"));
    assert!(!latex("snr=3").contains("Psi"));
    assert!(latex("snr=3&angle=0").contains(r"\Psi = (0 \pm 11)"));
    assert_methods("snr=3", Approach::Credible, &[], &["Psi"]);
}

#[test]
fn a_frequentist_gets_the_same_forms() {
    // At p = 3 the estimate is √8, the interval 1.851 to 3.857, and the arc ½ asin(1/3) = 9.74°.
    let analysis = analyse("degree=3&sigma=1&angle=30&detection_level=95");
    let latex = answer(&analysis, Approach::Confidence).latex();
    let lead =
        r"$P = 2.83^{+1.03}_{-0.98}\,\%$, $\Psi = (30.0 \pm 9.7)^\circ$ (68.3\,\% confidence";
    assert!(latex.starts_with(lead), "{latex}");
    assert!(answer(&analysis, Approach::Confidence).text().contains("2.83 +1.03/−0.98 %"));
    let point = answer(&analyse("snr=0"), Approach::Confidence).latex();
    assert!(point.ends_with("the width for $P$ is no measure of precision)"), "{point}");
    let cited = ["tangential", "@article{Fieller1954"];
    assert_methods("snr=9&angle=1", Approach::Confidence, &cited, &["credible"]);
    assert_methods("snr=0", Approach::Confidence, &["no measure of precision", "polar prior"], &[]);
}

#[test]
fn the_methods_name_every_choice_and_cite_only_what_they_use() {
    let unequal = "q=1&u=2&sigma_q=1&sigma_u=2&level=0.9";
    let named =
        ["Adapting", "posterior mode", r"shortest 90\,\% credible", "full covariance", "one-sided"];
    assert_methods(unequal, Approach::Credible, &named, &["Plaszczynski", "recommend"]);
    let paper = ["Following", r"\sqrt{P^2 - \sigma^2}", "polar prior", "@article{Maier2014"];
    assert_methods("snr=9", Approach::Credible, &paper, &["ebal", "limit", "subtracted"]);
    let cited = ["recovered", "@article{Plaszczynski2014", "@inproceedings{Elsner2012"];
    assert_methods(
        "degree=7&counts=7e4&modulation=0.3&debiased=mas",
        Approach::Credible,
        &cited,
        &[],
    );
}

#[test]
fn the_methods_and_the_text_name_every_correction() {
    let link = "degree=4.2&sigma=1.4&angle=30&instrumental_q=0.3&sigma_instrumental=0.1\
        &efficiency=0.9&angle_offset=-17&foreground_degree=1&foreground_angle=100&systematic=0.2";
    let named = [
        r"instrumental polarization of $q = 0.3\,\%$, $u = 0\,\%$ (with an error of $0.1\,\%$",
        "efficiency of $0.9$",
        r"added $-17^\circ$",
        r"foreground polarization of $1\,\%$ at $100^\circ$",
        r"systematic error of $0.2\,\%$",
        "taken as exact",
    ];
    assert_methods(link, Approach::Credible, &named, &[]);
    let text = text(link);
    assert!(text.contains("Measured    P = 4.2 % at 30"), "{text}");
    assert!(text.contains(
        "(instrumental polarization, efficiency, angle offset, foreground, error floor)"
    ));
}
