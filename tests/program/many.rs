//! Ranges and standard input.

use std::io::{BufRead, BufReader, Write};

use crate::commands::{cathetus, fed, stdout};
use crate::process::Process;

fn rows(arguments: &str) -> Vec<String> {
    stdout(&format!("{arguments} --format csv")).lines().skip(1).map(String::from).collect()
}

#[test]
fn no_numbers_give_a_header_or_an_empty_array() {
    for input in ["", "\n", "number\r\n"] {
        assert_eq!(fed("count --format csv", input.as_bytes()).1, "n,triples,primitive,pairs\n");
        assert_eq!(fed("factor", input.as_bytes()).1, "");
        for command in ["count", "factor", "triples -"] {
            let (code, json, _) = fed(&format!("{command} --format json"), input.as_bytes());
            assert_eq!(
                (code, json.split_whitespace().collect()),
                (0, "[]".to_owned()),
                "{command}"
            );
        }
    }
    assert_eq!(stdout("factor 1 --format csv"), "n,prime,exponent\n");
}

#[test]
fn a_range_is_its_numbers_one_after_another_and_is_cut_as_a_whole() {
    let roles = [
        "",
        " -p",
        " --hypotenuse",
        " --any-side",
        " --perimeter -p",
        " --area",
        " --inradius",
        " --perimeter --columns gcd,x",
    ];
    let others = ["pairs {}", "pairs {} --hypotenuse --signed", "divisors {} -p"].map(String::from);
    for command in roles.map(|flags| format!("triples {{}}{flags}")).into_iter().chain(others) {
        let of_one = |n: u32| {
            let lead = if command.starts_with("triples") { String::new() } else { format!("{n},") };
            rows(&command.replace("{}", &n.to_string()))
                .iter()
                .map(|row| format!("{lead}{row}"))
                .collect::<Vec<_>>()
        };
        let expected: Vec<_> = (22..62).flat_map(of_one).collect();
        let range = command.replace("{}", "22..61");
        assert_eq!(rows(&range), expected, "{range}");
        assert!(
            rows(&format!("{range} --skip 2 --limit 9")).iter().eq(expected.iter().skip(2).take(9)),
            "{range}"
        );
        assert!(
            rows(&format!("{range} --reverse --skip 1 --limit 7")).iter().eq(expected
                .iter()
                .rev()
                .skip(1)
                .take(7))
        );
    }
    assert!(
        stdout("pairs 2..2 --format csv") == "n,k,l\n"
            && rows("triples 1..10^30 --limit 2").len() == 2
    );
}

#[test]
fn a_range_runs_on_past_the_last_machine_word() {
    let numbers = ["2^64-3", "2^64-2", "2^64-1", "2^64", "2^64+1"];
    for command in ["count", "count --perimeter", "factor"] {
        assert_eq!(
            rows(&format!("{command} 2^64-3..2^64+1")),
            numbers.map(|n| rows(&format!("{command} {n}"))).concat()
        );
    }
    let reversed = rows("pairs 2^64-2..2^64 --reverse");
    assert!(rows("pairs 2^64-2..2^64").iter().eq(reversed.iter().rev()));
}

#[test]
fn a_total_agrees_with_euclids_formula() {
    let mut counts = [0, 0];
    for (k, l) in (1..320u64).flat_map(|k| (1..k).map(move |l| (k, l))) {
        let multiples = if (k - l) % 2 == 1 && num_integer::gcd(k, l) == 1 {
            99_999 / (k * k + l * l)
        } else {
            0
        };
        counts = [counts[0] + multiples, counts[1] + multiples.min(1)];
    }
    assert!(
        rows("count 1..99999 --hypotenuse --total")[0]
            .starts_with(&format!("{},{},", counts[0], counts[1]))
    );
    assert_eq!(stdout("count 3 4..5 --total --format csv"), "triples,primitive,pairs\n3,3,2\n");
}

