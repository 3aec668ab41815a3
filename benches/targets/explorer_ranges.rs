//! Ranges in the explorer, timed as one n is.

use std::thread::sleep;
use std::time::{Duration, Instant};

use crate::explorer::{
    DOWN, has_row, open, quit, report, time_last_key, time_to_rest, while_reading,
};
use crate::terminal::{FRAME_END, Terminal, status_figure};

const PAGE: &str = "\x1b[6~";

/// Whether the first line has the count of the triples.
fn has_totals(text: &str) -> bool {
    has_row(text) && !text.contains(" of ? ")
}

/// Whether the summary says how many n have a triple, and which has the most.
fn has_summary(text: &str) -> bool {
    has_row(text)
        && text.contains("Of the ")
        && !text.contains("Of the first")
        && text.contains(" the most: ")
}

/// Whether a scan has ended. The last line shows its progress until then.
fn is_scanned(text: &str) -> bool {
    has_summary(text) && !text.contains("Esc stop")
}

fn is_filtered(text: &str) -> bool {
    text.lines().next().is_some_and(|line| line.contains(" number"))
}

fn row_number(text: &str) -> Option<&str> {
    text.lines().nth(21)?.split_once(" of ")?.0.rsplit(' ').next()
}

/// Times some keys, up to a whole frame that shows another row.
fn time_move(terminal: &mut Terminal, keys: &str) -> Duration {
    while terminal.read(Duration::ZERO) {}
    let before = terminal.text();
    let sent = Instant::now();
    terminal.send(keys);
    let has_moved = |text: String| has_row(&text) && row_number(&text) != row_number(&before);
    terminal.wait_until(|terminal| {
        terminal.output.ends_with(FRAME_END.as_bytes()) && has_moved(terminal.text())
    }) - sent
}

pub fn run() {
    let mut terminal = open();
    let mut rng = fastrand::Rng::with_seed(22);
    for role in ["leg", "hypotenuse", "any side", "perimeter", "area", "inradius"] {
        let terminal = &mut terminal;
        let ends: Vec<_> =
            (0..300).map(|index| rng.u64(100_000..=1_000_000) / 10u64.pow(index % 4)).collect();
        let keystrokes =
            ends.iter().map(|last| time_last_key(terminal, &format!("1..{last}"), has_totals));
        report(&format!("{role}: a keystroke, rows and their total"), keystrokes);
        let first_rows =
            (10..64).map(|bits| time_last_key(terminal, &format!("1..2^{bits}"), has_row));
        report("  first rows of 1..2^10 to 1..2^63", first_rows);
        for first in ["1e9", "1e12", "1e18"] {
            println!(
                "  first rows of {first}..2^63: {:.1?}",
                time_last_key(terminal, &format!("{first}..2^63"), has_row)
            );
        }

        println!("  the total of 1..1e9: {:.0?}", time_last_key(terminal, "1..1e9", has_totals));
        let mut jumps = Vec::new();
        let mut steps = Vec::new();
        for percent in [37, 3, 91, 64, 12] {
            jumps.push(time_move(terminal, &format!(":{percent}%\r")));
            for keys in [DOWN, PAGE, "k", "b"].into_iter().flat_map(|keys| [keys; 10]) {
                sleep(Duration::from_millis(5));
                steps.push(time_move(terminal, keys));
            }
        }
        jumps.push(time_move(terminal, "G"));
        report("  a row of 1..1e9, while it is scanned", jumps.into_iter());
        report("  a step or a page there", steps.into_iter());

        let scan = time_last_key(terminal, "1..1e7", is_scanned);
        let sent = Instant::now();
        terminal.send("w2..\r");
        let kept = terminal
            .wait_until(|terminal| is_scanned(&terminal.text()) && is_filtered(&terminal.text()));
        println!("  the summary of 1..1e7: {scan:.0?}; w: {:.0?}", kept - sent);
        terminal.send("w\r");

        if !["perimeter", "area"].contains(&role) {
            let summary = time_last_key(terminal, "1..1e11", has_summary);
            terminal.paste("1..1e12");
            let sent = Instant::now();
            terminal.send("wmost\r");
            let most = terminal.wait_until(|terminal| is_filtered(&terminal.text())) - sent;
            terminal.send("w\r");
            terminal.paste("1..1e13");
            while_reading(terminal, Duration::from_secs(1));
            let stop = time_to_rest(terminal);
            println!("  the summary of 1..1e11: {summary:.1?}; w most on 1..1e12: {most:.1?}");
            println!("  from a changed text to no CPU, in a histogram: {stop:.0?}");
        }

        terminal.paste("1..1e18");
        sleep(Duration::from_millis(500));
        println!("  from a changed text to no CPU: {:.0?}", time_to_rest(terminal));
        terminal.send("a");
    }
    terminal.paste("1..1e9");
    terminal.send("w1..\r");
    while !(is_scanned(&terminal.text()) && is_filtered(&terminal.text())) {
        terminal.read(Duration::from_secs(1));
    }
    println!(
        "after all that, and keeping 10^9 numbers: {} MB",
        status_figure(terminal.process.id(), "VmHWM:").unwrap() / 1000
    );
    quit(terminal);
}
