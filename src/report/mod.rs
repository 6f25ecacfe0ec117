//! One analysis, written out for a person, a paper or a program.

mod approach;
mod bibtex;
pub(crate) mod comparison;
pub(crate) mod corrections;
pub(crate) mod latex;
pub(crate) mod methods;
mod outputs;
mod rounded;
pub(crate) mod rounding;
mod sentence;
mod text;
mod verdict;

pub(crate) use approach::Approach;
pub(crate) use outputs::Report;
#[cfg(feature = "cli")]
pub(crate) use outputs::{csv, json};
pub(crate) use rounded::Rounded;
pub(crate) use sentence::{quote, sentence};
pub(crate) use verdict::Limit;
#[cfg(any(test, feature = "app"))]
#[cfg_attr(not(feature = "app"), allow(unused_imports, reason = "tests use only some"))]
pub(crate) use {
    approach::{qualifiers, suffix},
    bibtex::PAPER_BIBTEX,
    text::{estimator_phrase, goodness},
    verdict::{Verdict, limit, verdict},
};
