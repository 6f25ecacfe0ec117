//! One cloud, with a strip at one p₀ and a strip at one p. Each step adds one layer, until
//! both intervals are judged in both strips.

use super::curves::SHOWN;
use super::many_sources::{Cloud, beside_top, held, strip};
use super::parts::{
    OBSERVED, Shelf, TRUTH, edges, equation, in_percent, ink, interval_name, shares,
};
use super::scene::percent;
use super::{Cell, Curves, Handle, Panel, Scene, Score};
use crate::Prior;
use crate::chart::{Anchor, Axis, Ink, Label, Plot, Point};
use crate::distribution::rice::Rice;
use crate::inference::credible::{DegreePosterior, Model};
use crate::math::quadrature::integrate;
use crate::math::smooth::Smooth;
use crate::math::{Interval, Solved};
use crate::page::key::PageKey;
use crate::page::lessons::exhibit::OfTwoStrips;
use crate::page::lessons::{Band, Belt, Settings};
use crate::simulation::experiment::cut_at;
use crate::simulation::histogram::Histogram;
use crate::simulation::recipe::Recipe;

/// The weak signals, where the two bands differ.
pub(super) const CLOSE_UP: Interval = Interval::new(0.0, 5.4);
/// How many of a strip's dots are drawn large: few enough to count.
const COUNTED: usize = 20;
/// The parts of the picture that hold each strip's dots.
const HORIZONTAL: [&str; 2] = ["horizontal hits", "horizontal misses"];
const VERTICAL: [&str; 2] = ["vertical hits", "vertical misses"];
const NOTHING: Interval = Interval::new(0.0, 0.0);

pub(super) fn scene(settings: &Settings, shown: OfTwoStrips, curves: &Curves) -> Solved<Scene> {
    let is_strong = matches!(shown, OfTwoStrips::Strong | OfTwoStrips::EveryStrip);
    let range = if is_strong { SHOWN } else { CLOSE_UP };
    let cloud = Cloud::new(settings, population(settings, shown), range);
    judged(settings, shown, &cloud, COUNTED, curves)
}

fn population(settings: &Settings, shown: OfTwoStrips) -> Prior {
    if shown == OfTwoStrips::OtherPopulation { settings.population } else { Prior::Polar }
}

/// So many of each strip's dots are `marked` as hits and misses.
pub(super) fn judged(
    settings: &Settings,
    shown: OfTwoStrips,
    cloud: &Cloud,
    marked: usize,
    curves: &Curves,
) -> Solved<Scene> {
    let Settings { truth, observed, .. } = *settings;
    let population = population(settings, shown);
    let mut panels = vec![picture(settings, shown, cloud, marked, curves)?];
    if shown == OfTwoStrips::Sources {
        return Ok(Scene::new(panels, Score::default()));
    }

    let (rice, model) = (Rice::new(truth), Model { prior: population, ..Model::paper(observed) });
    let behind = DegreePosterior::new(model)?;
    let horizontal = Contents {
        values: cloud.horizontal.iter().map(|dot| dot.0).collect(),
        pdf: &|observed| rice.pdf(observed),
    };
    let vertical = Contents {
        values: cloud.vertical.iter().map(|dot| dot.1).collect(),
        pdf: &|truth| behind.pdf(truth),
    };
    let mut score = Score::new(&[
        &format!("Horizontal strip\nhits at {}", equation("p₀", truth)),
        &format!("Vertical strip\nhits at {}", equation("p", observed)),
    ]);
    // The horizontal strip has no column before it is in the picture.
    let hidden = usize::from(shown < OfTwoStrips::Horizontal);
    score.columns.drain(..hidden);
    for (band, known_from) in [
        (Band::Confidence, [OfTwoStrips::Horizontal, OfTwoStrips::Vertical]),
        (Band::Credible, [OfTwoStrips::CredibleBand, OfTwoStrips::Both]),
    ] {
        let recipe = curves.recipe(band);
        let sets = [recipe.acceptance(truth)?, recipe.interval(observed)?.unwrap_or(NOTHING)];
        let mut cells = [horizontal.judge(sets[0]), vertical.judge(sets[1])];
        cells[0].promised = band == Band::Confidence;
        cells[1].promised = band == Band::Credible && population == Prior::Polar;
        let known = |(cell, from)| if shown >= from { cell } else { Cell::text("?") };
        if known_from.iter().any(|from| shown >= *from) {
            score.row(
                interval_name(band),
                ink(band),
                cells.into_iter().zip(known_from).map(known).skip(hidden),
            );
        }
        if band == settings.band
            && matches!(shown, OfTwoStrips::Histograms | OfTwoStrips::OtherPopulation)
        {
            let piles = [
                horizontal.pile(sets[0], OBSERVED, HORIZONTAL, band),
                vertical.pile(sets[1], TRUTH, VERTICAL, band),
            ];
            let [across, upright] = piles;
            panels.push(Panel::new("across", "The horizontal strip", across));
            panels.push(Panel::new("upright", "The vertical strip", upright));
        }
    }
    if shown == OfTwoStrips::EveryStrip {
        let of_truths = share_of_hits(settings, (TRUTH, truth), curves.coverage()?, Band::Credible);
        let of_observations =
            share_of_hits(settings, (OBSERVED, observed), curves.credibility()?, Band::Confidence);
        panels.push(Panel::new("coverage", "Hits in every horizontal strip", of_truths));
        panels.push(Panel::new("credibility", "Hits in every vertical strip", of_observations));
    }
    Ok(Scene::new(panels, score))
}

