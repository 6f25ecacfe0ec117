//! Several measurements as one. This is the only combiner: tables and arrays both use it.

use super::analysis::Analysis;
use super::answer::Answer;
use super::constancy::Members;
use super::free_angles::FreeAngles;
use super::mean::Mean;
use crate::choices::Choices;
use crate::error::Error;
use crate::inference::Estimator;
use crate::key::Key;
use crate::measurement::{Corrections, Given, KeySet, Measurement};
use crate::note::Note;

/// How the members are combined.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(crate) struct Method {
    /// The members share only their true degree.
    pub(crate) has_free_angles: bool,
}

#[derive(Clone, Debug, Default)]
pub(crate) struct Group {
    method: Method,
    /// The corrections that differ between members. All others are shared.
    varying: KeySet,
    /// Those of the first member.
    pub(crate) choices: Choices,
    /// The first member, with all its corrections.
    first: Option<Measurement>,
    members: usize,
    /// Members that were given without an angle.
    angleless: usize,
    /// Of the members with an angle.
    mean: Mean,
    /// The corrections that wait for the mean.
    shared: Corrections,
    /// A member of the mean had an efficiency or an angle offset of its own.
    has_calibration: bool,
    /// The sums of the members' weights, and of those over the efficiencies applied to them.
    gain: [f64; 2],
    /// The members whose angle is free.
    free: FreeAngles,
    /// Their sum of 1/σ².
    free_weight: f64,
}

impl Group {
    pub(crate) fn new(method: Method, varying: KeySet) -> Self {
        Self { method, varying, ..Self::default() }
    }

    pub(crate) fn members(&self) -> usize {
        self.members
    }

    /// A member that is refused changes nothing.
    pub(crate) fn add(&mut self, given: &Given, choices: &Choices) -> Result<(), Error> {
        if self.members > 0
            && (Choices { debiased: self.choices.debiased, ..*choices }) != self.choices
        {
            return Err(Error::general(
                "The row's unit, level, prior or estimator is not that of its group's first row",
            ));
        }
        let (raw, all) = (given.measurement(choices)?, given.corrections()?);
        let (whole, has_angle) = (raw.corrected(&all)?, !raw.origin.has_default_angle);
        let (own, shared) = all.split(self.varying);
        if has_angle {
            let member = raw.corrected(&own)?;
            self.mean.add(&member)?;
            let weight = member.errors.rms().powi(-2);
            self.gain = [self.gain[0] + weight, self.gain[1] + weight / own.efficiency];
            self.has_calibration |= own.has_calibration();
        }
        if self.method.has_free_angles || !has_angle {
            self.free.add(&whole)?;
            self.free_weight += whole.errors.rms().powi(-2);
        }
        if self.members == 0 {
            (self.first, self.choices, self.shared) = (Some(whole), *choices, shared);
        }
        self.members += 1;
        self.angleless += usize::from(!has_angle);
        Ok(())
    }

    /// Whether the result is one degree without an angle.
    fn is_free(&self) -> bool {
        self.method.has_free_angles || (self.angleless > 0 && self.members > 1)
    }

    /// Whether some members have a mean, and it is used.
    fn is_averaged(&self) -> bool {
        !self.method.has_free_angles && self.members > self.angleless
    }

    /// The instrument's error has been through the members' own efficiencies.
    fn corrections(&self) -> Corrections {
        let sigma_instrumental = self.shared.sigma_instrumental * (self.gain[1] / self.gain[0]);
        Corrections { sigma_instrumental, ..self.shared }
    }

    /// The mean, before the corrections that its members share.
    pub(crate) fn uncorrected_mean(&self) -> Result<Measurement, Error> {
        self.mean.measurement()
    }

    fn corrected_mean(&self) -> Result<Measurement, Error> {
        match self.first {
            Some(only) if self.members == 1 => Ok(only),
            _ => self.uncorrected_mean()?.corrected(&self.corrections()),
        }
    }

    /// The root mean square of the errors of the result. With free angles it is that which the
    /// mean would have.
    #[cfg(any(test, feature = "app", feature = "cli"))]
    pub(crate) fn rms_error(&self) -> f64 {
        let mut weight = self.free_weight;
        if self.is_averaged() {
            let shared = self.corrections();
            weight += (self.mean.rms_error() / shared.efficiency).hypot(shared.floor()).powi(-2);
        }
        weight.sqrt().recip()
    }

    /// What is assumed about the members. It needs no analysis, so a table can tell it early.
    pub(crate) fn assumptions(&self) -> Vec<Note> {
        let (is_free, has_several) = (self.is_free(), self.members > 1);
        let errors = [Key::SigmaInstrumental, Key::SigmaForeground, Key::Systematic];
        let has_no_sigma = self.first.is_some_and(|first| first.origin.has_default_sigma);
        let is_other = |chosen| chosen != Estimator::PosteriorMode;
        Note::those([
            (Note::MissingAngles, is_free && !self.method.has_free_angles),
            (Note::CorrectedOneByOne, is_free && has_several && self.shared.floor() > 0.0),
            (
                Note::OwnCorrectionErrors,
                has_several && errors.iter().any(|&it| self.varying.has(it)),
            ),
            (Note::SameErrorAssumed, has_several && has_no_sigma),
            (Note::EstimatorReplaced, is_free && self.choices.estimator.is_some_and(is_other)),
        ])
    }

    /// `analyse` gets the corrected mean, if there is one.
    pub(crate) fn answer(
        &self,
        analyse: impl Fn(Measurement) -> Result<Analysis, Error>,
    ) -> Answer {
        let mut answer = self.solve(analyse).unwrap_or_else(Answer::from);
        let test = self.mean.constancy();
        let varies = test.is_some_and(|test| test.fails(self.choices.detection_level));
        let own = [
            (Note::NotConstant, varies && !self.method.has_free_angles),
            (Note::ExactCalibration, self.has_calibration),
        ];
        let known = answer.notes.into_iter().chain(self.assumptions()).map(|note| (note, true));
        answer.notes = Note::those(known.chain(own));
        let constancy = test.filter(|_| self.angleless == 0);
        Answer { members: Some(Members { count: self.members, constancy }), ..answer }
    }

    fn solve(
        &self,
        analyse: impl Fn(Measurement) -> Result<Analysis, Error>,
    ) -> Result<Answer, Error> {
        if !self.is_free() {
            return Ok(analyse(self.corrected_mean()?)?.into());
        }
        // Members with an angle still share one truth, so their mean is one more member.
        let mut free = self.free.clone();
        if self.is_averaged() {
            free.add(&self.corrected_mean()?)?;
        }
        Ok(free.analyse(&self.choices)?.into())
    }
}
