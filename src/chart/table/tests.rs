use std::collections::BTreeSet;
use std::sync::Arc;

use super::*;
use crate::page::sheet::{Cut, Filter, Grouping, Groups, Heading, Scale, Wishes};
use crate::table::tests::results;

const AGAINST: Heading = Heading::Cell(0);

fn scatter(table: &str, shown: Heading, is_unwrapped: bool) -> Scatter {
    let (results, layers) = (results(table), Layers { is_unwrapped, ..Layers::default() });
    Scatter::new(&results, shown, AGAINST, &Scale::new(&results, AGAINST), layers)
}

fn groups(table: &str, wishes: Wishes) -> Groups {
    let mut work = Grouping::new(Arc::new(results(table)), &wishes, BTreeSet::new()).unwrap();
    while work.step().is_continue() {}
    work.finish()
}

fn layered(groups: &Groups, chosen: usize, shown: Heading, is_unwrapped: bool) -> Scatter {
    let layers =
        Layers { groups: Some((groups, &groups.list[chosen])), is_unwrapped, filter: None };
    Scatter::new(&groups.results, shown, AGAINST, &Scale::new(&groups.results, AGAINST), layers)
}

fn heights(marks: &[marks::Mark]) -> Vec<f64> {
    marks.iter().map(|mark| mark.at.1.round()).collect()
}

#[test]
fn an_arc_across_the_fold_stays_around_its_angle() {
    let scatter = scatter("t,P,dP,PA\n1,3,1,2\n2,3,0,2\n", Heading::Angle, false);
    let [marks::Mark { interval, .. }] = scatter.rows[..] else { panic!("one row has an answer") };
    // At p = 3 the reference half-width is 10.6605°.
    assert!((interval.lower + 8.6605).abs() < 5e-5 && (interval.upper - 12.6605).abs() < 5e-5);
    assert_eq!(scatter.share, "1 of 2 rows drawn");
}

#[test]
fn thinning_keeps_an_outlier() {
    let row = |time| format!("{time},{},1\n", if time == 2345 { 40 } else { 8 });
    let table = format!("t,P,dP\n{}", (0..5000).map(row).collect::<String>());
    let scatter = scatter(&table, Heading::Degree, false);
    assert!(scatter.rows.len() < 2000);
    assert_eq!(scatter.row_nearest((2000.0, 40.0)), Some(2345));
}

#[test]
fn unwrapping_follows_the_column_and_marks_a_step_near_90_degrees() {
    // Each angle is good to 10.7°, and so a step to 15°.
    let table = "t,P,dP,PA\n3,3,1,40\n1,3,1,120\n2,3,1,170\n4,3,1,120\n5,3,1,10\n";
    let scatter = scatter(table, Heading::Angle, true);
    assert_eq!(heights(&scatter.rows), [120.0, 170.0, 220.0, 300.0, 370.0]);
    assert!(scatter.plot.description.ends_with("direction is open: 1."));
}

#[test]
fn bins_cover_their_range_and_carry_their_rows_across_the_fold() {
    let table = "t,P,dP,PA\n1,9,1,140\n2,9,1,150\n11,9,1,178\n12,9,1,6\n21,9,1,40\n";
    let groups = groups(table, Wishes { cut: Cut::Bins, width: "10".into(), ..Wishes::default() });
    let scatter = layered(&groups, 0, Heading::Angle, true);
    assert_eq!(heights(&scatter.groups), [145.0, 182.0, 220.0]);
    assert_eq!(heights(&scatter.rows), [140.0, 150.0, 178.0, 186.0, 220.0]);
    assert_eq!((scatter.groups[1].span.lower, scatter.groups[1].span.upper), (10.0, 20.0));
    assert_eq!([(19.0, 182.0), (19.0, 140.0)].map(|at| scatter.group_at(at)), [Some(1), None]);
}

#[test]
fn series_that_overlap_are_shown_one_at_a_time() {
    let by_star = |table| groups(table, Wishes { by: vec![1], ..Wishes::default() });
    let mixed = by_star("t,star,P,dP,PA\n1,A,3,1,0\n2,B,9,1,0\n3,A,3,1,0\n4,B,9,1,0\n");
    let scatter = layered(&mixed, 1, Heading::Degree, false);
    assert_eq!((scatter.share.as_str(), heights(&scatter.rows)), ("B only", vec![9.0; 2]));
    let apart = by_star("t,star,P,dP,PA\n1,A,3,1,0\n2,A,3,1,0\n3,B,9,1,0\n4,B,9,1,0\n");
    assert_eq!(layered(&apart, 1, Heading::Degree, false).groups.len(), 2);
}

#[test]
fn the_plane_has_the_mean_between_its_members() {
    let groups = groups("t,q,u,sigma_q,sigma_u\n1,2,0,1,1\n2,4,2,1,1\n", Wishes::default());
    let plane = Members::new(&groups, &groups.list[0]);
    assert!(plane.is_on_mean((3.0, 1.0)) && !plane.is_on_mean((2.0, 0.0)));
    assert_eq!(plane.row_nearest((3.9, 2.2)), Some(1));
}

#[test]
fn a_noisy_bin_does_not_set_the_axis_and_is_counted() {
    let table = "t,P,dP,PA\n1,60,10,0\n11,2,0.1,0\n21,3,0.1,0\n";
    let groups = groups(table, Wishes { cut: Cut::Bins, width: "10".into(), ..Wishes::default() });
    let scatter = layered(&groups, 0, Heading::Degree, false);
    assert!(scatter.plot.y.range.upper < 4.0);
    assert_eq!(scatter.share, "noisy points above the chart: 2");
}

#[test]
fn a_degree_that_is_not_detected_stands_at_its_quoted_limit() {
    let scatter = scatter("t,P,dP\n1,0,1\n2,9,1\n", Heading::Degree, false);
    // Without a signal the posterior is half a Gaussian, which has 99 % below 2.5758σ.
    assert!((scatter.rows[0].at.1 - 2.5758).abs() < 1e-4);
    assert_eq!([0, 1].map(|row| scatter.rows[row].is_limit), [true, false]);
    assert_eq!(scatter.plot.legend()[0].swatch, crate::chart::Swatch::Limit);
}

#[test]
fn a_filter_leaves_the_rows_of_one_source() {
    let results = results("t,star,P,dP\n1,A,30,1\n2,B,90,1\n3,A,31,1\n");
    let filter = Filter { column: 1, value: "A".into() };
    let layers = Layers { filter: Some(&filter), ..Layers::default() };
    let scatter =
        Scatter::new(&results, Heading::Degree, AGAINST, &Scale::new(&results, AGAINST), layers);
    assert_eq!((heights(&scatter.rows), scatter.share.as_str()), (vec![30.0, 31.0], ""));
}