fn picture(
    settings: &Settings,
    layer: OfTwoStrips,
    cloud: &Cloud,
    marked: usize,
    curves: &Curves,
) -> Solved<Panel> {
    let Settings { truth, observed, .. } = *settings;
    let band = if layer < OfTwoStrips::CredibleBand { Band::Confidence } else { settings.band };
    let shown = cloud.shown;
    let axis = |label| Axis::new(shown, label).step(1.0);
    let mut plot = Plot::new(axis(OBSERVED), axis(TRUTH));
    let has_horizontal = layer >= OfTwoStrips::Horizontal;
    let has_vertical = !(OfTwoStrips::Horizontal..OfTwoStrips::Both).contains(&layer);
    let (truths, observations) = (cut_at(truth), cut_at(observed));
    let is_outside = |dot: &&Point| {
        !(has_horizontal && truths.contains(dot.1) || has_vertical && observations.contains(dot.0))
    };
    let background = cloud.dots.iter().filter(is_outside).take(1500).copied();
    plot.part("dots").dots(background, 1.2, Ink::Grey.opacity(0.5));
    for (drawn, from) in
        [(Band::Credible, OfTwoStrips::CredibleBand), (Band::Confidence, OfTwoStrips::Vertical)]
    {
        if layer >= from {
            draw_band(plot.part(drawn.name()), drawn, drawn == band, curves)?;
        }
    }

    plot.describe("A cloud of sources and their measurements.");
    let judge = (layer >= OfTwoStrips::Vertical).then(|| (curves.recipe(band), ink(band)));
    let mut handles = Vec::new();
    if has_horizontal {
        strip(plot.part("horizontal"), shown, truths);
        let dots = typical(&cloud.horizontal, marked, |dot| dot.0);
        let text = mark(&mut plot, HORIZONTAL, dots, judge)?.unwrap_or_default();
        // The corners off the diagonal are free of dots.
        let label = match truth {
            ..0.6 => Label::new((shown.upper, truth), text, Anchor::Left).offset(0.0, -24.0),
            0.6..3.0 => Label::new((shown.upper, truth), text, Anchor::Left).offset(0.0, 24.0),
            _ => Label::new((0.0, truth), text, Anchor::Right).offset(0.0, 22.0),
        };
        plot.part("horizontal").label(label.bold().backed());
        let end = shown.at(if truth < 3.0 { 0.96 } else { 0.04 });
        handles.push(Handle::upwards(PageKey::Truth, (end, truth)));
    }
    if has_vertical {
        strip(plot.part("vertical"), observations, shown);
        let dots = typical(&cloud.vertical, marked, |dot| dot.1);
        let text = mark(&mut plot, VERTICAL, dots, judge)?.unwrap_or(equation("p", observed));
        plot.part("vertical").label(beside_top(observed, shown, text));
        handles.push(Handle::sideways(PageKey::Observed, (observed, shown.at(0.96))));
    }
    let title =
        if judge.is_some() { "● hit (in the filled band)   × miss" } else { "The sources" };
    handles.retain(|_| judge.is_some());
    Ok(Panel { handles, ..Panel::new("cloud", title, plot) })
}

