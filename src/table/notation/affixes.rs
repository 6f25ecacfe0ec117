//! What a name shares with others of its table: a stem with its error, a band with its companions.

use super::names::{self, ERROR_WORDS, Meaning, OTHER_THINGS, Observable};
use super::words::{self, is_among};

const BANDS: &str = "u b v r i j h k g z y rc ic ks nir";

/// The name's letters and digits in lower case, without its unit.
pub(crate) fn stem(name: &str) -> String {
    names::words_and_unit(name).0.concat()
}

/// The stems of the columns whose error this could be: `pr` for `ePr`, `pv` for `P_err_V`.
pub(crate) fn stems_of_value(name: &str) -> Vec<String> {
    let words = names::words_and_unit(name).0;
    let marked = (0..words.len()).filter(|&at| is_among(&words[at], ERROR_WORDS));
    let mut stems: Vec<_> =
        marked.map(|at| words[..at].concat() + &words[at + 1..].concat()).collect();
    stems.extend(names::without_error_mark(&words.concat()).map(String::from));
    // The mark may be part of a later word, as in V_eP.
    for at in 1..words.len() {
        let unmarked =
            names::without_error_mark(&words[at]).filter(|word| names::quantity(word).is_some());
        stems.extend(unmarked.map(|word| words[..at].concat() + word + &words[at + 1..].concat()));
    }
    stems.retain(|stem| !stem.is_empty());
    stems
}

/// Whether one of the name's words is in the list, which is in lower case.
pub(crate) fn has_word(name: &str, list: &str) -> bool {
    words::split(name).0.iter().any(|word| is_among(word, list))
}

pub(crate) fn is_band(set: &str) -> bool {
    is_among(set, BANDS)
}

/// Reads `v_pol` or `blue PA` as a quantity after the name of its set. So reads `orbital P`, which
/// is why only the rest of the table can tell whether this is right.
pub(crate) fn after_prefix(name: &str) -> Option<Meaning> {
    let read = |words: &[&str]| {
        if words.iter().any(|word| is_among(word, OTHER_THINGS) && *word != "value") {
            return None;
        }
        (1..words.len()).find_map(|at| in_set(&words[at..].concat(), &words[..at].join("_")))
    };
    names::with_derivation(&names::words_and_unit(name).0, &read)
}

/// Reads `PV`, `PA2` or `Vpol` as a quantity and a band in one word, with the same doubt.
pub(crate) fn fused(name: &str) -> Option<Meaning> {
    let word = stem(name);
    let is_set = |set: &str| is_band(set) || set.bytes().all(|byte| byte.is_ascii_digit());
    let halves = || (1..word.len()).rev().filter_map(|at| word.split_at_checked(at));
    let band_last =
        halves().filter(|(_, set)| is_set(set)).find_map(|(name, set)| in_set(name, set));
    let is_band_first = |&(set, name): &(&str, &str)| is_band(set) && name.len() > 1;
    band_last.or_else(|| halves().filter(is_band_first).find_map(|(set, name)| in_set(name, set)))
}

fn in_set(word: &str, set: &str) -> Option<Meaning> {
    use Observable::{Angle, Degree, Q, U};
    let quantity =
        names::quantity(word).filter(|quantity| matches!(quantity, Degree | Angle | Q | U))?;
    Some(Meaning { set: set.into(), ..Meaning::of(quantity) })
}
