//! The one path from typed text to an analysis, for links, flags, table rows and controls alike.

use std::collections::BTreeMap;

use super::{choice, number, pair, readings};
use crate::Measurement;
use crate::choices::{Choices, Debiased, Noise};
use crate::key::Key;
use crate::measurement::forms::{Readings, Signal};
use crate::measurement::{Form, Given, KeySet, check};
use crate::unit::{AngleRange, Scale};
use crate::{Analysis, Error, Estimator, Level, Prior};

/// The name of the default choice of estimator.
pub(crate) const RECOMMENDED: &str = "recommended";

pub(crate) fn yes_or_no(flag: bool) -> &'static str {
    if flag { "yes" } else { "no" }
}

/// The text of each input that was given, exactly as it was typed.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(crate) struct Inputs(BTreeMap<Key, String>);

impl<T: Into<String>> FromIterator<(Key, T)> for Inputs {
    fn from_iter<I: IntoIterator<Item = (Key, T)>>(pairs: I) -> Self {
        let mut inputs = Self::default();
        pairs.into_iter().for_each(|(key, text)| inputs.set(key, text));
        inputs
    }
}

impl Inputs {
    pub(crate) fn get(&self, key: Key) -> Option<&str> {
        self.0.get(&key).map(String::as_str)
    }

    pub(crate) fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    pub(crate) fn has(&self, key: Key) -> bool {
        self.0.contains_key(&key)
    }

    pub(crate) fn set(&mut self, key: Key, text: impl Into<String>) {
        self.0.insert(key, text.into());
    }

    pub(crate) fn retain(&mut self, keep: impl Fn(Key) -> bool) {
        self.0.retain(|key, _| keep(*key));
    }

    pub(crate) fn iter(&self) -> impl Iterator<Item = (Key, &str)> {
        self.0.iter().map(|(key, text)| (*key, text.as_str()))
    }

    pub(crate) fn keys(&self) -> KeySet {
        self.0.keys().copied().collect()
    }

