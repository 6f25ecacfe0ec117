//! Are the stated probabilities true? Observations are drawn from the physics, go in through the
//! public interface, and are counted. `cargo test --test calibration -- --nocapture` prints the
//! rows of the table in docs/methods.md.

mod comparisons;
mod counting;
mod means;
mod readings;
mod single;
