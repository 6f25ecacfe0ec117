//! Tables through reader, plan and combiner. Expected values are worked by hand.

use super::*;
use crate::Note;
use crate::engine::results::Field;
use crate::engine::{Average, Method};
use crate::key::Key;
use crate::report::Approach;
use crate::table::tests::reader;
use crate::table::{Format, Options, Plan, Sample, Writer};

struct Combined {
    groups: Vec<GroupRow>,
    /// Why rows were left out, and the warnings.
    said: Vec<String>,
    csv: String,
}

fn combine(
    table: &str,
    settings: &[(Key, &str)],
    recipe: impl Fn(&Sample, &Plan) -> Recipe,
) -> Combined {
    let mut reader = reader(table.as_bytes()).unwrap();
    let options = Options { settings: settings.iter().copied().collect(), ..Options::default() };
    let plan = Plan::new(&reader.sample, &options).unwrap();
    let recipe = recipe(&reader.sample, &plan);
    let writer = Writer::new(Format::Csv, &recipe.frame(&reader.sample, &plan, Approach::Credible));
    let (mut combiner, mut said) =
        (Combiner::new(&reader.sample, &plan, recipe).unwrap(), Vec::new());
    while let Some(row) = reader.next_row().unwrap() {
        said.extend(
            combiner.add(&row).err().map(|reasons| format!("{}: {}", row.place, reasons[0])),
        );
    }
    said.extend(combiner.warnings().into_iter().map(|warning| warning.text));
    let groups: Vec<_> = combiner.finish(Approach::Credible).collect();
    let rows: String =
        groups.iter().map(|group| writer.row(0, &group.row, &group.outcome)).collect();
    Combined { groups, said, csv: writer.start().to_owned() + &rows }
}

fn whole(_: &Sample, _: &Plan) -> Recipe {
    Recipe::default()
}

fn binned(width: &'static str) -> impl Fn(&Sample, &Plan) -> Recipe {
    move |sample, _| Recipe {
        split: Split::Bins(Bins::new(sample, 0, width).unwrap()),
        ..Recipe::default()
    }
}

fn runs(target: &'static str) -> impl Fn(&Sample, &Plan) -> Recipe {
    move |sample, plan| Recipe {
        split: Split::Runs(Runs::new(sample, plan, target).unwrap()),
        ..Recipe::default()
    }
}

impl Combined {
    /// Each group's own cells and its number of members.
    fn listing(&self) -> Vec<String> {
        let line = |group: &GroupRow| {
            let cells: Vec<_> = group.row.cells.iter().map(|cell| cell.text()).collect();
            format!("{}: {}", cells.join(" "), group.outcome.members.unwrap().count)
        };
        self.groups.iter().map(line).collect()
    }

    #[track_caller]
    fn assert_first(&self, expected: &[(Field, f64)]) {
        for &(field, expected) in expected {
            let value = self.groups[0].outcome.value(field).number().unwrap();
            assert!((value - expected).abs() < 1e-12, "{field:?} is {value}, not {expected}");
        }
    }

    fn notes(&self, index: usize) -> String {
        self.groups[index].outcome.notes().join(" ")
    }
}

#[test]
fn groups_come_in_order_of_appearance_and_bins_ascending() {
    let table = "t,star,band,P,dP,PA\n25,B,V,3,1,0\n-3,A,V,3,1,0\n5,B,R,3,1,0\n9.9,B,V,3,1,0\n20,B ,V,3,1,0\n";
    let by = |sample: &Sample, plan: &Plan| Recipe { by: vec![1, 2], ..binned("10")(sample, plan) };
    let combined = combine(table, &[], by);
    assert_eq!(combined.listing(), ["B V 0 10: 1", "B V 20 30: 2", "A V -10 0: 1", "B R 0 10: 1"]);
    let header = combined.csv.lines().next().unwrap();
    assert!(header.starts_with("star,band,t_lower,t_upper,snr,"), "{header}");
    assert!(header.contains(",inputs,members,chi_squared,p_value_constant,"), "{header}");
}

#[test]
fn a_value_on_an_edge_starts_its_bin() {
    let table = "t,P,dP,PA\n0.3,3,1,0\n0.29999,3,1,0\n0.7,3,1,0\n";
    assert_eq!(
        combine(table, &[], binned("0.1")).listing(),
        ["0.2 0.3: 1", "0.3 0.4: 1", "0.7 0.8: 1"]
    );
    let dates =
        "date,P,dP,PA\n2024-02-29T23:59:59,3,1,0\n2024-03-01,3,1,0\n2024-03-01 08:00,3,1,0\n";
    assert_eq!(
        combine(dates, &[], binned("1")).listing(),
        ["2024-02-29 2024-03-01: 1", "2024-03-01 2024-03-02: 2"]
    );
    assert_eq!(
        combine(dates, &[], binned("8h")).listing()[2],
        "2024-03-01T08:00:00 2024-03-01T16:00:00: 1"
    );
}

