//! One measurement and its two intervals, as one observer has them.

use super::parts::{ink, interval_name};
use super::scene::span;
use super::{Curves, Panel, Scene, Score};
use crate::chart::{Anchor, Axis, Ink, Label, Plot};
use crate::math::{Interval, Solved};
use crate::page::lessons::{Band, Settings};

/// What each interval answers.
const QUESTIONS: [&str; 2] = ["What hits in 68 % of all repeats?", "Where is my truth, probably?"];
/// The heights of the two intervals, and that of the measurement.
const ROWS: [f64; 2] = [1.55, 0.55];
const TOP: f64 = 2.5;

/// The star's σ is 1 %, so that its p is its degree in percent.
pub(super) fn scene(settings: &Settings, is_solved: bool, curves: &Curves) -> Solved<Scene> {
    let observed = settings.observed;
    let x = Axis::new(Interval::new(-0.03, observed + 1.0), "polarization (%)").step(0.25);
    let mut plot = two_intervals(x, observed, "\u{a0}%", curves)?;
    for band in Band::ALL.into_iter().filter(|_| is_solved) {
        let at = (0.0, ROWS[band as usize]);
        let label = Label::new(at, QUESTIONS[band as usize], Anchor::Right).offset(-8.0, 22.0);
        plot.part(band.name()).label(label.size(1.1).backed());
    }
    let panel = Panel::new("puzzle", "Two 68 % intervals for the same star", plot);
    Ok(Scene::new(vec![panel], Score::default()))
}

/// `unit` follows a number, and includes any space.
pub(super) fn two_intervals(x: Axis, observed: f64, unit: &str, curves: &Curves) -> Solved<Plot> {
    let mut plot = Plot::new(x, Axis::hidden(Interval::new(0.0, TOP + 0.3)));
    let text = format!("measured: {observed:.2}{unit}");
    plot.describe(format!("One result, {text}.")).part("measured");
    plot.segment((observed, 0.0), (observed, TOP), Ink::Muted.dotted());
    let label = Label::new((observed, TOP), text, Anchor::Right).offset(5.0, 0.0);
    plot.marker((observed, TOP), Ink::Main).label(label.size(1.15).bold().backed());
    for band in Band::ALL {
        let (set, height) = (curves.recipe(band).interval(observed)?, ROWS[band as usize]);
        let text = format!("{}: {}{unit}", interval_name(band), span(set));
        let ends = set.map(|set| ((set.lower, height), (set.upper, height)));
        plot.part(band.name()).error_bars(ends, ink(band).width(5.0));
        plot.description += &format!(" {text}.");
        let label = Label::new((0.0, height), text, Anchor::Right).offset(-8.0, -21.0);
        plot.label(label.ink(ink(band)).size(1.15).bold().backed());
    }
    Ok(plot)
}
