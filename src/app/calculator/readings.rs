//! The form for readings: a chart of them, and a grid to type or paste into.

use leptos::prelude::*;

use crate::app::{chart::Chart, select::Select, state::State};
use crate::chart::calculator::{Motion, readings};
use crate::choices::{Choices, Noise};
use crate::engine::Answer;
use crate::engine::results::{Field, Scope};
use crate::key::Key;
use crate::measurement::forms::{ONE_BEAM, Setup, TWO_BEAMS};
use crate::page::grid::Grid;
use crate::report;
use crate::text::list::MAX_READINGS;

#[component]
pub(super) fn Readings() -> impl IntoView {
    let state = State::here();
    let grid = Memo::new(move |_| Grid::of(&state.inputs.read()));
    let (setup, length) = (
        Memo::new(move |_| grid.read().setup),
        Memo::new(move |_| grid.read().rows.len().min(MAX_READINGS)),
    );
    let refusal = RwSignal::new(String::new());
    let plot = Memo::new(move |_| {
        let inputs = state.inputs.read();
        let both =
            inputs.readings(&Choices { noise: Some(setup.get().noise), ..Choices::default() });
        both.map(|[used, left_out]| readings::plot(&used, &left_out.points)).unwrap_or_default()
    });
    let choice = move |name,
                       label,
                       options: &[&str],
                       read: fn(Setup) -> usize,
                       change: fn(&mut Setup, usize)| {
        let choose = move |position| {
            let mut new = setup.get_untracked();
            change(&mut new, position);
            state.edit(Motion::Jump, |inputs| inputs.set_up(new));
        };
        let options = options.iter().map(|&option| option.into()).collect();
        view! { <Select name label options chosen=Signal::derive(move || Some(read(setup.get()))) on_choose=choose /> }.into_any()
    };
    let table = move || {
        let keys: Vec<_> = setup.get().keys().collect();
        let head = keys
            .iter()
            .map(|&key| view! { <th scope="col" title=key.label()>{heading(key)}</th> })
            .collect_view();
        let row = move |at| row(state, grid, refusal, at, &keys);
        view! {
            <table aria-label="Readings">
                <thead><tr>{head}<th scope="col">"Use"</th></tr></thead>
                <tbody><For each=move || 0..length.get() key=|at| *at children=row /></tbody>
            </table>
        }
    };
    let fault = move || {
        let own = Key::ALL.iter().filter(|key| key.is_list()).find_map(|&key| state.fault(key));
        Some(refusal.get()).filter(|text| !text.is_empty()).or(own)
    };
    let fit = Memo::new(move |_| state.with_analysis(|it| it.measurement.origin.fit).flatten());
    let handle = move |field: Field| {
        let exact = move || {
            Answer { members: fit.get().map(Into::into), ..Answer::default() }
                .value(field)
                .to_string()
        };
        view! { <span data-field=field.name() data-value=exact></span> }
    };
    let convention = move || {
        let beam = if setup.get().has_two_beams() { "o" } else { "the reading" };
        format!(
            "q is positive if {beam} is high at 0°, and Ψ grows with the angle. Paste rows into any cell."
        )
    };
    view! {
        <div class="readings">
            <Chart name="readings" title="Readings and fit" plot />
            <div class="readings-setup">
                {choice("device", "Turned", &["Plate", "Polarizer"], |it| usize::from(it.angle == Key::AnalyserAngle), |it, at| it.angle = [Key::PlateAngle, Key::AnalyserAngle][at])}
                {choice("beams", "Beams", &["One", "Two"], |it| it.beams.len() - 1, |it, at| it.beams = [ONE_BEAM, TWO_BEAMS][at].required)}
                {choice(Key::Noise.name(), Key::Noise.label(), &["Given", "Photons", "Scatter"], |it| it.noise as usize, |it, at| it.noise = Noise::ALL[at])}
            </div>
            <div class="readings-grid">{table}</div>
            <p class="fault" role="status">{fault}</p>
            <p class="hint">{move || fit.get().map(|fit| report::goodness(fit) + ". ")}{convention}{Field::of(Scope::Readings).map(handle).collect_view()}</p>
        </div>
    }
    .into_any()
}

fn heading(key: Key) -> &'static str {
    match key {
        Key::Ordinary => "Beam o",
        Key::Extraordinary => "Beam e",
        _ if key.is_angle() => "Angle (°)",
        _ if key.error_of().is_some() => "±",
        _ => key.label(),
    }
}

fn row(
    state: State,
    grid: Memo<Grid>,
    refusal: RwSignal<String>,
    at: usize,
    keys: &[Key],
) -> AnyView {
    let own = Memo::new(move |_| grid.read().rows.get(at).cloned());
    let is_used = move || own.read().as_ref().is_none_or(|row| row.is_used);
    let cell = |(column, &key): (usize, &Key)| {
        let on_type = move |event| {
            refusal.set(String::new());
            state.edit(Motion::Jump, |inputs| {
                inputs.edit_grid(|rows| rows[at].cells[column] = event_target_value(&event))
            });
        };
        let on_paste = move |event: web_sys::ClipboardEvent| {
            let text = event
                .clipboard_data()
                .and_then(|data| data.get_data("text").ok())
                .unwrap_or_default();
            if text.trim().contains(['\n', '\r', '\t']) {
                event.prevent_default();
                state.edit(Motion::Jump, |inputs| {
                    refusal.set(inputs.paste(&text, [at, column]).err().unwrap_or_default())
                });
            }
        };
        view! {
            <td>
                <input
                    type="text"
                    name=format!("{}_{}", key.name(), at + 1)
                    aria-label=format!("{} {}", key.label(), at + 1)
                    autocomplete="off"
                    autocapitalize="off"
                    spellcheck="false"
                    prop:value=move || own.read().as_ref().and_then(|row| row.cells.get(column).cloned()).unwrap_or_default()
                    on:input=on_type
                    on:paste=on_paste
                />
            </td>
        }
    };
    let set_used = move |event| {
        state.edit(Motion::Jump, |inputs| {
            inputs.edit_grid(|rows| rows[at].is_used = event_target_checked(&event))
        })
    };
    let is_empty =
        move || own.read().as_ref().is_none_or(|row| row.cells.iter().all(String::is_empty));
    view! {
        <tr class:left-out=move || !is_used()>
            {keys.iter().enumerate().map(cell).collect_view()}
            <td><label hidden=is_empty><input type="checkbox" aria-label=format!("Use reading {}", at + 1) prop:checked=is_used on:change=set_used /></label></td>
        </tr>
    }
    .into_any()
}
