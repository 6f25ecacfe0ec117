//! Whether a column's meaning fits an input, given what the user has settled.

use super::column::ColumnMeaning;
use super::options::Options;
use super::sample::Sample;
use crate::key::Key::{self, *};
use crate::table::notation::names::Observable;

#[derive(Clone, Copy)]
pub(super) struct Chooser<'a> {
    pub(super) sample: &'a Sample,
    pub(super) options: &'a Options,
    /// As a last resort, a needed column may be one that has no number in the first rows.
    pub(super) takes_empty: bool,
}

impl<'a> Chooser<'a> {
    pub(super) fn new(sample: &'a Sample, options: &'a Options) -> Self {
        Self { sample, options, takes_empty: false }
    }

    /// The parts of the measurement for which the user has named a column.
    pub(super) fn chosen(&self) -> impl Iterator<Item = (Key, usize)> {
        let columns = self.options.columns.iter().filter_map(|(&key, &index)| Some((key, index?)));
        columns.filter(|(key, _)| key.is_measured())
    }

    pub(super) fn fits(&self, key: Key, index: usize) -> bool {
        let column = &self.sample.columns[index];
        let Some(meaning) = &column.meaning else { return false };
        let is = |quantity, is_error| meaning.quantity == quantity && meaning.is_error == is_error;
        let stokes = |quantities: [Observable; 2], is_error, normalized| {
            // If the user has named Q as q or as stokes_q, U and the errors must be of the same kind.
            let named = self.chosen().find(|(key, _)| matches!(key, Q | U | StokesQ | StokesU));
            let wanted = named.map_or(normalized, |(_, named)| self.is_normalized(named));
            quantities.iter().any(|&quantity| is(quantity, is_error))
                && self.is_normalized(index) == wanted
        };
        let (q, u) = ([Observable::Q, Observable::QOverI], [Observable::U, Observable::UOverI]);
        match key {
            Snr => is(Observable::Snr, false),
            Degree => is(Observable::Degree, false),
            Sigma => is(Observable::Degree, true) || is(Observable::Sigma, false),
            PolarizedIntensity => is(Observable::PolarizedIntensity, false),
            SigmaPolarizedIntensity => {
                is(Observable::PolarizedIntensity, true) || is(Observable::Sigma, false)
            }
            Covariance => is(Observable::Covariance, false),
            Angle => {
                let has_y = || {
                    self.sample.columns.iter().any(|column| column.name.eq_ignore_ascii_case("y"))
                };
                let has_error = || self.find(Observable::X, true, &meaning.set).next().is_some();
                is(Observable::Angle, false) || is(Observable::X, false) && has_error() && !has_y()
            }
            Q | StokesQ => stokes(q, false, key == Q),
            U | StokesU => stokes(u, false, key == U),
            SigmaQ | SigmaStokesQ => stokes(q, true, key == SigmaQ),
            SigmaU | SigmaStokesU => stokes(u, true, key == SigmaU),
            StokesI => is(Observable::I, false) && !is_magnitude(column),
            SigmaStokesI => is(Observable::I, true),
            Correlation => is(Observable::Correlation, false),
            Counts => is(Observable::Counts, false),
            Background => is(Observable::Background, false),
            Modulation => is(Observable::Modulation, false),
            _ => false,
        }
    }

    fn find(
        &self,
        quantity: Observable,
        is_error: bool,
        set: &str,
    ) -> impl Iterator<Item = &ColumnMeaning> {
        self.sample.columns.iter().filter(move |column| {
            column
                .meaning
                .as_ref()
                .is_some_and(|m| m.quantity == quantity && m.is_error == is_error && m.set == set)
        })
    }

    pub(super) fn intensity(&self, set: &str) -> Option<&ColumnMeaning> {
        self.find(Observable::I, false, set).find(|column| !is_magnitude(column))
    }

    /// Whether a column of Q or U, or of their errors, is divided by I already.
    fn is_normalized(&self, index: usize) -> bool {
        let own = &self.sample.columns[index];
        let Some(meaning) = &own.meaning else { return self.intensity("").is_none() };
        let letter = match meaning.quantity {
            Observable::Q => 'Q',
            Observable::U => 'U',
            _ => return true,
        };
        let is_capital = |column: &ColumnMeaning| {
            column.name.split(['(', '[']).next().is_some_and(|name| name.contains(letter))
        };
        let values = || self.find(meaning.quantity, false, &meaning.set);
        // `dQ` is normalized if `Q` is, and `dq` if `q` is.
        let column = values()
            .find(|value| is_capital(value) == is_capital(own))
            .or(values().next())
            .unwrap_or(own);
        let column = if meaning.is_error { column } else { own };
        let intensity = self.intensity(&meaning.set);
        let is_given = self.chosen().any(|(key, _)| key == StokesI);
        match &column.unit {
            // A factor that I has too, such as 10⁻⁴, cancels.
            Some(unit)
                if unit.scale().is_none() && intensity.is_some_and(|i| i.unit == column.unit) =>
            {
                false
            }
            Some(unit) => unit.ratio().is_some(),
            None if is_capital(column) => {
                intensity.is_none() && !is_given && values().all(is_capital)
            }
            None if intensity.is_some_and(|i| i.name.contains('I')) => {
                !column.name.to_lowercase().contains("stokes")
            }
            None => intensity.is_none() && !is_given,
        }
    }
}

fn is_magnitude(column: &ColumnMeaning) -> bool {
    column.unit.as_ref().is_some_and(|unit| unit.is_logarithmic())
}
