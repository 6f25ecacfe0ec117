//! A density of any shape, held as piecewise polynomials that integrate in closed form.
//!
//! The caller gives a function and some *knots*. The stretch between two knots is a *panel*, on
//! which one polynomial stands for the function. A panel that fits badly is halved. The table also
//! keeps *marks*: points at which the pdf and the cdf are known from the fit. Searches read the
//! marks first, and evaluate a polynomial only near their answer.

pub(crate) mod difference;
mod panel;
mod peak;
mod window;

use super::distribution::{Distribution, Placement, shortest_interval};
use super::{Interval, NoConvergence, Solved, roots};
pub(crate) use panel::PanelPoints;
use panel::{Draft, LOCAL, MARKS, Mark, Panel};

/// A panel is halved until the last terms of its polynomial hold less than this share of the whole
/// mass. The error of a probability is then near rounding.
const TOLERANCE: f64 = 1e-13;
const MAX_PANELS: usize = 2000;

/// On a line, the density stops at the ends of its range. On a circle, the two ends are one point.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Domain {
    Line,
    Circle,
}

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Tabulated {
    panels: Vec<Panel>,
    /// In rising order: [`MARKS`] for each panel, and one more for the end of the range.
    marks: Vec<Mark>,
    /// The integral of the function that was fitted. The panels are not divided by it.
    total: f64,
    domain: Domain,
}

impl Tabulated {
    /// Fits and normalizes `f` between the first and the last of `knots`. The knots must rise. A
    /// narrow peak needs knots beside it, or all the points of a panel could miss it.
    pub(crate) fn new(knots: &[f64], domain: Domain, f: impl Fn(f64) -> f64) -> Solved<Self> {
        Self::from_panels(knots, domain, &|points| points.map(&f))
    }

    /// The same, for a function that is quicker on all the points of a panel together.
    pub(crate) fn from_panels(
        knots: &[f64],
        domain: Domain,
        f: &dyn Fn(&PanelPoints) -> PanelPoints,
    ) -> Solved<Self> {
        let fit = |lower, upper| Draft::new(Interval::new(lower, upper), f);
        let mut pending: Vec<_> = knots.windows(2).rev().map(|k| fit(k[0], k[1])).collect();
        let allowed = TOLERANCE * pending.iter().map(Draft::mass).sum::<f64>();
        let expected = 2 * pending.len();
        let (mut panels, mut marks) =
            (Vec::with_capacity(expected), Vec::with_capacity(expected * MARKS + 1));
        let mut total = 0.0;
        while let Some(next) = pending.pop() {
            if panels.len() + pending.len() > MAX_PANELS || !allowed.is_normal() {
                return Err(NoConvergence);
            }
            let range = next.range;
            if next.error() <= allowed {
                // The previous panel's last mark would repeat this panel's first.
                marks.pop();
                let panel = next.into_panel(total, &mut marks);
                total += panel.mass;
                panels.push(panel);
            } else {
                pending.push(fit(range.middle(), range.upper));
                pending.push(fit(range.lower, range.middle()));
            }
        }
        let scale = total.recip();
        marks.iter_mut().for_each(|mark| mark.below *= scale);
        if panels.is_empty() {
            Err(NoConvergence)
        } else {
            Ok(Self { panels, marks, total, domain })
        }
    }

    pub(crate) fn range(&self) -> Interval {
        Interval::new(self.panels[0].range.lower, self.panels[self.panels.len() - 1].range.upper)
    }

    /// The ends of the panels, rising.
    pub(crate) fn knots(&self) -> Vec<f64> {
        [self.range().lower]
            .into_iter()
            .chain(self.panels.iter().map(|panel| panel.range.upper))
            .collect()
    }

    pub(crate) fn mean(&self) -> f64 {
        self.panels.iter().map(Panel::moment).sum::<f64>() / self.total
    }

    /// The mass below `x`, on a line.
    pub(crate) fn cdf(&self, x: f64) -> f64 {
        let range = self.range();
        if x <= range.lower || x >= range.upper {
            return f64::from(x >= range.upper);
        }
        let panel = self.panel_at(x);
        ((panel.mass_before + panel.all_at(panel.local(x))[0]) / self.total).clamp(0.0, 1.0)
    }

    /// On a line, the shortest interval that leaves the mass `outside`. Of two, that nearer to zero.
    pub(crate) fn shortest(&self, outside: f64) -> Solved<Interval> {
        self.shortest_in_long_tail(outside)?
            .map_or_else(|| shortest_interval(self, outside, |ends| ends.middle().abs()), Ok)
    }

