//! Seeded random input. `FUZZ_SECONDS` makes each test run that long, through further seeds.

use std::time::{Duration, Instant};

use crossterm::event::{MouseButton, MouseEventKind};
use fastrand::Rng;
use num_bigint::{BigInt, BigUint};
use num_traits::Signed;

use super::{Explorer, HARD, Input, key, mouse};
use crate::core::engine::{Plan, Query, Scope, ScopedQuery};
use crate::core::expression::{Condition, Expression, Record};
use crate::core::list::ListKind;
use crate::core::question::{Exercise, Question, Topic, exercise};
use crate::core::role::squares::Squares;
use crate::core::role::{self, RoleRef, TripleSet};
use crate::core::row::Row;
use crate::core::row::solve::{Verdict, are_plain_sides, solve};
use crate::core::row::word_triple::{FirstLeg, WordTriple};
use crate::core::support::stop::StopFlag;
use crate::core::syntax::column::Column;
use crate::core::syntax::{DigitBudget, Number, VALUE_LIMIT, decimal_sides, parse_range, sides};

fn for_each_seed(mut round: impl FnMut(&mut Rng)) {
    let time = Duration::from_secs(
        std::env::var("FUZZ_SECONDS").map_or(0, |seconds| seconds.parse().unwrap()),
    );
    let started = Instant::now();
    for seed in (0..).take_while(|&seed| seed == 0 || started.elapsed() < time) {
        println!("seed {seed}");
        round(&mut Rng::with_seed(seed));
    }
}

fn noise(rng: &mut Rng) -> String {
    const TOKENS: &str = "0|1|2|3|7|10|000|999|3248|9999|32767|4294967296|18446744073709551616|\
        +|-|*|/|^|**|!|!!|#|(|)|,|.|_|'| |e|E|x|0x|=|%|²|⁹⁹|·|−|１|٣|\n|\\\n|\u{feff}|\x1b|\0|\
        \u{301}|{|}|\\frac{|<<|..|n|L|;|\"|$|°|y=|d=|k=|l=|x=|a=|50%|<|z|u| or |not |abs(|prime(|\
        gcd(|min(|max(|floor(|isqrt(|, | mod |&&|xy|c|angle|primitive| desc| as |u=|v=|leg |?|cm|x";
    let tokens: Vec<_> = TOKENS.split('|').collect();
    let pieces = (0..rng.usize(1..9)).map(|_| match rng.u16(..400) {
        0 => rng.choice(&tokens).unwrap().repeat(rng.usize(..12_000)),
        1..10 => rng.char(..).to_string(),
        10..150 => rng.u16(..200).to_string(),
        _ => rng.choice(&tokens).unwrap().to_string(),
    });
    pieces.collect()
}

/// A well-formed expression, and its value worked out beside it.
fn expression(rng: &mut Rng, depth: u8) -> (String, BigInt) {
    if depth == 0 {
        let value = rng.u64(..) >> rng.u8(..64);
        let spellings = [
            format!("{value}"),
            format!("{value:#x}"),
            crate::core::support::phrase::grouped(value),
            format!("{value}0e-1"),
        ];
        return (rng.choice(spellings).unwrap(), value.into());
    }
    let [(a, x), (b, y)] = [rng.u8(..depth), rng.u8(..depth)].map(|depth| expression(rng, depth));
    match rng.u8(..5) {
        0 => (format!("{a} + {b}"), x + y),
        1 => (format!("{a}-({b})"), x - y),
        2 => (format!("({a}){}({b})", rng.choice(["*", " x ", "·"]).unwrap()), x * y),
        3 => (format!("({a})^3"), x.pow(3)),
        _ => (format!("({a})*21/7"), x * 3),
    }
}

#[test]
fn the_parser_gives_a_right_value_or_a_clean_message() {
    for_each_seed(|rng| {
        for _ in 0..5000 {
            let (text, value) = expression(rng, 4);
            assert_eq!(
                text.parse::<Number>().ok().map(|n| n.value().clone().into()),
                value.is_positive().then_some(value),
                "{text}"
            );
            let text = noise(rng);
            match text.parse::<Number>() {
                Ok(n) => assert!(n.value().bits() > 0 && *n.value() < *VALUE_LIMIT, "{text:?}"),
                Err(error) => assert!(!error.to_string().contains(char::is_control), "{text:?}"),
            }
        }
    });
}

