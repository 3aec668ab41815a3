//! The same keys lead to the same state and the same clipboard, however fast they come.

use std::time::Duration;

use fastrand::Rng;

use super::{Explorer, copied, key};
use crate::core::engine::Excerpt;
use crate::core::list::ListKind;
use crate::text::command::command;

/// Whole commands, so that a prompt is never left open.
const COMMANDS: [&str; 49] = [
    "↓",
    "↓",
    "↑",
    "⇟",
    "⇞",
    "g",
    "G",
    "G",
    "\t",
    "\t",
    "a",
    "A",
    "h",
    "p",
    "r",
    "v",
    "y",
    "y",
    "Y",
    "$",
    "f",
    "[",
    "]",
    "n",
    "N",
    "u",
    "\r",
    "⎋",
    ":7\r",
    ":50%\r",
    ":30deg\r",
    "w1\r",
    "wmost\r",
    "w\r",
    "wx<y/2\r",
    "m",
    "84",
    "m",
    "M",
    "U",
    "T",
    "Sgcd\r",
    "S\r",
    "Cx,area\r",
    "wgcd>1\r",
    "Sk\r",
    "⊙",
    "↡",
    "↡",
];

/// What a user can tell apart: the text, the query, the selected row, the marks and the clipboard.
fn outcome(explorer: &Explorer) -> impl PartialEq + std::fmt::Debug + use<> {
    let app = &explorer.app;
    let command = [ListKind::Triples, ListKind::Pairs, ListKind::Numbers]
        .map(|list| command(&app.plan(list), &Excerpt::WHOLE, explorer.text(), None));
    let marks: Vec<_> = app.marks.marked().iter().map(|mark| mark.triple.clone()).collect();
    let settings = (command, app.query.has_total(), app.copying.format);
    (settings, app.browser.selection().place(), marks, explorer.copied.last().cloned())
}

/// Sends the keys in bursts of random length, and holds the workers' answers back between them.
fn with_late_answers(keys: &str, rng: &mut Rng) -> Explorer {
    let mut explorer = Explorer::after("");
    let mut keys: Vec<_> = keys.chars().map(key).collect();
    while !keys.is_empty() {
        let len = rng.usize(1..=keys.len().min(6));
        explorer.send(keys.drain(..len).collect());
        for _ in 0..rng.u8(..4) {
            explorer.pump(Duration::from_micros(rng.u64(..300)));
        }
    }
    explorer.settle();
    explorer
}

#[test]
fn random_keys_end_the_same_at_once_one_by_one_and_with_late_answers() {
    compare_ways_of_sending_keys(40);
}

#[test]
#[ignore = "a long sweep"]
fn many_random_keys_end_the_same_in_those_three_ways() {
    compare_ways_of_sending_keys(250);
}

fn compare_ways_of_sending_keys(rounds: usize) {
    let mut rng = Rng::with_seed(28);
    let mut compared = 0;
    for _ in 0..rounds {
        let start = [
            "120",
            "720720",
            "5525h",
            "1..184",
            "1..1000",
            "90..2500h",
            "c<900, a>b",
            "perimeter 840",
        ];
        let mut keys = format!("{}\r", rng.choice(start).unwrap());
        for _ in 0..rng.usize(1..9) {
            keys += rng.choice(COMMANDS).unwrap();
        }
        let mut slow = Explorer::after("");
        let mut was_refused = false;
        for key in keys.chars() {
            slow.press(&key.to_string());
            was_refused |= key == '\r' && slow.app.prompt.is_some();
        }
        // The keys after a refused answer go into its prompt, where an Esc means something else.
        if was_refused {
            continue;
        }
        assert_eq!(outcome(&Explorer::after(&keys)), outcome(&slow), "{keys:?}");
        assert_eq!(outcome(&with_late_answers(&keys, &mut rng)), outcome(&slow), "{keys:?}");
        compared += 1;
    }
    assert!(compared >= rounds * 3 / 5, "{compared}");
}

