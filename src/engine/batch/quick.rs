//! The quick way through a batch: block by block, for all elements that need no table of their own.

use super::block::Block;
use super::diagnostics::Diagnostics;
use super::element::Elements;
use super::fill::Filler;
use super::means::{self, Averaging};
use super::remarks::Remarks;
use super::request::{Combining, Request};
use super::threads::KeepGoing;
use super::vectors::{CORRECTIONS, Values, Vectors};
use crate::Note;
use crate::choices::Choices;
use crate::engine::group::Method;
use crate::engine::mean::Average;
use crate::engine::results::Field;
use crate::key::Key::{self, *};
use crate::measurement::{KeySet, may_be_fractions};

/// The inputs of a measurement whose errors are Gaussian and known. A call with any other input
/// goes element by element.
#[rustfmt::skip]
const GAUSSIAN: [Key; 21] = [
    Snr, Degree, Angle, Q, U, Sigma, SigmaQ, SigmaU, Correlation, Covariance,
    StokesI, StokesQ, StokesU, SigmaStokesI, SigmaStokesQ, SigmaStokesU,
    PolarizedIntensity, SigmaPolarizedIntensity, Counts, Background, Modulation,
];

/// One thread's room to work in.
pub(super) struct Quick {
    vectors: Box<Vectors>,
    members: Option<Box<Vectors>>,
    block: Box<Block>,
    remarks: Box<Remarks>,
    results: Vec<(Field, Values)>,
}

/// The places in a block that were not filled.
#[derive(Default)]
pub(super) struct Rest {
    /// Those without an answer.
    pub(super) blank: Vec<usize>,
    /// Those that need a whole analysis.
    pub(super) left: Vec<usize>,
}

impl Quick {
    pub(super) fn new() -> Self {
        let (block, remarks) = (Block::new(), Remarks::new());
        Self { vectors: Vectors::new(), members: None, block, remarks, results: Vec::new() }
    }

    /// Whether blocks know every input, choice and result of the call. Whatever is not named here
    /// is unknown, so that a new one cannot be ignored.
    pub(super) fn knows(elements: &Elements, outputs: &[Field]) -> bool {
        let Request { inputs, choices, combining, .. } = elements.request;
        let mut usual = Choices::default();
        (usual.unit, usual.is_unit_assumed) = (choices.unit, choices.is_unit_assumed);
        (usual.debiased, usual.estimator) = (choices.debiased, choices.estimator);
        (usual.level, usual.detection_level) = (choices.level, choices.detection_level);
        (usual.prior, usual.angle_range) = (choices.prior, choices.angle_range);
        usual.is_mirrored = choices.is_mirrored;
        let knows_means = combining.is_none_or(|combining| {
            [Average::Weighted, Average::Plain]
                .map(|average| Method { average, ..Method::default() })
                .contains(&combining.method)
                && elements.varying() == KeySet::default()
                && !has_default_sigma(inputs.keys)
        });
        let Self { block, remarks, mut results, .. } = Self::new();
        let mut filler =
            Filler::new((&block, &remarks, 0), choices, &elements.levels, &mut results);
        usual == *choices
            && knows_means
            && inputs.keys.iter().all(|key| GAUSSIAN.contains(&key) || CORRECTIONS.contains(&key))
            && outputs.iter().all(|&field| filler.get(field).is_ok())
    }

    /// Fills one block of each output, for the elements from `start` on.
    pub(super) fn fill(
        &mut self,
        elements: &Elements,
        start: usize,
        outputs: &mut [(Field, &mut [f64])],
        diagnostics: &mut Diagnostics,
        keep_going: KeepGoing,
    ) -> Rest {
        let (count, choices) = (outputs[0].1.len(), &elements.request.choices);
        let is_wanted = |wanted| outputs.iter().any(|(field, _)| *field == wanted);
        self.read(elements, (start, count), &is_wanted, keep_going);
        let mut rest = self.close_gaps(elements, (start, count), diagnostics);
        let (block, full) = (&*self.block, self.remarks.full);
        self.remarks.add(Note::AboveFull, count, |i| block.degree[i] > full[i]);

        let parts = (block, &*self.remarks, count);
        let mut filler = Filler::new(parts, choices, &elements.levels, &mut self.results);
        let is_filled = outputs.iter_mut().all(|(field, output)| {
            filler.get(*field).map(|values| output.copy_from_slice(&values[..count])).is_ok()
        });
        // If a curve has failed, going one by one shows for which element.
        rest.left.extend(if is_filled { filler.unsolved() } else { (0..count).collect() });
        rest.left.sort_unstable();
        rest.left.dedup();
        rest.left.retain(|place| rest.blank.binary_search(place).is_err());
        rest.left.iter().chain(&rest.blank).for_each(|&place| self.remarks.notes[place] = 0);
        diagnostics.count_notes(start, &self.remarks.notes[..count]);
        rest
    }

