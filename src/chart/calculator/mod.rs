//! The calculator's four charts.

pub(crate) mod band;
pub(crate) mod estimator;
mod ghost;
mod path;
pub(crate) mod posterior;
pub(crate) mod readings;
pub(crate) mod region;
pub(crate) mod sky;
#[cfg(test)]
mod tests;
mod window;

pub(crate) use ghost::Ghost;
pub(crate) use window::Motion;

use crate::math::{Interval, Solved};
use crate::unit::Scale;
use crate::{Analysis, Level};

/// The signal-to-noise ratios on the slider, and on the axes that show them.
pub(crate) const SNR_RANGE: Interval = Interval::new(0.0, 10.0);
const SNR_LABEL: &str = "observed signal-to-noise p";

/// The levels that the charts of the angle show, widest first.
fn three_levels() -> [Level; 3] {
    [3.0, 2.0, 1.0].map(Level::sigma)
}

/// The credible arcs at those levels, which two charts share: with unequal errors they are costly.
pub(crate) fn three_arcs(analysis: &Analysis) -> Solved<[Interval; 3]> {
    let mut arcs = [analysis.arc; 3];
    for (arc, level) in arcs.iter_mut().zip(three_levels()) {
        if level != analysis.level {
            *arc = analysis.angle_posterior.arc(level)?;
        }
    }
    Ok(arcs)
}

fn sigma_name(level: Level) -> String {
    format!("{}σ", level.sigmas())
}

/// The label of an axis that shows a degree of polarization.
fn with_unit(quantity: &str, unit: Scale) -> String {
    match unit {
        Scale::Percent => format!("{quantity} (%)"),
        Scale::Fraction => format!("{quantity} (fraction)"),
        Scale::Flux => format!("{} (your unit)", quantity.replace("degree", "intensity")),
    }
}