#[test]
fn a_condition_a_column_or_an_order_has_a_value_or_a_clean_message() {
    let triple = WordTriple { n: 12, u: 2, v: 1, gcd: 4, x: FirstLeg::AsListed };
    let row = Row::Triple(triple.to_triple());
    let names = Plan::new(&Query::new(role::DEFAULT, TripleSet::All), ListKind::Triples, false)
        .unwrap()
        .names();
    let stop = StopFlag::default();
    let n = BigUint::from(12u8);
    let records = [Record::Word(role::DEFAULT, &triple), Record::Row(role::DEFAULT, &n, &row)];
    for_each_seed(|rng| {
        let mut parsed = 0;
        for _ in 0..5000 {
            let text = format!("{} < {}", noise(rng), rng.choice(["x", "2z", "area/u"]).unwrap());
            match Condition::parse(&text, &names) {
                Ok(condition) => {
                    parsed += 1;
                    let [in_words, exactly] =
                        records.map(|record| condition.matches(record, &stop));
                    assert_eq!(in_words, exactly, "{text:?}");
                    assert!(!condition.to_string().contains(char::is_control), "{text:?}");
                }
                Err(error) => assert!(!error.to_string().contains(char::is_control), "{text:?}"),
            }
            let text = noise(rng);
            for parse in [Expression::parse_columns, Expression::parse_order] {
                let expressions = match parse(&text, &names) {
                    Ok(expressions) => expressions,
                    Err(error) => {
                        assert!(!error.to_string().contains(char::is_control), "{text:?}");
                        continue;
                    }
                };
                let written = Expression::list_text(&expressions);
                assert!(!written.contains(char::is_control), "{text:?}");
                // A command that is copied from the explorer has this text.
                let again =
                    parse(&written, &names).unwrap_or_else(|_| panic!("{text:?} {written:?}"));
                for (first, second) in expressions.iter().zip(&again) {
                    assert_eq!(
                        first.value(records[0], &stop),
                        second.value(records[1], &stop),
                        "{text:?}"
                    );
                    assert_eq!(first.heading(), second.heading(), "{text:?}");
                }
            }
        }
        assert!(parsed > 100);
    });
}

#[test]
fn a_question_is_rewritten_or_gets_a_clean_message() {
    read_noisy_questions(1000);
}

#[test]
#[ignore = "a long sweep"]
fn each_of_many_questions_is_rewritten_or_gets_a_clean_message() {
    read_noisy_questions(5000);
}

fn read_noisy_questions(count: usize) {
    for_each_seed(|rng| {
        let mut parsed = 0;
        for _ in 0..count {
            let start =
                rng.choice(["", "a, b < ", "c = ", "perimeter ", "a + b = 7 ", "x^2 - y^2 = "]);
            let text = format!("{}{}", start.unwrap(), noise(rng));
            exercise(&format!("3, {}", noise(rng)));
            match Question::read(&text, Topic::Either) {
                Some(Ok(question)) => {
                    parsed += 1;
                    let mut query = Query::new(role::DEFAULT, TripleSet::All);
                    query.ask(&question);
                    // A command that is copied from the explorer has this text.
                    let written = question.text();
                    assert!(!written.contains(char::is_control), "{text:?}");
                    let mut again = query.clone();
                    again.ask(
                        &Question::parse(&written, Topic::Either)
                            .unwrap_or_else(|_| panic!("{text:?}")),
                    );
                    assert!(
                        again.question.unwrap().words() == query.question.unwrap().words(),
                        "{text:?}"
                    );
                }
                Some(Err(error)) => {
                    assert!(!error.to_string().contains(char::is_control), "{text:?}")
                }
                None => {}
            }
        }
        assert!(parsed > count / 50);
    });
}

