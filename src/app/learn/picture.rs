//! A scene's charts and the words that stand with them, or the reason why there are none.

use leptos::prelude::*;

use super::course::Course;
use super::{forms, handles, prose};
use crate::app::chart::{Chart, Drag, Phase};
use crate::chart::lessons::{Handle, Layout, Panel};

pub(super) fn panels(course: Course) -> AnyView {
    // The canvases stay while only their plots change.
    let charts = Memo::new(move |_| {
        let scene = course.scene.read();
        let panels = scene.iter().flat_map(|scene| &scene.panels);
        panels.map(|panel| (panel.name, !handles_of(course, panel).is_empty())).collect::<Vec<_>>()
    });
    let canvases = move || {
        let panels = charts.get().into_iter();
        panels.map(|(name, draggable)| chart(course, name, draggable)).collect_view()
    };
    let layout = move || course.scene.read().as_ref().map_or(Layout::Lead, |it| it.layout).name();
    let board = move || {
        let [_, board] = prose::of(course.place.get());
        (!board.is_empty()).then(|| view! { <div class="lesson-board" inner_html=board /> })
    };
    view! {
        <div
            class="lesson-picture"
            data-panels=move || charts.read().len().to_string()
            data-layout=layout
        >
            {canvases}
        </div>
        {alert(course)}
        {board}
    }
    .into_any()
}

/// Why there is no picture, unless a form's boxes say so.
pub(super) fn alert(course: Course) -> AnyView {
    (move || {
        let (scene, settings) = (course.scene.read(), course.settings.get());
        let in_form = if settings.sheet.is_some() { &[] } else { forms::keys(settings.exhibit) };
        let faults = scene.as_ref().err()?.iter();
        let faults = faults.filter(|it| in_form.iter().all(|&key| it.key() != Some(key.into())));
        let lines: Vec<_> = faults.map(|it| view! { <p class="fault">{format!("{it}.")}</p> }).collect();
        (!lines.is_empty()).then(|| view! {
            <div class="lesson-fault" role="alert">
                <p><strong>"This lesson cannot be drawn:"</strong></p>
                {lines}
                <button type="button" on:click=move |_| course.mend()>"Use the lesson's own values"</button>
            </div>
        })
    })
    .into_any()
}

/// Those whose setting the step offers.
fn handles_of(course: Course, panel: &Panel) -> Vec<Handle> {
    let controls = course.controls.read();
    panel.handles.iter().filter(|handle| controls.contains(&handle.dial.key())).copied().collect()
}

fn chart(course: Course, name: &'static str, draggable: bool) -> AnyView {
    let title = Signal::derive(move || of_panel(course, name, |panel| panel.title.to_owned()));
    let plot = Signal::derive(move || {
        let mut plot = of_panel(course, name, |panel| panel.plot.clone());
        if let Some(part) = course.pointed.get() {
            plot.highlight(&part);
        }
        plot
    });
    // The score has the numbers, and a read-out would cover the picture.
    let read_out = |_| Vec::new();
    if !draggable {
        return view! { <Chart name title plot read_out /> }.into_any();
    }
    let handles = Memo::new(move |_| of_panel(course, name, |panel| handles_of(course, panel)));
    let taken = StoredValue::new(None);
    let on_drag = move |Drag { phase, x, y, .. }| {
        if phase == Phase::Start {
            taken.set_value(Handle::nearest(&handles.read_untracked(), (x, y)));
        }
        if let Some(handle) = taken.get_value() {
            course.turn(handle.dial, handle.value_at((x, y)));
        }
    };
    let overlay = move |frame| handles::knobs(course, handles, frame);
    view! { <Chart name title plot read_out on_drag overlay /> }.into_any()
}

/// The default serves a chart that is on its way out.
fn of_panel<T: Default>(course: Course, name: &str, read: impl Fn(&Panel) -> T) -> T {
    let scene = course.scene.read();
    let mut panels = scene.iter().flat_map(|scene| &scene.panels);
    panels.find(|panel| panel.name == name).map(read).unwrap_or_default()
}
