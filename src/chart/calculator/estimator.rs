//! The Bayesian bias of the five estimators, and which of them the paper's rule picks.

use std::sync::LazyLock;

use super::ghost::{self, Ghost};
use super::{SNR_LABEL, SNR_RANGE};
use crate::chart::{Anchor, Axis, Ink, Label, Plot, Point, sample};
use crate::inference::bias::Bias;
use crate::math::{Interval, NoConvergence, Solved};
use crate::report::rounding::significant;
use crate::{Analysis, Estimator};

const BIAS_RANGE: Interval = Interval::new(-0.14, 0.42);
/// Where the strip of regions lies.
const STRIP: Interval = Interval::new(-0.135, -0.105);

struct Curve {
    estimator: Estimator,
    ink: Ink,
    bias: Bias,
    points: Vec<Point>,
}

/// They do not depend on the input.
static CURVES: LazyLock<Solved<Vec<Curve>>> = LazyLock::new(|| {
    let curve = |(estimator, ink)| {
        let bias = Bias::new(estimator, SNR_RANGE)?;
        let points = sample(SNR_RANGE, 70, |observed| bias.bayesian(observed));
        Ok(Curve { estimator, ink, bias, points })
    };
    Estimator::PAPER.into_iter().zip(Ink::SERIES).map(curve).collect()
});

pub(crate) fn plot(analysis: &Analysis, ghost: Option<&Ghost>) -> Solved<Plot> {
    let curves = CURVES.as_ref().map_err(|_| NoConvergence)?;
    let (observed, chosen) = (analysis.model.observed, analysis.estimator());
    let mut plot =
        Plot::new(Axis::new(SNR_RANGE, SNR_LABEL), Axis::new(BIAS_RANGE, "Bayesian bias (σ)"));
    plot.horizontal(0.0, Ink::Grid);
    for Curve { estimator, ink, points, .. } in curves {
        let width = if *estimator == chosen { 3.0 } else { 1.3 };
        plot.line(points.iter().copied(), ink.named(estimator.label()).width(width));
        if let Some(index) = Estimator::REGIONS.iter().position(|(other, _)| other == estimator) {
            let end = Estimator::REGIONS.get(index + 1).map_or(SNR_RANGE.upper, |next| next.1);
            plot.rectangle(Interval::new(Estimator::REGIONS[index].1, end), STRIP, *ink);
        }
    }

    let shown = SNR_RANGE.clamp(observed);
    let at = format!(
        "p = {}{}",
        significant(observed, 3),
        if observed > shown { ", off the axis" } else { "" }
    );
    let point = |analysis: &Analysis| {
        let at = SNR_RANGE.clamp(analysis.model.observed);
        let curve = curves.iter().find(|curve| curve.estimator == analysis.estimator());
        (at, curve.map_or(0.0, |curve| curve.bias.bayesian(at)))
    };
    if let Some(ghost) = ghost {
        ghost::mark(&mut plot, point(&ghost.analysis), Anchor::Above);
    }
    let choice = match chosen {
        _ if analysis.chosen_estimator.is_some() => format!("{}, your choice", chosen.label()),
        Estimator::PosteriorMode if analysis.measurement.sampling.dof.is_some() => {
            "the posterior mode, for estimated errors".into()
        }
        Estimator::PosteriorMode if analysis.measurement.has_unequal_errors() => {
            "the posterior mode, for unequal errors".into()
        }
        Estimator::PosteriorMode => "the posterior mode, for this prior".into(),
        _ => chosen.label().to_owned(),
    };
    plot.vertical(shown, Ink::Muted.dotted().width(1.5))
        .marker(point(analysis), Ink::Main)
        .label(Label::new((shown, 0.39), format!("{at}: use {choice}"), Anchor::Right).bold())
        .describe(format!("Bayesian bias of five estimators against p. At {at}, use {choice}."));
    Ok(plot)
}
