//! Units as tables state them.

use super::values;
use crate::text::number;
use crate::unit::Scale;

#[derive(Clone, Debug, PartialEq)]
pub(crate) enum StatedUnit {
    /// Of a degree of polarization: the size of the unit, as a fraction.
    Ratio(f64),
    /// Of an angle: the size of the unit, in degrees.
    Angle(f64),
    /// Anything else, such as a unit of intensity.
    Other(String),
}

const INTENSITIES: [&str; 19] = [
    "mw", "uw", "µw", "μw", "nw", "jy", "njy", "uk", "μk", "mjy", "ujy", "µjy", "μjy", "mk", "adu",
    "counts", "ct", "cts", "pw",
];

impl StatedUnit {
    pub(crate) const PERCENT: Self = Self::Ratio(0.01);
    pub(crate) const FRACTION: Self = Self::Ratio(1.0);

    /// A unit that cannot be mistaken for another word, such as a band's name.
    pub(crate) fn known(text: &str) -> Option<Self> {
        let bare = bare(text);
        let lower = bare.to_lowercase();
        Some(match lower.strip_prefix("in ").unwrap_or(&lower) {
            "%" | "pct" | "perc" | "percent" | "per cent" | "percentage" => Self::PERCENT,
            "frac" | "fraction" | "fractional" => Self::FRACTION,
            "‰" | "permille" | "permil" | "per mille" | "per mil" => Self::Ratio(1e-3),
            "ppm" | "parts per million" => Self::Ratio(1e-6),
            "°" | "º" | "^circ" | "circ" | "deg" | "degr" | "degs" | "degree" | "degrees" => {
                Self::Angle(1.0)
            }
            "rad" | "radian" | "radians" => Self::Angle(1_f64.to_degrees()),
            "arcmin" => Self::Angle(1.0 / 60.0),
            "arcsec" => Self::Angle(1.0 / 3600.0),
            "mag" => Self::Other("mag".into()),
            other => {
                let first = other.split(['/', ' ', '.']).next()?;
                return INTENSITIES.contains(&first).then_some(Self::Other(bare));
            }
        })
    }

    /// The content of a cell that is known to hold a unit.
    pub(crate) fn declared(text: &str) -> Option<Self> {
        let bare = bare(text);
        if values::is_missing(&bare) {
            return None;
        }
        let scaled = || Self::scaled(&bare).or(scale(text).map(Self::Ratio));
        let stated = Self::known(text).or_else(scaled).or_else(|| Self::of_factor(text));
        stated.or(Some(Self::Other(bare)))
    }

    /// The unit of numbers that are headed `×10^4`.
    pub(crate) fn of_factor(text: &str) -> Option<Self> {
        multiplied(bare(text).replace("times", "×").strip_prefix(['×', 'x', '*'])?).map(Self::Ratio)
    }

    /// A unit with a power of ten, where any other number may mean something else: `10^-2 %`.
    pub(super) fn with_power(text: &str) -> Option<Self> {
        let text = bare(text);
        let text = text.strip_prefix("in ").unwrap_or(&text);
        let text = text.strip_prefix("units of ").unwrap_or(text);
        let (factor, _) = split_factor(text).unwrap_or((text, ""));
        // No degree is in units of 10^4, so that is the factor which the numbers were multiplied by.
        let raised = || multiplied(text).filter(|_| lowered(text).starts_with("10^"));
        let alone = || scale(text).filter(|_| is_power(text)).or_else(raised).map(Self::Ratio);
        Self::scaled(text).filter(|_| scale(factor).is_some_and(is_decade)).or_else(alone)
    }

    /// The unit at the end of a description, where nobody would guess it: `Angle in radians`.
    pub(crate) fn described(description: &str) -> Option<Self> {
        // The CDS ends with the number of a note: (1), (G2).
        let is_note =
            |end: &str| end.len() < 5 && end.ends_with(')') && end.contains(char::is_numeric);
        let noted = description.rsplit_once('(').filter(|(_, end)| is_note(end));
        let text = noted.map_or(description, |(text, _)| text).trim_end_matches(['.', ' ']);
        let after = |mark: &str| Some(text.rsplit_once(mark)?.1);
        // In brackets, a number may be a range or a precision.
        let in_brackets = ["(", "["].into_iter().filter_map(after).filter_map(Self::known);
        let named = [" in ", "(in "].into_iter().filter_map(after);
        let named = named.filter_map(|end| Self::known(end).or_else(|| Self::with_power(end)));
        let is_rare = |unit: &Self| match unit {
            Self::Ratio(_) => unit.scale().is_none(),
            Self::Angle(size) => *size != 1.0,
            Self::Other(_) => false,
        };
        named.chain(in_brackets).find(is_rare)
    }

