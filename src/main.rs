//! The `cathetus` program.

fn main() -> std::process::ExitCode {
    cathetus::run()
}
