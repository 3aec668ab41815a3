//! Slow work: what waits for it, and that it really ends when it is no longer wanted.

use std::sync::mpsc;
use std::time::{Duration, Instant};

use super::{Explorer, flowed};
use crate::core::support::stop::StopFlag;
use crate::tui::app::App;
use crate::tui::work::events::{Answer, Event};
use crate::tui::work::worker::{JobContext, Worker};

/// An n whose last row takes seconds to reach.
const SLOW: &str = "50!*53";
/// A range whose rows take years to count.
const ENDLESS: &str = "1..2^63";

fn opened(keys: &str) -> Explorer {
    let mut explorer = Explorer::after("");
    explorer.send_keys(keys);
    explorer.wait_for_rows();
    explorer
}

#[test]
fn a_worker_raises_the_flag_of_a_job_that_is_replaced_cancelled_or_dropped() {
    let (sender, events) = mpsc::channel();
    let mut worker = Worker::spawn(&sender, |(): (), context: &JobContext| {
        context.answer(Answer::BackgroundDone);
        while !context.stop.is_raised() {
            std::thread::yield_now();
        }
    });
    let stops = [(); 3].map(|()| StopFlag::default());
    let start = |worker: &mut Worker<()>, index: usize| {
        worker.submit_with((), stops[index].clone());
        let Ok(Event::Answer(generation, _)) = events.recv_timeout(Duration::from_secs(60)) else {
            panic!()
        };
        generation
    };
    let [first, second] = [0, 1].map(|index| start(&mut worker, index));
    assert!(!worker.is_current(first) && worker.is_current(second) && !stops[1].is_raised());
    assert!(worker.cancel() && !worker.is_current(second));
    start(&mut worker, 2);
    drop(worker);
    assert!(stops.iter().all(StopFlag::is_raised));
}

/// Each worker has one thread, so the next job is done only if the endless one has ended.
#[test]
fn endless_work_makes_way_for_the_next() {
    let cases = [
        (format!("{ENDLESS}:n=2^62\r"), "⎋120", "1 of 22"),
        (format!("{ENDLESS}s"), "1..100", "339 triples"),
        (format!("{ENDLESS}w0\r"), "120", "Area (1)"),
        ("10^30AAn".to_owned(), "⎋7n", "n = 24 "),
    ];
    for (endless, next, expected) in cases {
        let mut explorer = Explorer::after("");
        explorer.send_keys(&endless);
        explorer.wait_until(|app| app.browser.current().is_some() && app.is_busy());
        // It is still at work after a time in which any short job would have ended.
        let started = Instant::now();
        explorer.wait_until(|_| started.elapsed() > Duration::from_millis(300));
        assert!(explorer.app.is_busy(), "{endless}");
        assert!(explorer.press(next).contains(expected), "{endless}\n{}", explorer.screen());
    }
}

#[test]
fn a_newer_key_or_escape_takes_the_place_of_a_seek() {
    let mut explorer = opened(SLOW);
    explorer.send_keys("G");
    assert!(explorer.screen().contains("Working…"));
    explorer.send_keys("g↓");
    assert!(explorer.wait_for_rows().contains(" 2 of"));
    for keys in ["G", ":y=5\r↓"] {
        explorer.send_keys(keys);
        assert!(explorer.press("⎋").contains(" 2 of"), "{keys}");
    }
}

#[test]
fn a_copy_is_of_the_row_that_was_meant_even_if_that_has_not_come() {
    let mut explorer = opened("44!");
    for key in ["G", "y", "↑"] {
        explorer.send_keys(key);
    }
    explorer.settle();
    explorer.press("Gy");
    assert!(explorer.copied.len() == 2 && explorer.copied[0] == explorer.copied[1]);
}

#[test]
fn a_command_that_is_given_up_says_so() {
    for (keys, message) in [(":n=2^62\ry", "cancelled what was waiting: y"), ("G", "waiting: End")]
    {
        let mut explorer = opened(ENDLESS);
        explorer.send_keys(keys);
        assert!(
            flowed(explorer.press("⎋")).contains(message) && explorer.copied.is_empty(),
            "{}",
            explorer.screen()
        );
    }
}

