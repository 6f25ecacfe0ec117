//! What a batch is asked, and whether that makes sense whatever its elements are.

use super::columns::Columns;
use crate::choices::{Choices, Debiased};
use crate::engine::group::{Group, Method};
use crate::engine::mean::Mean;
use crate::engine::results::{Field, Scope};
use crate::error::{Error, ErrorKind};
use crate::key::Key;
use crate::measurement::{KeySet, check};

#[derive(Clone, Debug, Default)]
pub(super) struct Request<'a> {
    pub(super) choices: Choices,
    pub(super) inputs: Columns<'a>,
    pub(super) reference: Columns<'a>,
    pub(super) reference_debiased: Debiased,
    pub(super) combining: Option<Combining>,
}

#[derive(Clone, Copy, Debug)]
pub(super) struct Combining {
    pub(super) members: usize,
    pub(super) method: Method,
}

impl Request<'_> {
    pub(super) fn outputs(&self) -> impl Iterator<Item = Field> {
        Field::up_to(match self.combining {
            Some(_) if self.inputs.keys.iter().any(Key::is_list) => Scope::Readings,
            Some(_) => Scope::Group,
            None if self.reference.is_empty() => Scope::Every,
            None => Scope::Comparison,
        })
    }

    pub(super) fn reference_choices(&self) -> Choices {
        Choices { debiased: self.reference_debiased, ..self.choices }
    }

    pub(super) fn members(&self) -> usize {
        self.combining.map_or(1, |combining| combining.members)
    }

    /// How many results the arrays make, if there are any.
    pub(super) fn count(&self) -> Option<usize> {
        let arrays = self.inputs.arrays.iter().chain(&self.reference.arrays);
        arrays.map(|(_, values)| values.len()).max()?.checked_div(self.members())
    }

    /// The faults that are not those of single elements.
    pub(super) fn check(&self, count: usize) -> Result<(), Error> {
        let contradiction = |message| Err(Error::general(message).of(ErrorKind::Contradiction));
        if self.members() == 0 {
            return Err(Error::nothing_to_combine());
        }
        self.choices.bound(self.choices.unit)?;
        self.check_columns(&self.inputs, &self.choices, count)?;
        if self.reference.is_empty() {
            return Ok(());
        }
        if self.combining.is_some() {
            return contradiction("combined measurements cannot have a reference");
        }
        let reference = self.reference.with_corrections_of(&self.inputs);
        self.check_columns(&reference, &self.reference_choices(), count)
            .map_err(Error::of_reference)
    }

    fn check_columns(
        &self,
        columns: &Columns,
        choices: &Choices,
        count: usize,
    ) -> Result<(), Error> {
        let probe = columns.probe();
        let probed = match self.combining {
            Some(Combining { method, .. })
                if !method.has_free_angles
                    && probe.keys.form().is_polar()
                    && !probe.keys.has(Key::Angle) =>
            {
                probe.corrected(choices).and_then(|probe| Mean::default().add(&probe))
            }
            Some(Combining { method, .. }) => {
                Group::new(method, KeySet::default()).add(&probe, choices)
            }
            None => probe.corrected(choices).map(drop),
        };
        // Whether snr and degree agree is a matter of their values.
        let is_of_form =
            |error: &Error| error.kind() != ErrorKind::Invalid && error.key() != Some(Key::Snr);
        probed.err().filter(is_of_form).map_or(Ok(()), Err)?;
        for key in columns.keys.iter() {
            columns
                .scalars
                .get(key)
                .filter(|value| !value.is_nan())
                .map(|value| check(key, value))
                .transpose()?;
        }
        let wanted = count.saturating_mul(self.members());
        for &(key, values) in &columns.arrays {
            if values.len() != wanted && !(key.is_correction() && values.len() == count) {
                let cause = format!("has {} values, but the results need {wanted}", values.len());
                return Err(Error::contradiction(key, cause));
            }
        }
        Ok(())
    }
}
