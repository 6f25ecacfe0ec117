use super::course::{cells, every_step, exact_values, read, scene_at, settings_at};
use crate::chart::lessons::{Curves, Handle, scene};
use crate::page::key::PageKey;
use crate::page::lessons::Path;
use crate::page::lessons::control::Dial;
use crate::page::link::PageTexts;

#[test]
fn saved_links_open_their_lesson_step_and_numbers() {
    let samples = read("tests/saved/lessons.txt");
    let samples: Vec<_> = samples.lines().filter(|line| !line.starts_with('#')).collect();
    for sample in &samples {
        let [link, state, numbers] = sample.split('|').map(str::trim).collect::<Vec<_>>()[..]
        else {
            panic!("{sample}");
        };
        let (now, scene) = (settings_at(link), scene_at(link));
        let [(_, lesson), (_, step)] = now.place.keys();
        assert_eq!(format!("{lesson} {step} {} {} {}", now.truth, now.observed, now.draws), state);
        let shown: Vec<String> = cells(&scene)
            .flat_map(|cell| cell.simulated.iter().chain([&cell.exact]))
            .map(|text| text.replace('\u{a0}', " "))
            .collect();
        for number in numbers.split_terminator("; ") {
            let is_shown =
                |text: &String| text == number || text.ends_with(&format!(" of {number}"));
            assert!(shown.iter().any(is_shown), "{link}: {number} is not in {shown:?}");
        }
    }
    assert!(samples.len() > 39);
}

#[test]
fn every_tally_meets_its_exact_share_within_its_sampling_error() {
    let mut checked = 0;
    // A class is too small a sample, and has tests of its own.
    for (_, link) in every_step().filter(|(place, _)| place.path() != Path::Class) {
        for level in ["1sigma", "2sigma"] {
            let scene = scene_at(&format!("{link}&draws=1e6&seed=11&lesson_level={level}"));
            for (tally, exact) in cells(&scene).filter_map(|cell| cell.share) {
                let error = (exact * (1.0 - exact) / tally.total as f64).abs().sqrt();
                let miss = tally.share().unwrap() - exact;
                assert!(miss.abs() < 4.0 * error + 1e-9, "{link} {level}: {tally:?}, {exact}");
                checked += 1;
            }
        }
    }
    assert!(checked > 100, "{checked}");
}

#[test]
fn simulated_biases_meet_the_exact_ones() {
    let value = |text: &str| crate::text::number::parse(text).unwrap();
    for step in 2..=5 {
        let scene = scene_at(&format!("lesson=2&step={step}&draws=1e6"));
        for cell in cells(&scene) {
            // Four standard errors of a mean of 20,000 sources, which covers the rounding too.
            let miss = value(cell.simulated.as_ref().unwrap()) - value(&cell.exact);
            assert!(miss.abs() < 0.03, "step {step}: {cell:?}");
        }
    }
}

#[test]
fn every_step_has_a_described_scene_at_the_limits_of_its_settings() {
    let (left, right) = ("5-0-0-0-0-0-0-0", "0-0-0-0-0-0-0-100");
    for level in ["50%25", "5sigma"] {
        let mut curves = None;
        for (_, link) in every_step() {
            for (truth, observed, sigma, prior) in
                [(0, 0, 1, right), (0, 5, 50, left), (5, 0, 50, left), (5, 5, 1, right)]
            {
                let link = format!(
                    "{link}&lesson_level={level}&truth={truth}&observed={observed}\
                     &lesson_sigma={sigma}&draws={truth}&prior_shape={prior}&light_degree={}\
                     &light_angle={}&filter={}&own_degree={}&own_sigma={}&class_size={}",
                    20 * observed,
                    36 * truth,
                    72 * truth,
                    20 * observed,
                    if sigma == 1 { 0.001 } else { 100.0 },
                    if sigma == 1 { 1 } else { 300 },
                );
                let settings = settings_at(&link);
                let curves = curves.get_or_insert_with(|| Curves::new(settings.level).unwrap());
                let scene = scene(&settings, curves).expect(&link);
                let words = scene.panels.iter().map(|panel| &panel.plot.description);
                for text in words.chain(cells(&scene).map(|cell| &cell.exact)) {
                    assert!(!text.is_empty() && !text.contains("NaN"), "{link}: {text:?}");
                }
            }
        }
    }
}

#[test]
fn another_population_moves_the_vertical_scores_and_not_the_horizontal() {
    let score = |name| exact_values(&scene_at(&format!("lesson=6&step=6&population={name}")));
    let (even, bright) = (score("even"), score("bright"));
    assert_eq!([&even[0], &even[3], &bright[0]], ["68.3 %"; 3]);
    assert_eq!(even[2], bright[2]);
    assert!(even[1] != bright[1] && even[3] != bright[3]);
}

#[test]
fn a_sketched_prior_moves_the_credible_interval_and_not_the_confidence_interval() {
    let score = |keys| exact_values(&scene_at(&format!("lesson=bayes&step=5{keys}")));
    let (flat, ramp) =
        (score("&prior_shape=9-9-9-9-9-9-9-9"), score("&prior_shape=0-10-20-30-40-50-60-70"));
    // The polar and the Jeffreys interval at p = 2, as in the reference values.
    assert_eq!([&flat[1], &ramp[1]], ["0.51 to 2.59", "1.28 to 3.15"]);
    assert_eq!(flat[0], ramp[0]);
}

