//! What is said about a whole table: why it cannot be read, or what was assumed.

use super::read::{Need, ReadError};
use crate::key::Key;

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Message {
    pub(crate) text: String,
    /// What settles the matter. The command words these as options; the page has controls.
    pub(crate) remedies: Vec<Remedy>,
    /// Other ways out, each with its own remedies.
    pub(crate) alternatives: Vec<Message>,
    /// The results are probably wrong unless the user acts.
    pub(crate) is_warning: bool,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Remedy {
    /// Take the input from the column of this name or number.
    Column(Key, String),
    /// Take it from a column that only the user knows.
    SomeColumn(Key),
    /// One value for all rows.
    Setting(Key, &'static str),
    /// A value that only the user knows.
    SomeSetting(Key),
    /// Say whether the angles are in degrees or in radians.
    AngleUnit,
    /// Say that they are in radians.
    Radians,
    /// Read the table of this name or number.
    Table(String),
    /// Read a table that only the user knows.
    SomeTable,
    /// Give the data together with their ReadMe.
    ReadMe,
    /// Say which separator and which header the table has.
    Arrangement,
    /// Combine the rows that are named as means too.
    KeepMeans,
    /// Run this subcommand, with these options.
    Subcommand(&'static str, &'static str),
}

impl Message {
    pub(crate) fn new(text: impl Into<String>) -> Self {
        Self {
            text: text.into(),
            remedies: Vec::new(),
            alternatives: Vec::new(),
            is_warning: false,
        }
    }

    pub(crate) fn settled_by(text: impl Into<String>, remedy: Remedy) -> Self {
        Self { remedies: vec![remedy], ..Self::new(text) }
    }

    pub(crate) fn warning(self) -> Self {
        Self { is_warning: true, ..self }
    }

    /// Both in one.
    pub(super) fn and(mut self, other: Self) -> Self {
        self.text = format!("{} {}", self.text, other.text);
        self.remedies.extend(other.remedies);
        self.alternatives.extend(other.alternatives);
        self
    }

    /// The text with that of the alternatives, for the page, which has controls in place of remedies.
    #[cfg(feature = "app")]
    pub(crate) fn whole_text(&self) -> String {
        let others = self.alternatives.iter().map(|other| format!(" {}", other.text));
        others.fold(self.text.clone(), |text, other| text + &other)
    }
}

impl From<ReadError> for Message {
    fn from(error: ReadError) -> Self {
        let remedy = error.needs.map(|need| match need {
            Need::ReadMe => Remedy::ReadMe,
            Need::Arrangement => Remedy::Arrangement,
        });
        let remedies = remedy.into_iter().collect();
        Self { remedies, ..Self::new(error.text) }
    }
}
