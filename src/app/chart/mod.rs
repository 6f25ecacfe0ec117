//! Shows a [`Plot`] on a canvas, with its title, legend, read-out and a menu to save it.

mod canvas;
mod legend;
mod pointer;
mod save;
mod watch;

use leptos::{html, prelude::*};

use super::browser::at_next_frame;
use crate::chart::{Frame, LegendEntry, Plot, Point, Theme, read_out::Reading, render};
use canvas::{Canvas, FONT, Screen};
pub(crate) use pointer::{Drag, Phase};
use pointer::{Pointer, Shown};
use save::SaveMenu;
use watch::{Room, Surroundings, listen};

/// For printing a chart that has no room on the screen.
const PAPER: Room = Room { size: (400.0, 210.0), scale: 1.0 };

/// The chart fills the height that CSS gives `.chart`; `--chart-scale` enlarges its text and lines.
#[component]
pub(crate) fn Chart(
    /// The container's `data-chart`, and the name of a saved file.
    #[prop(into)]
    name: String,
    #[prop(into)] title: Signal<String>,
    #[prop(into, optional)] subtitle: Signal<String>,
    /// Read only while the chart is on the screen.
    #[prop(into)]
    plot: Signal<Plot>,
    /// Makes the chart draggable.
    #[prop(into, optional)]
    on_drag: Option<Callback<Drag>>,
    /// Names and values for the point under the pointer, in place of those of the named curves.
    #[prop(into, optional)]
    read_out: Option<Callback<Point, Vec<Reading>>>,
    /// Elements to lie over the canvas, placed by the frame of what is drawn.
    #[prop(into, optional)]
    overlay: Option<Callback<Memo<Option<Frame>>, AnyView>>,
    /// Called with the point that was clicked.
    #[prop(into, optional)]
    on_click: Option<Callback<Point>>,
) -> impl IntoView {
    let easel = Easel::new();
    let Easel { canvas, around, legend, description, shown, .. } = easel;
    let pointer = Pointer::new(shown, on_drag);
    Effect::new(move |_| {
        let canvas = canvas.get()?;
        let on_window = |event, action| listen(window().into(), event, action);
        // Paper is white, and also shows the charts that have never been on the screen.
        let before_print = move |_| {
            let plot = plot.get_untracked();
            easel.annotate(&plot);
            easel.paint(plot, around.room.get_untracked().unwrap_or(PAPER), Theme::Light);
        };
        let listeners = [
            on_window("beforeprint", Box::new(before_print)),
            on_window("afterprint", Box::new(move |_| around.theme.notify())),
            on_window("keydown", Box::new(move |_| pointer.dismiss())),
        ];
        Some((around.watch(&canvas), listeners))
    });
    Effect::new(move |_| easel.follow(plot));

    let alternative = move || match description.read().as_str() {
        "" => title.get(),
        description => description.to_owned(),
    };
    let chart = name.clone();
    let entries = move || {
        let theme = around.theme.get();
        legend.read().iter().map(|entry| legend::entry(&chart, entry, theme)).collect_view()
    };
    let frame = move |_: Option<&_>| shown.read().as_ref().map(|shown| shown.frame.clone());
    let overlay = overlay.map(|overlay| overlay.run(Memo::new(frame)));
    let file_name = name.clone();
    view! {
        <div class="chart" data-chart=name>
            <div class="chart-head">
                <p class="chart-title"><strong>{title}</strong>" "<span>{subtitle}</span></p>
                <SaveMenu name=file_name title plot />
            </div>
            <div class="chart-legend">{entries}</div>
            <div class="chart-body">
                <canvas
                    node_ref=canvas
                    role="img"
                    aria-label=alternative
                    class:draggable=on_drag.is_some()
                    on:pointerdown=move |event| pointer.press(&event)
                    on:pointermove=move |event| pointer.travel(&event)
                    on:pointerup=move |event| pointer.release(&event)
                    on:pointercancel=move |event| {
                        pointer.release(&event);
                        pointer.leave(&event);
                    }
                    on:click=move |event| _ = on_click.and_then(|click| click.try_run(pointer.locate(&event)?))
                    on:pointerleave=move |event| pointer.leave(&event)
                />
                {overlay}
                {move || pointer.read_out(read_out)}
            </div>
        </div>
    }
    .into_any()
}

/// Brings the latest plot to the canvas, at most once a frame.
#[derive(Clone, Copy)]
struct Easel {
    canvas: NodeRef<html::Canvas>,
    screen: StoredValue<Option<Screen>, LocalStorage>,
    around: Surroundings,
    /// The plot that the next animation frame will draw.
    waiting: StoredValue<Option<Plot>>,
    shown: RwSignal<Option<Shown>>,
    legend: RwSignal<Vec<LegendEntry>>,
    description: RwSignal<String>,
}

impl Easel {
    fn new() -> Self {
        Self {
            canvas: NodeRef::new(),
            screen: StoredValue::new_local(None),
            around: Surroundings::new(),
            waiting: StoredValue::new(None),
            shown: RwSignal::new(None),
            legend: RwSignal::default(),
            description: RwSignal::default(),
        }
    }

    fn follow(self, plot: Signal<Plot>) {
        let Surroundings { room, visible, theme, pixel_ratio } = self.around;
        if !visible.get() {
            // Off the screen the description would go stale.
            return self.description.set(String::new());
        }
        room.track();
        theme.track();
        pixel_ratio.track();
        let plot = plot.get();
        self.annotate(&plot);
        if self.waiting.write_value().replace(plot).is_none() {
            at_next_frame(move || {
                // The chart may have left the page since the frame was asked for.
                if let Some(Some(plot)) = self.waiting.try_update_value(Option::take)
                    && let Some(room) = room.get_untracked()
                {
                    self.paint(plot, room, theme.get_untracked());
                }
            });
        }
    }

    fn annotate(self, plot: &Plot) {
        let legend = plot.legend();
        if *self.legend.read_untracked() != legend {
            self.legend.set(legend);
        }
        if *self.description.read_untracked() != plot.description {
            self.description.set(plot.description.clone());
        }
    }

    fn paint(self, plot: Plot, Room { size, scale }: Room, theme: Theme) -> Option<()> {
        let pixel_ratio = self.around.pixel_ratio.get_untracked();
        let (picture, frame) = render::lay_out(&plot, size, theme, scale);
        let mut screen = self.screen.write_value();
        if !screen.as_ref().is_some_and(|screen| screen.fits(size, pixel_ratio)) {
            *screen =
                Canvas::new(self.canvas.get_untracked()?, size, pixel_ratio, FONT).map(Screen::new);
        }
        screen.as_mut()?.show(picture);
        self.shown.set(Some(Shown { plot, frame }));
        Some(())
    }
}
