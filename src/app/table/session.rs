//! The table that is open. It outlives the view, so it is still there after a visit to another.

use std::ops::ControlFlow::{Break, Continue};
use std::sync::Arc;

use leptos::prelude::*;

use super::combine::Combining;
use super::file::{self, File, Files};
use crate::app::{lasting::Lasting, slices::Slices, state::State};
use crate::key::Key;
use crate::page::sheet::Sheet;
use crate::page::sheet::{Filter, Heading, Results};
use crate::report::rounding::counted;
use crate::table::mapping::RowsHold;
use crate::table::read::Arrangement;
use crate::table::{Message, Options, Plan, Reader, Remedy, selection};

/// Results for no more rows than this stay in place, dimmed, until new ones replace them.
const FEW_ROWS: usize = 2000;

const QUOTING: [Key; 5] =
    [Key::Level, Key::Prior, Key::AngleRange, Key::Estimator, Key::DetectionLevel];

/// A job under way.
#[derive(Clone, Debug, PartialEq)]
pub(super) struct Work {
    pub(super) text: String,
    /// From 0 to 1.
    pub(super) share: f64,
}

impl Work {
    pub(super) fn on_rows(verb: &str, done: usize, rows: usize) -> Option<Self> {
        let text = format!("{verb} row {} of {}", counted(done), counted(rows));
        Some(Self { text, share: done as f64 / rows as f64 })
    }
}

/// How the rows are listed.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(super) struct Sorting {
    pub(super) heading: Heading,
    pub(super) descending: bool,
}

#[derive(Clone, Copy)]
pub(crate) struct Session {
    state: State,
    pub(super) slices: Slices,
    /// Counts the tables asked for, so that a file that arrives late is dropped.
    turn: StoredValue<u64>,
    pub(super) name: Lasting<String>,
    pub(super) pasted: Lasting<String>,
    /// Kept while another of their tables, a ReadMe or another separator may still be asked for.
    files: StoredValue<Option<Files>, LocalStorage>,
    /// The titles of the file's tables, if it has several.
    pub(super) tables: Lasting<Vec<String>>,
    pub(super) table: Lasting<Option<usize>>,
    /// The file may be one of a CDS table's two: the data and their ReadMe.
    pub(super) lacks_partner: Lasting<bool>,
    /// The separator and the header that the user chose.
    pub(super) arrangement: Lasting<Arrangement>,
    /// The file could not be read, and another separator or header may help.
    pub(super) can_rearrange: Lasting<bool>,
    pub(super) sheet: Lasting<Option<Arc<Sheet>>>,
    pub(super) options: Lasting<Options>,
    pub(super) results: Lasting<Option<Arc<Results>>>,
    /// Why there is no sheet, or no results.
    pub(super) fault: Lasting<Option<String>>,
    /// The table has no errors, and they could come from the scatter of its rows.
    pub(super) offers_scatter: Lasting<bool>,
    pub(super) work: Lasting<Option<Work>>,
    is_current: Lasting<bool>,
    pub(super) sorting: Lasting<Sorting>,
    pub(super) page: Lasting<usize>,
    pub(super) combining: Combining,
    /// What the user chose to plot against.
    pub(super) against: Lasting<Option<Heading>>,
    /// The column by which the user chooses rows.
    pub(super) filter_column: Lasting<Option<usize>>,
    /// The first results of the table have yet to come.
    is_new: StoredValue<bool>,
    /// The row that was opened in the calculator, until the list is back.
    pub(super) opened: StoredValue<Option<usize>>,
}

impl Session {
    pub(crate) fn new() -> Self {
        Self {
            state: State::here(),
            slices: Slices::new(),
            turn: StoredValue::new(0),
            name: Lasting::default(),
            pasted: Lasting::default(),
            files: StoredValue::new_local(None),
            tables: Lasting::default(),
            table: Lasting::default(),
            lacks_partner: Lasting::default(),
            arrangement: Lasting::default(),
            can_rearrange: Lasting::default(),
            sheet: Lasting::default(),
            options: Lasting::default(),
            results: Lasting::default(),
            fault: Lasting::default(),
            offers_scatter: Lasting::default(),
            work: Lasting::default(),
            is_current: Lasting::default(),
            sorting: Lasting::default(),
            page: Lasting::default(),
            combining: Combining::default(),
            against: Lasting::default(),
            filter_column: Lasting::default(),
            is_new: StoredValue::new(true),
            opened: StoredValue::new(None),
        }
    }

