//! Gives each column its meaning in the light of the whole table, and each error its value.

use std::collections::{BTreeMap, BTreeSet};

use super::column::{ColumnMeaning, LimitFlag};
use super::pipelines::Pipeline;
use super::{cells, limits, metadata, record};
use crate::table::notation::names::{self, Meaning, Observable};
use crate::table::notation::units::StatedUnit;
use crate::table::notation::{affixes, factors, laboratory, values};
use crate::table::read::{self, Cell, Heading, Relation, Row};

pub(super) fn columns(
    heading: &Heading,
    rows: &[Row],
    pipeline: Option<&Pipeline>,
) -> Vec<ColumnMeaning> {
    let first_result = record::first_result(&heading.columns);
    let own = &heading.columns[..first_result.unwrap_or(heading.columns.len())];
    let has_intensity =
        own.iter().any(|it| names::interpret(&it.name).0 == Some(Meaning::of(Observable::I)));
    let stand_in = |column: &read::Column| {
        let name =
            first_result.map_or(column.name.as_str(), |_| record::original_name(&column.name));
        // Without I, `Q×10^4` can only be a ratio, like `q×10^4`.
        let has_factor = factors::is_mentioned(name) || factors::is_mentioned(&column.description);
        let is_ratio = has_factor && !has_intensity && !name.contains("/I");
        if is_ratio { name.replace('Q', "q").replace('U', "u") } else { name.into() }
    };
    let names: Vec<String> = own.iter().map(stand_in).collect();
    let columns = under_names(heading, rows, pipeline, &names);
    let Some(names) = laboratory_names(&columns, &names, rows) else { return columns };
    let mut columns = under_names(heading, rows, pipeline, &names);
    // Optics gives s1 and s2 as fractions.
    let is_component = |column: &&mut ColumnMeaning| {
        [Observable::Q, Observable::QOverI].iter().any(|&it| column.is(it))
    };
    columns
        .iter_mut()
        .filter(is_component)
        .for_each(|it| it.likely_unit = Some(StatedUnit::FRACTION));
    columns
}

/// The names with I, Q and U for S0, S1 and S2. These could be any three fluxes, so they count only
/// in a table that has no other linear polarization with its error.
fn laboratory_names(
    columns: &[ColumnMeaning],
    names: &[String],
    rows: &[Row],
) -> Option<Vec<String>> {
    let has_error =
        |index| columns.iter().any(|error| error.error_of == Some(index) && error.has_numbers);
    let is_enough = |(index, column): (usize, &ColumnMeaning)| {
        let is_linear = column.is(Observable::Degree) && !column.is_total;
        column.is_polarimetric()
            && column.has_numbers
            && (column.is(Observable::Q)
                || column.is(Observable::QOverI)
                || is_linear && (column.holds_errors || has_error(index)))
    };
    if columns.iter().enumerate().any(is_enough) {
        return None;
    }
    let has_capitals = names.iter().any(|name| name.starts_with("S0"));
    let renamed: Vec<_> =
        names.iter().map(|name| laboratory::in_letters(name, has_capitals)).collect();
    let find = |wanted: &[Observable]| {
        let meaning =
            |name: &Option<String>| names::interpret(name.as_ref()?).0.filter(|it| !it.is_error);
        renamed
            .iter()
            .position(|name| meaning(name).is_some_and(|it| wanted.contains(&it.quantity)))
    };
    let pair =
        [find(&[Observable::Q, Observable::QOverI])?, find(&[Observable::U, Observable::UOverI])?];
    let has_unit = columns[pair[0]].unit == Some(StatedUnit::PERCENT);
    let is_ratio = |row: &Row| {
        pair.iter().all(|&at| cells::value(&row.cells[at]).is_none_or(|it| it.abs() < 1.1))
    };
    let is_stokes = find(&[Observable::I]).is_some() || has_unit || rows.iter().all(is_ratio);
    is_stokes.then(|| {
        renamed.into_iter().zip(names).map(|(new, old)| new.unwrap_or(old.clone())).collect()
    })
}

