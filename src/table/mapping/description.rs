//! What the words that describe a column say of it.

use crate::table::notation::names::Observable;

const DEBIASED: [&str; 5] = ["debias", "de-bias", "unbiased", "bias-corrected", "bias corrected"];
const NOT_DEBIASED: [&str; 6] = ["not de", "non-de", "nonde", "before de", "not corr", "not bias"];
const TURNED: [&str; 5] = ["rotated by 90", "rotated 90", "magnetic field", "b-field", "b field"];

const POLARIMETRIC: [&str; 6] = ["pol", "stokes", "electric", "e-vector", "e vector", "evpa"];
const OTHER_DEGREES: [&str; 4] = ["probabilit", "period", "pressure", "parallax"];
const OTHER_STOKES: [&str; 4] = ["magnitude", "axis ratio", "axial ratio", "mass ratio"];
/// At the start of a description, these name the column, whatever it says later about polarization.
const SKY_ANGLES: [&str; 5] = ["phase angle", "solar phase", "parallactic", "hour angle", "sun-"];
const FOREGROUND: [&str; 4] = ["interstellar", "foreground", "isp", "ism"];
/// After one of these, a description only tells how the column was made.
const SUBJECT_ENDS: [&str; 12] = [
    "correct",
    "after",
    "before",
    "subtract",
    "remov",
    "without",
    "minus",
    "includ",
    "not ",
    "free",
    "plus",
    "intrinsic",
];
const OTHER_ANGLES: [&str; 12] = [
    "phase angle",
    "parallactic angle",
    "jet position",
    "jet angle",
    "beam position",
    "angle of the jet",
    "angle of the beam",
    "angle of the slit",
    "angle of the galaxy",
    "angle of the companion",
    "angle of the major",
    "angle of major",
];

/// In lower case.
pub(super) struct Description(pub(super) String);

impl Description {
    pub(super) fn new(text: &str) -> Self {
        Self(text.to_lowercase())
    }

    pub(super) fn says(&self, phrases: &[&str]) -> bool {
        phrases.iter().any(|phrase| self.0.contains(phrase))
    }

    pub(super) fn is_polarimetric(&self) -> bool {
        self.says(&POLARIMETRIC)
    }

    /// Whether the column plainly holds something other than its name says.
    pub(super) fn belies(&self, named: Observable) -> bool {
        match named {
            Observable::Degree if self.says(&["circular pol"]) => !self.says(&["linear"]),
            Observable::Degree | Observable::Angle if self.starts_with(&SKY_ANGLES) => true,
            _ if self.is_polarimetric() => false,
            // Later words tell how it was measured: “mean over the observing period”.
            Observable::Degree => {
                let mut subject = self.0.split_whitespace().take(4);
                subject.any(|word| OTHER_DEGREES.iter().any(|other| word.starts_with(other)))
            }
            Observable::Angle => self.says(&OTHER_ANGLES),
            Observable::I | Observable::Q | Observable::U => self.says(&OTHER_STOKES),
            _ => false,
        }
    }

    /// After the CDS's range of values, and its mark for empty cells.
    fn starts_with(&self, phrases: &[&str]) -> bool {
        let text = self.0.rsplit(']').next().unwrap_or_default().trim_start_matches(['?', ' ']);
        phrases.iter().any(|phrase| text.trim_start_matches("the ").starts_with(phrase))
    }

    /// “Interstellar polarization” is the foreground's. “Corrected for interstellar polarization” is not.
    pub(super) fn is_foreground(&self) -> bool {
        let mut words = self.0.split(|c: char| !c.is_alphabetic());
        words.any(|word| FOREGROUND.contains(&word)) && !self.says(&SUBJECT_ENDS)
    }

    pub(super) fn is_debiased(&self) -> bool {
        // “Corrected for the Ricean bias”
        let is_corrected = self.0.split_once("corrected for").is_some_and(|(before, after)| {
            let words = after.split(|c: char| !c.is_alphabetic()).filter(|it| !it.is_empty());
            words.take(3).any(|word| word == "bias")
                && !before.ends_with("un")
                && !before.contains("not ")
        });
        is_corrected || self.says(&DEBIASED) && !self.says(&NOT_DEBIASED)
    }

    pub(super) fn is_turned(&self) -> bool {
        self.says(&TURNED)
    }
}
