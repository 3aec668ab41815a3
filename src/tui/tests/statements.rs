//! What the screen says is true as a stranger would read it, and its layout holds still.

use super::{Explorer, copied, flowed};
use crate::tui::pane::Pane;

#[test]
fn each_statement_is_about_what_it_seems_to_be() {
    let cases = [
        ("1..199hp", "Of the 199 numbers, 28 have a primitive triple."),
        ("1..199hp", "4 numbers have the most: 2 primitive triples each. The first is 65."),
        ("1..499h:60°\r", "opposite y"),
        ("1..499h:60deg\r", "the nearest has 60.14°"),
        ("1..499h:", "60deg"),
        ("2025hz", "2025²"),
        ("120", "Divisors below 60"),
        ("900", "k = 30 with l = 0"),
        ("3600\tr", "reversed"),
        ("12, 35, 36y", "the third side would be 37"),
        ("120й", "is not a key"),
        ("120z", "both factors are even"),
        ("7/0⎋", "n = 7 "),
    ];
    for (keys, words) in cases {
        let screen = Explorer::after(keys).screen();
        assert!(flowed(screen.clone()).contains(words), "{keys}\n{screen}");
    }
}

#[test]
fn nothing_is_said_twice_or_said_of_an_n_that_it_does_not_concern() {
    assert_eq!(Explorer::after("4").screen().matches("l = 0").count(), 1);
    assert_eq!(Explorer::after("120p").screen().matches("primitive ").count(), 2);
    assert!(copied("6zy").contains("2, 6 or 10") && !copied("15zy").contains("2, 6 or 10"));
}

#[test]
fn an_angle_that_is_missed_has_the_digits_that_show_it() {
    let screen = flowed(Explorer::after("30!:y=x\r").screen());
    let nearest = screen.split("the nearest has ").nth(1).unwrap().split('°').next().unwrap();
    assert!(nearest.parse::<f64>().is_ok_and(|angle| angle != 45.0 && (angle - 45.0).abs() < 0.01));
}

#[test]
fn euclids_parameters_are_the_same_in_every_role() {
    for keys in ["12:y=16\r", "20h", "48aaa", "96AA", "4A:x=12\r"] {
        assert!(copied(&format!("{keys}zy")).contains("with u = 2, v = 1"), "{keys}");
    }
}

#[test]
fn nothing_is_copied_while_the_text_is_wrong() {
    for keys in ["12, 35, 36y", "7/0y", "7/0Y"] {
        let explorer = Explorer::after(keys);
        assert!(explorer.copied.is_empty() && explorer.screen().contains("Not copied"), "{keys}");
    }
}

/// Returns each pane's width and columns.
fn shape(explorer: &Explorer) -> impl PartialEq + std::fmt::Debug + use<> {
    let layout = explorer.app.layout(explorer.size).unwrap();
    Pane::ALL.map(|pane| {
        let columns =
            layout.lists[pane].as_ref().map(|list| (list.table.columns.clone(), list.table.notes));
        (layout.areas.lists[pane].width, columns)
    })
}

#[test]
fn no_focus_or_position_changes_a_width_or_a_column() {
    for n in ["120", "900", "2220", "5040", "1000003", "123456789012", "2^64-6", "6A", "5525h"] {
        for (width, height) in [(80, 24), (120, 36), (200, 50)] {
            let mut explorer = Explorer::sized(width, height);
            explorer.press(&format!("{n}g"));
            let at_first = shape(&explorer);
            let open = Pane::ALL.map(|pane| {
                !explorer.app.layout(explorer.size).unwrap().areas.lists[pane].is_empty()
            });
            for key in "G⇞g\tG⇞g\tG⇞g\t".chars() {
                let screen = explorer.press(&key.to_string());
                // A folded list has to open when it gets the focus.
                if open[explorer.app.browser.selection().focus as usize] {
                    assert_eq!(shape(&explorer), at_first, "{n} at {width}, {key:?}\n{screen}");
                }
            }
        }
    }
}

#[test]
fn a_count_or_a_list_says_what_it_is_of() {
    let cases = [
        ("84", "d divides 1764"),
        ("15", "d divides 225"),
        ("120aaa", "d divides 7200"),
        ("1..100", "A triangle is listed for each of its legs"),
        ("1..100", "h each triangle once"),
        ("1..100aa", "for each of its sides"),
        ("1..10000aaaw1\r", "1 triple, as the perimeter"),
        ("1..10000aaawx + y > z and x + z > y and y + z > x and z > 5\r", "as perimeter:"),
        ("720720Awx + y > z and x + z > y and y + z > x and z > 5\r", "the inradius of"),
        ("1..1000aaaT", "Σ 325 triples"),
        ("1..1000a\t\tT", "Σ 1000 numbers"),
        ("1..100hTY", "The totals for n = 1 to 100 as a tuple"),
        ("30!Cx,y,z,area,d,u,v\r", "Widen the window for 1 more column"),
        ("?G", "Euclid's parameters"),
    ];
    for (keys, words) in cases {
        let screen = Explorer::after(keys).screen();
        assert!(flowed(screen.clone()).contains(words), "{keys}\n{screen}");
    }
    assert!(!Explorer::after("1..100h").screen().contains("each of its"));
}

#[test]
fn what_a_list_is_sorted_by_is_the_first_added_column() {
    let cases = [
        ("120Sangle\r", "z angle"),
        ("120Sangle desc\r", "z angle"),
        ("1..100hS-inradius, z\r", "z inradius"),
        ("120Sy % 7 DESC\r", "z y % 7"),
        ("120\tSk + l\r", "k + l"),
    ];
    for (keys, headings) in cases {
        for width in [60, 80, 200] {
            let screen = Explorer::sized(width, 24).press(keys);
            let line = flowed(screen.lines().nth(7).unwrap().to_owned());
            assert!(
                line.contains(headings) && line.matches("angle").count() < 2,
                "{keys}\n{screen}"
            );
        }
    }
}

#[test]
fn no_key_acts_on_dimmed_rows() {
    for keys in ["\r\r", "↓", "G", "]", "n", "r", "v↓", "m", "z", "⊙", "↡", ":2\r"] {
        let mut explorer = Explorer::after("60.5");
        let screen = explorer.press(keys);
        assert!(
            explorer.text() == "60.5" && screen.contains("This text has no rows"),
            "{keys}\n{screen}"
        );
        assert_eq!(explorer.press("⎋"), Explorer::after("60.5⎋").screen(), "{keys}");
    }
}

#[test]
fn an_edit_to_a_recalled_answer_stays() {
    let screen = Explorer::after("wy > 5\rwy > 7\rw∅↑0↓↑↑↓").screen();
    assert!(screen.lines().last().unwrap().contains("y > 70"), "{screen}");
}

#[test]
fn the_line_under_the_list_is_never_about_another_row() {
    let mut explorer = Explorer::after("120");
    assert!(explorer.screen().contains("120² + 3599²"));
    // The worker's answer is not taken yet.
    explorer.send_keys("G");
    assert!(!explorer.screen().contains("120² + 3599²"), "{}", explorer.screen());
    assert!(explorer.settle().contains("120² + 22²"));
}
