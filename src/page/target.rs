//! The wanted MDP99, and the counts that it takes. It is written, checked and converted as an
//! error is.

use super::fault::Fault;
use super::key::PageKey;
use super::link::Link;
use crate::Measurement;
use crate::inference::detection::{DETECTION_P_VALUE, truth_detected};
use crate::key::Key;
use crate::text::inputs::Inputs;
use crate::unit::Scale;

/// The value of `text`, in the unit of `choices`.
pub(crate) fn read(text: &str, choices: &Inputs) -> Result<f64, Fault> {
    let value = as_error(text, choices).number(Key::Sigma);
    value.map_err(|error| Fault::at(PageKey::TargetMdp, error.cause()))
}

/// How many times the exposure must grow for a source of the degree `target`. With the first
/// factor that degree is the MDP99, and is detected 57 % of the time; with the second, 90 %.
/// The errors of the corrections do not shrink, so either can be out of reach.
pub(crate) fn exposures(measurement: &Measurement, target: f64) -> [Option<f64>; 2] {
    let (noise, floor) = (measurement.noise(), measurement.origin.corrections.floor());
    let threshold = measurement.sampling.radius_leaving(DETECTION_P_VALUE);
    [Ok(threshold), truth_detected(threshold, 0.9)].map(|snr| {
        let wanted = target / snr.ok()?;
        let factor = (noise - floor) * (noise + floor) / ((wanted - floor) * (wanted + floor));
        (wanted > floor && factor.is_finite()).then_some(factor)
    })
}

fn as_error(text: &str, choices: &Inputs) -> Inputs {
    let unit = choices.get(Key::Unit).map(|unit| (Key::Unit, unit));
    unit.into_iter().chain([(Key::Sigma, text)]).collect()
}

impl Link {
    /// The same measurement and the same reference and wanted MDP99, in another unit.
    pub(crate) fn convert_to(&mut self, unit: Scale) {
        if let Some(text) = self.page.get_mut(&PageKey::TargetMdp) {
            let mut target = as_error(text, &self.inputs);
            target.convert_to(unit);
            *text = target.get(Key::Sigma).unwrap_or_default().to_owned();
        }
        if !self.reference.is_empty() {
            let mut reference = self.inputs.with_measurement(&self.reference);
            reference.convert_to(unit);
            reference.retain(Key::is_own);
            self.reference = reference;
        }
        self.inputs.convert_to(unit);
    }
}
