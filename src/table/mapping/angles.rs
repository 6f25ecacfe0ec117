//! What is said about a table's angle: that it is missing, turned, or perhaps in radians.

use super::choice::{Choice, Question};
use super::chooser::Chooser;
use super::cross_check::CrossCheck;
use super::lookalikes;
use super::options::Options;
use super::sample::{Sample, median};
use crate::key::Key::{Angle, Degree, Sigma};
use crate::table::message::{Message, Remedy};
use crate::table::notation::affixes;
use crate::table::notation::names::Observable;
use crate::table::notation::units::StatedUnit;

/// Parts of names that may be those of an angle of polarization.
const LIKELY: [&str; 7] = ["ang", "theta", "azim", "evpa", "chi", "psi", "orient"];
/// These make it another angle, or no angle.
const UNLIKELY: [&str; 10] =
    ["phase", "hour", "hwp", "plate", "parallactic", "range", "angstrom", "chi2", "chisq", "beam"];

pub(super) fn notices(
    chooser: &Chooser,
    choice: &Choice,
    check: Option<&CrossCheck>,
) -> Result<Vec<Message>, Question> {
    let Chooser { sample, options, .. } = *chooser;
    let Some(index) = choice.column(Angle) else {
        let is_wanted = choice.form.is_polar() && !options.settles(Angle);
        return Ok(choice
            .leader()
            .filter(|_| is_wanted)
            .map(|leader| missing(chooser, leader))
            .into_iter()
            .collect());
    };
    let (column, name) = (&sample.columns[index], sample.title(index));
    let turned = column.is_derived().then(|| {
        let text = format!("{name} is turned by 90°, as for the magnetic field, and so are the angles in the results.");
        Message::new(text).warning()
    });
    let is_repeated = sample.columns.get(index + 1).is_some_and(|next| next.name == column.name);
    let repeated = (is_repeated && !options.settles(Angle)).then(|| {
        let text =
            format!("{name} is taken as the angle, since the next column looks like its error.");
        Message::settled_by(text, Remedy::SomeColumn(Angle))
    });
    let unit = if options.radians.is_none() {
        doubt_about_unit(chooser, choice, index, check)?
    } else {
        None
    };
    Ok([turned, repeated, unit].into_iter().flatten().collect())
}

/// Names the columns that could be the angle. One is offered only if nothing speaks against it.
fn missing(chooser: &Chooser, leader: usize) -> Message {
    let sample = chooser.sample;
    let is_likely = |&index: &usize| {
        let (column, stem) = (&sample.columns[index], affixes::stem(&sample.columns[index].name));
        let has_part = |parts: &[&str]| parts.iter().any(|part| stem.contains(part));
        (column.is(Observable::Angle)
            || has_part(&LIKELY)
            || affixes::has_word(&column.name, "pa phi"))
            && !has_part(&UNLIKELY)
            && column.has_numbers
            && !(column.is_error() || column.is_no_measurement || column.is_result)
    };
    let is_of_rival = |index: usize| {
        let rivals = chooser.rivals_of(leader);
        rivals.iter().any(|&rival| sample.columns[rival].set() == sample.columns[index].set())
    };
    let likely: Vec<_> =
        (0..sample.columns.len()).filter(is_likely).filter(|&at| !is_of_rival(at)).collect();
    let text =
        format!("No angle was found for {}, so there are no results for it.", sample.title(leader));
    let names = sample.alternatives(&likely);
    match likely[..] {
        [] => Message::settled_by(text, Remedy::SomeColumn(Angle)),
        [only] if lookalikes::may_be_phase_angle(sample, only) => Message::settled_by(
            format!("{text} {names} is not taken, since it may be the phase angle."),
            Remedy::SomeColumn(Angle),
        ),
        [only]
            if sample.columns[only].is(Observable::Angle)
                && !sample.columns[only].is_guess
                && !sample.columns[only].is_foreground =>
        {
            Message::settled_by(format!("{text} It may be {names}."), sample.take(Angle, only))
        }
        _ => Message::settled_by(format!("{text} It may be {names}."), Remedy::SomeColumn(Angle)),
    }
}

fn doubt_about_unit(
    chooser: &Chooser,
    choice: &Choice,
    index: usize,
    check: Option<&CrossCheck>,
) -> Result<Option<Message>, Question> {
    let sample = chooser.sample;
    let name = sample.title(index);
    let are_small = sample.numbers(index).all(|angle| angle.abs() <= std::f64::consts::PI)
        && sample.numbers(index).any(|angle| angle.fract() != 0.0);
    match &sample.columns[index].unit {
        Some(StatedUnit::Other(unit)) => {
            let text = format!(
                "{name} is in {unit}, but angles must be in degrees or radians. Convert them; if they are already, say which."
            );
            let answered = Options { radians: Some(false), ..chooser.options.clone() };
            Err(Question {
                message: Message::settled_by(text, Remedy::AngleUnit),
                answered: Some(answered.into()),
            })
        }
        None if are_small => {
            let text = format!("{name} is read as degrees, though its values would suit radians.");
            let by_stokes = check.and_then(|check| check.shows_radians(sample));
            Ok(match by_stokes.or_else(|| error_shows_radians(sample, choice, index)) {
                None => Some(Message::settled_by(text, Remedy::AngleUnit)),
                Some(false) => None,
                Some(true) => Some(
                    Message::settled_by(
                        text + " The table's other columns point to radians too.",
                        Remedy::Radians,
                    )
                    .warning(),
                ),
            })
        }
        _ => Ok(None),
    }
}

/// The error of an angle is about σ/2P in radians, and 57 times that in degrees.
fn error_shows_radians(sample: &Sample, choice: &Choice, angle: usize) -> Option<bool> {
    let columns = [choice.column(Degree)?, choice.column(Sigma)?, sample.error_of(angle)?];
    let [degree, sigma, error] = columns.map(|index| &sample.columns[index]);
    let are_alike = degree.unit == sigma.unit && error.unit.is_none() && columns[0] != columns[1];
    let ratios =
        sample.tuples(columns).map(|[degree, sigma, error]| error / (0.5 * sigma / degree));
    match median(ratios).filter(|_| are_alike)? {
        0.5..2.0 => Some(true),
        29.0..115.0 => Some(false),
        _ => None,
    }
}
