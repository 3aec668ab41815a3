//! The words of the language, through the commands.

use crate::commands::cathetus;
use crate::process::{Outcome, outcome_of};

/// Runs a command whose arguments are separated by `|`.
fn ask(command: &str) -> Outcome {
    outcome_of(cathetus(command.split('|')), b"")
}

fn assert_prints(command: &str, lines: &str) {
    let (code, stdout, stderr) = ask(command);
    assert_eq!(
        (code, stdout.lines().collect::<Vec<_>>().join("; ")),
        (0, lines.into()),
        "{command}: {stderr}"
    );
}

fn assert_refuses(command: &str, expected_code: i32, cause: &str) {
    let (code, stdout, stderr) = ask(command);
    assert!(
        code == expected_code && stdout.is_empty() && stderr.contains(cause),
        "{command}: {code} {stderr}"
    );
}

#[test]
fn the_angle_is_rounded_only_in_a_cell() {
    assert_prints(
        "count|225058681|--hypotenuse|--where|angle < 45|--columns|triples|--format|plain",
        "4",
    );
    assert_prints("count|1e9|--where|angle > 0|--columns|triples|--format|plain", "161");
    for order in ["angle desc", "-angle"] {
        let command = format!("triples|2^32|--sort|{order}|--skip|26|--columns|d|--format|plain");
        assert_prints(&command, "16; 8; 4; 2; 1");
    }
    assert_prints(
        "triples|2^32|--limit|1|--columns|angle, 2angle|--format|plain",
        "0.000000 0.000000",
    );
}

#[test]
fn the_first_things_that_people_try_work() {
    assert_prints(
        "triples|1..30|--hypotenuse|--where|primitive && a mod 2 = 1|--format|csv",
        "x,y,z; 3,4,5; 5,12,13; 7,24,25",
    );
    assert_prints("triples|12|--columns|min(x, y) as short|--format|csv", "short; 12; 12; 9; 5");
    assert_prints("triples|12|--sort|gcd desc, area|--columns|b|--format|csv", "b; 16; 9; 5; 35");
    assert_prints(
        "solve|3|4|--columns|x,100,x*1, 000,gcd(x,y), gcd|--format|plain",
        "3 100 3 0 1 1",
    );
    assert_refuses("triples|12|--columns|x*1,000", 2, "could group digits or separate two values");
    assert_refuses("triples|12|--where|z=2x+1, y=3x-9", 2, "write and");
    assert_refuses("triples|12|--columns|x as y, y", 2, "another column has this heading");
}

#[test]
fn a_chosen_heading_stays_text_in_every_format() {
    let heading = |format: &str, heading: &str| {
        let columns = format!("x as '{heading}'");
        outcome_of(cathetus(["solve", "3", "4", "--columns", &columns, "--format", format]), b"").1
    };
    let cases = [
        ("csv", "=1+1", "(=1+1)\n"),
        ("tsv", "@SUM(A1)", "(@SUM(A1))\n"),
        ("csv", "a, \"b\"", "\"a, \"\"b\"\"\"\n"),
        ("json", "a\"\\", "\"a\\\"\\\\\": "),
        ("markdown", "<b>|[a](b)*_`&", "\\<b\\>\\|\\[a\\](b)\\*\\_\\`\\&"),
        ("latex", "\\input{a} & 5% $_", "\\textbackslash{}input\\{a\\} \\& 5\\% \\$\\_"),
    ];
    for (format, text, expected) in cases {
        let printed = heading(format, text);
        assert!(printed.contains(expected), "{format}: {printed}");
    }
    assert_refuses("solve|3|4|--columns|x as '\x1b[2J'", 2, "visible characters");
}
