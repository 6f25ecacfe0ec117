//! Tries each remedy that a plan's notices offer, so that following one cannot break the run.

use super::options::Options;
use super::plan::Plan;
use super::sample::Sample;
use crate::table::message::Remedy;

/// Takes away the remedies after which `plan_for` makes no plan, or one that measures no row.
pub(super) fn keep_sound(
    plan: &mut Plan,
    sample: &Sample,
    options: &Options,
    plan_for: &dyn Fn(&Options) -> Option<Plan>,
) {
    let measures = |plan: &Plan| sample.rows.iter().any(|row| plan.measure(row).is_ok());
    let is_working = measures(plan);
    for notice in &mut plan.notices {
        let Some(followed) = followed(sample, options, &notice.remedies) else { continue };
        if !plan_for(&followed)
            .is_some_and(|plan| !is_working || !sample.is_whole || measures(&plan))
        {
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
