//! The few shapes that charts are made of, drawn on any plotters back end.

use plotters::{
    prelude::DrawingBackend,
    style::{
        FontDesc, FontFamily, FontStyle, FontTransform, RGBAColor, ShapeStyle,
        text_anchor::{HPos, Pos, VPos},
    },
};

use super::{Point, clip::Area};

/// Plotters has whole coordinates only, so it is given this many to a CSS pixel, and a canvas
/// transform or an SVG view box scales them back.
pub(crate) const SUBPIXELS: f64 = 8.0;

/// A colour as 0xRRGGBB, and its opacity.
pub(super) type Paint = (u32, f64);

#[derive(Clone, Copy)]
pub(crate) struct Lettering {
    pub(super) colour: u32,
    pub(super) size: f64,
    pub(super) bold: bool,
    /// Whether the text extends left of its point (−1), right of it (1), or both ways (0).
    pub(super) side: f64,
    pub(super) upwards: bool,
}

/// Hides the back end's type, so that the renderer is compiled once. Lengths are in CSS pixels.
pub(crate) trait Surface {
    fn stroke(&mut self, line: &[Point], width: f64, paint: Paint);
    fn fill(&mut self, corners: &[Point], paint: Paint);
    fn rectangle(&mut self, area: Area, paint: Paint);
    /// Filled, unless it has the width of an outline.
    fn circle(&mut self, centre: Point, radius: f64, outline: Option<f64>, paint: Paint);
    /// Centred on its point in height.
    fn text(&mut self, text: &str, at: Point, lettering: Lettering);
}

pub(crate) struct Plotters<B> {
    pub(crate) backend: B,
    pub(crate) font: &'static str,
    /// Undoes the factor by which the back end shrinks text.
    pub(crate) text_factor: f64,
}

fn whole((x, y): Point) -> (i32, i32) {
    ((x * SUBPIXELS).round() as i32, (y * SUBPIXELS).round() as i32)
}

fn rgba((colour, opacity): Paint) -> RGBAColor {
    let [_, red, green, blue] = colour.to_be_bytes();
    RGBAColor(red, green, blue, (opacity * 1000.0).round() / 1000.0)
}

fn shape(paint: Paint, width: f64) -> ShapeStyle {
    ShapeStyle { color: rgba(paint), filled: false, stroke_width: (width * SUBPIXELS) as u32 }
}

// Errors are dropped: a string cannot fail to grow, and a canvas refuses only negative radii.
impl<B: DrawingBackend> Surface for Plotters<B> {
    fn stroke(&mut self, line: &[Point], width: f64, paint: Paint) {
        self.backend.draw_path(line.iter().copied().map(whole), &shape(paint, width)).ok();
    }

    fn fill(&mut self, corners: &[Point], paint: Paint) {
        self.backend.fill_polygon(corners.iter().copied().map(whole), &shape(paint, 0.0)).ok();
    }

    fn rectangle(&mut self, Area { x, y }: Area, paint: Paint) {
        let (from, to) = (whole((x.lower, y.lower)), whole((x.upper, y.upper)));
        self.backend.draw_rect(from, to, &shape(paint, 0.0), true).ok();
    }

    fn circle(&mut self, centre: Point, radius: f64, outline: Option<f64>, paint: Paint) {
        let (radius, style) = ((radius * SUBPIXELS) as u32, shape(paint, outline.unwrap_or(0.0)));
        self.backend.draw_circle(whole(centre), radius, &style, outline.is_none()).ok();
    }

    fn text(&mut self, text: &str, at: Point, lettering: Lettering) {
        let Lettering { colour, size, bold, side, upwards } = lettering;
        let weight = if bold { FontStyle::Bold } else { FontStyle::Normal };
        let turn = if upwards { FontTransform::Rotate270 } else { FontTransform::None };
        let anchor = match side {
            ..0.0 => HPos::Right,
            0.0 => HPos::Center,
            _ => HPos::Left,
        };
        let size = (size * SUBPIXELS).round() * self.text_factor;
        let style = FontDesc::new(FontFamily::Name(self.font), size, weight)
            .transform(turn)
            .color(&rgba((colour, 1.0)))
            .pos(Pos::new(anchor, VPos::Center));
        self.backend.draw_text(text, &style, whole(at)).ok();
    }
}
