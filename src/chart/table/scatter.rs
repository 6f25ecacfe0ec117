//! The degree or the angle of a table's rows, and of their groups, against one of its columns.

use super::marks::{self, Mark, span, thinned};
use super::unwrap::{Steps, unwrap};
use crate::chart::{Axis, Ink, Plot, Point};
use crate::key::Key;
use crate::math::Interval;
use crate::page::sheet::{Filter, Groups, Heading, Kind, Results, Scale};
use crate::report::rounding::counted;
use crate::table::combine::{GroupRow, Split};

/// More names than this do not fit along an axis.
const MAX_TICKS: usize = 5;
/// An interval is noisy beside the others if it is this many times as wide as their median.
const NOISY: f64 = 10.0;
/// A pointer is on a group within this share of the chart's height.
const REACH: f64 = 0.06;

/// What is drawn beyond the rows.
#[derive(Clone, Copy, Default)]
pub(crate) struct Layers<'a> {
    /// With the group that is chosen.
    pub(crate) groups: Option<(&'a Groups, &'a GroupRow)>,
    pub(crate) is_unwrapped: bool,
    /// The only rows that are drawn.
    pub(crate) filter: Option<&'a Filter>,
}

#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) struct Scatter {
    pub(crate) plot: Plot,
    /// Which rows are drawn, unless all are.
    pub(crate) share: String,
    pub(super) rows: Vec<Mark>,
    pub(super) groups: Vec<Mark>,
}

impl Scatter {
    /// `shown` is the degree or the angle; `scale` is that of `against`.
    pub(crate) fn new(
        results: &Results,
        shown: Heading,
        against: Heading,
        scale: &Scale,
        layers: Layers,
    ) -> Self {
        let mark = |row: usize| {
            Mark::new(row, &results.outcomes[row], shown, Interval::around(scale.places[row], 0.0))
        };
        let shown_rows = || {
            (0..results.outcomes.len())
                .filter(|&row| layers.filter.is_none_or(|it| it.admits(&results.sheet, row)))
        };
        let is_unwrapped = layers.is_unwrapped && shown == Heading::Angle;
        let (mut rows, mut groups, mut steps): (Vec<_>, _, _) = Default::default();
        let mut series = None;
        if let Some((all, chosen)) = layers.groups {
            let spans;
            (spans, series) = visible(all, chosen, against, scale);
            let group =
                |&(at, span): &(usize, Interval)| Mark::new(at, &all.list[at].outcome, shown, span);
            groups = Vec::from_iter(spans.iter().filter_map(group));
            let members =
                |at: usize| all.members(&all.list[at]).iter().filter_map(|&row| mark(row));
            if is_unwrapped && groups.len() > 1 {
                steps = unwrap(&mut groups);
                for group in &groups {
                    rows.extend(members(group.index).map(|mut member| {
                        member.turn_towards(group.at.1);
                        member
                    }));
                }
            } else {
                rows.extend(spans.iter().flat_map(|&(at, _)| members(at)));
            }
        } else {
            rows.extend(shown_rows().filter_map(mark));
        }
        if is_unwrapped && groups.len() <= 1 {
            // One mean has no place along an angle that turns.
            (groups, steps) = (Vec::new(), unwrap(&mut rows));
        }

        let y = match shown {
            Heading::Angle => angle_axis(&rows, &groups, is_unwrapped, results.title(shown)),
            _ => degree_axis(&rows, &groups, results.title(shown)),
        };
        let ends = rows.iter().chain(&groups).flat_map(|mark| [mark.span.lower, mark.span.upper]);
        let used = span(ends).unwrap_or(Interval::new(0.0, 1.0));
        let mut plot = Plot::new(abscissa(results, against, scale, used), y.grid());
        plot.describe(description(&plot, &rows, &groups, &steps));
        let (rows, groups) = (thinned(rows, &plot), thinned(groups, &plot));
        let is_folded = shown == Heading::Angle && !is_unwrapped;
        let shifts: &[f64] = if is_folded { &[0.0, -180.0, 180.0] } else { &[0.0] };
        if !groups.is_empty() {
            marks::draw_faint(&mut plot, &rows, shifts);
        }
        steps.draw(&mut plot);
        let level = match results.plan.varies(Key::DetectionLevel) {
            true => String::new(),
            false => format!(" at {}", results.plan.choices.detection_level),
        };
        let (marks, [not_detected, detected]) = match groups.is_empty() {
            true => (&rows, ["Not detected", "Detected"]),
            false => (&groups, ["Combined, not detected", "Combined, detected"]),
        };
        let limit = if shown == Heading::Angle { "" } else { ": upper limit" };
        marks::draw(
            &mut plot,
            marks,
            shifts,
            [&format!("{not_detected}{limit}"), &format!("{detected}{level}")],
        );
        if let Some((all, chosen)) = layers.groups.filter(|_| groups.len() > 1) {
            let own = groups.iter().filter(|mark| all.list[mark.index].id == chosen.id);
            plot.rings(own.map(|mark| mark.at), 6.5, Ink::Main.width(1.5));
        }

        let total = shown_rows().count();
        let share = match series {
            Some(name) => format!("{} only", shortened(&name, 30)),
            None if rows.len() < total => {
                format!("{} of {} rows drawn", counted(rows.len()), counted(total))
            }
            None => String::new(),
        };
        let is_above = |mark: &&Mark| mark.at.1 > plot.y.range.upper;
        let above = match groups.iter().chain(&rows).filter(is_above).count() {
            0 => String::new(),
            some => format!("noisy points above the chart: {}", counted(some)),
        };
        let parts: Vec<_> = [share, above].into_iter().filter(|part| !part.is_empty()).collect();
        Self { plot, share: parts.join("; "), rows, groups }
    }

