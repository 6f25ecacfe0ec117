//! The posterior of one true degree, from measurements that each have a true angle of their own.
//!
//! The logarithm of the product of their likelihoods can be huge, and then has few digits left
//! near its peak. So it only serves to find the peak; the shape comes from integrating its slope.

use super::Prior;
use super::credible::DegreePosterior;
use crate::distribution::degree_likelihood::{DegreeLikelihood, LogLikelihood};
use crate::math::antiderivative::Antiderivative;
use crate::math::tabulated::{Domain, Tabulated, knots_around_peak};
use crate::math::{Interval, NoConvergence, Solved};

/// Where the logarithm lies this far below its peak, the posterior is negligible.
const DEPTH: f64 = 42.0;
/// Far more than the thinnest error ellipse needs.
const MAX_CELLS: usize = 20_000;

/// In the unit of the measurements, in which `full` is 100 %.
pub(crate) fn posterior(
    rows: &[DegreeLikelihood],
    prior: Prior,
    full: f64,
) -> Solved<DegreePosterior> {
    let product = |truth: f64| product(rows, truth);
    let reach = rows.iter().map(DegreeLikelihood::reach).fold(0.0, f64::max);
    let end = if prior == Prior::Bounded { reach.min(full) } else { reach };
    let curvature: f64 = rows.iter().map(DegreeLikelihood::curvature).sum();
    let peak = Peak::find(end, curvature, |truth| product(truth).value)?;

    let origin = peak.place;
    let offsets = peak.range.map(|end| end - origin);
    let terms: f64 =
        rows.iter().map(|row| row.curvature() * (row.degree() + peak.range.upper)).sum();
    // The Bessel functions are good to 10⁻¹⁴, and the slope is a difference of such terms.
    let logarithm = Antiderivative::new(offsets, 1e-14 * terms, |offset| {
        product((origin + offset).max(0.0)).slope
    })?;
    let table = Tabulated::new(&knots_around_peak(offsets, peak.width), Domain::Line, |offset| {
        logarithm.at(offset).exp() * if prior == Prior::Jeffreys { origin + offset } else { 1.0 }
    })?;
    Ok(DegreePosterior::Tabulated { table, origin })
}

/// Twice the logarithm of the likelihood ratio of one degree for each row, against one for all.
/// If the degree is constant, it follows χ² with one degree of freedom less than there are rows.
pub(crate) fn misfit(rows: &[DegreeLikelihood]) -> Solved<f64> {
    let reach = rows.iter().map(DegreeLikelihood::reach).fold(0.0, f64::max);
    let curvature = rows.iter().map(DegreeLikelihood::curvature).sum();
    let peak = Peak::find(reach, curvature, |truth| product(rows, truth).value)?;
    let common = summit(rows, Interval::around(peak.place, 2.0 * peak.width));
    let gain = |row: &DegreeLikelihood| {
        let own = summit(&[*row], Interval::around(row.degree(), row.reach() - row.degree()));
        (row.at(own).value - row.at(common).value).max(0.0)
    };
    Ok(2.0 * rows.iter().map(gain).sum::<f64>())
}

/// The likeliest degree in a range, by bisection. The slope at zero is zero, and so tells nothing.
fn summit(rows: &[DegreeLikelihood], range: Interval) -> f64 {
    let mut range = range.map(|end| end.max(0.0));
    for _ in 0..40 {
        let middle = range.middle();
        *if product(rows, middle).slope > 0.0 { &mut range.lower } else { &mut range.upper } =
            middle;
    }
    range.middle()
}

fn product(rows: &[DegreeLikelihood], truth: f64) -> LogLikelihood {
    rows.iter().map(|row| row.at(truth)).fold(LogLikelihood::default(), |sum, term| LogLikelihood {
        value: sum.value + term.value,
        slope: sum.slope + term.slope,
    })
}

/// Where a logarithm is within [`DEPTH`] of its highest value.
struct Peak {
    range: Interval,
    place: f64,
    /// No feature is much narrower than this.
    width: f64,
}

impl Peak {
    /// Branch and bound from zero to `end`, which finds every peak: a function that bends down by
    /// at most `curvature` rises by at most `curvature`·h²/8 above a chord of length h.
    fn find(end: f64, curvature: f64, logarithm: impl Fn(f64) -> f64) -> Solved<Self> {
        let point = |x: f64| (x, logarithm(x));
        let higher = |a: (f64, f64), b: (f64, f64)| if b.1 > a.1 { b } else { a };
        let mut cells = vec![[point(0.0), point(end)]];
        let mut width = end;
        loop {
            let best = cells.iter().flatten().copied().fold(cells[0][0], higher);
            let floor = best.1 * (1.0 + 1e-13) - DEPTH;
            let bulge = curvature * width * width / 8.0;
            cells.retain(|[left, right]| left.1.max(right.1) + bulge >= floor);
            let (Some(first), Some(last), 0..MAX_CELLS) =
                (cells.first(), cells.last(), cells.len())
            else {
                return Err(NoConvergence);
            };
            // Against a wall the slope can be far steeper than the curvature suggests.
            let is_gentle = cells.iter().all(|[left, right]| left.1.min(right.1) > floor - DEPTH);
            if bulge < 0.5 && is_gentle || width < 1e-15 * best.0 {
                return Ok(Self {
                    range: Interval::new(first[0].0, last[1].0),
                    place: best.0,
                    width,
                });
            }
            let halves = |&[left, right]: &[(f64, f64); 2]| {
                let middle = point(0.5 * (left.0 + right.0));
                [[left, middle], [middle, right]]
            };
            cells = cells.iter().flat_map(halves).collect();
            width *= 0.5;
        }
    }
}
