//! `polcalc compare`: two rows of a table, or the means of two groups of rows.

use std::io::{self, Write};
use std::process::ExitCode;

use clap::ArgMatches;

use super::combine::gather;
use super::status::{SOME_ROWS_FAILED, Stop, tell};
use super::{arguments, input};
use crate::engine::results::{Field, Scope};
use crate::engine::{Answer, Method};
use crate::report::comparison::Sentence;
use crate::report::{self, Approach};
use crate::table::combine::{Combiner, Recipe};
use crate::table::{Message, Row};
use crate::text::number::quoted;
use crate::{Analysis, Comparison};

pub(super) fn run(matches: &ArgMatches) -> Result<ExitCode, Stop> {
    let mut opened = input::open(matches)?;
    let (sample, plan) = (&opened.reader.sample, &opened.plan);
    let by = matches.get_one::<String>("by").map(|name| sample.find(name)).transpose()?;
    let wanted = ["reference", "measurement"]
        .map(|side| matches.get_one::<String>(side).map_or("", |text| text.trim()));
    let names = wanted.map(|text| match by {
        Some(column) => format!("{} {}", sample.title(column), quoted(text)),
        None => format!("line {text}"),
    });
    if by.is_none() && wanted.iter().any(|text| text.parse::<u64>().is_err()) {
        let text = "Name two rows by their lines, or two groups by their text in a --by column.";
        return Err(Message::new(text).into());
    }
    if wanted[0] == wanted[1] {
        return Err(Message::new(format!("Both are {}: name two different ones.", names[0])).into());
    }
    let side = |row: &Row| {
        wanted.iter().position(|text| match by {
            Some(column) => row.cells[column].text().trim() == *text,
            None => text.parse() == Ok(row.place.number()),
        })
    };
    // A row that is named by its line is wanted, also if it is a mean.
    let keeps_means = by.is_none() || matches.get_flag("keep_means");
    let method = Method { average: arguments::average(matches)?, has_free_angles: false };
    let recipe = Recipe { by: Vec::from_iter(by), method, keeps_means, ..Recipe::default() };
    let combiner = || Combiner::new(sample, plan, recipe.clone());
    let mut combiners = [combiner()?, combiner()?];
    let is_whole = gather(&mut opened, matches, &mut combiners, side)?;
    let [reference, measurement] = combiners;
    let reference = analyse(reference, &names[0])?;
    let comparison = Comparison::new(&analyse(measurement, &names[1])?, &reference)
        .map_err(|error| Message::new(format!("The two cannot be compared: {error}.")))?;

    let sentence = Sentence::new(&comparison);
    let answer = Answer { comparison: Some(comparison), ..Answer::default() };
    let fields: Vec<_> = Field::of(Scope::Comparison).collect();
    let text = match () {
        () if matches.get_flag("json") => report::json(&answer, &fields),
        () if matches.get_flag("csv") => report::csv(&answer, &fields).trim_end().into(),
        () if matches.get_flag("latex") => sentence.latex(),
        () => sentence.text(),
    };
    writeln!(io::stdout(), "{text}")?;
    Ok(if is_whole { ExitCode::SUCCESS } else { SOME_ROWS_FAILED.into() })
}

fn analyse(side: Combiner, name: &str) -> Result<Analysis, Message> {
    let refusal =
        |cause: &str| Message::new(format!("Nothing can be compared for {name}. {cause}"));
    let absence = if side.rows == 0 {
        "The table has no such row, or it is left out."
    } else {
        "No row is usable."
    };
    let group = side.finish(Approach::Credible).next().ok_or_else(|| refusal(absence))?;
    let analysis = group.analysis().ok_or_else(|| refusal(&group.outcome.notes().join(" ")))?;
    if let Some(note) = group.varies {
        tell("warning", &Message::new(format!("For {name}: {note}")));
    }
    Ok(analysis)
}
