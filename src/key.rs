//! The names of the inputs. Links, flags, table columns and the page's controls derive from them.

use crate::unit::Quantity;

macro_rules! keys {
    ($($variant:ident $name:literal $quantity:ident $label:literal $help:literal;)*) => {
        #[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
        pub(crate) enum Key { $($variant),* }

        impl Key {
            pub(crate) const ALL: &[Self] = &[$(Self::$variant),*];

            pub(crate) fn name(self) -> &'static str {
                match self { $(Self::$variant => $name),* }
            }

            pub(crate) fn quantity(self) -> Quantity {
                match self { $(Self::$variant => Quantity::$quantity),* }
            }

            /// The name of the same input of a measurement to compare with.
            pub(crate) fn reference_name(self) -> &'static str {
                match self { $(Self::$variant => concat!("reference_", $name)),* }
            }

            /// What the page calls it.
            #[cfg(any(test, feature = "app"))]
            pub(crate) fn label(self) -> &'static str {
                match self { $(Self::$variant => $label),* }
            }

            #[cfg(feature = "cli")]
            pub(crate) fn help(self) -> &'static str {
                match self { $(Self::$variant => $help),* }
            }
        }
    };
}

keys! {
    Snr "snr" Pure "Signal-to-noise" "Signal-to-noise ratio p = P/σ, from 0 to 1e6";
    Degree "degree" Degree "Degree" "Measured degree of polarization P, not debiased; '4.2 +/- 1.4' gives sigma too";
    Q "q" Degree "q" "Normalized Stokes parameter Q/I";
    U "u" Degree "u" "Normalized Stokes parameter U/I";
    Sigma "sigma" Degree "Error of q and u" "Error of q and of u; 1 by default with snr. With I, Q and U: the error of Q and of U, in their unit";
    Angle "angle" Direction "Angle" "Measured angle of polarization in degrees; 0 by default";
    SigmaQ "sigma_q" Degree "Error of q" "Error of q, if it differs from that of u";
    SigmaU "sigma_u" Degree "Error of u" "Error of u, if it differs from that of q";
    Correlation "correlation" Pure "Correlation" "Correlation of the errors of q and u, or of Q and U; 0 by default";
    Covariance "covariance" Variance "Covariance" "Covariance of q and u, in the unit squared, in place of correlation";
    PolarizedIntensity "polarized_intensity" Intensity "Polarized intensity" "Polarized intensity, in the unit of I; with --unit flux it needs no I";
    SigmaPolarizedIntensity "sigma_polarized_intensity" Intensity "Error of Q and U" "Error of the polarized intensity, which is that of Q and of U";
    StokesI "stokes_i" Intensity "I" "Stokes I, in any unit";
    StokesQ "stokes_q" Intensity "Q" "Stokes Q, in the unit of I";
    StokesU "stokes_u" Intensity "U" "Stokes U, in the unit of I";
    SigmaStokesI "sigma_stokes_i" Intensity "Error of I" "Error of Stokes I; 0 by default";
    SigmaStokesQ "sigma_stokes_q" Intensity "Error of Q" "Error of Stokes Q";
    SigmaStokesU "sigma_stokes_u" Intensity "Error of U" "Error of Stokes U";
    Counts "counts" Photons "Source counts" "Source counts, with modulation in place of sigma";
    Background "background" Photons "Background counts" "Background counts; 0 by default";
    Modulation "modulation" Pure "Modulation factor" "Modulation factor, above 0 and at most 1";
    // Readings. Typed, each of these is a list.
    PlateAngle "plate_angle" Direction "Plate angle" "Angles of a half-wave plate, in degrees, such as '0 22.5 45 67.5'; one in brackets is left out";
    AnalyserAngle "analyser_angle" Direction "Polarizer angle" "Angles of a polarizer, in place of those of a plate";
    Reading "reading" Intensity "Reading" "The intensity in one beam at each angle";
    SigmaReading "sigma_reading" Intensity "Error of the reading" "The errors of the readings";
    Ordinary "ordinary" Intensity "Ordinary" "The intensity in the first of two beams: the one that is brighter at angle 0 for a positive q";
    SigmaOrdinary "sigma_ordinary" Intensity "Error of the ordinary" "The errors of the ordinary beam";
    Extraordinary "extraordinary" Intensity "Extraordinary" "The intensity in the second beam";
    SigmaExtraordinary "sigma_extraordinary" Intensity "Error of the extraordinary" "The errors of the extraordinary beam";
    // How the measurement was obtained, in any form.
    Repeats "repeats" Count "Repeats" "The errors are those of a mean, estimated from the scatter of so many repeats";
    Dof "dof" Pure "Degrees of freedom" "The errors are estimated, with so many degrees of freedom; at least 2";
    Trials "trials" Pure "Trials" "The measurement is the best of so many looks, such as the peak of a Faraday spectrum; 1 by default";
    // Corrections, in the order in which they are applied.
    InstrumentalQ "instrumental_q" Degree "Instrumental q" "The instrument's own q, which is subtracted first";
    InstrumentalU "instrumental_u" Degree "Instrumental u" "The instrument's own u";
    SigmaInstrumental "sigma_instrumental" Degree "Instrumental error" "Error of the instrument's own q and u";
    Efficiency "efficiency" Pure "Efficiency" "Polarimetric efficiency, such as 0.9, by which q and u are then divided; '0.9 +/- 0.02' gives its error too";
    SigmaEfficiency "sigma_efficiency" Pure "Efficiency error" "Error of the efficiency";
    AngleOffset "angle_offset" Direction "Angle offset" "Degrees that are then added to the angle";
    SigmaAngleOffset "sigma_angle_offset" HalfWidth "Offset error" "Error of the angle's zero point, in degrees";
    ForegroundQ "foreground_q" Degree "Foreground q" "q of the foreground, such as interstellar dust, which is subtracted last";
    ForegroundU "foreground_u" Degree "Foreground u" "u of the foreground";
    ForegroundDegree "foreground_degree" Degree "Foreground degree" "Degree of the foreground, in place of its q and u";
    ForegroundAngle "foreground_angle" Direction "Foreground angle" "Angle of the foreground, in degrees";
    SigmaForeground "sigma_foreground" Degree "Foreground error" "Error of the foreground's q and u";
    Systematic "systematic" Degree "Error floor" "An error floor, added in quadrature to the errors of q and u";
    // Choices.
    Unit "unit" Text "Unit" "percent (default), fraction or flux: of degrees, q, u and their errors, in and out";
    Level "level" Text "Level" "1sigma (default), 2.5sigma, 0.95 or 95%; from 50% to 5sigma";
    Prior "prior" Text "Prior" "polar (default), bounded or jeffreys";
    AngleRange "angle_range" Text "Angle range" "positive (default) for [0°, 180°), signed for (−90°, 90°]";
    Debiased "debiased" Text "Debiased already" "no (default), ebal, mas or george: how the given degree was debiased";
    Estimator "estimator" Text "Estimator" "recommended (default), maximum_likelihood, mean, median, maximum, ebal, mas or posterior_mode";
    DetectionLevel "detection_level" Text "Detection level" "Level of the verdict and of the quoted limit, written like level; 99% by default";
    Mirrored "mirrored" Text "Mirrored" "no (default), or yes to change the sign of u before any other correction: for a mirror in the beam, or a HEALPix map";
    Noise "noise" Text "Errors" "Where the errors of readings come from: given (default if there are errors), photons if they are counts, or scatter about the fitted curve";
}

