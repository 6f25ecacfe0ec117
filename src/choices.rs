//! How a measurement is read and treated.

use crate::error::Error;
use crate::inference::{Estimator, Level, Prior};
use crate::key::Key;
use crate::unit::{AngleRange, Scale};

/// Every input that is a choice, and not a number. [`Choices::parse`] makes them from their names.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Choices {
    pub(crate) unit: Scale,
    /// Nobody has stated the unit, so numbers that look like fractions get a note.
    pub(crate) is_unit_assumed: bool,
    pub(crate) debiased: Debiased,
    pub(crate) level: Level,
    pub(crate) prior: Prior,
    /// `None` is the recommended one.
    pub(crate) estimator: Option<Estimator>,
    pub(crate) detection_level: Level,
    pub(crate) angle_range: AngleRange,
    pub(crate) is_mirrored: bool,
    /// `None` takes the readings' errors if they have any, and otherwise their scatter.
    pub(crate) noise: Option<Noise>,
}

impl Default for Choices {
    fn default() -> Self {
        Self {
            unit: Scale::default(),
            is_unit_assumed: false,
            debiased: Debiased::default(),
            level: Level::default(),
            prior: Prior::default(),
            estimator: None,
            detection_level: Level::DETECTION,
            angle_range: AngleRange::default(),
            is_mirrored: false,
            noise: None,
        }
    }
}

impl Choices {
    /// The largest true degree that the prior allows, which may be infinite.
    pub(crate) fn bound(&self, unit: Scale) -> Result<f64, Error> {
        if self.prior != Prior::Bounded {
            return Ok(f64::INFINITY);
        }
        let cause = "cannot be bounded when the unit is flux, which has no 100 %";
        unit.full().ok_or_else(|| Error::contradiction(Key::Prior, cause))
    }
}

/// The estimator that a given degree has been through already.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) enum Debiased {
    #[default]
    No,
    Ebal,
    Mas,
    /// √(P² − 2.3σ²), after RM synthesis (George, Stil & Keller 2012).
    George,
}

impl Debiased {
    pub(crate) const ALL: [Self; 4] = [Self::No, Self::Ebal, Self::Mas, Self::George];

    pub(crate) fn name(self) -> &'static str {
        match self {
            Self::George => "george",
            _ => self.estimator().map_or("no", Estimator::name),
        }
    }

    /// None if there is no debiasing to undo.
    pub(crate) fn label(self) -> Option<&'static str> {
        match self {
            Self::George => Some("George et al."),
            _ => self.estimator().map(Estimator::label),
        }
    }

    /// If it is one that polcalc computes too.
    pub(crate) fn estimator(self) -> Option<Estimator> {
        match self {
            Self::No | Self::George => None,
            Self::Ebal => Some(Estimator::Ebal),
            Self::Mas => Some(Estimator::Mas),
        }
    }
}

/// Where the errors of readings come from.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Noise {
    Given,
    /// The readings are counts of photons. That is never assumed, since they may be in ADU.
    Photons,
    /// From the residuals of the fit.
    Scatter,
}

impl Noise {
    pub(crate) const ALL: [Self; 3] = [Self::Given, Self::Photons, Self::Scatter];

    pub(crate) fn name(self) -> &'static str {
        match self {
            Self::Given => "given",
            Self::Photons => "photons",
            Self::Scatter => "scatter",
        }
    }
}