    /// The shortest interval of a density with one peak, if its upper end lies far out in a tail that
    /// falls only as a power. The density there is near rounding, so no Newton step can balance it.
    /// But little mass then lies below the interval, and the two ends can be found in turn.
    fn shortest_in_long_tail(&self, outside: f64) -> Solved<Option<Interval>> {
        let (start, mut upper) = (self.range().lower, self.upper_quantile(outside)?);
        let bulk = self.quantile(0.9)?;
        if upper - bulk < 100.0 * (bulk - start) {
            return Ok(None);
        }
        let (peak, mut lower) = (self.mode()?, start);
        for _ in 0..6 {
            let (mut flank, height) = (Interval::new(start, peak), self.pdf(upper));
            for _ in 0..60 {
                let middle = flank.middle();
                *if self.pdf(middle) < height { &mut flank.lower } else { &mut flank.upper } =
                    middle;
            }
            lower = flank.lower;
            upper = self.upper_quantile(outside - self.cdf(lower))?;
        }
        Ok(Some(Interval::new(lower, upper)))
    }

    /// The panel that holds the quantile of `mass`, and a first guess from the two marks around it.
    fn rough_quantile(&self, mass: f64) -> (&Panel, f64) {
        let index = self.marks.partition_point(|mark| mark.below < mass);
        let index = index.clamp(1, self.marks.len() - 1) - 1;
        let (from, to) = (self.marks[index], self.marks[index + 1]);
        let share = Interval::new(0.0, 1.0).clamp(Interval::new(from.below, to.below).share(mass));
        (&self.panels[index / MARKS], Interval::new(from.x, to.x).at(share))
    }

    /// On a circle, `x` moved into the range by whole turns. On a line, `x` itself.
    fn wrapped(&self, x: f64) -> f64 {
        let range = self.range();
        if self.domain == Domain::Line || range.contains(x) {
            return x;
        }
        range.lower + (x - range.lower).rem_euclid(range.width())
    }

    fn panel_at(&self, x: f64) -> &Panel {
        let index = self.panels.partition_point(|panel| panel.range.upper < x);
        &self.panels[index.min(self.panels.len() - 1)]
    }
}

/// A position within a panel is sought as a number from 1 to 2, not from 0 to 1. The root finder's
/// tolerance is relative, and so would ask for needless digits near zero.
const SHIFTED: Interval = Interval::new(1.0, 2.0);

impl Distribution for Tabulated {
    fn pdf(&self, x: f64) -> f64 {
        let x = self.wrapped(x);
        if !self.range().contains(x) {
            return 0.0;
        }
        let panel = self.panel_at(x);
        panel.values.at(panel.local(x)).max(0.0) / self.total
    }

    fn log_slope(&self, x: f64) -> f64 {
        let x = self.wrapped(x);
        self.panel_at(x).slope(x) / (self.total * self.pdf(x))
    }

    fn quantile(&self, mass: f64) -> Solved<f64> {
        let range = self.range();
        match self.domain {
            Domain::Circle if mass > 1.0 => {
                return Ok(self.quantile(mass - 1.0)? + range.width());
            }
            _ if mass <= 0.0 => return Ok(range.lower),
            _ if mass >= 1.0 => return Ok(range.upper),
            _ => {}
        }
        let (panel, guess) = self.rough_quantile(mass);
        let rest = (mass * self.total - panel.mass_before).clamp(0.0, panel.mass);
        let shifted = roots::newton(SHIFTED, 1.0 + panel.range.share(guess), |shifted| {
            let [mass, density, _] = panel.all_at(LOCAL.at(shifted - 1.0));
            Ok(((mass - rest) / self.total, density * panel.range.width() / self.total))
        })?;
        Ok(panel.range.at(shifted - 1.0))
    }

    fn upper_quantile(&self, mass: f64) -> Solved<f64> {
        self.quantile(1.0 - mass)
    }

    fn placements(&self, outside: f64) -> Vec<Placement> {
        self.slide(outside)
    }

    fn balance(&self, below: Interval, outside: f64) -> Option<Interval> {
        self.move_both_ends(below, outside)
    }

    fn has_walls(&self) -> bool {
        self.domain == Domain::Line
    }
}

/// Knots for a peak at zero of about the given `width`. Their spacing grows towards the ends of
/// `range`: they lie at ±2.4, ±8.4, ±50 widths, and so on.
pub(crate) fn knots_around_peak(range: Interval, width: f64) -> Vec<f64> {
    let mut knots = vec![range.lower, range.upper];
    let mut distance = 2.4 * width;
    while distance < range.width() {
        // A knot just inside an end is left out. Its tiny panel would add nothing, and could underflow.
        let clear_of_ends = |knot: &f64| range.contains(1.3 * knot);
        knots.extend([-distance, distance].into_iter().filter(clear_of_ends));
        distance *= if distance < 5.0 * width { 3.5 } else { 6.0 };
    }
    knots.sort_by(f64::total_cmp);
    knots.dedup();
    knots
}
