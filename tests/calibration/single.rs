//! One measurement, in each form and with each correction.

use rand_distr::{Distribution, Poisson};

use crate::counting::{CASE, Case, Inputs, Random, Source, turned};

fn polar([q, u]: [f64; 2]) -> [f64; 2] {
    [q.hypot(u), u.atan2(q).to_degrees() / 2.0]
}

#[test]
fn degree_and_angle() {
    let observe = |random: &mut Random, source: &mut Source| {
        let [degree, angle] = polar(random.around(source.qu(), [1.0; 2], 0.0));
        vec![("degree", degree), ("angle", angle), ("sigma", 1.0)]
    };
    Case { name: "P, σ and angle", observe, ..CASE }.check();
}

#[test]
fn a_degree_that_was_debiased() {
    let observe = |random: &mut Random, source: &mut Source| {
        let [degree, angle] = polar(random.around(source.qu(), [1.0; 2], 0.0));
        let mas = degree + (-degree * degree).exp_m1() / (2.0 * degree);
        vec![("degree", mas), ("angle", angle), ("sigma", 1.0)]
    };
    Case { name: "The same, debiased by MAS", choices: &[("debiased", "mas")], observe, ..CASE }
        .check();
}

#[test]
fn unequal_errors() {
    let observe = |random: &mut Random, source: &mut Source| {
        let [q, u] = random.around(source.qu(), [0.6, 1.3], 0.65);
        vec![("q", q), ("u", u), ("sigma_q", 0.6), ("sigma_u", 1.3), ("correlation", 0.65)]
    };
    let approximate = &[("confidence P, weak", 68.0, 75.0)];
    Case { name: "q and u, axis ratio 3", observe, approximate, ..CASE }.check();
}

/// Each photon has an angle from 1 + μP cos 2(φ − Ψ), and adds 2 cos 2φ/μ to the sum for q.
#[test]
fn counts() {
    let observe = |random: &mut Random, source: &mut Source| {
        let (modulation, mut sums, mut photons) = (0.9, [0.0; 2], 0.0);
        for bin in 0..12 {
            let direction = f64::from(bin) * std::f64::consts::TAU / 12.0;
            let rate =
                1.0 + modulation * 0.01 * source.degree * (direction - source.direction).cos();
            let count: f64 =
                Poisson::new((40_000.0 * rate + 20_000.0) / 12.0).unwrap().sample(&mut random.0);
            sums = [sums[0] + count * direction.cos(), sums[1] + count * direction.sin()];
            photons += count;
        }
        let counts = photons - 20_000.0;
        let [degree, angle] = polar(sums.map(|sum| 200.0 * sum / (modulation * counts)));
        vec![
            ("degree", degree),
            ("angle", angle),
            ("counts", counts),
            ("background", 20_000.0),
            ("modulation", modulation),
        ]
    };
    Case { name: "X-ray counts", observe, ..CASE }.check();
}

/// I is near 100, so that Q and U are near percentages.
fn stokes(
    random: &mut Random,
    source: &mut Source,
    sigma_intensity: f64,
    correlation: f64,
) -> Inputs {
    let mut intensities = [100.0, 100.0 + random.normal(sigma_intensity)];
    if source.is_from_prior {
        // The priors are flat in the true I and in the polarized intensity.
        while intensities[1] <= 0.0 {
            intensities[1] = 100.0 + random.normal(sigma_intensity);
        }
        intensities.reverse();
        source.degree *= 100.0 / intensities[0];
    }
    let [truth, measured] = intensities;
    let [q, u] = random.around(source.qu().map(|part| part * truth / 100.0), [1.0; 2], correlation);
    vec![
        ("stokes_i", measured),
        ("sigma_stokes_i", sigma_intensity),
        ("stokes_q", q),
        ("stokes_u", u),
        ("sigma", 1.0),
        ("correlation", correlation),
    ]
}

#[test]
fn stokes_parameters() {
    let observe = |random: &mut Random, source: &mut Source| stokes(random, source, 5.0, 0.05);
    // Q/I is skewed, and the Gaussian treatment leaves that out. A detection quotes no limit.
    let approximate = &[("limit, strong", 97.0, 99.5)];
    Case { name: "I, Q and U, I = 20 σI", observe, approximate, ..CASE }.check();
}

#[test]
fn a_noisy_intensity() {
    let observe = |random: &mut Random, source: &mut Source| stokes(random, source, 30.0, 0.0);
    // The belts take the ratio as Gaussian. And the strong source has one true I, not the prior's.
    let approximate = &[
        ("confidence P, weak", 68.0, 80.0),
        ("confidence P, strong", 68.0, 80.0),
        ("credible P, strong", 68.0, 80.0),
    ];
    Case { name: "I, Q and U, I = 3.3 σI", observe, approximate, ..CASE }.check();
}

#[test]
fn a_polarized_intensity() {
    let observe = |random: &mut Random, source: &mut Source| {
        let [length, angle] = polar(random.around(source.qu(), [1.0; 2], 0.0));
        let intensity = [("stokes_i", 100.0 + random.normal(3.0)), ("sigma_stokes_i", 3.0)];
        [
            &intensity[..],
            &[
                ("polarized_intensity", length),
                ("sigma_polarized_intensity", 1.0),
                ("angle", angle),
            ],
        ]
        .concat()
    };
    Case { name: "Polarized intensity", observe, ..CASE }.check();
}

