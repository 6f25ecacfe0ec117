//! Which rows go together, and the columns that say so in the output.

use super::bins::Bins;
use crate::Estimator;
use crate::engine::Method;
use crate::key::Key;
use crate::report::Approach;
use crate::table::mapping::{Plan, Sample};
use crate::table::message::Message;
use crate::table::write::{Datatype, Frame, OwnColumn};
use crate::text::number;

/// The default takes all rows as one measurement.
#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) struct Recipe {
    /// Rows with the same text in these columns form a series.
    pub(crate) by: Vec<usize>,
    pub(crate) split: Split,
    pub(crate) method: Method,
    /// Rows that are named as the mean of others are combined like any other.
    pub(crate) keeps_means: bool,
}

/// How each series is cut into groups.
#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) enum Split {
    #[default]
    Whole,
    Bins(Bins),
    Runs(Runs),
}

/// Neighbouring rows, until the error of their mean is small enough.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Runs {
    pub(super) target: f64,
    /// The column whose first and last cell tell where a run lies.
    pub(crate) along: Option<usize>,
}

impl Runs {
    /// `target` is as typed, in the unit of the results.
    pub(crate) fn new(sample: &Sample, plan: &Plan, target: &str) -> Result<Self, Message> {
        let target = number::parse_input(Key::Sigma, target, plan.choices.unit)
            .and_then(|target| crate::measurement::check(Key::Sigma, target))
            .map_err(|error| Message::new(format!("The target error {}.", error.cause())))?;
        Ok(Self { target, along: plan.abscissa(sample) })
    }
}

impl Recipe {
    /// For writing the groups. Their own columns are their keys, then their range.
    pub(crate) fn frame(&self, sample: &Sample, plan: &Plan, approach: Approach) -> Frame {
        let mut frame = Frame::new(sample, plan);
        let like = |index: usize, suffix: &str| {
            let column = frame.columns[index].clone();
            let name =
                if column.name.is_empty() { format!("col{}", index + 1) } else { column.name };
            OwnColumn { name: name + suffix, is_result: false, ..column }
        };
        let mut columns: Vec<_> = self.by.iter().map(|&index| like(index, "")).collect();
        match &self.split {
            Split::Whole => {}
            Split::Bins(bins) => {
                let datatype = if bins.is_dates { Datatype::Text } else { Datatype::Float };
                let edge = |suffix| OwnColumn { datatype, ..like(bins.column, suffix) };
                columns.extend(["_lower", "_upper"].map(edge));
            }
            Split::Runs(Runs { along, .. }) => {
                columns.extend(
                    along.iter().flat_map(|&at| ["_first", "_last"].map(|it| like(at, it))),
                );
                columns.extend(["line_first", "line_last"].map(|name| OwnColumn {
                    name: name.into(),
                    datatype: Datatype::Integer,
                    ..OwnColumn::default()
                }));
            }
        }
        let is_free = self.method.has_free_angles || !frame.has_angle;
        if is_free {
            frame.choices.estimator = Some(Estimator::PosteriorMode);
        }
        Frame {
            labels: (0..columns.len()).collect(),
            columns,
            has_angle: !is_free,
            approach: if is_free { Approach::Credible } else { approach },
            is_combined: true,
            average: self.method.average,
            ..frame
        }
    }
}
