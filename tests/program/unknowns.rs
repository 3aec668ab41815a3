//! Equations of two squares, and sides as an exercise prints them.

use crate::commands::{ask, stdout};
use crate::questions::{assert_refused, rows};

#[test]
fn the_columns_are_the_askers_letters_and_every_option_takes_them() {
    assert_eq!(stdout("pairs n^2+13n+150=m^2 --format csv"), "n,m\n101,108\n");
    assert_eq!(stdout("square(4n^2+101) --format csv"), "n\n25\n");
    assert_eq!(stdout("count p^2+96=q^2 --format csv"), "pairs\n4\n");
    let equation = "p^2 + 96 = q^2";
    assert_eq!(
        rows(&format!("{equation}|--sort|p|--where|q > 10|--columns|q - p")),
        ["6", "4", "2"]
    );
    assert_eq!(rows(&format!("pairs|--where|{equation}|--total")), ["40,60"]);
    assert_eq!(rows(&format!("count|{equation}|--signed")), ["16"]);
    assert_eq!(rows("pairs|x^2 + y^2 = 1|--signed|--sort|x, y"), ["-1,0", "0,-1", "0,1", "1,0"]);
    assert_eq!(
        rows("pairs|x^2 - y^2 = 10^150 - 1|--reverse|--limit|1|--columns|x^2 - y^2 - 10^150"),
        ["-1"]
    );
}

#[test]
fn the_command_says_whether_an_equation_is_about_triples() {
    assert_eq!(rows("triples|a^2 + b^2 = 25"), ["3,4,5"]);
    assert_eq!(rows("a^2 + b^2 = 25|--sort|a"), ["3,4", "4,3"]);
    assert_eq!(rows("a^2 + b^2 = 25, c = 5"), ["3,4,5"]);
    assert_eq!(rows("count|a^2 + 2b^2 = 41"), ["1,1"]);
    assert_eq!(rows("pairs|gcd = 15"), rows("pairs|15"));
    assert_eq!(rows("triples|12|--where|x^2 = (z - y)(z + y)").len(), 4);
}

#[test]
fn any_other_equation_is_refused_with_the_cause() {
    let others = [
        "x^2 - 2y^2 = 1",
        "xy = 12",
        "x^2 + xy - y^2 = 5",
        "x^3 - y^2 = 2",
        "x^2 - y^2 = z",
        "abs(x^2 - y^2) = 9",
        "(1/(1/x))^2 - y^2 = -4",
        "square(2n^2 + 1)",
    ];
    for equation in others {
        assert_refused(&format!("pairs|{equation}, x > 0"), "no sum or difference of two squares");
    }
    assert_refused("p^2 - 2q^2 = 1", "no sum or difference of two squares");
    assert_refused("square(n^2 + 2n + 1)", "no number to factor");
    assert_refused("pairs|e^2 + 2e-3 = f^2", "write 2*e");
    assert_refused("count|x^2 = y^2", "no number to factor");
    for (option, cause) in
        [("-p", "--primitive"), ("--hypotenuse", "no role"), ("--having|2", "no n")]
    {
        assert_refused(&format!("x^2 - y^2 = 45|{option}"), cause);
    }
    let (code, stdout, _) = ask(&format!("pairs|x^2 - y^2 = {}|--timeout|0.1", crate::HARD));
    assert_eq!((code, stdout.as_str()), (3, ""));
}

#[test]
fn sides_are_solved_as_they_are_printed() {
    let cases = [
        ("x, x + 7, x + 8", "5 12 13", "x = 5\n"),
        ("6|x|10", "6 8 10", "x = 8"),
        ("x|x+1|5", "3 4 5\n5 12 13", "x = 3 or x = 12"),
        ("2x, 2x + 1, c = 5", "3 4 5", "x = 3/2"),
        ("3x, 4x, 5x", "3 4 5", "every x fits"),
        ("6k + 6, 8k + 8, 10k + 10", "3 4 5", "k = -1/2"),
        ("m, m + 7, m + 8", "5 12 13", "m = 5"),
        ("2m, m + 5, 10", "6 8 10", "m = 3"),
        ("x cm, (x + 7) cm, 13 cm", "5 12 13", "x = 5"),
        ("x^2 + 12^2 = 13^2", "5 12 13", "x = 5"),
        ("3n, 4n, 5n", "3 4 5", "suffix"),
        ("c=13|a=12|b=?", "5 12 13", ""),
        ("3, ?, 5", "3 4 5", ""),
        ("5cm|12cm|13cm", "5 12 13", ""),
        ("5|m|12|m", "5 12 13", ""),
    ];
    for (sides, triples, note) in cases {
        let (code, stdout, stderr) = ask(&format!("solve|{sides}|--format|plain"));
        assert_eq!((code, stdout.trim_end()), (0, triples), "{sides}: {stderr}");
        assert!(
            stderr.replace('−', "-").contains(note) && stderr.is_empty() == note.is_empty(),
            "{stderr}"
        );
    }
    for sides in [
        "x, x + 1, x + 3",
        "5, 13, c = ?",
        "3, 4, b = ?",
        "5, x, 7",
        "3x, -4x, 5x",
        "9^2 + 16^2 = 15^2",
    ] {
        let (code, stdout, stderr) = ask(&format!("solve|{sides}"));
        assert!(code == 4 && stdout.is_empty(), "{sides}: {stderr}");
    }
    assert_refused("solve|5cm|12m", "units differ");
    assert_refused("solve|5cm|12", "units differ");
    assert_refused("solve|2.5cm|6.5cm", "the other leg is 6");
    for sides in ["x, y, 5", "x, x^2, 5", "?, ?, 5", "x, 5", "b = a + 1, c = a + 2, a = 5"] {
        assert_refused(&format!("solve|{sides}"), "expected two or three sides");
    }
}

#[test]
fn a_number_that_is_also_two_sides_gets_a_note() {
    assert!(ask("count|180,181").2.contains("two sides of a triple: cathetus solve 180 181"));
    assert_eq!(ask("count|180,182").2, "");
}