    pub(crate) fn row_nearest(&self, at: Point) -> Option<usize> {
        marks::nearest(&self.rows, &self.plot, at).map(|(mark, _)| mark.index)
    }

    /// The place in the list of the group under the pointer.
    pub(crate) fn group_at(&self, at: Point) -> Option<usize> {
        let (mark, distance) = marks::nearest(&self.groups, &self.plot, at)?;
        (distance < REACH).then_some(mark.index)
    }
}

/// The groups to draw, and what each covers of the axis. Series that lie on top of each other could
/// not be told apart: then only that of the chosen group is drawn, and its name is returned.
fn visible(
    all: &Groups,
    chosen: &GroupRow,
    against: Heading,
    scale: &Scale,
) -> (Vec<(usize, Interval)>, Option<String>) {
    let covered = |(at, group): (usize, &GroupRow)| match &all.recipe.split {
        Split::Bins(bins) if against == Heading::Cell(bins.column) => {
            Some((at, Interval::new(bins.edge(group.id.1), bins.edge(group.id.1 + 1))))
        }
        _ => Some((at, span(all.members(group).iter().map(|&row| scale.places[row]))?)),
    };
    let mut spans: Vec<_> = all.list.iter().enumerate().filter_map(covered).collect();
    spans.sort_by(|a, b| a.1.lower.total_cmp(&b.1.lower));
    let series = |at: usize| all.list[at].id.0;
    let clash = |pair: &[(usize, Interval)]| {
        pair[1].1.lower < pair[0].1.upper && series(pair[0].0) != series(pair[1].0)
    };
    if !spans.windows(2).any(clash) {
        return (spans, None);
    }
    spans.retain(|&(at, _)| series(at) == chosen.id.0);
    (spans, Some(all.series(chosen)))
}

fn angle_axis(rows: &[Mark], groups: &[Mark], is_unwrapped: bool, title: String) -> Axis {
    let all = || rows.iter().chain(groups);
    let range = match span(all().flat_map(|mark| [mark.interval.lower, mark.interval.upper])) {
        Some(used) if is_unwrapped => Interval::around(used.middle(), 0.53 * used.width()),
        _ if all().any(|mark| mark.at.1 < 0.0) => Interval::around(0.0, 90.0),
        _ => Interval::new(0.0, 180.0),
    };
    let axis = Axis::new(range, title);
    if range.width() < 120.0 { axis } else { axis.step(45.0) }
}

/// Groups are what is looked at. The noisy end of a spectrum would press the rest flat, so rows
/// and groups with far wider intervals than the others may leave the chart. So may such limits.
fn degree_axis(rows: &[Mark], groups: &[Mark], title: String) -> Axis {
    let top = |marks: &[Mark]| {
        let mut widths: Vec<f64> = marks.iter().map(|mark| mark.interval.width()).collect();
        widths.sort_by(f64::total_cmp);
        let counts = |mark: &&Mark| {
            groups.is_empty() && !mark.is_limit
                || mark.interval.width() <= NOISY * widths[widths.len() / 2]
        };
        span(marks.iter().filter(counts).map(|mark| mark.interval.upper.max(mark.at.1)))
    };
    let tops = [top(rows), top(groups)].into_iter().flatten().map(|used| used.upper);
    let highest = tops.reduce(f64::max).unwrap_or(1.0);
    Axis::new(Interval::new(-0.03 * highest, 1.05 * highest), title)
}

fn abscissa(results: &Results, against: Heading, scale: &Scale, used: Interval) -> Axis {
    let title = shortened(&results.title(against), 40);
    let padded = |margin: f64| Interval::new(used.lower - margin, used.upper + margin);
    let usual = padded(if used.width() > 0.0 { 0.03 * used.width() } else { 1.0 });
    match &scale.kind {
        Kind::Numbers => Axis::new(usual, title),
        Kind::Dates => Axis::new(usual, format!("{title} (MJD)")),
        Kind::Names(rows) => {
            let step = rows.len().div_ceil(MAX_TICKS).max(1);
            let tick = |(place, &row)| (place as f64, shortened(&results.text(row, against), 10));
            let ticks = rows.iter().enumerate().skip(step / 2).step_by(step).map(tick);
            Axis::new(padded(0.5 + 0.01 * used.width()), title).ticks(ticks)
        }
    }
}

/// Keeps both ends, since names often differ only in their last characters.
fn shortened(text: &str, most: usize) -> String {
    let characters: Vec<char> = text.chars().collect();
    if characters.len() <= most {
        return text.into();
    }
    let (start, end) = (&characters[..most / 3], &characters[characters.len() - most / 2..]);
    start.iter().chain(&['…']).chain(end).collect()
}

fn description(plot: &Plot, rows: &[Mark], groups: &[Mark], steps: &Steps) -> String {
    let (x, y) = (&plot.x, &plot.y);
    let Some(values) =
        span(if groups.is_empty() { rows } else { groups }.iter().map(|mark| mark.at.1))
    else {
        return format!("No row has both {} and {}.", y.label, x.label);
    };
    let has_limits = rows.iter().chain(groups).any(|mark| mark.is_limit);
    let groups = match groups.len() {
        0 => String::new(),
        1 => "one group of ".into(),
        many => format!("{} groups of ", counted(many)),
    };
    let open = match steps.open.len() {
        0 => String::new(),
        some => format!(" Steps whose direction is open: {}.", counted(some)),
    };
    let limits = if has_limits { ", or upper limits," } else { "" };
    format!(
        "{} with credible intervals{limits} against {}, for {groups}{} rows. The values run from {} to {}.{open}",
        y.label,
        x.label,
        counted(rows.len()),
        y.format(values.lower),
        y.format(values.upper)
    )
}
