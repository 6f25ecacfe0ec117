//! One source on several nights: the mean of its degrees, beside the degree of its mean q and u.

use super::parts::{MAX_DOTS, scatter};
use super::{Cell, Layout, Panel, Scene, Score};
use crate::chart::{Anchor, Axis, Ink, Label, Plot, Point};
use crate::math::Interval;
use crate::page::lessons::Settings;
use crate::simulation::Draw;
use crate::simulation::experiment::repeat;

pub(super) fn scene(settings: &Settings) -> Scene {
    let Settings { seed, truth, nights, .. } = *settings;
    let draws: Vec<Draw> = repeat(seed, truth, nights).collect();
    let mean = |of: fn(&Draw) -> f64| draws.iter().map(of).sum::<f64>() / nights as f64;
    let (of_degrees, point) = (mean(|it| it.observed()), (mean(|it| it.q), mean(|it| it.u)));
    let of_point = point.0.hypot(point.1);

    let y = Axis::new(Interval::new(0.0, 4.0), "measured p").step(1.0);
    let nights_shown = Interval::new(0.0, nights as f64 + 1.0);
    let mut degrees = Plot::new(Axis::new(nights_shown, "night"), y);
    let dots = (1..).zip(&draws).map(|(night, draw)| (f64::from(night), draw.observed()));
    scatter(degrees.part("degrees"), &dots.take(MAX_DOTS).collect::<Vec<Point>>(), Ink::Grey);
    for (height, name, ink) in [(truth, "truth", Ink::Green), (of_degrees, "mean", Ink::Pink)] {
        let label = Label::new((nights_shown.upper, height), name, Anchor::Left).offset(0.0, -10.0);
        degrees.horizontal(height, ink.width(3.0)).label(label.ink(ink).bold().backed());
    }
    degrees.describe(format!("The {nights} degrees average {of_degrees:.2}."));

    let axis = |label| Axis::new(Interval::around(0.0, 3.0), label).step(1.0);
    let mut plane = Plot::new(axis("q / σ"), axis("u / σ"));
    plane.equal_aspect().horizontal(0.0, Ink::Grid).vertical(0.0, Ink::Grid).part("mean");
    let dots: Vec<Point> = draws.iter().take(MAX_DOTS).map(|draw| (draw.q, draw.u)).collect();
    scatter(&mut plane, &dots, Ink::Grey);
    plane.segment((0.0, 0.0), point, Ink::Purple.width(3.0)).marker(point, Ink::Purple);
    plane.rings([(truth, 0.0)], 7.0, Ink::Green.width(2.5));
    let side = if point.1 < 0.0 { 1.0 } else { -1.0 };
    for (at, name, ink, down) in
        [(point, "mean", Ink::Purple, side), ((truth, 0.0), "truth", Ink::Green, -side)]
    {
        let label = Label::new(at, name, Anchor::Right).offset(6.0, 12.0 * down);
        plane.label(label.ink(ink).bold().backed());
    }
    plane.describe(format!("The mean of the {nights} points lies {of_point:.2} from the centre."));

    let mut score = Score::new(&["Degree / σ"]);
    for (name, ink, value) in [
        ("Mean of the degrees", Ink::Pink, of_degrees),
        ("From the mean q and u", Ink::Purple, of_point),
        ("Truth", Ink::Green, truth),
    ] {
        score.row(name, ink, [Cell::text(format!("{value:.2}"))]);
    }
    let panels = vec![
        Panel::new("mean_degree", "× Average the degrees", degrees),
        Panel::new("mean_point", "✓ Average q and u", plane),
    ];
    Scene { layout: Layout::Twin, panels, score }
}
