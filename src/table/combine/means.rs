//! Rows that hold the authors' own mean of other rows. Averaged with those, they would count twice.

use std::collections::BTreeSet;

use crate::Measurement;
use crate::report::rounding::counted;
use crate::table::mapping::Sample;
use crate::table::message::{Message, Remedy};
use crate::table::read::{Cell, Place, Row};
use crate::text::number::quoted;

/// Each of these calls a row a mean. All lists are in lower case.
const MEANS: [&str; 14] = [
    "mean", "means", "average", "averaged", "avg", "ave", "aver", "median", "combined", "coadd",
    "stack", "stacked", "total", "sum",
];
/// These say how a mean was made, also in one word with it: `wmean`, `WeightedAverage`.
const KINDS: [&str; 12] = [
    "weighted",
    "unweighted",
    "weight",
    "wtd",
    "wgt",
    "wt",
    "w",
    "arithmetic",
    "vector",
    "overall",
    "grand",
    "nightly",
];
/// These add nothing to the name of a mean: `mean of all 5 frames`.
const FILLERS: [&str; 20] = [
    "of",
    "the",
    "all",
    "n",
    "value",
    "values",
    "rows",
    "frames",
    "sets",
    "night",
    "nights",
    "above",
    "error",
    "variance",
    "inverse",
    "final",
    "result",
    "data",
    "observations",
    "exposures",
];
/// Further rows are only counted.
const MAX_NAMED: usize = 5;

fn words(text: &str) -> impl Iterator<Item = String> {
    text.split(|c: char| !c.is_alphanumeric())
        .filter(|word| !word.is_empty())
        .map(str::to_lowercase)
}

fn is_mean(word: &str) -> bool {
    let word = word.trim_end_matches(|c: char| c.is_ascii_digit());
    let rests = KINDS.iter().filter_map(|kind| word.strip_prefix(kind));
    rests.chain([word]).any(|rest| MEANS.contains(&rest))
}

/// What else the text says, if one of its words calls the row a mean: `hd9` for `HD 9 (mean)`.
fn beside_mean(text: &str) -> Option<String> {
    words(text).find(|word| is_mean(word))?;
    let is_name = |word: &String| {
        !is_mean(word) && !KINDS.contains(&word.as_str()) && !FILLERS.contains(&word.as_str())
    };
    let rest: String = words(text).filter(is_name).collect();
    // `mean 3` and `sum of 3` are means, but `Sum 12` and `AVE-3` may be names.
    let says =
        |starts: &[&str]| words(text).any(|word| starts.iter().any(|it| word.starts_with(it)));
    let is_plain = says(&["weighted"])
        || !rest.contains(char::is_alphabetic) && says(&["mean", "average", "avg", "median", "of"]);
    Some(if is_plain { String::new() } else { rest })
}

fn texts(row: &Row) -> impl Iterator<Item = (usize, &str)> {
    let cells = row.cells.iter().enumerate();
    cells.filter_map(
        |(index, cell)| {
            if let Cell::Text(text) = cell { Some((index, text.as_str())) } else { None }
        },
    )
}

/// Finds the rows that are named as means, and keeps count of those that are left out.
pub(super) struct OwnMeans {
    /// The letters and digits of the texts in the first rows. `HD 9 mean` is a mean if `HD 9` is there.
    names: BTreeSet<String>,
    /// Columns in which most rows are called means, such as `method`. They tell nothing.
    ignored: Vec<bool>,
    named: Vec<String>,
    left_out: u64,
    /// The first row that is not named as a mean, but has the numbers of one.
    suspect: Option<Place>,
}

impl OwnMeans {
    pub(super) fn new(sample: &Sample) -> Self {
        let names =
            sample.rows.iter().flat_map(texts).map(|(_, text)| words(text).collect()).collect();
        let mut means =
            Self { names, ignored: Vec::new(), named: Vec::new(), left_out: 0, suspect: None };
        let is_usual = |index| {
            2 * sample.cells(index).filter(|cell| means.is_name(&cell.text())).count()
                > sample.rows.len()
        };
        means.ignored = (0..sample.columns.len()).map(is_usual).collect();
        means
    }

    fn is_name(&self, text: &str) -> bool {
        beside_mean(text).is_some_and(|rest| rest.is_empty() || self.names.contains(&rest))
    }

    /// The cell that calls the row a mean. `Mean Motion Star` is only a name.
    pub(super) fn name<'a>(&self, row: &'a Row) -> Option<&'a str> {
        texts(row)
            .find(|&(index, text)| !self.ignored[index] && self.is_name(text))
            .map(|(_, text)| text)
    }

    pub(super) fn leave_out(&mut self, place: Place, name: &str) {
        self.left_out += 1;
        if self.named.len() < MAX_NAMED {
            self.named.push(format!("{place} ({})", quoted(name)));
        }
    }

    pub(super) fn suspect(&mut self, place: Place) {
        self.suspect.get_or_insert(place);
    }

    pub(super) fn warnings(&self) -> impl Iterator<Item = Message> {
        let more = self.left_out - self.named.len() as u64;
        let more = if more > 0 { format!(" and {} more", counted(more)) } else { String::new() };
        let left_out = (self.left_out > 0).then(|| {
            let text = format!(
                "Left out as the table's own mean, which would count the other rows twice: {}{more}.",
                self.named.join(", ")
            );
            Message::settled_by(text, Remedy::KeepMeans)
        });
        let suspect = self.suspect.map(|place| {
            Message::new(format!(
                "The value and the error in {place} are those of the mean of the rows before it. If it is their mean, leave it out, or they count twice."
            ))
        });
        left_out.into_iter().chain(suspect)
    }
}

/// The weighted mean of a group's rows so far, by which a mean without a name is known.
#[derive(Default)]
pub(super) struct RunningMean {
    count: u64,
    weight: f64,
    sums: [f64; 2],
}

impl RunningMean {
    /// Tells whether the measurement is the mean of those before it, to within the rounding of a table.
    pub(super) fn add(&mut self, measurement: &Measurement) -> bool {
        let (qu, weight) = (measurement.qu(), measurement.errors.rms().powi(-2));
        let [dq, du] = [0, 1].map(|axis| qu[axis] - self.sums[axis] / self.weight);
        let is_mean = self.count > 1
            && (0.8..1.25).contains(&(weight / self.weight))
            && dq.hypot(du) * self.weight.sqrt() < 0.2;
        (self.count, self.weight) = (self.count + 1, self.weight + weight);
        self.sums = [0, 1].map(|axis| self.sums[axis] + weight * qu[axis]);
        is_mean
    }
}
