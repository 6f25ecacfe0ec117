//! Noise: repeated measurements fall in the q–u plane and fill the Rice and angle histograms.

use super::parts::{ANGLES, MAX_DOTS, OBSERVED, Shelf, density_axis, equation, scatter};
use super::{Cell, Handle, Panel, Scene, Score};
use crate::chart::{Anchor, Axis, Ink, Label, Plot};
use crate::distribution::angle::{AngleOffset, plane_radians};
use crate::distribution::rice::Rice;
use crate::math::Interval;
use crate::math::smooth::Smooth;
use crate::page::key::PageKey;
use crate::page::lessons::Settings;
use crate::page::lessons::exhibit::OfNoise;
use crate::simulation::experiment::{Tally, repeat};
use crate::simulation::histogram::Histogram;

const DEGREES: Interval = Interval::new(0.0, 8.0);
/// Where the truth's handle hangs in the plane.
const FOOT: f64 = -3.4;
/// An angle this close to the truth counts as good.
const CLOSE: f64 = 10.0;

pub(super) fn scene(settings: &Settings, shown: OfNoise) -> Scene {
    let truth = settings.truth;
    if shown == OfNoise::Truth {
        let panel = Panel::new("plane", "The q–u plane", plane(settings, 0));
        return Scene::new(vec![panel], Score::default());
    }
    let (mut degrees, mut angles) = (Histogram::new(DEGREES, 40), Histogram::new(ANGLES, 45));
    let (mut sum, mut too_high, mut close) = (0.0, Tally::default(), Tally::default());
    for draw in repeat(settings.seed, truth, settings.draws) {
        let (observed, angle) = (draw.observed(), draw.angle());
        degrees.add(observed);
        angles.add(angle);
        sum += observed;
        too_high.add(observed > truth);
        close.add(angle.abs() < CLOSE);
    }
    let (rice, offset) = (Rice::new(truth), AngleOffset::given_truth(truth));
    let mean = rice.mean_and_slope().0;

    let mut degree =
        Plot::new(Axis::new(DEGREES, OBSERVED).step(1.0), density_axis(Interval::new(0.0, 0.8)));
    Shelf::FLOOR.pile(degree.part("pile"), &degrees, Ink::Grey);
    degree.part("truth").vertical(truth, Ink::Green);
    degree.label(Label::new((truth, 0.74), "truth", Anchor::Right).ink(Ink::Green));
    degree.part("mean").segment((mean, 0.0), (mean, 0.66), Ink::Main.dotted());
    degree.label(Label::new((mean, 0.66), "mean", Anchor::Right).bold());
    let top = (1.25 * offset.sky_pdf(0.0)).max(0.02);
    let mut angle = Plot::new(
        Axis::new(ANGLES, "measured angle (°)").step(45.0),
        density_axis(Interval::new(0.0, top)),
    );
    Shelf::FLOOR.pile(angle.part("angles"), &angles, Ink::Grey);
    degree.describe("Histogram of the measured degrees.");
    angle.describe("Histogram of the measured angles.");
    let has_curves = shown == OfNoise::Rice;
    if has_curves {
        Shelf::FLOOR.curve(degree.part("curve"), DEGREES, &|p| rice.pdf(p), Ink::Main);
        Shelf::FLOOR.curve(&mut angle, ANGLES, &|x| offset.sky_pdf(x), Ink::Main);
        degree
            .describe(format!("The measured degrees fill a Rice distribution of mean {mean:.2}."));
    }

    let mut score = Score::new(&[&format!("Measurements of {}", equation("p₀", truth))]);
    let simulated = (settings.draws > 0).then(|| sum / settings.draws as f64);
    score.row("Mean of p", Ink::Main, [Cell::mean(simulated, mean, |p| format!("{p:.2}"))]);
    score.row("p above the truth", Ink::Main, [Cell::share(too_high, rice.sf(truth))]);
    let handle = Handle::sideways(PageKey::Truth, (truth, FOOT));
    let plane = plane(settings, settings.draws);
    let mut panels = vec![
        Panel::new("plane", "Each dot is one measurement", plane).handle(handle),
        Panel::new("degrees", "Its distance is the degree", degree),
    ];
    if has_curves {
        let exact = offset.cdf(plane_radians(CLOSE));
        score.row("Angle within 10°", Ink::Main, [Cell::share(close, exact)]);
        panels.push(Panel::new("angles", "Its direction gives the angle", angle));
    }
    Scene::new(panels, score)
}

fn plane(settings: &Settings, draws: u64) -> Plot {
    let Settings { seed, truth, .. } = *settings;
    let mut plot = Plot::new(
        Axis::new(Interval::new(-3.5, 7.5), "q / σ").step(1.0),
        Axis::new(Interval::new(-4.0, 4.0), "u / σ").step(1.0),
    );
    plot.equal_aspect().horizontal(0.0, Ink::Grid).vertical(0.0, Ink::Grid);
    let dots: Vec<_> = repeat(seed, truth, draws).take(MAX_DOTS).map(|d| (d.q, d.u)).collect();
    scatter(plot.part("dots"), &dots, Ink::Grey);
    let foot = (truth, if settings.is_predicting() { 0.0 } else { FOOT });
    plot.part("truth").segment((truth, 0.0), foot, Ink::Green.dotted().width(1.2));
    plot.dots([], 4.5, Ink::Green.named("truth")).marker((truth, 0.0), Ink::Green);
    if let Some(last) = repeat(seed, truth, draws).last().filter(|_| draws <= 1000) {
        let at = (last.q, last.u);
        let side = if last.q < 0.0 { Anchor::Left } else { Anchor::Right };
        plot.part("distance").segment((0.0, 0.0), at, Ink::Main).marker(at, Ink::Main);
        let label = Label::new(at, format!("p = {:.2}", last.observed()), side);
        plot.label(label.offset(5.0 * last.q.signum(), 0.0).bold().backed());
    }
    plot.describe(format!("{draws} measurements scatter around the truth at q = {truth}, u = 0."));
    plot
}
