//! Columns that are named like a degree or an angle of linear polarization, but hold something else.

use super::choice::Choice;
use super::chooser::Chooser;
use super::column::ColumnMeaning;
use super::description::Description;
use super::sample::{Sample, median};
use crate::key::Key::{self, *};
use crate::table::message::{Message, Remedy};
use crate::table::notation::affixes;
use crate::table::notation::names::Observable;

/// Negative degrees are strays if fewer than one row in this many has one.
const ROWS_PER_STRAY: usize = 50;

/// In the name of a column, these words point to the angle of a wave plate or a polarizer.
const ANALYSERS: &str = "hwp ret retarder plate waveplate analyser analyzer polarizer polariser";
/// The names of the two beams behind a Wollaston prism.
const BEAMS: [&str; 8] =
    ["ordinary", "extraordinary", "fo", "fe", "lcounts", "rcounts", "oray", "eray"];
const POINTING: [&str; 9] =
    ["alt", "altitude", "az", "el", "elevation", "ha", "hourangle", "lst", "zd"];
/// From the Sun or the Earth. A plain `r` is more often a magnitude.
const DISTANCES: [&str; 5] = ["rh", "rhel", "rhelio", "rsun", "delta"];
const PHASE_ANGLES: [&str; 5] = ["alpha", "α", "phase", "phaseangle", "pha"];

fn has_column(sample: &Sample, stems: &[&str]) -> bool {
    let is_named = |column: &ColumnMeaning| {
        column.has_numbers && stems.contains(&affixes::stem(&column.name).as_str())
    };
    sample.columns.iter().any(is_named)
}

/// Whether the column is an asteroid's `Pr`, the polarization relative to the scattering plane.
/// Beside `Pg` or `P_i`, it is a degree in the r band.
pub(super) fn is_relative(sample: &Sample, index: usize) -> bool {
    let name = &sample.columns[index].name;
    let is_other_band = |it: &ColumnMeaning| {
        it.is(Observable::Degree) && it.set().is_some_and(|set| set != "r" && affixes::is_band(set))
    };
    let is_pr = affixes::stem(name) == "pr"
        && (name.contains("Pr")
            || name.contains("pr")
            || has_column(sample, &DISTANCES)
            || has_column(sample, &PHASE_ANGLES))
        && !sample.columns.iter().any(is_other_band);
    is_pr
        || Description::new(&sample.heading.columns[index].description)
            .says(&["scattering plane", "signed "])
}

/// Ephemerides call the phase angle `PA`. It has no error, and lies between 0° and 180°.
pub(super) fn may_be_phase_angle(sample: &Sample, index: usize) -> bool {
    ["pa", "angle", "ang"].contains(&affixes::stem(&sample.columns[index].name).as_str())
        && !sample.has_error(index)
        && sample.numbers(index).all(|angle| (0.0..=180.0).contains(&angle))
        && !has_column(sample, &PHASE_ANGLES)
        && !Description::new(&sample.heading.columns[index].description).is_polarimetric()
}

/// Logs call the parallactic angle `p`. It has no error, and is large or stands beside the pointing.
pub(super) fn may_be_parallactic(sample: &Sample, index: usize) -> bool {
    let column = &sample.columns[index];
    let is_large =
        median(sample.numbers(index).map(f64::abs)).is_some_and(|typical| typical > 45.0);
    column.name.trim() == "p"
        && column.unit.is_none()
        && !sample.has_error(index)
        && (is_large || has_column(sample, &POINTING))
}

/// Why no row should be analysed with these columns.
pub(super) fn refusal(chooser: &Chooser, choice: &Choice) -> Option<Message> {
    let degree = choice.column(Degree)?;
    let has_own_error = choice.column(Sigma).is_some() || choice.column(Counts).is_some();
    signed(chooser.sample, degree)
        .or_else(|| readings(chooser, Some(degree)).filter(|_| !has_own_error))
        .or_else(|| foreground_beside_another(chooser, degree))
}

/// Says so if the degrees in this column have a sign. One negative value is taken for a mistake.
pub(super) fn signed(sample: &Sample, index: usize) -> Option<Message> {
    // −1 and −9.99 stand for missing values.
    let is_measured = |value: &f64| {
        *value < 0.0
            && *value > -99.0
            && *value != -1.0
            && !value.to_string().chars().all(|c| "-.9".contains(c))
    };
    let negatives: Vec<f64> = match sample.error_of(index) {
        Some(error) => sample
            .tuples([index, error])
            .filter(|[_, error]| *error > 0.0)
            .map(|[value, _]| value)
            .filter(is_measured)
            .collect(),
        None => sample.numbers(index).filter(is_measured).collect(),
    };
    let first = *negatives.first()?;
    let is_usual = negatives.len() > 1
        && ROWS_PER_STRAY * negatives.len() >= sample.numbers(index).count()
        && negatives.iter().any(|&value| value != first || value.fract() != 0.0);
    if !is_usual && !is_relative(sample, index) {
        return None;
    }
    let text = format!(
        "{} is signed: it has negative values, such as {first}. A signed polarization, like an asteroid's Pr, is one Stokes \
         parameter and no length. Its noise is Gaussian, so it needs no debiasing: quote it with its error as it stands. \
         If the negative values are mistakes, remove them.",
        sample.title(index)
    );
    let is_length = |&other: &usize| {
        let column = &sample.columns[other];
        column.is(Observable::Degree)
            && column.is_polarimetric()
            && !column.is_derived()
            && sample.has_error(other)
            && !sample.numbers(other).any(|value| is_measured(&value))
    };
    let length = (0..sample.columns.len()).find(is_length).map(|other| {
        Message::settled_by(
            format!("{} has no sign.", sample.title(other)),
            sample.take(Degree, other),
        )
    });
    Some(Message { alternatives: length.into_iter().collect(), ..Message::new(text) })
}

