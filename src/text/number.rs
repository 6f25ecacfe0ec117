//! Numbers as people type them.

use crate::key::Key;
use crate::unit::Scale;
use crate::{Error, Level};

/// Longer text is no number that anyone means, and is refused unread.
const MAX_CHARACTERS: usize = 400;

/// A plain number: "2,5", "−3", "+4", "1E-2", "1.0D-2", " 3 ", "72 255", "1,234.5", "2×10^-3".
/// A lone comma is a decimal comma. The error continues a sentence that starts with the input's name.
pub(crate) fn parse(text: &str) -> Result<f64, String> {
    if text.len() > MAX_CHARACTERS {
        return Err(format!("is longer than {MAX_CHARACTERS} characters"));
    }
    let plain = normalize(text);
    if plain.is_empty() {
        return Err("is empty".into());
    }
    let scientific = with_exponent_letter(&plain);
    let (mantissa, exponent) =
        scientific.split_at(scientific.find('e').unwrap_or(scientific.len()));
    match without_grouping(mantissa).and_then(|digits| (digits + exponent).parse::<f64>().ok()) {
        Some(value) if value.is_finite() => Ok(value),
        None if !plain.ends_with('∞') => Err(format!("is not a number: {}", quoted(text))),
        _ => Err(format!("must be a finite number, not {}", quoted(text))),
    }
}

/// The value of an input. A written unit is honoured where it fits: "4.2 %", "30°", "0.5 rad".
pub(crate) fn parse_input(key: Key, text: &str, unit: Scale) -> Result<f64, Error> {
    let text = text.trim();
    let number = |text: &str| parse(text).map_err(|cause| Error::at(key, cause));
    let without = |suffixes: &[&str]| strip_unit(text, suffixes);
    if let Some(percent) = without(&["%", "％", "percent"]) {
        return match key {
            _ if key.takes_unit() && unit == Scale::Percent => number(percent),
            _ if key.takes_unit() && unit == Scale::Flux => {
                Err(Error::at(key, "cannot be given in percent when the unit is flux"))
            }
            _ if key.takes_unit() => Ok(number(percent)? / 100.0),
            Key::Modulation | Key::Correlation | Key::Efficiency | Key::SigmaEfficiency => {
                Ok(number(percent)? / 100.0)
            }
            _ => Err(Error::at(key, "cannot be given in percent")),
        };
    }
    match key {
        _ if key.is_angle() => match without(&["rad", "radians"]) {
            Some(radians) => Ok(number(radians)?.to_degrees()),
            None => number(without(&["°", "º", "˚", "deg", "degrees"]).unwrap_or(text)),
        },
        // Nobody counts photons to three decimals, so "72,255" is a whole number here.
        Key::Counts | Key::Background | Key::Trials | Key::Repeats if is_grouped(text, ',') => {
            number(&text.replace(',', ""))
        }
        _ => number(text),
    }
}

/// A level: "1sigma", "2.5 σ", "0.95", "95%" or "95".
pub(crate) fn parse_level(text: &str) -> Result<Level, Error> {
    let text = text.trim();
    let fail = |cause: &str| Error::at(Key::Level, cause);
    let number = |digits: &str| {
        let unknown = || format!("must look like 1sigma, 0.95 or 95%, not {}", quoted(text));
        parse(digits).map_err(|cause| fail(&if text.is_empty() { cause } else { unknown() }))
    };
    let level = if let Some(sigmas) = strip_unit(text, &["sigma", "sigmas", "sig", "σ"]) {
        Level::from_sigmas(number(sigmas.trim_end_matches('-'))?)
    } else if let Some(percent) = strip_unit(text, &["%", "percent"]) {
        Level::from_probability(number(percent)? / 100.0)
    } else {
        match number(text)? {
            bare if (1.0..=5.0).contains(&bare) => {
                return Err(fail(&format!("needs a unit: for {bare} sigmas, write {bare}sigma")));
            }
            bare => Level::from_probability(if bare > 1.0 { bare / 100.0 } else { bare }),
        }
    };
    level.ok_or_else(|| fail("must lie between 50% and 5sigma"))
}

