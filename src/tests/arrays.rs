//! Arrays against single measurements. The two share the curves, which `interpolation` checks
//! against the exact code. With equal errors and no corrections they must agree to the last digit.

use super::interpolation::{beside_thresholds, sweep};
use super::random::Random;
use crate::engine::results::Field;
use crate::key::Key;
use crate::tests::own_fields;
use crate::unit::Quantity;
use crate::{
    Analysis, Batch, Choices, Comparison, Corrections, ErrorKind, Mean, Measurement, Note, Unit,
    Value,
};

type Arrays<'a> = [(&'a str, Vec<f64>)];

fn batch<'a>(choices: Choices, arrays: &'a Arrays) -> Batch<'a> {
    arrays
        .iter()
        .fold(Batch::new(choices), |batch, (name, values)| batch.array(name, values).unwrap())
}

fn single(choices: &Choices, arrays: &Arrays, index: usize) -> Result<Analysis, crate::Error> {
    let inputs: Vec<_> = arrays.iter().map(|(name, values)| (*name, values[index])).collect();
    Analysis::with(Measurement::from_inputs(&inputs, choices)?, choices)
}

/// A tenth of the promised accuracy.
fn tolerance(field: Field, expected: f64, sigma: f64) -> f64 {
    match field.quantity() {
        Quantity::Degree => 1e-9 * sigma,
        Quantity::Direction | Quantity::HalfWidth => 1e-8,
        _ if field == Field::CorrectedCorrelation => 1e-12,
        _ => 1e-9 * expected.abs(),
    }
}

/// Without a `sigma`, all digits must agree.
fn is_same(field: Field, found: f64, expected: Value, sigma: Option<f64>) -> bool {
    match expected {
        Value::Number(number) if sigma.is_some() => {
            let error = (found - number).abs();
            let error = if field.quantity() == Quantity::Direction {
                error.min((error - 180.0).abs())
            } else {
                error
            };
            error <= tolerance(field, number, sigma.unwrap_or(0.0))
        }
        Value::Number(number) => found.to_bits() == number.to_bits(),
        Value::Flag(flag) => found == f64::from(flag),
        Value::Undefined => found.is_nan(),
        text => Batch::decode(field.name(), found).join(" ") == text.to_string(),
    }
}

/// Each result is asked for alone, so that it takes its own quickest way.
fn assert_as_single(choices: Choices, arrays: &Arrays) {
    let count = arrays[0].1.len();
    let singles: Vec<_> = (0..count).map(|index| single(&choices, arrays, index)).collect();
    let is_corrected = arrays.iter().any(|(name, _)| Key::from_name(name).unwrap().is_correction());
    let is_blurred = arrays.iter().any(|(name, _)| *name == "sigma_stokes_i");
    let sigma = |analysis: &Analysis, field: &Field| {
        let is_turned = (Field::CorrectedQ..=Field::CorrectedCorrelation).contains(field);
        let is_plain = analysis.measurement.errors.is_circle()
            && !is_corrected
            && !is_blurred
            && !is_turned
            && !choices.is_mirrored;
        (!is_plain).then(|| analysis.sigma())
    };
    let has_nan = |index: usize| arrays.iter().any(|(_, values)| values[index].is_nan());
    for field in own_fields() {
        let mut values = vec![0.0; count];
        let failures = batch(choices, arrays).compute(&mut [(field.name(), &mut values)]).unwrap();
        for (index, (&found, single)) in values.iter().zip(&singles).enumerate() {
            let answer = single.as_ref().ok().filter(|_| !has_nan(index));
            let expected = answer.map_or(Value::Undefined, |analysis| field.value(analysis));
            let inputs =
                || arrays.iter().map(|(name, values)| (name, values[index])).collect::<Vec<_>>();
            assert!(
                is_same(*field, found, expected, answer.and_then(|it| sigma(it, field))),
                "{field:?} is {found}, not {expected}: {:?}",
                inputs()
            );
            let failure =
                failures.iter().find(|failure| failure.indices.binary_search(&index).is_ok());
            let reason = single.as_ref().err().filter(|_| !has_nan(index));
            assert_eq!(failure.map(|failure| &failure.error), reason, "{:?}", inputs());
        }
    }
}

