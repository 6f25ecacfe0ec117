//! A table with one row for each reading: an angle, and the intensity in one beam or two.

use super::forms::Form;
use super::options::{self, Options};
use super::plan::Plan;
use super::planner::find_decimal_mark;
use super::sample::Sample;
use super::used_column::UsedColumn;
use crate::choices::Noise;
use crate::key::Key::{self, *};
use crate::measurement::forms::{ONE_BEAM, Readings, Setup, Signal, TWO_BEAMS};
use crate::table::message::{Message, Remedy};
use crate::unit::Scale;

/// Names in lower case, with only their letters and digits: `RET-ANG1` is `retang1`.
const NAMES: [(Key, &str); 5] = [
    (
        PlateAngle,
        "plateangle plate hwp hwpangle hwpang hwptheta hwpa anglehwp thetahwp halfwaveplate waveplate waveplateangle wpangle retarder retarderangle retang retang1 retang2 ret2posang esoinsret2posang",
    ),
    (
        AnalyserAngle,
        "analyserangle analyzerangle analyser analyzer polarizerangle polariserangle polarizer polariser polaroid polaroidangle",
    ),
    (
        Ordinary,
        "ordinary ord o fo io no oray obeam oflux fluxo ordflux fluxord ordinaryflux fluxordinary ocounts countso parallel lcounts left",
    ),
    (
        Extraordinary,
        "extraordinary ext extra e fe ie ne eray ebeam eflux fluxe extflux fluxext extraordinaryflux fluxextraordinary ecounts countse perpendicular rcounts right",
    ),
    (
        Reading,
        "reading readings intensity flux counts signal i power lux illuminance adu voltage current brightness",
    ),
];
/// Before or after the name of a beam, these make the name of its error.
const ERRORS: [&str; 9] = ["sigma", "sig", "error", "err", "unc", "uncertainty", "e", "d", "s"];

/// Whether the user has chosen a form or a column of readings.
pub(super) fn are_chosen(options: &Options) -> bool {
    let has_column = options.columns.iter().any(|(key, column)| key.is_list() && column.is_some());
    options.form.map_or(has_column, |form| form.signal == Signal::Readings)
}

/// The form, and the columns that fit each of its inputs.
pub(super) fn columns(
    sample: &Sample,
    options: &Options,
) -> (&'static Form, Vec<(Key, Vec<usize>)>) {
    let letters = |at: usize| -> String {
        let name = sample.columns[at].name.split(['[', '(']).next().unwrap_or_default();
        name.chars().filter(char::is_ascii_alphanumeric).map(|c| c.to_ascii_lowercase()).collect()
    };
    let named = |key: Key, fits: &dyn Fn(&str) -> bool| match options.columns.get(&key) {
        Some(chosen) => chosen.iter().copied().collect(),
        None => {
            let is_free = |&at: &usize| !options.columns.values().any(|&taken| taken == Some(at));
            let fitting = (0..sample.columns.len())
                .filter(|&at| sample.columns[at].has_numbers && fits(&letters(at)));
            fitting.filter(is_free).collect::<Vec<_>>()
        }
    };
    let values = |key: Key| {
        let names = NAMES.iter().find(|(own, _)| *own == key).map_or("", |it| it.1);
        named(key, &|name| names.split(' ').any(|known| known == name))
    };
    let is_chosen = |key| matches!(options.columns.get(&key), Some(Some(_)));
    // Alone, `No` is a running number and `e_flux` an error, so it takes both names to make two beams.
    let has_two =
        !is_chosen(Reading) && TWO_BEAMS.required.iter().all(|&key| !values(key).is_empty());
    let form = if has_two || is_chosen(Ordinary) || is_chosen(Extraordinary) {
        &TWO_BEAMS
    } else {
        &ONE_BEAM
    };
    let form = options.form.filter(|form| form.signal == Signal::Readings).unwrap_or(form);
    let of = |key: Key| match (key, key.error_of().map(values).as_deref()) {
        (PlateAngle, _) if is_chosen(AnalyserAngle) && !is_chosen(key) => Vec::new(),
        (AnalyserAngle, _) if is_chosen(PlateAngle) && !is_chosen(key) => Vec::new(),
        (_, Some(&[beam])) if sample.columns[beam].holds_errors && !options.settles(key) => {
            vec![beam]
        }
        (_, Some(&[beam])) => {
            let (own, role) = (letters(beam), key.error_of().map_or("", Key::name));
            let is_alone = |name: &str| key == SigmaReading && ERRORS[..6].contains(&name);
            let is_of = |name: &str, beam: &str| {
                ERRORS
                    .iter()
                    .any(|mark| name == format!("{mark}{beam}") || name == format!("{beam}{mark}"))
            };
            let mut errors =
                named(key, &|name| is_of(name, &own) || is_of(name, role) || is_alone(name));
            errors.retain(|at| {
                is_chosen(key) || !form.required.iter().any(|&beam| values(beam).contains(at))
            });
            errors
        }
        _ => values(key),
    };
    (form, form.keys().map(|key| (key, of(key))).collect())
}

