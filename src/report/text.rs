//! The answer in plain text, for a person.

use std::fmt::Write;

use super::approach::{Approach, qualifiers, suffix};
use super::corrections;
use super::rounding::{self, Quote, Spread, angle_places, degree_places, significant};
use super::verdict::{Verdict, verdict};
use crate::choices::Noise;
use crate::distribution::angle::sky_degrees;
use crate::engine::Members;
use crate::engine::results::Field;
use crate::measurement::Goodness;
use crate::unit::Scale;
use crate::{Analysis, Estimator, Note};

/// "ebal estimator", "posterior mode".
pub(crate) fn estimator_phrase(estimator: Estimator) -> String {
    let noun = if estimator == Estimator::PosteriorMode { "" } else { " estimator" };
    format!("{}{noun}", estimator.label())
}

/// A non-detection starts with its limit, so that nobody takes it for a measurement.
pub(super) fn text(analysis: &Analysis, approach: Approach) -> String {
    let mut table = String::new();
    for (name, value) in quoted(analysis, approach).into_iter().chain(details(analysis, approach)) {
        let _ = writeln!(table, "{name:<11} {value}");
    }
    let Verdict { finding, limit, reason } = verdict(analysis);
    let mut text = match limit {
        Some([limit, meaning]) => {
            format!("{limit} ({meaning}): {}.\n{reason}\n\n{table}", finding.replacen('N', "n", 1))
        }
        None => format!("{table}\n{finding}. {reason}\n"),
    };
    for note in approach.notes(analysis.notes()) {
        let _ = writeln!(text, "Note: {note}");
    }
    text
}

type Line = (&'static str, String);

fn quoted(analysis: &Analysis, approach: Approach) -> [Line; 2] {
    let kind = approach.kind(analysis, None) + &qualifiers(analysis);
    let degree = approach.degree(analysis).text(suffix(analysis));
    let degree = format!("{degree}  ({}, {kind})", estimator_phrase(analysis.estimator()));
    let is_open = approach == Approach::Confidence && analysis.confidence_arc.is_none();
    let kind = format!(
        "{} {}{}",
        analysis.level,
        approach.name(),
        if is_open { ": every angle is allowed" } else { "" }
    );
    let angle = match approach.angle(analysis) {
        Some(Quote { spread: Spread::Symmetric(error), .. })
            if analysis.measurement.origin.has_default_angle =>
        {
            format!("not given; ± {error}°  ({kind})")
        }
        Some(quote) => format!("{}  ({kind})", quote.text("°")),
        None => "none".into(),
    };
    let is_flux = analysis.measurement.unit == Scale::Flux;
    [(if is_flux { "Intensity" } else { "Degree" }, degree), ("Angle", angle)]
}

fn details(analysis: &Analysis, approach: Approach) -> Vec<Line> {
    let (unit, origin) = (suffix(analysis), analysis.measurement.origin);
    let listed = |field| rounding::listed(field, analysis).unwrap_or_default();
    let range = |lower, upper| format!("{} to {}{unit}", listed(lower), listed(upper));
    let mut values = format!("p = {}", listed(Field::Snr));
    if unit != " σ" {
        let (degree, sigma) = (listed(Field::Degree), significant(analysis.sigma(), 3));
        values = format!("P = {degree}{unit}, σ = {sigma}{unit}, {values}");
    }
    let undone = origin.debiased.label().map(|by| format!("  ({by} debiasing undone)"));
    let undone = undone.unwrap_or_default();
    let mut rows = if origin.corrections.is_empty() {
        vec![("Measured", values + &undone)]
    } else {
        let names = corrections::names(&origin.corrections).join(", ");
        vec![("Measured", raw(analysis) + &undone), ("Corrected", format!("{values}  ({names})"))]
    };
    rows.extend(origin.fit.map(|fit| ("Fit", goodness(fit))));
    let credible = range(Field::CredibleLower, Field::CredibleUpper);
    let confidence = range(Field::ConfidenceLower, Field::ConfidenceUpper);
    rows.push(("Credible", format!("{credible}  ({} prior)", analysis.prior().name())));
    // On the tangent it would need its note, which comes only if it is asked for.
    let is_misleading =
        approach == Approach::Credible && analysis.notes().contains(&Note::OnTangent);
    if analysis.tangential.is_some() && !is_misleading {
        rows.push(("Confidence", format!("{confidence}  (tangential)")));
    }
    rows
}

/// "16 readings in two beams; χ² = 9.1 for 13 degrees of freedom, p-value 0.77"
pub(crate) fn goodness(fit: Goodness) -> String {
    let beams = if fit.has_two_beams { "two beams" } else { "one beam" };
    let test = match Members::from(fit).constancy {
        Some(test) => rounding::test(test),
        None if fit.noise == Noise::Scatter => "errors from their scatter".into(),
        None => "too few to test the curve".into(),
    };
    format!("{} readings in {beams}; {test}", fit.readings)
}

/// The measurement before its corrections.
fn raw(analysis: &Analysis) -> String {
    let [q, u] = analysis.measurement.path()[0];
    let places = degree_places(analysis);
    let degree = format!("P = {}{}", places.text(q.hypot(u)), suffix(analysis));
    if analysis.measurement.origin.has_default_angle || places.round(q.hypot(u)) == 0.0 {
        return degree;
    }
    let angle = sky_degrees(u.atan2(q));
    let places = angle_places(analysis);
    format!("{degree} at {}°", places.text(analysis.angle_range.fold(places.round(angle))))
}
