//! Standard input as people save it.

use crate::commands::{fed, stdout};
use crate::random_table::RandomTable;

/// The exit code, the n that `count` read, and stderr.
fn read(flags: &str, input: &str) -> (i32, String, String) {
    let (code, stdout, stderr) = fed(&format!("count --format csv{flags}"), input.as_bytes());
    let numbers: Vec<_> =
        stdout.lines().skip(1).map(|line| line.split(',').next().unwrap()).collect();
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
        (
            0,
            "1400".into(),
            "cathetus: read as a list; commas are taken to group digits; if they separate columns, \
             use --column\n".into()
        )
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
        assert!(
            code == 2 && numbers == expected && stderr.contains(cause),
            "{input:?}: {numbers}; {stderr}"
        );
    }
}

#[test]
fn a_first_column_that_counts_up_is_read_with_a_note() {
    let (code, numbers, stderr) = read("", "1\t3\n2\t5\n3\t6\n4\t9\n");
    assert!(
        code == 0 && numbers == "1 3 2 5 3 6 4 9" && stderr.matches("--column").count() == 1,
        "{stderr}"
    );
    assert_eq!(read("", "1\n2\n3\n").2, "");
}

#[test]
fn our_own_tables_read_back() {
    // A table that is separated by spaces, or is in LaTeX, needs a guess.
    let without_statement = |(code, stdout, stderr): (i32, String, String)| {
        let others = stderr.lines().filter(|line| !line.starts_with("cathetus: read as a "));
        (code, stdout, others.collect::<String>())
    };
    let read = |flags, input: &str| without_statement(read(flags, input));
    let fed = |arguments, input: &[u8]| without_statement(fed(arguments, input));
    let tuples = stdout("count 119..121 --format tuple");
    assert_eq!(read(" --column 1", &tuples), (0, "119 120 121".into(), String::new()));
    assert_eq!(read("", &stdout("divisors 12 --format tuple")).1, "1 2 3 4");
    for format in ["table", "csv", "tsv", "markdown", "latex", "longtable"] {
        let no_triples = stdout(&format!("triples 2 --format {format}"));
        assert_eq!(
            fed("solve - --format tuple", no_triples.as_bytes()),
            (0, String::new(), String::new())
        );
        let counts = stdout(&format!("count 119..121 --format {format}"));
        assert_eq!(read("", &counts), (0, "119 120 121".into(), String::new()), "{format}");
        assert_eq!(read("", &stdout(&format!("divisors 12 --format {format}"))).1, "1 2 3 4");
    }
    for format in
        ["table", "csv", "tsv", "markdown", "tuple", "longtable", "csv --columns gcd,z,x,area"]
    {
        let triples = stdout(&format!("triples 1..200 --hypotenuse --format {format}"));
        assert_eq!(
            fed("solve -", triples.as_bytes()),
            (0, stdout("triples 1..200 --hypotenuse"), String::new())
        );
    }
}

#[test]
fn our_own_tables_read_back_even_with_empty_cells() {
    for format in ["table", "csv", "tsv", "markdown", "latex", "longtable"] {
        for columns in ["d,x,y,z", "x,y,z,d", "x,d,y,z", "n,d,y-x,z,y,x"] {
            for flags in ["15 --any-side", "65 --any-side --reverse", "1..20 --any-side"] {
                let table =
                    stdout(&format!("triples {flags} --columns {columns} --format {format}"));
                let (code, solved, stderr) =
                    fed("solve - --columns z --format csv", table.as_bytes());
                let expected = stdout(&format!("triples {flags} --columns z --format csv"));
                assert_eq!((code, solved), (0, expected), "{table}{stderr}");
            }
        }
    }
    let plain = stdout("triples 1..30 --hypotenuse --format plain");
    assert_eq!(fed("solve - --format plain", plain.as_bytes()).1, plain);
    assert_eq!(read(" --column 1", &stdout("count 9..12 --format plain")).1, "9 10 11 12");
}

#[test]
fn solve_prints_the_triples_and_names_the_other_lines() {
    for (input, expected_code) in
        [("x,y,z\n3,4,5\n4,5,6\n5,,13\n", 4), ("My triples\n3 4 5\nfour\n5-12-13\n", 2)]
    {
        let (code, stdout, stderr) = fed("solve - --format tuple", input.as_bytes());
        assert_eq!((code, stdout.as_str()), (expected_code, "(3, 4, 5)\n(5, 12, 13)\n"));
        assert!(stderr.contains("line 3: "), "{stderr}");
    }
}

