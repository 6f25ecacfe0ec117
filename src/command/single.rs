//! One measurement, and perhaps a reference to compare it with.

use std::io::{self, Write};
use std::process::ExitCode;

use clap::ArgMatches;

use super::arguments;
use super::status::{Stop, tell};
use crate::choices::Debiased;
use crate::key::Key;
use crate::report::Report;
use crate::table::Message;
use crate::{Analysis, Error, Prior};

pub(super) fn run(matches: &ArgMatches) -> Result<ExitCode, Stop> {
    let (inputs, reference) = (arguments::inputs(matches), arguments::reference(matches));
    let analysis = inputs.analyse().map_err(|errors| refusal(&errors, Key::name))?;
    let name = |key: Key| if key.is_own() { key.reference_name() } else { key.name() };
    let reference = (!reference.is_empty()).then(|| inputs.with_measurement(&reference).analyse());
    let reference = reference.transpose().map_err(|errors| refusal(&errors, name))?;
    cautions(&analysis, reference.as_ref(), matches).for_each(|caution| tell("note", &caution));
    let approach = arguments::approach(matches);
    let answer = Report::new(&analysis, reference.as_ref(), approach);
    let answer = answer.map_err(|error| refusal(&[error], Key::name))?;
    let text = match () {
        () if matches.get_flag("methods") => answer.methods(),
        () if matches.get_flag("json") => answer.json() + "\n",
        () if matches.get_flag("latex") => {
            approach
                .notes(analysis.notes())
                .for_each(|note| tell("note", &Message::new(note.to_string())));
            answer.latex() + "\n"
        }
        () if matches.get_flag("csv") => answer.csv(),
        () => answer.text(),
    };
    io::stdout().write_all(text.as_bytes())?;
    Ok(ExitCode::SUCCESS)
}

/// What the page shows in its form, and the command would assume unseen.
fn cautions(
    analysis: &Analysis,
    reference: Option<&Analysis>,
    matches: &ArgMatches,
) -> impl Iterator<Item = Message> {
    let (own, other) = (arguments::inputs(matches), arguments::reference(matches));
    let is_debiased = analysis.measurement.origin.debiased != Debiased::No;
    let lacks_sigma = [&own, &other].iter().any(|it| it.has(Key::Snr) && !it.has(Key::Sigma));
    let is_in_sigmas =
        |it: &Analysis| it.measurement.origin.has_default_sigma && it.prior() != Prior::Bounded;
    let cautions = [
        (
            is_debiased && reference.is_some() && !other.has(Key::Debiased),
            "The reference is taken as not debiased. If it is, give --reference-debiased too.",
        ),
        (
            lacks_sigma && !(is_in_sigmas(analysis) && reference.is_none_or(is_in_sigmas)),
            "A signal-to-noise ratio is given without σ, so σ = 1 is assumed. This result depends on that.",
        ),
    ];
    cautions.into_iter().filter(|it| it.0).map(|it| Message::new(it.1).warning())
}

fn refusal(errors: &[Error], name: fn(Key) -> &'static str) -> Stop {
    let describe = |error: &Error| match error.key() {
        Some(key) => format!("--{} {}", name(key).replace('_', "-"), error.cause()),
        None => error.to_string(),
    };
    Stop::Refused(errors.iter().map(describe).map(Message::new).collect())
}
