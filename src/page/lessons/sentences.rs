//! Model sentences for a report.

use crate::Analysis;
use crate::engine::results::Field;
use crate::key::Key;
use crate::report::rounding::{Quote, listed, significant};
use crate::report::{Limit, limit, suffix, verdict};
use crate::text::inputs::Inputs;

fn degree(field: Field, analysis: &Analysis) -> String {
    listed(field, analysis).unwrap_or_default()
}

pub(crate) fn measurement(analysis: &Analysis) -> String {
    let (unit, sigma) = (suffix(analysis), significant(analysis.sigma(), 3));
    let snr = format!("p = {}", degree(Field::Snr, analysis));
    if unit == " σ" {
        return snr;
    }
    format!("P = {}{unit} and σ = {sigma}{unit}, so {snr}", degree(Field::Degree, analysis))
}

fn range(lower: Field, upper: Field, analysis: &Analysis) -> String {
    let unit = suffix(analysis);
    format!("{} to {}{unit}", degree(lower, analysis), degree(upper, analysis))
}

pub(crate) fn confidence(analysis: &Analysis) -> String {
    let level = analysis.level;
    let about = if analysis.measurement.has_unequal_errors() { "about " } else { "" };
    format!(
        "The {level} confidence interval of the degree is {}. Intervals made in this way contain \
         the truth in {about}{level} of measurements.",
        range(Field::ConfidenceLower, Field::ConfidenceUpper, analysis)
    )
}

pub(crate) fn credible(analysis: &Analysis) -> String {
    let level = analysis.level;
    format!(
        "The {level} credible interval of the degree is {}. With the {} prior, the truth lies in \
         it with {level} probability.",
        range(Field::CredibleLower, Field::CredibleUpper, analysis),
        analysis.prior().name()
    )
}

pub(crate) fn detection(analysis: &Analysis) -> String {
    let chance = match 100.0 * analysis.p_value() {
        ..0.001 => "below 0.001".into(),
        percent => significant(percent, 2),
    };
    format!(
        "{}. The chance that noise alone gives such a large result is {chance} %. A detection needs \
         less than {} %.",
        if analysis.is_detected() { "Yes" } else { "No" },
        significant(100.0 * analysis.detection_level.outside(), 2)
    )
}

pub(crate) fn upper_limit(analysis: &Analysis) -> String {
    match limit(analysis) {
        None => "A detection needs none.".into(),
        Some(Limit::Unconstrained) => "It is above 100 %, so it says nothing.".into(),
        Some(Limit::Below(limit)) => format!(
            "With the {} prior, the true degree is below {limit}{} with {} probability.",
            analysis.prior().name(),
            suffix(analysis),
            analysis.detection_level
        ),
    }
}

/// The calculator's verdict without its significance, whose "σ" would be taken for the noise.
pub(crate) fn short_form(analysis: &Analysis) -> String {
    match verdict(analysis).limit {
        Some([limit, meaning]) => format!("Not detected: {limit} ({meaning})."),
        None => {
            let degree = Quote::degree(analysis).text(suffix(analysis));
            format!("Detected: P = {degree} ({} credible interval).", analysis.level)
        }
    }
}

/// The calculator's inputs for a degree and its σ, in percent.
pub(crate) fn inputs(degree: f64, sigma: f64) -> Inputs {
    [(Key::Degree, degree.to_string()), (Key::Sigma, sigma.to_string())].into_iter().collect()
}

pub(crate) fn analyse(degree: f64, sigma: f64) -> Option<Analysis> {
    inputs(degree, sigma).analyse().ok()
}

/// What to write about a result of [`analyse`], in the words of the short course.
pub(crate) fn report(analysis: &Analysis) -> String {
    let not_detected = "No polarization was detected.";
    match limit(analysis) {
        Some(Limit::Below(limit)) => format!(
            "{not_detected} The true degree is below {limit} % (99 % upper limit, flat prior)."
        ),
        Some(Limit::Unconstrained) => {
            format!("{not_detected} The noise is too large to limit the degree.")
        }
        None if analysis.credible().upper > 100.0 => {
            "Polarization was detected. Its interval passes 100 %, so use the calculator’s bounded \
             prior."
                .into()
        }
        None => format!(
            "Polarization was detected. The degree is {} (68 % credible interval, flat prior).",
            Quote::degree(analysis).text(" %")
        ),
    }
}
