//! Sorts rows into groups. Its memory grows with the groups; only free angles keep each row.

use std::collections::{BTreeMap, BTreeSet};

use super::means::{OwnMeans, RunningMean};
use super::recipe::{Recipe, Runs, Split};
use crate::choices::{Choices, Noise};
use crate::engine::{Answer, Average, Group};
use crate::key::Key;
use crate::measurement::forms::Signal;
use crate::report::Approach;
use crate::report::rounding::{counted, significant};
use crate::table::mapping::{Parsed, Plan, Sample, record};
use crate::table::message::Message;
use crate::table::outcome::Outcome;
use crate::table::read::{Cell, Irregularity, Place, Row};
use crate::text::inputs::Inputs;
use crate::text::number;
use crate::{Analysis, Measurement, Note};

/// Rounding must not keep four rows with an error of 1 from reaching 0.5.
const SLACK: f64 = 1.0 + 1e-12;

pub(crate) struct Combiner {
    plan: Plan,
    recipe: Recipe,
    /// Of the columns that rows are grouped by.
    titles: Vec<String>,
    /// By their keys: the number of the series in order of appearance, and that of its open run.
    series: BTreeMap<Vec<String>, (usize, i64)>,
    groups: BTreeMap<GroupId, Gathering>,
    pub(crate) rows: u64,
    /// Rows that could not be used.
    pub(crate) failed: u64,
    means: OwnMeans,
    /// The keys of the first rows, without those that are named as means.
    measured_series: BTreeSet<Vec<String>>,
    /// The keys of the series that start with a mean, and have no other row among the first.
    mean_series: BTreeSet<Vec<String>>,
}

/// The series, and the number of the bin or run within it. This is the order of the output.
pub(crate) type GroupId = (usize, i64);

struct Gathering {
    keys: Vec<Cell>,
    group: Group,
    so_far: RunningMean,
    /// Those of the first member.
    inputs: Inputs,
    /// The first and the last member, each with its cell that tells where a run lies.
    ends: Option<[(Place, Option<Cell>); 2]>,
    failed: u64,
}

pub(crate) struct GroupRow {
    #[cfg_attr(not(feature = "app"), allow(dead_code, reason = "only the page reads it"))]
    pub(crate) id: GroupId,
    /// Its keys and range, under [`Recipe::columns`], at the place of its first member.
    pub(crate) row: Row,
    pub(crate) outcome: Outcome,
    /// What is said if the test of constancy fails, although the result presumes one truth.
    pub(crate) varies: Option<Note>,
    /// The corrected mean. Free angles have none.
    pub(crate) mean: Option<Measurement>,
    choices: Choices,
    /// A link to the mean in the calculator.
    #[cfg_attr(not(feature = "app"), allow(dead_code, reason = "only the page reads it"))]
    pub(crate) link: Option<Inputs>,
}

impl GroupRow {
    /// Of the mean, with its posteriors, which a comparison needs.
    pub(crate) fn analysis(&self) -> Option<Analysis> {
        Analysis::with(self.mean?, &self.choices).ok()
    }
}

impl Combiner {
    pub(crate) fn new(sample: &Sample, plan: &Plan, recipe: Recipe) -> Result<Self, Message> {
        recipe.method.check().map_err(|error| Message::new(format!("The {error}.")))?;
        if let Split::Runs(Runs { target, .. }) = recipe.split {
            check_reachable(plan, &recipe, target)?;
        }
        let means = OwnMeans::new(sample);
        let measured = sample.rows.iter().filter(|row| means.name(row).is_none());
        Ok(Self {
            measured_series: measured.map(|row| keys(&recipe, row)).collect(),
            plan: plan.clone(),
            titles: recipe.by.iter().map(|&index| sample.title(index)).collect(),
            recipe,
            series: BTreeMap::new(),
            groups: BTreeMap::new(),
            rows: 0,
            failed: 0,
            means,
            mean_series: BTreeSet::new(),
        })
    }

