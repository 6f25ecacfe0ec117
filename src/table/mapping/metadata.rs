//! What a column's name, unit, description and UCD say, without a look at other columns.

use super::column::ColumnMeaning;
use super::description::Description;
use super::{options, pipelines};
use crate::key::Key;
use crate::table::notation::names::{self, Meaning, Observable};
use crate::table::notation::units::StatedUnit;
use crate::table::notation::{affixes, factors};
use crate::table::read::{self, Relation};

/// A column whose UCD starts like this holds no polarization, whatever its name is.
const OTHER_UCDS: [&str; 6] =
    ["time.", "meta.code", "meta.id", "phot.mag", "pos.parallax", "src.orbital"];

/// Names of a degree that may include circular polarization, unless they also say “linear”.
const TOTAL_DEGREES: [&str; 3] = ["dop", "degreepolarization", "degreepolarisation"];

/// `name` stands in for the declared name.
pub(super) fn column(declared: &read::Column, name: &str) -> ColumnMeaning {
    let (by_name, unit) = names::interpret(name);
    let mut column = ColumnMeaning {
        name: declared.name.clone(),
        key: correction_or_choice(name),
        unit: StatedUnit::declared(&declared.unit).or(unit),
        ..ColumnMeaning::default()
    };
    let (ucd, description) = (declared.ucd.to_lowercase(), Description::new(&declared.description));
    let says = |phrases: &[&str]| description.says(phrases);
    let is_flag = match declared.relation {
        Some((relation, _)) => !matches!(relation, Relation::Error | Relation::UpperError),
        None => name.starts_with("u_") && says(&["flag"]),
    };
    let is_other_thing = OTHER_UCDS.iter().any(|start| ucd.starts_with(start))
        || ucd.contains("polarization.circular");
    let is_belied = !ucd.contains("phys.polarization")
        && by_name.as_ref().is_some_and(|named| description.belies(named.quantity));
    // `p (deg)` is a parallactic angle, though `P_deg` is a degree of polarization.
    let is_angle = matches!(column.unit, Some(StatedUnit::Angle(_)))
        && affixes::stem(name) == "p"
        && (!declared.unit.is_empty() || name.contains(['(', '[', '°']))
        && !says(&["degree of", "polarization degree"]);
    if is_flag || is_other_thing || is_belied || is_angle || column.key.is_some() {
        // The "degree" of foreground_degree is no unit.
        column.unit.take_if(|unit| {
            matches!(unit, StatedUnit::Angle(_)) && column.key.is_some_and(Key::takes_unit)
        });
        column.is_no_measurement = true;
        return column;
    }
    column.meaning = match (by_name, by_ucd(&ucd, column.unit.as_ref())) {
        (Some(named), None) => Some(named),
        (Some(named), Some(declared)) if agree(&named, &declared) => Some(named),
        (_, Some(declared)) => {
            column.is_vague =
                matches!(declared.quantity, Observable::Degree | Observable::PolarizedIntensity);
            Some(Meaning { set: band(name, &ucd), ..declared })
        }
        (None, None) => ucd.starts_with("stat.error").then(|| Meaning::of(Observable::Sigma)),
    };
    // A factor on I, Q and U alike cancels, and does not make Q a ratio.
    let is_ratio = !name.contains(['I', 'Q', 'U']) || name.contains("/I");
    let by_factor = || factors::described(&description.0).filter(|_| is_ratio);
    let described = StatedUnit::described(&description.0).or_else(by_factor);
    let has_scale = |unit: &StatedUnit| match unit {
        StatedUnit::Ratio(_) => unit.scale().is_none(),
        StatedUnit::Angle(size) => *size != 1.0,
        StatedUnit::Other(_) => true,
    };
    let is_described_only = column.unit.is_none() && described.is_some();
    column.has_open_factor = column.unit.is_none() && factors::is_mentioned(name)
        || factors::is_mentioned(&description.0)
            && !is_described_only
            && !column
                .unit
                .as_ref()
                .is_some_and(|unit| has_scale(unit) || Some(unit) == described.as_ref());
    column.unit = column.unit.or(described);
    column.likely_unit = match () {
        () if says(&["percent", "per cent", "%"]) => Some(StatedUnit::PERCENT),
        () if says(&["fraction"]) || names::suggests_fraction(name) => Some(StatedUnit::FRACTION),
        () => None,
    };
    let Some(meaning) = &mut column.meaning else { return column };
    column.is_total = meaning.quantity == Observable::Degree
        && (TOTAL_DEGREES.iter().any(|total| affixes::stem(name).starts_with(total))
            || says(&["total pol", "total degree"]))
        && !name.to_lowercase().contains("lin")
        && !says(&["linear"]);
    let is_polar = matches!(meaning.quantity, Observable::Degree | Observable::Angle);
    column.is_foreground = is_polar
        && (description.is_foreground()
            || affixes::has_word(name, "isp ism interstellar foreground"));
    let is_described_error = declared.relation.is_some() || says(&["error", "uncert", "sigma"]);
    match meaning.quantity {
        // Such as dP, which would otherwise pass for the error of P.
        Observable::Degree | Observable::PolarizedIntensity
            if description.is_debiased() && !(meaning.is_error && is_described_error) =>
        {
            (meaning.is_derived, meaning.is_error) = (true, false);
        }
        Observable::Angle if description.is_turned() => meaning.is_derived = true,
        _ => {}
    }
    if meaning.quantity == Observable::Degree
        && column.unit.as_ref().is_some_and(StatedUnit::is_intensity)
    {
        meaning.quantity = Observable::PolarizedIntensity;
    }
    column
}

