//! The words and the labels of the language, through the commands.

use crate::commands::{ask, cathetus, fed};
use crate::process::outcome_of;

fn assert_prints(command: &str, lines: &str) {
    let (code, stdout, stderr) = ask(command);
    assert_eq!(
        (code, stdout.lines().collect::<Vec<_>>().join("; ")),
        (0, lines.into()),
        "{command}: {stderr}"
    );
}

fn assert_refuses(command: &str, expected_code: i32, cause: &str) {
    let (code, stdout, stderr) = ask(command);
    assert!(
        code == expected_code && stdout.is_empty() && stderr.contains(cause),
        "{command}: {code} {stderr}"
    );
}

#[test]
fn the_angle_is_rounded_only_in_a_cell() {
    assert_prints(
        "count|225058681|--hypotenuse|--where|angle < 45|--columns|triples|--format|plain",
        "4",
    );
    assert_prints("count|1e9|--where|angle > 0|--columns|triples|--format|plain", "161");
    for order in ["angle desc", "-angle"] {
        let command = format!("triples|2^32|--sort|{order}|--skip|26|--columns|d|--format|plain");
        assert_prints(&command, "16; 8; 4; 2; 1");
    }
    assert_prints(
        "triples|2^32|--limit|1|--columns|angle, 2angle|--format|plain",
        "0.000000 0.000000",
    );
}

#[test]
fn the_first_things_that_people_try_work() {
    assert_prints(
        "triples|1..30|--hypotenuse|--where|primitive && a mod 2 = 1|--format|csv",
        "x,y,z; 3,4,5; 5,12,13; 7,24,25",
    );
    assert_prints("triples|12|--columns|min(x, y) as short|--format|csv", "short; 12; 12; 9; 5");
    assert_prints("triples|12|--sort|gcd desc, area|--columns|b|--format|csv", "b; 16; 9; 5; 35");
    assert_prints(
        "solve|3|4|--columns|x,100,x*1, 000,gcd(x,y), gcd|--format|plain",
        "3 100 3 0 1 1",
    );
    assert_refuses("triples|12|--columns|x*1,000", 2, "could group digits or separate two values");
    assert_refuses("triples|12|--where|z=2x+1, y=3x-9", 2, "write and");
    assert_refuses("triples|12|--columns|x as y, y", 2, "another column has this heading");
}

#[test]
fn a_chosen_heading_stays_text_in_every_format() {
    let heading = |format: &str, heading: &str| {
        let columns = format!("x as '{heading}'");
        outcome_of(cathetus(["solve", "3", "4", "--columns", &columns, "--format", format]), b"").1
    };
    let cases = [
        ("csv", "=1+1", "(=1+1)\n"),
        ("tsv", "@SUM(A1)", "(@SUM(A1))\n"),
        ("csv", "a, \"b\"", "\"a, \"\"b\"\"\"\n"),
        ("json", "a\"\\", "\"a\\\"\\\\\": "),
        ("markdown", "<b>|[a](b)*_`&", "\\<b\\>\\|\\[a\\](b)\\*\\_\\`\\&"),
        ("latex", "\\input{a} & 5% $_", "\\textbackslash{}input\\{a\\} \\& 5\\% \\$\\_"),
    ];
    for (format, text, expected) in cases {
        let printed = heading(format, text);
        assert!(printed.contains(expected), "{format}: {printed}");
    }
    assert_refuses("solve|3|4|--columns|x as '\x1b[2J'", 2, "visible characters");
}

#[test]
fn a_label_says_which_side_is_which() {
    let triples = [
        ("a=3|b=4", "3 4 5"),
        ("c=13|leg=5", "5 12 13"),
        ("hypotenuse 13 and 12", "5 12 13"),
        ("legs|8|15", "8 15 17"),
        ("5 leg 13 hypotenuse", "5 12 13"),
        ("p=5|q=13", "5 12 13"),
        ("a=5|b=3|c=4", "3 4 5"),
        ("legs and hypotenuse: 3, 4, 5", "3 4 5"),
        ("u=12|v=5", "119 120 169"),
        ("m=8|n=3", "48 55 73"),
        ("(s,t)=(1,3)", "6 8 10"),
        ("m=3|n=4|p=5", "3 4 5"),
    ];
    for (sides, triple) in triples {
        assert_prints(&format!("solve|{sides}|--format|plain"), triple);
    }
    let no_triples = [
        ("a=3|b=5", "the hypotenuse is √34 ≈ 5.831"),
        ("legs 3 and 5", "the hypotenuse is √34"),
        ("leg|a|=|3,|side b:5", "the hypotenuse is √34"),
        ("(a, b) = (3, 5)", "the hypotenuse is √34"),
        ("leg=5|3", "the hypotenuse is √34"),
        ("a=5|c=12", "the other leg is √119 ≈ 10.909"),
        ("x=3|z=4", "the other leg is √7 ≈ 2.646"),
        ("a=2|b=8", "the hypotenuse is 2√17 ≈ 8.246"),
        ("3|7", "√58 ≈ 7.616; or 7² − 3² = 40, so the other leg is 2√10 ≈ 6.325"),
        ("a=1|b=2^32*7", "is √903890459611768029185 ≈ 30064771072.000"),
        ("leg=12|hypotenuse=9", "the hypotenuse is the longest side"),
        ("a=5|c=5", "the hypotenuse is the longest side"),
        ("hyp=3|4|5", "the hypotenuse is the longest side"),
        ("leg=5|4|3", "the hypotenuse is the longest side"),
        ("c=5|hyp=13", "only one hypotenuse"),
        ("u=3|v=3", "a leg of 0"),
    ];
    for (sides, cause) in no_triples {
        assert_refuses(&format!("solve|{sides}"), 4, cause);
    }
}