#[test]
fn a_dense_sweep_gives_the_digits_of_single_measurements() {
    let cases =
        [("1sigma", "polar"), ("50%", "jeffreys"), ("99.99%", "polar"), ("5sigma", "bounded")];
    for (level, prior) in cases {
        let choices = Choices::parse([("level", level), ("prior", prior)]).unwrap();
        let state = |p: f64| {
            let analysis = single(&choices, &[("snr", vec![p])], 0).unwrap();
            let is_zero = analysis.results().map(|(_, value)| value.number().map(|x| x == 0.0));
            (is_zero.collect::<Vec<_>>(), analysis.estimator(), analysis.is_detected())
        };
        let snrs: Vec<f64> = sweep().chain(beside_thresholds(state)).collect();
        // So small that the bound matters only for the last few.
        let sigma = 1e-4;
        let part = |turn: fn(f64) -> f64| snrs.iter().map(|p| p * sigma * turn(1e3 * p)).collect();
        let errors = vec![sigma; snrs.len()];
        assert_as_single(
            choices,
            &[("q", part(f64::cos)), ("u", part(f64::sin)), ("sigma", errors)],
        );
    }
}

#[test]
fn every_form_of_input_gives_the_results_and_the_faults_of_single_measurements() {
    const FORMS: [&str; 11] = [
        "snr",
        "snr sigma angle",
        "degree sigma angle",
        "degree counts modulation",
        "q u sigma correlation",
        "q u sigma_q sigma_u covariance",
        "stokes_i stokes_q stokes_u sigma_stokes_q sigma_stokes_u",
        "stokes_i stokes_q stokes_u sigma_stokes_i sigma_stokes_q sigma_stokes_u",
        "polarized_intensity sigma_polarized_intensity angle stokes_i sigma_stokes_i",
        "q u sigma foreground_q efficiency systematic",
        "degree sigma angle angle_offset",
    ];
    const CHOICES: [&[(&str, &str)]; 5] = [
        &[],
        &[("unit", "fraction"), ("prior", "bounded"), ("angle_range", "signed")],
        &[("unit", "flux"), ("estimator", "mas"), ("detection_level", "3sigma")],
        &[("prior", "jeffreys"), ("estimator", "median")],
        &[("debiased", "ebal")],
    ];
    const ODD: [f64; 10] =
        [0.0, -0.0, -1.0, f64::NAN, f64::INFINITY, 1e-200, 1e-31, 1e200, 180.0, -90.0];
    let mut random = Random::new(14);
    for (form, choices) in FORMS.into_iter().flat_map(|form| CHOICES.map(|choices| (form, choices)))
    {
        let mut value = |name: &str| match name {
            _ if random.below(12) == 0 => ODD[random.below(ODD.len())],
            "correlation" | "covariance" | "sigma_stokes_i" => {
                [0.0, 0.0, 0.0, 0.03][random.below(4)]
            }
            "angle" | "angle_offset" => random.below(720) as f64 - 360.0,
            "q" | "u" | "stokes_q" | "stokes_u" => random.below(200) as f64 / 100.0 - 1.0,
            "stokes_i" | "counts" => 20.0,
            _ if name.starts_with("sigma") => [0.3, 0.3, 0.3, 0.02][random.below(4)],
            _ => random.below(100) as f64 / 100.0,
        };
        let arrays: Vec<_> =
            form.split(' ').map(|name| (name, (0..60).map(|_| value(name)).collect())).collect();
        let choices = Choices::parse(choices.iter().copied()).unwrap();
        match batch(choices, &arrays).compute(&mut [("snr", &mut [0.0; 60])]) {
            Ok(_) => assert_as_single(choices, &arrays),
            Err(error) => {
                assert_eq!(error.kind(), ErrorKind::Contradiction, "{form}");
                assert!((0..60).all(|index| single(&choices, &arrays, index).is_err()), "{form}");
            }
        }
    }
}

