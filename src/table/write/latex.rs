//! A `tabular` for a paper, in plain LaTeX: each row's own cells, and its results rounded.

use super::caption::{caption, mark};
use super::escape::escape;
use super::frame::Frame;
use crate::engine::Members;
use crate::report::rounding::{Places, Quote, latex_number, latex_p_value};
use crate::report::{Limit, Rounded};
use crate::table::outcome::Outcome;
use crate::table::read::Row;

/// More would not fit across a page.
const MAX_OWN_COLUMNS: usize = 4;

pub(crate) struct Latex {
    pub(super) header: String,
    /// The table's own columns that are printed.
    own: Vec<usize>,
    has_angle: bool,
}

impl Latex {
    pub(super) fn new(frame: &Frame) -> Self {
        // A group cannot be told from another without all its keys.
        let most = if frame.is_combined { usize::MAX } else { MAX_OWN_COLUMNS };
        let own: Vec<usize> = frame.labels.iter().copied().take(most).collect();
        let unit = if frame.symbol.is_empty() {
            String::new()
        } else {
            format!(" ({})", escape(&frame.symbol))
        };
        let mut results = vec![format!("$P${unit}")];
        results.extend(frame.has_angle.then(|| r"$\Psi$ ($^\circ$)".into()));
        results.extend(["Significance".into(), format!("Estimate{unit}")]);
        if frame.is_combined {
            let p_value =
                if frame.setup.is_some() { r"$p_\mathrm{fit}$" } else { r"$p_\mathrm{const}$" };
            results.extend(["$N$", r"$\chi^2$", p_value].map(String::from));
        }
        let alignment = "l".repeat(own.len()) + &"c".repeat(results.len());
        let names =
            own.iter().map(|&index| escape(&frame.columns[index].name)).chain(results).collect();
        // As a comment, so that the file can be put into any table of the paper with \input.
        let caption = format!("\\caption{{{}}}", caption(frame).join("\n%   "));
        let header = format!(
            "% {caption}\n\\begin{{tabular}}{{{alignment}}}\n\\hline\n{}\n\\hline\n",
            line(names)
        );
        Self { header, own, has_angle: frame.has_angle }
    }

    pub(super) fn row(&self, row: &Row, outcome: &Outcome) -> String {
        let [degree, angle, significance, estimate] =
            outcome.answer.as_ref().map(results).unwrap_or_default();
        let mut marks: Vec<_> =
            outcome.own_notes.iter().filter_map(|&note| Some(mark(note)?.0.to_string())).collect();
        marks.sort_unstable();
        marks.dedup();
        let raised = if marks.is_empty() {
            String::new()
        } else {
            format!(r"\,$^\mathrm{{{}}}$", marks.join(","))
        };
        let results = [degree.map(|degree| degree + &raised)]
            .into_iter()
            .chain(self.has_angle.then_some(angle))
            .chain([significance, estimate])
            .chain(outcome.members.into_iter().flat_map(constancy));
        let own = self.own.iter().map(|&index| escape(&row.cells[index].text()));
        let cells =
            own.chain(results.map(|result| result.unwrap_or_else(|| "--".into()))).collect();
        let reason = match outcome.answer {
            None => format!(" % {}", outcome.notes().join(" ").replace(char::is_control, " ")),
            Some(_) => String::new(),
        };
        format!("{}{reason}\n", line(cells))
    }
}

/// A non-detection has its limit where a detection has its degree, and its estimate only at the end.
fn results(answer: &Rounded) -> [Option<String>; 4] {
    let quote = |quote: &Quote| format!("${}$", quote.latex());
    let (degree, estimate) = match &answer.limit {
        None => (quote(&answer.degree), None),
        Some(Limit::Below(limit)) => {
            (format!("$<{}$", latex_number(limit)), Some(quote(&answer.degree)))
        }
        Some(Limit::Unconstrained) => ("unconstrained".into(), Some(quote(&answer.degree))),
    };
    [
        Some(degree),
        answer.angle.as_ref().map(quote),
        Some(format!(r"${}\sigma$", answer.significance)),
        estimate,
    ]
}

fn constancy(Members { count, constancy: test }: Members) -> [Option<String>; 3] {
    [
        Some(count.to_string()),
        test.map(|test| latex_number(&Places(1).text(test.chi_squared))),
        test.map(|test| latex_p_value(test.p_value)),
    ]
    .map(|number| Some(format!("${}$", number?)))
}

fn line(cells: Vec<String>) -> String {
    let text = cells.join(" & ");
    // After the previous row's \\, a bracket or a star would be read as its argument.
    format!(r"{}{text} \\", if text.starts_with(['[', '*']) { "{}" } else { "" })
}
