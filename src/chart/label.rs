//! Text at a point of the data.

use super::{Ink, Point, clip::Area};

/// On which side of its point a label lies.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Anchor {
    Centre,
    Left,
    Right,
    Above,
    Below,
}

/// A label keeps inside the frame and off the labels added before it. One whose point lies outside
/// the axes is left out.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Label {
    pub(super) at: Point,
    pub(super) text: String,
    pub(super) ink: Ink,
    pub(super) bold: bool,
    pub(super) backed: bool,
    pub(super) beneath: bool,
    pub(super) size: f64,
    anchor: Anchor,
    offset: Point,
}

impl Label {
    pub(crate) fn new(at: Point, text: impl Into<String>, anchor: Anchor) -> Self {
        let (text, ink, offset) = (text.into(), Ink::Main, (0.0, 0.0));
        Self {
            at,
            text,
            ink,
            bold: false,
            backed: false,
            beneath: false,
            size: 1.0,
            anchor,
            offset,
        }
    }

    pub(crate) fn ink(self, ink: Ink) -> Self {
        Self { ink, ..self }
    }

    /// Moves the label right and down by CSS pixels, besides the small gap that its anchor leaves.
    pub(crate) fn offset(self, right: f64, down: f64) -> Self {
        Self { offset: (right, down), ..self }
    }

    pub(crate) fn bold(self) -> Self {
        Self { bold: true, ..self }
    }

    /// On a patch of the background, to be legible over other marks.
    pub(crate) fn backed(self) -> Self {
        Self { backed: true, ..self }
    }

    /// Drawn before the marks. If it holds still, it then need not be drawn again when they move.
    pub(crate) fn beneath(self) -> Self {
        Self { beneath: true, ..self }
    }

    /// Relative to the text of the axes.
    pub(crate) fn size(self, size: f64) -> Self {
        Self { size, ..self }
    }

    /// The box of the text, and which way (−1, 0 or 1) it extends from its point at `(x, y)`.
    pub(super) fn place(
        &self,
        (x, y): Point,
        scale: f64,
        within: Area,
        taken: &[Area],
    ) -> (Area, f64) {
        let size = FONT_SIZE * scale * self.size;
        let width = text_width(&self.text, size) * if self.bold { 1.07 } else { 1.0 };
        let height = 1.15 * size;
        let (mut right, down) = match self.anchor {
            Anchor::Centre => (0.0, 0.0),
            Anchor::Left => (-1.0, 0.0),
            Anchor::Right => (1.0, 0.0),
            Anchor::Above => (0.0, -1.0),
            Anchor::Below => (0.0, 1.0),
        };
        let mut across = right * (0.5 * width + 5.0 * scale) + self.offset.0 * scale;
        let fits = |across: f64| within.x.contains(x + across + across.signum() * 0.5 * width);
        // Changing sides keeps the text off the mark that it names, which sliding would not.
        if right != 0.0 && !fits(across) && fits(-across) {
            (across, right) = (-across, -right);
        }
        let y = y + down * (0.5 * height + 3.0 * scale) + self.offset.1 * scale;
        let on_line = |line: f64| {
            Area::around((x + across, y + line * height), width, height).moved_into(within)
        };
        let free = [0.0, 1.0, -1.0, 2.0, -2.0]
            .into_iter()
            .map(on_line)
            .find(|area| !taken.iter().any(|other| other.overlaps(*area)));
        (free.unwrap_or_else(|| on_line(0.0)), right)
    }
}

/// Of ticks, axis labels and labels, in CSS pixels.
pub(super) const FONT_SIZE: f64 = 12.0;

/// An estimate for Helvetica and its kin. Measuring would force a layout in every frame, and cannot
/// be done for an SVG file at all.
pub(super) fn text_width(text: &str, size: f64) -> f64 {
    let width = |letter| match letter {
        ' ' | '.' | ',' | ':' | ';' | 'i' | 'j' | 'l' | 'f' | 't' | 'I' | '|' | '/' => 0.28,
        '(' | ')' | '[' | ']' | 'r' | '-' | '°' | '²' | '³' | '¹' | '⁰'..='₉' => 0.37,
        'm' | 'w' | 'M' | 'W' | '%' | 'Ψ' | '…' => 0.86,
        'A'..='Z' | 'Δ' => 0.69,
        '\u{300}'..='\u{36f}' => 0.0,
        '\u{2e80}'.. => 1.0,
        _ => 0.56,
    };
    size * text.chars().map(width).sum::<f64>()
}
