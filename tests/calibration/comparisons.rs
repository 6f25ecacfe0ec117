//! A measurement against a reference.

use crate::counting::{CASE, Case, FEW, Inputs, MANY, Random, Source, Tally};
use crate::single::{MIRRORED, distorted, repeated};

/// Observes the measurement's source and the reference's.
type Observe = fn(&mut Random, [Source; 2]) -> Inputs;

fn both([[q, u], [reference_q, reference_u]]: [[f64; 2]; 2]) -> Inputs {
    vec![("q", q), ("u", u), ("reference_q", reference_q), ("reference_u", reference_u)]
}

/// The degrees of the changes' sources are drawn from `degrees`.
fn check(case: &Case, observe: Observe, degrees: [f64; 2]) {
    let (random, mut row) = (&mut Random::new(case.name), Tally::new(case));
    for (signal, degree) in [("weak", 1.0), ("strong", 20.0)] {
        let same = |_| {
            let source = random.source(degree);
            observe(random, [source; 2])
        };
        let draws: Vec<_> = (0..MANY / 4).map(same).collect();
        row.false_alarms(
            &format!("test, {signal}"),
            &case.compute(&draws, &["p_value_same"])["p_value_same"],
        );
    }
    let changed = |_| {
        let sources = [(); 2].map(|()| {
            let degree = random.uniform(degrees[0], degrees[1]);
            random.source(degree)
        });
        (sources, observe(random, sources))
    };
    let (sources, draws): (Vec<_>, Vec<_>) = (0..FEW).map(changed).unzip();
    let names = [
        "degree_change_lower",
        "degree_change_upper",
        "rotation_lower",
        "rotation_half_width",
        "probability_increase",
    ];
    let results = case.compute(&draws, &names);
    let [lower, upper, start, half_width, rises] = names.map(|name| &results[name]);
    row.between(
        "change of P",
        sources.iter().map(|[now, then]| now.degree - then.degree),
        lower,
        upper,
    );
    row.on_arc(
        "rotation",
        sources.iter().map(|[now, then]| now.angle() - then.angle()),
        start,
        half_width,
    );
    // The likelier direction must come true as often as its probability says.
    let stated = rises.iter().filter(|it| !it.is_nan()).map(|rise| rise.max(1.0 - rise));
    let stated = stated.clone().sum::<f64>() / stated.count() as f64;
    let came_true = rises.iter().zip(&sources).filter(|it| !it.0.is_nan());
    row.count(
        &format!("rise, stated {:.1}", 100.0 * stated),
        stated,
        came_true.map(|(rise, [now, then])| (*rise > 0.5) == (now.degree > then.degree)),
    );
    row.finish();
}

/// The bounded prior is the one that both truths can be drawn from.
#[test]
fn weak_signals_from_the_prior() {
    let observe: Observe = |random, [now, then]| {
        let mut inputs = both([
            random.around(now.qu(), [12.0, 22.0], 0.4),
            random.around(then.qu(), [15.0; 2], 0.0),
        ]);
        inputs.extend([
            ("sigma_q", 12.0),
            ("sigma_u", 22.0),
            ("correlation", 0.4),
            ("reference_sigma", 15.0),
        ]);
        inputs
    };
    check(
        &Case { name: "Two weak measurements", choices: &[("prior", "bounded")], ..CASE },
        observe,
        [0.0, 100.0],
    );
}

#[test]
fn shared_corrections_cancel_in_the_test() {
    let observe: Observe = |random, sources| {
        let (see, corrections) = distorted(random, true);
        let measured = sources.map(|source| {
            let seen = see(random.around(source.qu(), [0.3; 2], 0.0));
            random.around(seen, [0.6; 2], 0.0)
        });
        [both(measured), corrections, vec![("sigma", 0.6), ("reference_sigma", 0.6)]].concat()
    };
    // The intervals take the errors of the corrections as independent.
    let approximate = &[("change of P", 66.0, 90.0), ("rotation", 66.0, 90.0)];
    check(
        &Case { name: "With shared corrections", choices: MIRRORED, approximate, ..CASE },
        observe,
        [15.0, 25.0],
    );
}

#[test]
fn noisy_intensities() {
    let observe: Observe = |random, sources| {
        let [[q, u], [other_q, other_u]] =
            sources.map(|source| random.around(source.qu(), [1.0; 2], 0.0));
        let [intensity, other] = [(); 2].map(|()| 100.0 + random.normal(20.0));
        let own = [
            ("stokes_i", intensity),
            ("sigma_stokes_i", 20.0),
            ("stokes_q", q),
            ("stokes_u", u),
            ("sigma", 1.0),
        ];
        let reference = [
            ("reference_stokes_i", other),
            ("reference_sigma_stokes_i", 20.0),
            ("reference_stokes_q", other_q),
            ("reference_stokes_u", other_u),
            ("reference_sigma", 1.0),
        ];
        [own, reference].concat()
    };
    // The sources have one true I, not the prior's.
    let approximate = &[("change of P", 68.0, 80.0)];
    check(&Case { name: "With I = 5 σI", approximate, ..CASE }, observe, [5.0, 60.0]);
}

#[test]
fn estimated_errors() {
    let observe: Observe = |random, sources| {
        let [[now, own], [then, other]] = sources.map(|source| repeated(random, &source, 4));
        let errors = [
            ("sigma_q", own[0]),
            ("sigma_u", own[1]),
            ("reference_sigma_q", other[0]),
            ("reference_sigma_u", other[1]),
        ];
        [both([now, then]), errors.into(), vec![("repeats", 4.0), ("reference_repeats", 4.0)]]
            .concat()
    };
    // The sources have one true error, while the posteriors let the two differ.
    let approximate = &[("change of P", 68.0, 76.0), ("rotation", 68.0, 76.0)];
    check(&Case { name: "With errors from 4 repeats", approximate, ..CASE }, observe, [10.0, 30.0]);
}
