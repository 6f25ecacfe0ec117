//! Which columns could hold one input. An error or an angle is never taken from another degree.

use super::chooser::Chooser;
use super::forms::Form;
use super::sample::median;
use super::{cells, debiasing, lookalikes};
use crate::key::Key::{self, *};
use crate::table::notation::names::Observable;

impl Chooser<'_> {
    /// The columns that fit an input best. For the set `v`, the angle is `PA_V`, or else a plain `PA`.
    pub(super) fn candidates(&self, form: &Form, key: Key, set: &str) -> Vec<usize> {
        if let Some(chosen) = self.options.columns.get(&key) {
            return chosen.iter().copied().collect();
        }
        // Beside Q and U, a column `sigma` or `correlation` is often about something else.
        let is_only_asked_for = form.has(StokesQ) && matches!(key, Sigma | Correlation);
        if self.options.settings.has(key) || is_only_asked_for {
            return Vec::new();
        }
        let columns = &self.sample.columns;
        let value_key = key.error_of().filter(|&value| form.has(value));
        let leader = form.required.first().copied().filter(|&leader| leader != key);
        let anchors =
            value_key.or(leader).map_or_else(Vec::new, |anchor| self.candidates(form, anchor, set));
        if value_key.is_some() && anchors.iter().any(|&value| columns[value].holds_errors) {
            return anchors.into_iter().filter(|&value| columns[value].holds_errors).collect();
        }
        // The anchor is the column that this input must go with: the value for an error, and the
        // form's first input for the rest. For that first input, it is a column that the user named.
        let anchor = match anchors[..] {
            [anchor] => Some(anchor),
            _ => self.chosen().next().map(|(_, index)| index).filter(|_| leader.is_none()),
        };
        let usable = (0..columns.len()).filter(|&index| self.is_usable(form, key, index));
        if value_key.is_some() && anchor.is_some() {
            let own = usable.clone().filter(|&index| columns[index].error_of == anchor);
            // Beside e_P, the CDS has u_P for a flag.
            let own = best(own, |index| {
                (columns[index].has_numbers, !columns[index].name.starts_with("u_"))
            });
            if !own.is_empty() {
                return own;
            }
        }
        let is_in_set =
            |index: usize| columns[index].set().is_some_and(|own| own == set || own.is_empty());
        let fitting =
            best(usable.filter(|&index| is_in_set(index) && self.fits(key, index)), |index| {
                let column = &columns[index];
                // Pl is the linear polarization, or else a power law.
                let is_vague = column.is(Observable::Sigma)
                    || column.is(Observable::X)
                    || column.name.eq_ignore_ascii_case("pl");
                let is_vague = is_vague || column.is_vague;
                (
                    column.set() == Some(set),
                    column.has_numbers,
                    !column.is_derived(),
                    !is_vague,
                    !column.is_foreground,
                    !column.is_total,
                )
            });
        anchor.map_or(fitting.clone(), |anchor| {
            self.companions(key, anchor, fitting, leader.is_some())
        })
    }

    fn is_usable(&self, form: &Form, key: Key, index: usize) -> bool {
        let column = &self.sample.columns[index];
        // A row can do without its angle, so one that only later rows have costs nothing.
        // An error that is empty in every row is no error: the user may have one for all rows.
        let is_hopeless = || {
            key.error_of().is_some()
                && self.sample.is_whole
                && self.sample.cells(index).all(cells::is_missing)
        };
        let may_be_empty = self.takes_empty && form.required.contains(&key) && !is_hopeless()
            || key == Angle && !self.sample.is_whole;
        let is_taken = |(other, chosen): (Key, usize)| {
            chosen == index && !(other.error_of() == Some(key) && column.holds_errors)
        };
        (column.has_numbers || may_be_empty) && !self.chosen().any(is_taken)
    }

    /// Those of the candidates that go with the column `anchor`. `follows` says that the anchor holds
    /// the form's first input, or the value whose error is sought.
    fn companions(
        &self,
        key: Key,
        anchor: usize,
        mut candidates: Vec<usize>,
        follows: bool,
    ) -> Vec<usize> {
        let columns = &self.sample.columns;
        let own = &columns[anchor];
        let is_twin = |&index: &usize| {
            let other = &columns[index];
            other.name == own.name
                || own.meaning.is_some() && other.meaning == own.meaning && other.has_numbers
        };
        let twins: Vec<usize> = (0..columns.len()).filter(is_twin).collect();
        // In `P PA P PA`, the second `PA` goes with the second `P`.
        let is_repeated = twins.iter().all(|&twin| columns[twin].name == own.name);
        if let Some(turn) = twins.iter().position(|&twin| twin == anchor)
            && twins.len() > 1
            && twins.len() == candidates.len()
            && (is_repeated || alternate(&twins, &candidates))
            && columns[candidates[turn]].error_of.is_none_or(|_| !follows)
        {
            return vec![candidates[turn]];
        }
        if follows && (key == Angle || key.error_of().is_some()) {
            let rivals = self.rivals_of(anchor);
            candidates.retain(|&index| !self.belongs_to_another(index, anchor, &rivals));
        }
        if key == Angle && lookalikes::is_relative(self.sample, anchor) {
            candidates.retain(|&index| !lookalikes::may_be_phase_angle(self.sample, index));
        }
        if let (Angle, &[angle, next]) = (key, &candidates[..])
            && self.is_error_of_angle(anchor, angle, next)
        {
            candidates.pop();
        }
        candidates
    }

    /// The other measurements of the same quantity. An unknown column is taken to be a degree.
    pub(super) fn rivals_of(&self, anchor: usize) -> Vec<usize> {
        let columns = &self.sample.columns;
        let quantity =
            columns[anchor].meaning.as_ref().map_or(Observable::Degree, |own| own.quantity);
        let has_error = |index| columns.iter().any(|error| error.error_of == Some(index));
        let is_rival = |&index: &usize| {
            let other = &columns[index];
            index != anchor
                && other.is(quantity)
                && other.has_numbers
                && (!other.is_guess || has_error(index))
                && !self.is_same_measurement(anchor, index)
        };
        (0..columns.len()).filter(is_rival).collect()
    }

    /// Whether one of the two is the other, debiased.
    fn is_same_measurement(&self, one: usize, other: usize) -> bool {
        let [first, second] = [one, other].map(|index| &self.sample.columns[index]);
        first.set() == second.set() && first.is_derived() != second.is_derived()
            || debiasing::method_from(self.sample, other, one).is_some()
    }

    /// Whether the error or angle in `index` is that of one of the `rivals`, and not of `anchor`.
    fn belongs_to_another(&self, index: usize, anchor: usize, rivals: &[usize]) -> bool {
        let columns = &self.sample.columns;
        let (column, own) = (&columns[index], &columns[anchor]);
        if let Some(value) = column.error_of {
            // The error of P also serves q and u of its own set.
            let is_component = !own.is(Observable::Degree) && columns[value].is(Observable::Degree);
            let is_same_set = own.set() == columns[value].set();
            return !(is_component && is_same_set || self.is_same_measurement(anchor, value));
        }
        let is_marked = column.set() == own.set();
        if !is_marked && rivals.iter().any(|&rival| columns[rival].set() == column.set()) {
            return true;
        }
        // In `P_B PA P_V`, the angle belongs to the degree before it. In `P_B P_V PA`, both share it.
        let rivals = rivals.iter().filter(|&&rival| !is_marked || columns[rival].name == own.name);
        let all = || rivals.clone().chain([&anchor]);
        let before = all().filter(|&&other| other < index).max();
        before.is_some_and(|&before| before != anchor) && all().any(|&other| other > index)
    }

    /// In `theta theta`, whether the second column is the error of the first: about σ/2P.
    fn is_error_of_angle(&self, degree: usize, angle: usize, next: usize) -> bool {
        let columns = &self.sample.columns;
        let Some(sigma) = columns.iter().position(|error| error.error_of == Some(degree)) else {
            return false;
        };
        let ratio = |[degree, sigma, error]: [f64; 3]| error / (0.5 * sigma / degree).to_degrees();
        let ratios: Vec<f64> = self.sample.tuples([degree, sigma, next]).map(ratio).collect();
        next == angle + 1
            && columns[angle].name == columns[next].name
            && median(ratios.iter().map(|ratio| (ratio - 1.0).abs())).is_some_and(|miss| miss < 0.3)
    }
}

/// Those with the highest rank.
fn best<R: Ord>(columns: impl Iterator<Item = usize>, rank: impl Fn(usize) -> R) -> Vec<usize> {
    let mut columns: Vec<usize> = columns.collect();
    let highest = columns.iter().map(|&index| rank(index)).max();
    columns.retain(|&index| Some(rank(index)) == highest);
    columns
}

/// Whether the two lists of columns take turns, as the degrees and angles do in `P PA Pol EVPA`.
fn alternate(one: &[usize], other: &[usize]) -> bool {
    let pairs = || one.iter().zip(other);
    pairs().zip(pairs().skip(1)).all(|((a, b), (c, d))| a.max(b) < c.min(d))
}
