//! A chart that stands alone, with its title and legend, on white.

use plotters::prelude::SVGBackend;

use super::{
    Frame, Ink, LegendEntry, Plot, Point, Swatch, Theme,
    clip::Area,
    label::{FONT_SIZE, text_width},
    picture::{Lettering, Picture},
    render::Painter,
    surface::{SUBPIXELS, Surface},
};

/// In CSS pixels. Shrunk to a journal's column of 88 mm, the text is about 7 points high.
pub(crate) const SIZE: (f64, f64) = (640.0, 480.0);
pub(crate) const FONT: &str = "Helvetica, Arial, sans-serif";
const SCALE: f64 = 1.4;
const EM: f64 = FONT_SIZE * SCALE;
const MARGIN: f64 = 12.0;
const SWATCH: f64 = 1.8 * EM;

/// Of [`SIZE`].
pub(crate) fn picture(plot: &Plot, title: &str) -> Picture {
    let page = Area::sized(SIZE.0, SIZE.1);
    let mut body = page.grown(-MARGIN);
    let legend = plot.legend();
    let heading = (body.x.lower, body.y.lower + 0.6 * EM);
    let places = flow(&legend, (heading.0, heading.1 + 1.6 * EM), body.x.upper);
    body.y.lower = places.last().unwrap_or(&heading).1 + EM;

    let frame = Frame::new(plot, body, SCALE);
    let mut painter = Painter { picture: Picture::default(), theme: Theme::Light, frame: &frame };
    painter.picture.rectangle(page, painter.paint(&Ink::Card.into()));
    let plain = painter.lettering(Ink::Main, 1.0);
    let size = EM * (0.92 * body.x.width() / text_width(title, EM)).min(1.05);
    painter.picture.text(title, heading, Lettering { bold: true, size, ..plain });
    for (LegendEntry { name, swatch, style }, (x, y)) in legend.iter().zip(places) {
        let (centre, paint) = ((x + 0.5 * SWATCH, y), painter.paint(style));
        match swatch {
            Swatch::Line => painter.stroke(&[(x, y), (x + SWATCH, y)], style),
            Swatch::Area => {
                painter.picture.rectangle(Area::around(centre, SWATCH, 0.8 * EM), paint)
            }
            Swatch::Limit => painter.limit((centre.0, y - 0.4 * EM), 0.8 * EM, style),
            Swatch::Dot => painter.picture.circle(centre, 0.25 * EM, None, (paint.0, 1.0)),
            Swatch::Ring => painter.picture.circle(centre, 0.25 * EM, Some(2.0), (paint.0, 1.0)),
        }
        painter.picture.text(name, (x + SWATCH + 0.4 * EM, y), plain);
    }
    painter.plot(plot)
}

/// Where each entry starts, when they are set like words in lines that end at `right`.
fn flow(legend: &[LegendEntry], start: Point, right: f64) -> Vec<Point> {
    let (mut x, mut y) = start;
    let place = |entry: &LegendEntry| {
        let width = SWATCH + 0.4 * EM + text_width(&entry.name, EM);
        if x > start.0 && x + width > right {
            (x, y) = (start.0, y + 1.35 * EM);
        }
        let at = (x, y);
        x += width + 1.1 * EM;
        at
    };
    legend.iter().map(place).collect()
}

pub(crate) fn svg(plot: &Plot, title: &str) -> String {
    let (width, height) = ((SIZE.0 * SUBPIXELS) as u32, (SIZE.1 * SUBPIXELS) as u32);
    let mut drawing = String::new();
    let backend = SVGBackend::with_string(&mut drawing, (width, height));
    let mut surface = Surface { backend, font: FONT, text_factor: 1.24 };
    picture(plot, title).0.iter().for_each(|figure| surface.draw(figure));
    // This closes the drawing.
    drop(surface);
    // Plotters escapes markup, but passes control characters, which XML forbids.
    drawing.retain(|letter| letter == '\n' || !matches!(letter, ..' ' | '\u{fffe}' | '\u{ffff}'));
    drawing.replacen(
        &format!(r#"width="{width}" height="{height}""#),
        &format!(r#"width="{}" height="{}" stroke-linejoin="round""#, SIZE.0, SIZE.1),
        1,
    )
}
