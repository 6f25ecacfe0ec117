//! Tells from its numbers whether a degree has been debiased already.

use super::sample::Sample;
use crate::choices::Debiased;
use crate::table::notation::names::Observable;

/// A method fits if it misses the stated degrees by less than this many σ on average. Pipelines
/// define σ in slightly different ways, so no fit is exact.
const TOLERANCE: f64 = 0.1;

/// A degree as the table states it, beside the one that was measured.
pub(super) struct Pair {
    pub(super) stated: f64,
    pub(super) measured: f64,
    pub(super) sigma: f64,
    /// How far rounding may have moved the two apart.
    pub(super) rounding: f64,
}

/// The method that turns the measured degrees into the stated ones. None if no row is weak enough
/// to tell, or if no method fits.
pub(super) fn method(pairs: impl Iterator<Item = Pair>) -> Option<Debiased> {
    let debiased = |pair: &Pair, method: Debiased| {
        let snr = pair.measured / pair.sigma;
        let estimate = match method.estimator() {
            Some(estimator) => estimator.estimate(snr).unwrap_or(snr),
            None if method == Debiased::George => (snr * snr - 2.3).max(0.0).sqrt(),
            None => snr,
        };
        pair.sigma * estimate
    };
    let tells = |pair: &Pair| {
        pair.sigma > 0.0
            && (0.0..1e3).contains(&(pair.measured / pair.sigma))
            && pair.measured - debiased(pair, Debiased::Ebal) > 2.0 * pair.rounding
    };
    let pairs: Vec<Pair> = pairs.filter(tells).collect();
    let miss = |method| {
        let miss = |pair: &Pair| {
            ((pair.stated - debiased(pair, method)).abs() - pair.rounding).max(0.0) / pair.sigma
        };
        pairs.iter().map(miss).sum::<f64>() / pairs.len() as f64
    };
    let misses = Debiased::ALL.into_iter().map(|method| (method, miss(method)));
    let (method, least) = misses.min_by(|a, b| a.1.total_cmp(&b.1))?;
    (least < TOLERANCE && (method == Debiased::No || least < 0.5 * miss(Debiased::No)))
        .then_some(method)
}

/// The method by which the column `stated` was made from the degrees in `measured`, if any.
pub(super) fn method_from(sample: &Sample, measured: usize, stated: usize) -> Option<Debiased> {
    let columns = &sample.columns;
    if !columns[measured].is(Observable::Degree)
        || measured == stated
        || columns[measured].name == columns[stated].name
    {
        return None;
    }
    let sigma = columns.iter().position(|error| error.error_of == Some(measured))?;
    let rounding = sample.rounding(measured) + sample.rounding(stated);
    let pair = |[stated, measured, sigma]: [f64; 3]| Pair { stated, measured, sigma, rounding };
    method(sample.tuples([stated, measured, sigma]).map(pair))
        .filter(|&method| method != Debiased::No)
}

/// Noise almost never gives a degree of exactly zero, while √(P² − σ²) often does.
pub(super) fn has_zeros(sample: &Sample, degree: usize, sigma: usize) -> bool {
    let rounding = sample.rounding(degree);
    let is_zero = |&[degree, sigma]: &[f64; 2]| degree == 0.0 && sigma > 10.0 * rounding;
    100 * sample.tuples([degree, sigma]).filter(is_zero).count() >= sample.rows.len()
}
