//! Signals that outlive the views that read them.

use std::ops::Deref;

use leptos::prelude::*;
use leptos::reactive::graph::{Observer, Source, ToAnySource};

/// Leptos leaves a reader that has gone on its sources' lists of subscribers, which then grow with
/// every view that is opened. Reading through this takes the reader off again.
pub(crate) struct Lasting<T>(RwSignal<T>);

impl<T: Send + Sync + 'static> Lasting<T> {
    pub(crate) fn get(self) -> T
    where
        T: Clone,
    {
        T::clone(&self.read())
    }

    pub(crate) fn read(self) -> <RwSignal<T> as Read>::Value {
        if let Some(reader) = Observer::get() {
            let source = self.0.to_any_source();
            // A cleanup also comes just before each new run, which subscribes again.
            on_cleanup(move || source.remove_subscriber(&reader));
        }
        self.0.read()
    }

    /// Sets it only if that is a change, and tells whether it was.
    pub(crate) fn renew(self, value: T) -> bool
    where
        T: PartialEq,
    {
        let differs = *self.0.read_untracked() != value;
        if differs {
            self.0.set(value);
        }
        differs
    }
}

/// For writing, and for reading without subscribing.
impl<T> Deref for Lasting<T> {
    type Target = RwSignal<T>;

    fn deref(&self) -> &RwSignal<T> {
        &self.0
    }
}

impl<T: Default + Send + Sync + 'static> Default for Lasting<T> {
    fn default() -> Self {
        Self(RwSignal::default())
    }
}

impl<T> Clone for Lasting<T> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<T> Copy for Lasting<T> {}
