//! Inputs, choices and results under the names that the command and its JSON use.

use std::fmt;
use std::str::FromStr;

use crate::choices::Choices;
use crate::engine::results::{Field, Scope, Value};
use crate::error::{Error, ErrorKind};
use crate::key::Key;
use crate::measurement::{Corrections, Given};
use crate::report;
use crate::report::comparison::Sentence;
use crate::text::choice;
use crate::text::inputs::Inputs;
use crate::text::number::{self, quoted};
use crate::{Analysis, Comparison, Estimator, Level, Measurement, Prior, Unit};

/// The input of this name, if it is of the wanted kind. `what` is that kind, with its article.
pub(crate) fn key(name: &str, is_wanted: fn(Key) -> bool, what: &str) -> Result<Key, Error> {
    Key::from_name(name).filter(|&key| is_wanted(key)).ok_or_else(|| unknown(name, what))
}

pub(crate) fn unknown(name: &str, what: &str) -> Error {
    Error::general(format!("{} is not the name of {what}", quoted(name))).of(ErrorKind::UnknownName)
}

impl Choices {
    /// From any of `unit`, `level`, `prior`, `angle_range`, `debiased`, `estimator`,
    /// `detection_level` and `mirrored`, spelled as for the command.
    ///
    /// ```
    /// # use polcalc::*;
    /// let choices = Choices::parse([("level", "95%"), ("estimator", "mas")])?;
    /// let measurement = Measurement::from_degree(4.2, 1.4, 30.0, Unit::Percent)?;
    /// assert_eq!(Analysis::with(measurement, &choices)?.estimator(), Estimator::Mas);
    /// # Ok::<(), Error>(())
    /// ```
    pub fn parse<'a>(pairs: impl IntoIterator<Item = (&'a str, &'a str)>) -> Result<Self, Error> {
        let pair = |(name, text)| Ok((key(name, |key| !key.is_number(), "a choice")?, text));
        pairs.into_iter().map(pair).collect::<Result<Inputs, Error>>()?.choices()
    }
}

fn given(pairs: &[(&str, f64)], is_wanted: fn(Key) -> bool, what: &str) -> Result<Given, Error> {
    pairs.iter().map(|&(name, value)| Ok((key(name, is_wanted, what)?, value))).collect()
}

impl Measurement {
    /// From inputs of any form, by name. Corrections among them are applied. Of the choices it
    /// reads `unit`, `debiased` and `mirrored`.
    ///
    /// ```
    /// # use polcalc::*;
    /// let inputs = [("polarized_intensity", 0.6), ("sigma_polarized_intensity", 0.2)];
    /// let measurement = Measurement::from_inputs(&inputs, &Choices::parse([("unit", "flux")])?)?;
    /// assert_eq!((measurement.degree(), measurement.unit()), (0.6, None));
    /// # Ok::<(), Error>(())
    /// ```
    pub fn from_inputs(inputs: &[(&str, f64)], choices: &Choices) -> Result<Self, Error> {
        given(inputs, Key::is_number, "a numeric input")?.corrected(choices)
    }
}

impl Corrections {
    /// From any of `instrumental_q`, `instrumental_u`, `sigma_instrumental`, `efficiency`,
    /// `sigma_efficiency`, `angle_offset`, `sigma_angle_offset`,
    /// `foreground_q`, `foreground_u`, `foreground_degree`, `foreground_angle`,
    /// `sigma_foreground` and `systematic`. [`Measurement::corrected`] applies them.
    ///
    /// ```
    /// # use polcalc::*;
    /// let error = Corrections::from_inputs(&[("efficiency", 90.0)]).unwrap_err();
    /// assert_eq!(error.input(), Some("efficiency"));
    /// ```
    pub fn from_inputs(inputs: &[(&str, f64)]) -> Result<Self, Error> {
        given(inputs, Key::is_correction, "a correction")?.corrections(&Choices::default())
    }
}

impl Analysis {
    /// The result of this name, if there is such a name.
    ///
    /// ```
    /// # use polcalc::*;
    /// # let measurement = Measurement::from_snr(3.0, 1.0, 0.0, Unit::Percent)?;
    /// # let analysis = Analysis::new(measurement, Level::default(), Prior::Polar)?;
    /// assert_eq!(analysis.get("snr"), Some(Value::Number(3.0)));
    /// assert_eq!(analysis.get("estimator"), Some(Value::Name("ebal")));
    /// # Ok::<(), Error>(())
    /// ```
    pub fn get(&self, name: &str) -> Option<Value<'_>> {
        Field::of(Scope::Every).find(|field| field.name() == name).map(|field| field.value(self))
    }

    /// Every result with its name, in the order of the command's CSV. Later releases may add more.
    ///
    /// ```
    /// # use polcalc::*;
    /// # let measurement = Measurement::from_snr(3.0, 1.0, 0.0, Unit::Percent)?;
    /// # let analysis = Analysis::new(measurement, Level::default(), Prior::Polar)?;
    /// for (name, value) in analysis.results() {
    ///     println!("{name} = {value}");
    /// }
    /// # Ok::<(), Error>(())
    /// ```
    pub fn results(&self) -> impl Iterator<Item = (&'static str, Value<'_>)> {
        Field::of(Scope::Every).map(|field| (field.name(), field.value(self)))
    }
}

/// The sentence to quote.
///
/// ```
/// # use polcalc::*;
/// let measurement = Measurement::from_degree(6.0, 0.5, 30.0, Unit::Percent)?;
/// assert_eq!(
///     Analysis::with(measurement, &Choices::default())?.to_string(),
///     "P = 5.98 ± 0.50 %, Ψ = 30.0° ± 2.4° (68.3 % credible), detected at 11.8σ"
/// );
/// # Ok::<(), Error>(())
/// ```
impl fmt::Display for Analysis {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&report::sentence(self))
    }
}

/// The sentence to quote.
impl fmt::Display for Comparison {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&Sentence::new(self).text())
    }
}

/// ```
/// # use polcalc::*;
/// assert_eq!("2sigma".parse().ok(), Level::from_sigmas(2.0));
/// assert_eq!("95%".parse::<Level>()?, "0.95".parse()?);
/// # Ok::<(), Error>(())
/// ```
impl FromStr for Level {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self, Error> {
        number::parse_level(text)
    }
}

/// ```
/// assert_eq!("jeffreys".parse(), Ok(polcalc::Prior::Jeffreys));
/// ```
impl FromStr for Prior {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self, Error> {
        Inputs::from_iter([(Key::Prior, text)]).prior()
    }
}

/// ```
/// assert_eq!("mas".parse(), Ok(polcalc::Estimator::Mas));
/// ```
impl FromStr for Estimator {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self, Error> {
        choice::parse(text, &Self::ALL, Self::name)
            .map_err(|cause| Error::at(Key::Estimator, cause))
    }
}

/// ```
/// assert_eq!("fraction".parse(), Ok(polcalc::Unit::Fraction));
/// ```
impl FromStr for Unit {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self, Error> {
        let scale = Inputs::from_iter([(Key::Unit, text)]).unit()?;
        scale.unit().ok_or_else(|| Error::at(Key::Unit, "can be flux only in Choices"))
    }
}