/// Says so if the rows hold intensities at the angles of a wave plate or a polarizer. A `leader`
/// without an error, such as a parallactic angle `p`, is then no degree unless the user says so.
pub(super) fn readings(chooser: &Chooser, leader: Option<usize>) -> Option<Message> {
    let sample = chooser.sample;
    let is_stokes = |at: usize| !sample.columns[at].is(Observable::Degree);
    if chooser.chosen().next().is_some() || leader.is_some_and(is_stokes) {
        return None;
    }
    let has_intensity =
        sample.columns.iter().any(|it| it.is(Observable::I) || it.is(Observable::Counts))
            || has_column(sample, &["intensity", "flux", "reading", "signal", "power"]);
    let has_beams = BEAMS.iter().filter(|beam| has_column(sample, &[beam])).count() > 1;
    let is_analyser = |&index: &usize| {
        let column = &sample.columns[index];
        let mut angles: Vec<f64> = sample.numbers(index).collect();
        angles.sort_by(f64::total_cmp);
        angles.dedup();
        let is_stepped = angles.iter().all(|angle| angle % 22.5 == 0.0) && angles.contains(&22.5);
        let is_named = affixes::has_word(&column.name, ANALYSERS)
            || affixes::stem(&column.name).starts_with("hwp");
        let is_lone_angle = column.is(Observable::Angle) && leader.is_none() && has_intensity;
        angles.len() > 2
            && (is_stepped
                || is_lone_angle
                || is_named && (leader.is_none() || has_beams || has_intensity))
    };
    let analyser = (0..sample.columns.len()).find(is_analyser)?;
    let text = format!(
        "The rows seem to hold readings at the angles in {}, and no polarization yet. The command polcalc reduce turns readings into q and u.",
        sample.title(analyser)
    );
    let other = Message {
        remedies: vec![Remedy::SomeColumn(Degree), Remedy::SomeColumn(Sigma)],
        ..Message::new(format!(
            "If they do hold a degree of polarization and its error, choose these columns. {}",
            sample.listing()
        ))
    };
    Some(Message {
        alternatives: vec![other],
        ..Message::settled_by(text, Remedy::Subcommand("reduce", ""))
    })
}

/// A catalogue of stars may be all about interstellar polarization. But beside another degree, the
/// foreground's is rarely the one that is wanted.
fn foreground_beside_another(chooser: &Chooser, degree: usize) -> Option<Message> {
    let sample = chooser.sample;
    if chooser.options.settles(Degree) || !sample.columns[degree].is_foreground {
        return None;
    }
    let is_other = |&index: &usize| {
        let (column, description) =
            (&sample.columns[index], &sample.heading.columns[index].description);
        let is_described = column.meaning.is_none()
            && Description::new(description).says(&["polari"])
            && !description.contains("ngle");
        (column.is(Observable::Degree) || is_described)
            && !column.is_foreground
            && !column.is_error()
            && column.has_numbers
    };
    let others: Vec<_> = (0..sample.columns.len()).filter(is_other).collect();
    let text = format!(
        "{} is the interstellar or foreground polarization, says the table. The source's may be {}. Choose one.",
        sample.title(degree),
        sample.alternatives(&others)
    );
    (!others.is_empty()).then(|| Message::settled_by(text, Remedy::SomeColumn(Degree)))
}

/// Where the columns may well be right, but the results are wrong if they are not.
pub(super) fn warnings(chooser: &Chooser, choice: &Choice) -> Vec<Message> {
    let sample = chooser.sample;
    let Some(degree) = choice.column(Degree) else { return Vec::new() };
    let (column, name) = (&sample.columns[degree], sample.title(degree));
    let guessed = |key: Key| choice.column(key).filter(|_| !chooser.options.settles(key));
    let circular = sample.circular_part().filter(|_| column.is_total).map(|circular| {
        let text = format!(
            "{name} includes circular polarization, which {} shows, so it is larger than the linear degree. The results hold for a linear degree only. Use q and u, or DOLP.",
            sample.title(circular)
        );
        Message::settled_by(text, Remedy::SomeColumn(Q))
    });
    let foreground = guessed(Degree).filter(|_| column.is_foreground).map(|_| {
        let text = format!("{name} is the interstellar or foreground polarization, says the table. The results are about that, and not about a source behind it.");
        Message::settled_by(text, Remedy::SomeColumn(Degree))
    });
    let relative = is_relative(sample, degree).then(|| {
        Message::new(format!(
            "{name} is taken as a length. If it is signed, as the polarization relative to a scattering plane is, it needs no debiasing, and weak results come out too low."
        ))
    });
    let parallactic = guessed(Degree).filter(|_| may_be_parallactic(sample, degree)).map(|_| {
        let text = "p is taken as the degree of polarization, but in this table it may be the parallactic angle.";
        Message::settled_by(text, Remedy::SomeColumn(Degree))
    });
    let is_in_solar_system = has_column(sample, &DISTANCES)
        || sample.columns.iter().any(|it| {
            it.name == "r"
                || it.name.to_lowercase().contains("(au)")
                || it.name.to_lowercase().contains("[au]")
        });
    let phase = guessed(Angle).filter(|&angle| is_in_solar_system && may_be_phase_angle(sample, angle)).map(|angle| {
        let text = format!("{} is taken as the angle of polarization, but beside distances in the solar system it may be the phase angle.", sample.title(angle));
        Message::settled_by(text, Remedy::Column(Angle, "none".into()))
    });
    [circular, foreground, relative, parallactic, phase]
        .into_iter()
        .flatten()
        .map(Message::warning)
        .collect()
}
