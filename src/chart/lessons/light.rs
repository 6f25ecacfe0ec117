//! The lesson `light`: from a turning filter to q and u, their plane, and photon noise.

use super::beam::{self, line_at};
use super::parts::{MAX_DOTS, arc, scatter, towards};
use super::{Cell, Handle, Layout, Panel, Scene, Score};
use crate::chart::{Anchor, Axis, Ink, Label, Plot, Point, sample};
use crate::math::Interval;
use crate::page::key::PageKey;
use crate::page::lessons::Settings;
use crate::page::lessons::exhibit::OfLight;
use crate::simulation::Telescope;
use crate::simulation::light::{Light, Readings, photon_noise};

const TURN: Interval = Interval::new(0.0, 360.0);
const ORIGIN: Point = (0.0, 0.0);
const STOKES: [(&str, Ink); 2] = [("q", Ink::Purple), ("u", Ink::Pink)];

pub(super) fn scene(settings: &Settings, shown: OfLight) -> Scene {
    let light = settings.light;
    let (q, u) = light.readings().stokes();
    let mut score = Score::new(&["This light"]);
    let mut row = |name: &str, ink, text| score.row(name, ink, [Cell::text(text)]);
    let (layout, panels) = match shown {
        OfLight::Waves => (Layout::Lead, vec![beam::light(settings, false)]),
        OfLight::Filter => (Layout::Lead, vec![beam::bench(settings)]),
        OfLight::Curve => (Layout::Stack, vec![beam::bench(settings), traced(settings)]),
        OfLight::Q | OfLight::U => {
            let which = usize::from(shown == OfLight::U);
            let (name, ink) = STOKES[which];
            for filter in &Readings::POSITIONS[2 * which..][..2] {
                row(&format!("Passes at {filter}°"), Ink::Main, tenths(light.passing(*filter)));
            }
            row(&format!("Difference {name}"), ink, tenths([q, u][which]));
            (Layout::Stack, vec![beam::bench(settings), compared(settings, &[which])])
        }
        OfLight::QAndU => (Layout::Stack, vec![beam::bench(settings), compared(settings, &[0, 1])]),
        OfLight::Plane | OfLight::Point => {
            row("q", STOKES[0].1, tenths(q));
            row("u", STOKES[1].1, tenths(u));
            row("Degree P", Ink::Green, tenths(q.hypot(u)));
            if shown == OfLight::Point {
                (Layout::Lead, vec![components(light)])
            } else {
                (Layout::Pair, vec![beam::light(settings, false), components(light)])
            }
        }
        OfLight::Doubled => {
            let angle = |times: f64| match light.degree {
                0.0 => "none".into(),
                _ => format!("{}°", times * light.angle),
            };
            row("Brightest filter position", Ink::Green, angle(1.0));
            row("Direction of the point", Ink::Green, angle(2.0));
            (Layout::Pair, vec![beam::light(settings, true), doubled(light)])
        }
        OfLight::Dimmed | OfLight::Dots => return dimmed(settings, shown == OfLight::Dots),
    };
    Scene { layout, panels, score }
}

/// A percentage to a tenth, with a true minus sign and no "−0.0".
fn tenths(percentage: f64) -> String {
    format!("{:.1}\u{a0}%", (10.0 * percentage).round() / 10.0 + 0.0).replace('-', "−")
}

fn brightness(light: Light, shown: Interval) -> Plot {
    let x = Axis::new(shown, "filter position (°)").step(45.0);
    let mut plot = Plot::new(x, Axis::new(Interval::new(0.0, 100.0), "passes (%)").step(50.0));
    plot.part("curve").line(sample(shown, 120, |filter| light.passing(filter)), Ink::Grey);
    plot.describe(format!(
        "The brightness swings between {} and {}, and is highest at {}° and half a turn later.",
        tenths(light.passing(light.angle + 90.0)),
        tenths(light.passing(light.angle)),
        light.angle
    ));
    plot
}

