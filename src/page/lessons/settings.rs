//! What a link says about a lesson.

use super::exhibit::{Exhibit, OfSeat};
use super::lesson::Path;
use super::place::Place;
use super::self_test::QUESTIONS;
use crate::key::Key;
use crate::math::Interval;
use crate::page::fault::Fault;
use crate::page::key::PageKey;
use crate::page::link::PageTexts;
use crate::simulation::class::MAX_SEATS;
use crate::simulation::light::Light;
use crate::simulation::sketch::Sketch;
use crate::text::choice;
use crate::text::number::{self, quoted};
use crate::unit::Scale;
use crate::{Level, Prior};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Belt {
    Tangential,
    Shortest,
}

impl Belt {
    pub(super) fn name(self) -> &'static str {
        ["tangential", "shortest"][self as usize]
    }
}

/// The kind of interval whose band is filled.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Band {
    Confidence,
    Credible,
}

impl Band {
    pub(crate) const ALL: [Self; 2] = [Self::Confidence, Self::Credible];

    pub(crate) fn name(self) -> &'static str {
        ["confidence", "credible"][self as usize]
    }
}

/// What is printed for a class.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Sheet {
    Worksheet,
    Exercises,
    Answers,
    Cards,
}

impl Sheet {
    pub(crate) const ALL: [Self; 4] =
        [Self::Worksheet, Self::Exercises, Self::Answers, Self::Cards];

    pub(crate) fn name(self) -> &'static str {
        ["on", "exercises", "answers", "cards"][self as usize]
    }
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Settings {
    pub(crate) place: Place,
    pub(crate) exhibit: Exhibit,
    pub(crate) seed: u64,
    pub(crate) draws: u64,
    pub(crate) truth: f64,
    pub(crate) observed: f64,
    pub(crate) level: Level,
    pub(crate) belt: Belt,
    pub(crate) band: Band,
    /// In percent.
    pub(crate) sigma: f64,
    /// How the sources are really spread, whatever an interval assumes.
    pub(crate) population: Prior,
    pub(crate) sketch: Sketch,
    pub(crate) light: Light,
    /// In degrees.
    pub(crate) filter: f64,
    /// How many reach the filter for each reading, on average.
    pub(crate) photons: u64,
    pub(crate) nights: u64,
    /// The student's own degree and σ, in percent.
    pub(crate) own: [f64; 2],
    /// Of the self-test, from 1.
    pub(crate) question: usize,
    pub(crate) class_size: usize,
    /// From 1.
    pub(crate) seat: usize,
    pub(crate) presenting: bool,
    pub(crate) sheet: Option<Sheet>,
}

impl Settings {
    /// The keys that a step presets.
    pub(crate) const OF_A_STEP: [PageKey; 14] = [
        PageKey::Truth,
        PageKey::Observed,
        PageKey::Draws,
        PageKey::Belt,
        PageKey::Band,
        PageKey::LessonLevel,
        PageKey::LessonSigma,
        PageKey::Population,
        PageKey::PriorShape,
        PageKey::LightDegree,
        PageKey::LightAngle,
        PageKey::Filter,
        PageKey::Photons,
        PageKey::Nights,
    ];
    /// Few enough to be drawn afresh while a slider moves.
    pub(crate) const MAX_DRAWS: u64 = 1_000_000;
    /// Of `truth` and `observed`: far enough below a survey's largest truth not to feel it.
    pub(crate) const SNRS: Interval = Interval::new(0.0, 5.0);

    /// The values that a key with a real number may take.
    pub(crate) fn range(key: PageKey) -> Interval {
        match key {
            PageKey::LessonSigma => Interval::new(1.0, 50.0),
            PageKey::LightDegree | PageKey::PriorShape | PageKey::OwnDegree => {
                Interval::new(0.0, 100.0)
            }
            PageKey::OwnSigma => Interval::new(0.001, 100.0),
            PageKey::LightAngle => Interval::new(0.0, 180.0),
            PageKey::Filter => Interval::new(0.0, 360.0),
            _ => Self::SNRS,
        }
    }

