//! The best estimator depends on the truth, until the bias is averaged over the posterior.

use std::sync::LazyLock;

use super::parts::{OBSERVED, TRUTH, equation};
use super::scene::signed;
use super::{Cell, Handle, Panel, Scene, Score};
use crate::chart::figures::estimators::{estimates, style};
use crate::chart::{Anchor, Axis, Ink, Label, Plot, Point, sample};
use crate::distribution::posterior::PolarPosterior;
use crate::inference::bias::Bias;
use crate::math::smooth::Smooth;
use crate::math::{Interval, NoConvergence, Solved};
use crate::page::key::PageKey;
use crate::page::lessons::Settings;
use crate::page::lessons::exhibit::OfEstimators;
use crate::simulation::Telescope;
use crate::simulation::experiment::{cut_at, repeat, survey};
use crate::simulation::histogram::Histogram;
use crate::{Estimator, Prior};

/// How often each source is measured again: enough to tell the estimators apart.
const NIGHTS: usize = 16;

struct Contender {
    estimator: Estimator,
    ink: Ink,
    bias: Bias,
    if_true: Vec<Point>,
    averaged: Vec<Point>,
}

static CONTENDERS: LazyLock<Solved<Vec<Contender>>> = LazyLock::new(|| {
    let contender = |estimator| {
        let bias = Bias::new(estimator, Settings::SNRS)?;
        let if_true = sample(Settings::SNRS, 100, |truth| bias.if_true(truth));
        let averaged = sample(Settings::SNRS, 100, |observed| bias.bayesian(observed));
        Ok(Contender { estimator, ink: style(estimator).ink, bias, if_true, averaged })
    };
    Estimator::PAPER.into_iter().map(contender).collect()
});

pub(super) fn scene(settings: &Settings, shown: OfEstimators) -> Solved<Scene> {
    if shown == OfEstimators::Guesses {
        let mut plot = estimates()?;
        (plot.x.label, plot.y.label) = (OBSERVED.into(), "guess of p₀".into());
        let panel = Panel::new("estimates", "The guess for each measurement", plot);
        return Ok(Scene::new(vec![panel], Score::default()));
    }
    let contenders = CONTENDERS.as_ref().map_err(|_| NoConvergence)?;
    let Settings { truth, observed, .. } = *settings;
    let mut plot = bias_plot(TRUTH, Interval::new(-0.25, 0.85));
    if shown >= OfEstimators::AveragedBias {
        let posterior = PolarPosterior::new(observed);
        let weights = sample(Settings::SNRS, 100, |truth| posterior.pdf(truth));
        plot.part("posterior")
            .area(weights, Ink::Bayes.opacity(0.18).named("posterior: the weights"));
    }
    plot.part("curves");
    for contender in contenders {
        plot.line(contender.if_true.clone(), style(contender.estimator));
    }
    if shown >= OfEstimators::AveragedBias {
        return averaged(settings, shown, contenders, plot);
    }

    let mut score = Score::new(&[&format!("Bias at {}", equation("p₀", truth))]);
    let repeats = Repeats::of(repeat(settings.seed, truth, settings.draws).map(|d| d.observed()));
    let top = (truth, 0.8);
    plot.part("truth").vertical(truth, Ink::Main.dotted());
    plot.label(Label::new(top, equation("p₀", truth), Anchor::Right).offset(12.0, 0.0).bold());
    for Contender { estimator, ink, bias, .. } in contenders {
        let simulated = repeats.mean_estimate(*estimator)?.map(|mean| mean - truth);
        if let Some(simulated) = simulated {
            plot.marker((truth, simulated), *ink);
        }
        score.row(estimator.label(), *ink, [Cell::mean(simulated, bias.if_true(truth), signed)]);
    }
    plot.describe(format!("Five bias curves against the truth, read at {truth} in the table."));
    let panel = Panel::new("bias", "The bias of each estimator", plot);
    Ok(Scene::new(vec![panel.handle(Handle::sideways(PageKey::Truth, top))], score))
}

/// The Bayesian bias as an experiment: take the sources that gave this p, and measure them again.
fn averaged(
    settings: &Settings,
    shown: OfEstimators,
    contenders: &[Contender],
    mut weighted: Plot,
) -> Solved<Scene> {
    let Settings { seed, observed, draws, .. } = *settings;
    let sources = survey(seed, Prior::Polar, f64::INFINITY, draws);
    let cut = cut_at(observed);
    let truths: Vec<f64> =
        sources.filter(|d| cut.contains(d.observed())).map(|d| d.truth).collect();
    let mean_truth = truths.iter().sum::<f64>() / truths.len().max(1) as f64;
    let mut telescope = Telescope::new(!seed);
    let again = truths.iter().cycle().take(NIGHTS * truths.len());
    let repeats = Repeats::of(again.map(|&truth| telescope.observe(truth).observed()));

    let mut plot = bias_plot(OBSERVED, Interval::new(-0.15, 0.4));
    plot.without_legend().vertical(observed, Ink::Main.dotted());
    let top = (observed, 0.37);
    plot.label(Label::new(top, equation("p", observed), Anchor::Right).offset(12.0, 0.0).bold());
    let columns = ["Averaged bias", "Expected error"];
    let mut score =
        Score::new(&columns[..if shown == OfEstimators::ExpectedError { 2 } else { 1 }]);
    for Contender { estimator, ink, bias, averaged, .. } in contenders {
        let (exact, estimate) = (bias.bayesian(observed), estimator.estimate(observed)?);
        plot.line(averaged.clone(), style(*estimator)).marker((observed, exact), *ink);
        let again = repeats.mean_estimate(*estimator)?.map(|mean| mean - mean_truth);
        let error = estimate - PolarPosterior::new(observed).mean();
        let cells = [
            Cell::mean(again, exact, signed),
            Cell::mean(again.map(|_| estimate - mean_truth), error, signed),
        ];
        score.row(estimator.label(), *ink, cells.into_iter().take(score.columns.len()));
    }
    let choice = Estimator::recommended(observed).label();
    plot.describe(format!("Five averaged bias curves. At p = {observed} the rule picks {choice}."));
    weighted.describe(format!("The bias curves, under the posterior for p = {observed}."));
    let panels = vec![
        Panel::new("weighted_bias", "Weigh each truth by the posterior…", weighted),
        Panel::new("averaged_bias", "…and average", plot)
            .handle(Handle::sideways(PageKey::Observed, top)),
    ];
    Ok(Scene::new(panels, score))
}

fn bias_plot(x: &str, y: Interval) -> Plot {
    let mut plot =
        Plot::new(Axis::new(Settings::SNRS, x).step(1.0), Axis::new(y, "bias").step(0.1));
    plot.part("zero").horizontal(0.0, Ink::Muted).part("");
    plot
}

/// Observations rounded to 0.02, so that each estimator is solved once a bin and not once a draw.
struct Repeats(Histogram);

impl Repeats {
    fn of(observations: impl Iterator<Item = f64>) -> Self {
        Self(Histogram::of(observations, Interval::new(0.0, 16.0), 800))
    }

    fn mean_estimate(&self, estimator: Estimator) -> Solved<Option<f64>> {
        let bins = self.0.densities().filter(|(_, density)| *density > 0.0);
        let terms = bins
            .map(|(bin, density)| Ok(estimator.estimate(bin.middle())? * density * bin.width()));
        Ok(Some(terms.sum::<Solved<f64>>()?).filter(|_| self.0.total() > 0))
    }
}
