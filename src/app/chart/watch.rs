//! What the browser says about a chart's surroundings, as signals.

use leptos::prelude::*;
use wasm_bindgen::{JsCast, JsValue, closure::Closure};
use web_sys::{
    Element, EventTarget, IntersectionObserver, IntersectionObserverEntry,
    IntersectionObserverInit, ResizeObserver, ResizeObserverEntry,
};

use crate::chart::Theme;

/// Keeps a callback alive, and takes it away from the browser when dropped.
pub(super) struct Subscription {
    _callback: Closure<dyn Fn(JsValue)>,
    cancel: Box<dyn Fn()>,
}

impl Drop for Subscription {
    fn drop(&mut self) {
        (self.cancel)();
    }
}

fn subscribe(
    action: Box<dyn Fn(JsValue)>,
    start: impl FnOnce(js_sys::Function) -> Option<Box<dyn Fn()>>,
) -> Option<Subscription> {
    let callback = Closure::wrap(action);
    let cancel = start(callback.as_ref().clone().unchecked_into())?;
    Some(Subscription { _callback: callback, cancel })
}

pub(super) fn listen(
    target: EventTarget,
    event: &'static str,
    action: Box<dyn Fn(JsValue)>,
) -> Option<Subscription> {
    subscribe(action, |function| {
        target.add_event_listener_with_callback(event, &function).ok()?;
        Some(Box::new(move || drop(target.remove_event_listener_with_callback(event, &function))))
    })
}

fn latest<Entry: JsCast>(entries: JsValue) -> Entry {
    entries.unchecked_into::<js_sys::Array>().pop().unchecked_into()
}

/// The room that CSS gives a chart.
#[derive(Clone, Copy, PartialEq)]
pub(super) struct Room {
    pub(super) size: (f64, f64),
    /// The custom property `--chart-scale`, which is read whenever the size changes.
    pub(super) scale: f64,
}

#[derive(Clone, Copy)]
pub(super) struct Surroundings {
    pub(super) room: RwSignal<Option<Room>>,
    pub(super) visible: RwSignal<bool>,
    pub(super) theme: RwSignal<Theme>,
    pub(super) pixel_ratio: RwSignal<f64>,
}

impl Surroundings {
    pub(super) fn new() -> Self {
        let pixel_ratio = RwSignal::new(window().device_pixel_ratio());
        // A query can only ask about one ratio, so each change needs a new one.
        Effect::new(move |_| {
            let query = format!("(resolution: {}dppx)", pixel_ratio.get());
            let update = move |_| _ = pixel_ratio.try_set(window().device_pixel_ratio());
            listen(window().match_media(&query).ok()??.into(), "change", Box::new(update))
        });
        let theme = RwSignal::new(Theme::Light);
        Self { room: RwSignal::new(None), visible: RwSignal::new(false), theme, pixel_ratio }
    }

    /// Keeps the signals current for as long as the result lives.
    pub(super) fn watch(self, element: &Element) -> [Option<Subscription>; 3] {
        [self.watch_room(element), self.watch_visibility(element), self.watch_theme()]
    }

    fn watch_room(self, element: &Element) -> Option<Subscription> {
        let update = move |entries| {
            let entry: ResizeObserverEntry = latest(entries);
            let size = (entry.content_rect().width(), entry.content_rect().height());
            let room = Room { size, scale: text_scale(&entry.target()).unwrap_or(1.0) };
            self.room.try_set((size.0 >= 1.0 && size.1 >= 1.0).then_some(room));
        };
        subscribe(Box::new(update), |function| {
            let observer = ResizeObserver::new(&function).ok()?;
            observer.observe(element);
            Some(Box::new(move || observer.disconnect()))
        })
    }

    fn watch_visibility(self, element: &Element) -> Option<Subscription> {
        let update = move |entries| {
            self.visible.try_set(latest::<IntersectionObserverEntry>(entries).is_intersecting());
        };
        subscribe(Box::new(update), |function| {
            // Starting a little early, a chart is ready by the time it scrolls in.
            let options = IntersectionObserverInit::new();
            options.set_root_margin("120px");
            let observer = IntersectionObserver::new_with_options(&function, &options).ok()?;
            observer.observe(element);
            Some(Box::new(move || observer.disconnect()))
        })
    }

    fn watch_theme(self) -> Option<Subscription> {
        let query = window().match_media("screen and (prefers-color-scheme: dark)").ok()??;
        let target = query.clone().into();
        let update = move |_| {
            self.theme.try_set(if query.matches() { Theme::Dark } else { Theme::Light });
        };
        update(JsValue::NULL);
        listen(target, "change", Box::new(update))
    }
}

fn text_scale(element: &Element) -> Option<f64> {
    let style = window().get_computed_style(element).ok()??;
    let scale: f64 = style.get_property_value("--chart-scale").ok()?.trim().parse().ok()?;
    (0.5..=4.0).contains(&scale).then_some(scale)
}
