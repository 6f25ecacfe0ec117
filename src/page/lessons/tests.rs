use super::control::Dial;
use super::quiz::CLAIMS;
use super::script::LESSONS;
use super::walk::Way;
use super::*;
use crate::page::key::PageKey;
use crate::page::link;

fn read(fragment: &str) -> Settings {
    let (settings, faults) = Settings::read(&link::read(fragment).page);
    assert_eq!(faults, [], "{fragment}");
    settings
}

/// The link after a press of Next or Back.
fn after(fragment: &str, way: Way) -> Option<String> {
    let link = link::read(fragment);
    Some(link::write(&link::Link { page: walk::walked(&link.page, way)?, ..link }))
}

#[test]
fn stepping_forwards_stays_on_its_path() {
    let lessons = |start: &str| {
        let places = std::iter::successors(Place::start_of(start), |place| place.next());
        let mut names: Vec<_> = places.map(|place| place.script().name).collect();
        names.dedup();
        names.join(" ")
    };
    assert_eq!(lessons("light"), "light 1 3 4 5 bayes 6 8 summary 2 7 polarizer");
    assert_eq!([lessons("course"), lessons("class")], ["course", "class"]);
    for place in Place::all() {
        assert!(place.next().is_none_or(|next| next.previous() == Some(place)));
    }
    assert_eq!(after("lesson=class&step=my_truth&seed=1&seat=2", Way::Next), None);
    assert_eq!(after("lesson=class&step=seat", Way::Back), None);
}

#[test]
fn a_link_without_a_lesson_opens_the_course_unless_it_has_the_settings_of_another() {
    for (fragment, lesson, step) in [
        ("view=learn&present=on&seed=4", "course", "puzzle"),
        ("view=learn&light_degree=60", "light", "1"),
        ("view=learn&truth=2", "1", "1"),
        ("view=learn&draws=101", "1", "1"),
        ("lesson=%20Bayes", "bayes", "1"),
        ("lesson=6.0&step=1B", "6", "1b"),
        ("lesson=class&seed=4821", "class", "start"),
        ("lesson=class&seed=4821&seat=3", "class", "my_result"),
        ("lesson=class&seat=3", "class", "seat"),
        ("lesson=class&seed=4821&step=my_truth", "class", "seat"),
        ("lesson=course&seat=abc&own_sigma=&class_size=0", "course", "puzzle"),
    ] {
        assert_eq!(read(fragment).place.keys().map(|key| key.1), [lesson, step], "{fragment}");
    }
}

#[test]
fn a_drawn_prior_is_kept_where_the_text_says_so() {
    let prior = "prior_shape=1-2-3-4-5-6-7-8";
    let [fifth, sixth] = [5, 6].map(|step| format!("lesson=bayes&step={step}&{prior}"));
    assert_eq!(after(&format!("{fifth}&observed=1"), Way::Next), Some(sixth.clone()));
    assert_eq!(after(&sixth, Way::Back), Some(fifth.clone()));
    assert_eq!(after(&fifth, Way::Back).unwrap(), "lesson=bayes&step=4");
}

#[test]
fn next_leads_through_the_questions_of_the_self_test() {
    let test = "lesson=course&step=test";
    assert_eq!(after(test, Way::Next), Some(format!("{test}&question=2")));
    assert_eq!(after(&format!("{test}&question=5"), Way::Next), None);
    assert_eq!(
        after(&format!("{test}&question=1"), Way::Back).unwrap(),
        "lesson=course&step=result"
    );
}

#[test]
fn a_step_offers_what_its_text_asks_for_and_what_its_link_has_set() {
    let controls = |fragment, more| read(fragment).controls(&link::read(fragment).page, more);
    assert_eq!(controls("lesson=3&step=3", false), [PageKey::Truth]);
    assert_eq!(controls("lesson=3&step=3&draws=5", false), [PageKey::Truth, PageKey::Draws]);
    assert_eq!(controls("lesson=3&step=3", true).len(), 3);
    for place in Place::all().filter(|place| place.path() == Path::Deeper) {
        let step = place.step();
        assert!(step.controls.iter().all(|key| step.exhibit.keys().contains(key)), "{place:?}");
    }
}

