//! An axis, and ticks that stay legible at any magnitude.

use crate::math::Interval;

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Axis {
    /// Finite and not empty. With `lower` above `upper` the axis runs backwards.
    pub(crate) range: Interval,
    /// The quantity, with its unit in brackets.
    pub(crate) label: String,
    pub(super) visible: bool,
    pub(super) grid: bool,
    ticks: Ticks,
    /// The part of the range that gets ticks.
    ticked: Interval,
}

#[derive(Clone, Debug, PartialEq)]
enum Ticks {
    Round,
    Every(f64),
    Given(Vec<Tick>),
}

pub(super) type Tick = (f64, String);

impl Axis {
    /// Any range is accepted: one that is empty or not finite is replaced by a usable one.
    pub(crate) fn new(range: Interval, label: impl Into<String>) -> Self {
        let range = usable(range);
        let ticked = Interval::new(range.lower.min(range.upper), range.lower.max(range.upper));
        Self { range, label: label.into(), visible: true, grid: false, ticks: Ticks::Round, ticked }
    }

    /// An axis with no line, ticks or label, which takes up no room.
    pub(crate) fn hidden(range: Interval) -> Self {
        Self { visible: false, ..Self::new(range, "") }
    }

    /// Ticks at the multiples of `step`, or of twice or four times that where room is short.
    pub(crate) fn step(self, step: f64) -> Self {
        Self { ticks: Ticks::Every(step), ..self }
    }

    /// These ticks and no others, which may be none.
    pub(crate) fn ticks(self, ticks: impl IntoIterator<Item = (f64, String)>) -> Self {
        Self { ticks: Ticks::Given(ticks.into_iter().collect()), ..self }
    }

    /// No ticks below `value`: for a strip under a density that holds other marks.
    pub(crate) fn ticks_from(self, value: f64) -> Self {
        Self { ticked: Interval::new(value.max(self.ticked.lower), self.ticked.upper), ..self }
    }

    /// A faint line across the plot at every tick.
    pub(crate) fn grid(self) -> Self {
        Self { grid: true, ..self }
    }

    /// The densest ticks that fit in `length`, when a tick's label takes up `room`.
    pub(super) fn lay_out(&self, length: f64, room: &dyn Fn(&str) -> f64) -> Vec<Tick> {
        let width = self.range.width().abs();
        let (first, factors) = match &self.ticks {
            _ if !self.visible => return Vec::new(),
            Ticks::Given(ticks) => {
                return ticks.iter().filter(|(at, _)| self.ticked.contains(*at)).cloned().collect();
            }
            Ticks::Every(step) if width / step < 100.0 && *step > 0.0 => (*step, [2.0; 3]),
            _ => (libm::exp10(libm::log10(width / 12.0).floor()), [2.0, 2.5, 2.0]),
        };
        let mut step = first;
        let mut coarsest = Vec::new();
        for factor in factors.into_iter().cycle().take(9) {
            let spacing = length * step / width;
            if width / step <= 13.0 && (spacing >= room("") || width / step < 4.0) {
                let ticks = multiples(step, self.ticked);
                if ticks.len() < 2 && !coarsest.is_empty() {
                    break;
                }
                if ticks.iter().all(|(_, label)| room(label) <= spacing) {
                    return ticks;
                }
                coarsest = ticks;
            }
            step *= factor;
        }
        coarsest
    }

    /// A value as precisely as a pointer can pick it on this axis.
    pub(crate) fn format(&self, value: f64) -> String {
        format_to(value, self.range.width().abs() / 200.0, value.abs())
    }
}

fn usable(range: Interval) -> Interval {
    let size = range.lower.abs().max(range.upper.abs());
    if range.width().is_nan() || !(1e-290..=1e300).contains(&size) {
        Interval::new(0.0, 1.0)
    } else if range.width().abs() < 1e-13 * size {
        Interval::around(range.lower, 0.1 * size)
    } else {
        range
    }
}

fn multiples(step: f64, within: Interval) -> Vec<Tick> {
    // The slack keeps a tick that rounding has put just beyond an end.
    let first = (within.lower / step - 1e-6).ceil() as i64;
    let last = (within.upper / step + 1e-6).floor() as i64;
    let size = step * first.abs().max(last.abs()) as f64;
    // A step such as 22.5 has a digit more than its magnitude tells.
    let resolution = [1.0, 0.1, 0.01]
        .map(|share| share * libm::exp10(f64::from(magnitude(step))))
        .into_iter()
        .find(|unit| (step / unit - (step / unit).round()).abs() < 1e-6)
        .unwrap_or(step / 100.0);
    (first..=last)
        .map(|index| index as f64 * step)
        .map(|at| (at, format_to(at, resolution, size)))
        .collect()
}

fn magnitude(value: f64) -> i32 {
    (libm::log10(value) + 1e-9).floor() as i32
}

/// `value` down to the digit of `resolution`, with a power of ten if `size` calls for one.
fn format_to(value: f64, resolution: f64, size: f64) -> String {
    let last = magnitude(resolution);
    let value = if value.abs() < 0.5 * libm::exp10(f64::from(last)) { 0.0 } else { value };
    let power = magnitude(size.max(resolution));
    let text = if (-4..7).contains(&power) {
        format!("{value:.*}", (-last).max(0) as usize)
    } else if value == 0.0 {
        "0".to_owned()
    } else {
        let mantissa = value / libm::exp10(f64::from(power));
        format!("{mantissa:.*}×10{}", (power - last).max(0) as usize, superscript(power))
    };
    text.replace('-', "−")
}

fn superscript(power: i32) -> String {
    const DIGITS: [char; 10] = ['⁰', '¹', '²', '³', '⁴', '⁵', '⁶', '⁷', '⁸', '⁹'];
    let raise = |sign: char| sign.to_digit(10).map_or('⁻', |digit| DIGITS[digit as usize]);
    power.to_string().chars().map(raise).collect()
}