#[test]
fn a_measure_is_no_side_and_gets_the_command_that_asks_it() {
    let cases = [
        ("area=24|perimeter=26", "triples 24 --area --where 'perimeter = 26'"),
        ("leg=4|perimeter=12", "triples 12 --perimeter --where '(x = 4 or y = 4)'"),
        ("inradius=1|c=5", "triples 1 --inradius --where 'z = 5'"),
    ];
    for (values, command) in cases {
        assert_refuses(&format!("solve|{values}"), 2, &format!("run: cathetus {command}\n"));
    }
}

#[test]
fn sides_with_decimals_are_refused_with_their_third_side() {
    assert_refuses("solve|2.5|6.5", 2, "the other leg is 6; these are 0.5 × (5, 12, 13)");
    assert_refuses("solve|a = 0.3, b = 0.4", 2, "the hypotenuse is 0.5; these are 0.1 × (3, 4, 5)");
    assert_refuses("solve|a=2.5|b=6.5", 2, "= 48.5, so the hypotenuse is 0.5√194 ≈ 6.964");
    assert_refuses("solve|1.5|2|3", 2, "1.5² + 2² = 6.25, but 3² = 9");
}

#[test]
fn a_heading_is_a_label() {
    let solved = |input: &str| fed("solve - --format plain", input.as_bytes());
    for input in ["a,b\n8,17\n", "a,b,c\n8,17,\n", "Leg 1 (cm)\tLeg 2 (cm)\n8\t17\n"] {
        let (code, stdout, stderr) = solved(input);
        assert!((code, stdout.as_str()) == (4, "") && stderr.contains("√353"), "{input}: {stderr}");
    }
    assert_eq!(solved("a,b,c\n8,,17\n,8,17\n").1, "8 15 17\n8 15 17\n");
    assert_eq!(solved("u,v\n12,5\n").1, "119 120 169\n");
    assert_eq!(solved("u,v,x,y\n2,1,3,4\n").1, "3 4 5\n");
    assert_eq!(solved("area,perimeter\n24,26\n").0, 2);

    for input in ["hypotenuse\n25\n", "name,z\nladder,25\n", "Hypotenuse: 25\n"] {
        let (code, stdout, stderr) = fed("count", input.as_bytes());
        assert!(
            code == 2 && stdout.is_empty() && stderr.contains("--hypotenuse"),
            "{input}: {stderr}"
        );
        assert_eq!(
            fed("count --hypotenuse --columns triples --format plain", input.as_bytes()).1,
            "2\n"
        );
        assert_eq!(fed("factor", input.as_bytes()).1, "25 = 5^2\n");
    }
    let (_, stdout, stderr) =
        fed("count --column z --columns pairs --format plain", b"y,z\n24,25\n");
    assert!(stdout == "1\n" && stderr.contains("--hypotenuse"), "{stderr}");
}

#[test]
fn a_label_before_n_must_agree_with_the_role() {
    assert_refuses("pairs|hypotenuse=25", 2, "use --hypotenuse");
    assert_refuses("count|z = 1..25|--area", 2, "use --hypotenuse");
    assert_refuses("pairs|leg: 25|--hypotenuse", 2, "leave out --hypotenuse");
    assert_refuses("count|\"any side = 25\"|--area", 2, "use --any-side");
    assert_prints("triples|hypotenuse=25|--hypotenuse|--format|plain", "7 24 25; 15 20 25");
    assert_prints("triples|total=25|--format|plain", "25 312 313; 25 60 65");
}

#[test]
fn a_label_gives_the_role_if_no_flag_does() {
    for (labelled, flagged) in [
        ("triples|c=35", "triples|35|--hypotenuse"),
        ("triples|C (cm) = 1..35", "triples|1..35|--hypotenuse"),
        ("triples|side = 15", "triples|15|--any-side"),
        ("triples|b=12", "triples|12"),
        ("hypotenuse=25", "25|--hypotenuse"),
        ("count|area=210|area=6", "count|210|6|--area"),
        ("count|c=25|--pairs", "count|25|--pairs|--hypotenuse"),
    ] {
        assert_eq!(ask(labelled), ask(flagged), "{labelled}");
    }
    assert_prints("triples|c=35|--format|plain", "21 28 35");
    // One command has one role.
    let (code, stdout, stderr) = ask("count|c=5|12|--format|plain");
    assert!(code == 2 && stdout == "12 4 2 1\n" && stderr.contains("--hypotenuse"), "{stderr}");
    assert_eq!(fed("count", b"c = 35\n").0, 2);
}

