//! What the user has asked of combining and comparing. It lasts as long as the table is open.

use std::collections::BTreeSet;
use std::ops::ControlFlow::{Break, Continue};
use std::sync::Arc;

use leptos::prelude::*;

use crate::app::{lasting::Lasting, slices::Slices};
use crate::engine::{Average, Method};
use crate::page::sheet::{Filter, Grouping, Groups, Results, Wishes};
use crate::table::combine::{GroupId, GroupRow};

/// One side of a comparison.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Pick {
    Row(usize),
    Group(GroupId),
}

#[derive(Clone, Copy, Default)]
pub(crate) struct Combining {
    pub(crate) is_on: Lasting<bool>,
    pub(crate) is_unwrapped: Lasting<bool>,
    /// The only rows that are listed, plotted and combined.
    pub(crate) filter: Lasting<Option<Filter>>,
    pub(super) wishes: Lasting<Wishes>,
    pub(super) left_out: Lasting<BTreeSet<usize>>,
    pub(super) groups: Lasting<Option<Arc<Groups>>>,
    /// Why there are none.
    pub(super) fault: Lasting<String>,
    pub(super) is_working: Lasting<bool>,
    pub(super) chosen: Lasting<Option<GroupId>>,
    pub(super) page: Lasting<usize>,
    /// The reference, then the measurement.
    pub(super) picks: Lasting<Vec<Pick>>,
}

impl Combining {
    /// For another table.
    pub(crate) fn reset(self) {
        self.is_on.set(false);
        self.is_unwrapped.set(false);
        self.picks.set(Vec::new());
        self.left_out.set(BTreeSet::new());
        self.groups.set(None);
        self.filter.set(None);
        self.wish(|wishes| *wishes = Wishes::default());
    }

    /// Rows of different sources are not averaged unless the user asks for it.
    pub(crate) fn start_from(self, sources: Option<usize>) {
        self.wish(|wishes| wishes.group_by(0, sources));
    }

    /// For rows that have no answer by themselves.
    pub(crate) fn require(self, is_by_scatter: bool) {
        let average = if is_by_scatter { Average::Scatter } else { Average::Weighted };
        self.is_on.set(true);
        self.wish(|wishes| wishes.method = Method { average, has_free_angles: false });
    }

    pub(crate) fn show(self, filter: Option<Filter>) {
        self.filter.set(filter);
        self.wish(|_| ());
    }

    /// The groups get new meanings, so those that were chosen are forgotten.
    pub(super) fn wish(self, change: impl FnOnce(&mut Wishes)) {
        self.wishes.update(change);
        self.chosen.set(None);
        self.page.set(0);
        self.picks.update(|picks| picks.retain(|pick| matches!(pick, Pick::Row(_))));
    }

    /// A third takes the place of the second, so that the reference stays.
    pub(super) fn pick(self, pick: Pick, is_wanted: bool) {
        self.picks.update(|picks| {
            picks.retain(|&other| other != pick);
            if is_wanted {
                picks.truncate(1);
                picks.push(pick);
            }
        });
    }

    /// The groups of these very results, while combining is on.
    pub(crate) fn groups_of(self, results: &Arc<Results>) -> Option<Arc<Groups>> {
        self.groups.get().filter(|groups| self.is_on.get() && Arc::ptr_eq(&groups.results, results))
    }

    /// The first one, until the user chooses.
    pub(crate) fn chosen_of(self, groups: &Groups) -> &GroupRow {
        self.chosen.get().and_then(|id| groups.find(id)).unwrap_or(&groups.list[0])
    }

    /// Starts on the groups for the present wishes, which it follows. The old ones stay until then.
    pub(super) fn regroup(self, results: Arc<Results>, slices: Slices) {
        let end = move |groups: Result<Groups, String>| {
            self.is_working.set(false);
            self.fault.set(groups.as_ref().err().cloned().unwrap_or_default());
            self.groups.set(groups.ok().map(Arc::new));
        };
        slices.stop();
        let (mut left_out, sheet) = (self.left_out.get(), &results.sheet);
        if let Some(filter) = &*self.filter.read() {
            left_out
                .append(&mut (0..sheet.len()).filter(|&row| !filter.admits(sheet, row)).collect());
        }
        let mut work = match Grouping::new(results, &self.wishes.read(), left_out) {
            Ok(work) => Some(work),
            Err(message) => return end(Err(message.text)),
        };
        self.is_working.set(true);
        slices.run(move |slice| {
            let Some(mut grouping) = work.take() else { return Break(()) };
            while slice.has_time() {
                if let Break(outcome) = grouping.step() {
                    end(outcome.map(|()| grouping.finish()).map_err(|message| message.text));
                    return Break(());
                }
            }
            work = Some(grouping);
            Continue(())
        });
    }
}
