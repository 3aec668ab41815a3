//! What the screen says is true as a stranger would read it, and its layout holds still.

use super::{Explorer, copied, flowed};
use crate::tui::pane::Pane;

#[test]
fn each_statement_is_about_what_it_seems_to_be() {
    let cases = [
        ("1..199hp", "Of the 199 numbers, 28 have a primitive triple."),
        ("1..59hp", "for 8 numbers, the first of which is 5"),
        ("1..499h:60°\r", "opposite y"),
        ("1..499h:60deg\r", "the nearest has 60.14°"),
        ("1..499h:", "60deg"),
        ("2025hz", "2025²"),
        ("120", "Divisors below 60"),
        ("900", "k = 30 with l = 0"),
        ("3600\tr", "reversed"),
        ("12, 35, 36y", "the third side would be 37"),
        ("120й", "is not a key"),
        ("120z", "both are even"),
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
