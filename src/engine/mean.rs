//! The mean of q and u, and the test that its members have one truth.

use super::constancy::Constancy;
use super::sums::{Light, Plain, Vector, Weighted};
use crate::distribution::symmetric::Symmetric;
use crate::error::Error;
use crate::inference::sampling::Sampling;
use crate::key::Key;
use crate::measurement::{Intensity, Measurement};

/// How the members of a mean count.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) enum Average {
    /// By their errors, for a constant source.
    #[default]
    Weighted,
    /// By their light: I, Q and U are added, and then divided.
    Plain,
    /// The same, with an error from their scatter. Their own errors are not used.
    Scatter,
}

impl Average {
    pub(crate) const ALL: [Self; 3] = [Self::Weighted, Self::Plain, Self::Scatter];

    pub(crate) fn name(self) -> &'static str {
        match self {
            Self::Weighted => "weighted",
            Self::Plain => "plain",
            Self::Scatter => "scatter",
        }
    }
}

/// The weighted mean of q and u, for a source that is constant. It is updated one member at a
/// time, in constant memory.
///
/// Each member is weighted by the errors of its Q and U. An error of I does not bias the mean.
/// Estimated errors are no good weights, so members with `dof` or `repeats` are averaged plainly.
///
/// ```
/// use polcalc::{Mean, Measurement, Unit};
///
/// let mut mean = Mean::default();
/// for q in [1.0, 1.4, 1.2, 1.2] {
///     mean.add(&Measurement::from_qu([q, 0.0], [0.4, 0.4], 0.0, Unit::Percent)?)?;
/// }
/// let combined = mean.measurement()?;
/// assert_eq!(format!("{:.2} ± {:.2}", combined.degree(), combined.sigma()), "1.20 ± 0.20");
/// assert_eq!(format!("{} {:.2?}", mean.members(), mean.chi_squared()), "4 Some(0.50)");
/// assert!(mean.p_value_constant() > Some(0.99));
/// # Ok::<(), polcalc::Error>(())
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Mean {
    average: Average,
    /// One member is its own mean, to the last digit.
    first: Option<Measurement>,
    /// The first member's I is zero or negative, so by itself it has no degree.
    is_first_dark: bool,
    members: usize,
    weighted: Weighted,
    plain: Plain,
    /// The most trials of any member.
    trials: f64,
}

impl Mean {
    pub(crate) fn new(average: Average) -> Self {
        Self { average, ..Self::default() }
    }

    /// Refuses a member that has another unit than the first, or that was given without an angle.
    pub fn add(&mut self, member: &Measurement) -> Result<(), Error> {
        self.add_with_intensity(member, member.intensity.value)
    }

    /// For a member whose Q and U were divided by a stand-in, since its `intensity` is too low.
    pub(crate) fn add_with_intensity(
        &mut self,
        member: &Measurement,
        intensity: f64,
    ) -> Result<(), Error> {
        if member.origin.has_default_angle {
            return Err(Error::missing(Key::Angle, "is missing, and the mean of q and u needs it"));
        }
        self.first.get_or_insert(*member).check_same_unit(member)?;
        let (point, share) = (member.qu(), intensity / member.intensity.value);
        // An error of a member's own efficiency acts as one of its I does. One of its own angle
        // offset is taken as noise across the vector.
        let own = &member.origin.corrections;
        let errors = member.with_zero_point(member.null_errors);
        let light = Light {
            scale: member.intensity.value,
            intensity: share,
            sigma_intensity: member
                .intensity
                .relative_error
                .hypot(own.sigma_efficiency / own.efficiency),
            polarized: [0, 1].map(|axis| point[axis] + (1.0 - share) * member.shift[axis]),
            covariance: Symmetric::power_of(errors, 1),
            weight: Symmetric::power_of(errors, -1),
            shift: member.shift,
            dof: member.sampling.dof,
        };
        self.weighted.add(&light);
        self.plain.add(&light);
        self.is_first_dark |= self.members == 0 && share != 1.0;
        self.trials = self.trials.max(member.sampling.trials);
        self.members += 1;
        Ok(())
    }

    /// The average that is used.
    pub(crate) fn average(&self) -> Average {
        match self.average {
            Average::Weighted if self.plain.has_estimated_errors() => Average::Plain,
            chosen => chosen,
        }
    }

    /// The mean, which is an ordinary measurement. Correct it for what its members share.
    pub fn measurement(&self) -> Result<Measurement, Error> {
        let first = self.first.ok_or_else(Error::nothing_to_combine)?;
        let vector = match self.average() {
            Average::Scatter if self.members == 1 => {
                return Err(Error::general(
                    "one measurement has no scatter: at least two are needed",
                ));
            }
            _ if self.members == 1 && !self.is_first_dark => return Ok(first),
            _ if self.members == 1 => None,
            Average::Weighted => self.weighted.mean(self.members),
            Average::Plain => self.plain.mean(),
            Average::Scatter => self.plain.mean_by_scatter(self.members),
        };
        let Vector { centre, covariance, relative_error, dof } = vector.ok_or_else(|| {
            Error::general("there is too little light: I does not stand out from its noise")
        })?;
        if self.average == Average::Scatter && covariance.trace().sqrt() <= 1e-14 * first.degree {
            return Err(Error::general(
                "the measurements are all equal, so their scatter gives no error",
            ));
        }
        let intensity = Intensity {
            value: (self.plain.intensity * self.plain.unit).max(first.intensity.value),
            relative_error,
        };
        let mut mean = Measurement::from_ellipse(centre, covariance.ellipse(), first.unit)
            .and_then(|mean| mean.with_errors(mean.errors, intensity))
            .map_err(|error| Error::general(format!("the mean's {error}")))?;
        mean.sampling = Sampling { dof, trials: self.trials };
        mean.origin.has_default_sigma = first.origin.has_default_sigma;
        Ok(mean)
    }

    /// How many measurements were added.
    pub fn members(&self) -> usize {
        self.members
    }

    /// Their scatter about the mean, with 2N − 2 degrees of freedom. One member has none.
    pub fn chi_squared(&self) -> Option<f64> {
        self.constancy().map(|test| test.chi_squared)
    }

    /// The probability that a constant source would scatter at least this much.
    pub fn p_value_constant(&self) -> Option<f64> {
        self.constancy().map(|test| test.p_value)
    }

    /// One member has no test, and neither has a mean whose error is its scatter.
    pub(crate) fn constancy(&self) -> Option<Constancy> {
        match self.average {
            _ if self.members < 2 => None,
            Average::Scatter => None,
            _ if self.plain.has_estimated_errors() => self.plain.constancy(self.members),
            Average::Weighted | Average::Plain => self.weighted.constancy(self.members),
        }
    }
}
