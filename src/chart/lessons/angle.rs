//! Lesson 7: three shortcuts to the angle's error, beside the credible interval.

use super::parts::{OBSERVED, Shelf, density_axis, equation, in_percent, shares};
use super::scene::percent;
use super::{Cell, Curves, Panel, Scene, Score, Settings};
use crate::Prior;
use crate::chart::{Axis, Ink, Plot};
use crate::distribution::angle::AngleOffset;
use crate::format::vocabulary::Key;
use crate::math::{Interval, Solved};
use crate::simulation::experiment::{Tally, cut_at, survey};
use crate::simulation::histogram::Histogram;
use crate::simulation::shortcut::{AngleRule, share_held};

const ANGLES: Interval = Interval::new(-90.0, 90.0);
/// In the order of [`AngleRule::ALL`]; each step adds one.
const LOOKS: [(&str, Ink); 4] = [
    ("Best estimate", Ink::Purple),
    ("Lower limit", Ink::Gold),
    ("Average", Ink::Pink),
    ("Credible interval", Ink::Bayes),
];

pub(super) fn scene(settings: &Settings, curves: &Curves) -> Solved<Scene> {
    let Settings { seed, observed, draws, step, .. } = *settings;
    let (sources, cut) = (survey(seed, Prior::Polar, f64::INFINITY, draws), cut_at(observed));
    let errors: Vec<f64> =
        sources.filter(|d| cut.contains(d.observed())).map(|d| d.angle()).collect();

    let posterior = AngleOffset::given_observation(observed);
    let top = (1.25 * posterior.sky_density(0.0)).max(0.02);
    let x = Axis::new(ANGLES, "observed less true angle (°)").step(30.0);
    let mut plot = Plot::new(x, density_axis(Interval::new(-0.36 * top, top)));
    plot.horizontal(0.0, Ink::Muted);
    Shelf::FLOOR.pile(&mut plot, &Histogram::of(errors.iter().copied(), ANGLES, 45), Ink::Grey);
    let mut held = shares(
        Axis::new(Settings::SNRS, OBSERVED).step(1.0),
        "true angles held (%)",
        settings.level,
    );
    held.vertical(observed, Ink::Muted);

    let mut score = Score::new(&["Half-width", "Holds the true angle"]);
    let mut description =
        format!("Errors of the angle among the sources that gave p = {observed}.");
    let shown = if settings.reveals() { step.max(1) } else { 0 };
    for (rule, (name, ink)) in AngleRule::ALL.into_iter().zip(LOOKS).take(shown) {
        let half_width = curves.half_width(rule, observed)?;
        let exact = share_held(observed, half_width);
        let (arc, height) =
            (Interval::around(0.0, half_width), -0.075 * top * (rule as u8 + 1) as f64);
        Shelf::FLOOR.bar(&mut plot, arc, height, ink);
        let up_to_curve = |end: f64| ((end, height), (end, posterior.sky_density(end)));
        plot.segments([arc.lower, arc.upper].map(up_to_curve), ink.dotted().width(1.2));
        held.line(in_percent(curves.angles_held(rule)?), ink.named(name.to_lowercase()));
        held.marker((observed, 100.0 * exact), ink);
        let share = Cell::share(Tally::of(errors.iter().map(|&error| arc.contains(error))), exact);
        let share = if rule == AngleRule::Credible { share.promised() } else { share };
        score.row(name, ink, [Cell::text(format!("±\u{a0}{half_width:.1}°")), share]);
        description += &format!(" {name}: ± {half_width:.1}° holds {}.", percent(exact));
    }
    if settings.reveals() {
        Shelf::FLOOR.curve(&mut plot, ANGLES, &|error| posterior.sky_density(error), Ink::Main);
    }
    plot.describe(description);
    let now = equation("p", observed);
    held.describe(format!("The share that each rule holds against p, read at {now} in the table."));
    let panels = vec![
        Panel::new("angle_errors", "The sources that gave this p", plot),
        Panel::new("angles_held", "At every p", held).drag_x(Key::Observed),
    ];
    Ok(Scene { panels, score })
}