    /// The settings, and what is wrong with any of them. A faulty one takes its preset, so that the
    /// controls can still be laid out.
    pub(crate) fn read(texts: &PageTexts) -> (Self, Vec<Fault>) {
        let mut reader = Reader { texts, place: Place::default(), faults: Vec::new() };
        reader.find_place();
        let (place, draws) = (reader.place, reader.whole(PageKey::Draws, 0, Self::MAX_DRAWS));
        // Answers stay hidden while the class predicts, unless the link has made more draws.
        let has_more = place.preset(PageKey::Draws).parse().is_ok_and(|few: u64| draws > few);
        let settings = Self {
            place,
            exhibit: place.step().with_draws.filter(|_| has_more).unwrap_or(place.step().exhibit),
            seed: reader.whole(PageKey::Seed, 0, u64::MAX),
            draws,
            truth: reader.real(PageKey::Truth),
            observed: reader.real(PageKey::Observed),
            level: reader.read(PageKey::LessonLevel, &|text| {
                number::parse_level(text).map_err(|error| error.cause().to_owned())
            }),
            belt: reader.choose(PageKey::Belt, [Belt::Tangential, Belt::Shortest], Belt::name),
            band: reader.choose(PageKey::Band, Band::ALL, Band::name),
            sigma: reader.real(PageKey::LessonSigma),
            population: reader.choose(
                PageKey::Population,
                [Prior::Polar, Prior::Jeffreys],
                population_name,
            ),
            sketch: reader.read(PageKey::PriorShape, &sketch),
            light: Light {
                degree: reader.real(PageKey::LightDegree),
                angle: reader.real(PageKey::LightAngle),
            },
            filter: reader.real(PageKey::Filter),
            photons: reader.whole(PageKey::Photons, 100, 1_000_000),
            nights: reader.whole(PageKey::Nights, 1, 10_000),
            own: [PageKey::OwnDegree, PageKey::OwnSigma].map(|key| reader.percentage(key)),
            question: reader.whole(PageKey::Question, 1, QUESTIONS as u64) as usize,
            class_size: reader.whole(PageKey::ClassSize, 1, MAX_SEATS) as usize,
            seat: reader.whole(PageKey::Seat, 1, MAX_SEATS) as usize,
            presenting: reader.choose(PageKey::Present, [true, false], switch_name),
            sheet: reader.read(PageKey::Worksheet, &|text| {
                let sheets = [&[None], &Sheet::ALL.map(Some)[..]].concat();
                choice::parse(text, &sheets, |sheet| sheet.map_or("off", Sheet::name))
            }),
        };
        // What was typed into a form stays in the link, but is no fault of the other steps.
        reader.faults.retain(|fault| {
            let blames = |key: PageKey| fault.key() == Some(key.into());
            if blames(PageKey::OwnDegree) || blames(PageKey::OwnSigma) {
                settings.exhibit == Exhibit::OwnResult
            } else if blames(PageKey::ClassSize) {
                place.path() == Path::Class || settings.sheet == Some(Sheet::Cards)
            } else {
                !blames(PageKey::Seat) || place.path() == Path::Seat
            }
        });
        (settings, reader.faults)
    }

    /// Whether the class is to predict something, which the picture does not show yet.
    pub(crate) fn is_predicting(&self) -> bool {
        self.place.asks().is_some() && self.exhibit == self.place.step().exhibit
    }

    /// Whether the link leaves the case that the step starts with. The draws do not count.
    pub(crate) fn has_moved(texts: &PageTexts) -> bool {
        Self::differs_apart_from(texts, &[])
    }

    /// Whether it does so in a way that the step's text has not asked for.
    pub(crate) fn has_left_the_text(texts: &PageTexts) -> bool {
        let place = Self::read(texts).0.place;
        Self::differs_apart_from(texts, place.step().controls)
    }

    fn differs_apart_from(texts: &PageTexts, free: &[PageKey]) -> bool {
        let place = Self::read(texts).0.place;
        let without = |keys: &[PageKey]| {
            let mut texts = texts.clone();
            texts.retain(|key, _| *key != PageKey::Draws && !keys.contains(key));
            texts.extend(place.keys().map(|(key, name)| (key, name.to_owned())));
            Self::read(&texts).0
        };
        without(free) != without(&Self::OF_A_STEP)
    }
}

pub(super) fn population_name(population: Prior) -> &'static str {
    if population == Prior::Polar { "even" } else { "bright" }
}

fn switch_name(on: bool) -> &'static str {
    if on { "on" } else { "off" }
}

struct Reader<'a> {
    texts: &'a PageTexts,
    place: Place,
    faults: Vec<Fault>,
}

