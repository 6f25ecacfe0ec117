//! Filling the results: in pieces on several threads, and each element in the quickest way.

use super::diagnostics::Diagnostics;
use super::element::Elements;
use super::output::encode;
use super::quick::Quick;
use super::request::Request;
use super::threads::{KeepGoing, share_out};
use super::vectors::BLOCK;
use crate::engine::results::Field;
use crate::error::{Error, ErrorKind};

/// Each thread gets about this many pieces, so that all end together.
const PIECES_PER_THREAD: usize = 32;
/// So that the last piece is soon done, also where each element needs its own posteriors.
const MAX_PIECE: usize = 8 * BLOCK;
/// The same for comparisons and groups, which can take milliseconds each.
const MAX_SLOW_PIECE: usize = 16;
/// A smaller block would spend its time on setting out.
const MIN_BLOCK: usize = 64;

/// The results from `start` on, with one slice for each output.
struct Piece<'a> {
    start: usize,
    slices: Vec<&'a mut [f64]>,
}

#[derive(Default)]
struct Worker {
    diagnostics: Diagnostics,
    quick: Option<Quick>,
}

/// The slices must be of one length, for which the request has been checked.
pub(super) fn run(
    request: &Request,
    outputs: &[Field],
    slices: Vec<&mut [f64]>,
    threads: usize,
    keep_going: KeepGoing,
) -> Result<Diagnostics, Error> {
    let count = slices[0].len();
    let elements = Elements::new(request, outputs, count);
    // One element or one small group gains nothing from a block, and keeps its usual digits.
    let is_quick = (count > 1 || request.members() > 4 * BLOCK) && Quick::knows(&elements, outputs);

    let (least, most) = match request.combining.is_some() || !request.reference.is_empty() {
        _ if is_quick => (MIN_BLOCK.div_ceil(request.members()), MAX_PIECE),
        true => (1, MAX_SLOW_PIECE),
        false => (1, MAX_PIECE),
    };
    let size = (count / threads.saturating_mul(PIECES_PER_THREAD)).clamp(least, most);
    let mut chunks: Vec<_> = slices.into_iter().map(|slice| slice.chunks_mut(size)).collect();
    let pieces = (0..count).step_by(size).map(|start| Piece {
        start,
        slices: chunks.iter_mut().filter_map(Iterator::next).collect(),
    });

    let work = |mut piece: Piece, worker: &mut Worker, keep_going: KeepGoing| {
        let left = match is_quick {
            true => fill_quickly(&elements, outputs, &mut piece, worker, keep_going),
            false => (0..piece.slices[0].len()).collect(),
        };
        for place in left {
            if !keep_going() {
                return;
            }
            let index = piece.start + place;
            let answer = elements.answer(index, keep_going);
            for (slice, &output) in piece.slices.iter_mut().zip(outputs) {
                slice[place] = encode(answer.value(output));
            }
            answer.notes.iter().for_each(|&note| worker.diagnostics.add_note(note, 1, index));
            answer
                .error
                .into_iter()
                .for_each(|error| worker.diagnostics.add_failure(error, &[index]));
        }
    };
    let workers = share_out(pieces.collect(), threads, keep_going, work)
        .ok_or_else(|| Error::general("the work was stopped").of(ErrorKind::Interrupted))?;
    Ok(Diagnostics::merged(workers.into_iter().map(|worker| worker.diagnostics)))
}

/// Returns the places of the elements that need a whole analysis.
fn fill_quickly(
    elements: &Elements,
    fields: &[Field],
    piece: &mut Piece,
    worker: &mut Worker,
    keep_going: KeepGoing,
) -> Vec<usize> {
    let (quick, mut left) = (worker.quick.get_or_insert_with(Quick::new), Vec::new());
    let length = piece.slices[0].len();
    for first in (0..length).step_by(BLOCK) {
        let parts =
            piece.slices.iter_mut().map(|slice| &mut slice[first..length.min(first + BLOCK)]);
        let mut outputs: Vec<_> = fields.iter().copied().zip(parts).collect();
        let rest = quick.fill(
            elements,
            piece.start + first,
            &mut outputs,
            &mut worker.diagnostics,
            keep_going,
        );
        for (_, output) in outputs {
            rest.blank.iter().for_each(|&place| output[place] = f64::NAN);
        }
        left.extend(rest.left.iter().map(|place| first + place));
    }
    left
}
