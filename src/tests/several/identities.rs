//! What must hold whatever the numbers are.

use super::*;

#[test]
fn one_row_combines_to_itself() {
    let mut random = Random::new(131);
    for _ in 0..cases(150) {
        let link = format!("{}&level={}sigma", random.link(), random.sigmas());
        let alone = analyse(&link);
        let mean = mean_of(&[alone.measurement]);
        assert_eq!((mean.measurement().unwrap(), mean.constancy()), (alone.measurement, None));

        let common = common_degree(&[alone.measurement], alone.level, alone.prior());
        for field in [Field::CredibleLower, Field::CredibleUpper, Field::UpperLimit99] {
            let answer = Answer::from(common.clone());
            let [value, expected] = [answer.value(field), field.value(&alone)];
            let allowed = tolerance(field, alone.level) * alone.measurement.errors.major;
            assert_close(value.number().unwrap(), expected.number().unwrap(), allowed, &link);
        }
        assert_close(common.p_value, alone.p_value(), 1e-12, &link);
    }
}

#[test]
fn neither_the_order_of_rows_nor_a_common_rotation_matters() {
    let mut random = Random::new(132);
    for _ in 0..cases(40) {
        let links: Vec<_> = (0..2 + random.below(3)).map(|_| random.ellipse()).collect();
        let turn = random.uniform(0.0, TAU);
        let turned = |turn| links.iter().map(move |link| analyse(&link(turn)).measurement);
        let [plain, other]: [Vec<_>; 2] = [turned(0.0).collect(), turned(turn).rev().collect()];
        let what = links.iter().map(|link| link(0.0)).collect::<Vec<_>>().join(" ");

        let [a, b] = [&plain, &other].map(|members| mean_of(members));
        let [x, y] = [a, b].map(|mean| mean.constancy().unwrap().chi_squared);
        assert_close(x, y, 1e-9 * x, &what);
        // Members that contradict each other can put the mean past the limit of p.
        if let (Ok(a), Ok(b)) = (a.measurement(), b.measurement()) {
            let ([q, u], (sin, cos)) = (a.qu(), turn.sin_cos());
            let gap = (q * cos - u * sin - b.qu()[0]).hypot(q * sin + u * cos - b.qu()[1]);
            assert_close(gap, 0.0, 1e-9 * (a.errors.major + a.degree), &what);
            assert_close(a.errors.rms(), b.errors.rms(), 1e-9 * a.errors.rms(), &what);
        }
        let [a, b] = [&plain, &other]
            .map(|members| common_degree(members, Level::default(), Prior::Polar).credible);
        for (x, y) in [(a.lower, b.lower), (a.upper, b.upper)] {
            assert_close(x, y, 1e-9 * a.upper, &what);
        }
    }
}

#[test]
fn angles_of_179_and_1_combine_to_0() {
    let mean = mean_of(&[polar(5.0, 1.0, 179.0), polar(5.0, 1.0, 1.0)]).measurement().unwrap();
    assert_eq!(mean.angle_in(AngleRange::Positive), Some(0.0));
    assert_close(mean.degree, 5.0 * 2_f64.to_radians().cos(), 1e-14, "degree");
    assert!(mean.errors.is_circle() && mean.null_errors.is_circle());
}

#[test]
fn opposite_vectors_cancel_but_keep_their_degree_with_free_angles() {
    for angle in [0.0, 17.0, 45.0, 89.5] {
        let members = [polar(30.0, 0.1, angle), polar(30.0, 0.1, angle + 90.0)];
        let mean = mean_of(&members);
        let measurement = mean.measurement().unwrap();
        assert_eq!((measurement.degree, measurement.angle), (0.0, None));
        assert!(mean.constancy().unwrap().fails(Level::DETECTION));
        assert!(common_degree(&members, Level::default(), Prior::Polar).credible.contains(30.0));
    }
}

#[test]
fn chi_squared_keeps_its_digits_beside_a_strong_signal() {
    // Each row lies one σ from the mean, which the sum of squares would lose beside p² = 10⁸.
    let members: Vec<_> =
        (0..5000).map(|k| polar(1e4 + f64::from(k % 2 * 2 - 1), 1.0, 0.0)).collect();
    assert_close(mean_of(&members).constancy().unwrap().chi_squared, 5000.0, 1e-7, "χ²");
}

#[test]
fn the_error_of_i_plays_no_part_in_the_detection_of_a_mean() {
    let row = Measurement::from_stokes([100.0, 4.0, 3.0], [8.0, 2.0, 2.0], Unit::Percent).unwrap();
    let mean = mean_of(&[row; 4]).measurement().unwrap();
    assert_close(mean.degree / mean.noise(), 5.0, 1e-12, "5 % against 2 % over √4");
}

#[test]
fn members_need_one_unit_and_a_mean_needs_angles() {
    let mut mean = mean_of(&[polar(3.0, 1.0, 0.0)]);
    for (link, input) in
        [("degree=.03&sigma=.01&angle=5&unit=fraction", "unit"), ("snr=3", "angle")]
    {
        assert_eq!(mean.add(&analyse(link).measurement).unwrap_err().input(), Some(input));
    }
    assert!(mean.constancy().is_none() && Mean::default().measurement().is_err());
}

#[test]
fn exchanging_measurement_and_reference_mirrors_every_result() {
    let mut random = Random::new(133);
    for _ in 0..cases(150) {
        let sigmas = random.sigmas();
        let [one, other] = [(); 2].map(|()| format!("{}&level={sigmas}sigma", random.link()));
        let (a, b, what) = (compare(&one, &other), compare(&other, &one), format!("{one} {other}"));
        let (x, y) = (a.degree_change(), b.degree_change());
        assert!(x.lower < x.upper && (0.0..90.0).contains(&a.rotation_half_width()), "{what}");
        assert_close(x.lower, -y.upper, 1e-8 * x.width(), &what);
        assert_close(a.probability_increase() + b.probability_increase(), 1.0, 1e-10, &what);
        assert_close(a.rotation_half_width(), b.rotation_half_width(), 1e-7, &what);
        assert_eq!(a.p_value_same(), b.p_value_same(), "{what}");
    }
}

#[test]
fn an_exact_reference_only_shifts_the_intervals() {
    let mut random = Random::new(134);
    for _ in 0..cases(100) {
        let link = random.link();
        let (alone, sigma) = (analyse(&link), analyse(&link).measurement.errors.minor);
        let tiny = random.decades(-25.0, -18.0) * sigma;
        let comparison = compare(&link, &format!("snr=1e6&sigma={:e}&angle=0", tiny.max(1e-30)));
        let (change, allowed) = (comparison.degree_change(), 1e-8 * alone.measurement.errors.major);
        assert_close(change.lower, alone.credible().lower, allowed, &link);
        assert_close(change.upper, alone.credible().upper, allowed, &link);
        // The reference's own angle is uncertain by 2.9 × 10⁻⁵ degrees.
        assert_close(comparison.rotation_half_width(), alone.angle_half_width(), 3e-5, &link);
    }
}
