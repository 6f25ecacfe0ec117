//! Lessons 5 and 6: a cloud of sources and their measurements, cut at one p and at one p₀.

use super::curves::SHOWN;
use super::parts::{
    MOST_DOTS, OBSERVED, Shelf, TRUTH, edges, equation, in_percent, scatter, shares,
};
use super::scene::{percent, span};
use super::{Belt, Cell, Curves, Panel, Scene, Score, Settings};
use crate::Prior;
use crate::chart::{Anchor, Axis, Ink, Label, Plot, Point};
use crate::distribution::posterior::PolarPosterior;
use crate::distribution::rice::Rice;
use crate::format::vocabulary::Key;
use crate::math::smooth::Smooth;
use crate::math::{Interval, Solved};
use crate::simulation::experiment::{Tally, cut_at, survey};
use crate::simulation::histogram::Histogram;

/// The step of lesson 5 that names the pile.
const POSTERIOR: usize = 2;
/// The steps of lesson 6 that show only the cut across, and that add the curves of the score.
const ACROSS_ONLY: usize = 1;
const CONVERGING: usize = 4;
/// Where a margin's piles stand; its intervals lie between there and the cloud.
const MARGIN: f64 = 7.9;
const BINS: usize = 35;

struct Cloud {
    dots: Vec<Point>,
    /// The observations in the cut at the chosen truth.
    observations: Vec<f64>,
    /// The truths in the cut at the chosen observation.
    truths: Vec<f64>,
}

impl Cloud {
    fn new(settings: &Settings) -> Self {
        let (across, upright) = (cut_at(settings.truth), cut_at(settings.observed));
        let mut cloud = Self { dots: Vec::new(), observations: Vec::new(), truths: Vec::new() };
        for draw in survey(settings.seed, Prior::Polar, f64::INFINITY, settings.draws) {
            let (observed, truth) = (draw.observed(), draw.truth);
            if cloud.dots.len() < MOST_DOTS && observed.max(truth) < SHOWN.upper {
                cloud.dots.push((observed, truth));
            }
            if across.contains(truth) {
                cloud.observations.push(observed);
            }
            if upright.contains(observed) {
                cloud.truths.push(truth);
            }
        }
        cloud
    }

    /// The axes reach past the cloud to `corner`, which leaves margins for the piles.
    fn plot(&self, corner: Point) -> Plot {
        let ticks = || (0..=7).map(|tick| (f64::from(tick), tick.to_string()));
        let axis = |end, label| Axis::new(Interval::new(0.0, end), label).ticks(ticks());
        let mut plot = Plot::new(axis(corner.0, OBSERVED), axis(corner.1, TRUTH));
        scatter(&mut plot, &self.dots, Ink::Grey);
        plot
    }

    fn cut(&self, plot: &mut Plot, (x, y): (Interval, Interval), ink: Ink) {
        let inside = self.dots.iter().filter(|dot| x.contains(dot.0) && y.contains(dot.1));
        plot.rectangle(x, y, ink.opacity(0.2));
        plot.dots(inside.copied(), if self.dots.len() > 1500 { 1.7 } else { 3.0 }, ink);
    }

    /// The Bayesian's cut, and its truths piled up in the right margin.
    fn cut_upright(&self, plot: &mut Plot, observed: f64, shelf: Shelf, with_curve: bool) {
        self.cut(plot, (cut_at(observed), SHOWN), Ink::Bayes);
        let text = format!("same measurement, {}", equation("p", observed));
        let label = Label::new((observed + 0.1, 6.6), text, Anchor::Right);
        plot.label(label.ink(Ink::Bayes).bold().backed());
        plot.segment(shelf.point(0.0, 0.0), shelf.point(SHOWN.upper, 0.0), Ink::Muted);
        shelf.pile(plot, &Histogram::of(self.truths.iter().copied(), SHOWN, BINS), Ink::Bayes);
        if with_curve {
            let posterior = PolarPosterior::new(observed);
            shelf.curve(plot, SHOWN, &|truth| posterior.density(truth), Ink::Bayes);
        }
    }

    /// The frequentist's cut, and its observations piled up in the top margin.
    fn cut_across(&self, plot: &mut Plot, truth: f64, shelf: Shelf, with_curve: bool) {
        self.cut(plot, (SHOWN, cut_at(truth)), Ink::Frequentist);
        let text = format!("same source, {}", equation("p₀", truth));
        let label = Label::new((SHOWN.upper, truth), text, Anchor::Left).offset(4.0, 14.0);
        let label = if truth < 0.7 { label.offset(4.0, -14.0) } else { label };
        plot.label(label.ink(Ink::Frequentist).bold().backed());
        plot.segment(shelf.point(0.0, 0.0), shelf.point(SHOWN.upper, 0.0), Ink::Muted);
        let pile = Histogram::of(self.observations.iter().copied(), SHOWN, BINS);
        shelf.pile(plot, &pile, Ink::Frequentist);
        if with_curve {
            let rice = Rice::new(truth);
            shelf.curve(plot, SHOWN, &|observed| rice.density(observed), Ink::Frequentist);
        }
    }
}

fn held(values: &[f64], set: Option<Interval>) -> Tally {
    Tally::of(values.iter().map(|&value| set.is_some_and(|set| set.contains(value))))
}

