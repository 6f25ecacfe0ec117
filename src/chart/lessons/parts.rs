//! The pieces that the lessons' pictures share.

use super::curves::Spans;
use crate::Level;
use crate::chart::{Axis, Ink, Plot, Point, Style, sample};
use crate::math::Interval;
use crate::page::lessons::Band;
use crate::simulation::histogram::Histogram;

pub(super) const OBSERVED: &str = "measured p";
pub(super) const TRUTH: &str = "truth p₀";
pub(super) const ANGLE_ERROR: &str = "angle − true angle (°)";
pub(super) const ANGLES: Interval = Interval::new(-90.0, 90.0);
/// More dots than this only hide each other.
pub(super) const MAX_DOTS: usize = 6000;
/// A histogram grows towards its curve until it has this many entries.
const FULL_PILE: u64 = 60;
const ALL: Interval = Interval::new(f64::NEG_INFINITY, f64::INFINITY);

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
        self.bars(plot, histogram, ALL, ink.opacity(0.45));
    }

    /// A pile that is pale within `hits` and dark outside. `parts` are the names of the two.
    pub(super) fn judged_pile(
        self,
        plot: &mut Plot,
        histogram: &Histogram,
        hits: Interval,
        parts: [&'static str; 2],
        ink: Ink,
    ) {
        self.bars(plot.part(parts[0]), histogram, hits, ink.opacity(0.35).named("hits"));
        for misses in [Interval::new(ALL.lower, hits.lower), Interval::new(hits.upper, ALL.upper)] {
            self.bars(
                plot.part(parts[1]),
                histogram,
                misses,
                Ink::Main.opacity(0.8).named("misses"),
            );
        }
    }

    /// What lies `within` a range of a histogram's bars.
    fn bars(self, plot: &mut Plot, histogram: &Histogram, within: Interval, style: Style) {
        let grown = histogram.total().min(FULL_PILE) as f64 / FULL_PILE as f64;
        let bars = histogram.densities().filter(|(_, density)| *density > 0.0);
        let bars = bars.map(|(bin, density)| {
            let from = self.point(within.clamp(bin.at(0.06)), 0.0);
            let to = self.point(within.clamp(bin.at(0.94)), density * grown);
            (Interval::new(from.0, to.0), Interval::new(from.1, to.1))
        });
        plot.rectangles(bars.filter(|(x, y)| x.width() * y.width() != 0.0), style);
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

    /// An interval along the shelf, at the height of `density`.
    pub(super) fn bar(self, plot: &mut Plot, set: Interval, density: f64, ink: Ink) {
        let ends = (self.point(set.lower, density), self.point(set.upper, density));
        plot.error_bars([ends], ink.width(3.5));
    }
}

pub(super) fn ink(band: Band) -> Ink {
    if band == Band::Confidence { Ink::Frequentist } else { Ink::Bayes }
}

pub(super) fn interval_name(band: Band) -> &'static str {
    ["Confidence interval", "Credible interval"][band as usize]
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

/// Of an interval that is judged. The misses stand out.
pub(super) fn rung_style(is_hit: bool) -> Style {
    if is_hit { Ink::Frequentist.width(1.6).opacity(0.7) } else { Ink::Main.width(3.2) }
}

/// The point at a distance from another, in a direction given in degrees.
pub(super) fn towards(from: Point, distance: f64, direction: f64) -> Point {
    let (sin, cos) = direction.to_radians().sin_cos();
    (from.0 + distance * cos, from.1 + distance * sin)
}

/// Part of a circle, between two directions in degrees.
pub(super) fn arc(centre: Point, radius: f64, directions: Interval) -> impl Iterator<Item = Point> {
    directions.grid(72).map(move |direction| towards(centre, radius, direction))
}

/// Both edges of a band. `point` places a value of the band's variable and an end of its interval.
pub(super) fn edges(plot: &mut Plot, band: &Spans, point: fn(f64, f64) -> Point, style: &Style) {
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
