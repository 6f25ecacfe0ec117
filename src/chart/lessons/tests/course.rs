//! The course as the tests reach it: by link.

use crate::chart::lessons::{Cell, Curves, Scene, scene};
use crate::page::lessons::{Path, Place, Settings};
use crate::page::link;

pub(super) fn settings_at(fragment: &str) -> Settings {
    let link = link::read(fragment);
    let (settings, faults) = Settings::read(&link.page);
    assert_eq!((link.damage, faults), (vec![], vec![]), "{fragment}");
    settings
}

pub(super) fn scene_at(fragment: &str) -> Scene {
    let settings = settings_at(fragment);
    scene(&settings, &Curves::new(settings.level).unwrap()).expect(fragment)
}

pub(super) fn cells(scene: &Scene) -> impl Iterator<Item = &Cell> {
    scene.score.rows.iter().flat_map(|row| &row.cells)
}

/// The exact values of a scene's score, as one would type them.
pub(super) fn exact_values(scene: &Scene) -> Vec<String> {
    cells(scene).map(|cell| cell.exact.replace('\u{a0}', " ")).collect()
}

/// In their order, each with its link.
pub(super) fn every_step() -> impl Iterator<Item = (Place, String)> {
    Place::all().map(|place| {
        let [(_, lesson), (_, step)] = place.keys();
        let seat = if place.path() == Path::Seat { "&seed=11&seat=7" } else { "" };
        (place, format!("lesson={lesson}&step={step}{seat}"))
    })
}

pub(super) fn read(path: &str) -> String {
    std::fs::read_to_string(format!("{}/{path}", env!("CARGO_MANIFEST_DIR"))).unwrap()
}

/// The Markdown of a step, on one line.
pub(super) fn prose(place: Place) -> String {
    let lesson = format!("\n{}", read(&format!("content/lessons/{}.md", place.script().file)));
    let sections: Vec<_> =
        lesson.split("\n## ").skip(1).flat_map(|it| it.split_once('\n')).collect();
    assert_eq!(sections.len(), place.script().steps.len(), "{}", place.script().title);
    let section = sections.iter().find(|(name, _)| *name == place.step().name);
    section.unwrap_or_else(|| panic!("no prose for {:?}", place.keys())).1.replace('\n', " ")
}

pub(super) fn bold(markdown: &str) -> impl Iterator<Item = &str> {
    markdown.split("**").skip(1).step_by(2)
}
