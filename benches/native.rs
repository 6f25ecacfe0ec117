//! Prints the native timings for the signal-to-noise ratios given as arguments, as JSON.

use std::error::Error;
use std::time::Instant;

fn main() -> Result<(), Box<dyn Error>> {
    let arguments = std::env::args().skip(1).filter(|argument| argument != "--bench");
    let snrs: Vec<f64> = arguments.map(|snr| snr.parse()).collect::<Result<_, _>>()?;
    if snrs.is_empty() {
        return Err("give signal-to-noise ratios, or run scripts/bench".into());
    }
    let start = Instant::now();
    println!("{}", polcalc::bench::run(&snrs, || start.elapsed().as_secs_f64())?);
    Ok(())
}
