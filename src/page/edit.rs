//! Typing in a box, and trying a preset.

use super::presets::Preset;
use crate::key::Key;
use crate::measurement::Given;
use crate::measurement::forms::{COUNTS, DEGREE, QU};
use crate::text::inputs::Inputs;
use crate::text::number::tidy;

impl Inputs {
    /// Sets one key. Of p and P only the one set last is kept, so a change of σ moves the other.
    pub(crate) fn type_in(&mut self, key: Key, text: String) {
        if matches!(key, Key::Snr | Key::Degree) {
            if *self.form() == DEGREE && self.has(Key::Snr) && !self.has(Key::Sigma) {
                self.set(Key::Sigma, "1");
            }
            self.retain(|other| !matches!(other, Key::Snr | Key::Degree));
        }
        // An error that is set by itself replaces the one after its value's ±.
        if let Some((owner, [value, _])) = key.error_of().and_then(|of| Some((of, self.pair(of)?)))
        {
            self.set(owner, value);
        }
        self.set(key, text);
        self.spread_pair(key);
    }

    /// Copies the error in `4.2 ± 1.4` to its own key. The text itself stays as it is being typed.
    pub(crate) fn spread_pair(&mut self, key: Key) {
        let (Some([_, error]), Some(error_key)) = (self.pair(key), key.error()) else { return };
        match self.form() {
            _ if !key.is_measured() => {}
            form if form.errors == COUNTS => self.retain(|other| !COUNTS.contains(&other)),
            form if *form == QU => self.split_errors(true),
            form if form.has(Key::StokesQ) && key != Key::StokesI => self.split_stokes_errors(),
            _ => {}
        }
        self.set(error_key, error);
    }

    /// Gives Q and U an error each, if they have one for both.
    fn split_stokes_errors(&mut self) {
        if let Some(error) = self.get(Key::Sigma).map(str::to_owned) {
            self.retain(|key| key != Key::Sigma);
            [Key::SigmaStokesQ, Key::SigmaStokesU]
                .into_iter()
                .for_each(|key| self.set(key, error.clone()));
        }
    }

    fn sigma(&self) -> Result<f64, crate::Error> {
        let is_noise = |key: &Key| *key == Key::Sigma || COUNTS.contains(key);
        let keys = self.keys().iter().filter(|key| is_noise(key) || *key == Key::Snr);
        let given: Result<Given, _> =
            keys.map(|key| Ok::<_, crate::Error>((key, self.number(key)?))).collect();
        given?.sigma(self.unit()?)
    }

    /// The value of an input: as typed, by default, or, for p and P, from the other.
    pub(crate) fn value(&self, key: Key) -> Option<f64> {
        match key {
            Key::Snr if !self.has(key) => Some(self.number(Key::Degree).ok()? / self.sigma().ok()?),
            Key::Degree if !self.has(key) => Some(self.number(Key::Snr).ok()? * self.sigma().ok()?),
            _ => self.number(key).ok(),
        }
        .filter(|value| value.is_finite())
    }

    /// Keeps p, or P, from now on.
    pub(crate) fn pin(&mut self, key: Key) {
        if let Some(value) = self.value(key).filter(|_| !self.has(key)) {
            self.type_in(key, tidy(value));
        }
    }

    /// Replaces the measurement, and keeps every choice.
    pub(crate) fn load(&mut self, preset: &Preset) {
        let percent = self.unit().unwrap_or_default().full().map_or(1.0, |full| full / 100.0);
        self.retain(|key| !key.is_measured());
        for &(key, value) in preset.values {
            self.set(key, tidy(if key.takes_unit() { value * percent } else { value }));
        }
    }

    /// A preset is as it was measured, whatever was said of the degree before it.
    pub(crate) fn try_out(&mut self, preset: &Preset) {
        self.retain(|key| !key.is_own());
        self.load(preset);
    }
}
