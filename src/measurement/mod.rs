//! Validated input. Every form of measurement is reduced to a vector and its error ellipse.

mod correcting;
mod corrections;
mod debiased;
pub(crate) mod fit;
pub(crate) mod forms;
mod given;
mod key_set;
mod limits;
mod vector;

pub use corrections::Corrections;
pub(crate) use forms::{Form, may_be_fractions};
pub(crate) use given::Given;
pub(crate) use key_set::KeySet;
pub(crate) use limits::{CLEARLY_UNEQUAL, MAX_RELATIVE_ERROR_OF_I, MAX_SNR, check, check_shape};
pub use vector::Measurement;
pub(crate) use vector::{Goodness, Intensity};
