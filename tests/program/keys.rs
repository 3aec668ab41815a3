//! The bytes that real terminals and slow links send, and what they must not do to n.

use std::time::{Duration, Instant};

use crate::explorer::{open, quit, sent_to_terminal, shell};
use crate::terminal::{Terminal, eventually};

fn on_5040() -> Terminal {
    open(shell("exec \"$0\" 5040"))
}

fn n(terminal: &Terminal) -> String {
    let text = terminal.text();
    text.trim_start().trim_start_matches("n = ").split("  ").next().unwrap().to_owned()
}

#[test]
fn a_sequence_or_a_character_that_is_split_on_its_way_is_one_key() {
    // The rest is sent only once the start has been read, so the program gets two pieces.
    let cases: [(&[u8], &[u8], &str); 3] = [
        (b"\x1b", b"[B", " 2 of 157"),
        (b"\x1b[6", b"~", " 14 of 157"),
        (b"\xc2", b"\xb2", "25401600 = "),
    ];
    for (start, end, shown) in cases {
        let mut terminal = eventually(|| {
            let mut terminal = on_5040();
            let started = Instant::now();
            terminal.send_bytes(start);
            terminal.wait_until_read();
            terminal.send_bytes(end);
            terminal.wait_until_read();
            // After half a second they are rightly two keys, so a stalled machine tries again.
            (started.elapsed() < Duration::from_millis(400)).then_some(terminal)
        });
        terminal.wait_until(|terminal| terminal.text().replace(',', "").contains(shown));
        assert_eq!(n(&terminal).trim_end_matches('²'), "5040");
        quit(&mut terminal);
    }
}

#[test]
fn an_unknown_sequence_is_dropped_whole() {
    let mut terminal = on_5040();
    let sequences = [
        "[3$",
        "[?2026;2$y",
        "[>0;276;0c",
        "]11;rgb:12/34/56\x07",
        "P>|term 3.3\x1b\\",
        "O5q",
        "[1;9y",
    ];
    for (row, sequence) in (2..).zip(sequences) {
        terminal.send(&format!("\x1b{sequence}j"));
        terminal.wait_for(&format!(" {row} of 157"));
    }
    quit(&mut terminal);
    assert!(sent_to_terminal(&terminal).is_empty());
}

#[test]
fn only_buttons_and_the_wheel_are_asked_for() {
    let mut terminal = on_5040();
    assert_eq!(
        terminal.parser.screen().mouse_protocol_mode(),
        vt100::MouseProtocolMode::PressRelease
    );
    quit(&mut terminal);
}

#[test]
fn alt_goes_by_words_and_the_consoles_shift_tab_goes_back() {
    let mut terminal = on_5040();
    for (keys, shown) in [
        ("\x1b\t", "┏ Divisors"),
        ("*11*13\x1bb\x1bb2", "n = 5040*211*13 "),
        ("\x1bf3", "n = 5040*2113*13 "),
        ("\x1b\x7f7", "n = 5040*7*13 "),
        ("y", "as a tuple"),
    ] {
        terminal.send(keys);
        terminal.wait_for(shown);
    }
    quit(&mut terminal);
}

#[test]
fn typing_that_arrives_in_lumps_is_still_typing() {
    let mut terminal = on_5040();
    for (keys, shown) in
        [("3", "3 is prime"), ("3 56 65", "33² + 56² = 65²"), ("\r5?", "Help"), ("?", "5 is prime")]
    {
        terminal.send(keys);
        terminal.wait_for(shown);
    }
    quit(&mut terminal);
}

#[test]
fn our_own_copy_pasted_with_bare_returns_goes_to_its_first_triple() {
    for keys in ["12Y", "12fY"] {
        let mut terminal = on_5040();
        terminal.send(keys);
        terminal.wait_for("4 triples of n = 12");
        let copy = sent_to_terminal(&terminal).remove(0).replace('\n', "\r");
        terminal.send(&format!("7\r\x1b[200~{copy}\x1b[201~"));
        terminal.wait_for("a triple: 12² + 35² = 37²");
        quit(&mut terminal);
    }
}

#[test]
fn escape_and_a_key_that_arrive_together_are_two_keys() {
    let mut terminal = on_5040();
    for (keys, then) in [
        (":", "Go to"),
        ("\x1bj", " 2 of 157"),
        (":", "Go to"),
        ("\x1b[", "039 is prime"),
        ("?", "Help"),
    ] {
        terminal.send(keys);
        terminal.wait_for(then);
    }
    terminal.send("\x1b[\x03");
    assert!(terminal.wait_for_exit().success() && terminal.is_restored());
}

#[test]
fn a_paste_that_is_not_marked_as_one_gives_its_number() {
    for (text, shown) in [
        ("3465\r\n", "465 = 3²"),
        ("0x1c8", "456 = 2³"),
        (&format!("{}7\r", "0".repeat(9000)), "7 is prime"),
    ] {
        let mut terminal = on_5040();
        terminal.send(text);
        terminal.wait_for(shown);
        quit(&mut terminal);
        assert!(sent_to_terminal(&terminal).is_empty());
    }
}
