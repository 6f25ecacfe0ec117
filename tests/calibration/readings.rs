//! Readings, from Poisson photons. Two beams also have a changing transparency and unequal gains.

use rand_distr::{Distribution, Poisson};

use crate::counting::{CASE, Case, Inputs, Random, Source};

const PHOTONS: &[(&str, &str)] = &[("noise", "photons")];

fn count(random: &mut Random, mean: f64) -> f64 {
    Poisson::new(mean).unwrap().sample(&mut random.0)
}

/// m, behind an analyser at this angle.
fn modulation(source: &Source, analyser: f64) -> f64 {
    0.01 * source.degree * (2.0 * analyser.to_radians() - source.direction).cos()
}

fn two_beams(random: &mut Random, source: &mut Source) -> Inputs {
    let reading = |step| {
        let (plate, light) = (22.5 * f64::from(step), 1500.0 * random.uniform(0.7, 1.0));
        let m = modulation(source, 2.0 * plate);
        let [o, e] = [1.0 + m, 0.85 * (1.0 - m)].map(|share| count(random, light * share));
        [("plate_angle", plate), ("ordinary", o), ("extraordinary", e)]
    };
    (0..8).flat_map(reading).collect()
}

#[test]
fn two_beams_of_photons() {
    let case =
        Case { name: "Two beams, 8 angles, photons", choices: PHOTONS, observe: two_beams, ..CASE };
    Case { combine: |batch| batch.combine(8), ..case }.check();
}

#[test]
fn two_beams_with_errors_from_their_scatter() {
    let case = Case { name: "The same, errors from the scatter", observe: two_beams, ..CASE };
    // The sources from the prior have one true error, not the prior's.
    let approximate = &[("credible P, weak", 62.0, 76.0), ("credible Ψ, weak", 62.0, 76.0)];
    Case { combine: |batch| batch.combine(8), approximate, ..case }.check();
}

fn one_beam(random: &mut Random, source: &Source) -> impl Iterator<Item = [f64; 3]> {
    [0.0, 20.0, 50.0, 75.0, 110.0, 150.0].into_iter().map(|angle| {
        let mean = 3500.0 * (1.0 + modulation(source, angle));
        [angle, count(random, mean), mean.sqrt()]
    })
}

#[test]
fn one_beam_of_photons() {
    let observe = |random: &mut Random, source: &mut Source| {
        one_beam(random, source)
            .flat_map(|[angle, count, _]| [("analyser_angle", angle), ("reading", count)])
            .collect()
    };
    let case =
        Case { name: "One beam, 6 uneven angles, photons", choices: PHOTONS, observe, ..CASE };
    Case { combine: |batch| batch.combine(6), ..case }.check();
}

#[test]
fn one_beam_with_given_errors() {
    let observe = |random: &mut Random, source: &mut Source| {
        let inputs = |[angle, count, error]: [f64; 3]| {
            [("analyser_angle", angle), ("reading", count / 4.0), ("sigma_reading", error / 4.0)]
        };
        one_beam(random, source).flat_map(inputs).collect()
    };
    let case = Case { name: "The same in ADU, with given errors", observe, ..CASE };
    Case { combine: |batch| batch.combine(6), ..case }.check();
}