fn traced(settings: &Settings) -> Panel {
    let Settings { light, filter, .. } = *settings;
    let mut plot = brightness(light, TURN);
    let so_far = sample(Interval::new(0.0, filter), 120, |filter| light.passing(filter));
    plot.line(so_far, Ink::Gold.width(4.0));
    plot.part("aligned");
    for peak in [light.angle, light.angle + 180.0].into_iter().filter(|_| light.degree > 0.0) {
        plot.segment((peak, 0.0), (peak, light.passing(peak)), Ink::Green.dotted());
        plot.label(Label::new((peak, 10.0), "brightest", Anchor::Right).ink(Ink::Green));
    }
    let handle = Handle::sideways(PageKey::Filter, (filter, light.passing(filter)));
    Panel::new("brightness", "Brightness behind the filter", plot).handle(handle)
}

/// The two readings whose difference is q (0), or u (1), or all four.
fn compared(settings: &Settings, pairs: &[usize]) -> Panel {
    let Settings { light, filter, .. } = *settings;
    let mut plot = brightness(light, Interval::new(-15.0, 195.0));
    for &which in pairs {
        let (name, ink) = STOKES[which];
        let [first, second] = [0, 1].map(|index| Readings::POSITIONS[2 * which + index]);
        let (high, low, gap) = (light.passing(first), light.passing(second), [22.5, 112.5][which]);
        plot.part(name);
        for (at, height) in [(first, high), (second, low)] {
            plot.rectangle(Interval::around(at, 5.0), Interval::new(0.0, height), ink.opacity(0.6));
            plot.segment((at, height), (gap, height), ink.dotted().width(1.2));
        }
        plot.error_bars([((gap, low), (gap, high))], ink.width(3.5));
        let text = format!("{name} = {}", tenths(high - low));
        let label = Label::new((gap, (50.0 + 0.5 * light.degree).min(85.0)), text, Anchor::Above);
        plot.label(label.offset(0.0, -4.0).ink(ink).bold().backed());
    }
    // Half a turn brings the filter back to where it was.
    plot.part("filter").marker((filter % 180.0, light.passing(filter)), Ink::Gold);
    Panel::new("brightness", "Brightness behind the filter", plot)
}

fn plane([q, u]: [Interval; 2], tick: f64) -> Plot {
    let mut plot = Plot::new(Axis::new(q, "q (%)").step(tick), Axis::new(u, "u (%)").step(tick));
    plot.equal_aspect().horizontal(0.0, Ink::Grid).vertical(0.0, Ink::Grid);
    plot
}

fn mark_point(plot: &mut Plot, light: Light) -> Point {
    let (q, u) = light.readings().stokes();
    plot.part("point").segment(ORIGIN, (q, u), Ink::Green.width(2.5)).marker((q, u), Ink::Green);
    plot.describe(format!("The light lies at q = {}, u = {}.", tenths(q), tenths(u)));
    (q, u)
}

fn components(light: Light) -> Panel {
    let (mut plot, (q, u)) =
        (plane([Interval::around(0.0, 105.0); 2], 50.0), light.readings().stokes());
    let beside = if q < 0.0 { Anchor::Left } else { Anchor::Right };
    let (towards_u, away) =
        if u < 0.0 { (Anchor::Below, Anchor::Above) } else { (Anchor::Above, Anchor::Below) };
    let sides = [(ORIGIN, (q, 0.0), away), ((q, 0.0), (q, u), beside)];
    for ((name, ink), (from, to, anchor)) in STOKES.into_iter().zip(sides) {
        let middle = (0.5 * (from.0 + to.0), 0.5 * (from.1 + to.1));
        plot.part(name).segment(from, to, ink.width(3.5));
        plot.label(Label::new(middle, name, anchor).ink(ink).bold());
    }
    let at = mark_point(&mut plot, light);
    let label = Label::new(at, format!("P = {}", tenths(light.degree)), towards_u);
    plot.label(label.offset(0.0, -5.0 * u.signum()).ink(Ink::Green).bold());
    Panel::new("stokes_plane", "The q–u plane", plot)
}

