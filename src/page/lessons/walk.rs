//! What a link gains and loses on the way from one step to another.

use super::exhibit::Exhibit;
use super::place::Place;
use super::self_test::QUESTIONS;
use super::settings::Settings;
use crate::page::key::PageKey;
use crate::page::link::PageTexts;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Way {
    Back,
    Next,
}

/// Opens a step with its presets.
pub(crate) fn open(texts: &mut PageTexts, place: Place) {
    texts.retain(|key, _| !Settings::OF_A_STEP.contains(key) && *key != PageKey::Question);
    texts.extend(place.keys().map(|(key, name)| (key, name.to_owned())));
}

/// The link one step further, or one question further in the self-test, if there is one that way.
pub(crate) fn walked(texts: &PageTexts, way: Way) -> Option<PageTexts> {
    let (Settings { place, exhibit, question, .. }, mut texts) =
        (Settings::read(texts).0, texts.clone());
    let question = if way == Way::Next { question + 1 } else { question - 1 };
    if exhibit == Exhibit::SelfTest && (1..=QUESTIONS).contains(&question) {
        texts.insert(PageKey::Question, question.to_string());
        return Some(texts);
    }
    let target = if way == Way::Next { place.next() } else { place.previous() }?;
    let later = if way == Way::Next { target } else { place };
    let kept = later.step().keeps.and_then(|key| texts.remove_entry(&key));
    open(&mut texts, target);
    texts.extend(kept);
    Some(texts)
}
