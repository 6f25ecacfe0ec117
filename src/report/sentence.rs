//! The answer as one line of plain text.

use super::approach::{Approach, qualifiers, suffix};
use super::comparison::Sentence;
use super::latex::{latex, signs};
use super::rounding::{Quote, latex_number, significant};
use super::verdict::{Verdict, verdict};
use crate::Analysis;
use crate::engine::{Answer, CommonDegree};

pub(crate) fn sentence(analysis: &Analysis) -> String {
    quoting(analysis, Approach::Credible)
}

/// A non-detection starts with its limit, so that nobody takes it for a measurement.
pub(super) fn quoting(analysis: &Analysis, approach: Approach) -> String {
    let degree = approach.degree(analysis).text(suffix(analysis));
    let angle = approach.angle(analysis).filter(|_| !analysis.measurement.origin.has_default_angle);
    let kind = approach.kind(analysis, angle.as_ref().map(|_| "Ψ"));
    let angle = angle.map(|angle| format!(", Ψ = {}", angle.text("°"))).unwrap_or_default();
    let values = format!("P = {degree}{angle} ({kind}{})", qualifiers(analysis));
    let Verdict { finding, limit, .. } = verdict(analysis);
    let finding = finding.to_ascii_lowercase();
    match limit {
        Some([limit, meaning]) => {
            format!("{limit} ({meaning}), {finding}; the estimate is {values}")
        }
        None => format!("{values}, {finding}"),
    }
}

/// Any answer in plain text, with the notes that bear on it, and in LaTeX.
pub(crate) fn quote(answer: &Answer) -> Option<[String; 2]> {
    let [mut text, mut latex] = match (&answer.analysis, &answer.common) {
        (Some(analysis), _) => [sentence(analysis), latex(analysis, Approach::Credible)],
        (_, common) => common_degree(common.as_ref()?),
    };
    if let Some(comparison) = &answer.comparison {
        let sentence = Sentence::new(comparison);
        text = format!("{text}.\n{}", sentence.text());
        latex = format!("{latex}. {}", sentence.latex());
    }
    let notes = Approach::Credible.notes(&answer.notes);
    text.extend(notes.map(|note| format!("\nNote: {note}")));
    Some([text, latex])
}

fn common_degree(common: &CommonDegree) -> [String; 2] {
    let (unit, choices) = (common.unit.suffix(), common.choices);
    if common.is_detected {
        let degree = Quote::of(common.posterior_mode, common.credible);
        let kind = format!("({} credible)", choices.level);
        let latex = format!("$P = ({}){}$ {}", degree.latex(), signs(unit), signs(&kind));
        return [format!("P = {} {kind}", degree.text(unit)), latex];
    }
    if common.is_unconstrained {
        return ["P", "$P$"].map(|symbol| format!("{symbol} is unconstrained, and not detected"));
    }
    let limit = significant(common.quoted_limit, 2);
    let kind = format!("(one-sided {} credible limit), not detected", choices.detection_level);
    let latex = format!("$P < {}{}$ {}", latex_number(&limit), signs(unit), signs(&kind));
    [format!("P < {limit}{unit} {kind}"), latex]
}
