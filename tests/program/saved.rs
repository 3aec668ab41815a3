//! Standard input as people save it.

use crate::commands::stdout;
use crate::many::fed;

/// The exit code, the n that `count` read, and stderr.
fn read(flags: &str, input: &str) -> (i32, String, String) {
    let (code, stdout, stderr) = fed(&format!("count --format csv{flags}"), input.as_bytes());
    let numbers = Vec::from_iter(stdout.lines().skip(1).map(|line| line.split(',').next().unwrap()));
    (code, numbers.join(" "), stderr)
}

#[test]
fn tables_and_lists_give_their_numbers() {
    let inputs = [
        "row,n\n1,240\n2,105\n",
        "Row;N\r\n1;240\r\n;\r\n2;105\r\n",
        ",n\n0,240\n1,105\n",
        "#,n\n1,240\n2,105\n",
        "# row,n\n1,240\n2,105\n",
        "team;leg\nred;240\nblue;105\n",
        "team leg\nred 240\nblue 105\n",
        "team name  leg length\nthe reds   240\nthe blues  105\n",
        "date,leg\n2024-01-05,240\n2024-01-06,105\n",
        "note,n\n\"a, \"\"b\"\"\nc\",240\nplain,105\n",
        "note,n\nplain,240\n\"a\nb\", \"105\"\nnote,n\n",
        "row,n\n-,cm\n1,240\n2,105\n",
        "name,n\nred,240\nblue,105\nTotal,345\n",
        "Worksheet 2\nn\n240\n105\n",
        "Report 2024,,\nExported: 2024\n,,\nrow,n,x\n1,240,7\n2,105,8\n",
        "2024 results\nleg\n240\n105\n",
        "My numbers\n240\n105\n",
        "numbers to factor\n2^4 * 15\n105\n",
        "sep=;\nrow;n\n1;240\n2;105\n",
        "Here it is:\n```csv\nrow,n\n1,240\n2,105\n```\nThat is all 2 of them.\n",
        "+-----+-----+\n| row | n   |\n+=====+=====+\n| 1   | 240 |\n| 2   | 105 |\n+-----+-----+\n",
        " row │ n\n─────┼─────\n   1 │ 240\n   2 │ 105\n(2 rows)\n",
        "| leg |\n| --: |\n| 240 |\n| 105 |\n",
        "# terms\n240 # the first\n  # more\n7 # / 2\n",
        "240, 105\n",
        "240;105\n",
        "[240, 105]\n",
        "[240,105]\n",
        "[240 105]\n",
        "{240,\n 105}\n",
        "[\n  \"240\",\n  \"105\"\n]\n",
        "(2(120), 7#/2)\n",
    ];
    for input in inputs {
        let (code, numbers, stderr) = read("", input);
        assert_eq!((code, numbers.as_str()), (0, "240 105"), "{input:?}: {stderr}");
    }
    for (flags, input) in [
        (" --column q", "p,Q\n119,240\n696,105\n"),
        (" --column 2", "p,q\n119,240\n696,105\n"),
        (" --column 2", "# from a table of terms\n1 240\n2 105\n"),
        (" --column 2", "1,240\n2,105\n"),
        (" --column 2", "red;240\nblue;105\n"),
        (" --column leg", "leg\n240\n105\n"),
    ] {
        assert_eq!(read(flags, input).1, "240 105", "{input:?}");
    }
    assert_eq!(
        read("", "n\n1,400\n"),
        (0, "1400".into(), "cathetus: line 1: skipped as a header, a title or a total: \"n\"\n".into())
    );
    assert_eq!(read("", "3,5,7\n119,120\n").1, "3 5 7 119 120");
}

#[test]
fn what_cannot_be_read_for_sure_is_named() {
    let cases = [
        ("", "p,q\n119,120\n696,697\n", "", "\"p\" and \"q\"; choose one with --column"),
        ("", "id,leg\n1,\n2,24\n", "1", "line 3: there are 2 columns"),
        (" --column r", "p,q\n119,120\n", "", "which are \"p\" and \"q\""),
        (" --column r", "119,120\n", "", "no header"),
        ("", "row,n\n1,1,400\n2,7\n", "7", "line 2: \"1,1,400\": 3 cells under a header of 2"),
        ("", "row,n\n1,\n2,7\n", "7", "line 2: \"1,\": nothing in column \"n\""),
        ("", "12o\n7\n", "7", "line 1: \"12o\""),
        ("", "l20\n7\n", "7", "line 1: \"l20\""),
        ("", "n\n12o\n7\n", "7", "line 2: \"12o\""),
        ("", "n\nNaN\n7\n", "7", "line 2: \"NaN\""),
        ("", "5\n#DIV/0!\n7\n", "5 7", "line 2: \"#DIV/0!\""),
        ("", "[12, 24,\n3", "12 24 3", "a bracket is never closed"),
        ("", "120 apples\n7\n", "7", "line 1: "),
        ("", "red;24\nblue;35\n", "", "--column"),
        ("", "12,5\n7\n", "7", "line 1: "),
        ("", "119,120\n3,5,7\n", "119120", "line 2: "),
        ("", "a,n\n\"x,7\n", "", "line 2: "),
        ("", "a,n\nx,5\n\"y,7\n", "5", "line 3: a quote is never closed"),
        ("", &stdout("count 3..5 --format json"), "", "JSON objects"),
        ("", &"3248! ".repeat(101), "", "1,000,000 digits in all"),
        ("", &"3248!, ".repeat(101), "", "1,000,000 digits in all"),
    ];
    for (flags, input, expected, cause) in cases {
        let (code, numbers, stderr) = read(flags, input);
        assert!(code == 2 && numbers == expected && stderr.contains(cause), "{input:?}: {numbers}; {stderr}");
    }
}

#[test]
fn a_first_column_that_counts_up_is_read_with_a_note() {
    let (code, numbers, stderr) = read("", "1\t3\n2\t5\n3\t6\n4\t9\n");
    assert!(code == 0 && numbers == "1 3 2 5 3 6 4 9" && stderr.matches("--column 2").count() == 1, "{stderr}");
    assert_eq!(read("", "1 3\n2 5\n4 6\n").2 + &read("", "1\n2\n3\n").2, "");
}

#[test]
fn our_own_tables_read_back() {
    for format in ["table", "csv", "tsv", "markdown"] {
        let counts = stdout(&format!("count 119..121 --format {format}"));
        assert_eq!(read("", &counts), (0, "119 120 121".into(), String::new()), "{format}");
        assert_eq!(read("", &stdout(&format!("divisors 12 --format {format}"))).1, "1 2 3 4");
    }
    for format in ["table", "csv", "tsv", "markdown", "tuple", "csv --columns gcd,z,x,area"] {
        let triples = stdout(&format!("triples 1..200 --hypotenuse --format {format}"));
        assert_eq!(fed("solve -", triples.as_bytes()), (0, stdout("triples 1..200 --hypotenuse"), String::new()));
    }
}

#[test]
fn solve_prints_the_triples_and_names_the_other_lines() {
    for input in ["x,y,z\n3,4,5\n4,5,6\n5,,13\n", "My triples\n3 4 5\nfour\n5-12-13\n"] {
        let (code, stdout, stderr) = fed("solve - --format tuple", input.as_bytes());
        assert_eq!((code, stdout.as_str()), (4, "(3, 4, 5)\n(5, 12, 13)\n"));
        assert!(stderr.contains("line 3: "), "{stderr}");
    }
}
