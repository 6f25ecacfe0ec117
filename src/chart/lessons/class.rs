//! The class experiment: one seat's intervals, every seat's, and the class among other classes.

use super::many_sources::Cloud;
use super::parts::{ink, interval_name};
use super::puzzle::two_intervals;
use super::scene::percent;
use super::{Cell, Curves, Layout, Panel, Scene, Score, two_strips};
use crate::Prior;
use crate::chart::{Anchor, Axis, Ink, Label, Plot};
use crate::math::{Interval, Solved};
use crate::page::lessons::exhibit::{OfClass, OfSeat, OfTwoStrips};
use crate::page::lessons::{Band, Settings};
use crate::simulation::class::{CLASSES, Class, Round, SHARED_RESULT, Seat};
use crate::simulation::experiment::Tally;

const DEGREES: &str = "degree / σ";

pub(super) fn for_teacher(settings: &Settings, shown: OfClass, curves: &Curves) -> Solved<Scene> {
    let class = Class(settings.seed);
    let seats = |round| class.seats(round).take(settings.class_size).collect::<Vec<_>>();
    match shown {
        OfClass::Start | OfClass::Code => Ok(Scene::default()),
        OfClass::Hidden(Round::OneSource) => Ok(source(None)),
        OfClass::Truth => Ok(source(Some(class.truth()))),
        OfClass::Hidden(Round::OneResult) => {
            let plot = two_intervals(axis(Round::OneResult, 0.0), SHARED_RESULT, "", curves)?;
            Ok(Scene::new(vec![Panel::new("shared", "Everyone’s result", plot)], Score::default()))
        }
        OfClass::Seats(round) => every_seat(round, &seats(round), curves),
        OfClass::Classes(round) => among_classes(class, round, &seats(round), curves),
        OfClass::Strips => {
            let (truth, observed) = (class.truth(), SHARED_RESULT);
            let settings = Settings { truth, observed, draws: 3000, ..*settings };
            let dots = |round| seats(round).iter().map(|it| (it.observed, it.truth)).collect();
            let cloud = Cloud {
                horizontal: dots(Round::OneSource),
                vertical: dots(Round::OneResult),
                ..Cloud::new(&settings, Prior::Polar, two_strips::CLOSE_UP)
            };
            two_strips::judged(&settings, OfTwoStrips::Both, &cloud, settings.class_size, curves)
        }
    }
}

pub(super) fn for_seat(settings: &Settings, shown: OfSeat, curves: &Curves) -> Solved<Scene> {
    let Some(round) = shown.round() else { return Ok(Scene::default()) };
    let seat = Class(settings.seed).seat(round, settings.seat);
    let is_revealed = shown == OfSeat::Truth;
    let largest = if is_revealed { seat.truth } else { seat.observed + 1.0 };
    let mut plot = two_intervals(axis(round, largest), seat.observed, "", curves)?;
    let mut score = Score::new(&["Your 68 % intervals"]);
    for band in Band::ALL {
        let (set, is_hit) = seat.judge(&curves.recipe(band))?;
        let verdict = is_revealed.then(|| Cell::text(if is_hit { "● hit" } else { "× miss" }));
        score.row(interval_name(band), ink(band), [Cell::interval(set)].into_iter().chain(verdict));
    }
    if is_revealed {
        score.columns.push("Result".into());
        let text = format!("truth: {:.2}", seat.truth);
        let label = Label::new((seat.truth, 0.17), &text, Anchor::Right).ink(Ink::Green);
        plot.part("truth")
            .vertical(seat.truth, Ink::Green.width(3.0))
            .label(label.size(1.15).bold());
        plot.description += &format!(" The {text}.");
    }
    Ok(Scene::new(vec![Panel::new("seat", "Your two intervals", plot)], score))
}

/// It holds `largest`, and is otherwise the same for all seats.
fn axis(round: Round, largest: f64) -> Axis {
    let end = if round == Round::OneSource { 5.0 } else { 3.0 };
    Axis::new(Interval::new(-0.15, (largest + 0.2).max(end)), DEGREES).step(1.0)
}

fn source(truth: Option<f64>) -> Scene {
    let mut plot = Plot::new(axis(Round::OneSource, 0.0), Axis::hidden(Interval::new(0.0, 1.0)));
    let text = truth.map_or("p₀ = ?".into(), |truth| format!("p₀ = {truth:.3}"));
    plot.part("truth").describe(format!("The truth: {text}."));
    if let Some(truth) = truth {
        plot.segment((truth, 0.0), (truth, 0.5), Ink::Green.width(4.0));
    } else {
        plot.rectangle(plot.x.range, Interval::new(0.0, 0.5), Ink::Grey.opacity(0.3));
    }
    let label = Label::new((truth.unwrap_or(2.4), 0.52), text, Anchor::Above);
    plot.label(label.ink(Ink::Green).size(4.0).bold());
    Scene::new(
        vec![Panel::new("source", "The source that you all measured", plot)],
        Score::default(),
    )
}

fn hits(seats: &[Seat], band: Band, curves: &Curves) -> Solved<Tally> {
    let hits = seats.iter().map(|seat| Ok(seat.judge(&curves.recipe(band))?.1));
    Ok(Tally::of(hits.collect::<Solved<Vec<_>>>()?))
}

/// The exact share that the hits of a round tend to.
fn long_run(round: Round, seat: Seat, band: Band, curves: &Curves) -> Solved<f64> {
    match round {
        Round::OneSource => curves.recipe(band).coverage(seat.truth),
        Round::OneResult => curves.recipe(band).credibility(seat.observed),
    }
}

