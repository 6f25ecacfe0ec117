//! Checks the teacher's guide against the lessons that it describes.

use super::script::LESSONS;
use super::tests::{exact_values, scene_at};

const GUIDE: &str = "docs/teaching.md";

/// The cells of each row of the table under a heading.
fn table(heading: &str) -> Vec<Vec<String>> {
    let guide = std::fs::read_to_string(format!("{}/{GUIDE}", env!("CARGO_MANIFEST_DIR"))).unwrap();
    let section = guide.split("\n## ").find(|section| section.starts_with(heading)).unwrap();
    let rows = section.lines().filter(|line| line.starts_with('|')).skip(2);
    rows.map(|row| row.trim_matches('|').split('|').map(|cell| cell.trim().into()).collect())
        .collect()
}

#[test]
fn every_answer_in_the_guide_is_what_its_link_shows() {
    let answers = table("Answers");
    assert_eq!(answers.len(), table("Exercises").len());
    for row in answers {
        let links = row[2].split('`').skip(1).step_by(2);
        let values: Vec<String> = links.flat_map(|link| exact_values(&scene_at(link))).collect();
        let bold: Vec<&str> = row[1].split("**").skip(1).step_by(2).collect();
        assert!(!bold.is_empty(), "exercise {} has no answer in bold", row[0]);
        for answer in bold {
            assert!(values.iter().any(|value| value == answer), "{}: {answer}, {values:?}", row[0]);
        }
    }
}

#[test]
fn the_plan_fills_45_minutes_and_has_every_lesson() {
    let plan = table("A 45-minute plan");
    let mut clock = 0;
    for row in &plan {
        let (start, end) = row[0].split_once('–').unwrap();
        assert_eq!(start.parse(), Ok(clock));
        clock = end.parse().unwrap();
    }
    assert_eq!(clock, 45);
    for (lesson, number) in LESSONS.iter().zip(1..) {
        assert!(plan.iter().any(|row| row[1] == format!("{number}. {}", lesson.title)), "{number}");
    }
}
