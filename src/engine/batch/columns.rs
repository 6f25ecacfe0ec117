//! The numeric inputs of many measurements.

use crate::error::Error;
use crate::key::Key;
use crate::measurement::{Given, KeySet};

#[derive(Clone, Debug, Default)]
pub(super) struct Columns<'a> {
    pub(super) keys: KeySet,
    pub(super) scalars: Given,
    /// A scalar is NaN, so every element is missing.
    pub(super) is_blank: bool,
    pub(super) arrays: Vec<(Key, &'a [f64])>,
}

impl<'a> Columns<'a> {
    pub(super) fn add_scalar(&mut self, key: Key, value: f64) -> Result<(), Error> {
        self.add_key(key)?;
        self.scalars.set(key, value);
        self.is_blank |= value.is_nan();
        Ok(())
    }

    pub(super) fn add_array(&mut self, key: Key, values: &'a [f64]) -> Result<(), Error> {
        self.add_key(key)?;
        self.arrays.push((key, values));
        Ok(())
    }

    fn add_key(&mut self, key: Key) -> Result<(), Error> {
        if self.keys.has(key) {
            return Err(Error::contradiction(key, "is given twice"));
        }
        self.keys = self.keys.with(key);
        Ok(())
    }

    pub(super) fn is_empty(&self) -> bool {
        self.keys == KeySet::default()
    }

    /// A reference's own inputs, and the corrections that it shares with the measurement.
    pub(super) fn with_corrections_of(&self, other: &Self) -> Self {
        let mut both = self.clone();
        for key in other.keys.iter().filter(|key| key.is_correction()) {
            both.keys = both.keys.with(key);
            other.scalars.get(key).into_iter().for_each(|value| both.scalars.set(key, value));
        }
        both.arrays.extend(other.arrays.iter().filter(|(key, _)| key.is_correction()));
        both.is_blank |= other.is_blank;
        both
    }

    /// The inputs of one element, unless one of them is NaN. `place` finds it in an array.
    #[inline]
    pub(super) fn given(&self, place: impl Fn(&[f64]) -> usize) -> Option<Given> {
        if self.is_blank || self.arrays.iter().any(|(_, values)| values[place(values)].is_nan()) {
            return None;
        }
        let mut given = self.scalars;
        self.arrays.iter().for_each(|(key, values)| given.set(*key, values[place(values)]));
        Some(given)
    }

    /// Harmless values under the same names: what is wrong with them is wrong with every element.
    /// A correction of zero needs no angle, so those stay.
    pub(super) fn probe(&self) -> Given {
        let harmless = |key| match (key, self.scalars.get(key)) {
            (Key::Correlation | Key::Covariance, _) => 0.0,
            (_, Some(0.0)) if key.is_correction() && key != Key::Efficiency => 0.0,
            (Key::Repeats | Key::Dof, _) => 2.0,
            _ => 1.0,
        };
        self.keys.iter().map(|key| (key, harmless(key))).collect()
    }

    /// `count` values of each input from the element `start` on. A scalar or a default is spelt
    /// out in a row of `spare`.
    pub(super) fn slices<'b, const N: usize, const ROOM: usize>(
        &'b self,
        keys: [Key; N],
        start: usize,
        count: usize,
        spare: &'b mut [[f64; ROOM]],
    ) -> [&'b [f64]; N] {
        let mut slices = [&[][..]; N];
        for ((slice, key), row) in slices.iter_mut().zip(keys).zip(spare) {
            *slice = match self.arrays.iter().find(|(own, _)| *own == key) {
                Some((_, values)) => &values[start..start + count],
                None => {
                    let default = || self.keys.default_of(key).ok();
                    row[..count].fill(self.scalars.get(key).or_else(default).unwrap_or(0.0));
                    &row[..count]
                }
            };
        }
        slices
    }
}
