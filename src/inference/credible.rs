//! The posteriors of degree and angle, and their credible intervals (the paper's section 5).
//! Equal errors have closed forms. Unequal errors under the polar prior are solved directly where
//! that succeeds. The rest is tabulated from the bivariate Gaussian.

use std::f64::consts::{PI, TAU};
use std::sync::OnceLock;

use super::direct::{self, Question};
use super::{Level, Prior};
#[cfg(any(test, feature = "app"))]
use crate::distribution::angle::plane_radians;
use crate::distribution::angle::{AngleOffset, sky_degrees};
use crate::distribution::covariance::ErrorEllipse;
use crate::distribution::elliptical::{Likelihood, RadialPrior};
use crate::distribution::posterior::{PolarPosterior, likeliest_truth};
use crate::distribution::rice::Rice;
use crate::distribution::whitened::Whitened;
use crate::math::distribution::{Distribution, shortest_interval};
use crate::math::smooth::{Quantiles, Sloped, Smooth};
use crate::math::tabulated::Tabulated;
use crate::math::{Interval, Solved};

/// A measurement and a prior, in units of σ.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Model {
    pub(crate) observed: f64,
    /// The tilt is counted from the direction of the measurement.
    pub(crate) errors: ErrorEllipse,
    pub(crate) prior: Prior,
    /// 100 %/σ, where the bounded prior ends.
    pub(crate) full: f64,
}

impl Model {
    /// The paper's model: equal errors, and the polar prior.
    #[cfg(any(test, feature = "app"))]
    pub(crate) fn paper(observed: f64) -> Self {
        Self {
            observed,
            errors: ErrorEllipse::circle(1.0),
            prior: Prior::Polar,
            full: f64::INFINITY,
        }
    }

    pub(crate) fn closed_form(&self) -> Option<ClosedForm> {
        ClosedForm::of(self.prior, self.observed, self.full).filter(|_| self.errors.is_circle())
    }

    pub(super) fn likelihood(&self) -> Solved<Likelihood> {
        Likelihood::new(self.observed, self.errors, self.radial_prior())
    }

    pub(super) fn radial_prior(&self) -> RadialPrior {
        match self.prior {
            Prior::Polar => RadialPrior::Flat { bound: f64::INFINITY },
            Prior::Bounded => RadialPrior::Flat { bound: self.full },
            Prior::Jeffreys => RadialPrior::Rising,
        }
    }
}

/// A posterior `P` that is first asked through [`direct`], and tabulated only if that gives up.
#[derive(Clone, Debug)]
pub(crate) struct Direct<P> {
    model: Model,
    whitened: Whitened<f64>,
    /// The unit of the whitened degrees.
    noise: f64,
    tabulated: OnceLock<Solved<Box<P>>>,
}

impl<P> Direct<P> {
    fn new(model: Model) -> Option<Self> {
        let major = model.errors.major;
        let form = ClosedForm::of(model.prior, model.observed / major, model.full / major);
        let [noise, shear, across] = model.errors.whitening();
        let chi = model.observed / noise;
        let applies = form == Some(ClosedForm::Polar)
            && direct::is_within_reach(chi, model.errors.axis_ratio());
        let whitened = applies.then(|| Whitened::new(chi, shear, across))?;
        Some(Self { model, whitened, noise, tabulated: OnceLock::new() })
    }

    fn degrees(&self, question: Question) -> Option<Interval> {
        let [lower, upper] = question.ask(&self.whitened)?;
        Some(Interval::new(lower * self.noise, upper * self.noise))
    }

    fn cached(&self, tabulate: impl FnOnce(Model) -> Solved<P>) -> Solved<&P> {
        let cached = self.tabulated.get_or_init(|| tabulate(self.model).map(Box::new));
        cached.as_deref().map_err(|error| *error)
    }
}

impl Direct<DegreePosterior> {
    pub(crate) fn tabulated(&self) -> Solved<&DegreePosterior> {
        self.cached(DegreePosterior::tabulated)
    }
}