/// Values as maps and catalogues have them, and some that are missing or make a result doubtful.
fn sky(random: &mut Random, form: &'static str, count: usize) -> Vec<(&'static str, Vec<f64>)> {
    let scales: Vec<_> = (0..count).map(|_| random.decades(-1.0, 2.2)).collect();
    let mut value = |name: &str, scale: f64| match name {
        _ if random.below(150) == 0 => f64::NAN,
        "stokes_i" => random.uniform(15.0, 200.0),
        "sigma_stokes_i" => random.decades(-1.0, 0.3),
        "correlation" => random.uniform(-0.6, 0.6),
        "efficiency" => random.uniform(0.7, 1.0),
        "angle" | "angle_offset" | "foreground_angle" => random.uniform(-170.0, 200.0),
        "degree" | "polarized_intensity" => random.uniform(0.0, scale),
        "q" | "u" | "stokes_q" | "stokes_u" => random.uniform(-scale, scale),
        "sigma_u" => random.decades(-0.7, 0.7),
        _ => random.uniform(0.7, 1.0),
    };
    form.split_whitespace()
        .map(|name| (name, scales.iter().map(|&it| value(name, it)).collect()))
        .collect()
}

const SKIES: [&str; 7] = [
    "q u sigma",
    "q u sigma_q sigma_u correlation",
    "stokes_i stokes_q stokes_u sigma_stokes_i sigma_stokes_q sigma_stokes_u",
    "degree sigma angle foreground_degree foreground_angle sigma_foreground",
    "polarized_intensity sigma_polarized_intensity angle stokes_i sigma_stokes_i systematic",
    "q u sigma instrumental_q instrumental_u sigma_instrumental efficiency angle_offset",
    "stokes_i stokes_q stokes_u sigma_stokes_i sigma_stokes_q sigma_stokes_u \
     instrumental_q sigma_instrumental efficiency angle_offset foreground_u",
];

#[test]
fn unequal_errors_and_corrections_give_the_results_of_single_measurements() {
    let mut random = Random::new(15);
    for form in SKIES {
        assert_as_single(Choices::default(), &sky(&mut random, form, 300));
        for choice in
            [("prior", "bounded"), ("prior", "jeffreys"), ("level", "99%"), ("mirrored", "yes")]
        {
            assert_as_single(Choices::parse([choice]).unwrap(), &sky(&mut random, form, 30));
        }
    }
}

#[test]
fn round_inputs_at_a_threshold_have_an_estimate_of_zero() {
    let angles: Vec<_> = (0..180).map(f64::from).collect();
    let same = |value: f64| vec![value; 180];
    let turned = [
        ("degree", same(1.0)),
        ("sigma", same(1.0)),
        ("angle", angles),
        ("angle_offset", same(135.0)),
    ];
    // The slope of this posterior's series at zero is (1 + 3/4 + 1/4)/2 − 1.
    let level =
        [("q", same(2.0)), ("u", same(-1.0)), ("sigma_q", same(2.0)), ("sigma_u", same(1.0))];
    for (arrays, name) in [(turned, "estimate_ebal"), (level, "posterior_mode")] {
        let mut values = same(1.0);
        batch(Choices::default(), &arrays).compute(&mut [(name, &mut values)]).unwrap();
        assert_eq!(values, same(0.0), "{name}");
        let alone = single(&Choices::default(), &arrays, 0).unwrap();
        assert_eq!(alone.get(name), Some(Value::Number(0.0)), "{name}");
    }
}

