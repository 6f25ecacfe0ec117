//! One measurement in each form in which it leaves the program, with its comparison if it has one.

use super::approach::Approach;
use super::comparison::Sentence;
use super::sentence::quoting;
use super::{latex, methods, text};
use crate::engine::Answer;
use crate::engine::results::{Field, Scope};
use crate::{Analysis, Comparison, Error};

pub(crate) struct Report<'a> {
    analysis: &'a Analysis,
    compared: Option<(&'a Analysis, Comparison)>,
    approach: Approach,
}

impl<'a> Report<'a> {
    pub(crate) fn new(
        analysis: &'a Analysis,
        reference: Option<&'a Analysis>,
        approach: Approach,
    ) -> Result<Self, Error> {
        let compare = |reference| Comparison::new(analysis, reference).map(|it| (reference, it));
        Ok(Self { analysis, compared: reference.map(compare).transpose()?, approach })
    }

    pub(crate) fn text(&self) -> String {
        let own = text::text(self.analysis, self.approach);
        let Some((reference, comparison)) = &self.compared else { return own };
        let notes = self
            .approach
            .notes(reference.notes())
            .filter(|note| !self.analysis.notes().contains(note));
        let notes: String = notes.map(|note| format!("Note on the reference: {note}\n")).collect();
        let quoted = quoting(reference, self.approach);
        format!("{own}\nReference   {quoted}.\n{notes}{}\n", Sentence::new(comparison).text())
    }

    pub(crate) fn latex(&self) -> String {
        let own = latex::latex(self.analysis, self.approach);
        let Some((_, comparison)) = &self.compared else { return own };
        format!("{own}.\n{}", Sentence::new(comparison).latex())
    }

    pub(crate) fn methods(&self) -> String {
        methods::methods(self.analysis, self.approach, self.compared.as_ref().map(|it| it.0))
    }

    pub(crate) fn json(&self) -> String {
        json(&self.answer(), &self.fields())
    }

    pub(crate) fn csv(&self) -> String {
        csv(&self.answer(), &self.fields())
    }

    fn answer(&self) -> Answer {
        Answer { comparison: self.compared.map(|it| it.1), ..self.analysis.clone().into() }
    }

    fn fields(&self) -> Vec<Field> {
        let scopes = [
            Some(Scope::Every),
            self.compared.map(|_| Scope::Comparison),
            self.analysis.measurement.origin.fit.map(|_| Scope::Readings),
        ];
        Field::ALL
            .iter()
            .copied()
            .filter(|field| scopes.iter().flatten().any(|&scope| field.is_of(scope)))
            .collect()
    }
}

/// One object, under the result names.
pub(crate) fn json(answer: &Answer, fields: &[Field]) -> String {
    let pairs = fields.iter().map(|&field| (field.name(), answer.value(field).to_json()));
    format!("{:#}", serde_json::Value::from_iter(pairs))
}

/// A header and one row.
pub(crate) fn csv(answer: &Answer, fields: &[Field]) -> String {
    let mut writer = csv::Writer::from_writer(Vec::new());
    // Writing to memory cannot fail.
    let _ = writer.write_record(fields.iter().map(|field| field.name()));
    let _ = writer.write_record(fields.iter().map(|&field| answer.value(field).to_string()));
    String::from_utf8_lossy(&writer.into_inner().unwrap_or_default()).into_owned()
}
