//! The results of a block, in one short loop each. They take a small part of the time of an
//! [`Analysis`](crate::Analysis).

use super::block::Block;
use super::output::encode;
use super::remarks::Remarks;
use super::solver::Solver;
use super::vectors::{BLOCK, Values};
use crate::choices::Choices;
use crate::distribution::angle::sky_degrees;
use crate::engine::results::{Field, Value};
use crate::inference::angle_arc::ConfidenceArc;
use crate::inference::confidence::Tangential;
use crate::inference::credible::DegreePosterior;
use crate::inference::curves::{self, Curves, Levels};
use crate::inference::detection::{DETECTION_P_VALUE, radius_leaving};
use crate::inference::direct::Question;
use crate::math::simd::vectorized;
use crate::math::{Interval, NoConvergence, Solved};
use crate::measurement::CLEARLY_UNEQUAL;
use crate::{Estimator, Note, Prior};

pub(super) struct Filler<'a> {
    block: &'a Block,
    remarks: &'a Remarks,
    count: usize,
    choices: &'a Choices,
    levels: &'a Levels,
    /// Made when a result first needs it.
    solver: Option<Solver>,
    /// Results that were computed already, some of them on the way to another.
    known: &'a mut Vec<(Field, Values)>,
    arc: Option<Box<[Values; 2]>>,
    mas_snrs: Option<Box<Values>>,
}

impl<'a> Filler<'a> {
    /// `room` is only reused, to spare allocations.
    pub(super) fn new(
        (block, remarks, count): (&'a Block, &'a Remarks, usize),
        choices: &'a Choices,
        levels: &'a Levels,
        room: &'a mut Vec<(Field, Values)>,
    ) -> Self {
        room.clear();
        Self {
            block,
            remarks,
            count,
            choices,
            levels,
            solver: None,
            known: room,
            arc: None,
            mas_snrs: None,
        }
    }

    /// The places whose results mean nothing, since they need a table of their own.
    pub(super) fn unsolved(self) -> Vec<usize> {
        self.solver.map(|solver| solver.unsolved).unwrap_or_default()
    }

    /// It fails if a solver does, and for a result that only a whole analysis has.
    pub(super) fn get(&mut self, field: Field) -> Solved<&Values> {
        if !self.known.iter().any(|(known, _)| *known == field) {
            let values = self.compute(field)?;
            self.known.push((field, values));
        }
        self.known.iter().find(|(known, _)| *known == field).map(|it| &it.1).ok_or(NoConvergence)
    }

