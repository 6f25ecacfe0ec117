use std::f64::consts::FRAC_1_SQRT_2;
use std::fmt;

use crate::math::normal;

/// The probability that an interval is meant to hold, from 50 % to 5σ.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Level {
    sigmas: f64,
    /// One minus the probability, kept apart because that difference would lose its digits.
    outside: f64,
}

impl Level {
    /// 99 %, the usual level of a detection.
    pub(crate) const DETECTION: Self = Self { sigmas: 2.575_829_303_548_900_4, outside: 0.01 };

    /// The level of ±`sigmas` standard deviations of a Gaussian, if that is from 50 % to 5σ.
    pub fn from_sigmas(sigmas: f64) -> Option<Self> {
        Self::sigma(sigmas).in_range()
    }

    /// The level of a probability such as 0.95, if that is from 50 % to 5σ.
    pub fn from_probability(probability: f64) -> Option<Self> {
        Self::leaving(1.0 - probability)
    }

    /// The level that leaves out the probability `outside`, if that is from 50 % to 5σ.
    pub(crate) fn leaving(outside: f64) -> Option<Self> {
        let sigmas =
            (0.0 < outside && outside < 1.0).then(|| normal::upper_quantile(0.5 * outside))?;
        Self { sigmas, outside }.in_range()
    }

    /// The probability, as a fraction.
    pub fn probability(self) -> f64 {
        1.0 - self.outside
    }

    /// The probability without the rounding of 1 − x: 0.95, not 0.9500000000000001.
    pub(crate) fn as_typed(self) -> f64 {
        (self.probability() * 1e15).round() / 1e15
    }

    /// For levels that the program itself chooses.
    pub(crate) fn sigma(sigmas: f64) -> Self {
        Self { sigmas, outside: libm::erfc(sigmas * FRAC_1_SQRT_2) }
    }

    pub(crate) fn sigmas(self) -> f64 {
        self.sigmas
    }

    pub(crate) fn outside(self) -> f64 {
        self.outside
    }

    /// The slack admits the limits when they are written in the other form, with a few digits.
    fn in_range(self) -> Option<Self> {
        (self.outside <= 0.5 + 1e-9 && self.sigmas <= 5.0 + 1e-4).then_some(self)
    }
}

/// 1σ.
impl Default for Level {
    fn default() -> Self {
        Self::sigma(1.0)
    }
}

/// As a percentage, with enough digits to tell it from 100: "68.3 %", "95 %", "99.99994 %".
impl fmt::Display for Level {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let percent = 100.0 * self.probability();
        let needed = (-(100.0 * self.outside).log10()).ceil().max(1.0) as usize;
        let is_exact = |places: &usize| {
            let scaled = percent * 10_f64.powi(*places as i32);
            (scaled - scaled.round()).abs() < 1e-6
        };
        let places = (0..=needed + 1).find(is_exact).unwrap_or(needed);
        write!(f, "{percent:.places$} %")
    }
}
