//! A block of means. The members are read by vectorized loops, and go straight into the sums of a
//! [`Mean`](crate::Mean). A group with an unusual member is left to the combiner.

use super::element::Elements;
use super::remarks::Remarks;
use super::threads::KeepGoing;
use super::vectors::{BLOCK, Coordinates, Vectors};
use crate::Level;
use crate::distribution::symmetric::Symmetric;
use crate::engine::constancy::Constancy;
use crate::engine::mean::Average;
use crate::engine::sums::{Light, Plain, Vector, Weighted};

/// A member with a noisier I gets a stand-in for it from the combiner.
const MAX_RELATIVE_ERROR: f64 = 100.0;

/// How the means of a call are made.
#[derive(Clone, Copy)]
pub(super) struct Averaging {
    /// Weighted or plain.
    pub(super) average: Average,
    /// Whether the test of constancy is among the results. A weighted mean needs its verdict anyway.
    pub(super) wants_test: bool,
}

#[derive(Default)]
struct Sums {
    members: usize,
    /// A member is not missing, and not plainly valid either.
    is_unusual: bool,
    weighted: Weighted,
    plain: Plain,
}

impl Sums {
    #[inline(always)]
    fn add(&mut self, members: &Vectors, i: usize, averaging: Averaging) {
        let [mean, excess, qu] = members.null.get(i);
        let covariance = Symmetric { qq: mean + excess, uu: mean - excess, qu };
        let light = Light {
            scale: members.intensity[i],
            intensity: 1.0,
            sigma_intensity: members.relative_error[i],
            polarized: [members.x[i], members.y[i]],
            covariance,
            weight: covariance.inverse(),
            shift: [0.0; 2],
            dof: None,
        };
        if averaging.average == Average::Plain {
            self.plain.add(&light);
        }
        if averaging.average == Average::Weighted || averaging.wants_test {
            self.weighted.add(&light);
        }
        self.members += 1;
    }

    fn mean(&self, average: Average) -> Option<Vector> {
        let mean = match average {
            _ if self.members == 0 || self.is_unusual => None,
            Average::Weighted => self.weighted.mean(self.members),
            Average::Plain => self.plain.mean(),
            Average::Scatter => None,
        };
        // Where the members cancel, the angle must not come from the rounding of a block.
        mean.filter(|it| {
            it.centre[0].powi(2) + it.centre[1].powi(2) > 1e-12 * it.covariance.trace()
        })
    }

    fn store(&self, place: usize, average: Average, means: &mut Vectors) {
        let Some(Vector { centre, covariance, relative_error, .. }) = self.mean(average) else {
            return means.x[place] = f64::NAN;
        };
        let Symmetric { qq, uu, qu } = covariance;
        [means.x[place], means.y[place]] = centre;
        means.null.set(place, [0.5 * (qq + uu), 0.5 * (qq - uu), qu]);
        means.relative_error[place] = relative_error;
    }

    /// `passing` holds a number of members, and the largest χ² known to pass with so many. A p-value
    /// is costly, so unless it is wanted, a smaller χ² gets no test.
    fn test(
        &self,
        averaging: Averaging,
        level: Level,
        passing: &mut (usize, f64),
    ) -> Option<Constancy> {
        let plain = self.weighted.plain_chi_squared();
        let passes = self.members == passing.0 && plain.is_some_and(|it| it <= passing.1);
        let is_needed = averaging.wants_test || (averaging.average == Average::Weighted && !passes);
        let test =
            (is_needed && self.members > 1).then(|| self.weighted.constancy(self.members))??;
        if let Some(chi_squared) = plain.filter(|_| !test.fails(level)) {
            *passing = (self.members, chi_squared);
        }
        Some(test)
    }
}

/// Fills `means` with `count` groups from `start` on. `members` is room to work in. The means are
/// incomplete if `keep_going` says no.
pub(super) fn read(
    (elements, averaging): (&Elements, Averaging),
    (start, count): (usize, usize),
    members: &mut Vectors,
    (means, remarks): (&mut Vectors, &mut Remarks),
    keep_going: KeepGoing,
) {
    let (request, size) = (elements.request, elements.request.members());
    let (mut sums, mut place, mut left) = (Sums::default(), 0, size);
    let (end, mut passing) = ((start + count) * size, (0, 0.0));
    means.coordinates = Coordinates::Cartesian;
    for first in (start * size..end).step_by(BLOCK) {
        if first % (64 * BLOCK) < BLOCK && !keep_going() {
            return means.x.fill(f64::NAN);
        }
        let length = BLOCK.min(end - first);
        members.read(&request.inputs, &request.choices, first, length);
        members.make_cartesian(length);
        members.drop_extremes(length);
        for i in 0..length {
            if !members.x[i].is_nan() && members.relative_error[i] < MAX_RELATIVE_ERROR {
                sums.add(members, i, averaging);
            } else {
                sums.is_unusual |= elements.member(start + place, first + i).is_some();
            }
            left -= 1;
            if left == 0 {
                sums.store(place, averaging.average, means);
                remarks.members[place] = sums.members as f64;
                remarks.constancy[place] =
                    sums.test(averaging, request.choices.detection_level, &mut passing);
                (sums, place, left) = (Sums::default(), place + 1, size);
            }
        }
    }
}