    fn compute(&mut self, field: Field) -> Solved<Values> {
        use Field::*;
        let Self { block, choices, levels, .. } = *self;
        let curves = &*levels.interval;
        let chi = |i: usize| block.degree[i] / block.null.noise[i];
        let constant = |value: Value| Ok([encode(value); BLOCK]);
        match field {
            Snr => Ok(block.snr),
            Degree => Ok(block.degree),
            Sigma => Ok(block.sigma),
            Angle => Ok(self.columns(
                #[inline(always)]
                |i| [choices.angle_range.fold_near(block.angle[i])],
            )[0]),
            Estimator => {
                let codes = crate::Estimator::ALL.map(|by| encode(by.name().into()));
                self.each(|i| Ok(codes[self.estimator(i) as usize]))
            }
            Estimate => self.estimate(),
            CredibleLower | CredibleUpper => {
                let solver = self.solver();
                let form = solver.form;
                let circle = |p| curves.credible(form, p).map(|it| [it.lower, it.upper]);
                let ends = solver.ask(block, Question::Interval(choices.level), circle)?;
                Ok(self.one_of(field, [CredibleLower, CredibleUpper], ends))
            }
            AngleHalfWidth => {
                let [lower, upper] = *self.arc()?;
                self.each(|i| Ok(0.5 * (upper[i] - lower[i])))
            }
            AngleLower | AngleUpper => {
                let offsets = self.arc()?[usize::from(field == AngleUpper)];
                self.turned_by(&offsets)
            }
            AngleConfidenceLower | AngleConfidenceUpper | AngleConfidenceHalfWidth => {
                let (arc, null) = (ConfidenceArc::new(choices.level, None)?, &block.null);
                let [lower, upper] = self.columns(
                    #[inline(always)]
                    |i| arc.ends(chi(i), null.shear[i], null.across[i]),
                );
                let half_widths = self.each(|i| Ok((0.5 * (upper[i] - lower[i])).min(90.0)))?;
                let all = [self.turned_by(&lower)?, self.turned_by(&upper)?, half_widths];
                Ok(self.one_of(
                    field,
                    [AngleConfidenceLower, AngleConfidenceUpper, AngleConfidenceHalfWidth],
                    all,
                ))
            }
            CorrectedQ | CorrectedU | CorrectedSigmaQ | CorrectedSigmaU | CorrectedCorrelation => {
                let all = self.columns(
                    #[inline(always)]
                    |i| block.components(i),
                );
                Ok(self.one_of(
                    field,
                    [
                        CorrectedQ,
                        CorrectedU,
                        CorrectedSigmaQ,
                        CorrectedSigmaU,
                        CorrectedCorrelation,
                    ],
                    all,
                ))
            }
            PValue => self.each(|i| Ok((-0.5 * chi(i).powi(2)).exp())),
            Significance => self.each(|i| curves::significance(chi(i))),
            Detected => {
                let threshold = choices.detection_level.outside().ln();
                self.each(|i| Ok(f64::from(-0.5 * chi(i).powi(2) < threshold)))
            }
            Mdp99 => {
                let radius = radius_leaving(DETECTION_P_VALUE);
                self.each(|i| Ok(block.null.noise[i] * radius))
            }
            UpperLimit => self.limit(curves),
            UpperLimit99 => self.limit(&levels.at_99),
            QuotedLimit if levels.detection.level() == levels.at_99.level() => {
                self.get(UpperLimit99).copied()
            }
            QuotedLimit => self.limit(&levels.detection),
            PosteriorMean => {
                let solver = self.solver();
                let form = solver.form;
                let circle = |p| Ok([DegreePosterior::closed(form, p).mean(); 2]);
                Ok(solver.ask(block, Question::Mean, circle)?[0])
            }
            PosteriorMode => {
                let solver = self.solver();
                let form = solver.form;
                Ok(solver.ask(block, Question::Mode, |p| Ok([curves::mode(form, p)?; 2]))?[0])
            }
            EstimateMaximumLikelihood => self.estimate_by(crate::Estimator::MaximumLikelihood),
            EstimateMean => self.estimate_by(crate::Estimator::Mean),
            EstimateMedian => self.estimate_by(crate::Estimator::Median),
            EstimateMaximum => self.estimate_by(crate::Estimator::Maximum),
            EstimateEbal => self.estimate_by(crate::Estimator::Ebal),
            EstimateMas => self.estimate_by(crate::Estimator::Mas),
            ConfidenceLower | ConfidenceUpper => {
                let ends = self.sets(|p| curves.tangential(p).map(Some))?;
                Ok(self.one_of(field, [ConfidenceLower, ConfidenceUpper], ends))
            }
            ConfidenceShortestLower | ConfidenceShortestUpper => {
                let ends = self.sets(|p| curves.shortest(p))?;
                Ok(self.one_of(field, [ConfidenceShortestLower, ConfidenceShortestUpper], ends))
            }
            FeldmanCousinsLower | FeldmanCousinsUpper => {
                let ends = self.sets(|p| curves.feldman_cousins(p))?;
                Ok(self.one_of(field, [FeldmanCousinsLower, FeldmanCousinsUpper], ends))
            }
            AngleHalfWidthPlugin => {
                let truths = *self.mas_snrs()?;
                self.each(|i| curves.half_width_if_true(truths[i]))
            }
            AngleHalfWidthGaussian => {
                let sigmas = choices.level.sigmas();
                self.each(|i| Ok(sky_degrees(sigmas * block.across[i] / block.degree[i]).min(90.0)))
            }
            Notes => self.notes(),
            Unit => constant(choices.unit.name().into()),
            Level => constant(choices.level.as_typed().into()),
            Prior => constant(choices.prior.name().into()),
            DetectionLevel => constant(choices.detection_level.as_typed().into()),
            Members => Ok(self.remarks.members),
            ChiSquared => {
                self.each(|i| Ok(self.remarks.constancy[i].map_or(f64::NAN, |it| it.chi_squared)))
            }
            PValueConstant => {
                self.each(|i| Ok(self.remarks.constancy[i].map_or(f64::NAN, |it| it.p_value)))
            }
            // Readings and comparisons do not come in blocks.
            PValueFit | PValueSame | DegreeChangeLower | DegreeChangeUpper
            | ProbabilityIncrease | Rotation | RotationHalfWidth | RotationLower
            | RotationUpper => Err(NoConvergence),
        }
    }

