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

/// A [`Unit`], or the user's own unit of flux. `Unit` itself cannot gain a variant, since
/// programs match it exhaustively.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) enum Scale {
    #[default]
    Percent,
    Fraction,
    /// Degrees are polarized intensities, and nothing is divided by I.
    Flux,
}

impl From<Unit> for Scale {
    fn from(unit: Unit) -> Self {
        match unit {
            Unit::Percent => Self::Percent,
            Unit::Fraction => Self::Fraction,
        }
    }
}

impl Scale {
    pub(crate) const ALL: [Self; 3] = [Self::Percent, Self::Fraction, Self::Flux];

    pub(crate) fn name(self) -> &'static str {
        match self {
            Self::Percent => "percent",
            Self::Fraction => "fraction",
            Self::Flux => "flux",
        }
    }

    pub(crate) fn unit(self) -> Option<Unit> {
        [Unit::Percent, Unit::Fraction].into_iter().find(|&unit| Self::from(unit) == self)
    }

    /// The degree of a fully polarized source. A flux has no such bound.
    pub(crate) fn full(self) -> Option<f64> {
        match self {
            Self::Percent => Some(100.0),
            Self::Fraction => Some(1.0),
            Self::Flux => None,
        }
    }

    /// What follows a number, with its space.
    pub(crate) fn suffix(self) -> &'static str {
        if self == Self::Percent { " %" } else { "" }
    }
}

/// What an input or a result measures, which settles its unit and its rounding.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Quantity {
    /// A degree of polarization, q, u or an error of these, in the user's unit.
    Degree,
    /// In the square of that unit.
    Variance,
    /// In any one unit of flux.
    Intensity,
    /// A position on the sky, in degrees.
    Direction,
    /// An error of an angle, or the half-width of an arc, in degrees.
    HalfWidth,
    Photons,
    /// A number without a unit.
    Pure,
    /// A number of things.
    Count,
    Flag,
    Text,
}

impl Quantity {
    pub(crate) fn name(self) -> &'static str {
        match self {
            Self::Degree => "degree",
            Self::Variance => "variance",
            Self::Intensity => "intensity",
            Self::Direction | Self::HalfWidth => "angle",
            Self::Photons => "photons",
            Self::Pure => "ratio",
            Self::Count => "count",
            Self::Flag => "flag",
            Self::Text => "text",
        }
    }

    pub(crate) fn is_angular(self) -> bool {
        matches!(self, Self::Direction | Self::HalfWidth)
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
        self.fold_near(angle % 180.0)
    }

    /// For an angle that is less than 180° in size. It has no branch, and so can be vectorized.
    #[inline(always)]
    pub(crate) fn fold_near(self, angle: f64) -> f64 {
        let (is_low, is_high) = match self {
            Self::Positive => (angle < 0.0, false),
            Self::Signed => (angle <= -90.0, angle > 90.0),
        };
        // Adding zero turns −0 into 0. A tiny negative angle rounds up to 180.
        let folded = angle + if is_low { 180.0 } else { 0.0 } - if is_high { 180.0 } else { 0.0 };
        if folded == 180.0 { 0.0 } else { folded }
    }
}
