//! The exact confidence set for the angle.

use super::parts::{ANGLE_ERROR, ANGLES, arc, equation, rung_style, towards};
use super::{Cell, Handle, Panel, Scene, Score};
use crate::chart::{Anchor, Axis, Ink, Label, Plot};
use crate::math::Interval;
use crate::page::key::PageKey;
use crate::page::lessons::Settings;
use crate::simulation::Draw;
use crate::simulation::experiment::{Tally, repeat};
use crate::simulation::shortcut::AngleSet;

const ROWS: u64 = 20;

pub(super) fn scene(settings: &Settings) -> Scene {
    let Settings { observed, level, .. } = *settings;
    let set = AngleSet::new(observed, level);
    let (name, kept) = match set.half_width() {
        Some(half_width) => ("Two ranges, each", format!("±\u{a0}{half_width:.1}°")),
        None => ("The set is", "every angle".into()),
    };
    let mut plane = plane(observed, level.sigmas(), set);
    plane.describe(format!("The lines through the centre that meet the circle. {name} {kept}."));
    let mut score = Score::new(&[&format!("At {}", equation("p", observed))]);
    score.row(name, Ink::Frequentist, [Cell::text(kept)]);
    let handle = Handle::sideways(PageKey::Observed, (observed, -3.1));
    let panel = Panel::new("angle_set", "The q–u plane, where angles are doubled", plane);
    Scene::new(vec![panel.handle(handle)], score)
}

pub(super) fn coverage(settings: &Settings) -> Scene {
    let Settings { seed, truth, draws, level, .. } = *settings;
    let (mut tally, mut latest) = (Tally::default(), Vec::new());
    for draw in repeat(seed, truth, draws) {
        tally.add(AngleSet::new(draw.observed(), level).contains(draw.angle()));
        latest.extend((tally.total + ROWS > draws).then_some(draw));
    }
    let mut score = Score::new(&["Confidence set"]);
    let hits = Cell::share(tally, level.probability()).promised();
    score.row(&format!("Hits at {}", equation("p₀", truth)), Ink::Frequentist, [hits]);
    Scene::new(vec![Panel::new("angle_sets", "The latest sets", ladder(settings, &latest))], score)
}

fn plane(observed: f64, radius: f64, set: AngleSet) -> Plot {
    let mut plot = Plot::new(
        Axis::new(Interval::new(-3.0, 6.2), "q / σ").step(1.0),
        Axis::new(Interval::around(0.0, 3.6), "u / σ").step(1.0),
    );
    let (origin, point) = ((0.0, 0.0), (observed, 0.0));
    plot.equal_aspect().horizontal(0.0, Ink::Grid).vertical(0.0, Ink::Grid).part("kept");
    let half = 2.0 * set.half_width().unwrap_or(45.0);
    for direction in [0.0, 180.0] {
        let rim = arc(origin, 12.0, Interval::around(direction, half));
        plot.polygon(rim.chain([origin]), Ink::Frequentist.opacity(0.2));
    }
    for edge in [-half, half].into_iter().filter(|_| set.half_width().is_some()) {
        plot.segment(towards(origin, -12.0, edge), towards(origin, 12.0, edge), Ink::Frequentist);
    }
    plot.dots([], 4.5, Ink::Grey.named("centre")).marker(origin, Ink::Grey);
    plot.part("circle").line(arc(point, radius, Interval::new(0.0, 360.0)), Ink::Main);
    plot.part("measured").segment(point, (observed, -3.1), Ink::Muted.dotted());
    plot.dots([], 4.5, Ink::Main.named("your point")).marker(point, Ink::Main);
    plot
}

fn ladder(settings: &Settings, latest: &[Draw]) -> Plot {
    let x = Axis::new(Interval::new(-104.0, 90.0), ANGLE_ERROR).step(45.0);
    let mut plot = Plot::new(x, Axis::hidden(Interval::new(0.0, ROWS as f64 + 2.0)));
    plot.key(rung_style(true).named("hit")).key(rung_style(false).named("× miss"));
    plot.part("truth").segment((0.0, 0.0), (0.0, ROWS as f64 + 0.6), Ink::Green.width(2.5));
    let label = Label::new((0.0, ROWS as f64 + 0.6), "true angle", Anchor::Above);
    plot.label(label.ink(Ink::Green).bold()).part("sets");
    let mut misses = 0;
    for (draw, row) in latest.iter().zip(1..) {
        let (set, row) = (AngleSet::new(draw.observed(), settings.level), f64::from(row));
        let (half, is_hit) = (set.half_width().unwrap_or(45.0), set.contains(draw.angle()));
        let arcs = [-180.0, -90.0, 0.0, 90.0, 180.0]
            .map(|turn| Interval::around(draw.angle() + turn, half).map(|end| ANGLES.clamp(end)));
        let arcs = arcs.into_iter().filter(|arc| arc.width() > 0.0);
        plot.segments(arcs.map(|arc| ((arc.lower, row), (arc.upper, row))), rung_style(is_hit));
        if !is_hit {
            misses += 1;
            plot.crosses([(-98.0, row)], 3.5, Ink::Main);
        }
    }
    plot.describe(format!("{misses} of the latest {} sets miss the true angle.", latest.len()));
    plot
}
