//! Questions on the command line: their answers, what is claimed of those, and what is refused.

use crate::commands::{ask, fed, run, stdout};

/// Returns the rows that a command prints, each with commas.
pub fn rows(arguments: &str) -> Vec<String> {
    let (code, stdout, stderr) = ask(&format!("{arguments}|--format|plain"));
    assert_eq!(code, 0, "{arguments}: {stderr}");
    stdout.lines().map(|line| line.replace(' ', ",")).collect()
}

pub fn assert_refused(arguments: &str, cause: &str) {
    let (code, stdout, stderr) = ask(arguments);
    assert!(code == 2 && stdout.is_empty() && stderr.contains(cause), "{arguments}: {stderr}");
}

#[test]
fn each_known_question_has_its_answer() {
    for line in include_str!("../questions.tsv").lines() {
        let [command, question, answer] = line.split('\t').collect::<Vec<_>>()[..] else {
            panic!()
        };
        let mut expected: Vec<&str> = answer.split_whitespace().collect();
        let mut printed = rows(&format!("{command}|{question}"));
        if line.contains("c=35") || line.contains("side = ") {
            assert_eq!(printed, expected, "{question}");
        }
        expected.sort();
        printed.sort();
        assert_eq!(printed, expected, "{question}");
    }
}

#[test]
fn the_words_of_a_question_need_no_quotes_and_no_command() {
    let expected = stdout("triples 240 --perimeter");
    for arguments in ["triples perimeter 240", "perimeter 240", "triples --where perimeter=240"] {
        assert_eq!(stdout(arguments), expected, "{arguments}");
    }
    assert_eq!(stdout("triples area=24 perimeter=24 --format tuple"), "(6, 8, 10)\n");
    assert_eq!(stdout("triples leg 12"), stdout("triples 12"));
}

#[test]
fn columns_sorts_and_totals_see_the_legs_in_the_order_that_passed() {
    assert_eq!(rows("triples|a < b < c, a + b + c = 1000|--columns|abc"), ["31875000"]);
    assert_eq!(rows("triples|c = 25, a % 2 = 0|--sort|a|--columns|a - b"), ["5", "17"]);
    assert_eq!(rows("triples|c = 25, a % 2 = 0|--total"), ["44,22,50"]);
    assert_eq!(rows("triples|c <= 25|--where|a > 2b|-p|--sort|c"), ["12,5,13", "24,7,25"]);
    assert!(rows("triples|a + 10b <= 300").contains(&"112,15,113".to_owned()));
    let divided = "triples|99..101|--hypotenuse|--where|(z - 100)/(x - y) < 0";
    assert_eq!(rows(divided), ["20,99,101"]);
}

#[test]
fn an_endless_list_says_so_and_ends_well_only_at_its_limit() {
    let cases = [
        ("a - b = 1|--limit|3", "4,3,5 21,20,29 120,119,169"),
        ("--where|primitive, a > 100, b > 100|--limit|2", "119,120,169 104,153,185"),
        ("x/perimeter = 1/2 - 1/101|--limit|2", "10197,404,10205 20394,808,20410"),
        ("primitive|--sort|perimeter|--limit|5", "3,4,5 5,12,13 8,15,17 7,24,25 20,21,29"),
    ];
    for (arguments, expected) in cases {
        assert_eq!(rows(&format!("triples|{arguments}")).join(" "), expected);
        assert!(ask(&format!("triples|{arguments}")).2.contains("may have no end"));
    }
    let (code, stdout, stderr) = ask("triples|area = 6c|--timeout|0.3|--format|tuple");
    assert_eq!((code, stdout.as_str()), (3, "(15, 20, 25)\n"));
    assert!(stderr.contains("there may be more") && stderr.contains("up to the hypotenuse"));
}

#[test]
fn what_needs_the_whole_of_an_endless_list_is_refused_with_a_bound_to_add() {
    assert_refused("count|y - x = 1", "c <= 1000");
    for option in ["--reverse", "--total", "--sort|-area", "--sort|y - x", "--sort|z, x"] {
        assert_refused(&format!("triples|y - x = 1|{option}"), "c <= 1000");
    }
}

#[test]
fn a_question_that_is_not_clear_is_refused_with_the_cause() {
    let cases = [
        ("count|side <= 500", "one side or all"),
        ("triples|a + b = 49|--perimeter", "needs no role"),
        ("triples|a + b = 49|--having|2", "has no n"),
        ("triples|perimter = 12, a < 5", "perimeter"),
        ("triples|which triangles have equal area", "a + b + c = 1000"),
        ("triples|a + b = ", "character"),
        ("count|c < 5|c < 9", "only argument"),
    ];
    for (arguments, cause) in cases {
        assert_refused(arguments, cause);
    }
    assert_refused(&format!("triples|{}a{} < 9", "(".repeat(300), ")".repeat(300)), "nested");
    assert!(!ask("triples|a < \x1b[2J").2.contains('\x1b'));
}

#[test]
fn several_numbers_are_as_from_standard_input_and_a_line_is_never_a_question() {
    for command in ["triples", "pairs", "divisors"] {
        assert_eq!(run(&format!("{command} 8 15")), fed(&format!("{command} -"), b"8\n15\n"));
    }
    assert_eq!(fed("count --where x<y --format plain", b"12\n").1, "12 2 1\n");
    assert_eq!(fed("triples -", b"a + b = 49\n").0, 2);
}
