//! What a batch has to say besides its results.

use crate::Note;
use crate::error::Error;

/// The elements of a [`Batch`](crate::Batch) that are invalid for one reason.
///
/// ```
/// # use polcalc::*;
/// let batch = Batch::new(Choices::default()).array("snr", &[-1.0, 2.0, -3.0])?;
/// let failures = batch.compute(&mut [("estimate", &mut [0.0; 3])])?;
/// assert_eq!(failures[0].error.to_string(), "snr must not be negative");
/// assert_eq!(failures[0].indices, [0, 2]);
/// # Ok::<(), Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Failure {
    /// The reason.
    pub error: Error,
    /// The places in the results, rising.
    pub indices: Vec<usize>,
}

/// What [`Batch::compute_and_report`](crate::Batch::compute_and_report) has found.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Diagnostics {
    /// The invalid elements.
    pub failures: Vec<Failure>,
    /// Each note that puts a result in doubt, with the number of elements that have it, and the
    /// place of the first.
    pub serious_notes: Vec<(Note, usize, usize)>,
}

impl Diagnostics {
    pub(super) fn add_failure(&mut self, error: Error, indices: &[usize]) {
        match self.failures.iter_mut().find(|failure| failure.error == error) {
            Some(failure) => failure.indices.extend(indices),
            None => self.failures.push(Failure { error, indices: indices.to_vec() }),
        }
    }

    pub(super) fn add_note(&mut self, note: Note, count: usize, first: usize) {
        match self.serious_notes.iter_mut().find(|known| known.0 == note) {
            Some(known) => *known = (note, known.1 + count, known.2.min(first)),
            None if note.is_serious() => self.serious_notes.push((note, count, first)),
            None => {}
        }
    }

    /// Each of the elements from `start` on has one bit for each note.
    pub(super) fn count_notes(&mut self, start: usize, elements: &[u64]) {
        let any = elements.iter().fold(0, |any, bits| any | bits);
        for note in Note::ALL
            .iter()
            .copied()
            .filter(|&note| any >> note as u32 & 1 == 1 && note.is_serious())
        {
            let has = |bits: &u64| bits >> note as u32 & 1 == 1;
            let first = start + elements.iter().position(has).unwrap_or(0);
            self.add_note(note, elements.iter().filter(|bits| has(bits)).count(), first);
        }
    }

    /// Those of several threads as one, in an order that does not depend on the threads.
    pub(super) fn merged(parts: impl Iterator<Item = Self>) -> Self {
        let mut all = Self::default();
        for part in parts {
            part.failures.into_iter().for_each(|it| all.add_failure(it.error, &it.indices));
            part.serious_notes.into_iter().for_each(|it| all.add_note(it.0, it.1, it.2));
        }
        all.failures.iter_mut().for_each(|failure| failure.indices.sort());
        all.failures.sort_by_key(|failure| failure.indices[0]);
        all.serious_notes.sort_by_key(|&(note, _, first)| (first, note as u32));
        all
    }
}
