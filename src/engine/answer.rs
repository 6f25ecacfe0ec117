//! All that one measurement, one group or one comparison gives.

use super::analysis::Analysis;
use super::comparison::Comparison;
use super::constancy::Members;
use super::free_angles::CommonDegree;
use super::results::{Field, Source, Value};
use crate::error::Error;
use crate::note::Note;

/// A result whose part is absent is undefined.
#[derive(Clone, Debug, Default)]
pub(crate) struct Answer {
    pub(crate) analysis: Option<Analysis>,
    /// With free angles, this takes the place of the analysis.
    pub(crate) common: Option<CommonDegree>,
    pub(crate) members: Option<Members>,
    pub(crate) comparison: Option<Comparison>,
    /// Those of every part.
    pub(crate) notes: Vec<Note>,
    /// Why there are no results, or why a member was left out.
    pub(crate) error: Option<Error>,
}

impl From<Analysis> for Answer {
    fn from(analysis: Analysis) -> Self {
        let members = analysis.measurement.origin.fit.map(Members::from);
        Self {
            members,
            notes: analysis.notes().to_vec(),
            analysis: Some(analysis),
            ..Self::default()
        }
    }
}

impl From<CommonDegree> for Answer {
    fn from(common: CommonDegree) -> Self {
        Self { notes: common.notes.clone(), common: Some(common), ..Self::default() }
    }
}

impl From<Error> for Answer {
    fn from(error: Error) -> Self {
        Self { error: Some(error), ..Self::default() }
    }
}

impl Answer {
    pub(crate) fn has_results(&self) -> bool {
        self.analysis.is_some() || self.common.is_some()
    }

    pub(crate) fn value(&self, field: Field) -> Value<'_> {
        let analysis = self.analysis.as_ref();
        match field.source() {
            _ if field == Field::Notes => self.has_results().then_some(Value::Notes(&self.notes)),
            Source::Vector(read) => analysis.map(read),
            Source::Degree(read, or) => analysis.map(read).or(self.common.as_ref().map(or)),
            Source::Rows(read) | Source::Group(read) | Source::Fit(read) => {
                self.members.as_ref().map(read)
            }
            Source::Change(read) => self.comparison.as_ref().map(read),
        }
        .unwrap_or(Value::Undefined)
    }
}
