//! The corrections, behind their disclosure. An empty box is no correction.

use leptos::prelude::*;

use super::fields::unit;
use super::paper::open_on_paper;
use crate::app::controls::TextBox;
use crate::app::state::State;
use crate::chart::calculator::Motion;
use crate::key::Key::{self, *};
use crate::report::corrections::names;
use crate::text::inputs::yes_or_no;

const STEPS: [(&str, &[Key]); 4] = [
    (
        "1. Subtract the instrument's own polarization",
        &[InstrumentalQ, InstrumentalU, SigmaInstrumental],
    ),
    (
        "2. Divide by the efficiency, and turn",
        &[Efficiency, SigmaEfficiency, AngleOffset, SigmaAngleOffset],
    ),
    (
        "3. Subtract a foreground, as q and u or as degree and angle",
        &[ForegroundQ, ForegroundU, ForegroundDegree, ForegroundAngle, SigmaForeground],
    ),
    ("4. Add a systematic error in quadrature", &[Systematic]),
];

#[component]
pub(super) fn Corrections() -> impl IntoView {
    let state = State::here();
    let open = Memo::new(move |before| {
        before == Some(&true)
            || state.choices.read().keys().iter().any(|key| key.is_correction() || key == Mirrored)
    });
    let count = Memo::new(move |_| {
        state.with_analysis(|it| names(&it.measurement.origin.corrections).len()).unwrap_or(0)
    });
    let step = move |(title, keys): (&'static str, &'static [Key])| {
        let boxes = keys.iter().map(|&key| text_box(state, key)).collect_view();
        view! { <fieldset><legend class="hint">{title}</legend>{boxes}</fieldset> }
    };
    let details = NodeRef::new();
    open_on_paper(details);
    view! {
        <details class="corrections" node_ref=details open=open>
            <summary>"Corrections"{move || in_force(count.get())}</summary>
            <label class="check">
                <input
                    type="checkbox"
                    name=Mirrored.name()
                    prop:checked=move || state.choices.read().is_mirrored() == Ok(true)
                    on:change=move |event| set_or_drop(state, Mirrored, if event_target_checked(&event) { yes_or_no(true) } else { "" }.into())
                />
                "Mirrored: change the sign of u first"
            </label>
            {STEPS.map(step)}
        </details>
    }
}

/// What a disclosure says of the options behind it that change the answer.
pub(super) fn in_force(count: usize) -> impl IntoView {
    (count > 0).then(|| view! { " "<span class="in-force">{format!("{count} in force")}</span> })
}

fn set_or_drop(state: State, key: Key, text: String) {
    match text.trim() {
        "" => state.edit(Motion::Jump, |inputs| inputs.retain(|other| other != key)),
        _ => state.set(key, text),
    }
}

/// For an input that is not given while its box is empty.
pub(super) fn text_box(state: State, key: Key) -> impl IntoView {
    let on_type = move |text: String| set_or_drop(state, key, text);
    view! {
        <div class:unused=move || state.text(key).is_none()>
            <TextBox
                name=key.name()
                label=key.label()
                unit=Signal::derive(move || unit(state, key))
                text=Signal::derive(move || state.text(key).unwrap_or_default())
                fault=Signal::derive(move || state.fault(key))
                on_type
            />
        </div>
    }
}
