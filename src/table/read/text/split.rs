//! From a line to its cells.

use std::ops::Range;

use csv_core::{ReadFieldResult, ReaderBuilder, Terminator};

use crate::table::read::arrangement::Delimiter;
use crate::table::read::table::MAX_COLUMNS;

/// What sets one cell apart from the next.
#[derive(Clone, Debug, PartialEq)]
pub(super) enum Separator {
    Character(u8),
    /// Any run of tabs, where they only line the columns up.
    Tabs,
    /// Any run of white space.
    Blanks,
    /// Columns that line up, so that cells may be empty or hold blanks: where each one starts.
    Aligned(Vec<usize>),
}

impl Separator {
    pub(super) fn as_chosen(&self) -> Delimiter {
        match self {
            Self::Aligned(_) => Delimiter::Aligned,
            other => other.delimiter().map_or(Delimiter::Blanks, Delimiter::Character),
        }
    }

    pub(super) fn delimiter(&self) -> Option<u8> {
        match *self {
            Self::Character(byte) => Some(byte),
            Self::Tabs => Some(b'\t'),
            Self::Blanks | Self::Aligned(_) => None,
        }
    }
}

pub(super) struct Splitter {
    pub(super) separator: Separator,
    parser: csv_core::Reader,
}

impl Splitter {
    pub(super) fn new(separator: Separator) -> Self {
        let delimiter = separator.delimiter().unwrap_or(b' ');
        // Lines are already cut, so the terminator is a byte that UTF-8 never uses.
        let parser =
            ReaderBuilder::new().delimiter(delimiter).terminator(Terminator::Any(0xff)).build();
        Self { separator, parser }
    }

    /// The cells of a line; at most one more than the limit.
    pub(super) fn split(&mut self, text: &str) -> Vec<String> {
        match &self.separator {
            Separator::Character(_) => self.parse(text, false),
            Separator::Tabs => without_gaps(self.parse(text, false)),
            Separator::Blanks => self.parse(&text.trim().replace(char::is_whitespace, " "), true),
            Separator::Aligned(starts) => {
                let characters: Vec<char> = text.chars().collect();
                let ends = starts.iter().copied().skip(1).chain([usize::MAX]);
                starts.iter().zip(ends).map(|(&start, end)| cut(&characters, start..end)).collect()
            }
        }
    }

    /// Whether cutting this line by position would cut through a value.
    pub(super) fn is_out_of_line(&self, text: &str) -> bool {
        let filled = || text.chars().map(|c| !c.is_whitespace() && c != '|').collect::<Vec<_>>();
        match &self.separator {
            Separator::Character(_) | Separator::Tabs | Separator::Blanks => false,
            Separator::Aligned(starts) => {
                let filled = filled();
                starts.iter().skip(1).any(|&start| filled.get(start - 1) == Some(&true))
            }
        }
    }

    /// How the quoted cells of a record end.
    pub(super) fn quoting(&self, text: &str) -> Quoting {
        let delimiter = match self.separator {
            Separator::Character(byte) => char::from(byte),
            Separator::Tabs => '\t',
            Separator::Blanks => ' ',
            Separator::Aligned(_) => return Quoting::Closed,
        };
        let mut rest = text;
        loop {
            if let Some(quoted) = rest.trim_start_matches(' ').strip_prefix('"') {
                let Some(after) = after_closing_quote(quoted) else { return Quoting::Open };
                if !after.starts_with(delimiter) && !after.trim().is_empty() {
                    return Quoting::Broken;
                }
                rest = after;
            }
            match rest.split_once(delimiter) {
                Some((_, next)) => rest = next,
                None => return Quoting::Closed,
            }
        }
    }

    /// The cells of a line whose quotes make no sense, with those quotes as plain characters.
    pub(super) fn split_literally(&self, text: &str) -> Vec<String> {
        let limit = MAX_COLUMNS + 1;
        match self.separator {
            Separator::Character(byte) => {
                text.splitn(limit, char::from(byte)).map(String::from).collect()
            }
            Separator::Tabs => without_gaps(text.splitn(limit, '\t').map(String::from).collect()),
            _ => text.split_whitespace().take(limit).map(String::from).collect(),
        }
    }

    fn parse(&mut self, text: &str, skip_blanks: bool) -> Vec<String> {
        let mut rest = text.as_bytes();
        let mut buffer = vec![0; rest.len() + 1];
        let mut cells = Vec::new();
        self.parser.reset();
        while cells.len() <= MAX_COLUMNS {
            let blanks = rest.iter().take_while(|&&byte| byte == b' ').count();
            if skip_blanks || rest.get(blanks) == Some(&b'"') {
                rest = &rest[blanks..];
            }
            let (result, read, written) = self.parser.read_field(rest, &mut buffer);
            rest = &rest[read..];
            cells.push(String::from_utf8_lossy(&buffer[..written]).into_owned());
            if result != (ReadFieldResult::Field { record_end: false }) {
                break;
            }
        }
        cells
    }
}

/// The first cell may be empty, as under a name that holds for several rows.
fn without_gaps(cells: Vec<String>) -> Vec<String> {
    let is_kept = |(index, cell): &(usize, String)| *index == 0 || !cell.trim().is_empty();
    cells.into_iter().enumerate().filter(is_kept).map(|(_, cell)| cell).collect()
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Quoting {
    Closed,
    /// A cell goes on in the next line, or its closing quote is missing.
    Open,
    /// Text follows a closing quote.
    Broken,
}

fn after_closing_quote(mut quoted: &str) -> Option<&str> {
    loop {
        let (_, after) = quoted.split_once('"')?;
        match after.strip_prefix('"') {
            Some(more) => quoted = more,
            None => return Some(after),
        }
    }
}

fn cut(characters: &[char], range: Range<usize>) -> String {
    let inside = characters.get(range.start..range.end.min(characters.len())).unwrap_or_default();
    inside.iter().collect::<String>().trim().to_owned()
}

/// Where columns start if the header and the rows line up: after each gap that runs through them
/// all, unless the header has no name for what follows, as for the second word of a star's name.
pub(super) fn aligned_starts(header: &str, rows: &[&str]) -> Vec<usize> {
    let filled = |text: &str| text.chars().map(|c| !c.is_whitespace()).collect::<Vec<_>>();
    let named = filled(header);
    let mut used = named.clone();
    for row in rows.iter().map(|row| filled(row)) {
        used.resize(used.len().max(row.len()), false);
        used.iter_mut().zip(row).for_each(|(used, filled)| *used |= filled);
    }
    let begins_block = |&start: &usize| used[start] && (start == 0 || !used[start - 1]);
    let has_name =
        |&start: &usize| (start..named.len()).take_while(|&at| used[at]).any(|at| named[at]);
    let (mut starts, mut phrase) = (vec![0], None);
    for start in (0..used.len()).filter(begins_block).skip(1) {
        // Words with one blank between them stay together, also if the last alone has the name.
        if start > 1 && !used[start - 2] {
            phrase = Some(start);
        }
        if has_name(&start) && starts.len() <= MAX_COLUMNS {
            starts.push(phrase.take().unwrap_or(start));
        }
    }
    starts
}