    /// Whether the results are those of earlier options.
    pub(super) fn is_outdated(self) -> bool {
        !self.is_current.get()
    }

    /// Whether there are no results, and none are due in a moment.
    pub(super) fn is_waiting(self) -> bool {
        let is_short = self.sheet.read().as_ref().is_some_and(|sheet| sheet.len() <= FEW_ROWS);
        self.results.read().is_none() && !(is_short && self.work.read().is_some())
    }

    /// One file, or a table and its ReadMe.
    pub(super) fn open_files(self, list: &web_sys::FileList) {
        let chosen: Vec<_> = (0..list.length()).filter_map(|index| list.get(index)).collect();
        let name = match &chosen[..] {
            [] => return,
            [one] => one.name(),
            several => format!("{} files", several.len()),
        };
        let waiting = self.files.get_value().filter(|_| self.lacks_partner.get_untracked());
        self.close();
        let turn = self.begin(&name);
        if chosen.len() > 2 {
            return self.fail(Message::new(file::ONE_AT_A_TIME));
        }
        leptos::task::spawn_local(async move {
            let mut files = Vec::new();
            for one in &chosen {
                files.push(file::read(one).await);
            }
            if self.turn.get_value() == turn {
                let files: Result<Vec<_>, _> = files.into_iter().collect();
                self.open(
                    files.and_then(|files| Files::new(files, waiting.map(|files| files.data))),
                    None,
                );
            }
        });
    }

    pub(super) fn open_text(self, name: &str, text: &str) {
        self.close();
        self.begin(name);
        self.open(File::of_text(name, text).and_then(|file| Files::new(vec![file], None)), None);
    }

    pub(super) fn open_table(self, index: usize) {
        self.reopen(Some(index), Arrangement::default());
    }

    pub(super) fn rearrange(self, arrangement: Arrangement) {
        let has_several =
            !self.tables.read_untracked().is_empty() && arrangement.separator.is_none();
        self.reopen(self.table.get_untracked().filter(|_| has_several), arrangement);
    }

    fn reopen(self, index: Option<usize>, arrangement: Arrangement) {
        let Some(files) = self.files.get_value() else { return };
        self.clear();
        self.arrangement.set(arrangement);
        self.begin(&files.data.name);
        self.open(Ok(files), index);
    }

    pub(super) fn close(self) {
        self.clear();
        self.files.set_value(None);
        self.tables.set(Vec::new());
        self.lacks_partner.set(false);
        self.arrangement.set(Arrangement::default());
    }

    fn clear(self) {
        self.cancel();
        self.results.set(None);
        if self.sheet.read_untracked().is_some() {
            self.sheet.set(None);
        }
        self.fault.set(None);
        self.can_rearrange.set(false);
    }

    pub(super) fn cancel(self) {
        self.turn.update_value(|turn| *turn += 1);
        self.slices.stop();
        self.work.set(None);
        if !self.is_current.get_untracked() {
            self.results.set(None);
        }
    }

    pub(super) fn sort(self, sorting: Sorting) {
        self.sorting.set(sorting);
        self.page.set(0);
    }

    /// Lists, plots and combines only these rows.
    pub(super) fn show(self, filter: Option<Filter>) {
        self.page.set(0);
        self.combining.show(filter);
    }

    pub(super) fn change(self, change: impl FnOnce(&mut Options)) {
        self.options.update(change);
        self.analyse();
    }

    /// A new table starts from the calculator's choices of what is quoted.
    fn begin(self, name: &str) -> u64 {
        let typed = self.state.inputs.get_untracked();
        let mut settings = typed.clone();
        settings.retain(|key| QUOTING.contains(&key) && typed.fault(key).is_none());
        self.options.set(Options { settings, rows: RowsHold::Either, ..Options::default() });
        self.name.set(name.into());
        self.sort(Sorting::default());
        self.against.set(None);
        self.combining.reset();
        self.is_new.set_value(true);
        self.opened.set_value(None);
        self.work.set(Some(Work { text: "Reading".into(), share: 0.0 }));
        self.turn.get_value()
    }