impl Direct<AnglePosterior> {
    pub(crate) fn tabulated(&self) -> Solved<&AnglePosterior> {
        self.cached(|model| AnglePosterior::tabulated(model, false))
    }
}

/// All else follows from the model.
impl<P> PartialEq for Direct<P> {
    fn eq(&self, other: &Self) -> bool {
        self.model == other.model
    }
}

/// The posteriors of equal errors, which depend on p alone.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum ClosedForm {
    Polar,
    Jeffreys,
}

impl ClosedForm {
    /// There is none if the prior is bounded and the likelihood reaches to `full`.
    #[inline]
    pub(crate) fn of(prior: Prior, observed: f64, full: f64) -> Option<Self> {
        match prior {
            Prior::Bounded if full < observed + 12.0 => None,
            Prior::Polar | Prior::Bounded => Some(Self::Polar),
            Prior::Jeffreys => Some(Self::Jeffreys),
        }
    }
}

/// The posterior of the true degree, in units of σ.
#[derive(Clone, Debug, PartialEq)]
pub(crate) enum DegreePosterior {
    Polar(PolarPosterior),
    /// The Rice distribution with truth and observation exchanged.
    Jeffreys(Rice),
    Direct(Direct<Self>),
    /// A table of the degree less `origin`.
    Tabulated {
        table: Tabulated,
        origin: f64,
    },
}

impl DegreePosterior {
    pub(crate) fn new(model: Model) -> Solved<Self> {
        match model.closed_form() {
            Some(form) => Ok(Self::closed(form, model.observed)),
            None => {
                Direct::new(model).map_or_else(|| Self::tabulated(model), |it| Ok(Self::Direct(it)))
            }
        }
    }

    pub(crate) fn closed(form: ClosedForm, observed: f64) -> Self {
        match form {
            ClosedForm::Polar => Self::paper(observed),
            ClosedForm::Jeffreys => Self::Jeffreys(Rice::new(observed)),
        }
    }

    /// The paper's model: equal errors, and the polar prior.
    pub(crate) fn paper(observed: f64) -> Self {
        Self::Polar(PolarPosterior::new(observed))
    }

    pub(crate) fn tabulated(model: Model) -> Solved<Self> {
        let likelihood = model.likelihood()?;
        Ok(Self::Tabulated { table: likelihood.degree_posterior()?, origin: likelihood.anchor })
    }

    #[cfg(any(test, feature = "app"))]
    pub(crate) fn pdf(&self, truth: f64) -> f64 {
        match self {
            _ if truth < 0.0 => 0.0,
            Self::Polar(posterior) => posterior.pdf(truth),
            Self::Jeffreys(posterior) => posterior.pdf(truth),
            Self::Direct(direct) => direct.tabulated().map_or(0.0, |table| table.pdf(truth)),
            Self::Tabulated { table, origin } => table.pdf(truth - origin),
        }
    }

    /// The shortest credible interval.
    pub(crate) fn interval(&self, level: Level) -> Solved<Interval> {
        let outside = level.outside();
        match self {
            Self::Polar(posterior) => posterior.shortest(outside),
            Self::Jeffreys(posterior) => posterior.shortest(outside),
            Self::Direct(direct) => match direct.degrees(Question::Interval(level)) {
                Some(interval) => Ok(interval),
                None => direct.tabulated()?.interval(level),
            },
            Self::Tabulated { table, origin } => {
                Ok(table.shortest(outside)?.map(|end| end + origin))
            }
        }
    }

    /// The truth that is exceeded with probability `mass`.
    pub(crate) fn upper_quantile(&self, mass: f64) -> Solved<f64> {
        match self {
            Self::Polar(posterior) => Quantiles::new(posterior).upper_quantile(mass),
            Self::Jeffreys(posterior) => Quantiles::new(posterior).upper_quantile(mass),
            Self::Direct(direct) => {
                match Level::leaving(mass)
                    .and_then(|level| direct.degrees(Question::UpperLimit(level)))
                {
                    Some(limit) => Ok(limit.upper),
                    None => direct.tabulated()?.upper_quantile(mass),
                }
            }
            Self::Tabulated { table, origin } => Ok(table.upper_quantile(mass)? + origin),
        }
    }

