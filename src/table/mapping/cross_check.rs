//! Checks a table's degree and angle against its own Stokes parameters.

use super::choice::Choice;
use super::chooser::Chooser;
use super::debiasing::{self, Pair};
use super::forms::FORMS;
use super::options::Options;
use super::sample::{Sample, median};
use super::{cells, lookalikes};
use crate::choices::Debiased;
use crate::key::Key;
use crate::table::message::{Message, Remedy};
use crate::table::notation::units::StatedUnit;
use crate::table::read::Row;

/// Beyond what rounding explains: differences this small come from how a pipeline averages.
const DEGREE_TOLERANCE: f64 = 0.01;
const ANGLE_TOLERANCE: f64 = 1.0;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct Disagreement {
    pub(crate) degree: bool,
    pub(crate) angle: bool,
    /// The angles differ by 90°.
    pub(crate) turned: bool,
}

#[derive(Clone, Debug)]
pub(super) struct CrossCheck {
    intensity: Option<usize>,
    /// The factor that brings I to the unit of Q.
    intensity_factor: f64,
    stokes: [usize; 2],
    pub(super) degree: usize,
    /// With the size of its unit in degrees.
    angle: Option<(usize, f64)>,
    /// The table's degree divided by √(q² + u²): 100 if it is in percent and they are fractions. None
    /// unless it is near 0.01, 1 or 100.
    pub(super) scale: Option<f64>,
    /// How the degree was debiased, if the first rows tell.
    pub(super) method: Option<Debiased>,
    /// The user has said that the degree is debiased, so it is meant to differ.
    expects_difference: bool,
}

impl CrossCheck {
    /// None unless the table has both Stokes parameters and a degree.
    pub(super) fn new(chooser: &Chooser, choice: &Choice) -> Option<Self> {
        let (sample, options) = (chooser.sample, chooser.options);
        let no_options = Options::default();
        let unprompted = Chooser::new(sample, &no_options);
        let find = |key| {
            let form = FORMS.iter().find(|form| form.has(key))?;
            let only = |candidates: Vec<usize>| (candidates.len() == 1).then(|| candidates[0]);
            choice.column(key).or_else(|| only(unprompted.candidates(form, key, &choice.set)))
        };
        let normalized = || Some((None, [find(Key::Q)?, find(Key::U)?]));
        let raw = || Some((Some(find(Key::StokesI)?), [find(Key::StokesQ)?, find(Key::StokesU)?]));
        let (intensity, stokes) = if choice.column(Key::StokesI).is_some() {
            raw()?
        } else {
            normalized().or_else(raw)?
        };
        let degree = find(Key::Degree)?;
        let uses_either = [Some(degree), Some(stokes[0])].contains(&choice.leader());
        if !uses_either
            || choice.form.is_flux()
            || sample.pipeline.is_some_and(|known| known.is_rm_synthesis)
            || sample.columns[degree].is_total && sample.circular_part().is_some()
        {
            return None;
        }
        let angle = find(Key::Angle).filter(|&index| !sample.columns[index].is_derived());
        let mut check = Self {
            intensity,
            intensity_factor: intensity
                .and_then(|at| sample.conversion(at, stokes[0]))
                .unwrap_or(1.0),
            stokes,
            degree,
            angle: angle
                .map(|index| (index, options.angle_size(sample.columns[index].unit.as_ref()))),
            scale: None,
            method: None,
            expects_difference: options
                .settings
                .debiased()
                .is_ok_and(|method| method != Debiased::No)
                || choice.column(Key::Debiased).is_some(),
        };
        check.scale = check.typical_scale(sample);
        let is_used = choice.leader() == Some(degree);
        if !is_used && lookalikes::may_be_parallactic(sample, degree) && !check.is_confirmed(sample)
        {
            return None;
        }
        check.method = find(Key::Sigma).and_then(|sigma| check.find_method(sample, sigma));
        Some(check)
    }

    /// Says whether the degree or the Stokes parameters are used. The others are offered only if they agree.
    pub(super) fn notice(&self, sample: &Sample, choice: &Choice) -> Message {
        let [q, u, p] =
            [self.stokes[0], self.stokes[1], self.degree].map(|index| sample.title(index));
        if choice.column(Key::Degree).is_some() {
            let key = if self.intensity.is_some() { Key::StokesQ } else { Key::Q };
            let text = format!("The degree {p} is used, not the Stokes parameters {q} and {u}.");
            let remedy = self.scale.map(|_| sample.take(key, self.stokes[0]));
            return Message { remedies: remedy.into_iter().collect(), ..Message::new(text) };
        }
        let agrees = sample.rows.iter().all(|row| self.check(row) == Disagreement::default());
        let remedies: Vec<Remedy> =
            agrees.then(|| sample.take(Key::Degree, self.degree)).into_iter().collect();
        let text = format!("The Stokes parameters {q} and {u} are used, not the degree {p}.");
        Message { remedies, ..Message::new(text) }
    }