#[test]
fn every_row_is_read_whatever_stands_beside_it() {
    let cases = [
        ("", "name,value\n\"Upper\nRoom\",24\nb,35\n", "24 35"),
        ("", "n,\"mass\n(g)\"\n24,500\n35,600\n", "24 35"),
        ("", "ticket,n\n#1,24\n#2,35\n3,40\n", "24 35 40"),
        (" --column 2", "#1,24\n#2,35\n3,40\n", "24 35 40"),
        ("", "room,n\nFlat #B,24\nhall,35\n", "24 35"),
        ("", "n,x\n#12,1\n24,2 # a comment, with a comma\n# another, too\n35,3\n", "24 35"),
        ("", "#id,n\n1,24\n2,35\n", "24 35"),
        ("", "n,2020\n24,1\n35,2\n", "24 35"),
        ("", "n\tfolder\n24\tD:\\in\\\n35\tD:\\out\\\n", "24 35"),
        ("", "\"n\"\n\"1\" 24\n\"2\" 35\n", "24 35"),
        ("", "    n\n0  24\n1  35\n", "24 35"),
        ("", "size\tteam\n1\t24\tred\n2\t35\tblue\n", "24 35"),
        ("", ",size\n0,24\n1,35\n", "24 35"),
        ("", "My numbers\n3 5 7\n11 13 17\n", "3 5 7 11 13 17"),
        ("", "[1] 24 35\n[3] 100 200\n", "24 35 100 200"),
        ("", "team,n\nred,24\nblue,35\n\nFrom a survey\nSource: us\n", "24 35"),
        (" --column 2", "(133,205),\n(140,221),\n", "205 221"),
        ("", "[(133,205), (140,221)]\n", "133 205 140 221"),
        (" --column 2", "red,24\nb,35\n", "24 35"),
        ("", "41 \\, 250\n", "41250"),
        (" --column 3", "6 & 8 & 10 \\\\\n9 & 12 & 15 \\\\\n", "10 15"),
    ];
    for (flags, input, expected) in cases {
        let (code, numbers, stderr) = read(flags, input);
        assert_eq!((code, numbers.as_str()), (0, expected), "{input:?}: {stderr}");
    }
}

#[test]
fn no_row_is_lost_or_changed_in_silence() {
    let cases = [
        ("", "team,size\nred,NA\nblue,35\n", "35", "line 2: "),
        ("", "team,n\nred,\nblue,35\n", "35", "line 2: "),
        ("", "team,n\nred\nblue,35\n", "35", "line 2: "),
        ("", "team,n\nred,NA\n", "", "line 2: "),
        ("", "row,n\n-,cm\n1,240\n", "240", "line 2: "),
        ("", "id n\n1 2 24\n2 35\n", "35", "line 2: "),
        ("", "ticket,n\n#1,NA\n#2,35\n", "35", "line 2: "),
        ("", "size\nten\n35\n", "35", "line 2: "),
        ("", "NA\n35\n", "35", "line 1: "),
        (
            "",
            "a,n\n\"x,24\ny,35\n\"z,40\nw,50\n",
            "50",
            "line 2: a quote is not closed before line 4",
        ),
        ("", "(10, 1, 0, 0)\n(11, 1, 1, 1)\n", "", "choose one with --column"),
        ("", "(133,205),\n", "", "could be a tuple or one number"),
        ("", "2025-01-09\n", "", "looks like a date"),
        ("", "n,x\n2024/1/2,1\n", "", "looks like a date"),
        ("", "12\\\n", "", "line 1: "),
        ("", "## 6\n## 9\n", "", "no numbers were found"),
        (" --column 99999999999999", "1,2\n", "", "there are 2 columns"),
        (" --column 18446744073709551615", "1,2\n", "", "there are 2 columns"),
    ];
    for (flags, input, expected, cause) in cases {
        let (code, numbers, stderr) = read(flags, input);
        assert_eq!((code, numbers.as_str()), (2, expected), "{input:?}: {stderr}");
        assert!(stderr.contains(cause), "{input:?}: {stderr}");
    }
}

#[test]
fn a_doubtful_reading_gets_one_note() {
    let cases = [
        (
            "1.23457E+11\n6.00851E+11\n2.5E+3\n",
            "123457000000 600851000000 2500",
            "may have rounded it",
        ),
        ("3,5,7\n119,120\n1,400\n", "3 5 7 119 120 1 400", "every number on a line"),
        ("1,400\n3\n1,500\n", "1400 3 1500", "to group digits"),
        (
            "id side\n\nx 24\n",
            "24",
            "read as a table separated by spaces, with the header on line 1; n is column 2, \"side\"",
        ),
        ("(3, 4)\n(5, 12)\n", "3 4 5 12", "use --column"),
    ];
    for (input, expected, note) in cases {
        let (code, numbers, stderr) = read("", input);
        assert_eq!((code, numbers.as_str()), (0, expected), "{input:?}: {stderr}");
        assert!(stderr.contains(note) && stderr.lines().count() == 1, "{input:?}: {stderr}");
    }
}

