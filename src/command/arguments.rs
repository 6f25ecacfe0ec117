//! The flags, derived from the vocabulary.

use std::path::PathBuf;

use clap::{Arg, ArgAction, ArgGroup, ArgMatches, Command, value_parser};

use crate::engine::Average;
use crate::key::Key;
use crate::report::Approach;
use crate::table::Message;
use crate::table::mapping::forms::CONSTANTS;
use crate::text::choice;
use crate::text::inputs::Inputs;

const EXAMPLES: &str = "\
Examples:
  polcalc --degree 4.2 --sigma 1.4 --angle 30      the answer, for a person
  polcalc --snr 3 --level 2sigma --json            one object, under the result names
  polcalc --q -1.5 --u 2.1 --sigma-q 0.6 --sigma-u 0.8
  polcalc --degree 7.45 --counts 72255 --modulation 0.3106
  polcalc --degree 4.2 --sigma 1.4 --angle 30 --efficiency 0.9 --instrumental-q 0.3 --latex
  polcalc --polarized-intensity 0.42 --sigma-polarized-intensity 0.14 --unit flux
  polcalc table night.csv > out.csv                every row; see polcalc table --help
  polcalc combine night.csv --by star              the mean of each star's rows
  polcalc reduce frames.csv --by star              from readings at several angles
  polcalc compare night.csv 3 7                    did it change from line 3 to line 7?";

const TABLE_EXAMPLES: &str = "\
Examples:
  polcalc table night.csv > out.csv
  polcalc table night.csv --column degree=PD --column sigma=ePD --unit fraction --json
  polcalc table standards.csv --column degree=P_V   one band; its error and angle follow
  polcalc table night.dat --column angle=9          by number, for a repeated name
  polcalc table catalogue.fits --table POLARIZATION --ecsv
  polcalc table night.csv --efficiency 0.9 --angle-offset -17 --latex
  grep -v cloudy night.csv | polcalc table - --level 95%

Exit status: 0 if all went well, 1 if some rows failed, 2 if nothing could be done.";

const COMBINE_EXAMPLES: &str = "\
Examples:
  polcalc combine night.csv                          all rows as one measurement
  polcalc combine run.csv --by star --by filter      groups, in order of first appearance
  polcalc combine spectrum.dat --bin wavelength=50   bins [50k, 50k + 50), ascending
  polcalc combine run.csv --by star --bin date=6h
  polcalc combine spectrum.dat --until-sigma 0.2     runs of neighbouring rows
  polcalc combine pixels.csv --average plain         add I, Q and U, then divide
  polcalc combine frames.csv --average scatter       errors from the scatter; the table needs none
  polcalc combine flare.csv --free-angle             one degree, any angles

Corrections given as options apply to the mean, since their errors do not average down.
With free angles there is no mean, and each row is corrected by itself.
Exit status: 0 if all went well, 1 if bad rows were left out, 2 if nothing could be done.";

const REDUCE_EXAMPLES: &str = "\
Examples:
  polcalc reduce frames.csv                          all rows as one measurement
  polcalc reduce frames.csv --by star --by filter    one for each star and filter
  polcalc reduce frames.csv --noise photons          the readings are counts
  polcalc reduce lab.csv --column analyser_angle=angle --column reading=lux

q is positive if the reading, or the ordinary beam, is high at the angle 0. The angle of
polarization grows as the plate's or the polarizer's does. Check both with a standard star:
--angle-offset turns the result, and --mirrored yes reverses it.
Exit status: 0 if all went well, 1 if bad rows were left out, 2 if nothing could be done.";

const COMPARE_EXAMPLES: &str = "\
Examples:
  polcalc compare night.csv 3 7                      line 7 against line 3
  polcalc compare run.csv --by night 1 2 --latex     the mean of night 2 against that of night 1";

pub(super) fn command() -> Command {
    let command = Command::new("polcalc")
        .version(env!("CARGO_PKG_VERSION"))
        .about(env!("CARGO_PKG_DESCRIPTION"))
        .after_help(EXAMPLES)
        .arg_required_else_help(true)
        .args_conflicts_with_subcommands(true)
        .disable_help_subcommand(true)
        .subcommands([table(), combine(), reduce(), compare()])
        .args(keys().map(input))
        .args(keys().filter(|key| key.is_own()).map(reference_input))
        .arg(switch("confidence", "Quote confidence intervals in place of credible ones"))
        .arg(
            switch("methods", "Print sentences for a methods section, and BibTeX").group("format"),
        );
    with_formats(
        command,
        "Print one object with every result",
        "Print a header and one row",
        "Print the answer as LaTeX",
    )
}

