use crossterm::event::{MouseButton, MouseEventKind};

use super::{Explorer, HARD, Input, key, mouse};

/// What the last key copied, when all the keys come at once and when they come one by one.
fn copied(keys: &str) -> String {
    let (mut burst, mut slow) = (Explorer::after(keys), Explorer::after(""));
    keys.chars().for_each(|key| drop(slow.press(&key.to_string())));
    assert_eq!(burst.copied.last(), slow.copied.last(), "{keys}");
    burst.copied.pop().unwrap_or_else(|| panic!("{keys} copied nothing:\n{}", burst.screen()))
}

/// With the line breaks of a wrapped message taken out.
fn flowed(screen: String) -> String {
    Vec::from_iter(screen.split_whitespace()).join(" ")
}

#[test]
fn keys_lead_to_the_right_row() {
    let cases = [
        ("y", "(120, 3599, 3601)"),
        ("↓↓↓kc", "(120, 1197, 1203)"),
        ("⇟y", "(120, 350, 370)"),
        ("G↓↑y", "(120, 27, 123)"),
        ("ry", "(120, 22, 122)"),
        ("r↓rgy", "(120, 3599, 3601)"),
        ("]]][y", "(122, 3720, 3722)"),
        ("*2y", "(240, 14399, 14401)"),
        (":7\ry", "(120, 442, 458)"),
        (":50%\ry", "(120, 225, 255)"),
        (":y=1000\ry", "(120, 896, 904)"),
        ("r:d = 2^3\r↓y", "(120, 594, 606)"),
        (":k=14\ry", "(13, 7)"),
        (":7\rpy", "(120, 391, 409)"),
        (":7\rppy", "(120, 391, 409)"),
        ("\t\t↓↓y", "(3)"),
        ("\t\t↓↓\ty", "(120, 1197, 1203)"),
        (":7\r\ry", "(442, 48840, 48842)"),
        ("r↓↓\r↓\ruuy", "(120, 35, 125)"),
        ("65hp↓y", "(33, 56, 65)"),
        ("65h\t:l=5\ry", "(7, 4)"),
        ("65h\t\t↓y", "(13, 3, 2)"),
        ("25h\ry", "(24, 143, 145)"),
        ("L4\ry", "(12, 35, 37)"),
        ("hL4\ry", "(16, 63, 65)"),
        ("\tL2\ry", "(8, 7)"),
        ("\t\t:z=500\ry", "(120, 442, 458)"),
        ("z↓y", "(120, 3599, 3601)"),
    ];
    for (keys, row) in cases {
        assert_eq!(copied(keys), row, "{keys}");
    }
}

#[test]
fn ranges_and_whole_lists_copy_in_the_order_shown() {
    assert_eq!(copied("12↓↓v↑y"), "(12, 16, 20)\n(12, 9, 15)\n");
    assert_eq!(copied("12rv↓fy"), "x,y,z\n12,5,13\n12,9,15\n");
    assert_eq!(copied("12v↓⎋y"), "(12, 16, 20)");
    assert_eq!(copied("12pffY"), "x\ty\tz\n12\t35\t37\n12\t5\t13\n");
    assert_eq!(copied("15\tffffY"), "| k | l |\n| ---: | ---: |\n| 8 | 7 |\n| 4 | 1 |\n");
    assert_eq!(copied("ffffffy"), "(120, 3599, 3601)");
}

#[test]
fn the_status_line_says_what_happened() {
    let cases = [
        ("pfY", "4 primitive triples of n = 120 as CSV: sent to the terminal (OSC 52)"),
        ("10^9ffy", "Spreadsheets keep only 15 digits"),
        ("15!prfY∅20!pY", "cathetus triples '20!' --reverse --format csv > triples.csv"),
        ("20!\tv:5000\ry", "cathetus pairs '20!' --skip 0 --limit 5000 --format tuple > pairs.txt"),
        ("2y", "no rows to copy"),
        ("1[", "n must be at least 1"),
        (":0\r", "counted from 1"),
        (":23\r", "ends at row 22"),
        (":101%\r", "from 0% to 100%"),
        (":x=5\r", "try y, z, d"),
        (":y=1/0\r", "division by zero (at character 4)"),
        ("L500000003\r", "over 10,000 digits"),
        ("10^9999\r", "The other leg has over 10,000 digits"),
        ("u", "nowhere to go back to"),
        ("w", "'w' is not a key"),
        ("200!h", "past the seek limit of 50,000,000,000,000"),
    ];
    for (keys, message) in cases {
        let mut explorer = Explorer::sized(200, 24);
        let screen = flowed(explorer.press(keys));
        assert!(screen.contains(message), "{keys}:\n{}", explorer.screen());
    }
    assert!(Explorer::after("20!Y").copied.is_empty());
}

