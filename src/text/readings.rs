//! From typed lists to readings.

use super::list::{self, EMPTY, MAX_READINGS};
use crate::Error;
use crate::choices::{Choices, Noise};
use crate::key::Key;
use crate::measurement::forms::Readings;
use crate::measurement::{Given, KeySet};

/// `text` gives the list of an input. With the readings come those that are left out and can be read.
pub(super) fn parse<'a>(
    keys: KeySet,
    text: impl Fn(Key) -> &'a str,
    choices: &Choices,
) -> Result<[Readings; 2], Error> {
    let mut used = Readings::new(keys, choices)?;
    let (setup, mut left_out) = (used.setup, used.clone());
    let lists: Vec<_> = setup.keys().map(|key| (key, list::cells(text(key)))).collect();
    let (angle, angles) = (setup.angle.name(), &lists[0].1);
    for (key, cells) in &lists {
        if cells.len() > MAX_READINGS {
            return Err(Error::at(
                *key,
                format!("has more than {MAX_READINGS} values: put so many readings in a table"),
            ));
        }
        if cells.len() != angles.len() {
            let cause = format!(
                "has {} values, and {angle} has {}: each reading needs one of each",
                cells.len(),
                angles.len()
            );
            return Err(Error::at(*key, cause));
        }
    }
    for row in (0..angles.len()).filter(|&row| lists.iter().any(|(_, cells)| cells[row] != EMPTY)) {
        let number = |(key, cells): &(Key, Vec<&str>)| {
            let cell = list::left_out(cells[row]).filter(|_| key.is_angle()).unwrap_or(cells[row]);
            Ok((*key, list::value(*key, cell, setup.noise == Noise::Photons)?))
        };
        let given: Result<Given, Error> = lists.iter().map(number).collect();
        if list::left_out(angles[row]).is_some() {
            _ = given.and_then(|given| left_out.add(&given));
        } else {
            let place = |error: Error| {
                Error::at(
                    error.key().unwrap_or(setup.angle),
                    format!("{} (reading {})", error.cause(), row + 1),
                )
            };
            given.and_then(|given| used.add(&given)).map_err(place)?;
        }
    }
    Ok([used, left_out])
}
