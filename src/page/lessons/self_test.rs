//! The short course's self-test. A seed picks its numbers, and the order of its choices.

use super::place::Place;
use super::sentences;
use crate::inference::confidence::Tangential;
use crate::inference::credible::{DegreePosterior, Model};
use crate::math::{Interval, NoConvergence, Solved};
use crate::report::rounding::significant;
use crate::simulation::Telescope;
use crate::simulation::recipe::Recipe;
use crate::{Level, Prior};

pub(crate) const QUESTIONS: usize = 5;

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Question {
    pub(crate) text: String,
    pub(crate) answers: [Answer; 3],
    /// The step that explains it.
    pub(crate) place: Place,
}

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Answer {
    pub(crate) text: String,
    pub(crate) reply: String,
    pub(crate) is_right: bool,
}

/// `number` counts from 1.
pub(crate) fn question(seed: u64, number: usize) -> Solved<Question> {
    let mut dice = Telescope::new(seed.wrapping_mul(QUESTIONS as u64).wrapping_add(number as u64));
    let mut roll = |sides: u8| (dice.pick() * f64::from(sides)).floor();
    let mut question = match number {
        1 => probability((3.0 + roll(4)) / 20.0)?,
        2 => harmless((4.0 + roll(6)) / 10.0, 8.0 + roll(8)),
        3 => two_people((12.0 + roll(7)) / 10.0)?,
        4 => what_to_write((11.0 + roll(9)) / 10.0, 2.0 + roll(3))?,
        _ => averaging(2.0 + roll(4)),
    };
    question.answers.rotate_left(roll(3) as usize);
    Ok(question)
}

/// Each answer has its reply. The first is the right one.
fn ask(text: String, step: &str, answers: [[&str; 2]; 3]) -> Question {
    let answer = |index: usize| {
        let [text, reply] = answers[index].map(String::from);
        Answer { text, reply, is_right: index == 0 }
    };
    let place = Place::named("course", step).expect("the tests follow every link");
    Question { text, answers: [0, 1, 2].map(answer), place }
}

fn span(set: Interval) -> String {
    format!("{:.2} to {:.2}", set.lower, set.upper)
}

fn probability(observed: f64) -> Solved<Question> {
    let belt = Tangential::new(Level::from_probability(0.95).ok_or(NoConvergence)?)?;
    let share = 100.0 * Recipe::Tangential(belt).credibility(observed)?;
    let text = format!(
        "You measure p = {observed}. The 95 % confidence interval is {}. Is the truth in it with \
         95 % probability?",
        span(belt.interval(observed)?)
    );
    let flat =
        format!("With a flat prior, this one holds the truth with {share:.0} % probability.");
    let answers = [
        ["No: the 95 % describes the method", &flat],
        [
            "Yes: that is what 95 % means",
            &format!("It means that 95 % of all intervals hit. {flat}"),
        ],
        ["No: 95 % of all results are in it", "The interval is for the truth, not for results."],
    ];
    Ok(ask(text, "vertical", answers))
}

fn harmless(weak: f64, strong: f64) -> Question {
    let text = "A paper says: “The truth is in our confidence interval with 95 % probability.” \
                The prior is flat. When is that harmless?";
    let answers = [
        [&*format!("At p = {strong}"), "For a strong signal, the two intervals almost agree."],
        [&format!("At p = {weak}"), "That signal is weak, so the two intervals differ."],
        ["At every p", "For a weak signal, the confidence interval can be much too short."],
    ];
    ask(text.into(), "strong", answers)
}

fn two_people(observed: f64) -> Solved<Question> {
    let interval = |prior| {
        let posterior = DegreePosterior::new(Model { prior, ..Model::paper(observed) })?;
        posterior.interval(Level::default()).map(span)
    };
    let text = format!(
        "Two people analyse p = {observed}. Their 68 % credible intervals are {} and {}. What do \
         you conclude?",
        interval(Prior::Polar)?,
        interval(Prior::Jeffreys)?
    );
    let answers = [
        ["Both can be right: ask for their priors", "One prior is flat. The other rises with p₀."],
        ["One of them made a mistake", "Both are exact, each for its own prior."],
        ["The shorter interval is the better one", "Length does not tell whose prior fits better."],
    ];
    Ok(ask(text, "priors", answers))
}

fn what_to_write(observed: f64, sigma: f64) -> Solved<Question> {
    let analysis = sentences::analyse(observed * sigma, sigma).ok_or(NoConvergence)?;
    let [degree, limit, threshold] = [analysis.degree(), analysis.quoted_limit(), analysis.mdp99()]
        .map(|value| format!("{value:.1} %"));
    let below = format!("{degree} is below the threshold, {threshold}.");
    let answers = [
        [&*format!("Not detected: below {limit} (99 % upper limit)"), &below],
        [
            &format!("Polarized: {degree} ± {sigma} % (68 % interval)"),
            &format!("{below} Noise often gives as much."),
        ],
        [
            "Not detected: the star is unpolarized",
            &format!("You cannot know that. The truth could be up to {limit}."),
        ],
    ];
    let text = format!("You measure a degree of {degree}, with σ = {sigma} %. What do you write?");
    Ok(ask(text, "result", answers))
}

fn averaging(sigma: f64) -> Question {
    let mean = significant(sigma * std::f64::consts::FRAC_PI_2.sqrt(), 2);
    let text = format!(
        "You measure a star on ten nights, each with σ = {sigma} %. The ten degrees average \
         {mean} %. What next?"
    );
    let noise = format!("An unpolarized star gives 1.25 σ = {mean} % on average.");
    let answers = [
        ["Average q and u, then take the degree", &format!("Their errors cancel. {noise}")],
        [&format!("Report {mean} %, with a smaller error"), &*noise],
        ["Average 100 degrees, to remove the bias", "Every degree has the bias, so it stays."],
    ];
    ask(text, "average", answers)
}
