//! The `polcalc` command: one measurement, or a table of them.

mod arguments;
mod combine;
mod compare;
mod input;
mod pipeline;
mod progress;
mod single;
mod status;
mod table;

use std::io;
use std::process::ExitCode;

use self::status::{NOTHING_DONE, Stop, tell};
use crate::table::Message;

/// Runs the command on the arguments of this process.
pub fn run() -> ExitCode {
    let matches = arguments::command().get_matches();
    let result = match matches.subcommand() {
        Some(("combine" | "reduce", matches)) => combine::run(matches),
        Some(("compare", matches)) => compare::run(matches),
        Some((_, matches)) => table::run(matches),
        None => single::run(&matches),
    };
    let messages = match result {
        Ok(status) => return status,
        Err(Stop::Output(error)) if error.kind() == io::ErrorKind::BrokenPipe => {
            return ExitCode::SUCCESS;
        }
        Err(Stop::Output(error)) => {
            vec![Message::new(format!("The output cannot be written: {error}."))]
        }
        Err(Stop::Refused(messages)) => messages,
    };
    messages.iter().for_each(|message| tell("error", message));
    NOTHING_DONE.into()
}
