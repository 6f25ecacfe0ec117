//! The control of each input, bound to the state.

use leptos::prelude::*;

use crate::app::controls::{Slider, TextBox, Track};
use crate::app::state::State;
use crate::chart::calculator::{Motion, SNR_RANGE};
use crate::key::Key;
use crate::report::rounding::{Places, significant};
use crate::text::number::exact;
use crate::unit::{AngleRange, Scale};

/// A text box, with a slider for the inputs that are worth dragging.
pub(super) fn field(state: State, key: Key) -> AnyView {
    let (name, symbol) = (key.name(), symbol(key));
    let value = Memo::new(move |_| state.inputs.read().value(key));
    let text = Signal::derive(move || {
        // A default that will not do is not shown.
        let implied =
            || value.get().filter(|_| state.fault(key).is_none()).map(|it| implied(key, it));
        state.text(key).or_else(implied).unwrap_or_default()
    });
    let unit = Signal::derive(move || unit(state, key));
    let fault = Signal::derive(move || state.fault(key));
    let on_type = Callback::new(move |text| state.set(key, text));
    let is_flux = key == Key::Sigma && untrack(|| !state.choices.read().form().takes_unit(key));
    let label = if is_flux { Key::SigmaPolarizedIntensity } else { key }.label();
    if is_flux || symbol.is_empty() && !matches!(key, Key::Q | Key::U) {
        return view! { <TextBox name label unit text fault on_type /> }.into_any();
    }

    let angle_range = Memo::new(move |_| state.choices.read().angle_range().unwrap_or_default());
    let track = Memo::new(move |before| match key {
        Key::Snr => Track::new(SNR_RANGE.lower, SNR_RANGE.upper, 0.01),
        Key::Correlation => Track::new(-0.99, 0.99, 0.01),
        Key::Angle if angle_range.get() == AngleRange::Signed => Track::new(-90.0, 90.0, 1.0),
        Key::Angle => Track::new(0.0, 180.0, 1.0),
        _ => degree_track(state, key, value.get(), before.copied()),
    });
    // An angle beyond the slider is the same as one on it. Both its ends are left reachable.
    let position = Signal::derive(move || {
        let beyond = |value: f64| key == Key::Angle && !track.get().range.contains(value);
        value.get().map(|value| if beyond(value) { angle_range.get().fold(value) } else { value })
    });
    let on_slide =
        Callback::new(move |text| state.edit(Motion::Slide, |inputs| inputs.type_in(key, text)));
    let on_release = Callback::new(move |()| state.motion.set(Motion::Release));
    let beside = matches!(key, Key::Snr | Key::Degree).then(|| pin(state, key));
    view! { <Slider name label symbol unit track text value=position fault on_type on_slide on_release beside /> }.into_any()
}

/// What stands after the box.
pub(super) fn unit(state: State, key: Key) -> &'static str {
    match key {
        _ if key.is_angle() => "°",
        _ if state.choices.read().form().takes_unit(key) => state.unit().suffix(),
        Key::Covariance if state.unit() == Scale::Percent => "%²",
        _ => "",
    }
}

fn symbol(key: Key) -> &'static str {
    match key {
        Key::Snr => "p",
        Key::Degree => "P = pσ",
        Key::Sigma | Key::SigmaQ | Key::SigmaU => "σ",
        Key::Angle => "Ψ",
        Key::Correlation => "ρ",
        _ => "",
    }
}

/// The text of a value that was not typed: a default, or p or P from the other.
fn implied(key: Key, value: f64) -> String {
    match key {
        Key::Snr => Places(2).text(value),
        Key::Degree => significant(value, 4),
        _ => exact(value),
    }
}

/// The usual track, scaled by a power of ten if a typed value lies far from it. Dragging keeps it.
fn degree_track(state: State, key: Key, value: Option<f64>, before: Option<Track>) -> Track {
    let full = state.unit().full();
    let share = if matches!(key, Key::Degree | Key::Q | Key::U) { 0.2 } else { 0.05 };
    let usual = share * full.unwrap_or(100.0);
    // A flux has no usual size.
    let follows_small = key == Key::Sigma || full.is_none();
    let end = match (value.map(f64::abs), before) {
        (None, Some(before)) => return before,
        (_, Some(before)) if state.motion.get() != Motion::Jump => return before,
        (Some(size), _) if size > usual || (size < 0.01 * usual && size > 0.0 && follows_small) => {
            usual * libm::exp10((size / usual).log10().ceil())
        }
        _ => usual,
    };
    let step = libm::exp10((end / 400.0).log10().floor());
    match key {
        Key::Degree => Track::new(0.0, end, step),
        Key::Q | Key::U => Track::new(-end, end, step),
        _ => Track::new(5.0 * step, end, step),
    }
}

/// Shows, and chooses, which of p and P a change of σ leaves alone.
fn pin(state: State, key: Key) -> AnyView {
    let pinned = Memo::new(move |_| state.choices.read().has(key));
    let purpose = format!("Keep {} when σ changes", if key == Key::Snr { "p" } else { "P" });
    view! {
        <button
            type="button"
            class="pin"
            title=purpose.clone()
            aria-label=purpose
            aria-pressed=move || pinned.get().to_string()
            on:click=move |_| state.edit(Motion::Release, |inputs| inputs.pin(key))
        >
            <svg viewBox="0 0 16 16" aria-hidden="true">
                <path d="M5 2h6M6 2v4.5L4 10h8l-2-3.5V2zM8 10v4.5" />
            </svg>
        </button>
    }
    .into_any()
}
