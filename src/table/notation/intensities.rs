//! Units of intensity, which differ in spelling and prefix: `mJy/beam` is a thousandth of `Jy beam-1`.

use super::units::{self, StatedUnit};
use crate::text::number;

const PREFIXES: [(&str, f64); 9] = [
    ("", 1.0),
    ("M", 1e6),
    ("k", 1e3),
    ("m", 1e-3),
    ("u", 1e-6),
    ("µ", 1e-6),
    ("μ", 1e-6),
    ("n", 1e-9),
    ("p", 1e-12),
];
/// The units that take a prefix, in lower case.
const PREFIXED: [&str; 7] = ["jy", "k", "w", "k_cmb", "kcmb", "k_rj", "krj"];
/// The first spelling stands for all, in lower case.
const SPELLINGS: [&[&str]; 9] = [
    &["jy", "jansky"],
    &["beam", "bm"],
    &["ct", "cts", "count", "counts"],
    &["pix", "px", "pixel"],
    &["s", "sec"],
    &["angstrom", "aa", "a", "å", "ang"],
    &["erg", "ergs"],
    &["k_cmb", "kcmb"],
    &["k_rj", "krj"],
];

/// How many of `target` make one `unit`. None if they measure different things.
pub(crate) fn conversion(unit: &StatedUnit, target: &StatedUnit) -> Option<f64> {
    match (unit, target) {
        _ if unit == target => Some(1.0),
        (StatedUnit::Ratio(size), StatedUnit::Ratio(target)) => Some(number::tidied(size / target)),
        (StatedUnit::Other(unit), StatedUnit::Other(target)) => {
            let ((size, bases), (target, wanted)) = (parse(unit)?, parse(target)?);
            Some(number::tidied(size / target)).filter(|ratio| ratio.is_normal() && bases == wanted)
        }
        _ => None,
    }
}

/// The size, and each base unit with its power. All that follows a `/` divides.
fn parse(unit: &str) -> Option<(f64, Vec<(String, i32)>)> {
    let unit = units::lowered(unit).replace("**", "^").replace(" per ", "/");
    let scale = unit.split_once(' ').and_then(|(scale, rest)| {
        Some((scale.replace("10^", "1e").parse::<f64>().ok().filter(|&size| size > 0.0)?, rest))
    });
    let (mut size, unit) = scale.unwrap_or((1.0, &unit));
    let mut bases = Vec::new();
    for (position, part) in unit.split('/').enumerate() {
        for term in part.split([' ', '.', '*', '·']).filter(|term| !term.is_empty()) {
            let symbol = term.trim_end_matches(|c: char| c.is_ascii_digit() || "^+-".contains(c));
            let power: i8 = match term[symbol.len()..].trim_start_matches('^') {
                "" => 1,
                digits => digits.parse().ok()?,
            };
            let power = if position > 0 { -i32::from(power).abs() } else { power.into() };
            let (prefix, base) = without_prefix(symbol);
            size *= prefix.powi(power);
            bases.push((base, power));
        }
    }
    bases.sort();
    Some((size, bases))
}

fn without_prefix(symbol: &str) -> (f64, String) {
    let prefixed = PREFIXES.iter().find_map(|&(prefix, size)| {
        let base = symbol.strip_prefix(prefix)?;
        // Old FITS files write every unit in capitals, so MJY and MK may be milli or mega.
        let is_doubtful = prefix == "M" && base != "Jy";
        (PREFIXED.contains(&base.to_lowercase().as_str()) && !is_doubtful).then_some((size, base))
    });
    let (size, base) = prefixed.unwrap_or((1.0, symbol));
    let base = if base.starts_with('M') { base.into() } else { base.to_lowercase() };
    let usual = SPELLINGS.iter().find(|spellings| spellings.contains(&base.as_str()));
    (size, usual.map_or(base, |spellings| spellings[0].into()))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn spellings_and_prefixes_of_one_unit_convert() {
        for (unit, target, expected) in [
            ("mJy beam-1", "mJy/beam", Some(1.0)),
            ("mJy.beam**-1", "JY/BEAM", Some(1e-3)),
            ("µJy beam⁻¹", "mJy / bm", Some(1e-3)),
            ("0.001 Jy", "mJy", Some(1.0)),
            ("MJy/sr", "Jy sr^-1", Some(1e6)),
            ("uK_CMB", "Kcmb", Some(1e-6)),
            ("1e-17 erg / Angstrom s cm2", "erg/s/cm^2/A", Some(1e-17)),
            ("counts/s", "ct s-1", Some(1.0)),
            ("mJy", "mJy/beam", None),
            ("MJY/BEAM", "mJy/beam", None),
            ("K_CMB", "K_RJ", None),
        ] {
            let [unit, target] = [unit, target].map(|text| StatedUnit::Other(text.into()));
            assert_eq!(conversion(&unit, &target), expected, "{unit:?}");
        }
    }
}
