//! What a chart shows, in data coordinates.

use super::{Axis, Ink, Label, Point, Style};
use crate::math::Interval;

/// `steps + 1` points of the curve `f` over `range`.
pub(crate) fn sample(range: Interval, steps: usize, f: impl Fn(f64) -> f64) -> Vec<Point> {
    range.grid(steps).map(|x| (x, f(x))).collect()
}

/// Marks are drawn in the order in which they were added, and labels above them all unless told
/// otherwise. Whatever lies outside the axes is clipped; a point that is not finite is left out,
/// and breaks a line.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Plot {
    pub(crate) x: Axis,
    pub(crate) y: Axis,
    /// What the chart shows, for those who cannot see it.
    pub(crate) description: String,
    pub(super) marks: Vec<(Shape, Style)>,
    pub(super) labels: Vec<Label>,
    pub(super) parts: Vec<Part>,
    pub(super) equal_aspect: bool,
    with_legend: bool,
}

/// Where a part starts among the marks and among the labels. It ends where the next one starts.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Part {
    pub(super) name: &'static str,
    pub(super) marks: usize,
    pub(super) labels: usize,
}

#[derive(Clone, Debug, PartialEq)]
pub(super) enum Shape {
    Line(Vec<Point>),
    /// A curve that is read off but not drawn.
    Probe(Vec<Point>),
    Polygon(Vec<Point>),
    Rectangles(Vec<(Interval, Interval)>),
    Dots {
        centres: Vec<Point>,
        radius: f64,
        filled: bool,
    },
    Crosses {
        centres: Vec<Point>,
        radius: f64,
    },
    Limits {
        tops: Vec<Point>,
        length: f64,
    },
    Segments {
        ends: Vec<(Point, Point)>,
        capped: bool,
    },
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Swatch {
    Line,
    Area,
    Dot,
    Ring,
    Limit,
}

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct LegendEntry {
    pub(crate) name: String,
    pub(crate) swatch: Swatch,
    pub(crate) style: Style,
}

impl Default for Plot {
    /// A blank chart.
    fn default() -> Self {
        let unit = Interval::new(0.0, 1.0);
        Self::new(Axis::hidden(unit), Axis::hidden(unit))
    }
}

impl Plot {
    pub(crate) fn new(x: Axis, y: Axis) -> Self {
        Self {
            x,
            y,
            description: String::new(),
            marks: Vec::new(),
            labels: Vec::new(),
            parts: Vec::new(),
            equal_aspect: false,
            with_legend: true,
        }
    }

    /// A unit is as long on both axes, so that circles are round.
    pub(crate) fn equal_aspect(&mut self) -> &mut Self {
        self.equal_aspect = true;
        self
    }

    /// For a plot that labels its marks directly. Named curves are still read off.
    pub(crate) fn without_legend(&mut self) -> &mut Self {
        self.with_legend = false;
        self
    }

    pub(crate) fn describe(&mut self, description: impl Into<String>) -> &mut Self {
        self.description = description.into();
        self
    }

    pub(crate) fn line(
        &mut self,
        points: impl IntoIterator<Item = Point>,
        style: impl Into<Style>,
    ) -> &mut Self {
        self.add(Shape::Line(points.into_iter().collect()), style.into())
    }

    /// An invisible curve for the read-out, such as the edge of a band.
    pub(crate) fn probe(
        &mut self,
        name: impl Into<String>,
        points: impl IntoIterator<Item = Point>,
    ) -> &mut Self {
        self.add(Shape::Probe(points.into_iter().collect()), Ink::Main.named(name))
    }

    /// A line for the legend alone, which stands for several curves.
    pub(crate) fn key(&mut self, style: Style) -> &mut Self {
        self.add(Shape::Line(Vec::new()), style)
    }

    pub(crate) fn polygon(
        &mut self,
        corners: impl IntoIterator<Item = Point>,
        style: impl Into<Style>,
    ) -> &mut Self {
        self.add(Shape::Polygon(corners.into_iter().collect()), style.into())
    }

    /// Fills an interval of y at each x.
    pub(crate) fn band(
        &mut self,
        spans: impl IntoIterator<Item = (f64, Interval)>,
        style: impl Into<Style>,
    ) -> &mut Self {
        self.add(outline(&spans.into_iter().collect::<Vec<_>>()), style.into())
    }

    /// Fills between a curve and y = 0.
    pub(crate) fn area(
        &mut self,
        points: impl IntoIterator<Item = Point>,
        style: impl Into<Style>,
    ) -> &mut Self {
        self.band(points.into_iter().map(|(x, y)| (x, Interval::new(0.0, y))), style)
    }

    /// Filled rectangles, each an interval of x and one of y.
    pub(crate) fn rectangles(
        &mut self,
        sides: impl IntoIterator<Item = (Interval, Interval)>,
        style: impl Into<Style>,
    ) -> &mut Self {
        self.add(Shape::Rectangles(sides.into_iter().collect()), style.into())
    }

