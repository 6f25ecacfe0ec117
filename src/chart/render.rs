//! Lays out any plot.

use super::{
    Dash, Frame, Ink, Plot, Point, Style, Theme,
    clip::{Area, distance, fit_dashes, is_finite, thinned},
    label::{FONT_SIZE, text_width},
    picture::{Figure, Lettering, Paint, Picture},
    plot::Shape,
};
use crate::math::Interval;

/// The picture of `plot` at this size in CSS pixels, and where its data lie in it.
pub(crate) fn lay_out(
    plot: &Plot,
    (width, height): (f64, f64),
    theme: Theme,
    scale: f64,
) -> (Picture, Frame) {
    let frame = Frame::new(plot, Area::sized(width, height), scale);
    (Painter { picture: Picture::default(), theme, frame: &frame }.plot(plot), frame)
}

pub(super) struct Painter<'a> {
    pub(super) picture: Picture,
    pub(super) theme: Theme,
    pub(super) frame: &'a Frame,
}

impl Painter<'_> {
    pub(super) fn plot(mut self, plot: &Plot) -> Picture {
        self.grid(plot);
        if plot.x.visible {
            self.x_axis(&plot.x.label);
        }
        if plot.y.visible {
            self.y_axis(&plot.y.label);
        }
        let mut taken = Vec::new();
        self.labels(plot, true, &mut taken);
        for (shape, style) in &plot.marks {
            self.mark(shape, style);
        }
        self.labels(plot, false, &mut taken);
        self.picture
    }

    pub(super) fn paint(&self, style: &Style) -> Paint {
        (self.theme.mark(style.ink), self.theme.opacity(style.opacity))
    }

    pub(super) fn lettering(&self, ink: Ink, side: f64) -> Lettering {
        let (colour, size) = (self.theme.text(ink), FONT_SIZE * self.frame.scale);
        Lettering { colour, size, bold: false, side, upwards: false }
    }

    pub(super) fn stroke(&mut self, line: &[Point], style: &Style) {
        let (scale, paint) = (self.frame.scale, self.paint(style));
        let dashes =
            style.pattern().and_then(|(dash, gap)| fit_dashes(line, dash * scale, gap * scale));
        self.picture.add(Figure::Line {
            points: line.to_vec(),
            width: style.width * scale,
            dashes,
            paint,
        });
    }

    /// The ticks' places on the screen, each in the middle of a pixel.
    fn ticks(&self) -> (Vec<f64>, Vec<f64>) {
        let (frame, snap) = (self.frame, |at: f64| (at + 1e-6).floor() + 0.5);
        (
            frame.x_ticks.iter().map(|tick| snap(frame.to_screen((tick.0, 0.0)).0)).collect(),
            frame.y_ticks.iter().map(|tick| snap(frame.to_screen((0.0, tick.0)).1)).collect(),
        )
    }

    fn grid(&mut self, plot: &Plot) {
        let (Area { x, y }, style, (across, down)) =
            (self.frame.inner, Ink::Grid.into(), self.ticks());
        for at in across.into_iter().filter(|_| plot.x.grid) {
            self.stroke(&[(at, y.lower), (at, y.upper)], &style);
        }
        for at in down.into_iter().filter(|_| plot.y.grid) {
            self.stroke(&[(x.lower, at), (x.upper, at)], &style);
        }
    }

    fn x_axis(&mut self, label: &str) {
        let (frame, lettering) = (self.frame, self.lettering(Ink::Muted, 0.0));
        let (Area { x, y }, em) = (frame.inner, lettering.size);
        // The axis and its ticks are one path, which is much cheaper than a path for each.
        let mut comb = vec![(x.lower, y.upper)];
        for (at, (_, text)) in self.ticks().0.into_iter().zip(&frame.x_ticks) {
            comb.extend([(at, y.upper), (at, y.upper + em / 3.0), (at, y.upper)]);
            let place = Area::around((at, y.upper + 1.15 * em), text_width(text, em), em);
            self.picture.text(text, place.moved_into(frame.outer).centre(), lettering);
        }
        comb.push((x.upper, y.upper));
        self.stroke(&comb, &Ink::Grey.width(1.0));
        let place = Area::around((x.middle(), y.upper + 2.55 * em), text_width(label, em), em);
        self.picture.text(label, place.moved_into(frame.outer).centre(), lettering);
    }

    fn y_axis(&mut self, label: &str) {
        let (frame, lettering) = (self.frame, self.lettering(Ink::Muted, -1.0));
        let (Area { x, y }, em) = (frame.inner, lettering.size);
        let mut comb = vec![(x.lower, y.upper)];
        for (at, (_, text)) in self.ticks().1.into_iter().zip(&frame.y_ticks) {
            comb.extend([(x.lower, at), (x.lower - em / 3.0, at), (x.lower, at)]);
            self.picture.text(text, (x.lower - 0.6 * em, at), lettering);
        }
        comb.push((x.lower, y.lower));
        self.stroke(&comb, &Ink::Grey.width(1.0));
        let centre = (x.lower - frame.left_margin + 0.7 * em, y.middle());
        let place = Area::around(centre, em, text_width(label, em)).moved_into(frame.outer);
        self.picture.text(
            label,
            place.centre(),
            Lettering { side: 0.0, upwards: true, ..lettering },
        );
    }

    fn mark(&mut self, shape: &Shape, style: &Style) {
        let (frame, paint) = (self.frame, self.paint(style));
        let on_screen =
            |points: &[Point]| points.iter().map(|&at| frame.to_screen(at)).collect::<Vec<_>>();
        // The margin keeps what rounding has put just beyond an edge.
        let inner = frame.inner.grown(0.01);
        match shape {
            Shape::Probe(_) => {}
            Shape::Line(points) => self.clipped_line(&on_screen(points), style),
            Shape::Polygon(corners) => {
                let corners = thinned(&inner.clip_polygon(on_screen(corners)));
                if corners.len() > 2 {
                    self.picture.add(Figure::Polygon(corners, paint));
                }
            }
            Shape::Rectangles(sides) => {
                for (x, y) in sides {
                    self.rectangle((x.lower, y.lower), (x.upper, y.upper), paint);
                }
            }
            Shape::Dots { centres, radius, filled } => {
                let radius = radius * frame.scale;
                let outline = (!filled).then_some(style.width.min(1.5) * frame.scale);
                for centre in on_screen(centres).into_iter().filter(|&at| inner.contains(at)) {
                    if *filled && radius <= 1.25 {
                        // At this size a square of the same area looks the same, and is far quicker.
                        let side = 1.77 * radius;
                        self.picture.rectangle(Area::around(centre, side, side), paint);
                    } else {
                        self.picture.circle(centre, radius, outline, paint);
                    }
                }
            }
            Shape::Crosses { centres, radius } => {
                let reach = radius * frame.scale;
                for (x, y) in on_screen(centres).into_iter().filter(|&at| inner.contains(at)) {
                    for rise in [reach, -reach] {
                        self.stroke(&[(x - reach, y - rise), (x + reach, y + rise)], style);
                    }
                }
            }
            Shape::Limits { tops, length } => {
                for top in on_screen(tops).into_iter().filter(|&at| inner.contains(at)) {
                    self.limit(top, length * frame.scale, style);
                }
            }
            Shape::Segments { ends, capped } => {
                for &(from, to) in ends {
                    let (from, to) = (frame.to_screen(from), frame.to_screen(to));
                    self.clipped_line(&[from, to], style);
                    if *capped {
                        self.caps(from, to, style);
                    }
                }
            }
        }
    }

    /// A bar at a place on the screen, and an arrow down from it.
    pub(super) fn limit(&mut self, (x, y): Point, length: f64, style: &Style) {
        let (reach, tip) = (0.27 * length, y + length);
        self.stroke(&[(x - reach, y), (x + reach, y)], style);
        self.stroke(&[(x, y), (x, tip)], style);
        self.stroke(
            &[(x - reach, tip - 1.3 * reach), (x, tip), (x + reach, tip - 1.3 * reach)],
            style,
        );
    }

    fn clipped_line(&mut self, line: &[Point], style: &Style) {
        for run in self.frame.inner.grown(0.01).clip_line(line) {
            self.stroke(&thinned(&run), style);
        }
    }

    fn rectangle(&mut self, from: Point, to: Point, paint: Paint) {
        let (inner, from, to) =
            (self.frame.inner, self.frame.to_screen(from), self.frame.to_screen(to));
        // Neighbours that meet on a whole pixel show no seam; a sliver must not be rounded away.
        let side = |a: f64, b: f64, limits: Interval| {
            let side = Interval::new(a.min(b), a.max(b)).map(|end| limits.clamp(end));
            if side.width() < 1.5 { side } else { side.map(f64::round) }
        };
        let area = Area { x: side(from.0, to.0, inner.x), y: side(from.1, to.1, inner.y) };
        if is_finite(from) && is_finite(to) && area.x.width() > 0.0 && area.y.width() > 0.0 {
            self.picture.rectangle(area, paint);
        }
    }

    fn caps(&mut self, from: Point, to: Point, style: &Style) {
        let (length, reach) = (distance(from, to), (2.5 + 0.5 * style.width) * self.frame.scale);
        if !length.is_finite() {
            return;
        }
        let (right, down) = if length > 0.0 {
            (reach * (to.1 - from.1) / length, reach * (from.0 - to.0) / length)
        } else {
            (reach, 0.0)
        };
        let style = Style { name: None, dash: Dash::Solid, width: style.width.min(2.0), ..*style };
        for (x, y) in [from, to] {
            if self.frame.inner.grown(0.01).contains((x, y)) {
                self.stroke(&[(x - right, y - down), (x + right, y + down)], &style);
            }
        }
    }

    fn labels(&mut self, plot: &Plot, beneath: bool, taken: &mut Vec<Area>) {
        let frame = self.frame;
        let mut within = frame.outer;
        if plot.y.visible {
            within.x.lower = frame.inner.x.lower + 2.0;
        }
        if plot.x.visible {
            within.y.upper = frame.inner.y.upper - 1.0;
        }
        for label in plot.labels.iter().filter(|label| label.beneath == beneath) {
            let at = frame.to_screen(label.at);
            if !frame.inner.grown(1.0).contains(at) {
                continue;
            }
            let (area, side) = label.place(at, frame.scale, within, taken);
            if label.backed {
                self.picture.rectangle(area.grown(1.5), (self.theme.mark(Ink::Card), 0.85));
            }
            let plain = self.lettering(label.ink, side);
            let lettering = Lettering { bold: label.bold, size: plain.size * label.size, ..plain };
            self.picture.text(
                &label.text,
                (area.x.at(0.5 - 0.5 * side), area.y.middle()),
                lettering,
            );
            taken.push(area);
        }
    }
}
