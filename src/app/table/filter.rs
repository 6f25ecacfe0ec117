//! The lists in which the user chooses one source, or any value of a column.

use std::sync::Arc;

use leptos::prelude::*;

use super::session::Session;
use crate::app::select::Select;
use crate::page::sheet::filter::{MAX_VALUES, values};
use crate::page::sheet::{Filter, Results};
use crate::report::rounding::counted;

#[component]
pub(super) fn FilterChoice(session: Session, results: Arc<Results>) -> impl IntoView {
    let (sheet, filter) = (results.sheet.clone(), session.combining.filter);
    let options = [vec!["all rows".into()], sheet.titles.clone()].concat();
    let choose_column = move |position: usize| {
        session.filter_column.set(position.checked_sub(1));
        session.show(None);
    };
    let column = Memo::new(move |_| session.filter_column.get());
    let value = move || {
        let column = column.get()?;
        let mut values = values(&sheet, column);
        let hint = values.drain(MAX_VALUES.min(values.len())..).next().map(|_| {
            view! { <p class="hint">{format!("Only {} of its values are listed.", counted(MAX_VALUES))}</p> }
        });
        let entry =
            |value: &String| if value.is_empty() { "(empty)".into() } else { value.clone() };
        let options = ["any".to_owned()].into_iter().chain(values.iter().map(entry)).collect();
        let values = StoredValue::new(values);
        let chosen = move || match &*filter.read() {
            Some(filter) => {
                Some(1 + values.read_value().iter().position(|it| *it == filter.value)?)
            }
            None => Some(0),
        };
        let choose = move |position: usize| {
            let value = position.checked_sub(1).map(|at| values.read_value()[at].clone());
            session.show(value.map(|value| Filter { column, value }));
        };
        let select = view! { <Select name="show_value" label="is" options chosen=Signal::derive(chosen) on_choose=choose /> };
        Some(view! { {select}{hint} }.into_any())
    };
    view! {
        <div class="table-filter">
            <Select
                name="show"
                label="Show"
                options
                chosen=Signal::derive(move || Some(column.get().map_or(0, |column| column + 1)))
                on_choose=choose_column
            />
            {value}
        </div>
    }
    .into_any()
}
