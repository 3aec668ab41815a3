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
use super::layout::{Arrangement, Layout, TableLayout};
use super::parse::parse;
use super::{NumberParser, Record, Wanted, read_from};
use crate::cli::input::item::Item;

const N: Wanted = Wanted { is_sides: false, columns: Vec::new() };

fn lines(text: &str) -> impl Iterator<Item = Line> {
    (1..).zip(text.lines()).map(|(number, text)| Line { number, text: Some(text.into()) })
}

fn value(item: Item) -> String {
    item.into_range().last.to_string()
}

fn semicolon_table() -> Layout {
    let table = TableLayout {
        delimiter: Delimiter::Char(';'),
        header_line: Some(2),
        header: vec!["team".into(), "size".into()],
        width: 2,
        columns: vec![1],
        is_chosen_by_content: true,
    };
    Layout { first_row: 3, shape: Arrangement::Table(table) }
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
    assert_eq!(layout, Layout { first_row: 5001, shape: Arrangement::List { separator: None } });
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
            Record::Value(item) => format!("{number}: {}", value(item)),
            Record::Error(_) => format!("{number}: error"),
            Record::Note(_) => format!("{number}: note"),
        });
        Ok(())
    });
    assert!(outcome.is_ok());
    assert_eq!(records, ["1: note", "3: error", "6: 35", "10: error", "11: note"]);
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
                Record::Value(item) => found.push(value(item)),
                Record::Error(cause) | Record::Note(cause) => {
                    panic!("line {number}: {cause}\n{text}")
                }
            }
            Ok(())
        });
        assert!(outcome.is_ok(), "{outcome:?}\n{text}");
        assert_eq!(found, table.numbers(), "{text}");
    }
}
