//! Checks the teacher's guide and the printed answers against the lessons.

use super::course::{bold, every_step, exact_values, prose, read, scene_at};
use crate::page::lessons::self_test::{QUESTIONS, question};
use crate::page::lessons::{COURSE_MINUTES, Path, Place};

const WORDS_A_MINUTE: f64 = 120.0;
const PICTURES_A_MINUTE: f64 = 3.0;

/// The cells of each row of the table under a heading.
fn table(file: &str, heading: &str) -> Vec<Vec<String>> {
    let text = read(file);
    let section = text.split("## ").find(|section| section.starts_with(heading)).unwrap();
    let rows = section.lines().filter(|line| line.starts_with('|')).skip(2);
    rows.map(|row| row.trim_matches('|').split('|').map(|cell| cell.trim().into()).collect())
        .collect()
}

#[test]
fn every_printed_answer_is_what_its_link_shows() {
    let mut checked = 0;
    for (sheet, heading) in [("worksheet", "The worksheet"), ("exercises", "The exercises")] {
        let answers = table("content/lessons/sheets/answers.md", heading);
        let questions = read(&format!("content/lessons/sheets/{sheet}.md"));
        let is_question = |line: &&str| line.starts_with(|first: char| first.is_ascii_digit());
        assert_eq!(answers.len(), questions.lines().filter(is_question).count());
        for row in answers {
            let links = row[2].split("](#").skip(1).flat_map(|rest| rest.split(')').next());
            let values: Vec<_> = links.flat_map(|link| exact_values(&scene_at(link))).collect();
            for answer in bold(&row[1]) {
                assert!(values.iter().any(|it| it == answer), "{}: {answer}, {values:?}", row[0]);
                checked += 1;
            }
        }
    }
    assert!(checked > 20, "{checked}");
}

fn count(text: &str) -> usize {
    text.split_whitespace().filter(|word| word.contains(char::is_alphanumeric)).count()
}

/// Of a step's heading, its text, its choices, and the longest reply to a prediction.
fn words(place: Place) -> usize {
    let choices = |place: Place| place.asks().into_iter().flat_map(|asked| &asked.choices);
    let replies = place.answers().into_iter().flat_map(choices).flat_map(|choice| choice.reply);
    count(place.heading())
        + count(&prose(place))
        + choices(place).map(|choice| count(choice.text)).sum::<usize>()
        + replies.map(count).max().unwrap_or(0)
}

/// The words and the pictures of some steps. Each question of the self-test counts as a picture.
fn load(places: &[Place]) -> (usize, usize) {
    let (mut all, mut pictures) = (places.iter().map(|&place| words(place)).sum(), places.len());
    let is_test = |place: &Place| *place == Place::named("course", "test").unwrap();
    for number in (1..=QUESTIONS).filter(|_| places.iter().any(is_test)) {
        let question = question(2014, number).unwrap();
        all += count(&question.text)
            + question.answers.iter().map(|it| count(&it.text)).sum::<usize>();
        all += question.answers.iter().map(|it| count(&it.reply)).max().unwrap();
        pictures += usize::from(number > 1);
    }
    (all, pictures)
}

fn minutes((words, pictures): (usize, usize)) -> f64 {
    words as f64 / WORDS_A_MINUTE + pictures as f64 / PICTURES_A_MINUTE
}

fn steps(path: Path) -> Vec<Place> {
    every_step().map(|(place, _)| place).filter(|place| place.path() == path).collect()
}

#[test]
fn the_short_course_is_short_and_takes_the_time_that_it_says() {
    let course = steps(Path::Course);
    let words: usize = course.iter().map(|&place| words(place)).sum();
    assert!(course.len() <= 26 && words <= 1500, "{words}");
    let needed = minutes(load(&course));
    assert!((COURSE_MINUTES as f64 - needed).abs() < 2.5, "{needed}");
}

#[test]
fn the_plan_has_time_for_every_word_and_picture_in_45_minutes() {
    let (mut clock, mut taught, mut wrong) = (0, Vec::new(), Vec::new());
    for row in table("docs/teaching.md", "A 45-minute plan") {
        let (start, end) = row[0].split_once('–').unwrap();
        assert_eq!(start.parse(), Ok(clock));
        let allowed = end.parse::<usize>().unwrap() - clock;
        clock += allowed;
        let Some((first, last)) = row[2].split_once('–') else { continue };
        let path = if row[1] == "Class experiment" { Path::Class } else { Path::Course };
        let places = &steps(path)[first.parse::<usize>().unwrap() - 1..last.parse().unwrap()];
        let (words, pictures) = load(places);
        let needed = minutes((words, pictures));
        let sum = format!("{words} | {pictures} | {needed:.1}");
        if row[3..6].join(" | ") != sum || needed > allowed as f64 {
            wrong.push(format!("{}: {sum}", row[1]));
        }
        taught.extend_from_slice(places);
    }
    assert_eq!((clock, wrong), (45, vec![]));
    let all = [steps(Path::Course), steps(Path::Class)].concat();
    assert!(taught.len() == all.len() && all.iter().all(|place| taught.contains(place)));
}
