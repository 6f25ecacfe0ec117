//! The `polcalc` command.

fn main() {}
