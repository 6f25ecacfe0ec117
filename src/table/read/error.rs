//! Why a file cannot be read.

use std::io;

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct ReadError {
    /// Whole sentences.
    pub(crate) text: String,
    /// What may help. The command and the page each say how to give it.
    pub(crate) needs: Option<Need>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Need {
    /// The data and their ReadMe together.
    ReadMe,
    /// Another separator or header than the guess.
    Arrangement,
}

impl ReadError {
    pub(crate) fn new(text: impl Into<String>) -> Self {
        Self { text: text.into(), needs: None }
    }

    /// `what` is a kind of file, such as "FITS file".
    pub(super) fn damaged(what: &str, cause: &str) -> Self {
        Self::new(format!("The {what} is damaged: {cause}."))
    }

    pub(super) fn cut_short(what: &str, place: &str) -> Self {
        Self::new(format!("The {what} is cut short: it ends {place}. Copy or download it again."))
    }

    /// `what` has more than `count` of `things`.
    pub(super) fn past_limit(what: &str, count: usize, things: &str) -> Self {
        Self::new(format!("{what} has more than the limit of {count} {things}."))
    }

    pub(super) fn too_large(what: &str, bytes: usize) -> Self {
        Self::new(format!("{what} is larger than the limit of {} MB.", bytes / 1_000_000))
    }
}

impl From<io::Error> for ReadError {
    fn from(error: io::Error) -> Self {
        Self::new(format!("The table cannot be read: {error}."))
    }
}
