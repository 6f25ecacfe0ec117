//! A cloud of sources and their measurements, and the strip of those that gave one p.

use super::curves::SHOWN;
use super::parts::{OBSERVED, Shelf, TRUTH, equation, scatter};
use super::scene::span;
use super::{Cell, Curves, Handle, Panel, Scene, Score};
use crate::Prior;
use crate::chart::{Anchor, Axis, Ink, Label, Plot, Point};
use crate::distribution::posterior::PolarPosterior;
use crate::math::smooth::Smooth;
use crate::math::{Interval, Solved};
use crate::page::key::PageKey;
use crate::page::lessons::Settings;
use crate::page::lessons::exhibit::OfManySources;
use crate::simulation::experiment::{Tally, cut_at, survey};
use crate::simulation::histogram::Histogram;

/// Few enough for the lines beneath them to show.
const CLOUD_DOTS: usize = 3000;

/// Its points are an observation and a truth.
pub(super) struct Cloud {
    /// The first sources that lie within the picture.
    pub(super) dots: Vec<Point>,
    /// The range of both axes.
    pub(super) shown: Interval,
    /// All in the strip at the chosen truth.
    pub(super) horizontal: Vec<Point>,
    /// All in the strip at the chosen observation.
    pub(super) vertical: Vec<Point>,
}

impl Cloud {
    pub(super) fn new(settings: &Settings, population: Prior, shown: Interval) -> Self {
        let (truths, observations) = (cut_at(settings.truth), cut_at(settings.observed));
        let mut cloud = Self { dots: vec![], shown, horizontal: vec![], vertical: vec![] };
        for draw in survey(settings.seed, population, f64::INFINITY, settings.draws) {
            let (observed, truth) = (draw.observed(), draw.truth);
            if cloud.dots.len() < CLOUD_DOTS && observed.max(truth) < shown.upper {
                cloud.dots.push((observed, truth));
            }
            if truths.contains(truth) {
                cloud.horizontal.push((observed, truth));
            }
            if observations.contains(observed) {
                cloud.vertical.push((observed, truth));
            }
        }
        cloud
    }
}

/// A strip's colour is neutral, since orange and blue belong to the intervals.
pub(super) fn strip(plot: &mut Plot, x: Interval, y: Interval) {
    let corners = [(x.lower, y.lower), (x.upper, y.lower), (x.upper, y.upper), (x.lower, y.upper)];
    plot.rectangle(x, y, Ink::Grey.opacity(0.16));
    plot.line(corners.into_iter().chain([corners[0]]), Ink::Muted);
}

/// A label beside the top of the vertical strip, on the side that is free of dots.
pub(super) fn beside_top(observed: f64, shown: Interval, text: String) -> Label {
    let (anchor, side) = if observed < 2.5 { (Anchor::Right, 1.0) } else { (Anchor::Left, -1.0) };
    Label::new((observed, shown.at(0.96)), text, anchor).offset(14.0 * side, 0.0).bold().backed()
}

pub(super) fn held(values: &[f64], set: Option<Interval>) -> Tally {
    Tally::of(values.iter().map(|&value| set.is_some_and(|set| set.contains(value))))
}

pub(super) fn scene(settings: &Settings, shown: OfManySources, curves: &Curves) -> Solved<Scene> {
    let (observed, cloud) = (settings.observed, Cloud::new(settings, Prior::Polar, SHOWN));
    // The axis reaches past the cloud, which leaves a margin for the pile.
    let ticks = (0..=7).map(|tick| (f64::from(tick), tick.to_string()));
    let x = Axis::new(Interval::new(0.0, 11.0), OBSERVED).ticks(ticks);
    let (mut plot, shelf) =
        (Plot::new(x, Axis::new(SHOWN, TRUTH).step(1.0)), Shelf::upright(7.6, 3.6));
    let (cut, now) = (cut_at(observed), equation("p", observed));
    scatter(plot.part("dots"), &cloud.dots, Ink::Grey);
    plot.part("strip").label(beside_top(observed, SHOWN, now.clone()));
    let panel = |plot| Panel::new("survey", "Many sources, each measured once", plot);
    if shown == OfManySources::Covered {
        // The few dots in the strip would point to an answer by chance.
        let cover = Interval::around(observed, 0.3).map(|end| end.max(0.0));
        plot.rectangle(cover, SHOWN, Ink::Card).rectangle(cover, SHOWN, Ink::Grey.opacity(0.5));
        plot.label(Label::new((observed, 3.5), "?", Anchor::Centre).bold().size(1.6));
        plot.describe(format!("A cloud of sources, with a cover over those that gave {now}."));
        return Ok(Scene::new(vec![panel(plot)], Score::default()));
    }

    strip(&mut plot, cut, SHOWN);
    let inside = cloud.dots.iter().copied().filter(|dot| cut.contains(dot.0));
    plot.dots(inside, if cloud.dots.len() > 1500 { 1.8 } else { 2.6 }, Ink::Main);
    let truths: Vec<f64> = cloud.vertical.iter().map(|dot| dot.1).collect();
    plot.part("pile").segment(shelf.point(0.0, 0.0), shelf.point(SHOWN.upper, 0.0), Ink::Muted);
    let bins = if truths.len() < 300 { 14 } else { 35 };
    shelf.pile(&mut plot, &Histogram::of(truths.iter().copied(), SHOWN, bins), Ink::Grey);
    plot.label(Label::new((7.7, SHOWN.at(0.96)), "their truths", Anchor::Right).bold());

    let mut score = Score::new(&[&format!("Sources that gave {now}")]);
    let (recipe, posterior) = (curves.credible(), PolarPosterior::new(observed));
    if shown == OfManySources::Posterior
        && let Some(set) = recipe.interval(observed)?
    {
        let pdf = |truth| posterior.pdf(truth);
        shelf.curve(plot.part("posterior"), SHOWN, &pdf, Ink::Bayes.named("posterior"));
        shelf.fill(plot.part("credible"), set, &pdf, Ink::Bayes);
        plot.rectangles([], Ink::Bayes.opacity(0.3).named("credible interval"));
        shelf.bar(&mut plot, set, -0.07, Ink::Bayes);
        score.row("Credible interval", Ink::Bayes, [Cell::interval(Some(set))]);
        let inside = Cell::share(held(&truths, Some(set)), recipe.credibility(observed)?);
        score.row("Truths inside", Ink::Bayes, [inside.promised()]);
        plot.describe(format!("The truths behind {now}; credible interval {}.", span(Some(set))));
    } else {
        for (name, range) in [("Truth below 1", [0.0, 1.0]), ("From 1 to 2", [1.0, 2.0])] {
            let range = Interval::new(range[0], range[1]);
            let share = Cell::share(held(&truths, Some(range)), posterior.mass(range));
            score.row(name, Ink::Main, [share]);
        }
        plot.describe(format!("{} of {} sources gave {now}.", truths.len(), settings.draws));
    }
    let handle = Handle::sideways(PageKey::Observed, (observed, SHOWN.at(0.96)));
    Ok(Scene::new(vec![panel(plot).handle(handle)], score))
}
