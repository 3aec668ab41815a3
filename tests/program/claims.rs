//! Claims about n, as conditions on its counts, and tests as columns.

use crate::commands::ask;
use crate::questions::{assert_refused, rows};

/// A condition, and the same for n and its counts.
type Claim = (&'static str, fn(&[u128]) -> bool);

fn counts(arguments: &str) -> Vec<Vec<u128>> {
    let cells = |row: &String| row.split(',').map(|cell| cell.parse().unwrap()).collect();
    rows(arguments).iter().map(cells).collect()
}

#[test]
fn a_condition_keeps_the_rows_of_counts_that_pass_it() {
    let claims: [Claim; 9] = [
        ("pairs > primitive and n % 2 = 1", |row| row[3] > row[2] && row[0] % 2 == 1),
        ("pairs=2", |row| row[3] == 2),
        ("pairs = 2..3", |row| (2..=3).contains(&row[3])),
        ("pairs > triples or n = 9", |row| row[3] > row[1] || row[0] == 9),
        ("triples = 0", |row| row[1] == 0),
        ("3/2 < triples < 9/2", |row| (2..=4).contains(&row[1])),
        ("4 >= triples and triples != 1", |row| row[1] <= 4 && row[1] != 1),
        ("1 <= primitive and primitive < triples", |row| (1..row[1]).contains(&row[2])),
        ("primitive > -1 and pairs > 0", |row| row[3] > 0),
    ];
    for numbers in ["1..60000", "1..60000|--hypotenuse", "2^64-9..2^64+9", "45"] {
        let all = counts(&format!("count|{numbers}"));
        for (text, passes) in claims {
            let kept: Vec<_> = all.iter().filter(|row| passes(row)).cloned().collect();
            let command = format!("count|{numbers}|--having|{text}");
            assert!(counts(&command) == kept, "{command}");
            assert!(counts(&format!("{command}|--reverse")).iter().rev().eq(&kept), "{command}");
            let sum = |column: usize| kept.iter().map(|row| row[column]).sum();
            let total = [kept.len() as u128, sum(1), sum(2), sum(3)];
            assert_eq!(counts(&format!("{command}|--total")), [total], "{command}");
        }
    }
}

#[test]
fn it_goes_by_the_counts_that_the_list_has() {
    let having = |arguments: &str, text: &str| rows(&format!("{arguments}|--having|{text}"));
    assert_eq!(having("count|1..30|--columns|n", "pairs > primitive and n % 2 = 1"), ["27"]);
    assert_eq!(having("triples|1..12", "pairs = 1 and n > 11"), rows("triples|12"));
    assert_eq!(having("count|1..1000|--area", "primitive > 1"), ["210,2,2"]);
    assert_eq!(having("count|1..9|--where|x < y", "triples > primitive"), ["6,1,0", "9,2,1"]);
    assert_refused("count|1..9|--area|--having|pairs=2", "has no pairs");
    assert_eq!(having("count|1..9", "K=2"), having("count|1..9", "2"));
    assert_refused("count|1..9|--having|z=5", "--where");
    assert_refused("count|1..9|--having|pears > 1", "pears is not a name");
}

#[test]
fn an_empty_result_says_how_many_n_were_tried() {
    for (numbers, tried) in [("1..20000", "20,000"), ("7|9|2^70", "3"), ("1..9|--total", "9")] {
        let (code, _, note) =
            ask(&format!("count|{numbers}|--having|pairs < primitive and n % 2 = 1"));
        assert!(code == 0 && note.contains(&format!("no n, of the {tried} that")), "{note}");
    }
    assert_eq!(ask("count|1..9|--having|pairs > 0").2, "");
}

#[test]
fn a_range_ends_at_the_first_n_whose_condition_is_past_a_limit() {
    let command = "count|33210..33230|--having|2^n > pairs|--columns|n|--format|plain";
    let (code, stdout, stderr) = ask(command);
    assert!(code == 2 && stderr.contains("n = 33220"), "{stderr}");
    assert_eq!(stdout.lines().last(), Some("33219"));
    let (code, stdout, stderr) = ask(&format!("{command}|--reverse"));
    assert!(code == 2 && stdout.is_empty() && stderr.contains("n = 33230"), "{stderr}");
}

#[test]
fn a_test_is_a_column_of_ones_and_zeros_that_its_total_counts() {
    assert_eq!(
        rows("triples|12|--columns|x, primitive, round(y/x, 2)"),
        ["12,1,2.92", "12,0,1.33", "12,0,0.75", "12,1,0.42"]
    );
    assert_eq!(rows("triples|12|--sort|primitive desc|--columns|y"), ["35", "5", "16", "9"]);
    let hypotenuses = "1..5000|--hypotenuse";
    for test in ["primitive", "prime(z) or x > 99", "angle < 30"] {
        let matching = rows(&format!("triples|{hypotenuses}|--where|{test}")).len();
        assert_eq!(
            rows(&format!("triples|{hypotenuses}|--columns|{test}|--total")),
            [matching.to_string()]
        );
    }
    // The angle is 36.8698976…, which a cell rounds up.
    assert_eq!(rows("solve|3|4|--columns|angle, angle < 36.869898"), ["36.869898,1"]);
}
