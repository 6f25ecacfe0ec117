//! What tables add to the forms of measurement.

use crate::key::Key::{self, *};
use crate::measurement::forms::QU;
pub(crate) use crate::measurement::forms::{FORMS, Form};

/// The parts of a measurement that can be the same in every row.
pub(crate) const CONSTANTS: [Key; 6] =
    [Sigma, Correlation, Covariance, SigmaPolarizedIntensity, Background, Modulation];

/// polcalc's own output, in which one cell holds all the inputs of its row.
pub(crate) const RECORDED: Form =
    Form { label: "As polcalc recorded it", inputs: &[], required: &[], ..QU };
