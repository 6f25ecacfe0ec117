//! The page's one state: the keys of its link. Everything else is derived.

use leptos::prelude::*;

use super::lasting::Lasting;
use crate::chart::calculator::Motion;
use crate::format::inputs::Inputs;
use crate::format::link::Link;
use crate::format::vocabulary::Key;
use crate::{Analysis, Error, Level, Unit};

#[derive(Clone, Copy)]
pub(crate) struct State {
    pub(super) link: Lasting<RwSignal<Link>>,
    texts: StoredValue<Vec<Memo<Option<String>>>>,
    /// The measurement and the choices that bear on it, without the keys that concern only the page.
    pub(crate) inputs: Lasting<Memo<Inputs>>,
    pub(crate) analysis: Lasting<Memo<Result<Analysis, Vec<Error>>>>,
    /// The default while the text is not valid.
    pub(crate) level: Lasting<Memo<Level>>,
    /// The same.
    pub(crate) unit: Lasting<Memo<Unit>>,
    /// How the latest change was made, which tells axes whether to hold still.
    pub(crate) motion: Lasting<RwSignal<Motion>>,
}

impl State {
    pub(super) fn new(link: Link) -> Self {
        let link = RwSignal::new(link);
        let text = |&key: &Key| Memo::new(move |_| link.read().inputs.get(key).map(str::to_owned));
        let inputs = Memo::new(move |_| {
            let mut inputs = link.read().inputs.clone();
            inputs.retain(|key| !key.is_page_only());
            inputs
        });
        let damage = Memo::new(move |_| link.read().damage.clone());
        let analysis = Memo::new(move |_| match (damage.get(), inputs.read().analyse()) {
            (damage, analysis) if damage.is_empty() => analysis,
            (damage, analysis) => Err([damage, analysis.err().unwrap_or_default()].concat()),
        });
        Self {
            link: Lasting(link),
            texts: StoredValue::new(Key::ALL.iter().map(text).collect()),
            inputs: Lasting(inputs),
            analysis: Lasting(analysis),
            level: Lasting(Memo::new(move |_| inputs.read().level().unwrap_or_default())),
            unit: Lasting(Memo::new(move |_| inputs.read().unit().unwrap_or_default())),
            motion: Lasting::default(),
        }
    }

    /// The state of the page that the calling component is in.
    pub(crate) fn here() -> Self {
        expect_context()
    }

    /// The text of one key, as typed. A reader is woken only when this key changes.
    pub(crate) fn text(self, key: Key) -> Option<String> {
        Lasting(self.texts.read_value()[key as usize]).get()
    }

    /// Something of the analysis, if the input is valid.
    pub(crate) fn with_analysis<T>(self, read: impl FnOnce(&Analysis) -> T) -> Option<T> {
        self.analysis.read().as_ref().ok().map(read)
    }

    /// What is wrong with one input, as a sentence.
    pub(crate) fn fault(self, key: Key) -> Option<String> {
        let analysis = self.analysis.read();
        let error = analysis.as_ref().err()?.iter().find(|error| error.key() == Some(key))?;
        Some(format!("{} {}.", key.label(), error.cause()))
    }

    pub(crate) fn set(self, key: Key, text: impl Into<String>) {
        let text = text.into();
        if key.is_page_only() {
            self.link.update(|link| link.inputs.set(key, text));
        } else {
            self.edit(Motion::Jump, |inputs| inputs.type_in(key, text));
        }
    }

    /// Puts every key in place at once, as following a link does.
    pub(crate) fn replace(self, inputs: Inputs) {
        self.motion.set(Motion::Jump);
        self.link.set(Link::opened(inputs));
    }

    /// The path that sliders, boxes, presets and charts share. The user has taken over from a
    /// damaged link, so its damage no longer counts.
    pub(crate) fn edit(self, motion: Motion, change: impl FnOnce(&mut Inputs)) {
        if self.motion.get_untracked() != motion {
            self.motion.set(motion);
        }
        self.link.update(|link| {
            link.damage.clear();
            change(&mut link.inputs);
        });
    }
}
