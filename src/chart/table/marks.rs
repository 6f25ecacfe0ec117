//! A row or a group on a chart: a value with its credible interval, or an upper limit.

use crate::chart::{Axis, Ink, Plot, Point};
use crate::engine::results::Field;
use crate::math::Interval;
use crate::page::sheet::Heading;
use crate::simulation::Telescope;
use crate::table::Outcome;

/// Of more marks than this, a random share is drawn, and every mark that stands alone.
const CROWD: usize = 1500;
/// Marks stand alone if so few share a cell of a grid with so many cells to a side.
const FEW: usize = 3;
const GRID: usize = 30;
/// The length of a limit's arrow, in radii of a dot.
const ARROW: f64 = 4.0;

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) struct Mark {
    /// Of the row in its sheet, or of the group in its list.
    pub(super) index: usize,
    pub(super) at: Point,
    /// What a group covers of the horizontal axis.
    pub(super) span: Interval,
    pub(super) interval: Interval,
    is_detection: bool,
    /// It is a degree that is not detected, and stands at its quoted limit.
    pub(super) is_limit: bool,
}

impl Mark {
    /// `shown` is the degree or the angle.
    pub(super) fn new(
        index: usize,
        outcome: &Outcome,
        shown: Heading,
        span: Interval,
    ) -> Option<Self> {
        let number = |field| outcome.value(field).number();
        let is_limit = shown != Heading::Angle && !outcome.is_detection();
        let (value, interval) = if shown == Heading::Angle {
            let (angle, width) = (number(Field::Angle)?, 2.0 * number(Field::AngleHalfWidth)?);
            let lower = angle - (angle - number(Field::AngleLower)?).rem_euclid(180.0);
            (angle, Interval::new(lower, lower + width))
        } else {
            let interval =
                Interval::new(number(Field::CredibleLower)?, number(Field::CredibleUpper)?);
            (number(if is_limit { Field::QuotedLimit } else { Field::Estimate })?, interval)
        };
        let at = (Some(span.middle()).filter(|x| x.is_finite())?, value);
        Some(Self { index, at, span, interval, is_detection: outcome.is_detection(), is_limit })
    }

    /// Adds the multiple of 180° that brings an angle nearest to `target`.
    pub(super) fn turn_towards(&mut self, target: f64) {
        let shift = 180.0 * ((target - self.at.1) / 180.0).round();
        self.at.1 += shift;
        self.interval = self.interval.map(|end| end + shift);
    }
}

/// From the least to the greatest of the values.
pub(super) fn span(values: impl Iterator<Item = f64>) -> Option<Interval> {
    let widen =
        |a: Interval, b: Interval| Interval::new(a.lower.min(b.lower), a.upper.max(b.upper));
    values.filter(|value| value.is_finite()).map(|value| Interval::new(value, value)).reduce(widen)
}

/// The nearest mark, and its distance in heights of the chart.
pub(super) fn nearest<'a>(
    marks: &'a [Mark],
    plot: &Plot,
    (x, y): Point,
) -> Option<(&'a Mark, f64)> {
    let (across, up) = (plot.x.range.width(), plot.y.range.width());
    // The chart is about twice as wide as it is high.
    let distance =
        |mark: &Mark| (2.0 * (mark.span.clamp(x) - x) / across).hypot((mark.at.1 - y) / up);
    marks.iter().map(|mark| (mark, distance(mark))).min_by(|a, b| a.1.total_cmp(&b.1))
}

pub(super) fn thinned(marks: Vec<Mark>, plot: &Plot) -> Vec<Mark> {
    let step = |axis: &Axis, at| ((GRID as f64 * axis.range.share(at)) as usize).min(GRID - 1);
    let cell = |mark: &Mark| GRID * step(&plot.x, mark.at.0) + step(&plot.y, mark.at.1);
    let mut counts = [0; GRID * GRID];
    marks.iter().for_each(|mark| counts[cell(mark)] += 1);
    let share = CROWD as f64 / marks.len() as f64;
    // By lot, since a regular step would beat with a cycle in the rows and draw a false pattern.
    let mut lot = Telescope::new(1);
    marks.into_iter().filter(|mark| counts[cell(mark)] <= FEW || lot.pick() < share).collect()
}

/// The radius of a dot and the opacity of a bar, so that many do not fill the chart.
pub(super) fn weight(count: usize) -> (f64, f64) {
    match count {
        ..100 => (3.0, 0.8),
        100..600 => (2.2, 0.5),
        _ => (1.5, 0.25),
    }
}

/// Each interval comes at every one of `shifts`, so that an arc goes on across the fold. A limit has none.
fn intervals<'a>(
    marks: &'a [Mark],
    shifts: &'a [f64],
) -> impl Iterator<Item = (&'a Mark, Interval)> {
    marks
        .iter()
        .filter(|mark| !mark.is_limit)
        .flat_map(|mark| shifts.iter().map(move |by| (mark, mark.interval.map(|end| end + by))))
}

fn bar((mark, interval): (&Mark, Interval)) -> (Point, Point) {
    ((mark.at.0, interval.lower), (mark.at.0, interval.upper))
}

/// `names` are the legend's, for the marks that are no detection and those that are. A group also
/// shades what it covers.
pub(super) fn draw(plot: &mut Plot, marks: &[Mark], shifts: &[f64], names: [&str; 2]) {
    let (radius, opacity) = weight(marks.len());
    for is_detection in [false, true] {
        let own: Vec<_> =
            marks.iter().filter(|it| it.is_detection == is_detection).copied().collect();
        let ink = if is_detection { Ink::Bayes } else { Ink::Grey };
        let boxes = intervals(&own, shifts).map(|(mark, interval)| (mark.span, interval));
        plot.rectangles(boxes.filter(|(span, _)| span.width() > 0.0), ink.opacity(0.22));
        plot.segments(intervals(&own, shifts).map(bar), ink.width(1.2).opacity(opacity));
        let wide = own.iter().filter(|mark| mark.span.width() > 0.0);
        plot.segments(
            wide.map(|it| ((it.span.lower, it.at.1), (it.span.upper, it.at.1))),
            ink.width(1.2).opacity(opacity),
        );
        let centres = own.iter().map(|mark| mark.at);
        match own.first() {
            None => {}
            Some(_) if is_detection => _ = plot.dots(centres, radius, ink.named(names[1])),
            Some(mark) if mark.is_limit => {
                _ = plot.limits(centres, ARROW * radius, ink.named(names[0]).width(1.2))
            }
            Some(_) => _ = plot.rings(centres, radius, ink.named(names[0]).width(1.2)),
        }
    }
}

/// Rows that lie behind their groups.
pub(super) fn draw_faint(plot: &mut Plot, marks: &[Mark], shifts: &[f64]) {
    let (radius, opacity) = weight(marks.len());
    plot.segments(intervals(marks, shifts).map(bar), Ink::Muted.opacity(0.45 * opacity));
    let places = |are_limits| {
        marks.iter().filter(move |mark| mark.is_limit == are_limits).map(|mark| mark.at)
    };
    plot.limits(places(true), 0.7 * ARROW * radius, Ink::Muted.opacity(0.6 * opacity));
    plot.dots(places(false), 0.6 * radius, Ink::Muted.opacity(0.55).named("Rows"));
}
