//! Which inputs were given, whatever their values are.

use crate::error::Error;
use crate::key::Key;

/// The inputs that were given.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct KeySet(u64);

const _: () = assert!(Key::ALL.len() <= 64);

impl FromIterator<Key> for KeySet {
    fn from_iter<I: IntoIterator<Item = Key>>(keys: I) -> Self {
        keys.into_iter().fold(Self::default(), Self::with)
    }
}

impl KeySet {
    pub(crate) fn with(self, key: Key) -> Self {
        Self(self.0 | 1 << key as u8)
    }

    pub(crate) fn has(self, key: Key) -> bool {
        self.0 >> key as u8 & 1 == 1
    }

    pub(crate) fn iter(self) -> impl Iterator<Item = Key> {
        let mut left = self.0;
        std::iter::from_fn(move || {
            let key = Key::ALL.get(left.trailing_zeros() as usize)?;
            left &= left - 1;
            Some(*key)
        })
    }

    pub(super) fn first_of(self, keys: &[Key]) -> Option<Key> {
        keys.iter().copied().find(|&key| self.has(key))
    }

    /// Whether the foreground is given as a degree and an angle. It cannot have q and u as well.
    pub(crate) fn has_polar_foreground(self) -> Result<bool, Error> {
        let polar = self.first_of(&[Key::ForegroundDegree, Key::ForegroundAngle]);
        match (polar, self.first_of(&[Key::ForegroundQ, Key::ForegroundU])) {
            (Some(key), Some(rival)) => {
                let rival = rival.name();
                let cause =
                    format!("cannot be combined with {rival}: give the foreground in one form");
                Err(Error::contradiction(key, cause))
            }
            _ => Ok(polar.is_some()),
        }
    }

    /// What an input that was not given is taken to be.
    pub(crate) fn default_of(self, key: Key) -> Result<f64, Error> {
        use Key::*;
        match key {
            Angle | Correlation | Covariance | Background | SigmaStokesI => Ok(0.0),
            Sigma if self.has(Snr) && !self.has(Degree) => Ok(1.0),
            Efficiency | Trials => Ok(1.0),
            ForegroundDegree | ForegroundAngle => Err(Error::missing(
                key,
                "is missing: the foreground needs both its degree and its angle",
            )),
            _ if key.is_correction() => Ok(0.0),
            Degree => Err(Error::missing(
                key,
                "is missing: give degree or snr, q and u, or the Stokes parameters",
            )),
            StokesI => Err(Error::missing(key, "is missing: give it, or set the unit to flux")),
            _ => Err(Error::missing(key, "is missing")),
        }
    }
}
