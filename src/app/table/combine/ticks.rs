//! The boxes at the end of a listed row: whether it is used, and whether it is compared.

use leptos::prelude::*;

use super::state::{Combining, Pick};
use crate::page::sheet::Results;

pub(crate) fn tick_heading(combining: Combining) -> AnyView {
    view! {
        <th scope="col" class="ticks">
            <div><span hidden=move || !combining.is_on.get()>"Use"</span><span>"Compare"</span></div>
        </th>
    }
    .into_any()
}

pub(crate) fn row_ticks(combining: Combining, results: &Results, row: usize) -> AnyView {
    let (place, is_good) = (results.sheet.place(row), !results.outcomes[row].has_failed());
    let is_mean =
        move || combining.groups.read().as_ref().is_some_and(|groups| groups.means.contains(&row));
    let set_used = move |event| {
        let is_used = event_target_checked(&event);
        combining
            .left_out
            .update(|rows| _ = if is_used { rows.remove(&row) } else { rows.insert(row) });
    };
    view! {
        <td class="ticks" on:click=|event| event.stop_propagation()>
            <div>
                <label hidden=move || !combining.is_on.get()>
                    <input
                        type="checkbox"
                        aria-label=format!("Use {place}")
                        disabled=move || !is_good || is_mean()
                        prop:checked=move || is_good && !is_mean() && !combining.left_out.read().contains(&row)
                        on:change=set_used
                    />
                </label>
                {compare_tick(combining, Pick::Row(row), &place.to_string(), results.outcomes[row].answer.is_some())}
            </div>
        </td>
    }
    .into_any()
}

pub(super) fn compare_tick(
    combining: Combining,
    pick: Pick,
    name: &str,
    is_possible: bool,
) -> AnyView {
    view! {
        <label>
            <input
                type="checkbox"
                aria-label=format!("Compare {name}")
                disabled=!is_possible
                prop:checked=move || combining.picks.read().contains(&pick)
                on:change=move |event| combining.pick(pick, event_target_checked(&event))
            />
        </label>
    }
    .into_any()
}
