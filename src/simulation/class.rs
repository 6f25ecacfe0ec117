//! The class experiment. A seed and a seat fix a draw, whatever the size of the class, so the
//! teacher's screen can compute what every phone shows.

use super::Telescope;
use super::recipe::Recipe;
use crate::distribution::posterior::PolarPosterior;
use crate::math::smooth::Smooth;
use crate::math::{Interval, Solved};

pub(crate) const MAX_SEATS: u64 = 300;
/// The p that everyone measures in round two. The two intervals differ much there.
pub(crate) const SHARED_RESULT: f64 = 0.25;
/// How many other classes a class is compared with.
pub(crate) const CLASSES: usize = 1000;
/// Of the sources that give [`SHARED_RESULT`], fewer than one in 10⁸ has a larger truth.
const MAX_TRUTH: f64 = 6.0;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Round {
    /// All measure the same source.
    OneSource,
    /// Each has another source, and all have measured the same p.
    OneResult,
}

/// What one student has in one round.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Seat {
    pub(crate) truth: f64,
    pub(crate) observed: f64,
}

impl Seat {
    /// The seat's interval, and whether it holds the truth.
    pub(crate) fn judge(self, recipe: &Recipe) -> Solved<(Option<Interval>, bool)> {
        let set = recipe.interval(self.observed)?;
        Ok((set, set.is_some_and(|set| set.contains(self.truth))))
    }
}

/// A class, known by its seed.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Class(pub(crate) u64);

impl Class {
    fn telescope(self, stream: u64) -> Telescope {
        Telescope::new(self.0 ^ (stream << 56))
    }

    /// The source of round one: from 1.405 to 1.995, where the credible interval hits too seldom.
    /// Its last digit is 5, so an interval that is rounded to two decimals still tells hit from miss.
    pub(crate) fn truth(self) -> f64 {
        (1405.0 + 10.0 * (60.0 * self.telescope(1).pick()).floor()) / 1000.0
    }

    /// From seat 1 on, without end.
    pub(crate) fn seats(self, round: Round) -> impl Iterator<Item = Seat> {
        self.draws(round, self.telescope(2 + round as u64))
    }

    /// `number` counts from 1.
    pub(crate) fn seat(self, round: Round, number: usize) -> Seat {
        self.seats(round).nth(number - 1).expect("the seats have no end")
    }

    /// The hits of each recipe in each of [`CLASSES`] other classes of this size.
    pub(crate) fn hits_of_others(
        self,
        round: Round,
        size: usize,
        recipes: [Recipe; 2],
    ) -> Solved<[Vec<usize>; 2]> {
        // The results that one source accepts, or the truths that one result does.
        let accepted = |recipe: &Recipe| match round {
            Round::OneSource => recipe.acceptance(self.truth()).map(Some),
            Round::OneResult => recipe.interval(SHARED_RESULT),
        };
        let sets = [accepted(&recipes[0])?, accepted(&recipes[1])?];
        let mut hits = [vec![0; CLASSES], vec![0; CLASSES]];
        let seats = self.draws(round, self.telescope(4 + round as u64));
        for (index, seat) in seats.take(CLASSES * size).enumerate() {
            let value = if round == Round::OneSource { seat.observed } else { seat.truth };
            for (hits, set) in hits.iter_mut().zip(sets) {
                hits[index / size] += usize::from(set.is_some_and(|set| set.contains(value)));
            }
        }
        Ok(hits)
    }

    fn draws(self, round: Round, mut telescope: Telescope) -> impl Iterator<Item = Seat> {
        let (truth, posterior) = (self.truth(), PolarPosterior::new(SHARED_RESULT));
        // Below p = √2 the likelihood is highest at zero.
        let peak = posterior.pdf(0.0);
        std::iter::repeat_with(move || match round {
            Round::OneSource => Seat { truth, observed: telescope.observe(truth).observed() },
            // Every truth is equally common, and is kept in proportion to its likelihood.
            Round::OneResult => loop {
                let truth = MAX_TRUTH * telescope.pick();
                if peak * telescope.pick() < posterior.pdf(truth) {
                    break Seat { truth, observed: SHARED_RESULT };
                }
            },
        })
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::inference::confidence::Tangential;
    use crate::simulation::experiment::{Tally, survey};
    use crate::{Level, Prior};

    fn recipes() -> [Recipe; 2] {
        let level = Level::default();
        [Recipe::Tangential(Tangential::new(level).unwrap()), Recipe::Credible(level)]
    }

    #[test]
    fn round_two_has_the_truths_of_measured_sources_that_gave_its_result() {
        let sources = survey(3, Prior::Polar, f64::INFINITY, 8_000_000);
        let kept = sources.filter(|draw| (draw.observed() - SHARED_RESULT).abs() < 0.02);
        let measured: Vec<f64> = kept.map(|draw| draw.truth).collect();
        for limit in [0.25, 0.5, 1.0, 2.0] {
            let seats = Class(7).seats(Round::OneResult).take(100_000);
            let drawn = Tally::of(seats.map(|seat| seat.truth < limit)).share().unwrap();
            let found = Tally::of(measured.iter().map(|truth| *truth < limit)).share().unwrap();
            let error = (found * (1.0 - found) * (1.0 / measured.len() as f64 + 1e-5)).sqrt();
            assert!((drawn - found).abs() < 4.0 * error, "{limit}: {drawn} and {found}");
        }
    }

    /// Classes that were picked to come out well would scatter less than a binomial count.
    #[test]
    fn the_promised_hits_of_classes_are_binomial() {
        let (size, share) = (30, Level::default().probability());
        let (mean, variance) = (size as f64 * share, size as f64 * share * (1.0 - share));
        for round in [Round::OneSource, Round::OneResult] {
            let recipe = recipes()[round as usize];
            let hits = |seed| {
                let seats = Class(seed).seats(round).take(size);
                seats.filter(|seat| seat.judge(&recipe).unwrap().1).count()
            };
            let others = Class(5).hits_of_others(round, size, recipes()).unwrap();
            for hits in [&(1000..2000).map(hits).collect(), &others[round as usize]] {
                let errors = || hits.iter().map(|&hits| (hits as f64 - mean) / variance.sqrt());
                let (sum, squares): (f64, f64) = (errors().sum(), errors().map(|x| x * x).sum());
                // Four standard errors each.
                assert!(sum.abs() < 127.0 && (squares - 1000.0).abs() < 179.0, "{sum} {squares}");
            }
        }
    }

    #[test]
    fn rounded_intervals_tell_hit_from_miss_in_round_one() {
        for seed in 0..20 {
            for seat in Class(seed).seats(Round::OneSource).take(100) {
                for recipe in recipes() {
                    let (set, is_hit) = seat.judge(&recipe).unwrap();
                    let shown = set.unwrap().map(|end| (100.0 * end).round() / 100.0);
                    assert_eq!(shown.contains(seat.truth), is_hit, "{seat:?}");
                }
            }
        }
    }
}
