//! The work that `scripts/bench` times, the same natively and in wasm. It is no part of the
//! library's interface. Results are JSON under the names of `benches/baseline.py`.

use std::cell::Cell;
use std::hint::black_box;

use serde_json::{Value, json};

use crate::inference::credible::{AnglePosterior, DegreePosterior};
use crate::math::{Interval, Solved};
use crate::simulation::Simulation;
use crate::{Analysis, Error, Level, Measurement, Prior, Unit};

const DRAWS: u64 = 10_000_000;
/// Enough for a browser's coarse clock.
const PASS_SECONDS: f64 = 0.2;
const PASSES: usize = 5;

/// Times every task, with `now` as a clock in seconds.
pub fn run(snrs: &[f64], now: impl Fn() -> f64) -> Result<String, Error> {
    let (credible_seconds, intervals) = timed(&now, || each(snrs, credible));
    let (everything_seconds, analyses) = timed(&now, || each(snrs, |snr| everything(snr, 1.0)));
    // SciPy solves from nothing, so a fair race needs a level that has no curves yet.
    let sigmas = Cell::new(1.0);
    let (new_level_seconds, fresh) = timed(&now, || {
        each(snrs, |snr| everything(snr, sigmas.replace(sigmas.get() + 1e-9) + 1e-9))
    });
    fresh?;
    let (simulation_seconds, simulation) = timed(&now, simulate);

    let intervals = intervals?.into_iter().map(|(degree, arc)| {
        json!({
            "credible_lower": degree.lower,
            "credible_upper": degree.upper,
            "angle_half_width": 0.5 * arc.width(),
        })
    });
    let results = |analysis: &Analysis| -> Value {
        analysis.results().map(|(name, value)| (name, value.to_json())).collect()
    };
    let count = snrs.len() as f64;
    let task = |seconds, results: Value| json!({ "seconds": seconds / count, "results": results });
    let report = json!({
        "credible": task(credible_seconds, intervals.collect()),
        "everything": task(everything_seconds, analyses?.iter().map(results).collect()),
        "new_level": { "seconds": new_level_seconds / count },
        "simulation": {
            "seconds": simulation_seconds / DRAWS as f64,
            "mean_snr": mean_snr(&simulation),
        },
    });
    Ok(report.to_string())
}

/// [`run`], for a browser.
#[cfg(target_arch = "wasm32")]
#[wasm_bindgen::prelude::wasm_bindgen]
pub fn bench(snrs: &[f64]) -> Result<String, String> {
    run(snrs, || js_sys::Date::now() / 1000.0).map_err(|error| error.to_string())
}

/// The seconds that `work` takes in the best pass, and its result.
fn timed<T>(now: impl Fn() -> f64, work: impl Fn() -> T) -> (f64, T) {
    let pass = |_| {
        let (start, mut repeats) = (now(), 0.0);
        while now() - start < PASS_SECONDS {
            black_box(work());
            repeats += 1.0;
        }
        (now() - start) / repeats
    };
    ((0..PASSES).map(pass).fold(f64::INFINITY, f64::min), work())
}

fn each<T, E>(snrs: &[f64], work: impl Fn(f64) -> Result<T, E>) -> Result<Vec<T>, E> {
    snrs.iter().map(|&snr| work(black_box(snr))).collect()
}

fn credible(snr: f64) -> Solved<(Interval, Interval)> {
    let level = black_box(Level::default());
    Ok((DegreePosterior::paper(snr).interval(level)?, AnglePosterior::paper(snr).arc(level)?))
}

fn everything(snr: f64, sigmas: f64) -> Result<Analysis, Error> {
    let measurement = Measurement::from_snr(snr, 1.0, 0.0, Unit::Percent)?;
    Analysis::new(measurement, black_box(Level::sigma(sigmas)), Prior::Polar)
}

fn simulate() -> Simulation {
    let mut simulation = Simulation::new(black_box(1));
    simulation.advance(DRAWS);
    simulation
}

/// The mean observed p, from the simulation's own bins.
fn mean_snr(simulation: &Simulation) -> f64 {
    let bins = (0..1600).map(|bin| Interval::around(0.01 * (f64::from(bin) + 0.5), 0.005));
    let sum: f64 = bins.map(|bin| bin.middle() * simulation.truths(bin, 1).total() as f64).sum();
    sum / simulation.draws() as f64
}
