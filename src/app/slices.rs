//! Runs a long job on the main thread, a few milliseconds at a time, so that the page stays
//! responsive. Unlike a worker, this needs no second copy of the program and works from `file://`.

use std::ops::ControlFlow;

use leptos::prelude::*;
use wasm_bindgen::closure::Closure;
use wasm_bindgen::{JsCast, JsValue};
use web_sys::MessageChannel;

/// Leaves part of a 60 Hz frame for input and drawing.
const SLICE_MILLISECONDS: f64 = 10.0;

/// One turn of a job.
pub(crate) struct Slice {
    end: f64,
}

impl Slice {
    /// Whether the job should take another small step before it returns.
    pub(crate) fn has_time(&self) -> bool {
        js_sys::Date::now() < self.end
    }
}

type Job = Box<dyn FnMut(&Slice) -> ControlFlow<()>>;

/// Runs one job at a time, until it breaks, is stopped or replaced, or the owning component goes.
/// A job that keeps its progress outside itself is paused by [`Self::stop`] and resumed by
/// [`Self::run`].
#[derive(Clone, Copy)]
pub(crate) struct Slices {
    started: StoredValue<u64>,
    /// The number of the job that may run.
    current: RwSignal<Option<u64>>,
}

impl Slices {
    pub(crate) fn new() -> Self {
        Self { started: StoredValue::new(0), current: RwSignal::new(None) }
    }

    /// Calls `job` once a slice, starting after the present event.
    pub(crate) fn run(self, job: impl FnMut(&Slice) -> ControlFlow<()> + 'static) {
        let Some(number) = self.started.try_get_value() else { return };
        self.started.set_value(number + 1);
        self.current.set(Some(number));
        self.schedule(number, Box::new(job));
    }

    pub(crate) fn stop(self) {
        self.current.try_set(None);
    }

    /// Reactive.
    pub(crate) fn is_running(self) -> bool {
        self.current.try_get().flatten().is_some()
    }

    fn may_run(self, number: u64) -> bool {
        self.current.try_get_untracked() == Some(Some(number))
    }

    fn schedule(self, number: u64, mut job: Job) {
        after_other_events(move || {
            if !self.may_run(number) {
                return;
            }
            match job(&Slice { end: js_sys::Date::now() + SLICE_MILLISECONDS }) {
                ControlFlow::Continue(()) => self.schedule(number, job),
                ControlFlow::Break(()) if self.may_run(number) => self.stop(),
                ControlFlow::Break(()) => {}
            }
        });
    }
}

/// Posts a message, since a timer waits 4 ms, and a whole second in a background tab.
fn after_other_events(task: impl FnOnce() + 'static) {
    let Ok(channel) = MessageChannel::new() else {
        return set_timeout(task, std::time::Duration::ZERO);
    };
    let (receiver, sender) = (channel.port1(), channel.port2());
    let on_message = Closure::once_into_js(move || {
        channel.port1().close();
        task();
    });
    receiver.set_onmessage(Some(on_message.unchecked_ref()));
    // Posting fails only for a value that cannot be cloned.
    _ = sender.post_message(&JsValue::NULL);
}
