//! Checks the lessons' words against their pictures.

use super::course::{bold, every_step, exact_values, prose, read, scene_at, settings_at};
use crate::page::lessons::control::Control;
use crate::page::lessons::{Path, Place};
use crate::page::link::PageTexts;

#[test]
fn every_bold_number_is_in_the_score_of_its_step() {
    let mut wrong = Vec::new();
    for (place, link) in every_step() {
        let (prose, values) = (prose(place), exact_values(&scene_at(&link)));
        let missing = bold(&prose).filter(|bold| !values.iter().any(|value| value == bold));
        wrong.extend(missing.map(|bold| format!("{link}: {bold} is not in {values:?}")));
    }
    assert_eq!(wrong, [""; 0]);
    assert!(every_step().map(|(place, _)| bold(&prose(place)).count()).sum::<usize>() > 50);
}

#[test]
fn every_word_that_names_a_mark_has_that_mark_in_its_picture() {
    let mut checked = 0;
    for (place, link) in every_step() {
        let scene = scene_at(&link);
        for target in prose(place).split("](#").skip(1) {
            let name = target.split(')').next().unwrap();
            if name.contains('=') {
                continue;
            }
            let mut parts = scene.panels.iter().flat_map(|panel| &panel.plot.parts);
            assert!(parts.any(|part| part.is(name)), "{link}: {name}");
            checked += 1;
        }
    }
    assert!(checked > 100, "{checked}");
}

/// All that a student can read at a step, in lower case but for the symbol P.
fn words(place: Place, link: &str) -> String {
    let (settings, scene) = (settings_at(link), scene_at(link));
    let prose = prose(place);
    let mut texts: Vec<String> = prose.split("](#").enumerate().map(without_target).collect();
    texts.push(place.heading().into());
    texts.extend(place.asks().iter().flat_map(|asked| &asked.choices).map(|it| it.text.into()));
    let keys = settings.controls(&PageTexts::new(), false).into_iter();
    for (control, label) in keys.filter_map(|key| Control::of(key, settings.exhibit)) {
        texts.push(label.into());
        match control {
            Control::Slider { symbol, unit } => texts.extend([symbol.into(), unit.into()]),
            Control::Choice(options) => texts.extend(options.iter().map(|it| it.1.into())),
        }
    }
    for panel in &scene.panels {
        let plot = &panel.plot;
        texts.extend([panel.title.into(), plot.x.label.clone(), plot.y.label.clone()]);
        texts.extend(plot.labels.iter().map(|label| label.text.clone()));
        texts.extend(plot.legend().into_iter().map(|entry| entry.name));
    }
    texts.extend(scene.score.columns.iter().cloned());
    texts.extend(scene.score.rows.iter().map(|row| row.name.clone()));
    let text = texts.join(" | ");
    let words = text.split(|letter: char| !letter.is_alphanumeric() && letter != '-');
    let words = words.filter(|word| !word.is_empty() && *word != "P");
    format!(" {} ", words.collect::<Vec<_>>().join(" ").to_lowercase())
}

/// Each piece of the prose but the first starts with the target of a mark.
fn without_target((index, piece): (usize, &str)) -> String {
    piece.split_once(')').filter(|_| index > 0).map_or(piece, |(_, rest)| rest).into()
}

/// A step explains a term by setting it in italics. Each of the two paths can be read alone.
#[test]
fn no_term_comes_before_the_step_that_explains_it() {
    let (glossary, mut early) = (read("content/lessons/terms.md"), Vec::new());
    let of_lessons = glossary.split("## Only in the calculator").next().unwrap();
    for path in [Path::Course, Path::Deeper] {
        let steps = every_step().filter(|(place, _)| place.path() == path);
        let steps: Vec<_> = steps.map(|(at, link)| (words(at, &link), prose(at), link)).collect();
        for entry in of_lessons.lines().filter_map(|line| line.strip_prefix("- ")) {
            let names = entry.split_once(": ").unwrap().0.to_lowercase();
            let forms = || names.split(", ").flat_map(|name| [name.to_owned(), format!("{name}s")]);
            let is_used = |words: &str| forms().any(|form| words.contains(&format!(" {form} ")));
            let Some((_, prose, link)) = steps.iter().find(|(words, ..)| is_used(words)) else {
                assert_eq!(path, Path::Course, "no lesson uses {names}");
                continue;
            };
            if !forms().any(|form| prose.to_lowercase().contains(&format!("*{form}*"))) {
                early.push(format!("{names} in {link}"));
            }
        }
        for (words, _, link) in &steps {
            for jargon in [" recipe", " school", " sky ", " seed "] {
                assert!(!words.contains(jargon), "{link}:{jargon}");
            }
        }
    }
    assert_eq!(early, [""; 0]);
}

#[test]
fn the_credible_arc_covers_a_faint_source_as_seldom_as_the_lesson_says() {
    use crate::inference::credible::AnglePosterior;
    use crate::simulation::experiment::{Tally, repeat};

    assert!(prose(Place::named("7", "6").unwrap()).contains("*p₀* = 0.5 it hits 52 %"));
    let holds = repeat(7, 0.5, 200_000).map(|draw| {
        let arc = AnglePosterior::paper(draw.observed()).arc(crate::Level::default());
        arc.unwrap().contains(draw.angle())
    });
    // The rounding, and four standard errors.
    let share = Tally::of(holds).share().unwrap();
    assert!((share - 0.52).abs() < 0.005 + 0.0045, "{share}");
}
