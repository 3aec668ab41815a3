//! Choosing triples by a condition or by marks, and copying them.

use super::{Explorer, copied, flowed};
use crate::text::charset::Charset;
use crate::text::fit::Formatter;

#[test]
fn a_condition_narrows_the_list_and_stays_when_n_or_the_role_changes() {
    let cases = [
        ("12wx<y\rY", "(12, 35, 37)\n(12, 16, 20)\n"),
        ("12wx<y\r15Y", "(15, 112, 113)\n(15, 36, 39)\n(15, 20, 25)\n"),
        ("29wy-x=1\rhY", "(20, 21, 29)"),
        ("12wx<y\rpY", "(12, 35, 37)"),
        ("12wx<y\rw\rGy", "(12, 5, 13)"),
        ("12wx<y\r\t\tGy", "(2)"),
        ("1..1000hwy - x = 1\rY", "(3, 4, 5)\n(20, 21, 29)\n(119, 120, 169)\n(696, 697, 985)\n"),
        ("1..16wx<y\rw3\rY", "(15, 112, 113)\n(15, 36, 39)\n(15, 20, 25)\n"),
        ("25hawz=25\rY", "(7, 24, 25)\n(15, 20, 25)\n"),
    ];
    for (keys, rows) in cases {
        assert_eq!(copied(keys), rows, "{keys}");
    }
}

#[test]
fn the_screen_shows_the_condition_and_what_is_wrong_with_one() {
    let cases = [
        ("12wx<y\r", "a leg of 2 right triangles where x<y"),
        ("1..100hwy-x=1\r", "2 triples with n as the hypotenuse where y-x=1"),
        ("12wx=y\r", "None matches"),
        ("12wfoo=5\r", "foo is not a name: try x, y, z"),
        ("12wfoo=5\r", "Filter the triples: foo=5"),
        ("12wx^(10^9)>0\r", "The search ended early"),
        ("12w", "y - x = 1"),
        ("1..100w", "2, 2..5, most"),
        ("y", "f next format Y copy all"),
    ];
    for (keys, words) in cases {
        let screen = Explorer::after(keys).screen();
        assert!(flowed(screen.clone()).contains(words), "{keys}\n{screen}");
    }
}

#[test]
fn matches_of_a_long_list_appear_as_they_are_found_and_escape_stops_the_search() {
    let mut explorer = Explorer::after("");
    explorer.send_keys("50!wz%3=0\r↓");
    assert!(flowed(explorer.wait_for_rows()).contains("at least"));
    let screen = flowed(explorer.press("⎋"));
    assert!(
        screen.contains(" 2 of ") && screen.contains("+ ┛") && screen.contains("Stopped"),
        "{screen}"
    );
}

#[test]
fn marks_outlast_n_and_are_copied_in_their_order() {
    let cases = [
        ("12Gm7mhy", "(12, 5, 13)\n(7, 24, 25)\n"),
        ("12v↓↓m↑my", "(12, 35, 37)\n(12, 9, 15)\n"),
        ("12rv↓my", "(12, 5, 13)\n(12, 9, 15)\n"),
        ("12m↓mM↓y", "(12, 9, 15)"),
        ("12\t\tm7y", "(12, 35, 37)"),
    ];
    for (keys, rows) in cases {
        assert_eq!(copied(keys), rows, "{keys}");
    }
    // (5, 12, 13) is the triangle that was marked as (12, 5, 13), so the second m unmarks it.
    assert_eq!(copied("12Gm5m12my"), "(12, 35, 37)");
    let screen = Explorer::after("12m↓m↓").screen();
    assert!(screen.contains("2 marked") && screen.matches('✓').count() == 2, "{screen}");
    assert!(Explorer::after("20!vGm").screen().contains("at most 10,000"));
    assert!(Explorer::after("120\tm").screen().contains("Only triples"));
}

#[test]
fn a_change_of_format_repeats_a_copy_that_came_just_before() {
    assert_eq!(copied("12v↓yf"), "x,y,z\n12,35,37\n12,16,20\n");
    assert_eq!(copied("12myff"), "x\ty\tz\n12\t35\t37\n");
    assert_eq!(copied("12y↓f"), "(12, 35, 37)");
    assert!(flowed(Explorer::after("12yf").screen()).contains("tuple [CSV] TSV"));
}

#[test]
fn a_range_too_long_to_scan_still_says_which_n() {
    let mut explorer = Explorer::after("");
    explorer.send_keys("1..1e9h");
    let screen = explorer.wait_until(|app| {
        let results = app.browser.current();
        results.is_some_and(|now| {
            Formatter::new(Charset::Unicode)
                .whole(&now.subject().summary.lines[0])
                .text()
                .starts_with("Of the 1,")
        })
    });
    assert!(screen.replace(',', "").contains("777961200 have"), "{screen}");
    explorer.send_keys("1..1e11");
    let screen = explorer.settle().replace(',', "");
    assert!(screen.contains("80069205154 have") && screen.contains("most: 2551"), "{screen}");
    explorer.send_keys("wmost\r");
    explorer.wait_for_text("4 numbers with the most triples");
}

#[test]
fn the_numbers_of_a_range_take_a_condition_on_their_counts() {
    let claim = "wpairs > primitive and n % 2 = 1\r";
    assert_eq!(copied(&format!("1..30\t\t{claim}Cn\rY")), "(27)");
    assert_eq!(copied(&format!("1..30{claim}Y")), copied("27Y"));
    assert!(copied(&format!("1..30\t\t{claim}$")).contains("--having \"pairs > primitive and"));
    // With the focus on the triples, this is a condition on those.
    assert_eq!(copied("1..6\t\twprime(n)\rCn\rY"), "(2)\n(3)\n(5)\n");
    assert!(copied("1..6wprime(n)\r$").contains("--where"));
    let screen = Explorer::after("1..99\t\twpairs < primitive and n % 2 = 1\r").screen();
    assert!(screen.contains("99 tried"), "{screen}");
    for text in ["k=2", "pears=2"] {
        assert!(Explorer::after(&format!("1..99w{text}\r")).screen().contains("is not a name"));
    }
}
