//! The `polcalc` command.

fn main() -> std::process::ExitCode {
    polcalc::run_command()
}