    pub(crate) fn mean(&self) -> f64 {
        match self {
            Self::Polar(posterior) => posterior.mean(),
            Self::Jeffreys(posterior) => posterior.mean_and_slope().0,
            Self::Direct(direct) => direct.whitened.mean() * direct.noise,
            Self::Tabulated { table, origin } => table.mean() + origin,
        }
    }

    pub(crate) fn mode(&self) -> Solved<f64> {
        match self {
            Self::Polar(posterior) => likeliest_truth(posterior.centre()),
            Self::Jeffreys(posterior) => posterior.mode(),
            Self::Direct(direct) => match direct.degrees(Question::Mode) {
                Some(mode) => Ok(mode.upper),
                None => direct.tabulated()?.mode(),
            },
            Self::Tabulated { table, origin } => Ok(table.mode()? + origin),
        }
    }
}

/// The posterior of the true angle less the measured one, in degrees on the sky.
#[derive(Clone, Debug, PartialEq)]
pub(crate) enum AnglePosterior {
    Closed(AngleOffset),
    Direct(Direct<Self>),
    /// A table of the angle in the q–u plane less `origin`.
    Tabulated {
        table: Tabulated,
        origin: f64,
        symmetric: bool,
    },
}

impl AnglePosterior {
    pub(crate) fn new(model: Model) -> Solved<Self> {
        match model.closed_form() {
            Some(form) => Ok(Self::closed(form, model.observed)),
            None => Direct::new(model).map_or_else(
                || Self::tabulated(model, model.errors.is_circle()),
                |it| Ok(Self::Direct(it)),
            ),
        }
    }

    pub(crate) fn closed(form: ClosedForm, observed: f64) -> Self {
        match form {
            ClosedForm::Polar => Self::paper(observed),
            ClosedForm::Jeffreys => Self::Closed(AngleOffset::given_truth(observed)),
        }
    }

    /// The paper's model: equal errors, and the polar prior.
    pub(crate) fn paper(observed: f64) -> Self {
        Self::Closed(AngleOffset::given_observation(observed))
    }

    pub(crate) fn tabulated(model: Model, symmetric: bool) -> Solved<Self> {
        let likelihood = model.likelihood()?;
        Ok(Self::Tabulated {
            table: likelihood.angle_posterior()?,
            origin: likelihood.turn,
            symmetric,
        })
    }

    /// Per degree.
    #[cfg(any(test, feature = "app"))]
    pub(crate) fn pdf(&self, offset: f64) -> f64 {
        match self {
            Self::Closed(posterior) => posterior.sky_pdf(offset),
            Self::Direct(direct) => direct.tabulated().map_or(0.0, |table| table.pdf(offset)),
            Self::Tabulated { table, origin, .. } => {
                plane_radians(table.pdf(plane_radians(offset) - origin))
            }
        }
    }

    /// The shortest credible arc. Its middle lies within 90° of the measured angle.
    pub(crate) fn arc(&self, level: Level) -> Solved<Interval> {
        let outside = level.outside();
        match self {
            Self::Closed(posterior) => Ok(Interval::around(0.0, posterior.half_width(outside)?)),
            Self::Direct(direct) => match Question::Arc(level).ask(&direct.whitened) {
                Some([lower, upper]) => Ok(Interval::new(lower, upper).map(sky_degrees)),
                None => direct.tabulated()?.arc(level),
            },
            Self::Tabulated { table, symmetric: true, .. } => {
                Ok(Interval::around(0.0, -sky_degrees(table.quantile(0.5 * outside)?)))
            }
            Self::Tabulated { table, origin, .. } => {
                let middle = |arc: Interval| (arc.middle() + origin + PI).rem_euclid(TAU) - PI;
                // Of two mirror images the counter-clockwise one is taken, in any frame.
                let arc = shortest_interval(table, outside, |arc| (middle(arc) - 1e-6).abs())?;
                Ok(Interval::around(middle(arc), 0.5 * arc.width()).map(sky_degrees))
            }
        }
    }
}
