//! Combining and comparing: reference values, identities and sentences.

mod identities;
mod reference;
mod sentences;

use std::f64::consts::TAU;

use super::random::{Random, cases};
use super::reference::{Row, rows, tolerance};
use super::{analyse, assert_close};
use crate::choices::Choices;
use crate::engine::results::{Field, Scope};
use crate::engine::{Answer, CommonDegree, Comparison, FreeAngles, Mean};
use crate::report::comparison::{Sentence, Voice};
use crate::unit::AngleRange;
use crate::{Analysis, Level, Measurement, Prior, Unit};

fn mean_of(members: &[Measurement]) -> Mean {
    let mut mean = Mean::default();
    members.iter().for_each(|member| mean.add(member).unwrap());
    mean
}

fn common_degree(members: &[Measurement], level: Level, prior: Prior) -> CommonDegree {
    let mut free = FreeAngles::default();
    members.iter().for_each(|member| free.add(member).unwrap());
    let choices = Choices { level, prior, ..Choices::default() };
    free.analyse(&choices).unwrap_or_else(|error| panic!("{members:?} {choices:?}: {error}"))
}

fn compare(link: &str, reference: &str) -> Comparison {
    Comparison::new(&analyse(link), &analyse(reference))
        .unwrap_or_else(|error| panic!("{link} against {reference}: {error}"))
}

fn polar(degree: f64, sigma: f64, angle: f64) -> Measurement {
    Measurement::from_degree(degree, sigma, angle, Unit::Percent).unwrap()
}