    /// Takes in the elements that are plainly valid.
    fn read(
        &mut self,
        elements: &Elements,
        (start, count): (usize, usize),
        is_wanted: &dyn Fn(Field) -> bool,
        keep_going: KeepGoing,
    ) {
        let Request { inputs, choices, combining, .. } = elements.request;
        let Self { vectors, members, block, remarks, .. } = self;
        let (keys, wants_notes) = (inputs.keys, is_wanted(Field::Notes));
        let is_corrected = choices.is_mirrored || keys.iter().any(Key::is_correction);
        let full = choices.unit.full().filter(|_| !has_default_sigma(keys));
        remarks.notes.fill(0);
        remarks.full.fill(full.unwrap_or(f64::INFINITY));
        vectors.clear_blur();
        if let Some(Combining { method: Method { average, .. }, .. }) = *combining {
            // A plain mean is the polarization of all the light, whether the members agree or not.
            let is_weighted = average == Average::Weighted;
            let wants_test = is_wanted(Field::ChiSquared) || is_wanted(Field::PValueConstant);
            let (how, members) = (
                (elements, Averaging { average, wants_test }),
                members.get_or_insert_with(Vectors::new),
            );
            means::read(how, (start, count), members, (vectors, remarks), keep_going);
            remarks.add_disagreement(if is_weighted { count } else { 0 }, choices.detection_level);
        } else {
            vectors.read(inputs, choices, start, count);
        }
        let has_blur = keys.has(SigmaStokesI) && inputs.scalars.get(SigmaStokesI) != Some(0.0);
        if has_blur || is_corrected {
            vectors.make_cartesian(count);
            vectors.add_blur(count);
        }
        // This hint is about the numbers as they were given, which a mean of several no longer is.
        let may_hint = wants_notes && choices.is_unit_assumed && keys.has_unit();
        if may_hint || !is_corrected {
            block.take(vectors, count);
        }
        if may_hint {
            let members = remarks.members;
            remarks.add(Note::LooksLikeFraction, count, |i| {
                members[i] <= 1.0 && may_be_fractions(block.degree[i], block.sigma[i])
            });
        }
        if !is_corrected {
            return;
        }
        vectors.drop_extremes(count);
        if choices.is_mirrored {
            vectors.mirror();
        }
        vectors.correct(inputs, start, count);
        block.take(vectors, count);
        if wants_notes {
            remarks.add_exactness(inputs, start, count);
        }
        // Whether these are errors, or have a 100 %, depends on the values of the corrections.
        let shifts = CORRECTIONS[..6].iter().any(|&key| keys.has(key));
        if has_default_sigma(keys) || (shifts && keys.form().is_polar() && !keys.has(Angle)) {
            block.snr.fill(f64::NAN);
        }
    }

    /// Takes in the other elements through a single measurement, which also finds their faults.
    fn close_gaps(
        &mut self,
        elements: &Elements,
        (start, count): (usize, usize),
        diagnostics: &mut Diagnostics,
    ) -> Rest {
        let (gaps, mut rest) = (self.block.gaps(count), Rest::default());
        if elements.request.combining.is_some() {
            return Rest { left: gaps, ..rest };
        }
        for place in gaps {
            match elements.measurement(start + place) {
                Ok(Some(measurement)) if Block::accepts(&measurement) => {
                    self.block.put(place, &measurement);
                    self.remarks.put(place, &measurement);
                }
                Ok(Some(_)) => rest.left.push(place),
                Ok(None) => rest.blank.push(place),
                Err(error) => {
                    diagnostics.add_failure(error, &[start + place]);
                    rest.blank.push(place);
                }
            }
        }
        rest
    }
}

/// Whether only p is given, so that degrees are multiples of σ.
fn has_default_sigma(keys: KeySet) -> bool {
    keys.form().errors == [Sigma] && !keys.has(Sigma)
}
