//! The explorer at 80×24, from writing a key to reading the end of the frame that answers it.

use std::thread::sleep;
use std::time::{Duration, Instant};

use crate::process::isolated;
use crate::semiprime;
use crate::terminal::{FRAME_END, Terminal, status_figure};
use crate::timing::PROGRAM;

pub const DOWN: &str = "\x1b[B";

/// Whether the line about the selected row is there, which comes after the rows.
pub fn has_row(text: &str) -> bool {
    text.lines().nth(22).is_some_and(|line| line.contains("² = ")) && !text.contains("Working")
}

pub fn open() -> Terminal {
    let mut terminal = Terminal::start(isolated(PROGRAM));
    terminal.wait_until(|terminal| has_row(&terminal.text()));
    terminal
}

pub fn quit(mut terminal: Terminal) {
    terminal.send("q");
    assert!(terminal.wait_for_exit().success());
}

pub fn timed(terminal: &mut Terminal, keys: &str, expected: &str) -> Duration {
    let sent = Instant::now();
    terminal.send(keys);
    terminal.wait_for(expected) - sent
}

pub fn report(what: &str, times: impl Iterator<Item = Duration>) {
    let mut times: Vec<_> = times.collect();
    times.sort();
    let [median, p99, worst] =
        [50, 99, 100].map(|percent| times[(times.len() * percent).div_ceil(100) - 1]);
    println!("{what} ({}): median {median:.1?}, p99 {p99:.1?}, worst {worst:.1?}", times.len());
}

pub fn run() {
    report(
        "start to first frame",
        (0..30).map(|_| {
            let started = Instant::now();
            let terminal = open();
            let time = started.elapsed();
            quit(terminal);
            time
        }),
    );
    let mut terminal = open();
    report("first screen of 1000!", (0..20).map(|_| last_key(&mut terminal, "1000!")));
    report("first screen of 10^10000 - 1", (0..5).map(|_| last_key(&mut terminal, "10^10000-1")));
    for role in ["leg", "hypotenuse", "any side", "perimeter", "area", "inradius"] {
        report(
            &format!("keystroke, n < 2^64, {role}"),
            words().iter().map(|n| last_key(&mut terminal, &n.to_string())),
        );
        if role == "hypotenuse" {
            report(
                "first screen of 9,841 rows",
                (0..20).map(|_| last_key(&mut terminal, "32045*37*41*53*61*73")),
            );
        }
        terminal.send("a");
    }
    quit(terminal);
    deep_rows();
    memory();
    while_factoring();
    with_condition();
    stopping();
    sorting();
    finding_matches();
    many_changes();
}

/// Times `Esc` and `q` while keys wait for a condition that takes seconds for each triple.
fn stopping() {
    let busy = || {
        let mut terminal = open();
        timed(&mut terminal, "1..250\rwprime(2^z-1)\r", "prime(2^z-1)");
        while_reading(&mut terminal, Duration::from_millis(300));
        terminal
    };
    report(
        "Esc, behind a key that waits for a slow condition",
        (0..10).map(|_| {
            let mut terminal = busy();
            let time = timed(&mut terminal, "G\x1b", "Stopped");
            quit(terminal);
            time
        }),
    );
    report(
        "q, the same",
        (0..10).map(|_| {
            let mut terminal = busy();
            let sent = Instant::now();
            terminal.send("G");
            quit(terminal);
            sent.elapsed()
        }),
    );
}

fn sorting() {
    for (n, rows) in [("1..64800\rh", "hypotenuses"), ("1..9000\r", "legs"), ("17!\r", "one leg")] {
        let mut times = Vec::new();
        let mut text = String::new();
        for _ in 0..5 {
            // An explorer keeps its sorts, so each run needs a new one.
            let mut terminal = open();
            terminal.send(n);
            while_reading(&mut terminal, Duration::from_millis(200));
            let sent = Instant::now();
            terminal.send("S-area\r");
            let is_sorted = |text: &str| {
                text.contains("by -area") && has_row(text) && !text.contains("Not yet")
            };
            times.push(terminal.wait_until(|terminal| is_sorted(&terminal.text())) - sent);
            text = terminal.text();
            quit(terminal);
        }
        let len = text.split(" 1 of ").nth(1).unwrap().split(' ').next().unwrap();
        report(&format!("sorting {len} triples of {rows}"), times.into_iter());
    }
}

