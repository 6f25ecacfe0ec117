//! Which column is which input, and in which unit. It knows nothing of formats or of flags.
//!
//! A [`Sample`] gives each column a meaning. The planner chooses a form of measurement and its
//! columns, and either asks what it cannot know or makes a [`Plan`], which reads each row.
//!
//! Two words are used throughout. A *set* is the columns of one measurement, where a row holds
//! several: `P_V`, `sP_V` and `PA_V` are the set `v`, and plain names are the set with no name.
//! A form's *leader* is its first input, such as the degree. The other columns must go with it.

mod angles;
mod assumptions;
mod candidates;
mod cells;
mod choice;
mod chooser;
mod column;
mod cross_check;
mod debiasing;
mod description;
pub(crate) mod forms;
mod incomplete;
mod labels;
mod limits;
mod lookalikes;
mod meanings;
mod metadata;
mod options;
mod pipelines;
mod plan;
mod planner;
#[cfg(any(test, feature = "app"))]
pub(crate) mod proposal;
mod read_back;
mod readings;
pub(super) mod record;
mod sample;
mod scales;
mod suggestions;
mod used_column;

use super::message::{Message, Remedy};
pub(super) use choice::holds_measurement;
pub(super) use cross_check::Disagreement;
pub(crate) use options::{Options, RowsHold};
pub(crate) use plan::{Parsed, Plan};
pub(crate) use sample::Sample;

impl Plan {
    /// The error asks every question that the table and the options leave open.
    pub(crate) fn new(sample: &Sample, options: &Options) -> Result<Self, Message> {
        if let Some(error) = options.settings.iter().find_map(|(key, _)| options.fault(key)) {
            return Err(Message::new(format!("{error}.")));
        }
        let of_measurements =
            || read_back::plan(sample, options).unwrap_or_else(|| planner::plan(sample, options));
        match options.rows {
            RowsHold::Measurements if readings::are_chosen(options) => Err(Message::settled_by(
                "Readings must be reduced first.",
                Remedy::Subcommand("reduce", ""),
            )),
            RowsHold::Measurements => of_measurements(),
            RowsHold::Either if !readings::are_chosen(options) => {
                of_measurements().or_else(|refusal| {
                    let is_open = options.form.is_none()
                        && options.columns.is_empty()
                        && !holds_measurement(sample, options);
                    is_open.then(|| readings::plan(sample, options).ok()).flatten().ok_or(refusal)
                })
            }
            RowsHold::Either | RowsHold::Readings => readings::plan(sample, options),
        }
    }
}
