//! Several measurements as one. This is the only combiner: tables and arrays both use it.

use super::analysis::Analysis;
use super::answer::Answer;
use super::constancy::{Constancy, Members};
use super::free_angles::FreeAngles;
use super::mean::{Average, Mean};
use crate::choices::{Choices, Debiased};
use crate::error::{Error, ErrorKind};
use crate::inference::Estimator;
use crate::key::Key;
use crate::measurement::forms::{Readings, Signal};
use crate::measurement::{Corrections, Given, KeySet, Measurement};
use crate::note::Note;
use crate::unit::Scale;

/// How the members are combined.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(crate) struct Method {
    pub(crate) average: Average,
    /// The members share only their true degree.
    pub(crate) has_free_angles: bool,
}

impl Method {
    pub(crate) fn check(self) -> Result<Self, Error> {
        if self.has_free_angles && self.average != Average::Weighted {
            let message = format!(
                "average cannot be {} with free angles, which average no q and u",
                self.average.name()
            );
            return Err(Error::general(message).of(ErrorKind::Contradiction));
        }
        Ok(self)
    }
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
    /// What must be said of the corrections that members of the mean had of their own.
    own_notes: Vec<Note>,
    /// The sums of the members' weights, and of those over the efficiencies applied to them.
    gain: [f64; 2],
    /// The members whose angle is free.
    free: FreeAngles,
    /// Their sum of 1/σ².
    free_weight: f64,
    /// If the members are readings: those, and the inputs of the first.
    readings: Option<Box<(Readings, Given)>>,
}

impl Group {
    pub(crate) fn new(method: Method, varying: KeySet) -> Self {
        Self { method, varying, mean: Mean::new(method.average), ..Self::default() }
    }

    pub(crate) fn members(&self) -> usize {
        self.members
    }

