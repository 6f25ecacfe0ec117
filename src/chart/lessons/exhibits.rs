//! Which file draws which exhibit.

use super::{
    Curves, Scene, angle, angle_set, average, bayes, belt, class, estimators, light, many_sources,
    noise, one_source, own_result, prior, puzzle, summary, two_strips,
};
use crate::math::Solved;
use crate::page::key::PageKey;
use crate::page::lessons::exhibit::OfAngle;
use crate::page::lessons::{Exhibit, Path, Settings};
use crate::page::link::PageTexts;

/// `curves` are those of the settings' level.
pub(crate) fn scene(settings: &Settings, curves: &Curves) -> Solved<Scene> {
    let mut scene = match settings.exhibit {
        Exhibit::Puzzle => puzzle::scene(settings, false, curves)?,
        Exhibit::Solution => puzzle::scene(settings, true, curves)?,
        Exhibit::Light(shown) => light::scene(settings, shown),
        Exhibit::Noise(shown) => noise::scene(settings, shown),
        Exhibit::OneSource(shown) => one_source::scene(settings, shown, curves)?,
        Exhibit::Belt(shown) => belt::scene(settings, shown, curves)?,
        Exhibit::ManySources(shown) => many_sources::scene(settings, shown, curves)?,
        Exhibit::Bayes(shown) => bayes::scene(settings, shown, curves)?,
        Exhibit::TwoStrips(shown) => two_strips::scene(settings, shown, curves)?,
        Exhibit::Prior(shown) => prior::scene(settings, shown)?,
        Exhibit::Summary(shown) => summary::scene(settings, shown, curves)?,
        Exhibit::Estimators(shown) => estimators::scene(settings, shown)?,
        Exhibit::Angle(OfAngle::KnownTruth) => angle::known_truth(settings, curves)?,
        Exhibit::Angle(OfAngle::Rules(rules)) => angle::scene(settings, rules, curves)?,
        Exhibit::Angle(OfAngle::Set) => angle_set::scene(settings),
        Exhibit::Angle(OfAngle::SetLadder) => angle_set::coverage(settings),
        Exhibit::Average => average::scene(settings),
        Exhibit::OwnResult => own_result::scene(settings)?,
        Exhibit::SelfTest => Scene::default(),
        Exhibit::Class(shown) => class::for_teacher(settings, shown, curves)?,
        Exhibit::Seat(shown) => class::for_seat(settings, shown, curves)?,
    };
    // The short course counts draws only where the student makes them.
    let has_draws = settings.controls(&PageTexts::new(), false).contains(&PageKey::Draws);
    if settings.place.path() == Path::Course && !has_draws {
        let cells = scene.score.rows.iter_mut().flat_map(|row| &mut row.cells);
        cells.for_each(|cell| cell.simulated = None);
    }
    Ok(scene)
}