fn draw_band(plot: &mut Plot, band: Band, filled: bool, curves: &Curves) -> Solved<()> {
    let (spans, point): (_, fn(f64, f64) -> Point) = match band {
        Band::Confidence => (curves.belt(Belt::Tangential)?, |truth, p| (p, truth)),
        Band::Credible => (curves.credible_band()?, |p, truth| (p, truth)),
    };
    if filled {
        let there = spans.iter().map(|(at, set)| point(*at, set.upper));
        let back = spans.iter().rev().map(|(at, set)| point(*at, set.lower));
        plot.polygon(there.chain(back), ink(band).opacity(0.2));
    }
    let style = ink(band).named(format!("{} intervals", band.name()));
    edges(plot, spans, point, &if filled { style.width(2.5) } else { style.width(1.2) });
    Ok(())
}

/// A strip's dots at equal steps through their order `along` it. Unlike a random few, these show
/// the strip's share of misses, and do not pile up by chance.
fn typical(dots: &[Point], count: usize, along: fn(&Point) -> f64) -> Vec<Point> {
    let mut sorted = dots.to_vec();
    sorted.sort_unstable_by(|a, b| along(a).total_cmp(&along(b)));
    let count = count.min(dots.len());
    (0..count).map(|index| sorted[(2 * index + 1) * dots.len() / (2 * count)]).collect()
}

/// Draws dots as hits and misses, and returns their count. Until a band judges them, they would give
/// the answer away.
fn mark(
    plot: &mut Plot,
    parts: [&'static str; 2],
    dots: Vec<Point>,
    judge: Option<(Recipe, Ink)>,
) -> Solved<Option<String>> {
    let Some((recipe, ink)) = judge else { return Ok(None) };
    let (mut hits, mut misses) = (Vec::new(), Vec::new());
    for dot in dots {
        let is_hit = recipe.interval(dot.0)?.is_some_and(|set| set.contains(dot.1));
        if is_hit { &mut hits } else { &mut misses }.push(dot);
    }
    let count = format!("{} of {} hit", hits.len(), hits.len() + misses.len());
    let strip = parts[0].trim_end_matches(" hits");
    plot.description += &format!(" In the {strip} strip, {count}.");
    // The rim sets a hit off from the band of the same colour.
    plot.part(parts[0]);
    for hit in hits {
        plot.dots([hit], 3.7, Ink::Card).dots([hit], 2.7, ink);
    }
    plot.part(parts[1]).crosses(misses, 3.2, Ink::Main.width(1.7));
    Ok(Some(count))
}

/// What lies in one strip: the observations of a source, or the truths behind an observation.
struct Contents<'a> {
    values: Vec<f64>,
    pdf: &'a dyn Fn(f64) -> f64,
}

impl Contents<'_> {
    fn share(&self, hits: Interval) -> f64 {
        integrate(hits, 0.5, self.pdf)
    }

    fn judge(&self, hits: Interval) -> Cell {
        Cell::share(held(&self.values, Some(hits)), self.share(hits))
    }

    fn pile(&self, hits: Interval, label: &str, parts: [&'static str; 2], band: Band) -> Plot {
        let top = 1.15 * SHOWN.grid(28).map(self.pdf).fold(0.0, f64::max);
        let heights = Axis::hidden(Interval::new(0.0, top));
        let mut plot = Plot::new(Axis::new(SHOWN, label).step(1.0), heights);
        let histogram = Histogram::of(self.values.iter().copied(), SHOWN, 35);
        Shelf::FLOOR.judged_pile(&mut plot, &histogram, hits, parts, ink(band));
        let share = percent(self.share(hits));
        plot.describe(format!("The {} interval hits {share} of this strip.", band.name()));
        plot
    }
}

/// The share of hits along a whole axis: flat for the interval that promises it, and not for `rival`.
fn share_of_hits(
    settings: &Settings,
    (label, at): (&str, f64),
    curve: &[Point],
    rival: Band,
) -> Plot {
    let own = if rival == Band::Credible { Band::Confidence } else { Band::Credible };
    let mut plot = shares(Axis::new(Settings::SNRS, label).step(1.0), "hits (%)", settings.level);
    plot.part("shares").vertical(at, Ink::Muted);
    plot.horizontal(100.0 * settings.level.probability(), ink(own));
    plot.line(in_percent(curve), ink(rival));
    let [least, most] = [f64::min, f64::max]
        .map(|pick| percent(curve.iter().map(|point| point.1).fold(f64::NAN, pick)));
    plot.describe(format!("One interval holds its level; the other between {least} and {most}."));
    plot
}
