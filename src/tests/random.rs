//! Seeded input for property tests.

use rand_xoshiro::Xoshiro256PlusPlus;
use rand_xoshiro::rand_core::{Rng, SeedableRng};

use crate::Level;

/// How many cases to try: `POLCALC_CASES=100` makes every property test 100 times as long.
pub(crate) fn cases(usual: usize) -> usize {
    usual * std::env::var("POLCALC_CASES").map_or(1, |factor| factor.parse().unwrap())
}

pub(crate) struct Random(Xoshiro256PlusPlus);

impl Random {
    pub(crate) fn new(seed: u64) -> Self {
        Self(Xoshiro256PlusPlus::seed_from_u64(seed))
    }

    pub(crate) fn uniform(&mut self, lower: f64, upper: f64) -> f64 {
        lower + (upper - lower) * (self.0.next_u64() >> 11) as f64 / (1_u64 << 53) as f64
    }

    /// Uniform in the power of ten.
    pub(crate) fn decades(&mut self, lower: f64, upper: f64) -> f64 {
        10_f64.powf(self.uniform(lower, upper))
    }

    pub(crate) fn below(&mut self, limit: usize) -> usize {
        (self.0.next_u64() % limit as u64) as usize
    }

    pub(crate) fn pick<T: Copy>(&mut self, options: &[T]) -> T {
        options[self.below(options.len())]
    }

    /// Over the whole range, but mostly where the statistics are not Gaussian.
    pub(crate) fn snr(&mut self) -> f64 {
        let options = [self.uniform(0.0, 3.0), self.uniform(0.0, 14.0), self.decades(-12.0, 5.99)];
        self.pick(&options)
    }

    pub(crate) fn sigmas(&mut self) -> f64 {
        let least = Level::from_probability(0.5).unwrap().sigmas();
        let options = [least, 1.0, 5.0, self.uniform(least, 5.0), self.uniform(least, 5.0)];
        self.pick(&options)
    }

    /// The link of a measurement with any error ellipse, turned by `turn` in the q–u plane.
    pub(crate) fn ellipse(&mut self) -> impl Fn(f64) -> String + use<> {
        let (minor, snr) = (self.decades(-3.0, 2.5), self.snr());
        let ratios =
            [1.0 + self.decades(-5.0, 0.0), self.decades(0.0, 1.0), self.decades(0.0, 2.3)];
        let major = minor * self.pick(&ratios);
        let (tilt, direction) = (self.uniform(0.0, 3.2), self.uniform(0.0, 6.3));
        let degree = snr * self.pick(&[minor, (major * (direction - tilt).cos()).abs()]);
        move |turn| {
            let (sin, cos) = (tilt + turn).sin_cos();
            let (sigma_q, sigma_u) =
                ((major * cos).hypot(minor * sin), (major * sin).hypot(minor * cos));
            let correlation = (major * major - minor * minor) * sin * cos / (sigma_q * sigma_u);
            let (u, q) = (degree * (direction + turn).sin(), degree * (direction + turn).cos());
            format!(
                "q={q:e}&u={u:e}&sigma_q={sigma_q:e}&sigma_u={sigma_u:e}&correlation={correlation:e}"
            )
        }
    }

    /// The link of any valid measurement, with a prior.
    pub(crate) fn link(&mut self) -> String {
        let circular = format!(
            "snr={:e}&sigma={:e}&angle={}",
            self.snr(),
            self.decades(-4.0, 4.0),
            self.uniform(-400.0, 400.0)
        );
        let measurement =
            if self.pick(&[true, true, false]) { circular } else { self.ellipse()(0.0) };
        format!("{measurement}&prior={}", self.pick(&["polar", "polar", "bounded", "jeffreys"]))
    }
}
