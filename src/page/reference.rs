//! The measurement that the calculator's own is compared with.

use super::fault::Fault;
use super::key::LinkKey;
use super::link::Link;
use crate::key::Key;
use crate::text::inputs::Inputs;
use crate::{Analysis, Error};

impl Link {
    /// Holds the measurement as it stands. An angle that its box shows as 0 is meant so.
    pub(crate) fn keep_as_reference(&mut self) {
        if self.inputs.form().is_polar() && !self.inputs.has(Key::Angle) {
            self.inputs.set(Key::Angle, "0");
        }
        self.reference = own(&self.inputs);
    }

    /// The reference becomes the measurement, and so can be edited.
    pub(crate) fn swap_reference(&mut self) {
        let swapped = self.inputs.with_measurement(&self.reference);
        self.reference = own(&std::mem::replace(&mut self.inputs, swapped));
    }

    /// All the inputs of the reference, if there is one.
    pub(crate) fn reference_inputs(&self) -> Option<Inputs> {
        (!self.reference.is_empty()).then(|| self.inputs.with_measurement(&self.reference))
    }
}

fn own(inputs: &Inputs) -> Inputs {
    inputs.iter().filter(|(key, _)| key.is_own()).collect()
}

/// A fault in one of the reference's own inputs names its key in the link.
pub(crate) fn analyse(inputs: &Inputs) -> Result<Analysis, Vec<Fault>> {
    let fault = |error: Error| match error.key().filter(|key| key.is_own()) {
        Some(key) => Fault::at(LinkKey::Reference(key), error.cause()),
        None => error.into(),
    };
    inputs.analyse().map_err(|errors| errors.into_iter().map(fault).collect())
}
