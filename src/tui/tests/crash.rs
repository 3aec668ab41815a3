//! What a panic leaves on the terminal.

#[expect(dead_code, reason = "the tests of the whole program use the rest")]
#[path = "../../../tests/program/process.rs"]
mod process;
#[expect(dead_code, reason = "the tests of the whole program use the rest")]
#[path = "../../../tests/program/terminal.rs"]
mod terminal;

use std::sync::mpsc;

use crate::tui::session::run_with;
use crate::tui::work::events::spawn;

/// Runs itself again on a pseudo-terminal, as the explorer with a faulty thread.
#[test]
fn a_panic_on_any_thread_restores_the_terminal_and_then_shows_its_message() {
    if std::env::var_os("IS_EXPLORER").is_some() {
        let events = mpsc::channel();
        spawn(&events.0, |_| {
            terminal::eventually(|| {
                crossterm::terminal::is_raw_mode_enabled().unwrap().then_some(())
            });
            panic!("a planted fault");
        });
        return run_with(events, super::start()).unwrap();
    }
    let mut command = process::isolated(std::env::current_exe().unwrap());
    command.args(["a_panic_on_any_thread", "--nocapture"]).env("IS_EXPLORER", "1");
    let mut terminal = terminal::Terminal::start(command);
    assert_eq!(terminal.wait_for_exit().code(), Some(101));
    assert!(
        terminal.is_restored() && terminal.text().contains("a planted fault"),
        "{}",
        terminal.text()
    );
    assert!(String::from_utf8_lossy(&terminal.output).contains("\x1b[?1049h"));
}