#[test]
fn a_search_and_a_hunt_show_that_they_run_and_can_be_stopped() {
    let mut explorer = Explorer::after("");
    explorer.send_keys("45!AA");
    explorer.wait_until(|app: &App| app.browser.loading_progress().is_some());
    // No answer is taken meanwhile, so to the app the search still runs, however fast it is.
    let deadline = Instant::now() + Duration::from_secs(60);
    while !explorer.screen().contains('%') {
        assert!(Instant::now() < deadline, "the search reported no progress");
        std::thread::yield_now();
    }
    assert!(explorer.screen().contains("Working… "));
    assert!(explorer.press("⎋").contains("Stopped"));
    explorer.press("10^30");
    explorer.send_keys("n");
    assert!(explorer.screen().contains("Looking for"));
    assert!(explorer.press("⎋").contains("n = 10^30 "));
}

#[test]
fn escape_and_quit_are_read_during_a_wait_that_was_estimated_to_be_short() {
    for last_key in ["⎋", "q"] {
        let mut explorer = Explorer::after("1..250");
        explorer.app.patience = Duration::from_millis(10);
        explorer.send_keys(&format!("wprime(2^z-1)\r↓{last_key}"));
        let screen = explorer.wait_until(|app| app.has_quit() || !app.input_queue.is_waiting());
        assert_eq!(explorer.app.has_quit(), last_key == "q", "{screen}");
        assert_eq!(screen.contains("Stopped"), last_key == "⎋", "{screen}");
        let subject = explorer.app.browser.subject();
        assert!(!subject.is_ok_and(|subject| !subject.tables.is_unfinished()), "{screen}");
    }
}

#[test]
fn a_copy_from_a_stopped_scan_for_the_most_says_that_its_rows_may_not_belong() {
    let mut explorer = Explorer::after("");
    explorer.send_keys("1..1e12aaawmost\r");
    explorer.wait_until(|app| {
        app.browser.has_row()
            && app
                .browser
                .subject()
                .is_ok_and(|subject| subject.tables.triples.list.seekable_len() > 0)
    });
    explorer.press("⎋");
    explorer.press("y");
    assert!(explorer.copied[0].contains("may not belong"), "{:?}", explorer.copied);
}

/// Each range has totals and a summary that would take hours, and each filter is answered in moments.
#[test]
fn no_worker_is_busy_once_all_that_is_on_screen_is_complete() {
    let mut rng = fastrand::Rng::with_seed(50);
    let filters = ["wy-x=1\r", "wz<=200\r", "warea<500 and x>5\r", "wb=a+7 and c=a+8\r"];
    let commands = ["p", "T", "P", "G", "↓", "r", "Sarea\r", "Cx,z\r", "f", "y", "v", "m", ":3\r"];
    for _ in 0..12 {
        let mut explorer = Explorer::after(&format!("1..9h{}", rng.choice(filters).unwrap()));
        let mut keys = rng.choice(["1..1e14\r", "1..1e15\r"]).unwrap().to_owned();
        keys.extend((0..5).map(|_| rng.choice(commands).unwrap()));
        let screen = explorer.press(&keys);
        assert!(!screen.contains("at least") && !screen.contains("Counting"), "{keys}\n{screen}");
    }
}

#[test]
fn the_summary_is_scanned_only_while_it_is_on_screen() {
    let mut explorer = Explorer::after("P");
    explorer.press("1..1e9\r");
    let scanned = |app: &App| app.browser.subject().unwrap().tables.figures.range.clone().unwrap();
    assert_eq!(scanned(&explorer.app).with_rows, None);
    explorer.press("P");
    assert_eq!(scanned(&explorer.app).with_rows, Some(999_999_998));
}

#[test]
fn new_columns_and_undoing_sort_nothing_again() {
    let mut explorer = Explorer::after("1..3000hS-area\r");
    for keys in ["Cx,z\r", "u", "T", "Sgcd\r", "u"] {
        explorer.send_keys(keys);
        explorer.wait_until(|app| app.browser.current().is_some());
        let tables = &explorer.app.browser.subject().unwrap().tables;
        assert_eq!(tables.is_unfinished(), keys == "Sgcd\r", "{keys}");
        explorer.settle();
    }
}
