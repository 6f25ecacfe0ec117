//! The values under the pointer.

use super::{Axis, Plot, Point, clip::is_finite, plot::Shape};

/// A name and its value.
pub(crate) type Reading = (String, String);

/// The pointer's x and the value of every named curve there; without such curves, its x and y.
pub(crate) fn at(plot: &Plot, (x, y): Point) -> Vec<Reading> {
    let position = |axis: &Axis, value| {
        (axis.visible && !axis.label.is_empty()).then(|| (axis.label.clone(), axis.format(value)))
    };
    let mut curves: Vec<Reading> = Vec::new();
    for (shape, style) in &plot.marks {
        if let (Shape::Line(points) | Shape::Probe(points), Some(name)) = (shape, &style.name)
            && let Some(value) = interpolate(points, x)
        {
            // Curves that share a name are the two ends of one interval.
            match curves.iter_mut().find(|(other, _)| other == name) {
                Some((_, text)) => *text = format!("{text} to {}", plot.y.format(value)),
                None => curves.push((name.clone(), plot.y.format(value))),
            }
        }
    }
    if curves.is_empty() {
        curves.extend(position(&plot.y, y));
    }
    position(&plot.x, x).into_iter().chain(curves).collect()
}

fn interpolate(points: &[Point], x: f64) -> Option<f64> {
    points.windows(2).find_map(|pair| {
        let (from, to) = (pair[0], pair[1]);
        let share = (x - from.0) / (to.0 - from.0);
        (is_finite(from) && is_finite(to) && (0.0..=1.0).contains(&share))
            .then_some(from.1 + share * (to.1 - from.1))
    })
}

impl Plot {
    /// The height at `x` of the curve of this name, as it is drawn.
    pub(crate) fn value_of(&self, name: &str, x: f64) -> Option<f64> {
        self.marks.iter().find_map(|(shape, style)| match shape {
            Shape::Line(points) if style.name.as_deref() == Some(name) => interpolate(points, x),
            _ => None,
        })
    }
}
