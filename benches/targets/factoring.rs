//! Factoring, on the same seeded inputs as PARI/GP. Both are timed from within, by the wall clock.

use std::process::Command;
use std::time::Instant;

use crate::{random, semiprime, start_gp};

/// Digits, the digits of a semiprime's smaller prime, and how many numbers.
const CLASSES: [(usize, Option<usize>, usize); 13] = [
    (19, None, 2000),
    (30, None, 500),
    (38, None, 200),
    (50, None, 60),
    (60, None, 30),
    (19, Some(9), 1000),
    (30, Some(15), 100),
    (34, Some(17), 100),
    (38, Some(19), 40),
    (44, Some(22), 20),
    (50, Some(25), 8),
    (60, Some(30), 3),
    (78, Some(16), 20),
];

/// Set for the run of this program that is confined to one core.
const ONE_CORE: &str = "ON_ONE_CORE";
const EXPRESSIONS: [&str; 15] = [
    "9773",
    "10425511",
    "465658903",
    "2152302898747",
    "3424515194017",
    "18446744073709551610",
    "28300421052393658575",
    "158909489063877810457",
    "318665857834031151167461",
    "17575146319036081128180513261259081",
    "10^150-1",
    "2^358+1",
    "2^840-1",
    "(10^60+7)^2-4",
    "10000000000000000000000001000000000000000000000022200000000000000000000001510000000000000000000010721",
];

pub fn run() {
    classes();
    if std::env::var_os(ONE_CORE).is_some() {
        return;
    }
    let timed = |text: &'static str| {
        let started = Instant::now();
        assert!(cathetus::factor(&text.parse().unwrap()).is_complete());
        (started.elapsed(), text)
    };
    let (time, text) = EXPRESSIONS.map(timed).into_iter().max().unwrap();
    println!("the slowest of {} awkward numbers, {text}: {time:.2?}", EXPRESSIONS.len());
    let mut confined = Command::new("taskset");
    confined
        .args(["-c", "0"])
        .arg(std::env::current_exe().unwrap())
        .arg("factoring")
        .env(ONE_CORE, "1");
    if let Ok(output) = confined.output() {
        let means = String::from_utf8(output.stdout).unwrap();
        for line in means.lines().filter(|line| line.contains("mean")) {
            println!("on one core, {line}");
        }
    }
}

fn classes() {
    let mut ratios = Vec::new();
    for (digits, smaller, count) in CLASSES {
        let rng = &mut fastrand::Rng::with_seed(digits as u64);
        let inputs = (0..count).map(|_| {
            smaller
                .map(|smaller| semiprime(rng, digits, smaller))
                .unwrap_or_else(|| random(rng, digits))
        });
        let inputs: Vec<String> = inputs.map(|n| n.to_string()).collect();
        let started = Instant::now();
        let largest =
            |n: &String| cathetus::factor(&n.parse().unwrap()).primes().last().unwrap().0.clone();
        let checksum: num_bigint::BigUint = inputs.iter().map(largest).sum();
        let ours = started.elapsed().as_secs_f64();
        let kind = smaller.map_or("random".to_owned(), |smaller| {
            format!("semiprimes ({smaller} × {})", digits - smaller)
        });
        print!("{count} {kind}, {digits} digits: {ours:.3} s");

        let sum = "s=sum(i=1,#v,vecmax(factor(v[i])[,1]))";
        let script = format!(
            "v=[{}];t=getwalltime();{sum};print(getwalltime()-t,\" \",s)\n",
            inputs.join(",")
        );
        if let Some(gp) = start_gp(&script, "500M") {
            let output = String::from_utf8(gp.wait_with_output().unwrap().stdout).unwrap();
            let (milliseconds, theirs) = output.trim().split_once(' ').unwrap();
            assert_eq!(theirs, checksum.to_string(), "the largest primes differ");
            let theirs = milliseconds.parse::<f64>().unwrap() / 1000.0;
            ratios.push(ours / theirs);
            print!(", PARI/GP {theirs:.3} s, ratio {:.2}", ours / theirs);
        }
        println!();
    }
    if !ratios.is_empty() {
        println!(
            "geometric mean of the ratios: {:.2}",
            ratios.iter().product::<f64>().powf(1.0 / ratios.len() as f64)
        );
    }
}
