//! `--having`, which needs no scan in most roles.

use crate::timing::{median, report};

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
