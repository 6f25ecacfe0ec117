//! A scene's charts, or the reason why there are none.

use leptos::prelude::*;

use super::course::Course;
use crate::app::chart::{Chart, Drag};
use crate::chart::lessons::{Panel, Settings};

pub(super) fn panels(course: Course) -> AnyView {
    // The canvases stay while only their plots change.
    let layout = Memo::new(move |_| {
        let scene = course.scene.read();
        let panels = scene.iter().flat_map(|scene| &scene.panels);
        panels.map(|panel| (panel.name, panel.drags != [None; 2])).collect::<Vec<_>>()
    });
    let charts = move || {
        let panels = layout.get().into_iter();
        panels.map(|(name, draggable)| chart(course, name, draggable)).collect_view()
    };
    let alert = move || {
        let scene = course.scene.read();
        let faults = scene.as_ref().err()?.iter();
        let lines = faults.map(|fault| view! { <p class="fault">{format!("{fault}.")}</p> });
        Some(view! {
            <div class="lesson-fault" role="alert">
                <p><strong>"This lesson cannot be drawn:"</strong></p>
                {lines.collect_view()}
                <button type="button" on:click=move |_| course.mend()>"Use the lesson's own values"</button>
            </div>
        })
    };
    view! {
        <div class="lesson-picture" data-panels=move || layout.read().len().to_string()>
            {charts}
            {alert}
        </div>
    }
    .into_any()
}

fn chart(course: Course, name: &'static str, draggable: bool) -> AnyView {
    let title = Signal::derive(move || of_panel(course, name, |panel| panel.title.to_owned()));
    let plot = Signal::derive(move || of_panel(course, name, |panel| panel.plot.clone()));
    if !draggable {
        return view! { <Chart name title plot /> }.into_any();
    }
    let on_drag = move |drag: Drag| {
        let keys = untrack(|| of_panel(course, name, |panel| panel.drags));
        for (key, value) in keys.into_iter().zip([drag.x, drag.y]) {
            if let Some(key) = key {
                let on_slider = (Settings::SNRS.clamp(value) * 20.0).round() / 20.0;
                course.state.set(key, on_slider.to_string());
            }
        }
    };
    view! { <Chart name title plot on_drag /> }.into_any()
}

/// The default serves a chart that is on its way out.
fn of_panel<T: Default>(course: Course, name: &str, read: fn(&Panel) -> T) -> T {
    let scene = course.scene.read();
    let mut panels = scene.iter().flat_map(|scene| &scene.panels);
    panels.find(|panel| panel.name == name).map(read).unwrap_or_default()
}