fn table() -> Command {
    let about = "Append the results to every row of a table";
    writing_rows(reading_rows("table").about(about).after_help(TABLE_EXAMPLES))
}

fn combine() -> Command {
    let command = grouping_rows("combine")
        .about("Average the q and u of a table's rows: all of them, in groups, or in bins")
        .after_help(COMBINE_EXAMPLES)
        .args([selecting("average", "CHOICE", "weighted (default) for a constant source; plain to add I, Q and U, as for a bin of pixels; scatter for errors from the scatter of the rows"),
selecting("free_angle", "", "Estimate one degree for a source whose angle turns")
                .value_name(None)
                .action(ArgAction::SetTrue),]);
    writing_rows(command)
}

fn reduce() -> Command {
    let about =
        "Fit q and u to a table of readings at the angles of a half-wave plate or a polarizer";
    writing_rows(grouping_rows("reduce").about(about).after_help(REDUCE_EXAMPLES))
}

/// A subcommand that joins the rows of a table.
fn grouping_rows(name: &'static str) -> Command {
    reading_rows(name).args([
        selecting(
            "by",
            "COLUMN",
            "Group rows that have the same text in this column; can be repeated",
        )
        .action(ArgAction::Append),
        selecting(
            "bin",
            "COLUMN=WIDTH",
            "Bin a column of numbers or dates; for dates the width is in days, or such as 6h",
        ),
        selecting(
            "until_sigma",
            "ERROR",
            "Join neighbouring rows until the error of their mean is this small",
        )
        .allow_hyphen_values(true)
        .conflicts_with("bin"),
        leave_out(),
        keep_means(),
    ])
}

fn compare() -> Command {
    let side = |name, value, help| {
        Arg::new(name).value_name(value).required(true).allow_negative_numbers(true).help(help)
    };
    let command = reading_rows("compare")
        .about(
            "Tell how one row of a table differs from another, or one group's mean from another's",
        )
        .after_help(COMPARE_EXAMPLES)
        .args([
            side(
                "reference",
                "REFERENCE",
                "The line of the row to compare with; with --by, the text of its group",
            ),
            side(
                "measurement",
                "MEASUREMENT",
                "The same for the row or group that may have changed",
            ),
            selecting(
                "by",
                "COLUMN",
                "Compare the means of the rows that have these texts in this column",
            ),
            selecting(
                "average",
                "CHOICE",
                "How those means are formed: weighted (default), plain or scatter",
            ),
            leave_out(),
            keep_means(),
        ]);
    with_formats(
        command,
        "Print one object with every result",
        "Print a header and one row",
        "Print the sentence as LaTeX",
    )
}

/// An option that says which rows go together.
fn selecting(name: &'static str, value: &'static str, help: &'static str) -> Arg {
    let argument = Arg::new(name).long(name.replace('_', "-")).value_name(value);
    let argument = argument.help(help).help_heading("Groups");
    if name.contains('_') { argument.alias(name) } else { argument }
}

fn keep_means() -> Arg {
    selecting(
        "keep_means",
        "",
        "Also use rows that are named as a mean of others, such as Weighted_average",
    )
    .value_name(None)
    .action(ArgAction::SetTrue)
}

fn leave_out() -> Arg {
    selecting("leave_out", "LINES", "Skip the rows at these lines, such as 7 or 3,10-12")
        .action(ArgAction::Append)
}

/// A subcommand that takes a table.
fn reading_rows(name: &'static str) -> Command {
    let file =
        Arg::new("file").value_name("FILE").required(true).value_parser(value_parser!(PathBuf));
    let column =
        Arg::new("column").long("column").value_name("INPUT=COLUMN").action(ArgAction::Append);
    let angle_unit =
        Arg::new("angle_unit").long("angle-unit").value_name("UNIT").value_parser(["deg", "rad"]);
    let readme =
        Arg::new("readme").long("readme").value_name("FILE").value_parser(value_parser!(PathBuf));
    Command::new(name)
        .arg(file.help(
            "CSV or other text, FITS, VOTable, ECSV, IPAC, CDS, Excel or LaTeX, also gzipped; - for standard input",
        ))
        .arg(Arg::new("table").long("table").value_name("NAME").help("Which FITS extension, sheet or table of the file, by name or number"))
        .arg(readme.help("The ReadMe that describes a CDS table; one beside the file is found without this"))
        .arg(Arg::new("separator").long("separator").value_name("SEPARATOR").help("What parts the cells of plain text: a character such as ';', tab, blanks, or aligned for columns that line up"))
        .arg(Arg::new("header").long("header").value_name("LINE").help("The line or the sheet's row that holds the names, or none"))
        .arg(column.help(format!(
            "Take an input from the column of this name or number, or from none. The inputs are {}",
            key_names()
        )))
        .arg(angle_unit.help("The unit of the table's angles; they come out in degrees"))
        .args(CONSTANTS.into_iter().filter(|_| name != "reduce").map(|key| input(key).help_heading("The same in every row")))
        .args(keys().filter(|&key| !key.is_measured() && (key != Key::Noise || name == "reduce")).map(input))
}

