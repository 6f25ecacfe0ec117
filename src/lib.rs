//! Exact estimates and intervals for the degree and angle of linear polarization, after
//! Maier, Tenzer & Santangelo (2014, PASP 126, 459).
//!
//! ```
//! use polcalc::{Analysis, Estimator, Level, Measurement, Prior, Unit};
//!
//! // P = 4.2 % at 30°, with an error of 1.4 % in q and in u.
//! let measurement = Measurement::from_degree(4.2, 1.4, 30.0, Unit::Percent)?;
//! let analysis = Analysis::new(measurement, Level::default(), Prior::Polar)?;
//!
//! assert_eq!(analysis.estimator(), Estimator::Ebal);
//! let credible = analysis.credible();
//! assert_eq!(format!("{:.2} to {:.2} %", credible.lower, credible.upper), "2.45 to 5.40 %");
//! assert_eq!(format!("± {:.2}°", analysis.angle_half_width()), "± 10.66°");
//! # Ok::<(), polcalc::Error>(())
//! ```
//!
//! | To | Use |
//! |---|---|
//! | Give any input or choice by the command's name for it | [`Measurement::from_inputs`], [`Choices`] |
//! | Read a result by its name | [`Analysis::get`] |
//! | Remove what the instrument and a foreground add | [`Corrections`] |
//! | Combine measurements, or compare two | [`Mean`], [`Comparison`] |
//! | Plot a posterior, or draw from it | [`Posterior`] |
//! | Compute a few results for a catalogue or a map, on all cores | [`Batch`] |

#[cfg(feature = "app")]
mod app;
#[cfg(feature = "bench")]
#[doc(hidden)]
pub mod bench;
#[cfg(any(test, feature = "app"))]
#[cfg_attr(not(feature = "app"), allow(dead_code, reason = "only the page uses all of it"))]
mod chart;
mod choices;
#[cfg(feature = "cli")]
mod command;
mod distribution;
mod engine;
mod error;
mod inference;
mod key;
mod library;
mod math;
mod measurement;
mod note;
#[cfg(any(test, feature = "app"))]
#[cfg_attr(not(feature = "app"), allow(dead_code, reason = "only the page uses all of it"))]
mod page;
#[cfg_attr(
    not(any(feature = "app", feature = "cli")),
    allow(dead_code, unused_imports, reason = "the bare library prints little")
)]
mod report;
#[cfg(any(test, feature = "app", feature = "bench"))]
#[cfg_attr(not(feature = "app"), allow(dead_code, reason = "only the page uses all of it"))]
mod simulation;
#[cfg(any(test, feature = "app", feature = "cli"))]
mod table;
#[cfg_attr(
    not(any(feature = "app", feature = "cli")),
    allow(dead_code, unused_imports, reason = "the bare library prints little")
)]
mod text;
mod unit;

#[cfg(feature = "app")]
#[doc(hidden)]
pub use app::run_page;
pub use choices::Choices;
#[cfg(feature = "cli")]
#[doc(hidden)]
pub use command::run as run_command;
pub use engine::results::Value;
pub use engine::{Analysis, Batch, Comparison, Diagnostics, Failure, Mean, Posterior};
pub use error::{Error, ErrorKind};
pub use inference::{Estimator, Level, Prior};
pub use math::Interval;
pub use measurement::{Corrections, Measurement};
pub use note::Note;
pub use unit::Unit;

#[cfg(test)]
mod tests;

#[cfg(all(test, target_arch = "wasm32"))]
wasm_bindgen_test::wasm_bindgen_test_configure!(run_in_browser);
