//! A sheet's rows combined as the user wishes.

use std::collections::{BTreeMap, BTreeSet};
use std::ops::ControlFlow::{self, Break, Continue};
use std::sync::Arc;

use super::order::Scale;
use super::results::{Heading, Results};
use crate::engine::Method;
use crate::engine::results::Field;
use crate::measurement::forms::Readings;
use crate::page::grid;
use crate::report::Approach;
use crate::report::rounding::{self, counted, significant};
use crate::table::combine::{Bins, Combiner, GroupId, GroupRow, Recipe, Runs, Split};
use crate::table::{Frame, Message};
use crate::text::inputs::Inputs;
use crate::text::list::MAX_READINGS;

/// With their results, this many groups take about 100 MB.
const MAX_GROUPS: usize = 50_000;
/// A group is analysed in one step. With free angles and unequal errors, so many rows take seconds.
const MAX_FREE_ELLIPSES: usize = 10_000;
/// About how many groups a first guess of a width or a target aims at.
const GROUPS: f64 = 30.0;
/// Further bad rows are counted here; the list of rows names them all.
const MAX_NAMED: usize = 5;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) enum Cut {
    #[default]
    Whole,
    Bins,
    Runs,
}

/// The controls, as they were set and typed.
#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) struct Wishes {
    pub(crate) by: Vec<usize>,
    pub(crate) cut: Cut,
    pub(crate) bin_column: usize,
    pub(crate) width: String,
    pub(crate) target: String,
    pub(crate) method: Method,
    pub(crate) keeps_means: bool,
}

impl Wishes {
    /// Sets the column at a place in the list, or drops it. No column comes twice.
    pub(crate) fn group_by(&mut self, place: usize, column: Option<usize>) {
        let later = self.by.split_off(place.min(self.by.len()));
        for column in column.into_iter().chain(later.into_iter().skip(1)) {
            self.by.extend(Some(column).filter(|column| !self.by.contains(column)));
        }
    }

    /// A cut that is new starts with a value that gives some tens of groups.
    pub(crate) fn cut_by(&mut self, cut: Cut, results: &Results) {
        self.cut = cut;
        if cut == Cut::Bins && self.width.is_empty() {
            let sample = &results.sheet.sample;
            self.bin_by(results.plan.abscissa(sample).unwrap_or_default(), results);
        }
        if cut == Cut::Runs && self.target.is_empty() {
            let errors = results.outcomes.iter().filter_map(|it| it.value(Field::Sigma).number());
            let mut errors: Vec<f64> = errors.collect();
            errors.sort_by(f64::total_cmp);
            let typical = errors.get(errors.len() / 2).unwrap_or(&1.0);
            self.target = significant(typical / (errors.len() as f64 / GROUPS).max(4.0).sqrt(), 1);
        }
    }

    pub(crate) fn bin_by(&mut self, column: usize, results: &Results) {
        let places = Scale::new(results, Heading::Cell(column)).places;
        let ends = [f64::min, f64::max].map(|end| places.iter().copied().fold(f64::NAN, end));
        let width = (ends[1] - ends[0]) / (places.len() as f64 / 3.0).clamp(1.0, GROUPS);
        (self.bin_column, self.width) =
            (column, significant(if width > 0.0 { width } else { 1.0 }, 1));
    }

    fn recipe(&self, Results { sheet, plan, .. }: &Results) -> Result<Recipe, Message> {
        let split = match self.cut {
            Cut::Whole => Split::Whole,
            Cut::Bins => Split::Bins(Bins::new(&sheet.sample, self.bin_column, &self.width)?),
            Cut::Runs => Split::Runs(Runs::new(&sheet.sample, plan, &self.target)?),
        };
        Ok(Recipe {
            by: self.by.clone(),
            split,
            method: self.method,
            keeps_means: self.keeps_means,
        })
    }
}

pub(crate) struct Groups {
    pub(crate) results: Arc<Results>,
    pub(crate) recipe: Recipe,
    pub(crate) frame: Frame,
    /// In the order of their ids.
    pub(crate) list: Vec<GroupRow>,
    /// The rows of each group, in the sheet's order.
    members: BTreeMap<GroupId, Vec<usize>>,
    /// The rows that are left out as the table's own means.
    pub(crate) means: BTreeSet<usize>,
    /// Which rows are bad, and what else must be said.
    pub(crate) warnings: Vec<String>,
}