impl Reader<'_> {
    fn find_place(&mut self) {
        let has = |keys: &[PageKey]| keys.iter().any(|key| self.texts.contains_key(key));
        // Saved links leave out the lesson that once opened the view: first 1, and later Light.
        let unnamed = if has(&[PageKey::Step, PageKey::Truth, PageKey::Draws]) {
            "1"
        } else if has(&Settings::OF_A_STEP) {
            "light"
        } else {
            "course"
        };
        let (has_seat, has_code) = (has(&[PageKey::Seat]), has(&[PageKey::Seed]));
        let mut lessons: Vec<_> = Place::all().map(|place| place.script().name).collect();
        lessons.dedup();
        let lesson = self.name(PageKey::Lesson, &lessons).unwrap_or(unnamed);
        let places: Vec<_> = Place::all().filter(|place| place.script().name == lesson).collect();
        let steps: Vec<_> = places.iter().map(|place| place.step().name).collect();
        let named = self.name(PageKey::Step, &steps).and_then(|step| Place::named(lesson, step));
        let form = places.iter().find(|place| place.step().exhibit == Exhibit::Seat(OfSeat::Form));
        let seated = form.filter(|_| has_seat).and_then(|form| form.next());
        self.place = named.or(seated).unwrap_or(places[0]);
        // A student's steps need both numbers, so the form asks for what is missing.
        if self.place.path() == Path::Seat && !(has_seat && has_code) {
            self.place = form.copied().unwrap_or(self.place);
        }
    }

    fn name(&mut self, key: PageKey, names: &[&'static str]) -> Option<&'static str> {
        let text = self.texts.get(&key)?;
        let name =
            whole(text, 0, 99).map_or_else(|_| text.trim().to_lowercase(), |n| n.to_string());
        let found = names.iter().copied().find(|other| *other == name);
        if found.is_none() {
            let cause = format!("must be one of {}, not {}", names.join(", "), quoted(text));
            self.faults.push(Fault::at(key, cause));
        }
        found
    }

    fn read<T>(&mut self, key: PageKey, parse: &dyn Fn(&str) -> Result<T, String>) -> T {
        let preset = self.place.preset(key);
        parse(self.texts.get(&key).map_or(preset, String::as_str)).unwrap_or_else(|cause| {
            self.faults.push(Fault::at(key, cause));
            parse(preset).expect("the tests read every preset")
        })
    }

    fn real(&mut self, key: PageKey) -> f64 {
        self.read(key, &|text| within(number::parse(text)?, text, Settings::range(key)))
    }

    fn percentage(&mut self, key: PageKey) -> f64 {
        self.read(key, &|text| {
            let value = number::parse_input(Key::Degree, text, Scale::Percent);
            within(value.map_err(|error| error.cause().to_owned())?, text, Settings::range(key))
        })
    }

    fn whole(&mut self, key: PageKey, least: u64, most: u64) -> u64 {
        self.read(key, &|text| whole(text, least, most))
    }

    fn choose<T: Copy>(&mut self, key: PageKey, options: [T; 2], name: fn(T) -> &'static str) -> T {
        self.read(key, &|text| choice::parse(text, &options, name))
    }
}

fn within(value: f64, text: &str, range: Interval) -> Result<f64, String> {
    if range.contains(value) {
        // Takes the sign off "−0".
        return Ok(value.abs());
    }
    Err(format!("must lie between {} and {}, not {}", range.lower, range.upper, quoted(text)))
}

fn whole(text: &str, least: u64, most: u64) -> Result<u64, String> {
    // "1e4" and "10 000" are whole too, but only plain digits keep every bit of a long seed. A
    // comma is refused, since "10,000" would be read as ten.
    let typed = || {
        let value = number::parse(text).ok().filter(|_| !text.contains(','))?;
        (value.fract() == 0.0 && (0.0..1e15).contains(&value)).then_some(value as u64)
    };
    let value = text.trim().parse().ok().or_else(typed);
    value.filter(|value| (least..=most).contains(value)).ok_or_else(|| {
        format!("must be a whole number from {least} to {most}, not {}", quoted(text))
    })
}

fn sketch(text: &str) -> Result<Sketch, String> {
    let heights: Option<Vec<u8>> =
        text.split(['-', ',']).map(|height| height.trim().parse().ok()).collect();
    heights.and_then(|heights| Sketch::new(heights.try_into().ok()?)).ok_or_else(|| {
        format!(
            "must be {} whole numbers from 0 to 100, joined by - and not all zero, not {}",
            Sketch::KNOTS,
            quoted(text)
        )
    })
}