#[test]
fn every_prediction_has_one_right_choice_and_a_reply_of_its_own_to_each_other() {
    for lesson in &LESSONS {
        for prediction in lesson.predictions {
            let [asked, answered] =
                prediction.steps.map(|step| Place::named(lesson.name, step).unwrap());
            assert!(asked.number() < answered.number() && answered.answers() == Some(asked));
            let replies: Vec<_> = prediction.choices.iter().flat_map(|it| it.reply).collect();
            assert!(replies.len() == 2 && replies[0] != replies[1], "{asked:?}");
        }
    }
}

#[test]
fn the_course_leads_to_every_deeper_lesson() {
    let targets: Vec<_> = Place::all().flat_map(Place::deeper).collect();
    assert_eq!(targets.len(), Place::all().map(|place| place.step().deeper.len()).sum::<usize>());
    for lesson in LESSONS.iter().filter(|lesson| lesson.path == Path::Deeper) {
        assert!(targets.contains(&Place::start_of(lesson.name).unwrap()), "{}", lesson.title);
    }
}

#[test]
fn the_self_test_has_new_numbers_and_one_right_answer_in_any_position() {
    for number in 1..=self_test::QUESTIONS {
        let questions: Vec<_> =
            (0..40).map(|seed| self_test::question(seed, number).unwrap()).collect();
        let mut positions = [0; 3];
        for question in &questions {
            let right: Vec<_> = (0..3).filter(|&index| question.answers[index].is_right).collect();
            assert_eq!(right.len(), 1);
            positions[right[0]] += 1;
        }
        assert!(!positions.contains(&0), "{number}: {positions:?}");
        let right = |it: &self_test::Question| {
            (it.text.clone(), it.answers.iter().find(|answer| answer.is_right).cloned())
        };
        assert!(questions.iter().any(|other| right(other) != right(&questions[0])), "{number}");
    }
}

#[test]
fn the_sentence_for_a_students_result_follows_the_threshold() {
    let report = |degree, sigma| sentences::report(&sentences::analyse(degree, sigma).unwrap());
    // At p = 0 the posterior is a half normal, whose 99 % point is 2.576.
    assert!(report(0.0, 1.0).contains("is below 2.6 %"), "{}", report(0.0, 1.0));
    // The threshold is √(−2 ln 0.01) = 3.035.
    assert!(report(3.03, 1.0).starts_with("No polarization"));
    assert!(report(3.04, 1.0).starts_with("Polarization was detected"));
    assert!(
        report(50.0, 50.0).contains("too large") && report(100.0, 5.0).contains("passes 100 %")
    );
}

#[test]
fn the_longest_spelling_of_a_whole_word_is_the_term() {
    let all: Vec<_> = terms::all(terms::GLOSSARY).collect();
    let found =
        |text: &'static str| terms::first(text, &all).map(|(start, end, _)| &text[start..end]);
    assert_eq!(found("one-sided 99 % credible limit"), Some("credible limit"));
    assert_eq!(found("Two Photons"), Some("Photons"));
    assert_eq!(found("a priori, P"), None);
}

#[test]
fn doing_what_the_text_asks_does_not_leave_the_text() {
    for (fragment, moved, left) in [
        ("lesson=6&step=3&seed=5&draws=10&present=on&observed=0,25", false, false),
        ("lesson=6&step=3&observed=2", true, true),
        ("lesson=6&step=4&lesson_level=0.9", true, true),
        ("truth=2", true, true),
        ("lesson=1&step=4&truth=5", true, false),
        ("lesson=3&step=3&truth=4", true, false),
        ("lesson=4&step=3&truth=1", true, false),
        ("lesson=4&step=5&belt=tangential", true, true),
        ("lesson=6&step=4&truth=3&observed=2&band=confidence", true, false),
        ("lesson=8&step=3&observed=2", true, false),
    ] {
        let texts = link::read(fragment).page;
        let found = (Settings::has_moved(&texts), Settings::has_left_the_text(&texts));
        assert_eq!(found, (moved, left), "{fragment}");
    }
}

