//! The degree and the angle against a column of the user's choice.

use std::sync::Arc;

use leptos::prelude::*;

use super::combine::{Switch, group_readings, open_mean};
use super::filter::FilterChoice;
use super::session::Session;
use crate::app::chart::Chart;
use crate::app::select::Select;
use crate::app::state::State;
use crate::chart::Point;
use crate::chart::table::{Layers, Scatter};
use crate::key::Key;
use crate::page::sheet::Scale;
use crate::page::sheet::{Heading, Results};

#[component]
pub(super) fn Charts(session: Session, results: Arc<Results>) -> impl IntoView {
    let mut headings = results.headings(usize::MAX);
    headings.retain(|&heading| heading != Heading::Notes);
    let options = headings.iter().map(|&heading| results.title(heading)).collect();
    let (usual, has_angle) = (results.abscissa(), results.plan.has_angle());
    let level = match results.plan.varies(Key::Level) {
        true => "each row’s".into(),
        false => results.plan.choices.level.to_string(),
    };
    let (headings, results) = (StoredValue::new(headings), StoredValue::new(results));
    let against = Memo::new(move |_| {
        session
            .against
            .get()
            .filter(|chosen| headings.read_value().contains(chosen))
            .unwrap_or(usual)
    });
    let scale = Memo::new_owning(move |_| (Scale::new(&results.read_value(), against.get()), true));

    let (state, combining) = (State::here(), session.combining);
    let groups = move || combining.groups_of(&results.read_value());
    let chart = move |name: &'static str, title: &'static str, shown: Heading| {
        let scatter = Memo::new(move |_| {
            let groups = groups();
            let groups = groups.as_deref().map(|groups| (groups, combining.chosen_of(groups)));
            let filter = combining.filter.get();
            let layers = Layers {
                groups,
                is_unwrapped: combining.is_unwrapped.get(),
                filter: filter.as_ref(),
            };
            Scatter::new(&results.read_value(), shown, against.get(), &scale.read(), layers)
        });
        let click = move |at: Point| {
            let found = groups().zip(scatter.read().group_at(at));
            _ = found.map(|(groups, index)| open_mean(state, combining, &groups.list[index]));
        };
        let read_out = move |at: Point| {
            if let Some((groups, index)) = groups().zip(scatter.read().group_at(at)) {
                return group_readings(&groups, &groups.list[index]);
            }
            let (results, row) = (results.read_value(), scatter.read().row_nearest(at));
            let mut headings = vec![Heading::Line];
            for heading in
                results.label().map(Heading::Cell).into_iter().chain([against.get(), shown])
            {
                headings.extend(Some(heading).filter(|heading| !headings.contains(heading)));
            }
            let is_limit =
                |row: usize| shown == Heading::Degree && !results.outcomes[row].is_detection();
            headings.extend(row.is_some_and(is_limit).then_some(Heading::UpperLimit));
            let reading = |heading| Some((results.title(heading), results.text(row?, heading)));
            headings.into_iter().filter_map(reading).collect::<Vec<_>>()
        };
        view! {
            <Chart
                name
                title
                subtitle=Signal::derive(move || scatter.read().share.clone())
                plot=Signal::derive(move || scatter.read().plot.clone())
                read_out
                on_click=click
            />
        }
    };
    view! {
        <div class="card table-charts">
            <div class="table-bar">
                <div class="combine-tools">
                    <FilterChoice session results=results.get_value() />
                    <Select
                        name="against"
                        label="Plot against"
                        options
                        chosen=Signal::derive(move || headings.read_value().iter().position(|&other| other == against.get()))
                        on_choose=move |position: usize| session.against.set(Some(headings.read_value()[position]))
                    />
                    <Switch combining />
                    <label class="check" hidden=!has_angle>
                        <input
                            type="checkbox"
                            name="unwrap"
                            prop:checked=move || combining.is_unwrapped.get()
                            on:change=move |event| combining.is_unwrapped.set(event_target_checked(&event))
                        />
                        "Unwrap the angle"
                    </label>
                </div>
                <p class="hint">{format!("Debiased estimates with {level} credible intervals")}</p>
            </div>
            {chart("table_degree", "Degree", Heading::Degree)}
            {has_angle.then(|| chart("table_angle", "Angle", Heading::Angle))}
        </div>
    }
    .into_any()
}
