//! A factor that a name or a description gives in words: `Polarization, multiplied by 10^4`.

use super::units::{self, StatedUnit};

const MULTIPLIED: [&str; 7] =
    ["multiplied by a factor of", "multiplied by", "scaled by", "times", "×", "x", "*"];
const IN_UNITS: [&str; 4] = ["units of", "unit of", "units:", "unit:"];
const PARTS: [&str; 3] = ["tenths", "hundredths", "thousandths"];

/// In lower case, with `10^4` for `10**4`, `10⁴` and the CDS's `10^4^`.
fn plain(text: &str) -> String {
    let text = units::lowered(&text.to_lowercase()).replace("**", "^");
    text.replace(['{', '}', '$', '\\'], "")
}

/// The word after each sign of multiplication. The `x` of `flux` is no sign.
fn multipliers(text: &str) -> impl Iterator<Item = &str> {
    let signs = MULTIPLIED.iter().flat_map(|sign| text.match_indices(sign));
    let is_sign = |&(at, sign): &(usize, &str)| {
        sign != "x" || !text[..at].chars().rev().take(2).all(char::is_alphabetic) || at < 2
    };
    signs.filter(is_sign).filter_map(|(at, sign)| words(&text[at + sign.len()..]).next())
}

fn words(text: &str) -> impl Iterator<Item = &str> {
    let words = text.split(|c: char| c.is_whitespace() || "()[],;".contains(c));
    words.map(|word| word.trim_end_matches(['^', '.'])).filter(|word| !word.is_empty())
}

fn is_power(word: &str) -> bool {
    let exponent = word.strip_prefix("10^").or_else(|| word.strip_prefix("1e"));
    exponent.is_some_and(|it| it.trim_end_matches('%').parse::<i8>().is_ok())
}

/// What stands alone in brackets.
fn asides(text: &str) -> impl Iterator<Item = &str> {
    text.split(['(', '[']).skip(1).filter_map(|rest| Some(rest.split_once([')', ']'])?.0))
}

/// The unit that the description sets beyond doubt. “In percent, times 100” could be meant two ways.
pub(crate) fn described(description: &str) -> Option<StatedUnit> {
    let text = plain(description);
    let rests = IN_UNITS.iter().filter_map(|mark| Some(text.split_once(mark)?.1));
    let mut phrases = rests
        .flat_map(|rest| [2, 1].map(|count| words(rest).take(count).collect::<Vec<_>>().join(" ")));
    let is_bare = !["percent", "per cent", "%"].iter().any(|word| text.contains(word));
    let in_units = phrases.find_map(|phrase| {
        StatedUnit::with_power(&phrase)
            .filter(|_| is_bare || phrase.contains('%') || phrase.contains("percent"))
    });
    let aside = || {
        asides(&text)
            .filter(|it| words(it).next().is_some_and(is_power) && (is_bare || it.contains('%')))
            .find_map(StatedUnit::with_power)
    };
    let multiplied = || {
        multipliers(&text).filter(|_| is_bare).find_map(units::multiplied).map(StatedUnit::Ratio)
    };
    in_units.or_else(aside).or_else(multiplied)
}

/// Whether the text speaks of a power of ten, in whatever way.
pub(crate) fn is_mentioned(text: &str) -> bool {
    let text = plain(text);
    let is_decade = |word: &str| word.len() > 1 && word.trim_end_matches('0') == "1";
    multipliers(&text).any(|word| is_decade(word) || is_power(word))
        || words(&text).any(|word| is_power(word) || PARTS.contains(&word))
        || asides(&text)
            .any(|aside| aside.starts_with("0.") && StatedUnit::with_power(aside).is_some())
}
