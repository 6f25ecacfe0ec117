//! The page's long prose, which `build.rs` has turned into HTML.

/// The HTML of `content/NAME.md`, as a `&'static str` for `inner_html`.
macro_rules! content {
    ($name:literal) => {
        include_str!(concat!(env!("OUT_DIR"), "/content/", $name, ".html"))
    };
}

pub(crate) use content;
