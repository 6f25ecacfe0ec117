//! Three shortcuts to the angle's error, beside the credible interval.

use super::curves::tabulate;
use super::parts::{ANGLE_ERROR, ANGLES, OBSERVED, Shelf, TRUTH, equation, in_percent, shares};
use super::scene::percent;
use super::{Cell, Curves, Handle, Panel, Scene, Score};
use crate::chart::{Anchor, Axis, Dash, Ink, Label, Plot};
use crate::distribution::angle::AngleOffset;
use crate::math::{Interval, Solved};
use crate::page::key::PageKey;
use crate::page::lessons::Settings;
use crate::simulation::experiment::{Tally, cut_at, survey};
use crate::simulation::histogram::Histogram;
use crate::simulation::shortcut::{AngleRule, share_held};
use crate::{Estimator, Prior};

/// In the order of [`AngleRule::ALL`]; each step adds one. The first word names its part.
const LOOKS: [(&str, &str, Ink, Dash); 4] = [
    ("guess", "Best guess", Ink::Purple, Dash::Dashed),
    ("lower", "Lower end", Ink::Gold, Dash::Dotted),
    ("average", "Average", Ink::Pink, Dash::Solid),
    ("credible", "Credible", Ink::Bayes, Dash::Solid),
];

/// `rules` is how many of them are shown.
pub(super) fn scene(settings: &Settings, rules: usize, curves: &Curves) -> Solved<Scene> {
    let Settings { seed, observed, draws, .. } = *settings;
    let (sources, cut) = (survey(seed, Prior::Polar, f64::INFINITY, draws), cut_at(observed));
    let errors: Vec<f64> =
        sources.filter(|d| cut.contains(d.observed())).map(|d| d.angle()).collect();
    let posterior = AngleOffset::given_observation(observed);
    let top = (1.15 * posterior.sky_pdf(0.0)).max(0.012);
    let row = |index: usize| -0.26 * top * (index as f64 + 0.8);
    let x = Axis::new(ANGLES, ANGLE_ERROR).step(30.0);
    let mut plot = Plot::new(x, Axis::hidden(Interval::new(row(rules - 1) - 0.08 * top, top)));
    let mut held =
        shares(Axis::new(Settings::SNRS, OBSERVED).step(1.0), "hits (%)", settings.level);
    let now = equation("p", observed);
    plot.horizontal(0.0, Ink::Muted).describe(format!("Errors of the angle at {now}."));
    held.vertical(observed, Ink::Muted).part("shares");
    held.describe(format!("The share that each rule hits against p, read at {now} in the table."));

    let mut score = Score::new(&["Half-width", "Hits"]);
    for (index, rule) in AngleRule::ALL.into_iter().enumerate().take(rules) {
        let (part, name, ink, dash) = LOOKS[index];
        let half_width = curves.half_width(rule, observed)?;
        let (arc, exact) = (Interval::around(0.0, half_width), share_held(observed, half_width));
        if index + 1 == rules {
            let pile = Histogram::of(errors.iter().copied(), ANGLES, 45);
            Shelf::FLOOR.judged_pile(&mut plot, &pile, arc, ["pile"; 2], ink);
        }
        Shelf::FLOOR.bar(plot.part(part), arc, row(index), ink);
        let label = Label::new((0.0, row(index)), name.to_lowercase(), Anchor::Above);
        plot.label(label.ink(ink).bold());
        plot.description += &format!(" {name}: ± {half_width:.1}° hits {}.", percent(exact));

        let style = ink.named(name.to_lowercase()).dash(dash);
        let width = if rule == AngleRule::Credible { 3.5 } else { 2.0 };
        held.line(in_percent(curves.angles_held(rule)?), style.width(width));
        held.marker((observed, 100.0 * exact), ink);
        let share = Cell::share(Tally::of(errors.iter().map(|&error| arc.contains(error))), exact);
        let share = if rule == AngleRule::Credible { share.promised() } else { share };
        score.row(name, ink, [Cell::text(format!("±\u{a0}{half_width:.1}°")), share]);
    }
    let handle = Handle::sideways(PageKey::Observed, (observed, 12.0));
    let panels = vec![
        Panel::new("angle_errors", "The sources that gave this p", plot),
        Panel::new("angles_held", "Hits at every p", held).handle(handle),
    ];
    Ok(Scene::new(panels, score))
}

/// The half-width for a known truth, read at the best guess.
pub(super) fn known_truth(settings: &Settings, curves: &Curves) -> Solved<Scene> {
    let Settings { observed, level, .. } = *settings;
    let y = Axis::new(Interval::new(0.0, 90.0), "half-width w (°)").step(15.0);
    let mut plot = Plot::new(Axis::new(Interval::new(-0.1, 5.0), TRUTH).step(1.0), y);
    let known = |truth| AngleOffset::given_truth(truth).half_width(level.outside());
    plot.part("known").line(tabulate(Settings::SNRS, 50, &known)?, Ink::Main.width(2.5));
    let guess = Estimator::recommended(observed).estimate(observed)?;
    let at = (guess, curves.half_width(AngleRule::Estimate, observed)?);
    let text = format!("best guess p₀ = {guess:.1}: ± {:.1}°", at.1);
    plot.part("guess").marker(at, LOOKS[0].2);
    plot.label(Label::new(at, &text, Anchor::Right).offset(6.0, -12.0).ink(LOOKS[0].2).bold());
    plot.describe(format!("The half-width falls as the truth grows. At the {text}."));
    let panel = Panel::new("half_width", "The angle’s half-width, if the truth is known", plot);
    Ok(Scene::new(vec![panel], Score::default()))
}