fn writing_rows(command: Command) -> Command {
    with_formats(
        command,
        "Print an array with one object for each row",
        "Print CSV (default)",
        "Print a LaTeX table, rounded",
    )
    .arg(switch("confidence", "Quote confidence intervals in LaTeX, in place of credible ones"))
    .arg(switch("ecsv", "Print ECSV, which has types and units").group("format"))
}

fn with_formats(
    command: Command,
    json: &'static str,
    csv: &'static str,
    latex: &'static str,
) -> Command {
    let formats = [("json", json), ("csv", csv), ("latex", latex)];
    command
        .args(formats.map(|(name, help)| switch(name, help)))
        .group(ArgGroup::new("format").args(formats.map(|(name, _)| name)))
}

fn switch(name: &'static str, help: &'static str) -> Arg {
    Arg::new(name).long(name).help(help).action(ArgAction::SetTrue).help_heading("Output")
}

pub(super) fn keys() -> impl Iterator<Item = Key> {
    Key::ALL.iter().copied()
}

pub(super) fn key_names() -> String {
    keys().map(Key::name).collect::<Vec<_>>().join(", ")
}

fn input(key: Key) -> Arg {
    let (heading, value) = match () {
        () if key.is_list() => ("Readings", "LIST"),
        () if key == Key::Noise => ("Readings", "CHOICE"),
        () if key.is_measured() => ("Measurement", "NUMBER"),
        () if key.is_sampling() => ("Estimated errors and searches", "NUMBER"),
        () if key.is_correction() => ("Corrections", "NUMBER"),
        () => ("Treatment", "CHOICE"),
    };
    let argument = Arg::new(key.name())
        .long(flag(key))
        .value_name(value)
        .help(key.help())
        .help_heading(heading);
    // clap's own test for negative numbers knows neither "-1,5" nor "-30°".
    let argument = argument.allow_hyphen_values(key.is_number());
    if key.name().contains('_') { argument.alias(key.name()) } else { argument }
}

/// The help lists three of them, which stand for all.
fn reference_input(key: Key) -> Arg {
    let help = match key {
        Key::Degree => {
            "The degree of a measurement to compare with. Every form works: put reference- before its flags"
        }
        Key::Sigma => "Its error. The corrections and the choices apply to both measurements",
        Key::Angle => "Its angle",
        _ => "",
    };
    let name = key.reference_name();
    Arg::new(name)
        .long(name.replace('_', "-"))
        .alias(name)
        .value_name("NUMBER")
        .allow_hyphen_values(key.is_number())
        .help(help)
        .help_heading("Comparison")
        .hide(help.is_empty())
}

pub(super) fn reference(matches: &ArgMatches) -> Inputs {
    let text = |key: Key| matches.try_get_one::<String>(key.reference_name()).ok()?;
    keys().filter_map(|key| Some((key, text(key)?))).collect()
}

pub(super) fn flag(key: Key) -> String {
    key.name().replace('_', "-")
}

pub(super) fn inputs(matches: &ArgMatches) -> Inputs {
    keys().filter_map(|key| Some((key, matches.try_get_one::<String>(key.name()).ok()??))).collect()
}

/// The default for a command that has no such flag.
pub(super) fn average(matches: &ArgMatches) -> Result<Average, Message> {
    let text = matches.try_get_one::<String>("average").ok().flatten();
    text.map_or(Ok(Average::default()), |text| choice::average(text))
        .map_err(|error| Message::new(format!("--{error}.")))
}

pub(super) fn approach(matches: &ArgMatches) -> Approach {
    if matches.get_flag("confidence") { Approach::Confidence } else { Approach::Credible }
}
