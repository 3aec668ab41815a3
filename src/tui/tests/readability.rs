//! What can be read off the screen, for random n, positions and sizes.

use fastrand::Rng;
use num_bigint::BigUint;

use super::{Explorer, Input};
use crate::core::support::stop::StopFlag;
use crate::core::support::testing::{prime_after, random_bits};
use crate::tui::pane::Pane;

/// Any number, one with many divisors, or one just under the limit.
fn below(rng: &mut Rng, limit: u64) -> u64 {
    let smooth = std::iter::successors(Some(1u64), |n| {
        n.checked_mul(rng.choice([2, 2, 3, 3, 5, 7, 11, 13]).unwrap())
    });
    let smooth = smooth.take_while(|&n| n < limit).last().unwrap();
    let choices = [
        rng.u64(1..limit),
        smooth,
        limit - rng.u64(1..99),
        (rng.u64(1..limit) >> rng.u8(..40)).max(1),
    ];
    rng.choice(choices).unwrap()
}

fn show(explorer: &mut Explorer, n: impl ToString) -> String {
    explorer.press("⎋");
    explorer.paste(&n.to_string())
}

fn go_anywhere(explorer: &mut Explorer, rng: &mut Rng) -> String {
    let percent = rng.u8(..=100);
    explorer.press(
        &rng.choice([
            "g".to_owned(),
            "G".to_owned(),
            format!(":{percent}%\r"),
            format!(":{percent}%\r"),
        ])
        .unwrap(),
    );
    // It closes a refused prompt, and clears any message.
    explorer.press("⎋")
}

/// The triples' rows as they stand on the screen, without their marks, each with its position.
fn rows_on_screen(explorer: &Explorer) -> Vec<(u64, Vec<String>)> {
    let layout = explorer.app.layout(explorer.size).unwrap();
    let screen = explorer.screen();
    let Some(page) = layout.lists.triples.as_ref().map(|list| &list.page) else {
        return Vec::new();
    };
    let area = layout.areas.rows(Pane::Triples);
    let lines = screen.lines().skip(area.y.into()).take(page.rows.len());
    let lines = lines.map(|line| {
        line.chars()
            .skip(usize::from(area.x) + 1)
            .take(usize::from(area.width) - 1)
            .collect::<String>()
    });
    (page.top..)
        .zip(lines.map(|line| line.replace('*', "").split_whitespace().map(String::from).collect()))
        .collect()
}

/// y and z, from the core.
fn true_row(explorer: &Explorer, position: u64) -> Option<[String; 2]> {
    let list = &explorer.app.browser.results().unwrap().subject().tables.triples.list;
    let row = (position < list.seekable_len())
        .then(|| list.row(position, &StopFlag::default()).unwrap())??;
    row.triple().map(|triple| [triple.y.to_string(), triple.z.to_string()])
}

#[test]
fn a_small_n_opens_with_every_pane_and_nothing_cut() {
    let mut rng = Rng::with_seed(1);
    for (width, height, limit) in [(80, 24, 1_000_000), (120, 36, 1_000_000_000)] {
        let mut explorer = Explorer::sized(width, height);
        for n in (0..250)
            .map(|_| below(&mut rng, limit))
            .chain([1, 2, 4, 720_720, 999_983, 998_001, 510_510])
        {
            let screen = show(&mut explorer, n);
            let titles = ["╭ Factorization", "╭ Divisors", "┏ Triples", "╭ Difference of squares"];
            assert!(
                titles.iter().all(|title| screen.contains(title)) && !screen.contains('…'),
                "{screen}"
            );
        }
    }
}

#[test]
fn y_and_z_are_whole_for_any_n_of_ordinary_size_and_no_border_moves() {
    let mut rng = Rng::with_seed(2);
    for (width, height, limit) in [(80, 24, 10u64.pow(15)), (120, 36, u64::MAX)] {
        let mut explorer = Explorer::sized(width, height);
        for _ in 0..120 {
            show(&mut explorer, below(&mut rng, limit));
            explorer.press(rng.choice(["a", "h", "hh", "A"]).unwrap());
            let widths = |explorer: &Explorer| {
                Pane::ALL.map(|pane| explorer.app.layout(explorer.size).unwrap().areas.lists[pane])
            };
            let at_first = widths(&explorer);
            for _ in 0..3 {
                for (position, cells) in rows_on_screen(&explorer) {
                    let sides = true_row(&explorer, position).unwrap();
                    let is_n = |side: &String| side == &explorer.app.entry.n().unwrap().to_string();
                    assert!(
                        sides.iter().all(|side| cells.contains(side) || is_n(side)),
                        "{}",
                        explorer.screen()
                    );
                }
                go_anywhere(&mut explorer, &mut rng);
                assert_eq!(widths(&explorer), at_first);
            }
        }
    }
}

/// Whether `shown` can be read as `digits` with runs left out, and with `wanted` among those kept.
fn keeps(shown: &str, digits: &str, wanted: &[usize]) -> bool {
    fn from(runs: &[&str], digits: &str, at: usize, may_skip: bool, wanted: &[usize]) -> bool {
        let Some((run, rest)) = runs.split_first() else { return at == digits.len() };
        let last = if may_skip {
            (at..digits.len()).find(|index| wanted.contains(index)).unwrap_or(digits.len())
        } else {
            at
        };
        let mut starts = at + usize::from(may_skip)..=last;
        starts.any(|start| {
            digits[start..].starts_with(run) && from(rest, digits, start + run.len(), true, wanted)
        })
    }
    from(&shown.split('…').collect::<Vec<_>>(), digits, 0, false, wanted)
}

