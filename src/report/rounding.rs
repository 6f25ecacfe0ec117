//! Rounding as a journal would: two significant digits of the error, and the value to match.

use crate::engine::Constancy;
use crate::engine::results::{Field, Value};
use crate::unit::{AngleRange, Quantity};
use crate::{Analysis, Interval};

/// The decimal place to which numbers are rounded; negative for tens, hundreds and so on.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Places(pub(crate) i32);

impl Places {
    /// The place of the last of `digits` significant digits of `value`, after rounding.
    pub(crate) fn of(value: f64, digits: usize) -> Self {
        let text = format!("{value:.*e}", digits - 1);
        let exponent = text.rsplit('e').next().and_then(|power| power.parse().ok()).unwrap_or(0);
        Self(digits as i32 - 1 - exponent)
    }

    pub(crate) fn round(self, value: f64) -> f64 {
        let factor = 10_f64.powi(self.0.abs());
        let rounded = if self.0 >= 0 {
            (value * factor).round() / factor
        } else {
            (value / factor).round() * factor
        };
        rounded + 0.0
    }

    /// With an ASCII minus, so that the text can be pasted into a program.
    pub(crate) fn text(self, value: f64) -> String {
        let rounded = self.round(value);
        if rounded != 0.0 && !(1e-9..1e12).contains(&rounded.abs()) {
            let digits = (self.0 + 15 - Self::of(rounded, 15).0).clamp(1, 16);
            return format!("{rounded:.*e}", digits as usize - 1);
        }
        let places = if rounded == 0.0 && self.0 > 9 { 0 } else { self.0.max(0) };
        format!("{rounded:.*}", places as usize)
    }

    /// An end of an interval: one that is exactly zero is a wall, and has no decimals.
    pub(crate) fn end(self, value: f64) -> String {
        if value == 0.0 { "0".into() } else { self.text(value) }
    }
}

pub(crate) fn significant(value: f64, digits: usize) -> String {
    if value == 0.0 { "0".into() } else { Places::of(value, digits).text(value) }
}

/// With commas between the thousands, if it is written as a whole number.
pub(crate) fn counted(number: impl ToString) -> String {
    let mut text = number.to_string();
    if text.bytes().all(|byte| byte.is_ascii_digit()) {
        for at in (1..text.len().saturating_sub(2)).rev().step_by(3) {
            text.insert(at, ',');
        }
    }
    text
}

/// A value with its interval, rounded.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Quote {
    pub(crate) value: String,
    pub(crate) spread: Spread,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Spread {
    Symmetric(String),
    Asymmetric {
        plus: String,
        minus: String,
    },
    /// An arc that misses its value: both ends lie on one side. Each has its sign.
    Beside {
        upper: String,
        lower: String,
    },
    /// The ends themselves, where errors would mislead.
    Ends {
        lower: String,
        upper: String,
    },
}

impl Spread {
    fn around(places: Places, offsets: Interval) -> Self {
        let (plus, minus) = (places.text(offsets.upper), places.text(-offsets.lower));
        let signed = |offset: f64| match places.text(offset) {
            negative if negative.starts_with('-') => negative,
            positive => format!("+{positive}"),
        };
        match () {
            () if plus.starts_with('-') || minus.starts_with('-') => {
                Self::Beside { upper: signed(offsets.upper), lower: signed(offsets.lower) }
            }
            () if plus == minus => Self::Symmetric(plus),
            () => Self::Asymmetric { plus, minus },
        }
    }
}

impl Quote {
    /// The estimate of the degree, with its credible interval.
    pub(crate) fn degree(analysis: &Analysis) -> Self {
        Self::of(analysis.estimate(), analysis.credible())
    }

    /// Any estimate, with any interval.
    pub(crate) fn of(estimate: f64, interval: Interval) -> Self {
        let places = places_of(estimate, interval);
        let offsets = interval.map(|end| end - estimate);
        let is_visible = |offset: f64| places.round(offset) != 0.0;
        if has_errors(estimate, interval) && is_visible(offsets.lower) && is_visible(offsets.upper)
        {
            return Self { value: places.end(estimate), spread: Spread::around(places, offsets) };
        }
        Self::with_ends(estimate, interval, places)
    }

    pub(super) fn with_ends(estimate: f64, interval: Interval, places: Places) -> Self {
        let [value, lower, upper] =
            [estimate, interval.lower, interval.upper].map(|value| places.end(value));
        Self { value, spread: Spread::Ends { lower, upper } }
    }

    /// The angle, with its credible arc.
    pub(crate) fn angle(analysis: &Analysis) -> Option<Self> {
        Some(Self::of_arc(analysis.angle()?, analysis.arc, analysis.angle_range))
    }

    /// Any angle, with an arc that is counted from it. The ends of an arc are printed as offsets,
    /// since they cannot be read where they lie on both sides of the fold at 180°.
    pub(crate) fn of_arc(angle: f64, arc: Interval, range: AngleRange) -> Self {
        let places = arc_places(0.5 * arc.width());
        Self { value: direction(range, places, angle), spread: Spread::around(places, arc) }
    }

    /// An arc without its angle: "± 10°" or "+24°/−26°".
    #[cfg(any(test, feature = "app"))]
    pub(crate) fn offsets(arc: Interval) -> String {
        let places = arc_places(0.5 * arc.width());
        match Spread::around(places, arc) {
            Spread::Symmetric(error) => format!("± {error}°"),
            spread => {
                Self { value: String::new(), spread }.text("").trim().replace('/', "°/") + "°"
            }
        }
    }

