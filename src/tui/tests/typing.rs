//! What a key means while n is typed, and once it is confirmed.

use fastrand::Rng;

use super::{Explorer, Start, copied, flowed, start};

#[test]
fn the_first_keys_that_anyone_presses_give_the_n_that_was_meant() {
    let cases = [
        ("24\r", "24"),
        ("24↓25", "25"),
        ("24\r25", "25"),
        ("24\r(2)", "(2)"),
        ("24\r*5", "24*5"),
        ("24\r⌫5", "25"),
        ("24\r←1", "214"),
        ("24\r..30", "24..30"),
        ("b o", "120"),
        ("1e3", "1e3"),
        ("2 x 0b11", "2 x 0b11"),
        ("∅u", "120"),
        ("]u", "120"),
        ("hnu", "120"),
        ("24\r25\r*2uu", "24"),
        ("12aaaL8", "12"),
        ("12aaaL8\r", "840"),
        ("2Aw8⎋", "2"),
    ];
    for (keys, text) in cases {
        for first in [None, Some("120".to_owned())] {
            let mut burst = Explorer::started(Start { text: first.clone(), ..start() }, 80, 24);
            let mut slow = Explorer::started(Start { text: first, ..start() }, 80, 24);
            burst.press(keys);
            for key in keys.chars() {
                slow.press(&key.to_string());
            }
            assert_eq!([burst.text(), slow.text()], [text; 2], "{keys}");
        }
    }
}

#[test]
fn the_pagers_keys_move_and_every_column_can_be_gone_to() {
    let cases = [
        (" ", 14),
        (" b", 1),
        ("ⒻⒻⒷ", 9),
        ("Ⓓ", 8),
        ("ⓃⓃⓅ", 2),
        (":y=x\r", 16),
        (":perimeter=1020\r", 7),
        (":area=7140\r", 16),
        (":inradius=35\r", 16),
        (":gcd=40\r", 14),
    ];
    for (keys, row) in cases {
        let screen = Explorer::after(keys).screen();
        assert!(screen.contains(&format!(" {row} of 22")), "{keys}\n{screen}");
    }
    assert_eq!(copied("720720:perimeter=2462880\ry"), "(720720, 722142, 1020258)");
}

#[test]
fn enter_confirms_and_then_opens_the_row_and_says_how_to_return() {
    let mut explorer = Explorer::after("24");
    assert!(explorer.screen().contains("Enter confirm n"));
    assert!(!explorer.press("\r").contains("confirm"));
    assert!(flowed(explorer.press("\r")).contains("Now n = 143, the leg y of that triple"));
}

#[test]
fn undo_brings_back_the_role_the_filter_and_the_row() {
    assert_eq!(copied("65hp↓7hpuuuy"), "(33, 56, 65)");
    assert_eq!(copied("\t↓↓]\tuy"), "(13, 7)");
    assert_eq!(copied("1..100hw2\r↓↓7uy"), "(14, 48, 50)");
}

#[test]
fn random_keys_and_then_enough_undoing_return_to_the_first_n() {
    let keys: Vec<_> =
        "0123456789123⌫⌫∅←*+!()[]nN.. ,ebx↓⇟G\tprhaA\r\r\ruz?:Lw⎋Ⓦ".chars().collect();
    for seed in 0..60 {
        let mut rng = Rng::with_seed(seed);
        let mut explorer = Explorer::after("");
        let pressed: String = (0..30).map(|_| rng.choice(&keys).unwrap()).collect();
        for key in pressed.chars() {
            explorer.send_keys(&key.to_string());
            explorer.pump(std::time::Duration::from_millis(1));
        }
        explorer.send_keys("⎋⎋⎋");
        explorer.send_keys(&"u".repeat(30));
        let screen = explorer.settle();
        assert!(
            explorer.text() == "120" && screen.contains("120 = 2³ · 3 · 5"),
            "{pressed}\n{screen}"
        );
    }
}

#[test]
fn an_equation_is_a_triple_when_typed_and_keeps_its_value_as_an_argument() {
    assert_eq!(copied("5^2-3^2=4^2y"), "(3, 4, 5)");
    let mut explorer =
        Explorer::started(Start { text: Some("3²+4²=5²".into()), ..start() }, 80, 24);
    assert!(explorer.settle().contains("25 = 5²"));
}

#[test]
fn a_copy_of_a_list_pasted_back_goes_to_its_first_triple() {
    for formats in 0..7 {
        let mut explorer = Explorer::after(&format!("12{}Y77", "f".repeat(formats)));
        explorer.paste(&explorer.copied[0].replace('\n', "\r"));
        assert_eq!(explorer.text(), "12, 35, 37");
    }
}

#[test]
fn a_label_chooses_the_role_and_says_which_side_is_which() {
    let mut explorer = Explorer::after("");
    let screen = explorer.paste("hypotenuse = 5^2");
    assert!(screen.contains("n = 5^2 ") && screen.contains("hypotenuse of 2"), "{screen}");
    explorer.press("y");
    assert_eq!(explorer.copied, ["(7, 24, 25)"]);
    assert!(explorer.press("h").contains("leg of 2"));

    let cases = [
        ("a=3 b=5", "the hypotenuse is √34 ≈ 5.831"),
        ("u=12 v=5", "a triple: 119² + 120² = 169²"),
        ("area=24 perimeter=26", "Why there is none"),
    ];
    for (text, expected) in cases {
        assert!(flowed(explorer.paste(text)).contains(expected), "{}", explorer.screen());
    }
}

#[test]
fn sides_with_decimals_go_to_their_primitive_triple() {
    let screen = Explorer::after("6.5, 2.5").screen();
    assert!(screen.contains("the other leg is 6; these are 0.5 × (5, 12, 13)"), "{screen}");
    assert_eq!(copied("6.5, 2.5y"), "(5, 12, 13)");
    assert!(Explorer::after("1,234.5").screen().contains("not a whole number"));
}

#[test]
fn the_prompt_for_a_row_takes_the_names_and_the_arithmetic_of_the_language() {
    for (asked, same) in
        [("c=169", "z=169"), ("B = 7*17", "y=119"), ("45/2deg", "22.5deg"), ("100/3%", "8")]
    {
        assert_eq!(super::copied(&format!(":{asked}\ry")), super::copied(&format!(":{same}\ry")));
    }
    assert_eq!(super::copied(":c=169\ry"), "(120, 119, 169)");
    assert_eq!(super::copied(":45.125deg\ry"), "(120, 119, 169)");
}
