//! What must hold for every input.

use crate::tests::own_fields;
use std::f64::consts::SQRT_2;

use super::random::{Random, cases};
use super::reference::{error, tolerance};
use super::{analyse, assert_close};
use crate::engine::results::Field;
use crate::inference::confidence::{Shortest, Tangential};
use crate::unit::Quantity;
use crate::{Analysis, Estimator, Interval, Level, Prior};

fn intervals(analysis: &Analysis) -> [Option<Interval>; 4] {
    [
        Some(analysis.credible()),
        Some(analysis.confidence()),
        analysis.confidence_shortest(),
        analysis.feldman_cousins(),
    ]
}

#[test]
fn results_are_finite_and_ordered() {
    let mut random = Random::new(1);
    for _ in 0..cases(1500) {
        let link = format!("{}&level={}sigma", random.link(), random.sigmas());
        let analysis = analyse(&link);
        for field in own_fields() {
            let Some(value) = field.value(&analysis).number() else { continue };
            let most = match field.quantity() {
                Quantity::Direction => 180.0,
                Quantity::HalfWidth => 90.0,
                _ => f64::MAX,
            };
            let is_signed =
                [Field::CorrectedQ, Field::CorrectedU, Field::CorrectedCorrelation].contains(field);
            let least = if is_signed { -most } else { 0.0 };
            assert!((least..=most).contains(&value), "{link}: {} = {value}", field.name());
        }
        assert!(intervals(&analysis).iter().flatten().all(|set| set.lower <= set.upper), "{link}");
        // A one-sided limit leaves out all of the mass above it, and an interval only a part.
        let slack = 1e-6 * analysis.sigma();
        assert!(analysis.upper_limit() <= analysis.credible().upper + slack, "{link}");
        assert!(analysis.prior() != Prior::Bounded || analysis.credible().upper <= 100.0, "{link}");
    }
}

/// With unequal errors a posterior can have two peaks, and shortest intervals then need not nest.
#[test]
fn intervals_nest_as_the_level_rises() {
    let mut random = Random::new(2);
    for _ in 0..cases(800) {
        let (link, a, b) = (random.link(), random.sigmas(), random.sigmas());
        let [low, high] =
            [a.min(b), a.max(b)].map(|sigmas| analyse(&format!("{link}&level={sigmas}sigma")));
        let skipped = usize::from(!low.measurement.errors.is_circle());
        let slack = 1e-8 * low.sigma();
        for (inner, outer) in intervals(&low).into_iter().zip(intervals(&high)).skip(skipped) {
            let Some(inner) = inner else { continue };
            let outer = outer.unwrap();
            assert!(
                outer.lower <= inner.lower + slack && inner.upper <= outer.upper + slack,
                "{link} {a} {b}: {inner:?} {outer:?}"
            );
        }
        assert!(low.angle_half_width() <= high.angle_half_width() + 1e-7, "{link} {a} {b}");
        assert!(low.credible().width() <= high.credible().width() + slack, "{link} {a} {b}");
    }
}

#[test]
fn the_unit_changes_nothing() {
    let mut random = Random::new(3);
    let edges = [1.7, 2.23, 2.83];
    for _ in 0..cases(300) {
        let snrs = [random.snr(), random.pick(&edges)];
        let (snr, sigma) = (random.pick(&snrs), random.decades(-2.0, 2.5));
        let rest =
            format!("prior={}&level={}sigma", random.pick(&Prior::ALL).name(), random.sigmas());
        let link = format!("degree={}&sigma={sigma}&{rest}", snr * sigma);
        let fraction = analyse(&format!(
            "degree={}&sigma={}&unit=fraction&{rest}",
            snr * sigma / 100.0,
            sigma / 100.0
        ));
        let percent = analyse(&link);
        assert_eq!(percent.estimator(), fraction.estimator(), "{link}");
        for &field in own_fields()
            .iter()
            .filter(|field| !matches!(field.quantity(), Quantity::Text | Quantity::Flag))
        {
            let scale = if field.quantity() == Quantity::Degree { 100.0 } else { 1.0 };
            let expected = field
                .value(&fraction)
                .number()
                .map_or(String::new(), |value| (scale * value).to_string());
            assert!(
                error(field, &percent, &expected) <= tolerance(field, percent.level),
                "{link}: {}",
                field.name()
            );
        }
    }
}

#[test]
fn rotating_the_measurement_and_its_errors_turns_only_the_angle() {
    let mut random = Random::new(4);
    for _ in 0..cases(200) {
        let (ellipse, turn) = (random.ellipse(), random.uniform(0.0, 6.3));
        let rest = format!(
            "prior={}&level={}sigma",
            random.pick(&Prior::ALL).name(),
            random.sigmas().min(3.0)
        );
        let link = format!("{}&{rest}", ellipse(0.0));
        let (plain, turned) = (analyse(&link), analyse(&format!("{}&{rest}", ellipse(turn))));
        // Writing the turned covariance down rounds it, by more the thinner the ellipse. That
        // moves large results in proportion, and the ends of an arc on a nearly flat posterior.
        let ratio = plain.measurement.errors.axis_ratio();
        let rounding = 1e-14 * ratio.powi(2);
        // At p = 0 every half of the circle holds 50 %, so only p places an arc of that level:
        // the posterior's table, good to 3e-14 of the mass, then fixes it to 1e-12°/p.
        let is_half = plain.level.probability() < 0.5 + 1e-9;
        let relief = if is_half { 10.0 * plain.snr() } else { f64::INFINITY }.min(ratio - 1.0);
        for &field in own_fields().iter().filter(|&&field| {
            ![Field::Notes, Field::PValue].contains(&field) && field < Field::CorrectedQ
        }) {
            let (shift, moved) = match field.quantity() {
                Quantity::Direction => (0.5 * turn.to_degrees(), 1e3 * rounding / relief.min(1.0)),
                _ => (0.0, rounding * plain.snr().max(plain.significance())),
            };
            let expected = match field.value(&plain).number() {
                Some(value) if shift != 0.0 => ((value + shift) % 180.0).to_string(),
                _ => field.value(&plain).to_string(),
            };
            let error = error(field, &turned, &expected);
            assert!(
                error <= tolerance(field, plain.level) + moved,
                "{link} by {turn}: {} {error:e}",
                field.name()
            );
        }
    }
}