/// Times an equation from the key that sets it, and `Esc` during one with many solutions.
pub fn solving() {
    let solve = |range: &str, condition: &str, expected: &str| {
        let mut terminal = open();
        terminal.send(&format!("{range}\rhw{condition}"));
        while_reading(&mut terminal, Duration::from_millis(200));
        let time = timed(&mut terminal, "\r", expected);
        (terminal, time)
    };
    for (what, expected) in [("the first rows", "5² + 12² = 13²"), ("all of them", "   51 triples")]
    {
        let times = (0..9).map(|_| {
            let (terminal, time) = solve("1..1e14", "y-x=7", expected);
            quit(terminal);
            time
        });
        report(&format!("the explorer on y - x = 7 to 10^14, {what}"), times);
    }
    let times = (0..9).map(|_| {
        let (mut terminal, _) = solve("1..1e18", "z=y+1", "Solving");
        while_reading(&mut terminal, Duration::from_millis(500));
        let time = timed(&mut terminal, "\x1b", "Stopped");
        quit(terminal);
        time
    });
    report("Esc, during z = y + 1 to 10^18", times);
}

/// Times the search that the group `conditions` counts and lists.
fn finding_matches() {
    let search = |_| {
        let mut terminal = open();
        terminal.send("1..1e8\rh");
        while_reading(&mut terminal, Duration::from_millis(200));
        let time = timed(&mut terminal, "w(y-x)^2=49\r", "   28 triples");
        quit(terminal);
        time
    };
    report("searching for (y - x)^2 = 49 among the hypotenuses to 10^8", (0..5).map(search));
}

/// Prints the memory after many changes of n, role and filter, to show whether it levels off.
fn many_changes() {
    let mut terminal = open();
    let mut rng = fastrand::Rng::with_seed(34);
    for change in 1..=20_000 {
        let texts = [
            (rng.u64(..) >> rng.u8(..64)).to_string(),
            format!("{}!", rng.u8(5..40)),
            format!("1..{}", rng.u64(2..10_000_000) >> rng.u8(..20)),
            format!("2^{}", rng.u16(2..3000)),
        ];
        terminal.paste(&rng.choice(texts).unwrap());
        terminal.send(rng.choice(["a", "p", "h", "A", "wx<y\r", "w\r"]).unwrap());
        while_reading(&mut terminal, Duration::from_millis(5));
        if change % 5000 == 0 {
            let megabytes = status_figure(terminal.process.id(), "VmRSS:").unwrap() / 1000;
            println!("after {change} changes of n, and as many of role or filter: {megabytes} MB");
        }
    }
    quit(terminal);
}

/// Scrolls through 50! while it is searched for the rows that nearly all match, or that none does.
fn with_condition() {
    for condition in ["gcd > 1", "z = y + 1"] {
        let mut terminal = open();
        terminal.paste("50!");
        terminal.send(&format!("w{condition}\r"));
        terminal.wait_for("Searching");
        while_reading(&mut terminal, Duration::from_secs(20));
        let mut keystrokes = Vec::new();
        for _ in 0..100 {
            keystrokes.push(timed(&mut terminal, "?", "Help"));
            keystrokes.push(timed(&mut terminal, "?", "Factorization"));
        }
        report(
            &format!("a keystroke while 50! is searched for {condition}"),
            keystrokes.into_iter(),
        );
        if condition == "gcd > 1" {
            timed(&mut terminal, ":100\r", " 100 of");
            report("  a step through the matches", scroll(&mut terminal, 100, 300, 5));
        }
        let megabytes = status_figure(terminal.process.id(), "VmHWM:").unwrap() / 1000;
        println!(
            "  {megabytes} MB; from a changed n to no CPU: {:.0?}",
            time_to_rest(&mut terminal)
        );
        quit(terminal);
    }
}

/// Lets some time pass, in which the program can draw its frames.
pub fn while_reading(terminal: &mut Terminal, time: Duration) {
    let started = Instant::now();
    while started.elapsed() < time {
        terminal.read(time.min(Duration::from_millis(50)));
    }
}

/// Returns random numbers of every length, semiprimes, and those with the most divisors.
fn words() -> Vec<u64> {
    let mut rng = fastrand::Rng::with_seed(1);
    let primes = [2u64, 3, 5, 7, 11, 13, 17, 19, 23, 29, 31, 37, 41, 43, 47];
    let mut words: Vec<_> =
        (2..=primes.len()).map(|count| primes[..count].iter().product()).collect();
    let composite = [
        720720,
        735134400,
        963761198400,
        866421317361600,
        897612484786617600,
        18401055938125660800,
    ];
    words.extend(composite.repeat(20));
    words.extend((0..600).map(|index| (rng.u64(..) >> (index % 60)).max(3)));
    words.extend((0..266).map(|_| u64::try_from(semiprime(&mut rng, 19, 9)).unwrap()));
    words
}

/// Times the key that completes `text`, up to a frame with its rows or with the reason why it has
/// none.
fn last_key(terminal: &mut Terminal, text: &str) -> Duration {
    let is_done = |text: &str| has_row(text) || text.contains("┃ None");
    time_last_key(terminal, text, is_done)
}

