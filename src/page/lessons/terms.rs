//! The glossary, and the search for its terms in a text. `build.rs` uses this file too.

pub(crate) const GLOSSARY: &str = include_str!("../../../content/lessons/terms.md");

/// A spelling of a term, and its definition.
pub(crate) type Term = (&'static str, &'static str);

/// Where a term starts and ends in a text, and its definition.
pub(crate) type Found = (usize, usize, &'static str);

/// A glossary has one line to a term: `- polarized, polarization: Its definition.`
pub(crate) fn all(glossary: &'static str) -> impl Iterator<Item = Term> {
    let entries = glossary.lines().filter_map(|line| line.strip_prefix("- ")?.split_once(": "));
    entries.flat_map(|(names, definition)| names.split(", ").map(move |name| (name, definition)))
}

/// The first of `terms` in a text, plural included. Of two that start together, the longer wins.
pub(crate) fn first(text: &str, terms: &[Term]) -> Option<Found> {
    let is_edge = |letter: Option<char>| !letter.is_some_and(char::is_alphanumeric);
    let starts = text.char_indices().map(|(start, _)| start);
    starts.filter(|&start| is_edge(text[..start].chars().next_back())).find_map(|start| {
        let found = terms.iter().filter_map(|&(name, definition)| {
            let word = text.get(start..start + name.len())?;
            // The capital of a symbol is another symbol.
            let is_same = word == name || (name.len() > 1 && word.eq_ignore_ascii_case(name));
            let is_plural = name.len() > 1 && text[start + name.len()..].starts_with('s');
            let end = start + name.len() + usize::from(is_plural);
            (is_same && is_edge(text[end..].chars().next())).then_some((start, end, definition))
        });
        found.max_by_key(|&(_, end, _)| end)
    })
}
