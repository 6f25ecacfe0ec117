//! The table of exact values, each above its simulated twin.

use leptos::prelude::*;

use super::course::Course;
use crate::chart::Theme;
use crate::chart::lessons::{Cell, Row, Score};

pub(super) fn table(course: Course) -> impl IntoView {
    move || {
        let scene = course.scene.read();
        let score = &scene.as_ref().ok()?.score;
        (!score.rows.is_empty()).then(|| lay_out(score))
    }
}

fn lay_out(score: &Score) -> AnyView {
    let column = |name: &String| view! { <th scope="col">{name.clone()}</th> };
    view! {
        <table class="score" data-rows=score.rows.len().to_string()>
            <thead><tr><td />{score.columns.iter().map(column).collect_view()}</tr></thead>
            <tbody>{score.rows.iter().map(row).collect_view()}</tbody>
        </table>
    }
    .into_any()
}

fn row(row: &Row) -> AnyView {
    let colour = |theme: Theme| format!("#{:06x}", theme.text(row.ink));
    view! {
        <tr style=("--light", colour(Theme::Light)) style=("--dark", colour(Theme::Dark))>
            <th scope="row">{row.name.clone()}</th>
            {row.cells.iter().map(cell).collect_view()}
        </tr>
    }
    .into_any()
}

fn cell(cell: &Cell) -> AnyView {
    let counted = cell
        .simulated
        .as_ref()
        .map(|text| view! { <small>"counted: "<span>{text.clone()}</span></small> });
    view! {
        <td class:promised=cell.promised>
            <strong>{cell.exact.clone()}</strong>
            {cell.promised.then(|| view! { <em>"promised"</em> })}
            {counted}
        </td>
    }
    .into_any()
}
