//! One result of a batch, by way of a whole analysis.

use std::sync::OnceLock;

use super::columns::Columns;
use super::request::{Combining, Request};
use super::threads::KeepGoing;
use crate::engine::analysis::{Analysis, Posteriors, estimator};
use crate::engine::answer::Answer;
use crate::engine::comparison::Comparison;
use crate::engine::constancy::Members;
use crate::engine::group::Group;
use crate::engine::results::{Field, Needs, Scope};
use crate::error::Error;
use crate::inference::Estimator;
use crate::inference::curves::Levels;
use crate::measurement::{Given, KeySet, Measurement};

pub(super) struct Elements<'a> {
    pub(super) request: &'a Request<'a>,
    pub(super) levels: Levels,
    count: usize,
    wanted: Posteriors,
    /// It needs the posterior of the degree only where it is the mode.
    wants_estimate: bool,
    /// With the corrections, if a change is asked for.
    reference: Option<Columns<'a>>,
    /// A reference of scalars is analysed only once.
    fixed_reference: OnceLock<Result<Option<Analysis>, Error>>,
}

impl<'a> Elements<'a> {
    /// Computes only `outputs`. The other results must not be read.
    pub(super) fn new(request: &'a Request<'a>, outputs: &[Field], count: usize) -> Self {
        let choices = &request.choices;
        let compares = outputs.iter().any(|output| output.is_of(Scope::Comparison));
        let has = |needs| outputs.iter().any(|output| output.needs() == needs);
        Self {
            request,
            levels: Levels::new(choices.level, choices.detection_level),
            count,
            wanted: Posteriors { degree: has(Needs::Degree), angle: has(Needs::Angle) },
            wants_estimate: has(Needs::Mode),
            reference: compares.then(|| request.reference.with_corrections_of(&request.inputs)),
            fixed_reference: OnceLock::new(),
        }
    }

    /// It is incomplete if `keep_going` says no.
    pub(super) fn answer(&self, index: usize, keep_going: KeepGoing) -> Answer {
        match self.request.combining {
            Some(combining) => self.combine(index, combining, keep_going),
            None => self.single(index).unwrap_or_else(Answer::from),
        }
    }

    /// There is none if an input is NaN.
    pub(super) fn measurement(&self, index: usize) -> Result<Option<Measurement>, Error> {
        let Request { inputs, choices, .. } = self.request;
        inputs.given(|_| index).map(|given| given.corrected(choices)).transpose()
    }

    fn analyse(&self, measurement: Measurement) -> Result<Analysis, Error> {
        let choices = &self.request.choices;
        let is_mode = estimator(&measurement, choices.prior, choices.estimator, 0.0)
            == Estimator::PosteriorMode;
        let degree = self.wanted.degree || (self.wants_estimate && is_mode);
        Ok(Analysis::solve(
            measurement,
            choices,
            &self.levels,
            Posteriors { degree, ..self.wanted },
        )?)
    }

    /// An element whose reference is NaN keeps its own results.
    fn single(&self, index: usize) -> Result<Answer, Error> {
        let Some(measurement) = self.measurement(index)? else { return Ok(Answer::default()) };
        let (analysis, mut comparison) = (self.analyse(measurement)?, None);
        if let Some(columns) = &self.reference {
            let analyse = || {
                let choices = self.request.reference_choices();
                let given = columns.given(|_| index);
                given.map(|given| self.analyse(given.corrected(&choices)?)).transpose()
            };
            let compare = |reference: &Result<Option<Analysis>, Error>| match reference {
                Ok(other) => other
                    .as_ref()
                    .map(|other| Comparison::solve(&analysis, other, self.wanted))
                    .transpose(),
                Err(error) => Err(error.clone().of_reference()),
            };
            comparison = match columns.arrays[..] {
                [] => compare(self.fixed_reference.get_or_init(analyse))?,
                _ => compare(&analyse())?,
            };
        }
        Ok(Answer { comparison, ..analysis.into() })
    }

    /// The corrections that differ between the members of a group.
    pub(super) fn varying(&self) -> KeySet {
        let arrays = self.request.inputs.arrays.iter();
        let varying =
            arrays.filter(|(key, values)| key.is_correction() && values.len() != self.count);
        varying.map(|(key, _)| *key).collect()
    }

    /// The inputs of a member of the group `index`, unless one of them is NaN.
    pub(super) fn member(&self, index: usize, member: usize) -> Option<Given> {
        self.request.inputs.given(|values| if values.len() == self.count { index } else { member })
    }

    fn combine(&self, index: usize, combining: Combining, keep_going: KeepGoing) -> Answer {
        let choices = &self.request.choices;
        let mut group = Group::new(combining.method, self.varying());
        let mut refusal = None;
        for member in index * combining.members..(index + 1) * combining.members {
            if member % 1024 == 0 && !keep_going() {
                return Answer::default();
            }
            let given = self.member(index, member);
            refusal = refusal.or(given.and_then(|given| group.add(&given, choices).err()));
        }
        let answer = match group.members() {
            0 => Answer { members: Some(Members::default()), ..Answer::default() },
            _ => group.answer(|mean| self.analyse(mean)),
        };
        Answer { error: answer.error.or(refusal), ..answer }
    }
}