#[test]
fn a_label_that_is_ignored_gets_a_note_that_says_how_n_was_read() {
    for (labelled, plain, role) in [
        ("triples|r=3", "triples|3", "a leg"),
        ("triples|c=12|--perimeter", "triples|12|--perimeter", "the perimeter"),
        ("triples|a=5|--hypotenuse", "triples|5|--hypotenuse", "the hypotenuse"),
        ("pairs|c=15", "pairs|15", "a leg"),
        ("count|side=15|--pairs", "count|15|--pairs", "a leg"),
    ] {
        let (code, stdout, stderr) = ask(labelled);
        assert_eq!((code, stdout), (0, ask(plain).1));
        assert!(stderr.contains(&format!("ignored, and n is taken as {role}")), "{stderr}");
    }
    assert_eq!(ask("triples|n = 3").2, "");
}

#[test]
fn an_angle_is_no_side() {
    for values in ["a=8|angle=15", "c=17|θ=15", "a=8, angle A = 15", "3|4|alpha=5"] {
        assert_refuses(&format!("solve|{values}"), 2, "an angle is no side");
    }
    for values in ["a=16|A=30", "a=16|B=30", "a=3|b=4|C=90"] {
        assert_refuses(&format!("solve|{values}"), 2, "has two readings");
    }
    for values in ["A=3|B=4", "a=3|b=4|C=5", "c (cm)=5, a (cm)=3"] {
        assert_prints(&format!("solve|{values}|--format|plain"), "3 4 5");
    }
    assert_prints("solve|a=20|B=99|--format|plain", "20 99 101");
}

#[test]
fn a_false_equation_is_no_triple_in_any_arrangement() {
    assert_refuses("solve|9^2 + 16^2 = 15^2", 4, "9² + 16² = 337, but 15² = 225");
    assert_refuses("solve|15^2 - 16^2 = 9^2", 4, "16² + 9² = 337, but 15² = 225");
    assert_refuses("solve|3^2 + 5^2 = 4^2", 4, "the hypotenuse is the longest side");
}

#[test]
fn a_product_needs_no_sign() {
    let columns = "x(x + 1), (z - y)(z + y), x²y, x^2y, (x + 1)y, 2x(y - 1)(z), abs(-x)y";
    assert_prints(&format!("solve|3|4|--format|plain|--columns|{columns}"), "12 9 36 36 16 90 12");
    assert_refuses("solve|3|4|--columns|x y", 2, "expected an operator");
    assert_refuses("solve|3|4|--columns|x/y(z)", 2, "two readings");
}

#[test]
fn round_gives_its_places_with_halves_away_from_zero() {
    for (column, cell) in [
        ("round(y/x, 2)", "1.33"),
        ("round(x/8, 2)", "0.38"),
        ("round(-x/8, 2)", "-0.38"),
        ("round(z/2)", "3"),
        ("round(-z/2, 0)", "-3"),
        ("round(x, 3)", "3.000"),
        ("round(-1/x^9, 2)", "0.00"),
        ("round(1/2, 2)", "0.50"),
        ("round(z/x, 45)", "1.666666666666666666666666666666666666666666667"),
        ("round(z/x, 1) + 1", "27/10"),
        // The angle is 36.8698976458…, and its cell 36.869898.
        ("round(angle, 9)", "36.869897646"),
        ("round(angle/7, 3)", "5.267"),
        ("round(1/(x - 3), 2)", "-"),
    ] {
        assert_prints(&format!("solve|3|4|--format|plain|--columns|{column}"), cell);
    }
    for column in ["round(x, -1)", "round(x, y)", "round(x, 101)", "round(angle, 13)"] {
        assert_refuses(&format!("solve|3|4|--columns|{column}"), 2, "number of places");
    }
}

#[test]
fn a_fraction_gets_one_note_where_other_programs_would_misread_it() {
    for (format, notes) in [("plain", 1), ("csv", 1), ("tsv", 1), ("table", 0), ("json", 0)] {
        let notes_for = |columns: &str| {
            let stderr = ask(&format!("triples|12|--format|{format}|--columns|{columns}")).2;
            stderr.matches("round(value, places)").count()
        };
        assert_eq!([notes_for("y/x"), notes_for("x/2, round(y/x, 1)")], [notes, 0], "{format}");
    }
}

#[test]
fn a_chosen_heading_stays_as_it_is_and_any_other_is_in_ascii() {
    let columns = "x as 'n → m', y as 'n Right m', z as 'z²', x²·y";
    let printed = ask(&format!("solve|3|4|--format|json|--columns|{columns}")).1;
    assert_eq!(
        serde_json::from_str::<serde_json::Value>(&printed).unwrap(),
        serde_json::json!([{"n → m": "3", "n Right m": "4", "z²": "5", "x^2*y": "36"}])
    );
}
