//! A comparison in words: the verdict, the differences, and the chance of a rise.

use super::latex::signs;
use super::rounding::{Places, Quote, latex_number, latex_p_value, rounded_p_value};
use crate::engine::Comparison;
use crate::unit::{AngleRange, Scale};

/// Whose result a part of the sentence is, and so which colour it has.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Voice {
    Plain,
    Frequentist,
    Bayesian,
}

/// A stretch of the sentence, with its spaces.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Part {
    pub(crate) voice: Voice,
    pub(crate) text: String,
    latex: String,
}

impl Part {
    fn words(voice: Voice, text: impl Into<String>) -> Self {
        let text = text.into();
        Self { voice, latex: signs(&text), text }
    }
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Sentence {
    pub(crate) parts: Vec<Part>,
}

impl Sentence {
    pub(crate) fn new(comparison: &Comparison) -> Self {
        let plain = |text: &str| Part::words(Voice::Plain, text);
        let what = if comparison.unit == Scale::Flux { "polarized intensity" } else { "degree" };
        let mut parts = vec![test(comparison), plain(&format!(". The difference in {what} is "))];
        parts.push(degree_change(comparison));
        if let Some(rotation) = comparison.rotation() {
            let quote = Quote::of_arc(rotation, comparison.arc, AngleRange::Signed);
            let (text, latex) = (minus(&quote.text("°")), format!(r"$({})^\circ$", quote.latex()));
            parts.extend([plain(", and in angle "), Part { voice: Voice::Bayesian, text, latex }]);
        }
        parts.push(plain(&format!(" ({} credible).", comparison.level)));
        if comparison.are_detected {
            let lead = plain(&format!(" The probability that the {what} rose is "));
            parts.extend([lead, Part::words(Voice::Bayesian, chance(comparison)), plain(".")]);
        }
        Self { parts }
    }

    pub(crate) fn text(&self) -> String {
        self.parts.iter().map(|part| part.text.as_str()).collect()
    }

    pub(crate) fn latex(&self) -> String {
        self.parts.iter().map(|part| part.latex.as_str()).collect()
    }
}

fn test(comparison: &Comparison) -> Part {
    let (Some(differs), Some(p_value)) = (comparison.differs(), comparison.p_value_same()) else {
        let lead = "The measurement cannot be tested against the reference without both angles";
        return Part::words(Voice::Plain, lead);
    };
    let verb = if differs { "differs" } else { "does not differ significantly" };
    let lead = format!(
        "The measurement {verb} from the reference at the {} level",
        comparison.detection_level
    );
    let (number, formula) = (rounded_p_value(p_value), latex_p_value(p_value));
    Part {
        voice: Voice::Frequentist,
        text: format!("{lead} (p-value {number})"),
        latex: format!("{} ($p$-value ${formula}$)", signs(&lead)),
    }
}

/// Rounded to two digits of the half-width. A difference of percentages is in points, since
/// "by 2 %" could be read as a relative change.
fn degree_change(comparison: &Comparison) -> Part {
    let change = comparison.degree_change();
    let places = Places::of(0.5 * change.width(), 2);
    let [lower, upper] = [change.lower, change.upper].map(|end| {
        format!("{}{}", if places.round(end) > 0.0 { "+" } else { "" }, places.text(end))
    });
    let (unit, latex_unit) = match comparison.unit {
        _ if comparison.has_default_sigma => (" σ", r"\,$\sigma$"),
        Scale::Percent => (" percentage points", " percentage points"),
        Scale::Fraction | Scale::Flux => ("", ""),
    };
    Part {
        voice: Voice::Bayesian,
        text: minus(&format!("{lower} to {upper}{unit}")),
        latex: format!("${}$ to ${}${latex_unit}", latex_number(&lower), latex_number(&upper)),
    }
}

/// Never rounded to 0 or 100 %.
fn chance(comparison: &Comparison) -> String {
    match 100.0 * comparison.probability_increase() {
        ..0.1 => "below 0.1 %".into(),
        99.9.. => "above 99.9 %".into(),
        usual @ 1.0..99.0 => format!("{usual:.0} %"),
        extreme => format!("{extreme:.1} %"),
    }
}

/// With the minus sign of print, but not in a power of ten.
fn minus(text: &str) -> String {
    text.replace('-', "−").replace("e−", "e-")
}
