//! The highest peak of a table.

use super::panel::Mark;
use super::{SHIFTED, Tabulated};
use crate::math::distribution::Distribution;
use crate::math::{Interval, Solved, roots};

impl Tabulated {
    /// Where the density is highest: at an end of the range, or between two marks at which its
    /// slope changes from rising to falling.
    pub(crate) fn mode(&self) -> Solved<f64> {
        let (range, marks) = (self.range(), &self.marks);
        let highest = marks.iter().map(|mark| mark.height).fold(0.0, f64::max);
        let slope = |x: f64| self.panel_at(x).slope(x);
        // The degree's posterior is always level at zero. So the first slope is read just beside it.
        let start = self.panels[0].range.at(1e-5);
        let mut from = Mark { x: start, slope: slope(start), ..marks[0] };
        let walls = [marks[0], marks[marks.len() - 1]];
        let mut best = walls[usize::from(walls[1].height > walls[0].height)];
        for &to in &marks[1..] {
            if from.slope > 0.0 && to.slope <= 0.0 && from.height.max(to.height) > 0.3 * highest {
                let segment = Interval::new(from.x, to.x);
                let (scale, bend) = (segment.width() / highest, from.slope - to.slope);
                let falling = |share| Ok(-scale * slope(segment.at(share - 1.0)));
                let share = roots::secant(SHIFTED, 1.0 + from.slope / bend, scale * bend, falling)?;
                let x = segment.at(share - 1.0);
                let height = self.pdf(x) * self.total;
                best = if height > best.height { Mark { x, height, ..to } } else { best };
            }
            from = to;
        }
        Ok(range.clamp(best.x))
    }
}