#[test]
fn a_cut_keeps_the_digits_that_tell_a_row_from_its_neighbours() {
    let mut rng = Rng::with_seed(3);
    let mut explorer = Explorer::sized(80, 24);
    let mut cuts = 0;
    for round in 0..90 {
        // Neighbouring primes give rows that agree in many digits.
        let close =
            std::iter::successors(Some(prime_after(&random_bits(&mut rng, 40 + round))), |p| {
                Some(prime_after(p))
            });
        let close = close.take(4).map(|p: BigUint| p.to_string()).collect::<Vec<_>>().join("*");
        let shapes = [
            format!("{}!", rng.u8(20..36)),
            format!("6*{close}"),
            format!("2^{}*65^{}", rng.u16(..600), rng.u8(1..30)),
        ];
        explorer.send(vec![Input::Resize(rng.u16(30..150), rng.u16(12..40))]);
        show(&mut explorer, &shapes[round as usize % 3]);
        explorer.press(rng.choice(["a", "h", "hh", "A"]).unwrap());
        let screen = go_anywhere(&mut explorer, &mut rng);
        // Of y and z, the narrowest screens have room only for y, and say so.
        let shown = if screen.contains("1 more column") { 1 } else { 2 };
        for (position, cells) in rows_on_screen(&explorer) {
            let neighbours = [position.wrapping_sub(1), position + 1]
                .map(|position| true_row(&explorer, position));
            for (column, digits) in
                true_row(&explorer, position).unwrap()[..shown].iter().enumerate()
            {
                let differs_at = |other: &String| {
                    let is_aligned = other.len() == digits.len();
                    if is_aligned {
                        digits.bytes().zip(other.bytes()).position(|(a, b)| a != b)
                    } else {
                        Some(0)
                    }
                };
                let firsts =
                    neighbours.iter().flatten().filter_map(|other| differs_at(&other[column]));
                let wanted: Vec<_> = firsts.flat_map(|first| first..first + 3).collect();
                let is_n = *digits == explorer.app.entry.n().unwrap().to_string();
                let is_fair = |cell: &String| {
                    cell == digits || cell.chars().count() + 4 <= digits.len() && cell.len() > 8
                };
                assert!(
                    is_n || cells.iter().any(|cell| keeps(cell, digits, &wanted) && is_fair(cell)),
                    "{digits}\n{screen}"
                );
                cuts += usize::from(!cells.contains(digits));
            }
        }
        let results = explorer.app.browser.results().unwrap();
        if results.subject().tables.triples.list.seekable_len() > 0 {
            let borders: String =
                screen.replace(',', "").lines().filter(|line| line.contains(['┏', '┗'])).collect();
            let row = explorer.app.browser.selection().place().position + 1;
            let len = results.subject().tables.triples.list.len();
            assert!(
                borders.contains(&format!(" {row} ")) && borders.contains(&format!(" of {len} ")),
                "{screen}"
            );
        }
    }
    assert!(cuts > 300);
}

#[test]
fn the_longest_row_number_is_whole_on_the_narrowest_screen() {
    let screen = Explorer::sized(30, 12).press("50!*53*59:1e5\r");
    assert!(screen.contains("100,000"), "{screen}");
}

#[test]
fn an_n_up_to_9999_has_the_four_panes_the_bound_the_six_roles_and_room_for_twelve_rows() {
    check_small_numbers(23);
}

#[test]
#[ignore = "a long sweep"]
fn every_n_up_to_9999_has_them() {
    check_small_numbers(1);
}

fn check_small_numbers(step: usize) {
    let mut explorer = Explorer::sized(80, 24);
    for n in (3..10_000).step_by(step) {
        let screen = explorer.paste(&n.to_string());
        let divisors = format!("╭ Divisors below {} ", if n % 2 == 0 { n / 2 } else { n });
        let panes = ["╭ Factorization", &divisors, "┏ Triples", "╭ Difference of squares"];
        let roles = ["Leg", "Hypotenuse", "Any side", "Perimeter", "Area", "Inradius"];
        let tabs = screen.lines().nth(1).unwrap();
        assert!(
            panes.iter().all(|pane| screen.contains(pane))
                && roles.iter().all(|role| tabs.contains(role)),
            "{screen}"
        );
        let layout = explorer.app.layout(explorer.size).unwrap();
        assert!(layout.areas.rows(Pane::Triples).height >= 12 && !screen.contains('…'), "{screen}");
    }
}

#[test]
fn values_have_no_commas_and_counts_have_them_from_10000() {
    let screen = Explorer::sized(120, 36).press("2024");
    assert!(screen.contains(" 1024143 ") && !screen.contains("1,024"), "{screen}");
    assert!(Explorer::after("720720").screen().contains("1 of 1417"));
    assert!(Explorer::after("20!:12345\r").screen().contains("12,345 of 1,084,387"));
}