/// A step of 10⁻¹² in p may move a result by its square root where that leaves zero, and no more.
fn assert_continuous(link: impl Fn(f64) -> String, at: f64, exceptions: &[Field]) {
    let [below, above] = [-1e-12, 1e-12].map(|step| analyse(&link(at * (1.0 + step))));
    for &field in own_fields().iter().filter(|field| {
        !matches!(field.quantity(), Quantity::Text | Quantity::Flag) && !exceptions.contains(field)
    }) {
        if let (Some(a), Some(b)) = (field.value(&below).number(), field.value(&above).number()) {
            let unit = if field.quantity() == Quantity::Degree { below.sigma() } else { 1.0 };
            let leaves_zero = a.min(b) < 1e-4 * unit;
            let allowed = if leaves_zero { 2e-5 } else { tolerance(field, below.level) };
            assert_close(a / unit, b / unit, allowed, &format!("{}: {}", link(at), field.name()));
        }
    }
}

#[test]
fn results_are_continuous_where_a_method_changes() {
    for sigmas in [0.7, 1.0, 2.0, 3.0, 5.0] {
        let level = Level::sigma(sigmas);
        let belt = Tangential::new(level).unwrap();
        let [at_zero, at_contact] =
            [0.0, belt.contact].map(|truth| Shortest::new(level).acceptance(truth).unwrap());
        let bessel = [32_f64.sqrt(), 128_f64.sqrt()];
        let tails = [12.0, 72_f64.sqrt(), 10.0, sigmas + 4.0];
        let belts = [
            at_zero.lower,
            at_zero.upper,
            at_contact.lower,
            at_contact.upper,
            (-2.0 * level.outside().ln()).sqrt(),
        ];
        let thresholds = Estimator::PAPER.map(Estimator::threshold);
        for at in [&bessel[..], &tails, &belts, &thresholds].concat() {
            for prior in Prior::ALL {
                // At √2 the values that tie in the Feldman–Cousins ordering end.
                let exceptions = if at == SQRT_2 && sigmas < 0.9 {
                    &[Field::FeldmanCousinsLower][..]
                } else {
                    &[]
                };
                assert_continuous(
                    |snr| format!("snr={snr}&level={sigmas}sigma&prior={}", prior.name()),
                    at,
                    exceptions,
                );
            }
        }
        // Where the bound starts to matter, and where the measurement crosses it.
        for at in [8.0, 20.0] {
            assert_continuous(
                |snr| format!("snr={snr}&sigma=5&level={sigmas}sigma&prior=bounded"),
                at,
                &[],
            );
        }
    }
}

#[test]
fn the_recommended_estimate_jumps_only_at_the_papers_edges() {
    for (pair, edge) in Estimator::REGIONS.windows(2).zip(["1.7", "2.23", "2.83"]) {
        assert_eq!(analyse(&format!("snr={edge}")).estimator(), pair[1].0);
        assert_eq!(analyse(&format!("snr={}", pair[1].1 - 1e-9)).estimator(), pair[0].0);
    }
}

#[test]
fn the_corners_of_the_input_range_have_answers() {
    for snr in [
        "0",
        "5e-324",
        "1e-300",
        "1e-30",
        "1e-9",
        "1",
        "1.4142135623730951",
        "1.4142135623730954",
        "1e6",
    ] {
        for sigma in ["1e-30", "1e-4", "100", "1e30"] {
            for rest in ["level=0.5", "level=5sigma", "level=0.6321205588285577"] {
                for prior in Prior::ALL {
                    let link = format!("snr={snr}&sigma={sigma}&{rest}&prior={}", prior.name());
                    let analysis = analyse(&link);
                    let numbers =
                        own_fields().iter().filter_map(|field| field.value(&analysis).number());
                    assert!(numbers.into_iter().all(f64::is_finite), "{link}");
                }
            }
        }
    }
    for vector in ["q=0&u=0", "q=1e-200&u=0", "q=3&u=0", "q=0&u=3", "q=100&u=0", "q=0&u=-9e5"] {
        for errors in [
            "sigma_q=1&sigma_u=200",
            "sigma_q=2&sigma_u=1",
            "sigma=1&correlation=0.9999",
            "sigma=1&correlation=1e-11",
        ] {
            for rest in ["level=0.5", "level=5sigma&prior=bounded", "prior=jeffreys"] {
                assert!(analyse(&format!("{vector}&{errors}&{rest}")).angle_half_width() > 0.0);
            }
        }
    }
}
