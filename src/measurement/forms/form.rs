//! What every form of measurement defines.

use crate::choices::Choices;
use crate::error::Error;
use crate::key::Key;
use crate::measurement::given::Given;
use crate::measurement::vector::Measurement;
use crate::unit::Quantity;

/// How the polarization is given. Forms with the same signal differ only in their errors.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Signal {
    Polar,
    Normalized,
    Stokes,
    Intensity,
    Readings,
}

/// One way to give a measurement.
#[derive(Debug)]
pub(crate) struct Form {
    pub(crate) label: &'static str,
    pub(crate) signal: Signal,
    /// Every input that it can have, in the order of the page. Any other contradicts it.
    pub(crate) inputs: &'static [Key],
    /// The inputs without a default. In a table, the others belong to the column of the first.
    pub(crate) required: &'static [Key],
    /// The two inputs that place the measurement: two components, or a length and an angle.
    pub(crate) vector: [Key; 2],
    /// The inputs that tell it from other forms with the same signal.
    pub(crate) errors: &'static [Key],
    /// The way to q and u.
    pub(crate) reduce: fn(&Given, &Choices) -> Result<Measurement, Error>,
    /// The way back. It drops what the form has no input for.
    #[cfg_attr(not(any(test, feature = "app", feature = "cli")), allow(dead_code))]
    pub(crate) express: fn(&Measurement) -> Vec<(Key, f64)>,
}

impl PartialEq for Form {
    fn eq(&self, other: &Self) -> bool {
        self.label == other.label
    }
}

impl Form {
    /// The kind of unit that an input has in this form. Beside Q and U, `sigma` is in their unit.
    pub(crate) fn quantity(&self, key: Key) -> Quantity {
        if key == Key::Sigma { self.vector[0].quantity() } else { key.quantity() }
    }

    /// Whether the input is in percent or a fraction, as the results are.
    pub(crate) fn takes_unit(&self, key: Key) -> bool {
        self.quantity(key) == Quantity::Degree
    }

    /// Whether it gives a length and an angle. Only a length can have been debiased.
    pub(crate) fn is_polar(&self) -> bool {
        self.vector[1] == Key::Angle
    }
}

#[cfg(any(test, feature = "app", feature = "cli"))]
impl Form {
    /// The inputs that a table's columns give, the required ones first. Of `degree` and `snr`,
    /// which say the same, a table gives only the required one.
    pub(crate) fn keys(&self) -> impl Iterator<Item = Key> + use<> {
        let required = self.required;
        let is_optional =
            move |key: &&Key| !required.contains(key) && !matches!(key, Key::Snr | Key::Degree);
        required.iter().chain(self.inputs.iter().filter(is_optional)).copied()
    }

    pub(crate) fn has(&self, key: Key) -> bool {
        self.keys().any(|own| own == key)
    }

    #[cfg(any(test, feature = "app"))]
    pub(crate) fn is_optional(&self, key: Key) -> bool {
        self.has(key) && !self.required.contains(&key)
    }

    /// Whether it gives intensities that are not divided by I.
    pub(crate) fn is_flux(&self) -> bool {
        matches!(self.signal, Signal::Stokes | Signal::Intensity) && !self.has(Key::StokesI)
    }
}
