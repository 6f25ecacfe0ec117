//! The joint confidence region of degree and angle: in the q–u plane, and on polar axes.

use std::f64::consts::{PI, TAU};

use super::ghost::{self, Ghost};
use super::path::Path;
use super::sky::{angle_name, ring, towards};
use super::window::{Motion, round_step, round_up};
use super::{three_levels, with_unit};
use crate::chart::{Anchor, Axis, Ink, Label, Plot, Point};
use crate::distribution::angle::sky_degrees;
use crate::math::Interval;
use crate::report::rounding::{Places, significant};
use crate::unit::{AngleRange, Scale};
use crate::{Analysis, Level};

/// A region smaller than this share of the degree is shown close up, without the origin.
const CLOSE_UP: f64 = 0.15;
/// A chart of corrections grows by up to this factor to keep the origin in sight.
const MAX_WIDENING: f64 = 2.0;

/// The three usual levels, and the user's if it is another; widest first.
fn levels(analysis: &Analysis) -> Vec<Level> {
    let mut levels = three_levels().to_vec();
    levels.push(analysis.level);
    levels.sort_by(|a, b| b.sigmas().total_cmp(&a.sigmas()));
    levels.dedup_by(|a, b| (a.sigmas() - b.sigmas()).abs() < 0.01);
    levels
}

/// The χ of the region's edge.
fn radius(analysis: &Analysis, level: Level) -> f64 {
    analysis.measurement.sampling.one_look().radius_leaving(level.outside())
}

/// The edge of the region in the q–u plane, at a phase around it.
pub(super) fn edge(analysis: &Analysis, level: Level, phase: f64) -> Point {
    let [q, u] = analysis.measurement.qu();
    let [across, up] =
        analysis.measurement.errors.rim(phase).map(|step| step * radius(analysis, level));
    (q + across, u + up)
}

/// How far the widest region reaches from the measurement.
fn reach(analysis: &Analysis) -> f64 {
    analysis.measurement.errors.major * radius(analysis, levels(analysis)[0])
}

/// The same for the region at the analysis's own level, which is all that a reference shows.
fn own_reach(analysis: &Analysis) -> f64 {
    analysis.measurement.errors.major * radius(analysis, analysis.level)
}

/// Draws each level from its closed outlines, and says what the picture shows.
fn draw(
    plot: &mut Plot,
    analysis: &Analysis,
    levels: &[Level],
    outlines: &dyn Fn(Level) -> Vec<Vec<Point>>,
) {
    for (rank, level) in levels.iter().copied().enumerate() {
        let line = Ink::Frequentist.width(1.0 + 0.6 * rank as f64).named(level.to_string());
        for outline in outlines(level) {
            plot.polygon(outline.clone(), Ink::Frequentist.opacity(0.09))
                .line(outline, line.clone());
        }
    }
    let nearest = analysis.degree()
        / analysis.measurement.errors.radius(analysis.measurement.direction().unwrap_or(0.0));
    let holds = if nearest <= radius(analysis, analysis.level) { "holds" } else { "leaves out" };
    plot.equal_aspect().describe(format!(
        "Joint confidence regions around the measured degree of {}{}. At {} the region {holds} zero polarization.",
        significant(analysis.degree(), 3),
        analysis.measurement.unit.suffix(),
        analysis.level,
    ));
}

