//! How the command ends, and what it says on standard error.

use std::io::{self, Write};

use super::arguments::flag;
use crate::key::Key;
use crate::table::{Message, Remedy};

pub(super) const SOME_ROWS_FAILED: u8 = 1;
pub(super) const NOTHING_DONE: u8 = 2;

/// Why the command stops early.
pub(super) enum Stop {
    Refused(Vec<Message>),
    Output(io::Error),
}

impl From<Message> for Stop {
    fn from(message: Message) -> Self {
        Self::Refused(vec![message])
    }
}

impl From<io::Error> for Stop {
    fn from(error: io::Error) -> Self {
        Self::Output(error)
    }
}

/// Writes to standard error. A table's own text must not steer the terminal.
pub(super) fn tell(kind: &str, message: &Message) {
    let kind = if message.is_warning && kind == "note" { "warning" } else { kind };
    let mut line = format!("{kind}: {}", message.text);
    if !message.remedies.is_empty() {
        let lead = if matches!(kind, "error" | "or") { "For example" } else { "To change that" };
        let options: Vec<_> = message.remedies.iter().map(option).collect();
        line += &format!(" {lead}: {}", options.join(" "));
    }
    // If nobody listens, there is nobody to tell.
    let _ = writeln!(io::stderr(), "{}", line.replace(char::is_control, " "));
    message.alternatives.iter().for_each(|other| tell("or", other));
}

fn option(remedy: &Remedy) -> String {
    match remedy {
        Remedy::Column(key, column) => {
            format!("--column {}", for_shell(&format!("{}={column}", key.name())))
        }
        Remedy::SomeColumn(key) => format!("--column {}=NAME", key.name()),
        Remedy::Setting(key, value) => format!("--{} {value}", flag(*key)),
        Remedy::SomeSetting(Key::Debiased) => "--debiased METHOD".into(),
        Remedy::SomeSetting(key) => format!("--{} {}", flag(*key), key.name().to_uppercase()),
        Remedy::AngleUnit => "--angle-unit deg or --angle-unit rad".into(),
        Remedy::Radians => "--angle-unit rad".into(),
        Remedy::KeepMeans => "--keep-means".into(),
        Remedy::SomeTable => "--table NAME".into(),
        Remedy::Table(table) => format!("--table {}", for_shell(table)),
        Remedy::ReadMe => "polcalc table DATA --readme ReadMe".into(),
        Remedy::Arrangement => "--separator SEPARATOR --header LINE".into(),
        Remedy::Subcommand(name, options) => {
            format!("polcalc {name} FILE {options}").trim_end().into()
        }
    }
}

fn for_shell(word: &str) -> String {
    if word.chars().all(|c| c.is_alphanumeric() || "_/.-=".contains(c)) {
        word.into()
    } else {
        format!("'{}'", word.replace('\'', r"'\''"))
    }
}
