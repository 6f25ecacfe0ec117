//! The lists in which the user gives an input a column, one value, or nothing.

use leptos::prelude::*;

use super::session::Session;
use crate::app::controls::TextBox;
use crate::app::select::Select;
use crate::key::Key;
use crate::page::sheet::Sheet;
use crate::table::Plan;
use crate::table::mapping::forms::{CONSTANTS, Form};
use crate::table::mapping::proposal::Pick;

/// A column without a name is shown by this many of its first cells.
const SHOWN_CELLS: usize = 3;
const SHOWN_CHARACTERS: usize = 8;

/// What the lists call each column.
pub(super) fn entries(sheet: &Sheet) -> Vec<String> {
    if sheet.sample.heading.has_names {
        return sheet.titles.clone();
    }
    let entry = |(index, title): (usize, &String)| {
        let cells = sheet.sample.cells(index).take(SHOWN_CELLS);
        let starts: Vec<String> =
            cells.map(|cell| cell.text().trim().chars().take(SHOWN_CHARACTERS).collect()).collect();
        format!("{title}: {}, …", starts.join(", "))
    };
    sheet.titles.iter().enumerate().map(entry).collect()
}

/// `form` is none for a correction, which goes with any.
pub(super) fn column(
    session: Session,
    plan: Memo<Option<Plan>>,
    form: Option<&'static Form>,
    key: Key,
    entries: &[String],
    pick: Memo<Option<Pick>>,
) -> AnyView {
    let nothing =
        form.is_none_or(|form| form.is_optional(key)).then_some((Pick::Nothing, "None".into()));
    let constant = (form.is_none() || CONSTANTS.contains(&key))
        .then_some((Pick::Constant, "One value for all…".into()));
    let columns = (0..).map(Pick::Column).zip(entries.iter().cloned());
    let (picks, options): (Vec<_>, Vec<_>) =
        nothing.into_iter().chain(constant).chain(columns).unzip();
    let picks = StoredValue::new(picks);
    let chosen = move || picks.read_value().iter().position(|&other| Some(other) == pick.get());
    let choose = move |position: usize| {
        let pick = picks.read_value()[position];
        session.change(|options| {
            options.form = form.or(options.form);
            options.settings.retain(|other| other != key);
            options
                .columns
                .insert(key, if let Pick::Column(index) = pick { Some(index) } else { None });
            if pick == Pick::Constant {
                options.settings.set(key, "");
            }
        });
    };
    let value = move || {
        (pick.get() == Some(Pick::Constant)).then(|| typed(session, plan, key, "Its value", ""))
    };
    let is_of_degree = key == Key::Sigma && form.is_some_and(|form| form.has(Key::Degree));
    let label =
        if is_of_degree || key == Key::SigmaPolarizedIntensity { "Its error" } else { key.label() };
    view! {
        <Select name=key.name() label options chosen=Signal::derive(chosen) on_choose=choose />
        {value}
    }
    .into_any()
}

/// A box for a setting. It starts with what the table itself has recorded.
pub(super) fn typed(
    session: Session,
    plan: Memo<Option<Plan>>,
    key: Key,
    label: &'static str,
    default: &'static str,
) -> AnyView {
    let text = move || {
        let own = session.options.read().settings.get(key).map(String::from);
        own.or_else(|| Some(plan.read().as_ref()?.settings.get(key)?.into()))
            .unwrap_or_else(|| default.into())
    };
    let fault = move || {
        let error = session.options.read().fault(key)?;
        Some(format!("{} {}.", key.label(), error.cause()))
    };
    let on_type = move |text: String| session.change(|options| options.settings.set(key, text));
    view! { <TextBox name=key.name() label text=Signal::derive(text) fault=Signal::derive(fault) on_type /> }.into_any()
}
