//! The posterior of the degree, with the credible and the confidence interval beneath it.

use super::ghost::{self, Ghost};
use super::window::{Motion, round_up, without_long_tails};
use super::with_unit;
use crate::Analysis;
use crate::chart::{Anchor, Axis, Ink, Label, Plot, sample};
use crate::math::{Interval, Solved};
use crate::report::rounding::degree_places;
use crate::unit::Scale;

/// The strip for the two intervals, as a share of the height above it.
pub(super) const STRIP: f64 = 0.47;

/// A reference that would stretch the axis by more than this is left out.
const MAX_STRETCH: f64 = 60.0;

/// `before` is the plot that this one replaces.
pub(crate) fn plot(
    analysis: &Analysis,
    ghost: Option<&Ghost>,
    before: Option<&Plot>,
    motion: Motion,
) -> Solved<Plot> {
    let (sigma, unit) = (analysis.sigma(), analysis.measurement.unit);
    let credible = analysis.credible();
    let confidence = analysis.tangential.unwrap_or(credible);
    let density = |degree: f64| analysis.degree_posterior.pdf(degree / sigma) / sigma;
    let point_above = |mass| Ok(analysis.degree_posterior.upper_quantile(mass)? * sigma);
    let tail = (0.1 * analysis.level.outside()).min(2e-4);
    let bulk = Interval::new(point_above(1.0 - tail)?, point_above(tail)?);
    let bulk = without_long_tails(bulk, credible).hull(credible);

    // Under the bounded prior, the measurement can lie too far away to share the chart.
    let near = |x: &f64| (x - bulk.middle()).abs() < 3.0 * bulk.width();
    let marked = [confidence.lower, confidence.upper, analysis.degree(), analysis.estimate()];
    let spanning = |range: Interval| {
        let widen = |range: Interval, x: f64| Interval::new(range.lower.min(x), range.upper.max(x));
        marked.into_iter().filter(near).fold(range, widen)
    };
    let extent = spanning(bulk);
    let ghost =
        ghost.filter(|ghost| extent.hull(ghost.bulk).width() < MAX_STRETCH * extent.width());
    let extent = ghost.map_or(extent, |ghost| extent.hull(ghost.bulk));
    let fresh = if extent.lower < extent.width() {
        Interval::new(0.0, round_up(1.05 * extent.upper))
    } else {
        Interval::around(extent.middle(), 0.75 * extent.width())
    };
    let x = motion.hold(before.map(|plot| plot.x.range), fresh, spanning(credible));

    let peak = density(analysis.estimate_by(crate::Estimator::PosteriorMode).min(bulk.upper));
    let curve = curve(x, bulk, &density);
    let peak = curve.iter().map(|point| point.1).fold(peak, f64::max);
    // A much sharper reference is cut off at the top.
    let peak = ghost.map_or(peak, |ghost| ghost.peak.1.clamp(peak, 3.0 * peak));
    let heights = before.map(|plot| Interval::new(0.0, plot.y.range.upper));
    let growing = if motion == Motion::Pull { Motion::Slide } else { motion };
    let top = growing.hold(heights, Interval::new(0.0, 1.3 * peak), Interval::new(0.0, peak)).upper;

    let per = if unit == Scale::Percent { "density (per %)" } else { "density" };
    let mut plot = Plot::new(
        Axis::new(x, with_unit("true degree P₀", unit)),
        Axis::new(Interval::new(-STRIP * top, top), per).ticks_from(0.0),
    );
    let inside = Interval::new(credible.lower, credible.upper * (1.0 - 1e-15));
    plot.without_legend().horizontal(0.0, Ink::Grid);
    if let Some(ghost) = ghost {
        plot.area(ghost.curve.iter().copied(), ghost::fill())
            .line(ghost.curve.iter().copied(), ghost::line());
    }
    plot.area(sample(inside, 48, density), Ink::Bayes.opacity(0.2))
        .line(curve, Ink::Bayes.named("posterior density").width(2.5));
    mark(&mut plot, analysis, top);
    if let Some(&Ghost { peak: (at, height), .. }) = ghost {
        let label = Label::new((at, 0.4 * height.min(top)), ghost::NAME, Anchor::Centre);
        plot.label(label.ink(Ink::Muted));
    }
    Ok(plot)
}

/// The curve is sampled where it is, however small a part of the axis that may be.
fn curve(axis: Interval, bulk: Interval, density: &dyn Fn(f64) -> f64) -> Vec<(f64, f64)> {
    let around =
        Interval::around(bulk.middle(), 0.6 * bulk.width()).map(|end| axis.clamp(end.max(0.0)));
    let wall = [1.0 - 1e-14, 1.0 + 1e-14].map(|side| side * bulk.upper);
    let mut points: Vec<f64> = around.grid(130).chain(axis.grid(16)).chain(wall).collect();
    points.sort_by(f64::total_cmp);
    points.into_iter().map(|x| (x, density(x))).collect()
}

fn mark(plot: &mut Plot, analysis: &Analysis, top: f64) {
    let places = degree_places(analysis);
    let (observed, estimate) = (analysis.degree(), analysis.estimate());
    let sides = if estimate <= observed {
        [Anchor::Left, Anchor::Right]
    } else {
        [Anchor::Right, Anchor::Left]
    };
    let label = |name: &str, at: f64, side| {
        Label::new((at, 0.95 * top), format!("{name} {}", places.end(at)), side)
    };
    plot.segment((observed, 0.0), (observed, top), Ink::Muted.dotted().width(1.5))
        .segment((estimate, 0.0), (estimate, top), Ink::Main.width(1.5))
        .label(label("observed", observed, sides[1]).ink(Ink::Muted))
        .label(label("estimate", estimate, sides[0]).backed())
        .marker((observed, 0.0), Ink::Main);

    let text = |interval: Interval| {
        format!("{} to {}", places.end(interval.lower), places.end(interval.upper))
    };
    let bars =
        [Some(analysis.credible()), analysis.tangential].map(|it| it.map(|it| (it, text(it))));
    let intervals = two_intervals(plot, top, bars);
    plot.describe(format!(
        "Posterior of the true degree. Observed {}, estimate {}, {intervals}.",
        places.end(observed),
        places.end(estimate),
    ));
}

/// The credible and the confidence interval, in the strip beneath a density whose axis ends at
/// `top`. It returns their labels.
pub(super) fn two_intervals(
    plot: &mut Plot,
    top: f64,
    bars: [Option<(Interval, String)>; 2],
) -> String {
    let kinds = [("credible", Ink::Bayes, 0.43), ("confidence", Ink::Frequentist, 0.86)];
    let draw = |(bar, at): (Option<(Interval, String)>, usize)| {
        let (name, ink, depth) = kinds[at];
        let ((interval, text), height) = (bar?, -depth * STRIP * top);
        let (text, middle) = (format!("{name} {text}"), plot.x.range.clamp(interval.middle()));
        plot.error_bars([((interval.lower, height), (interval.upper, height))], ink.width(3.0))
            .label(Label::new((middle, height), &text, Anchor::Above).ink(ink));
        Some(text)
    };
    bars.into_iter().zip(0..).filter_map(draw).collect::<Vec<_>>().join(", ")
}
