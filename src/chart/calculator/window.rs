//! Axes that hold still during a drag.

use crate::math::Interval;

/// How the measurement was last changed.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) enum Motion {
    /// By typing, a preset or a link.
    #[default]
    Jump,
    /// A slider is moving.
    Slide,
    /// A marker is being dragged in a chart.
    Pull,
    /// Either was let go.
    Release,
}

impl Motion {
    #[cfg(feature = "app")]
    pub(crate) fn is_drag(self) -> bool {
        matches!(self, Self::Slide | Self::Pull)
    }

    /// The range of an axis. `fresh` suits the data as they are now, and `needed` is the part of
    /// them that must not leave the chart.
    pub(crate) fn hold(
        self,
        before: Option<Interval>,
        fresh: Interval,
        needed: Interval,
    ) -> Interval {
        let Some(before) = before else { return fresh };
        let shows = before.contains(needed.lower) && before.contains(needed.upper);
        let filled = fresh.width() / before.width();
        match self {
            Self::Pull => before,
            Self::Slide if shows && filled > 0.03 => before,
            // Room to spare, so that the axis moves once and not at every step.
            Self::Slide if !shows && fresh.lower == 0.0 => fresh.map(|end| 2.0 * end),
            Self::Release if shows && filled > 0.55 => before,
            _ => fresh,
        }
    }
}

/// The least round number that is not below `value`.
pub(super) fn round_up(value: f64) -> f64 {
    let decade = libm::exp10(value.log10().floor());
    let steps = [1.0, 1.2, 1.5, 2.0, 2.5, 3.0, 4.0, 5.0, 6.0, 8.0];
    steps
        .into_iter()
        .map(|step| step * decade)
        .find(|&round| round >= value)
        .unwrap_or(10.0 * decade)
}

/// A round step that cuts `length` into at most `parts`.
pub(super) fn round_step(length: f64, parts: f64) -> f64 {
    let decade = libm::exp10((length / parts).log10().floor());
    [1.0, 2.0, 5.0]
        .into_iter()
        .map(|step| step * decade)
        .find(|step| length / step <= parts)
        .unwrap_or(10.0 * decade)
}

/// With a noisy I or estimated errors, a tail falls so slowly that it would take the whole axis.
pub(super) fn without_long_tails(range: Interval, credible: Interval) -> Interval {
    let near = Interval::around(credible.middle(), 4.0 * credible.width());
    range.map(|end| near.clamp(end))
}
