//! What the user settles about a table.

use std::collections::BTreeMap;

use super::forms::Form;
use crate::Error;
use crate::key::Key;
use crate::table::notation::units::StatedUnit;
use crate::text::inputs::Inputs;
use crate::unit::Scale;

#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) struct Options {
    pub(crate) form: Option<&'static Form>,
    /// The column for a key, or none where the table's own is to be left out.
    pub(crate) columns: BTreeMap<Key, Option<usize>>,
    /// What holds for every row: a choice, a correction, or a part of the measurement.
    pub(crate) settings: Inputs,
    pub(crate) radians: Option<bool>,
    /// The errors will come from the scatter of the rows, so the table need have none.
    pub(crate) needs_no_errors: bool,
    pub(crate) rows: RowsHold,
}

/// What each row is taken to hold.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) enum RowsHold {
    #[default]
    Measurements,
    #[cfg_attr(not(feature = "cli"), allow(dead_code, reason = "the page has no such choice"))]
    Readings,
    /// Readings, if the table has no measurements.
    #[cfg_attr(not(feature = "app"), allow(dead_code, reason = "the command has no such choice"))]
    Either,
}

impl Options {
    /// What is wrong with one of the settings.
    pub(crate) fn fault(&self, key: Key) -> Option<Error> {
        self.settings.get(key).and_then(|_| self.settings.fault(key))
    }

    /// Whether the user has given a column, a value or "none" for the input.
    pub(super) fn settles(&self, key: Key) -> bool {
        self.columns.contains_key(&key) || self.settings.has(key)
    }

    pub(super) fn unit(&self) -> Option<Scale> {
        self.settings.get(Key::Unit).and_then(|_| self.settings.unit().ok())
    }

    pub(super) fn with_column(&self, key: Key, index: usize) -> Self {
        let mut options = self.clone();
        options.columns.insert(key, Some(index));
        options
    }

    /// The size of the angles' unit, in degrees.
    pub(super) fn angle_size(&self, stated: Option<&StatedUnit>) -> f64 {
        match (self.radians, stated) {
            (Some(true), _) => 1_f64.to_degrees(),
            (None, Some(StatedUnit::Angle(size))) => *size,
            _ => 1.0,
        }
    }
}

/// The corrections and choices. A column with the name of one sets it row by row.
pub(super) fn row_settings() -> impl Iterator<Item = Key> {
    Key::ALL.iter().copied().filter(|key| !key.is_measured())
}