/// A call with one small group does not go through blocks.
#[test]
fn many_means_at_once_are_those_of_one_group_at_a_time() {
    let (mut random, groups) = (Random::new(16), 30);
    let kinds = [(1, "weighted"), (2, "weighted"), (7, "weighted"), (1, "plain"), (4, "plain")];
    for (form, (members, average)) in SKIES.into_iter().flat_map(|form| kinds.map(|it| (form, it)))
    {
        let mut arrays = sky(&mut random, form, groups * members);
        let is_shared = |name: &str| Key::from_name(name).unwrap().is_correction();
        arrays.iter_mut().filter(|it| is_shared(it.0)).for_each(|it| it.1.truncate(groups));
        let names = batch(Choices::default(), &arrays).combine(members).results();
        let compute = |arrays: &Arrays, count: usize| {
            let mut values = vec![vec![0.0; count]; names.len()];
            let mut outputs: Vec<_> =
                names.iter().copied().zip(values.iter_mut().map(|it| &mut it[..])).collect();
            let batch =
                batch(Choices::default(), arrays).combine(members).average(average).unwrap();
            let report = batch.compute_and_report(&mut outputs, || true).unwrap();
            (values, report.serious_notes.iter().map(|it| it.1).sum::<usize>())
        };
        let (together, mut serious) = compute(&arrays, groups);
        for group in 0..groups {
            let own = arrays.iter().map(|(name, values)| {
                (*name, values.chunks(values.len() / groups).nth(group).unwrap().to_vec())
            });
            let (alone, count) = compute(&own.collect::<Vec<_>>(), 1);
            serious -= count;
            for ((name, found), expected) in names.iter().zip(&together).zip(&alone) {
                let (field, found, expected) =
                    (Field::from_name(name).unwrap(), found[group], expected[0]);
                let sigma = Some(alone[2][0]).filter(|_| field.quantity() != Quantity::Text);
                let value = Value::from(Some(expected).filter(|it| !it.is_nan()));
                assert!(
                    is_same(field, found, value, sigma),
                    "{form}: {name} is {found}, not {expected}"
                );
            }
        }
        assert_eq!(serious, 0, "{form}");
    }
}

#[test]
fn serious_notes_are_counted_whatever_is_asked_for() {
    let arrays = sky(&mut Random::new(17), SKIES[2], 1000);
    let singles: Vec<_> =
        (0..1000).map(|index| single(&Choices::default(), &arrays, index)).collect();
    let having = |note| {
        (0..1000)
            .filter(|&at| singles[at].as_ref().is_ok_and(|it| it.notes().contains(&note)))
            .collect::<Vec<_>>()
    };
    for name in ["snr", "credible_upper"] {
        let batch = batch(Choices::default(), &arrays).threads(3);
        let report = batch.compute_and_report(&mut [(name, &mut [0.0; 1000])], || true).unwrap();
        for note in [Note::AboveFull, Note::NoisyIntensity] {
            assert!(
                report.serious_notes.contains(&(note, having(note).len(), having(note)[0])),
                "{note:?}"
            );
        }
    }
}

#[test]
fn neither_threads_nor_the_order_of_the_results_change_anything() {
    let arrays = [("snr", (0..70_000).map(|step| f64::from(step % 977) / 100.0 - 0.1).collect())];
    let run = |threads, names: [&str; 2]| {
        let [mut first, mut second] = [vec![0.0; 70_000], vec![0.0; 70_000]];
        let batch = batch(Choices::default(), &arrays).threads(threads);
        let failures = batch.compute(&mut [(names[0], &mut first), (names[1], &mut second)]);
        let bits = |values: Vec<f64>| values.into_iter().map(f64::to_bits).collect::<Vec<_>>();
        (bits(first), bits(second), failures.unwrap())
    };
    let (lower, upper, failures) = run(1, ["credible_lower", "credible_upper"]);
    assert_eq!(failures[0].indices.len(), 720);
    assert!(run(5, ["credible_upper", "credible_lower"]) == (upper, lower, failures));
}

