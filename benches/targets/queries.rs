//! Conditions, sorts and totals, beside the loop that a contest solver would write and GNU `sort`.

use std::hint::black_box;
use std::process::{Command, Stdio};
use std::time::{Duration, Instant};

use crate::timing::{PROGRAM, Run, median, median_of, printed, report};

const LAST: u64 = 100_000_000;

fn gcd(mut a: u32, mut b: u32) -> u32 {
    while b != 0 {
        (a, b) = (b, a % b);
    }
    a
}

fn is_square(value: u64) -> bool {
    let root = (value as f64).sqrt() as u64;
    root * root == value
}

/// The hand-written loop, on one core: Euclid's formula, a gcd, and `count` compiled in. That gets
/// each primitive triple, and how many of its multiples are in the range.
fn euclid_loop(count: impl Fn([u64; 3], u64) -> u64) -> (u64, Duration) {
    let started = Instant::now();
    let last = black_box(LAST);
    let mut total = 0;
    for u in 2..=last.isqrt() {
        for v in (1 + u % 2..u).step_by(2).take_while(|v| u * u + v * v <= last) {
            if gcd(u as u32, v as u32) == 1 {
                let [a, b, z] = [u * u - v * v, 2 * u * v, u * u + v * v];
                total += count([a.min(b), a.max(b), z], last / z);
            }
        }
    }
    (total, started.elapsed())
}

fn ratio(what: &str, ours: &Run, other: Duration, name: &str) {
    let times = ours.time.as_secs_f64() / other.as_secs_f64();
    let megabytes = ours.kilobytes / 1000;
    println!("{what}: {:.2?}, {megabytes} MB; {times:.2} × {name} ({other:.2?})", ours.time);
}

/// Times a count with these flags, and the loop that must give the same.
fn beside_loop(flags: &str, count: impl Fn([u64; 3], u64) -> u64) -> Run {
    let mut loops: Vec<_> = (0..3).map(|_| euclid_loop(&count)).collect();
    loops.sort_by_key(|&(_, time)| time);
    let (total, time) = loops[1];
    let command = format!("count 1..1e8 --hypotenuse {flags} --total");
    let ours = printed(&format!("{command} --format csv"));
    assert_eq!(ours.lines().nth(1).unwrap().split(',').next().unwrap(), total.to_string());
    let run = median(5, &command);
    ratio(&command, &run, time, "the loop");
    run
}

pub fn conditions() {
    let count = beside_loop("--where y-x=7", |[x, y, _], multiples| {
        (1..=multiples).filter(|g| g * y - g * x == 7).count() as u64
    });
    beside_loop("-p --where square(z)and(square(x+y))", |[x, y, z], _| {
        u64::from(is_square(z) && is_square(x + y))
    });
    beside_loop(
        "--where z%(y-x)=0",
        |[x, y, z], multiples| if z % (y - x) == 0 { multiples } else { 0 },
    );
    for command in [
        "triples 1..1e8 --hypotenuse --where y-x=7",
        "triples 1..1e8 --hypotenuse --columns perimeter --total",
    ] {
        ratio(command, &median(5, command), count.time, "the first count");
    }
    let all = median(5, "triples 1..3e6 --hypotenuse");
    let command = "triples 1..3e6 --hypotenuse --where z%7=3";
    ratio(command, &median(5, command), all.time, "listing every triple");
    for command in [
        "count 1..1e8 --hypotenuse --where 4x=3y --having most --total",
        "count 1..1e7 --where y-x=7 --total",
        "count 1..1e8 --perimeter --where y-x=7 --total",
        "count 1..1e7 --inradius --where y-x=7 --total",
        "count 1..1e14 --area --where y-x=7 --total",
        "count 25! --where z%5=0",
    ] {
        report(command, [median(3, command)]);
    }
}

pub fn sorting() {
    let list = "triples 1..1e6 --hypotenuse --format csv";
    let piped = median_of(5, || {
        let script = format!("'{PROGRAM}' {list} | LC_ALL=C sort -t, -k1,1n -k2,2n");
        Command::new("sh").args(["-c", &script]).stdout(Stdio::piped()).spawn().unwrap()
    });
    let command = format!("{list} --sort x,y");
    ratio(&command, &median(5, &command), piped.time, "a pipe into GNU sort");
    let command = "triples 1..1e7 --hypotenuse --sort -area --limit 10";
    report(command, [median(3, command)]);
}