/// What the instrument sees. Each correction is known only to its error.
pub fn distorted(
    random: &mut Random,
    has_foreground: bool,
) -> (impl Fn([f64; 2]) -> [f64; 2] + use<>, Inputs) {
    let (instrument, floor) = (random.around([0.8, -0.5], [0.3; 2], 0.0), 0.3);
    let foreground =
        if has_foreground { random.around([-9.0, 6.0], [0.4; 2], 0.0) } else { [0.0; 2] };
    let (efficiency, offset) = (0.8 + random.normal(0.03), 25.0 + random.normal(1.5));
    let mut inputs = vec![
        ("instrumental_q", 0.8),
        ("instrumental_u", -0.5),
        ("sigma_instrumental", 0.3),
        ("efficiency", 0.8),
        ("sigma_efficiency", 0.03),
        ("angle_offset", 25.0),
        ("sigma_angle_offset", 1.5),
        ("systematic", floor),
    ];
    if has_foreground {
        inputs.extend([("foreground_q", -9.0), ("foreground_u", 6.0), ("sigma_foreground", 0.4)]);
    }
    let see = move |[q, u]: [f64; 2]| {
        let [q, u] = turned([q + foreground[0], u + foreground[1]], -2.0 * offset.to_radians());
        [efficiency * q + instrument[0], -(efficiency * u + instrument[1])]
    };
    (see, inputs)
}

pub const MIRRORED: &[(&str, &str)] = &[("mirrored", "yes")];

fn corrected(random: &mut Random, source: &Source, has_foreground: bool) -> Inputs {
    let (see, mut inputs) = distorted(random, has_foreground);
    let seen = see(random.around(source.qu(), [0.3; 2], 0.0));
    let [q, u] = random.around(seen, [0.6; 2], 0.0);
    inputs.extend([("q", q), ("u", u), ("sigma", 0.6)]);
    inputs
}

#[test]
fn corrections_of_the_instrument() {
    let observe = |random: &mut Random, source: &mut Source| corrected(random, source, false);
    // The error of the efficiency skews the degree, as that of I does.
    let approximate = &[("limit, strong", 97.0, 99.5)];
    Case {
        approximate,
        name: "Mirror, instrument, calibration and floor",
        choices: MIRRORED,
        observe,
        ..CASE
    }
    .check();
}

#[test]
fn corrections_with_a_foreground() {
    let observe = |random: &mut Random, source: &mut Source| corrected(random, source, true);
    Case { name: "The same with a foreground", choices: MIRRORED, observe, ..CASE }.check();
}

/// From the prior, it is the estimated error that is fixed, and the true one that is unknown.
pub fn repeated(random: &mut Random, source: &Source, count: usize) -> [[f64; 2]; 2] {
    let [noise, errors] = random.repeats(count);
    let scale = if source.is_from_prior {
        2_f64.sqrt() / errors[0].hypot(errors[1])
    } else {
        (count as f64).sqrt()
    };
    [[0, 1].map(|axis| source.qu()[axis] + scale * noise[axis]), errors.map(|error| scale * error)]
}

#[test]
fn errors_from_four_repeats() {
    let observe = |random: &mut Random, source: &mut Source| {
        let [[q, u], [sigma_q, sigma_u]] = repeated(random, source, 4);
        vec![("q", q), ("u", u), ("sigma_q", sigma_q), ("sigma_u", sigma_u), ("repeats", 4.0)]
    };
    Case { name: "Errors from 4 repeats", observe, ..CASE }.check();
}

#[test]
fn an_ellipse_with_an_estimated_scale() {
    let observe = |random: &mut Random, source: &mut Source| {
        let scale = ((0..5).map(|_| random.normal(1.0).powi(2)).sum::<f64>() / 5.0).sqrt();
        let [truth, stated] =
            if source.is_from_prior { [scale.recip(), 1.0] } else { [1.0, scale] };
        let [q, u] = random.around(source.qu(), [0.7 * truth, 1.2 * truth], -0.3);
        vec![
            ("q", q),
            ("u", u),
            ("sigma_q", 0.7 * stated),
            ("sigma_u", 1.2 * stated),
            ("correlation", -0.3),
            ("dof", 5.0),
        ]
    };
    Case { name: "Unequal errors, 5 degrees of freedom", observe, ..CASE }.check();
}

/// The source is in one look of 50. The intervals do not allow for the choice, and say so.
#[test]
fn the_best_of_many_looks() {
    let observe = |random: &mut Random, source: &mut Source| {
        let looks = (0..50).map(|look| {
            random.around(if look == 0 { source.qu() } else { [0.0; 2] }, [1.0; 2], 0.0)
        });
        let [q, u] = looks.max_by(|a, b| polar(*a)[0].total_cmp(&polar(*b)[0])).unwrap();
        vec![("q", q), ("u", u), ("sigma", 1.0), ("trials", 50.0)]
    };
    let approximate = &[
        ("credible P, weak", 20.0, 68.0),
        ("credible Ψ, weak", 20.0, 68.0),
        ("limit, weak", 97.0, 100.0),
        ("confidence P, weak", 5.0, 68.0),
        ("confidence Ψ, weak", 5.0, 68.0),
    ];
    Case { name: "The best of 50 looks", observe, approximate, ..CASE }.check();
}
