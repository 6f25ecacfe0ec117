//! A column's name, cut into words and rid of its unit.

use super::units::{self, StatedUnit};
use super::values;
use crate::text::number;

/// Prose and data pass through here too, in the search for the header.
const MAX_NAME_BYTES: usize = 80;

const SPELLED_OUT: [(&str, &str); 15] = [
    ("σ", " sigma "),
    ("δ", " delta "),
    ("θ", "theta"),
    ("ϑ", "theta"),
    ("ψ", "psi"),
    ("χ", "chi"),
    ("π", "pd"),
    ("μ", "mu"),
    ("±", " err "),
    ("+/-", " err "),
    ("+-", " err "),
    ("q/i", "qoveri"),
    ("u/i", "uoveri"),
    ("de-bias", "debias"),
    ("bias-corrected", "debiased"),
];
/// These add nothing: "error of the linear polarization".
const FILLERS: &str = "of in on the linear lin";
const PERCENT: &str = "percent percentage pct perc";

/// The words in lower case, and a unit that stands in brackets, or is a symbol or "percent".
pub(super) fn split(name: &str) -> (Vec<String>, Option<StatedUnit>) {
    if name.len() > MAX_NAME_BYTES {
        return (Vec::new(), None);
    }
    let (bare, mut unit) = take_unit(name);
    let name = take_factor(&bare, name, &mut unit).unwrap_or(bare);
    // "P ± σ" heads a column of values with their errors.
    let sides = values::ERROR_MARKS.iter().find_map(|mark| name.split_once(mark));
    let is_pair = |sides: &(&str, &str)| {
        sides.0.contains(char::is_alphabetic) && sides.1.contains(char::is_alphabetic)
    };
    let name = sides.filter(is_pair).map_or(name.as_str(), |(value, _)| value);
    let mut text = lower_case(&name.replace("\\rm", "").replace("\\mathrm", ""));
    for (symbol, word) in SPELLED_OUT {
        text = text.replace(symbol, word);
    }
    let words = text.split(|c: char| !c.is_alphanumeric()).filter(|word| !word.is_empty());
    let mut words: Vec<String> = words.map(String::from).collect();
    if words.len() > 1 {
        unit = unit
            .or(words.iter().any(|word| is_among(word, PERCENT)).then_some(StatedUnit::PERCENT));
        unit = unit
            .or(words.iter().find(|word| *word == "ppm").and_then(|ppm| StatedUnit::known(ppm)));
        words.retain(|word| !is_among(word, FILLERS) && !is_among(word, PERCENT) && word != "ppm");
    }
    (words, unit)
}

pub(super) fn is_among(word: &str, list: &str) -> bool {
    // Most words are in no list, which a plain search shows quickly.
    list.contains(word) && list.split(' ').any(|entry| entry == word)
}

/// With a blank where a capital starts a new word, as in "PercentPol" but not in "eP".
fn lower_case(name: &str) -> String {
    let (mut text, mut small_letters) = (String::new(), 0);
    for letter in name.chars() {
        if letter.is_uppercase() && small_letters >= 3 {
            text.push(' ');
        }
        small_letters = if letter.is_lowercase() { small_letters + 1 } else { 0 };
        text.extend(letter.to_lowercase());
    }
    text
}

/// The name without a factor, as in `P×10^4` or `P (×100)`. Capitals may be intensities, which keep it.
fn take_factor(name: &str, written: &str, unit: &mut Option<StatedUnit>) -> Option<String> {
    let plain = name.replace("\\times", "×").replace("**", "^");
    // In `10^4 P` and `100×P`, the factor leads.
    let leading = plain.trim_start().split_once(['×', '*', ' ']);
    let plain = match leading
        .filter(|(factor, _)| factor.starts_with("10") && units::multiplied(factor).is_some())
    {
        Some((factor, value)) => {
            format!("{}×{factor}", value.trim_start_matches(['×', '*', 'x', ' ']))
        }
        None => plain,
    };
    let (value, factor) = plain.rsplit_once(['×', '*', 'x', '/'])?;
    let is_ratio = !value.contains(['I', 'Q', 'U']) || value.contains("/I");
    // The x in Pmax100 is no sign.
    let is_sign = !plain[value.len()..].starts_with('x') || value.ends_with([' ', '_', '(', '[']);
    let is_division = plain[value.len()..].starts_with('/');
    let is_unit = !is_division || units::is_power(factor);
    let size = units::multiplied(factor).filter(|_| is_ratio && is_sign && is_unit)?;
    // P×100 (%) is in percent, and P (%) ×100 in hundredths of that.
    let follows_unit = written.trim_end().ends_with(factor.trim_end());
    *unit = Some(match unit.take() {
        Some(StatedUnit::Ratio(own)) if follows_unit => {
            StatedUnit::Ratio(number::tidied(own * size))
        }
        Some(other) if other != StatedUnit::Ratio(size) => {
            StatedUnit::Other(format!("a unit times {}", factor.trim()))
        }
        _ => StatedUnit::Ratio(size),
    });
    Some(value.to_owned())
}

fn take_unit(name: &str) -> (String, Option<StatedUnit>) {
    for (open, mark) in name.match_indices(['[', '(']) {
        let Some(length) = name[open..].find([']', ')']) else { continue };
        let inside = &name[open + 1..open + length];
        let is_scale = mark == "[" && inside.starts_with(['0', '1']);
        let scale = StatedUnit::declared(inside).filter(|unit| is_scale && unit.ratio().is_some());
        if let Some(unit) =
            StatedUnit::known(inside).or(scale).or_else(|| StatedUnit::with_power(inside))
        {
            return (format!("{} {}", &name[..open], &name[open + length + 1..]), Some(unit));
        }
    }
    let symbol = name.matches(['%', '‰', '°']).next();
    (name.to_owned(), symbol.and_then(StatedUnit::known))
}
