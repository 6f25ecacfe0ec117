//! Tries each remedy that a plan's notices offer, so that following one cannot break the run.

use super::options::Options;
use super::plan::Plan;
use super::sample::Sample;
use crate::table::message::Remedy;

/// Takes away the remedies after which `plan_for` makes no plan, or one that measures no row, or one
/// with a new warning: that the other column is debiased, for example.
pub(super) fn keep_sound(
    plan: &mut Plan,
    sample: &Sample,
    options: &Options,
    plan_for: &dyn Fn(&Options) -> Option<Plan>,
) {
    let measures =
        |plan: &Plan| !sample.is_whole || sample.rows.iter().any(|row| plan.measure(row).is_some());
    let warnings = |plan: &Plan| plan.notices.iter().filter(|notice| notice.is_warning).count();
    let (is_working, most_warnings) = (measures(plan), warnings(plan));
    let is_sound =
        |other: Plan| (!is_working || measures(&other)) && warnings(&other) <= most_warnings;
    for notice in &mut plan.notices {
        let followed = followed(sample, options, &notice.remedies);
        if followed.is_some_and(|followed| !plan_for(&followed).is_some_and(is_sound)) {
            notice.remedies.clear();
        }
    }
}

/// The options after the remedies. None if there are none, or if one needs the user's knowledge.
fn followed(sample: &Sample, options: &Options, remedies: &[Remedy]) -> Option<Options> {
    let mut options = remedies.first().map(|_| options.clone())?;
    for remedy in remedies {
        match remedy {
            Remedy::Column(key, name) => {
                let index = if name == "none" { None } else { Some(sample.find(name).ok()?) };
                options.columns.insert(*key, index);
            }
            Remedy::Setting(key, value) => options.settings.set(*key, *value),
            _ => return None,
        }
    }
    Some(options)
}
