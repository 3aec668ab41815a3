//! Questions: beside the commands that an expert would write, as they are typed, and with no end.

use std::thread::sleep;
use std::time::{Duration, Instant};

use crate::explorer::{open, quit, report, while_reading};
use crate::terminal::status_figure;
use crate::timing::{self, median};

/// Each question, with the best command for it.
const BESIDE_EXPERT: [[&str; 2]; 9] = [
    ["triples a+b+c=1000", "triples 1000 --perimeter"],
    ["triples ab=6(a+b+c)", "triples 6 --inradius"],
    ["triples c<=1e6", "triples 1..1e6 --hypotenuse"],
    ["count perimeter<=1e12", "count 1..1e12 --perimeter --total"],
    ["count c<=1e8,c%7=3", "count 1..1e8 --hypotenuse --where z%7=3 --total"],
    ["count a,b<=1e7", "count 1..14142135 --hypotenuse --where y<=1e7 --total"],
    ["count c<=1e14,b=a+7", "count 1..1e14 --hypotenuse --where y-x=7 --total"],
    ["triples primitive --limit 1e6", "triples 1..1e7 --hypotenuse -p --limit 1e6"],
    // Both orders of the legs must be tested.
    ["count c<=1e8,a%7=3", "count 1..1e8 --hypotenuse --where x%7=3 --total"],
];

const TYPED: [&str; 6] = [
    "a < b < c, a^2 + b^2 = c^2, a + b + c = 1000000",
    "area = 6c",
    "c <= 10^12, c % 7 = 3, a % 2 = 0",
    "primitive, a > 100, prime(2^c - 1)",
    "perimeter <= 1000000000000000",
    "ab = 720720(a + b + c)",
];

pub fn run() {
    for [question, command] in BESIDE_EXPERT {
        let [own, best] = [question, command].map(|arguments| median(7, arguments).time);
        let ratio = own.as_secs_f64() / best.as_secs_f64();
        println!("{question}: {own:.1?}, {ratio:.2} of the {best:.1?} of {command}");
    }
    for command in ["triples primitive --timeout 10", "triples area=6c --timeout 10"] {
        timing::report(command, [median(1, command)]);
    }
    keystrokes();
    for keys in ["/area = 6c\r", "/a > 3\r:1e15\r"] {
        let mut terminal = open();
        terminal.send(keys);
        while_reading(&mut terminal, Duration::from_secs(11));
        assert!(terminal.text().contains("resume") || terminal.text().contains("so far"));
        let megabytes = status_figure(terminal.process.id(), "VmHWM:").unwrap() / 1000;
        println!("the explorer after {keys:?}: {megabytes} MB");
        quit(terminal);
    }
}

/// Times each key to the first frame that shows it, while the work of the key before goes on.
fn keystrokes() {
    let mut terminal = open();
    let mut times = Vec::new();
    for question in TYPED.iter().cycle().take(5 * TYPED.len()) {
        terminal.send("/");
        for end in 1..=question.len() {
            sleep(Duration::from_millis(20));
            terminal.read(Duration::ZERO);
            let sent = Instant::now();
            terminal.send(&question[end - 1..end]);
            let typed = question[..end].trim_end();
            // The start of a long text scrolls out of view.
            let ending = &typed[typed.len().saturating_sub(20)..];
            let shown = terminal.wait_until(|terminal| {
                terminal.text().lines().next().is_some_and(|line| line.contains(ending))
            });
            times.extend((typed.len() == end).then(|| shown.saturating_duration_since(sent)));
        }
        terminal.send("\r");
    }
    report("a keystroke in a question", times.into_iter());
    quit(terminal);
}
