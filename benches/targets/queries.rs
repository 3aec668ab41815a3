//! Conditions, sorts and totals, beside the loop that a contest solver would write and GNU `sort`.

use std::hint::black_box;
use std::process::{Command, Stdio};
use std::sync::atomic::{AtomicBool, Ordering};
use std::time::{Duration, Instant};

use crate::explorer;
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
    println!("{what}: {:.2?}, {megabytes} MB; {times:.3} × {name} ({other:.2?})", ours.time);
}

/// Times a count with these flags, and the loop that must give the same.
fn beside_loop(flags: &str, count: impl Fn([u64; 3], u64) -> u64) -> Run {
    let command = format!("count 1..1e8 --hypotenuse {flags} --total");
    beside(&command, "the loop", || euclid_loop(&count))
}

/// The hand-written solver, on one core. It counts the triples with y − x = `gap` and z ≤ `last`, by
/// one square root for each v, sign and divisor g of the gap: (u − v)² = 2v² ± gap/g.
fn solver(gap: u64, last: u64) -> (u64, Duration) {
    let started = Instant::now();
    let mut total = 0;
    for g in (1..=gap).filter(|&g| black_box(gap).is_multiple_of(g)) {
        let (value, max) = (gap / g, last / g);
        // z is over 6v², but for the first few v.
        for v in 1..=(max / 6).isqrt() + gap {
            for square in [2 * v * v + value, (2 * v * v).saturating_sub(value)] {
                let root = (square as f64).sqrt() as u64;
                if root * root == square && root % 2 == 1 && (v + root).pow(2) + v * v <= max {
                    total += u64::from(gcd(v as u32, root as u32) == 1);
                }
            }
        }
    }
    (total, started.elapsed())
}

/// Times a count, and three runs of the hand-written code that must give the same.
fn beside(command: &str, name: &str, other: impl Fn() -> (u64, Duration)) -> Run {
    let mut runs: Vec<_> = (0..3).map(|_| other()).collect();
    runs.sort_by_key(|&(_, time)| time);
    let (total, time) = runs[1];
    let ours = printed(&format!("{command} --format csv"));
    assert_eq!(ours.lines().nth(1).unwrap().split(',').next().unwrap(), total.to_string());
    let run = median(5, command);
    ratio(command, &run, time, name);
    run
}

pub fn equations() {
    beside_loop("--where y-x=7", |[x, y, _], multiples| {
        (1..=multiples).filter(|g| g * y - g * x == 7).count() as u64
    });
    for exponent in [12, 14, 16] {
        let command = format!("count 1..1e{exponent} --hypotenuse --where y-x=7 --total");
        beside(&command, "the solver", || solver(7, 10u64.pow(exponent)));
    }
    for command in [
        "count 1..2^64-1 --hypotenuse --where y-x=7 --total",
        "triples 1..1e18 --hypotenuse --where y-x=1 --limit 15",
        "triples 1..1e14 --hypotenuse --where z=y+1",
        "count 1..1e8 --hypotenuse --where 4x=3y --having most --total",
    ] {
        report(command, [median(3, command)]);
    }
    for condition in ["y-x=7", "abs(y-x)=720720"] {
        let roles = ["", " --any-side", " --perimeter", " --area", " --inradius"];
        let count = |role| median(3, &format!("count 1..1e12{role} --where {condition} --total"));
        report(&format!("{condition} to 10^12, in the slowest other role"), roles.map(count));
    }
    explorer::solving();
}

/// Counts the n up to `max` with exactly two pairs k² + l² in which l % 3 = 1, by a double loop.
fn with_two_pairs(max: usize) -> (u64, Duration) {
    let started = Instant::now();
    let mut counts = vec![0u8; max + 1];
    for l in (1..=(max / 2).isqrt()).step_by(3) {
        for k in l..=(max - l * l).isqrt() {
            counts[k * k + l * l] += 1;
        }
    }
    (counts.iter().filter(|&&count| count == 2).count() as u64, started.elapsed())
}