/// `names` stand in for those of the table's own columns. Any further columns are polcalc's results.
fn under_names(
    heading: &Heading,
    rows: &[Row],
    pipeline: Option<&Pipeline>,
    names: &[String],
) -> Vec<ColumnMeaning> {
    let (declared, own) = (&heading.columns, &heading.columns[..names.len()]);
    let names: Vec<&str> = names.iter().map(String::as_str).collect();
    let mut columns: Vec<_> =
        own.iter().zip(&names).map(|(column, name)| metadata::column(column, name)).collect();
    read_bands(&mut columns, &names);
    read_pi(&mut columns);
    for (index, column) in own.iter().enumerate() {
        let is_unread = columns[index].meaning.is_none() || columns[index].is_guess;
        if let Some(meaning) = metadata::by_description(column)
            && is_unread
            && !columns[index].is_no_measurement
            && !columns.iter().any(|other| other.is(meaning.quantity) && other.is_polarimetric())
        {
            (columns[index].meaning, columns[index].is_guess) = (Some(meaning), false);
        }
        match column.relation.filter(|&(_, value)| value < own.len() && value != index) {
            Some((Relation::Error | Relation::UpperError, value)) => {
                columns[index].error_of = Some(value)
            }
            Some((Relation::LimitFlag, value)) => {
                columns[value].limit_flags.push(LimitFlag { index, answer: None })
            }
            _ => {}
        }
    }
    if let Some(pipeline) = pipeline {
        pipeline.describe(&mut columns);
    }
    attach_by_position(&mut columns);
    attach_by_stem(&mut columns, &names);
    inherit_meanings(&mut columns);
    columns.extend(declared[own.len()..].iter().map(record::result_column));
    let with_errors: BTreeSet<usize> =
        columns.iter().filter_map(|column| column.error_of).collect();
    for (index, column) in columns.iter_mut().enumerate() {
        look_at_cells(
            column,
            rows.iter().map(|row| &row.cells[index]),
            with_errors.contains(&index),
        );
    }
    limits::attach(&mut columns[..own.len()], &names, rows);
    columns
}

/// `Pi` in percent is the degree Π, unless the table has another.
fn read_pi(columns: &mut [ColumnMeaning]) {
    if columns.iter().any(|column| column.is(Observable::Degree)) {
        return;
    }
    let in_percent = columns.iter_mut().filter(|column| column.unit == Some(StatedUnit::PERCENT));
    for meaning in in_percent.filter_map(|column| column.meaning.as_mut()) {
        if meaning.quantity == Observable::PolarizedIntensity {
            meaning.quantity = Observable::Degree;
        }
    }
}

fn look_at_cells<'a>(
    column: &mut ColumnMeaning,
    cells: impl Iterator<Item = &'a Cell>,
    has_error: bool,
) {
    // Beside a column of errors, the brackets of `4.2(1)` more likely hold a reference.
    let is_pair = |text: &str| {
        values::with_error(text).is_some()
            && (!has_error || values::ERROR_MARKS.iter().any(|mark| text.contains(mark)))
    };
    let (mut numbers, mut pairs) = (0, 0);
    for cell in cells {
        numbers += usize::from(cells::value(cell).is_some());
        pairs += usize::from(matches!(cell, Cell::Text(text) if is_pair(text)));
    }
    column.has_numbers = numbers > 0;
    let are_pairs = pairs > 0 && 2 * pairs >= numbers;
    // `P(err)` heads cells such as `4.20(50)`.
    if let Some(meaning) =
        column.meaning.as_mut().filter(|_| are_pairs && column.error_of.is_none())
    {
        meaning.is_error &= !column.name.contains('(');
    }
    column.holds_errors = are_pairs && !column.is_error();
}

/// Finds bands that stand before a name (`v_pol`) or in one word with it (`PV`).
///
/// Some such names have another meaning too. Alone, `u_pol` is the error of `pol`, and `PI` is a
/// polarized intensity. Beside `v_pol` and `PV`, they are the degrees in the bands U and I.
fn read_bands(columns: &mut [ColumnMeaning], names: &[&str]) {
    let with_errors: BTreeSet<String> =
        names.iter().flat_map(|name| affixes::stems_of_value(name)).collect();
    let has_intensity = columns.iter().any(|column| column.is(Observable::I));
    for (read, is_prefix) in
        [(affixes::after_prefix as fn(&str) -> _, true), (affixes::fused, false)]
    {
        let readings: Vec<Option<Meaning>> = names.iter().map(|name| read(name)).collect();
        let is_band = |meaning: &&Meaning| affixes::is_band(&meaning.set);
        let is_measured_band = |(reading, name): &(&Option<Meaning>, &&str)| {
            reading.as_ref().filter(is_band).is_some_and(|own| own.quantity == Observable::Degree)
                && with_errors.contains(&affixes::stem(name))
        };
        let unread = columns.iter().zip(&readings).filter(|(column, _)| column.meaning.is_none());
        let has_bands =
            unread.filter_map(|(_, reading)| reading.as_ref().filter(is_band)).any(|meaning| {
                meaning.quantity == Observable::Degree && (is_prefix || meaning.set != "r")
            }) || is_prefix && readings.iter().zip(names).filter(is_measured_band).count() > 1;
        let has_plain = [Observable::Degree, Observable::Angle].map(|quantity| {
            columns.iter().any(|column| column.is(quantity) && column.set() == Some(""))
        });
        for ((column, reading), name) in columns.iter_mut().zip(readings).zip(names) {
            let Some(reading) = reading.filter(|_| !column.is_no_measurement) else { continue };
            let has_error = with_errors.contains(&affixes::stem(name));
            let is_band = is_band(&&reading)
                && !has_plain[usize::from(reading.quantity == Observable::Angle)];
            let is_misread = match &column.meaning {
                None => true,
                Some(own) if own.is_error => is_band && is_prefix && (has_bands || has_error),
                Some(own) if own.quantity == Observable::PolarizedIntensity => {
                    (has_bands || name.starts_with("i_") && !has_intensity)
                        && is_band
                        && !column.unit.as_ref().is_some_and(|unit| unit.is_intensity())
                }
                Some(own) => is_band && is_prefix && has_bands && own.quantity != reading.quantity,
            };
            if is_misread {
                let is_degree = reading.quantity == Observable::Degree;
                column.is_guess = !(is_band && is_prefix && has_error && is_degree);
                column.meaning = Some(reading);
            }
        }
    }
}

