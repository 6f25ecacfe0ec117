//! The class experiment on paper: one card for each seat.

use super::Curves;
use super::scene::span;
use crate::math::Solved;
use crate::page::lessons::{Band, Settings};
use crate::simulation::class::{Class, Round, Seat};

const ROUNDS: [Round; 2] = [Round::OneSource, Round::OneResult];

/// As HTML. It holds only numbers and words of its own, so nothing needs escaping.
pub(crate) fn cards(settings: &Settings, curves: &Curves) -> Solved<String> {
    let [first, second] = ROUNDS.map(|round| Class(settings.seed).seats(round));
    let mut html =
        "<h2>Cards for the class experiment</h2><p>Cut them apart. Fold each lower part \
                    under, before you hand them out.</p><div class='cards'>"
            .to_owned();
    for (number, (first, second)) in (1..=settings.class_size).zip(first.zip(second)) {
        let [one, two] = [columns(first, 3, curves)?, columns(second, 2, curves)?];
        let row = |name: &str, index: usize| {
            format!("<tr><th scope='row'>{name}<td>{}<td>{}", one[index], two[index])
        };
        html += &format!(
            "<section><h3>Seat {number} <small>class {}</small></h3><table><tr><td>\
             <th scope='col'>Round one<th scope='col'>Round two{}{}{}</table>\
             <p>fold under here</p><table>{}{}{}</table></section>",
            settings.seed,
            row("Your p", 0),
            row("Confidence", 1),
            row("Credible", 2),
            row("Truth p₀", 3),
            row("Confidence", 4),
            row("Credible", 5),
        );
    }
    Ok(html + "</div>")
}

/// The result and its intervals; the truth, to so many `places`, and whether each interval hits.
fn columns(seat: Seat, places: usize, curves: &Curves) -> Solved<[String; 6]> {
    let [confidence, credible] = Band::ALL.map(|band| seat.judge(&curves.recipe(band)));
    let (confidence, credible) = (confidence?, credible?);
    let verdict = |is_hit| if is_hit { "● hit" } else { "× miss" }.to_owned();
    Ok([
        format!("{:.2}", seat.observed),
        span(confidence.0),
        span(credible.0),
        format!("{:.places$}", seat.truth),
        verdict(confidence.1),
        verdict(credible.1),
    ])
}
