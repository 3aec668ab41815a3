//! Every list in the explorer is the output of one command, which can open it again.

use std::collections::BTreeMap;

use fastrand::Rng;
use num_bigint::BigInt;

use crate::PROGRAM;
use crate::explorer::{quit, sent_to_terminal, shell};
use crate::process::{Outcome, isolated, outcome_of};
use crate::terminal::{FRAME_END, Terminal};

const BACK_TAB: &str = "\x1b[Z";

fn in_shell(command: &str) -> std::process::Command {
    shell(&command.replacen("cathetus", &format!("exec '{PROGRAM}'"), 1))
}

fn run(command: &str) -> Outcome {
    outcome_of(in_shell(command), b"")
}

fn opened(command: &str) -> Terminal {
    let mut terminal = Terminal::start(in_shell(command));
    terminal.wait_until(|terminal| terminal.output.ends_with(FRAME_END.as_bytes()));
    terminal
}

/// Sends keys that end in one copy, and returns its text; `None` if it is refused.
fn copied(terminal: &mut Terminal, keys: &str) -> Option<String> {
    terminal.output.clear();
    terminal.send(keys);
    terminal.wait_until(|terminal| {
        let is_refused =
            ["Not copied", "no rows to copy"].iter().any(|words| terminal.text().contains(words));
        terminal.output.ends_with(FRAME_END.as_bytes())
            && (is_refused && keys.ends_with('Y') || !sent_to_terminal(terminal).is_empty())
    });
    sent_to_terminal(terminal).pop().map(|text| text.trim_end().to_owned())
}

/// Returns some keys that suit the list which this command prints.
fn random_keys(rng: &mut Rng, command: &str) -> String {
    let words: Vec<&str> = command.split(' ').collect();
    let counts_pairs = words.contains(&"--pairs");
    let conditions: &[&str] = if words[1] == "pairs" || counts_pairs {
        &["gcd=1", "k<2l", "l%3=1 or n%2=0"]
    } else {
        &["x<y and z%5=0", "y-x<8", "gcd>1", "n%3=0"]
    };
    let expressions: &[&str] = match words[1] {
        "triples" => &["n", "-area", "x,y", "gcd,-z", "perimeter%7,n"],
        "pairs" => &["n", "-l", "k-l,n", "gcd"],
        _ if counts_pairs => &["n", "-pairs", "n,pairs"],
        _ => &["n", "-primitive", "n%4,primitive"],
    };
    let is_range = words[2].contains("..");
    match rng.u8(..16) {
        0..=2 => format!("w{}\r", rng.choice(conditions).unwrap()),
        3 | 4 if is_range => {
            format!("w{}\r", rng.choice(["0", "1", "2..", "0..1", "most", "record"]).unwrap())
        }
        5 | 6 => format!("S{}\r", rng.choice(expressions).unwrap()),
        7 => format!("C{}\r", rng.choice(expressions).unwrap()),
        8 => rng.choice(["w\r", "S\r", "C\r", "u", "f"]).unwrap().to_owned(),
        9 => rng.choice(["120\r", "325\r", "1..90\r", "30..130\r", "60..60\r"]).unwrap().to_owned(),
        _ => rng
            .choice(["\t", "\t", BACK_TAB, "a", "A", "h", "p", "r", "T", "T"])
            .unwrap()
            .to_owned(),
    }
}

/// Checks that a total is the sum of the rows that the same command prints without `--total`.
fn assert_adds_up(command: &str) {
    let command = command.split(" --format").next().unwrap();
    let table = |command: &str| -> Vec<Vec<String>> {
        let text = run(&format!("{command} --format tsv")).1;
        text.lines().map(|line| line.split('\t').map(String::from).collect()).collect()
    };
    let total = table(command);
    let rows = table(&command.replace(" --total", ""));
    for (heading, sum) in total[0].iter().zip(&total[1]) {
        let expected: BigInt = match rows[0].iter().position(|own| own == heading) {
            Some(column) => {
                rows[1..].iter().map(|row| row[column].parse::<BigInt>().unwrap()).sum()
            }
            None => {
                assert_eq!(heading, "numbers");
                (rows.len() - 1).into()
            }
        };
        assert_eq!(*sum, expected.to_string(), "{command}");
    }
}