#[test]
fn the_prompts_take_anything() {
    for_each_seed(|rng| {
        let mut explorer = Explorer::after(
            rng.choice([
                "720720",
                "1185665h",
                "100!",
                "2",
                "720720aaa",
                "120A",
                "1..999h",
                "b=120, a>9\r",
                "c<99, a>b\r",
            ])
            .unwrap(),
        );
        for _ in 0..200 {
            let prompt = rng.choice([':', ':', ':', 'L', 'w', 'S', 'C']).unwrap();
            let column = rng
                .choice([
                    "", "", "", "x=", "y=", "z=", "d=", "k=", "l=", "p=", "b=", "n=", "area=",
                    "angle=",
                ])
                .unwrap();
            let text =
                column.to_owned() + &if rng.bool() { noise(rng) } else { expression(rng, 1).0 };
            explorer.send(vec![
                key(rng.choice(['\t', 'r', 'p']).unwrap()),
                key(prompt),
                Input::Paste(text),
                key('\r'),
            ]);
            explorer.wait_until(|app| {
                !app.input_queue.is_waiting() && app.browser.loading_progress().is_none()
            });
            assert_truthful(&explorer);
            explorer.send(vec![key('⎋'), key('u')]);
        }
    });
}

/// The harness gives each wait a deadline, which a plot that never ends would pass.
#[test]
fn a_plot_of_extreme_columns_ends_and_has_every_row() {
    let column = |rng: &mut Rng| {
        let power = if rng.bool() { rng.i32(-170..170) } else { rng.i32(-2000..2000) };
        let base = rng.choice(["z", "(x/z)", "(-y)", "10", "(z/y)"]).unwrap();
        let factor = rng.choice(["", "", "(y - 119)*", "1 + ", "-gcd*", "0*"]).unwrap();
        format!("{factor}{base}^({power})")
    };
    for_each_seed(|rng| {
        let mut explorer = Explorer::after("P");
        for _ in 0..60 {
            let columns: Vec<String> = (0..rng.u8(1..3)).map(|_| column(rng)).collect();
            explorer.press(&format!("C{}\r", columns.join(",")));
            assert_eq!(explorer.app.plotting.current().unwrap().scatter.rows(), 22, "{columns:?}");
            assert_truthful(&explorer);
        }
    });
}

#[test]
fn no_frame_shows_one_ns_rows_under_another_n() {
    check_frames(1000);
}

#[test]
#[ignore = "a long sweep"]
fn no_frame_does_so_after_many_keys() {
    check_frames(4000);
}

fn check_frames(bursts: usize) {
    const FILTERS: [&str; 9] = ["", "", "0", "2", "3..", "most", "record", "x<y", "z%7=0"];
    const TEXTS: [&str; 19] = [
        "x^2 - y^2 = 720",
        "square(n^2 - 19n + 99)",
        "x, x + 1, 5",
        "a + b + c = 1000",
        "b = 120, a > 100",
        "a + 10b <= 3000",
        "c < 500, a % 2 = 0",
        "a - b = 1",
        "side 60, a > b",
        HARD,
        "40!",
        "65^9",
        "1000!",
        "1..100",
        "7..7",
        "900..5000",
        "1..1e9",
        "1..2^64-1",
        "2^64-99..2^64-1",
    ];
    let keys: Vec<_> =
        "0123456789012345⌫⌫⌫⌫⌫⌫∅∅←*^!()[]↑↓↓↓⇟⇞gG\t\tprhaaAnN, yYvfmM\ruUTzP?:Lws../c<=⎋⎋⎋⎋"
            .chars()
            .collect();
    for_each_seed(|rng| {
        let mut explorer = Explorer::after("");
        for _ in 0..bursts {
            let x = rng.u16(..130);
            let y = rng.u16(..50);
            let burst = match rng.u8(..50) {
                0 => vec![Input::Resize(x, y)],
                1 | 2 => vec![Input::Resize(80, 24)],
                3 => vec![Input::Paste(noise(rng))],
                4 | 6 => vec![key('⎋'), Input::Paste(rng.choice(TEXTS).unwrap().into())],
                7 => format!("w{}\r", rng.choice(FILTERS).unwrap()).chars().map(key).collect(),
                8 => format!(
                    "{}\r",
                    rng.choice(["S-gcd,x", "Sd", "S", "Cx/y,-n", "C", "Sl", "C1/z^150"]).unwrap()
                )
                .chars()
                .map(key)
                .collect(),
                5 => {
                    vec![
                        mouse(MouseEventKind::Down(MouseButton::Left), x, y),
                        mouse(MouseEventKind::ScrollDown, y, x),
                    ]
                }
                _ => (0..rng.u8(1..3)).map(|_| key(*rng.choice(&keys).unwrap())).collect(),
            };
            explorer.send(burst);
            for _ in 0..rng.u8(..6) {
                explorer.pump(Duration::from_micros(300));
            }
            assert_truthful(&explorer);
        }
    });
}

