//! Intensities in one beam or two, at any angles of a polarizer or a half-wave plate.

use super::form::{Form, Signal};
use crate::choices::{Choices, Noise};
use crate::distribution::covariance::ErrorEllipse;
use crate::error::{Error, ErrorKind};
use crate::key::Key::{self, *};
use crate::measurement::fit::{Curve, Point};
use crate::measurement::given::Given;
use crate::measurement::key_set::KeySet;
use crate::measurement::limits::MAX_RELATIVE_ERROR_OF_I;
use crate::measurement::vector::{Goodness, Measurement};

/// The curve has three parameters.
const MIN_ANGLES: usize = 3;
/// Estimated errors need two degrees of freedom.
const MIN_FOR_SCATTER: usize = 5;

pub(crate) const ONE_BEAM: Form = Form {
    label: "Readings in one beam",
    signal: Signal::Readings,
    inputs: &[PlateAngle, AnalyserAngle, Reading, SigmaReading],
    required: &[Reading],
    vector: [Reading; 2],
    errors: &[SigmaReading],
    reduce: |_, _| {
        Err(Error::general("one reading has no polarization: it takes three angles")
            .of(ErrorKind::Missing))
    },
    express: |_| Vec::new(),
};

pub(crate) const TWO_BEAMS: Form = Form {
    label: "Readings in two beams",
    inputs: &[
        PlateAngle,
        AnalyserAngle,
        Ordinary,
        SigmaOrdinary,
        Extraordinary,
        SigmaExtraordinary,
    ],
    required: &[Ordinary, Extraordinary],
    vector: [Ordinary, Extraordinary],
    errors: &[Ordinary, SigmaOrdinary, Extraordinary, SigmaExtraordinary],
    ..ONE_BEAM
};

/// Which inputs hold the readings.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Setup {
    /// [`PlateAngle`] or [`AnalyserAngle`].
    pub(crate) angle: Key,
    pub(crate) beams: &'static [Key],
    pub(crate) noise: Noise,
}

impl Setup {
    /// What the inputs point to, also if some are missing.
    pub(crate) fn of(keys: KeySet, noise: Option<Noise>) -> Self {
        let beams =
            if keys.first_of(TWO_BEAMS.errors).is_some() { TWO_BEAMS } else { ONE_BEAM }.required;
        let has_errors = beams.iter().filter_map(|beam| beam.error()).any(|key| keys.has(key));
        let noise = noise.unwrap_or(if has_errors { Noise::Given } else { Noise::Scatter });
        Self {
            angle: if keys.has(AnalyserAngle) { AnalyserAngle } else { PlateAngle },
            beams,
            noise,
        }
    }

    /// The inputs that are used: the angle, and each beam with its error if that is given.
    pub(crate) fn keys(self) -> impl Iterator<Item = Key> {
        let with_error =
            move |&beam: &Key| [Some(beam), beam.error().filter(|_| self.noise == Noise::Given)];
        [self.angle].into_iter().chain(self.beams.iter().flat_map(with_error).flatten())
    }

    /// The inputs must have all that it uses.
    pub(crate) fn check(self, keys: KeySet) -> Result<Self, Error> {
        if keys.has(PlateAngle) && keys.has(AnalyserAngle) {
            return Err(Error::contradiction(
                AnalyserAngle,
                "cannot be combined with plate_angle: give one of the two",
            ));
        }
        if let Some(key) = keys.first_of(&[Dof]).filter(|_| self.noise != Noise::Given) {
            return Err(Error::contradiction(key, "applies only to errors that are given"));
        }
        let Some(key) = self.keys().find(|&key| !keys.has(key)) else { return Ok(self) };
        Err(Error::missing(
            key,
            match key {
                PlateAngle => {
                    "is missing: give it for a half-wave plate, or analyser_angle for a polarizer"
                }
                _ if key.error_of().is_some() => {
                    "is missing: give it, or set noise to photons or scatter"
                }
                _ => "is missing",
            },
        ))
    }

    pub(crate) fn has_two_beams(self) -> bool {
        self.beams.len() == 2
    }

    /// The angle after which the curve repeats, in degrees. A plate turns the light by twice its angle.
    pub(crate) fn period(self) -> f64 {
        if self.angle == PlateAngle { 90.0 } else { 180.0 }
    }

    /// One reading as a point of the curve.
    pub(crate) fn point(self, given: &Given) -> Result<Point, Error> {
        let (angle, first) = (given.number(self.angle)?, self.beams[0]);
        let phase = (angle % self.period()) / self.period() * std::f64::consts::TAU;
        let beam = |key: Key| match given.number(key)? {
            count if count < 0.0 && self.noise == Noise::Photons => {
                Err(Error::at(key, "must not be negative if it counts photons"))
            }
            value if value != 0.0 && !(1e-60..1e60).contains(&value.abs()) => {
                Err(Error::at(key, "must lie between 1e-60 and 1e60 in size"))
            }
            value => Ok(value),
        };
        let error =
            |key: Key| key.error().filter(|_| self.noise == Noise::Given).map(beam).transpose();
        let (value, sigma) = match *self.beams {
            [ordinary, extraordinary] => {
                let [o, e] = [beam(ordinary)?, beam(extraordinary)?];
                if o + e <= 0.0 {
                    return Err(Error::at(
                        ordinary,
                        "and extraordinary hold no light: their sum must be above zero",
                    ));
                }
                let errors = error(ordinary)?.zip(error(extraordinary)?).map(Into::into);
                ((o - e) / (o + e), Some(Curve::sigma_of_beams([o, e], errors)))
            }
            _ => (beam(first)?, error(first)?),
        };
        Ok(Point {
            phase,
            value,
            sigma: if self.noise == Noise::Scatter { Some(1.0) } else { sigma },
        })
    }
}

