//! Several measurements as one.

use crate::counting::{CASE, Case, Inputs, Random, Source};
use crate::single::{MIRRORED, distorted, repeated};

/// Each member has an ellipse of its own.
fn ellipses(random: &mut Random, count: usize, truth: [f64; 2]) -> Inputs {
    let member = |_| {
        let (errors, correlation) =
            ([(); 2].map(|()| random.uniform(1.3, 3.0)), random.uniform(-0.5, 0.5));
        let [q, u] = random.around(truth, errors, correlation);
        [
            ("q", q),
            ("u", u),
            ("sigma_q", errors[0]),
            ("sigma_u", errors[1]),
            ("correlation", correlation),
        ]
    };
    (0..count).flat_map(member).collect()
}

#[test]
fn a_weighted_mean() {
    let observe = |random: &mut Random, source: &mut Source| ellipses(random, 4, source.qu());
    Case {
        name: "Weighted mean of 4 ellipses",
        combine: |batch| batch.combine(4),
        observe,
        ..CASE
    }
    .check();
}

#[test]
fn shared_corrections_do_not_average_down() {
    let observe = |random: &mut Random, source: &mut Source| {
        let (see, mut inputs) = distorted(random, true);
        let seen = see(random.around(source.qu(), [0.3; 2], 0.0));
        for _ in 0..9 {
            let [q, u] = random.around(seen, [1.5; 2], 0.0);
            inputs.extend([("q", q), ("u", u), ("sigma", 1.5)]);
        }
        inputs
    };
    let case =
        Case { name: "Mean of 9, with shared corrections", choices: MIRRORED, observe, ..CASE };
    Case { combine: |batch| batch.combine(9), ..case }.check();
}

/// Pixels whose I is about twice its error, so that some are negative.
fn pixels(random: &mut Random, source: &Source, count: usize) -> Inputs {
    let pixel = |_| {
        let (intensity, errors) =
            (random.uniform(1.0, 4.0), [(); 2].map(|()| random.uniform(0.45, 0.6)));
        let [q, u] = random.around(source.qu().map(|part| 0.01 * part * intensity), errors, 0.0);
        let errors =
            [("sigma_stokes_i", 1.0), ("sigma_stokes_q", errors[0]), ("sigma_stokes_u", errors[1])];
        [[("stokes_i", intensity + random.normal(1.0)), ("stokes_q", q), ("stokes_u", u)], errors]
            .concat()
    };
    (0..count).flat_map(pixel).collect()
}

const PIXELS: Case = Case {
    sigma: 1.75,
    strong: 17.0,
    observe: |random, source| pixels(random, source, 150),
    ..CASE
};

#[test]
fn a_weighted_mean_of_faint_pixels() {
    Case {
        name: "Weighted mean of 150 faint pixels",
        combine: |batch| batch.combine(150),
        ..PIXELS
    }
    .check();
}

#[test]
fn a_plain_mean_of_faint_pixels() {
    Case {
        name: "Plain mean of the same",
        combine: |batch| batch.combine(150).average("plain").unwrap(),
        ..PIXELS
    }
    .check();
}

#[test]
fn errors_from_the_scatter() {
    let observe = |random: &mut Random, source: &mut Source| {
        let noise: Vec<_> = (0..5).map(|_| random.around([0.0; 2], [1.0; 2], 0.0)).collect();
        let mean = [0, 1].map(|axis| noise.iter().map(|it| it[axis]).sum::<f64>() / 5.0);
        let squares: f64 =
            noise.iter().map(|it| (it[0] - mean[0]).powi(2) + (it[1] - mean[1]).powi(2)).sum();
        // From the prior, it is the scatter that is fixed, and the true error that is unknown.
        let scale = if source.is_from_prior { (40.0 / squares).sqrt() } else { 5_f64.sqrt() };
        let [q, u] = source.qu();
        noise.iter().flat_map(|it| [("q", q + scale * it[0]), ("u", u + scale * it[1])]).collect()
    };
    let case = Case { name: "Mean of 5, errors from their scatter", observe, ..CASE };
    Case { combine: |batch| batch.combine(5).average("scatter").unwrap(), ..case }.check();
}

#[test]
fn members_whose_errors_are_estimated() {
    let observe = |random: &mut Random, source: &mut Source| {
        let member = |_| {
            let [[q, u], errors] = repeated(random, &Source { is_from_prior: false, ..*source }, 3);
            [("q", q), ("u", u), ("sigma_q", errors[0]), ("sigma_u", errors[1]), ("repeats", 3.0)]
        };
        (0..4).flat_map(member).collect()
    };
    // Welch and Satterthwaite's degrees of freedom are cautious.
    let approximate = &[
        ("detection", 0.4, 1.2),
        ("constancy, weak", 0.4, 1.2),
        ("constancy, strong", 0.4, 1.2),
        ("constancy, weak at 10 %", 7.0, 10.0),
        ("constancy, strong at 10 %", 7.0, 10.0),
    ];
    let case =
        Case { name: "Mean of 4, each from 3 repeats", sigma: 0.5, observe, approximate, ..CASE };
    Case { combine: |batch| batch.combine(4), ..case }.check();
}

#[test]
fn free_angles() {
    let observe = |random: &mut Random, source: &mut Source| {
        let member = |_| {
            let truth = random.source(source.degree).qu();
            let [q, u] = random.around(truth, [2.0; 2], 0.0);
            [("q", q), ("u", u), ("sigma", 2.0)]
        };
        (0..4).flat_map(member).collect()
    };
    // No degree can be negative, so weak rows scatter less than the test allows.
    let approximate = &[("constancy, weak", 0.0, 1.0), ("constancy, weak at 10 %", 0.0, 10.0)];
    let case = Case { name: "Free angles, 4 rows", observe, approximate, ..CASE };
    Case { combine: |batch| batch.combine_free_angles(4), ..case }.check();
}