/// The shortest text that reads back as the same number.
pub(crate) fn exact(value: f64) -> String {
    if value == 0.0 || (1e-5..1e16).contains(&value.abs()) {
        format!("{}", value + 0.0)
    } else {
        format!("{value:e}")
    }
}

/// Without the rounding noise of arithmetic: 0.015, not 0.015000000000000001.
pub(crate) fn tidy(value: f64) -> String {
    exact(tidied(value))
}

/// The number that [`tidy`] writes.
pub(crate) fn tidied(value: f64) -> f64 {
    format!("{value:.14e}").parse().unwrap_or(value)
}

/// The user's text for a message: quoted, on one line, and cut if long.
pub(crate) fn quoted(text: &str) -> String {
    let mut visible = text.trim().chars().map(|c| if c.is_control() { ' ' } else { c });
    let start: String = visible.by_ref().take(30).collect();
    format!("“{start}{}”", if visible.next().is_some() { "…" } else { "" })
}

fn strip_unit<'a>(text: &'a str, suffixes: &[&str]) -> Option<&'a str> {
    suffixes.iter().find_map(|suffix| {
        let (number, unit) = text.split_at_checked(text.len().checked_sub(suffix.len())?)?;
        (unit.eq_ignore_ascii_case(suffix) && !number.is_empty()).then_some(number)
    })
}

/// Lower case, with ASCII for the dashes, spaces and digits that word processors put in.
fn normalize(text: &str) -> String {
    let plain = |c: char| match c {
        '−' | '–' | '‒' | '‐' | '‑' => Some('-'),
        '\u{200b}' | '\u{feff}' | '\u{200e}' | '\u{200f}' => None,
        '’' => Some('\''),
        '！'..='～' => char::from_u32(c as u32 - 0xfee0),
        _ if c.is_whitespace() => Some(' '),
        _ => Some(c.to_ascii_lowercase()),
    };
    text.chars().filter_map(plain).collect::<String>().trim().to_owned()
}

/// Turns "2 × 10^3" and Fortran's "2d3" into "2e3".
fn with_exponent_letter(text: &str) -> String {
    let times = text.split_once("10^").and_then(|(before, power)| {
        Some((before.trim_end().strip_suffix(['×', 'x', '*', '·'])?, power))
    });
    match times.or_else(|| text.split_once('d')) {
        Some((mantissa, power)) => format!("{}e{power}", mantissa.trim_end()),
        None => text.to_owned(),
    }
}

/// Whether `mark` parts the digits into thousands.
fn is_grouped(whole: &str, mark: char) -> bool {
    let is_digits = |group: &str| group.bytes().all(|byte| byte.is_ascii_digit());
    let Some((first, rest)) = whole.trim_start_matches(['+', '-']).split_once(mark) else {
        return false;
    };
    (1..=3).contains(&first.len())
        && is_digits(first)
        && !first.starts_with('0')
        && rest.split(mark).all(|group| group.len() == 3 && is_digits(group))
}

/// The digits with a decimal point and no marks for thousands, unless those are misplaced.
fn without_grouping(mantissa: &str) -> Option<String> {
    let mantissa = mantissa.replacen("- ", "-", 1).replacen("+ ", "+", 1);
    let is_decimal = |&at: &usize| !mantissa[..at].contains(&mantissa[at..=at]);
    let (whole, decimals) = match mantissa.rfind(['.', ',']).filter(is_decimal) {
        Some(at) => (&mantissa[..at], &mantissa[at + 1..]),
        None => (&mantissa[..], ""),
    };
    let whole = match whole.chars().find(|c| ",. '_".contains(*c)) {
        Some(mark) => is_grouped(whole, mark).then(|| whole.replace(mark, ""))?,
        None => whole.to_owned(),
    };
    Some(if decimals.is_empty() { whole } else { format!("{whole}.{decimals}") })
}
