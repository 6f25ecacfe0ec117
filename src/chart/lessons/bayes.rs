//! The lesson `bayes`: a prior drawn by hand, the likelihood and their product, one above another.

use super::curves::SHOWN;
use super::many_sources::held;
use super::parts::{OBSERVED, Shelf, TRUTH, equation};
use super::scene::span;
use super::{Cell, Curves, Handle, Layout, Panel, Scene, Score};
use crate::chart::{Anchor, Axis, Ink, Label, Plot};
use crate::distribution::rice::Rice;
use crate::math::smooth::Smooth;
use crate::math::{Interval, Solved};
use crate::page::key::PageKey;
use crate::page::lessons::exhibit::OfBayes;
use crate::page::lessons::{Belt, Settings};
use crate::simulation::experiment::cut_at;
use crate::simulation::histogram::Histogram;
use crate::simulation::sketch::{Sketch, SketchedPosterior};

/// The base lines of the three curves, and the height of each at its peak.
const BASES: [f64; 3] = [2.6, 1.3, 0.0];
const HEIGHT: f64 = 0.8;
/// The truths whose histograms are shown.
const SAMPLES: [f64; 6] = [0.0, 1.0, 2.0, 3.0, 4.0, 5.0];

pub(super) fn scene(settings: &Settings, shown: OfBayes, curves: &Curves) -> Solved<Scene> {
    let Settings { sketch, observed, seed, draws, .. } = *settings;
    let cut = cut_at(observed);
    let (mut sources, mut truths) = (Histogram::new(SHOWN, 35), Vec::new());
    for draw in sketch.survey(seed, draws) {
        sources.add(draw.truth);
        if cut.contains(draw.observed()) {
            truths.push(draw.truth);
        }
    }
    let posterior = SketchedPosterior::new(sketch, observed);
    let peak = |curve: &dyn Fn(f64) -> f64| SHOWN.grid(140).map(curve).fold(0.0, f64::max);
    let likeliest = peak(&|truth| posterior.likelihood(truth));
    let prior = |truth| sketch.height(truth);
    let likelihood = |truth| posterior.likelihood(truth) / likeliest;
    let pdf = |truth| posterior.pdf(truth);
    let shelves = [HEIGHT, HEIGHT, HEIGHT / peak(&pdf)];
    let shelves = [0, 1, 2].map(|row| Shelf::level(BASES[row], shelves[row]));

    let x = Axis::new(Interval::new(-0.15, SHOWN.upper + 0.1), TRUTH).step(1.0);
    let lowest = [BASES[0] - 0.1, BASES[1] - 0.2, -0.2, -0.65, -0.95][shown as usize];
    let mut plot = Plot::new(x, Axis::hidden(Interval::new(lowest, BASES[0] + 1.2)));
    Shelf::level(BASES[0], HEIGHT * sketch.area()).pile(plot.part("sources"), &sources, Ink::Grey);
    let mut row = |row: usize, name, heading: &str, curve: &dyn Fn(f64) -> f64, ink: Ink| {
        plot.part(name).horizontal(BASES[row], Ink::Muted);
        shelves[row].curve(&mut plot, SHOWN, curve, ink.width(3.0));
        let label = Label::new((-0.15, BASES[row] + 1.08), heading, Anchor::Right);
        plot.label(label.ink(ink).bold().backed());
    };
    row(0, "prior", "prior: before measuring", &prior, Ink::Purple);
    let now = equation("p", observed);
    if shown >= OfBayes::Likelihood {
        let sign = if shown >= OfBayes::Product { "× " } else { "" };
        let heading = format!("{sign}likelihood, for {now}");
        row(1, "likelihood", &heading, &likelihood, Ink::Gold);
    }
    if shown >= OfBayes::Product {
        row(2, "posterior", "= posterior (enlarged)", &pdf, Ink::Bayes);
        let pile = Histogram::of(truths.iter().copied(), SHOWN, 35);
        shelves[2].pile(plot.part("pile"), &pile, Ink::Grey);
    }
    plot.describe(format!("A prior with the heights {:?} at the truths 0 to 7.", sketch.heights()));

    let mut score = Score::default();
    let mut handles = if shown == OfBayes::Question { Vec::new() } else { knots(sketch) };
    if shown == OfBayes::Product {
        let at = settings.truth;
        plot.part("product").segment((at, 0.0), (at, BASES[0] + HEIGHT), Ink::Main.dotted());
        score = Score::new(&[&format!("Height at {}", equation("p₀", at))]);
        for (shelf, name, ink, drawn, value) in [
            (shelves[0], "Prior", Ink::Purple, prior(at), prior(at)),
            (shelves[1], "× Likelihood", Ink::Gold, likelihood(at), likelihood(at)),
            (shelves[2], "= Product", Ink::Bayes, pdf(at), prior(at) * likelihood(at)),
        ] {
            plot.marker(shelf.point(at, drawn), ink);
            score.row(name, ink, [Cell::text(format!("{value:.2}"))]);
        }
        handles.push(Handle::sideways(PageKey::Truth, (at, BASES[1])));
    }
    if shown >= OfBayes::Question {
        let credible = posterior.interval(settings.level)?;
        let confidence = curves.confidence(Belt::Tangential).interval(observed)?;
        shelves[2].fill(plot.part("credible"), credible, &pdf, Ink::Bayes);
        interval(plot.part("credible"), "credible interval", Some(credible), -0.19, Ink::Bayes);
        let mut height = -0.48;
        if sketch.heights().iter().any(|other| *other != sketch.heights()[0]) {
            let flat = curves.credible().interval(observed)?;
            interval(&mut plot, "with a flat prior", flat, height, Ink::Grey);
            height -= 0.29;
        }
        interval(
            plot.part("confidence"),
            "confidence interval",
            confidence,
            height,
            Ink::Frequentist,
        );
        plot.description +=
            &format!(" At {now} the credible interval is {}.", span(Some(credible)));
        score = Score::new(&[&format!("At {now}")]);
        score.row("Confidence interval", Ink::Frequentist, [Cell::interval(confidence)]);
        score.row("Credible interval", Ink::Bayes, [Cell::interval(Some(credible))]);
        let inside = Cell::share(held(&truths, Some(credible)), settings.level.probability());
        if draws > 0 {
            score.row("Sources inside it", Ink::Bayes, [inside]);
        }
    }
    if shown == OfBayes::Question {
        score = Score::default();
    }
    let mut panels = Vec::new();
    if shown == OfBayes::Likelihood {
        let stick =
            |truth| (shelves[1].point(truth, 0.0), shelves[1].point(truth, likelihood(truth)));
        plot.part("heights").segments(SAMPLES.map(stick), Ink::Gold.width(4.0));
        panels.push(results(observed));
    }
    let title = if draws > 0 { "Grey: simulated sources" } else { "How much each truth counts" };
    let layout = if panels.is_empty() { Layout::Lead } else { Layout::Pair };
    panels.push(Panel { handles, ..Panel::new("bayes", title, plot) });
    Ok(Scene { layout, panels, score })
}

