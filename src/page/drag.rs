//! Dragging the measurement in a chart.

use crate::Measurement;
use crate::choices::Debiased;
use crate::distribution::angle::{plane_radians, sky_degrees};
use crate::key::Key;
use crate::measurement::forms::Signal;
use crate::report::rounding::Places;
use crate::text::inputs::Inputs;
use crate::text::number::tidy;

impl Inputs {
    /// Moves the corrected vector, in whichever form it is given. What is `None` stays as it is.
    pub(crate) fn move_to(&mut self, degree: Option<f64>, angle: Option<f64>) {
        // Readings follow from no one vector.
        if self.form().signal == Signal::Readings {
            return;
        }
        let (Ok(raw), Ok(given)) = (self.measurement(), self.given()) else { return };
        let Ok(corrections) = self.choices().and_then(|choices| given.corrections(&choices)) else {
            return;
        };
        if corrections.is_empty() {
            return self.move_raw(&raw, degree, angle);
        }
        let Ok(now) = raw.corrected(&corrections) else { return };
        let (sin, cos) = angle.map(plane_radians).or(now.direction()).unwrap_or(0.0).sin_cos();
        let [q, u] = corrections.undo([cos, sin].map(|share| share * degree.unwrap_or(now.degree)));
        self.move_raw(&raw, Some(q.hypot(u)), Some(sky_degrees(u.atan2(q))));
    }

    fn move_raw(&mut self, now: &Measurement, degree: Option<f64>, angle: Option<f64>) {
        // A marker stands at the measured degree, so that is what is written from here on.
        if degree.is_some() && now.origin.debiased != Debiased::No {
            self.retain(|key| key != Key::Debiased);
        }
        let form = self.form();
        let per_degree = match (now.unit.full(), self.number(Key::StokesI)) {
            (Some(full), Ok(intensity)) if form.has(Key::StokesI) => intensity / full,
            _ => 1.0,
        };
        if form.is_polar() {
            let places = Places::of(now.sigma() * per_degree, 3);
            match degree {
                Some(degree) if self.has(Key::Snr) => {
                    self.type_in(Key::Snr, Places(2).text(degree / now.sigma()))
                }
                Some(degree) => self.set(form.vector[0], places.text(degree * per_degree)),
                None => {}
            }
            if let Some(angle) = angle {
                let blur = (now.sigma() / now.degree).to_degrees().min(90.0);
                let places = Places::of(blur, 2).max(Places(0));
                let range = self.angle_range().unwrap_or_default();
                self.set(Key::Angle, places.text(range.fold(angle)));
            }
            return;
        }
        let (sin, cos) = angle.map(plane_radians).or(now.direction()).unwrap_or(0.0).sin_cos();
        // Finer than a pointer, so that the rounding of many steps does not turn the vector.
        let places = Places::of(now.sigma() * per_degree, 5);
        for (key, share) in form.vector.into_iter().zip([cos, sin]) {
            self.set(key, tidy(places.round(degree.unwrap_or(now.degree) * share * per_degree)));
        }
    }
}
