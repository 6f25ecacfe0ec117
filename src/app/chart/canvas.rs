//! A canvas as a surface for charts.

use plotters_canvas::CanvasBackend;
use wasm_bindgen::JsCast;
use web_sys::{CanvasRenderingContext2d, HtmlCanvasElement};

use crate::chart::surface::{Plotters, SUBPIXELS};

/// All about as wide as Helvetica, which the layout presumes.
const FONT: &str = "-apple-system, 'Segoe UI', Roboto, Helvetica, Arial, sans-serif";

/// Clears `canvas`, and gives it `pixel_ratio` pixels for each CSS pixel of `size`.
pub(super) fn prepare(
    canvas: &HtmlCanvasElement,
    (width, height): (f64, f64),
    pixel_ratio: f64,
) -> Option<Plotters<CanvasBackend>> {
    let pixels = ((width * pixel_ratio).round() as u32, (height * pixel_ratio).round() as u32);
    if (canvas.width(), canvas.height()) != pixels {
        canvas.set_width(pixels.0);
        canvas.set_height(pixels.1);
    }
    let context: CanvasRenderingContext2d = canvas.get_context("2d").ok()??.unchecked_into();
    context.reset_transform().ok()?;
    context.clear_rect(0.0, 0.0, pixels.0.into(), pixels.1.into());
    context.scale(pixel_ratio / SUBPIXELS, pixel_ratio / SUBPIXELS).ok()?;
    context.set_line_join("bevel");
    let backend = CanvasBackend::with_canvas_object(canvas.clone())?;
    Some(Plotters { backend, font: FONT, text_factor: 1.0 })
}
