//! Questions in the first line: how they start, and what the screen claims of their answers.

use super::{Explorer, copied, flowed};
use crate::core::support::phrase::whole_count;

/// Returns the cells of each row of the README's table whose heading has this cell.
pub fn readme_rows(heading: &str) -> Vec<Vec<&'static str>> {
    let table = include_str!("../../../README.md").split_once(heading).unwrap().1;
    let rows = table.lines().skip(2).take_while(|line| line.starts_with('|'));
    rows.map(|row| row.split('|').skip(1).map(str::trim).collect()).collect()
}

pub fn first_line(screen: &str) -> String {
    flowed(screen.lines().next().unwrap().to_owned())
}

#[test]
fn each_known_question_has_its_answer() {
    for line in include_str!("../../../tests/questions.tsv").lines() {
        let [command, question, answer] = line.split('\t').collect::<Vec<_>>()[..] else {
            panic!()
        };
        let mut explorer = Explorer::sized(120, 24);
        let screen = explorer.press(&format!("/{question}\r"));
        assert!(!first_line(&screen).contains("at least"), "{screen}");
        if command == "count" {
            let count = whole_count(answer.split(',').next().unwrap().parse::<u64>().unwrap());
            assert!(first_line(&screen).contains(&format!(" {count} ")), "{screen}");
            continue;
        }
        explorer.press("Y");
        let copy = explorer.copied.pop().unwrap_or_default().replace([' ', '(', ')'], "");
        let [mut rows, mut expected] =
            [&copy, answer].map(|text| Vec::from_iter(text.split_whitespace()));
        rows.sort();
        expected.sort();
        assert_eq!(rows, expected, "{screen}");
    }
}

#[test]
fn a_question_of_the_readme_needs_no_slash_if_it_starts_with_a_name() {
    let mut compared = 0;
    for cells in readme_rows("| type |") {
        let question = cells[1].trim_matches('`');
        if !question.starts_with(char::is_alphabetic) || question.starts_with("square") {
            continue;
        }
        let mut bare = Explorer::after("");
        for key in question.chars() {
            bare.press(&key.to_string());
        }
        let mut with_slash = Explorer::after(&format!("/{question}"));
        let screens = [bare.press("\r"), with_slash.press("\r")];
        // How far an endless list was searched depends on how long that had.
        assert!(screens[0] == screens[1] || bare.app.query.is_endless(), "{question}");
        assert!(bare.app.query == with_slash.app.query);
        let at_once = Explorer::after(&format!("{question}\r"));
        assert!(at_once.text() == question && at_once.app.query == with_slash.app.query);
        assert_eq!(bare.press("u"), with_slash.press("u"), "{question}");
        assert!(bare.press("u").contains("nothing to undo"), "{question}");
        compared += 1;
    }
    assert!(compared >= 10);
}

#[test]
fn what_the_letters_did_is_undone_but_for_a_copy() {
    let before = Explorer::after("5040\r↓↓↓").screen();
    for letters in ["pe", "are", "hypo", "pri", "angl", "gcd", "l", "x", "abc =", "z<", "n^", "k,"]
    {
        let mut explorer = Explorer::after("5040\r↓↓↓");
        explorer.press(letters);
        assert_eq!(explorer.text(), letters);
        assert_eq!(explorer.press("⎋"), before, "{letters}");
        assert_eq!(explorer.copied.len(), letters.matches(['c', 'y']).count());
    }
    // Only the letters of the name are taken back.
    assert!(first_line(&Explorer::after("pape⎋").screen()).contains("hypotenuse of no primitive"));
    for keys in ["ap", "a  +", "h+", "aa", "d"] {
        assert!(Explorer::after(keys).text().starts_with("120"), "{keys}");
    }
    assert_eq!(Explorer::after("240/2").text(), "240/2");
}

