//! Numbers, levels and links, as people write them and as they get damaged.

use super::random::{Random, cases};
use super::{analyse, assert_close};
use crate::page::key::LinkKey;
use crate::page::link;
use crate::report;
use crate::tests::own_fields;
use crate::text::number;
use crate::{Level, Measurement, Note, Unit};

fn faults(fragment: &str) -> Vec<String> {
    let link = link::open(fragment);
    let errors = link.inputs.analyse().err().unwrap_or_default();
    link.damage
        .iter()
        .map(ToString::to_string)
        .chain(errors.iter().map(ToString::to_string))
        .collect()
}

#[test]
fn ordinary_spellings_read_as_the_clean_number() {
    let spellings = [
        ("2,5", 2.5),
        ("−3", -3.0),
        ("– 3", -3.0),
        ("+4", 4.0),
        ("1E-2", 0.01),
        ("1e−2", 0.01),
        (" 3 ", 3.0),
        ("\u{a0}3\t", 3.0),
        (".5", 0.5),
        (",5", 0.5),
        ("1.", 1.0),
        ("1.0D-2", 0.01),
        ("2×10^-3", 0.002),
        ("2 x 10^3", 2000.0),
        ("３．５", 3.5),
        ("0,125", 0.125),
        ("1,234", 1.234),
        ("1,234.5", 1234.5),
        ("1.234,5", 1234.5),
        ("1,000,000", 1e6),
        ("72 255", 72255.0),
        ("1'000", 1000.0),
    ];
    for (text, value) in spellings {
        assert_eq!(number::parse(text), Ok(value), "{text}");
    }
}

#[test]
fn what_is_not_one_number_is_refused() {
    let long = "1".repeat(500);
    for text in [
        "",
        " ",
        "abc",
        "NaN",
        "inf",
        "-Infinity",
        "∞",
        "1e999",
        "-",
        ".",
        "1e",
        "1 2",
        "1.2.3",
        "1,2,3",
        "3±1",
        "0x10",
        "1/2",
        "--3",
        "1.-2",
        "5d",
        &long,
    ] {
        assert!(number::parse(text).is_err(), "{text}");
    }
}

#[test]
fn written_units_are_honoured() {
    let same = [
        ("degree=4.2 %&sigma=1.4%&angle=30°", "degree=4.2&sigma=1.4&angle=30"),
        (
            "degree=25%&sigma=0.125&unit=Fraction&angle=30 deg",
            "degree=0.25&sigma=0.125&unit=fraction&angle=30",
        ),
        ("snr=3&counts=72,255&modulation=25%", "snr=3&counts=72255&modulation=0.25"),
        ("snr=3&level=95%", "snr=3&level=0.95"),
        ("snr=3&level=95", "snr=3&level=0.95"),
        ("snr=3&level=2,5 σ", "SNR=+3e+0&amp;level=2.5sigma&"),
        ("degree=4.5&snr=3&sigma=1.5", "snr=3&sigma=1.5"),
    ];
    for (spelt, clean) in same {
        assert_eq!(analyse(spelt), analyse(clean), "{spelt}");
    }
    assert_close(analyse("snr=3&angle=1 rad").angle().unwrap(), 57.295_779_513, 1e-9, "radians");
}

#[test]
fn angles_fold_into_the_chosen_range() {
    let folded = [
        ("−3", 177.0, -3.0),
        ("357", 177.0, -3.0),
        ("180", 0.0, 0.0),
        ("-90", 90.0, 90.0),
        ("-1e-20", 0.0, -1e-20),
        ("3600000030", 30.0, 30.0),
    ];
    for (typed, positive, signed) in folded {
        assert_eq!(analyse(&format!("snr=3&angle={typed}")).angle(), Some(positive));
        assert_eq!(
            analyse(&format!("snr=3&angle={typed}&angle_range=signed")).angle(),
            Some(signed)
        );
    }
    for (q, u, angle) in [(1, 0, 0.0), (0, 1, 45.0), (-1, 0, 90.0), (-1, -1, 112.5), (0, -1, 135.0)]
    {
        assert_close(
            analyse(&format!("q={q}&u={u}&sigma=1")).angle().unwrap(),
            angle,
            1e-12,
            "atan2",
        );
    }
    let (lower, upper) = analyse("snr=3&angle=177").angle_ends().unwrap();
    assert_close(lower - upper, 180.0 - 2.0 * 10.660_458_75, 1e-7, "an arc across the fold");
}

