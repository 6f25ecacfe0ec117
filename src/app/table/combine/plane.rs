//! The chosen group in the q–u plane, and what a pointer gets from a mean in any chart.

use leptos::prelude::*;

use super::state::Combining;
use crate::app::table::visit::visit_calculator;
use crate::app::{chart::Chart, state::State};
use crate::chart::calculator::readings;
use crate::chart::table::Members;
use crate::chart::{Point, read_out::Reading};
use crate::page::sheet::{Groups, Heading};
use crate::table::combine::GroupRow;

#[component]
pub(super) fn Plane(combining: Combining) -> impl IntoView {
    let state = State::here();
    let members = Memo::new(move |_| {
        let groups = combining.groups.get();
        groups.map(|groups| Members::new(&groups, combining.chosen_of(&groups))).unwrap_or_default()
    });
    let subtitle = move || {
        let groups = combining.groups.get();
        let name =
            groups.map(|groups| groups.name(combining.chosen_of(&groups))).unwrap_or_default();
        match members.read().share.as_str() {
            "" => name,
            share => format!("{name}: {share}"),
        }
    };
    let read_out = move |at: Point| {
        let (Some(groups), members) = (combining.groups.get(), members.read()) else {
            return Vec::new();
        };
        if members.is_on_mean(at) {
            return group_readings(&groups, combining.chosen_of(&groups));
        }
        let (results, row) = (&groups.results, members.row_nearest(at));
        let reading = |heading| Some((results.title(heading), results.text(row?, heading)));
        [Heading::Line, Heading::Degree, Heading::Angle].into_iter().filter_map(reading).collect()
    };
    let click = move |at: Point| {
        if let Some(groups) = combining.groups.get().filter(|_| members.read().is_on_mean(at)) {
            open_mean(state, combining, combining.chosen_of(&groups));
        }
    };
    view! {
        <Chart
            name="table_plane"
            title="q–u plane"
            subtitle=Signal::derive(subtitle)
            plot=Signal::derive(move || members.read().plot.clone())
            read_out
            on_click=click
        />
    }
    .into_any()
}

/// The chosen group's readings and their curve.
#[component]
pub(super) fn Fit(combining: Combining) -> impl IntoView {
    let plot = Memo::new(move |_| {
        let readings =
            combining.groups.get().and_then(|groups| groups.readings(combining.chosen_of(&groups)));
        readings.map(|readings| readings::plot(&readings, &[])).unwrap_or_default()
    });
    let name = move || {
        combining
            .groups
            .get()
            .map(|groups| groups.name(combining.chosen_of(&groups)))
            .unwrap_or_default()
    };
    view! { <Chart name="table_readings" title="Readings and fit" subtitle=Signal::derive(name) plot /> }.into_any()
}

pub(crate) fn group_readings(groups: &Groups, group: &GroupRow) -> Vec<Reading> {
    let result = |heading| (groups.results.title(heading), heading.result_text(&group.outcome));
    let mut readings = vec![(groups.title(), groups.name(group))];
    readings.extend(
        [Heading::Degree, Heading::Angle].map(result).into_iter().filter(|it| !it.1.is_empty()),
    );
    readings.extend(group.mean.is_some().then(|| ("Click".into(), "opens the calculator".into())));
    readings
}

/// Free angles give no measurement that the calculator could take.
pub(crate) fn open_mean(state: State, combining: Combining, group: &GroupRow) {
    combining.chosen.set(Some(group.id));
    if let Some(inputs) = combining.groups.get_untracked().and_then(|groups| groups.link(group)) {
        visit_calculator(state, inputs);
    }
}
