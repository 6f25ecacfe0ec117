//! The separator and the header of a table that does not declare them. The user can overrule the guess.

use std::fmt;

use super::error::ReadError;
use crate::text::number::quoted;

/// What is none is guessed, or declared by the format.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct Arrangement {
    pub(crate) separator: Option<Delimiter>,
    pub(crate) header: Option<HeaderLine>,
}

/// A separator as the user chooses it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Delimiter {
    Character(u8),
    /// Any run of blanks and tabs.
    Blanks,
    /// The columns line up, so a cell may be empty or hold blanks.
    Aligned,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum HeaderLine {
    /// Counted from 1. In a workbook it is a row.
    At(u64),
    None,
}

impl Delimiter {
    pub(crate) const NAMED: [(Self, &str); 6] = [
        (Self::Character(b','), "comma"),
        (Self::Character(b';'), "semicolon"),
        (Self::Character(b'\t'), "tab"),
        (Self::Character(b'|'), "bar"),
        (Self::Blanks, "blanks"),
        (Self::Aligned, "aligned"),
    ];

    /// One of the names, or the character itself.
    #[cfg(any(test, feature = "cli"))]
    pub(crate) fn parse(text: &str) -> Result<Self, ReadError> {
        let name = match text.to_lowercase().as_str() {
            " " | "blank" | "space" | "spaces" | "whitespace" => "blanks".into(),
            "\t" | "\\t" | "tabs" => "tab".into(),
            "pipe" => "bar".into(),
            other => other.trim().to_owned(),
        };
        match (Self::NAMED.iter().find(|(_, known)| *known == name), name.as_bytes()) {
            (Some(&(named, _)), _) => Ok(named),
            (None, &[byte]) if byte.is_ascii_punctuation() && !b"\".+-".contains(&byte) => {
                Ok(Self::Character(byte))
            }
            _ => Err(ReadError::new(format!(
                "The separator must be tab, blanks, aligned, or one character such as ; that is no part of a number, not {}.",
                quoted(text)
            ))),
        }
    }
}

impl fmt::Display for Delimiter {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        match (Self::NAMED.iter().find(|(known, _)| known == self), self) {
            (None, &Self::Character(byte)) => write!(formatter, "{}", char::from(byte)),
            (named, _) => formatter.write_str(named.map_or("", |(_, name)| name)),
        }
    }
}

impl HeaderLine {
    pub(crate) fn parse(text: &str) -> Result<Self, ReadError> {
        match text.trim().parse() {
            Ok(line @ 1..) => Ok(Self::At(line)),
            _ if text.trim().eq_ignore_ascii_case("none") => Ok(Self::None),
            _ => Err(ReadError::new(format!(
                "The header must be the number of a line, counted from 1, or none, not {}.",
                quoted(text)
            ))),
        }
    }
}

impl fmt::Display for HeaderLine {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        match self {
            Self::At(line) => write!(formatter, "{line}"),
            Self::None => formatter.write_str("none"),
        }
    }
}
