//! The results of a block, in one short loop each. They have the same digits as those of an
//! [`Analysis`](crate::Analysis), and take a small part of its time.

use super::block::{BLOCK, Block};
use crate::choices::Choices;
use crate::engine::results::Field;
use crate::inference::credible::ClosedForm;
use crate::inference::curves::{self, Curves, Levels};
use crate::inference::detection::{DETECTION_P_VALUE, radius_leaving};
use crate::math::simd::vectorized;
use crate::math::{Interval, Solved};
use crate::{Estimator, Prior};

pub(super) struct Round<'a> {
    block: &'a Block,
    choices: &'a Choices,
    levels: &'a Levels,
    form: ClosedForm,
    /// The end of the credible intervals that was found with the other, and which it is.
    other_end: ([f64; BLOCK], Option<Field>),
}

impl<'a> Round<'a> {
    pub(super) fn new(block: &'a Block, choices: &'a Choices, levels: &'a Levels) -> Self {
        let is_jeffreys = choices.prior == Prior::Jeffreys;
        let form = if is_jeffreys { ClosedForm::Jeffreys } else { ClosedForm::Polar };
        Self { block, choices, levels, form, other_end: ([0.0; BLOCK], None) }
    }

    pub(super) fn knows(field: Field, choices: &Choices, levels: &Levels) -> bool {
        Round::new(&Block::new(), choices, levels).fill(field, &mut []).is_some()
    }

    /// `None` for a result that needs a whole analysis, and if a solver fails.
    pub(super) fn fill(&mut self, field: Field, out: &mut [f64]) -> Option<()> {
        let Self { block, choices, levels, form, .. } = *self;
        let curves = &*levels.interval;
        let chi = |i: usize| block.degree[i] / block.sigma[i];
        let arc_end = |out: &mut [f64], sign: f64| {
            each(out, |i| {
                let offset = sign * curves.half_width(form, block.snr[i])?;
                Ok(choices.angle_range.fold(choices.angle_range.fold(block.angle[i]) + offset))
            })
        };
        let limit =
            |out: &mut [f64], curves: &Curves| self.degrees(out, |p| curves.upper_limit(form, p));
        let end = |set: Option<Interval>, is_upper| {
            set.map_or(f64::NAN, |set| if is_upper { set.upper } else { set.lower })
        };
        match field {
            Field::Snr => each(out, |i| Ok(block.snr[i])),
            Field::Degree => each(out, |i| Ok(block.degree[i])),
            Field::Sigma => each(out, |i| Ok(block.sigma[i])),
            Field::Angle => {
                let range = choices.angle_range;
                vectorized(
                    #[inline(always)]
                    |_| each(out, |i| Ok(range.fold_near(block.angle[i]))),
                )
            }
            Field::Estimate => match choices.estimator {
                Some(chosen) => self.estimate(out, chosen),
                None if choices.prior != Prior::Polar => {
                    self.estimate(out, Estimator::PosteriorMode)
                }
                None => self.recommended(out),
            },
            _ if self.other_end.1 == Some(field) => each(out, |i| Ok(self.other_end.0[i])),
            Field::CredibleLower | Field::CredibleUpper => {
                let is_upper = field == Field::CredibleUpper;
                self.other_end.1 =
                    Some(if is_upper { Field::CredibleLower } else { Field::CredibleUpper });
                let other = &mut self.other_end.0[..out.len()];
                let (lowers, uppers) = if is_upper { (other, out) } else { (out, other) };
                each(lowers, |i| {
                    let ends = curves.credible(form, block.snr[i])?;
                    uppers[i] = ends.upper * block.sigma[i];
                    Ok(ends.lower * block.sigma[i])
                })
            }
            Field::AngleHalfWidth => each(out, |i| curves.half_width(form, block.snr[i])),
            Field::AngleLower => arc_end(out, -1.0),
            Field::AngleUpper => arc_end(out, 1.0),
            Field::PValue => each(out, |i| Ok((-0.5 * chi(i).powi(2)).exp())),
            Field::Significance => each(out, |i| curves::significance(chi(i))),
            Field::Detected => {
                let threshold = choices.detection_level.outside().ln();
                each(out, |i| Ok(f64::from(-0.5 * chi(i).powi(2) < threshold)))
            }
            Field::Mdp99 => self.degrees(out, |_| Ok(radius_leaving(DETECTION_P_VALUE))),
            Field::UpperLimit => limit(out, curves),
            Field::UpperLimit99 => limit(out, &levels.at_99),
            Field::QuotedLimit => limit(out, &levels.detection),
            Field::PosteriorMode => self.estimate(out, Estimator::PosteriorMode),
            Field::EstimateMaximumLikelihood => self.estimate(out, Estimator::MaximumLikelihood),
            Field::EstimateMean => self.estimate(out, Estimator::Mean),
            Field::EstimateMedian => self.estimate(out, Estimator::Median),
            Field::EstimateMaximum => self.estimate(out, Estimator::Maximum),
            Field::EstimateEbal => self.estimate(out, Estimator::Ebal),
            Field::EstimateMas => self.estimate(out, Estimator::Mas),
            Field::ConfidenceLower | Field::ConfidenceUpper => self.degrees(out, |p| {
                Ok(end(Some(curves.tangential(p)?), field == Field::ConfidenceUpper))
            }),
            Field::FeldmanCousinsLower | Field::FeldmanCousinsUpper => self.degrees(out, |p| {
                Ok(end(curves.feldman_cousins(p)?, field == Field::FeldmanCousinsUpper))
            }),
            _ => None,
        }
    }

    /// Choosing for each element would be a branch that the processor cannot predict. So all get
    /// the estimator of strong signals, and a list of the others is mended afterwards.
    fn recommended(&self, out: &mut [f64]) -> Option<()> {
        let Block { snr, sigma, .. } = self.block;
        self.degrees(out, |p| curves::estimate(Estimator::Ebal, p))?;
        let (mut weak, mut count) = ([0; BLOCK], 0);
        for (place, &p) in snr[..out.len()].iter().enumerate() {
            weak[count] = place;
            count += usize::from(p < Estimator::REGIONS[3].1);
        }
        for &place in &weak[..count] {
            let p = snr[place];
            out[place] = curves::estimate(Estimator::recommended(p), p).ok()? * sigma[place];
        }
        Some(())
    }

    fn estimate(&self, out: &mut [f64], estimator: Estimator) -> Option<()> {
        let Block { degree, sigma, .. } = self.block;
        match estimator {
            Estimator::PosteriorMode => self.degrees(out, |p| curves::mode(self.form, p)),
            Estimator::Mas => {
                each(out, |i| Ok(estimator.estimate(degree[i] / sigma[i])? * sigma[i]))
            }
            _ => self.degrees(out, |p| curves::estimate(estimator, p)),
        }
    }

    /// A function of p in units of σ, in the measurements' own unit.
    #[inline(always)]
    fn degrees(&self, out: &mut [f64], f: impl Fn(f64) -> Solved<f64>) -> Option<()> {
        each(out, |i| Ok(f(self.block.snr[i])? * self.block.sigma[i]))
    }
}

#[inline(always)]
fn each(out: &mut [f64], mut f: impl FnMut(usize) -> Solved<f64>) -> Option<()> {
    for (value, place) in out.iter_mut().zip(0..BLOCK) {
        *value = f(place).ok()?;
    }
    Some(())
}