    /// A member that is refused changes nothing.
    pub(crate) fn add(&mut self, given: &Given, choices: &Choices) -> Result<(), Error> {
        let Choices { debiased, is_mirrored, .. } = self.choices;
        if self.members > 0 && (Choices { debiased, is_mirrored, ..*choices }) != self.choices {
            return Err(Error::general(
                "The row's unit, level, prior or estimator is not that of its group's first row",
            ));
        }
        if given.keys.form().signal == Signal::Readings {
            return self.add_reading(given, choices);
        }
        let usable = self.with_stand_ins(given, choices);
        let (raw, all) = (usable.measurement(choices)?, given.corrections(choices)?);
        let (whole, has_angle) = (raw.corrected(&all)?, !raw.origin.has_default_angle);
        let (own, shared) = all.split(self.varying);
        if has_angle || self.method.average == Average::Scatter {
            let member = raw.corrected(&own)?;
            let is_dark = usable.get(Key::StokesI) != given.get(Key::StokesI);
            let intensity =
                given.get(Key::StokesI).filter(|_| is_dark).unwrap_or(member.intensity.value);
            self.mean.add_with_intensity(&member, intensity)?;
            let weight = match self.mean.average() {
                Average::Weighted => member.null_errors.rms().powi(-2),
                Average::Plain | Average::Scatter => member.intensity.value,
            };
            self.gain = [self.gain[0] + weight, self.gain[1] + weight / own.efficiency];
            if !own.is_empty() {
                let is_approximate = member.intensity.is_noisy() && !member.is_ratio();
                let known = self.own_notes.iter().map(|&note| (note, true));
                self.own_notes = Note::those(
                    known.chain(all.exactness()).chain([(Note::ApproximateRatio, is_approximate)]),
                );
            }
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

    fn add_reading(&mut self, given: &Given, choices: &Choices) -> Result<(), Error> {
        if let Some((readings, first)) = self.readings.as_deref_mut() {
            if let Some(key) =
                given.keys.iter().find(|&key| !key.is_list() && given.get(key) != first.get(key))
            {
                return Err(Error::at(
                    key,
                    "must be the same for all the readings of one measurement",
                ));
            }
            readings.add(given)?;
        } else {
            if self.method != Method::default() {
                return Err(Error::general("readings are fitted, and not averaged")
                    .of(ErrorKind::Contradiction));
            }
            given.check(given.keys.form(), choices)?;
            let mut readings = Readings::new(given.keys, choices)?;
            readings.add(given)?;
            (self.shared, self.choices) = (given.corrections(choices)?, *choices);
            self.readings = Some(Box::new((readings, *given)));
        }
        self.members += 1;
        Ok(())
    }

    /// A mean can use rows that are no measurement by themselves. They get a stand-in for what
    /// they lack: for a noisy I that is zero or negative, and for errors that come from the scatter.
    fn with_stand_ins(&self, given: &Given, choices: &Choices) -> Given {
        let (mut usable, form) = (*given, given.keys.form());
        let has_mean =
            !self.method.has_free_angles && (!form.is_polar() || given.keys.has(Key::Angle));
        let is_by_scatter = self.method.average == Average::Scatter;
        let size = form
            .vector
            .iter()
            .filter(|key| !key.is_angle())
            .filter_map(|&key| given.get(key))
            .fold(0.0, |size, part| part.abs().max(size));
        let noise = given.get(Key::SigmaStokesI).filter(|&error| error > 0.0);
        let noise = noise.or(is_by_scatter.then_some(size.max(f64::MIN_POSITIVE.sqrt())));
        if let (Some(intensity), Some(noise)) = (given.get(Key::StokesI), noise)
            && has_mean
            && choices.unit != Scale::Flux
            && intensity.is_finite()
            && intensity < 1e-3 * noise
        {
            usable.set(Key::StokesI, noise.max(-intensity));
        }
        if is_by_scatter
            && choices.debiased == Debiased::No
            && !given.keys.has(Key::Snr)
            && !given.keys.has(Key::Counts)
        {
            let least = 1e-20 * usable.get(Key::StokesI).unwrap_or(1.0).abs();
            form.errors.iter().for_each(|&key| usable.set(key, size.max(least)));
        }
        usable
    }

    /// Whether the result is one degree without an angle.
    fn is_free(&self) -> bool {
        self.method.has_free_angles || (self.angleless > 0 && self.members > 1)
    }

    /// Whether some members have a mean, and it is used.
    fn is_averaged(&self) -> bool {
        !self.method.has_free_angles && self.members > self.angleless
    }

    /// The corrections of the mean. Two errors have been through the members' own efficiencies.
    pub(crate) fn corrections(&self) -> Corrections {
        let (shared, gain) =
            (self.shared, if self.gain[0] > 0.0 { self.gain[1] / self.gain[0] } else { 1.0 });
        Corrections {
            sigma_instrumental: shared.sigma_instrumental * gain,
            sigma_efficiency: shared.sigma_efficiency * gain,
            ..shared
        }
    }

    /// The mean, or the fit of readings, before the corrections that its members share.
    pub(crate) fn uncorrected_mean(&self) -> Result<Measurement, Error> {
        match self.readings.as_deref() {
            Some((readings, first)) => first.fitted(readings, &self.choices),
            None => self.mean.measurement(),
        }
    }

    fn corrected_mean(&self) -> Result<Measurement, Error> {
        match self.first {
            Some(only) if self.members == 1 && self.angleless == 1 => Ok(only),
            Some(only) if self.members == 1 => self.uncorrected_mean().map(|_| only),
            _ => self.uncorrected_mean()?.corrected(&self.corrections()),
        }
    }

    /// The root mean square of the errors of the result. With free angles it is that which the
    /// mean would have.
    #[cfg(any(test, feature = "app", feature = "cli"))]
    pub(crate) fn rms_error(&self) -> f64 {
        let mut weight = self.free_weight;
        if self.is_averaged() {
            weight += self.corrected_mean().map_or(0.0, |mean| mean.errors.rms().powi(-2));
        }
        weight.sqrt().recip()
    }

    /// What is assumed about the members. It needs no analysis, so a table can tell it early.
    pub(crate) fn assumptions(&self) -> Vec<Note> {
        let (is_free, has_several) = (self.is_free(), self.members > 1);
        let errors = [
            Key::SigmaInstrumental,
            Key::SigmaEfficiency,
            Key::SigmaAngleOffset,
            Key::SigmaForeground,
            Key::Systematic,
        ];
        let has_no_sigma = self.first.is_some_and(|first| first.origin.has_default_sigma);
        let is_other = |chosen| chosen != Estimator::PosteriorMode;
        Note::those([
            (Note::MissingAngles, is_free && !self.method.has_free_angles),
            (
                Note::CorrectedOneByOne,
                is_free
                    && has_several
                    && (self.shared.floor() > 0.0 || self.shared.sigma_efficiency > 0.0),
            ),
            (
                Note::OwnCorrectionErrors,
                has_several && errors.iter().any(|&it| self.varying.has(it)),
            ),
            (Note::AveragedPlainly, has_several && self.mean.average() != self.method.average),
            (Note::SameErrorAssumed, has_several && has_no_sigma),
            (Note::EstimatorReplaced, is_free && self.choices.estimator.is_some_and(is_other)),
        ])
    }

    /// `analyse` gets the corrected mean, if there is one.
    pub(crate) fn answer(
        &self,
        analyse: impl Fn(Measurement) -> Result<Analysis, Error>,
    ) -> Answer {
        let of_vectors = self.mean.constancy().filter(|_| !self.method.has_free_angles);
        let (answer, of_degrees) = match self.is_free() {
            true => self.solve_freely().unwrap_or_else(|error| (error.into(), None)),
            false => (
                self.corrected_mean().and_then(analyse).map_or_else(Answer::from, Answer::from),
                None,
            ),
        };
        let fails = |test: Option<Constancy>| {
            test.is_some_and(|test| test.fails(self.choices.detection_level))
        };
        // A plain mean is the polarization of all the light, whether the members agree or not.
        let tests = [
            (Note::NotConstant, fails(of_vectors) && self.method.average == Average::Weighted),
            (Note::DegreeNotConstant, fails(of_degrees)),
        ];
        let known = [&answer.notes[..], &self.own_notes, &self.assumptions()].concat();
        let notes = Note::those(known.into_iter().map(|note| (note, true)).chain(tests));
        let constancy = if self.is_free() {
            of_degrees
        } else {
            answer.members.map_or(of_vectors, |fit| fit.constancy)
        };
        Answer { members: Some(Members { count: self.members, constancy }), notes, ..answer }
    }

    /// With the test that the degree is constant.
    fn solve_freely(&self) -> Result<(Answer, Option<Constancy>), Error> {
        // Members with an angle still share one truth, so their mean is one more member.
        let mut free = self.free.clone();
        if self.is_averaged() {
            free.add(&self.corrected_mean()?)?;
        }
        Ok((free.analyse(&self.choices)?.into(), free.constancy()))
    }
}