#[test]
fn after_random_keys_a_copy_is_what_its_command_prints_and_what_that_opens() {
    assert!(compare_copies_with_commands(5).len() >= 3);
}

#[test]
#[ignore = "a long sweep"]
fn after_many_random_keys_that_holds_of_each_list_and_its_total() {
    let compared = compare_copies_with_commands(40);
    assert!(compared.len() == 6 && compared.values().all(|&count| count >= 5), "{compared:?}");
}

/// Returns how many copies it compared, for each command without a total and with one.
fn compare_copies_with_commands(rounds: usize) -> BTreeMap<(String, bool), usize> {
    let mut rng = Rng::with_seed(42);
    let mut compared = BTreeMap::new();
    for _ in 0..rounds {
        let mut keys = rng.choice(["120\r", "1..90\r", "30..130\r"]).unwrap().to_owned();
        let mut terminal = opened("cathetus");
        let mut command = copied(&mut terminal, &format!("{keys}$")).unwrap();
        for _ in 0..12 {
            let more = random_keys(&mut rng, &command);
            keys += &more;
            // A movement keeps `f` from repeating the last copy.
            command = copied(&mut terminal, &format!("g{more}$")).unwrap();
            let (code, printed, stderr) = run(&command);
            assert_eq!(code, 0, "{keys:?}\n{command}\n{stderr}");
            let copy = copied(&mut terminal, "Y");
            // The primes of a hypotenuse have no command of their own.
            if terminal.text().contains("┏ Primes") {
                continue;
            }
            let Some(copy) = copy else {
                let tuples =
                    format!("{} --format tuple", command.split(" --format").next().unwrap());
                assert_eq!(run(&tuples).1, "", "{keys:?}\n{command}\n{}", terminal.text());
                continue;
            };
            assert_eq!(copy, printed.trim_end(), "{keys:?}\n{command}");
            let has_total = command.contains("--total");
            if has_total {
                assert_adds_up(&command);
            }
            let mut again = opened(&format!("{command} --explore"));
            assert_eq!(copied(&mut again, "Y"), Some(copy), "{keys:?}\n{command}");
            let list = command.split(' ').nth(1).unwrap().to_owned();
            *compared.entry((list, has_total)).or_insert(0) += 1;
        }
    }
    compared
}

#[test]
fn a_total_is_of_the_rows_on_screen_and_changes_no_other_copy() {
    let cases = [
        (format!("1..1000hwy-x=1\r{BACK_TAB}Cn,triples\rTY"), "(1188, 4)"),
        (format!("1..30\r{BACK_TAB}w2..\rTy"), "(8, 2, 1, 1)"),
        ("1..30\r\tTy".to_owned(), "(3, 2, 1)"),
        (
            "1..100\rwmost\r1..14\rY".to_owned(),
            "(12, 35, 37)\n(12, 16, 20)\n(12, 9, 15)\n(12, 5, 13)",
        ),
        ("1..4\r\tw1\r\t\twx<y\r\tY".to_owned(), "(3, 2, 1)"),
    ];
    for (keys, expected) in cases {
        assert_eq!(copied(&mut opened("cathetus"), &keys).unwrap(), expected, "{keys:?}");
    }
}

#[test]
fn the_command_for_an_overlong_copy_prints_its_rows() {
    let mut terminal = opened("cathetus");
    assert_eq!(copied(&mut terminal, &format!("1..20000\rwx<y and z%5=0\r{BACK_TAB}Y")), None);
    let screen = terminal.text().split_whitespace().collect::<Vec<_>>().join(" ");
    let command = screen.split_once("run: ").unwrap().1.split_once(" > ").unwrap().0;
    assert_eq!(run(command).1.lines().count(), 17_494, "{command}");
}

