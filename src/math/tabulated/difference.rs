//! The density of the difference of two independent variables: the cross-correlation of theirs.
//!
//! The density of x − y at d is the integral of pdfₓ(d + y) · pdfᵧ(y) over y. Here y is the narrower
//! variable, in its own unit, so that it keeps its digits even if x is a million times as wide.
//! The integral is a sum over the pairs of panels that overlap.

use std::array::from_fn;
use std::sync::LazyLock;

use super::{Domain, Panel, Tabulated};
use crate::math::distribution::Distribution;
use crate::math::fourier::Fourier;
use crate::math::quadrature::legendre_node;
use crate::math::{Interval, NoConvergence, Solved};

/// Gauss–Legendre nodes for the product of two panels. More would only integrate rounding errors.
const NODES: usize = 4 * 6;
/// A pair of panels is left out if the product of their probabilities is below this.
const NEGLIGIBLE: f64 = 1e-17;

/// x − `scale`·y, where x is `wide` and y is `narrow`. Both must have much of their mass near zero.
/// On a circle, which runs from −π to π, `scale` is one.
pub(crate) struct Difference<'a> {
    pub(crate) wide: &'a Tabulated,
    pub(crate) narrow: &'a Tabulated,
    pub(crate) scale: f64,
}

impl Difference<'_> {
    pub(crate) fn table(&self) -> Solved<Tabulated> {
        self.fit(&self.knots(), self.wide.domain, 1.0)
    }

    /// The table of the absolute difference, where the density is known to be even.
    pub(crate) fn folded(&self) -> Solved<Tabulated> {
        let positive = self.knots().into_iter().filter(|&knot| knot > 0.0);
        self.fit(&[0.0].into_iter().chain(positive).collect::<Vec<_>>(), Domain::Line, 0.5)
    }

    /// `mass` is what the density must integrate to. If it does not, the fit has missed a peak.
    fn fit(&self, knots: &[f64], domain: Domain, mass: f64) -> Solved<Tabulated> {
        let series = self.series();
        let table = Tabulated::new(knots, domain, |difference| {
            series.as_ref().map_or_else(|| self.pdf(difference), |series| series.pdf(difference))
        })?;
        if (table.total - mass).abs() < 1e-10 { Ok(table) } else { Err(NoConvergence) }
    }

    /// For two wide densities on a circle, every panel would meet every other. A product of their
    /// Fourier series is then quicker.
    fn series(&self) -> Option<Fourier> {
        let of = |table: &Tabulated| {
            (table.domain == Domain::Circle).then(|| Fourier::new(|angle| table.pdf(angle)))?
        };
        let narrow = of(self.narrow)?;
        Some(of(self.wide)?.minus(&narrow))
    }

    /// The knots of the wide table. On a line its density can jump at the ends of its range. The
    /// narrow variable smears each jump out, so knots are added where that stretch starts and ends.
    fn knots(&self) -> Vec<f64> {
        let range = self.wide.range();
        let mut knots = self.wide.knots();
        if self.wide.domain == Domain::Line {
            let blur = self.narrow.range().map(|end| self.scale * end);
            for wall in [range.lower, range.upper] {
                knots.extend([wall - blur.lower, wall - blur.upper]);
            }
            // A long tail of the narrow table reaches far beyond the wide one.
            let mirrored = self.narrow.knots().into_iter().map(|knot| -self.scale * knot);
            knots.extend(mirrored.filter(|&knot| !range.contains(knot) && knot.abs() > 10.0));
            knots.sort_by(f64::total_cmp);
            knots.dedup_by(|next, kept| {
                *next - *kept <= 1e-14 * range.width().min(20.0 + next.abs())
            });
        }
        knots
    }

    fn pdf(&self, difference: f64) -> f64 {
        let period = self.wide.range().width();
        let turns: &[f64] =
            if self.wide.domain == Domain::Line { &[0.0] } else { &[-1.0, 0.0, 1.0] };
        let totals = self.wide.total * self.narrow.total;
        let mut sum = 0.0;
        for turn in turns {
            let shift = difference + turn * period;
            for narrow in &self.narrow.panels {
                let reach = narrow.range.map(|y| shift + self.scale * y);
                let first = self.wide.panels.partition_point(|wide| wide.range.upper < reach.lower);
                sum += self.wide.panels[first..]
                    .iter()
                    .take_while(|wide| wide.range.lower <= reach.upper)
                    .filter(|wide| wide.mass * narrow.mass > NEGLIGIBLE * totals)
                    .map(|wide| self.overlap(wide, narrow, shift))
                    .sum::<f64>();
            }
        }
        sum / totals
    }

    /// The integral over y of the product of two panels, where x = `shift` + `scale`·y.
    fn overlap(&self, wide: &Panel, narrow: &Panel, shift: f64) -> f64 {
        static RULE: LazyLock<[(f64, f64); NODES]> =
            LazyLock::new(|| from_fn(|index| legendre_node(NODES, index)));
        let common = wide.range.map(|x| narrow.range.clamp((x - shift) / self.scale));
        if common.width() <= 0.0 {
            return 0.0;
        }
        let place = |panel: &Panel, range: Interval| {
            (panel.local(range.middle()), range.width() / panel.range.width())
        };
        let (x, y) = (place(wide, common.map(|y| shift + self.scale * y)), place(narrow, common));
        let mut sum = 0.0;
        for [a, b, c, d] in RULE.as_chunks::<4>().0 {
            let nodes = |(middle, half): (f64, f64)| {
                [middle + half * a.0, middle + half * b.0, middle + half * c.0, middle + half * d.0]
            };
            let (f, g) = (wide.values.at_four(nodes(x)), narrow.values.at_four(nodes(y)));
            sum += a.1 * f[0] * g[0] + b.1 * f[1] * g[1] + c.1 * f[2] * g[2] + d.1 * f[3] * g[3];
        }
        0.5 * common.width() * sum
    }
}
