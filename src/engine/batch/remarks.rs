//! What is known about the elements of a block, besides their vectors and errors.

use super::vectors::{BLOCK, Values};
use crate::engine::constancy::Constancy;
use crate::{Level, Measurement, Note};

pub(super) struct Remarks {
    /// One bit for each note that needs no interval.
    pub(super) notes: [u64; BLOCK],
    /// The degree of a fully polarized source, or infinity.
    pub(super) full: Values,
    /// For means of at least two members.
    pub(super) members: Values,
    pub(super) chi_squared: Values,
}

impl Remarks {
    pub(super) fn new() -> Box<Self> {
        let zeros = [0.0; BLOCK];
        Box::new(Self { notes: [0; BLOCK], full: zeros, members: zeros, chi_squared: zeros })
    }

    /// Gives the note to those of the first `count` elements to which it `applies`.
    #[inline(always)]
    pub(super) fn add(&mut self, note: Note, count: usize, applies: impl Fn(usize) -> bool) {
        for i in 0..count.min(BLOCK) {
            self.notes[i] |= u64::from(applies(i)) << note as u32;
        }
    }

    /// For an element that was not read with the others.
    pub(super) fn put(&mut self, place: usize, measurement: &Measurement) {
        let origin = &measurement.origin;
        let notes = origin
            .corrections
            .exactness()
            .into_iter()
            .chain([(Note::LooksLikeFraction, origin.looks_like_fraction)]);
        self.notes[place] = notes.map(|(note, applies)| u64::from(applies) << note as u32).sum();
        self.full[place] = measurement.full();
    }

    /// Notes the means whose members disagree.
    pub(super) fn test_constancy(&mut self, count: usize, level: Level) {
        // A p-value is costly. For one number of members, a smaller χ² passes too.
        let (mut members, mut passing) = (0.0, 0.0);
        for i in 0..count {
            if self.members[i] == members && self.chi_squared[i] <= passing {
                continue;
            }
            if self.constancy(i).fails(level) {
                self.notes[i] |= 1 << Note::NotConstant as u32;
            } else {
                (members, passing) = (self.members[i], self.chi_squared[i]);
            }
        }
    }

    pub(super) fn constancy(&self, i: usize) -> Constancy {
        Constancy::new(self.chi_squared[i], (self.members[i] as usize).max(2))
    }
}
