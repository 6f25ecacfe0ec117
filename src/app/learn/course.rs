//! Where the class is in the course, derived from the link.

use std::sync::Arc;

use leptos::prelude::*;

use crate::app::{address, state::State};
use crate::chart::lessons::{self, Curves, Scene};
use crate::page::fault::Fault;
use crate::page::key::PageKey;
use crate::page::lessons::control::Dial;
use crate::page::lessons::exhibit::{OfClass, OfSeat};
use crate::page::lessons::walk::{self, Way};
use crate::page::lessons::{Exhibit, Path, Place, Settings};
use crate::page::view::View;

/// An answer in the self-test.
#[derive(Clone, Copy)]
pub(super) struct Pick {
    pub(super) seed: u64,
    pub(super) question: usize,
    pub(super) choice: usize,
    pub(super) is_right: bool,
}

#[derive(Clone, Copy)]
pub(super) struct Course {
    pub(super) state: State,
    pub(super) settings: Memo<Settings>,
    pub(super) place: Memo<Place>,
    pub(super) scene: Memo<Result<Scene, Vec<Fault>>>,
    /// The part of the picture that a word of the text points at.
    pub(super) pointed: RwSignal<Option<String>>,
    /// The settings that have a control or a handle.
    pub(super) controls: Memo<Vec<PageKey>>,
    /// Whether they are more than the text asks for.
    pub(super) more: RwSignal<bool>,
    /// Whether the list of lessons is open, where there is no room to show it always.
    pub(super) is_unfolded: RwSignal<bool>,
    /// The step and the choice of each prediction. They are the reader's own, so no link has them.
    pub(super) guesses: RwSignal<Vec<(Place, usize)>>,
    pub(super) picks: RwSignal<Vec<Pick>>,
    /// The latest step of the short course.
    left_at: StoredValue<Option<Place>>,
}

impl Course {
    pub(super) fn new() -> Self {
        let state = State::here();
        let read = Memo::new(move |_| {
            let link = state.link.read();
            let (settings, faults) = Settings::read(&link.page);
            (settings, [link.damage.clone(), faults].concat())
        });
        let settings = Memo::new(move |_| read.read().0);
        let level = Memo::new(move |_| settings.get().level);
        let curves = Memo::new(move |_| Curves::new(level.get()).map(Arc::new));
        let scene = Memo::new(move |_| match read.get() {
            (settings, faults) if faults.is_empty() => {
                let scene = curves.get().and_then(|curves| lessons::scene(&settings, &curves));
                scene.map_err(|failure| vec![failure.into()])
            }
            (_, faults) => Err(faults),
        });
        let place = Memo::new(move |_| settings.get().place);
        let more = RwSignal::new(false);
        let controls = Memo::new(move |_| {
            let settings = settings.get();
            settings.controls(&state.link.read().page, more.get() && !settings.is_predicting())
        });
        let left_at = StoredValue::new(None);
        Effect::new(move |_| {
            if place.get().path() == Path::Course {
                left_at.set_value(Some(place.get()));
            }
        });
        Self {
            state,
            settings,
            place,
            scene,
            pointed: RwSignal::default(),
            controls,
            more,
            is_unfolded: RwSignal::default(),
            guesses: RwSignal::default(),
            picks: RwSignal::default(),
            left_at,
        }
    }

    /// Opens a step with its presets.
    pub(super) fn go(self, place: Place) {
        self.is_unfolded.set(false);
        self.state.change(|link| walk::open(&mut link.page, place));
    }

    /// The same, such that the browser's Back button returns here.
    pub(super) fn visit(self, place: Place) {
        address::visit(self.state, View::Learn);
        self.go(place);
    }

    pub(super) fn left_at(self) -> Option<Place> {
        self.left_at.get_value()
    }

    /// Where the short course was left, or else its step that leads to this lesson.
    pub(super) fn resumed(self) -> Place {
        let lesson = self.place.get_untracked().script().name;
        let leads_here = |place: &Place| place.deeper().any(|to| to.script().name == lesson);
        self.left_at().or_else(|| Place::all().find(leads_here)).unwrap_or_default()
    }

    /// Takes one step, unless a form still lacks something. Tells whether there is one that way.
    pub(super) fn walk(self, way: Way) -> bool {
        if way == Way::Next && !self.complete_form() {
            return true;
        }
        let texts = walk::walked(&self.state.link.read_untracked().page, way);
        self.is_unfolded.set(false);
        texts.map(|texts| self.state.change(|link| link.page = texts)).is_some()
    }

    /// Gives a new class its code, and has a student's empty boxes ask for their numbers. Tells
    /// whether the form, if there is one, is in order.
    fn complete_form(self) -> bool {
        let Settings { exhibit, class_size, .. } = self.settings.get_untracked();
        let missing = match exhibit {
            Exhibit::Class(OfClass::Start) => {
                let code = 1000 + (9000.0 * js_sys::Math::random()) as u32;
                [(PageKey::Seed, code.to_string()), (PageKey::ClassSize, class_size.to_string())]
            }
            Exhibit::Seat(OfSeat::Form) => {
                [PageKey::Seed, PageKey::Seat].map(|key| (key, String::new()))
            }
            _ => return true,
        };
        for (key, text) in missing {
            if untrack(|| self.state.text(key)).is_none() {
                self.stay_and_set(key, text);
            }
        }
        self.scene.read_untracked().is_ok()
    }

    /// Names the step in the link too, since a seat alone would lead to another.
    pub(super) fn stay_and_set(self, key: PageKey, text: String) {
        let place = self.place.get_untracked().keys().map(|(key, name)| (key, name.to_owned()));
        self.state.change(|link| link.page.extend(place.into_iter().chain([(key, text)])));
    }

    pub(super) fn reseed(self) {
        let seed = self.settings.get_untracked().seed.wrapping_add(1);
        self.state.set(PageKey::Seed, seed.to_string());
    }

    pub(super) fn turn(self, dial: Dial, value: f64) {
        if let Some(text) = dial.text(value, &self.settings.get_untracked()) {
            self.state.set(dial.key(), text);
        }
    }

    /// Drops whatever in the link could not be understood.
    pub(super) fn mend(self) {
        self.state.change(|link| {
            let (settings, faults) = Settings::read(&link.page);
            link.drop_blamed(&faults);
            link.damage.clear();
            link.set(PageKey::Lesson, settings.place.script().name);
        });
    }

    /// A setting as typed, or its preset.
    pub(super) fn text(self, key: PageKey) -> String {
        self.state.text(key).unwrap_or_else(|| self.place.get().preset(key).to_owned())
    }

    pub(super) fn fault(self, key: PageKey) -> Option<String> {
        Fault::beneath(key, self.scene.read().as_ref().err()?)
    }
}
