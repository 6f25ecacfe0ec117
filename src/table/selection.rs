//! Which of a file's tables is read.

use super::mapping::{Options, Sample, holds_measurement};
use super::message::{Message, Remedy};
use super::read::{Document, Heading};
use super::reader::Reader;
#[cfg(feature = "cli")]
use crate::text::number::quoted;

const MAX_LISTED_TABLES: usize = 20;

/// How a message names a table.
pub(crate) fn title(heading: &Heading) -> String {
    match heading.name.as_str() {
        "" => format!("table {}", heading.number),
        name => format!("{name} (table {})", heading.number),
    }
}

fn titles(headings: &[Heading], indices: impl Iterator<Item = usize>) -> String {
    let mut titles: Vec<_> =
        indices.take(MAX_LISTED_TABLES + 1).map(|index| title(&headings[index])).collect();
    if let Some(last) = titles.get_mut(MAX_LISTED_TABLES) {
        *last = "and more".into();
    }
    titles.join(", ")
}

fn take(heading: &Heading) -> Remedy {
    Remedy::Table(heading.number.to_string())
}

/// The index of the table with this name, in any case, or with this number.
#[cfg(feature = "cli")]
pub(crate) fn find(document: &Document, wanted: &str) -> Result<usize, Message> {
    let (headings, wanted) = (document.headings(), wanted.trim());
    let tests = [
        &(|own: &Heading| own.name == wanted) as &dyn Fn(&Heading) -> bool,
        &|own| wanted.parse() == Ok(own.number),
        &|own| own.name.eq_ignore_ascii_case(wanted),
        // VizieR puts the catalogue in front: J/ApJ/872/56/table2.
        &|own| own.name.rsplit('/').next().is_some_and(|end| end.eq_ignore_ascii_case(wanted)),
    ];
    let quoted = quoted(wanted);
    for test in tests {
        let found: Vec<usize> =
            (0..headings.len()).filter(|&index| test(&headings[index])).collect();
        match found[..] {
            [] => {}
            [index] => return Ok(index),
            _ => {
                let rivals = titles(headings, found.into_iter());
                return Err(Message::new(format!(
                    "{quoted} could be {rivals}. Choose one by its number."
                )));
            }
        }
    }
    Err(Message::new(format!(
        "There is no table {quoted}. The file holds {}.",
        titles(headings, 0..headings.len())
    )))
}

/// Opens the one table with measurements, and gives its index. `options` gives those that the user
/// has asked for, unless they name columns that the table lacks.
pub(crate) fn guess(
    document: &mut Document,
    options: &dyn Fn(&Sample) -> Option<Options>,
) -> Result<(usize, Reader), Message> {
    let headings = document.headings().to_vec();
    if headings.len() == 1 {
        return Ok((0, Reader::new(document.open(0)?)?));
    }
    let mut unreadable = Vec::new();
    // A table with measurements comes first, then one with the user's columns, then one with names.
    let mut rank =
        |index: usize| match document.open(index).map_err(Message::from).and_then(Reader::new) {
            Ok(Reader { sample, .. }) => {
                let options = options(&sample);
                let is_measured =
                    options.as_ref().is_some_and(|options| holds_measurement(&sample, options));
                Some((is_measured, options.is_some(), sample.heading.has_names))
            }
            Err(reason) => {
                unreadable.push(Message {
                    text: format!("{}: {}", title(&headings[index]), reason.text),
                    ..reason
                });
                None
            }
        };
    let ranks: Vec<_> = (0..headings.len()).map(&mut rank).collect();
    let Some(best @ (is_measured, ..)) = ranks.iter().max().copied().flatten() else {
        return Err(unreadable.swap_remove(0));
    };
    let fitting: Vec<usize> =
        (0..ranks.len()).filter(|&index| ranks[index] == Some(best)).collect();
    let message = match fitting[..] {
        // A table that cannot be read may well be the one with the measurements.
        _ if !is_measured && !unreadable.is_empty() => unreadable.swap_remove(0),
        [index] => {
            let mut reader = Reader::new(document.open(index)?)?;
            let others = titles(&headings, (0..headings.len()).filter(|&other| other != index));
            let reason = if is_measured { ", the one with measurements," } else { "" };
            let text = format!(
                "{}{reason} is read. The file also holds {others}.",
                title(&headings[index])
            );
            reader.notices.insert(0, Message::settled_by(text, Remedy::SomeTable));
            reader.notices.extend(unreadable);
            return Ok((index, reader));
        }
        _ if is_measured => {
            let rivals = titles(&headings, fitting.iter().copied());
            let text = format!("Several tables hold measurements: {rivals}. Choose one.");
            Message::settled_by(text, take(&headings[fitting[0]]))
        }
        _ => {
            let all = titles(&headings, 0..headings.len());
            let text = format!(
                "No table has columns that are known to hold a measurement: {all}. Choose one, and then its columns."
            );
            Message::settled_by(text, Remedy::SomeTable)
        }
    };
    Err(message)
}
