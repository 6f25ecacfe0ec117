//! The controls that say which rows go together.

use std::sync::Arc;

use leptos::prelude::*;

use super::state::Combining;
use crate::app::controls::{Segmented, TextBox};
use crate::app::select::Select;
use crate::engine::{Average, Method};
use crate::page::sheet::{Cut, Groups, Results, Wishes};

const AVERAGES: [&str; 3] = ["weighted", "plain sum", "by scatter"];
const CUTS: [(Cut, &str, &str); 3] = [
    (Cut::Whole, "whole", "All rows"),
    (Cut::Bins, "bins", "Bins"),
    (Cut::Runs, "runs", "To an error"),
];

#[component]
pub(super) fn Choices(combining: Combining, results: Arc<Results>) -> impl IntoView {
    let (results, wishes) = (StoredValue::new(results), combining.wishes);
    let needs_groups = results.read_value().plan.needs_groups();
    let titles = move || results.read_value().sheet.titles.clone();
    let (by, cut) =
        (Memo::new(move |_| wishes.read().by.len()), Memo::new(move |_| wishes.read().cut));
    // One list for each column that is chosen, and one more.
    let by_column = move |at: usize| {
        let choose = move |option: usize| {
            combining.wish(|wishes| wishes.group_by(at, option.checked_sub(1)))
        };
        view! {
            <Select
                name=["by", "by_2", "by_3", "by_4"][at]
                label=if at == 0 { "Group by" } else { "and" }
                options=[vec!["nothing".into()], titles()].concat()
                chosen=Signal::derive(move || Some(wishes.read().by.get(at).map_or(0, |column| column + 1)))
                on_choose=choose
            />
        }
        .into_any()
    };
    let further = move |at: usize| {
        let is_shown = Memo::new(move |_| by.get() >= at);
        move || is_shown.get().then(|| by_column(at))
    };
    let choose_cut = move |name| {
        let cut = CUTS.iter().find(|cut| cut.1 == name).map_or(Cut::Whole, |cut| cut.0);
        combining.wish(|wishes| wishes.cut_by(cut, &results.read_value()));
    };
    let text_box = move |name, label, unit: &'static str, text: fn(&mut Wishes) -> &mut String| {
        view! {
            <TextBox
                name
                label
                unit
                text=Signal::derive(move || text(&mut wishes.get()).clone())
                on_type=move |typed| combining.wish(|wishes| *text(wishes) = typed)
            />
        }
        .into_any()
    };
    let details = move || match cut.get() {
        Cut::Whole => None,
        Cut::Bins => {
            let column = view! {
                <Select
                    name="bin"
                    label="of"
                    options=titles()
                    chosen=Signal::derive(move || Some(wishes.read().bin_column))
                    on_choose=move |column| combining.wish(|wishes| wishes.bin_by(column, &results.read_value()))
                />
            };
            Some(vec![
                column.into_any(),
                text_box("bin_width", "Width", "", |wishes| &mut wishes.width),
            ])
        }
        Cut::Runs => {
            let unit = results.read_value().plan.unit().map_or("", |unit| unit.suffix());
            Some(vec![text_box("until_sigma", "Target error", unit, |wishes| &mut wishes.target)])
        }
    };
    // Once it is needed the box stays, also while it is ticked or no group is left.
    let has_means = Memo::new(move |before| {
        let is_needed = |groups: &Arc<Groups>| !groups.means.is_empty();
        before == Some(&true)
            || wishes.read().keeps_means
            || combining.groups.read().as_ref().is_some_and(is_needed)
    });
    view! {
        <div class="combine-choices">
            <div>{by_column(0)}{[1, 2, 3].map(further)}</div>
            <div>
                <Segmented
                    name="cut"
                    legend="Rows in each group"
                    unlabelled=true
                    options=CUTS.map(|(_, name, label)| (name, label)).to_vec()
                    chosen=Signal::derive(move || CUTS[cut.get() as usize].1)
                    on_choose=choose_cut
                />
                {details}
            </div>
            <div hidden=needs_groups>
            <Select
                name="average"
                label="Average"
                options=AVERAGES.map(String::from).to_vec()
                chosen=Signal::derive(move || Some(wishes.read().method.average as usize))
                on_choose=move |at: usize| combining.wish(|wishes| wishes.method = Method { average: Average::ALL[at], has_free_angles: false })
            />
            <label class="check" title="One degree for a source whose angle turns">
                <input
                    type="checkbox"
                    name="free_angle"
                    prop:checked=move || wishes.read().method.has_free_angles
                    on:change=move |event| combining.wish(|wishes| wishes.method = Method { has_free_angles: event_target_checked(&event), ..Method::default() })
                />
                "Free angle"
            </label>
            </div>
            <label class="check" hidden=move || !has_means.get()>
                <input
                    type="checkbox"
                    name="keep_means"
                    prop:checked=move || wishes.read().keeps_means
                    on:change=move |event| combining.wish(|wishes| wishes.keeps_means = event_target_checked(&event))
                />
                "Keep the table’s own means"
            </label>
        </div>
    }
    .into_any()
}
