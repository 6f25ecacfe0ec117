//! What the tables of well-known pipelines leave unsaid.

use super::column::{ColumnMeaning, LimitFlag};
use crate::choices::Debiased;
use crate::table::notation::names::{Meaning, Observable};
use crate::table::notation::units::StatedUnit;
use crate::table::read;

/// Names of columns are in lower case, without blanks and punctuation.
#[derive(Debug)]
pub(crate) struct Pipeline {
    pub(super) name: &'static str,
    /// A table is the pipeline's if it has all the columns of one of these.
    signatures: &'static [&'static [&'static str]],
    facts: &'static [(&'static str, Fact)],
    /// Its polarized intensity is the peak of a Faraday spectrum, and comes first. Its Q and U hold
    /// for one frequency only, and come last.
    pub(super) is_rm_synthesis: bool,
    /// The column that names the method of debiasing, if there was any.
    pub(super) bias_column: Option<&'static str>,
}

#[derive(Debug)]
enum Fact {
    Fraction,
    Percent,
    Is(Observable),
    Debiased(Debiased),
    /// By 90°, to show the magnetic field.
    Turned,
    /// It looks like part of the measurement, and is not.
    Unrelated,
    /// It is used only if the user names it, or if there is no other.
    SecondChoice,
    /// It says “no” where the polarized intensities are only limits.
    MarksDetections,
    /// Why it should not be used as the error of the degree.
    Flawed(&'static str),
}

const PIPELINES: [Pipeline; 5] = [
    // The polarization cube of IXPE. Its values are divided by the modulation factor already.
    Pipeline {
        name: "ixpeobssim",
        signatures: &[
            &["qn", "un", "quncov"],
            &["qn", "mdp99"],
            &["pd", "mdp99"],
            &["pd", "mdp"],
            &["pd", "pderr", "energlo"],
        ],
        facts: &[("qn", Fact::Fraction), ("un", Fact::Fraction), ("pd", Fact::Fraction)],
        is_rm_synthesis: false,
        bias_column: None,
    },
    // A vector catalogue of POLPACK. pol2map debiases only if it is asked to.
    Pipeline {
        name: "POL-2",
        signatures: &[&["p", "dp", "ang", "dang", "pi", "dpi"]],
        facts: &[("p", Fact::Percent)],
        is_rm_synthesis: false,
        bias_column: None,
    },
    Pipeline {
        name: "HAWC+",
        signatures: &[&["debiasedpercentpol", "errpercentpol"]],
        facts: &[
            ("debiasedpercentpol", Fact::Debiased(Debiased::Ebal)),
            ("rotatedtheta", Fact::Turned),
        ],
        is_rm_synthesis: false,
        bias_column: None,
    },
    Pipeline {
        name: "RMTable",
        signatures: &[&["polbias", "polint"], &["polbias", "fracpol"]],
        facts: &[
            ("fracpol", Fact::Fraction),
            ("fracpolerr", Fact::Flawed("can include the error of I, which hides detections")),
            ("polbias", Fact::Unrelated),
            ("derotpolangle", Fact::Unrelated),
        ],
        is_rm_synthesis: true,
        bias_column: Some("polbias"),
    },
    // ASKAP's source finder. Its medians and noise of Q and U are those of single channels.
    Pipeline {
        name: "Selavy",
        signatures: &[
            &["polpeak", "polfrac"],
            &["polpeak", "polangref"],
            &["polpeak", "fluximedian"],
            &["polfrac", "polangref"],
            &["polfrac", "flagisdetection"],
        ],
        facts: &[
            ("polfrac", Fact::Fraction),
            (
                "polfracerr",
                Fact::Flawed(
                    "may be a noise that was never divided by I, which makes the significance wrong",
                ),
            ),
            ("polangref", Fact::Is(Observable::Angle)),
            ("fluximedian", Fact::Is(Observable::I)),
            ("polpeak", Fact::Is(Observable::PolarizedIntensity)),
            ("polpeakfit", Fact::Is(Observable::PolarizedIntensity)),
            ("polpeakdebias", Fact::Is(Observable::PolarizedIntensity)),
            ("polpeakdebias", Fact::Debiased(Debiased::George)),
            ("polpeakfitdebias", Fact::Is(Observable::PolarizedIntensity)),
            ("polpeakfitdebias", Fact::Debiased(Debiased::George)),
            ("polpeakfit", Fact::SecondChoice),
            ("polpeakfitdebias", Fact::SecondChoice),
            ("polpeakfitsnr", Fact::Unrelated),
            ("flagisdetection", Fact::MarksDetections),
            ("polangzero", Fact::Unrelated),
            ("fluxqmedian", Fact::Unrelated),
            ("fluxumedian", Fact::Unrelated),
            ("rmsi", Fact::Unrelated),
        ],
        is_rm_synthesis: true,
        bias_column: None,
    },
];

impl Pipeline {
    pub(super) fn of(columns: &[read::Column]) -> Option<&'static Self> {
        let names: Vec<String> = columns.iter().map(|column| letters(&column.name)).collect();
        let has_all =
            |wanted: &&[&str]| wanted.iter().all(|&name| names.iter().any(|own| own == name));
        PIPELINES.iter().find(|pipeline| pipeline.signatures.iter().any(has_all))
    }

    fn facts_of(&self, column: &ColumnMeaning) -> impl Iterator<Item = &Fact> + use<'_> {
        let name = letters(&column.name);
        self.facts.iter().filter(move |(own, _)| *own == name).map(|(_, fact)| fact)
    }

    /// What is wrong with a column of errors. It continues a sentence that starts with its name.
    pub(super) fn flaw(&self, column: &ColumnMeaning) -> Option<&'static str> {
        self.facts_of(column)
            .find_map(|fact| if let Fact::Flawed(flaw) = fact { Some(*flaw) } else { None })
    }

    pub(super) fn describe(&self, columns: &mut [ColumnMeaning]) {
        columns.iter_mut().for_each(|column| self.describe_one(column));
        let marks = |column: &ColumnMeaning| {
            self.facts_of(column).any(|it| matches!(it, Fact::MarksDetections))
        };
        let Some(index) = columns.iter().position(marks) else { return };
        let is_length = |it: &&mut ColumnMeaning| {
            it.is(Observable::PolarizedIntensity) || it.is(Observable::Degree)
        };
        for column in columns.iter_mut().filter(is_length) {
            column.limit_flags.push(LimitFlag { index, answer: Some(false) });
        }
    }

    fn describe_one(&self, column: &mut ColumnMeaning) {
        for fact in self.facts_of(column) {
            match *fact {
                Fact::Fraction => column.likely_unit = Some(StatedUnit::FRACTION),
                Fact::Percent => column.likely_unit = Some(StatedUnit::PERCENT),
                Fact::Is(quantity) => {
                    (column.meaning, column.is_guess, column.is_vague) =
                        (Some(Meaning::of(quantity)), false, false)
                }
                Fact::Debiased(method) => column.method = Some(method),
                Fact::SecondChoice => column.is_vague = true,
                Fact::Turned | Fact::MarksDetections | Fact::Flawed(_) => {}
                Fact::Unrelated => (column.meaning, column.is_no_measurement) = (None, true),
            }
            if let (Fact::Debiased(_) | Fact::Turned, Some(meaning)) = (fact, &mut column.meaning) {
                meaning.is_derived = true;
            }
        }
    }
}

pub(super) fn letters(name: &str) -> String {
    name.chars()
        .filter(char::is_ascii_alphanumeric)
        .map(|letter| letter.to_ascii_lowercase())
        .collect()
}
