//! Results as programs read them.

use std::fmt;

use super::number;
use crate::{Note, Value};

impl Value<'_> {
    pub(crate) fn to_json(self) -> serde_json::Value {
        match self {
            Self::Number(number) => number.into(),
            Self::Flag(flag) => flag.into(),
            Self::Name(name) => name.into(),
            Self::Notes(notes) => notes.iter().map(Note::to_string).collect(),
            Self::Undefined => serde_json::Value::Null,
        }
    }
}

/// At full precision, as in CSV and `data-value`.
impl fmt::Display for Value<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Number(value) => f.write_str(&number::exact(*value)),
            Self::Flag(flag) => write!(f, "{flag}"),
            Self::Name(name) => f.write_str(name),
            Self::Notes(notes) => {
                f.write_str(&notes.iter().map(Note::to_string).collect::<Vec<_>>().join(" "))
            }
            Self::Undefined => Ok(()),
        }
    }
}
