//! The integral over the angle, around a ring of one degree. The trapezoidal rule converges
//! exponentially for a periodic function. Nodes where the likelihood is negligible are left out.
//!
//! Neighbouring rings share their nodes. In each direction χ² is a parabola in the degree, so the
//! innermost loop is one parabola and one exponential for each ring, and is vectorized.

use std::f64::consts::{LOG2_E, PI, TAU};

use super::{Likelihood, REACH};
use crate::math::Interval;
use crate::math::elementary::{atan2, exp2, sin_cos};
use crate::math::simd::vectorized;
use crate::math::tabulated::PanelPoints;

/// In standard deviations. The trapezoidal rule misses a Gaussian by exp(−2π²/step²), here 10⁻¹⁴.
const STEP: f64 = 0.78;
/// How many rings share their nodes.
const BUNDLE: usize = 8;
/// How many nodes are prepared together. They span half a turn at most.
const RUN: usize = 8;
/// Neighbouring rings cross a thinner ellipse in different directions, so sharing gains nothing.
const MAX_BUNDLED_AXIS_RATIO: f64 = 16.0;

impl Likelihood {
    /// For each excess of the degree over that of the anchor.
    pub(super) fn around_rings(&self, excesses: &PanelPoints) -> PanelPoints {
        let spreads = self.spreads();
        if spreads[0] > MAX_BUNDLED_AXIS_RATIO * spreads[1] {
            return excesses.map(|excess| self.around_bundle(&[excess], spreads)[0]);
        }
        let mut values = *excesses;
        for bundle in values.as_chunks_mut::<BUNDLE>().0 {
            *bundle = vectorized(
                #[inline(always)]
                || self.around_bundle(bundle, spreads),
            );
        }
        values
    }

    /// The excesses must fall.
    #[inline(always)]
    fn around_bundle<const N: usize>(&self, excesses: &[f64; N], spreads: [f64; 2]) -> [f64; N] {
        let span = Interval::new(excesses[N - 1], excesses[0]);
        let degrees = span.map(|excess| (self.anchor + excess).max(0.0));
        let mut arcs = [None; 4];
        if degrees.upper < 3.0 * spreads[1] {
            arcs[0] = Some((Interval::new(0.0, TAU), degrees.upper / spreads[1]));
        } else {
            let quadrants = [[1.0, 1.0], [-1.0, 1.0], [-1.0, -1.0], [1.0, -1.0]];
            arcs = quadrants.map(|signs| self.arc(degrees, signs, spreads));
        }
        let speed = arcs.iter().flatten().map(|(_, speed)| *speed).fold(0.0, f64::max);
        let count = (TAU * (speed + 2.0) / STEP).ceil();
        let (step, start) = (TAU / count, atan2(self.bearing[1], self.bearing[0]));
        let (turn, mut turns) = (sin_cos(0.5 * step * RUN as f64), ([0.0; RUN], [0.0; RUN]));
        for index in 0..RUN {
            (turns.0[index], turns.1[index]) = sin_cos(0.5 * step * index as f64);
        }
        // Nodes are numbered from the anchor. Neighbouring arcs must not both count one.
        let (mut sums, mut free) = ([0.0; N], None);
        for (arc, _) in arcs.into_iter().flatten() {
            let wanted = arc.map(|angle| (angle - start) / step);
            let first = wanted.lower.floor();
            let free = free.get_or_insert(Interval::new(first, first + count));
            let nodes = Interval::new(first, wanted.upper.ceil() + 1.0).map(|end| free.clamp(end));
            free.lower = nodes.upper;
            // A small angle keeps its digits only if it is not written as nearly a whole turn.
            let first = nodes.lower - count * (nodes.lower / count).round();
            // Turning the half angle step by step spares a sine at each node.
            let (mut sin, mut cos) = sin_cos(0.5 * first * step);
            let mut left = nodes.width() as usize;
            while left > 0 {
                let (mut sines, mut versines) = ([0.0; RUN], [0.0; RUN]);
                for index in 0..RUN {
                    let (sin, cos) = (
                        sin * turns.1[index] + cos * turns.0[index],
                        cos * turns.1[index] - sin * turns.0[index],
                    );
                    (sines[index], versines[index]) = (2.0 * sin * cos, 2.0 * sin * sin);
                }
                self.add_nodes(excesses, &sines, &versines, left.min(RUN), &mut sums);
                (sin, cos) = (sin * turn.1 + cos * turn.0, cos * turn.1 - sin * turn.0);
                left = left.saturating_sub(RUN);
            }
        }
        sums.map(|sum| sum * step)
    }

    /// In each quadrant of the ellipse's axes, one arc holds the directions in which the rings run
    /// through the box where the likelihood matters. With it comes its speed: by how many standard
    /// deviations per radian the offset from the anchor changes at most.
    fn arc(
        &self,
        degrees: Interval,
        signs: [f64; 2],
        spreads: [f64; 2],
    ) -> Option<(Interval, f64)> {
        let [x, y] = [0, 1].map(|axis| {
            let centre = signs[axis] * self.anchor * self.bearing[axis];
            Interval::around(centre, REACH * spreads[axis]).map(|end| end.clamp(0.0, degrees.upper))
        });
        if x.width() == 0.0 || y.width() == 0.0 {
            return None;
        }
        let other = |degree: f64, side: f64| ((degree - side) * (degree + side)).max(0.0).sqrt();
        let crossed = |own: Interval, sides: Interval| {
            let lower = own.lower.max(other(degrees.lower, sides.upper));
            Interval::new(lower, own.upper.min(other(degrees.upper, sides.lower)))
        };
        let (heights, widths) = (crossed(y, x), crossed(x, y));
        let arc =
            Interval::new(atan2(heights.lower, widths.upper), atan2(heights.upper, widths.lower));
        let middle = if signs[0] > 0.0 { arc.middle() } else { PI - arc.middle() };
        let middle = if signs[1] > 0.0 { middle } else { TAU - middle };
        let speeds = [heights.upper / spreads[0], widths.upper / spreads[1]];
        let speed = (speeds[0] * speeds[0] + speeds[1] * speeds[1]).sqrt();
        (arc.width() > 0.0 && heights.width() >= 0.0)
            .then(|| (Interval::around(middle, 0.5 * arc.width()), speed))
    }

    /// Adds each ring's likelihood, over that of the anchor, in the first `count` directions.
    #[inline(always)]
    fn add_nodes<const N: usize>(
        &self,
        excesses: &[f64; N],
        sines: &[f64; RUN],
        versines: &[f64; RUN],
        count: usize,
        sums: &mut [f64; N],
    ) {
        // From χ² to the power of two.
        const SCALE: f64 = -0.5 * LOG2_E;
        let middle = 0.5 * (excesses[0] + excesses[N - 1]);
        let [mut values, mut slopes, mut bends] = [[0.0; RUN]; 3];
        for node in 0..RUN {
            let [misfit, slope, bend] = self.parabola(middle, sines[node], versines[node]);
            (values[node], slopes[node], bends[node]) =
                (SCALE * misfit, SCALE * slope, SCALE * bend);
        }
        for node in 0..count {
            let (value, slope, bend) = (values[node], slopes[node], bends[node]);
            if value + (excesses[0] - middle) * slope.abs() > SCALE * REACH * REACH {
                for (sum, excess) in sums.iter_mut().zip(excesses) {
                    let offset = excess - middle;
                    *sum += exp2(offset * (offset * bend + slope) + value);
                }
            }
        }
    }
}