#[test]
fn bad_input_names_its_field_and_its_cause() {
    let stokes = "stokes_q=1&stokes_u=1&sigma_stokes_q=1&sigma_stokes_u=1";
    let expected = [
        ("degree=3&sigma=0", "sigma must be above zero"),
        ("degree=3&sigma=1e-31", "sigma must lie between"),
        ("degree=3", "sigma is missing"),
        ("sigma=3", "degree is missing"),
        ("degree=-3&sigma=1", "degree must not be negative"),
        ("snr=", "snr is empty"),
        ("snr=abc", "snr is not a number: “abc”"),
        ("snr=NaN", "snr must be a finite number"),
        ("snr=3%", "snr cannot be given in percent"),
        ("snr=1000001", "snr must be at most"),
        ("degree=100&sigma=1e-5", "degree gives a signal-to-noise ratio above"),
        ("snr=3&degree=4&sigma=1", "snr contradicts degree"),
        ("snr=3&q=1", "q cannot be combined with snr"),
        ("q=1&u=1&sigma=1&angle=3", "angle cannot be combined with q"),
        ("q=1&u=1&sigma=1&sigma_q=1&sigma_u=1", "sigma cannot be combined with sigma_q"),
        ("degree=3&sigma=1&counts=9&modulation=1", "sigma cannot be combined with counts"),
        ("q=1&u=1&sigma_q=1", "sigma_u is missing"),
        ("q=1&u=1&sigma_q=1&sigma_u=-1", "sigma_u must be above zero"),
        ("q=1&u=1&sigma=1&correlation=1", "correlation must be above −1 and below 1"),
        ("q=1&u=1&sigma=1&correlation=0.99999", "correlation makes the error ellipse thinner"),
        ("q=1&u=1&sigma_q=1&sigma_u=201", "sigma_q makes the error ellipse thinner"),
        (&format!("stokes_i=0&{stokes}"), "stokes_i must be above zero"),
        (&format!("stokes_i=1&sigma_stokes_i=-1&{stokes}"), "sigma_stokes_i must not be negative"),
        (
            &format!("stokes_i=1&sigma_stokes_i=1e300&{stokes}"),
            "sigma_stokes_i must be at most 1,000,000 times I",
        ),
        ("degree=3&counts=0&modulation=1", "counts must be above zero"),
        ("degree=3&counts=9&modulation=1.1", "modulation must be above 0 and at most 1"),
        ("snr=3&level=0.4", "level must lie between"),
        ("snr=3&level=5.1sigma", "level must lie between"),
        ("snr=3&level=100%", "level must lie between"),
        ("snr=3&level=2", "level needs a unit"),
        ("snr=3&prior=flat", "prior must be polar or bounded or jeffreys"),
        ("snr=3&view=x", "view must be calculator or"),
        ("snr=3&sigam=2", "the link has an unknown key, “sigam”"),
        ("snr=3&snr=4", "snr is in the link twice"),
        ("snr=3%E0%A4", "snr is not a number"),
    ];
    for (fragment, message) in expected {
        let found = faults(fragment);
        assert!(found.len() == 1 && found[0].starts_with(message), "{fragment}: {found:?}");
    }
    assert_eq!(faults("degree=x&sigma=0&angle=&level=9").len(), 4);
    assert_eq!(faults(&"snr=3&".repeat(9000)), ["the link is longer than 20,000 characters"]);
}

#[test]
fn the_library_refuses_what_the_page_refuses() {
    let input = |result: Result<Measurement, crate::Error>| result.unwrap_err().input();
    assert_eq!(input(Measurement::from_degree(1.0, f64::NAN, 0.0, Unit::Percent)), Some("sigma"));
    assert_eq!(input(Measurement::from_snr(1.0, 1.0, f64::INFINITY, Unit::Percent)), Some("angle"));
    assert_eq!(
        input(Measurement::from_qu([1.0, 1.0], [1.0, 1.0], -1.0, Unit::Percent)),
        Some("correlation")
    );
    for bad in [f64::NAN, f64::INFINITY, -1.0, 0.0, 6.0] {
        assert_eq!((Level::from_sigmas(bad), Level::from_probability(bad)), (None, None), "{bad}");
    }
}

