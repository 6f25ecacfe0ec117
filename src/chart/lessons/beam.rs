//! Light that comes straight at the viewer: before a filter, the filter, and behind it.

use super::parts::{arc, towards};
use super::{Handle, Panel};
use crate::chart::{Anchor, Axis, Ink, Label, Plot, Point};
use crate::math::Interval;
use crate::page::key::PageKey;
use crate::page::lessons::Settings;
use crate::simulation::light::Light;

/// One wave to each 1⅔ %, so that a slider's step of 5 % turns three.
const WAVES: usize = 60;
/// Half the length of a wave's line. A disc has the radius 1.
const SWING: f64 = 0.095;
const GOLDEN_ANGLE: f64 = 137.508;
/// From one disc's centre to the next.
const PITCH: f64 = 2.9;
const CIRCLE: Interval = Interval::new(0.0, 360.0);

/// The light alone. With `measured`, its angle is marked as an arc.
pub(super) fn light(settings: &Settings, measured: bool) -> Panel {
    let axis = || Axis::hidden(Interval::around(0.0, 1.5));
    let (mut plot, centre) = (Plot::new(axis(), axis()), (0.0, 0.0));
    plot.equal_aspect().describe(description(settings.light));
    for angle in [0.0, 45.0, 90.0, 135.0, 180.0] {
        let label = Label::new(towards(centre, 1.38, angle), format!("{angle}°"), Anchor::Centre);
        plot.segment(towards(centre, 1.0, angle), towards(centre, 1.07, angle), Ink::Muted);
        plot.label(label.ink(Ink::Muted));
    }
    incoming(&mut plot, centre, settings.light);
    if measured {
        let angle = Interval::new(0.0, settings.light.angle);
        plot.line(arc(centre, 1.14, angle), Ink::Green.width(4.0));
    }
    Panel::new("light", "The light, coming at you", plot).handle(angle_handle(settings, centre))
}

/// The light, the filter, and what passes.
pub(super) fn bench(settings: &Settings) -> Panel {
    let Settings { light, filter, .. } = *settings;
    let x = Axis::hidden(Interval::around(0.0, PITCH + 1.3));
    let mut plot = Plot::new(x, Axis::hidden(Interval::new(-1.75, 1.3)));
    let [before, middle, behind] = [-PITCH, 0.0, PITCH].map(|x| (x, 0.0));
    let passing = light.passing(filter);
    plot.equal_aspect().describe(format!(
        "{} A filter at {filter}° lets {passing:.0} % through.",
        description(light)
    ));
    for x in [-0.5 * PITCH, 0.5 * PITCH] {
        plot.segment((x - 0.17, 0.0), (x + 0.17, 0.0), Ink::Muted.width(1.5));
        plot.line([(x + 0.05, 0.1), (x + 0.17, 0.0), (x + 0.05, -0.1)], Ink::Muted.width(1.5));
    }
    let caption = |x, text: String| Label::new((x, -1.52), text, Anchor::Centre).bold();
    plot.label(caption(-PITCH, "light".into()));
    incoming(&mut plot, before, light);

    plot.part("filter").polygon(arc(middle, 1.0, CIRCLE), Ink::Grey.opacity(0.15));
    let lines = Interval::around(0.0, 0.9).grid(10).map(|offset| {
        let (through, half) = (towards(middle, offset, filter + 90.0), offset.acos().sin());
        (towards(through, -half, filter), towards(through, half, filter))
    });
    plot.segments(lines, Ink::Muted.width(1.5)).line(arc(middle, 1.0, CIRCLE), Ink::Main);
    plot.label(caption(0.0, format!("filter at {filter}°")));

    plot.part("behind").polygon(arc(behind, 1.0, CIRCLE), Ink::Black);
    plot.polygon(arc(behind, 1.0, CIRCLE), Ink::Glow.opacity(passing / 100.0));
    let passed = waves(light).map(|(at, swing, _)| {
        let length = SWING * (swing - filter).to_radians().cos();
        line_at((at.0 + PITCH, at.1), length, filter)
    });
    plot.segments(passed, Ink::Black.width(1.5));
    plot.label(caption(PITCH, format!("{passing:.0} % passes")));

    Panel::new("filter", "Light through a filter", plot)
        .handle(Handle::round(PageKey::Filter, towards(middle, 1.1, filter), middle))
        .handle(angle_handle(settings, before))
}

fn angle_handle(settings: &Settings, centre: Point) -> Handle {
    Handle::round(PageKey::LightAngle, towards(centre, 1.14, settings.light.angle), centre)
}

fn description(Light { degree, angle }: Light) -> String {
    format!("{degree} % of the waves swing at {angle}°, and the others in all directions.")
}

fn incoming(plot: &mut Plot, centre: Point, light: Light) {
    plot.polygon(arc(centre, 1.0, CIRCLE), Ink::Glow);
    // The disc is bright in both themes, so the dark theme's pale green needs a shade over it.
    for (aligned, style) in [
        (false, Ink::Black.width(1.3).opacity(0.55)),
        (true, Ink::Green.width(2.8)),
        (true, Ink::Black.width(2.8).opacity(0.15)),
    ] {
        let lines = waves(light).filter(|wave| wave.2 == aligned);
        let lines = lines.map(|(at, swing, _)| line_at((centre.0 + at.0, at.1), SWING, swing));
        plot.part(if aligned { "aligned" } else { "waves" }).segments(lines, style);
    }
}

/// Each wave's place in the disc, its direction, and whether it is one of the polarized share.
/// Steps of the golden angle spread the places evenly, and steps coprime to their number the rest.
fn waves(light: Light) -> impl Iterator<Item = (Point, f64, bool)> {
    let aligned = (light.degree / 100.0 * WAVES as f64).round() as usize;
    (0..WAVES).map(move |index| {
        let radius = 0.9 * ((index as f64 + 0.5) / WAVES as f64).sqrt();
        let rank = index * 17 % WAVES;
        let swing = if rank < aligned { light.angle } else { rank as f64 * GOLDEN_ANGLE / 2.0 };
        (towards((0.0, 0.0), radius, index as f64 * GOLDEN_ANGLE), swing, rank < aligned)
    })
}

pub(super) fn line_at(middle: Point, half_length: f64, direction: f64) -> (Point, Point) {
    (towards(middle, -half_length, direction), towards(middle, half_length, direction))
}
