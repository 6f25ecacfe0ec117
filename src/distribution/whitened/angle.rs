//! The posterior of the angle. In θ its density is that of equal errors, over the stretch:
//! exp(−½χ² sin²θ) Φ(χ cos θ)/stretch. In the q–u plane it is larger by the squared stretch.

use std::array::from_fn;
use std::sync::LazyLock;

use super::{REACH, Whitened};
use crate::math::elementary::{add_angles, gaussian, normal_tail_ratio, sin_cos, sin_cos_of_turn};
use crate::math::normal::INVERSE_SQRT_TAU;
use crate::math::quadrature::legendre_node;
use crate::math::simd::{Mask, Real};

/// A panel has twice this many nodes of Gauss and Legendre.
const PAIRS: usize = 6;
/// Half the longest panel that they integrate to 10⁻¹³, in standard deviations.
const HALF_PANEL: f64 = 1.7;

/// The posterior in one direction.
#[derive(Clone, Copy)]
pub(crate) struct AngleAt<T> {
    /// The density in θ, and its derivative.
    pub(crate) pdf: T,
    pub(crate) slope: T,
    /// The density in the q–u plane up to a factor, and the derivative of its logarithm in θ.
    pub(crate) height: T,
    pub(crate) log_slope: T,
}

impl<T: Real> Whitened<T> {
    /// About how many standard deviations the density crosses in a radian of θ.
    #[inline(always)]
    pub(crate) fn angular_speed(&self) -> T {
        self.chi.norm(self.axes().elongation() * 2.8) + 1.0
    }

    /// θ may be up to a turn in size.
    #[inline(always)]
    pub(crate) fn angle_at(&self, theta: T) -> AngleAt<T> {
        let (sin, cos) = sin_cos_of_turn(theta);
        let at_origin = gaussian(self.chi);
        let equal = self.with_equal_errors((sin, cos), at_origin);
        let fall = self.chi * sin * self.chi.fma(cos, at_origin * INVERSE_SQRT_TAU / equal);
        let ((along, across), turned) = (self.unwhitened((sin, cos)), self.unwhitened((cos, -sin)));
        let stretch = along.norm(across);
        let inverse = stretch.recip();
        let growth = along.fma(turned.0, across * turned.1) * inverse.squared();
        let pdf = equal * inverse / self.norm;
        AngleAt {
            pdf,
            slope: -(fall + growth) * pdf,
            height: equal * stretch,
            log_slope: growth - fall,
        }
    }

    /// The probability that θ lies within `half_width` of `middle`, in the lanes that are `wanted`.
    #[inline(always)]
    pub(crate) fn angle_mass(&self, middle: T, half_width: T, wanted: T::Mask) -> T {
        static RULE: LazyLock<[(f64, f64); PAIRS]> =
            LazyLock::new(|| from_fn(|index| legendre_node(2 * PAIRS, index)));
        let rule = &*RULE;
        let panels = (half_width * self.angular_speed() * (1.0 / HALF_PANEL)).ceil();
        let half = half_width / panels;
        let mut offsets = [(half, half); PAIRS];
        for (offset, &(node, _)) in offsets.iter_mut().zip(rule) {
            *offset = sin_cos(half * node);
        }
        let (at_origin, panels) = (gaussian(self.chi), panels.only(wanted, 0.0));
        let (mut sum, mut panel) = (half.splat(0.0), 0.0);
        while panels.above(panel).any() {
            let centre = sin_cos_of_turn(middle - half_width + half * (2.0 * panel + 1.0));
            let mut part = half.splat(0.0);
            for (&(sin, cos), &(_, weight)) in offsets.iter().zip(rule) {
                for sin in [sin, -sin] {
                    let node = add_angles(centre, (sin, cos));
                    let height = self.with_equal_errors(node, at_origin) * weight;
                    part = height.fma(self.inverse_stretch(node), part);
                }
            }
            sum = sum + part.only(panels.above(panel), 0.0);
            panel += 1.0;
        }
        sum * half / self.norm
    }

    /// exp(−½χ² sin²θ) Φ(χ cos θ), given exp(−χ²/2).
    #[inline(always)]
    fn with_equal_errors(&self, (sin, cos): (T, T), at_origin: T) -> T {
        let (whole, peak) = (gaussian(self.chi * sin), self.chi * cos);
        // For a strong signal Φ is one to the last digit.
        if !peak.below(REACH + 0.2).any() {
            return whole;
        }
        let tail = (at_origin * normal_tail_ratio(peak)).only(peak.below(REACH + 0.2), 0.0);
        (whole - tail).when(peak.above(0.0), tail)
    }
}
