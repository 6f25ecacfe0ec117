//! Priors that all sound like knowing nothing, and the posterior that each gives.

use super::many_sources::held;
use super::parts::{Shelf, TRUTH, arc, equation, towards};
use super::scene::span;
use super::{Cell, Handle, Layout, Panel, Scene, Score};
use crate::Prior;
use crate::chart::{Anchor, Axis, Ink, Label, Plot, Point, sample};
use crate::inference::credible::{DegreePosterior, Model};
use crate::math::quadrature::integrate;
use crate::math::{Interval, Solved};
use crate::page::key::PageKey;
use crate::page::lessons::Settings;
use crate::page::lessons::exhibit::OfPrior;
use crate::simulation::experiment::{cut_at, survey};
use crate::simulation::histogram::Histogram;

const TRUTHS: Interval = Interval::new(0.0, 8.0);
/// From the top of the picture down, each on a shelf one unit high: its name, and what it means.
const PRIORS: [(Prior, &str, &str); 3] = [
    (Prior::Polar, "Polar", "flat in the degree"),
    (Prior::Jeffreys, "Jeffreys", "flat in q and u"),
    (Prior::Bounded, "Bounded", "flat up to 100 %"),
];
/// The height of the Jeffreys prior at p₀ = 1.
const SLOPE: f64 = 0.075;
const SMALL_RING: f64 = 1.0;
const RING_WIDTH: f64 = 0.5;
/// Sources to a unit of area, so that a ring holds about ten for each unit of its radius.
const CROWDING: f64 = 10.0 / (std::f64::consts::TAU * RING_WIDTH);

pub(super) fn scene(settings: &Settings, shown: OfPrior) -> Solved<Scene> {
    let Settings { seed, observed, draws, level, .. } = *settings;
    if matches!(shown, OfPrior::Plane | OfPrior::Rings) {
        return Ok(ramp(settings, shown));
    }
    let full = 100.0 / settings.sigma;
    let rows = if shown == OfPrior::Bounded || full < TRUTHS.upper { 3 } else { 2 };
    let (mut priors, mut posteriors) = (shelves(rows), shelves(rows));
    let usual = DegreePosterior::paper(observed).interval(level)?;
    let (mut score, mut mismatched) = (Score::new(&["Credible interval", "Its hits"]), Vec::new());
    let now = equation("p", observed);
    posteriors.describe(format!("Credible intervals at {now}:"));
    posteriors.part("measured").vertical(observed, Ink::Muted.dotted());
    let top = (observed, -0.07);
    posteriors.label(Label::new(top, now, Anchor::Right).offset(12.0, 0.0).bold());

    for (row, (prior, name, _)) in PRIORS.into_iter().enumerate().take(rows) {
        let end = if prior == Prior::Bounded { full } else { f64::INFINITY };
        let range = Interval::new(0.0, TRUTHS.upper.min(end));
        draw_prior(&mut priors, row, range);
        let posterior = DegreePosterior::new(Model { prior, full, ..Model::paper(observed) })?;
        let (set, cut) = (posterior.interval(level)?, cut_at(observed));
        let sources = survey(seed, prior, full, draws).filter(|draw| cut.contains(draw.observed()));
        let truths: Vec<f64> = sources.map(|draw| draw.truth).collect();
        let pdf = |truth| posterior.pdf(truth);
        // Against a near bound the posterior gets too tall for its shelf.
        let shelf = Shelf::level(base(row), 0.68 / pdf(posterior.mode()?).max(0.7));
        let pile = Histogram::of(truths.iter().copied(), range, (5.0 * range.upper) as usize);
        posteriors.part(prior.name()).horizontal(base(row), Ink::Muted);
        shelf.pile(&mut posteriors, &pile, Ink::Grey);
        shelf.fill(&mut posteriors, set, &pdf, Ink::Bayes);
        shelf.curve(&mut posteriors, range, &pdf, Ink::Bayes);
        Shelf::level(base(row), 1.0).bar(&mut posteriors, set, -0.08, Ink::Bayes);
        if prior != Prior::Polar {
            let height = base(row) - 0.19;
            let has_room = usual.middle() < range.middle();
            let (end, side) =
                if has_room { (usual.upper, Anchor::Right) } else { (usual.lower, Anchor::Left) };
            let label = Label::new((end, height), "polar interval", side);
            posteriors.segment((usual.lower, height), (usual.upper, height), Ink::Muted.width(2.0));
            posteriors.label(label.ink(Ink::Muted).size(0.9));
        }
        posteriors.description += &format!(" {name} {};", span(Some(set)));

        let hits = |set: Interval| {
            let exact = integrate(set.map(|x| x.min(end)), 0.5, pdf);
            Cell::share(held(&truths, Some(set)), exact)
        };
        score.row(name, Ink::Bayes, [Cell::interval(Some(set)), hits(set).promised()]);
        if prior != Prior::Polar {
            mismatched.push((format!("Polar, for {name} sources"), hits(usual)));
        }
    }
    for (name, hits) in mismatched {
        score.row(&name, Ink::Muted, [Cell::interval(Some(usual)), hits]);
    }
    priors.describe(format!("The priors. A degree of 100 % is p₀ = {full:.1}."));
    let handle = Handle::sideways(PageKey::Observed, top);
    let panels = vec![
        Panel::new("priors", "Prior", priors),
        Panel::new("posteriors", "Posterior", posteriors).handle(handle),
    ];
    Ok(Scene { layout: Layout::Row, panels, score })
}