#[test]
fn a_handle_moves_in_the_steps_of_its_slider_and_cannot_erase_the_prior() {
    let settings = read("lesson=bayes&prior_shape=0,0,40,0,0,0,0,0");
    let text = |dial: Dial, value| dial.text(value, &settings);
    assert_eq!(text(Dial::Key(PageKey::Truth), 1.16).unwrap(), "1.15");
    assert_eq!(text(Dial::Key(PageKey::Observed), -0.3).unwrap(), "0");
    assert_eq!(text(Dial::Knot(0), 180.0).unwrap(), "100-0-40-0-0-0-0-0");
    assert_eq!(text(Dial::Knot(2), 1.0), None);
}

#[test]
fn every_answer_of_the_self_test_leads_to_an_earlier_step() {
    let order = |place: Place| Place::all().position(|other| other == place);
    let test = Place::named("summary", "4").unwrap();
    for claim in &CLAIMS {
        assert!(order(claim.place()) < order(test), "{}", claim.text);
    }
}

#[test]
fn a_bad_setting_is_named_with_its_cause() {
    for (fragment, message) in [
        ("lesson=9", "lesson must be one of course, class, light, 1, 3, 4, 5, bayes, 6, 8, summ"),
        ("lesson=1&step=5", "step must be one of 1, 2, 3, 4, not"),
        ("draws=1e9", "draws must be a whole number from 0 to 1000000"),
        ("draws=10,000", "draws must be a whole number"),
        ("seed=-1", "seed must be a whole number"),
        ("seed=1.5", "seed must be a whole number"),
        ("truth=5.1", "truth must lie between 0 and 5"),
        ("observed=NaN", "observed "),
        ("lesson_level=7sigma", "lesson_level must lie between 50% and 5sigma"),
        ("lesson_sigma=0", "lesson_sigma must lie between 1 and 50"),
        ("belt=wide", "belt must be tangential or shortest"),
        ("band=both", "band must be confidence or credible"),
        ("population=faint", "population must be even or bright"),
        ("prior_shape=1-2-3", "prior_shape must be 8 whole numbers from 0 to 100"),
        ("prior_shape=0-0-0-0-0-0-0-0", "prior_shape must be 8 whole numbers"),
        ("prior_shape=101-0-0-0-0-0-0-0", "prior_shape must be 8 whole numbers"),
        ("light_degree=101", "light_degree must lie between 0 and 100"),
        ("filter=-5", "filter must lie between 0 and 360"),
        ("photons=0", "photons must be a whole number from 100 to 1000000"),
        ("lesson=class&seed=1&seat=301", "seat must be a whole number from 1 to 300"),
        ("lesson=class&class_size=0", "class_size must be a whole number from 1 to 300"),
        ("lesson=course&step=result&own_sigma=0", "own_sigma must lie between 0.001 and 100"),
        ("lesson=course&step=result&own_degree=-1%25", "own_degree must lie between 0 and 100"),
        ("worksheet=all", "worksheet must be off or on or exercises"),
        ("present=maybe", "present must be on or off"),
    ] {
        let (_, faults) = Settings::read(&link::read(fragment).page);
        let is_named = faults.len() == 1 && faults[0].to_string().starts_with(message);
        assert!(is_named, "{fragment}: {faults:?}");
    }
    assert_eq!(read("seed=18446744073709551615&truth=2,5&draws=10%20000").draws, 10_000);
}
