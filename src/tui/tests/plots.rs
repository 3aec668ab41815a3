//! The plot: where its dots are, what a click selects, and what it says of the rows that it lacks.

use std::collections::BTreeSet;

use super::{Explorer, copied, flowed, start};
use crate::text::charset::Charset;
use crate::text::start::Start;

/// The column and the line of each character that is one of these.
fn cells(screen: &str, is_wanted: impl Fn(char) -> bool) -> BTreeSet<(usize, usize)> {
    let lines = screen.lines().enumerate().take(20).skip(3);
    let all = lines.flat_map(|(y, line)| line.chars().enumerate().map(move |(x, c)| (x, y, c)));
    all.filter(|&(.., c)| is_wanted(c)).map(|(x, y, _)| (x, y)).collect()
}

fn is_dot(c: char) -> bool {
    ('\u{2801}'..='\u{28ff}').contains(&c) || c == '●' || c == 'o'
}

fn selected(screen: &str) -> (usize, usize) {
    cells(screen, |c| c == '●').pop_first().unwrap_or_else(|| panic!("{screen}"))
}

/// The triples with a hypotenuse up to 300, by a search.
fn triples() -> Vec<[usize; 2]> {
    let legs = (1..300).flat_map(|x| (x..300).map(move |y| [x, y]));
    legs.filter(|[x, y]: &[usize; 2]| {
        (x * x + y * y).isqrt().pow(2) == x * x + y * y && x * x + y * y <= 90_000
    })
    .collect()
}

/// The ticks of the axis across and of the one up at 80×24, each as its column or line and its label.
fn ticks(screen: &str) -> [Vec<(f64, f64)>; 2] {
    let lines: Vec<&str> = screen.lines().collect();
    let columns = lines[20].chars().enumerate().filter(|&(_, c)| c == '┬').map(|(x, _)| x as f64);
    let across = columns.zip(lines[21].split_whitespace().map(|label| label.parse().unwrap()));
    let up = lines
        .iter()
        .enumerate()
        .filter_map(|(y, line)| Some((y as f64, line.split_once('┤')?.0.trim().parse().unwrap())));
    [across.collect(), up.collect()]
}

/// Where a point lies, by the screen's own ticks.
fn cell_of(screen: &str, point: [f64; 2]) -> (usize, usize) {
    let ticks = ticks(screen);
    let [x, y] = [0, 1].map(|axis| {
        let [(a, at_a), (b, at_b)] = [ticks[axis][0], ticks[axis][1]];
        a + (point[axis] - at_a) * (b - a) / (at_b - at_a)
    });
    // A point on the edge of two cells is in the right one, or the upper.
    ((x + 0.5 + 1e-9) as usize, (y + 0.5 - 1e-9) as usize)
}

#[test]
fn every_row_is_a_dot_in_its_cell_and_a_click_selects_a_row_of_that_cell() {
    let mut explorer = Explorer::after("1..300hP");
    let screen = explorer.screen();
    let both = |[x, y]: [usize; 2]| {
        [[x, y], [y, x]].map(|point| cell_of(&screen, point.map(|own| own as f64)))
    };
    let expected: BTreeSet<_> = triples().into_iter().flat_map(both).collect();
    assert_eq!(cells(&screen, is_dot), expected, "{screen}");

    for &(x, y) in expected.iter().step_by(5) {
        explorer.click(x as u16, y as u16);
        let now = explorer.press("y");
        let sides = explorer.copied.pop().unwrap();
        let legs: Vec<usize> =
            sides[1..].split(", ").take(2).map(|leg| leg.parse().unwrap()).collect();
        let own = both([legs[0], legs[1]]);
        assert!(own.contains(&(x, y)) && selected(&now) == own[0], "{x} {y} {sides}\n{now}");
    }
}

#[test]
fn one_leg_is_plotted_as_shapes_of_any_size() {
    let screen = Explorer::after("12P").screen();
    assert!(
        screen.contains("x/z") && screen.contains("y/z") && screen.contains("as shapes"),
        "{screen}"
    );
    // The hypotenuses are 37, 20, 15 and 13.
    let shapes = [[12.0 / 37.0, 35.0 / 37.0], [0.6, 0.8], [0.8, 0.6], [12.0 / 13.0, 5.0 / 13.0]];
    assert_eq!(cells(&screen, is_dot), shapes.map(|point| cell_of(&screen, point)).into());
    let screen = Explorer::after("5^900hP").screen();
    assert!(screen.contains("1e629") && cells(&screen, is_dot).len() > 40, "{screen}");
}

#[test]
fn rows_that_are_streamed_have_the_same_dots_from_either_end() {
    let mut explorer = Explorer::after("1..5000hP");
    let screen = explorer.screen();
    assert!(screen.contains("1 of 5681") && !screen.contains("only"), "{screen}");
    assert_eq!(cells(&explorer.press("r"), is_dot), cells(&screen, is_dot));
}

#[test]
fn a_plot_says_which_rows_it_lacks() {
    let cases = [
        ("1..1e5hP", "only the first 20,000"),
        ("25!P", "only the first 20,000"),
        ("12Cx, 1/(y - 9)\rP", "1 row with no value"),
        ("12Cx/0\rP", "No row has a value"),
        ("7hP", "None: no prime"),
    ];
    for (keys, expected) in cases {
        let screen = Explorer::after(keys).screen();
        assert!(flowed(screen.clone()).contains(expected), "{keys}\n{screen}");
    }
    let mut explorer = Explorer::after("");
    explorer.send_keys("1..1e15hwz % 1000 = 1 and z < 9000\rP");
    explorer.wait_for_text("so far");
}

