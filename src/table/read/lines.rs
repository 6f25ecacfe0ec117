//! From bytes to numbered lines of text, whatever the encoding and the line ends.

use std::io::{self, BufReader, Bytes, Read};

use encoding_rs::{Encoding, UTF_8, UTF_16LE};

use super::bytes::encoding::{self, windows_1252};
use super::error::ReadError;

pub(super) const MAX_LINE_BYTES: usize = 1_000_000;
const ESCAPE: &str = "\u{1b}[";

/// One line, without its end.
#[derive(Clone, Debug, Default)]
pub(super) struct Line {
    /// Counted from 1.
    pub(super) number: u64,
    pub(super) text: String,
}

pub(super) struct Lines {
    bytes: Bytes<BufReader<Box<dyn Read>>>,
    encoding: &'static Encoding,
    number: u64,
    after_carriage_return: bool,
    /// The last line has been read, and the file ended before its line break.
    pub(super) lacks_last_break: bool,
    /// The first line that was not UTF-8.
    first_legacy_line: Option<u64>,
}

impl Lines {
    pub(super) fn new(source: Box<dyn Read>) -> Result<Self, ReadError> {
        let (encoding, bytes) = encoding::recognize(source)?;
        Ok(Self {
            bytes: BufReader::new(bytes).bytes(),
            encoding,
            number: 0,
            after_carriage_return: false,
            lacks_last_break: false,
            first_legacy_line: None,
        })
    }

    pub(super) fn next(&mut self) -> Result<Option<Line>, ReadError> {
        let mut units = Vec::new();
        loop {
            let unit = self.code_unit()?;
            let after_return = std::mem::replace(&mut self.after_carriage_return, unit == Some(13));
            match unit {
                None if units.is_empty() => return Ok(None),
                Some(10) if after_return => {}
                None | Some(10 | 13) => {
                    self.lacks_last_break = unit.is_none();
                    break;
                }
                Some(_) if units.len() >= MAX_LINE_BYTES => {
                    return Err(ReadError::new(format!(
                        "Line {} is longer than the limit of {} MB.",
                        self.number + 1,
                        MAX_LINE_BYTES / 1_000_000
                    )));
                }
                Some(unit) => units.push(unit),
            }
        }
        self.number += 1;
        let text = self.decode(&units);
        // Joined files carry byte-order marks inside, and DOS ended a file with Ctrl-Z.
        let text = text.trim_start_matches('\u{feff}').trim_end_matches('\u{1a}').to_owned();
        let text = if text.contains(ESCAPE) { without_colours(&text) } else { text };
        Ok(Some(Line { number: self.number, text }))
    }

    /// Says so if a line was not UTF-8.
    pub(super) fn notices(&self) -> Vec<String> {
        let notice = |line| {
            format!(
                "Line {line} is not UTF-8 and was read as Windows-1252. \
                 If names look wrong, save the table as UTF-8."
            )
        };
        self.first_legacy_line.map(notice).into_iter().collect()
    }

    /// The next line that is not blank.
    pub(super) fn next_filled(&mut self) -> Result<Option<Line>, ReadError> {
        loop {
            match self.next()? {
                Some(line) if line.text.trim().is_empty() => {}
                other => return Ok(other),
            }
        }
    }

    fn code_unit(&mut self) -> io::Result<Option<u16>> {
        let Some(first) = self.bytes.next().transpose()? else { return Ok(None) };
        if self.encoding == UTF_8 {
            return Ok(Some(first.into()));
        }
        let Some(second) = self.bytes.next().transpose()? else { return Ok(Some(0xfffd)) };
        let pair = if self.encoding == UTF_16LE { [first, second] } else { [second, first] };
        Ok(Some(u16::from_le_bytes(pair)))
    }

    fn decode(&mut self, units: &[u16]) -> String {
        if self.encoding != UTF_8 {
            return String::from_utf16_lossy(units);
        }
        String::from_utf8(units.iter().map(|&unit| unit as u8).collect()).unwrap_or_else(|error| {
            self.first_legacy_line.get_or_insert(self.number);
            error.as_bytes().iter().map(|&byte| windows_1252(byte)).collect()
        })
    }
}

/// Output that was saved from a terminal has codes such as `ESC[32m` around its coloured parts.
fn without_colours(text: &str) -> String {
    let mut parts = text.split(ESCAPE);
    let mut plain = parts.next().unwrap_or_default().to_owned();
    for part in parts {
        match part.trim_start_matches(|c: char| c.is_ascii_digit() || c == ';').strip_prefix('m') {
            Some(rest) => plain += rest,
            None => plain.extend([ESCAPE, part]),
        }
    }
    plain
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn colours_are_no_part_of_a_line() {
        let mut lines = Lines::new(Box::new(&b"\x1b[1;32mP PA\x1b[0m"[..])).unwrap();
        assert_eq!(lines.next().unwrap().unwrap().text, "P PA");
    }

    #[test]
    fn every_line_end_counts_once() {
        let mut lines = Lines::new(Box::new(&b"a\r\nb\rc\n\nd"[..])).unwrap();
        let read: Vec<_> = std::iter::from_fn(|| lines.next().unwrap()).collect();
        let read: Vec<_> = read.iter().map(|line| (line.number, line.text.as_str())).collect();
        assert_eq!(read, [(1, "a"), (2, "b"), (3, "c"), (4, ""), (5, "d")]);
    }
}