fn score(round: Round, seats: &[Seat], curves: &Curves) -> Solved<Score> {
    let mut score = Score::new(&["Hits in\nthis class", "Hits in\nthe long run"]);
    for band in Band::ALL {
        let Tally { hits, total } = hits(seats, band, curves)?;
        let mut exact = Cell::text(percent(long_run(round, seats[0], band, curves)?));
        exact.promised = (round == Round::OneSource) == (band == Band::Confidence);
        score.row(
            interval_name(band),
            ink(band),
            [Cell::text(format!("{hits} of {total}")), exact],
        );
    }
    Ok(score)
}

fn every_seat(round: Round, seats: &[Seat], curves: &Curves) -> Solved<Scene> {
    let size = seats.len();
    let every = [1, 5, 10, 50].into_iter().find(|every| size / every <= 12).unwrap_or(50);
    let ticks = (1..=size).filter(|seat| seat % every == 0 || *seat == 1);
    let ticks = ticks.map(|seat| (seat as f64, seat.to_string()));
    let y = Axis::new(Interval::new(1.02 * size as f64 + 0.7, 0.3 - 0.02 * size as f64), "seat");
    let y = y.ticks(ticks);
    let largest = seats.iter().map(|seat| seat.truth.max(seat.observed + 1.0)).fold(0.0, f64::max);
    // Marks shrink as the rows crowd.
    let thickness = (40.0 / size as f64).sqrt().min(1.0);
    let mut panels = Vec::new();
    for band in Band::ALL {
        let (mut plot, ink) = (Plot::new(axis(round, largest), y.clone()), ink(band));
        if round == Round::OneSource {
            plot.part(band.name()).vertical(seats[0].truth, Ink::Green.width(2.5).named("truth"));
        } else if let Some(set) = curves.recipe(band).interval(SHARED_RESULT)? {
            plot.part(band.name()).rectangle(set, y.range, ink.opacity(0.2).named("the interval"));
            plot.vertical(set.upper, ink);
        }
        for (seat, row) in seats.iter().zip(1..) {
            let ((set, is_hit), row) = (seat.judge(&curves.recipe(band))?, f64::from(row));
            let mark = if round == Round::OneSource {
                let style = if is_hit { ink.solid() } else { Ink::Grey.solid() };
                let ends = set.map(|set| ((set.lower, row), (set.upper, row)));
                plot.segments(ends, style.width(4.0 * thickness * thickness));
                (plot.x.range.at(0.97), row)
            } else {
                (seat.truth, row)
            };
            if is_hit {
                plot.dots([mark], 3.5 * thickness, ink);
            } else {
                plot.crosses([mark], 3.2 * thickness, Ink::Main.width(2.0 * thickness));
            }
        }
        let Tally { hits, total } = hits(seats, band, curves)?;
        plot.describe(format!("The {} interval hits for {hits} of {total} seats.", band.name()));
        let title = ["Confidence: ● hit  × miss", "Credible: ● hit  × miss"][band as usize];
        panels.push(Panel::new(["seats_confidence", "seats_credible"][band as usize], title, plot));
    }
    Ok(Scene { layout: Layout::Twin, panels, score: score(round, seats, curves)? })
}

fn among_classes(class: Class, round: Round, seats: &[Seat], curves: &Curves) -> Solved<Scene> {
    let size = seats.len();
    let others = class.hits_of_others(round, size, Band::ALL.map(|band| curves.recipe(band)))?;
    let share = |hits: usize| 100.0 * hits as f64 / size as f64;
    let (half_width, promise) = (share(1).min(5.0) * 0.42, 100.0 * curves.level.probability());
    let mut panels = Vec::new();
    for (band, others) in Band::ALL.into_iter().zip(others) {
        let mut counts = vec![0.0; size + 1];
        others.iter().for_each(|&hits| counts[hits] += 1.0);
        let top = counts.iter().copied().fold(0.0, f64::max);
        let x = Axis::new(Interval::new(-3.0, 103.0), "hits in a class (%)").step(10.0);
        let mut plot = Plot::new(x, Axis::hidden(Interval::new(0.0, 1.65 * top)));
        let bar = |hits: usize| {
            (Interval::around(share(hits), half_width), Interval::new(0.0, counts[hits]))
        };
        plot.part("classes").rectangles((0..=size).map(bar), ink(band).opacity(0.45));
        plot.segment((promise, 0.0), (promise, 1.4 * top), Ink::Muted.dotted().width(1.5));
        let label = Label::new((promise, 1.4 * top), curves.level.to_string(), Anchor::Above);
        plot.label(label.ink(Ink::Muted));

        let ours = hits(seats, band, curves)?.hits as usize;
        let (at, text) =
            ((share(ours), 1.15 * top), format!("your class: {:.0}\u{a0}%", share(ours)));
        plot.part("ours").segment((at.0, 0.0), at, Ink::Main.width(2.5)).marker(at, Ink::Main);
        let side = if at.0 < promise { -1.0 } else { 1.0 };
        let label = Label::new(at, text, if side < 0.0 { Anchor::Left } else { Anchor::Right });
        plot.label(label.offset(4.0 * side, 0.0).bold().backed());
        let fewer = others.iter().filter(|&&hits| hits < ours).count();
        plot.describe(format!("Of {CLASSES} other classes, {fewer} had fewer hits than this one."));
        let name = ["classes_confidence", "classes_credible"][band as usize];
        panels.push(Panel::new(name, interval_name(band), plot));
    }
    Ok(Scene { layout: Layout::Stack, panels, score: score(round, seats, curves)? })
}
