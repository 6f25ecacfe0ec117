//! One error for q and u: given as `sigma`, or from the counts of an X-ray polarimeter.

use crate::error::Error;
use crate::key::Key::{self, *};
use crate::measurement::given::Given;
use crate::measurement::limits::{check, check_size};
use crate::measurement::vector::Measurement;
use crate::unit::{Scale, Unit};

pub(crate) const COUNTS: &[Key] = &[Counts, Background, Modulation];
/// A typical X-ray polarimeter's, for a measurement that comes without one.
const USUAL_MODULATION: f64 = 0.3;

impl Measurement {
    /// The error of q and of u for a photon-counting polarimeter (Elsner et al. 2012), from the
    /// source counts, the background counts and the modulation factor.
    pub fn sigma_from_counts(
        counts: f64,
        background: f64,
        modulation: f64,
        unit: Unit,
    ) -> Result<f64, Error> {
        sigma_from_counts([counts, background, modulation], unit.into())
    }
}

impl Given {
    /// The error of q and of u, where the two are equal.
    pub(crate) fn sigma(&self, unit: Scale) -> Result<f64, Error> {
        match self.keys.first_of(COUNTS) {
            Some(_) => sigma_from_counts(self.numbers([Counts, Background, Modulation])?, unit),
            None => self.number(Sigma),
        }
    }
}

fn sigma_from_counts(
    [counts, background, modulation]: [f64; 3],
    unit: Scale,
) -> Result<f64, Error> {
    let Some(full) = unit.full() else {
        let cause = "cannot be used when the unit is flux: they give the error of a fraction";
        return Err(Error::contradiction(Counts, cause));
    };
    let source = check(Counts, counts)?;
    let total = source + check(Background, background)?;
    let sigma = (2.0 * total).sqrt() / (check(Modulation, modulation)? * source);
    check_size(Counts, sigma * full)
}

/// The two inputs of a `vector`, and counts that stand in for the measurement's error.
pub(super) fn express(vector: [(Key, f64); 2], measurement: &Measurement) -> Vec<(Key, f64)> {
    let full = measurement.unit.full().unwrap_or(100.0);
    let counts = 2.0 * (full / (USUAL_MODULATION * measurement.sigma())).powi(2);
    [vector, [(Counts, counts), (Modulation, USUAL_MODULATION)]].concat()
}