#[test]
fn solve_reads_tables_and_tuples() {
    let both = "(6, 8, 10)\n(9, 12, 15)\n";
    let by_angle =
        "| Triple | Angle |\n|---|---|\n| (6, 8, 10) | 36.87° |\n| (9, 12, 15) | 36.87° |\n";
    let cases = [
        ("", "6 & 8 & 10 \\\\\n9 & 12 & 15 \\\\\n", 0, both),
        ("", "    x   y   z\n7   6   8  10\n12  9  12  15\n", 0, both),
        ("", ",side1,side2\n0,6,8\n1,9,12\n", 0, both),
        ("", "[(6, 8, 10), (9, 12, 15)]\n", 0, both),
        ("", "(119,120) (696,697)\n", 0, "(119, 120, 169)\n(696, 697, 985)\n"),
        (
            " --column short,long,diagonal",
            "no,short,diagonal,long\n1,28,53,45\n",
            0,
            "(28, 45, 53)\n",
        ),
        (" --column 2,3", "1 6 8\n2 9 12\n", 0, both),
        (" --column 2", "1 6 8\n", 2, ""),
        ("", "x,y,a,b,c\n2,1,3,4,5\n", 0, "(3, 4, 5)\n"),
        ("", by_angle, 0, both),
        (" --column Triple", by_angle, 0, both),
        ("", "## 6 8 10\n## 9 12 15\n", 2, ""),
        ("", "6 8 10\nsix eight ten\n", 2, "(6, 8, 10)\n"),
    ];
    for (flags, input, expected_code, expected) in cases {
        let (code, stdout, stderr) =
            fed(&format!("solve - --format tuple{flags}"), input.as_bytes());
        assert_eq!((code, stdout.as_str()), (expected_code, expected), "{input:?}: {stderr}");
    }
    assert_eq!(stdout("solve （6，8，10） --format tuple"), "(6, 8, 10)\n");
    for (sides, tip) in
        [("1.5 2 2.5", "these are 0.5 × (3, 4, 5)"), ("6.25,15", "these are 1.25 × (5, 12, 13)")]
    {
        let (code, _, stderr) = crate::commands::run(&format!("solve {sides}"));
        assert!(code == 2 && stderr.contains(tip), "{stderr}");
    }
}

#[test]
fn a_damaged_row_is_named_and_every_other_row_is_read() {
    read_damaged_tables(80);
}

#[test]
#[ignore = "a long sweep"]
fn a_damaged_row_is_named_in_many_tables() {
    read_damaged_tables(400);
}

fn read_damaged_tables(count: u64) {
    let is_note = |line: &str| line.contains(": read as a ") || line.contains("within quotes: \"7");
    for seed in 0..count {
        let mut rng = fastrand::Rng::with_seed(seed);
        let mut table = RandomTable::new(&mut rng);
        let mut expected = table.numbers();
        let (index, line) = table.damage(&mut rng);
        expected.remove(index);
        let (code, numbers, stderr) = read("", &table.text());
        assert_eq!((code, numbers), (2, expected.join(" ")), "{}\n{stderr}", table.text());
        assert!(
            stderr.contains(&format!("line {line}: "))
                && stderr.lines().filter(|line| !is_note(line)).count() == 1,
            "{}\n{stderr}",
            table.text()
        );
    }
}

