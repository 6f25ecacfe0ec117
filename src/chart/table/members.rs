//! The members of one group in the q–u plane, with their error ellipses and their mean.

use std::f64::consts::TAU;

use super::marks::{span, weight};
use crate::Measurement;
use crate::chart::{Axis, Ink, Plot, Point};
use crate::engine::results::Field;
use crate::math::Interval;
use crate::page::sheet::Groups;
use crate::report::rounding::{counted, significant};
use crate::table::combine::GroupRow;
use crate::unit::Scale;

/// Of a larger group, rows are drawn at even steps.
const MAX_DRAWN: usize = 300;

#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) struct Members {
    pub(crate) plot: Plot,
    /// How many members are drawn, unless all are.
    pub(crate) share: String,
    rows: Vec<(usize, Point)>,
    mean: Option<Point>,
}

impl Members {
    pub(crate) fn new(groups: &Groups, group: &GroupRow) -> Self {
        let (results, all) = (&groups.results, groups.members(group));
        let measured = |&row: &usize| {
            let parsed = results.plan.parse(&results.sheet.row(row)).ok()?;
            // A row without errors is drawn as a point.
            let mut given = parsed.given;
            let lacking = given
                .keys
                .form()
                .errors
                .iter()
                .filter(|&&key| results.plan.needs_groups() && !parsed.given.keys.has(key));
            let size = given
                .keys
                .form()
                .vector
                .iter()
                .filter(|key| !key.is_angle())
                .filter_map(|&key| parsed.given.get(key))
                .fold(1e-20, |size, part| part.abs().max(size));
            lacking.for_each(|&key| given.set(key, 1e-5 * size));
            let member = given.corrected(&parsed.choices).ok()?;
            (!member.origin.has_default_angle).then_some((row, member))
        };
        let step = all.len().div_ceil(MAX_DRAWN).max(1);
        let members: Vec<_> = all.iter().step_by(step).filter_map(measured).collect();
        let mean = group.mean.as_ref().filter(|_| !members.is_empty());

        let mut plot =
            axes(members.iter().map(|(_, member)| member), &groups.frame.symbol, groups.frame.unit);
        let rows: Vec<_> = members.iter().map(|(row, member)| (*row, centre(member))).collect();
        let (radius, opacity) = weight(6 * rows.len());
        if let (None, Some(degree)) = (mean, group.outcome.value(Field::Estimate).number()) {
            let circle = Interval::new(0.0, TAU)
                .grid(96)
                .map(|phase| (degree * phase.cos(), degree * phase.sin()));
            plot.line(circle, Ink::Bayes.named("Estimated degree"));
        }
        for (_, member) in &members {
            plot.line(ellipse(member), Ink::Grey.width(1.0).opacity(opacity).named("1σ errors"));
        }
        plot.line(rows.iter().map(|row| row.1), Ink::Main.width(1.0).opacity(0.6 * opacity));
        plot.dots(rows.iter().map(|row| row.1), radius, Ink::Main.named("Rows"));
        if let [(_, first), _, ..] = rows[..] {
            plot.rings([first], 6.0, Ink::Purple.named("First"));
        }
        if let Some(mean) = mean {
            plot.polygon(ellipse(mean), Ink::Green.opacity(0.3))
                .line(ellipse(mean), Ink::Green.width(1.5));
            plot.marker(centre(mean), Ink::Green.named("Mean"));
        }
        let place = mean.map(centre).map(|(q, u)| {
            format!(" Their mean is at q = {}, u = {}.", significant(q, 3), significant(u, 3))
        });
        let drawn = counted(rows.len());
        plot.describe(format!(
            "The q–u plane, with the error ellipses of {drawn} rows.{}",
            place.unwrap_or_default()
        ));
        let share = match rows.len() < all.len() {
            true => format!("{drawn} of {} rows drawn", counted(all.len())),
            false => String::new(),
        };
        Self { plot, share, rows, mean: mean.map(centre) }
    }

    pub(crate) fn row_nearest(&self, at: Point) -> Option<usize> {
        self.rows
            .iter()
            .min_by(|a, b| distance(a.1, at).total_cmp(&distance(b.1, at)))
            .map(|row| row.0)
    }

    pub(crate) fn is_on_mean(&self, at: Point) -> bool {
        self.mean.is_some_and(|mean| distance(mean, at) < 0.05 * self.plot.y.range.width())
    }
}

fn distance(a: Point, b: Point) -> f64 {
    (a.0 - b.0).hypot(a.1 - b.1)
}

fn centre(measurement: &Measurement) -> Point {
    measurement.qu().into()
}

fn ellipse(measurement: &Measurement) -> impl Iterator<Item = Point> {
    let ((q, u), errors) = (centre(measurement), measurement.errors);
    Interval::new(0.0, TAU)
        .grid(32)
        .map(move |phase| errors.rim(phase))
        .map(move |[x, y]| (q + x, u + y))
}

/// A square around the members, which takes in the origin unless that is far away.
fn axes<'a>(
    members: impl Iterator<Item = &'a Measurement>,
    symbol: &str,
    unit: Option<Scale>,
) -> Plot {
    let points: Vec<Point> = members.flat_map(ellipse).collect();
    let sides = |origin: Option<f64>| {
        [
            span(points.iter().map(|at| at.0).chain(origin)),
            span(points.iter().map(|at| at.1).chain(origin)),
        ]
        .map(|side| side.unwrap_or(Interval::around(0.0, 1.0)))
    };
    let size = |[x, y]: [Interval; 2]| x.width().max(y.width());
    let (close, wide) = (sides(None), sides(Some(0.0).filter(|_| !points.is_empty())));
    let chosen = if size(wide) < 2.0 * size(close) { wide } else { close };
    let names = if unit == Some(Scale::Flux) { ["Q", "U"] } else { ["q", "u"] };
    let symbol = if unit == Some(Scale::Fraction) { "fraction" } else { symbol };
    let [x, y] = [0, 1].map(|axis| {
        let title = if symbol.is_empty() {
            names[axis].into()
        } else {
            format!("{} ({symbol})", names[axis])
        };
        Axis::new(Interval::around(chosen[axis].middle(), 0.56 * size(chosen)), title)
    });
    let mut plot = Plot::new(x, y);
    plot.equal_aspect().horizontal(0.0, Ink::Grid).vertical(0.0, Ink::Grid);
    plot
}
