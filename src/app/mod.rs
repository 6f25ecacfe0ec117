//! The page: the only folder that touches the browser.

mod browser;
mod chart;
mod content;