#[test]
fn quitting_gives_the_command_that_opens_the_view_again() {
    for (keys, expected) in [
        (
            "1..100hpSarea\r",
            "cathetus triples 1..100 --hypotenuse --primitive --sort area --explore",
        ),
        ("45\twgcd=1\r\t", "cathetus pairs 45 --where \"gcd=1\" --explore"),
        ("1..100hpTr", ""),
    ] {
        let mut terminal = opened("cathetus");
        copied(&mut terminal, &format!("{keys}$"));
        quit(&mut terminal);
        let output = String::from_utf8_lossy(&terminal.output);
        let last_words = output.rsplit_once("\x1b[?25h").unwrap().1.trim();
        assert_eq!(last_words.split_once("again: ").map_or(last_words, |(_, rest)| rest), expected);
    }
}

#[test]
fn explore_opens_each_command_on_its_list() {
    for command in [
        "divisors 120 -p --reverse",
        "divisors 10..20 --having 2",
        "count 120",
        "count 1..30 --where 'x<y'",
        "count 1..30 --pairs --reverse",
        "count 1..50 --hypotenuse --pairs --where 'k=l' --having 1 --total",
        "120 --sort -gcd",
    ] {
        let command = format!("cathetus {command} --format csv");
        let mut terminal = opened(&format!("{command} --explore"));
        assert_eq!(copied(&mut terminal, "Y").unwrap(), run(&command).1.trim_end(), "{command}");
    }
}

#[test]
fn explore_refuses_what_it_cannot_show() {
    for (command, cause) in [
        ("triples 120 --limit 3", "--limit"),
        ("triples 120 --skip 3", "--skip"),
        ("count 3 4", "one number or one range"),
        ("count", "one number or one range"),
        ("triples -", "standard input"),
        ("pairs 9 --signed", "--signed"),
        ("triples 12 --having 2", "only one n"),
        ("triples 1..1e30", "below 2^64"),
        ("triples 12", "needs a terminal"),
    ] {
        let (code, stdout, stderr) = run(&format!("cathetus {command} --explore"));
        assert!(code == 2 && stdout.is_empty() && stderr.contains(cause), "{command}: {stderr}");
    }
}

#[test]
fn an_interactive_bash_runs_each_command_as_it_was_meant() {
    let mut rng = Rng::with_seed(49);
    let conditions = ["5!!= y or x>0", "y != 3!", "z > 1·y - 9!", "z>3!!", "x>2³ 1", "y>2\\cdot3"];
    let headings = [
        "gap",
        "θ",
        "'the gap'",
        "\"it's\"",
        "'\"hi\"!x'",
        "'a!!b!'",
        "'$HOME `id`'",
        "'a\\\\ \\'",
    ];
    for _ in 0..16 {
        let mut terminal = opened("cathetus");
        terminal
            .paste(rng.choice(["120", "25!25!/25!/25!*2^90", "(41!!+41!!)/41!!*2^90"]).unwrap());
        let condition = rng.choice(conditions).unwrap();
        let heading = rng.choice(headings).unwrap();
        let command =
            copied(&mut terminal, &format!("fw{condition}\rCx, y as {heading}\r$")).unwrap();
        assert!(!["gap", "θ"].contains(&heading) || command.contains(&format!("as {heading}\"")));
        let mut bash = isolated("bash");
        bash.args(["--norc", "-i"]).env("HISTFILE", "/dev/null").env("LC_ALL", "C.UTF-8");
        let script = format!("cathetus() {{ '{PROGRAM}' \"$@\"; }}\n{command}\n");
        let printed = outcome_of(bash, script.as_bytes());
        assert_eq!(copied(&mut terminal, "Y").unwrap(), printed.1.trim_end(), "{command}");
    }
}
