//! Turns the page's prose, `content/**/*.md`, into HTML in `OUT_DIR`, with `$TeX$` as MathML.
//! Formulas are thus typeset offline, and the page carries neither parser.

fn main() {
    println!("cargo::rerun-if-changed=build.rs");
    #[cfg(feature = "app")]
    {
        println!("cargo::rerun-if-changed=content");
        let out = std::env::var_os("OUT_DIR").expect("cargo sets OUT_DIR");
        prose::convert_folder("content".as_ref(), &std::path::Path::new(&out).join("content"));
    }
}

#[cfg(feature = "app")]
mod prose {
    use std::{fs, path::Path};

    use pulldown_cmark::{Event, Options, Parser, html};
    use pulldown_latex::{RenderConfig, Storage, config::DisplayMode};

    pub(crate) fn convert_folder(from: &Path, to: &Path) {
        fs::create_dir_all(to).expect("OUT_DIR is writable");
        for entry in fs::read_dir(from).expect("the content folder is readable") {
            let entry = entry.expect("the content folder is readable");
            let (source, target) = (entry.path(), to.join(entry.file_name()));
            if source.is_dir() {
                convert_folder(&source, &target);
            } else if source.extension().is_some_and(|extension| extension == "md") {
                fs::write(target.with_extension("html"), to_html(&source))
                    .expect("OUT_DIR is writable");
            }
        }
    }

    fn to_html(file: &Path) -> String {
        let markdown = fs::read_to_string(file).expect("content is UTF-8");
        let options = Options::ENABLE_MATH
            | Options::ENABLE_TABLES
            | Options::ENABLE_SMART_PUNCTUATION
            | Options::ENABLE_HEADING_ATTRIBUTES;
        let events = Parser::new_ext(&markdown, options).map(|event| match event {
            Event::InlineMath(tex) => {
                Event::InlineHtml(to_mathml(&tex, DisplayMode::Inline, file).into())
            }
            Event::DisplayMath(tex) => {
                // On a phone a long formula scrolls, which the keyboard must be able to do too.
                let formula = to_mathml(&tex, DisplayMode::Block, file);
                let scroller = format!(r#"<span class="formula" tabindex="0">{formula}</span>"#);
                Event::InlineHtml(scroller.into())
            }
            other => other,
        });
        let mut page = String::new();
        html::push_html(&mut page, events);
        page
    }

    /// A mistake in a formula stops the build rather than showing up red in the page.
    fn to_mathml(tex: &str, display_mode: DisplayMode, file: &Path) -> String {
        let storage = Storage::new();
        let events: Vec<_> = pulldown_latex::Parser::new(tex, &storage).collect();
        if let Some(Err(error)) = events.iter().find(|event| event.is_err()) {
            panic!("{}: cannot typeset ${tex}$: {error}", file.display());
        }
        let mut mathml = String::new();
        let config = RenderConfig { display_mode, ..RenderConfig::default() };
        pulldown_latex::push_mathml(&mut mathml, events.into_iter(), config)
            .expect("writing to a string cannot fail");
        mathml
    }
}
