//! A simulated table to try.

use crate::simulation::Telescope;

pub(super) const NAME: &str = "Simulated example";

/// A source that flares while its angle turns, seen on 40 nights of varying quality.
pub(super) fn table() -> String {
    let mut telescope = Telescope::new(2014);
    let mut table = "Night,P [%],e_P [%],PA [deg],True P [%],True PA [deg]\n".to_owned();
    for night in 1..=40 {
        let time = f64::from(night);
        let truth = 0.6 + 7.0 * libm::exp(-((time - 24.0) / 7.0).powi(2));
        let true_angle = 20.0 + 3.5 * time;
        let sigma = (50.0 + 60.0 * telescope.pick()).round() / 100.0;
        let draw = telescope.observe(truth / sigma);
        let (degree, angle) =
            (draw.observed() * sigma, (true_angle + draw.angle()).rem_euclid(180.0));
        table += &format!("{night},{degree:.2},{sigma:.2},{angle:.1},{truth:.2},{true_angle:.1}\n");
    }
    table
}