fn base(row: usize) -> f64 {
    -1.0 - row as f64
}

fn shelves(rows: usize) -> Plot {
    let heights = Interval::new(base(rows - 1) - 0.27, 0.0);
    Plot::new(Axis::new(TRUTHS, TRUTH).step(1.0), Axis::hidden(heights))
}

fn draw_prior(plot: &mut Plot, row: usize, range: Interval) {
    let ((prior, name, words), base) = (PRIORS[row], base(row));
    let height = |truth: f64| base + if prior == Prior::Jeffreys { SLOPE * truth } else { 0.3 };
    let outline = sample(range, 1, height);
    let spans = outline.iter().map(|&(truth, top)| (truth, Interval::new(base, top)));
    plot.part(prior.name()).band(spans, Ink::Purple.opacity(0.25));
    plot.line(outline, Ink::Purple.width(3.0)).horizontal(base, Ink::Muted);
    let label = |text| Label::new((0.0, base + 0.62), text, Anchor::Right).ink(Ink::Purple);
    plot.label(label(name).offset(0.0, -15.0).bold()).label(label(words));
}

/// Sources spread evenly over the q–u plane, and from the second step the two rings that count them.
fn ramp(settings: &Settings, shown: OfPrior) -> Scene {
    let axis = |label| Axis::new(Interval::around(0.0, 5.4), label).step(1.0);
    let (mut plane, mut priors) = (Plot::new(axis("true q / σ"), axis("true u / σ")), shelves(2));
    let radius = |index: u32| ((f64::from(index) + 0.5) / (CROWDING * std::f64::consts::PI)).sqrt();
    // Steps of the golden angle give every source the same room.
    let sources =
        (0..600).map(|index| towards((0.0, 0.0), radius(index), 137.508 * f64::from(index)));
    let sources: Vec<Point> = sources.collect();
    plane.equal_aspect().horizontal(0.0, Ink::Grid).vertical(0.0, Ink::Grid);
    plane.part("dots").dots(sources.iter().copied(), 1.8, Ink::Grey);
    plane.describe("Sources spread evenly over the q–u plane.");
    let panel = |plane| Panel::new("even_plane", "Sources spread evenly", plane);
    if shown == OfPrior::Plane {
        return Scene::new(vec![panel(plane)], Score::default());
    }

    let mut score = Score::new(&["Radius", "Sources"]);
    draw_prior(&mut priors, 0, TRUTHS);
    draw_prior(&mut priors, 1, TRUTHS);
    priors.describe("One prior is flat. The other rises in proportion to the degree.");
    for (part, name, radius, ink) in [
        ("inner", "Small ring", SMALL_RING, Ink::Teal),
        ("ring", "Large ring", settings.truth, Ink::Gold),
    ] {
        let radii = Interval::around(radius, 0.5 * RING_WIDTH).map(|edge| edge.max(0.0));
        let edge = |radius, from, to| arc((0.0, 0.0), radius, Interval::new(from, to));
        let outline = edge(radii.upper, 0.0, 360.0).chain(edge(radii.lower, 360.0, 0.0));
        let inside = sources.iter().copied().filter(|(q, u)| radii.contains(q.hypot(*u)));
        plane.part(part).polygon(outline, ink.opacity(0.25)).dots(inside.clone(), 2.8, ink);
        let heights = Interval::new(base(1), base(1) + SLOPE * radius);
        priors.part(part).rectangle(radii, heights, ink);
        let cells = [radius.to_string(), inside.count().to_string()].map(Cell::text);
        score.row(name, ink, cells);
    }
    let handle = Handle::sideways(PageKey::Truth, (settings.truth, 0.0));
    let panels = vec![panel(plane).handle(handle), Panel::new("priors", "Prior", priors)];
    Scene { layout: Layout::Twin, panels, score }
}