#[test]
fn files_that_are_easy_to_misread_give_the_right_numbers_and_say_what_was_guessed() {
    #[rustfmt::skip]
    let cases = [
        ("", "    n  side length\n4  24            7\n5  35            8\n", 0, "24 35", "column 2, \"n\""),
        ("", "Values of n\n24, 35, 40\n45, 48, 56\n", 0, "24 35 40 45 48 56", "skipped line 1"),
        ("", "| name | n |\n|---|---|\n| \"Big | 24 |\n| c | 35 |\n| 5\" | 40 |\n", 0, "24 35 40", ""),
        ("", "name\tn\na\t24\n\"\t35\n\"\t40\n", 0, "24 40", "line 3: skipped"),
        ("", "n,label\n24,a\n#SPILL!,b\n35,c\n", 2, "24 35", "line 3: "),
        ("", "name,n,note\nabc,24,x\n#2 seed,35\n", 0, "24", "line 3: skipped"),
        ("", "id,name,n\n1,a,24\n2,b,35\n,Total,59\n", 0, "24 35", "line 4: skipped"),
        ("", "n\n24\n\"\"\n35\n", 2, "24 35", "line 3: a value is missing"),
        ("", "1. 24\n2. 35\n3. 40\n", 0, "24 35 40", "numbering"),
        ("", "24: 2 2 2 3\n35: 5 7\n", 2, "", "--column"),
        (" --column 1", "24: 2 2 2 3\n35: 5 7\n", 0, "24 35", "column 1"),
        ("", "7,120\n9,240\n", 0, "7120 9240", "group digits"),
        ("", "1000003 1000033\n", 0, "1000003 1000033", "every number"),
        (" --column 2", ",0\n0,24\n1,35\n", 0, "24 35", "header on line 1"),
        ("", "  n  \n-----\n  24\n  35\n(2 rows)\n", 0, "24 35", "line 5: skipped"),
        (" --column value", "Well, here it is.\n\nAll are below 10,000,000.\n\n\
            | i | value |\n|---|---|\n| 1 | 24 |\n", 0, "24", "header on line 5"),
        ("", "array([24, 35, 40])\n", 0, "24 35 40", "every number"),
        ("", "[{\"n\": 24}]\n", 2, "", "or a table such as CSV"),
    ];
    for (flags, input, expected_code, expected, note) in cases {
        let (code, numbers, stderr) = read(flags, input);
        assert_eq!((code, numbers.as_str()), (expected_code, expected), "{input:?}: {stderr}");
        assert!(
            stderr.contains(note) && stderr.is_empty() == note.is_empty(),
            "{input:?}: {stderr}"
        );
    }
}

#[test]
fn solve_finds_the_sides_by_their_names_or_their_brackets() {
    let both = "(6, 8, 10)\n(9, 12, 15)\n";
    let cases = [
        ("a,b,hypotenuse\n8,15,18\n", 4, "", "no such triple"),
        ("a,b,c (cm)\n8,15,18\n", 4, "", "no such triple"),
        ("id,leg 1,leg 2,hyp\n1,8,15,17\n", 0, "(8, 15, 17)\n", ""),
        ("x,y,extra\n8,15,18\n", 0, "(8, 15, 17)\n", "not used: column 3, \"extra\""),
        ("1 - (6, 8, 10)\n2 - (9, 12, 15)\n", 0, both, "in brackets"),
        ("- first: [6,8,10]\n", 0, "(6, 8, 10)\n", "in brackets"),
        ("[[ 6  8 10]\n [ 9 12 15]]\n", 0, both, "in brackets"),
        ("2 × (3, 4, 5)\n", 2, "", "expected two or three sides"),
    ];
    for (input, expected_code, expected, note) in cases {
        let (code, stdout, stderr) = fed("solve - --format tuple", input.as_bytes());
        assert_eq!((code, stdout.as_str()), (expected_code, expected), "{input:?}: {stderr}");
        assert!(
            stderr.contains(note) && stderr.is_empty() == note.is_empty(),
            "{input:?}: {stderr}"
        );
    }
}

#[test]
fn empty_cells_brackets_numbering_and_zeros_are_read_as_they_were_meant() {
    for (range, column, numbers) in
        [("1..5", "primitive/triples", "1 2 3 4 5"), ("3..9", "triples/primitive", "3 4 5 6 7 8 9")]
    {
        let table = stdout(&format!("count {range} --columns n,{column}"));
        let trimmed: String = table.lines().map(|line| line.trim_end().to_owned() + "\n").collect();
        for input in [table, trimmed] {
            let (code, read, _) = read("", &input);
            assert_eq!((code, read.as_str()), (0, numbers), "{input}");
        }
    }
    for (input, triples) in [
        ("(a, b, c)\n(6, 8, 10)\n", "6 8 10\n"),
        ("(a) 6, 8, 10\n(b) 9, 12, 15\n", "6 8 10\n9 12 15\n"),
    ] {
        let (code, stdout, stderr) = fed("solve - --format plain", input.as_bytes());
        assert_eq!((code, stdout.as_str()), (0, triples), "{stderr}");
    }
    assert_eq!(read("", "(1) 24\n(2) 35\n"), read("", "1) 24\n2) 35\n"));
    assert_eq!(read("", "n values\n1\n10\n").1, "1 10");
    let (code, numbers, stderr) = read("", "24, 0, 40\n");
    assert!(code == 2 && numbers == "24 40" && stderr.contains("at least 1"), "{stderr}");
}
