//! Between blanks, a name with a blank can make up for an empty last cell. Under `name P dP PA`,
//! the row `Star 2 3.1 0.5` then has the right number of cells, each in the wrong column.

use std::collections::BTreeSet;

use crate::table::notation::values;

/// How a cell is written.
#[derive(Clone, Copy, PartialEq)]
enum Spelling {
    Text,
    Whole,
    Decimal,
}

fn spelling(cell: &str) -> Option<Spelling> {
    match () {
        () if values::is_missing(cell) => None,
        () if !values::is_number(cell) => Some(Spelling::Text),
        () if cell.contains(['.', ',', 'e', 'E']) => Some(Spelling::Decimal),
        () => Some(Spelling::Whole),
    }
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Shift {
    Unlikely,
    Possible,
    Likely,
}

/// What the first rows show about a table's cells.
#[derive(Default)]
pub(super) struct Habits {
    /// For each column, how many cells have each style.
    counts: Vec<[usize; 3]>,
    /// The first words of names in rows that have a cell too many: `Star` in `Star 1 2.5 0.4 30`.
    prefixes: BTreeSet<String>,
}

impl Habits {
    pub(super) fn new(rows: impl Iterator<Item = Vec<String>>, width: usize) -> Self {
        let mut habits = Self { counts: vec![[0; 3]; width], prefixes: BTreeSet::new() };
        for cells in rows {
            if cells.len() == width {
                for (counts, cell) in habits.counts.iter_mut().zip(&cells) {
                    spelling(cell).into_iter().for_each(|spelling| counts[spelling as usize] += 1);
                }
            } else if let Some(at) = number_in_name(&cells).filter(|_| cells.len() == width + 1) {
                habits.prefixes.insert(cells[at - 1].clone());
            }
        }
        habits
    }

    /// Compares the row as it stands with the row whose name has taken the next cell.
    pub(super) fn shift(&self, cells: &[String]) -> Shift {
        let Some(at) = number_in_name(cells).filter(|_| cells.len() == self.counts.len()) else {
            return Shift::Unlikely;
        };
        // The row itself may be among those counted, so its own style counts once less.
        let is_odd = |column: usize, cell: &String| {
            let mut counts = self.counts[column];
            if let Some(own) = spelling(&cells[column]) {
                counts[own as usize] = counts[own as usize].saturating_sub(1);
            }
            spelling(cell)
                .is_some_and(|spelling| 3 * counts[spelling as usize] < counts.iter().sum())
        };
        let misfits = |from: usize| {
            (at..).zip(&cells[from..]).filter(|&(column, cell)| is_odd(column, cell)).count()
        };
        match (misfits(at), misfits(at + 1)) {
            (own, shifted) if shifted <= own && self.prefixes.contains(&cells[at - 1]) => {
                Shift::Likely
            }
            (2.., 0)
                if is_odd(at, &cells[at])
                    && spelling(&cells[at + 1]) == Some(Spelling::Decimal) =>
            {
                Shift::Likely
            }
            (1.., 0) => Shift::Possible,
            _ => Shift::Unlikely,
        }
    }
}

/// The first whole number that follows a word.
fn number_in_name(cells: &[String]) -> Option<usize> {
    let is_name = |pair: &[String]| {
        pair[0].contains(char::is_alphabetic)
            && spelling(&pair[0]) == Some(Spelling::Text)
            && spelling(&pair[1]) == Some(Spelling::Whole)
    };
    cells.windows(2).position(is_name).map(|at| at + 1).filter(|at| at + 1 < cells.len())
}