    /// Whether the row is the table's own mean, and so must not be added. A mean that is the only
    /// row of its series stays.
    pub(crate) fn passes_over(&mut self, row: &Row) -> bool {
        let Some(name) = self.means.name(row).filter(|_| !self.recipe.keeps_means) else {
            return false;
        };
        let keys = keys(&self.recipe, row);
        let has_others = self.measured_series.contains(&keys)
            || self.series.contains_key(&keys) && !self.mean_series.contains(&keys);
        if has_others {
            self.means.leave_out(row.place, name);
        } else {
            self.mean_series.insert(keys);
        }
        has_others
    }

    /// The row's group and what is odd about the row, or the reasons why it is left out.
    pub(crate) fn add(&mut self, row: &Row) -> Result<(GroupId, Parsed), Vec<String>> {
        self.rows += 1;
        self.join(row).inspect_err(|_| self.failed += 1)
    }

    fn join(&mut self, row: &Row) -> Result<(GroupId, Parsed), Vec<String>> {
        if let Some(Irregularity::Garbled(reason)) = &row.irregularity {
            return Err(vec![reason.clone()]);
        }
        let keys = keys(&self.recipe, row);
        if let Some(at) = keys.iter().position(String::is_empty) {
            return Err(vec![format!("{} is missing, so the row has no group.", self.titles[at])]);
        }
        let bin = match &self.recipe.split {
            Split::Bins(bins) => Some(bins.index(row).map_err(|reason| vec![reason])?),
            _ => None,
        };
        let count = self.series.len();
        let (series, run) = self.series.entry(keys).or_insert((count, 0));
        let id = (*series, bin.unwrap_or(*run));
        let group = self.groups.entry(id).or_insert_with(|| Gathering {
            keys: self.recipe.by.iter().map(|&at| row.cells[at].clone()).collect(),
            group: Group::new(self.recipe.method, self.plan.varying_corrections()),
            so_far: RunningMean::default(),
            inputs: Inputs::default(),
            ends: None,
            failed: 0,
        });
        let parsed = group.add(&self.plan, &self.recipe, row).inspect_err(|_| group.failed += 1)?;
        let measurement = parsed.given.measurement(&parsed.choices);
        if measurement.is_ok_and(|it| group.so_far.add(&it)) && !self.recipe.keeps_means {
            self.means.suspect(row.place);
        }
        if matches!(self.recipe.split, Split::Runs(runs) if group.has_reached(runs)) {
            *run += 1;
        }
        Ok((id, parsed))
    }

    /// What must be said about the rows so far, apart from those that failed.
    pub(crate) fn warnings(&self) -> Vec<Message> {
        let notes = self.groups.values().flat_map(|it| it.group.assumptions());
        let notes = Note::those(notes.map(|note| (note, true)));
        self.means
            .warnings()
            .chain(notes.iter().map(|note| Message::new(note.to_string())))
            .collect()
    }

    /// Each group is analysed only when the iterator comes to it.
    pub(crate) fn finish(self, approach: Approach) -> impl Iterator<Item = GroupRow> {
        let Self { groups, recipe, plan, .. } = self;
        groups
            .into_iter()
            .filter_map(move |(id, group)| group.finish(id, &plan, &recipe.split, approach))
    }
}

impl Gathering {
    fn add(&mut self, plan: &Plan, recipe: &Recipe, row: &Row) -> Result<Parsed, Vec<String>> {
        let parsed = plan.parse(row)?;
        if let Err(error) = self.group.add(&parsed.given, &parsed.choices) {
            return Err([vec![plan.explain(&error)], parsed.remarks].concat());
        }
        if self.group.members() == 1 {
            self.inputs = plan.inputs(row);
        }
        let along = if let Split::Runs(runs) = recipe.split { runs.along } else { None };
        let end = (row.place, along.map(|at| row.cells[at].clone()));
        let first = self.ends.take().map_or_else(|| end.clone(), |[first, _]| first);
        self.ends = Some([first, end]);
        Ok(parsed)
    }