    /// Whether the degree has the size that the Stokes parameters give it, in every row.
    pub(super) fn is_confirmed(&self, sample: &Sample) -> bool {
        self.scale.is_some()
            && !self.expects_difference
            && sample.rows.iter().all(|row| !self.check(row).degree)
    }

    /// Whether q and u show that the table's angles are in degrees, or in radians. None if both fit,
    /// or neither.
    pub(super) fn shows_radians(&self, sample: &Sample) -> Option<bool> {
        let (index, _) = self.angle?;
        let fits = |size| {
            let check = Self { angle: Some((index, size)), ..self.clone() };
            let misses = sample.rows.iter().map(|row| check.check(row));
            10 * misses.filter(|miss| miss.angle && !miss.turned).count() <= sample.rows.len()
        };
        let [degrees, radians] = [1.0, 1_f64.to_degrees()].map(fits);
        (degrees != radians).then_some(radians)
    }

    fn typical_scale(&self, sample: &Sample) -> Option<f64> {
        let ratio = |row: &Row| {
            let ([q, u], _) = self.normalized(row)?;
            Some(cells::value(&row.cells[self.degree])? / q.hypot(u))
                .filter(|ratio| ratio.is_normal())
        };
        let median = median(sample.rows.iter().filter_map(ratio))?;
        // Debiasing lowers a weak degree by a factor of up to about two.
        [0.01, 1.0, 100.0].into_iter().find(|scale| (0.3..2.0).contains(&(median / scale)))
    }

    fn find_method(&self, sample: &Sample, sigma: usize) -> Option<Debiased> {
        let (scale, own_rounding) = (self.scale?, sample.rounding(self.degree));
        let pair = |row: &Row| {
            let ([q, u], rounding) = self.normalized(row)?;
            Some(Pair {
                stated: cells::value(&row.cells[self.degree])?,
                measured: scale * q.hypot(u),
                sigma: cells::value(&row.cells[sigma]).filter(|_| sigma != self.degree)?,
                rounding: scale * rounding + own_rounding,
            })
        };
        debiasing::method(sample.rows.iter().filter_map(pair))
    }

    /// The unit of q and u that makes them agree with the degree.
    pub(super) fn implied_unit(&self, of_degree: Option<&StatedUnit>) -> Option<StatedUnit> {
        let scale = self.scale?;
        let unstated = (scale != 1.0).then_some(if scale > 1.0 { 0.01 } else { 1.0 });
        Some(StatedUnit::Ratio(of_degree.and_then(StatedUnit::ratio).or(unstated)? * scale))
    }

    /// q and u, and how far rounding may have moved them.
    fn normalized(&self, row: &Row) -> Option<([f64; 2], f64)> {
        let (i, i_rounding) = match self.intensity.map(|index| &row.cells[index]) {
            Some(text) => (
                self.intensity_factor * cells::value(text).filter(|&i| i > 0.0)?,
                self.intensity_factor * cells::rounding(text),
            ),
            None => (1.0, 0.0),
        };
        let [q, u] = self.stokes.map(|index| &row.cells[index]);
        let qu = [cells::value(q)? / i, cells::value(u)? / i];
        // The two share a format, and one of them may have lost its trailing zeros.
        let rounding = std::f64::consts::SQRT_2 * cells::rounding(q).min(cells::rounding(u));
        Some((qu, (rounding + qu[0].hypot(qu[1]) * i_rounding) / i))
    }

    pub(super) fn check(&self, row: &Row) -> Disagreement {
        let Some(([q, u], rounding)) = self.normalized(row) else { return Disagreement::default() };
        let (length, scale) = (q.hypot(u), self.scale.unwrap_or(1.0));
        let degree = &row.cells[self.degree];
        let slack = scale * (rounding + DEGREE_TOLERANCE * length) + cells::rounding(degree);
        let degree =
            cells::value(degree).is_some_and(|stated| (stated - scale * length).abs() > slack);
        let offset = self.angle.filter(|_| length > rounding).and_then(|(index, size)| {
            let text = &row.cells[index];
            let offset =
                (cells::value(text)? * size - 0.5 * u.atan2(q).to_degrees()).rem_euclid(180.0);
            let slack = ANGLE_TOLERANCE
                + 0.5 * (rounding / length).asin().to_degrees()
                + cells::rounding(text) * size;
            Some((offset.min(180.0 - offset), slack))
        });
        Disagreement {
            degree: degree && !self.expects_difference,
            angle: offset.is_some_and(|(offset, slack)| offset > slack),
            turned: offset.is_some_and(|(offset, slack)| offset > slack && 90.0 - offset <= slack),
        }
    }
}
