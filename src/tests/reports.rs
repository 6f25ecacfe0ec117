//! The answer as it is printed. The expected digits are those of `tests/reference`, rounded.

use super::analyse;
use crate::engine::results::Field;
use crate::report::rounding::{Places, Quote, counted, significant};
use crate::tests::own_fields;
use crate::text::number;
use crate::unit::AngleRange;
use crate::{Interval, report};

#[test]
fn the_answer_has_two_digits_of_its_error() {
    let expected = [
        ("snr=3&angle=30", "2.8 +1.0/−1.1 %", "30° ± 11°"),
        ("snr=3&sigma=0.01&unit=fraction&angle=179.9", "0.028 +0.010/−0.011", "0° ± 11°"),
        ("snr=3&sigma=1000", "2800 +1000/−1100 %", "0° ± 11°"),
        ("degree=6.1&sigma=0.04&angle=95.5", "6.100 ± 0.040 %", "95.50° ± 0.19°"),
        ("snr=1&angle=-10&angle_range=signed", "0 % (0 to 1.3 %)", "-10° ± 38°"),
        ("snr=0&level=3sigma", "0 % (0 to 3.0 %)", "0.0° ± 89.8°"),
        ("degree=105&sigma=10&prior=bounded", "100.0 % (91.9 to 100.0 %)", "0.0° ± 2.9°"),
    ];
    for (link, degree, angle) in expected {
        let analysis = analyse(link);
        assert_eq!(
            (
                Quote::degree(&analysis).text(analysis.measurement.unit.suffix()),
                Quote::angle(&analysis).unwrap().text("°")
            ),
            (degree.into(), angle.into())
        );
    }
}

#[test]
fn an_arc_from_unequal_errors_is_printed_by_its_offsets() {
    let quote = Quote::angle(&analyse("q=1.8&u=2.4&sigma_q=1&sigma_u=2")).unwrap();
    assert_eq!(quote.text("°"), "27° +15/−21");
    let arc = |lower, upper| Quote::of_arc(19.0, Interval::new(lower, upper), AngleRange::Positive);
    assert_eq!(arc(-26.0, 24.0).latex(), "19^{+24}_{-26}");
    assert_eq!(arc(-24.3, 23.9).text("°"), "19° ± 24°");
    assert_eq!(arc(-50.0, -8.0).text("°"), "19° −8/−50");
    assert_eq!(arc(5.0, 40.0).latex(), "19^{+40}_{+5}");
}

#[test]
fn rounding_up_to_a_power_of_ten_gains_no_digit() {
    assert_eq!(
        [0.0996, 9.96, 996.0, 1.234e-20, 1.26e20].map(|value| significant(value, 2)),
        ["0.10", "10", "1000", "1.2e-20", "1.3e20"]
    );
    assert_eq!(Places(1).text(-0.01), "0.0");
}

#[test]
fn only_whole_numbers_get_commas() {
    assert_eq!(
        [0, 999, 1000, 123_456, 1_234_567].map(counted),
        ["0", "999", "1,000", "123,456", "1,234,567"]
    );
    assert_eq!(["0.01234", "1.3e20"].map(counted), ["0.01234", "1.3e20"]);
}

#[test]
fn levels_print_with_the_digits_that_tell_them_apart() {
    let printed = ["1sigma", "2sigma", "3sigma", "5sigma", "0.95", "99.99%", "99.73%"]
        .map(|text| number::parse_level(text).unwrap().to_string());
    assert_eq!(printed, ["68.3 %", "95.4 %", "99.7 %", "99.99994 %", "95 %", "99.99 %", "99.73 %"]);
}

#[test]
fn a_quoted_upper_limit_above_100_percent_points_to_the_bounded_prior() {
    assert!(analyse("degree=5&sigma=80").notes().contains(&crate::Note::IntervalAboveFull));
}

#[test]
fn a_csv_row_records_its_unit_level_and_prior() {
    let csv = super::answer(
        &analyse("snr=3&unit=fraction&level=95&prior=bounded"),
        report::Approach::Credible,
    )
    .csv();
    assert!(
        csv.contains(",notes,unit,level,prior,") && csv.contains(",fraction,0.95,bounded,false,"),
        "{csv}"
    );
}

#[test]
fn json_and_csv_hold_every_result_at_full_precision() {
    let analysis = analyse("q=0&u=0&sigma=0.1");
    let json: serde_json::Value =
        serde_json::from_str(&super::answer(&analysis, report::Approach::Credible).json()).unwrap();
    let row =
        &super::reference::rows(&super::answer(&analysis, report::Approach::Credible).csv())[0];
    for field in own_fields() {
        let number = field.value(&analysis).number();
        assert_eq!((json[field.name()].as_f64(), row[field.name()].parse().ok()), (number, number));
    }
    assert!(json["angle"].is_null() && row["angle"].is_empty() && json["notes"].is_array());
}

#[test]
fn the_page_lists_every_result_once() {
    let rows =
        include_str!("../../content/results.txt").lines().filter(|line| !line.starts_with('#'));
    let names =
        rows.filter_map(|line| line.split_once(" | ")).flat_map(|(names, _)| names.split(' '));
    let mut listed: Vec<_> =
        names.map(|name| Field::from_name(name).unwrap()).chain([Field::Notes]).collect();
    listed.sort();
    assert_eq!(listed, own_fields());
}