/// The rows belong to the n that the pane names, which is the typed n unless it says otherwise.
fn assert_truthful(explorer: &Explorer) {
    let app = &explorer.app;
    let screen = explorer.screen();
    assert!(!screen.contains(|c: char| c.is_control() && c != '\n'));
    let Some(results) = app.browser.results() else { return };
    let ScopedQuery { scope, query } = &results.subject().tables.asked;
    let text = explorer.text();
    for row in results.rows.values().map(|text| &text.row) {
        if let Some(rewriting) = &query.question {
            assert_answers(row, &rewriting.question.text());
            continue;
        }
        match (scope, row) {
            (Scope::One(n), row) => assert_belongs(row, n.n(), query.role),
            (Scope::Range(numbers), Row::OfN(n, row)) if numbers.iter().contains(n) => {
                assert_belongs(row, &(*n).into(), query.role);
            }
            _ => panic!("{row:?} is not of that range"),
        }
    }
    let is_typed = match scope {
        Scope::One(n) if query.question.is_none() && exercise(text).is_some() => {
            match exercise(text) {
                Some(Exercise::Solved(triples, _)) => triples[0].x == *n.n(),
                Some(Exercise::Sides(sides)) => {
                    matches!(solve(&sides), Verdict::Triple(own) | Verdict::Scaled { triple: own, .. } if own.x == *n.n())
                }
                _ => false,
            }
        }
        _ if exercise(text).is_some() => false,
        _ if query.question.is_some() => Question::parse(text, Topic::Either)
            .is_ok_and(|typed| query.question.as_ref().is_some_and(|own| own.question == typed)),
        _ if matches!(Question::read(text, Topic::Either), Some(Ok(_)))
            && !are_plain_sides(text) =>
        {
            false
        }
        Scope::One(n) => {
            let leg = || match solve(&sides(text).or_else(|| decimal_sides(text))?) {
                Verdict::Triple(triple) | Verdict::Scaled { triple, .. } => Some(triple.x),
                _ => None,
            };
            text.parse::<Number>().map(|typed| typed.value().clone()).ok().or_else(leg).as_ref()
                == Some(n.n())
        }
        Scope::Range(numbers) => parse_range(text, &mut DigitBudget::default())
            .and_then(Result::ok)
            .is_some_and(|range| {
                *range.first.value() == numbers.first.into() && range.last == numbers.last.into()
            }),
    };
    let has_rows = app.layout(explorer.size).is_some_and(|layout| layout.results.is_some());
    if has_rows && screen.lines().nth(2).is_some_and(|line| line.starts_with('╭')) {
        assert_eq!(screen.contains("╭ Last result"), !is_typed, "{screen}");
    }
}

/// A triple passes its question as it is shown.
fn assert_answers(row: &Row, question: &str) {
    let Some(triple) = row.triple() else { return };
    let Ok(condition) = Condition::parse(&question.replace(", ", " and "), &Column::OF_TRIPLES)
    else {
        return;
    };
    let record = Record::Row(role::DEFAULT, &triple.x, row.bare());
    assert_eq!(condition.matches(record, &StopFlag::default()), Ok(true), "{question} {triple:?}");
}

fn assert_belongs(row: &Row, n: &BigUint, role: RoleRef) {
    let metadata = role.metadata();
    match row {
        Row::Triple(triple) => {
            let mut columns = Column::OF_TRIPLES.into_iter().filter(|column| match column {
                Column::X => ["leg", "any side"].contains(&metadata.name),
                Column::Z => ["hypotenuse", "any side"].contains(&metadata.name),
                _ => column.name() == metadata.name,
            });
            assert!(columns.any(|column| triple.value(column).as_ref() == Some(n)));
        }
        Row::Pair(pair) if metadata.squares == Squares::Sum => {
            assert_eq!(pair.k.pow(2) + pair.l.pow(2), *n)
        }
        Row::Pair(pair) => assert_eq!(pair.k.pow(2) - pair.l.pow(2), *n),
        _ => {}
    }
}