/// Times the key that completes `text`, up to the first frame that `is_done`.
pub fn time_last_key(
    terminal: &mut Terminal,
    text: &str,
    is_done: impl Fn(&str) -> bool,
) -> Duration {
    let (start, last) = text.split_at(text.len() - 1);
    terminal.paste("1");
    terminal.wait_for("1 has no prime factors");
    terminal.paste(&format!("{start}^"));
    terminal.wait_for("(at character");
    // In one burst, so that the n before the last key is never worked out.
    let sent = Instant::now();
    terminal.send(&format!("\x7f{last}"));
    let is_current = |text: &str| {
        !["(at character", "Last result", "Working"].iter().any(|sign| text.contains(sign))
    };
    let shown = terminal.wait_until(|terminal| {
        let text = terminal.text();
        terminal.output.ends_with(FRAME_END.as_bytes()) && is_current(&text) && is_done(&text)
    });
    shown.checked_duration_since(sent).expect("the frame came after the key")
}

fn scroll(
    terminal: &mut Terminal,
    from: u64,
    steps: u64,
    pause: u64,
) -> impl Iterator<Item = Duration> {
    (from + 1..=from + steps).map(move |row| {
        sleep(Duration::from_millis(pause));
        timed(terminal, DOWN, &format!("{:03} of", row % 1000))
    })
}

fn deep_rows() {
    let mut terminal = open();
    let seek = timed(&mut terminal, "50!:3e12+1\r", "001 of");
    report("scrolling in 50!", scroll(&mut terminal, 1, 300, 5));
    let megabytes = status_figure(terminal.process.id(), "VmHWM:").unwrap() / 1000;
    println!("typing 50! and going to row 3,000,000,000,001: {seek:.0?}, {megabytes} MB");
    quit(terminal);
}

/// Prints the peak memory of the whole process, while lists near the limit are built for several
/// roles.
fn memory() {
    for (n, keys) in [
        ("(29#)^12", ["", "aa:50%\r", "a:50%\r"]),
        ("50!*53*59", [":50%\r", "aaaaa:50%\r", "aaa:50%\r"]),
    ] {
        let mut terminal = open();
        terminal.paste(n);
        for keys in keys {
            terminal.send(keys);
            sleep(Duration::from_millis(500));
            while terminal.read(Duration::ZERO) {}
            terminal.wait_until(|terminal| {
                ["0-9 new n", "Past the limit"].iter().any(|sign| terminal.text().contains(sign))
            });
            println!(
                "{n}, after {keys:?}: {} MB",
                status_figure(terminal.process.id(), "VmHWM:").unwrap() / 1000
            );
            terminal.send("\x1b");
            while terminal.read(Duration::from_millis(200)) {}
        }
        quit(terminal);
    }
}

/// Changes n, and returns how long the process goes on using the CPU, to the next 20 ms.
pub fn time_to_rest(terminal: &mut Terminal) -> Duration {
    let sent = Instant::now();
    terminal.paste("120");
    terminal.wait_for("120 = 2³");
    let mut ticks = terminal.cpu_ticks();
    let mut last_busy = sent.elapsed();
    while sent.elapsed() < last_busy + Duration::from_secs(1) {
        sleep(Duration::from_millis(20));
        if std::mem::replace(&mut ticks, terminal.cpu_ticks()) != ticks {
            last_busy = sent.elapsed();
        }
    }
    last_busy
}

fn while_factoring() {
    let mut terminal = open();
    let hard = semiprime(&mut fastrand::Rng::with_seed(90), 90, 45);
    let cases = [
        (format!("720720*{hard}"), "quadratic sieve"),
        ("10^9999+33603".to_owned(), "primality test"),
    ];
    for (text, stage) in cases {
        terminal.paste(&text);
        while !terminal.text().contains(stage) {
            terminal.read(Duration::from_secs(1));
        }
        sleep(Duration::from_millis(500));
        if stage == "quadratic sieve" {
            timed(&mut terminal, ":100\r", " 100 of");
            report("keystroke while sieving 90 digits", scroll(&mut terminal, 100, 300, 5));
        }
        while terminal.read(Duration::ZERO) {}
        assert!(terminal.text().contains(stage), "the {stage} ended too soon");
        println!("from a changed n to no CPU, in the {stage}: {:.0?}", time_to_rest(&mut terminal));
    }
    terminal.send("aa");
    terminal.paste("720720*(5*2^26607+1)");
    terminal.wait_until(|terminal| terminal.text().contains("probable prime"));
    sleep(Duration::from_millis(500));
    println!(
        "the same while a prime of 8,011 digits is split into two squares: {:.0?}",
        time_to_rest(&mut terminal)
    );
    quit(terminal);
}