    pub(crate) fn rectangle(
        &mut self,
        x: Interval,
        y: Interval,
        style: impl Into<Style>,
    ) -> &mut Self {
        self.rectangles([(x, y)], style)
    }

    /// Filled circles with a radius in CSS pixels.
    pub(crate) fn dots(
        &mut self,
        centres: impl IntoIterator<Item = Point>,
        radius: f64,
        style: impl Into<Style>,
    ) -> &mut Self {
        let centres = centres.into_iter().collect();
        self.add(Shape::Dots { centres, radius, filled: true }, style.into())
    }

    /// Open circles with a radius in CSS pixels.
    pub(crate) fn rings(
        &mut self,
        centres: impl IntoIterator<Item = Point>,
        radius: f64,
        style: impl Into<Style>,
    ) -> &mut Self {
        let centres = centres.into_iter().collect();
        self.add(Shape::Dots { centres, radius, filled: false }, style.into())
    }

    /// Each an ×, which reaches `radius` CSS pixels to every side.
    pub(crate) fn crosses(
        &mut self,
        centres: impl IntoIterator<Item = Point>,
        radius: f64,
        style: impl Into<Style>,
    ) -> &mut Self {
        self.add(Shape::Crosses { centres: centres.into_iter().collect(), radius }, style.into())
    }

    /// Upper limits: each a short bar, with an arrow of `length` CSS pixels below it.
    pub(crate) fn limits(
        &mut self,
        tops: impl IntoIterator<Item = Point>,
        length: f64,
        style: impl Into<Style>,
    ) -> &mut Self {
        self.add(Shape::Limits { tops: tops.into_iter().collect(), length }, style.into())
    }

    /// One dot that stands out from what lies beneath it.
    pub(crate) fn marker(&mut self, at: Point, style: impl Into<Style>) -> &mut Self {
        self.dots([at], 6.0, Ink::Card).dots([at], 4.5, style)
    }

    pub(crate) fn segments(
        &mut self,
        ends: impl IntoIterator<Item = (Point, Point)>,
        style: impl Into<Style>,
    ) -> &mut Self {
        self.add(Shape::Segments { ends: ends.into_iter().collect(), capped: false }, style.into())
    }

    pub(crate) fn segment(&mut self, from: Point, to: Point, style: impl Into<Style>) -> &mut Self {
        self.segments([(from, to)], style)
    }

    /// Segments with a short stroke across each end.
    pub(crate) fn error_bars(
        &mut self,
        ends: impl IntoIterator<Item = (Point, Point)>,
        style: impl Into<Style>,
    ) -> &mut Self {
        self.add(Shape::Segments { ends: ends.into_iter().collect(), capped: true }, style.into())
    }

    /// A line at `x` over the whole height.
    pub(crate) fn vertical(&mut self, x: f64, style: impl Into<Style>) -> &mut Self {
        self.segment((x, self.y.range.lower), (x, self.y.range.upper), style)
    }

    /// A line at `y` over the whole width.
    pub(crate) fn horizontal(&mut self, y: f64, style: impl Into<Style>) -> &mut Self {
        self.segment((self.x.range.lower, y), (self.x.range.upper, y), style)
    }

    pub(crate) fn label(&mut self, label: Label) -> &mut Self {
        self.labels.push(label);
        self
    }

    /// One entry for each name, in the look of the first mark that has it.
    pub(crate) fn legend(&self) -> Vec<LegendEntry> {
        let mut entries: Vec<LegendEntry> = Vec::new();
        for (shape, style) in self.marks.iter().filter(|_| self.with_legend) {
            let swatch = match shape {
                Shape::Probe(_) | Shape::Crosses { .. } => continue,
                Shape::Line(_) | Shape::Segments { .. } => Swatch::Line,
                Shape::Polygon(_) | Shape::Rectangles(_) => Swatch::Area,
                Shape::Limits { .. } => Swatch::Limit,
                Shape::Dots { filled: true, .. } => Swatch::Dot,
                Shape::Dots { filled: false, .. } => Swatch::Ring,
            };
            if let Some(name) = &style.name
                && entries.iter().all(|entry| entry.name != *name)
            {
                entries.push(LegendEntry { name: name.clone(), swatch, style: style.clone() });
            }
        }
        entries
    }

    fn add(&mut self, shape: Shape, style: Style) -> &mut Self {
        self.marks.push((shape, style));
        self
    }
}

fn outline(spans: &[(f64, Interval)]) -> Shape {
    let there = spans.iter().map(|&(x, y)| (x, y.upper));
    let back = spans.iter().rev().map(|&(x, y)| (x, y.lower));
    Shape::Polygon(there.chain(back).collect())
}
