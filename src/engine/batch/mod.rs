//! Many measurements at once: only the results that are asked for, over slices, on all cores.

mod block;
mod columns;
mod diagnostics;
mod element;
mod fill;
mod means;
mod output;
mod quick;
mod remarks;
mod request;
mod solver;
mod threads;
mod vectors;
mod work;

use std::num::NonZero;

use super::group::Method;
use super::results::Field;
use crate::choices::Choices;
use crate::error::{Error, ErrorKind};
use crate::key::Key;
use crate::library;
use crate::report;
use crate::text::choice;
use columns::Columns;
pub use diagnostics::{Diagnostics, Failure};
use element::Elements;
use request::{Combining, Request};

/// Many measurements at once. It computes only the results that are asked for, on all cores, and
/// agrees with [`Analysis`](crate::Analysis) to the accuracy that both promise.
///
/// Inputs and results have the names that the command uses. An element with a NaN among its
/// inputs gives NaN. So does an invalid one, which is also listed as a [`Failure`].
///
/// ```
/// use polcalc::{Batch, Choices};
///
/// let (q, u) = ([0.3, 2.1, f64::NAN], [-0.2, 1.5, 0.0]);
/// let batch = Batch::new(Choices::default()).array("q", &q)?.array("u", &u)?.scalar("sigma", 0.4)?;
///
/// let (mut estimate, mut angle) = ([0.0; 3], [0.0; 3]);
/// let failures = batch.compute(&mut [("estimate", &mut estimate), ("angle", &mut angle)])?;
/// assert_eq!(format!("{estimate:.2?} {angle:.0?}"), "[0.00, 2.55, NaN] [163, 18, NaN]");
/// assert!(failures.is_empty());
/// # Ok::<(), polcalc::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Batch<'a> {
    request: Request<'a>,
    threads: Option<usize>,
}

impl<'a> Batch<'a> {
    /// A batch without inputs. [`Batch`] has an example.
    pub fn new(choices: Choices) -> Self {
        Self { request: Request { choices, ..Request::default() }, threads: None }
    }

