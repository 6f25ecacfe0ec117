//! The student's own measurement, with the detection threshold and the upper limit.

use super::parts::Shelf;
use super::{Panel, Scene, Score};
use crate::chart::{Anchor, Axis, Ink, Label, Plot};
use crate::distribution::posterior::PolarPosterior;
use crate::math::smooth::Smooth;
use crate::math::{Interval, NoConvergence, Solved};
use crate::page::lessons::{Settings, sentences};
use crate::report::rounding::significant;
use crate::report::{Limit, limit};

/// The heights of the labels at the top, of the measurement, and of what to report.
const TOP: f64 = 1.85;
const MEASURED: f64 = 1.25;
const REPORTED: f64 = -0.2;

pub(super) fn scene(settings: &Settings) -> Solved<Scene> {
    let [degree, sigma] = settings.own;
    let analysis = sentences::analyse(degree, sigma).ok_or(NoConvergence)?;
    let (threshold, end) = (analysis.mdp99(), (degree + 3.5 * sigma).max(6.0 * sigma));
    let x = Axis::new(Interval::new(-0.015 * end, end), "degree (%)");
    let heights = Interval::new(-0.7, TOP + 0.2);
    let mut plot = Plot::new(x, Axis::hidden(heights));

    let text = format!("detection threshold: {}\u{a0}%", significant(threshold, 3));
    let above = Interval::new(0.0, heights.upper);
    plot.part("threshold").rectangle(Interval::new(threshold, end), above, Ink::Gold.opacity(0.12));
    plot.segment((threshold, 0.0), (threshold, heights.upper), Ink::Gold.width(2.5));
    plot.describe(format!("The {text}."));
    plot.label(Label::new((threshold, TOP), text, Anchor::Right).ink(Ink::Gold).bold());

    let posterior = PolarPosterior::new(degree / sigma);
    let range = Interval::around(degree, 6.0 * sigma).map(|at| at.clamp(0.0, end));
    let pdf = |truth: f64| posterior.pdf(truth / sigma);
    let shelf = Shelf::level(0.0, 1.0 / range.grid(140).map(pdf).fold(0.0, f64::max));
    plot.part("posterior").horizontal(0.0, Ink::Muted);
    shelf.curve(&mut plot, range, &pdf, Ink::Bayes.named("posterior"));
    plot.part("measured").segment((degree, 0.0), (degree, MEASURED), Ink::Main.dotted());
    let label = Label::new((degree, MEASURED), "you measured", Anchor::Above).offset(0.0, -5.0);
    plot.marker((degree, MEASURED), Ink::Main).label(label.bold());

    let allowed = Interval::new(0.0, analysis.quoted_limit());
    let (set, text) = match limit(&analysis) {
        Some(Limit::Below(limit)) => (allowed, format!("upper limit: {limit}\u{a0}%")),
        Some(Limit::Unconstrained) => (allowed, "upper limit: above 100\u{a0}%".into()),
        None => (analysis.credible(), "credible interval".into()),
    };
    shelf.fill(plot.part("limit"), set, &pdf, Ink::Bayes);
    Shelf::FLOOR.bar(&mut plot, set, REPORTED, Ink::Bayes);
    let label = Label::new((set.upper, REPORTED), text, Anchor::Below).offset(0.0, 4.0);
    plot.label(label.ink(Ink::Bayes).bold());
    plot.description += &format!(" {}", sentences::report(&analysis));
    let title = if analysis.is_detected() { "Detected" } else { "Not detected" };
    Ok(Scene::new(vec![Panel::new("own_result", title, plot)], Score::default()))
}
