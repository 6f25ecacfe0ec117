//! The one table of results. JSON, CSV, Python and the page's `data-field` attributes derive from it.

use super::analysis::Analysis;
use super::comparison::Comparison;
use super::constancy::Members;
use super::free_angles::CommonDegree;
use crate::inference::Estimator as By;
use crate::note::Note;
use crate::unit::Quantity;

/// One result. It prints as in the command's CSV.
///
/// ```
/// use polcalc::Value;
///
/// assert_eq!(Value::Number(2.5).number(), Some(2.5));
/// assert_eq!(Value::Flag(true).to_string(), "true");
/// ```
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub enum Value<'a> {
    /// A degree, an angle, a probability or the like.
    Number(f64),
    /// Such as `detected`.
    Flag(bool),
    /// Such as that of the `estimator`.
    Name(&'static str),
    /// The `notes`.
    Notes(&'a [Note]),
    /// Such as the angle for q = u = 0, or an end of an empty set.
    Undefined,
}

impl Value<'_> {
    /// The number, if it is one.
    pub fn number(self) -> Option<f64> {
        if let Self::Number(number) = self { Some(number) } else { None }
    }
}

impl From<f64> for Value<'_> {
    fn from(number: f64) -> Self {
        Self::Number(number)
    }
}

impl From<Option<f64>> for Value<'_> {
    fn from(number: Option<f64>) -> Self {
        number.map_or(Self::Undefined, Self::Number)
    }
}

impl From<bool> for Value<'_> {
    fn from(flag: bool) -> Self {
        Self::Flag(flag)
    }
}

impl From<&'static str> for Value<'_> {
    fn from(name: &'static str) -> Self {
        Self::Name(name)
    }
}

/// The posteriors that a result is taken from. Without a closed form, they take nearly all the time.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Needs {
    Neither,
    Degree,
    /// That of the degree, if the estimator is its mode.
    Mode,
    Angle,
}