#[test]
fn doubtful_input_is_accepted_with_a_note() {
    let has = |fragment: &str, note| analyse(fragment).notes().contains(&note);
    assert!(
        has("degree=120&sigma=30", Note::AboveFull)
            && has("degree=90&sigma=30", Note::IntervalAboveFull)
    );
    assert!(!has("degree=90&sigma=30&prior=bounded", Note::IntervalAboveFull));
    assert!(has("degree=0.0745&sigma=0.018", Note::LooksLikeFraction));
    assert_eq!(analyse("degree=0.0745&sigma=0.018").degree(), 0.0745);
    assert!(!has("degree=0.0745&sigma=0.018&unit=percent", Note::LooksLikeFraction));
    assert!(
        has("q=1&u=1&sigma_q=1&sigma_u=1.11", Note::UnequalErrors)
            && !has("q=1&u=1&sigma_q=1&sigma_u=1.1", Note::UnequalErrors)
    );
    assert!(has(
        "stokes_i=9&sigma_stokes_i=1&stokes_q=1&stokes_u=1&sigma_stokes_q=1&sigma_stokes_u=1",
        Note::NoisyIntensity
    ));
}

#[test]
fn a_link_without_a_measurement_opens_on_a_marginal_one() {
    for fragment in ["", "#", "#view=learn", "#unit=fraction", "#angle=10"] {
        assert_eq!(link::open(fragment).inputs.analyse().unwrap().snr(), 2.0, "{fragment}");
    }
}

fn garbage(random: &mut Random) -> String {
    let pieces = [
        "0", "1", "7", "12", "345", ".", ",", "e", "-", "−", "+", " ", "%", "°", "σ", "sigma", "&",
        "=", "#", "&amp;", "%2", "e308", "e-320", "é", "😀", "\0", "\n", "<b>", "x10^", "rad",
        "nan",
    ];
    (0..random.pick(&[0, 1, 1, 2, 3, 6])).map(|_| random.pick(&pieces)).collect()
}

#[test]
fn any_text_survives_a_link() {
    let mut random = Random::new(5);
    let keys: Vec<_> = LinkKey::all().collect();
    for _ in 0..cases(2000) {
        let mut link = link::Link::default();
        (0..4).for_each(|_| link.set(random.pick(&keys), garbage(&mut random)));
        assert_eq!(link::read(&link::write(&link)), link);
    }
}

#[test]
fn any_link_gives_finite_results_or_a_message() {
    let forms = [
        "snr sigma angle level",
        "degree counts background modulation",
        "q u sigma_q sigma_u correlation",
        "stokes_i stokes_q stokes_u sigma_stokes_i sigma_stokes_q sigma_stokes_u",
    ];
    let mut random = Random::new(6);
    let mut answered = 0;
    for _ in 0..cases(6000) {
        let mut fragment = format!("prior={}", random.pick(&["polar", "bounded", "jeffreys"]));
        for name in random.pick(&forms).split(' ') {
            let texts = [
                garbage(&mut random),
                format!("{:e}", random.decades(-320.0, 308.0)),
                format!("{:e}", random.decades(-8.0, 8.0)),
                random.uniform(0.5, 1.0).to_string(),
            ];
            fragment += &format!("&{name}={}", texts[random.pick(&[0, 1, 2, 2, 3, 3, 3, 3])]);
        }
        match link::open(&fragment).inputs.analyse() {
            Ok(analysis) => {
                answered += 1;
                let numbers =
                    own_fields().iter().filter_map(|field| field.value(&analysis).number());
                let printed = super::answer(&analysis, report::Approach::Credible).text()
                    + &super::answer(&analysis, report::Approach::Credible).latex();
                assert!(
                    numbers.into_iter().all(f64::is_finite)
                        && !printed.contains("NaN")
                        && !printed.contains("inf"),
                    "{fragment}\n{printed}"
                );
            }
            Err(errors) => assert!(
                !errors.is_empty() && errors.iter().all(|error| error.key().is_some()),
                "{fragment}: {errors:?}"
            ),
        }
    }
    assert!(answered > 500);
}
