//! What `z` says, and where it opens.

use num_bigint::BigUint;

use super::{Explorer, copied};
use crate::core::syntax::Number;

/// Returns the first line in view.
fn opening(keys: &str) -> String {
    Explorer::after(keys).screen().lines().nth(1).unwrap().to_owned()
}

#[test]
fn it_opens_at_the_section_of_the_focused_list() {
    assert!(opening("84z").contains("84 = 2² · 3 · 7"));
    assert!(opening("84\tz").contains("2 pairs with k² − l² = 84"));
    assert!(opening("1000!z").contains(" triples with n as a leg"));
    assert!(opening("1..100\tz").contains("116 pairs"));
    assert!(opening("1..100\t\tz").contains("Each n from 1 to 100"));
}

#[test]
fn each_section_ends_with_the_selected_row() {
    let text = copied("120:y=64\rzy");
    let endings = ["120² + 64² = 136²", "with u = 4, v = 1", "t = 6"];
    for ending in endings {
        assert!(text.split("\n\n").any(|section| section.ends_with(ending)), "{ending}\n{text}");
    }
    assert!(copied("120↓zy").contains("t = √2") && !copied("120hzy").contains("s and t"));
    assert!(copied("120Cy - x as gap\rzy").contains("gap = 3479"));
}

#[test]
fn a_long_number_is_written_out_once_at_the_end() {
    let n: BigUint = (1..=1000u32).product();
    let digits = n.to_string();
    let y = (n.pow(2) / 4u8 - 1u8).to_string();
    let text = copied("1000!zy");
    let end = text.find("The 2568 digits of n").unwrap();
    for number in [digits, y] {
        let places: Vec<_> = text.lines().filter(|&line| line == number).collect();
        assert!(places.len() == 1 && !text[..end].contains(&number[..40]));
    }
    assert!(text[..end].contains("The triangle in row 1"));
}

#[test]
fn the_gaussian_factors_are_in_the_explanation_only() {
    assert!(!Explorer::after("5h").screen().contains("4i"));
    assert!(copied("5hzy").contains("5² = (3 + 4i)(3 − 4i)"));
}

/// The parser of n is the judge of each equation that has only numbers.
#[test]
fn every_equation_in_numbers_is_true() {
    let mut checked = 0;
    let mut explorer = Explorer::after("");
    for n in (1..130).chain([900, 2025, 2220, 3465, 5040, 5525, 720_720, 1_000_003]) {
        explorer.paste(&n.to_string());
        for _ in 0..6 {
            explorer.press("a↓zyz");
            let text = explorer.copied.pop().unwrap();
            for formula in text.lines().filter_map(|line| line.trim().split("   ").next()) {
                let sides = formula
                    .split(" = ")
                    .filter(|side| !side.contains(|c: char| c.is_ascii_alphabetic() || c == ','));
                let values: Vec<_> = sides.filter_map(|side| side.parse::<Number>().ok()).collect();
                assert!(values.iter().all(|side| side.value() == values[0].value()), "{formula}");
                checked += usize::from(values.len() > 1);
            }
        }
    }
    assert!(checked > 4500, "{checked}");
}

#[test]
fn under_a_filter_each_section_says_which_triples_it_is_about() {
    let cases = [
        ("zy", "of the 22 triples, by hypotenuse", "(120, 22, 122) the smallest"),
        ("pzy", "of the 4 primitive triples, by hypotenuse", "(120, 119, 169) the smallest"),
        (
            "wy>1000\rzy",
            "of the 3 matching triples, by hypotenuse",
            "(120, 1197, 1203) the smallest",
        ),
    ];
    for (keys, heading, smallest) in cases {
        let text = super::flowed(super::copied(keys));
        assert!(text.contains(heading) && text.contains(smallest), "{text}");
        assert_eq!(text.contains("22 triples with 120 as a leg, before the filter"), keys != "zy");
    }
}

#[test]
fn in_ascii_a_condition_keeps_its_meaning() {
    let start = crate::text::start::Start {
        charset: crate::text::charset::Charset::Ascii,
        ..super::start()
    };
    let mut explorer = Explorer::started(start, 120, 24);
    assert!(explorer.press("wz > 5×y - 2³4").contains("5*y"));
    assert!(explorer.press("\r").contains("where z > 5*y - 2^3*4"), "{}", explorer.screen());
}