    /// As plain text. `unit` follows a number, and includes any space.
    pub(crate) fn text(&self, unit: &str) -> String {
        let value = &self.value;
        let (inner, outer) = if unit == "°" { (unit, "") } else { ("", unit) };
        match &self.spread {
            Spread::Symmetric(error) => format!("{value}{inner} ± {error}{unit}"),
            Spread::Asymmetric { plus, minus } => format!("{value}{inner} +{plus}/−{minus}{outer}"),
            Spread::Beside { upper, lower } => {
                format!("{value}{inner} {}{outer}", format!("{upper}/{lower}").replace('-', "−"))
            }
            Spread::Ends { lower, upper } => {
                format!("{value}{unit} ({lower}{inner} to {upper}{unit})")
            }
        }
    }

    /// As LaTeX mathematics, without a unit or dollar signs.
    pub(crate) fn latex(&self) -> String {
        let number = latex_number;
        let value = number(&self.value);
        match &self.spread {
            Spread::Symmetric(error) => format!(r"{value} \pm {}", number(error)),
            Spread::Asymmetric { plus, minus } => {
                format!("{value}^{{+{}}}_{{-{}}}", number(plus), number(minus))
            }
            Spread::Beside { upper, lower } => {
                format!("{value}^{{{}}}_{{{}}}", number(upper), number(lower))
            }
            Spread::Ends { lower, upper } => {
                format!(r"{value}\;[{}, {}]", number(lower), number(upper))
            }
        }
    }
}

/// A rounded number as LaTeX mathematics: "1.2e-20" gets its power of ten.
pub(crate) fn latex_number(text: &str) -> String {
    match text.split_once('e') {
        Some((mantissa, power)) => format!(r"{{{mantissa}\times10^{{{power}}}}}"),
        None => text.to_owned(),
    }
}

fn has_errors(estimate: f64, interval: Interval) -> bool {
    interval.lower < estimate && estimate < interval.upper
}

pub(crate) fn degree_places(analysis: &Analysis) -> Places {
    places_of(analysis.estimate(), analysis.credible())
}

/// Two digits of the smaller error, but no more than three of the larger.
pub(crate) fn places_of(estimate: f64, interval: Interval) -> Places {
    if !has_errors(estimate, interval) {
        return Places::of(interval.width().max(1e-12 * interval.upper), 2);
    }
    let (plus, minus) = (interval.upper - estimate, estimate - interval.lower);
    Places::of(plus.min(minus), 2).min(Places::of(plus.max(minus), 3))
}

pub(crate) fn angle_places(analysis: &Analysis) -> Places {
    arc_places(analysis.angle_half_width())
}

/// Two digits of the half-width, or of the gap where the arc is almost the whole circle.
pub(crate) fn arc_places(half_width: f64) -> Places {
    Places::of(half_width, 2).max(Places::of(90.0 - half_width, 1))
}

/// Folded after rounding, so that 179.96° is not shown as 180.0°.
fn direction(range: AngleRange, places: Places, angle: f64) -> String {
    places.text(range.fold(places.round(angle)))
}

/// A p-value, also one that is too small for a floating-point number.
pub(crate) fn rounded_p_value(p_value: f64) -> String {
    match p_value {
        large if large >= 1e-3 => significant(large, 2),
        small if small >= 1e-300 => format!("{small:.1e}"),
        _ => "< 1e-300".into(),
    }
}

/// "χ² = 9.13 for 13 degrees of freedom, p-value 0.77"
pub(crate) fn test(test: Constancy) -> String {
    let (chi_squared, dof) = (Places(2).text(test.chi_squared), test.degrees_of_freedom);
    let noun = if dof == 1 { "degree" } else { "degrees" };
    format!(
        "χ² = {chi_squared} for {} {noun} of freedom, p-value {}",
        counted(dof),
        rounded_p_value(test.p_value)
    )
}

/// A p-value as LaTeX mathematics.
pub(crate) fn latex_p_value(p_value: f64) -> String {
    let text = rounded_p_value(p_value);
    text.strip_prefix("< ")
        .map_or_else(|| latex_number(&text), |it| format!("<{}", latex_number(it)))
}

/// Any result for a list, one digit finer than the quote and without its unit.
pub(crate) fn listed(field: Field, analysis: &Analysis) -> Option<String> {
    let finer = |places: Places| Places(places.0 + 1);
    let value = match field.value(analysis) {
        Value::Number(value) => value,
        Value::Undefined => return None,
        Value::Flag(flag) => return Some(if flag { "yes" } else { "no" }.into()),
        _ if field == Field::Estimator => return Some(analysis.estimator().label().into()),
        text => return Some(text.to_string()),
    };
    Some(match field.quantity() {
        _ if field == Field::PValue => rounded_p_value(value),
        _ if field == Field::Level => analysis.level.to_string(),
        _ if field == Field::DetectionLevel => analysis.detection_level.to_string(),
        Quantity::Degree => finer(degree_places(analysis)).end(value),
        Quantity::Direction => {
            direction(analysis.angle_range, finer(angle_places(analysis)), value)
        }
        Quantity::HalfWidth => finer(angle_places(analysis)).text(value),
        _ => Places(2).text(value),
    })
}
