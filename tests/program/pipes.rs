//! A reader that goes away, and Ctrl-C.

use std::io::{BufRead, BufReader, Read, Write};
use std::os::unix::process::ExitStatusExt;
use std::time::Duration;

use rustix::process::Signal;

use crate::commands::cathetus;
use crate::process::{Process, isolated};
use crate::{HARD, PROGRAM};

#[test]
fn work_that_writes_nothing_still_ends_on_a_closed_pipe() {
    let hard = format!("factor {HARD}");
    for arguments in [
        "count 1..10^18 --total",
        "count 2^64..2^64+1e8 --total --format csv",
        "count --total",
        &hard,
    ] {
        let mut child = Process::piped(cathetus(arguments.split(' ')));
        drop(child.stdout.take());
        while arguments == "count --total" && child.try_wait().is_none() {
            child.stdin.as_mut().unwrap().write_all(b"12\n").ok();
            std::thread::sleep(Duration::from_millis(1));
        }
        assert!(child.wait().success(), "{arguments}");
    }
}

#[test]
fn ctrl_c_leaves_whole_lines() {
    for round in 0..8 {
        let mut child = Process::piped(cathetus(["factor", "1..1e12"]));
        let mut start = vec![0; 1 + 300_000 * round];
        child.stdout.as_mut().unwrap().read_exact(&mut start).unwrap();
        child.signal(Signal::INT);
        let (status, rest, _) = child.finish();
        assert_eq!(status.signal(), Some(Signal::INT.as_raw()));
        let text = String::from_utf8(start).unwrap() + &rest;
        let last_n = text.lines().count();
        assert!(text.ends_with('\n'));
        assert!(text.lines().last().unwrap().starts_with(&format!("{last_n} = ")));
    }
}

#[test]
fn ctrl_c_writes_the_finished_rows_of_a_table() {
    // The note on the range's 0 comes after the row for 120, and before the long factoring.
    let mut child = Process::piped(cathetus(["count", "120", "0..1", HARD]));
    BufReader::new(child.stderr.as_mut().unwrap()).read_line(&mut String::new()).unwrap();
    child.signal(Signal::INT);
    let (_, text, _) = child.finish();
    assert!(text.lines().nth(1).unwrap().split_whitespace().eq(["120", "22", "4", "4"]), "{text}");
}

#[test]
fn an_interrupt_that_the_parent_ignores_stays_ignored() {
    let mut shell = isolated("sh");
    shell.args(["-c", "trap '' INT; exec \"$0\" factor", PROGRAM]);
    let mut child = Process::piped(shell);
    let mut input = child.stdin.take().unwrap();
    let mut lines = BufReader::new(child.stdout.take().unwrap()).lines();
    input.write_all(b"12\n13\n").unwrap();
    assert_eq!(lines.next().unwrap().unwrap(), "12 = 2^2 * 3");
    child.signal(Signal::INT);
    input.write_all(b"15\n").unwrap();
    drop(input);
    assert_eq!(lines.last().unwrap().unwrap(), "15 = 3 * 5");
    assert!(child.wait().success());
}