impl Groups {
    pub(crate) fn members(&self, group: &GroupRow) -> &[usize] {
        self.members.get(&group.id).map_or(&[], Vec::as_slice)
    }

    /// The group as the calculator takes it: with its readings if it has few enough, or as its mean.
    pub(crate) fn link(&self, group: &GroupRow) -> Option<Inputs> {
        let (mut link, Results { sheet, plan, .. }) = (group.link.clone()?, &*self.results);
        let rows: Vec<_> =
            self.members(group).iter().take(MAX_READINGS + 1).map(|&row| sheet.row(row)).collect();
        if let Some(lists) = grid::lists(plan, &rows) {
            link.load_readings(lists);
            plan.inputs(&rows[0])
                .iter()
                .filter(|(key, _)| key.is_sampling())
                .for_each(|(key, text)| link.set(key, text));
        }
        Some(link)
    }

    /// None unless the rows are readings.
    pub(crate) fn readings(&self, group: &GroupRow) -> Option<Readings> {
        let Results { sheet, plan, .. } = &*self.results;
        let setup = plan.setup()?;
        let point = |&row: &usize| setup.point(&plan.parse(&sheet.row(row)).ok()?.given).ok();
        Some(Readings { setup, points: self.members(group).iter().filter_map(point).collect() })
    }

    pub(crate) fn find(&self, id: GroupId) -> Option<&GroupRow> {
        self.list.binary_search_by_key(&id, |group| group.id).ok().map(|index| &self.list[index])
    }

    /// The keys of a group's series: "HD 9, V".
    pub(crate) fn series(&self, group: &GroupRow) -> String {
        let keys = group.row.cells[..self.recipe.by.len()].iter();
        keys.map(|cell| cell.text().trim().to_owned()).collect::<Vec<_>>().join(", ")
    }

    /// Its keys and its range: "HD 9, 4000 to 4050".
    pub(crate) fn name(&self, group: &GroupRow) -> String {
        let range = match &group.row.cells[self.recipe.by.len()..] {
            [first, last, ..] => format!("{} to {}", first.text().trim(), last.text().trim()),
            _ => String::new(),
        };
        match self.series(group) {
            keys if keys.is_empty() && range.is_empty() => "All rows".into(),
            keys if keys.is_empty() || range.is_empty() => keys + &range,
            keys => format!("{keys}, {range}"),
        }
    }

    /// "10 groups of 298 rows; 9 vary; 1 row left out"
    pub(crate) fn summary(&self, left_out: usize) -> String {
        let some = |count: usize, one, many| {
            format!("{} {}", counted(count), if count == 1 { one } else { many })
        };
        let rows = some(self.members.values().map(Vec::len).sum(), "row", "rows");
        let mut parts = vec![format!("{} of {rows}", some(self.list.len(), "group", "groups"))];
        let varying = self.list.iter().filter(|group| group.varies.is_some()).count();
        parts.extend((varying > 0).then(|| match self.frame.setup {
            Some(_) => some(varying, "fits poorly", "fit poorly"),
            None => some(varying, "varies", "vary"),
        }));
        parts.extend((left_out > 0).then(|| some(left_out, "row left out", "rows left out")));
        parts.join("; ")
    }

    /// What its line in the list has no room for: its two tests, and its notes.
    pub(crate) fn details(&self, group: &GroupRow) -> String {
        let (outcome, mut sentences) = (&group.outcome, vec![format!("{}:", self.name(group))]);
        if let Some(answer) = &outcome.answer {
            let (sigmas, estimate) = (&answer.significance, answer.degree.text(""));
            sentences.push(match answer.limit {
                None => format!("detected at {sigmas}σ."),
                Some(_) => format!(
                    "not detected ({sigmas}σ), so the list gives its {}. The estimate is {estimate}.",
                    self.results.title(Heading::UpperLimit).to_lowercase()
                ),
            });
        }
        if let Some(test) = outcome.members.and_then(|members| members.constancy) {
            let what = if self.frame.setup.is_some() { "the fit" } else { "constancy" };
            sentences.push(format!("Test of {what}: {}.", rounding::test(test)));
        }
        [sentences, outcome.listed_notes()].concat().join(" ")
    }

