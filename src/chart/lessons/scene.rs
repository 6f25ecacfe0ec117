//! What a lesson shows at one moment.

use super::Handle;
use crate::chart::{Ink, Plot};
use crate::math::Interval;
use crate::report::rounding::counted;
use crate::simulation::experiment::Tally;

#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) struct Scene {
    pub(crate) layout: Layout,
    pub(crate) panels: Vec<Panel>,
    pub(crate) score: Score,
}

impl Scene {
    pub(super) fn new(panels: Vec<Panel>, score: Score) -> Self {
        Self { layout: Layout::Lead, panels, score }
    }
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) enum Layout {
    /// The first panel is large.
    #[default]
    Lead,
    /// The second panel is the larger.
    Pair,
    /// Side by side, on a phone too.
    Row,
    /// The same, and equally wide.
    Twin,
    /// One above the other.
    Stack,
}

impl Layout {
    pub(crate) fn name(self) -> &'static str {
        ["lead", "pair", "row", "twin", "stack"][self as usize]
    }
}

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Panel {
    pub(crate) name: &'static str,
    pub(crate) title: &'static str,
    pub(crate) plot: Plot,
    pub(crate) handles: Vec<Handle>,
}

impl Panel {
    pub(super) fn new(name: &'static str, title: &'static str, plot: Plot) -> Self {
        Self { name, title, plot, handles: Vec::new() }
    }

    pub(super) fn handle(mut self, handle: Handle) -> Self {
        self.handles.push(handle);
        self
    }
}

/// A small table of what was counted, beside what theory says.
#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) struct Score {
    pub(crate) columns: Vec<String>,
    pub(crate) rows: Vec<Row>,
}

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Row {
    pub(crate) name: String,
    pub(crate) ink: Ink,
    pub(crate) cells: Vec<Cell>,
}

impl Score {
    pub(super) fn new(columns: &[&str]) -> Self {
        Self { columns: columns.iter().map(|&name| name.into()).collect(), rows: Vec::new() }
    }

    pub(super) fn row(&mut self, name: &str, ink: Ink, cells: impl IntoIterator<Item = Cell>) {
        self.rows.push(Row { name: name.into(), ink, cells: cells.into_iter().collect() });
    }
}

#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) struct Cell {
    /// The exact value.
    pub(crate) exact: String,
    /// Its simulated twin, once there is one.
    pub(crate) simulated: Option<String>,
    /// Whether this is a share that its method promises.
    pub(crate) promised: bool,
    /// The tally and the exact share, where the cell is one.
    pub(crate) share: Option<(Tally, f64)>,
}

impl Cell {
    pub(super) fn text(exact: impl Into<String>) -> Self {
        Self { exact: exact.into(), ..Self::default() }
    }

    pub(super) fn interval(set: Option<Interval>) -> Self {
        Self::text(span(set))
    }

    pub(super) fn share(tally: Tally, exact: f64) -> Self {
        let simulated = tally.share().map(|share| match tally.total {
            ..100 => format!("{} of {}", tally.hits, tally.total),
            total => format!("{} of {}", percent(share), counted(total)),
        });
        Self { exact: percent(exact), simulated, promised: false, share: Some((tally, exact)) }
    }

    pub(super) fn mean(simulated: Option<f64>, exact: f64, format: fn(f64) -> String) -> Self {
        Self { simulated: simulated.map(format), ..Self::text(format(exact)) }
    }

    pub(super) fn promised(self) -> Self {
        Self { promised: true, ..self }
    }
}

/// No-break spaces keep each number on one line.
pub(super) fn percent(share: f64) -> String {
    let places = if share > 0.999 && share < 1.0 - 1e-8 { 5 } else { 1 };
    format!("{:.places$}\u{a0}%", 100.0 * share)
}

pub(super) fn signed(value: f64) -> String {
    match format!("{value:+.2}").as_str() {
        "+0.00" | "-0.00" => "0.00".into(),
        text => text.replace('-', "−"),
    }
}

pub(super) fn span(set: Option<Interval>) -> String {
    set.map_or("empty".into(), |set| format!("{:.2}\u{a0}to\u{a0}{:.2}", set.lower, set.upper))
}
