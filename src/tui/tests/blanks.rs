//! Sweeps n at three sizes of screen, for what must never be blank or broken.

use fastrand::Rng;
use num_integer::Integer;
use num_prime::nt_funcs::is_prime64;

use super::{Explorer, Input, Start, start};
use crate::text::charset::Charset;
use crate::tui::pane::Pane;

/// Returns the words of each row of a list, as they stand on the screen.
fn rows(explorer: &Explorer, screen: &str, pane: Pane) -> Vec<Vec<String>> {
    let layout = explorer.app.layout(explorer.size).unwrap();
    let Some(list) = &layout.lists[pane] else { return Vec::new() };
    let area = layout.areas.rows(pane);
    let words = |line: &str| {
        let own: String =
            line.chars().take(area.right().into()).skip(usize::from(area.x) + 1).collect();
        own.split_whitespace().map(String::from).collect()
    };
    screen.lines().skip(area.y.into()).take(list.page.rows.len()).map(words).collect()
}

/// Checks the rows in view, and returns how many factored divisors and marks it saw.
fn check_lists(explorer: &Explorer, screen: &str, n: u64) -> [usize; 2] {
    let divisors = rows(explorer, screen, Pane::Origins);
    let factored = divisors.iter().filter(|words| words.len() > 1).count();
    for words in divisors.iter().filter(|_| factored > 0) {
        let d: u64 = words[0].parse().unwrap();
        assert_eq!(words.len() == 1, d == 1 || is_prime64(d), "{d}\n{screen}");
    }
    let mut marks = 0;
    for words in rows(explorer, screen, Pane::Triples) {
        let is_marked = words.iter().any(|word| word.ends_with('*'));
        let says_primitive =
            is_marked || words.iter().any(|word| ["primitive", "×1", "x1"].contains(&&**word));
        // With x or without, the second number is a side other than n.
        let side: u128 = words[1].trim_end_matches('*').parse().unwrap();
        assert_eq!(says_primitive, side.gcd(&n.into()) == 1, "{side}\n{screen}");
        let has_room = explorer.size.width >= 80;
        assert!(!is_marked || !has_room || screen.contains("* primitive"), "{screen}");
        marks += usize::from(is_marked);
    }
    [factored, marks]
}

fn explanation(explorer: &Explorer) -> Vec<String> {
    explorer.app.overlay.as_ref().unwrap().lines.iter().map(|line| line.text()).collect()
}

/// Returns the runs of words that signs or brackets join, such as `d < 42` and `(3, 4, 5)`.
fn formulas(line: &str) -> Vec<String> {
    let is_sign = |word: &str| ["=", "≈", "<", "+", "−", "·", "×"].contains(&word);
    let mut runs: Vec<String> = Vec::new();
    let mut is_open = false;
    for word in line.split_whitespace() {
        match runs.last_mut().filter(|_| is_open || is_sign(word)) {
            Some(run) => *run += &format!(" {word}"),
            None => runs.push(word.to_owned()),
        }
        let run = runs.last().unwrap();
        is_open = is_sign(word) || run.matches('(').count() > run.matches(')').count();
    }
    runs.retain(|run| run.contains(' ') && run.chars().all(|c| !('⠀'..='⣿').contains(&c)));
    runs
}

/// Checks the explanation against that on a screen so wide that no line is wrapped.
fn check_explanation(explorer: &mut Explorer) {
    let size = explorer.size;
    explorer.press("z");
    let lines = explanation(explorer);
    explorer.send(vec![Input::Resize(400, size.height)]);
    let wanted: Vec<String> =
        explanation(explorer).iter().flat_map(|line| formulas(line)).collect();
    let width = usize::from(size.width) - 4;
    assert!(
        !wanted.is_empty() && lines.iter().all(|line| line.chars().count() <= width),
        "{lines:#?}"
    );
    for formula in wanted.iter().filter(|formula| formula.chars().count() <= width) {
        assert!(lines.iter().any(|line| line.contains(formula)), "{formula}\n{}", lines.join("\n"));
    }
    explorer.send(vec![Input::Resize(size.width, size.height)]);
    explorer.send_keys("z");
}

/// Numbers of every length up to 10^12, half of them with small primes only.
fn sample(count: usize) -> Vec<u64> {
    let mut rng = Rng::with_seed(46);
    let mut draw = |index: usize| {
        let limit = 10u64.pow(rng.u32(5..=12));
        let mut n = if index.is_multiple_of(2) { rng.u64(limit / 10..limit) } else { 1 };
        while n < limit / 20 {
            n *= rng.choice([2, 2, 3, 3, 5, 7, 11, 13, 17]).unwrap();
        }
        n
    };
    (0..count).map(&mut draw).chain([123_456]).collect()
}

/// Looks at every `step`-th small n and as few large ones, and returns how many marks it saw.
fn sweep(width: u16, height: u16, step: usize) -> usize {
    let mut explorer = Explorer::sized(width, height);
    let [mut factored, mut marks] = [0, 0];
    for n in (3..10_000).step_by(step).chain(sample(300 * 7 / (6 + step))) {
        explorer.send(vec![Input::Paste(n.to_string())]);
        for keys in ["", "G"] {
            let screen = explorer.press(keys);
            let seen = check_lists(&explorer, &screen, n);
            factored += seen[0];
            marks += seen[1];
        }
        check_explanation(&mut explorer);
    }
    assert!(factored > 5000 / step, "{factored}");
    marks
}

#[test]
fn nothing_is_blank_or_broken_on_any_screen() {
    let marks = [(60, 20), (80, 24), (120, 36)].map(|(width, height)| sweep(width, height, 67));
    assert!(marks[0] > 10 && marks[1] > 10, "{marks:?}");
}

#[test]
#[ignore = "a long sweep"]
fn nothing_is_blank_or_broken_for_any_small_n() {
    assert!(sweep(60, 20, 1) > 10 && sweep(80, 24, 1) > 10);
    sweep(120, 36, 1);
}

#[test]
fn factors_have_room_in_ascii_and_in_every_role() {
    let mut explorer = Explorer::started(Start { charset: Charset::Ascii, ..start() }, 200, 50);
    let mut factored = 0;
    for n in sample(60) {
        explorer.paste(&n.to_string());
        // The hypotenuse has no divisors.
        for keys in ["aa:50%\r⎋", "aG", "aG", "aG", "aG"] {
            let screen = explorer.press(keys);
            for words in rows(&explorer, &screen, Pane::Origins) {
                let d: u64 = words[0].parse().unwrap();
                assert_eq!(words.len() == 1, d == 1 || is_prime64(d), "{d}\n{screen}");
                factored += words.len() - 1;
            }
        }
    }
    assert!(factored > 1000, "{factored}");
}

#[test]
fn no_formula_is_broken_in_any_role_or_on_the_narrowest_screen() {
    for width in [30, 45, 80] {
        let mut explorer = Explorer::sized(width, 24);
        for n in (1..40).chain(sample(20)) {
            explorer.paste(&n.to_string());
            for _ in 0..6 {
                explorer.press("a");
                check_explanation(&mut explorer);
            }
        }
    }
}