    /// A multiple of a known unit: `0.1 deg`, `10-2%`.
    fn scaled(text: &str) -> Option<Self> {
        let (factor, unit) = split_factor(text)?;
        let factor =
            scale(factor).or(factor.parse().ok()).filter(|factor| (1e-9..=1e9).contains(factor))?;
        match Self::known(unit)? {
            Self::Ratio(size) => Some(Self::Ratio(number::tidied(factor * size))),
            Self::Angle(size) => Some(Self::Angle(factor * size)),
            Self::Other(_) => None,
        }
    }

    pub(crate) fn is_intensity(&self) -> bool {
        let Self::Other(text) = self else { return false };
        let is_known =
            |part: &str| part == "K" || INTENSITIES.contains(&part.to_lowercase().as_str());
        !self.is_logarithmic() && text.split(['/', ' ', '.']).any(is_known)
    }

    pub(crate) fn is_logarithmic(&self) -> bool {
        matches!(self, Self::Other(text) if text.starts_with("log") || text == "mag")
    }

    pub(crate) fn ratio(&self) -> Option<f64> {
        if let Self::Ratio(size) = self { Some(*size) } else { None }
    }

    pub(crate) fn scale(&self) -> Option<Scale> {
        let scales = [(Self::PERCENT, Scale::Percent), (Self::FRACTION, Scale::Fraction)];
        scales.into_iter().find(|(unit, _)| unit == self).map(|(_, scale)| scale)
    }
}

fn split_factor(text: &str) -> Option<(&str, &str)> {
    text.rsplit_once(' ').or_else(|| Some((text.strip_suffix('%')?, "%")))
}

/// The CDS writes a scale as 10-2, astropy as 0.01 or 1e-02, and people as ×10^-2.
fn scale(text: &str) -> Option<f64> {
    let plain = lowered(&bare(text)).replace("times", "").replace(['x', '×', '^', '*', ' '], "");
    // A smaller one is a band of energies, such as 10-20.
    plain.replace("10-", "1e-").parse().ok().filter(|scale| (1e-9..=1.0).contains(scale))
}

/// Whether this is a scale written as a power of ten.
pub(crate) fn is_power(text: &str) -> bool {
    lowered(text).contains('-') && scale(text).is_some_and(is_decade)
}

fn is_decade(value: f64) -> bool {
    (value.log10() - value.log10().round()).abs() < 1e-9
}

/// The size of the unit of a ratio that was multiplied by `factor`, such as `10^4` or `1000`. A factor below
/// one is the unit itself.
pub(super) fn multiplied(factor: &str) -> Option<f64> {
    let plain = lowered(&bare(factor)).replace("**", "^").replace("10^", "1e");
    let factor: f64 = plain.trim_end_matches('^').parse().ok()?;
    let size = number::tidied(factor.min(1.0 / factor));
    (is_decade(factor) && (1e-9..=0.01).contains(&size)).then_some(size)
}

/// With `^-4` for `⁻⁴`, and a plain minus.
pub(super) fn lowered(text: &str) -> String {
    const RAISED: &str = "⁰¹²³⁴⁵⁶⁷⁸⁹⁻";
    let (mut plain, mut was_raised) = (String::new(), false);
    for letter in text.chars() {
        let low = RAISED.chars().zip("0123456789-".chars()).find(|(high, _)| *high == letter);
        if low.is_some() && !was_raised {
            plain.push('^');
        }
        was_raised = low.is_some();
        plain.push(low.map_or(letter, |(_, low)| low));
    }
    plain.replace('−', "-")
}

/// Without brackets and TeX.
fn bare(text: &str) -> String {
    text.replace(['(', ')', '[', ']', '{', '}', '$', '\\'], "").trim().to_owned()
}

pub(crate) fn is_bracketed(text: &str) -> bool {
    text.starts_with(['(', '[']) && text.ends_with([')', ']'])
}
