//! The menu that saves a chart as a file.

use leptos::{ev, html, prelude::*};
use wasm_bindgen::JsCast;
use web_sys::Node;

use super::canvas::Canvas;
use crate::{
    app::browser::download,
    chart::{Plot, export},
};

/// Pixels to a CSS pixel: over 700 dots per inch in a journal's column.
const PNG_RATIO: f64 = 4.0;

#[component]
pub(super) fn SaveMenu(name: String, title: Signal<String>, plot: Signal<Plot>) -> impl IntoView {
    let (open, name) = (RwSignal::new(false), StoredValue::new(name));
    let (menu, toggle) = (NodeRef::<html::Div>::new(), NodeRef::<html::Button>::new());
    let close = move || {
        open.set(false);
        toggle.get_untracked().map(|button| button.focus());
    };
    let save = move |extension: &str, mime: &str, bytes: &[u8]| {
        download(&format!("polcalc-{}.{extension}", name.get_value()), mime, bytes);
        close();
    };
    let save_svg = move |_| {
        let svg = export::svg(&plot.get_untracked(), &title.get_untracked());
        save("svg", "image/svg+xml", svg.as_bytes());
    };
    let save_png = move |_| {
        if let Some(bytes) = png(&plot.get_untracked(), &title.get_untracked()) {
            save("png", "image/png", &bytes);
        }
    };
    let on_key = move |event: ev::KeyboardEvent| {
        if event.key() == "Escape" && open.get_untracked() {
            event.stop_propagation();
            close();
        }
    };
    let on_focus_out = move |event: ev::FocusEvent| {
        let next = event.related_target().map(JsCast::unchecked_into::<Node>);
        if let Some(Some(menu)) = menu.try_get_untracked()
            && !menu.contains(next.as_ref())
        {
            open.set(false);
        }
    };
    view! {
        // Safari does not focus a clicked button; the menu then takes the focus in its place.
        <div class="chart-save" tabindex="-1" node_ref=menu on:keydown=on_key on:focusout=on_focus_out>
            <button
                type="button"
                class="chart-save-toggle"
                title="Save this chart"
                node_ref=toggle
                aria-label=move || format!("Save chart: {}", title.read())
                aria-expanded=move || open.get().to_string()
                on:click=move |_| open.update(|open| *open = !*open)
                inner_html=ICON
            />
            <div class="chart-save-choices" hidden=move || !open.get()>
                <button type="button" on:click=save_svg>"Save as SVG"</button>
                <button type="button" on:click=save_png>"Save as PNG"</button>
            </div>
        </div>
    }
    .into_any()
}

const ICON: &str = r#"<svg viewBox="0 0 16 16" aria-hidden="true"><path d="M8 2v8M4.5 7 8 10.5 11.5 7M3 13.5h10"/></svg>"#;

fn png(plot: &Plot, title: &str) -> Option<Vec<u8>> {
    let mut canvas = Canvas::apart(export::SIZE, PNG_RATIO, export::FONT)?;
    canvas.draw(&export::picture(plot, title).0);
    let address = canvas.element.to_data_url().ok()?;
    let bytes = window().atob(address.split_once(',')?.1).ok()?;
    Some(bytes.chars().map(|byte| byte as u8).collect())
}
