//! Measures each speed and memory target, beside PARI/GP where `gp` is installed. It needs Linux.
//!
//! `cargo bench` runs every group, and `cargo bench -- explorer` only that one.

#[cfg(target_os = "linux")]
mod explorer;
#[cfg(target_os = "linux")]
mod explorer_ranges;
mod factoring;
#[cfg(target_os = "linux")]
mod lists;
#[cfg(target_os = "linux")]
mod perimeters;
#[cfg(target_os = "linux")]
mod plot;
#[cfg(target_os = "linux")]
#[path = "../../tests/program/process.rs"]
#[expect(dead_code, reason = "the tests use the rest")]
mod process;
#[cfg(target_os = "linux")]
mod queries;
#[cfg(target_os = "linux")]
mod questions;
#[cfg(target_os = "linux")]
mod ranges;
#[cfg(target_os = "linux")]
#[path = "../../tests/program/terminal.rs"]
#[expect(dead_code, reason = "the tests use the rest")]
mod terminal;
#[cfg(target_os = "linux")]
mod timing;
#[cfg(target_os = "linux")]
mod which_n;

use std::io::Write;
use std::process::{Child, Command, Stdio};

use num_bigint::BigUint;

fn main() {
    let groups: &[(&str, fn())] = &[
        #[cfg(target_os = "linux")]
        ("explorer", explorer::run),
        #[cfg(target_os = "linux")]
        ("explorer-ranges", explorer_ranges::run),
        #[cfg(target_os = "linux")]
        ("plot", plot::run),
        #[cfg(target_os = "linux")]
        ("seeking", lists::seeking),
        #[cfg(target_os = "linux")]
        ("streaming", lists::streaming),
        #[cfg(target_os = "linux")]
        ("ranges", ranges::run),
        #[cfg(target_os = "linux")]
        ("totals", ranges::totals),
        #[cfg(target_os = "linux")]
        ("which-n", which_n::run),
        #[cfg(target_os = "linux")]
        ("conditions", queries::conditions),
        #[cfg(target_os = "linux")]
        ("equations", queries::equations),
        #[cfg(target_os = "linux")]
        ("studied", queries::studied),
        #[cfg(target_os = "linux")]
        ("questions", questions::run),
        #[cfg(target_os = "linux")]
        ("sorting", queries::sorting),
        #[cfg(target_os = "linux")]
        ("perimeters", perimeters::run),
        ("factoring", factoring::run),
    ];
    let wanted: Vec<String> =
        std::env::args().skip(1).filter(|argument| !argument.starts_with('-')).collect();
    for (name, run) in groups
        .iter()
        .filter(|(name, _)| wanted.is_empty() || wanted.iter().any(|wanted| wanted == name))
    {
        println!("\n## {name}");
        run();
    }
}

/// Starts PARI/GP on a script; `None` if it is not installed.
fn start_gp(script: &str, stack: &str) -> Option<Child> {
    let mut gp = Command::new("gp")
        .args(["-qf", "-s", stack])
        .stdin(Stdio::piped())
        .stdout(Stdio::piped())
        .spawn()
        .ok()?;
    gp.stdin.take()?.write_all(script.as_bytes()).unwrap();
    Some(gp)
}

fn random(rng: &mut fastrand::Rng, digits: usize) -> BigUint {
    (1..digits).fold(rng.u8(1..10).into(), |value: BigUint, _| value * 10u8 + rng.u8(..10))
}

fn random_prime(rng: &mut fastrand::Rng, digits: usize) -> BigUint {
    num_prime::nt_funcs::next_prime(&random(rng, digits), None).unwrap()
}

/// Returns a product of two primes with exactly `digits` digits, of which one prime has `smaller`.
fn semiprime(rng: &mut fastrand::Rng, digits: usize, smaller: usize) -> BigUint {
    loop {
        let product = random_prime(rng, smaller) * random_prime(rng, digits - smaller);
        if product.to_string().len() == digits {
            return product;
        }
    }
}
