//! A density of any shape, held as piecewise polynomials that integrate in closed form.

pub(crate) mod difference;
mod panel;
mod peak;
mod window;

use super::distribution::{Distribution, Trial};
use super::{Interval, NoConvergence, Solved, roots};
pub(crate) use panel::Batch;
use panel::{Fit, LOCAL, MARKS, Mark, Panel};

/// A panel is split until its last terms are below this share of the whole mass. The error of a
/// probability is then near rounding.
const TOLERANCE: f64 = 1e-13;
const MAX_PANELS: usize = 2000;

/// Whether the two ends of the range are walls or the same point.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Domain {
    Line,
    Circle,
}

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Tabulated {
    panels: Vec<Panel>,
    /// Rising points of the fit, at which the density and the mass below are known without work:
    /// [`MARKS`] of each panel, and the end of the range.
    marks: Vec<Mark>,
    total: f64,
    domain: Domain,
}

impl Tabulated {
    /// Fits and normalizes `f` between the first and last of `knots`, which must rise, and lie
    /// close enough around each peak that no peak is missed.
    pub(crate) fn new(knots: &[f64], domain: Domain, f: impl Fn(f64) -> f64) -> Solved<Self> {
        Self::from_batches(knots, domain, &|points| points.map(&f))
    }

    /// The same, for a function that is quicker on all the points of a panel together.
    pub(crate) fn from_batches(
        knots: &[f64],
        domain: Domain,
        f: &dyn Fn(&Batch) -> Batch,
    ) -> Solved<Self> {
        let fit = |lower, upper| Fit::new(Interval::new(lower, upper), f);
        let mut pending: Vec<_> = knots.windows(2).rev().map(|k| fit(k[0], k[1])).collect();
        let allowed = TOLERANCE * pending.iter().map(Fit::mass).sum::<f64>();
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
                // The end of the last panel is the start of this one.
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

    /// The shortest interval of a density with one peak, if its upper end lies far out in a tail that
    /// falls only as a power. The density there is near rounding, so no Newton step can balance it.
    /// But little mass then lies below the interval, and the two ends can be found in turn.
    pub(crate) fn shortest_in_long_tail(&self, outside: f64) -> Solved<Option<Interval>> {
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

    /// The panel that holds the quantile of a mass from 0 to 1, and a first guess of the quantile.
    fn rough_quantile(&self, mass: f64) -> (&Panel, f64) {
        let index = self.marks.partition_point(|mark| mark.below < mass);
        let index = index.clamp(1, self.marks.len() - 1) - 1;
        let (from, to) = (self.marks[index], self.marks[index + 1]);
        let share = Interval::new(0.0, 1.0).clamp(Interval::new(from.below, to.below).share(mass));
        (&self.panels[index / MARKS], Interval::new(from.x, to.x).at(share))
    }

    /// The point within the range that `x` stands for.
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

/// Shares of a range are sought on [1, 2], where the solver's relative tolerance is an absolute one.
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

    fn trials(&self, outside: f64) -> Vec<Trial> {
        self.slide(outside)
    }

    fn balance(&self, below: Interval, outside: f64) -> Option<Interval> {
        self.move_both_ends(below, outside)
    }

    fn has_walls(&self) -> bool {
        self.domain == Domain::Line
    }
}

/// Knots for a peak at zero of about the given `width`: they spread out to the ends of `range`.
pub(crate) fn knots_around_peak(range: Interval, width: f64) -> Vec<f64> {
    let mut knots = vec![range.lower, range.upper];
    let mut distance = 2.4 * width;
    while distance < range.width() {
        // A sliver of a panel beside an end would serve no purpose, and could underflow.
        let clear_of_ends = |knot: &f64| range.contains(1.3 * knot);
        knots.extend([-distance, distance].into_iter().filter(clear_of_ends));
        distance *= if distance < 5.0 * width { 3.5 } else { 6.0 };
    }
    knots.sort_by(f64::total_cmp);
    knots.dedup();
    knots
}