#[test]
fn the_keys_of_earlier_releases_still_give_their_answers() {
    let cases = [
        ("12wx<y\r", "(12, 35, 37) (12, 16, 20)"),
        ("25h", "(7, 24, 25) (15, 20, 25)"),
        ("15aa", "(15, 112, 113) (15, 36, 39) (15, 20, 25) (15, 8, 17) (9, 12, 15)"),
        ("240aaa", "(15, 112, 113) (40, 96, 104) (48, 90, 102) (60, 80, 100)"),
        ("210AASperimeter\r", "(20, 21, 29) (12, 35, 37)"),
        ("2A", "(5, 12, 13) (6, 8, 10)"),
        ("1..100hpCperimeter\rT", "(1936)"),
        ("1..1e6aaaCgcd/gcd\rT", "(808950)"),
        ("1..1000aaawmost\r\t", "(840, 8, 1)"),
        ("AAL3\r", "(15, 112, 113) (24, 70, 74) (40, 42, 58)"),
        ("15\t", "(8, 7) (4, 1)"),
        ("1..6\tw0\r\t", "(1, 0) (2, 0) (4, 0) (6, 0)"),
    ];
    for (keys, rows) in cases {
        assert_eq!(flowed(copied(&format!("{keys}Y"))), rows, "{keys}");
    }
    assert_eq!(copied("180, 181y"), "(180, 19, 181)");
}

#[test]
fn a_question_replaces_the_role_and_the_filters_and_keeps_the_order() {
    let mut explorer = Explorer::after("65hpwx>20\rS-x\r");
    let before = explorer.screen();
    explorer.press("/c <= 15\rY");
    assert_eq!(explorer.copied[0], "(9, 12, 15)\n(6, 8, 10)\n(5, 12, 13)\n(3, 4, 5)\n");
    assert!(explorer.press("pu").contains("Back to c <= 15, sorted"));
    assert_eq!(first_line(&explorer.press("u")), first_line(&before));
    assert_eq!(
        copied("/c<=30\rwa>b\rp$"),
        "cathetus triples \"c<=30\" --primitive --where \"a>b\" --format tuple"
    );
    let to_return = Explorer::after("/area = perimeter\r").app.command_to_return();
    assert_eq!(to_return.unwrap(), "cathetus triples \"area = perimeter\" --explore");
}

#[test]
fn a_question_is_edited_pasted_and_recalled() {
    assert_eq!(copied("/c<=25\r, a=20\ry"), "(20, 15, 25)");
    assert_eq!(copied("/c<=5\r/c=13, a>b\r7\r/↑↑\ry"), "(3, 4, 5)");
    assert_eq!(copied("/c<=50\r7y"), "(7, 24, 25)");
    let mut explorer = Explorer::after("12");
    assert!(explorer.paste("a + b = 49").contains("2 triples"));
    let screen = explorer.press("/perimter = 5\r");
    assert!(screen.contains("Last result") && screen.contains("perimeter"), "{screen}");
    explorer.press("y");
    assert!(explorer.copied.is_empty());
}

#[test]
fn only_a_question_with_one_n_has_a_role() {
    assert!(
        first_line(&Explorer::after("perimeter 240\r]").screen()).contains("241 the perimeter")
    );
    assert!(first_line(&Explorer::after("perimeter 240\ra").screen()).contains("240 the area"));
    for key in ["a", "h", "]", "n", "L2\r"] {
        let screen = Explorer::after(&format!("/c < 30\r{key}")).screen();
        assert!(screen.contains("This question has no n"), "{screen}");
    }
}

#[test]
fn the_pane_says_whether_the_answer_is_all_and_why() {
    let screen = Explorer::after("area = 3 perimeter").screen();
    assert!(
        screen.contains("Why these are all") && screen.contains("so the inradius is 6"),
        "{screen}"
    );
    let screen = Explorer::after("a + b = 8").screen();
    assert!(screen.contains("Why there is none") && screen.contains("hypotenuse is c"), "{screen}");
    let screen = Explorer::after("primitive").screen();
    assert!(first_line(&screen).contains("at least") && screen.contains("may be more"), "{screen}");
}

