//! The shortest arc of the angle.
//!
//! The axes of the error ellipse cut the plane into quadrants. The middle of the shortest arc lies
//! in the measurement's own: any other arc gains mass when it is mirrored towards the measurement.
//! That this quadrant holds only one locally shortest arc is not proved, but tested against tables.

use std::f64::consts::{FRAC_PI_2, PI};

use super::newton::{LAST_STEP, MAX_STEPS, lack, log_ratio};
use crate::distribution::whitened::{AngleAt, Whitened};
use crate::inference::Level;
use crate::math::elementary::{atan2, sin_cos_of_turn};
use crate::math::simd::{Mask, Real};

/// A weaker signal has too little say in which quadrant the arc lies.
const MIN_CHI: f64 = 1e-4;
/// How often the mass of an arc may be integrated afresh.
const MAX_INTEGRALS: usize = 4;
/// While the ends move less than this many standard deviations, the mass follows them to 10⁻¹².
const SHORT_WAY: f64 = 0.02;

/// The ends, in radians of the q–u plane from the measured direction.
#[inline(always)]
pub(super) fn shortest<T: Real>(of: &Whitened<T>, level: Level) -> [T; 2] {
    let speed = of.angular_speed();
    let quadrant = quadrant_start(of);
    let middle = (of.shear / (of.chi.squared() + of.shear.abs() * 2.0 + 2.0)).max(quadrant);
    let (middle, half_width) = (middle.min(quadrant + FRAC_PI_2), rough_half_width(of.chi, level));
    let (mut lower, mut upper) = (middle - half_width, middle + half_width);
    let mut longest_slide = (of.chi + 2.0).recip();
    let mut is_open = of.chi.above(MIN_CHI);
    let mut is_found = is_open & !is_open;
    for _ in 0..MAX_INTEGRALS {
        if !is_open.any() {
            break;
        }
        let mut mass = of.angle_mass((lower + upper) * 0.5, (upper - lower) * 0.5, is_open);
        let (mut low, mut high) = (of.angle_at(lower), of.angle_at(upper));
        let (mut is_moving, mut way) = (is_open, speed.splat(0.0));
        for _ in 0..MAX_STEPS {
            // Widening gives the right mass. Sliding keeps the mass, and evens out the densities.
            let both = low.pdf + high.pdf;
            let room = ((lower - upper) * 0.5 + PI).min((upper - lower) * 0.5) * 0.6;
            let widening = (lack(-mass + 1.0, level.outside()) / both).within(room);
            let imbalance =
                (low.log_slope + high.log_slope).fma(widening, log_ratio(high.height, low.height));
            let stiffness = (low.log_slope * high.pdf - high.log_slope * low.pdf) / both * 2.0;
            let wanted = imbalance / stiffness.at_least(1e-30);
            let back = quadrant - (lower + upper) * 0.5;
            let slide = wanted.within(longest_slide).max(back).min(back + FRAC_PI_2);
            let share = slide * 2.0 / both;
            let lower_step = (share * high.pdf - widening).only(is_moving, 0.0);
            let upper_step = (share * low.pdf + widening).only(is_moving, 0.0);
            (lower, upper) = (lower + lower_step, upper + upper_step);

            // A soft minimum magnifies every error of the mass and of the densities.
            let is_firm = (of.chi.at_most(1.0) * 0.01 + 1e-4).lt(stiffness);
            let step = (wanted.abs() + widening.abs()) * speed;
            way = (lower_step.abs() + upper_step.abs()).fma(speed, way);
            let has_ended = is_moving & step.below(LAST_STEP) & way.below(SHORT_WAY);
            (is_found, is_open) = (is_found | (has_ended & is_firm), is_open & !has_ended);
            let needs_integral = step.below(5.0 * SHORT_WAY) & !way.below(SHORT_WAY);
            longest_slide = (longest_slide * 0.9).when(is_moving, longest_slide);
            is_moving = is_moving & !has_ended & !needs_integral;
            if !is_moving.any() {
                break;
            }
            let (next_low, next_high) = (of.angle_at(lower), of.angle_at(upper));
            mass = mass + between(high, next_high, upper_step) - between(low, next_low, lower_step);
            (low, high) = (next_low, next_high);
        }
    }
    // A measurement on an axis can have two shortest arcs, each the mirror image of the other.
    let is_found = is_found & (of.shear.abs().above(1e-5) | (lower + upper).abs().below(1e-3));
    [in_plane(of, lower).only(is_found, f64::NAN), in_plane(of, upper).only(is_found, f64::NAN)]
}

/// The θ of the axis that lies next to the measurement, clockwise.
#[inline(always)]
fn quadrant_start<T: Real>(of: &Whitened<T>) -> T {
    let excess = -of.shear.fma(of.shear, of.across.squared()) + 1.0;
    // The tiny term gives a circle axes too.
    let major = atan2(of.shear * 2.0, excess + 1e-100) * 0.5;
    (major - FRAC_PI_2).when(major.above(0.0), major)
}

/// That of equal errors, roughly. It joins the uniform distribution of χ = 0 to the Gaussian.
#[inline(always)]
fn rough_half_width<T: Real>(chi: T, level: Level) -> T {
    let uniform = PI * level.probability();
    let signal = chi * chi.squared() / (chi.squared() + 0.3);
    (signal * (uniform / level.sigmas())).norm(chi.splat(1.0)).recip() * uniform
}

/// The mass between two points that lie `step` apart, from a cubic through both.
#[inline(always)]
fn between<T: Real>(from: AngleAt<T>, to: AngleAt<T>, step: T) -> T {
    (from.slope - to.slope).fma(step * (1.0 / 6.0), from.pdf + to.pdf) * step * 0.5
}

/// The angle in the q–u plane that belongs to θ. Whole turns are kept.
#[inline(always)]
fn in_plane<T: Real>(of: &Whitened<T>, theta: T) -> T {
    let (sin, cos) = sin_cos_of_turn(theta);
    let (along, across) = of.unwhitened((sin, cos));
    theta + atan2(cos * across - sin * along, cos * along + sin * across)
}