    /// The form of input that the given keys point to.
    pub(crate) fn form(&self) -> &'static Form {
        self.keys().form()
    }

    /// One of several named options; the first is the default.
    pub(crate) fn choice<T: Copy>(
        &self,
        key: Key,
        options: &[T],
        name: fn(T) -> &'static str,
    ) -> Result<T, Error> {
        let Some(text) = self.get(key) else { return Ok(options[0]) };
        choice::parse(text, options, name).map_err(|cause| Error::at(key, cause))
    }

    pub(crate) fn unit(&self) -> Result<Scale, Error> {
        match self.get(Key::Unit).map(str::trim) {
            Some("%") => Ok(Scale::Percent),
            _ => self.choice(Key::Unit, &Scale::ALL, Scale::name),
        }
    }

    pub(crate) fn level(&self) -> Result<Level, Error> {
        self.level_or(Key::Level, Level::default())
    }

    pub(crate) fn detection_level(&self) -> Result<Level, Error> {
        self.level_or(Key::DetectionLevel, Level::DETECTION)
    }

    fn level_or(&self, key: Key, default: Level) -> Result<Level, Error> {
        self.get(key)
            .map_or(Ok(default), number::parse_level)
            .map_err(|it| Error::at(key, it.cause()))
    }

    pub(crate) fn prior(&self) -> Result<Prior, Error> {
        self.choice(Key::Prior, &Prior::ALL, Prior::name)
    }

    pub(crate) fn angle_range(&self) -> Result<AngleRange, Error> {
        self.choice(Key::AngleRange, &AngleRange::ALL, AngleRange::name)
    }

    pub(crate) fn debiased(&self) -> Result<Debiased, Error> {
        self.choice(Key::Debiased, &Debiased::ALL, Debiased::name)
    }

    pub(crate) fn is_mirrored(&self) -> Result<bool, Error> {
        match self.get(Key::Mirrored).map(|text| text.trim().to_lowercase()).as_deref() {
            Some("true" | "1") => Ok(true),
            Some("false" | "0") => Ok(false),
            _ => self.choice(Key::Mirrored, &[false, true], yes_or_no),
        }
    }

    pub(crate) fn noise(&self) -> Result<Option<Noise>, Error> {
        self.has(Key::Noise).then(|| self.choice(Key::Noise, &Noise::ALL, Noise::name)).transpose()
    }

    /// `None` is the recommended one.
    pub(crate) fn estimator(&self) -> Result<Option<Estimator>, Error> {
        let options: Vec<_> = [None].into_iter().chain(Estimator::ALL.map(Some)).collect();
        self.choice(Key::Estimator, &options, |one| one.map_or(RECOMMENDED, Estimator::name))
    }

    pub(crate) fn choices(&self) -> Result<Choices, Error> {
        let has_percent_sign = |(key, text): (Key, &str)| key.takes_unit() && text.contains('%');
        Ok(Choices {
            unit: self.unit()?,
            is_unit_assumed: !self.has(Key::Unit) && !self.iter().any(has_percent_sign),
            debiased: self.debiased()?,
            level: self.level()?,
            prior: self.prior()?,
            estimator: self.estimator()?,
            detection_level: self.detection_level()?,
            angle_range: self.angle_range()?,
            is_mirrored: self.is_mirrored()?,
            noise: self.noise()?,
        })
    }

    /// What is wrong with the text of one input, whatever the others are.
    pub(crate) fn fault(&self, key: Key) -> Option<Error> {
        match key {
            Key::Unit => self.unit().err(),
            Key::Level => self.level().err(),
            Key::Prior => self.prior().err(),
            Key::AngleRange => self.angle_range().err(),
            Key::Debiased => self.debiased().err(),
            Key::Estimator => self.estimator().err(),
            Key::DetectionLevel => self.detection_level().err(),
            Key::Mirrored => self.is_mirrored().err(),
            Key::Noise => self.noise().err(),
            // Lists are right or wrong only together.
            _ if key.is_list() => None,
            _ => self.number(key).err(),
        }
    }

    /// The two texts in one such as `4.2 ± 1.4`, where the input has an error.
    pub(crate) fn pair(&self, key: Key) -> Option<[String; 2]> {
        pair::split(self.get(key)?).filter(|_| key.error().is_some() && !key.is_list())
    }

    /// The value of a numeric input, or its default.
    pub(crate) fn number(&self, key: Key) -> Result<f64, Error> {
        self.typed(key)?.map_or_else(|| self.keys().default_of(key), |value| check(key, value))
    }

    /// The value that was typed, under its own key or after the ± of the input whose error it is.
    fn typed(&self, key: Key) -> Result<Option<f64>, Error> {
        let is_flux = key.takes_unit() && !self.form().takes_unit(key);
        let parse = |text: &str| match is_flux {
            true => number::parse(text).map_err(|cause| Error::at(key, cause)),
            false => number::parse_input(key, text, self.unit().unwrap_or_default()),
        };
        let own = match self.pair(key) {
            Some([value, _]) => Some(parse(&value)?),
            None => self.get(key).map(parse).transpose()?,
        };
        let Some((owner, [_, error])) = key.error_of().and_then(|of| Some((of, self.pair(of)?)))
        else {
            return Ok(own);
        };
        match (own, parse(&error)?) {
            (Some(own), paired) if own != paired => {
                let owner = owner.name();
                Err(Error::at(key, format!("contradicts the error given with {owner}")))
            }
            (_, paired) => Ok(Some(paired)),
        }
    }

    /// The numbers among the inputs.
    pub(crate) fn given(&self) -> Result<Given, Error> {
        let mut given = Given::default();
        for key in self.numeric_keys().iter() {
            // A list has no one value, but it still says which form is meant.
            let value = if key.is_list() { Some(0.0) } else { self.typed(key)? };
            value.into_iter().for_each(|value| given.set(key, value));
        }
        Ok(given)
    }

    /// With the errors that follow a ±, and without I where nothing is divided by it.
    fn numeric_keys(&self) -> KeySet {
        let paired = self.0.keys().filter_map(|&key| self.pair(key).and(key.error()));
        self.0
            .keys()
            .copied()
            .chain(paired)
            .filter(|&key| key.is_number() && !self.ignores(key))
            .collect()
    }

    /// Whether the input plays no part, although it belongs to the form.
    pub(crate) fn ignores(&self, key: Key) -> bool {
        matches!(key, Key::StokesI | Key::SigmaStokesI)
            && self.form().inputs.contains(&key)
            && self.unit() == Ok(Scale::Flux)
    }

    /// The measurement before its corrections.
    #[cfg(any(test, feature = "app"))]
    pub(crate) fn measurement(&self) -> Result<Measurement, Error> {
        let choices = Choices {
            unit: self.unit()?,
            debiased: self.debiased()?,
            noise: self.noise()?,
            ..Choices::default()
        };
        let measured = self.measured();
        measured.reduced(&measured.given()?, &choices)
    }

    fn reduced(&self, given: &Given, choices: &Choices) -> Result<Measurement, Error> {
        if self.form().signal != Signal::Readings {
            return given.measurement(choices);
        }
        given.fitted(&self.readings(choices)?[0], choices)
    }

    /// The readings that are used, and those that are left out.
    pub(crate) fn readings(&self, choices: &Choices) -> Result<[Readings; 2], Error> {
        readings::parse(self.keys(), |key| self.get(key).unwrap_or_default(), choices)
    }

    /// The inputs that [`Self::measurement`] reads.
    #[cfg(any(test, feature = "app"))]
    pub(crate) fn measured(&self) -> Self {
        self.iter().filter(|&(key, _)| key.is_own() || key == Key::Unit).collect()
    }

    /// Another measurement, with the corrections and the choices of this one.
    pub(crate) fn with_measurement(&self, other: &Self) -> Self {
        let shared = self.iter().filter(|(key, _)| !key.is_own());
        shared.chain(other.iter().filter(|(key, _)| key.is_own())).collect()
    }

    /// Every result, or every fault: each input is checked even if another has failed.
    pub(crate) fn analyse(&self) -> Result<Analysis, Vec<Error>> {
        let analyse = || {
            let (choices, given) = (self.choices()?, self.given()?);
            Analysis::with(
                self.reduced(&given, &choices)?.corrected(&given.corrections(&choices)?)?,
                &choices,
            )
        };
        analyse().map_err(|first| {
            let faults = self.faults();
            if faults.is_empty() { vec![first] } else { faults }
        })
    }

    /// What is wrong with each input on its own.
    fn faults(&self) -> Vec<Error> {
        let keys = self.numeric_keys();
        let unused = if self.has(Key::Snr) { Key::Degree } else { Key::Snr };
        let needed = keys.form().inputs.iter().copied();
        let needed: KeySet = needed.filter(|&key| key != unused && !self.ignores(key)).collect();
        let strays: KeySet = keys.strays().collect();
        let is_checked = |key: Key| {
            let is_choice = self.has(key) && !key.is_number();
            needed.has(key) || is_choice || (keys.has(key) && !strays.has(key))
        };
        let own =
            Key::ALL.iter().filter(|&&key| is_checked(key)).filter_map(|&key| self.fault(key));
        let contradictions = strays.iter().map(|stray| keys.contradiction(stray));
        contradictions.chain(keys.has_polar_foreground().err()).chain(own).collect()
    }
}