/// The histograms of some truths, one above another, each read at the measured p.
fn results(observed: f64) -> Panel {
    let ticks = SAMPLES.map(|truth| (truth, truth.to_string()));
    let y = Axis::new(Interval::new(-0.1, 6.6), TRUTH).ticks(ticks);
    let mut plot = Plot::new(Axis::new(SHOWN, OBSERVED).step(1.0), y);
    plot.part("heights").vertical(observed, Ink::Main.dotted().width(1.2));
    for truth in SAMPLES {
        let (shelf, rice) = (Shelf::level(truth, 1.55), Rice::new(truth));
        let pdf = |p| rice.pdf(p);
        shelf.fill(plot.part("results"), SHOWN, &pdf, Ink::Grey);
        shelf.curve(&mut plot, SHOWN, &pdf, Ink::Muted);
        let top = shelf.point(observed, pdf(observed));
        plot.part("heights").segment((observed, truth), top, Ink::Gold.width(4.0));
    }
    plot.describe(format!("The histograms of six truths, each read at p = {observed}."));
    let handle = Handle::sideways(PageKey::Observed, (observed, 6.2));
    Panel::new("results", "Each truth’s results", plot).handle(handle)
}

fn knots(sketch: Sketch) -> Vec<Handle> {
    let heights = Interval::new(BASES[0], BASES[0] + HEIGHT);
    let at = |truth| (truth, heights.at(sketch.height(truth)));
    (0..Sketch::KNOTS).map(|knot| Handle::knot(knot, at(knot as f64), heights)).collect()
}

fn interval(plot: &mut Plot, name: &str, set: Option<Interval>, height: f64, ink: Ink) {
    let Some(set) = set else { return };
    Shelf::FLOOR.bar(plot, set, height, ink);
    let (end, anchor) = match set.upper {
        ..4.5 => (set.upper, Anchor::Right),
        _ => (set.lower.min(SHOWN.upper), Anchor::Left),
    };
    plot.label(Label::new((end, height), name, anchor).ink(ink).bold());
}
