//! The page: the only folder that touches the browser.

mod address;
mod browser;
mod calculator;
mod chart;
mod comparison;
mod content;
mod controls;
mod figures;
mod lasting;
mod learn;
mod methods;
mod select;
mod shell;
mod slices;
mod state;
mod table;
mod terms;

use leptos::prelude::document;
use wasm_bindgen::JsCast;

/// Starts the page in the element whose id is `app`.
pub fn run_page() {
    if let Some(root) = document().get_element_by_id("app") {
        leptos::mount::mount_to(root.unchecked_into(), shell::Shell).forget();
    }
}
