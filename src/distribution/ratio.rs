//! The posterior of a degree A/I, from that of the polarized intensity A and a noisy Stokes I.
//!
//! With t the true I over the measured one, and a prior flat in t > 0, the density of the degree is
//! ∫ t f(P t) exp(−(t − 1)²/2r²) dt. Its tail falls as 1/P², since the true I may be near zero.

use crate::math::distribution::Distribution;
use crate::math::normal::{SQRT_HALF_PI, bell, cdf};
use crate::math::quadrature::for_each_node;
use crate::math::tabulated::{Domain, Tabulated};
use crate::math::{Interval, Solved};

/// Beyond this many standard deviations the density of I is below rounding.
const REACH: f64 = 8.5;
/// The table leaves out this much of the posterior.
const TAIL: f64 = 1e-13;
/// One polynomial of f varies like a Gaussian over so many standard deviations.
const PANEL_SCALES: f64 = 6.0;

pub(crate) struct Ratio<'a> {
    /// f, as a table of A − `origin`. A is divided by the measured I already.
    pub(crate) polarized: &'a Tabulated,
    pub(crate) origin: f64,
    /// r.
    pub(crate) relative_error: f64,
}

impl Ratio<'_> {
    /// The table of the degree over `unit`, up to `bound`. All three are in the unit of A.
    pub(crate) fn table(&self, unit: f64, bound: f64) -> Solved<Tabulated> {
        let (origin, error) = (self.origin, self.relative_error);
        let panels: Vec<_> =
            self.polarized.knots().windows(2).map(|ends| Interval::new(ends[0], ends[1])).collect();
        // For most degrees the weight of I is smooth across a whole panel, so its nodes are kept.
        let whole: Vec<_> =
            panels.iter().map(|&panel| self.nodes(panel, panel.width() / 8.0)).collect();
        let density = |degree: f64| {
            let scale = error * degree;
            let near = Interval::around(degree - origin, REACH * scale);
            let sum = |nodes: &[(f64, f64)]| -> f64 {
                nodes.iter().map(|(at, mass)| mass * bell((at - degree) / scale)).sum()
            };
            let of_panel =
                |(panel, nodes): (&Interval, &Vec<_>)| match near.map(|end| panel.clamp(end)) {
                    common if common.width() <= 0.0 => 0.0,
                    _ if panel.width() <= 4.0 * scale => sum(nodes),
                    common => sum(&self
                        .nodes(common, 1.0 / scale.recip().hypot(PANEL_SCALES / panel.width()))),
                };
            panels.iter().zip(&whole).map(of_panel).sum::<f64>() / (degree * degree)
        };
        let typical = (origin + self.polarized.upper_quantile(0.3)?) / (1.0 + error);
        let knots = self.knots(typical, bound);
        // At zero itself the formula is 0/0. So near to it, the density is even and flat.
        let least = 1e-8 * typical.min(bound);
        let at_zero = self.polarized.pdf(-origin) * self.mean_weight();
        let scaled: Vec<_> = knots.iter().map(|knot| knot / unit).collect();
        Tabulated::new(&scaled, Domain::Line, |x| {
            if x * unit < least { at_zero } else { density(x * unit) }
        })
    }

    /// ∫ t exp(−(t − 1)²/2r²) dt over t > 0.
    fn mean_weight(&self) -> f64 {
        let error = self.relative_error;
        let mass = 2.0 * SQRT_HALF_PI * cdf(error.recip());
        error * (mass + error * bell(error.recip()))
    }

    /// Each A of a range, with A f(A) dA.
    fn nodes(&self, range: Interval, scale: f64) -> Vec<(f64, f64)> {
        let mut nodes = Vec::with_capacity(48);
        for_each_node(range, scale, |offset, weight| {
            let at = self.origin + offset;
            nodes.push((at, weight * at * self.polarized.pdf(offset)));
        });
        nodes
    }

    /// Close around the `typical` degree, and then ever farther apart until the tail is negligible.
    fn knots(&self, typical: f64, bound: f64) -> Vec<f64> {
        let (error, largest) = (self.relative_error, self.origin + self.polarized.range().upper);
        let mut knots = [0.0, 0.5, 1.0, 2.0].map(|share| share * typical).to_vec();
        // A well-known I leaves a peak that those panels could miss.
        if error < 0.04 {
            knots.extend([-REACH, 2.0 * REACH].map(|errors| (1.0 + errors * error) * typical));
            knots.sort_by(f64::total_cmp);
        }
        let mut last = 2.0 * typical;
        // A larger degree needs a t below this.
        let tail = |t: f64| if t < 1.0 { t / error * bell((1.0 - t) / error) } else { 1.0 };
        while tail(largest / last) > TAIL {
            last *= if knots.len() < 6 { 2.5 } else { 6.0 };
            knots.push(last);
        }
        knots.retain(|&knot| knot < 0.9 * bound);
        knots.extend((last >= 0.9 * bound).then_some(bound));
        knots
    }
}
