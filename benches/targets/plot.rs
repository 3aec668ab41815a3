//! The plot, at 80×24.

use std::thread::sleep;
use std::time::{Duration, Instant};

use crate::explorer::{DOWN, has_row, open, quit, report, timed, while_reading};
use crate::terminal::{Terminal, status_figure};

/// Opens the triples of a range of hypotenuses, and lets their count end.
fn open_range(range: &str) -> Terminal {
    let mut terminal = open();
    terminal.send(&format!("{range}\rh"));
    terminal.wait_until(|terminal| has_row(&terminal.text()) && terminal.text().contains("Of the"));
    while_reading(&mut terminal, Duration::from_millis(500));
    terminal
}

fn megabytes(terminal: &Terminal) -> u64 {
    status_figure(terminal.process.id(), "VmHWM:").unwrap() / 1000
}

pub fn run() {
    for (range, rows) in [("1..1e5", "161,436"), ("1..1e7", "the first 2,000,000")] {
        let mut memory = [0, 0];
        let times = (0..9).map(|_| {
            let mut terminal = open_range(range);
            let before = megabytes(&terminal);
            let time = timed(&mut terminal, "P", "●");
            assert!(terminal.text().contains(rows));
            memory = [before, megabytes(&terminal)];
            quit(terminal);
            time
        });
        report(&format!("the plot of {range}, {rows} triples"), times);
        println!("  {} MB before it, and {} MB with it", memory[0], memory[1]);
    }

    let mut terminal = open_range("1..1e5");
    timed(&mut terminal, "P", "●");
    let steps = (2..=500).map(|row| {
        sleep(Duration::from_millis(5));
        timed(&mut terminal, DOWN, &format!(" {row} of"))
    });
    report("moving the selection in it", steps);
    quit(terminal);

    let times = (0..9).map(|_| {
        let mut terminal = open_range("1..1e7");
        timed(&mut terminal, "P", "Plotting");
        let sent = Instant::now();
        terminal.send("\x1b");
        let time = terminal.wait_for("╭ Range") - sent;
        quit(terminal);
        time
    });
    report("Esc, while it is plotted", times);
}
