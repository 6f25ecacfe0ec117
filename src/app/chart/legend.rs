//! The legend, in HTML: it wraps by itself, and costs nothing while the plot alone changes.

use leptos::prelude::*;

use crate::Estimator;
use crate::app::terms::defined;
use crate::chart::{Dash, LegendEntry, Swatch, Theme};

pub(super) fn entry(chart: &str, entry: &LegendEntry, theme: Theme) -> impl IntoView + use<> {
    let LegendEntry { name, swatch, style } = entry;
    let (class, opacity) = match (swatch, style.dash) {
        (Swatch::Line, Dash::Solid) => ("solid", style.opacity),
        (Swatch::Line, Dash::Dashed) => ("dashed", style.opacity),
        (Swatch::Line, Dash::Dotted) => ("dotted", style.opacity),
        (Swatch::Area, _) => ("area", style.opacity),
        (Swatch::Dot, _) => ("dot", 1.0),
        (Swatch::Ring, _) => ("ring", 1.0),
        (Swatch::Limit, _) => ("upper-limit", 1.0),
    };
    let look = format!(
        "color:#{:06x};opacity:{:.2};--stroke:{}px",
        theme.mark(style.ink),
        theme.opacity(opacity),
        style.width.clamp(2.0, 4.0)
    );
    // Alone among the names of curves, this one is no word.
    let is_term = name == Estimator::Ebal.label();
    let (term, plain) = (is_term.then(|| defined(chart, name)), (!is_term).then(|| name.clone()));
    view! { <span><i class=class style=look></i>{term}{plain}</span> }
}
