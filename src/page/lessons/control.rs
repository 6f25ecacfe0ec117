//! How a student changes a setting: with a slider, by a choice, or with a handle in the picture.

use super::exhibit::Exhibit;
use super::lesson::Path;
use super::settings::{Settings, population_name};
use crate::page::key::PageKey;
use crate::page::link::PageTexts;
use crate::simulation::sketch::Sketch;
use crate::text::number::parse_level;

pub(crate) enum Control {
    Slider {
        symbol: &'static str,
        unit: &'static str,
    },
    /// The text in a link, and the label, of each option.
    Choice(&'static [(&'static str, &'static str)]),
}

const LEVELS: &[(&str, &str)] = &[("1sigma", "68 %"), ("90%", "90 %"), ("2sigma", "95 %")];
const PHOTONS: &[(&str, &str)] =
    &[("100000", "100,000"), ("10000", "10,000"), ("1000", "1,000"), ("100", "100")];

impl Control {
    /// The control of a key, and its label. A prior has its handles, and draws their buttons.
    pub(crate) fn of(key: PageKey, exhibit: Exhibit) -> Option<(Self, &'static str)> {
        let slider = |symbol, unit| Self::Slider { symbol, unit };
        let control = match key {
            PageKey::Truth if matches!(exhibit, Exhibit::Prior(_)) => {
                return Some((slider("", ""), "Large ring"));
            }
            PageKey::Truth if matches!(exhibit, Exhibit::Summary(_)) => {
                return Some((slider("p₀", ""), "Signal"));
            }
            PageKey::PriorShape | PageKey::Draws => return None,
            PageKey::Nights => Self::Choice(&[("10", "10"), ("100", "100"), ("1000", "1,000")]),
            PageKey::Belt => Self::Choice(&[("shortest", "older"), ("tangential", "usual")]),
            PageKey::Band => {
                Self::Choice(&[("confidence", "confidence"), ("credible", "credible")])
            }
            PageKey::Population => Self::Choice(&[("even", "flat"), ("bright", "weak are rare")]),
            PageKey::LessonLevel => Self::Choice(LEVELS),
            PageKey::Photons => Self::Choice(PHOTONS),
            PageKey::LessonSigma => slider("σ", "%"),
            PageKey::LightDegree => slider("P", "%"),
            PageKey::LightAngle | PageKey::Filter => slider("", "°"),
            PageKey::Truth => slider("p₀", ""),
            _ => slider("p", ""),
        };
        Some((control, key.label()))
    }
}

/// The smallest move of a slider or a handle.
pub(crate) fn step(key: PageKey) -> f64 {
    match key {
        PageKey::Truth | PageKey::Observed => 0.05,
        PageKey::LessonSigma => 1.0,
        _ => 5.0,
    }
}

/// A number that a slider or a handle moves.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Dial {
    Key(PageKey),
    /// The height of the sketched prior at one of its knots.
    Knot(usize),
}

impl Dial {
    pub(crate) fn key(self) -> PageKey {
        match self {
            Self::Key(key) => key,
            Self::Knot(_) => PageKey::PriorShape,
        }
    }

    pub(crate) fn label(self) -> String {
        match self {
            Self::Key(key) => format!("{} handle", key.label()),
            Self::Knot(knot) => format!("Prior at a truth of {knot}"),
        }
    }

    pub(crate) fn value(self, settings: &Settings) -> f64 {
        match self {
            Self::Knot(knot) => settings.sketch.heights()[knot].into(),
            Self::Key(PageKey::Truth) => settings.truth,
            Self::Key(PageKey::LessonSigma) => settings.sigma,
            Self::Key(PageKey::LightDegree) => settings.light.degree,
            Self::Key(PageKey::LightAngle) => settings.light.angle,
            Self::Key(PageKey::Filter) => settings.filter,
            Self::Key(_) => settings.observed,
        }
    }

    /// The key's text once the dial is at the step nearest to `value`. There is none for a move
    /// that would leave the prior zero everywhere.
    pub(crate) fn text(self, value: f64, settings: &Settings) -> Option<String> {
        let step = step(self.key());
        let value = (Settings::range(self.key()).clamp(value) / step).round() * step;
        let Self::Knot(knot) = self else {
            return Some(((value * 100.0).round() / 100.0).abs().to_string());
        };
        let mut heights = settings.sketch.heights();
        heights[knot] = value as u8;
        Sketch::new(heights).map(|_| heights.map(|height| height.to_string()).join("-"))
    }
}

impl Settings {
    /// The settings that can be changed here: those that the text asks for. A lesson that goes
    /// deeper adds those that the link has set, or with `more` all that act on its picture.
    pub(crate) fn controls(&self, texts: &PageTexts, more: bool) -> Vec<PageKey> {
        let asked = self.place.step().controls;
        if self.place.path() != Path::Deeper {
            return asked.to_vec();
        }
        let is_shown = |key: &PageKey| more || asked.contains(key) || texts.contains_key(key);
        self.exhibit.keys().iter().copied().filter(is_shown).collect()
    }

    /// Whether an option of a [`Control::Choice`] is the one in force.
    pub(crate) fn has_chosen(&self, key: PageKey, option: &str) -> bool {
        match key {
            PageKey::Belt => self.belt.name() == option,
            PageKey::Band => self.band.name() == option,
            PageKey::Population => population_name(self.population) == option,
            PageKey::Photons => option.parse() == Ok(self.photons),
            PageKey::Nights => option.parse() == Ok(self.nights),
            _ => parse_level(option) == Ok(self.level),
        }
    }
}