#[test]
fn a_prediction_has_no_score_and_nothing_to_drag() {
    for (_, link) in every_step().filter(|(place, _)| place.asks().is_some()) {
        let scene = scene_at(&link);
        assert_eq!(settings_at(&link).controls(&PageTexts::new(), false), [], "{link}");
        assert!(scene.score.rows.is_empty(), "{link}");
    }
}

#[test]
fn every_handle_stands_where_its_setting_is() {
    let mut checked = 0;
    for (_, link) in every_step().filter(|(place, _)| place.path() != Path::Class) {
        for handle in scene_at(&link).panels.iter().flat_map(|panel| &panel.handles) {
            let miss = handle.value_at(handle.at) - handle.dial.value(&settings_at(&link));
            assert!(miss.abs() < 1e-9, "{link}: {handle:?}");
            checked += 1;
        }
    }
    assert!(checked > 80, "{checked}");
}

#[test]
fn a_press_takes_the_strip_beneath_it_and_no_other() {
    let handles = &scene_at("lesson=6&step=4").panels[0].handles;
    let taken = |point| Handle::nearest(handles, point).map(|handle| handle.dial);
    assert_eq!(taken((1.3, 3.65)), Some(Dial::Key(PageKey::Observed)));
    assert_eq!(taken((4.0, 0.7)), Some(Dial::Key(PageKey::Truth)));
    assert_eq!(taken((4.0, 4.0)), None);
}

#[test]
fn moving_the_truth_down_keeps_every_rung() {
    let marks =
        |truth| scene_at(&format!("lesson=4&step=3&truth={truth}")).panels[0].plot.marks.len();
    assert_eq!(marks(0.5), marks(4.0));
}

#[test]
fn the_link_alone_decides_the_draws() {
    let link = "lesson=6&step=3&draws=500&seed=";
    assert!(scene_at(&format!("{link}8")) == scene_at(&format!("{link}8&snr=9&level=2sigma")));
    assert!(scene_at(&format!("{link}8")) != scene_at(&format!("{link}9")));
}

#[test]
fn every_lesson_gives_one_result_the_same_confidence_interval() {
    for link in
        ["lesson=4&step=4", "lesson=3&step=4", "lesson=bayes&step=5", "lesson=course&step=priors"]
    {
        let values = exact_values(&scene_at(&format!("{link}&observed=2")));
        assert!(values.contains(&"0.87 to 2.80".into()), "{link}: {values:?}");
    }
}

#[test]
fn each_row_of_the_priors_scores_its_own_interval() {
    let values = exact_values(&scene_at("lesson=8&step=2"));
    let expected = ["0.00 to 1.28", "68.3 %", "0.59 to 2.15", "68.3 %", "0.00 to 1.28", "40.2 %"];
    assert_eq!(values, expected);
}

#[test]
fn the_teacher_counts_the_hits_that_the_seats_see() {
    let class = "lesson=class&seed=4821&class_size=23";
    let teacher = |step| exact_values(&scene_at(&format!("{class}&step={step}")));
    // The phones do not know the size of the class.
    let phone = |step, seat| {
        exact_values(&scene_at(&format!("lesson=class&seed=4821&step={step}&seat={seat}")))
    };
    let shown = scene_at(&format!("{class}&step=truth")).panels[0].plot.labels[0].text.clone();
    let truth: f64 = shown.trim_start_matches("p₀ = ").parse().unwrap();
    for band in 0..2 {
        let holds = |seat: &usize| {
            let interval = phone("my_result", *seat).remove(band);
            let ends: Vec<f64> = interval.split(" to ").map(|end| end.parse().unwrap()).collect();
            ends[0] <= truth && truth <= ends[1]
        };
        assert_eq!(teacher("hits")[2 * band], format!("{} of 23", (1..=23).filter(holds).count()));
        let hits =
            (1..=23).filter(|seat| phone("my_truth", *seat)[2 * band + 1] == "● hit").count();
        assert_eq!(teacher("truths")[2 * band], format!("{hits} of 23"));
    }
    let strips = scene_at(&format!("{class}&step=strips"));
    let counted: Vec<_> = cells(&strips).flat_map(|cell| cell.simulated.clone()).collect();
    let [one, two] = ["hits", "truths"].map(teacher);
    assert_eq!(counted, [&one[0], &two[0], &one[2], &two[2]].map(String::clone));
}

#[test]
fn only_the_mean_of_q_and_u_approaches_the_truth() {
    let values = exact_values(&scene_at("lesson=course&step=average&nights=10000&truth=0"));
    let [of_degrees, of_point] = [0, 1].map(|row| values[row].parse::<f64>().unwrap());
    // The Rayleigh mean is √(π/2). Four standard errors of either are below 0.04.
    assert!((of_degrees - 1.2533).abs() < 0.04 && of_point < 0.04, "{values:?}");
}
