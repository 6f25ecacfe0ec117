//! The tables share no sum and no solver with the direct way, and are checked against mpmath.

use std::f64::consts::{FRAC_PI_2, SQRT_2};

use super::*;
use crate::Prior;
use crate::distribution::angle::plane_radians;
use crate::distribution::covariance::ErrorEllipse;
use crate::distribution::posterior::likeliest_truth;
use crate::inference::credible::{AnglePosterior, DegreePosterior, Model};
use crate::tests::random::{Random, cases};

/// In units of the noise, with the arguments of [`Whitened::new`].
fn model(chi: f64, ratio: f64, tilt: f64) -> (Model, [f64; 3]) {
    let errors = ErrorEllipse { major: ratio, minor: 1.0, tilt };
    let [noise, shear, across] = errors.whitening();
    let errors = errors.relative_to(noise, 0.0);
    let model = Model { observed: chi, errors, prior: Prior::Polar, full: f64::INFINITY };
    (model, [chi, shear, across])
}

fn draw(random: &mut Random) -> (Model, [f64; 3]) {
    let ratios =
        [1.0 + random.decades(-11.0, 0.0), random.uniform(1.0, 2.2), random.uniform(2.2, 7.9)];
    let chis = [random.uniform(0.0, 4.0), random.uniform(0.0, 14.0), random.decades(-2.0, 4.9)];
    let any = random.uniform(-3.2, 3.2);
    let tilts = [0.0, FRAC_PI_2, FRAC_PI_2 + 0.1 * any, any, any, any];
    model(random.pick(&chis), random.pick(&ratios), random.pick(&tilts))
}

fn questions(level: Level) -> [Question; 5] {
    use Question::*;
    [Interval(level), Arc(level), UpperLimit(level), Mode, Mean]
}

fn crowd(members: &[(Model, [f64; 3])]) -> Crowd {
    Crowd::new(&members.iter().map(|member| member.1).enumerate().collect::<Vec<_>>())
}

/// The answer, and a tenth of the promised accuracy.
fn from_table(model: Model, question: Question) -> ([f64; 2], f64) {
    let degree = || DegreePosterior::tabulated(model).unwrap();
    let ends = |interval: crate::Interval| [interval.lower, interval.upper];
    let tenth = |level: Level, usual: f64| if level.outside() < 1e-4 { 1e-7 } else { usual };
    let sigma = model.errors.along(0.0);
    match question {
        Question::Interval(level) => {
            (ends(degree().interval(level).unwrap()), tenth(level, 1e-9) * sigma)
        }
        Question::Arc(level) => {
            let arc = AnglePosterior::tabulated(model, false).unwrap().arc(level).unwrap();
            (ends(arc.map(plane_radians)), plane_radians(tenth(level, 1e-8)))
        }
        Question::UpperLimit(level) => {
            ([degree().upper_quantile(level.outside()).unwrap(); 2], tenth(level, 1e-9) * sigma)
        }
        Question::Mode => ([degree().mode().unwrap(); 2], 1e-9 * sigma),
        Question::Mean => ([degree().mean(); 2], 1e-9 * sigma),
    }
}

/// Checks the lanes and the single solver. Returns how many answers they gave up.
fn check(members: &[(Model, [f64; 3])], level: Level) -> usize {
    let (crowd, mut given_up) = (crowd(members), 0);
    for question in questions(level) {
        for (place, in_lane) in crowd.ask(question) {
            let (model, [chi, shear, across]) = members[place];
            let (expected, tolerance) = from_table(model, question);
            let alone = question.ask(&Whitened::new(chi, shear, across));
            for found in [Some(in_lane).filter(|ends| !ends[0].is_nan()), alone] {
                let Some(found) = found else {
                    given_up += 1;
                    continue;
                };
                let error = (found[0] - expected[0]).abs() + (found[1] - expected[1]).abs();
                assert!(
                    error < 2.0 * tolerance,
                    "{question:?}, {model:?}: {found:?}, {expected:?}"
                );
            }
        }
    }
    given_up
}

#[test]
fn direct_answers_agree_with_the_tables() {
    let mut random = Random::new(21);
    let (mut given_up, rounds) = (0, cases(30));
    for _ in 0..rounds {
        let members: Vec<_> = (0..21).map(|_| draw(&mut random)).collect();
        given_up += check(&members, Level::sigma(random.sigmas()));
    }
    assert!(given_up < rounds * 21, "more than a tenth given up: {given_up}");
}

#[test]
fn nearly_equal_errors_need_no_table() {
    let mut random = Random::new(22);
    for sigmas in [1.0, 2.0] {
        let mut draw = || {
            let chis = [random.uniform(0.1, 10.0), random.uniform(10.0, 100.0)];
            model(random.pick(&chis), random.uniform(1.0, 1.3), random.uniform(0.0, 3.2))
        };
        assert_eq!(check(&(0..100).map(|_| draw()).collect::<Vec<_>>(), Level::sigma(sigmas)), 0);
    }
}

#[test]
fn the_interval_stays_accurate_where_it_leaves_zero() {
    let level = Level::default();
    for (ratio, tilt) in [(1.0 + 1e-9, 0.3), (1.25, 1.0), (3.0, 1.3)] {
        let mut chis = crate::Interval::new(0.1, 4.0);
        while chis.width() > 1e-13 {
            let model = model(chis.middle(), ratio, tilt).0;
            let has_left = from_table(model, Question::Interval(level)).0[0] > 0.0;
            *if has_left { &mut chis.upper } else { &mut chis.lower } = chis.middle();
        }
        let steps = (1..13).map(|power| 0.1_f64.powi(power));
        let beside = steps.flat_map(|step| [chis.lower - step, chis.lower + step]);
        check(&beside.map(|chi| model(chi, ratio, tilt)).collect::<Vec<_>>(), level);
    }
}

/// The peak is too flat there for a table, so this takes equal errors and their closed form.
#[test]
fn the_mode_stays_accurate_where_it_leaves_zero() {
    for power in 2..12 {
        let [below, above] = [-1.0, 1.0].map(|sign| SQRT_2 + sign * 0.1_f64.powi(power));
        let mode = |chi| Question::Mode.ask(&Whitened::new(chi, 0.0, 1.0)).unwrap()[0];
        assert_eq!(mode(below), 0.0);
        assert!((mode(above) - likeliest_truth(above).unwrap()).abs() < 1e-9, "at {above}");
    }
}

#[test]
fn an_answer_does_not_depend_on_the_other_lanes() {
    let mut random = Random::new(23);
    let members: Vec<_> = (0..100).map(|_| draw(&mut random)).collect();
    let all = crowd(&members);
    for question in questions(Level::sigma(2.0)) {
        for (place, together) in all.ask(question) {
            let (_, alone) = crowd(&members[place..=place]).ask(question).next().unwrap();
            let digits = |ends: [f64; 2]| ends.map(|end| (!end.is_nan()).then(|| end.to_bits()));
            assert_eq!(digits(together), digits(alone), "{question:?}, {:?}", members[place]);
        }
    }
}