pub(crate) fn plane(
    analysis: &Analysis,
    ghost: Option<&Ghost>,
    before: Option<&Plot>,
    motion: Motion,
) -> Plot {
    let (centre, unit) = (analysis.measurement.qu(), analysis.measurement.unit);
    let (reference, path) = (ghost.map(|ghost| &ghost.analysis), Path::of(analysis));
    // Corrections are often smaller than the errors, so the chart then closes in on them.
    let has_path = path.points().next().is_some();
    let (levels, reach) = match has_path {
        true => (vec![analysis.level], own_reach(analysis)),
        false => (levels(analysis), reach(analysis)),
    };
    let shown = [0, 1].map(|axis| {
        let passed = path.points().map(|point| Interval::around(point[axis], 0.3 * reach));
        let other = reference.map(|it| Interval::around(it.measurement.qu()[axis], own_reach(it)));
        passed.chain(other).fold(Interval::around(centre[axis], reach), Interval::hull)
    });
    let half_of = |ranges: [Interval; 2]| 0.5 * ranges[0].width().max(ranges[1].width());
    let with_origin = shown.map(|range| range.hull(Interval::around(0.0, 0.3 * reach)));
    let takes_origin = has_path && half_of(with_origin) < MAX_WIDENING * half_of(shown);
    let shown = if takes_origin { with_origin } else { shown };
    let half = half_of(shown);
    let fresh = if half < CLOSE_UP * analysis.degree() {
        shown.map(|range| Interval::around(range.middle(), 1.5 * half))
    } else if has_path {
        shown.map(|range| Interval::around(range.middle(), 1.1 * half))
    } else {
        let farthest = shown.iter().map(|range| range.upper.max(-range.lower)).fold(0.0, f64::max);
        [Interval::around(0.0, round_up(farthest)); 2]
    };
    let needed = centre.map(|centre| Interval::around(centre, 0.5 * reach));
    let [x, y] = hold_both(motion, before, fresh, needed);
    let [across, up] = if unit == Scale::Flux { ["Q", "U"] } else { ["q", "u"] };
    let axis = |range: Interval, name| match Axis::new(range, with_unit(name, unit)) {
        // Without the origin in the middle, a small chart could be left with one tick.
        axis if has_path && half >= CLOSE_UP * analysis.degree() => {
            axis.step(round_step(range.width(), 5.0))
        }
        axis => axis,
    };
    let mut plot = Plot::new(axis(x, across), axis(y, up));
    plot.horizontal(0.0, Ink::Grid).vertical(0.0, Ink::Grid);
    let outline = |of: &Analysis, level| -> Vec<Point> {
        Interval::new(0.0, TAU).grid(72).map(|phase| edge(of, level, phase)).collect()
    };
    if let Some(reference) = reference {
        ghost::region(&mut plot, vec![outline(reference, reference.level)]);
    }
    draw(&mut plot, analysis, &levels, &|level| vec![outline(analysis, level)]);
    if let Some(reference) = reference {
        ghost::mark(&mut plot, reference.measurement.qu().into(), Anchor::Below);
    }
    if has_path {
        point_to_origin(&mut plot, centre);
    }
    path.draw(&mut plot);
    plot.marker(centre.into(), Ink::Main);
    plot
}

/// The degree is the distance from the origin. A line leads there, and is named if it leaves the chart.
fn point_to_origin(plot: &mut Plot, centre: [f64; 2]) {
    plot.segment(centre.into(), (0.0, 0.0), Ink::Muted.dotted()).crosses(
        [(0.0, 0.0)],
        3.5,
        Ink::Main,
    );
    let ranges = [plot.x.range, plot.y.range];
    if ranges.iter().all(|range| range.contains(0.0)) {
        return;
    }
    // The share of the way at which the line comes near the edge.
    let near_edge = |axis: usize| {
        let inner = Interval::around(ranges[axis].middle(), 0.42 * ranges[axis].width());
        1.0 - inner.clamp(0.0) / centre[axis]
    };
    let share = [0, 1].map(near_edge).into_iter().filter(|share| *share > 0.0).fold(1.0, f64::min);
    let at = centre.map(|part| part * (1.0 - share));
    plot.label(Label::new(at.into(), "to P = 0", Anchor::Centre).ink(Ink::Muted).backed());
    plot.description.push_str(" A dotted line points to the origin, which lies outside the chart.");
}

/// The degree as the radius and the angle as on the sky, as X-ray papers print it.
pub(crate) fn polar(
    analysis: &Analysis,
    ghost: Option<&Ghost>,
    before: Option<&Plot>,
    motion: Motion,
) -> Plot {
    let (degree, reach) = (analysis.degree(), reach(analysis));
    let upper_half = |of: &Analysis| AngleRange::Signed.fold(of.angle().unwrap_or(0.0));
    let (angle, reference) = (upper_half(analysis), ghost.map(|ghost| &ghost.analysis));
    let centre = towards(angle, degree);
    let other = reference.map(|reference| towards(upper_half(reference), reference.degree()));
    let apart = other.map_or(0.0, |other| (other.0 - centre.0).hypot(other.1 - centre.1));
    let fresh = if reach + apart < CLOSE_UP * degree {
        let reach = reach + apart;
        [Interval::around(centre.0, 2.2 * reach), Interval::around(centre.1, 1.4 * reach)]
    } else {
        let beyond = reference.map_or(0.0, |it| it.degree() + own_reach(it));
        let rim = round_up(beyond.max(degree + reach));
        [Interval::around(0.0, 1.3 * rim), Interval::new(-0.17 * rim, 1.17 * rim)]
    };
    let needed = [centre.0, centre.1].map(|at| Interval::around(at, 0.0));
    let [x, y] = hold_both(motion, before, fresh, needed);
    let mut plot = Plot::new(Axis::hidden(x), Axis::hidden(y));
    let is_whole = x.middle() == 0.0 && y.contains(0.0);
    if !is_whole {
        close_up_grid(&mut plot, analysis, angle);
    }
    if let Some(reference) = reference {
        ghost::region(&mut plot, polar_outlines(reference, reference.level));
    }
    draw(&mut plot, analysis, &levels(analysis), &|level| polar_outlines(analysis, level));
    if is_whole {
        whole_grid(&mut plot, analysis, x.upper / 1.3);
    }
    if let Some(other) = other {
        ghost::mark(&mut plot, other, Anchor::Above);
    }
    plot.marker(centre, Ink::Main);
    plot
}

