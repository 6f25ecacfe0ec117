//! How well the angle is known: the credible half-widths against p.

use super::ghost::{self, Ghost};
use super::posterior::{STRIP, two_intervals};
use super::window::{Motion, round_up, without_long_tails};
use super::{SNR_LABEL, SNR_RANGE, sigma_name, three_levels};
use crate::chart::sample;
use crate::chart::{Anchor, Axis, Ink, Label, Plot, Point};
use crate::distribution::covariance::ErrorEllipse;
use crate::inference::credible::{AnglePosterior, Model};
use crate::math::{Interval, Solved};
use crate::report::rounding::{Quote, significant};
use crate::unit::AngleRange;
use crate::{Analysis, Prior};

const OFFSET_LABEL: &str = "Ψ₀ − Ψ (°)";
const SHADE: f64 = 0.17;

/// Whether the half-width is a function of p alone, so that the band can show it.
pub(crate) fn applies(analysis: &Analysis) -> bool {
    let measurement = &analysis.measurement;
    let is_plain = measurement.sampling.dof.is_none() && measurement.sigma_angle == 0.0;
    measurement.errors.is_circle() && is_plain
}

/// The confidence arc, and its extent in words.
fn confidence_arc(analysis: &Analysis) -> (Interval, String) {
    let every = (Interval::around(0.0, 90.0), "every angle".into());
    analysis.confidence_arc.map_or(every, |arc| (arc, Quote::offsets(arc)))
}

/// All that the band depends on, so that it is computed again only when this changes.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Backdrop {
    range: Interval,
    prior: Prior,
    full: f64,
}

impl Backdrop {
    pub(crate) fn new(analysis: &Analysis, before: Option<&Self>, motion: Motion) -> Self {
        let observed = analysis.snr();
        let fresh = if observed <= SNR_RANGE.upper {
            SNR_RANGE
        } else {
            Interval::new(0.0, round_up(1.6 * observed))
        };
        let range =
            motion.hold(before.map(|before| before.range), fresh, Interval::new(0.0, observed));
        let Model { prior, full, .. } = analysis.model;
        let bound_shows = prior == Prior::Bounded && full < range.upper + 12.0;
        Self { range, prior, full: if bound_shows { full } else { f64::INFINITY } }
    }

    /// The three bands, without the measurement.
    pub(crate) fn plot(self) -> Solved<Plot> {
        let mut edges: [Vec<Point>; 3] = Default::default();
        for share in Interval::new(0.0, 1.0).grid(56) {
            // The half-widths change fastest at small p.
            let observed = self.range.at(share * (0.4 + 0.6 * share));
            let errors = ErrorEllipse::circle(1.0);
            let posterior = AnglePosterior::new(Model {
                observed,
                errors,
                prior: self.prior,
                full: self.full,
            })?;
            for (edge, level) in edges.iter_mut().zip(three_levels()) {
                edge.push((observed, posterior.arc(level)?.upper));
            }
        }
        let narrowest = edges[0].last().map_or(90.0, |point| point.1);
        let y = match round_up(4.0 * narrowest) {
            zoomed if zoomed < 30.0 => Axis::new(Interval::around(0.0, zoomed), OFFSET_LABEL),
            _ => Axis::new(Interval::around(0.0, 90.0), OFFSET_LABEL).step(45.0),
        };
        let mut plot = Plot::new(Axis::new(self.range, SNR_LABEL), y);
        plot.without_legend();
        for ((edge, level), share) in edges.iter().zip(three_levels()).zip([0.72, 0.55, 0.38]) {
            let spans =
                edge.iter().map(|&(observed, half)| (observed, Interval::around(0.0, half)));
            plot.band(spans, Ink::Bayes.opacity(SHADE))
                .probe(format!("± at {} (°)", sigma_name(level)), edge.clone());
            let height = share * plot.y.range.upper;
            if let Some(pair) = edge.windows(2).find(|pair| pair[1].1 < height) {
                let x = Interval::new(pair[0].0, pair[1].0)
                    .at(Interval::new(pair[0].1, pair[1].1).share(height));
                plot.label(Label::new((x, -height), sigma_name(level), Anchor::Left).beneath());
            }
        }
        Ok(plot)
    }
}