#[test]
fn faults_of_the_whole_call_have_their_kinds_and_name_their_inputs() {
    let fault = |scalars: &[(&str, f64)], result: &str| {
        let start = Batch::new(Choices::default()).array("q", &[1.0, 2.0]);
        let batch = scalars.iter().fold(start, |batch, (name, value)| batch?.scalar(name, *value));
        let error =
            batch.and_then(|batch| batch.compute(&mut [(result, &mut [0.0; 2])])).unwrap_err();
        (error.kind(), error.input())
    };
    let (u, sigma) = (("u", 1.0), ("sigma", 1.0));
    assert_eq!(fault(&[sigma], "snr"), (ErrorKind::Missing, Some("u")));
    assert_eq!(fault(&[u, ("sigma", 0.0)], "snr"), (ErrorKind::Invalid, Some("sigma")));
    assert_eq!(
        fault(&[u, sigma, ("angle", 3.0)], "snr"),
        (ErrorKind::Contradiction, Some("angle"))
    );
    assert_eq!(fault(&[u, u], "snr"), (ErrorKind::Contradiction, Some("u")));
    assert_eq!(fault(&[("level", 0.9)], "snr"), (ErrorKind::UnknownName, None));
    assert_eq!(fault(&[u, sigma], "rotation"), (ErrorKind::UnknownName, None));
    let half = [u, sigma, ("reference_degree", 1.0)];
    assert_eq!(fault(&half, "snr"), (ErrorKind::Missing, Some("reference_sigma")));

    let short = Batch::new(Choices::default()).array("snr", &[1.0]).unwrap();
    assert_eq!(short.compute(&mut [("snr", &mut [0.0; 2])]).unwrap_err().input(), Some("snr"));
}

#[test]
fn combined_and_compared_arrays_give_what_mean_and_comparison_give() {
    let choices = Choices::default();
    let member = |q| Measurement::from_qu([q, 0.5], [0.4, 0.4], 0.0, Unit::Percent).unwrap();
    let arrays = [("q", vec![1.0, f64::NAN, 4.0]), ("u", vec![0.5; 3]), ("sigma", vec![0.4; 3])];
    let mut mean = Mean::default();
    for q in [1.0, 4.0] {
        mean.add(&member(q)).unwrap();
    }
    let floor = Corrections::from_inputs(&[("systematic", 0.3)]).unwrap();
    let expected =
        Analysis::with(mean.measurement().unwrap().corrected(&floor).unwrap(), &choices).unwrap();
    let get = |batch: &Batch, name: &str, count: usize| {
        let mut values = vec![0.0; count];
        batch.compute(&mut [(name, &mut values)]).unwrap();
        values[0]
    };
    let group = batch(choices, &arrays).scalar("systematic", 0.3).unwrap().combine(3);
    assert_eq!(get(&group, "credible_upper", 1), expected.credible().upper);
    assert_eq!(
        (get(&group, "members", 1), Some(get(&group, "chi_squared", 1))),
        (2.0, mean.chi_squared())
    );
    assert_eq!(Batch::decode("notes", get(&group, "notes", 1)), [Note::NotConstant.to_string()]);
    // The floor still does not average down where another correction differs between members.
    let by_member = group.array("instrumental_u", &[0.0; 3]).unwrap();
    assert!((get(&by_member, "sigma", 1) - (0.08_f64 + 0.09).sqrt()).abs() < 1e-15);

    let reference = [("reference_q", 4.0), ("reference_u", 0.5), ("reference_sigma", 0.4)];
    let compared = reference
        .iter()
        .fold(batch(choices, &arrays), |batch, (name, value)| batch.scalar(name, *value).unwrap());
    let [own, other] = [1.0, 4.0].map(|q| Analysis::with(member(q), &choices).unwrap());
    let change = Comparison::new(&own, &other).unwrap();
    assert_eq!(get(&compared, "degree_change_lower", 3), change.degree_change().lower);
    assert_eq!(Some(get(&compared, "rotation", 3)), change.rotation());
}