/// Both axes hold still, or both move, so that they keep their proportion.
fn hold_both(
    motion: Motion,
    before: Option<&Plot>,
    fresh: [Interval; 2],
    needed: [Interval; 2],
) -> [Interval; 2] {
    let Some(before) = before.map(|plot| [plot.x.range, plot.y.range]) else { return fresh };
    let holds =
        |axis: usize| motion.hold(Some(before[axis]), fresh[axis], needed[axis]) == before[axis];
    if holds(0) && holds(1) { before } else { fresh }
}

/// The angle on the sky is half that in the plane. A region around the origin therefore closes
/// after two rounds of its edge; any other appears twice, on opposite sides.
fn polar_outlines(analysis: &Analysis, level: Level) -> Vec<Vec<Point>> {
    const STEPS: usize = 160;
    let mut direction = 0.0;
    let mut outline: Vec<Point> = Vec::new();
    for phase in Interval::new(0.0, TAU).grid(STEPS) {
        let (q, u) = edge(analysis, level, phase);
        direction += (u.atan2(q) - direction + PI).rem_euclid(TAU) - PI;
        outline.push(towards(sky_degrees(direction), q.hypot(u)));
    }
    let opposite: Vec<Point> = outline.iter().map(|&(x, y)| (-x, -y)).collect();
    let (first, last) = (outline[0], outline[STEPS]);
    if first.0 * last.0 + first.1 * last.1 < 0.0 {
        vec![[outline, opposite].concat()]
    } else {
        vec![outline, opposite]
    }
}

/// The upper half of the dial. It holds every angle once, so what lies below is covered up.
fn whole_grid(plot: &mut Plot, analysis: &Analysis, rim: f64) {
    let (half, suffix) = (Interval::around(0.0, 90.0), analysis.measurement.unit.suffix());
    plot.rectangle(plot.x.range, Interval::new(plot.y.range.lower, 0.0), Ink::Card)
        .line(ring(half, rim).chain([towards(-90.0, rim)]), Ink::Muted);
    let step = round_step(rim, 3.5);
    for radius in
        (0..4).map(|index| f64::from(index) * step).filter(|radius| *radius <= rim * (1.0 + 1e-9))
    {
        let text = Places::of(step, 1).end(radius) + if radius == 0.0 { "" } else { suffix };
        plot.line(ring(half, radius), Ink::Muted.opacity(0.3))
            .label(Label::new((radius, 0.0), text, Anchor::Below).ink(Ink::Muted));
    }
    for angle in [-60.0, -30.0, 0.0, 30.0, 60.0, 90.0_f64] {
        let side = if angle == 0.0 {
            Anchor::Above
        } else if angle > 0.0 {
            Anchor::Left
        } else {
            Anchor::Right
        };
        let name = angle_name(angle, Places(0), analysis.angle_range);
        plot.segment((0.0, 0.0), towards(angle, rim), Ink::Muted.opacity(0.3)).label(
            Label::new(
                towards(angle, if angle % 90.0 == 0.0 { rim } else { 1.06 * rim }),
                name,
                side,
            )
            .ink(Ink::Muted),
        );
    }
}

/// Rings and rays through the neighbourhood of the measurement.
fn close_up_grid(plot: &mut Plot, analysis: &Analysis, angle: f64) {
    let (degree, half) = (analysis.degree(), 0.5 * plot.y.range.width());
    let spread = (half / degree).atan().to_degrees();
    let multiples = |centre: f64, step: f64| {
        (-5..=5).map(move |index| ((centre / step).round() + f64::from(index)) * step)
    };
    let (step, turn) = (round_step(2.0 * half, 4.0), round_step(2.0 * spread, 4.0));
    for radius in multiples(degree, step).filter(|radius| *radius > 0.0) {
        let text = Places::of(step, 1).text(radius) + analysis.measurement.unit.suffix();
        plot.line(ring(Interval::around(angle, 2.5 * spread), radius), Ink::Grid).label(
            Label::new(towards(angle - 0.7 * spread, radius), text, Anchor::Centre)
                .ink(Ink::Muted)
                .backed(),
        );
    }
    for ray in multiples(angle, turn) {
        let name = angle_name(ray, Places::of(turn, 1), analysis.angle_range);
        plot.segment(
            towards(ray, (degree - 2.5 * half).max(0.0)),
            towards(ray, degree + 2.5 * half),
            Ink::Grid,
        )
        .label(
            Label::new(towards(ray, degree + 0.85 * half), name, Anchor::Centre)
                .ink(Ink::Muted)
                .backed(),
        );
    }
}
