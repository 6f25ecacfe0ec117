use std::fmt;

macro_rules! notes {
    ($($variant:ident $text:literal;)*) => {
        /// Something that the user should know about a result. It prints as a sentence.
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        #[non_exhaustive]
        pub enum Note { $(#[doc = $text] $variant),* }

        impl Note {
            pub(crate) const ALL: &[Self] = &[$(Self::$variant),*];
        }

        impl fmt::Display for Note {
            fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                f.write_str(match self { $(Self::$variant => $text),* })
            }
        }
    };
}

// They are told in this order. A program may rely on their numbers, so a new one goes last.
notes! {
    LooksLikeFraction "These values were read as percent. If they are fractions, set the unit to fraction.";
    AboveFull "The measured degree is above 100 %. Noise can do that, and so can a wrong unit.";
    IntervalAboveFull "An interval passes 100 %. The bounded prior keeps the credible interval below it.";
    NoisyIntensity "I is less than 10 times its error, so the degree is not Gaussian: the true degree may be far above the estimate.";
    UnequalErrors "The errors are clearly unequal. The Bayesian results allow for that. The paper's estimators and the confidence intervals of the degree are approximate.";
    NoAngle "With q = u = 0 there is no angle.";
    OnTangent "The confidence interval is on the tangent: it is short because the signal is weak, and its width is no measure of precision.";
    EmptyShortest "The shortest confidence set is empty.";
    EmptyFeldmanCousins "The Feldman–Cousins set is empty.";
    ExactCalibration "An efficiency or an angle offset has no error, so it is taken as exact.";
    NotConstant "The measurements disagree: the source varies, or the errors are too small. The mean may hide a rotating angle. To take the errors from the scatter instead, set average to scatter.";
    FreeAngles "With free angles the degree is taken as constant, and there is no angle and no confidence interval.";
    MissingAngles "Some rows have no angle, so their q and u cannot be averaged. Their angles are left free.";
    CorrectedOneByOne "With free angles each row is corrected by itself, so the errors of the corrections average down. If the rows share them, the interval is too narrow.";
    OwnCorrectionErrors "An error of a correction is given for each row, so it counts as independent and averages down. If the rows share this error, give it once for all rows instead.";
    SameErrorAssumed "Only signal-to-noise ratios are given, so all rows are taken to have the same error.";
    EstimatorReplaced "With free angles the estimate is the posterior mode, not the estimator that you chose.";
    DegreeNotConstant "The degrees disagree: the degree varies, or the errors are too small. One degree does not describe these rows.";
    FreeAnglesWithUnequalErrors "The errors of q and u are clearly unequal. If the angle is in fact steady, free angles can then give a wrong degree for weak rows.";
    ApproximateRatio "The noisy I is treated as a Gaussian error of q and u here, so the intervals are approximate.";
    ExactInstrument "The instrumental polarization has no error, so it is taken as exact.";
    ExactForeground "The foreground has no error, so it is taken as exact.";
    EstimatedErrors "The errors are estimated, so the results use Student's likelihood. The confidence intervals of the degree need known errors, and are left out.";
    AveragedPlainly "The rows' errors are estimated, so they are not used as weights: the rows are averaged plainly.";
    BestOfTrials "The detection allows for the number of trials. The intervals do not allow for choosing the best look, so a weak signal is overestimated.";
    PoorFit "The readings miss the fitted curve by more than their errors allow. Look for a bad reading, or set noise to scatter.";
}

impl Note {
    /// Those that apply, each once, in the order in which they are told.
    pub(crate) fn those(notes: impl IntoIterator<Item = (Self, bool)>) -> Vec<Self> {
        let mut notes: Vec<_> = notes.into_iter().filter(|it| it.1).map(|it| it.0).collect();
        notes.sort_by_key(|&note| note as u8);
        notes.dedup();
        notes
    }

    /// Whether it concerns only the confidence intervals of the degree.
    pub(crate) fn is_about_belts(self) -> bool {
        matches!(self, Self::OnTangent | Self::EmptyShortest | Self::EmptyFeldmanCousins)
    }

    /// Whether the result should not be quoted without it.
    pub(crate) fn is_serious(self) -> bool {
        matches!(
            self,
            Self::AboveFull
                | Self::NoisyIntensity
                | Self::NotConstant
                | Self::DegreeNotConstant
                | Self::PoorFit
        )
    }
}
