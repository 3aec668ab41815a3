//! The plot: as SVG, and at 80×24. Saving a list.

use std::fs::File;
use std::process::Command;
use std::thread::sleep;
use std::time::{Duration, Instant};

use crate::explorer::{DOWN, has_row, open, quit, report, timed, while_reading};
use crate::terminal::{Terminal, status_figure};
use crate::timing;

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

fn pictures() {
    for list in [
        "1..5000 --hypotenuse",
        "1..1e6 --hypotenuse",
        "1..1e7 --hypotenuse --columns x%997,y%991",
        "866421317361600",
    ] {
        let command = format!("triples {list} --format svg");
        timing::report(&command, [timing::median(9, &command)]);
        println!("  a file of {} kB", timing::printed(&command).len() / 1000);
    }
}

/// Times `Ctrl-S` beside the command that writes the same rows to a file.
fn saving() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("list");
    for (keys, arguments) in [("1..1e7\rh", "1..1e7 --hypotenuse"), ("25!\r", "25!")] {
        let mut times = [Vec::new(), Vec::new()];
        for _ in 0..5 {
            let mut terminal = open();
            terminal.send(keys);
            while_reading(&mut terminal, Duration::from_secs(1));
            times[0].push(timed(&mut terminal, &format!("\x13{}\r", path.display()), "Saved"));
            quit(terminal);
            std::fs::remove_file(&path).unwrap();
            let mut command = Command::new(timing::PROGRAM);
            command.arg("triples").args(arguments.split(' ')).args(["--format", "tuple"]);
            let started = Instant::now();
            command.stdout(File::create(&path).unwrap()).status().unwrap();
            times[1].push(started.elapsed());
            std::fs::remove_file(&path).unwrap();
        }
        let [saved, written] = times.map(|mut own| *own.select_nth_unstable(2).1);
        println!("saving {arguments}: {saved:.2?}, where the command takes {written:.2?}");
    }
}

pub fn run() {
    pictures();
    saving();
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
