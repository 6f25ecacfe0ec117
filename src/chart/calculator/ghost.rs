//! The reference, in grey behind the measurement.

use super::window::without_long_tails;
use crate::Analysis;
use crate::chart::{Anchor, Ink, Label, Plot, Point, Style, sample};
use crate::math::{Interval, Solved};

pub(super) const NAME: &str = "reference";

/// A reference with what the charts need of it. It holds still, so that is worked out once.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Ghost {
    pub(crate) analysis: Analysis,
    /// Where nearly all of the degree's posterior lies.
    pub(super) bulk: Interval,
    pub(super) curve: Vec<Point>,
    pub(super) peak: Point,
}

impl Ghost {
    pub(crate) fn new(analysis: Analysis) -> Solved<Self> {
        let (posterior, sigma) = (&analysis.degree_posterior, analysis.sigma());
        let range = |tail: f64| {
            let ends = [posterior.upper_quantile(1.0 - tail)?, posterior.upper_quantile(tail)?];
            Ok(without_long_tails(
                Interval::new(ends[0], ends[1]).map(|end| end * sigma),
                analysis.credible(),
            ))
        };
        let (bulk, whole) = (range(5e-3)?, range(1e-4)?);
        // A posterior that is high at zero is drawn from there.
        let whole =
            if whole.lower < 0.1 * whole.width() { Interval::new(0.0, whole.upper) } else { whole };
        let curve = sample(whole, 80, |degree| posterior.pdf(degree / sigma) / sigma);
        let higher = |best: Point, point: &Point| if point.1 > best.1 { *point } else { best };
        let peak = curve.iter().fold((0.0, 0.0), higher);
        Ok(Self { analysis, bulk, curve, peak })
    }
}

pub(super) fn line() -> Style {
    Ink::Muted.width(1.5).named(NAME)
}

pub(super) fn fill() -> Style {
    Ink::Muted.opacity(0.13)
}

pub(super) fn region(plot: &mut Plot, outlines: Vec<Vec<Point>>) {
    for outline in outlines {
        plot.polygon(outline.clone(), fill()).line(outline, Ink::Muted);
    }
}

/// An open marker, with its name above or below it.
pub(super) fn mark(plot: &mut Plot, at: Point, side: Anchor) {
    let gap = if side == Anchor::Above { -4.0 } else { 4.0 };
    plot.dots([at], 4.5, Ink::Card)
        .rings([at], 4.5, Ink::Muted.width(1.5))
        .label(Label::new(at, NAME, side).offset(0.0, gap).ink(Ink::Muted));
}
