//! Which columns hold the measurement.

use super::column::{listing, option, rivalry, title};
use super::forms::{FORMS, Form};
use super::names::Quantity;
use super::units::Stated;
use super::{Column, Message, Options, Row, cell};
use crate::format::vocabulary::Key::{self, *};

/// The form and the columns that were settled on.
pub(super) struct Choice {
    pub(super) form: &'static Form,
    pub(super) columns: Vec<(Key, usize)>,
    pub(super) set: String,
    pub(super) notices: Vec<Message>,
}

impl Choice {
    pub(super) fn column(&self, key: Key) -> Option<usize> {
        self.columns.iter().find(|(known, _)| *known == key).map(|&(_, index)| index)
    }
}

pub(super) struct Chooser<'a> {
    pub(super) columns: &'a [Column],
    pub(super) sample: &'a [Row],
    pub(super) options: &'a Options,
}

impl Chooser<'_> {
    pub(super) fn choose(&self) -> Result<Choice, Message> {
        let mut choice = self.choose_set()?;
        for key in choice.form.keys() {
            match self.candidates(key, &choice.set)[..] {
                [] => {}
                [index] => choice.columns.push((key, index)),
                ref rivals => return Err(rivalry(self.columns, key, rivals)),
            }
        }
        choice.notices.extend(self.doubts(&choice));
        Ok(choice)
    }

    /// The set of columns to use and its form, with no column assigned yet.
    fn choose_set(&self) -> Result<Choice, Message> {
        let choice = |set: &str, form, notices| Choice {
            form,
            columns: Vec::new(),
            set: set.into(),
            notices,
        };
        let set_of =
            |index: usize| self.columns[index].meaning.as_ref().map(|meaning| meaning.set.as_str());
        if let Some((_, index)) = self.chosen().next() {
            let set = set_of(index).unwrap_or_default();
            let form = self.complete_form(set).ok_or_else(|| self.incomplete(set))?;
            return Ok(choice(set, form, Vec::new()));
        }
        let mut sets = vec![""];
        for set in (0..self.columns.len()).filter_map(set_of) {
            if !sets.contains(&set) && sets.len() < 50 {
                sets.push(set);
            }
        }
        let complete = sets.iter().filter_map(|&set| {
            let form = self.complete_form(set)?;
            let leader = *self.candidates(form.required[0], set).first()?;
            (set_of(leader) == Some(set)).then_some((set, form, (form.required[0], leader)))
        });
        let complete: Vec<_> = complete.collect();
        let leaders: Vec<_> = complete.iter().map(|(_, _, leader)| *leader).collect();
        match complete[..] {
            [] => Err(self.incomplete("")),
            [(set, form, _)] => Ok(choice(set, form, Vec::new())),
            [("", form, _), (_, _, (key, index)), ..] => {
                let text = format!(
                    "Each row holds other measurements too, such as {}.",
                    title(self.columns, index)
                );
                Ok(choice(
                    "",
                    form,
                    vec![Message::settled_by(text, option(self.columns, key, index))],
                ))
            }
            _ => {
                let titles: Vec<_> =
                    leaders.iter().map(|&(_, index)| title(self.columns, index)).collect();
                let has_numbers = |&&(_, index): &&(Key, usize)| self.has_numbers(index);
                let &(key, index) = leaders.iter().find(has_numbers).unwrap_or(&leaders[0]);
                let text = format!(
                    "Each row holds several measurements: {}. Choose one.",
                    titles.join(", ")
                );
                Err(Message::settled_by(text, option(self.columns, key, index)))
            }
        }
    }

    fn chosen(&self) -> impl Iterator<Item = (Key, usize)> {
        self.options
            .columns
            .iter()
            .filter_map(|(&key, &index)| Some((key, index?)))
            .filter(|(key, _)| key.is_measured())
    }

    /// The forms that have a place for all that the user gave.
    fn possible_forms(&self) -> impl Iterator<Item = &'static Form> {
        let constants =
            self.options.settings.iter().map(|(key, _)| key).filter(|key| key.is_measured());
        let given: Vec<Key> = self.chosen().map(|(key, _)| key).chain(constants).collect();
        // Beside a degree, an S/N alone would put the results in units of σ unnoticed.
        let has_signal =
            self.columns.iter().filter_map(|column| column.meaning.as_ref()).any(|meaning| {
                matches!(meaning.quantity, Quantity::Degree | Quantity::Q | Quantity::QOverI)
            });
        FORMS.iter().filter(move |form| {
            let is_wanted = form.required != [Snr] || !has_signal || given.contains(&Snr);
            is_wanted && given.iter().all(|&key| form.keys().any(|own| own == key))
        })
    }

    fn lacking(&self, form: &Form, set: &str) -> Vec<Key> {
        let lacks =
            |&key: &Key| !self.options.settings.has(key) && self.candidates(key, set).is_empty();
        form.required.iter().copied().filter(lacks).collect()
    }

    fn complete_form(&self, set: &str) -> Option<&'static Form> {
        self.possible_forms().find(|form| self.lacking(form, set).is_empty())
    }

    /// Says what the nearest form lacks.
    fn incomplete(&self, set: &str) -> Message {
        let distance = |form: &&Form| {
            let lacking = self.lacking(form, set).len();
            (form.required == [Snr], lacking == form.required.len(), lacking)
        };
        let Some(nearest) = self.possible_forms().min_by_key(distance) else {
            return Message::new(
                "These columns belong to different forms of measurement. Give a degree, or q and u, or I, Q and U, with its own errors.",
            );
        };
        let lacking = self.lacking(nearest, set);
        let names: Vec<_> = lacking.iter().map(|key| key.name()).collect();
        let options: Vec<_> = names.iter().map(|name| format!("--column {name}=NAME")).collect();
        let text =
            format!("No column was found for {}. {}", names.join(" and "), listing(self.columns));
        Message::settled_by(text, options.join(" "))
    }

    /// The columns that fit a key best: those of the set, or failing them those of no set.
    pub(super) fn candidates(&self, key: Key, set: &str) -> Vec<usize> {
        if let Some(chosen) = self.options.columns.get(&key) {
            return chosen.iter().copied().collect();
        }
        if self.options.settings.has(key) {
            return Vec::new();
        }
        let rank = |index: usize| {
            let meaning = self.columns[index].meaning.as_ref()?;
            let is_taken = self.chosen().any(|(_, chosen)| chosen == index);
            let fits = (meaning.set == set || meaning.set.is_empty())
                && !is_taken
                && self.fits(key, index);
            let is_vague = matches!(meaning.quantity, Quantity::Sigma | Quantity::X);
            fits.then(|| (meaning.set == set, self.has_numbers(index), !is_vague))
        };
        let ranks: Vec<_> = (0..self.columns.len()).map(rank).collect();
        let best = ranks.iter().max().copied().flatten();
        (0..ranks.len()).filter(|&index| best.is_some() && ranks[index] == best).collect()
    }

    fn has_numbers(&self, index: usize) -> bool {
        self.sample.iter().any(|row| cell::is_number(&row.cells[index]))
    }

    fn fits(&self, key: Key, index: usize) -> bool {
        let column = &self.columns[index];
        let Some(meaning) = &column.meaning else { return false };
        let is = |quantity, is_error| meaning.quantity == quantity && meaning.is_error == is_error;
        let stokes = |quantities: [Quantity; 2], is_error, normalized| {
            // One column that the user named settles how its companions are read.
            let named = self.chosen().find(|(key, _)| matches!(key, Q | U | StokesQ | StokesU));
            let wanted = named.map_or(normalized, |(_, named)| self.is_normalized(named));
            quantities.iter().any(|&quantity| is(quantity, is_error))
                && self.is_normalized(index) == wanted
        };
        let (q, u) = ([Quantity::Q, Quantity::QOverI], [Quantity::U, Quantity::UOverI]);
        match key {
            Snr => is(Quantity::Snr, false),
            Degree => is(Quantity::Degree, false),
            Sigma => is(Quantity::Degree, true) || is(Quantity::Sigma, false),
            Angle => {
                let has_y =
                    || self.columns.iter().any(|column| column.name.eq_ignore_ascii_case("y"));
                let has_error = || self.find(Quantity::X, true, &meaning.set).next().is_some();
                is(Quantity::Angle, false) || is(Quantity::X, false) && has_error() && !has_y()
            }
            Q | StokesQ => stokes(q, false, key == Q),
            U | StokesU => stokes(u, false, key == U),
            SigmaQ | SigmaStokesQ => stokes(q, true, key == SigmaQ),
            SigmaU | SigmaStokesU => stokes(u, true, key == SigmaU),
            StokesI => is(Quantity::I, false) && !is_magnitude(column),
            SigmaStokesI => is(Quantity::I, true),
            Correlation => is(Quantity::Correlation, false),
            Counts => is(Quantity::Counts, false),
            Background => is(Quantity::Background, false),
            Modulation => is(Quantity::Modulation, false),
            _ => false,
        }
    }

    fn find(&self, quantity: Quantity, is_error: bool, set: &str) -> impl Iterator<Item = &Column> {
        self.columns.iter().filter(move |column| {
            column
                .meaning
                .as_ref()
                .is_some_and(|m| m.quantity == quantity && m.is_error == is_error && m.set == set)
        })
    }

    fn intensity(&self, set: &str) -> Option<&Column> {
        self.find(Quantity::I, false, set).find(|column| !is_magnitude(column))
    }

    /// Whether a column of Q or U, or of their errors, is divided by I already.
    fn is_normalized(&self, index: usize) -> bool {
        let own = &self.columns[index];
        let Some(meaning) = &own.meaning else { return self.intensity("").is_none() };
        let letter = match meaning.quantity {
            Quantity::Q => 'Q',
            Quantity::U => 'U',
            _ => return true,
        };
        let is_capital = |column: &Column| {
            column.name.split(['(', '[']).next().is_some_and(|name| name.contains(letter))
        };
        let values = || self.find(meaning.quantity, false, &meaning.set);
        // An error goes with its value.
        let column = values()
            .find(|value| is_capital(value) == is_capital(own))
            .or(values().next())
            .unwrap_or(own);
        let column = if meaning.is_error { column } else { own };
        let intensity = self.intensity(&meaning.set);
        let is_given = self.chosen().any(|(key, _)| key == StokesI);
        match &column.unit {
            Some(unit) => unit.ratio().is_some(),
            None if is_capital(column) => {
                intensity.is_none() && !is_given && values().all(is_capital)
            }
            None if intensity.is_some_and(|i| i.name.contains('I')) => {
                !column.name.to_lowercase().contains("stokes")
            }
            None => intensity.is_none() && !is_given,
        }
    }

    /// Where the columns could be read in another way.
    fn doubts(&self, choice: &Choice) -> Vec<Message> {
        let is_guessed = |key| !self.options.columns.contains_key(&key);
        let name = |index| title(self.columns, index);
        let mut doubts = Vec::new();
        if let Some(q) = choice.column(Q).filter(|_| is_guessed(Q) && is_guessed(U)) {
            let column = &self.columns[q];
            let is_open = column.unit.is_none()
                && column.meaning.as_ref().is_some_and(|m| m.quantity == Quantity::Q);
            if is_open && column.name.contains('Q') {
                let text = "There is no column of I, so Q and U are taken as normalized.";
                doubts.push(Message::settled_by(text, "--column stokes_i=NAME"));
            } else if is_open
                && self.intensity(&choice.set).is_some()
                && self.candidates(StokesQ, &choice.set).is_empty()
            {
                let text =
                    "The small letters q and u are taken as normalized, and are not divided by I.";
                doubts.push(Message::settled_by(text, option(self.columns, StokesQ, q)));
            }
        }
        if let (Some(i), Some(q)) = (choice.column(StokesI), choice.column(StokesQ))
            && is_guessed(StokesI)
            && is_guessed(StokesQ)
            && choice.column(SigmaStokesI).is_none()
        {
            let text = format!("Q and U are divided by {}, which is taken as exact.", name(i));
            doubts.push(Message::settled_by(text, option(self.columns, Q, q)));
        }
        let has_sigma = choice.column(Sigma).is_some() || self.options.settings.has(Sigma);
        if choice.column(Snr).is_some() && !has_sigma {
            doubts.push(Message::settled_by(
                "There is no σ, so degrees come out in units of σ.",
                "--column sigma=NAME",
            ));
        }
        if choice.form.optional.contains(&Angle)
            && choice.column(Angle).is_none()
            && is_guessed(Angle)
        {
            doubts.push(Message::settled_by(
                "No angle was found, so there are no results for it.",
                "--column angle=NAME",
            ));
        }
        doubts
    }
}

fn is_magnitude(column: &Column) -> bool {
    column.unit == Stated::known("mag")
}
