//! Numbers under the names of inputs.

use super::corrections::Corrections;
use super::key_set::KeySet;
use super::limits::check;
use crate::choices::Choices;
use crate::distribution::angle::plane_radians;
use crate::error::Error;
use crate::key::Key;

/// The value of each numeric input that was given. Values are checked when they are used.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Given {
    pub(crate) keys: KeySet,
    values: [f64; Key::ALL.len()],
}

impl Default for Given {
    fn default() -> Self {
        Self { keys: KeySet::default(), values: [0.0; Key::ALL.len()] }
    }
}

impl FromIterator<(Key, f64)> for Given {
    fn from_iter<I: IntoIterator<Item = (Key, f64)>>(pairs: I) -> Self {
        let mut given = Self::default();
        pairs.into_iter().for_each(|(key, value)| given.set(key, value));
        given
    }
}

impl Given {
    pub(crate) fn set(&mut self, key: Key, value: f64) {
        self.keys = self.keys.with(key);
        self.values[key as usize] = value;
    }

    pub(crate) fn get(&self, key: Key) -> Option<f64> {
        self.keys.has(key).then(|| self.values[key as usize])
    }

    /// The checked value, or the default.
    pub(super) fn number(&self, key: Key) -> Result<f64, Error> {
        self.get(key).map_or_else(|| self.keys.default_of(key), |value| check(key, value))
    }

    pub(super) fn numbers<const N: usize>(&self, keys: [Key; N]) -> Result<[f64; N], Error> {
        let mut values = [0.0; N];
        for (value, key) in values.iter_mut().zip(keys) {
            *value = self.number(key)?;
        }
        Ok(values)
    }

    pub(crate) fn corrections(&self, choices: &Choices) -> Result<Corrections, Error> {
        use Key::*;
        let is_polar = self.keys.has_polar_foreground()?;
        let foreground = if is_polar {
            let [degree, angle] = self.numbers([ForegroundDegree, ForegroundAngle])?;
            let (sin, cos) = plane_radians(angle % 180.0).sin_cos();
            [degree * cos, degree * sin]
        } else {
            self.numbers([ForegroundQ, ForegroundU])?
        };
        Ok(Corrections {
            is_mirrored: choices.is_mirrored,
            instrumental: self.numbers([InstrumentalQ, InstrumentalU])?,
            sigma_instrumental: self.number(SigmaInstrumental)?,
            efficiency: self.number(Efficiency)?,
            sigma_efficiency: self.number(SigmaEfficiency)?,
            sigma_angle_offset: self.number(SigmaAngleOffset)?,
            angle_offset: self.number(AngleOffset)?,
            foreground,
            is_foreground_polar: is_polar && foreground != [0.0; 2],
            sigma_foreground: self.number(SigmaForeground)?,
            systematic: self.number(Systematic)?,
        })
    }
}