/// The measurement's own arc, on its backdrop.
pub(crate) fn marked(mut plot: Plot, analysis: &Analysis, ghost: Option<&Ghost>) -> Plot {
    if let Some(Ghost { analysis: reference, .. }) = ghost {
        let (at, arc) = (reference.snr(), reference.arc);
        plot.error_bars([((at, arc.lower), (at, arc.upper))], Ink::Main.opacity(0.55))
            .rings([(at, 0.0)], 3.5, Ink::Main.opacity(0.55))
            .label(
                Label::new((at, arc.lower), ghost::NAME, Anchor::Below).ink(Ink::Muted).backed(),
            );
    }
    let (observed, arc) = (analysis.snr(), analysis.arc);
    let (half_width, (other, extent)) = (Quote::offsets(arc), confidence_arc(analysis));
    let (beside, inside) =
        (observed + 0.02 * plot.x.range.width(), plot.y.range.map(|end| 0.75 * end));
    // The labels stay a line apart, also where the arcs are short.
    let apart = 0.14 * plot.y.range.upper;
    let (top, bottom) = (inside.clamp(arc.upper.max(apart)), inside.clamp(other.lower.min(-apart)));
    plot.error_bars([((observed, arc.lower), (observed, arc.upper))], Ink::Bayes.width(3.0))
        .error_bars([((beside, other.lower), (beside, other.upper))], Ink::Frequentist.width(3.0))
        .marker((observed, 0.0), Ink::Main)
        .label(Label::new((beside, top), format!("credible {half_width}"), Anchor::Right).ink(Ink::Bayes).backed())
        .label(Label::new((beside, bottom), format!("confidence {extent}"), Anchor::Right).ink(Ink::Frequentist).backed())
        .describe(format!(
            "Credible half-widths of the angle against p. At p = {}, {half_width} at {}; confidence {extent}.",
            significant(observed, 3),
            analysis.level,
        ));
    plot
}

/// Where the band does not apply, the posterior itself is shown, with the two arcs beneath it.
pub(crate) fn density(
    analysis: &Analysis,
    ghost: Option<&Ghost>,
    arcs: [Interval; 3],
    before: Option<&Plot>,
    motion: Motion,
) -> Plot {
    let posterior = &analysis.angle_posterior;
    let confidence = confidence_arc(analysis);
    let widest = without_long_tails(arcs[0], arcs[2]);
    let reach = [widest, analysis.arc, confidence.0]
        .map(|arc| arc.upper.max(-arc.lower))
        .into_iter()
        .fold(0.0, f64::max);
    let fresh = Interval::around(0.0, if reach > 25.0 { 90.0 } else { round_up(1.5 * reach) });
    let before = before.filter(|plot| plot.x.label == OFFSET_LABEL);
    let motion = if motion == Motion::Pull { Motion::Slide } else { motion };
    let x =
        motion.hold(before.map(|plot| plot.x.range), fresh, Interval::around(0.0, reach.min(90.0)));

    let mut offsets: Vec<f64> =
        x.grid(90).chain(arcs[2].grid(40)).chain(arcs.iter().flat_map(|arc| arc.grid(1))).collect();
    offsets
        .iter_mut()
        .filter(|offset| offset.abs() > 90.0)
        .for_each(|offset| *offset -= 180_f64.copysign(*offset));
    offsets.sort_by(f64::total_cmp);
    let curve: Vec<Point> =
        offsets.into_iter().map(|offset| (offset, posterior.pdf(offset))).collect();
    let behind = ghost.map(|Ghost { analysis: reference, .. }| {
        let turn = reference.angle().unwrap_or(0.0) - analysis.angle().unwrap_or(0.0);
        let pdf =
            |offset: f64| reference.angle_posterior.pdf(AngleRange::Signed.fold(offset - turn));
        sample(x, 120, pdf)
    });
    let highest = |curve: &[Point]| curve.iter().map(|point| point.1).fold(0.0, f64::max);
    // A much sharper reference is cut off at the top.
    let (own, other) = (highest(&curve), behind.as_deref().map_or(0.0, highest));
    let peak = Interval::new(0.0, own.max(other.min(3.0 * own)));
    let heights = before.map(|plot| Interval::new(0.0, plot.y.range.upper));
    let top = motion.hold(heights, peak.map(|end| 1.15 * end), peak).upper;

    let x = if x.upper == 90.0 {
        Axis::new(x, OFFSET_LABEL).step(45.0)
    } else {
        Axis::new(x, OFFSET_LABEL)
    };
    let mut plot = Plot::new(
        x,
        Axis::new(Interval::new(-STRIP * top, top), "density (per °)").ticks_from(0.0),
    );
    plot.horizontal(0.0, Ink::Grid);
    let intervals = two_intervals(
        &mut plot,
        top,
        [(analysis.arc, Quote::offsets(analysis.arc)), confidence].map(Some),
    );
    if let Some(behind) = behind {
        plot.line(behind, ghost::line());
    }
    for arc in arcs {
        for turn in [-180.0, 0.0, 180.0] {
            let covered = Interval::around(arc.middle() + turn, 0.5 * arc.width() + 1e-12);
            plot.area(
                curve.iter().copied().filter(|point| covered.contains(point.0)),
                Ink::Bayes.opacity(SHADE),
            );
        }
    }
    let angle =
        Quote::angle(analysis).map_or("There is no measured angle".into(), |quote| quote.text("°"));
    plot.without_legend()
        .line(curve, Ink::Bayes.named("posterior density"))
        .segment((0.0, 0.0), (0.0, top), Ink::Muted.dotted().width(1.5))
        .describe(format!(
            "Posterior of the angle, with its 1σ, 2σ and 3σ credible arcs. {angle}: {intervals}."
        ));
    plot
}