    /// Without an index, it takes the table with measurements.
    fn open(self, files: Result<Files, Message>, index: Option<usize>) {
        let start = |files: Files| {
            self.name.set(files.data.name.clone());
            self.files.set_value(Some(files.clone()));
            self.table.set(index);
            let (mut document, progress) = files.open(self.arrangement.get_untracked())?;
            let headings = document.headings();
            let has_several = headings.len() > 1;
            self.tables
                .set(headings.iter().filter(|_| has_several).map(selection::title).collect());
            let (index, reader) = match index {
                Some(index) => (index, Reader::new(document.open(index)?)?),
                None => selection::guess(&mut document, &|_| Some(Options::default()))?,
            };
            self.table.set(Some(index));
            let is_bare = !has_several && !reader.sample.heading.has_names;
            self.lacks_partner.set(is_bare);
            if !has_several && reader.sample.heading.arrangement.header.is_none() {
                self.files.set_value(None);
            }
            self.read_rows(reader, progress);
            Ok(())
        };
        if let Err(message) = files.and_then(start) {
            self.lacks_partner.set(message.remedies.contains(&Remedy::ReadMe));
            let is_chosen = self.arrangement.get_untracked() != Arrangement::default();
            self.can_rearrange.set(is_chosen || message.remedies.contains(&Remedy::Arrangement));
            self.fail(message);
        }
    }

    fn read_rows(self, mut reader: Reader, share: impl Fn() -> f64 + 'static) {
        let mut filling = Some(Sheet::new(&reader));
        self.slices.run(move |slice| {
            let Some(mut sheet) = filling.take() else { return Break(()) };
            let mut more = sheet.read_row(&mut reader);
            while more == Ok(true) && slice.has_time() {
                more = sheet.read_row(&mut reader);
            }
            match more {
                Ok(true) => {
                    let text = format!("Reading row {}", counted(sheet.len()));
                    self.work.set(Some(Work { text, share: share() }));
                    filling = Some(sheet);
                    return Continue(());
                }
                Ok(false) => {
                    self.sheet.set(Some(Arc::new(sheet)));
                    self.analyse();
                }
                Err(message) => self.fail(message),
            }
            Break(())
        });
    }

    pub(super) fn analyse(self) {
        let Some(sheet) = self.sheet.get_untracked() else { return };
        let rows = sheet.len();
        self.is_current.set(false);
        let plan = match Plan::new(&sheet.sample, &self.options.read_untracked()) {
            Ok(plan) => plan,
            Err(message) => return self.fail(message),
        };
        self.fault.set(None);
        if rows > FEW_ROWS {
            self.results.set(None);
        }
        self.work.set(Work::on_rows("Analysing", 0, rows));
        let mut filling = Some(Results::new(sheet, plan));
        self.slices.run(move |slice| {
            let Some(mut results) = filling.take() else { return Break(()) };
            while results.analyse_row() {
                if !slice.has_time() {
                    self.work.set(Work::on_rows("Analysing", results.outcomes.len(), rows));
                    filling = Some(results);
                    return Continue(());
                }
            }
            if self.is_new.try_update_value(std::mem::take) == Some(true) {
                let sources = results.source_column();
                self.filter_column.set(sources);
                self.combining.start_from(sources);
            }
            if results.plan.needs_groups() {
                self.combining.require(results.plan.setup().is_none());
            }
            self.results.set(Some(Arc::new(results)));
            self.is_current.set(true);
            self.work.set(None);
            Break(())
        });
    }

    fn fail(self, message: Message) {
        self.cancel();
        let is_scatter = |remedy: &Remedy| matches!(remedy, Remedy::Subcommand("combine", _));
        self.offers_scatter
            .set(message.alternatives.iter().flat_map(|it| &it.remedies).any(is_scatter));
        self.fault.set(Some(message.whole_text()));
    }
}
