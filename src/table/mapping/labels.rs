//! The columns that tell rows apart, and the one along which they lie.

use super::cells;
use super::plan::Plan;
use super::sample::Sample;
#[cfg(any(test, feature = "app"))]
use crate::table::notation::affixes;

/// In the name of a column, these point to a light curve or a spectrum.
const ABSCISSAS: [&str; 10] =
    ["jd", "julian", "time", "epoch", "phase", "wave", "lambda", "freq", "date", "night"];
/// These make a time the length of an exposure, and a frequency a fact about the instrument.
const NO_ABSCISSAS: [&str; 6] = ["exp", "int_", "reffreq", "minfreq", "maxfreq", "lambda_ref"];
const NAMES: [&str; 6] = ["name", "id", "source", "star", "obj", "target"];
/// Words in the name of a column of sources, the clearest first.
#[cfg(any(test, feature = "app"))]
const SOURCES: [&str; 3] = [
    "source src star obj object objname target targname blazar",
    "name designation",
    "id identifier",
];
/// These make it the name of something else: `file_name`, `object_type`.
#[cfg(any(test, feature = "app"))]
const NO_SOURCES: &str = "file filename filter band inst instrument telescope observer obs type class frame run night ra dec mag flux counts";
/// A name that stands behind this many columns of numbers is moved to the front.
const MAX_LEADING_NUMBERS: usize = 4;

impl Plan {
    /// The columns that tell rows apart, such as names and dates: those with no part in polarimetry.
    pub(crate) fn labels(&self, sample: &Sample) -> Vec<usize> {
        let is_label = |&index: &usize| {
            let column = &sample.columns[index];
            let is_used =
                self.sources.iter().any(|source| source.index == index && source.key.is_number());
            let is_polarimetric = column.is_polarimetric() && column.has_numbers;
            !is_polarimetric
                && !is_used
                && !column.is_result
                && !sample.cells(index).all(cells::is_missing)
        };
        let mut labels: Vec<usize> = (0..sample.columns.len()).filter(is_label).collect();
        let is_text = |&index: &usize| !sample.columns[index].has_numbers;
        let is_name = |index: &usize| is_text(index) && has_word(sample, *index, &NAMES);
        if !labels.iter().take(MAX_LEADING_NUMBERS).any(is_text)
            && let Some(position) = labels.iter().position(is_name)
        {
            labels[..=position].rotate_right(1);
        }
        labels
    }

    /// The columns that may name the source of each row, the likeliest first.
    #[cfg(any(test, feature = "app"))]
    pub(crate) fn source_names(&self, sample: &Sample) -> Vec<usize> {
        let mut labels = self.labels(sample);
        labels.retain(|&at| {
            !affixes::has_word(&sample.columns[at].name, NO_SOURCES)
                && sample.numbers(at).all(|it| it.fract() == 0.0)
        });
        let named = |words| {
            labels.iter().filter(move |&&at| affixes::has_word(&sample.columns[at].name, words))
        };
        SOURCES.into_iter().flat_map(named).copied().collect()
    }

    /// The time or the wavelength along which the rows most likely lie. Where columns have no
    /// names, it is one whose numbers rise.
    pub(crate) fn abscissa(&self, sample: &Sample) -> Option<usize> {
        let mut labels = self.labels(sample);
        labels.retain(|&column| !has_word(sample, column, &NO_ABSCISSAS));
        let named = |&word: &&str| labels.iter().find(|&&column| has_word(sample, column, &[word]));
        let rises = |&&column: &&usize| {
            !sample.heading.has_names
                && sample.columns[column].has_numbers
                && sample.numbers(column).is_sorted()
        };
        ABSCISSAS.iter().find_map(named).or_else(|| labels.iter().find(rises)).copied()
    }
}

fn has_word(sample: &Sample, column: usize, words: &[&str]) -> bool {
    let name = sample.columns[column].name.to_lowercase();
    words.iter().any(|word| name.contains(word))
}