pub(super) fn plan(sample: &Sample, options: &Options) -> Result<Plan, Message> {
    let (form, mut found) = columns(sample, options);
    let mut settings = options.settings.clone();
    if !settings.has(Unit) {
        settings.set(Unit, Scale::Percent.name());
    }
    let mut plan = Plan::with_settings(form, settings)?;
    found.retain(|(key, columns)| {
        !columns.is_empty()
            && (key.error_of().is_none() || plan.choices.noise.is_none_or(|it| it == Noise::Given))
    });
    if let Some((key, rivals)) = found.iter().find(|(_, columns)| columns.len() > 1) {
        let text = format!(
            "The column for {} could be {}. Choose one.",
            key.name(),
            sample.alternatives(rivals)
        );
        return Err(Message::settled_by(text, Remedy::SomeColumn(*key)));
    }
    let mut used: Vec<_> = found.iter().map(|(key, columns)| (*key, columns[0])).collect();
    used.extend(
        options::row_settings().filter_map(|key| Some((key, (*options.columns.get(&key)?)?))),
    );
    let keys = used.iter().map(|it| it.0).chain(plan.settings.keys().iter()).collect();
    let setup = Readings::new(keys, &plan.choices).map_err(|error| refusal(sample, &error))?.setup;
    let factor =
        |key: Key, at: usize| match key.error_of().and_then(|of| used.iter().find(|it| it.0 == of))
        {
            _ if key.is_angle() => options.angle_size(sample.columns[at].unit.as_ref()),
            Some(&(_, value)) => sample.conversion(at, value).unwrap_or(1.0),
            None => 1.0,
        };
    plan.sources =
        used.iter().map(|&(key, at)| UsedColumn::new(sample, key, at, factor(key, at))).collect();
    plan.notices = notices(sample, &plan, setup);
    find_decimal_mark(sample, &mut plan);
    Ok(plan)
}

fn refusal(sample: &Sample, error: &crate::Error) -> Message {
    let other = |text: &str, key| vec![Message::settled_by(text, Remedy::SomeColumn(key))];
    let (text, alternatives) = match error.key() {
        _ if error.kind() != crate::ErrorKind::Missing => return Message::new(format!("{error}.")),
        Some(PlateAngle) => (
            "the angles of a half-wave plate".into(),
            other("If they are the angles of a polarizer, say so.", AnalyserAngle),
        ),
        Some(Reading) => {
            ("the readings".into(), other("If there are two beams, name both.", Ordinary))
        }
        key => (key.map_or("", Key::name).to_owned(), Vec::new()),
    };
    let remedies = error.key().map(Remedy::SomeColumn).into_iter().collect();
    Message {
        remedies,
        alternatives,
        ..Message::new(format!("No column was found for {text}. {}", sample.listing()))
    }
}

fn notices(sample: &Sample, plan: &Plan, setup: Setup) -> Vec<Message> {
    let title = |key| plan.source(key).map_or("", |source| &source.title);
    let text = format!(
        "q is positive if {} is high where {} is 0, and the angle grows with {1}. Check both with a standard star.",
        title(setup.beams[0]),
        title(setup.angle),
    );
    let scatter = (plan.choices.noise.is_none() && setup.noise == Noise::Scatter).then(|| {
        let text = "No errors were found, so they come from the scatter about the curve. Counts of photons need none.";
        Message::settled_by(text, Remedy::SomeSetting(Key::Noise))
    });
    let unused = (0..sample.columns.len()).filter_map(|at| {
        let key = sample.columns[at]
            .key
            .filter(|&key| key.is_correction() && !plan.varies(key) && !plan.settings.has(key))?;
        Some(Message::settled_by(
            format!("The column {} is not applied.", sample.title(at)),
            sample.take(key, at),
        ))
    });
    [Message::new(text)].into_iter().chain(scatter).chain(unused).collect()
}
