//! Draws figures on any plotters back end.

use plotters::{
    prelude::DrawingBackend,
    style::{
        FontDesc, FontFamily, FontStyle, FontTransform, RGBAColor, ShapeStyle,
        text_anchor::{HPos, Pos, VPos},
    },
};

use super::{
    Point,
    clip::{Area, cut_into_dashes},
    picture::{Figure, Lettering, Paint},
};

/// Plotters has whole coordinates only, so it is given this many to a CSS pixel, and a canvas
/// transform or an SVG view box scales them back.
pub(crate) const SUBPIXELS: f64 = 8.0;

pub(crate) struct Surface<B> {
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
impl<B: DrawingBackend> Surface<B> {
    pub(crate) fn draw(&mut self, figure: &Figure) {
        match *figure {
            Figure::Line { ref points, width, dashes: None, paint } => {
                self.line(points, width, paint)
            }
            Figure::Line { ref points, width, dashes: Some(dashes), paint } => {
                cut_into_dashes(points, dashes, &mut |dash| self.line(dash, width, paint));
            }
            Figure::Polygon(ref corners, paint) => {
                self.backend
                    .fill_polygon(corners.iter().copied().map(whole), &shape(paint, 0.0))
                    .ok();
            }
            Figure::Rectangle(Area { x, y }, paint) => {
                let (from, to) = (whole((x.lower, y.lower)), whole((x.upper, y.upper)));
                self.backend.draw_rect(from, to, &shape(paint, 0.0), true).ok();
            }
            Figure::Circle { centre, radius, outline, paint } => {
                let (radius, style) =
                    ((radius * SUBPIXELS) as u32, shape(paint, outline.unwrap_or(0.0)));
                self.backend.draw_circle(whole(centre), radius, &style, outline.is_none()).ok();
            }
            Figure::Text(ref text, at, lettering) => self.text(text, at, lettering),
        }
    }

    pub(crate) fn line(&mut self, points: &[Point], width: f64, paint: Paint) {
        self.backend.draw_path(points.iter().copied().map(whole), &shape(paint, width)).ok();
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
