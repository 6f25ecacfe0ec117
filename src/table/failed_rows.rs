//! Rows that failed, gathered by their reason, so that each reason is told once.

use super::message::Message;
use super::read::Place;
use crate::report::rounding::counted;

/// Further reasons are only counted.
const MAX_REASONS: usize = 10;
/// Further runs of rows with one reason are only counted.
const MAX_RUNS: usize = 12;

#[derive(Default)]
pub(crate) struct FailedRows {
    reasons: Vec<Reason>,
    /// The rows whose reason came too late for the list.
    untold: u64,
}

struct Reason {
    /// The text without what differs from row to row.
    kind: String,
    first: (Place, String),
    /// The first and the last number of each run of neighbouring rows.
    runs: Vec<[u64; 2]>,
    unlisted: u64,
    /// Some row has another text than the first.
    varies: bool,
}

/// “P is missing (NA).” and “P is not a number: “3:”.” without the cell that they quote.
fn kind(text: &str) -> String {
    let sentence = |text: &str| text.split([':', '“']).next().unwrap_or_default().to_owned();
    let is_missing =
        |text: &str| text.split_once(" is missing").map(|(name, _)| format!("{name} is missing"));
    text.trim_end_matches('.')
        .split(". ")
        .map(|part| is_missing(part).unwrap_or_else(|| sentence(part)))
        .collect()
}

impl FailedRows {
    pub(crate) fn add(&mut self, place: Place, text: &str) {
        let (kind, number) = (kind(text), place.number());
        let Some(reason) = self.reasons.iter_mut().find(|reason| reason.kind == kind) else {
            if self.reasons.len() == MAX_REASONS {
                self.untold += 1;
                return;
            }
            let (first, runs) = ((place, text.into()), vec![[number; 2]]);
            return self.reasons.push(Reason { kind, first, runs, unlisted: 0, varies: false });
        };
        reason.varies |= reason.first.1 != text;
        let has_room = reason.runs.len() < MAX_RUNS;
        match reason.runs.last_mut() {
            Some([_, last]) if *last + 1 == number => *last = number,
            _ if has_room => reason.runs.push([number; 2]),
            _ => reason.unlisted += 1,
        }
    }

    /// For each reason, the rows and what is said about them: `lines 3, 7-9`, `P is missing.`
    pub(crate) fn lines(&self) -> Vec<(String, Message)> {
        let line = |Reason { first: (place, text), runs, unlisted, varies, .. }: &Reason| {
            if runs[..] == [[place.number(); 2]] {
                return (place.to_string(), Message::new(text));
            }
            let run = |&[first, last]: &[u64; 2]| {
                if first == last { first.to_string() } else { format!("{first}-{last}") }
            };
            let noun = if let Place::Line(_) = place { "lines" } else { "rows" };
            let more = if *unlisted > 0 {
                format!(" and {} more", counted(*unlisted))
            } else {
                String::new()
            };
            let example = if *varies { format!(", as in {place}") } else { String::new() };
            (
                format!(
                    "{noun} {}{more}{example}",
                    runs.iter().map(run).collect::<Vec<_>>().join(", ")
                ),
                Message::new(text),
            )
        };
        let others = (self.untold > 0).then(|| {
            (
                "note".into(),
                Message::new(format!(
                    "Rows that failed for other reasons: {}.",
                    counted(self.untold)
                )),
            )
        });
        self.reasons.iter().map(line).chain(others).collect()
    }
}
