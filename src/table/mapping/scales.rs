//! Settles the unit of a table, and the factor that brings each column to it.

use super::choice::{Choice, Question};
use super::chooser::Chooser;
use super::column::ColumnMeaning;
use super::cross_check::CrossCheck;
use super::options::Options;
use super::sample::{Sample, median};
use crate::key::Key;
use crate::table::message::{Message, Remedy};
use crate::table::notation::names::Observable;
use crate::table::notation::units::StatedUnit;
use crate::unit::Scale;

/// Percentages with errors below this are rare, while fractions typically have them.
const SMALL_ERROR: f64 = 0.05;

pub(super) struct Scales {
    /// None if nobody states it, and nothing points to one.
    pub(super) unit: Option<Scale>,
    /// One for each chosen column.
    pub(super) factors: Vec<f64>,
    pub(super) notices: Vec<Message>,
}

impl Scales {
    pub(super) fn new(
        chooser: &Chooser,
        choice: &Choice,
        check: Option<&CrossCheck>,
    ) -> Result<Self, Question> {
        let Chooser { sample, options, .. } = *chooser;
        let of_intensities = intensity_factors(sample, choice)?;
        let (stated, reason) = match unit_beside_scaled_error(chooser, choice)? {
            Some(unit) => (
                Some(unit),
                Some("since only the error has a scale, and the values suit it".into()),
            ),
            None => match fraction_beside_percent(chooser, choice)? {
                Some(unit) => (Some(unit), None),
                None => own_unit(sample, choice, check),
            },
        };
        let own = stated.as_ref().and_then(StatedUnit::scale);
        let has_intensities = carriers(choice)
            .any(|at| sample.columns[at].unit.as_ref().is_some_and(StatedUnit::is_intensity));
        let mut notices = Vec::new();
        let unit = match (options.unit(), own) {
            (Some(given), Some(own)) if given != own && reason.is_none() => {
                let text = format!(
                    "The table's own unit is {}, but it is read as {}, as you asked.",
                    own.name(),
                    given.name()
                );
                notices.push(
                    Message::settled_by(text, Remedy::Setting(Key::Unit, own.name())).warning(),
                );
                Some(given)
            }
            (Some(given), _) => Some(given),
            _ if choice.column(Key::Unit).is_some() => own.or(Some(Scale::Percent)),
            _ if choice.form.is_flux() || has_intensities => {
                let text = "Nothing is divided by I, so the results are polarized intensities in the table's own unit.";
                let remedies = choice
                    .form
                    .is_flux()
                    .then_some(Remedy::SomeColumn(Key::StokesI))
                    .into_iter()
                    .collect();
                notices.push(Message { remedies, ..Message::new(text) });
                Some(Scale::Flux)
            }
            (None, Some(own)) => {
                notices.extend(reason.map(|reason| {
                    Message::new(format!(
                        "The unit is taken as {}, {reason}. The results are in that unit.",
                        own.name()
                    ))
                }));
                Some(own)
            }
            (None, None) => {
                let is_divided = choice.column(Key::StokesI).is_some();
                let usual = if is_divided && has_own_fractions(chooser) {
                    Scale::Fraction
                } else {
                    Scale::Percent
                };
                (stated.is_some() || is_divided).then_some(usual)
            }
        };

        // Where the user overrules percent or fraction, the columns still keep their proportions.
        let target = own.or(unit).unwrap_or_default();
        let to_target =
            |size: Option<f64>| size.zip(target.full()).map_or(1.0, |(size, full)| size * full);
        let usual = to_target(stated.as_ref().and_then(StatedUnit::ratio));
        let mut factors = Vec::new();
        for &(key, index) in &choice.columns {
            let (name, column_unit) = (sample.title(index), sample.columns[index].unit.as_ref());
            let size = column_unit.and_then(StatedUnit::ratio);
            let of_intensity =
                of_intensities.iter().find(|(own, _)| *own == key).map(|&(_, it)| it);
            if let Some(factor) = of_intensity {
                let leader = sample.title(choice.leader().unwrap_or(index));
                let text = format!("{name} is converted to the unit of {leader}.");
                notices.extend((factor != 1.0).then(|| Message::new(text)));
                factors.push(factor);
                continue;
            }
            let factor = match key {
                Key::Angle => options.angle_size(column_unit),
                _ if key.is_angle() => Options::default().angle_size(column_unit),
                Key::Modulation | Key::Correlation | Key::Efficiency => size.unwrap_or(1.0),
                Key::Covariance => usual * usual,
                _ if key.takes_unit() && size.is_some() => to_target(size),
                _ if key.takes_unit() => usual,
                _ => 1.0,
            };
            if key.takes_unit() && factor != 1.0 {
                let lent = if size.is_none() {
                    " has no unit, so it is taken in that of the other columns, and"
                } else {
                    ""
                };
                notices
                    .push(Message::new(format!("{name}{lent} is converted to {}.", target.name())));
            }
            if let Some(stated @ StatedUnit::Other(text)) =
                column_unit.filter(|_| key.takes_unit() && unit != Some(Scale::Flux))
            {
                let doubt =
                    format!("{name} is in {text}, which is no unit of a degree of polarization.");
                if options.unit().is_none() && stated.is_logarithmic() {
                    return Err(Message::new(doubt + " Convert it to percent first.").into());
                }
                notices.push(Message::new(doubt).warning());
            }
            factors.push(factor);
        }
        // A value and its error may share a column.
        notices.dedup();
        Ok(Self { unit, factors, notices })
    }
}

