//! The outcome of every row of a sheet.

use std::sync::Arc;

use super::rows::Sheet;
use crate::engine::results::Field;
use crate::key::Key;
use crate::report::Limit;
use crate::table::read::Place;
use crate::table::{Outcome, Plan, Tally};
use crate::text::inputs::Inputs;
use crate::unit::Scale;

/// A column of the list of results.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) enum Heading {
    #[default]
    Line,
    /// One of the table's own.
    Cell(usize),
    Degree,
    Angle,
    Significance,
    UpperLimit,
    Notes,
}

impl Heading {
    /// A result as it is listed, rounded.
    pub(crate) fn result_text(self, outcome: &Outcome) -> String {
        match (self, &outcome.answer) {
            (Heading::Notes, _) => outcome.listed_notes().join(" "),
            (Heading::Line | Heading::Cell(_), _) | (_, None) => String::new(),
            (Heading::Degree, Some(answer)) => answer.degree.text(""),
            (Heading::Angle, Some(answer)) => {
                answer.angle.as_ref().map(|angle| angle.text("")).unwrap_or_default()
            }
            (Heading::Significance, Some(answer)) => format!("{}σ", answer.significance),
            (Heading::UpperLimit, Some(answer)) => match &answer.limit {
                Some(Limit::Below(limit)) => format!("< {limit}"),
                Some(Limit::Unconstrained) => "unconstrained".into(),
                None => String::new(),
            },
        }
    }
}

pub(crate) struct Results {
    pub(crate) sheet: Arc<Sheet>,
    pub(crate) plan: Plan,
    pub(crate) outcomes: Vec<Outcome>,
    pub(crate) tally: Tally,
}

impl Results {
    /// With no outcome yet: [`Self::analyse_row`] adds them.
    pub(crate) fn new(sheet: Arc<Sheet>, plan: Plan) -> Self {
        Self { outcomes: Vec::with_capacity(sheet.len()), sheet, plan, tally: Tally::default() }
    }

    /// Analyses one more row, and tells whether there was one.
    pub(crate) fn analyse_row(&mut self) -> bool {
        let row = self.outcomes.len();
        if row < self.sheet.len() {
            let outcome = Outcome::new(&self.plan, &self.sheet.row(row));
            self.tally.count(&outcome);
            self.outcomes.push(outcome);
        }
        row < self.sheet.len()
    }

    /// The row for the calculator, unless that would answer where the table rightly did not.
    pub(crate) fn inputs(&self, row: usize) -> Option<Inputs> {
        let inputs = self.plan.inputs(&self.sheet.row(row));
        let is_open = self.outcomes[row].answer.is_some() || inputs.analyse().is_err();
        (is_open && !self.plan.needs_groups()).then_some(inputs)
    }

    /// The number under a heading, if it is one of the results.
    pub(crate) fn number(&self, row: usize, heading: Heading) -> Option<f64> {
        let outcome = &self.outcomes[row];
        let field = match heading {
            Heading::Degree => Field::Estimate,
            Heading::Angle => Field::Angle,
            Heading::Significance => Field::Significance,
            Heading::UpperLimit if !outcome.is_detection() => Field::QuotedLimit,
            _ => return None,
        };
        outcome.value(field).number()
    }

    /// The first column that tells rows apart.
    pub(crate) fn label(&self) -> Option<usize> {
        let labels = self.plan.labels(&self.sheet.sample);
        let is_named = |&&column: &&usize| !self.sheet.sample.columns[column].name.is_empty();
        labels.iter().find(is_named).or(labels.first()).copied()
    }

    /// What the rows are most likely plotted against.
    pub(crate) fn abscissa(&self) -> Heading {
        self.plan.abscissa(&self.sheet.sample).map_or(Heading::Line, Heading::Cell)
    }

    /// What tells the rows apart, then the results, then the other columns.
    pub(crate) fn headings(&self, most_columns: usize) -> Vec<Heading> {
        let mut headings = vec![Heading::Line];
        headings.extend(self.label().map(Heading::Cell));
        headings.extend(Some(self.abscissa()).filter(|heading| !headings.contains(heading)));
        let others: Vec<_> = (0..self.sheet.sample.columns.len().min(most_columns))
            .map(Heading::Cell)
            .filter(|heading| !headings.contains(heading))
            .collect();
        if self.plan.needs_groups() {
            return [headings, others, vec![Heading::Notes]].concat();
        }
        headings.push(Heading::Degree);
        headings.extend(self.plan.has_angle().then_some(Heading::Angle));
        headings.extend([Heading::Significance, Heading::UpperLimit, Heading::Notes]);
        headings.extend(others);
        headings
    }

    pub(crate) fn title(&self, heading: Heading) -> String {
        let unit = match self.plan.unit() {
            Some(Scale::Percent) => " (%)",
            Some(Scale::Fraction) => " (fraction)",
            None if self.plan.is_in_sigmas() => " (σ)",
            None if self.plan.varies(Key::Unit) => " (row’s unit)",
            _ => "",
        };
        match heading {
            Heading::Line if matches!(self.sheet.place(0), Place::Row(_)) => "Row".into(),
            Heading::Line => "Line".into(),
            Heading::Cell(column) => self.sheet.titles[column].clone(),
            Heading::Degree if self.plan.unit() == Some(Scale::Flux) => {
                "Polarized intensity".into()
            }
            Heading::Degree => format!("Degree{unit}"),
            Heading::Angle => "Angle (°)".into(),
            Heading::Significance => "Significance".into(),
            Heading::UpperLimit if self.plan.varies(Key::DetectionLevel) => {
                format!("Upper limit{unit}")
            }
            Heading::UpperLimit => format!("{} limit{unit}", self.plan.choices.detection_level),
            Heading::Notes => "Notes".into(),
        }
    }

    /// As it is listed, rounded.
    pub(crate) fn text(&self, row: usize, heading: Heading) -> String {
        match heading {
            Heading::Line => self.sheet.place(row).number().to_string(),
            Heading::Cell(column) => self.sheet.cell(row, column).trim().into(),
            result => result.result_text(&self.outcomes[row]),
        }
    }
}
