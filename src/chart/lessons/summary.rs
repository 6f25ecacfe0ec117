//! The lesson `summary`: three results to quote, and the Rice distribution outside astronomy.

use super::parts::equation;
use super::{Cell, Curves, Panel, Scene, Score};
use crate::chart::{Anchor, Axis, Ink, Label, Plot};
use crate::distribution::rice::Rice;
use crate::inference::credible::DegreePosterior;
use crate::math::{Interval, Solved};
use crate::page::lessons::exhibit::OfSummary;
use crate::page::lessons::{Belt, Settings};
use crate::simulation::Telescope;

/// The chance that noise alone passes the threshold, and that the truth is above the limit.
const RISK: f64 = 0.01;
/// Along each side of the scan.
const PIXELS: usize = 56;
const SHADES: usize = 16;
/// The signal that the scan shows as white, in σ.
const WHITE: f64 = 7.0;

/// The other steps have only words.
pub(super) fn scene(settings: &Settings, shown: OfSummary, curves: &Curves) -> Solved<Scene> {
    Ok(match shown {
        OfSummary::Examples => examples(curves)?,
        OfSummary::Elsewhere => elsewhere(settings),
        OfSummary::Questions | OfSummary::Report | OfSummary::Quiz => Scene::default(),
    })
}

fn examples(curves: &Curves) -> Solved<Scene> {
    let threshold = (-2.0 * RISK.ln()).sqrt();
    let x = Axis::new(Interval::new(-0.1, 7.5), "degree / σ").step(1.0);
    let mut plot = Plot::new(x, Axis::hidden(Interval::new(-0.45, 2.6)));
    for (name, observed, row) in [("strong", 6.0, 2.0), ("marginal", 2.0, 1.0), ("weak", 0.25, 0.0)]
    {
        let not = if observed < threshold { "not " } else { "" };
        let text = format!("{}: {not}detected", equation("p", observed));
        plot.part(name).dots([(observed, row + 0.3)], 4.0, Ink::Main);
        let label = Label::new((observed, row + 0.3), text, Anchor::Right);
        plot.label(label.offset(3.0, 0.0).bold());
        for (recipe, height, style) in [
            (curves.confidence(Belt::Tangential), row + 0.05, Ink::Frequentist.named("confidence")),
            (curves.credible(), row - 0.17, Ink::Bayes.named("credible")),
        ] {
            let ends =
                recipe.interval(observed)?.map(|set| ((set.lower, height), (set.upper, height)));
            plot.error_bars(ends, style.width(3.0));
        }
        if observed < threshold {
            let at = (DegreePosterior::paper(observed).upper_quantile(RISK)?, row - 0.17);
            plot.rings([at], 4.5, Ink::Bayes.named("upper limit"));
            let label = Label::new(at, format!("p₀ < {:.2}", at.0), Anchor::Right);
            plot.label(label.offset(3.0, 0.0).ink(Ink::Bayes).bold().backed());
        }
    }
    plot.describe("The two intervals agree at p = 6, differ a little at 2, and a lot at 0.25.");
    Ok(Scene::new(vec![Panel::new("examples", "Three results", plot)], Score::default()))
}

fn elsewhere(settings: &Settings) -> Scene {
    let mut telescope = Telescope::new(settings.seed);
    let (scan, air) = scan(settings.truth, &mut telescope);
    let mut score = Score::new(&["Mean / σ"]);
    let exact = Rice::new(0.0).mean_and_slope().0;
    score.row("Air in the scan", Ink::Main, [Cell::mean(Some(air), exact, |x| format!("{x:.2}"))]);
    let panels = vec![
        Panel::new("scan", "A simulated MRI scan of a head", scan),
        Panel::new("radio", "A simulated phone signal", radio(settings.truth, &mut telescope)),
    ];
    Scene::new(panels, score)
}

/// The picture, and the mean of its pixels that have no signal.
fn scan(signal: f64, telescope: &mut Telescope) -> (Plot, f64) {
    let side = Interval::around(0.0, 1.0);
    let pixel = |index: usize| {
        Interval::new(index as f64, index as f64 + 1.0).map(|edge| side.at(edge / PIXELS as f64))
    };
    let (mut shades, mut air) = (vec![Vec::new(); SHADES], Vec::new());
    for index in 0..PIXELS * PIXELS {
        let (x, y) = (pixel(index % PIXELS), pixel(index / PIXELS));
        let tissue = tissue(x.middle(), y.middle());
        let length = telescope.observe(signal * tissue).observed();
        shades[((length / WHITE * SHADES as f64) as usize).min(SHADES - 1)].push((x, y));
        air.extend((tissue == 0.0).then_some(length));
    }
    let mut plot = Plot::new(Axis::hidden(side), Axis::hidden(side));
    plot.equal_aspect().part("scan").rectangle(side, side, Ink::Black);
    for (shade, pixels) in shades.into_iter().enumerate() {
        plot.rectangles(pixels, Ink::White.opacity((shade as f64 + 0.5) / SHADES as f64));
    }
    plot.describe("A noisy scan of a head. The air around it is speckled grey, not black.");
    (plot, air.iter().sum::<f64>() / air.len() as f64)
}

/// A head made of ellipses: a bright rim, the brain, and two dark chambers.
fn tissue(x: f64, y: f64) -> f64 {
    match (x / 0.66).hypot(y / 0.84) {
        1.0.. => 0.0,
        0.87.. => 2.2,
        _ if ((x.abs() - 0.15) / 0.09).hypot(y / 0.3) < 1.0 => 0.3,
        _ => 1.4,
    }
}

fn radio(direct: f64, telescope: &mut Telescope) -> Plot {
    // The echoes change slowly: each moment shares most of its noise with the one before.
    const SHARED: usize = 9;
    let noise: Vec<_> = (0..300).map(|_| telescope.observe(0.0)).collect();
    let strength = noise.windows(SHARED).zip(0..).map(|(window, time)| {
        let (q, u) = window.iter().fold((0.0, 0.0), |sum, draw| (sum.0 + draw.q, sum.1 + draw.u));
        let norm = (SHARED as f64).sqrt();
        (f64::from(time), (direct + q / norm).hypot(u / norm))
    });
    let time = Axis::new(Interval::new(0.0, (noise.len() - SHARED) as f64), "time").ticks([]);
    let mut plot = Plot::new(time, Axis::new(Interval::new(0.0, 8.0), "strength / σ").step(2.0));
    plot.part("radio").horizontal(direct, Ink::Green.named("direct signal"));
    plot.line(strength, Ink::Main.width(1.5).named("with echoes"));
    plot.describe(
        "The strength of a radio signal rises and fades around that of the direct signal.",
    );
    plot
}
