//! Turns the page's prose, `content/**/*.md`, into HTML in `OUT_DIR`, with `$TeX$` as MathML.
//! Formulas are thus typeset offline, and the page carries neither parser.
//!
//! In a lesson, `## name` starts the step of that name, `[words](#part)` points at a part of the
//! picture, and each word of `lessons/terms.md` gets its definition where a step first uses it.
//! The steps go into one table, `steps.rs`.

#[cfg(feature = "app")]
#[path = "src/page/lessons/terms.rs"]
mod terms;

fn main() {
    println!("cargo::rerun-if-changed=build.rs");
    #[cfg(feature = "app")]
    {
        println!("cargo::rerun-if-changed=content");
        let out = std::env::var_os("OUT_DIR").expect("cargo sets OUT_DIR");
        let (out, mut steps) = (std::path::Path::new(&out), String::new());
        prose::convert_folder("content".as_ref(), &out.join("content"), &mut steps);
        std::fs::write(out.join("steps.rs"), format!("&[{steps}]")).expect("OUT_DIR is writable");
    }
}

#[cfg(feature = "app")]
mod prose {
    use std::{fs, path::Path};

    use pulldown_cmark::{Event, Options, Parser, TextMergeStream, html};
    use pulldown_latex::{RenderConfig, Storage, config::DisplayMode};

    /// `steps` gains the file's name, the step's name and the HTML of each step of a lesson.
    pub(crate) fn convert_folder(from: &Path, to: &Path, steps: &mut String) {
        fs::create_dir_all(to).expect("OUT_DIR is writable");
        let entries = fs::read_dir(from).expect("the content folder is readable");
        let mut sources: Vec<_> = entries.flatten().map(|entry| entry.path()).collect();
        sources.sort();
        for source in sources {
            let name = source.file_stem().and_then(|name| name.to_str()).expect("names are UTF-8");
            if source.is_dir() {
                convert_folder(&source, &to.join(name), steps);
            } else if source.extension().is_some_and(|it| it == "md") && name != "terms" {
                let markdown = fs::read_to_string(&source).expect("content is UTF-8");
                if !from.ends_with("lessons") {
                    let html = to_html(&markdown, &source, false);
                    fs::write(to.join(name).with_extension("html"), html)
                        .expect("OUT_DIR is writable");
                    continue;
                }
                for section in format!("\n{markdown}").split("\n## ").skip(1) {
                    let (step, text) = section.split_once('\n').expect("a step has a text");
                    *steps += &format!("{:?},", (name, step.trim(), to_html(text, &source, true)));
                }
            }
        }
    }

    fn to_html(markdown: &str, file: &Path, is_step: bool) -> String {
        let options = Options::ENABLE_MATH
            | Options::ENABLE_TABLES
            | Options::ENABLE_SMART_PUNCTUATION
            | Options::ENABLE_HEADING_ATTRIBUTES;
        let events = Parser::new_ext(markdown, options).map(|event| match event {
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
        if is_step {
            // A term may be broken over two lines.
            let unbroken = events.map(|event| match event {
                Event::SoftBreak => Event::Text(" ".into()),
                other => other,
            });
            let events = super::lesson::annotate(TextMergeStream::new(unbroken));
            html::push_html(&mut page, events.into_iter());
        } else {
            html::push_html(&mut page, events);
        }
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

#[cfg(feature = "app")]
mod lesson {
    use pulldown_cmark::{Event, Tag, TagEnd};

    use super::terms;

    pub(crate) fn annotate<'a>(mut events: impl Iterator<Item = Event<'a>>) -> Vec<Event<'a>> {
        let of_lessons = terms::GLOSSARY.split("## Only in the calculator").take(1);
        let terms: Vec<_> = of_lessons.flat_map(terms::all).collect();
        let (mut page, mut defined) = (Vec::new(), Vec::new());
        while let Some(event) = events.next() {
            match event {
                // An address with keys is a real link.
                Event::Start(Tag::Link { dest_url, .. }) if !dest_url.contains('=') => {
                    let end = Event::End(TagEnd::Link);
                    let words: Vec<_> = events.by_ref().take_while(|it| *it != end).collect();
                    // The definition of a symbol would only hide the text of a mark such as "p = 3".
                    let term = words.iter().find_map(|event| match event {
                        Event::Text(text) if text.len() > 4 => terms::first(text, &terms),
                        _ => None,
                    });
                    let part = dest_url.trim_start_matches('#');
                    wrap(&mut page, words, Some(part), term.map(|(_, _, definition)| definition));
                }
                Event::Text(text) => {
                    let mut rest = &*text;
                    while let Some((start, end, definition)) = terms::first(rest, &terms) {
                        page.push(Event::Text(rest[..start].to_owned().into()));
                        let word = Event::Text(rest[start..end].to_owned().into());
                        if defined.contains(&definition) {
                            page.push(word);
                        } else {
                            defined.push(definition);
                            wrap(&mut page, vec![word], None, Some(definition));
                        }
                        rest = &rest[end..];
                    }
                    page.push(Event::Text(rest.to_owned().into()));
                }
                other => page.push(other),
            }
        }
        page
    }

    /// Words that can be tapped or focused, to highlight a part or to show a definition.
    fn wrap<'a>(
        page: &mut Vec<Event<'a>>,
        words: Vec<Event<'a>>,
        part: Option<&str>,
        definition: Option<&str>,
    ) {
        let id = format!("term-{}", page.len());
        let role = part.map_or(r#"class="term""#.into(), |part| format!(r#"data-mark="{part}""#));
        let described =
            definition.map_or(String::new(), |_| format!(r#" aria-describedby="{id}""#));
        let html = |html: String| Event::InlineHtml(html.into());
        page.push(html(format!(r#"<span {role} role="button" tabindex="0"{described}>"#)));
        page.extend(words);
        page.push(html("</span>".into()));
        if let Some(definition) = definition {
            page.push(html(format!(r#"<span class="definition" role="tooltip" id="{id}">"#)));
            page.extend([Event::Text(definition.to_owned().into()), html("</span>".into())]);
        }
    }
}