/// Around the plane stands the light that belongs to each direction.
fn doubled(light: Light) -> Panel {
    let axis = || Axis::hidden(Interval::around(0.0, 170.0));
    let mut plot = Plot::new(axis(), axis());
    for ((name, ink), direction) in STOKES.into_iter().zip([0.0, 90.0]) {
        let (from, to) = line_at(ORIGIN, 100.0, direction);
        let label = Label::new(towards(ORIGIN, 88.0, direction - 8.0), name, Anchor::Centre);
        plot.segment(from, to, ink.width(1.0)).label(label.ink(ink).bold());
    }
    plot.equal_aspect().line(arc(ORIGIN, 100.0, TURN), Ink::Muted).part("compass");
    plot.key(Ink::Green.named("the light’s angle: where the filter is brightest"));
    for angle in Interval::new(0.0, 157.5).grid(7) {
        let (from, to) = line_at(towards(ORIGIN, 116.0, 2.0 * angle), 11.0, angle);
        plot.segment(from, to, Ink::Green.width(3.0));
        let at = towards(ORIGIN, 150.0, 2.0 * angle);
        plot.label(Label::new(at, format!("{angle}°"), Anchor::Centre).ink(Ink::Green));
    }
    mark_point(&mut plot, light);
    if light.degree > 0.0 {
        plot.line(arc(ORIGIN, 28.0, Interval::new(0.0, 2.0 * light.angle)), Ink::Green.width(4.0));
        let text = format!("{}°", 2.0 * light.angle);
        let label = Label::new(towards(ORIGIN, 50.0, light.angle.min(160.0)), text, Anchor::Centre);
        plot.label(label.ink(Ink::Green).bold());
    }
    Panel::new("stokes_plane", "Its point turns twice as far", plot)
}

fn dimmed(settings: &Settings, is_close: bool) -> Scene {
    let (light, photons) = (settings.light, settings.photons as f64);
    let mut telescope = Telescope::new(settings.seed);
    let draws = 0..settings.draws.min(MAX_DOTS as u64);
    let readings: Vec<Readings> = draws.map(|_| light.count(photons, &mut telescope)).collect();
    let dots: Vec<Point> = readings.iter().map(|readings| readings.stokes()).collect();

    let mut curve = brightness(light, Interval::new(-20.0, 180.0));
    let truth = light.readings().stokes();
    let mut plot = if is_close {
        plane([truth.0, truth.1].map(|middle| Interval::around(middle, 30.0)), 10.0)
    } else {
        plane([Interval::around(0.0, (light.degree + 30.0).max(70.0)); 2], 25.0)
    };
    scatter(plot.part("dots"), &dots, Ink::Grey);
    if let Some(latest) = readings.last().filter(|_| !is_close) {
        curve.part("readings");
        for (index, (at, height)) in Readings::POSITIONS.into_iter().zip(latest.0).enumerate() {
            let style = STOKES[index / 2].1.opacity(0.6);
            curve.rectangle(Interval::around(at, 9.0), Interval::new(0.0, height), style);
        }
        plot.dots([], 4.5, Ink::Main.named("latest draw")).marker(latest.stokes(), Ink::Main);
    }
    let name = if is_close { "truth" } else { "without noise" };
    plot.part("point").dots([], 4.5, Ink::Green.named(name)).marker(truth, Ink::Green);
    plot.describe(format!("{} measurements scatter around the light's own point.", dots.len()));

    let squares: f64 = dots.iter().map(|(q, _)| (q - truth.0).powi(2)).sum();
    let spread = (dots.len() > 1).then(|| (squares / dots.len() as f64).sqrt());
    let mut score = Score::new(&["This light"]);
    score.row("True degree", Ink::Green, [Cell::text(tenths(light.degree))]);
    score.row("Noise σ", Ink::Main, [Cell::mean(spread, photon_noise(photons), tenths)]);
    let panel = |plot| Panel::new("stokes_plane", "Each dot is one measurement", plot);
    if is_close {
        let sigma = photon_noise(photons);
        let label = Label::new(towards(truth, sigma, 0.0), "σ", Anchor::Right);
        plot.part("sigma").line(arc(truth, sigma, TURN), Ink::Main.width(1.2));
        plot.segment(truth, towards(truth, sigma, 0.0), Ink::Main).label(label.bold().backed());
        return Scene::new(vec![panel(plot)], score);
    }
    let panels = vec![Panel::new("readings", "The latest four readings", curve), panel(plot)];
    Scene { layout: Layout::Pair, panels, score }
}