    fn solver(&mut self) -> &mut Solver {
        self.solver.get_or_insert_with(|| Solver::new(self.block, self.count, self.choices))
    }

    /// Of results that are computed together, returns the one that is `wanted`, and keeps the others.
    fn one_of<const N: usize>(
        &mut self,
        wanted: Field,
        fields: [Field; N],
        all: [Values; N],
    ) -> Values {
        let others = fields.into_iter().zip(&all).filter(|(field, _)| *field != wanted);
        self.known.extend(others.map(|(field, values)| (field, *values)));
        all[fields.iter().position(|field| *field == wanted).unwrap_or(0)]
    }

    /// The measured angles plus offsets of less than 180°, in the range of angles.
    fn turned_by(&mut self, offsets: &Values) -> Solved<Values> {
        let (angles, range) = (*self.get(Field::Angle)?, self.choices.angle_range);
        // The remainder of a division by 180, without its call.
        let near = |x: f64| x - if x.abs() < 180.0 { 0.0 } else { 180_f64.copysign(x) };
        let [angles] = self.columns(
            #[inline(always)]
            |i| [range.fold_near(near(angles[i] + offsets[i]))],
        );
        Ok(angles)
    }

    /// The ends of the credible arc, from the measured angle.
    fn arc(&mut self) -> Solved<&[Values; 2]> {
        let (block, curves) = (self.block, &*self.levels.interval);
        let arc = match self.arc.take() {
            Some(arc) => arc,
            None => {
                let solver = self.solver();
                let form = solver.form;
                let circle = |p| curves.half_width(form, p).map(|half| [-half, half]);
                Box::new(solver.ask(block, Question::Arc(curves.level()), circle)?)
            }
        };
        Ok(self.arc.insert(arc))
    }

    fn limit(&mut self, curves: &Curves) -> Solved<Values> {
        let (block, solver) = (self.block, self.solver());
        let form = solver.form;
        let circle = |p| Ok([curves.upper_limit(form, p)?; 2]);
        Ok(solver.ask(block, Question::UpperLimit(curves.level()), circle)?[0])
    }

    /// The ends of a confidence set, which is a function of p in units of σ.
    #[inline(always)]
    fn sets(&self, set: impl Fn(f64) -> Solved<Option<Interval>>) -> Solved<[Values; 2]> {
        let mut ends = [[f64::NAN; BLOCK]; 2];
        let ([lower, upper], Block { snr, sigma, .. }) = (&mut ends, self.block);
        for i in 0..self.count.min(BLOCK) {
            if let Some(set) = set(snr[i])? {
                (lower[i], upper[i]) = (set.lower * sigma[i], set.upper * sigma[i]);
            }
        }
        Ok(ends)
    }

    fn is_unequal(&self, i: usize) -> bool {
        self.block.axis_ratio[i] > CLEARLY_UNEQUAL
    }

    fn estimator(&self, i: usize) -> Estimator {
        match self.choices.estimator {
            Some(chosen) => chosen,
            None if self.choices.prior != Prior::Polar || self.is_unequal(i) => {
                Estimator::PosteriorMode
            }
            None => Estimator::recommended(self.block.snr[i]),
        }
    }

