//! Carrying a measurement into another form or unit.

use super::grid::EXAMPLES;
use crate::distribution::angle::{plane_radians, sky_degrees};
use crate::key::Key;
use crate::measurement::forms::{self, COUNTS, Form, Signal};
use crate::report::rounding::Places;
use crate::text::inputs::Inputs;
use crate::text::number::tidy;
use crate::unit::Scale;

/// A measurement carried into another form is rounded to this share of σ.
const CARRIED: f64 = 1e-7;

/// The forms of input that the page offers.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Tab {
    Polar,
    Normalized,
    Stokes,
    Counts,
    Readings,
}

impl Tab {
    pub(crate) const ALL: [Self; 5] =
        [Self::Polar, Self::Normalized, Self::Stokes, Self::Counts, Self::Readings];

    pub(crate) fn label(self) -> &'static str {
        ["P, σ", "q, u", "I, Q, U", "Counts", "Readings"][self as usize]
    }

    /// The form in which it opens.
    fn form(self, has_equal_errors: bool) -> &'static Form {
        match self {
            Self::Polar => &forms::DEGREE,
            Self::Normalized if has_equal_errors => &forms::QU,
            Self::Normalized => &forms::QU_AND_ERRORS,
            Self::Stokes => &forms::STOKES,
            Self::Counts => &forms::DEGREE_AND_COUNTS,
            Self::Readings => &forms::TWO_BEAMS,
        }
    }
}

impl Inputs {
    pub(crate) fn tab(&self) -> Tab {
        match self.form().signal {
            _ if self.form().errors == COUNTS => Tab::Counts,
            Signal::Polar => Tab::Polar,
            Signal::Normalized => Tab::Normalized,
            Signal::Stokes | Signal::Intensity => Tab::Stokes,
            Signal::Readings => Tab::Readings,
        }
    }

    /// The same measurement in another unit. To or from a flux, the numbers stay as they are.
    pub(crate) fn convert_to(&mut self, unit: Scale) {
        if let Ok(before) = self.unit() {
            let factor = unit.full().zip(before.full()).map_or(1.0, |(new, old)| new / old);
            let form = self.form();
            let power =
                |key: Key| i32::from(form.takes_unit(key)) + 2 * i32::from(key == Key::Covariance);
            // With snr alone, σ is 1 in the old unit.
            let given = |key: Key| self.has(key) || (key == Key::Sigma && self.tab() == Tab::Polar);
            let keys = Key::ALL.iter().copied().filter(|&key| power(key) > 0 && given(key));
            let values: Vec<_> =
                keys.filter_map(|key| Some((key, self.number(key).ok()?))).collect();
            for (key, value) in values {
                self.set(key, tidy(value * factor.powi(power(key))));
            }
        }
        self.set(Key::Unit, unit.name());
    }

    /// Gives q and u an error each and a correlation, or one error for both.
    pub(crate) fn split_errors(&mut self, split: bool) {
        let error = self.get(if split { Key::Sigma } else { Key::SigmaQ }).unwrap_or("").to_owned();
        let replaced = if split {
            &[Key::Sigma][..]
        } else {
            &[Key::SigmaQ, Key::SigmaU, Key::Correlation, Key::Covariance]
        };
        self.retain(|key| !replaced.contains(&key));
        for &key in if split { &[Key::SigmaQ, Key::SigmaU][..] } else { &[Key::Sigma] } {
            self.set(key, error.clone());
        }
        for key in [Key::Q, Key::U].into_iter().filter(|_| !split) {
            self.pair(key).into_iter().for_each(|[value, _]| self.set(key, value));
        }
    }