/// A column called just "err" or "±" is the error of the column before it, whatever that is.
/// Only a lone `sigma`, the vocabulary's own name, may stand anywhere.
fn attach_by_position(columns: &mut [ColumnMeaning]) {
    let is_sigma = |column: &ColumnMeaning| {
        column.is(Observable::Sigma)
            && column.set() == Some("")
            && ["sigma", "σ"].iter().any(|name| column.name.to_lowercase().starts_with(name))
    };
    let has_lone_sigma = columns.iter().filter(|column| is_sigma(column)).count() == 1;
    let mut q_has_its_own = false;
    for index in 1..columns.len() {
        let (before, column) = (&columns[index - 1], &columns[index]);
        // Programs number names that are repeated: err.1, err_2.
        let is_bare = column.set().is_some_and(|set| {
            set.bytes().all(|byte| byte.is_ascii_digit()) || Some(set) == before.set()
        });
        if !column.is(Observable::Sigma) || !is_bare || column.error_of.is_some() {
            continue;
        }
        let is_u = before.is(Observable::U) || before.is(Observable::UOverI);
        // One error after q and u is that of both.
        if before.is(Observable::Snr)
            || is_u && !q_has_its_own
            || has_lone_sigma && is_sigma(column)
        {
            continue;
        }
        q_has_its_own |= before.is(Observable::Q) || before.is(Observable::QOverI);
        let is_one_sided =
            |column: &ColumnMeaning| column.name.contains('+') != column.name.contains(['-', '−']);
        if before.is_error() && is_one_sided(before) && is_one_sided(column) {
            columns[index].error_of = before.error_of;
        } else if before.is_error() {
            columns[index].meaning = None;
        } else {
            columns[index].error_of = Some(index - 1);
        }
    }
}

/// `ePr` is the error of `Pr`.
fn attach_by_stem(columns: &mut [ColumnMeaning], names: &[&str]) {
    let mut values: BTreeMap<String, Vec<usize>> = BTreeMap::new();
    let mut alike: BTreeMap<&str, Vec<usize>> = BTreeMap::new();
    for (index, name) in names.iter().enumerate() {
        alike.entry(name).or_default().push(index);
        if !columns[index].is_error() {
            values.entry(affixes::stem(name)).or_default().push(index);
        }
    }
    for (index, name) in names.iter().enumerate() {
        let column = &columns[index];
        let is_value = column.is_polarimetric() && !column.is_error();
        if is_value || column.is_no_measurement || column.error_of.is_some() {
            continue;
        }
        let stems = affixes::stems_of_value(name);
        let Some(owners) = stems.iter().find_map(|stem| values.get(stem)) else { continue };
        // Of q and Q, dQ belongs to the second.
        let letters =
            |name: &str| name.split(['[', '(']).next().unwrap_or(name).replace([' ', '_'], "");
        let own = letters(name);
        let mut fitting = owners.clone();
        fitting.retain(|&owner| owners.len() == 1 || own.contains(&letters(names[owner])));
        let (owners, twins) = (if fitting.is_empty() { owners } else { &fitting }, &alike[name]);
        columns[index].error_of = match twins.iter().position(|&twin| twin == index) {
            Some(turn) if twins.len() == owners.len() => Some(owners[turn]),
            // Repeated names: it goes with the last before it.
            _ if owners.iter().all(|&owner| names[owner] == names[owners[0]]) => {
                owners.iter().rfind(|&&owner| owner < index).or(owners.first()).copied()
            }
            _ => None,
        };
    }
}

/// An error has the quantity and the set of its value.
fn inherit_meanings(columns: &mut [ColumnMeaning]) {
    for index in 0..columns.len() {
        let Some(value) = columns[index].error_of.map(|value| columns[value].clone()) else {
            continue;
        };
        let column = &mut columns[index];
        column.meaning = value.meaning.map(|meaning| Meaning { is_error: true, ..meaning });
        (column.is_guess, column.is_vague) = (value.is_guess, value.is_vague);
    }
}
