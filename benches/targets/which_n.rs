//! `--having`, which needs no scan in most roles, and `--where`, which does.

use crate::process::{drain, median, printed, report};
use crate::start_gp;

/// The flags of each count that has a formula.
const COUNTS: [&str; 7] =
    ["", " -p", " --hypotenuse", " --any-side", " --inradius", " --pairs", " --pairs --signed"];

pub fn run() {
    let questions = [
        (3, "1..1e9 --having 4 --total"),
        (3, "1..1e9 --having 1.. --total"),
        (1, "1..1e11 --having 4 --total"),
        (1, "1..1e11 --having 1.. --total"),
        (1, "1..1e12 --having 4 --total"),
        (1, "1..1e12 --having 1.. --total"),
        (3, "1..1e12 --having most"),
        (3, "1..2^64-1 --having record"),
    ];
    for (runs, question) in questions {
        let runs = COUNTS.map(|count| median(runs, &format!("count {question}{count}")));
        report(&format!("count {question}, the slowest of {} counts", COUNTS.len()), runs);
    }
    for command in ["count 1..5e13 --having 4 --total", "count (29#)^12 --perimeter"] {
        report(command, [median(1, command)]);
    }
}

pub fn conditions() {
    let command = |last: &str| format!("count 1..{last} --hypotenuse --where y-x=1 --total");
    for (runs, last) in [(5, "1e7"), (3, "1e8")] {
        report(&command(last), [median(runs, &command(last))]);
    }
    report("count 25! --where z%5=0", [median(1, "count 25! --where z%5=0")]);

    // Like cathetus, it tests every multiple of every primitive triple.
    let script = "N=10^7;t=0;for(u=2,sqrtint(N),forstep(v=1+u%2,min(u-1,sqrtint(N-u^2)),2,\
                  if(gcd(u,v)==1,a=u^2-v^2;b=2*u*v;\
                  for(g=1,N\\(u^2+v^2),if(abs(g*a-g*b)==1,t++)))));print(t)\n";
    if let Some(gp) = start_gp(script, "100M") {
        let mut theirs = Vec::new();
        let time = drain(gp, |bytes| theirs.extend_from_slice(bytes)).time;
        let theirs = format!("({},", String::from_utf8(theirs).unwrap().trim());
        let ours = printed(&format!("{} --format tuple", command("1e7")));
        assert!(ours.starts_with(&theirs), "the counts differ");
        println!("PARI/GP, a loop over the same triples to 1e7: {time:.1?}");
    }
}