#[test]
fn a_run_closes_on_its_error_alone_and_the_last_may_fall_short() {
    let row = |at: usize| format!("{},{},1,0\n", 400 + at, [0, 9, 2][at % 3]);
    let table = format!("wavelength,P,dP,PA\n{}", (0..10).map(row).collect::<String>());
    let combined = combine(&table, &[], runs("0.5"));
    assert_eq!(combined.listing(), ["400 403 2 5: 4", "404 407 6 9: 4", "408 409 10 11: 2"]);
    assert!(
        !combined.notes(1).contains("short") && combined.notes(2).contains("its error is 0.707")
    );
    // 1/√7 and a floor of 0.3 are the first to make less than 0.5.
    let with_floor = combine(&table, &[(Key::Systematic, "0.3")], runs("0.5 %"));
    assert_eq!(with_floor.listing()[0], "400 406 2 8: 7");
}

#[test]
fn bad_rows_are_named_and_counted_in_their_group() {
    let table = "t,P,dP,PA\n1,3,1,0\n2,3,0,0\n,3,1,0\nsoon,3,1,0\n4,5,1,0\n15,x,1,0\n";
    let combined = combine(table, &[], binned("10"));
    assert_eq!(combined.listing(), ["0 10: 2"]);
    combined.assert_first(&[(Field::Degree, 4.0)]);
    assert!(combined.notes(0).contains("1 bad row is left out"));
    let starts =
        ["line 3: dP must be", "line 4: t is missing", "line 5: t is not a number", "line 7: P "];
    assert_eq!(combined.said.len(), starts.len());
    combined
        .said
        .iter()
        .zip(starts)
        .for_each(|(said, start)| assert!(said.starts_with(start), "{said}"));
}

#[test]
fn shared_errors_do_not_average_down() {
    let table = format!("q,u,sigma_q,sigma_u\n{}", "2.5,0,0.6,0.6\n".repeat(4));
    let settings =
        [(Key::InstrumentalQ, "0.5"), (Key::SigmaInstrumental, "0.4"), (Key::Efficiency, "0.5")];
    let combined = combine(&table, &settings, whole);
    combined.assert_first(&[(Field::Degree, 4.0), (Field::Sigma, 1.0)]);
    assert_eq!(combined.groups[0].link.as_ref().unwrap().get(Key::Efficiency), Some("0.5"));
}

#[test]
fn a_correction_in_a_column_keeps_its_place_among_shared_ones() {
    let table = "q,u,sigma_q,sigma_u,efficiency\n2.5,0,0.3,0.3,0.5\n2.5,0,0.3,0.3,0.5\n2.5,0,0.3,0.3,0.5\n2.5,0,0.3,0.3,0.5\n";
    let settings =
        [(Key::InstrumentalQ, "0.5"), (Key::SigmaInstrumental, "0.2"), (Key::ForegroundQ, "1")];
    let combined = combine(table, &settings, whole);
    combined.assert_first(&[(Field::Degree, 3.0), (Field::Sigma, 0.5)]);
    let again = combined.groups[0].link.as_ref().unwrap().analyse().unwrap();
    assert!((again.degree() - 3.0).abs() < 1e-12 && (again.sigma() - 0.5).abs() < 1e-12);
}

#[test]
fn debiased_rows_are_averaged_as_they_were_measured() {
    let combined = combine("P,dP,PA\n4,3,0\n4,3,0\n", &[(Key::Debiased, "ebal")], whole);
    combined.assert_first(&[(Field::Degree, 5.0)]);
    let again = combined.groups[0].link.as_ref().unwrap().analyse().unwrap();
    assert!((again.degree() - 5.0).abs() < 1e-12);
}

#[test]
fn rows_without_an_angle_get_a_free_one_and_a_warning() {
    let free = |_: &Sample, _: &Plan| Recipe {
        method: Method { has_free_angles: true, ..Method::default() },
        ..Recipe::default()
    };
    let asked = combine("P,dP,PA\n3,1,10\n4,1,100\n", &[], free);
    let estimate =
        [(Field::Estimate, asked.groups[0].outcome.value(Field::Estimate).number().unwrap())];
    assert!(asked.said.is_empty() && asked.groups[0].varies.is_none());
    for table in ["P,dP\n3,1\n4,1\n", "P,dP,PA\n3,1,10\n4,1,\n"] {
        let combined = combine(table, &[], whole);
        combined.assert_first(&estimate);
        // χ² = 25 with four degrees of freedom.
        combined.assert_first(&[(Field::PValue, 13.5 * (-12.5_f64).exp())]);
        assert!(combined.said[0].contains("rows have no angle"), "{table}");
        let outcome = &combined.groups[0].outcome;
        assert_eq!(outcome.members.unwrap().constancy.unwrap().degrees_of_freedom, 1);
        assert!(
            [Field::Angle, Field::Snr, Field::ConfidenceLower]
                .iter()
                .all(|&it| outcome.value(it).number().is_none())
        );
    }
}