    fn estimate(&mut self) -> Solved<Values> {
        match self.choices.estimator {
            Some(chosen) => return self.estimate_by(chosen),
            None if self.choices.prior != Prior::Polar => {
                return self.estimate_by(Estimator::PosteriorMode);
            }
            None => {}
        }
        // Choosing for each element would be a branch that the processor cannot predict. So all get
        // the estimator of strong signals, and a list of the others is mended afterwards.
        let (block, mut estimates) = (self.block, self.estimate_by(Estimator::Ebal)?);
        let (mut weak, mut count, mut has_unequal) = ([0; BLOCK], 0, false);
        for (place, &p) in block.snr[..self.count].iter().enumerate() {
            weak[count] = place;
            count += usize::from(p < Estimator::REGIONS[3].1);
            has_unequal |= self.is_unequal(place);
        }
        for &place in &weak[..count] {
            let p = block.snr[place];
            estimates[place] = curves::estimate(Estimator::recommended(p), p)? * block.sigma[place];
        }
        if !has_unequal {
            return Ok(estimates);
        }
        let (mut ends, wanted) = ([estimates; 2], |i: usize| block.axis_ratio[i] > CLEARLY_UNEQUAL);
        self.solver().ask_ellipses(block, Question::Mode, &wanted, &mut ends);
        Ok(ends[0])
    }

    fn estimate_by(&mut self, estimator: Estimator) -> Solved<Values> {
        let Block { snr, sigma, across, .. } = self.block;
        match estimator {
            Estimator::PosteriorMode => self.get(Field::PosteriorMode).copied(),
            Estimator::Mas => {
                let snrs = *self.mas_snrs()?;
                self.each(|i| Ok(snrs[i] * across[i]))
            }
            // Apart, so that its loop is vectorized.
            Estimator::Ebal => {
                self.each(|i| Ok(curves::estimate(Estimator::Ebal, snr[i])? * sigma[i]))
            }
            _ => self.each(|i| Ok(curves::estimate(estimator, snr[i])? * sigma[i])),
        }
    }

    /// The MAS estimates, in units of the error across the vector.
    fn mas_snrs(&mut self) -> Solved<&Values> {
        let Block { degree, across, .. } = self.block;
        let snrs = match self.mas_snrs.take() {
            Some(snrs) => snrs,
            None => Box::new(self.each(|i| Estimator::Mas.estimate(degree[i] / across[i]))?),
        };
        Ok(self.mas_snrs.insert(snrs))
    }

    /// One bit for each note, as [`encode`] has them.
    fn notes(&mut self) -> Solved<Values> {
        use Field::*;
        let Self { block, remarks, choices, .. } = *self;
        let mut get = |field| self.get(field).copied();
        let [credible, confidence] = [get(CredibleUpper)?, get(ConfidenceUpper)?];
        let [shortest, feldman_cousins] =
            [get(ConfidenceShortestUpper)?, get(FeldmanCousinsUpper)?];
        let [detected, limit] = [get(Detected)?, get(QuotedLimit)?];
        let tangential = Tangential::new(choices.level)?;
        self.each(|i| {
            let limit = if detected[i] == 1.0 { 0.0 } else { limit[i] };
            let highest = credible[i].max(confidence[i]).max(limit);
            let notes = [
                (
                    Note::IntervalAboveFull,
                    highest > remarks.full[i] && choices.prior != crate::Prior::Bounded,
                ),
                (Note::UnequalErrors, self.is_unequal(i)),
                (Note::NoAngle, block.angle[i].is_nan()),
                (Note::OnTangent, tangential.is_on_tangent(block.snr[i])),
                (Note::EmptyShortest, shortest[i].is_nan()),
                (Note::EmptyFeldmanCousins, feldman_cousins[i].is_nan()),
            ];
            let bits = notes.map(|(note, applies)| u64::from(applies) << note as u32);
            Ok(bits.into_iter().fold(remarks.notes[i], |all, bit| all | bit) as f64)
        })
    }

    /// A vectorized loop, for an `f` without branches or calls.
    #[inline(always)]
    fn columns<const N: usize>(&self, f: impl Fn(usize) -> [f64; N]) -> [Values; N] {
        let mut columns = [[0.0; BLOCK]; N];
        vectorized(
            #[inline(always)]
            || {
                for i in 0..self.count.min(BLOCK) {
                    columns.iter_mut().zip(f(i)).for_each(|(column, value)| column[i] = value);
                }
            },
        );
        columns
    }

    #[inline(always)]
    fn each(&self, mut f: impl FnMut(usize) -> Solved<f64>) -> Solved<Values> {
        let mut values = [0.0; BLOCK];
        for (place, value) in values.iter_mut().enumerate().take(self.count) {
            *value = f(place)?;
        }
        Ok(values)
    }
}