/// With no patience every wait is long, so the keys after a waiting one are read ahead. `Esc` would
/// cancel what waits, and `u` could return to a row whose movement was dropped.
#[test]
fn random_keys_end_the_same_when_they_come_during_a_long_scan() {
    compare_keys_during_a_scan(1);
}

#[test]
#[ignore = "a long sweep"]
fn many_random_keys_end_the_same_during_a_long_scan() {
    compare_keys_during_a_scan(12);
}

fn compare_keys_during_a_scan(random_scripts: usize) {
    let commands = [
        "G", "G", "↓", "g", "m", "m", "y", "p", "r", "f", "T", "Cx,z\r", "\t", "↡", "65\r", "65\r",
        ":3\r",
    ];
    let mut rng = Rng::with_seed(34);
    let random =
        (0..random_scripts).map(|_| (0..5).map(|_| rng.choice(commands).unwrap()).collect());
    for script in
        ["Gm65\ry".to_owned(), "Gp65\r".to_owned(), "rG65\r".to_owned()].into_iter().chain(random)
    {
        let keys = format!("1..4e6hwy-x=1\r{script}");
        let mut slow = Explorer::after("");
        for key in keys.chars() {
            slow.press(&key.to_string());
        }
        let mut burst = Explorer::after("1..4e6h");
        burst.app.patience = Duration::ZERO;
        burst.press(&keys["1..4e6h".len()..]);
        assert_eq!(outcome(&burst), outcome(&slow), "{keys:?}");
    }
}

#[test]
fn the_keys_after_a_refused_answer_go_into_its_prompt_even_if_they_were_read_ahead() {
    let mut explorer = Explorer::after("1..4e6h");
    explorer.app.patience = Duration::ZERO;
    explorer.press("wy-x=1\rGm:q=20\r⌫⌫⌫⌫x=20\r");
    assert_eq!(explorer.app.browser.selection().place().position, 1);
    // A row past the end leaves no prompt, as it could have been dropped unread.
    explorer.press(":99\r");
    assert!(explorer.app.prompt.is_none() && explorer.screen().contains("The list ends at row"));
}

#[test]
fn keys_wait_for_the_scan_or_the_list_that_they_are_about() {
    // 240240 = 2⁴·3·5·7·11·13 is a leg of (7·3·3·3·3·3 − 1)/2 = 850 triples.
    assert!(copied("1..244823wmost\ry").starts_with("(240240, "));
    // The legs of one triple are the odd primes and their doubles, and 4. 244822 is no such double.
    assert!(copied("1..244823w1\rGy").starts_with("(244813, "));
    // The n before 3 has no triple, so the focus goes to the numbers and stays there.
    assert_eq!(copied("1..184[hy"), "(1, 0, 0, 0)");
    assert_eq!(copied("1..1000GaAy"), "(3, 4, 5)");
}

#[test]
fn going_to_the_top_does_not_wait_for_a_count() {
    let mut explorer = Explorer::after("");
    explorer.send_keys("1..1e18↓Gg");
    let screen = explorer.wait_for_rows();
    assert!(screen.contains(" 1 of ?"), "{screen}");
}

#[test]
fn a_row_beyond_the_scan_is_waited_for() {
    let mut explorer = Explorer::after("");
    explorer.send_keys("1..3e7w1\r:n=28999991\r");
    let screen = explorer.wait_for_rows();
    assert!(
        !screen.contains("No row")
            && screen.contains(" 2,740,130 of")
            && screen.contains("28999991² +"),
        "{screen}"
    );
}

#[test]
fn a_second_interrupt_ends_the_wait_for_a_copy() {
    let mut explorer = Explorer::after("");
    explorer.send_keys("1..2^63");
    explorer.wait_for_rows();
    explorer.send_keys(":n=2^62\ryⒸ");
    assert!(explorer.app.exit_message().is_some_and(|message| message.contains("Not copied")));
    explorer.send_keys("Ⓒ");
    assert!(explorer.app.has_quit());
}
