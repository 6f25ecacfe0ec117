//! A block of weighted means, as plain sums. [`Mean`](crate::Mean) keeps its digits whatever the
//! members are; here a group in which digits could be lost is left to it.

use super::element::Elements;
use super::remarks::Remarks;
use super::threads::KeepGoing;
use super::vectors::{BLOCK, Coordinates, Vectors, valid};

/// Sums over the members of one group. W is a member's weight, the inverse of its covariance, and
/// d its offset from the first member.
#[derive(Default)]
struct Sums {
    members: usize,
    /// A member is not missing, and not plainly valid either.
    is_unusual: bool,
    first: [f64; 2],
    /// ∑W, in the parts of a covariance.
    weight: [f64; 3],
    /// ∑Wd
    pull: [f64; 2],
    /// ∑dᵀWd
    misfit: f64,
}

#[inline(always)]
fn inverse([mean, excess, mixed]: [f64; 3]) -> [f64; 3] {
    let scale = 1.0 / (mean * mean - excess * excess - mixed * mixed);
    [mean * scale, -excess * scale, -mixed * scale]
}

#[inline(always)]
fn times([mean, excess, mixed]: [f64; 3], [q, u]: [f64; 2]) -> [f64; 2] {
    [(mean + excess) * q + mixed * u, mixed * q + (mean - excess) * u]
}

impl Sums {
    #[inline(always)]
    fn add(&mut self, point: [f64; 2], covariance: [f64; 3]) {
        if self.members == 0 {
            self.first = point;
        }
        let (weight, offset) = (inverse(covariance), [0, 1].map(|at| point[at] - self.first[at]));
        let pull = times(weight, offset);
        self.weight = [0, 1, 2].map(|at| self.weight[at] + weight[at]);
        self.pull = [0, 1].map(|at| self.pull[at] + pull[at]);
        self.misfit += offset[0] * pull[0] + offset[1] * pull[1];
        self.members += 1;
    }

    fn store(&self, place: usize, means: &mut Vectors, remarks: &mut Remarks) {
        let covariance = inverse(self.weight);
        let step = times(covariance, self.pull);
        let [q, u] = [0, 1].map(|at| self.first[at] + step[at]);
        let chi_squared = (self.misfit - step[0] * self.pull[0] - step[1] * self.pull[1]).max(0.0);
        // Both χ² and the mean are differences, in which up to four digits may cancel.
        let keeps_digits =
            self.misfit <= 1e4 * chi_squared && q * q + u * u > 1e-8 * self.misfit * covariance[0];
        let is_usual = self.members > 1 && !self.is_unusual && keeps_digits;
        (means.x[place], means.y[place]) = (valid(q, is_usual), u);
        means.null.set(place, covariance);
        means.relative_error[place] = 0.0;
        remarks.members[place] = self.members as f64;
        remarks.chi_squared[place] = if is_usual { chi_squared } else { 0.0 };
    }
}

/// Fills `means` with `count` groups from `start` on. `members` is room to work in. The means are
/// incomplete if `keep_going` says no.
pub(super) fn read(
    elements: &Elements,
    (start, count): (usize, usize),
    members: &mut Vectors,
    (means, remarks): (&mut Vectors, &mut Remarks),
    keep_going: KeepGoing,
) {
    let (request, size) = (elements.request, elements.request.members());
    let (mut sums, mut place, mut left) = (Sums::default(), 0, size);
    let end = (start + count) * size;
    for first in (start * size..end).step_by(BLOCK) {
        if first % (64 * BLOCK) < BLOCK && !keep_going() {
            return;
        }
        let length = BLOCK.min(end - first);
        members.read(&request.inputs, &request.choices, first, length);
        members.make_cartesian(length);
        members.drop_extremes(length);
        for i in 0..length {
            if !members.x[i].is_nan() && members.relative_error[i] == 0.0 {
                sums.add([members.x[i], members.y[i]], members.null.get(i));
            } else {
                sums.is_unusual |= elements.member(start + place, first + i).is_some();
            }
            left -= 1;
            if left == 0 {
                std::mem::take(&mut sums).store(place, means, remarks);
                (place, left) = (place + 1, size);
            }
        }
    }
    means.coordinates = Coordinates::Cartesian;
}