/// A catalogue from RM synthesis gives its degrees as fractions. So do the results that come from
/// its intensities, unless the user chose those.
fn has_own_fractions(chooser: &Chooser) -> bool {
    let Chooser { sample, options, .. } = *chooser;
    let is_fraction = |(index, column): (usize, &ColumnMeaning)| {
        column.is(Observable::Degree)
            && column.has_numbers
            && sample.has_error(index)
            && column.unit.as_ref().or(column.likely_unit.as_ref()) == Some(&StatedUnit::FRACTION)
    };
    sample.pipeline.is_some_and(|known| known.is_rm_synthesis)
        && chooser.chosen().all(|(key, _)| key == Key::Angle)
        && options.form.is_none()
        && sample.columns.iter().enumerate().any(is_fraction)
}

/// The columns of the measurement that are in percent or fractions.
fn carriers(choice: &Choice) -> impl Iterator<Item = usize> {
    choice
        .columns
        .iter()
        .filter(|(key, _)| key.is_measured() && choice.form.takes_unit(*key))
        .map(|&(_, index)| index)
}

/// The unit of a value that states none, where its error has a scale such as 10⁻⁴, as is common at
/// the CDS. A value of 420 shares that scale, 0.042 is a fraction, and about 4.2 the user is asked.
fn unit_beside_scaled_error(
    chooser: &Chooser,
    choice: &Choice,
) -> Result<Option<StatedUnit>, Message> {
    let Chooser { sample, options, .. } = *chooser;
    let is_scaled = |&index: &usize| {
        sample.columns[index]
            .unit
            .as_ref()
            .is_some_and(|unit| unit.ratio().is_some() && unit.scale().is_none())
    };
    let bare = choice.leader().filter(|&leader| sample.columns[leader].unit.is_none());
    let Some((value, error)) = bare.zip(carriers(choice).find(is_scaled)) else { return Ok(None) };
    match (options.unit(), median(sample.numbers(value).map(f64::abs)).unwrap_or(0.0)) {
        (_, 100.0..) => Ok(None),
        (Some(Scale::Percent), _) => Ok(Some(StatedUnit::PERCENT)),
        (Some(_), _) | (None, ..1.0) => Ok(Some(StatedUnit::FRACTION)),
        _ => {
            let [value, error] = [value, error].map(|index| sample.title(index));
            let text = format!(
                "{error} has a scale, but {value} has no unit. Say whether {value} is in percent, or give it the scale too."
            );
            Err(Message::settled_by(text, Remedy::SomeSetting(Key::Unit)))
        }
    }
}

/// A value that is named as a fraction and looks like one does not take the percent of its error.
fn fraction_beside_percent(
    chooser: &Chooser,
    choice: &Choice,
) -> Result<Option<StatedUnit>, Message> {
    let Chooser { sample, options, .. } = *chooser;
    let is_fraction = |&index: &usize| {
        let column = &sample.columns[index];
        let is_named = column.unit.is_none() && column.likely_unit == Some(StatedUnit::FRACTION);
        is_named
            && sample.numbers(index).all(|value| value.abs() <= 1.0)
            && !sample.cells(index).any(|cell| cell.text().contains('%'))
    };
    let is_percent = |&index: &usize| sample.columns[index].unit == Some(StatedUnit::PERCENT);
    let pair = carriers(choice).next().filter(is_fraction).zip(carriers(choice).find(is_percent));
    let Some((value, error)) = pair else { return Ok(None) };
    match options.unit() {
        Some(unit) => Ok((unit == Scale::Fraction).then_some(StatedUnit::FRACTION)),
        None => {
            let [value, error] = [value, error].map(|index| sample.title(index));
            let text = format!(
                "{error} is in percent, but {value} looks like a fraction. Say which unit {value} has."
            );
            Err(Message::settled_by(text, Remedy::SomeSetting(Key::Unit)))
        }
    }
}

