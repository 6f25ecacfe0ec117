//! Against the independent values of `tests/reference`.

use super::*;

fn members(row: &Row) -> (Analysis, Vec<Measurement>) {
    let links = || row["links"].split(' ').map(analyse);
    (links().next().unwrap(), links().map(|analysis| analysis.measurement).collect())
}

#[cfg_attr(target_arch = "wasm32", wasm_bindgen_test::wasm_bindgen_test)]
#[test]
fn means_match_mpmath() {
    for row in rows(include_str!("../../../tests/reference/means.csv")) {
        let mean = mean_of(&members(&row).1);
        let (measurement, test) = (mean.measurement().unwrap(), mean.constancy().unwrap());
        let ([q, u], [sigma_q, sigma_u, correlation]) =
            (measurement.qu(), measurement.errors.components());
        for (name, value, scale) in [
            ("q", q, sigma_q),
            ("u", u, sigma_u),
            ("sigma_q", sigma_q, sigma_q),
            ("sigma_u", sigma_u, sigma_u),
            ("correlation", correlation, 1.0),
            ("chi_squared", test.chi_squared, test.chi_squared),
            ("p_value_constant", test.p_value, test.p_value),
        ] {
            let what = format!("{name} of {}", row["links"]);
            assert_close(value, row[name].parse().unwrap(), 1e-9 * scale, &what);
        }
    }
}

#[cfg_attr(target_arch = "wasm32", wasm_bindgen_test::wasm_bindgen_test)]
#[test]
fn free_angles_match_mpmath() {
    let mut worst = 0.0_f64;
    for row in rows(include_str!("../../../tests/reference/free_angles.csv")) {
        let (first, members) = members(&row);
        let common = Answer::from(common_degree(&members, first.level, first.prior()));
        let sigma = members.iter().map(|it| it.sigma().powi(-2)).sum::<f64>().powf(-0.5);
        for (name, expected) in row.iter().filter(|(name, _)| *name != "links") {
            let (field, expected) = (Field::from_name(name).unwrap(), expected.parse().unwrap());
            let scale = match field {
                Field::PValue => f64::max(expected, 1e-300),
                Field::Significance => 1.0,
                _ => sigma,
            };
            let (value, allowed) =
                (common.value(field).number().unwrap(), tolerance(field, first.level));
            assert_close(value, expected, allowed * scale, &format!("{name}: {}", row["links"]));
            worst = worst.max((value - expected).abs() / (allowed * scale));
        }
    }
    println!("free angles: {worst:.0e} of the tolerance");
}

#[cfg_attr(target_arch = "wasm32", wasm_bindgen_test::wasm_bindgen_test)]
#[test]
fn comparisons_match_mpmath() {
    let mut worst = 0.0_f64;
    for row in rows(include_str!("../../../tests/reference/comparisons.csv")) {
        let (analysis, reference) = (analyse(&row["link"]), analyse(&row["reference"]));
        let comparison = Some(Comparison::new(&analysis, &reference).unwrap());
        let answer = Answer { comparison, ..Answer::default() };
        for change in Field::of(Scope::Comparison) {
            let expected = row[change.name()].parse().unwrap();
            let allowed = match change {
                Field::PValueSame => 1e-8 * expected,
                Field::ProbabilityIncrease => 1e-10,
                Field::DegreeChangeLower | Field::DegreeChangeUpper => {
                    let sigma = analysis.sigma().max(reference.sigma());
                    sigma * tolerance(Field::CredibleLower, analysis.level)
                }
                _ => tolerance(Field::AngleLower, analysis.level),
            };
            let value = answer.value(change).number().unwrap();
            let what = format!("{}: {} against {}", change.name(), row["link"], row["reference"]);
            assert_close(value, expected, allowed, &what);
            worst = worst.max((value - expected).abs() / allowed);
        }
    }
    println!("comparisons: {worst:.0e} of the tolerance");
}