pub(super) fn one_cut(settings: &Settings, curves: &Curves) -> Solved<Scene> {
    let (observed, cloud) = (settings.observed, Cloud::new(settings));
    let (mut plot, shelf) = (cloud.plot((12.0, SHOWN.upper)), Shelf::upright(7.6, 5.0));
    cloud.cut_upright(&mut plot, observed, shelf, settings.step >= POSTERIOR);
    let heading = Label::new((7.7, 6.6), "their truths", Anchor::Right);
    plot.label(heading.ink(Ink::Bayes).bold());

    let mut score = Score::new(&[&format!("Sources that gave {}", equation("p", observed))]);
    let (recipe, found) = (curves.credible(), cloud.truths.len());
    let set = recipe.interval(observed)?;
    plot.describe(format!("{found} of {} sources gave p near {observed}.", settings.draws));
    if let Some(set) = set.filter(|_| settings.step >= POSTERIOR) {
        shelf.bar(&mut plot, set, -0.05, Ink::Bayes);
        score.row("Credible interval", Ink::Bayes, [Cell::interval(Some(set))]);
        let inside = Cell::share(held(&cloud.truths, Some(set)), recipe.credibility(observed)?);
        score.row("Truths inside", Ink::Main, [inside.promised()]);
        let text = span(Some(set));
        plot.describe(format!("The truths behind p = {observed}; credible interval {text}."));
    } else {
        score.row("Found so far", Ink::Main, [Cell::text(super::count(found as u64))]);
    }
    let panel = Panel::new("survey", "Many sources, each measured once", plot);
    Ok(Scene { panels: vec![panel.drag_x(Key::Observed)], score })
}

pub(super) fn two_cuts(settings: &Settings, curves: &Curves) -> Solved<Scene> {
    let Settings { truth, observed, step, .. } = *settings;
    let cloud = Cloud::new(settings);
    let mut plot = cloud.plot((10.0, 10.0));
    let (top, right) = (Shelf::level(MARGIN, 3.2), Shelf::upright(MARGIN, 2.5));
    let (reveals, upright) = (settings.reveals(), step != ACROSS_ONLY);
    if reveals {
        let confidence = Ink::Frequentist.named("confidence intervals");
        edges(&mut plot, curves.belt(Belt::Tangential)?, |t, p| (p, t), &confidence);
        let credible = Ink::Bayes.named("credible intervals");
        edges(&mut plot, curves.credible_band()?, |p, t| (p, t), &credible);
    }
    cloud.cut_across(&mut plot, truth, top, reveals);
    if upright {
        cloud.cut_upright(&mut plot, observed, right, reveals);
    }

    let same_source = format!("Same source, {}", equation("p₀", truth));
    let same_measurement = format!("Same measurement, {}", equation("p", observed));
    let mut score = Score::new(&[&same_source, &same_measurement]);
    let mut description = String::from("A cloud of sources and measurements, cut twice.");
    let rivals = [
        ("Confidence interval", curves.confidence(Belt::Tangential), Ink::Frequentist, -0.6),
        ("Credible interval", curves.credible(), Ink::Bayes, -0.25),
    ];
    for (name, recipe, ink, offset) in rivals.into_iter().filter(|_| reveals) {
        let (acceptance, set) = (recipe.acceptance(truth)?, recipe.interval(observed)?);
        let (coverage, credibility) = (recipe.coverage(truth)?, recipe.credibility(observed)?);
        let clipped = |set: Interval| set.map(|end| SHOWN.clamp(end));
        Shelf::level(MARGIN, 1.0).bar(&mut plot, clipped(acceptance), offset, ink);
        let mut cells =
            [Cell::share(held(&cloud.observations, Some(acceptance)), coverage), Cell::text("?")];
        description += &format!(" The {} holds {} across", name.to_lowercase(), percent(coverage));
        if let Some(set) = set.filter(|_| upright) {
            Shelf::upright(MARGIN, 1.0).bar(&mut plot, clipped(set), offset, ink);
            cells[1] = Cell::share(held(&cloud.truths, Some(set)), credibility);
            description += &format!(" and {} upright", percent(credibility));
        }
        description.push('.');
        let own = usize::from(ink == Ink::Bayes);
        cells[own].promised = cells[own].share.is_some();
        score.row(name, ink, cells);
    }
    plot.describe(description);

    let panel = Panel::new("cloud", "One cloud, two cuts", plot);
    let mut panels = vec![panel.drag_x(Key::Observed).drag_y(Key::Truth)];
    if step >= CONVERGING {
        let across =
            verdict(settings, (TRUTH, truth), curves.coverage()?, [Ink::Frequentist, Ink::Bayes]);
        let upright = verdict(
            settings,
            (OBSERVED, observed),
            curves.credibility()?,
            [Ink::Bayes, Ink::Frequentist],
        );
        panels.push(Panel::new("coverage", "Same source", across).drag_x(Key::Truth));
        panels.push(Panel::new("credibility", "Same measurement", upright).drag_x(Key::Observed));
    }
    Ok(Scene { panels, score })
}

/// One standard along its whole axis: flat for the interval that promises it, and not for its rival.
fn verdict(
    settings: &Settings,
    (label, at): (&str, f64),
    curve: &[Point],
    [own, rival]: [Ink; 2],
) -> Plot {
    let mut plot = shares(Axis::new(Settings::SNRS, label).step(1.0), "held (%)", settings.level);
    plot.vertical(at, Ink::Muted).horizontal(100.0 * settings.level.probability(), own);
    plot.line(in_percent(curve), rival);
    let [least, most] = [f64::min, f64::max]
        .map(|pick| percent(curve.iter().map(|point| point.1).fold(f64::NAN, pick)));
    plot.describe(format!("One interval holds its level; the other between {least} and {most}."));
    plot
}
