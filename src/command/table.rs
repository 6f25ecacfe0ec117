//! `polcalc table`.

use std::io::{self, Write};
use std::process::ExitCode;

use clap::ArgMatches;

use super::input::{self, Opened};
use super::status::{SOME_ROWS_FAILED, Stop, tell};
use super::{arguments, pipeline};
use crate::table::failed_rows::FailedRows;
use crate::table::read::Place;
use crate::table::{Format, Frame, Message, Outcome, Row, Tally, Writer};

pub(super) fn run(matches: &ArgMatches) -> Result<ExitCode, Stop> {
    let Opened { mut reader, plan, progress } = input::open(matches)?;
    let approach = arguments::approach(matches);
    let writer =
        Writer::new(format(matches), &Frame { approach, ..Frame::new(&reader.sample, &plan) });

    let mut output = io::BufWriter::new(io::stdout());
    let (mut tally, mut failures) = (Tally::default(), FailedRows::default());
    output.write_all(writer.start().as_bytes())?;
    let work = |index, row: Row| {
        let outcome = Outcome::quoting(&plan, &row, approach);
        (writer.row(index, &row, &outcome), row.place, outcome)
    };
    let deliver = |(text, place, outcome): (String, Place, Outcome)| {
        tally.count(&outcome);
        if outcome.answer.is_none() {
            failures.add(place, &outcome.notes().join(" "));
        }
        progress.show(tally.rows);
        output.write_all(text.as_bytes())
    };
    let result = pipeline::run(|| reader.next_row(), work, deliver);
    progress.clear();
    failures.lines().iter().for_each(|(rows, reason)| tell(rows, reason));
    // Even after a line that cannot be read, what was written is a whole document.
    output.write_all(writer.end().as_bytes())?;
    output.flush()?;
    result?;

    reader.later_notices().iter().for_each(|notice| tell("note", notice));
    tally.warnings().iter().for_each(|warning| tell("warning", warning));
    if tally.failed == 0 {
        return Ok(ExitCode::SUCCESS);
    }
    let summary = format!(
        "{} of {} rows failed; each has its reason in the output.",
        tally.failed, tally.rows
    );
    tell("error", &Message::new(summary));
    Ok(SOME_ROWS_FAILED.into())
}

pub(super) fn format(matches: &ArgMatches) -> Format {
    match () {
        () if matches.get_flag("json") => Format::Json,
        () if matches.get_flag("latex") => Format::Latex,
        () if matches.get_flag("ecsv") => Format::Ecsv,
        () => Format::Csv,
    }
}
