//! The search for every locally shortest interval of a table.
//!
//! A *window* is an interval that holds the wanted mass. Let it slide upwards and keep that mass.
//! It gets wider while the density is higher at its lower end than at its upper end, and narrower
//! otherwise. So a locally shortest interval lies wherever it changes from narrowing to widening.

use super::panel::Mark;
use super::{Domain, Tabulated};
use crate::math::Interval;
use crate::math::distribution::{Placement, balancing_steps};

/// The stretch from one mark to the next.
#[derive(Clone, Copy)]
struct Segment {
    /// The mass below its upper end.
    below: f64,
    /// The density at its upper end.
    height: f64,
    /// Bounds on the density within it.
    heights: Interval,
}

impl Segment {
    fn between(from: &Mark, to: &Mark) -> Self {
        let (rise, width) = (to.height - from.height, to.x - from.x);
        let steepness = (from.slope.abs() + to.slope.abs()) * width;
        // A cubic through both marks is monotonic if it passes this test (Fritsch & Carlson 1980).
        // If not, it can overshoot their heights, but by less than 4/27 of the steepness.
        let is_monotonic =
            (from.slope * rise > 0.0) & (to.slope * rise > 0.0) & (steepness < 3.0 * rise.abs());
        let slack = if is_monotonic { 0.0 } else { 0.25 * steepness + f64::MIN_POSITIVE };
        let (low, high) =
            if rise > 0.0 { (from.height, to.height) } else { (to.height, from.height) };
        Self {
            below: to.below,
            height: to.height,
            heights: Interval::new(low - slack, high + slack),
        }
    }

    /// True if the density stays below `height` in the whole segment, and false if it stays above.
    /// `None` if the marks cannot tell.
    fn is_below(&self, height: f64) -> Option<bool> {
        let is_below = height >= self.heights.upper;
        (is_below | (height <= self.heights.lower)).then_some(is_below)
    }
}

/// Rising placements. Of a run in which the window only widens or only narrows, the ends are kept.
struct Placements(Vec<Placement>);

impl Placements {
    fn new(first: Placement) -> Self {
        let mut placements = Vec::with_capacity(32);
        placements.push(first);
        Self(placements)
    }

    fn add(&mut self, placement: Placement) {
        let count = self.0.len();
        let spare = match (&self.0[..], placement.grows) {
            (_, None) => 0,
            ([.., a, b], grows) if a.grows == grows && b.grows == grows => 1,
            // Between a narrowing and a widening placement, one or two undecided ones are taken to
            // hold a single change, so they need no evaluation.
            ([.., a, Placement { grows: None, .. }], Some(grows)) if a.grows == Some(!grows) => 1,
            (
                [.., a, Placement { grows: None, .. }, Placement { grows: None, .. }],
                Some(grows),
            ) if a.grows == Some(!grows) => 2,
            _ => 0,
        };
        self.0.truncate(count - spare);
        self.0.push(placement);
    }
}

impl Tabulated {
    /// The placements at which either end of the window passes a mark. For most of them, the marks
    /// alone tell which end has the higher density, and so whether the window widens.
    pub(super) fn slide(&self, outside: f64) -> Vec<Placement> {
        let (inside, min_gap) = (1.0 - outside, 1e-4 * outside);
        let mut segments = Vec::with_capacity(2 * self.marks.len());
        segments.extend(self.marks.windows(2).map(|pair| Segment::between(&pair[0], &pair[1])));
        let (count, is_circle) = (segments.len(), self.domain == Domain::Circle);
        if is_circle {
            // The window's upper end passes the end of the range, so a second turn is appended.
            segments.extend_from_within(..);
            segments[count..].iter_mut().for_each(|segment| segment.below += 1.0);
        }
        // On a circle the search goes a little past a whole turn. Otherwise it could miss a shortest
        // arc that starts exactly where the range does.
        let end = if is_circle { 1.0 + 0.25 * outside } else { outside };
        let (mut lower, mut upper) =
            (0, segments.partition_point(|segment| segment.below <= inside));
        let first = Placement { below: 0.0, grows: segments[upper].is_below(self.marks[0].height) };
        let (mut placements, mut previous) = (Placements::new(first), 0.0);
        let last = loop {
            let (low, high) = (segments[lower], segments[upper]);
            let placement = if low.below <= high.below - inside {
                lower += 1;
                Placement { below: low.below, grows: high.is_below(low.height) }
            } else {
                upper += 1;
                Placement {
                    below: high.below - inside,
                    grows: low.is_below(high.height).map(|is| !is),
                }
            };
            if placement.below > end - min_gap || upper == segments.len() {
                break placement;
            }
            if placement.below - previous >= min_gap {
                previous = placement.below;
                placements.add(placement);
            }
        };
        placements.add(match () {
            () if is_circle && last.below < 1.0 + outside - min_gap => last,
            () if is_circle => Placement::at(end),
            () => {
                let low = segments[segments.partition_point(|segment| segment.below < outside)];
                let grows = low.is_below(self.marks[count].height).map(|is| !is);
                Placement { below: outside, grows }
            }
        });
        placements.0
    }

    /// Finds the window with equal density at both ends, by Newton's method in both at once. The
    /// method can wander off, so its answer counts only if the mass under it lies within `below`.
    pub(super) fn move_both_ends(&self, below: Interval, outside: f64) -> Option<Interval> {
        let (range, inside) = (self.range(), 1.0 - outside);
        let guess = |mass: f64| self.rough_quantile(mass.fract()).1 + mass.trunc() * range.width();
        let mut ends = Interval::new(below.middle(), below.middle() + inside).map(guess);
        for _ in 0..8 {
            let [low, high] = [ends.lower, ends.upper].map(|x| self.local_shape(x));
            let both = |index: usize| Some(Interval::new(low?[index], high?[index]));
            let (mass, density, slope, scale) = (both(0)?, both(1)?, both(2)?, both(3)?);
            let steps = balancing_steps(density, slope, inside - mass.width(), f64::NEG_INFINITY)?;
            ends = Interval::new(ends.lower + steps.lower, ends.upper + steps.upper);
            // Convergence is quadratic, so what is left after such a step is near rounding.
            if steps.lower.abs() <= 1e-8 * scale.lower && steps.upper.abs() <= 1e-8 * scale.upper {
                let fits = self.domain == Domain::Circle
                    || range.contains(ends.lower) && range.contains(ends.upper);
                return (fits && below.contains(mass.lower)).then_some(ends);
            }
        }
        None
    }

    /// At `x`: the cdf, which gains one for each turn of a circle; the pdf; the slope of its
    /// logarithm; and the width of the panel. `None` if `x` is outside the range of a line.
    fn local_shape(&self, x: f64) -> Option<[f64; 4]> {
        let (range, within) = (self.range(), self.wrapped(x));
        let panel = range.contains(within).then(|| self.panel_at(within))?;
        let [mass, density, slope] = panel.all_at(panel.local(within));
        let mass = (panel.mass_before + mass) / self.total + ((x - within) / range.width()).round();
        Some([mass, density / self.total, slope / density, panel.range.width()])
    }
}