/// The table's unit, and the reason for it unless the chosen columns state it.
fn own_unit(
    sample: &Sample,
    choice: &Choice,
    check: Option<&CrossCheck>,
) -> (Option<StatedUnit>, Option<String>) {
    let stated_by = |index: usize| {
        let in_cells = || sample.cells(index).any(|cell| cell.text().trim_end().ends_with('%'));
        let in_header = sample.columns[index].unit.clone().filter(|unit| unit.ratio().is_some());
        in_header.or_else(|| in_cells().then_some(StatedUnit::PERCENT))
    };
    // Noise can push a few fractions above 1, but not many.
    let likely = |index: usize| {
        let large =
            sample.numbers(index).filter(|value| (1.0..99.0).contains(&value.abs())).count();
        let fits = |unit: &StatedUnit| {
            *unit != StatedUnit::FRACTION || 3 * large <= sample.numbers(index).count()
        };
        sample.columns[index].likely_unit.clone().filter(fits)
    };
    let implied = check
        .filter(|_| choice.column(Key::Q).is_some_and(|q| stated_by(q).is_none()))
        .and_then(|check| {
            let unit = check
                .implied_unit(stated_by(check.degree).or_else(|| likely(check.degree)).as_ref())?;
            Some((
                unit,
                format!("since q and u then match the degree {}", sample.title(check.degree)),
            ))
        });
    let stated = carriers(choice).find_map(stated_by);
    let hinted = || {
        let leader = carriers(choice).next().filter(|_| stated.is_none())?;
        let reason = match sample.pipeline {
            Some(known) => format!("as in the tables of {}", known.name),
            None => {
                format!("by the name or description of {} and by its values", sample.title(leader))
            }
        };
        Some((likely(leader)?, reason))
    };
    implied.or_else(hinted).map_or((stated, None), |(unit, reason)| (Some(unit), Some(reason)))
}

/// The one doubt about a unit that was assumed, from pairs of a degree and its error.
pub(super) fn doubt_about_unit(measured: &[[f64; 2]]) -> Message {
    let typical = |at: usize| median(measured.iter().map(|pair| pair[at]));
    let large = measured.iter().filter(|[degree, _]| *degree > 1.0).count();
    let text = "The table states no unit, so percent is assumed.";
    if large == 0 && typical(1).is_some_and(|sigma| sigma < SMALL_ERROR) {
        let text = format!("{text} Its values are so small that they may be fractions.");
        Message::settled_by(text, Remedy::Setting(Key::Unit, Scale::Fraction.name())).warning()
    } else if large == 0 && !measured.is_empty() {
        Message::settled_by(text, Remedy::Setting(Key::Unit, Scale::Fraction.name()))
    } else {
        Message::settled_by(text, Remedy::SomeSetting(Key::Unit))
    }
}

/// For each column of intensities, the factor that brings it to the unit of the first. An error
/// without a unit has that of its value.
fn intensity_factors(sample: &Sample, choice: &Choice) -> Result<Vec<(Key, f64)>, Message> {
    let is_intensity = |key: Key| {
        matches!(
            key.error_of().unwrap_or(key),
            Key::PolarizedIntensity | Key::StokesI | Key::StokesQ | Key::StokesU
        ) || key == Key::Sigma && choice.form.has(Key::StokesQ)
    };
    let with_unit = |&(key, index): &(Key, usize)| {
        let value = key.error_of().and_then(|value| choice.column(value));
        let stated = [Some(index), value]
            .into_iter()
            .flatten()
            .find(|&at| sample.columns[at].unit.is_some());
        (key, index, stated)
    };
    let columns: Vec<_> =
        choice.columns.iter().filter(|(key, _)| is_intensity(*key)).map(with_unit).collect();
    let Some(first) = columns.iter().find_map(|(_, _, stated)| *stated) else {
        return Ok(Vec::new());
    };
    let mut factors = Vec::new();
    for (key, stated) in columns.iter().filter_map(|&(key, _, stated)| Some((key, stated?))) {
        let has_bare_value =
            columns.iter().any(|(key, _, stated)| stated.is_none() && *key != Key::Sigma);
        let factor =
            sample.conversion(stated, first).filter(|&factor| factor == 1.0 || !has_bare_value);
        let [first, second] = [first, stated].map(|index| sample.title(index));
        let text = format!(
            "{first} and {second} are in different units. Give all intensities and their errors in one."
        );
        factors.push((key, factor.ok_or_else(|| Message::new(text))?));
    }
    Ok(factors)
}