    /// What those names are.
    pub(crate) fn title(&self) -> String {
        let titles = &self.results.sheet.titles;
        let range = match &self.recipe.split {
            Split::Whole => None,
            Split::Bins(bins) => Some(titles[bins.column].as_str()),
            Split::Runs(runs) => Some(runs.along.map_or("Lines", |column| &titles[column])),
        };
        let names: Vec<_> =
            self.recipe.by.iter().map(|&at| titles[at].as_str()).chain(range).collect();
        if names.is_empty() { "Group".into() } else { names.join(", ") }
    }
}

/// The work towards [`Groups`], in small steps.
pub(crate) struct Grouping {
    groups: Groups,
    left_out: BTreeSet<usize>,
    next_row: usize,
    combiner: Option<Combiner>,
    bad: Vec<String>,
    unfinished: Box<dyn Iterator<Item = GroupRow>>,
}

impl Grouping {
    pub(crate) fn new(
        results: Arc<Results>,
        wishes: &Wishes,
        left_out: BTreeSet<usize>,
    ) -> Result<Self, Message> {
        let (recipe, sample, plan) =
            (wishes.recipe(&results)?, &results.sheet.sample, &results.plan);
        let combiner = Some(Combiner::new(sample, plan, recipe.clone())?);
        let frame = recipe.frame(sample, plan, Approach::Credible);
        let (list, members, means, warnings) = Default::default();
        let groups = Groups { results, recipe, frame, list, members, means, warnings };
        let unfinished = Box::new(std::iter::empty());
        Ok(Self { groups, left_out, next_row: 0, combiner, bad: Vec::new(), unfinished })
    }

    /// Takes one row, or analyses one group. It breaks when all is done, or cannot be.
    pub(crate) fn step(&mut self) -> ControlFlow<Result<(), Message>> {
        let (row, sheet) = (self.next_row, &self.groups.results.sheet);
        let is_too_slow = row == sheet.len() && self.is_too_slow();
        match self.combiner.as_mut() {
            Some(_) if self.left_out.contains(&row) => {}
            Some(combiner) if row < sheet.len() => {
                let cells = sheet.row(row);
                match (!combiner.passes_over(&cells)).then(|| combiner.add(&cells)) {
                    None => _ = self.groups.means.insert(row),
                    Some(Ok((id, _))) => self.groups.members.entry(id).or_default().push(row),
                    Some(Err(reasons)) if self.bad.len() < MAX_NAMED => {
                        self.bad.push(format!("At {}: {}", cells.place, reasons.join(" ")));
                    }
                    Some(Err(_)) => {}
                }
            }
            Some(_) if is_too_slow => {
                return Break(Err(Message::new(format!(
                    "With free angles, the page's limit for q and u is {} rows in a group. The \
                     polcalc command takes any number.",
                    counted(MAX_FREE_ELLIPSES)
                ))));
            }
            Some(_) => self.close(),
            None => match self.unfinished.next() {
                Some(group) => self.groups.list.push(group),
                None if self.groups.list.is_empty() => {
                    let text = [&["No row is left to combine.".into()], &self.groups.warnings[..]]
                        .concat();
                    return Break(Err(Message::new(text.join(" "))));
                }
                None => return Break(Ok(())),
            },
        }
        self.next_row += 1;
        if self.groups.members.len() > MAX_GROUPS {
            return Break(Err(Message::new(format!(
                "That makes more than the page's limit of {} groups. The polcalc command takes any number.",
                counted(MAX_GROUPS)
            ))));
        }
        Continue(())
    }

    fn is_too_slow(&self) -> bool {
        let Groups { results, recipe, members, .. } = &self.groups;
        let is_large = members.values().any(|rows| rows.len() > MAX_FREE_ELLIPSES);
        is_large && recipe.method.has_free_angles && !results.plan.form.is_polar()
    }

    fn close(&mut self) {
        let Some(combiner) = self.combiner.take() else { return };
        let warnings = &mut self.groups.warnings;
        if combiner.failed > 0 {
            let (failed, rows) = (counted(combiner.failed), counted(combiner.rows));
            let more = if combiner.failed > MAX_NAMED as u64 { " And so on." } else { "" };
            warnings.push(format!(
                "Bad rows left out: {failed} of {rows}. {}{more}",
                self.bad.join(" ")
            ));
        }
        warnings.extend(combiner.warnings().into_iter().map(|warning| warning.text));
        self.unfinished = Box::new(combiner.finish(Approach::Credible));
    }

    pub(crate) fn finish(self) -> Groups {
        self.groups
    }
}
