//! One source at a time: the rows that have one text in a column.

use std::collections::BTreeSet;

use super::order::Scale;
use super::results::Results;
use super::rows::Sheet;

/// A longer list would make the browser stall.
pub(crate) const MAX_VALUES: usize = 2000;

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Filter {
    pub(crate) column: usize,
    /// Without blanks around it.
    pub(crate) value: String,
}

impl Filter {
    pub(crate) fn admits(&self, sheet: &Sheet, row: usize) -> bool {
        sheet.cell(row, self.column).trim() == self.value
    }
}

/// The texts of a column, each once and in order. It stops at one more than [`MAX_VALUES`].
pub(crate) fn values(sheet: &Sheet, column: usize) -> Vec<String> {
    let mut found = BTreeSet::new();
    for row in 0..sheet.len() {
        if found.insert(sheet.cell(row, column).trim()) && found.len() > MAX_VALUES {
            break;
        }
    }
    let found: Vec<&str> = found.into_iter().collect();
    Scale::of_cells(&found).order(false).into_iter().map(|at| found[at].into()).collect()
}

impl Results {
    /// The column that names the sources, if there are several and some have more than one row.
    pub(crate) fn source_column(&self) -> Option<usize> {
        let most = self.sheet.len().min(MAX_VALUES + 1);
        let is_useful = |&column: &usize| (2..most).contains(&values(&self.sheet, column).len());
        self.plan.source_names(&self.sheet.sample).into_iter().take(3).find(is_useful)
    }

    /// The notes of these rows, each once, and the most frequent first.
    pub(crate) fn common_notes(&self, rows: &[usize], most: usize) -> Vec<String> {
        let mut counts: Vec<(String, usize)> = Vec::new();
        let answered = rows.iter().map(|&row| &self.outcomes[row]).filter(|it| it.answer.is_some());
        for note in answered.flat_map(|outcome| outcome.listed_notes()) {
            match counts.iter_mut().find(|(known, _)| *known == note) {
                Some((_, count)) => *count += 1,
                None => counts.push((note, 1)),
            }
        }
        counts.sort_by_key(|(_, count)| usize::MAX - count);
        counts.into_iter().take(most).map(|(note, _)| note).collect()
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::table::tests::results;

    #[test]
    fn a_column_of_sources_has_several_names_and_repeats_one() {
        for (table, expected) in [
            ("file_name,J2000_name,P,dP\nx,A,3,1\nx,B,3,1\ny,A,3,1", Some(1)),
            ("id,Object,P,dP\n1,A,3,1\n1,B,3,1\n2,A,3,1", Some(1)),
            ("width,ID_no,P,dP\n1,7,3,1\n1,8,3,1\n2,7,3,1", Some(1)),
            ("star,P,dP\nA,3,1\nA,3,1", None),
            ("star,P,dP\nA,3,1\nB,3,1", None),
        ] {
            assert_eq!(results(table).source_column(), expected, "{table}");
        }
    }

    #[test]
    fn the_values_of_a_column_come_once_and_in_order() {
        let results = results("star,P,dP\nHD 10,3,1\n HD 9,3,1\nHD 10,3,1\n");
        assert_eq!(values(&results.sheet, 0), ["HD 9", "HD 10"]);
    }

    #[test]
    fn the_most_frequent_note_of_the_answered_rows_comes_first() {
        let results = results("P,dP,PA\n9,1,400\n9,1,\n9,1,\n9,0,1\n9,0,1\n9,0,1\n");
        let notes = results.common_notes(&[0, 1, 2, 3, 4, 5], 5);
        assert!(notes.len() == 2 && notes[0].contains("PA is missing"), "{notes:?}");
    }
}
