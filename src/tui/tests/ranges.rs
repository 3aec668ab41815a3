//! A range in the explorer. `tests/program/explorer.rs` holds its rows against the command line's.

use super::{Explorer, copied, flowed};

#[test]
fn keys_lead_to_the_right_row() {
    let cases = [
        ("1..100hpy", "(3, 4, 5)"),
        ("1..100hpGy", "(65, 72, 97)"),
        ("1..100hry", "(60, 80, 100)"),
        ("1..100h:7\ry", "(7, 24, 25)"),
        ("1..100h:n=65\ry", "(16, 63, 65)"),
        ("1..100h:z=65\r↓y", "(25, 60, 65)"),
        ("1..100h:7\rny", "(10, 24, 26)"),
        ("1..100h:7\rNy", "(12, 16, 20)"),
        ("1..100h:7\r]]y", "(27, 0, 0, 0)"),
        ("1..100h:7\r\ty", "(25, 4, 3)"),
        ("1..100h:7\r\t\ty", "(25, 2, 1, 1)"),
        ("1..100h:8\r\ry", "(15, 20, 25)"),
        ("1..100h:8\r\r↑uy", "(15, 20, 25)"),
        ("1..100h:8\rpy", "(7, 24, 25)"),
        ("1..1000aaawmost\ry", "(40, 399, 401)"),
        ("1..1000aaawmost\rw\ry", "(3, 4, 5)"),
        (
            "1..100h\tw2\rY",
            "(50, 7, 1)\n(50, 5, 5)\n(65, 8, 1)\n(65, 7, 4)\n(85, 9, 2)\n(85, 7, 6)\n",
        ),
        ("40..300h:n=70\rw2..\ry", "(14, 48, 50)"),
        ("1 to 12y", "(3, 4, 5)"),
    ];
    for (keys, row) in cases {
        assert_eq!(copied(keys), row, "{keys}");
    }
}

#[test]
fn the_screen_says_what_a_range_has_and_what_is_kept() {
    let cases = [
        ("1..100z", "A triangle is listed for each of its legs"),
        ("1..100h", "52 triples with n as the hypotenuse, 16 of them primitive"),
        ("1..100h", "Of the 100 numbers, 42 have a triple."),
        ("1..100h", "65 and 85 have the most: 4 triples each."),
        ("1..1000aaawmost\r", "1 number with the most triples"),
        ("1..100wmany\r", "record"),
        ("1..100\r⌫⌫⌫", "Last result, for n = 1 to "),
        ("50..60\r⌫", "Last result, for n = 50 to 60"),
        ("1..100:y=7\r", "▸ 24 7 25"),
        ("1..1e5:y=7\r", "not in order of that"),
        ("1..2", "None in this range"),
        ("1..100G]", "no further n"),
    ];
    for (keys, words) in cases {
        let screen = Explorer::after(keys).screen();
        assert!(flowed(screen.clone()).contains(words), "{keys}\n{screen}");
    }
}

#[test]
fn the_first_rows_wait_for_no_total_and_nothing_unfinished_looks_finished() {
    let mut explorer = Explorer::after("");
    explorer.send_keys("1..2^64-1h");
    let screen = flowed(explorer.wait_for_rows());
    assert!(["▸ 3 4 5", " 1 of ? "].iter().all(|text| screen.contains(text)));
    assert!(flowed(explorer.press("⎋Y")).contains("Not copied"), "{}", explorer.screen());

    explorer.send_keys("w100..\r");
    explorer.wait_until(|app| {
        app.browser
            .current()
            .is_some_and(|now| now.subject().tables.triples.list.seekable_len() > 0)
    });
    let screen = flowed(explorer.press("⎋"));
    assert!(screen.contains("at least") && screen.contains("+ ┛"), "{screen}");
    explorer.press("fy");
    assert!(explorer.copied[0].lines().last().unwrap().starts_with("# incomplete"));
}

#[test]
fn a_long_scan_waits_to_be_asked_for() {
    // This scan would take over a minute on any number of cores that a machine has.
    let mut explorer = Explorer::after("");
    explorer.send_keys("1..1e15h");
    assert!(explorer.wait_for_rows().contains("s scan"), "{}", explorer.screen());
    explorer.send_keys("s");
    let screen = explorer.wait_for_text("Of the first ");
    assert!(screen.contains("the most") && screen.contains("Scanning"), "{screen}");
}

#[test]
fn the_last_rows_of_the_longest_list_are_drawn() {
    let mut explorer = Explorer::after("");
    explorer.send_keys("1..2^64-1\t\tG");
    let screen = explorer.wait_for_text("18446744073709551615 1093");
    assert!(screen.contains("▸ 18446744073709551615 "), "{screen}");
}
