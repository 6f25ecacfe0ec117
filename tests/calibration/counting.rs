//! Drawing observations, and counting how often each statement about them is true.

use std::collections::BTreeMap;
use std::f64::consts::{PI, TAU};

use polcalc::{Batch, Choices};
use rand_distr::{Distribution, StandardNormal, Uniform};
use rand_xoshiro::Xoshiro256PlusPlus;
use rand_xoshiro::rand_core::SeedableRng;

/// The probability of 1σ, which is the default level.
pub const LEVEL: f64 = 0.682_689_492_137_086;
/// Draws for results that need a posterior, and for those that need none.
pub const FEW: usize = 1500;
pub const MANY: usize = 20_000;

pub struct Random(pub Xoshiro256PlusPlus);

impl Random {
    pub fn new(name: &str) -> Self {
        let seed =
            name.bytes().fold(0_u64, |seed, byte| seed.wrapping_mul(31).wrapping_add(byte.into()));
        Self(Xoshiro256PlusPlus::seed_from_u64(seed))
    }

    pub fn normal(&mut self, sigma: f64) -> f64 {
        let unit: f64 = StandardNormal.sample(&mut self.0);
        sigma * unit
    }

    pub fn uniform(&mut self, lower: f64, upper: f64) -> f64 {
        Uniform::new(lower, upper).unwrap().sample(&mut self.0)
    }

    /// Gaussian q and u around the truth.
    pub fn around(
        &mut self,
        [q, u]: [f64; 2],
        [sigma_q, sigma_u]: [f64; 2],
        correlation: f64,
    ) -> [f64; 2] {
        let [x, y] = [self.normal(1.0), self.normal(1.0)];
        [
            q + sigma_q * x,
            u + sigma_u * (correlation * x + (1.0 - correlation * correlation).sqrt() * y),
        ]
    }

    /// The mean of `count` repeats of pure noise with σ = 1, and its errors from their scatter.
    pub fn repeats(&mut self, count: usize) -> [[f64; 2]; 2] {
        let [q, u] = [(); 2].map(|()| {
            let values: Vec<_> = (0..count).map(|_| self.normal(1.0)).collect();
            let mean = values.iter().sum::<f64>() / count as f64;
            let squares: f64 = values.iter().map(|value| (value - mean).powi(2)).sum();
            [mean, (squares / (count * (count - 1)) as f64).sqrt()]
        });
        [[q[0], u[0]], [q[1], u[1]]]
    }

    pub fn source(&mut self, degree: f64) -> Source {
        Source { degree, direction: self.uniform(0.0, TAU), is_from_prior: false }
    }
}

#[derive(Clone, Copy)]
pub struct Source {
    /// In percent.
    pub degree: f64,
    /// In the q–u plane, in radians.
    pub direction: f64,
    /// Whatever else is unknown must then be drawn from its prior too.
    pub is_from_prior: bool,
}

impl Source {
    pub fn qu(self) -> [f64; 2] {
        turned([self.degree, 0.0], self.direction)
    }

    pub fn angle(self) -> f64 {
        self.direction * 90.0 / PI
    }
}

pub fn turned([q, u]: [f64; 2], turn: f64) -> [f64; 2] {
    [q * turn.cos() - u * turn.sin(), q * turn.sin() + u * turn.cos()]
}

/// The inputs of one result. An input of a group comes once for each member, or once if shared.
pub type Inputs = Vec<(&'static str, f64)>;
/// Each result of each draw.
pub type Results = BTreeMap<&'static str, Vec<f64>>;

/// One way to observe.
#[derive(Clone, Copy)]
pub struct Case {
    pub name: &'static str,
    /// About the error of the result, in percent.
    pub sigma: f64,
    /// The degree of a strong source, in that σ.
    pub strong: f64,
    pub choices: &'static [(&'static str, &'static str)],
    /// How a batch combines the inputs.
    pub combine: for<'a> fn(Batch<'a>) -> Batch<'a>,
    pub observe: fn(&mut Random, &mut Source) -> Inputs,
    /// The columns whose level is only approximate, each with the range that is allowed.
    pub approximate: &'static [(&'static str, f64, f64)],
}

pub const CASE: Case = Case {
    name: "",
    sigma: 1.0,
    strong: 20.0,
    choices: &[],
    combine: |batch| batch,
    observe: |_, _| Vec::new(),
    approximate: &[],
};

