//! Ranges of n, beside `factor` from GNU coreutils and PARI/GP.

use std::process::{Command, Stdio};

use crate::start_gp;
use crate::timing::{PROGRAM, drain, median, median_of, printed, report};

pub fn run() {
    for (first, last) in [(1u64, 10u64.pow(7)), (10u64.pow(12), 10u64.pow(12) + 10u64.pow(6))] {
        let mut theirs = Command::new("sh");
        theirs.args(["-c", &format!("seq {first} {last} | factor")]).stdout(Stdio::piped());
        println!(
            "seq {first} {last} | factor: {:.2?}",
            drain(theirs.spawn().unwrap(), |_| {}).time
        );
        for command in ["factor", "count"].map(|command| format!("{command} {first}..{last}")) {
            report(&command, [median(3, &command)]);
        }
    }
    for command in
        ["triples 1..1e6 --hypotenuse", "triples 1..1e7 --hypotenuse", "count 1..3e7 --perimeter"]
    {
        report(command, [median(1, command)]);
    }
    standard_input();
}

/// Input from a file, so that no program that writes it competes for the cores.
fn standard_input() {
    let cases = [
        ("a million lines", "seq 2 1000000", "factor"),
        ("a million shuffled lines", "seq 2 1000000 | shuf --random-source=\"$0\"", "factor"),
        ("a million lines", "seq 1000000", "count"),
        ("a million rows of a table", "\"$0\" count 1..1e6 --format csv", "count"),
        ("two million triples", "\"$0\" triples 1..1e6 --hypotenuse --format tuple", "solve -"),
    ];
    for (what, script, arguments) in cases {
        let file = tempfile::NamedTempFile::new().unwrap();
        let written = Command::new("sh")
            .args(["-c", script, PROGRAM])
            .stdout(file.reopen().unwrap())
            .status();
        assert!(written.unwrap().success());
        let median_on_file = |program: &str, arguments: &str| {
            median_of(5, || {
                let mut command = Command::new(program);
                command
                    .args(arguments.split_whitespace())
                    .stdin(file.reopen().unwrap())
                    .stdout(Stdio::piped());
                command.spawn().unwrap()
            })
        };
        report(&format!("{arguments}, on {what}"), [median_on_file(PROGRAM, arguments)]);
        if arguments == "factor" {
            report("  GNU factor", [median_on_file("factor", "")]);
        }
    }
}

pub fn totals() {
    let mut rng = fastrand::Rng::with_seed(21);
    for role in ["", " --hypotenuse", " --any-side", " --perimeter", " --area", " --inradius"] {
        for (runs, question) in
            [(9, "1e9 --total"), (3, "1e12 --total"), (3, "1e8 --having 2 --total")]
        {
            let command = format!("count 1..{question}{role}");
            report(&command, [median(runs, &command)]);
        }
        let len: u64 = printed(&format!("count 1..1e9 --total{role} --format csv"))
            .split([',', '\n'])
            .find_map(|cell| cell.parse().ok())
            .unwrap();
        let rows = (0..20).map(|index| {
            let order = if index % 2 == 0 { "" } else { " --reverse" };
            median(1, &format!("triples 1..1e9{role}{order} --skip {} --limit 1", rng.u64(..len)))
        });
        report(&format!("the slowest of 20 rows of triples 1..1e9{role}"), rows);
    }
    for question in ["1e14 --total", "1e15 -p --total"] {
        for command in
            ["hypotenuse", "perimeter"].map(|role| format!("count 1..{question} --{role}"))
        {
            report(&command, [median(1, &command)]);
        }
    }
    report(
        "count 1..1e12 --area --having record",
        [median(3, "count 1..1e12 --area --having record")],
    );
    for (role, max) in [("perimeter", 100), ("area", 7)] {
        report(
            &format!("the slowest least K --{role}, K ≤ {max}"),
            (0..=max).map(|k| median(1, &format!("least {k} --{role}"))),
        );
    }

    let script = "N=10^9;t=0;for(k=2,sqrtint(N),forstep(l=1+k%2,min(k-1,sqrtint(N-k^2)),2,\
                  if(gcd(k,l)==1,t+=N\\(k^2+l^2))));print(t)\n";
    if let Some(gp) = start_gp(script, "100M") {
        let mut theirs = Vec::new();
        let time = drain(gp, |bytes| theirs.extend_from_slice(bytes)).time;
        let theirs = format!("({},", String::from_utf8(theirs).unwrap().trim());
        assert!(
            printed("count 1..1e9 --hypotenuse --total --format tuple").starts_with(&theirs),
            "the totals differ"
        );
        println!("PARI/GP, a loop over Euclid's parameters for the hypotenuses to 1e9: {time:.1?}");
    }
}
