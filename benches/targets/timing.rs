//! Times a program that writes into a pipe.

use std::io::Read;
use std::process::{Child, Command, Stdio};
use std::time::{Duration, Instant};

use rustix::event::{PollFd, PollFlags, Timespec, poll};

use crate::terminal::status_figure;

pub const PROGRAM: &str = env!("CARGO_BIN_EXE_cathetus");
const MEMORY_POLL: Duration = Duration::from_millis(20);

/// The wall time and the peak memory of one run.
pub struct Run {
    pub time: Duration,
    pub kilobytes: u64,
}

pub fn cathetus(arguments: &str) -> Child {
    let mut command = Command::new(PROGRAM);
    command.args(arguments.split(' ')).stdout(Stdio::piped()).stderr(Stdio::null()).spawn().unwrap()
}

pub fn printed(arguments: &str) -> String {
    String::from_utf8(cathetus(arguments).wait_with_output().unwrap().stdout).unwrap()
}

/// Reads a program's output to the end. The peak of its memory is looked at every 20 ms.
pub fn drain(mut child: Child, mut sink: impl FnMut(&[u8])) -> Run {
    let started = Instant::now();
    let mut stdout = child.stdout.take().unwrap();
    let mut buffer = vec![0; 1 << 16];
    let mut kilobytes = 0;
    let mut next_poll = started;
    loop {
        let timeout = Timespec::try_from(MEMORY_POLL).unwrap();
        let has_output = poll(&mut [PollFd::new(&stdout, PollFlags::IN)], Some(&timeout)) == Ok(1);
        if Instant::now() >= next_poll {
            kilobytes = status_figure(child.id(), "VmHWM:").unwrap_or(kilobytes);
            next_poll = Instant::now() + MEMORY_POLL;
        }
        if has_output {
            let count @ 1.. = stdout.read(&mut buffer).unwrap() else { break };
            sink(&buffer[..count]);
        }
    }
    child.wait().unwrap();
    Run { time: started.elapsed(), kilobytes }
}

pub fn median(runs: usize, arguments: &str) -> Run {
    median_of(runs, || cathetus(arguments))
}

/// Starts a program a number of times, and returns the run with the median time.
pub fn median_of(runs: usize, start: impl Fn() -> Child) -> Run {
    let mut runs: Vec<_> = (0..runs).map(|_| drain(start(), |_| {})).collect();
    runs.sort_by_key(|run| run.time);
    runs.swap_remove(runs.len() / 2)
}

/// Prints the longest time and the most memory among some runs.
pub fn report(what: &str, runs: impl IntoIterator<Item = Run>) {
    let (time, kilobytes) = runs
        .into_iter()
        .fold((Duration::ZERO, 0), |(time, max), run| (run.time.max(time), run.kilobytes.max(max)));
    println!("{what}: {time:.2?}, {} MB", kilobytes / 1000);
}
