//! Values as tables spell them: missing, with a sign for the unit, or with their error.

pub(crate) use crate::text::pair::MARKS as ERROR_MARKS;
use crate::text::{number, pair};

/// The usual spellings of "missing", in lower case.
const MISSING: [&str; 13] = [
    "na", "n/a", "n.a.", "nan", "-nan", "null", "none", "nodata", "\\nodata", "indef", "masked",
    "missing", "#n/a",
];

const UNIT_SIGNS: [char; 2] = ['%', '°'];

pub(crate) fn is_missing(cell: &str) -> bool {
    let cell = cell.trim();
    cell.chars().all(|c| "-–—−.…?*".contains(c))
        || MISSING.iter().any(|word| cell.eq_ignore_ascii_case(word))
}

/// The number in a cell, if it holds a finite one, without its error or any sign for its unit.
pub(crate) fn value(cell: &str) -> Option<f64> {
    plain_value(cell).or_else(|| plain_value(&with_error(cell)?[0]))
}

/// A number that may have a sign for its unit.
pub(crate) fn plain_value(cell: &str) -> Option<f64> {
    bare_value(cell.trim().trim_end_matches(UNIT_SIGNS))
}

/// A number and nothing else.
pub(crate) fn bare_value(cell: &str) -> Option<f64> {
    let digits = cell.trim();
    // Spares names and empty cells the slow search for other spellings.
    if digits.chars().next().is_none_or(char::is_alphabetic) {
        return None;
    }
    digits
        .parse()
        .ok()
        .filter(|value: &f64| value.is_finite())
        .or_else(|| number::parse(digits).ok())
}

/// The two parts of `3.0 ± 1.0`, each with the sign for a unit that either has.
pub(crate) fn with_error(text: &str) -> Option<[String; 2]> {
    pair::split(text).filter(|parts| parts.iter().all(|part| plain_value(part).is_some()))
}

pub(crate) fn is_number(cell: &str) -> bool {
    value(cell).is_some()
}

/// Whether the cells number the columns, as journals do beneath the names: `(1) (2)` or `1 2 3`.
pub(crate) fn counts_columns(cells: &[String]) -> bool {
    let filled = || cells.iter().map(|cell| cell.trim()).filter(|cell| !cell.is_empty());
    let is_bracketed = |cell: &str| {
        let inside = cell.strip_prefix(['(', '[']).and_then(|rest| rest.strip_suffix([')', ']']));
        inside.is_some_and(|number| number.parse::<u16>().is_ok())
    };
    let counts_from =
        |first: u32| filled().zip(first..).all(|(cell, count)| cell.parse() == Ok(count));
    match filled().count() {
        0 | 1 => false,
        count => {
            filled().all(is_bracketed) || count > 2 && counts_from(1) || count > 3 && counts_from(0)
        }
    }
}

/// Half of the last printed digit: how far rounding may have moved the value.
pub(crate) fn rounding(cell: &str) -> f64 {
    let parts = with_error(cell);
    let cell = parts.as_ref().map_or(cell, |[value, _]| value);
    let (digits, exponent) = cell.trim().split_once(['e', 'E']).unwrap_or((cell, "0"));
    let decimals = digits.split_once(['.', ',']).map_or("", |(_, decimals)| decimals);
    let decimals = decimals.bytes().take_while(u8::is_ascii_digit).count();
    0.5 * 10_f64.powf(exponent.parse().unwrap_or(0.0) - decimals as f64)
}

/// The mark in a number such as 1,234 or 12.345, where it may set off thousands or decimals.
pub(crate) fn doubtful_mark(cell: &str) -> Option<char> {
    let digits = cell.trim().trim_start_matches(['+', '-', '−']);
    let (whole, rest) = digits.split_once(['.', ','])?;
    let grouped = (1..=3).contains(&whole.len()) && !whole.starts_with('0') && rest.len() == 3;
    let plain = whole.bytes().chain(rest.bytes()).all(|byte| byte.is_ascii_digit());
    (grouped && plain).then(|| char::from(digits.as_bytes()[whole.len()]))
}

/// The decimal mark that a number shows its table to use, if it does: 1,234,567 shows a point.
pub(crate) fn decimal_mark(cell: &str) -> Option<char> {
    let last = cell.chars().rfind(|c| ".,".contains(*c))?;
    let other = if last == '.' { ',' } else { '.' };
    let mark = if cell.matches(last).count() > 1 { other } else { last };
    (is_number(cell) && doubtful_mark(cell).is_none()).then_some(mark)
}