#[test]
fn unknown_errors_are_warned_of() {
    let said = |table: &str| combine(table, &[], whole).said.join(" ");
    assert_eq!(said("file,P,dP,PA\nmean_1,3,1,0\nmean_2,3,1,0\n"), "");
    assert!(said("snr,PA\n3,0\n4,0\n").contains("taken to have the same error"));
}

#[test]
fn a_varying_source_is_said_to_vary() {
    let combined = combine("P,dP,PA\n5,1,0\n5,1,90\n", &[], whole);
    assert!(combined.groups[0].varies.is_some());
    assert!(
        combined
            .notes(0)
            .contains("varies, or the errors are too small. The mean may hide a rotating angle")
    );
}

#[test]
fn combined_rows_read_back_and_combine_to_the_mean_of_all() {
    let table = "t,q,u,sigma_q,sigma_u,correlation\n1,2,1,1,2,0.3\n2,1,3,2,1,0\n11,4,0,1,1,-0.5\n12,2,2,1,3,0.1\n";
    let direct = combine(table, &[], whole);
    let in_two_steps = combine(&combine(table, &[], binned("10")).csv, &[], whole);
    let fields = [Field::Degree, Field::Sigma, Field::Angle, Field::CredibleUpper];
    in_two_steps
        .assert_first(&fields.map(|it| (it, direct.groups[0].outcome.value(it).number().unwrap())));
}

fn averaged(average: Average) -> impl Fn(&Sample, &Plan) -> Recipe {
    move |_, _| Recipe { method: Method { average, has_free_angles: false }, ..Recipe::default() }
}

#[test]
fn a_plain_mean_adds_the_light_and_keeps_dark_pixels() {
    let table = "I,Q,U,e_I,e_Q,e_U\n30,5,0,0.3,0.3,0.3\n-1,1,0,0.3,0.4,0.4\n0,-0.2,0,0.3,1.2,1.2\n";
    let combined = combine(table, &[], averaged(Average::Plain));
    combined.assert_first(&[
        (Field::Degree, 20.0),
        (Field::Members, 3.0),
        (Field::CorrectedSigmaU, 130.0 / 29.0),
    ]);
    assert!(combined.said.is_empty() && combined.groups[0].varies.is_none());
    let dark = combine("I,Q,U,e_I,e_Q,e_U\n-0.5,1,0,1,1,1\n0.5,1,0,1,1,1\n", &[], whole);
    assert!(dark.notes(0).contains("too little light"), "{}", dark.notes(0));
}

#[test]
fn the_link_of_a_mean_gives_the_same_results() {
    let table = "I,Q,U,e_I,e_Q,e_U,efficiency\n4,1,0.3,1,0.1,0.3,0.9\n6,1.4,0.1,2,0.2,0.1,0.8\n-0.5,0,0.1,1,0.1,0.1,0.9\n";
    let settings = [
        (Key::SigmaAngleOffset, "2"),
        (Key::SigmaInstrumental, "0.3"),
        (Key::Mirrored, "yes"),
        (Key::Trials, "9"),
    ];
    for average in Average::ALL {
        let combined = combine(table, &settings, averaged(average));
        let again = combined.groups[0].link.as_ref().unwrap().analyse().unwrap();
        for &field in crate::tests::own_fields() {
            let [own, other] = [combined.groups[0].outcome.value(field), field.value(&again)]
                .map(|it| it.number());
            assert!(
                own == other || (own.unwrap() - other.unwrap()).abs() < 1e-8,
                "{average:?} {field:?}: {own:?}, {other:?}"
            );
        }
    }
}

/// At such p each degree is Gaussian, so χ² = (2² + 0 + 2²)/0.1².
#[test]
fn free_angles_object_to_degrees_that_differ() {
    let free = |_: &Sample, _: &Plan| Recipe {
        method: Method { has_free_angles: true, ..Method::default() },
        ..Recipe::default()
    };
    let combined = combine("P,dP,PA\n1,0.1,0\n3,0.1,50\n5,0.1,100\n", &[], free);
    assert_eq!(combined.groups[0].varies, Some(Note::DegreeNotConstant));
    let chi_squared = combined.groups[0].outcome.value(Field::ChiSquared).number().unwrap();
    assert!((chi_squared - 800.0).abs() < 2.0, "{chi_squared}");
    let unequal = combine("q,u,sigma_q,sigma_u\n1,1,1,3\n0,1,1,3\n", &[], free);
    assert!(unequal.notes(0).contains("clearly unequal"));
}
