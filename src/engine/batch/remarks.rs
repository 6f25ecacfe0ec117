//! What is known about the elements of a block, besides their vectors and errors.

use super::columns::Columns;
use super::vectors::{BLOCK, CORRECTIONS, Values};
use crate::engine::constancy::Constancy;
use crate::{Level, Measurement, Note};

pub(super) struct Remarks {
    /// One bit for each note that needs no interval.
    pub(super) notes: [u64; BLOCK],
    /// The degree of a fully polarized source, or infinity.
    pub(super) full: Values,
    /// For means.
    pub(super) members: Values,
    pub(super) constancy: [Option<Constancy>; BLOCK],
}

impl Remarks {
    pub(super) fn new() -> Box<Self> {
        let zeros = [0.0; BLOCK];
        Box::new(Self { notes: [0; BLOCK], full: zeros, members: zeros, constancy: [None; BLOCK] })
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

    /// Notes the corrections that are in force without an error.
    pub(super) fn add_exactness(&mut self, inputs: &Columns, start: usize, count: usize) {
        let mut spare = [[0.0; BLOCK]; CORRECTIONS.len()];
        let given = inputs.slices(CORRECTIONS, start, count, &mut spare);
        let [own_q, own_u, far_q, far_u, far_degree, ..] = given;
        let [.., efficiency, offset, sigma_own, sigma_far, _] = given;
        self.add(Note::ExactCalibration, count, |i| efficiency[i] != 1.0 || offset[i] != 0.0);
        self.add(Note::ExactInstrument, count, |i| {
            (own_q[i] != 0.0 || own_u[i] != 0.0) && sigma_own[i] == 0.0
        });
        self.add(Note::ExactForeground, count, |i| {
            (far_q[i] != 0.0 || far_u[i] != 0.0 || far_degree[i] != 0.0) && sigma_far[i] == 0.0
        });
    }

    /// Notes the means whose members disagree.
    pub(super) fn add_disagreement(&mut self, count: usize, level: Level) {
        for (notes, test) in self.notes.iter_mut().zip(&self.constancy).take(count) {
            *notes |= u64::from(test.is_some_and(|it| it.fails(level))) << Note::NotConstant as u32;
        }
    }
}
