use std::fmt;

/// Something that the user should know about a result. It prints as a sentence.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Note {
    /// The numbers are so small that they may be fractions.
    LooksLikeFraction,
    /// The measured degree is above 100 %.
    AboveFull,
    /// An interval reaches above 100 %.
    IntervalAboveFull,
    /// Stokes I is less than ten times its error.
    NoisyIntensity,
    /// The axes of the error ellipse differ by more than 10 %.
    UnequalErrors,
    /// q and u are both zero.
    NoAngle,
    /// The confidence interval is narrow only by construction.
    OnTangent,
    /// The shortest confidence set is empty.
    EmptyShortest,
    /// The Feldman–Cousins set is empty.
    EmptyFeldmanCousins,
    /// An efficiency or an angle offset was applied as if it were exact.
    ExactCalibration,
    /// The members of a mean fail the test that they have one truth.
    NotConstant,
    /// One degree was estimated from measurements whose angles may differ.
    FreeAngles,
    /// Some members of a group have no angle.
    MissingAngles,
    /// With free angles, the errors of the corrections count as independent in each member.
    CorrectedOneByOne,
    /// An error of a correction was given for each member, and so counts as independent.
    OwnCorrectionErrors,
    /// The members of a group have signal-to-noise ratios, and no errors.
    SameErrorAssumed,
    /// With free angles, the chosen estimator does not exist.
    EstimatorReplaced,
}

impl Note {
    /// Every one, in the order in which they are told.
    pub(crate) const ALL: [Self; 17] = [
        Self::LooksLikeFraction,
        Self::AboveFull,
        Self::IntervalAboveFull,
        Self::NoisyIntensity,
        Self::UnequalErrors,
        Self::ExactCalibration,
        Self::NoAngle,
        Self::OnTangent,
        Self::EmptyShortest,
        Self::EmptyFeldmanCousins,
        Self::NotConstant,
        Self::FreeAngles,
        Self::MissingAngles,
        Self::CorrectedOneByOne,
        Self::OwnCorrectionErrors,
        Self::SameErrorAssumed,
        Self::EstimatorReplaced,
    ];

    /// Those that apply, in the order in which they are told.
    pub(crate) fn those(notes: impl IntoIterator<Item = (Self, bool)>) -> Vec<Self> {
        let mut notes: Vec<_> = notes.into_iter().filter(|it| it.1).map(|it| it.0).collect();
        notes.sort_by_key(|note| Self::ALL.iter().position(|other| other == note));
        notes.dedup();
        notes
    }

    /// Whether it concerns only the confidence intervals of the degree.
    pub(crate) fn is_about_belts(self) -> bool {
        matches!(self, Self::OnTangent | Self::EmptyShortest | Self::EmptyFeldmanCousins)
    }
}

impl fmt::Display for Note {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::LooksLikeFraction => {
                "These values were read as percent. If they are fractions, set the unit to fraction."
            }
            Self::AboveFull => {
                "The measured degree is above 100 %. Noise can do that, and so can a wrong unit."
            }
            Self::IntervalAboveFull => {
                "An interval passes 100 %. The bounded prior keeps the credible interval below it."
            }
            Self::NoisyIntensity => {
                "I is less than 10 times its error, so q and u are not Gaussian and all results are approximate."
            }
            Self::UnequalErrors => {
                "The errors are clearly unequal. The Bayesian results allow for that; the paper's estimators and the coverage of the confidence intervals are approximate."
            }
            Self::NoAngle => "With q = u = 0 there is no angle.",
            Self::OnTangent => {
                "The confidence interval is on the tangent, so its width is no measure of precision."
            }
            Self::EmptyShortest => "The shortest confidence set is empty.",
            Self::EmptyFeldmanCousins => "The Feldman–Cousins set is empty.",
            Self::NotConstant => {
                "The measurements disagree: the source varies, or the errors are too small. The mean may hide a rotating angle."
            }
            Self::FreeAngles => {
                "With free angles the degree is taken as constant, and there is no angle and no confidence interval."
            }
            Self::MissingAngles => {
                "Some rows have no angle, so their q and u cannot be averaged. Their angles are left free."
            }
            Self::CorrectedOneByOne => {
                "With free angles each row is corrected by itself, so the errors of the corrections average down. If the rows share them, the interval is too narrow."
            }
            Self::OwnCorrectionErrors => {
                "An error of a correction is given for each row, so it counts as independent and averages down. If the rows share this error, give it once for all rows instead."
            }
            Self::SameErrorAssumed => {
                "Only signal-to-noise ratios are given, so all rows are taken to have the same error."
            }
            Self::EstimatorReplaced => {
                "With free angles the estimate is the posterior mode, not the estimator that you chose."
            }
            Self::ExactCalibration => {
                "The efficiency and the angle offset are taken as exact: their errors are not included."
            }
        })
    }
}
