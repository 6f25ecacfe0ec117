//! A confidence belt is built across, one truth at a time, and read upwards.

use super::curves::SHOWN;
use super::parts::{OBSERVED, Shelf, TRUTH, equation};
use super::scene::span;
use super::{Cell, Curves, Handle, Panel, Scene, Score};
use crate::chart::{Anchor, Axis, Ink, Label, Plot};
use crate::distribution::rice::Rice;
use crate::math::smooth::Smooth;
use crate::math::{Interval, Solved};
use crate::page::key::PageKey;
use crate::page::lessons::exhibit::OfBelt;
use crate::page::lessons::{Belt, Settings};
use crate::simulation::experiment::{Tally, repeat};
use crate::simulation::histogram::Histogram;

/// Of the points of [`Curves::belt`], these get a rung.
const RUNG_EVERY: usize = 5;
/// The rungs end here, and the labels of the measurement stand above them.
const TOP_RUNG: f64 = 6.1;
const LABELS: [f64; 2] = [7.1, 6.6];

pub(super) fn scene(settings: &Settings, shown: OfBelt, curves: &Curves) -> Solved<Scene> {
    let Settings { truth, observed, .. } = *settings;
    // The tangent needs a close look at the corner.
    let zoom = if shown == OfBelt::Tangent { 0.5 } else { 1.0 };
    let axis = |range: Interval, label| Axis::new(range.map(|end| zoom * end), label).step(zoom);
    let mut plot = Plot::new(axis(SHOWN, OBSERVED), axis(Interval::new(-0.2, 7.4), TRUTH));
    let (mut score, mut handles) = (Score::new(&["Result"]), Vec::new());
    let (anchor, side) =
        if observed < 3.5 * zoom { (Anchor::Right, 1.0) } else { (Anchor::Left, -1.0) };
    let beside = |line: usize, text: &str| {
        Label::new((observed, zoom * LABELS[line]), text, anchor).offset(12.0 * side, 0.0).bold()
    };
    let now = equation("p", observed);
    plot.describe(format!("A line at the measured {now}."));
    if shown >= OfBelt::Rung {
        one_rung(&mut plot, &mut score, settings, shown, curves)?;
        handles.push(Handle::upwards(PageKey::Truth, (zoom * SHOWN.at(0.97), truth)));
    } else {
        for truth in 0..=6 {
            let at = (observed, f64::from(truth));
            let label = Label::new(at, format!("keep p₀ = {truth}?"), Anchor::Right);
            plot.marker(at, Ink::Muted).label(label.offset(4.0, 0.0).ink(Ink::Muted));
        }
    }
    if shown >= OfBelt::Stack {
        let rungs = curves.belt(settings.belt)?.iter().step_by(RUNG_EVERY);
        for (at, accepted) in rungs.filter(|(at, _)| *at < zoom * TOP_RUNG) {
            let is_crossed = shown >= OfBelt::Cut && accepted.contains(observed);
            let (part, opacity) = if is_crossed { ("crossed rungs", 0.6) } else { ("rungs", 0.25) };
            let style = Ink::Frequentist.opacity(opacity);
            plot.part(part).rectangle(*accepted, Interval::around(*at, 0.045), style);
        }
    }
    if shown == OfBelt::Tangent {
        tangent(&mut plot, curves)?;
    }
    if shown != OfBelt::Stack {
        plot.part("measured").vertical(observed, Ink::Main.dotted());
        plot.label(beside(0, &format!("measured {now}")));
    }
    let mut title = "What would each truth give?";
    if shown >= OfBelt::Cut {
        title = "For which truths is your p ordinary?";
        let set = curves.confidence(settings.belt).interval(observed)?;
        let ends = set.map(|set| ((observed, set.lower), (observed, set.upper)));
        let text = format!("interval: {}", span(set));
        plot.part("interval").segments(ends, Ink::Card.width(10.0));
        plot.error_bars(ends, Ink::Frequentist.width(4.0));
        plot.label(beside(1, &text).ink(Ink::Frequentist));
        plot.describe(format!("The belt, cut at {now}, gives the {text}."));
        score.row(&format!("Interval at {now}"), Ink::Frequentist, [Cell::interval(set)]);
        handles.push(Handle::sideways(PageKey::Observed, (observed, zoom * LABELS[0])));
    }
    Ok(Scene::new(vec![Panel { handles, ..Panel::new("belt", title, plot) }], score))
}

/// The left edge of the older belt, and the line from the corner that touches it.
fn tangent(plot: &mut Plot, curves: &Curves) -> Solved<()> {
    let (slope, contact) = (curves.tangential.slope, curves.tangential.contact);
    let rungs = curves.belt(Belt::Shortest)?.iter().filter(|(truth, _)| *truth < 0.5 * TOP_RUNG);
    let edge = rungs.map(|(truth, accepted)| (accepted.lower, *truth));
    plot.part("edge").line(edge, Ink::Purple.width(2.5).named("old edge"));
    let end = (2.0 * contact / slope, 2.0 * contact);
    plot.part("tangent").segment((0.0, 0.0), end, Ink::Main.named("tangent"));
    plot.marker((contact / slope, contact), Ink::Main);
    Ok(())
}

/// The measurements of the chosen truth, and the range of them that it accepts.
fn one_rung(
    plot: &mut Plot,
    score: &mut Score,
    settings: &Settings,
    shown: OfBelt,
    curves: &Curves,
) -> Solved<()> {
    let Settings { seed, truth, draws, .. } = *settings;
    let recipe = curves.confidence(settings.belt);
    let acceptance = recipe.acceptance(truth)?;
    let (mut histogram, mut tally) = (Histogram::new(SHOWN, 56), Tally::default());
    for observed in repeat(seed, truth, draws).map(|draw| draw.observed()) {
        histogram.add(observed);
        tally.add(acceptance.contains(observed));
    }
    let (shelf, rice, supposed) =
        (Shelf::level(truth, 3.0), Rice::new(truth), equation("p₀", truth));
    plot.part("pile").horizontal(truth, Ink::Muted);
    // Once the belt is cut, the pile must not hide its rungs.
    let is_cut = shown >= OfBelt::Cut;
    if shown != OfBelt::Tangent {
        shelf.pile(plot, &histogram, if is_cut { Ink::Grid } else { Ink::Grey });
        shelf.curve(plot, SHOWN, &|p| rice.pdf(p), Ink::Muted);
    }
    let (end, anchor) =
        if truth < 3.0 { (0.94 * plot.x.range.upper, Anchor::Left) } else { (0.0, Anchor::Right) };
    plot.label(Label::new((end, truth), &supposed, anchor).offset(0.0, -11.0).bold());
    plot.part("rung");
    if !is_cut {
        shelf.fill(plot, acceptance, &|p| rice.pdf(p), Ink::Frequentist);
    }
    plot.rectangle(acceptance, Interval::around(truth, 0.07), Ink::Frequentist);
    plot.describe(format!("The rung of {supposed} runs from {}.", span(Some(acceptance))));
    score.row(&format!("Rung of {supposed}"), Ink::Frequentist, [Cell::interval(Some(acceptance))]);
    let inside = Cell::share(tally, recipe.coverage(truth)?).promised();
    score.row("Results on it", Ink::Frequentist, [inside]);
    Ok(())
}
