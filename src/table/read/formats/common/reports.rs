//! What a server says about its own answer: that it was cut short, or that the query failed.

use crate::table::read::contents::Contents;
use crate::table::read::error::ReadError;

const MAX_CHARACTERS: usize = 200;

#[derive(Default)]
pub(crate) struct Reports {
    is_cut_short: bool,
    /// The server's words for the first error.
    error: Option<String>,
}

impl Reports {
    /// Of a table's keywords, which keep the status if the answer was saved in another format.
    pub(crate) fn among(keywords: &[(String, String)]) -> Self {
        let mut reports = Self::default();
        let statuses =
            keywords.iter().filter(|(name, _)| name.eq_ignore_ascii_case("QUERY_STATUS"));
        statuses.for_each(|(name, value)| reports.take(name, value, ""));
        reports
    }

    /// TAP writes `QUERY_STATUS=OVERFLOW` or `QUERY_STATUS=ERROR`, with its reason as `text`. VizieR
    /// writes `Warning=truncated result`, and a cone search `Error=reason`.
    pub(crate) fn take(&mut self, name: &str, value: &str, text: &str) {
        let (name, status) = (name.trim().to_lowercase(), value.trim().to_lowercase());
        let first_word = status.split(|c: char| !c.is_alphabetic()).next().unwrap_or_default();
        let is_status = name == "query_status" || status == first_word;
        self.is_cut_short |= is_status && first_word == "overflow"
            || ["warning", "error"].contains(&name.as_str()) && status.contains("truncat");
        let is_error = is_status && first_word == "error"
            || name == "error"
                && !status.contains("truncat")
                && status.contains(char::is_alphabetic);
        if is_error {
            let words = if text.trim().is_empty() { value } else { text };
            self.error.get_or_insert(words.trim().chars().take(MAX_CHARACTERS).collect());
        }
    }

    pub(crate) fn warnings(&self) -> impl Iterator<Item = String> {
        let cut = "The server cut its answer short at its limit of rows, so rows are missing.";
        let error = self.error.iter().map(|error| {
            format!("The table may be incomplete, since the server reports an error: {error}")
        });
        self.is_cut_short.then(|| cut.into()).into_iter().chain(error)
    }

    /// Each table gets the warnings. A file without tables is refused, with the server's reason if
    /// there is one.
    pub(crate) fn add_to(
        self,
        mut contents: Contents,
        refusal: &str,
    ) -> Result<Contents, ReadError> {
        contents.headings.iter_mut().for_each(|heading| heading.warnings.extend(self.warnings()));
        contents.or_refuse(&self.error.map_or(refusal.into(), |error| {
            format!("This file holds no table, but the server's report of an error: {error}")
        }))
    }
}
