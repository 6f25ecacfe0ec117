//! Numbers and inputs as people type them, and results as programs read them.

pub(crate) mod choice;
pub(crate) mod inputs;
pub(crate) mod list;
pub(crate) mod number;
pub(crate) mod pair;
mod readings;
mod value;