impl Case {
    pub fn compute(&self, draws: &[Inputs], names: &[&'static str]) -> Results {
        let mut columns: BTreeMap<_, Vec<_>> = BTreeMap::new();
        draws
            .iter()
            .flatten()
            .for_each(|&(name, value)| columns.entry(name).or_default().push(value));
        let batch = Batch::new(Choices::parse(self.choices.iter().copied()).unwrap()).threads(1);
        let batch =
            columns.iter().fold(batch, |batch, (name, values)| batch.array(name, values).unwrap());
        let batch = (self.combine)(batch);
        let names = names.iter().filter(|name| batch.results().contains(name));
        let mut results: Results = names.map(|&name| (name, vec![0.0; draws.len()])).collect();
        let mut outputs: Vec<_> =
            results.iter_mut().map(|(name, values)| (*name, &mut values[..])).collect();
        let failures = batch.compute(&mut outputs).unwrap();
        // A noisy I can come out negative, and then one measurement has no degree.
        let failed: usize = failures.iter().map(|failure| failure.indices.len()).sum();
        assert!(failed * 100 < draws.len(), "{}: {}", self.name, failures[0].error);
        assert!(
            failures.iter().all(|it| it.error.input() == Some("stokes_i")),
            "{}: {failures:?}",
            self.name
        );
        results
    }

    fn draw(
        &self,
        count: usize,
        random: &mut Random,
        source: impl Fn(&mut Random) -> Source,
    ) -> (Vec<Source>, Vec<Inputs>) {
        let one = |_| {
            let mut source = source(random);
            let inputs = (self.observe)(random, &mut source);
            (source, inputs)
        };
        (0..count).map(one).unzip()
    }

    /// Sources from the flat prior that happen to look weak. A choice by the data alone leaves the
    /// level of a credible interval true.
    fn weak_from_prior(&self, random: &mut Random) -> (Vec<Source>, Vec<Inputs>) {
        let source = |random: &mut Random| {
            let degree = random.uniform(0.0, 12.0 * self.sigma);
            Source { is_from_prior: true, ..random.source(degree) }
        };
        let (sources, draws) = self.draw(6 * FEW, random, source);
        let p_values = &self.compute(&draws, &["p_value"])["p_value"];
        sources
            .into_iter()
            .zip(draws)
            .zip(p_values)
            .filter(|(_, p_value)| **p_value > 0.05)
            .map(|it| it.0)
            .take(FEW)
            .unzip()
    }

    /// Counts every level and p-value that the case states, and prints them as a row of a table.
    pub fn check(&self) {
        let (random, mut row) = (&mut Random::new(self.name), Tally::new(self));
        let credible = [
            "credible_lower",
            "credible_upper",
            "angle_lower",
            "angle_half_width",
            "upper_limit_99",
        ];
        let confidence = [
            "confidence_lower",
            "confidence_upper",
            "angle_confidence_lower",
            "angle_confidence_half_width",
            "p_value_constant",
            "p_value_fit",
        ];
        // With free angles, every result costs a posterior.
        let is_slow =
            self.compute(&self.draw(1, random, |it| it.source(1.0)).1, &["snr"])["snr"][0].is_nan();
        let many = if is_slow { 2 * FEW } else { MANY };

        let (_, noise) = self.draw(many, random, |it| it.source(0.0));
        row.false_alarms("detection", &self.compute(&noise, &["p_value"])["p_value"]);
        let strong = self.draw(many, random, |it| it.source(self.strong * self.sigma));
        let weak = self.draw(many, random, |it| it.source(1.5 * self.sigma));
        let from_prior = self.weak_from_prior(random);
        for (signal, sources, draws) in [
            ("weak", &from_prior.0[..], &from_prior.1[..]),
            ("strong", &strong.0[..FEW], &strong.1[..FEW]),
        ] {
            let results = self.compute(draws, &credible);
            row.degrees(&format!("credible P, {signal}"), sources, &results, "credible");
            row.angles(
                &format!("credible Ψ, {signal}"),
                sources,
                &results,
                ["angle_lower", "angle_half_width"],
            );
            let limits = results["upper_limit_99"].iter().zip(sources).filter(|it| !it.0.is_nan());
            row.count(
                &format!("limit, {signal}"),
                0.99,
                limits.map(|(limit, source)| source.degree <= *limit),
            );
        }
        for (signal, (sources, draws)) in [("weak", weak), ("strong", strong)] {
            let results = self.compute(&draws, &confidence);
            row.degrees(&format!("confidence P, {signal}"), &sources, &results, "confidence");
            row.angles(
                &format!("confidence Ψ, {signal}"),
                &sources,
                &results,
                ["angle_confidence_lower", "angle_confidence_half_width"],
            );
            row.false_alarms(
                &format!("constancy, {signal}"),
                results.get("p_value_constant").or(results.get("p_value_fit")).map_or(&[], |it| it),
            );
        }
        row.finish();
    }
}

/// The counts of one case.
pub struct Tally<'a> {
    case: &'a Case,
    cells: Vec<String>,
    misses: Vec<String>,
}

