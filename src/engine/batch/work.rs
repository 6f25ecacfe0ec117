//! Filling the results: in pieces on several threads, and each element in the quickest way.

use super::block::{BLOCK, Block};
use super::element::Elements;
use super::output::encode;
use super::request::Request;
use super::round::Round;
use super::threads::{KeepGoing, share_out};
use crate::engine::results::Field;
use crate::error::{Error, ErrorKind};

/// Each thread gets about this many pieces, so that all end together.
const PIECES_PER_THREAD: usize = 32;
/// So that the last piece is soon done, also where each element needs its own posteriors.
const MAX_PIECE: usize = 8 * BLOCK;
/// The same for comparisons and groups, which can take milliseconds each.
const MAX_SLOW_PIECE: usize = 16;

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

#[derive(Default)]
struct Failures(Vec<Failure>);

impl Failures {
    fn add(&mut self, error: Error, indices: &[usize]) {
        match self.0.iter_mut().find(|failure| failure.error == error) {
            Some(failure) => failure.indices.extend(indices),
            None => self.0.push(Failure { error, indices: indices.to_vec() }),
        }
    }
}

/// The results from `start` on, with one slice for each output.
struct Piece<'a> {
    start: usize,
    slices: Vec<&'a mut [f64]>,
}

/// The slices must be of one length, for which the request has been checked.
pub(super) fn run(
    request: &Request,
    outputs: &[Field],
    slices: Vec<&mut [f64]>,
    threads: usize,
    keep_going: KeepGoing,
) -> Result<Vec<Failure>, Error> {
    let count = slices[0].len();
    let elements = Elements::new(request, outputs, count);
    let is_known = |&field: &Field| Round::knows(field, &request.choices, &elements.levels);
    let quick = (request.combining.is_none() && outputs.iter().all(is_known)).then_some(outputs);

    let is_slow = request.combining.is_some() || !request.reference.is_empty();
    let most = if is_slow && quick.is_none() { MAX_SLOW_PIECE } else { MAX_PIECE };
    let size = (count / threads.saturating_mul(PIECES_PER_THREAD)).clamp(1, most);
    let mut chunks: Vec<_> = slices.into_iter().map(|slice| slice.chunks_mut(size)).collect();
    let pieces = (0..count).step_by(size).map(|start| Piece {
        start,
        slices: chunks.iter_mut().filter_map(Iterator::next).collect(),
    });

    let work = |mut piece: Piece, failures: &mut Failures, keep_going: KeepGoing| {
        let left = match &quick {
            Some(fields) => fill_quickly(&elements, fields, &mut piece, failures),
            None => (0..piece.slices[0].len()).collect(),
        };
        for place in left {
            if !keep_going() {
                return;
            }
            let answer = elements.answer(piece.start + place, keep_going);
            for (slice, &output) in piece.slices.iter_mut().zip(outputs) {
                slice[place] = encode(answer.value(output));
            }
            answer.error.into_iter().for_each(|error| failures.add(error, &[piece.start + place]));
        }
    };
    let parts = share_out(pieces.collect(), threads, keep_going, work)
        .ok_or_else(|| Error::general("the work was stopped").of(ErrorKind::Interrupted))?;

    let mut all = Failures::default();
    parts.into_iter().flat_map(|part| part.0).for_each(|part| all.add(part.error, &part.indices));
    all.0.iter_mut().for_each(|failure| failure.indices.sort());
    all.0.sort_by_key(|failure| failure.indices[0]);
    Ok(all.0)
}

/// Fills in the elements with round errors and those without an answer. Returns the others' places.
fn fill_quickly(
    elements: &Elements,
    fields: &[Field],
    piece: &mut Piece,
    failures: &mut Failures,
) -> Vec<usize> {
    let Request { inputs, choices, .. } = elements.request;
    let (mut block, mut left, mut blank) = (Block::new(), Vec::new(), Vec::new());
    let length = piece.slices[0].len();
    for first in (0..length).step_by(BLOCK) {
        let (start, count) = (piece.start + first, BLOCK.min(length - first));
        let (left_before, blank_before) = (left.len(), blank.len());
        block.read(inputs, choices, start, count);
        for place in block.gaps(count) {
            match elements.measurement(start + place) {
                Ok(Some(measurement)) if block.accept(place, &measurement, choices.prior) => {}
                Ok(Some(_)) => left.push(first + place),
                Ok(None) => blank.push(first + place),
                Err(error) => {
                    failures.add(error, &[start + place]);
                    blank.push(first + place);
                }
            }
        }
        let mut round = Round::new(&block, choices, &elements.levels);
        let mut slices = piece.slices.iter_mut().zip(fields);
        if !slices
            .all(|(slice, &field)| round.fill(field, &mut slice[first..first + count]).is_some())
        {
            // A solver has failed. One by one, it shows for which element.
            left.truncate(left_before);
            left.extend(
                (first..first + count).filter(|place| !blank[blank_before..].contains(place)),
            );
        }
    }
    for slice in &mut piece.slices {
        blank.iter().for_each(|&place| slice[place] = f64::NAN);
    }
    left
}
