//! What keys, clicks and pastes do for one n.

use crossterm::event::MouseEventKind;

use super::{Explorer, HARD, Input, copied, flowed, key, mouse};

#[test]
fn keys_lead_to_the_right_row() {
    let cases = [
        ("y", "(120, 3599, 3601)"),
        ("↓↓↓kc", "(120, 1197, 1203)"),
        ("⇟y", "(120, 160, 200)"),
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
        ("z↓zy", "(120, 3599, 3601)"),
        (":y=n\ry", "(120, 119, 169)"),
        (":z=2n\ry", "(120, 209, 241)"),
        (":angle=30\ry", "(120, 209, 241)"),
        ("\t:60°\ry", "(120, 64, 136)"),
        ("\t↓↓\t\ty", "(120, 182, 218)"),
        (":7\r\ty", "(17, 13)"),
        (":3\r\t\t\ty", "(120, 1197, 1203)"),
        ("65h\t↓\t\ty", "(33, 56, 65)"),
        ("15aaGy", "(9, 12, 15)"),
        ("240aaa↓y", "(40, 96, 104)"),
        ("840AAGy", "(40, 42, 58)"),
        ("2Ary", "(6, 8, 10)"),
        ("aaahy", "(72, 96, 120)"),
        ("13aaanny", "(5, 12, 13)"),
        ("100AApNy", "(7, 24, 25)"),
        ("aaL10\ry", "(48, 575, 577)"),
        ("h\tL3\ry", "(18, 1)"),
        ("hp41 9 40y", "(9, 40, 41)"),
        ("p(120, 22, 122)y", "(120, 22, 122)"),
        ("180, 181y", "(180, 19, 181)"),
        ("0x1c8y", "(456, 51983, 51985)"),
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
    assert_eq!(copied("ffffffffy"), "120 3599 3601");
    assert_eq!(copied("fffffffffy"), "(120, 3599, 3601)");
}

#[test]
fn the_status_line_says_what_happened() {
    let cases = [
        ("pfY", "4 primitive triples of n = 120 as CSV (x, y, z): sent to the terminal (OSC 52)"),
        ("10^9ffy", "Spreadsheets keep only 15 digits"),
        (
            "15!prfY∅20!pY",
            "cathetus triples 2432902008176640000 --reverse --format csv > triples.csv",
        ),
        ("30!\tv:5000\ry", "cathetus pairs '30!' --skip 0 --limit 5000 --format tuple > pairs.txt"),
        ("2y", "no rows to copy"),
        ("1[", "n must be at least 1"),
        (":0\r", "counted from 1"),
        (":23\r", "ends at row 22"),
        (":101%\r", "from 0% to 100%"),
        (":q=5\r", "try x, y, z, gcd, perimeter"),
        (":y=1/0\r", "division by zero (at character 4)"),
        ("L500000003\r", "over 10,000 digits"),
        ("10^9999↓\r", "The other leg has too many digits"),
        ("30:z=45\r", "No row has z = 45: the nearest has z = 50"),
        (":angle=30\r", "the nearest has 29.86°"),
        (":angle=91\r", "from 0 to 90"),
        ("aaaL5000\r", "10^9"),
        ("3N", "No n with a triple"),
        ("20, 21, 30", "20² + 21² = 841, but 30² = 900"),
        ("123456, 654321, 777777", "= 443377354977, but 777777² = 604937061729"),
        ("10^99, 10^99+2", "so the other leg is 2√100"),
        ("119,120,169", "also a triple: write 119, 120, 169"),
        ("h1..2^64", "cathetus triples \"1..2^64\" --hypotenuse"),
        (
            "50!Y",
            "this is about 1.1 petabytes. For a file of its first rows, run: cathetus triples \
             '50!' --format tuple --limit 1e6",
        ),
        ("f", "Format: tuple [CSV] TSV JSON Markdown LaTeX longtable"),
        ("w2\r", "there is no range here"),
        ("5040fffffY", "the longtable format"),
        ("12Cy/x\rfY", "fractions as dates"),
        ("50!AA", "Not listed: 2n has over 1 billion divisors"),
        ("u", "nothing to undo"),
        ("d", "'d' is not a key"),
        ("200!h", "50 trillion"),
    ];
    for (keys, message) in cases {
        let mut explorer = Explorer::sized(200, 24);
        let screen = flowed(explorer.press(keys));
        assert!(screen.contains(message), "{keys}:\n{}", explorer.screen());
    }
    assert_eq!(Explorer::after("\t\t50!AA").screen().matches("Not listed").count(), 1);
    assert!(Explorer::after("20!Y").copied.is_empty());
}

#[test]
fn past_the_limit_a_far_jump_is_refused_and_the_selection_stays() {
    let mut explorer = Explorer::after("100!↓↓");
    for keys in ["G", "r", ":50%\r", "⎋:y=5\r"] {
        let screen = flowed(explorer.press(keys));
        assert!(screen.contains(" 3 of") && screen.contains("50 trillion"), "{keys}: {screen}");
    }
}

#[test]
fn bad_text_keeps_the_last_result_under_its_own_n() {
    let mut explorer = Explorer::after("7");
    let screen = explorer.press("/0");
    assert!(
        ["n = 7/0", "division by zero", "Last result, for n = 7 "]
            .iter()
            .all(|text| screen.contains(text))
    );
    explorer.press("⎋y");
    assert_eq!(explorer.copied, ["(7, 24, 25)"]);
}

#[test]
fn the_mouse_selects_and_scrolls() {
    let mut explorer = Explorer::after("3465");
    assert!(explorer.click(64, 10).contains("349² − 344² = 3"));
    explorer.send(vec![mouse(MouseEventKind::ScrollDown, 30, 10); 2]);
    assert!(explorer.settle().contains(" 15 of 67"));
}

#[test]
fn pasted_text_stays_text_and_too_much_of_it_is_refused() {
    let mut explorer = Explorer::after("");
    explorer.send(vec![Input::Paste("7\x1b[2Jq\u{202e}\r\n".into())]);
    let screen = explorer.settle();
    assert!(
        screen.contains("n = 7�[2Jq�") && screen.contains("Last result, for n = 120"),
        "{screen}"
    );
    explorer.send(vec![Input::Paste("1".repeat(70_000))]);
    let screen = explorer.settle();
    assert!(screen.contains("n = 7�[2Jq� ") && screen.contains("over 64 KiB"), "{screen}");
}

#[test]
fn an_unfinished_factorization_is_marked_on_screen_and_in_copies() {
    let mut explorer = Explorer::after("");
    explorer.send_keys(HARD);
    let is_on_curves = |app: &super::App| {
        app.factoring.progress.as_ref().is_some_and(|now| now.stage.to_string().contains("curves"))
    };
    let running = explorer.wait_until(|app| {
        is_on_curves(app) && app.browser.has_row() && app.browser.loading_progress().is_none()
    });
    assert!(
        running.contains("340 digits left · curves") && running.contains("at least 13 "),
        "{running}"
    );
    explorer.send_keys("↓");
    explorer.wait_for_rows();
    let stopped = explorer.press("⎋");
    assert!(stopped.contains("left: stopped") && stopped.contains(" 2 of 13+ "), "{stopped}");
    assert!(flowed(explorer.press("fffY")).contains("Incomplete"));
    let rows: serde_json::Value = serde_json::from_str(&explorer.copied[0]).unwrap();
    assert!(rows[12]["y"].is_string() && rows[13]["incomplete"].is_string());
    explorer.press("fffffffY");
    let lines: Vec<_> = explorer.copied.last().unwrap().lines().collect();
    assert!(
        lines[0] == "x,y,z" && lines[14].starts_with("# incomplete") && !lines[14].contains(',')
    );
    // The same n, with a factor supplied.
    assert!(explorer.press("*1/(2^521-1)*(2^521-1)").contains(" 40 "));
}

#[test]
fn the_keys_in_the_manuals_table_of_questions_show_its_answers() {
    let table = include_str!("../../../README.md").split("## From a question").nth(1).unwrap();
    let rows = table.split("\n## ").next().unwrap().lines().filter(|line| line.ends_with("` |"));
    let rows: Vec<_> = rows.map(|row| row.split('|').map(str::trim).collect::<Vec<_>>()).collect();
    assert!(rows.len() >= 8);
    for cells in rows {
        let keys = cells[4]
            .split('`')
            .skip(1)
            .step_by(2)
            .collect::<String>()
            .replace("Tab", "\t")
            .replace("Enter", "\r");
        let mut numbers: Vec<_> =
            cells[3].split(')').next().unwrap().trim_start_matches('(').split(", ").collect();
        let screen = Explorer::after(&keys).screen();
        // A row is the selected one, a least n is on the top line, and a count may be in any pane.
        let is_count = cells[2].starts_with("`cathetus count");
        let sign = match numbers.len() {
            _ if cells[2].contains("--total") => "Σ",
            1 => "n = ",
            _ => "┃▸",
        };
        let text = if is_count {
            &screen
        } else {
            screen.lines().find(|line| line.contains(sign)).expect(&screen)
        };
        let text = text.replace(',', "");
        numbers.retain(|number| !text.split([' ', '┃']).any(|word| word == *number));
        assert!(numbers.is_empty(), "{keys}\n{screen}");
    }
}

#[test]
fn the_lists_mark_one_selection() {
    let marked = |keys| Explorer::after(keys).screen().matches('▸').count();
    assert_eq!(["", "↓", "\t↓↓", "\tp", "aaa\t"].map(marked), [2, 3, 3, 1, 2]);
    let screen = flowed(Explorer::after("\t↓↓↓").screen());
    assert!(
        ["▸ 50 2·5²", "▸ 120 22 122", "▸ 11 1 50"].iter().all(|row| screen.contains(row)),
        "{screen}"
    );
}

#[test]
fn a_click_picks_a_role() {
    let mut explorer = Explorer::sized(80, 30);
    explorer.settle();
    assert!(
        explorer.click(44, 1).contains("the perimeter of 3")
            && explorer.click(3, 1).contains("a leg of 22")
    );
}

#[test]
fn a_pasted_triple_replaces_the_text_even_while_n_is_not_factored() {
    for n in ["3465", "10^9999", HARD] {
        let mut explorer = Explorer::after("");
        explorer.send_keys(&format!("{n}↓↓y"));
        explorer.wait_until(|app| app.notice.is_some());
        let copied = explorer.copied.pop().unwrap();
        let mut other = Explorer::after("77h");
        other.send(vec![Input::Paste(copied.clone()), key('y')]);
        assert!(other.screen().contains("a triple"));
        other.wait_until(|app| app.notice.is_some());
        assert_eq!(other.copied, [copied]);
    }
}

#[test]
fn a_pasted_number_replaces_the_text_only_if_it_is_also_a_triple() {
    for (pasted, text) in
        [("119,120,169", "n = 119,120,169 "), ("119,120,170", "n = 2*119,120,170 ")]
    {
        let mut explorer = Explorer::after("2*");
        explorer.send(vec![Input::Paste(pasted.into())]);
        explorer.settle();
        assert!(explorer.screen().contains(text), "{pasted}");
    }
}

#[test]
fn z_copies_the_whole_working_without_commas() {
    let text = copied("720720:y=n\rzy");
    let lines = [
        "1417 triples with 720720 as a leg",
        "solutions = 288 if k and l may be 0 or negative",
        "That is so in 96 of the triples with the leg 720720.",
        "32 primitive triples",
        "(720720, 129859329599, 129859329601) the largest",
        "For row 1184:",
        "d = 149058",
        "x · y/2 = 260231091120 its area",
    ];
    assert!(
        lines.iter().all(|line| text.lines().any(|found| flowed(found.into()) == *line)),
        "{text}"
    );
    let long = copied("1000!zy");
    assert!(long.contains(" · 991 · 997\n") && !long.contains('…'));
    assert!(long.lines().nth(3).unwrap().ends_with(" triples with n as a leg"));
}

#[test]
fn enter_passes_on_what_is_known_of_the_other_leg() {
    // With m = 2^420 and d = 2^60, y = 2^60·(2^720 − 1), which only algebra splits.
    let screen = Explorer::after("2^421:d=2^60\r\r").screen();
    assert!(screen.contains("235 digits") && !screen.contains("at least"), "{screen}");
}
