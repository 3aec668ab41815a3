//! A reader that goes away, and Ctrl-C.

use std::io::Write;
use std::os::unix::process::ExitStatusExt;
use std::process::{Command, Stdio};
use std::time::{Duration, Instant};

use rustix::process::{Pid, Signal, kill_process};

use crate::many::start;
use crate::{HARD, PROGRAM};

/// How long a test waits before it fails. Only a hang takes this long.
const HANG_TIMEOUT: Duration = Duration::from_secs(60);

#[test]
fn work_that_writes_nothing_still_ends_on_a_closed_pipe() {
    let hard = format!("factor {HARD}");
    for arguments in [
        "count 1..10^18 --total",
        "count 2^64..2^64+1e8 --total --format csv",
        "count --total",
        &hard,
    ] {
        let mut child = start(arguments);
        let started = Instant::now();
        drop(child.stdout.take());
        while child.try_wait().unwrap().is_none() && started.elapsed() < HANG_TIMEOUT {
            if arguments == "count --total" {
                child.stdin.as_mut().unwrap().write_all(b"12\n").ok();
            }
            std::thread::sleep(Duration::from_millis(1));
        }
        child.kill().unwrap();
        assert!(child.wait().unwrap().success(), "{arguments}");
    }
}

#[test]
fn ctrl_c_leaves_whole_lines() {
    for pause in 0..8 {
        let file = tempfile::NamedTempFile::new().unwrap();
        let mut child = Command::new(PROGRAM)
            .args(["factor", "1..1e12"])
            .stdout(file.reopen().unwrap())
            .spawn()
            .unwrap();
        let started = Instant::now();
        while file.as_file().metadata().unwrap().len() == 0 {
            if started.elapsed() > HANG_TIMEOUT {
                child.kill().unwrap();
                panic!("nothing was written");
            }
            std::thread::sleep(Duration::from_millis(1));
        }
        std::thread::sleep(Duration::from_millis(pause));
        kill_process(Pid::from_child(&child), Signal::INT).unwrap();
        assert_eq!(child.wait().unwrap().signal(), Some(Signal::INT.as_raw()));
        let text = std::fs::read_to_string(file.path()).unwrap();
        assert!(
            text.ends_with('\n')
                && text
                    .lines()
                    .last()
                    .unwrap()
                    .starts_with(&format!("{} = ", text.lines().count()))
        );
    }
}

#[test]
fn ctrl_c_writes_the_finished_rows_of_a_table() {
    use std::io::{BufRead, BufReader};

    // The note on the range's 0 comes after the row for 120, and before the long factoring.
    let arguments = ["count", "120", "0..1", HARD];
    let mut child = Command::new(PROGRAM)
        .args(arguments)
        .stdout(Stdio::piped())
        .stderr(Stdio::piped())
        .spawn()
        .unwrap();
    BufReader::new(child.stderr.as_mut().unwrap()).read_line(&mut String::new()).unwrap();
    kill_process(Pid::from_child(&child), Signal::INT).unwrap();
    let output = child.wait_with_output().unwrap();
    let text = String::from_utf8(output.stdout).unwrap();
    assert!(text.lines().nth(1).unwrap().split_whitespace().eq(["120", "22", "4", "4"]), "{text}");
}

#[test]
fn an_interrupt_that_the_parent_ignores_stays_ignored() {
    use std::io::{BufRead, BufReader};

    let mut child = Command::new("sh")
        .args(["-c", "trap '' INT; exec \"$0\" factor", PROGRAM])
        .stdin(Stdio::piped())
        .stdout(Stdio::piped())
        .spawn()
        .unwrap();
    let mut input = child.stdin.take().unwrap();
    let mut lines = BufReader::new(child.stdout.take().unwrap()).lines();
    input.write_all(b"12\n13\n").unwrap();
    assert_eq!(lines.next().unwrap().unwrap(), "12 = 2^2 * 3");
    kill_process(Pid::from_child(&child), Signal::INT).unwrap();
    input.write_all(b"15\n").unwrap();
    drop(input);
    assert_eq!(lines.last().unwrap().unwrap(), "15 = 3 * 5");
    assert!(child.wait().unwrap().success());
}
