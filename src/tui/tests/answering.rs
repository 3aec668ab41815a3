//! The first line gives the answer, and the rest of the screen is about the same thing.

use super::asking::{first_line, readme_rows};
use super::{Explorer, flowed};
use crate::core::support::phrase::whole_count;

/// Returns what stands beside the text in the first line.
fn answer(keys: &str) -> String {
    let explorer = Explorer::after(keys);
    let line = first_line(&explorer.screen());
    format!("{} ", line.split_once(&flowed(explorer.text().into())).expect(&line).1)
}

#[test]
fn each_row_of_the_readme_has_its_answer_or_its_count_in_the_first_line() {
    let questions = readme_rows("| type |").into_iter();
    let typed = questions.map(|cells| (format!("/{}\r", cells[1].trim_matches('`')), "", cells[2]));
    let pressed = readme_rows("| keys in the explorer |").into_iter().map(|cells| {
        let keys = cells[3].split('`').skip(1).step_by(2).collect::<String>();
        (keys.replace("Enter", "\r").replace("Tab", "\t"), cells[1], cells[2])
    });
    let rows: Vec<_> = typed.chain(pressed).collect();
    assert!(rows.len() >= 24);
    for (keys, command, expected) in rows {
        let first = expected.split(|c: char| !c.is_ascii_digit()).find(|own| !own.is_empty());
        let first: u64 = first.unwrap().parse().unwrap();
        let wanted = match expected.split_once(" … ") {
            Some((_, "with no end")) => " at least ".to_owned(),
            Some((_, rows)) => format!(" {}", rows.trim_end_matches("rows")),
            None if command.contains("least") => {
                assert_eq!(Explorer::after(&keys).text(), expected);
                continue;
            }
            None if command.contains("solve") => format!(" {first}"),
            None if command.contains("--total") || command.contains("count '") => {
                format!(" {} ", whole_count(first))
            }
            None => format!(" {} ", expected.matches('(').count()),
        };
        assert!(answer(&keys).contains(&wanted), "{keys:?}: no {wanted:?} in {:?}", answer(&keys));
    }
}

#[test]
fn the_first_line_leads_with_what_was_asked() {
    let cases = [
        ("1..1000\tw1..\r", " 748 numbers with 1 or more pairs k² − l² (l > 0)"),
        ("1..100000wrecord\r", " 22 numbers with more triples than any before"),
        ("1..100hwy - x = 1\r", " 2 triples"),
        ("1..100hwy - x = 1\r\t\t", " 2 numbers"),
        ("45\t", " a difference of two squares in 3 ways"),
        ("12Cy, z\rT", " total y 65, z 85 of 4 triples"),
        ("1..100hwx % 2 = 0\r\t\tT", " total triples 30"),
        ("5, 7", " the third side is √74 ≈ 8.602 or 2√6 ≈ 4.899"),
        ("180,181", " also two sides of a triple: write 180, 181"),
    ];
    for (keys, start) in cases {
        assert!(answer(keys).starts_with(start), "{keys:?}: {}", answer(keys));
    }
}

#[test]
fn sides_that_are_no_triple_have_the_wide_pane_and_no_rows() {
    let mut explorer = Explorer::after("7,8,11");
    let screen = explorer.screen();
    assert!(screen.lines().nth(3).unwrap().contains("7² + 8² = 113, but 11² = 121"), "{screen}");
    assert!(!screen.contains("24") && !screen.contains('▸'), "{screen}");
    assert!(explorer.press("⎋").contains("7² + 24² = 25²"));
}

#[test]
fn what_a_list_is_filtered_by_is_shown_after_what_it_is_sorted_by() {
    let headings =
        |keys: &str| flowed(Explorer::after(keys).screen().lines().nth(7).unwrap().into());
    assert!(headings("120wangle < 30\r").contains("angle"));
    assert!(headings("120wangle < 30\rSu\r").contains("u angle"));
    assert!(headings("/c = 65, u > 7\r").contains(" u "));
    assert!(headings("1..30\t\twpairs > 1\r").contains("pairs"));
}

#[test]
fn a_leg_is_explained_with_the_names_and_the_equations_of_the_paper() {
    for (n, numbers) in
        [(3465, [12, 17, 24]), (225, [12, 17, 25]), (120, [12, 18, 32]), (900, [12, 18, 33])]
    {
        let mut explorer = Explorer::after(&format!("{n}zy"));
        let text = flowed(explorer.copied.pop().unwrap());
        for (name, number) in ["N_tr", "N_p", "N_r"].into_iter().zip(numbers) {
            let line = format!("{name} this count in Asmaryan's paper, by its equation ({number})");
            assert!(text.contains(&line), "{text}");
        }
        assert!(text.contains("s and t, which Asmaryan's paper calls k and l"));
    }
    assert!(!Explorer::after("65hzy").copied[0].contains("N_tr"));
}

#[test]
fn nothing_is_shown_that_is_not_about_the_list() {
    for keys in ["240aaa", "840AA", "6A"] {
        let screen = Explorer::after(&format!("{keys}\t")).screen();
        assert!(!screen.contains("squares") && !screen.contains("pair"), "{screen}");
    }
    assert!(Explorer::after("840AA").screen().contains("Divisors that are a shorter leg"));
    assert!(!Explorer::after("1..1000hwy - x = 1\r").screen().contains("the most"));
    let screen = flowed(Explorer::after("1..9\t\tY").screen());
    assert!(screen.contains("does not show primitive or pairs"), "{screen}");
}

#[test]
fn a_long_question_is_shown_whole_beside_a_short_answer() {
    assert_eq!(answer("a < b < c, a^2 + b^2 = c^2, a + b + c = 1000"), " 1 triple ");
}