/// How a result is computed.
pub(super) enum Source {
    /// From one measurement or a mean. With free angles it is undefined.
    Vector(fn(&Analysis) -> Value<'_>),
    /// The same, and with free angles too.
    Degree(fn(&Analysis) -> Value<'_>, fn(&CommonDegree) -> Value<'_>),
    /// Of the rows of a mean, and of readings.
    Rows(fn(&Members) -> Value<'_>),
    /// Of the rows of a mean alone.
    Group(fn(&Members) -> Value<'_>),
    /// Of readings alone.
    Fit(fn(&Members) -> Value<'_>),
    Change(fn(&Comparison) -> Value<'_>),
}

/// Which answers have a result.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Scope {
    Every,
    Group,
    Readings,
    Comparison,
}

macro_rules! results {
    ($($variant:ident $name:literal $quantity:ident $needs:ident $source:ident($(|$of:ident| $value:expr),+);)*) => {
        /// A result, by its name.
        #[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
        pub(crate) enum Field { $($variant),* }

        impl Field {
            pub(crate) const ALL: &[Self] = &[$(Self::$variant),*];

            pub(crate) fn name(self) -> &'static str {
                match self { $(Self::$variant => $name),* }
            }

            pub(crate) fn quantity(self) -> Quantity {
                match self { $(Self::$variant => Quantity::$quantity),* }
            }

            pub(crate) fn needs(self) -> Needs {
                match self { $(Self::$variant => Needs::$needs),* }
            }

            pub(super) fn source(self) -> Source {
                match self { $(Self::$variant => Source::$source($(|$of| $value.into()),+)),* }
            }
        }
    };
}

// This is the order of the columns in CSV, and of Python's results. So a new result goes last.
results! {
    Snr "snr" Pure Neither Vector(|a| a.snr());
    Degree "degree" Degree Neither Vector(|a| a.degree());
    Sigma "sigma" Degree Neither Vector(|a| a.sigma());
    Angle "angle" Direction Neither Vector(|a| a.angle());
    Estimator "estimator" Text Neither Degree(|a| a.estimator().name(), |_c| By::PosteriorMode.name());
    Estimate "estimate" Degree Mode Degree(|a| a.estimate(), |c| c.posterior_mode);
    CredibleLower "credible_lower" Degree Degree Degree(|a| a.credible().lower, |c| c.credible.lower);
    CredibleUpper "credible_upper" Degree Degree Degree(|a| a.credible().upper, |c| c.credible.upper);
    AngleHalfWidth "angle_half_width" HalfWidth Angle Vector(|a| a.angle_half_width());
    AngleLower "angle_lower" Direction Angle Vector(|a| a.angle_ends().map(|ends| ends.0));
    AngleUpper "angle_upper" Direction Angle Vector(|a| a.angle_ends().map(|ends| ends.1));
    PValue "p_value" Pure Neither Degree(|a| a.p_value(), |c| c.p_value);
    Significance "significance" Pure Neither Degree(|a| a.significance(), |c| c.significance);
    Mdp99 "mdp99" Degree Neither Vector(|a| a.mdp99());
    UpperLimit "upper_limit" Degree Degree Degree(|a| a.upper_limit(), |c| c.upper_limit);
    UpperLimit99 "upper_limit_99" Degree Degree Degree(|a| a.upper_limit_99(), |c| c.upper_limit_99);
    PosteriorMean "posterior_mean" Degree Degree Degree(|a| Some(a.posterior_mean()).filter(|mean| mean.is_finite()), |c| c.posterior_mean);
    PosteriorMode "posterior_mode" Degree Degree Degree(|a| a.estimate_by(By::PosteriorMode), |c| c.posterior_mode);
    EstimateMaximumLikelihood "estimate_maximum_likelihood" Degree Neither Vector(|a| a.estimate_by(By::MaximumLikelihood));
    EstimateMean "estimate_mean" Degree Neither Vector(|a| a.estimate_by(By::Mean));
    EstimateMedian "estimate_median" Degree Neither Vector(|a| a.estimate_by(By::Median));
    EstimateMaximum "estimate_maximum" Degree Neither Vector(|a| a.estimate_by(By::Maximum));
    EstimateEbal "estimate_ebal" Degree Neither Vector(|a| a.estimate_by(By::Ebal));
    EstimateMas "estimate_mas" Degree Neither Vector(|a| a.estimate_by(By::Mas));
    ConfidenceLower "confidence_lower" Degree Neither Vector(|a| a.tangential.map(|set| set.lower));
    ConfidenceUpper "confidence_upper" Degree Neither Vector(|a| a.tangential.map(|set| set.upper));
    ConfidenceShortestLower "confidence_shortest_lower" Degree Neither Vector(|a| a.confidence_shortest().map(|set| set.lower));
    ConfidenceShortestUpper "confidence_shortest_upper" Degree Neither Vector(|a| a.confidence_shortest().map(|set| set.upper));
    FeldmanCousinsLower "feldman_cousins_lower" Degree Neither Vector(|a| a.feldman_cousins().map(|set| set.lower));
    FeldmanCousinsUpper "feldman_cousins_upper" Degree Neither Vector(|a| a.feldman_cousins().map(|set| set.upper));
    AngleHalfWidthPlugin "angle_half_width_plugin" HalfWidth Neither Vector(|a| a.angle_half_width_plugin());
    AngleHalfWidthGaussian "angle_half_width_gaussian" HalfWidth Neither Vector(|a| a.angle_half_width_gaussian());
    Notes "notes" Text Degree Degree(|a| Value::Notes(a.notes()), |c| Value::Notes(&c.notes));
    Unit "unit" Text Neither Degree(|a| a.measurement.unit.name(), |c| c.unit.name());
    Level "level" Pure Neither Degree(|a| a.level.as_typed(), |c| c.choices.level.as_typed());
    Prior "prior" Text Neither Degree(|a| a.prior().name(), |c| c.choices.prior.name());
    Detected "detected" Flag Neither Degree(|a| a.is_detected(), |c| c.is_detected);
    QuotedLimit "quoted_limit" Degree Degree Degree(|a| a.quoted_limit(), |c| c.quoted_limit);
    DetectionLevel "detection_level" Pure Neither Degree(|a| a.detection_level.as_typed(), |c| c.choices.detection_level.as_typed());
    Members "members" Count Neither Rows(|m| m.count as f64);
    ChiSquared "chi_squared" Pure Neither Rows(|m| m.constancy.map(|test| test.chi_squared));
    PValueConstant "p_value_constant" Pure Neither Group(|m| m.constancy.map(|test| test.p_value));
    PValueSame "p_value_same" Pure Neither Change(|c| c.p_value_same());
    DegreeChangeLower "degree_change_lower" Degree Degree Change(|c| c.degree_change().lower);
    DegreeChangeUpper "degree_change_upper" Degree Degree Change(|c| c.degree_change().upper);
    ProbabilityIncrease "probability_increase" Pure Degree Change(|c| c.probability_increase());
    Rotation "rotation" Direction Neither Change(|c| c.rotation());
    RotationHalfWidth "rotation_half_width" HalfWidth Angle Change(|c| c.rotation_half_width());
    RotationLower "rotation_lower" Direction Angle Change(|c| c.rotation_ends().map(|ends| ends.0));
    RotationUpper "rotation_upper" Direction Angle Change(|c| c.rotation_ends().map(|ends| ends.1));
    AngleConfidenceLower "angle_confidence_lower" Direction Neither Vector(|a| a.confidence_arc.and_then(|arc| a.ends_of(arc)).map(|ends| ends.0));
    AngleConfidenceUpper "angle_confidence_upper" Direction Neither Vector(|a| a.confidence_arc.and_then(|arc| a.ends_of(arc)).map(|ends| ends.1));
    AngleConfidenceHalfWidth "angle_confidence_half_width" HalfWidth Neither Vector(|a| a.confidence_arc.map_or(90.0, |arc| 0.5 * arc.width()));
    CorrectedQ "corrected_q" Degree Neither Vector(|a| a.measurement.clean_qu()[0]);
    CorrectedU "corrected_u" Degree Neither Vector(|a| a.measurement.clean_qu()[1]);
    CorrectedSigmaQ "corrected_sigma_q" Degree Neither Vector(|a| a.measurement.whole_errors()[0]);
    CorrectedSigmaU "corrected_sigma_u" Degree Neither Vector(|a| a.measurement.whole_errors()[1]);
    CorrectedCorrelation "corrected_correlation" Pure Neither Vector(|a| a.measurement.whole_errors()[2]);
    PValueFit "p_value_fit" Pure Neither Fit(|m| m.constancy.map(|test| test.p_value));
}

impl Field {
    pub(crate) fn from_name(name: &str) -> Option<Self> {
        Self::ALL.iter().copied().find(|field| field.name() == name)
    }

    pub(crate) fn is_of(self, scope: Scope) -> bool {
        match self.source() {
            Source::Vector(_) | Source::Degree(..) => scope == Scope::Every,
            Source::Rows(_) => matches!(scope, Scope::Group | Scope::Readings),
            Source::Group(_) => scope == Scope::Group,
            Source::Fit(_) => scope == Scope::Readings,
            Source::Change(_) => scope == Scope::Comparison,
        }
    }

    /// Whether it means nothing if the measurement came without its angle.
    #[cfg(any(test, feature = "app", feature = "cli"))]
    pub(crate) fn depends_on_angle(self) -> bool {
        self.quantity().is_angular()
            || (Self::CorrectedQ..=Self::CorrectedCorrelation).contains(&self)
    }

    /// The results of one scope, in their order.
    pub(crate) fn of(scope: Scope) -> impl Iterator<Item = Self> {
        Self::ALL.iter().copied().filter(move |field| field.is_of(scope))
    }

    /// All the results of an answer of that scope, in their order.
    pub(crate) fn up_to(scope: Scope) -> impl Iterator<Item = Self> {
        Self::ALL
            .iter()
            .copied()
            .filter(move |field| field.is_of(Scope::Every) || field.is_of(scope))
    }

    /// Undefined unless one measurement has it.
    pub(crate) fn value(self, analysis: &Analysis) -> Value<'_> {
        match self.source() {
            Source::Vector(read) | Source::Degree(read, _) => read(analysis),
            Source::Rows(_) | Source::Group(_) | Source::Fit(_) | Source::Change(_) => {
                Value::Undefined
            }
        }
    }
}
