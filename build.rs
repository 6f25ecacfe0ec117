//! Build step.

fn main() {}
