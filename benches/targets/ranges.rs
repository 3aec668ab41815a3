//! Ranges of n, beside `factor` from GNU coreutils.

use std::process::{Command, Stdio};

use crate::process::{drain, median, report};

pub fn run() {
    for (first, last) in [(1u64, 10u64.pow(7)), (10u64.pow(12), 10u64.pow(12) + 10u64.pow(6))] {
        let mut theirs = Command::new("sh");
        theirs.args(["-c", &format!("seq {first} {last} | factor")]).stdout(Stdio::piped());
        println!("seq {first} {last} | factor: {:.2?}", drain(theirs.spawn().unwrap(), |_| {}).time);
        for command in ["factor", "count"].map(|command| format!("{command} {first}..{last}")) {
            report(&command, [median(3, &command)]);
        }
    }
    for role in ["", " --hypotenuse", " --any-side", " --perimeter", " --area", " --inradius"] {
        let [short, long] = ["1e7", "1e8"].map(|last| median(3, &format!("count 1..{last} --total{role}")).time);
        println!("count 1..1e8 --total{role}: {long:.2?}, {:.1} times 1..1e7", long.div_duration_f64(short));
    }
    for command in ["triples 1..1e6 --hypotenuse", "triples 1..1e7 --hypotenuse", "count 1..3e7 --perimeter"] {
        report(command, [median(1, command)]);
    }
}