impl<'a> Tally<'a> {
    pub fn new(case: &'a Case) -> Self {
        Self { case, cells: Vec::new(), misses: Vec::new() }
    }

    /// The share of `events` must lie within four binomial standard deviations of what is stated.
    /// A result that the case does not have gives no events.
    pub fn count(&mut self, column: &str, stated: f64, events: impl Iterator<Item = bool>) {
        let events: Vec<_> = events.collect();
        if events.is_empty() {
            return;
        }
        let share = events.iter().filter(|&&it| it).count() as f64 / events.len() as f64;
        let noise = 4.0 * (stated * (1.0 - stated) / events.len() as f64).sqrt();
        let allowed = match self.case.approximate.iter().find(|(own, ..)| *own == column) {
            Some(&(_, lower, upper)) => lower / 100.0..=upper / 100.0,
            // The confidence arc is built to cover from its level up to 72.4 % near the origin.
            None if column == "confidence Ψ, weak" => stated - noise..=0.724 + noise,
            None => stated - noise..=stated + noise,
        };
        self.cells.push(format!("{column} {:.1}", 100.0 * share));
        if !allowed.contains(&share) {
            self.misses.push(format!("{column}: {share:.4} is not in {allowed:.4?}"));
        }
    }

    /// How often a p-value is below 1 %, and below 10 %, although nothing is there.
    pub fn false_alarms(&mut self, column: &str, p_values: &[f64]) {
        for (column, stated) in [(column.to_owned(), 0.01), (format!("{column} at 10 %"), 0.1)] {
            self.count(
                &column,
                stated,
                p_values.iter().filter(|it| !it.is_nan()).map(|&it| it < stated),
            );
        }
    }

    /// How often the truths lie between two results.
    pub fn between(
        &mut self,
        column: &str,
        truths: impl Iterator<Item = f64>,
        lower: &[f64],
        upper: &[f64],
    ) {
        let ends = lower.iter().zip(upper).zip(truths).filter(|((lower, _), _)| !lower.is_nan());
        self.count(
            column,
            LEVEL,
            ends.map(|((lower, upper), truth)| (*lower..=*upper).contains(&truth)),
        );
    }

    /// The same for arcs. One of half-width 90° has no ends, and holds every angle.
    pub fn on_arc(
        &mut self,
        column: &str,
        truths: impl Iterator<Item = f64>,
        lower: &[f64],
        half_width: &[f64],
    ) {
        let arcs = lower.iter().zip(half_width).zip(truths).filter(|((_, half), _)| !half.is_nan());
        let holds = |((lower, half), truth): ((&f64, &f64), f64)| {
            *half == 90.0 || (truth - lower).rem_euclid(180.0) <= 2.0 * half
        };
        self.count(column, LEVEL, arcs.map(holds));
    }

    fn degrees(&mut self, column: &str, sources: &[Source], results: &Results, kind: &str) {
        let [lower, upper] = ["lower", "upper"].map(|end| &results[&format!("{kind}_{end}")[..]]);
        self.between(column, sources.iter().map(|source| source.degree), lower, upper);
    }

    fn angles(
        &mut self,
        column: &str,
        sources: &[Source],
        results: &Results,
        [lower, half_width]: [&str; 2],
    ) {
        self.on_arc(
            column,
            sources.iter().map(|source| source.angle()),
            &results[lower],
            &results[half_width],
        );
    }

    pub fn finish(self) {
        println!("| {} | {} |", self.case.name, self.cells.join(" | "));
        assert!(
            !self.cells.is_empty() && self.misses.is_empty(),
            "{}: {:#?}",
            self.case.name,
            self.misses
        );
    }
}