/// The meaning of a description that is just a name, such as "Degree of polarization".
pub(super) fn by_description(declared: &read::Column) -> Option<Meaning> {
    // The CDS starts with the range of the values, and a mark for empty cells.
    let text = declared.description.rsplit(']').next()?.trim_start_matches(['?', ' ']);
    let is_clear = Description::new(text).says(&["polari", "electric vector"]);
    names::interpret(text).0.filter(|meaning| is_clear && meaning.set.is_empty())
}

fn correction_or_choice(name: &str) -> Option<Key> {
    let own = pipelines::letters(name.split(['[', '(']).next()?);
    options::row_settings()
        .filter(|key| key.is_found_by_name())
        .find(|key| key.name().bytes().filter(|&byte| byte != b'_').eq(own.bytes()))
}

fn by_ucd(ucd: &str, unit: Option<&StatedUnit>) -> Option<Meaning> {
    let is_error = ucd.starts_with("stat.error") || ucd.starts_with("stat.stdev");
    let (_, kind) = ucd.split_once("phys.polarization")?;
    let is_statistic = ucd.starts_with("stat.") && !is_error;
    let is_angle = ucd.contains("pos.posang") || matches!(unit, Some(StatedUnit::Angle(_)));
    let quantity = match kind.split(';').next()? {
        _ if is_statistic => return None,
        ".stokes.i" => Observable::I,
        ".stokes.q" => Observable::Q,
        ".stokes.u" => Observable::U,
        ".angle" => Observable::Angle,
        "" | ".linear" if is_angle => Observable::Angle,
        "" | ".linear" if ucd.contains("phot.flux") => Observable::PolarizedIntensity,
        "" | ".linear" => Observable::Degree,
        _ => return None,
    };
    Some(Meaning { is_error, ..Meaning::of(quantity) })
}

/// Catalogues give the general UCD of polarization to q, u and angles too, so the name decides.
fn agree(named: &Meaning, declared: &Meaning) -> bool {
    let is_general = declared.quantity == Observable::Degree && named.quantity != Observable::Sigma;
    let is_normalized = matches!(named.quantity, Observable::QOverI | Observable::UOverI);
    let is_stokes = declared.quantity == Observable::PolarizedIntensity
        && matches!(named.quantity, Observable::I | Observable::Q | Observable::U)
        && !named.set.contains("pol");
    (is_general || is_normalized || is_stokes || named.quantity == declared.quantity)
        && (named.is_error || !declared.is_error)
}

fn band(name: &str, ucd: &str) -> String {
    let in_name = affixes::after_prefix(name).or_else(|| affixes::fused(name));
    let in_ucd =
        || Some(ucd.split(';').find(|word| word.starts_with("em."))?.rsplit('.').next()?.into());
    let band = in_name.map(|meaning| meaning.set).filter(|set| affixes::is_band(set));
    band.or_else(in_ucd).filter(|set| affixes::is_band(set)).unwrap_or_default()
}
