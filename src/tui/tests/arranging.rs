//! Sorting a list, choosing its columns and adding them up. `tests/program/queries.rs` holds the
//! results against a plain computation.

use super::{Explorer, copied, flowed};

#[test]
fn each_setting_acts_on_the_focused_list_and_stays_when_n_changes() {
    let cases = [
        ("12Sy\rY", "(12, 5, 13)\n(12, 9, 15)\n(12, 16, 20)\n(12, 35, 37)\n"),
        ("12Sgcd,-y\r15y", "(15, 112, 113)"),
        ("12Sy\rS\ry", "(12, 35, 37)"),
        ("12↓Cy, y/x, angle\ry", "(16, 4/3, 36.869898)"),
        ("12TY", "(48, 65, 85)"),
        ("12Carea\rT↓y", "(96)"),
        ("45\twgcd=1\rY", "(23, 22)\n(7, 2)\n"),
        ("45\twgcd=1\rSk\r\t\ty", "(45, 28, 53)"),
        ("44..45\twgcd=1\rY", "(45, 23, 22)\n(45, 7, 2)\n"),
        ("1..20\t\tS-triples\ry", "(12, 4, 2, 1)"),
        ("12\t\tSy\ry", "(4)"),
        ("12Cd\rm15my", "(1)\n(1)\n"),
        ("1..13hCz\rfffffffY", "5, 10, 13"),
        (
            "1..30hpSarea\rCperimeter\rffffY",
            "| perimeter |\n| ---: |\n| 12 |\n| 30 |\n| 40 |\n| 56 |\n| 70 |\n",
        ),
    ];
    for (keys, rows) in cases {
        assert_eq!(copied(keys), rows, "{keys}");
    }
}

#[test]
fn a_sorted_list_can_be_browsed_like_any_other() {
    let cases = [
        ("Sy\r:y=442\r↓y", "(120, 594, 606)"),
        ("Sy\r:d=8\ry", "(120, 442, 458)"),
        ("Sy\rry", "(120, 3599, 3601)"),
        ("Sy\r\t\t↓\ty", "(120, 27, 123)"),
        ("Sy\r\t↑↑\t\ty", "(120, 442, 458)"),
        ("Sy\r↓mGmy", "(120, 27, 123)\n(120, 3599, 3601)\n"),
        ("1..100hS-area\r:n=65\r\rgy", "(39, 52, 65)"),
        ("1..100hS-z\r:n=26\rny", "(20, 21, 29)"),
    ];
    for (keys, rows) in cases {
        assert_eq!(copied(keys), rows, "{keys}");
    }
}

#[test]
fn the_screen_shows_each_setting_and_says_what_a_list_cannot_have() {
    let cases = [
        ("Sarea, -z\r", "by area, -z"),
        ("\twgcd=1\r", "4 ways (l > 0) where gcd=1"),
        ("12T", "Σ 48 65 85"),
        ("Sd\rh", "The order is not applied: this list has no d."),
        ("Sfoo\r", "foo is not a name: try x, y, z"),
        ("wangle=30\r", "angle is rounded"),
        ("Cx/y\rT", "No total: a total is only of whole numbers"),
        ("30!Sy\r", "Not sorted: a sort holds at most 5 million rows"),
        ("1..1e18Sy\r", "Not sorted"),
        ("Cx/y\rffy", "fractions as dates"),
        ("Cy - x\ry", "as a tuple (y - x)"),
        ("wx<y\rL4\r", "cannot be found under a filter"),
        ("pu", "Back to n = 120, as a leg"),
        ("puU", "On to n = 120, as a leg, primitive"),
    ];
    for (keys, words) in cases {
        let mut explorer = Explorer::after("");
        explorer.send_keys(keys);
        let screen = explorer.wait_until(|app| {
            let is_warned =
                app.browser.subject().is_ok_and(|subject| !subject.warnings().is_empty());
            !app.is_busy() || is_warned
        });
        assert!(flowed(screen.clone()).contains(words), "{keys}\n{screen}");
    }
}

#[test]
fn the_manuals_example_copies_a_table_in_markdown() {
    let example = include_str!("../../../docs/explorer.md").split_once("as Markdown:\n").unwrap().1;
    let keys: String = example.lines().next().unwrap().split('`').skip(1).step_by(2).collect();
    let table = copied(&keys.replace("Enter", "\r"));
    assert!(table.starts_with("| x | y | z | perimeter |\n"), "{table}");
    assert!(table.ends_with("| 9 | 40 | 41 | 90 |\n| 20 | 21 | 29 | 70 |\n| 12 | 35 | 37 | 84 |\n| 28 | 45 | 53 | 126 |\n"), "{table}");
}

#[test]
fn a_stopped_sort_shows_no_rows() {
    let mut explorer = Explorer::after("20!");
    explorer.send_keys("S-gcd\r");
    explorer.wait_until(|app| app.browser.current().is_some());
    let screen = explorer.press("⎋");
    assert!(screen.contains("Not yet sorted") && screen.contains("s resume"), "{screen}");
}

#[test]
fn a_click_on_a_heading_sorts_rising_then_falling_and_then_not() {
    let mut explorer = Explorer::after("12");
    let x = explorer.screen().lines().nth(7).unwrap().chars().position(|c| c == 'y').unwrap();
    for expected in ["(12, 5, 13)", "(12, 35, 37)"] {
        explorer.click(x as u16, 7);
        explorer.press("y");
        assert_eq!(explorer.copied.last().unwrap(), expected);
    }
    explorer.click(x as u16, 7);
    assert!(explorer.app.query.is_plain());
}

#[test]
fn undo_and_redo_go_through_every_change_and_a_prompt_recalls_its_answers() {
    let cases = [
        ("12Sy\rpuy", "(12, 5, 13)"),
        ("12Sy\rpuuy", "(12, 35, 37)"),
        ("12Sy\ruUy", "(12, 5, 13)"),
        ("12ruy", "(12, 35, 37)"),
        ("12wx>y\rw\ruy", "(12, 9, 15)"),
        ("12wy<10\rSz\rw\rw↑⌫⌫6\rGy", "(12, 5, 13)"),
        ("12wy<10\rwy<20\rwy<6↑↑↓\ry", "(12, 16, 20)"),
    ];
    for (keys, row) in cases {
        assert_eq!(copied(keys), row, "{keys}");
    }
}

#[test]
fn the_searches_for_an_n_honour_the_filter_and_the_condition() {
    for (keys, n) in [("hpL4\r", "1105"), ("hwy-x=1\r6n", "29"), ("hwy-x=1\r100N", "29")] {
        assert_eq!(Explorer::after(keys).text(), n, "{keys}");
    }
}