    /// Gives the link between the errors of q and u as a covariance, or as a correlation.
    pub(crate) fn use_covariance(&mut self, wanted: bool) {
        let components = self.measurement().map(|measurement| measurement.errors.components());
        let (old, new) = if wanted {
            (Key::Correlation, Key::Covariance)
        } else {
            (Key::Covariance, Key::Correlation)
        };
        self.retain(|key| key != old);
        let [sigma_q, sigma_u, correlation] = components.unwrap_or_default();
        let correlation = Places(9).round(correlation);
        let value = if wanted { correlation * sigma_q * sigma_u } else { correlation };
        self.set(new, tidy(Places::of(value, 9).round(value)));
    }

    /// Gives Q and U as a polarized intensity and an angle, or the reverse. I stays as it is.
    pub(crate) fn use_intensity(&mut self, wanted: bool) {
        use Key::*;
        let numbers = |keys: [Key; 3]| keys.map(|key| self.number(key).unwrap_or(f64::NAN));
        let values = if wanted {
            let [q, u, sigma] = numbers([StokesQ, StokesU, self.form().errors[0]]);
            let angle = self.angle_range().unwrap_or_default().fold(sky_degrees(u.atan2(q)));
            vec![(PolarizedIntensity, q.hypot(u)), (SigmaPolarizedIntensity, sigma), (Angle, angle)]
        } else {
            let [_, sigma, angle] = numbers([PolarizedIntensity, SigmaPolarizedIntensity, Angle]);
            // Through the measurement, so that any debiasing is undone.
            let length = self.measurement().map_or(f64::NAN, |it| it.degree / it.noise() * sigma);
            let (sin, cos) = plane_radians(angle).sin_cos();
            let part = |share: f64| length * Places(12).round(share);
            vec![
                (StokesQ, part(cos)),
                (StokesU, part(sin)),
                (SigmaStokesQ, sigma),
                (SigmaStokesU, sigma),
            ]
        };
        self.retain(|key| {
            matches!(key, StokesI | SigmaStokesI) || !key.is_own() || key.is_sampling()
        });
        for (key, value) in values {
            let text = value.is_finite().then(|| tidy(Places::of(value, 9).round(value)));
            self.set(key, text.unwrap_or_default());
        }
    }

    /// The same measurement in another form. It tells what had to be dropped or assumed.
    pub(crate) fn carry_to(&mut self, tab: Tab) -> Option<&'static str> {
        if tab == Tab::Readings {
            self.load_readings(EXAMPLES[0].1.iter().copied());
            return Some("These readings are an example. Type or paste your own.");
        }
        let measurement = self.measurement();
        self.retain(|key| !key.is_own() || key.is_sampling());
        let Ok(measurement) = measurement else {
            tab.form(true).required.iter().for_each(|&key| self.set(key, ""));
            return None;
        };
        let places = Places::of(CARRIED * measurement.sigma(), 1);
        // The scatter of readings has degrees of freedom that no input states yet.
        if let Some(dof) = measurement.sampling.dof.filter(|_| !self.has(Key::Repeats)) {
            self.set(Key::Dof, tidy(dof));
        }
        let range = self.angle_range().unwrap_or_default();
        for (key, value) in (tab.form(measurement.errors.is_circle()).express)(&measurement) {
            let value = if key == Key::Angle { range.fold(value) } else { value };
            let places = match key {
                Key::Angle => Places::of(CARRIED / measurement.snr.max(1.0), 1),
                Key::Counts | Key::Modulation | Key::StokesI => Places::of(value, 9),
                Key::Correlation => Places(9),
                _ => places,
            };
            self.set(key, tidy(places.round(value)));
        }
        match tab {
            Tab::Polar | Tab::Counts if !measurement.errors.is_circle() => Some(
                "This form has one error for q and u, so the results differ. Go back to keep yours.",
            ),
            Tab::Normalized if measurement.intensity.is_noisy() => {
                Some("This form has no error of I, so the results differ. Go back to keep it.")
            }
            Tab::Counts => Some(
                "These counts and this modulation factor only stand in for your σ. Enter your own.",
            ),
            _ => None,
        }
    }
}