    /// The names of the numeric inputs, but for readings. Those that start with `reference_` give a second
    /// measurement, with which each element is compared.
    ///
    /// ```
    /// assert!(polcalc::Batch::inputs().contains(&"reference_degree"));
    /// ```
    pub fn inputs() -> Vec<&'static str> {
        let keys = || Key::ALL.iter().copied().filter(|key| !key.is_list());
        let reference =
            keys().filter(|key| key.is_own() && key.is_number()).map(Key::reference_name);
        keys().filter(|key| key.is_number()).map(Key::name).chain(reference).collect()
    }

    /// The kind of unit that an input or a result has: `degree` (that of the `unit` choice),
    /// `variance` (its square), `intensity`, `angle`, `photons`, `ratio`, `count`, `flag` or `text`.
    ///
    /// ```
    /// assert_eq!(polcalc::Batch::kind("reference_angle"), Some("angle"));
    /// assert_eq!(polcalc::Batch::kind("credible_upper"), Some("degree"));
    /// ```
    pub fn kind(name: &str) -> Option<&'static str> {
        let key = Key::from_name(name.strip_prefix("reference_").unwrap_or(name));
        Some(Field::from_name(name).map(Field::quantity).or(key.map(Key::quantity))?.name())
    }

    /// Adds an input that is the same for every element. [`Batch`] has an example.
    pub fn scalar(self, name: &str, value: f64) -> Result<Self, Error> {
        self.add(name, |columns, key| columns.add_scalar(key, value))
    }

    /// Adds an input that has a value for each element. [`Batch`] has an example.
    pub fn array(self, name: &str, values: &'a [f64]) -> Result<Self, Error> {
        self.add(name, |columns, key| columns.add_array(key, values))
    }

    fn add(
        mut self,
        name: &str,
        add: impl FnOnce(&mut Columns<'a>, Key) -> Result<(), Error>,
    ) -> Result<Self, Error> {
        match Key::ALL
            .iter()
            .copied()
            .find(|key| key.is_own() && key.is_number() && key.reference_name() == name)
        {
            Some(key) => add(&mut self.request.reference, key).map_err(Error::of_reference)?,
            None => {
                add(
                    &mut self.request.inputs,
                    library::key(name, Key::is_number, "a numeric input")?,
                )?;
            }
        }
        Ok(self)
    }

    /// Says how the reference's degree was debiased: `no`, `ebal`, `mas` or `george`. The reference shares
    /// every other choice, and the corrections.
    ///
    /// ```
    /// # use polcalc::*;
    /// assert!(Batch::new(Choices::default()).reference_debiased("mas").is_ok());
    /// ```
    pub fn reference_debiased(mut self, name: &str) -> Result<Self, Error> {
        let choices =
            Choices::parse([(Key::Debiased.name(), name)]).map_err(Error::of_reference)?;
        self.request.reference_debiased = choices.debiased;
        Ok(self)
    }

    /// Uses at most this many threads, in place of one for each core.
    ///
    /// ```
    /// # use polcalc::*;
    /// let batch = Batch::new(Choices::default()).threads(1);
    /// ```
    pub fn threads(self, threads: usize) -> Self {
        Self { threads: Some(threads), ..self }
    }

    /// Makes each result the [`Mean`](crate::Mean) of so many consecutive elements. Those with a
    /// NaN are left out. So are invalid ones, and the result is listed as a [`Failure`].
    ///
    /// A correction is shared by the members if it is a scalar, or has one value for each result.
    /// Its error then does not average down.
    ///
    /// If the elements are readings, such as `plate_angle`, `ordinary` and `extraordinary`, each
    /// result is the fit of so many, and has `p_value_fit` in place of `p_value_constant`.
    ///
    /// ```
    /// # use polcalc::*;
    /// let batch = Batch::new(Choices::default()).array("q", &[1.0, 2.0, 5.0, 7.0])?;
    /// let mut degree = [0.0; 2];
    /// batch.scalar("u", 0.0)?.scalar("sigma", 1.0)?.combine(2).compute(&mut [("degree", &mut degree)])?;
    /// assert_eq!(degree, [1.5, 6.0]);
    /// # Ok::<(), Error>(())
    /// ```
    pub fn combine(mut self, members: usize) -> Self {
        self.request.combining = Some(Combining { members, method: Method::default() });
        self
    }

    /// After [`Self::combine`], says how the members count: `weighted` by their errors, `plain` for
    /// the sum of their light, or `scatter` for that with an error from their scatter.
    ///
    /// ```
    /// # use polcalc::*;
    /// let batch = Batch::new(Choices::default()).array("q", &[1.0, 3.0])?.array("u", &[1.0, -1.0])?;
    /// let mut sigma = [0.0];
    /// batch.combine(2).average("scatter")?.compute(&mut [("sigma", &mut sigma)])?;
    /// assert!((sigma[0] - 1.0).abs() < 1e-12);
    /// # Ok::<(), Error>(())
    /// ```
    pub fn average(mut self, name: &str) -> Result<Self, Error> {
        let combining = self.request.combining.as_mut().ok_or_else(Error::nothing_to_combine)?;
        combining.method =
            Method { average: choice::average(name)?, ..combining.method }.check()?;
        Ok(self)
    }

    /// Like [`Self::combine`], but the members share only their true degree. The angle, and
    /// results that presume one vector, are NaN.
    ///
    /// ```
    /// # use polcalc::*;
    /// let batch = Batch::new(Choices::default()).array("degree", &[5.1, 4.9])?.scalar("sigma", 0.1)?;
    /// let mut estimate = [0.0];
    /// batch.combine_free_angles(2).compute(&mut [("estimate", &mut estimate)])?;
    /// assert!((estimate[0] - 5.0).abs() < 0.01);
    /// # Ok::<(), Error>(())
    /// ```
    pub fn combine_free_angles(mut self, members: usize) -> Self {
        self.request.combining = Some(Combining {
            members,
            method: Method { has_free_angles: true, ..Method::default() },
        });
        self
    }

    /// The names of the results that this batch has. Later releases may add more.
    ///
    /// ```
    /// # use polcalc::*;
    /// assert!(Batch::new(Choices::default()).combine(3).results().contains(&"chi_squared"));
    /// ```
    pub fn results(&self) -> Vec<&'static str> {
        self.request.outputs().map(Field::name).collect()
    }

    /// Fills each slice with the result of its name. An undefined result is NaN, a flag is 0 or 1,
    /// and text is a code for [`Self::decode`]. [`Batch`] has an example.
    ///
    /// It is an error if a name is unknown, a scalar is invalid, an input is missing or
    /// contradicts another, or the lengths do not agree.
    pub fn compute(&self, outputs: &mut [(&str, &mut [f64])]) -> Result<Vec<Failure>, Error> {
        self.compute_while(outputs, || true)
    }

    /// [`Self::compute`], which stops soon after `keep_going` has returned false. That is called
    /// often, and only on this thread.
    ///
    /// ```
    /// # use polcalc::*;
    /// let batch = Batch::new(Choices::default()).array("snr", &[1.0, 2.0])?;
    /// let stopped = batch.compute_while(&mut [("estimate", &mut [0.0; 2])], || false);
    /// assert_eq!(stopped.unwrap_err().kind(), ErrorKind::Interrupted);
    /// # Ok::<(), Error>(())
    /// ```
    pub fn compute_while(
        &self,
        outputs: &mut [(&str, &mut [f64])],
        keep_going: impl FnMut() -> bool,
    ) -> Result<Vec<Failure>, Error> {
        Ok(self.compute_and_report(outputs, keep_going)?.failures)
    }

    /// [`Self::compute_while`], which also counts the serious notes, whatever results are asked for.
    ///
    /// ```
    /// # use polcalc::*;
    /// let batch = Batch::new(Choices::default()).array("degree", &[3.0, 999.0])?.scalar("sigma", 1.0)?;
    /// let report = batch.compute_and_report(&mut [("estimate", &mut [0.0; 2])], || true)?;
    /// assert_eq!(report.serious_notes, [(Note::AboveFull, 1, 1)]);
    /// # Ok::<(), Error>(())
    /// ```
    pub fn compute_and_report(
        &self,
        outputs: &mut [(&str, &mut [f64])],
        mut keep_going: impl FnMut() -> bool,
    ) -> Result<Diagnostics, Error> {
        let named = |name: &str| {
            let output = self.request.outputs().find(|output| output.name() == name);
            output.ok_or_else(|| library::unknown(name, "a result of these inputs"))
        };
        let wanted = outputs.iter().map(|(name, _)| named(name)).collect::<Result<Vec<_>, _>>()?;
        let Some(count) = outputs.first().map(|(_, values)| values.len()) else {
            return Err(Error::general("no result is asked for").of(ErrorKind::Missing));
        };
        if let Some((name, _)) = outputs.iter().find(|(_, values)| values.len() != count) {
            let message =
                format!("{name} must have room for {count} values, like the first result");
            return Err(Error::general(message).of(ErrorKind::Contradiction));
        }
        self.request.check(count)?;
        // Asking the system takes longer than a few elements do.
        let cores = || std::thread::available_parallelism().map_or(1, NonZero::get);
        let threads = if count < 16 { 1 } else { self.threads.unwrap_or_else(cores).max(1) };
        let slices = outputs.iter_mut().map(|(_, values)| &mut **values).collect();
        work::run(&self.request, &wanted, slices, threads, &mut keep_going)
    }

    /// The text that a code stands for: a name for `estimator`, `unit` or `prior`, and any number
    /// of sentences for `notes`. The codes themselves may change between releases.
    ///
    /// ```
    /// # use polcalc::*;
    /// let mut codes = [0.0];
    /// Batch::new(Choices::default()).array("snr", &[3.0])?.compute(&mut [("estimator", &mut codes)])?;
    /// assert_eq!(Batch::decode("estimator", codes[0]), ["ebal"]);
    /// # Ok::<(), Error>(())
    /// ```
    pub fn decode(result: &str, code: f64) -> Vec<String> {
        Field::from_name(result).map(|field| output::decode(field, code)).unwrap_or_default()
    }

    /// One result as a sentence, in plain text and in LaTeX. The text has a line for each note
    /// that bears on it. There is none if the element has no answer.
    ///
    /// ```
    /// # use polcalc::*;
    /// let batch = Batch::new(Choices::default()).array("degree", &[0.1])?.scalar("sigma", 1.0)?;
    /// let [text, latex] = batch.quote(0).unwrap();
    /// assert!(text.starts_with("P < 2.6 %") && latex.starts_with("$P < 2.6"));
    /// # Ok::<(), Error>(())
    /// ```
    pub fn quote(&self, index: usize) -> Option<[String; 2]> {
        let count = self.request.count().unwrap_or(1);
        self.request.check(count).ok().filter(|()| index < count)?;
        let outputs: Vec<_> = self.request.outputs().collect();
        report::quote(&Elements::new(&self.request, &outputs, count).answer(index, &mut || true))
    }
}