/// Returns the processor time that a command takes, in hundredths of a second.
fn processor_time(command: &str) -> u64 {
    let of_children = || {
        let stat = std::fs::read_to_string("/proc/self/stat").unwrap();
        let fields = stat.rsplit(") ").next().unwrap().split(' ');
        fields.skip(13).take(2).map(|ticks| ticks.parse::<u64>().unwrap()).sum::<u64>()
    };
    let before = of_children();
    median(1, command);
    of_children() - before
}

pub fn studied() {
    for role in ["", " --hypotenuse", " --any-side", " --perimeter", " --area", " --inradius"] {
        let conditions = ["z<=20", "area<500", "ab=3(a+b+c)", "abc<=1e6", "(b=a+7)and(c=a+8)"];
        let runs =
            conditions.map(|text| median(3, &format!("triples 1..1e12{role} --where {text}")));
        report(&format!("triples 1..1e12{role}, under the slowest of five bounds"), runs);
    }
    for command in [
        "triples 1..1e15 --where x=866421317361600 --limit 1",
        "triples 1..1e12 -p --where x/perimeter=1/2-1/101",
        "triples 1..1e12 -p --where 202x=99perimeter",
        "triples 1..1e16 --hypotenuse --where x+z=2y+950",
        "triples 1..1e16 --perimeter --where x+z=2y+950",
    ] {
        report(command, [median(5, command)]);
    }
    let command = "count 1..1e7 --hypotenuse --pairs --where l%3=1 --having 2 --total";
    beside(command, "the loop", || with_two_pairs(10_000_000));

    let command = "count 1..1e12 --hypotenuse --where y-x=(18!) --total";
    let alone = processor_time(command);
    let is_done = AtomicBool::new(false);
    let beside_others = std::thread::scope(|scope| {
        for _ in 0..2 {
            scope.spawn(|| {
                while !is_done.load(Ordering::Relaxed) {
                    std::hint::spin_loop();
                }
            });
        }
        let time = processor_time(command);
        is_done.store(true, Ordering::Relaxed);
        time
    });
    println!(
        "{command}: {alone}0 ms of the processor alone, {beside_others}0 ms beside two busy threads"
    );

    let line = "(1<=a<b<c)and(a^2+b^2=c^2)and(ab/2<=3(a+b+c))and(abc<1e9)and(x/perimeter>1/5)";
    // It takes far less than a start, so a command with more copies of it is timed in turn with one that has one.
    const MORE_COPIES: u32 = 4;
    let longer = format!("{line}and").repeat(MORE_COPIES as usize) + line;
    let mut times = [Vec::new(), Vec::new()];
    for _ in 0..501 {
        for (own, text) in times.iter_mut().zip([line, &longer]) {
            own.push(median(1, &format!("triples 1..2 --hypotenuse --where {text}")).time);
        }
    }
    let [short, long] = times.map(|mut own| *own.select_nth_unstable(250).1);
    let each = long.saturating_sub(short) / MORE_COPIES;
    println!("to parse and study a condition of {} characters: {each:.2?}", line.len());
}

pub fn conditions() {
    let count = beside_loop("--where z%7=3", |[.., z], multiples| {
        (1..=multiples).filter(|g| g * z % 7 == 3).count() as u64
    });
    beside_loop("-p --where square(z)and(square(x+y))", |[x, y, z], _| {
        u64::from(is_square(z) && is_square(x + y))
    });
    beside_loop(
        "--where z%(y-x)=0",
        |[x, y, z], multiples| if z % (y - x) == 0 { multiples } else { 0 },
    );
    for command in [
        "triples 1..1e8 --hypotenuse --where (y-x)^2=49",
        "triples 1..1e8 --hypotenuse --columns perimeter --total",
    ] {
        ratio(command, &median(5, command), count.time, "the first count");
    }
    let all = median(5, "triples 1..3e6 --hypotenuse");
    let command = "triples 1..3e6 --hypotenuse --where z%7=3";
    ratio(command, &median(5, command), all.time, "listing every triple");
    for command in [
        "count 1..1e7 --where z%7=3 --total",
        "count 1..1e8 --perimeter --where z%7=3 --total",
        "count 1..1e7 --inradius --where z%7=3 --total",
        "count 1..1e14 --area --where z%7=3 --total",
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
