//! What is known about one column.

use crate::choices::Debiased;
use crate::key::Key;
use crate::table::notation::names::{Meaning, Observable};
use crate::table::notation::units::StatedUnit;

#[derive(Clone, Debug, Default)]
pub(crate) struct ColumnMeaning {
    /// As in the file; it may be empty or repeated.
    pub(crate) name: String,
    pub(super) meaning: Option<Meaning>,
    /// The name may mean something else: `Pr` need not be P in the r band. The meaning then counts
    /// only once the user has named a column of the same set.
    pub(super) is_guess: bool,
    /// Any other column with this meaning is preferred, as where only a general UCD gives it.
    pub(super) is_vague: bool,
    /// It is a degree that may include circular polarization, as `DOP` does.
    pub(super) is_total: bool,
    /// Its name or description says that it is the polarization of the foreground.
    pub(super) is_foreground: bool,
    /// Its name or description speaks of a factor, such as 10⁴, that `unit` does not hold.
    pub(super) has_open_factor: bool,
    /// The file says that it is a flag, a time or the like.
    pub(super) is_no_measurement: bool,
    /// The correction or choice whose name it has.
    pub(super) key: Option<Key>,
    pub(super) unit: Option<StatedUnit>,
    /// What its name, description or pipeline points to, where it states no unit.
    pub(super) likely_unit: Option<StatedUnit>,
    /// How it is known to be debiased.
    pub(super) method: Option<Debiased>,
    /// The column whose error it is.
    pub(super) error_of: Option<usize>,
    /// The columns that mark its values as limits.
    pub(super) limit_flags: Vec<LimitFlag>,
    /// polcalc wrote it.
    pub(crate) is_result: bool,
    /// Some cell in the first rows holds a number.
    pub(super) has_numbers: bool,
    /// It holds values, most of them with their error.
    pub(super) holds_errors: bool,
}

#[derive(Clone, Copy, Debug)]
pub(super) struct LimitFlag {
    pub(super) index: usize,
    /// Whether “yes” or “no” marks a limit. Without one, only a sign such as `<` or a word does.
    pub(super) answer: Option<bool>,
}

impl ColumnMeaning {
    pub(super) fn is_error(&self) -> bool {
        self.error_of.is_some() || self.meaning.as_ref().is_some_and(Meaning::is_any_error)
    }

    /// Whether it holds values of the quantity, and not their errors.
    pub(super) fn is(&self, quantity: Observable) -> bool {
        self.meaning.as_ref().is_some_and(|own| own.quantity == quantity && !own.is_error)
    }

    /// What tells its measurement from others in the row: `v` for `P_V`, and nothing for `P`.
    pub(super) fn set(&self) -> Option<&str> {
        self.meaning.as_ref().map(|own| own.set.as_str())
    }

    /// Whether it is a degree that is debiased, or an angle that is turned by 90°.
    pub(super) fn is_derived(&self) -> bool {
        self.meaning.as_ref().is_some_and(|own| own.is_derived)
    }

    /// Whether it surely has a part in polarimetry.
    pub(super) fn is_polarimetric(&self) -> bool {
        self.meaning.is_some() && !self.is_guess
    }
}
