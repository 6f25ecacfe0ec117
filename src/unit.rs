//! How degrees of polarization and angles are written.

/// The unit of degrees of polarization, of q and u, and of their errors.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Unit {
    /// Full polarization is 100.
    #[default]
    Percent,
    /// Full polarization is 1.
    Fraction,
}

impl Unit {
    pub(crate) const ALL: [Self; 2] = [Self::Percent, Self::Fraction];

    pub(crate) fn name(self) -> &'static str {
        match self {
            Self::Percent => "percent",
            Self::Fraction => "fraction",
        }
    }

    /// The degree of a fully polarized source.
    pub(crate) fn full(self) -> f64 {
        match self {
            Self::Percent => 100.0,
            Self::Fraction => 1.0,
        }
    }

    /// What follows a number, with its space.
    pub(crate) fn suffix(self) -> &'static str {
        match self {
            Self::Percent => " %",
            Self::Fraction => "",
        }
    }
}

/// The range into which angles are folded.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) enum AngleRange {
    /// [0°, 180°)
    #[default]
    Positive,
    /// (−90°, 90°]
    Signed,
}

impl AngleRange {
    pub(crate) const ALL: [Self; 2] = [Self::Positive, Self::Signed];

    pub(crate) fn name(self) -> &'static str {
        match self {
            Self::Positive => "positive",
            Self::Signed => "signed",
        }
    }

    pub(crate) fn fold(self, angle: f64) -> f64 {
        // Adding zero turns −0 into 0. The remainder of a tiny negative angle rounds to 180.
        let positive = angle.rem_euclid(180.0) % 180.0 + 0.0;
        match self {
            Self::Signed if -90.0 < angle && angle <= 90.0 => angle + 0.0,
            Self::Signed if positive > 90.0 => positive - 180.0,
            _ => positive,
        }
    }
}
