//! The page.

fn main() {
    polcalc::run_page();
}
