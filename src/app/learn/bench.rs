//! The controls under the picture: the lesson's settings, and the buttons that draw.

use std::time::Duration;

use leptos::prelude::*;

use super::course::Course;
use crate::app::controls::{Segmented, Slider, Track};
use crate::page::key::PageKey;
use crate::page::lessons::Settings;
use crate::page::lessons::control::{self, Control, Dial};
use crate::report::rounding::counted;

const TICK: Duration = Duration::from_millis(30);
/// Play starts at three draws a second, to be followed by eye, and then doubles every second.
const DRAWS_PER_TICK: f64 = 0.09;
const GROWTH_PER_TICK: f64 = 0.021;

pub(super) fn controls(course: Course) -> AnyView {
    let exhibit = Memo::new(move |_| course.settings.get().exhibit);
    let shown = move || {
        let of_key = |key| Some((key, Control::of(key, exhibit.get())?));
        course.controls.get().into_iter().filter_map(of_key).collect::<Vec<_>>()
    };
    let settings =
        move || shown().into_iter().map(|(key, it)| control(course, key, it)).collect_view();
    let has_draws = Memo::new(move |_| course.controls.read().contains(&PageKey::Draws));
    view! {
        <div class="lesson-settings" class:empty=move || shown().is_empty()>{settings}</div>
        {move || has_draws.get().then(|| draw_buttons(course))}
    }
    .into_any()
}

fn control(course: Course, key: PageKey, (control, label): (Control, &'static str)) -> AnyView {
    let name = key.name();
    match control {
        Control::Choice(options) => {
            let chosen = Signal::derive(move || {
                let (settings, mut texts) = (course.settings.get(), options.iter().map(|it| it.0));
                texts.find(|text| settings.has_chosen(key, text)).unwrap_or_default()
            });
            let on_choose = move |text: &'static str| course.state.set(key, text);
            view! { <Segmented name legend=label options=options.to_vec() chosen on_choose /> }
                .into_any()
        }
        Control::Slider { symbol, unit } => {
            let track = Track { range: Settings::range(key), step: control::step(key) };
            let text = Signal::derive(move || course.text(key));
            let fault = Signal::derive(move || course.fault(key));
            let value = Signal::derive(move || {
                fault.read().is_none().then(|| Dial::Key(key).value(&course.settings.get()))
            });
            let on_type = move |text: String| course.state.set(key, text);
            view! { <Slider name label symbol unit track text value fault on_type /> }.into_any()
        }
    }
}

fn draw_buttons(course: Course) -> AnyView {
    let draws = Memo::new(move |_| course.settings.get().draws);
    let set = move |draws: u64| {
        course.state.set(PageKey::Draws, draws.min(Settings::MAX_DRAWS).to_string())
    };
    let is_full = move || draws.get() == Settings::MAX_DRAWS;

    let player = RwSignal::new(None::<IntervalHandle>);
    let pause =
        move || _ = player.try_update(Option::take).flatten().inspect(IntervalHandle::clear);
    let play = move || {
        if is_full() {
            set(0);
        }
        let owed = std::cell::Cell::new(1.0);
        let tick = move || {
            let made = draws.get_untracked();
            let due: f64 = owed.get() + DRAWS_PER_TICK + GROWTH_PER_TICK * made as f64;
            owed.set(due.fract());
            if made == Settings::MAX_DRAWS {
                pause();
            } else if due >= 1.0 {
                set(made + due as u64);
            }
        };
        player.set(set_interval_with_handle(tick, TICK).ok());
    };
    Effect::new(move |_| course.place.with(|_| pause()));
    on_cleanup(pause);

    let more = move |number: u64| {
        view! {
            <button
                type="button"
                name=format!("draw_{number}")
                aria-label=format!("Draw {}", counted(number))
                aria-disabled=move || is_full().to_string()
                on:click=move |_| set(draws.get() + number)
            >
                {format!("+{}", counted(number))}
            </button>
        }
    };
    let is_playing = move || player.read().is_some();
    let reset = move |_| {
        pause();
        set(0);
    };
    let status = move || {
        let plural = if draws.get() == 1 { "" } else { "s" };
        format!("{} draw{plural}", counted(draws.get()))
    };
    view! {
        <div class="lesson-draws">
            <strong>"Draws"</strong>
            {[1, 100, 10_000].map(more)}
            <button type="button" name="play" on:click=move |_| if is_playing() { pause() } else { play() }>
                {move || if is_playing() { "Pause" } else { "Play" }}
            </button>
            <button type="button" name="reset" on:click=reset>"Reset"</button>
            <span data-draws=move || draws.get().to_string()>{status}</span>
            <button type="button" name="new_seed" on:click=move |_| course.reseed()>"New noise"</button>
        </div>
    }
    .into_any()
}
