//! `polcalc combine`, and `polcalc reduce`, whose rows are readings.

use std::io::{self, Write};
use std::ops::RangeInclusive;
use std::process::ExitCode;

use clap::ArgMatches;

use super::input::{self, Opened};
use super::status::{SOME_ROWS_FAILED, Stop, tell};
use super::{arguments, table};
use crate::engine::Method;
use crate::table::combine::{Bins, Combiner, Recipe, Runs, Split};
use crate::table::failed_rows::FailedRows;
use crate::table::{Message, Outcome, Plan, Row, Sample, Tally, Writer};
use crate::text::number::quoted;

/// Of rows that are odd but usable, and of groups that vary, further ones are only counted.
const MAX_TOLD: u64 = 10;

pub(super) fn run(matches: &ArgMatches) -> Result<ExitCode, Stop> {
    let mut opened = input::open(matches)?;
    let (sample, plan) = (&opened.reader.sample, &opened.plan);
    let recipe = recipe(sample, plan, matches)?;
    let frame = recipe.frame(sample, plan, arguments::approach(matches));
    let mut combiners = [Combiner::new(sample, plan, recipe)?];
    let is_whole = gather(&mut opened, matches, &mut combiners, |_| Some(0))?;
    let [combiner] = combiners;
    if combiner.rows == combiner.failed {
        return Err(Message::new("No row is left to combine.").into());
    }

    let writer = Writer::new(table::format(matches), &frame);
    let mut output = io::BufWriter::new(io::stdout());
    output.write_all(writer.start().as_bytes())?;
    let (mut tally, mut varying) = (Tally::default(), Vec::new());
    for group in combiner.finish(frame.approach) {
        output.write_all(writer.row(tally.rows, &group.row, &group.outcome).as_bytes())?;
        tally.count(&group.outcome);
        varying.extend(group.varies);
        if group.outcome.answer.is_none() {
            let name = format!("the group that starts at {}", group.row.place);
            tell(&name, &Message::new(group.outcome.notes().join(" ")));
        }
    }
    output.write_all(writer.end().as_bytes())?;
    output.flush()?;
    if let Some(note) = varying.first() {
        let count = format!(
            "The test of {} fails in {} of {} groups.",
            if frame.setup.is_some() { "the fit" } else { "constancy" },
            varying.len(),
            tally.rows
        );
        tell("warning", &Message::new(format!("{count} {note}")));
    }
    Ok(if is_whole && tally.failed == 0 { ExitCode::SUCCESS } else { SOME_ROWS_FAILED.into() })
}

/// Gives each row to the combiner that `choose` names. It says what it left out, since no row of
/// the output can, and tells whether all chosen rows were usable.
pub(super) fn gather(
    Opened { reader, progress, .. }: &mut Opened,
    matches: &ArgMatches,
    combiners: &mut [Combiner],
    choose: impl Fn(&Row) -> Option<usize>,
) -> Result<bool, Message> {
    let mut unwanted = left_out(matches)?;
    let (mut tally, mut skipped, mut odd) = (Tally::default(), 0, 0);
    let mut failed = FailedRows::default();
    while let Some(row) = reader.next_row().inspect_err(|_| progress.clear())? {
        let mut ranges =
            unwanted.iter_mut().filter(|(range, _)| range.contains(&row.place.number()));
        if ranges.by_ref().map(|(_, is_used)| *is_used = true).count() > 0 {
            skipped += 1;
            continue;
        }
        let Some(combiner) = choose(&row).map(|index| &mut combiners[index]) else { continue };
        if combiner.passes_over(&row) {
            continue;
        }
        let said = match combiner.add(&row) {
            Ok((_, measured)) => {
                tally.count_row(measured.disagreement);
                odd += u64::from(!measured.remarks.is_empty());
                Some(measured.remarks.join(" ")).filter(|text| !text.is_empty() && odd <= MAX_TOLD)
            }
            Err(reasons) => {
                tally.count(&Outcome::failed(Vec::new()));
                failed.add(row.place, &format!("Left out: {}", reasons.join(" ")));
                None
            }
        };
        if let Some(text) = said {
            progress.clear();
            tell(&row.place.to_string(), &Message::new(text));
        }
        progress.show(tally.rows);
    }
    progress.clear();
    failed.lines().iter().for_each(|(rows, reason)| tell(rows, reason));
    if let Some((range, _)) = unwanted.iter().find(|(_, is_used)| !is_used) {
        let text = format!("--leave-out names line {}, where the table has no row.", range.start());
        return Err(Message::new(text));
    }

    let mut notes = reader.later_notices();
    notes.extend((odd > MAX_TOLD).then(|| Message::new(format!("{odd} rows have such remarks."))));
    notes
        .extend((skipped > 0).then(|| Message::new(format!("Rows left out as asked: {skipped}."))));
    notes.iter().for_each(|note| tell("note", note));
    let mut warnings = tally.warnings();
    warnings.extend(combiners.iter().flat_map(Combiner::warnings));
    warnings.dedup();
    warnings.iter().for_each(|warning| tell("warning", warning));
    if tally.failed > 0 {
        let text = format!("{} of {} rows are bad, and were left out.", tally.failed, tally.rows);
        tell("error", &Message::new(text));
    }
    Ok(tally.failed == 0)
}

fn recipe(sample: &Sample, plan: &Plan, matches: &ArgMatches) -> Result<Recipe, Message> {
    let mut by = Vec::new();
    for name in matches.get_many::<String>("by").into_iter().flatten() {
        let column = sample.find(name)?;
        by.extend(Some(column).filter(|column| !by.contains(column)));
    }
    let split = match [matches.get_one::<String>("bin"), matches.get_one("until_sigma")] {
        [Some(pair), _] => {
            let (name, width) = pair.rsplit_once('=').ok_or_else(|| {
                let example = "COLUMN=WIDTH, such as wavelength=50";
                Message::new(format!("--bin takes {example}, not {}.", quoted(pair)))
            })?;
            Split::Bins(Bins::new(sample, sample.find(name)?, width)?)
        }
        [None, Some(target)] => Split::Runs(Runs::new(sample, plan, target)?),
        [None, None] => Split::Whole,
    };
    let method = Method {
        average: arguments::average(matches)?,
        has_free_angles: matches.try_get_one("free_angle").is_ok_and(|flag| flag == Some(&true)),
    };
    Ok(Recipe { by, split, method, keeps_means: matches.get_flag("keep_means") })
}

/// Each range of lines, with a mark for having met a row.
fn left_out(matches: &ArgMatches) -> Result<Vec<(RangeInclusive<u64>, bool)>, Message> {
    let range = |text: &str| {
        let (first, last) = text.split_once(['-', '–']).unwrap_or((text, text));
        match [first, last].map(|end| end.trim().parse()) {
            [Ok(first), Ok(last)] if first <= last => Ok((first..=last, false)),
            _ => Err(Message::new(format!(
                "--leave-out takes lines such as 7 or 3,10-12, not {}.",
                quoted(text)
            ))),
        }
    };
    let lists = matches.get_many::<String>("leave_out").into_iter().flatten();
    lists.flat_map(|list| list.split(',')).map(range).collect()
}
