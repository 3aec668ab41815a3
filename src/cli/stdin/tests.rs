//! Each stage of the reader on its own, and all three on random tables.

#[expect(dead_code, reason = "the tests of the whole program use the rest")]
#[path = "../../../tests/program/random_table.rs"]
mod random_table;

use std::io::{self, Read};

use fastrand::Rng;
use random_table::RandomTable;

use super::decode::Line;
use super::delimiter::Delimiter;
use super::detect::detect;
use super::layout::{Form, Layout, TableLayout};
use super::parse::parse;
use super::{NumberParser, Reading, Wanted, read_from};
use crate::cli::item::Item;

const N: Wanted = Wanted { is_sides: false, columns: Vec::new() };

fn lines(text: &str) -> impl Iterator<Item = Line> {
    (1..).zip(text.lines()).map(|(number, text)| Line { number, text: Some(text.into()) })
}

fn value(item: Item) -> String {
    item.into_range().last.to_string()
}

fn semicolon_table() -> Layout {
    let header = vec!["team".into(), "size".into()];
    let table = TableLayout {
        columns: vec![1],
        is_chosen_by_content: true,
        ..TableLayout::new(Delimiter::Char(';'), Some(2), header)
    };
    Layout { first_row: 3, form: Form::Table(table) }
}

#[test]
fn detect_reads_no_further_than_the_first_row_of_data() {
    let mut input = lines("My teams\nteam;size\nred;NA\nblue;35\ngreen;7");
    let (layout, first_lines) = detect(&mut input, &N).unwrap();
    assert_eq!(layout, semicolon_table());
    assert_eq!(first_lines.len(), 4);
    assert_eq!(input.next().unwrap().number, 5);
}

#[test]
fn detect_keeps_a_bounded_number_of_comments() {
    let text = "# a comment\n".repeat(5000) + "7";
    let (layout, first_lines) = detect(&mut lines(&text), &N).unwrap();
    assert_eq!(
        layout,
        Layout {
            first_row: 5001,
            form: Form::List {
                separator: None,
                is_numbered: false,
                has_header: false,
                title: None
            }
        }
    );
    assert!(first_lines.len() <= 1001);
}

#[test]
fn parse_accounts_for_every_line() {
    let input = lines(
        "My teams\nteam;size\nred;NA\n\n# a comment\n\"b\nlue\";35\n---\nteam;size\ngreen,7\nTotal;42",
    );
    let mut records = Vec::new();
    let outcome = parse(&semicolon_table(), input, NumberParser::default(), |number, record| {
        records.push(match record {
            Reading::Value(item) => format!("{number}: {}", value(item)),
            Reading::Error(_) => format!("{number}: error"),
            Reading::Note(_) => format!("{number}: note"),
        });
        Ok(())
    });
    assert!(outcome.is_ok());
    assert_eq!(records, ["3: note", "3: error", "6: 35", "10: error", "11: note"]);
}

/// Gives out its bytes a random few at a time.
struct RandomChunks<'a> {
    bytes: &'a [u8],
    rng: Rng,
}

impl Read for RandomChunks<'_> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let len = self.rng.usize(1..40);
        self.bytes.read(&mut buffer[..len])
    }
}

#[test]
fn a_random_table_in_random_chunks_gives_exactly_its_numbers() {
    for seed in 0..3000 {
        let mut rng = Rng::with_seed(seed);
        let table = RandomTable::new(&mut rng);
        let text = table.text();
        let mut found = Vec::new();
        let source = RandomChunks { bytes: text.as_bytes(), rng };
        let outcome = read_from(source, &N, NumberParser::default(), |number, record| {
            match record {
                Reading::Value(item) => found.push(value(item)),
                Reading::Note(note) if note.starts_with("read as a ") => {}
                // A line of a quoted cell can look like a row.
                Reading::Note(note) if note.contains("within quotes: \"7") => {}
                Reading::Error(cause) | Reading::Note(cause) => {
                    panic!("line {number}: {cause}\n{text}")
                }
            }
            Ok(())
        });
        assert!(outcome.is_ok(), "{outcome:?}\n{text}");
        assert_eq!(found, table.numbers(), "{text}");
    }
}