#[test]
fn the_axes_follow_the_list_and_its_columns() {
    let cases = [
        ("3465\tP", ["l", "k"]),
        ("1..1000\t\tP", ["triples", "n"]),
        ("1e18..1e18+99\t\tP", ["triples", "n − 1e18"]),
        ("120Cy - x as gap, -area, z\rP", ["-area", "gap"]),
        ("120Cangle\rP", ["angle", "row"]),
    ];
    for (keys, [up, across]) in cases {
        let mut explorer = Explorer::after("");
        explorer.send_keys(keys);
        let screen = explorer.wait_for_text("●");
        let lines: Vec<&str> = screen.lines().map(str::trim).collect();
        assert!(lines[2].starts_with(up) && lines[20].ends_with(across), "{keys}\n{screen}");
    }
}

#[test]
fn keys_act_on_the_list_and_the_panes_come_back() {
    assert_eq!(copied("120P↓↓y"), copied("120↓↓y"));
    assert_eq!(copied("1..300hP⊙y"), copied("P1..300h⊙y"));
    let panes = Explorer::after("1..100h").screen();
    assert!(panes.lines().last().unwrap().contains("P plot"), "{panes}");
    assert_eq!(Explorer::after("1..100hPP").screen(), panes);
    assert_eq!(Explorer::after("1..100Ph⎋").screen(), panes);
}

#[test]
fn a_plot_fits_every_size_and_has_a_form_in_ascii() {
    let mut explorer = Explorer::started(Start { charset: Charset::Ascii, ..start() }, 80, 24);
    let screen = explorer.press("1..300hPG");
    assert!(screen.is_ascii() && screen.contains("o primitive"), "{screen}");
    assert_eq!(cells(&screen, |c| c == '@').len(), 1, "{screen}");
    for (width, height) in [(30, 12), (31, 60), (250, 12), (200, 50)] {
        for keys in ["1..300hP", "1e9+1\tP", "120C-z^40, 1/z^40 as \"a heading that is long\"\rP"] {
            let screen = Explorer::sized(width, height).press(keys);
            assert!(screen.contains('●'), "{keys}\n{screen}");
        }
    }
}

#[test]
fn values_too_small_for_a_float_are_spread_over_their_axis() {
    // z runs from 122 to 3601, so the greatest value is 122^-power.
    for (power, label) in [(100, "2e-209 ┤"), (150, "1e-313 ┤"), (1000, "4e-2087 ┤")] {
        let screen = Explorer::after(&format!("C1/z^{power}\rP")).screen();
        let lines: BTreeSet<usize> = cells(&screen, is_dot).into_iter().map(|(_, y)| y).collect();
        assert!(screen.contains(label) && lines.len() > 1, "{screen}");
    }
}

#[test]
fn the_ticks_are_evenly_spaced_and_no_dot_is_below_that_of_0() {
    for keys in
        ["1..100P", "1..100hpP", "1..777\t\tP", "3465\tP", "120Cx - y, 1/z\rP", "900..950hP"]
    {
        let screen = Explorer::after(keys).screen();
        for axis in ticks(&screen) {
            let gaps: Vec<f64> = axis.windows(2).map(|pair| pair[1].0 - pair[0].0).collect();
            assert!(!gaps.is_empty() && gaps.iter().all(|&gap| gap == gaps[0]), "{screen}");
        }
        let lowest = screen.lines().nth(19).unwrap();
        // These are the bits of the lower half of a braille character.
        let is_low = |c: char| ('⠁'..='⣿').contains(&c) && (c as u32) & 0xe4 != 0;
        assert!(!lowest.contains(" 0 ┤") || !lowest.contains(is_low), "{screen}");
    }
}

#[test]
fn values_with_many_digits_in_common_are_spread_from_an_offset_that_is_always_named() {
    let cases = [
        ("1e15..1e15+50\t\tCn,triples\rP", "n − 1e15"),
        ("1e15..1e15+50\t\tP", "n − 1e15"),
        ("1234567890123456789..1234567890123456839\t\trP", "n − 1234"),
        ("1..51\t\tCn - 10^40, triples\rP", "n - 10^40 + 9999"),
    ];
    for (keys, name) in cases {
        for width in [30, 40, 80] {
            let mut explorer = Explorer::sized(width, 24);
            explorer.send_keys(keys);
            let screen = explorer.wait_for_text("●");
            let columns: BTreeSet<_> = cells(&screen, is_dot).into_iter().map(|(x, _)| x).collect();
            let name = if width == 30 { &name[..1] } else { name };
            let axis = screen.lines().nth(20).unwrap();
            assert!(
                columns.len() > 12 && axis.contains(name) && axis.contains(['−', '+']),
                "{screen}"
            );
        }
    }
}

#[test]
fn a_primitive_triple_has_a_shape_of_its_own_beside_multiples() {
    let screen = Explorer::after("12P").screen();
    assert_eq!(cells(&screen, |c| c == 'o').len(), 1, "{screen}");
    assert!(
        screen.contains("o primitive") && !Explorer::after("12pP").screen().contains("o primitive")
    );
}
