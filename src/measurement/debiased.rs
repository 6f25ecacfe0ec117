//! From a degree that is debiased already, back to the one that was measured.

use crate::choices::Debiased;
use crate::error::Error;
use crate::inference::Estimator;
use crate::key::Key;
use crate::math::{Interval, roots};

/// The measured value whose estimate is `value`, where the error is `sigma`.
pub(super) fn measured(debiased: Debiased, key: Key, value: f64, sigma: f64) -> Result<f64, Error> {
    let estimate = value / sigma;
    let lost = |threshold: &str| {
        let cause = format!(
            "is zero after debiasing, which says only that p ≤ {threshold}: the measured value is lost"
        );
        Error::at(key, cause)
    };
    match debiased {
        Debiased::No => Ok(value),
        Debiased::Ebal if value == 0.0 => Err(lost("1")),
        Debiased::George if value == 0.0 => Err(lost("1.52")),
        Debiased::George => Ok(value.hypot(2.3_f64.sqrt() * sigma)),
        Debiased::Ebal => Ok(value.hypot(sigma)),
        // MAS is p/2 + p³/4 − … at the one end and p − 1/(2p) at the other.
        Debiased::Mas if estimate < 1e-8 => Ok(2.0 * value),
        Debiased::Mas if estimate > 10.0 => Ok(0.5 * (value + value.hypot(2_f64.sqrt() * sigma))),
        Debiased::Mas => {
            let guess = (2.0 * estimate).min(estimate + 0.3);
            let observed = roots::newton(Interval::new(0.0, estimate + 1.0), guess, |observed| {
                let square = observed * observed;
                let slope = 1.0 - (-square).exp() - (-square).exp_m1() / (2.0 * square);
                Ok((Estimator::Mas.estimate(observed)? - estimate, slope))
            })?;
            Ok(observed * sigma)
        }
    }
}