#[test]
fn past_the_seek_limit_a_far_jump_is_refused_and_the_selection_stays() {
    let mut explorer = Explorer::after("100!↓↓");
    for keys in ["G", "r", ":50%\r", "⎋:y=5\r"] {
        let screen = flowed(explorer.press(keys));
        assert!(screen.contains("Row 3 of") && screen.contains("50,000,000,000,000"), "{keys}: {screen}");
    }
}

#[test]
fn a_newer_key_cancels_a_seek() {
    let mut explorer = Explorer::after("");
    explorer.send("50!*53".chars().map(key).collect());
    explorer.wait_until(|app| app.browser.is_settled());
    explorer.send(vec![key('G')]);
    assert!(explorer.screen().contains("Working…"));
    explorer.send(vec![key('g'), key('↓')]);
    assert!(explorer.wait_until(|app| app.browser.is_settled()).contains("Row 2 of"));
    explorer.send(vec![key('G')]);
    assert!(explorer.press("⎋").contains("Row 2 of"));
}

#[test]
fn escape_stops_a_seek_that_other_keys_are_waiting_for() {
    let mut explorer = Explorer::after("");
    explorer.send("50!*53".chars().map(key).collect());
    explorer.wait_until(|app| app.browser.is_settled());
    explorer.send(":y=5\r↓".chars().map(key).collect());
    assert!(explorer.press("⎋").contains("Row 1 of"));
}

#[test]
fn bad_text_keeps_the_last_result_under_its_own_n() {
    let mut explorer = Explorer::after("7");
    let screen = explorer.press("/0y");
    assert!(
        ["n = 7/0", "division by zero", "Factorization of n = 7,", "1 triple of n = 7 "]
            .iter()
            .all(|text| screen.contains(text))
    );
    assert_eq!(explorer.copied, ["(7, 24, 25)"]);
}

#[test]
fn the_mouse_selects_and_scrolls() {
    let mut explorer = Explorer::after("3465");
    explorer.send(vec![mouse(MouseEventKind::Down(MouseButton::Left), 60, 10)]);
    assert!(explorer.settle().contains("349² − 344² = 3465"));
    explorer.send(vec![mouse(MouseEventKind::ScrollDown, 30, 10); 2]);
    assert!(explorer.settle().contains("Row 7 of 67"));
}

#[test]
fn pasted_text_stays_text_and_too_much_of_it_is_refused() {
    let mut explorer = Explorer::after("");
    explorer.send(vec![Input::Paste("7\x1b[2Jq\u{202e}\r\n".into())]);
    let screen = explorer.settle();
    assert!(screen.contains("n = 7�[2Jq�") && screen.contains("of n = 120, the last result"), "{screen}");
    explorer.send(vec![Input::Paste("1".repeat(70_000))]);
    let screen = explorer.settle();
    assert!(screen.contains("n = 7�[2Jq� ") && screen.contains("over 64 KiB"), "{screen}");
}

#[test]
fn an_unfinished_factorization_is_marked_on_screen_and_in_copies() {
    let mut explorer = Explorer::after("");
    explorer.send(HARD.chars().map(key).collect());
    let is_on_curves =
        |app: &super::App| app.factoring.progress.as_ref().is_some_and(|now| now.stage.to_string().contains("curves"));
    let running = explorer.wait_until(|app| is_on_curves(app) && app.browser.is_settled());
    assert!(running.contains("340 digits left · curves") && running.contains("at least 13 triples"), "{running}");
    let stopped = explorer.press("↓⎋");
    assert!(stopped.contains("left: stopped") && stopped.contains("row 2 of at least 13   incomplete"), "{stopped}");
    assert!(flowed(explorer.press("fffY")).contains("Incomplete"));
    let rows: serde_json::Value = serde_json::from_str(&explorer.copied[0]).unwrap();
    assert!(rows[12]["y"].is_string() && rows[13]["incomplete"].is_string());
    // The same n, with a factor supplied.
    assert!(explorer.press("/(2^521-1)*(2^521-1)").contains("= 40 triples"));
}
