//! The page's one state: the keys of its link. Everything else is derived.

use leptos::prelude::*;

use super::lasting::Lasting;
use crate::chart::calculator::{Ghost, Motion};
use crate::key::Key;
use crate::page::fault::Fault;
use crate::page::key::LinkKey;
use crate::page::link::Link;
use crate::page::reference;
use crate::report::{Approach, Report};
use crate::text::inputs::Inputs;
use crate::unit::Scale;
use crate::{Analysis, Level};

/// Only [`State::change`] writes the link and what follows from it. Those are signals and not
/// memos, since a memo wakes all its readers at each step of a drag, to ask if it has changed.
#[derive(Clone, Copy)]
pub(crate) struct State {
    pub(super) link: Lasting<Link>,
    texts: StoredValue<Vec<(LinkKey, Lasting<Option<String>>)>>,
    /// The measurement and the choices that bear on it, without the keys that concern only the page.
    pub(crate) inputs: Lasting<Inputs>,
    /// The inputs with their numbers left blank: the form and the choices alone.
    pub(crate) choices: Lasting<Inputs>,
    analysis: Lasting<Option<Analysis>>,
    /// Why there is no analysis.
    pub(crate) faults: Lasting<Vec<Fault>>,
    reference_inputs: Lasting<Option<Inputs>>,
    pub(crate) has_reference: Lasting<bool>,
    /// The measurement to compare with, or why it cannot be used.
    pub(crate) reference: Lasting<Option<Result<Ghost, Vec<Fault>>>>,
    /// How the latest change was made, which tells axes whether to hold still.
    pub(crate) motion: Lasting<Motion>,
}

impl State {
    pub(super) fn new(link: Link) -> Self {
        let state = Self {
            link: Lasting::default(),
            texts: StoredValue::new(LinkKey::all().map(|key| (key, Lasting::default())).collect()),
            inputs: Lasting::default(),
            choices: Lasting::default(),
            analysis: Lasting::default(),
            faults: Lasting::default(),
            reference_inputs: Lasting::default(),
            has_reference: Lasting::default(),
            reference: Lasting::default(),
            motion: Lasting::default(),
        };
        state.open(link);
        state
    }

    /// The state of the page that the calling component is in.
    pub(crate) fn here() -> Self {
        expect_context()
    }

    /// The text of one key, as typed. A reader is woken only when this key changes.
    pub(crate) fn text(self, key: impl Into<LinkKey>) -> Option<String> {
        let (key, texts) = (key.into(), self.texts.read_value());
        texts.iter().find(|(other, _)| *other == key)?.1.get()
    }

    /// The default while the text is not valid.
    pub(crate) fn level(self) -> Level {
        self.choices.read().level().unwrap_or_default()
    }

    /// The default while the text is not valid.
    pub(crate) fn unit(self) -> Scale {
        self.choices.read().unit().unwrap_or_default()
    }

    /// Something of the analysis, if the input is valid.
    pub(crate) fn with_analysis<T>(self, read: impl FnOnce(&Analysis) -> T) -> Option<T> {
        self.analysis.read().as_ref().map(read)
    }

    /// The same with the reference, if there is a valid one.
    pub(crate) fn with_both<T>(
        self,
        read: impl FnOnce(&Analysis, Option<&Ghost>) -> T,
    ) -> Option<T> {
        let reference = self.reference.read();
        self.with_analysis(|analysis| {
            read(analysis, reference.as_ref().and_then(|it| it.as_ref().ok()))
        })
    }

    /// The answer in one of the forms in which it is copied.
    pub(crate) fn with_answer(
        self,
        approach: Approach,
        write: fn(&Report) -> String,
    ) -> Option<String> {
        self.with_both(|analysis, ghost| {
            let answer = Report::new(analysis, ghost.map(|ghost| &ghost.analysis), approach);
            answer.ok().as_ref().map(write)
        })?
    }

    /// What is wrong with one input, as a sentence.
    pub(crate) fn fault(self, key: impl Into<LinkKey>) -> Option<String> {
        Fault::beneath(key, &self.faults.read())
    }

    pub(crate) fn set(self, key: impl Into<LinkKey>, text: impl Into<String>) {
        let text = text.into();
        match key.into() {
            LinkKey::Input(key) => self.edit(Motion::Jump, |inputs| inputs.type_in(key, text)),
            key => self.change(|link| link.set(key, text)),
        }
    }

    /// Puts every key in place at once.
    pub(crate) fn open(self, link: Link) {
        self.motion.renew(Motion::Jump);
        self.change(|current| *current = link);
    }

    /// The path that sliders, boxes, presets and charts share.
    pub(crate) fn edit(self, motion: Motion, change: impl FnOnce(&mut Inputs)) {
        self.edit_link(motion, |link| change(&mut link.inputs));
    }

    /// The user has taken over from a damaged link, so its damage no longer counts.
    pub(crate) fn edit_link(self, motion: Motion, change: impl FnOnce(&mut Link)) {
        self.motion.renew(motion);
        self.change(|link| {
            link.damage.clear();
            change(link);
        });
    }

    pub(super) fn change(self, change: impl FnOnce(&mut Link)) {
        let mut link = self.link.get_untracked();
        change(&mut link);
        self.publish(link);
    }

    fn publish(self, link: Link) {
        for &(key, text) in self.texts.read_value().iter() {
            text.renew(link.get(key).map(str::to_owned));
        }
        let choice = |(key, text): (Key, _)| (key, if key.is_number() { "" } else { text });
        self.choices.renew(link.inputs.iter().map(choice).collect());
        if self.inputs.renew(link.inputs.clone())
            || link.damage != self.link.read_untracked().damage
        {
            self.analyse(&link.damage);
        }
        if self.reference_inputs.renew(link.reference_inputs()) {
            let ghost =
                |inputs| Ghost::new(reference::analyse(inputs)?).map_err(|it| vec![it.into()]);
            let inputs = link.reference_inputs();
            self.has_reference.renew(inputs.is_some());
            self.reference.set(inputs.as_ref().map(ghost));
        }
        self.link.renew(link);
    }

    fn analyse(self, damage: &[Fault]) {
        let (analysis, faults) = match self.inputs.read_untracked().analyse() {
            Ok(analysis) => (Some(analysis), Vec::new()),
            Err(faults) => (None, faults.into_iter().map(Fault::from).collect()),
        };
        self.analysis.set(analysis.filter(|_| damage.is_empty()));
        self.faults.renew([damage, &faults].concat());
    }
}
