//! Opens the table that the arguments name, and settles how its rows are read.

use std::fs::{self, File};
use std::io;
use std::path::{Path, PathBuf};

use clap::ArgMatches;

use super::arguments;
use super::progress::Progress;
use super::status::tell;
use crate::key::Key;
use crate::table::mapping::RowsHold;
use crate::table::read::{Arrangement, Delimiter, Document, HeaderLine, ReadMe, Source};
use crate::table::{Message, Options, Plan, Reader, Sample, selection};
use crate::text::number::quoted;

pub(super) struct Opened {
    pub(super) reader: Reader,
    pub(super) plan: Plan,
    pub(super) progress: Progress,
}

/// It says on standard error what was taken and assumed.
pub(super) fn open(matches: &ArgMatches) -> Result<Opened, Message> {
    let path = matches.get_one::<PathBuf>("file").map_or(Path::new("-"), PathBuf::as_path);
    let (source, progress) = source(path)?;
    let name = path.file_name().unwrap_or_default().to_string_lossy();
    let mut document = Document::new(source, &name, readme(path, matches)?, arrangement(matches)?)?;
    let reader = match matches.get_one::<String>("table") {
        Some(wanted) => {
            let index = selection::find(&document, wanted)?;
            Reader::new(document.open(index)?)?
        }
        None => selection::guess(&mut document, &|sample| options(sample, matches).ok())?.1,
    };
    reader.notices.iter().for_each(|notice| tell("note", notice));
    // What the first rows showed may be why no plan can be made.
    let plan = Plan::new(&reader.sample, &options(&reader.sample, matches)?)
        .inspect_err(|_| reader.later_notices().iter().for_each(|notice| tell("note", notice)))?;
    tell_plan(&plan);
    Ok(Opened { reader, plan, progress })
}

fn arrangement(matches: &ArgMatches) -> Result<Arrangement, Message> {
    let text = |name| matches.get_one::<String>(name).map(String::as_str);
    Ok(Arrangement {
        separator: text("separator").map(Delimiter::parse).transpose()?,
        header: text("header").map(HeaderLine::parse).transpose()?,
    })
}

fn source(path: &Path) -> Result<(Source, Progress), Message> {
    if path == Path::new("-") {
        return Ok((Source::stream(io::stdin()), Progress::new(None)));
    }
    let file = File::open(path)
        .map_err(|error| Message::new(format!("{} cannot be opened: {error}.", path.display())))?;
    // A named pipe has no size, and cannot go back.
    let size = file.metadata().ok().filter(|about| about.is_file()).map(|about| about.len());
    let progress = Progress::new(size.filter(|&size| size > 0));
    let file = progress.watch(file);
    Ok((if size.is_some() { Source::seekable(file) } else { Source::stream(file) }, progress))
}

/// The one that the user names, or else one that lies beside the file.
fn readme(data: &Path, matches: &ArgMatches) -> Result<Option<ReadMe>, Message> {
    if let Some(path) = matches.get_one::<PathBuf>("readme") {
        return Ok(Some(ReadMe { source: source(path)?.0, is_chosen: true }));
    }
    let beside = readme_beside(data).and_then(|path| source(&path).ok());
    Ok(beside.map(|(source, _)| ReadMe { source, is_chosen: false }))
}

/// The CDS calls it `ReadMe`. A copy may have gained a prefix or an ending.
fn readme_beside(data: &Path) -> Option<PathBuf> {
    let folder = data.parent().filter(|_| data != Path::new("-"))?.join(".");
    let name = |path: &Path| path.file_name().unwrap_or_default().to_string_lossy().into_owned();
    let is_readme = |path: &PathBuf| {
        let lower = name(path).to_lowercase();
        lower.trim_end_matches(".txt").ends_with("readme")
            && name(path) != name(data)
            && path.is_file()
    };
    let paths = fs::read_dir(folder).ok()?.filter_map(|entry| Some(entry.ok()?.path()));
    paths
        .filter(is_readme)
        .min_by_key(|path| (name(path) != "ReadMe", name(path).len(), name(path)))
}

fn tell_plan(plan: &Plan) {
    let taken: Vec<_> = plan
        .sources
        .iter()
        .map(|source| format!("{} = {}", source.key.name(), source.title))
        .collect();
    let taken = if taken.is_empty() { plan.form.label.to_lowercase() } else { taken.join(", ") };
    tell("columns", &Message::new(format!("{taken}; unit: {}", plan.unit_in_words())));
    plan.notices.iter().for_each(|notice| tell("note", notice));
}

fn options(sample: &Sample, matches: &ArgMatches) -> Result<Options, Message> {
    let radians = matches.get_one::<String>("angle_unit").map(|unit| unit == "rad");
    let mut options = Options {
        settings: arguments::inputs(matches),
        radians,
        needs_no_errors: arguments::average(matches)? == crate::engine::Average::Scatter,
        rows: if matches.try_contains_id(Key::Noise.name()).is_ok() {
            RowsHold::Readings
        } else {
            RowsHold::Measurements
        },
        ..Options::default()
    };
    for pair in matches.get_many::<String>("column").into_iter().flatten() {
        let parsed = pair.split_once('=').and_then(|(name, wanted)| {
            let name = name.trim().to_lowercase().replace('-', "_");
            Some((arguments::keys().find(|key| key.name() == name)?, wanted))
        });
        let (key, wanted) = parsed.ok_or_else(|| {
            Message::new(format!(
                "--column takes INPUT=COLUMN, not {}. The inputs are {}.",
                quoted(pair),
                arguments::key_names()
            ))
        })?;
        let index = if matches!(wanted, "" | "none") { None } else { Some(sample.find(wanted)?) };
        if options.columns.insert(key, index).is_some()
            || index.is_some() && options.settings.has(key)
        {
            return Err(Message::new(format!("{} is given twice.", key.name())));
        }
    }
    Ok(options)
}