#[test]
fn a_list_of_numbers_reads_the_same_in_every_form_that_people_save() {
    let utf16 = |text: &str, bytes: fn(u16) -> [u8; 2]| {
        text.encode_utf16().flat_map(bytes).collect::<Vec<_>>()
    };
    let forms = [
        b"12\n1400\n7\n".to_vec(),
        b"12\r\n1400\r\n7".to_vec(),
        b"12\r1400\r\r7\r\x1a".to_vec(),
        b"\n 12 1400\t7\n\n".to_vec(),
        "\u{feff}\"n\"\r\n\"12\"\r\n\"1,400\"\r\n\"7.0\"\r\n".into(),
        "Größe;;\n12;;\n1\u{a0}400,00;;\n;;\n\"7..7\";;\n".into(),
        b"Gr\xf6\xdfe\n2^2 * 3\n14\\\n00\nn = 7\n".to_vec(),
        utf16("\u{feff}12\r\n1400\r\n7\r\n", u16::to_le_bytes),
        utf16("\u{feff}number\r\n12\r\n1400\r\n7", u16::to_be_bytes),
        utf16("12\n1400\n7", u16::to_le_bytes),
    ];
    for form in forms {
        for (command, expected) in [("factor", "factor 12 1400 7"), ("count -", "count 12 1400 7")]
        {
            let (code, found, stderr) = fed(&format!("{command} --format csv"), &form);
            assert_eq!((code, found), (0, stdout(&format!("{expected} --format csv"))), "{form:?}");
            assert!(stderr.is_empty() || stderr.starts_with("cathetus: read as a "), "{stderr}");
        }
    }
    assert_eq!(fed("pairs - --format csv", b"3\n2\n7..8").1, "n,k,l\n3,2,1\n7,4,3\n8,3,1\n");
}

#[test]
fn a_bad_line_is_reported_by_its_number_and_the_others_are_done() {
    let input = format!("6\n100 200 300\n1 000 000\nten\x1b[2J\n{}\n8 9x\n10", "7".repeat(200_000));
    let (code, stdout, stderr) = fed("factor", input.as_bytes());
    assert_eq!((code, stdout.as_str()), (2, "6 = 2 * 3\n1000000 = 2^6 * 5^6\n10 = 2 * 5\n"));
    let reports = [
        "line 2: \"100 200 300\": could be the one number \"100200300\" or 3 numbers",
        "line 4: ",
        "line 5: over 64 KiB",
        "line 6: \"9x\"",
    ];
    assert!(
        stderr.lines().count() == 4
            && reports.iter().all(|report| stderr.contains(report))
            && !stderr.contains('\x1b'),
        "{stderr}"
    );
    assert!(fed("count --total", b"6\n0\n").2.contains("the total is incomplete"));
}

#[test]
fn a_slow_producer_gets_each_answer_as_its_line_arrives() {
    for (command, answers) in [
        ("factor", ["5 = 5", "6 = 2 * 3"]),
        ("count --format tuple", ["(5, 1, 1, 1)", "(6, 1, 0, 0)"]),
    ] {
        let mut child = Process::piped(cathetus(command.split(' ')));
        let mut input = child.stdin.take().unwrap();
        let mut lines = BufReader::new(child.stdout.take().unwrap()).lines();
        for (line, answer) in ["5\n", "6\r"].into_iter().zip(answers) {
            input.write_all(line.as_bytes()).unwrap();
            assert_eq!(lines.next().unwrap().unwrap(), answer);
        }
        drop(input);
        assert!(child.wait().success());
    }
}

#[test]
fn a_far_skip_lands_on_the_same_rows_from_either_end() {
    for command in [
        "triples 7..9000",
        "triples 7..40000 --perimeter",
        "triples 1..1e7 --area",
        "pairs 5..9000 --signed",
    ] {
        let all = rows(command);
        for skip in [300, all.len() / 2, all.len() - 3, all.len() + 900] {
            let cut = format!("{command} --skip {skip} --limit 5");
            assert!(rows(&cut).iter().eq(all.iter().skip(skip).take(5)), "{cut}");
            assert!(
                rows(&format!("{cut} --reverse")).iter().eq(all.iter().rev().skip(skip).take(5)),
                "{cut}"
            );
        }
    }
}

#[test]
fn having_lists_the_rows_of_the_n_that_count_keeps() {
    for (list, count, flags) in [
        ("triples", "", " --perimeter"),
        ("triples", "", " -p"),
        ("pairs", " --pairs", " --hypotenuse"),
    ] {
        for having in ["2", "2..3", "most", "record"] {
            let kept = fed(&format!("count 3..900{count}{flags} --having {having}"), b"").1;
            let piped = fed(&format!("{list} -{flags} --format csv"), kept.as_bytes()).1;
            let command = format!("{list} 3..900{flags} --having {having}");
            assert!(
                piped.lines().count() > 2 && rows(&command).iter().eq(piped.lines().skip(1)),
                "{command}"
            );
            let backward = rows(&format!("{command} --reverse --skip 1"));
            assert!(backward.iter().eq(rows(&command).iter().rev().skip(1)), "{command}");
        }
    }
}
