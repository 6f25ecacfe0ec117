//! The page's state without a browser: links, edits and presets.

mod drag;
mod edit;
pub(crate) mod fault;
pub(crate) mod forms;
pub(crate) mod grid;
pub(crate) mod key;
#[cfg(any(test, feature = "app"))]
pub(crate) mod lessons;
pub(crate) mod link;
pub(crate) mod presets;
pub(crate) mod reference;
#[cfg(any(test, feature = "app"))]
pub(crate) mod sheet;
pub(crate) mod target;
pub(crate) mod view;
