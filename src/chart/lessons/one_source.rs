//! One source, measured again and again, and a ladder of its confidence intervals.

use super::curves::SHOWN;
use super::parts::{equation, rung_style, shares};
use super::scene::{percent, span};
use super::{Cell, Curves, Handle, Panel, Scene, Score};
use crate::Level;
use crate::chart::{Anchor, Axis, Ink, Label, Plot, Point};
use crate::math::{Interval, Solved};
use crate::page::key::PageKey;
use crate::page::lessons::Settings;
use crate::page::lessons::exhibit::OfOneSource;
use crate::report::rounding::counted;
use crate::simulation::experiment::{Tally, repeat};
use crate::simulation::recipe::Recipe;

const RUNGS: u64 = 20;
/// The height of the truth's handle and label.
const FOOT: f64 = -0.6;

pub(super) fn scene(settings: &Settings, shown: OfOneSource, curves: &Curves) -> Solved<Scene> {
    let Settings { seed, truth, observed, draws, .. } = *settings;
    let recipe = curves.confidence(settings.belt);
    let acceptance = recipe.acceptance(truth)?;
    let (mut tally, mut history, mut latest) = (Tally::default(), Vec::new(), Vec::new());
    let mut next_point = 1;
    for observed in repeat(seed, truth, draws).map(|draw| draw.observed()) {
        tally.add(acceptance.contains(observed));
        if tally.total == next_point || tally.total == draws {
            history
                .extend(tally.share().map(|share| ((tally.total as f64).log10(), 100.0 * share)));
            next_point += 1 + next_point / 30;
        }
        if tally.total + RUNGS > draws {
            latest.push(observed);
        }
    }
    if shown == OfOneSource::OneInterval {
        return one_interval(latest.first().copied(), &recipe, settings.level);
    }

    let mut plot = ladder(truth, &latest, &recipe, shown == OfOneSource::Chosen)?;
    let mut score = Score::new(&["Confidence interval"]);
    let held = Cell::share(tally, recipe.coverage(truth)?).promised();
    score.row(&format!("Hits at {}", equation("p₀", truth)), Ink::Frequentist, [held]);
    if shown == OfOneSource::Chosen {
        let (set, height) = (recipe.interval(observed)?, RUNGS as f64 + 1.5);
        let row = Interval::around(height, 0.8);
        plot.part("chosen");
        plot.rectangle(plot.x.range, row, Ink::Gold.opacity(0.15));
        rung(&mut plot, height, observed, set, truth);
        let text = format!("{}: {}", equation("p", observed), span(set));
        let end = set.map_or(observed, |set| set.upper.max(observed)).max(truth).min(SHOWN.upper);
        plot.label(Label::new((end, height), text, Anchor::Right).offset(8.0, 0.0).bold());
        score.row(&format!("At {}", equation("p", observed)), Ink::Main, [Cell::interval(set)]);
    }
    let handle = Handle::sideways(PageKey::Truth, (truth, FOOT));
    let mut panels = vec![Panel::new("ladder", "The latest 20 intervals", plot).handle(handle)];
    if shown == OfOneSource::Tally {
        let plot = running_tally(settings, &history, tally);
        panels.push(Panel::new("tally", "The share of hits so far", plot));
    }
    Ok(Scene::new(panels, score))
}

fn degrees() -> Axis {
    Axis::new(Interval::new(-0.4, SHOWN.upper), "degree / σ").step(1.0)
}

/// What one observer has, who does not see the truth.
fn one_interval(observed: Option<f64>, recipe: &Recipe, level: Level) -> Solved<Scene> {
    let mut plot = Plot::new(degrees(), Axis::hidden(Interval::new(-1.0, 1.0)));
    plot.describe("No measurement yet.");
    if let Some(observed) = observed {
        let set = recipe.interval(observed)?;
        let ends = set.map(|set| ((set.lower, 0.0), (set.upper, 0.0)));
        let text = format!("{level} confidence interval: {}", span(set));
        let label = Label::new((set.map_or(0.0, Interval::middle), 0.0), &text, Anchor::Below);
        plot.part("intervals").error_bars(ends, Ink::Frequentist.width(4.0));
        plot.label(label.offset(0.0, 10.0).ink(Ink::Frequentist).size(1.15).bold());
        let label =
            Label::new((observed, 0.0), format!("measured p = {observed:.2}"), Anchor::Above);
        plot.part("measured").marker((observed, 0.0), Ink::Main);
        plot.label(label.offset(0.0, -10.0).size(1.15).bold()).describe(format!("One {text}."));
    }
    Ok(Scene::new(vec![Panel::new("ladder", "One observer's result", plot)], Score::default()))
}

fn ladder(truth: f64, latest: &[f64], recipe: &Recipe, what_if: bool) -> Solved<Plot> {
    let top = RUNGS as f64 + if what_if { 2.5 } else { 0.7 };
    let mut plot = Plot::new(degrees(), Axis::hidden(Interval::new(FOOT - 1.0, top)));
    plot.key(rung_style(true).named("hit")).key(rung_style(false).named("× miss"));
    plot.dots([], 3.0, Ink::Main.named("measured p"));
    plot.part("truth").vertical(truth, Ink::Green.width(2.5));
    let label = Label::new((truth, FOOT), "truth", Anchor::Right).offset(12.0, 0.0);
    plot.label(label.ink(Ink::Green).bold());
    let mut misses = 0;
    for (index, &observed) in latest.iter().rev().enumerate() {
        let set = recipe.interval(observed)?;
        misses += u32::from(!holds(set, truth));
        plot.part(if holds(set, truth) { "hits" } else { "misses" });
        rung(&mut plot, RUNGS as f64 - index as f64, observed, set, truth);
    }
    plot.describe(format!("{misses} of the latest {} intervals miss p₀ = {truth}.", latest.len()));
    Ok(plot)
}

fn holds(set: Option<Interval>, truth: f64) -> bool {
    set.is_some_and(|set| set.contains(truth))
}

fn rung(plot: &mut Plot, height: f64, observed: f64, set: Option<Interval>, truth: f64) {
    let ends = set.map(|set| ((set.lower, height), (set.upper, height)));
    plot.error_bars(ends, rung_style(holds(set, truth)));
    if holds(set, truth) {
        plot.dots([(observed, height)], 2.5, Ink::Grey);
    } else {
        plot.dots([(observed, height)], 3.5, Ink::Main).crosses([(-0.24, height)], 3.5, Ink::Main);
    }
}

fn running_tally(settings: &Settings, history: &[Point], tally: Tally) -> Plot {
    let decades = if settings.draws > 10_000 { 6 } else { 4 };
    let ticks = (0..decades).step_by(decades as usize / 2 - 1);
    let ticks = ticks.map(|power| (f64::from(power), counted(10_u64.pow(power))));
    let x = Axis::new(Interval::new(0.0, f64::from(decades)), "measurements").ticks(ticks);
    let mut plot = shares(x, "hits (%)", settings.level);
    plot.describe("The count starts with the first measurement.");
    plot.part("tally").line(history.iter().copied(), Ink::Frequentist.solid());
    if let (Some(&now), Some(share)) = (history.last(), tally.share()) {
        plot.marker(now, Ink::Frequentist);
        plot.describe(format!("Of {} measurements, {} are hits.", tally.total, percent(share)));
    }
    plot
}