    fn has_reached(&self, runs: Runs) -> bool {
        // Each look at readings fits them all again, so a long run is looked at less often.
        let (members, is_fitted) =
            (self.group.members(), self.inputs.form().signal == Signal::Readings);
        (!is_fitted || members % (1 + members / 100) == 0)
            && self.group.rms_error() <= runs.target * SLACK
    }

    /// A group in which every row failed does not exist.
    fn finish(
        self,
        id: GroupId,
        plan: &Plan,
        split: &Split,
        approach: Approach,
    ) -> Option<GroupRow> {
        let [first, last] = self.ends.clone()?;
        let (mut cells, mut remarks) = (self.keys.clone(), Vec::new());
        match split {
            Split::Whole => {}
            Split::Bins(bins) => cells.extend([id.1, id.1 + 1].map(|edge| bins.edge_cell(edge))),
            Split::Runs(runs) => {
                cells.extend(first.1.into_iter().chain(last.1));
                cells.extend([first.0, last.0].map(|at| Cell::parse(&at.number().to_string())));
                remarks.extend(
                    (self.group.rms_error() > runs.target * SLACK
                        && self.group.rms_error().is_finite())
                    .then(|| {
                        let error = significant(self.group.rms_error(), 3);
                        format!("This last run falls short of the target: its error is {error}.")
                    }),
                );
            }
        }
        match self.failed {
            0 => {}
            1 => remarks.push("1 bad row is left out.".into()),
            many => remarks.push(format!("{} bad rows are left out.", counted(many))),
        }
        let choices = self.group.choices;
        let answer = self.group.answer(|mean| Analysis::with(mean, &choices));
        if let Some(error) = &answer.error {
            remarks.insert(
                0,
                match plan.setup() {
                    Some(_) => plan.explain(error),
                    None => format!("The rows cannot be combined: {error}."),
                },
            );
        }
        let (mut outcome, link) =
            (Outcome::of(&answer, approach, remarks), self.link(plan, &answer));
        outcome.inputs = link.as_ref().map(record::encode).unwrap_or_default();
        Some(GroupRow {
            id,
            row: Row { place: first.0, cells, irregularity: None },
            outcome,
            varies: answer.notes.iter().copied().find(|note| {
                matches!(note, Note::NotConstant | Note::DegreeNotConstant | Note::PoorFit)
            }),
            mean: answer.analysis.map(|analysis| analysis.measurement),
            choices,
            link,
        })
    }

    /// The inputs that give the mean. Corrections that all rows share stay inputs, so that the
    /// calculator can report them.
    fn link(&self, plan: &Plan, answer: &Answer) -> Option<Inputs> {
        let mut inputs = answer.analysis.as_ref().map(|_| self.inputs.clone())?;
        if self.group.members() > 1 {
            let mut numbers = self.group.uncorrected_mean().ok()?.simplest_inputs();
            inputs.retain(|key| !key.is_own());
            if plan.varying_corrections().iter().next().is_some() {
                inputs.retain(|key| !key.is_correction() && key != Key::Mirrored);
                numbers.extend(self.group.corrections().inputs());
            }
            numbers.into_iter().for_each(|(key, value)| inputs.set(key, number::exact(value)));
        }
        Some(inputs)
    }
}

/// The texts that tell the row's series.
fn keys(recipe: &Recipe, row: &Row) -> Vec<String> {
    recipe.by.iter().map(|&at| row.cells[at].text().trim().into()).collect()
}

/// Errors that the rows share set a floor under the error of any mean.
fn check_reachable(plan: &Plan, recipe: &Recipe, target: f64) -> Result<(), Message> {
    if recipe.method.average == Average::Scatter
        || plan.setup().is_some_and(|setup| setup.noise == Noise::Scatter)
    {
        return Err(Message::new(
            "Runs up to a target error need the rows' own errors. Ending a run when its scatter is small would make the errors too small.",
        ));
    }
    let floor = plan.shared_corrections().floor();
    if floor < target || recipe.method.has_free_angles || !plan.has_angle() {
        return Ok(());
    }
    Err(Message::new(format!(
        "No run can reach the target error: the errors of the corrections add {} to every mean.",
        significant(floor, 3)
    )))
}