/// The readings of one measurement.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Readings {
    pub(crate) setup: Setup,
    pub(crate) points: Vec<Point>,
}

impl Readings {
    /// With no reading yet.
    pub(crate) fn new(keys: KeySet, choices: &Choices) -> Result<Self, Error> {
        if choices.unit.full().is_none() {
            return Err(Error::contradiction(
                Unit,
                "cannot be flux for readings, which give a fraction of the light",
            ));
        }
        Ok(Self { setup: Setup::of(keys, choices.noise).check(keys)?, points: Vec::new() })
    }

    pub(crate) fn add(&mut self, given: &Given) -> Result<(), Error> {
        self.points.push(self.setup.point(given)?);
        Ok(())
    }

    /// The curve, and the factor that turns the points' own σ into their errors.
    pub(crate) fn fit(&self) -> Result<(Curve, f64), Error> {
        let (Setup { angle, beams, noise }, count) = (self.setup, self.points.len());
        let mut distinct: Vec<f64> = Vec::new();
        for point in &self.points {
            let is_new =
                distinct.iter().all(|known| (0.5 * (point.phase - known)).sin().abs() > 1e-9);
            distinct.extend((is_new && distinct.len() < MIN_ANGLES).then_some(point.phase));
        }
        if distinct.len() < MIN_ANGLES {
            let (found, period) = (distinct.len(), self.setup.period());
            let cause = format!(
                "needs three different angles, and has {found}: angles {period}° apart count as one"
            );
            return Err(Error::at(angle, cause));
        }
        if noise == Noise::Scatter && count < MIN_FOR_SCATTER {
            let cause = format!(
                "has {count} values, and errors from the scatter need {MIN_FOR_SCATTER}: give their errors, or set noise to photons if they are counts"
            );
            return Err(Error::at(beams[0], cause));
        }
        // Equal weights of the readings' own size, so that the fit ends alike in any unit.
        let size = self.points.iter().fold(1e-60, |size, point| point.value.abs().max(size));
        let scale = if noise == Noise::Scatter { 1e-3 * size } else { 1.0 };
        let scaled =
            |point: &Point| Point { sigma: point.sigma.map(|sigma| scale * sigma), ..*point };
        let curve = Curve::through(
            &self.points.iter().map(scaled).collect::<Vec<_>>(),
            self.setup.has_two_beams(),
        );
        let curve = curve.ok_or_else(|| {
            Error::at(
                angle,
                "and the readings do not settle a curve: the angles may lie too close together",
            )
        })?;
        if curve.intensity().is_some_and(|[intensity, _]| intensity <= 0.0) {
            return Err(Error::at(
                beams[0],
                "holds no light: the fitted intensity must be above zero",
            ));
        }
        if noise != Noise::Scatter {
            return Ok((curve, 1.0));
        }
        let curve = curve.with_errors_from_scatter(count - MIN_ANGLES);
        let scatter = scale * (curve.chi_squared / (count - MIN_ANGLES) as f64).sqrt();
        if scatter < 1e-11 * size.max(f64::from(self.setup.has_two_beams())) {
            return Err(Error::at(
                beams[0],
                "lies exactly on a curve, so its scatter gives no error: give the errors",
            ));
        }
        Ok((curve, scatter))
    }

    pub(super) fn reduce(&self, choices: &Choices) -> Result<Measurement, Error> {
        let (Setup { beams, noise, .. }, full) = (self.setup, choices.unit.full().unwrap_or(1.0));
        let (curve, _) = self.fit()?;
        let (qu, [sigma_q, sigma_u], correlation) = curve.polarization();
        // Where the readings are all equal, rounding must not leave an angle behind.
        let qu = qu.map(|part| if part.abs() < 1e-14 { 0.0 } else { full * part });
        let errors = ErrorEllipse::new(full * sigma_q, full * sigma_u, correlation);
        let mut measurement = Measurement::from_ellipse(qu, errors, choices.unit)
            .map_err(|error| Error::at(beams[0], format!("gives a fit whose {error}")))?;
        let (readings, is_by_scatter) = (self.points.len(), noise == Noise::Scatter);
        measurement.sampling.dof = is_by_scatter.then_some((readings - MIN_ANGLES) as f64);
        measurement.origin.fit = Some(Goodness {
            readings,
            has_two_beams: self.setup.has_two_beams(),
            noise,
            chi_squared: (!is_by_scatter && readings > MIN_ANGLES).then_some(curve.chi_squared),
            is_dim: curve
                .intensity()
                .is_some_and(|[intensity, error]| error > MAX_RELATIVE_ERROR_OF_I * intensity),
        });
        Ok(measurement)
    }
}
