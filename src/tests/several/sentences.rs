//! How a comparison is put into words.

use super::*;

fn sentence(link: &str, reference: &str) -> Sentence {
    Sentence::new(&compare(link, reference))
}

/// At such p the Gaussian limits hold: errors add in quadrature, and χ² = 7²/(0.3² + 0.4²).
#[test]
fn a_change_is_told_in_one_sentence() {
    let sentence = sentence("degree=43&sigma=0.3&angle=30", "degree=50&sigma=0.4&angle=30");
    assert_eq!(
        sentence.text(),
        "The measurement differs from the reference at the 99 % level (p-value 2.7e-43). The \
         difference in degree is −7.50 to −6.50 percentage points, and in angle 0.00° ± 0.30° \
         (68.3 % credible). The probability that the degree rose is below 0.1 %."
    );
    assert_eq!(
        sentence.latex(),
        "The measurement differs from the reference at the 99\\,\\% level ($p$-value \
         ${2.7\\times10^{-43}}$). The difference in degree is $-7.50$ to $-6.50$ percentage points, \
         and in angle $(0.00 \\pm 0.30)^\\circ$ (68.3\\,\\% credible). The probability \
         that the degree rose is below 0.1\\,\\%."
    );
    let voices = sentence.parts.iter().map(|part| part.voice).filter(|&it| it != Voice::Plain);
    assert!(voices.eq([Voice::Frequentist, Voice::Bayesian, Voice::Bayesian, Voice::Bayesian]));
}

#[test]
fn a_measurement_does_not_differ_from_itself() {
    let text = sentence("degree=4&sigma=1&angle=9", "degree=4&sigma=1&angle=9").text();
    assert!(text.contains("not differ significantly") && text.ends_with(" 50 %."), "{text}");
}

#[test]
fn an_angle_that_was_not_given_gives_no_test_and_no_rotation() {
    let comparison = compare("degree=3&sigma=1", "degree=3&sigma=1&angle=90");
    assert_eq!((comparison.p_value_same(), comparison.rotation()), (None, None));
    let text = Sentence::new(&comparison).text();
    assert!(text.contains("without both angles") && !text.contains("in angle"), "{text}");
}
