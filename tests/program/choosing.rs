//! `--where`, and the questions about "which n" that need no scan.

use crate::commands::{cathetus, fed};
use crate::process::{Outcome, outcome_of};

/// Runs a command whose condition, if it has one, is all that follows `--where`.
fn run(command: &str) -> Outcome {
    let (arguments, condition) = command.split_once(" --where ").unwrap_or((command, ""));
    let mut program = cathetus(arguments.split(' '));
    program.args(["--format", "csv"]);
    if !condition.is_empty() {
        program.args(["--where", condition]);
    }
    outcome_of(program, b"")
}

fn rows(command: &str) -> String {
    let (code, stdout, stderr) = run(command);
    assert_eq!(code, 0, "{command}: {stderr}");
    stdout.lines().skip(1).collect::<Vec<_>>().join("; ")
}

#[test]
fn a_condition_keeps_triples_and_the_other_flags_apply_to_those() {
    let cases = [
        (
            "triples 1..1000 --hypotenuse --where y - x = 1",
            "3,4,5; 20,21,29; 119,120,169; 696,697,985",
        ),
        ("count 1..100 --hypotenuse --total --where z = y + 1", "6,6"),
        ("triples 12 --where x < y", "12,35,37; 12,16,20"),
        ("12 --where x < y", "12,35,37; 12,16,20"),
        ("triples 1..200 --perimeter --where area = perimeter", "6,8,10; 5,12,13"),
        (
            "triples 1..1000 --hypotenuse --reverse --skip 1 --limit 2 --where y-x=1",
            "119,120,169; 20,21,29",
        ),
        ("triples 12 -p --columns x,u,v --where u - v = 1", "12,3,2"),
        ("count 11..13 --where x < y", "11,1,1; 12,2,1; 13,1,1"),
        ("count 1..16 --having most --where x < y", "15,3,1"),
        ("count 1..4 --having 0 --total --where x < y", "3,0,0"),
        ("triples 1..16 --having 3 --limit 1 --where x < y", "15,112,113"),
        (
            "count 2^64-1..2^64 --where z - y <= 2",
            "18446744073709551615,1,1; 18446744073709551616,1,1",
        ),
        ("triples 1..2^64-1 --hypotenuse --limit 1 --where x > 3", "6,8,10"),
        ("triples 100! --columns gcd --limit 2 --where gcd > 1", "2; 3"),
    ];
    for (command, expected) in cases {
        assert_eq!(rows(command), expected, "{command}");
    }
    let (code, stdout, _) = fed("count --where x<y --format csv", b"12\n4\n");
    assert_eq!((code, stdout.as_str()), (0, "n,triples,primitive\n12,2,1\n4,0,0\n"));
}

#[test]
fn a_range_prints_the_same_matches_whether_many_n_have_one_or_few() {
    for role in ["", " --hypotenuse", " --any-side", " --perimeter", " --area", " --inradius"] {
        for flags in ["", " -p", " --reverse"] {
            let command = format!("triples 1..1500{role}{flags}");
            let all = rows(&command);
            for modulus in [1, 2, 7, 29, 97] {
                let x_of = |row: &str| row.split(',').next().unwrap().parse::<u64>().unwrap();
                let matches = all.split("; ").filter(|row| x_of(row) % modulus == 0);
                let expected: Vec<_> = matches.skip(1).take(400).collect();
                let command = format!("{command} --skip 1 --limit 400 --where x % {modulus} = 0");
                assert_eq!(rows(&command), expected.join("; "), "{command}");
            }
        }
    }
}

#[test]
fn what_cannot_be_answered_is_refused_with_its_cause() {
    let cases = [
        ("count 12 --pairs --where x < y", "x is not a name"),
        ("count 12 --signed --where x < y", "--signed"),
        ("triples 12 --where foo = 5", "(at character 1)"),
        ("triples 12 --where x^(10^9) > 0", "too many digits"),
        ("count 1..100 --total --where x^(10^9) > 0", "too many digits"),
        ("count 100! --where x < y", "past the limit"),
        ("count 1..1e30 --total", "above 2^64"),
        ("count 1..1e20 --area --having 1.. --total", "above 2^64"),
    ];
    for (command, cause) in cases {
        let (code, stdout, stderr) = run(command);
        assert!(code == 2 && stderr.contains(cause), "{command}: {stderr}");
        assert!(stdout.lines().count() <= 1, "{command}: {stdout}");
    }
}

#[test]
fn count_skips_and_limits_its_rows_without_computing_the_others() {
    let cases = [
        ("count 10..20 -p --skip 2 --limit 2", "12,2; 13,1"),
        ("count 3 4 5..9 -p --skip 3 --limit 1", "6,0"),
        ("count 1..1e30 -p --skip 2^70-1 --limit 1", "1180591620717411303424,1"),
        ("count 1..100 -p --having 2 --skip 1 --limit 2", "15,2; 20,2"),
        ("count 1..100 --limit 0", ""),
    ];
    for (command, expected) in cases {
        assert_eq!(rows(command), expected, "{command}");
    }
    let (_, stdout, _) = fed("count -p --skip 1 --limit 1 --format csv", b"3\n12\n5\n");
    assert_eq!(stdout, "n,primitive\n12,2\n");
}

#[test]
fn which_n_is_answered_far_beyond_any_scan() {
    let hypotenuses = rows("count 1..1e9 --hypotenuse --having 1.. --total");
    assert!(hypotenuses.starts_with("777961200,3080075432,"), "{hypotenuses}");
    let most = rows("count 1..1e11 --hypotenuse --having most");
    assert!(most.split("; ").map(|row| row.split(',').nth(1).unwrap()).eq(["2551"; 4]), "{most}");
    // A range that does not start at 1 has records of its own, before it joins those from 1.
    let scanned = rows("count 5000..300000 --having record --where x > 0");
    let by_signatures = rows("count 5000..300000 --having record");
    let n = |rows: &str| {
        rows.split("; ").map(|row| row.split(',').next().unwrap().to_owned()).collect::<Vec<_>>()
    };
    assert_eq!(n(&by_signatures), n(&scanned));
}

#[test]
#[ignore = "slow"]
fn the_histogram_reaches_a_trillion() {
    assert!(rows("count 1..1e12 --having 4 --total").starts_with("178595641069,"));
}

#[test]
fn count_runs_backwards_too() {
    for flags in ["", " --having 2..", " --having record", " --area", " --pairs", " --where x < y"]
    {
        let forward = rows(&format!("count 3..700{flags}"));
        let expected: Vec<_> = forward.split("; ").collect::<Vec<_>>().into_iter().rev().collect();
        assert_eq!(rows(&format!("count 3..700 --reverse{flags}")), expected.join("; "));
        assert_eq!(
            rows(&format!("count 3..700 --reverse --skip 2 --limit 3{flags}")),
            expected[2..5].join("; ")
        );
    }
    assert!(
        rows("count 2^64-2..2^64+1 -p --reverse --skip 3").starts_with("18446744073709551614,")
    );
}

#[test]
#[ignore = "slow"]
fn only_the_ties_that_can_be_printed_are_held() {
    let lines = "5..7\n".repeat(1_700_000);
    let (code, stdout, _) =
        fed("count --having most --skip 1 --limit 1 --format tuple", lines.as_bytes());
    assert_eq!((code, stdout.as_str()), (0, "(6, 1, 0, 0)\n"));
    let (code, stdout, stderr) = fed("count --having most", lines.as_bytes());
    assert!(code == 2 && stdout.is_empty() && stderr.contains("tie for the most"), "{stderr}");
}
