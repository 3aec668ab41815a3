//! The promises of `process`, on which every other test relies.

use std::io::{self, BufRead, BufReader};
use std::panic::catch_unwind;
use std::process::Stdio;
use std::time::Duration;

use crate::explorer::shell;
use crate::process::{MAX_OUTPUT_BYTES, Process, processes_with};
use crate::terminal::eventually;

#[test]
fn a_process_that_hangs_is_killed_at_its_deadline_with_all_that_it_started() {
    let mut command = shell("sleep 100 | cat");
    command.stdout(Stdio::piped());
    let (status, ..) = Process::start_for(Duration::from_millis(200), command).finish();
    assert_eq!(status.code(), None);
}

#[test]
fn a_process_that_floods_is_read_only_up_to_the_bound() {
    let mut process = Process::piped(shell(&format!("head -c {} /dev/zero", 2 * MAX_OUTPUT_BYTES)));
    assert!(io::copy(process.stdout.as_mut().unwrap(), &mut io::sink()).is_err());
}

#[test]
fn a_panic_leaves_nothing_running_even_in_another_session() {
    let id = std::process::id().to_string();
    let outcome = catch_unwind(|| {
        let mut command = shell("setsid sh -c 'echo started; sleep 100' & sleep 100");
        command.env("PANICKING_TEST", &id);
        let mut process = Process::piped(command);
        BufReader::new(process.stdout.as_mut().unwrap()).read_line(&mut String::new()).unwrap();
        std::panic::panic_any(processes_with("PANICKING_TEST", &id).len());
    });
    assert!(*outcome.unwrap_err().downcast::<usize>().unwrap() >= 2);
    eventually(|| processes_with("PANICKING_TEST", &id).is_empty().then_some(()));
}
