//! How tables write names, units and values. The readers and the mapping both rely on it.

pub(crate) mod affixes;
pub(crate) mod factors;
pub(crate) mod intensities;
pub(crate) mod laboratory;
pub(crate) mod names;
pub(crate) mod positions;
pub(crate) mod spreads;
pub(crate) mod units;
pub(crate) mod values;
mod words;