#[test]
fn an_endless_list_is_searched_only_as_far_as_it_is_needed() {
    let mut explorer = Explorer::after("primitive\r");
    let found = |explorer: &Explorer| {
        explorer.app.browser.subject().unwrap().tables.triples.list.seekable_len()
    };
    assert!(found(&explorer) < 1000);
    // 15,919 primitive triples have a hypotenuse up to 100,000, and 1593 one up to 10,000.
    explorer.press(":1593\rCz\ry↓y");
    let hypotenuses: Vec<u32> =
        explorer.copied.iter().map(|row| row.trim_matches(['(', ')']).parse().unwrap()).collect();
    assert!(hypotenuses[0] <= 10_000 && hypotenuses[1] > 10_000, "{hypotenuses:?}");
    assert!(found(&explorer) < 15_919);
    assert_eq!(copied("primitive\r:z=9997\r:z=10009\ry"), "(600, 9991, 10009)");
    for keys in ["G", "Y", "r", "T", ":50%\r", "S-area\r"] {
        let screen = flowed(Explorer::after(&format!("primitive\r{keys}")).screen());
        assert!(
            screen.contains("needs the whole list") && screen.contains("c <= 1000"),
            "{screen}"
        );
    }
    assert_eq!(copied("primitive\rSperimeter\r↓↓↓y"), "(7, 24, 25)");
}

#[test]
fn a_search_that_finds_no_more_ends_by_itself_until_s() {
    let mut explorer = Explorer::after("area = 6c\r");
    let screen = explorer.screen();
    assert!(screen.contains("at least 1 triple") && screen.contains("s resume"), "{screen}");
    explorer.send_keys("s");
    assert!(explorer.app.is_busy());
    assert!(explorer.press("⎋").contains("Stopped"));
}

#[test]
fn an_equation_of_two_squares_shows_its_solutions_and_the_completed_square() {
    let mut explorer = Explorer::after("65hpn^2 + 85n + 2017 = m^2\r");
    let screen = explorer.screen();
    assert!(first_line(&screen).ends_with("2 solutions"), "{screen}");
    assert!(screen.contains("(2n + 85)² − (2m)² = −843"), "{screen}");
    assert!(screen.contains("843 = 3 · 281 is a difference of two squares in 2 ways"), "{screen}");
    assert!(!screen.contains("Triples") && screen.contains("421² − 422² = −843"), "{screen}");
    explorer.press("wm < 99\rY$");
    let command = "cathetus pairs \"n^2 + 85n + 2017 = m^2\" --where \"m < 99\" --format tuple";
    assert_eq!(explorer.copied, ["(27, 71)", command]);
    for key in ["a", "]", "p", "\r", "m", ":n=3\r"] {
        let mut explorer = Explorer::after("x^2 + y^2 = 50\r");
        let query = explorer.app.query.clone();
        explorer.press(key);
        assert!(explorer.app.notice.is_some() && explorer.app.query == query, "{key}");
    }
    assert_eq!(copied("x^2 + y^2 = 50\rSy\rCx - y\rzzPPY"), "(6)\n(0)\n(-6)\n");
    assert_eq!(copied("x^2 + y^2 = 50\rwx > 1\r15Y"), copied("15Y"));
}

#[test]
fn two_squares_whose_total_is_not_fully_factored_have_at_least_some_solutions() {
    let mut explorer = Explorer::after("");
    explorer.send_keys(&format!("/x^2 - y^2 = {}\r", super::HARD));
    let screen = explorer.wait_for_text("in at least");
    assert!(first_line(&screen).contains("at least") && screen.contains("may be more"), "{screen}");
}

#[test]
fn sides_as_they_are_printed_go_to_their_triple() {
    for (sides, answer) in
        [("x, x + 7, x + 8", "x = 5"), ("5cm 12cm 13cm", "a triple"), ("c=13 a=5 b=?", "a triple")]
    {
        let mut explorer = Explorer::after("");
        assert!(first_line(&explorer.paste(sides)).contains(answer), "{sides}");
        explorer.press("y");
        assert_eq!(explorer.copied, ["(5, 12, 13)"]);
    }
    let screen = Explorer::after("x, x + 1, 5").screen();
    assert!(screen.contains("x = 3 or x = 12: (3, 4, 5), (5, 12, 13)"), "{screen}");
    assert_eq!(copied("6, x, 10\ry"), "(6, 8, 10)");
    assert!(Explorer::after("").paste("5cm 12m").contains("units differ"));
}
