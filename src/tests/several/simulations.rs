//! Seeded draws of Gaussian q and u.

use super::*;

/// A measurement of the truth, with equal errors or with an ellipse.
fn observe(random: &mut Random, degree: f64, angle: f64, is_round: bool) -> Measurement {
    let sigma_q = random.uniform(10.0, 25.0);
    let (sigma_u, rho) = if is_round {
        (sigma_q, 0.0)
    } else {
        (random.uniform(10.0, 25.0), random.uniform(-0.6, 0.6))
    };
    // Box and Muller's pair of unit Gaussians.
    let radius = (-2.0 * (1.0 - random.uniform(0.0, 1.0)).ln()).sqrt();
    let (x, y) = random.uniform(0.0, TAU).sin_cos();
    let (u, q) = (2.0 * angle.to_radians()).sin_cos();
    let noise = [x, rho * x + f64::sqrt(1.0 - rho * rho) * y].map(|part| radius * part);
    let measured = [degree * q + sigma_q * noise[0], degree * u + sigma_u * noise[1]];
    Measurement::from_qu(measured, [sigma_q, sigma_u], rho, Unit::Percent).unwrap()
}

/// The bounded prior is the one that truths can be drawn from.
fn truth(random: &mut Random) -> (f64, f64) {
    (random.uniform(0.0, 100.0), random.uniform(0.0, 180.0))
}

fn bounded(measurement: Measurement) -> Analysis {
    Analysis::new(measurement, Level::default(), Prior::Bounded).unwrap()
}

/// Kolmogorov's test, which a uniform sample fails once in 1500 seeds.
fn assert_uniform(mut sample: Vec<f64>, what: &str) {
    sample.sort_by(f64::total_cmp);
    let count = sample.len() as f64;
    let gaps = sample.iter().zip(0..).map(|(x, rank)| (x - (f64::from(rank) + 0.5) / count).abs());
    assert_close(gaps.fold(0.0, f64::max), 0.0, 2.0 / count.sqrt(), what);
}

/// Within 3.5 binomial standard deviations of 1σ.
fn assert_level(held: usize, trials: usize, what: &str) {
    let (level, trials) = (Level::default().probability(), trials as f64);
    assert_close(held as f64 / trials, level, 3.5 * (level * (1.0 - level) / trials).sqrt(), what);
}

#[test]
fn p_values_are_uniform_when_nothing_changes() {
    let mut random = Random::new(135);
    let [mut constant, mut same, mut unpolarized] = [vec![], vec![], vec![]];
    for trial in 0..cases(1200) {
        let ((degree, angle), count) = (truth(&mut random), 2 + random.below(4));
        let mut night = |degree| -> Vec<_> {
            (0..count).map(|_| observe(&mut random, degree, angle, trial % 4 > 0)).collect()
        };
        let (members, noise) = (night(degree), night(0.0));
        constant.push(mean_of(&members).constancy().unwrap().p_value);
        unpolarized.push(common_degree(&noise, Level::default(), Prior::Polar).p_value);
        let comparison = Comparison::new(&bounded(members[0]), &bounded(members[1]));
        same.push(comparison.unwrap().p_value_same().unwrap());
    }
    assert_uniform(constant, "p_value_constant");
    assert_uniform(same, "p_value_same");
    assert_uniform(unpolarized, "p_value with free angles");
}

#[test]
fn combined_intervals_hold_their_level_for_truths_from_the_prior() {
    let (mut random, trials) = (Random::new(136), cases(1500));
    let (mut of_mean, mut of_free) = (0, 0);
    for trial in 0..trials {
        let ((degree, angle), is_round) = (truth(&mut random), trial % 4 > 0);
        let steady = [(); 3].map(|()| observe(&mut random, degree, angle, is_round));
        let mean = bounded(mean_of(&steady).measurement().unwrap());
        of_mean += usize::from(mean.credible().contains(degree));
        let turning = [(); 3].map(|()| {
            let angle = truth(&mut random).1;
            observe(&mut random, degree, angle, is_round)
        });
        let common = common_degree(&turning, Level::default(), Prior::Bounded);
        of_free += usize::from(common.credible.contains(degree));
    }
    assert_level(of_mean, trials, "the mean");
    assert_level(of_free, trials, "free angles");
}

#[test]
fn changes_hold_their_level_for_truths_from_the_prior() {
    let (mut random, trials) = (Random::new(137), cases(1500));
    let (mut of_degree, mut of_angle, mut surprise, mut variance) = (0, 0, 0.0, 0.0);
    for trial in 0..trials {
        let [now, before] = [(); 2].map(|()| truth(&mut random));
        let [analysis, reference] = [now, before]
            .map(|(degree, angle)| bounded(observe(&mut random, degree, angle, trial % 4 > 0)));
        let comparison = Comparison::new(&analysis, &reference).unwrap();
        of_degree += usize::from(comparison.degree_change().contains(now.0 - before.0));
        let along = (now.1 - before.1 - comparison.rotation_ends().unwrap().0).rem_euclid(180.0);
        of_angle += usize::from(along < 2.0 * comparison.rotation_half_width());
        // The likelier direction comes true as often as its probability says.
        let rise = comparison.probability_increase();
        surprise += f64::from((rise > 0.5) == (now.0 > before.0)) - rise.max(1.0 - rise);
        variance += rise * (1.0 - rise);
    }
    assert_level(of_degree, trials, "the change in degree");
    assert_level(of_angle, trials, "the rotation");
    assert_close(surprise, 0.0, 3.5 * f64::sqrt(variance), "probability_increase");
}
