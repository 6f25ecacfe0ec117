//! Signals that outlive the views that read them.

use std::ops::Deref;

use leptos::prelude::*;
use leptos::reactive::graph::{Observer, Subscriber};

/// Leptos leaves a reader that has gone on its sources' lists of subscribers, which then grow with
/// every view that is opened. Reading through this makes the reader take itself off.
#[derive(Clone, Copy, Default)]
pub(crate) struct Lasting<S>(pub(crate) S);

impl<S> Lasting<S> {
    pub(crate) fn get(&self) -> S::Value
    where
        S: Get,
    {
        unsubscribe_at_cleanup();
        self.0.get()
    }

    pub(crate) fn read(&self) -> S::Value
    where
        S: Read,
    {
        unsubscribe_at_cleanup();
        self.0.read()
    }
}

impl<T: PartialEq + Send + Sync + 'static> Lasting<RwSignal<T>> {
    /// Sets it only if that is a change, and tells whether it was.
    pub(crate) fn renew(&self, value: T) -> bool {
        let differs = *self.0.read_untracked() != value;
        if differs {
            self.0.set(value);
        }
        differs
    }
}

/// For writing, and for reading without subscribing.
impl<S> Deref for Lasting<S> {
    type Target = S;

    fn deref(&self) -> &S {
        &self.0
    }
}

/// A cleanup also comes just before each new run, which subscribes again.
fn unsubscribe_at_cleanup() {
    if let Some(reader) = Observer::get() {
        on_cleanup(move || reader.clear_sources(&reader));
    }
}
