//! Text in and text out: names, numbers as people type them, links, reports and tables.

pub(crate) mod edit;
pub(crate) mod inputs;
pub(crate) mod link;
pub(crate) mod number;
pub(crate) mod presets;
pub(crate) mod report;
pub(crate) mod rounding;
pub(crate) mod table;
pub(crate) mod vocabulary;
