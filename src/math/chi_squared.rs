//! The upper tails of χ² and of a ratio of two.

use statrs::function::{beta::checked_beta_reg, gamma::checked_gamma_ur};

/// The probability above `chi_squared`, for any degrees of freedom.
pub(crate) fn sf(chi_squared: f64, dof: f64) -> f64 {
    if dof % 2.0 == 0.0 {
        return log_sf(chi_squared, dof as usize / 2).exp();
    }
    // statrs refuses only a χ² of zero or infinity.
    checked_gamma_ur(0.5 * dof, 0.5 * chi_squared).unwrap_or(f64::from(chi_squared < 1.0))
}

/// The same where the errors are estimated with `error_dof` degrees of freedom: Fisher's F test.
pub(crate) fn sf_with_estimated_errors(chi_squared: f64, dof: f64, error_dof: f64) -> f64 {
    checked_beta_reg(0.5 * error_dof, 0.5 * dof, error_dof / (error_dof + chi_squared))
        .unwrap_or(0.0)
}

/// The logarithm of the probability above `chi_squared`, with 2·`pairs` degrees of freedom.
///
/// That is the chance of fewer than `pairs` Poisson events with mean χ²/2 (DLMF 8.4.10). The
/// smaller tail is summed from its largest term, so the result survives underflow.
pub(crate) fn log_sf(chi_squared: f64, pairs: usize) -> f64 {
    let (mean, pairs) = (0.5 * chi_squared, pairs as f64);
    if mean == 0.0 || pairs == 1.0 {
        return -mean;
    }
    let log_term = |events: f64| events * mean.ln() - mean - libm::lgamma(events + 1.0);
    if mean < pairs {
        (-log_term(pairs).exp() * falling_series(|k| mean / (pairs + k))).ln_1p()
    } else {
        log_term(pairs - 1.0) + falling_series(|k| (pairs - k) / mean).ln()
    }
}

/// The sum of the terms that start at one, where term k is `ratio(k)` times the one before.
fn falling_series(ratio: impl Fn(f64) -> f64) -> f64 {
    let (mut sum, mut term, mut k) = (0.0, 1.0, 0.0);
    while sum + term > sum {
        sum += term;
        k += 1.0;
        term *= ratio(k);
    }
    sum
}

#[cfg(test)]
mod tests {
    use statrs::function::gamma::gamma_ur;

    use super::*;

    #[test]
    fn the_tail_is_the_incomplete_gamma_function() {
        for pairs in [1, 2, 3, 7, 100, 5000] {
            for sigmas in [-0.9, -0.1, 0.0, 0.5, 3.0, 15.0] {
                let mean = pairs as f64 + sigmas * (pairs as f64).sqrt();
                let error = log_sf(2.0 * mean, pairs) - gamma_ur(pairs as f64, mean).ln();
                assert!(error.abs() < 1e-10, "{pairs} pairs at {mean}: {error}");
            }
        }
    }

    #[test]
    fn the_tail_survives_underflow() {
        // With four degrees of freedom it is exp(−x)(1 + x), where x = χ²/2.
        assert!((log_sf(2e4, 2) - (10_001_f64.ln() - 1e4)).abs() < 1e-11);
    }
}