/// Returns the numbers that a text gives, and whether anything would be said on stderr.
fn read_all(text: &str) -> (Vec<String>, bool) {
    let mut found = Vec::new();
    let mut is_told = false;
    let outcome = read_from(text.as_bytes(), &N, NumberParser::default(), |_, record| {
        match record {
            Reading::Value(item) => found.push(value(item)),
            Reading::Error(_) | Reading::Note(_) => is_told = true,
        }
        Ok(())
    });
    (found, is_told || outcome.is_err())
}

/// The lines of a plain list or of an ordinary table.
fn ordinary_lines(rng: &mut Rng, numbers: &[String]) -> Vec<String> {
    let mut names = vec!["n", "name", "size"];
    names.truncate(rng.usize(..4));
    rng.shuffle(&mut names);
    let separator = rng.choice([",", ",", "\t", ";", "|"]).unwrap();
    let header = (!names.is_empty()).then(|| names.join(separator));
    let mut row = |n: &String| {
        let cell = |name: &&str| match *name {
            "n" => n.clone(),
            "name" => rng.choice(["red", "the blues", "B12"]).unwrap().to_owned(),
            _ => rng.u16(1..).to_string(),
        };
        let cells: Vec<String> = names.iter().map(cell).collect();
        if cells.is_empty() { n.clone() } else { cells.join(separator) }
    };
    header.into_iter().chain(numbers.iter().map(&mut row)).collect()
}

#[test]
fn however_a_file_is_spoiled_its_numbers_come_back_exactly_or_something_is_said() {
    read_spoiled_files(3000);
}

#[test]
#[ignore = "a long sweep"]
fn that_holds_of_many_spoiled_files() {
    read_spoiled_files(20_000);
}

fn read_spoiled_files(count: u64) {
    const EXTRA_LINES: [&str; 17] = [
        "B7,Total,59",
        "Values of n",
        "Report 2024",
        "# a comment",
        "#7 is left out",
        "Total,59",
        ",Total,59",
        "Total: 59",
        "(3 rows)",
        "",
        "---",
        "Source: page 12",
        "\"",
        "```",
        "n",
        "sum 12 13",
        "% 5 more",
    ];
    let mut exact_in_silence = 0;
    for seed in 0..count {
        let mut rng = Rng::with_seed(seed);
        let numbers: Vec<String> =
            (0..rng.u8(1..6)).map(|_| rng.u32(1..5000).to_string()).collect();
        let mut lines = ordinary_lines(&mut rng, &numbers);
        assert_eq!(read_all(&lines.join("\n")), (numbers.clone(), false), "{lines:?}");
        match rng.u8(..8) {
            0 => {
                lines = lines.iter().map(|line| line.replace([',', '\t', ';', '|'], "  ")).collect()
            }
            1 => {
                lines = lines
                    .iter()
                    .map(|line| format!("| {} |", line.replace([',', '\t', ';'], "|")))
                    .collect()
            }
            2 => lines = (1..).zip(&numbers).map(|(index, n)| format!("{index}. {n}")).collect(),
            3 => lines = numbers.chunks(2).map(|pair| pair.join(", ")).collect(),
            _ => {}
        }
        for _ in 0..rng.u8(..3) {
            let index = rng.usize(..lines.len());
            let end = rng.choice([0, lines[index].len()]).unwrap();
            match rng.u8(..3) {
                0 | 1 => lines[index].insert(end, '"'),
                _ => lines[index].insert_str(0, rng.choice(["#", "x: ", "- ", "row 2 "]).unwrap()),
            }
        }
        for _ in 0..rng.u8(..3) {
            lines.insert(rng.usize(..=lines.len()), rng.choice(EXTRA_LINES).unwrap().to_owned());
        }
        let (found, is_told) = read_all(&lines.join("\n"));
        assert!(is_told || found == numbers, "{lines:?} gave {found:?}");
        exact_in_silence += u64::from(!is_told);
    }
    assert!(exact_in_silence > count / 40);
}

#[test]
fn after_five_notes_the_other_skipped_lines_are_counted() {
    let mut notes = Vec::new();
    let text = "7\n".to_owned() + &"#8\n# none\n".repeat(7);
    read_from(text.as_bytes(), &N, NumberParser::default(), |_, record| {
        if let Reading::Note(note) = record {
            notes.push(note);
        }
        Ok(())
    })
    .unwrap();
    assert_eq!(notes.len(), 6);
    assert!(notes[4].starts_with("line 10: skipped") && notes[5].starts_with("2 more lines"));
}
