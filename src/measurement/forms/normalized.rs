//! The normalized Stokes parameters q and u.

use super::counts::{self, COUNTS};
use super::form::{Form, Signal};
use crate::distribution::covariance::ErrorEllipse;
use crate::error::Error;
use crate::key::Key::{self, *};
use crate::measurement::given::Given;
use crate::measurement::limits::{check, check_shape};
use crate::measurement::vector::Measurement;
use crate::unit::{Scale, Unit};

pub(crate) const QU: Form = Form {
    label: "q, u and one error",
    signal: Signal::Normalized,
    inputs: &[Q, U, Sigma, Correlation, Covariance],
    required: &[Q, U, Sigma],
    vector: [Q, U],
    errors: &[Sigma],
    reduce: |given, choices| reduce(given, [given.sigma(choices.unit)?; 2], choices.unit),
    express: |it| [&vector(it)[..], &[(Sigma, it.sigma())]].concat(),
};

pub(crate) const QU_AND_ERRORS: Form = Form {
    label: "q, u and their errors",
    inputs: &[Q, U, SigmaQ, SigmaU, Correlation, Covariance],
    required: &[Q, U, SigmaQ, SigmaU],
    errors: &[SigmaQ, SigmaU],
    reduce: |given, choices| reduce(given, given.numbers([SigmaQ, SigmaU])?, choices.unit),
    express: |it| {
        let errors = [SigmaQ, SigmaU, Correlation].into_iter().zip(it.errors.components());
        vector(it).into_iter().chain(errors).collect()
    },
    ..QU
};

pub(super) const QU_AND_COUNTS: Form = Form {
    label: "q, u and counts",
    inputs: &[Q, U, Counts, Background, Modulation, Correlation, Covariance],
    required: &[Q, U, Counts, Modulation],
    errors: COUNTS,
    express: |it| counts::express(vector(it), it),
    ..QU
};

impl Measurement {
    /// From the normalized Stokes parameters `[q, u]`, their errors, and the correlation of those.
    pub fn from_qu(
        qu: [f64; 2],
        errors: [f64; 2],
        correlation: f64,
        unit: Unit,
    ) -> Result<Self, Error> {
        from_qu(qu, errors, (Correlation, correlation), unit.into())
    }
}

fn reduce(given: &Given, errors: [f64; 2], unit: Scale) -> Result<Measurement, Error> {
    let link = if given.keys.has(Covariance) { Covariance } else { Correlation };
    from_qu(given.numbers([Q, U])?, errors, (link, given.number(link)?), unit)
}

/// `link` is the correlation or the covariance, with the key that says which.
fn from_qu(
    qu: [f64; 2],
    errors: [f64; 2],
    link: (Key, f64),
    unit: Scale,
) -> Result<Measurement, Error> {
    let [q, u] = [check(Q, qu[0])?, check(U, qu[1])?];
    let [sigma_q, sigma_u] = [check(SigmaQ, errors[0])?, check(SigmaU, errors[1])?];
    let (key, value) = (link.0, check(link.0, link.1)?);
    let correlation = if key == Covariance { value / (sigma_q * sigma_u) } else { value };
    if correlation.abs() >= 1.0 {
        let cause = "must be smaller in size than the product of the errors of q and u, \
                     or the covariance matrix is not positive definite";
        return Err(Error::at(key, cause));
    }
    let smaller = if sigma_q < sigma_u { SigmaQ } else { SigmaU };
    check_shape(smaller, ErrorEllipse::new(sigma_q, sigma_u, 0.0))?;
    let ellipse = check_shape(key, ErrorEllipse::new(sigma_q, sigma_u, correlation))?;
    Measurement::cartesian(if q.abs() >= u.abs() { Q } else { U }, [q, u], ellipse, unit)
}

fn vector(measurement: &Measurement) -> [(Key, f64); 2] {
    let [q, u] = measurement.qu();
    [(Q, q), (U, u)]
}
