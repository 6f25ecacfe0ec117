//! The readings, their errors, and the fitted curve, over one period of the angle.

use std::f64::consts::TAU;

use crate::chart::{Axis, Ink, Plot, sample};
use crate::key::Key;
use crate::math::Interval;
use crate::measurement::fit::Point;
use crate::measurement::forms::Readings;

/// `left_out` are drawn as crosses. Readings that give no curve yet are drawn without one.
pub(crate) fn plot(readings: &Readings, left_out: &[Point]) -> Plot {
    let (setup, fit) = (readings.setup, readings.fit().ok());
    let (period, scale) = (setup.period(), if setup.has_two_beams() { 100.0 } else { 1.0 });
    let place = |point: &Point| (point.phase.rem_euclid(TAU) / TAU * period, scale * point.value);
    let bar = |point: &Point| {
        let ((x, y), error) =
            (place(point), fit.map_or(0.0, |(curve, factor)| scale * factor * curve.sigma(point)));
        ((x, y - error), (x, y + error))
    };
    let bars: Vec<_> = readings.points.iter().map(bar).collect();
    let curve = fit.map(|(curve, _)| {
        sample(Interval::new(0.0, period), 72, |angle| scale * curve.at(angle / period * TAU))
    });
    let heights = bars
        .iter()
        .flat_map(|(low, high)| [low.1, high.1])
        .chain(curve.iter().flatten().map(|it| it.1));
    let Some(span) =
        heights.filter(|y| y.is_finite()).map(|y| Interval::new(y, y)).reduce(Interval::hull)
    else {
        return Plot::default();
    };
    let half = (0.6 * span.width()).max(1e-6 * span.middle().abs());
    let y = Interval::around(span.middle(), if half > 0.0 { half } else { 1.0 });
    let angle = if setup.angle == Key::PlateAngle {
        "plate angle, modulo 90°"
    } else {
        "polarizer angle, modulo 180°"
    };
    let x =
        Axis::new(Interval::new(-0.04, 1.04).map(|share| share * period), angle).step(period / 4.0);
    let mut plot = Plot::new(
        x,
        Axis::new(y, if setup.has_two_beams() { "(o − e)/(o + e) (%)" } else { "reading" }),
    );
    // A wild reading that is left out must not flatten the others, so it stands at the edge.
    let inner = Interval::around(y.middle(), 0.47 * y.width());
    plot.without_legend()
        .line(curve.unwrap_or_default(), Ink::Green.width(2.0).named("fitted curve"))
        .segments(bars, Ink::Main)
        .dots(readings.points.iter().map(place), 2.5, Ink::Main)
        .crosses(left_out.iter().map(place).map(|(x, y)| (x, inner.clamp(y))), 3.5, Ink::Muted)
        .describe(format!(
            "{} readings against the {angle}, with the fitted curve.",
            readings.points.len()
        ));
    plot
}
