//! All that a writer has to know before the first row.

use crate::choices::Choices;
use crate::engine::Average;
use crate::engine::results::{Field, Scope};
use crate::key::Key;
use crate::measurement::Corrections;
use crate::measurement::forms::Setup;
use crate::report::Approach;
use crate::table::mapping::{Plan, Sample};
use crate::table::notation::values;
use crate::table::read::{Cell, Number};
use crate::text::inputs::Inputs;
use crate::unit::Scale;

/// Longer whole numbers are identifiers, whose last digits a floating-point number would lose.
const MAX_DIGITS: usize = 15;

pub(crate) struct Frame {
    /// One for each cell of a row.
    pub(crate) columns: Vec<OwnColumn>,
    /// The columns that tell rows apart.
    pub(crate) labels: Vec<usize>,
    pub(crate) has_angle: bool,
    /// None if it varies or is only assumed.
    pub(crate) unit: Option<Scale>,
    /// The symbol of a degree's unit: `%`, `mJy`, or nothing.
    pub(crate) symbol: String,
    /// Only signal-to-noise ratios were given.
    pub(crate) is_in_sigmas: bool,
    pub(crate) approach: Approach,
    pub(crate) choices: Choices,
    /// Those that are the same in every row.
    pub(crate) corrections: Corrections,
    /// The corrections and choices that differ from row to row.
    pub(crate) varying: Vec<Key>,
    /// Each row stands for a group of rows.
    pub(crate) is_combined: bool,
    pub(crate) average: Average,
    /// None unless the rows are readings.
    pub(crate) setup: Option<Setup>,
    /// What holds for every row.
    pub(crate) settings: Inputs,
    pub(crate) has_error_of_intensity: bool,
}

#[derive(Clone, Debug, Default)]
pub(crate) struct OwnColumn {
    pub(crate) name: String,
    pub(crate) unit: String,
    pub(crate) description: String,
    pub(crate) datatype: Datatype,
    /// It is a result of an earlier run.
    pub(crate) is_result: bool,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) enum Datatype {
    #[default]
    Text,
    Integer,
    Float,
    Flag,
}

impl Frame {
    pub(crate) fn new(sample: &Sample, plan: &Plan) -> Self {
        let column = |index: usize| OwnColumn {
            name: sample.columns[index].name.clone(),
            unit: sample.unit_symbol(index),
            description: sample.heading.columns[index].description.clone(),
            datatype: Datatype::of(sample, index),
            is_result: sample.columns[index].is_result,
        };
        let leader = plan.form.required.first().and_then(|&key| plan.source(key));
        let of_flux = leader.map(|source| source.index).or_else(|| {
            sample
                .columns
                .iter()
                .rposition(|column| column.is_result && column.name == Field::Degree.name())
        });
        Self {
            columns: (0..sample.columns.len()).map(column).collect(),
            labels: plan.labels(sample),
            has_angle: plan.has_angle(),
            unit: plan.unit(),
            symbol: match plan.unit() {
                Some(Scale::Percent) => "%".into(),
                Some(Scale::Flux) => of_flux
                    .map(|index| sample.unit_symbol(index))
                    .filter(|unit| unit != "%")
                    .unwrap_or_default(),
                _ => String::new(),
            },
            is_in_sigmas: plan.is_in_sigmas(),
            approach: Approach::Credible,
            choices: plan.choices,
            corrections: plan.shared_corrections(),
            varying: Key::ALL
                .iter()
                .copied()
                .filter(|&key| !key.is_measured() && plan.varies(key))
                .collect(),
            is_combined: false,
            average: Average::default(),
            setup: plan.setup(),
            settings: plan.settings.clone(),
            has_error_of_intensity: plan.source(Key::SigmaStokesI).is_some()
                || plan.sources.is_empty(),
        }
    }

    /// The results of each row, in their order.
    pub(super) fn fields(&self) -> Vec<Field> {
        let scope = match self.setup {
            Some(_) => Scope::Readings,
            None if self.is_combined => Scope::Group,
            None => Scope::Every,
        };
        Field::up_to(scope).collect()
    }
}

impl Datatype {
    fn of(sample: &Sample, index: usize) -> Self {
        let is_missing = |cell: &&Cell| cell.number().is_none() && values::is_missing(&cell.text());
        let cells = || sample.cells(index).filter(|cell| !is_missing(cell));
        let is_binary_integer = |cell: &Cell| matches!(cell, Cell::Number(Number::Integer(integer)) if i64::try_from(*integer).is_ok());
        // Leading zeros and the last digits of a long identifier must survive.
        let is_identifier = |cell: &Cell| {
            let text = cell.text();
            let text = text.trim();
            text.bytes().all(|byte| byte.is_ascii_digit())
                && (text.len() > MAX_DIGITS || text.len() > 1 && text.starts_with('0'))
        };
        let is_whole = |cell: &Cell| matches!(cell, Cell::Number(Number::Written(_, text)) if text.trim().parse::<i64>().is_ok());
        match () {
            () if cells().next().is_none() => Self::Text,
            () if cells().all(is_binary_integer) => Self::Integer,
            () if cells().any(|cell| cell.number().is_none() || is_identifier(cell)) => Self::Text,
            () if sample.is_whole && cells().all(is_whole) => Self::Integer,
            () => Self::Float,
        }
    }
}
