//! The answer for running text, in plain LaTeX.

use std::fmt::Write;

use super::approach::{Approach, qualifiers, suffix};
use super::rounding::{Spread, latex_number};
use super::verdict::{Limit, limit, significance, why_unconstrained};
use crate::{Analysis, Note};

/// Our own words and numbers in LaTeX: "99 %" becomes `99\,\%`.
pub(crate) fn signs(text: impl ToString) -> String {
    text.to_string().replace(" %", r"\,\%").replace(" σ", r"\,\sigma")
}

/// A non-detection starts with its limit, so that nobody takes it for a measurement.
pub(crate) fn latex(analysis: &Analysis, approach: Approach) -> String {
    let (unit, level) = (signs(suffix(analysis)), signs(analysis.detection_level));
    let (values, sigmas) = (values(analysis, approach), significance(analysis));
    let lead = match limit(analysis) {
        None => return format!(r"{values}, detected at ${sigmas}\sigma$"),
        Some(Limit::Below(limit)) => {
            format!("$P < {}{unit}$ (one-sided {level} credible limit", latex_number(&limit))
        }
        Some(Limit::Unconstrained) => {
            format!("$P$ is unconstrained ({}", signs(why_unconstrained(analysis)))
        }
    };
    format!(r"{lead}; not detected, ${sigmas}\sigma$); the estimate is {values}")
}

fn values(analysis: &Analysis, approach: Approach) -> String {
    let (degree, unit) = (approach.degree(analysis), signs(suffix(analysis)));
    let mut text = match degree.spread {
        Spread::Symmetric(_) if !unit.is_empty() => format!("$P = ({}){unit}$", degree.latex()),
        _ => format!("$P = {}{unit}$", degree.latex()),
    };
    let angle = approach.angle(analysis).filter(|_| !analysis.measurement.origin.has_default_angle);
    if let Some(angle) = &angle {
        let _ = write!(text, r", $\Psi = ({})^\circ$", angle.latex());
    }
    let is_approximate =
        analysis.measurement.has_unequal_errors() || analysis.measurement.intensity.is_noisy();
    let caution = match approach.of_degree(analysis) {
        Approach::Confidence if is_approximate => ", approximate for $P$",
        _ => "",
    };
    let kind = signs(approach.kind(analysis, angle.map(|_| r"$\Psi$")));
    let is_narrow = approach == Approach::Confidence && analysis.notes().contains(&Note::OnTangent);
    let width = if is_narrow { "; the width for $P$ is no measure of precision" } else { "" };
    format!("{text} ({kind}{caution}{width}{})", qualifiers(analysis))
}
