//! The posteriors of one measurement, for plots and for onward analysis.

use super::analysis::Analysis;
use crate::distribution::angle::sky_degrees;
use crate::error::Error;
use crate::inference::change::{AngleTable, degree_table};
use crate::math::Interval;
use crate::math::distribution::Distribution;
use crate::math::tabulated::Tabulated;

/// The posterior of the true degree, in the measurement's unit, or of the true angle, in degrees.
/// Probabilities are good to about 10⁻¹² absolutely, so a smaller tail says only that it is tiny.
///
/// ```
/// # use polcalc::*;
/// let measurement = Measurement::from_degree(4.2, 1.4, 30.0, Unit::Percent)?;
/// let analysis = Analysis::with(measurement, &Choices::default())?;
/// let degree = Posterior::of_degree(&analysis)?;
/// assert!((degree.cdf(analysis.upper_limit_99()) - 0.99).abs() < 1e-9);
/// let angle = Posterior::of_angle(&analysis)?;
/// assert!((angle.quantile(0.5) - 30.0).abs() < 1e-7 && angle.pdf(30.0) > angle.pdf(40.0));
/// assert_eq!(format!("{:.0}", angle.support().lower), "-60");
/// # Ok::<(), Error>(())
/// ```
#[derive(Clone, Debug, PartialEq)]
pub struct Posterior {
    /// A table of value/`unit` − `origin`.
    table: Tabulated,
    origin: f64,
    unit: f64,
    is_angle: bool,
}

impl Posterior {
    /// That of the degree.
    pub fn of_degree(analysis: &Analysis) -> Result<Self, Error> {
        let (table, origin) = degree_table(&analysis.degree_posterior)?;
        Ok(Self { table, origin, unit: analysis.sigma(), is_angle: false })
    }

    /// That of the angle. Angles that differ by 180° are the same to [`Self::pdf`] and [`Self::cdf`].
    pub fn of_angle(analysis: &Analysis) -> Result<Self, Error> {
        let AngleTable { table, origin, .. } = AngleTable::new(&analysis.angle_posterior)?;
        let unit = sky_degrees(1.0);
        let origin = origin + analysis.angle().unwrap_or(0.0) / unit;
        Ok(Self { table, origin, unit, is_angle: true })
    }

    /// The values that hold all of the probability, to rounding. For the angle they are the 180°
    /// around the measured one, so they can start below 0° or end above 180°.
    pub fn support(&self) -> Interval {
        self.table.range().map(|end| (end + self.origin) * self.unit)
    }

    /// The density.
    pub fn pdf(&self, value: f64) -> f64 {
        match value {
            _ if value.is_nan() => value,
            _ if value.is_infinite() => 0.0,
            _ => self.table.pdf(self.local(value)) / self.unit,
        }
    }

    /// The probability from the start of the [`Self::support`] up to `value`.
    pub fn cdf(&self, value: f64) -> f64 {
        if value.is_nan() { value } else { self.table.cdf(self.local(value)) }
    }

    /// The inverse of [`Self::cdf`]. It is NaN unless `probability` is from 0 to 1.
    pub fn quantile(&self, probability: f64) -> f64 {
        let local = (0.0..=1.0).contains(&probability).then(|| self.table.quantile(probability));
        local.and_then(Result::ok).map_or(f64::NAN, |local| (local + self.origin) * self.unit)
    }

    /// The table's own coordinate. Rounding must not move an end of the support out of the table.
    fn local(&self, value: f64) -> f64 {
        let (support, range) = (self.support(), self.table.range());
        let slack = 8.0 * f64::EPSILON * support.upper.abs().max(support.lower.abs());
        if Interval::new(support.lower - slack, support.upper + slack).contains(value) {
            return range.clamp(value / self.unit - self.origin);
        }
        if self.is_angle && value.is_finite() {
            return range
                .clamp(range.lower + (value - support.lower).rem_euclid(180.0) / self.unit);
        }
        value / self.unit - self.origin
    }
}
