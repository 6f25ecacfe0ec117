//! What the posteriors of a block give: from curves for equal errors, and solved in lanes otherwise.

use super::block::Block;
use super::vectors::{BLOCK, Values};
use crate::Prior;
use crate::choices::Choices;
use crate::distribution::angle::sky_degrees;
use crate::inference::credible::ClosedForm;
use crate::inference::direct::{Crowd, Question, is_within_reach};
use crate::math::Solved;

pub(super) struct Solver {
    count: usize,
    /// That of the circles.
    pub(super) form: ClosedForm,
    has_circles: bool,
    /// The ellipses, as [`Crowd::new`] takes them.
    ellipses: Vec<(usize, [f64; 3])>,
    crowd: Option<Crowd>,
    /// The places that need a table of their own. Their values here mean nothing.
    pub(super) unsolved: Vec<usize>,
}

impl Solver {
    pub(super) fn new(block: &Block, count: usize, choices: &Choices) -> Self {
        let prior = choices.prior;
        let form = if prior == Prior::Jeffreys { ClosedForm::Jeffreys } else { ClosedForm::Polar };
        let (mut ellipses, mut unsolved) = (Vec::new(), Vec::new());
        let ratios = &block.axis_ratio[..count];
        if prior == Prior::Bounded || ratios.iter().fold(false, |any, &ratio| any | (ratio > 1.0)) {
            let full = choices.unit.full().unwrap_or(f64::INFINITY);
            ellipses.reserve(count);
            for (i, &ratio) in ratios.iter().enumerate() {
                let is_free = prior != Prior::Bounded
                    || ClosedForm::of(prior, block.snr[i] / ratio, full / block.sigma[i] / ratio)
                        .is_some();
                let whole = &block.whole;
                let whitened = [block.degree[i] / whole.noise[i], whole.shear[i], whole.across[i]];
                match is_free {
                    true if ratio == 1.0 => {}
                    true if form == ClosedForm::Polar && is_within_reach(whitened[0], ratio) => {
                        ellipses.push((i, whitened));
                    }
                    _ => unsolved.push(i),
                }
            }
        }
        let has_circles = ellipses.len() + unsolved.len() < count;
        Self { count, form, has_circles, ellipses, crowd: None, unsolved }
    }

    /// Degrees come in the measurements' unit, and angles in degrees on the sky. `circle` gives the
    /// same from p, with degrees in units of σ.
    #[inline(always)]
    pub(super) fn ask(
        &mut self,
        block: &Block,
        question: Question,
        circle: impl Fn(f64) -> Solved<[f64; 2]>,
    ) -> Solved<[Values; 2]> {
        let mut ends = [[0.0; BLOCK]; 2];
        let ([lowers, uppers], is_angle) = (&mut ends, matches!(question, Question::Arc(_)));
        for i in 0..if self.has_circles { self.count.min(BLOCK) } else { 0 } {
            let (unit, [lower, upper]) =
                (if is_angle { 1.0 } else { block.sigma[i] }, circle(block.snr[i])?);
            (lowers[i], uppers[i]) = (lower * unit, upper * unit);
        }
        self.ask_ellipses(block, question, &|_| true, &mut ends);
        Ok(ends)
    }

    /// Fills in the ellipses that are `wanted`.
    pub(super) fn ask_ellipses(
        &mut self,
        block: &Block,
        question: Question,
        wanted: &dyn Fn(usize) -> bool,
        ends: &mut [Values; 2],
    ) {
        if !self.ellipses.iter().any(|&(place, _)| wanted(place)) {
            return;
        }
        let crowd = self.crowd.get_or_insert_with(|| Crowd::new(&self.ellipses));
        for (place, answer) in crowd.those(wanted).ask(question) {
            [ends[0][place], ends[1][place]] = match question {
                Question::Arc(_) => answer.map(sky_degrees),
                _ => answer.map(|degree| degree * block.whole.noise[place]),
            };
            if answer[0].is_nan() {
                self.unsolved.push(place);
            }
        }
    }
}