impl Key {
    pub(crate) fn from_name(name: &str) -> Option<Self> {
        Self::ALL.iter().copied().find(|key| key.name() == name)
    }

    /// Whether it belongs to some form of measurement.
    pub(crate) fn is_measured(self) -> bool {
        self < Self::Repeats
    }

    /// Whether it has a value for each reading.
    pub(crate) fn is_list(self) -> bool {
        (Self::PlateAngle..Self::Repeats).contains(&self)
    }

    /// Whether it says how a measurement of any form was obtained.
    #[cfg(any(feature = "cli", feature = "app"))]
    pub(crate) fn is_sampling(self) -> bool {
        (Self::Repeats..Self::InstrumentalQ).contains(&self)
    }

    /// Whether a table's column sets it by its name alone. Many tables have a `dof` that means
    /// something else, and no input that is added may change what an old table gives.
    #[cfg(any(test, feature = "app", feature = "cli"))]
    pub(crate) fn is_found_by_name(self) -> bool {
        !self.is_sampling()
            && !matches!(
                self,
                Self::SigmaEfficiency | Self::SigmaAngleOffset | Self::Mirrored | Self::Noise
            )
    }

    /// Whether a reference has a value of its own. Corrections and the other choices are shared.
    pub(crate) fn is_own(self) -> bool {
        self < Self::InstrumentalQ || matches!(self, Self::Debiased | Self::Noise)
    }

    pub(crate) fn is_correction(self) -> bool {
        self.is_number() && self >= Self::InstrumentalQ
    }

    /// Whether it is part of a measurement or a correction, rather than a choice.
    pub(crate) fn is_number(self) -> bool {
        self < Self::Unit
    }

    /// Whether it is given in degrees on the sky.
    pub(crate) fn is_angle(self) -> bool {
        self.quantity().is_angular()
    }

    /// The input whose error this is.
    pub(crate) fn error_of(self) -> Option<Self> {
        match self {
            Self::Sigma => Some(Self::Degree),
            Self::SigmaQ => Some(Self::Q),
            Self::SigmaU => Some(Self::U),
            Self::SigmaStokesI => Some(Self::StokesI),
            Self::SigmaStokesQ => Some(Self::StokesQ),
            Self::SigmaStokesU => Some(Self::StokesU),
            Self::SigmaPolarizedIntensity => Some(Self::PolarizedIntensity),
            Self::SigmaReading => Some(Self::Reading),
            Self::SigmaOrdinary => Some(Self::Ordinary),
            Self::SigmaExtraordinary => Some(Self::Extraordinary),
            Self::SigmaEfficiency => Some(Self::Efficiency),
            Self::SigmaAngleOffset => Some(Self::AngleOffset),
            _ => None,
        }
    }

    /// The input that is this one's error.
    pub(crate) fn error(self) -> Option<Self> {
        Self::ALL.iter().copied().find(|key| key.error_of() == Some(self))
    }

    /// Whether it is given in the chosen unit, percent or fraction.
    pub(crate) fn takes_unit(self) -> bool {
        self.quantity() == Quantity::Degree
    }
}
