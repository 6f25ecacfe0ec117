//! The pieces that the lessons' pictures share.

use super::curves::Band;
use crate::Level;
use crate::chart::{Axis, Ink, Plot, Point, Style, sample};
use crate::math::Interval;
use crate::simulation::histogram::Histogram;

pub(super) const OBSERVED: &str = "observed p (σ)";
pub(super) const TRUTH: &str = "true p₀ (σ)";
/// More dots than this only hide each other.
pub(super) const MOST_DOTS: usize = 6000;
/// A histogram grows towards its curve until it has this many entries.
const FULL_PILE: u64 = 60;

/// A strip of a plot in which densities rise from a base line: upwards, or to the right.
#[derive(Clone, Copy)]
pub(super) struct Shelf {
    base: f64,
    scale: f64,
    sideways: bool,
}

impl Shelf {
    pub(super) const FLOOR: Self = Self::level(0.0, 1.0);

    pub(super) const fn level(base: f64, scale: f64) -> Self {
        Self { base, scale, sideways: false }
    }

    pub(super) const fn upright(base: f64, scale: f64) -> Self {
        Self { base, scale, sideways: true }
    }

    pub(super) fn point(self, value: f64, density: f64) -> Point {
        let height = self.base + self.scale * density;
        if self.sideways { (height, value) } else { (value, height) }
    }

    pub(super) fn pile(self, plot: &mut Plot, histogram: &Histogram, ink: Ink) {
        let grown = histogram.total().min(FULL_PILE) as f64 / FULL_PILE as f64;
        let bars = histogram.densities().filter(|(_, density)| *density > 0.0);
        let bars = bars.map(|(bin, density)| {
            let from = self.point(bin.at(0.06), 0.0);
            let to = self.point(bin.at(0.94), density * grown);
            (Interval::new(from.0, to.0), Interval::new(from.1, to.1))
        });
        plot.rectangles(bars, ink.opacity(0.45));
    }

    pub(super) fn curve(
        self,
        plot: &mut Plot,
        range: Interval,
        density: &dyn Fn(f64) -> f64,
        style: impl Into<Style>,
    ) {
        plot.line(sample(range, 140, density).into_iter().map(|(x, y)| self.point(x, y)), style);
    }

    /// Shades what lies under a curve.
    pub(super) fn fill(
        self,
        plot: &mut Plot,
        set: Interval,
        density: &dyn Fn(f64) -> f64,
        ink: Ink,
    ) {
        let outline =
            sample(set, 60, density).into_iter().chain([(set.upper, 0.0), (set.lower, 0.0)]);
        plot.polygon(outline.map(|(x, y)| self.point(x, y)), ink.opacity(0.3));
    }

    /// A bar beneath the shelf, whose ends point up to the curve.
    pub(super) fn bracket(
        self,
        plot: &mut Plot,
        set: Interval,
        height: f64,
        density: &dyn Fn(f64) -> f64,
        ink: Ink,
    ) {
        let up_to_curve = |end: f64| (self.point(end, height), self.point(end, density(end)));
        plot.segments([set.lower, set.upper].map(up_to_curve), ink.dotted().width(1.2));
        self.bar(plot, set, height, ink);
    }

    /// An interval along the shelf, at the height of `density`.
    pub(super) fn bar(self, plot: &mut Plot, set: Interval, density: f64, ink: Ink) {
        let ends = (self.point(set.lower, density), self.point(set.upper, density));
        plot.error_bars([ends], ink.width(3.5));
    }
}

/// Dots that get smaller and fainter as they crowd.
pub(super) fn scatter(plot: &mut Plot, points: &[Point], ink: Ink) {
    let (radius, opacity) = match points.len() {
        ..=30 => (3.5, 0.9),
        31..=300 => (2.4, 0.75),
        301..=1500 => (1.6, 0.6),
        _ => (1.2, 0.4),
    };
    plot.dots(points.iter().copied(), radius, ink.opacity(opacity));
}

/// Both edges of a band. `point` places a value of the band's variable and an end of its interval.
pub(super) fn edges(plot: &mut Plot, band: &Band, point: fn(f64, f64) -> Point, style: &Style) {
    for share in [0.0, 1.0] {
        let edge = band.iter().map(|(at, set)| (*at, set.at(share)));
        plot.line(edge.map(|(at, end)| point(at, end)), style.clone());
    }
}

/// A plot of shares in percent, with a line at the level that is promised.
pub(super) fn shares(x: Axis, label: &str, level: Level) -> Plot {
    let promise = 100.0 * level.probability();
    let others = [0.0, 50.0, 100.0].into_iter().filter(|tick| (tick - promise).abs() > 15.0);
    let own =
        (promise, level.to_string().trim_end_matches(|sign: char| !sign.is_ascii_digit()).into());
    let ticks = others.map(|tick| (tick, tick.to_string())).chain([own]);
    let mut plot = Plot::new(x, Axis::new(Interval::new(0.0, 100.0), label).ticks(ticks));
    plot.horizontal(promise, Ink::Muted.dotted());
    plot
}

pub(super) fn in_percent(curve: &[Point]) -> impl Iterator<Item = Point> {
    curve.iter().map(|&(x, share)| (x, 100.0 * share))
}

/// An axis for densities, whose values would mean little to a class.
pub(super) fn density_axis(range: Interval) -> Axis {
    Axis::new(range, "how often").ticks([])
}

/// "p = 2.5", to the digits that a slider gives.
pub(super) fn equation(symbol: &str, value: f64) -> String {
    format!("{symbol}\u{a0}=\u{a0}{}", (value * 1000.0).round() / 1000.0)
}
