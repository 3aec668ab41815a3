//! The explorer on a pseudo-terminal: its start, its end, signals and resources.

use std::os::unix::process::ExitStatusExt;
use std::process::Command;
use std::time::Duration;

use base64::prelude::{BASE64_STANDARD, Engine};
use rustix::process::Signal;

use crate::commands::stdout;
use crate::process::{isolated, outcome_of};
use crate::terminal::{FRAME_END, Terminal, eventually, status_figure};
use crate::{HARD, PROGRAM};

/// Starts the explorer, and waits for its first rows.
pub fn open(command: Command) -> Terminal {
    let mut terminal = Terminal::start(command);
    terminal.wait_for(" 1 of");
    terminal
}

pub fn quit(terminal: &mut Terminal) {
    terminal.send("q");
    assert!(terminal.wait_for_exit().success() && terminal.is_restored());
}

/// Returns every text that was copied by OSC 52.
pub fn sent_to_terminal(terminal: &Terminal) -> Vec<String> {
    let decode = |rest: &str| {
        String::from_utf8(
            BASE64_STANDARD.decode(rest.split(['\x1b', '\x07']).next().unwrap()).unwrap(),
        )
    };
    String::from_utf8_lossy(&terminal.output)
        .split("\x1b]52;")
        .skip(1)
        .map(|rest| decode(rest.split_once(';').unwrap().1).unwrap())
        .collect()
}

pub fn shell(script: &str) -> Command {
    let mut command = isolated("sh");
    command.args(["-c", script, PROGRAM]);
    command
}

#[test]
fn type_filter_copy_and_quit() {
    let mut terminal = open(isolated(PROGRAM));
    assert!(!terminal.is_restored());
    terminal.send("3465");
    terminal.wait_for(" 1 of 67");
    terminal.send("p\x1b[B");
    terminal.wait_for(" 2 of 8");
    terminal.send("y");
    terminal.wait_for("1 primitive triple of n = 3465 as a tuple (x, y, z): sent to the terminal");
    quit(&mut terminal);
    assert_eq!(sent_to_terminal(&terminal), ["(3465, 240112, 240137)"]);
}

#[test]
fn a_copy_arrives_even_if_quit_comes_in_the_same_burst() {
    let mut terminal = open(isolated(PROGRAM));
    terminal.send("5yq");
    assert!(terminal.wait_for_exit().success());
    assert_eq!(sent_to_terminal(&terminal), ["(5, 12, 13)"]);
}

#[test]
fn signals_restore_the_terminal_even_while_factoring() {
    for signal in [Signal::INT, Signal::TERM, Signal::HUP] {
        let mut terminal = open(isolated(PROGRAM));
        terminal.paste(HARD);
        terminal.wait_for("curves");
        terminal.process.signal(signal);
        assert_eq!(terminal.wait_for_exit().signal(), Some(signal.as_raw()));
        assert!(terminal.is_restored());
    }
}

#[test]
fn it_ends_when_the_terminal_closes_even_with_no_sighup() {
    // The shell leads the session and ignores the signal, so none is passed on.
    for script in ["exec \"$0\"", "trap '' HUP; \"$0\"; exit 0"] {
        let child = { open(shell(script)) }.process;
        assert_ne!(eventually(|| child.try_wait()).code(), Some(101));
    }
}

#[test]
fn idle_it_writes_nothing_and_uses_no_cpu_once_work_is_abandoned() {
    let mut terminal = open(isolated(PROGRAM));
    let threads = |terminal: &Terminal| status_figure(terminal.process.id(), "Threads:").unwrap();
    let at_rest = threads(&terminal);
    terminal.paste(HARD);
    terminal.wait_for("curves");
    for _ in 0..50 {
        terminal.send("]");
        terminal.read(Duration::from_millis(5));
    }
    terminal.paste("3465");
    terminal.wait_for("Divisors below 3465");
    eventually(|| {
        (!terminal.read(Duration::from_millis(200)) && threads(&terminal) == at_rest).then_some(())
    });
    // The mouse moves, and a key is released.
    terminal.send("\x1b[<35;10;10M\x1b[106;1:3u");
    terminal.wait_until_read();
    // A thread that polls or spins would run in every such stretch, however busy the machine is.
    eventually(|| {
        let before = (terminal.cpu_ticks(), terminal.context_switches());
        assert!(!terminal.read(Duration::from_millis(700)));
        ((terminal.cpu_ticks(), terminal.context_switches()) == before).then_some(())
    });
    quit(&mut terminal);
}

#[test]
fn a_long_burst_is_not_drawn_key_by_key() {
    let mut terminal = open(isolated(PROGRAM));
    terminal.output.clear();
    terminal.send(&("1+".repeat(1500) + "1965"));
    terminal.wait_for("465 = 3²");
    assert!(String::from_utf8_lossy(&terminal.output).matches(FRAME_END).count() < 30);
    quit(&mut terminal);
}

#[test]
fn ctrl_l_draws_the_whole_screen_again() {
    let mut terminal = open(isolated(PROGRAM));
    terminal.parser.process(b"\x1b[2J\x1b[Hgarbage");
    terminal.send("\x0c");
    terminal.wait_for("Factorization");
    assert!(!terminal.text().contains("garbage"));
    quit(&mut terminal);
}

#[test]
fn ascii_is_chosen_by_the_flag_the_console_or_a_locale_that_names_another_character_set() {
    for (script, is_ascii) in [
        ("exec \"$0\" --ascii", true),
        ("LC_ALL=de_DE.ISO-8859-1 exec \"$0\"", true),
        ("TERM=linux exec \"$0\"", true),
        ("unset LC_ALL; exec \"$0\"", false),
    ] {
        let mut terminal = open(shell(script));
        quit(&mut terminal);
        assert_eq!(terminal.output.is_ascii(), is_ascii, "{script}");
    }
}

#[test]
fn it_survives_a_resize_to_nothing() {
    let mut terminal = open(isolated(PROGRAM));
    terminal.pty.resize(pty_process::Size::new(0, 0)).unwrap();
    terminal.send("3465");
    terminal.read(Duration::from_millis(200));
    terminal.pty.resize(pty_process::Size::new(5, 40)).unwrap();
    terminal.wait_for("Too small");
    terminal.pty.resize(pty_process::Size::new(24, 80)).unwrap();
    terminal.wait_for(" 1 of 67");
    quit(&mut terminal);
}

#[test]
fn no_color_sets_no_colours_and_the_selection_still_shows() {
    let mut command = isolated(PROGRAM);
    command.env("NO_COLOR", "1");
    for (command, is_plain) in [(command, true), (isolated(PROGRAM), false)] {
        let mut terminal = open(command);
        let cell = |row, column| terminal.parser.screen().cell(row, column).unwrap();
        assert_eq!(
            (0..24 * 80)
                .all(|index| cell(index / 80, index % 80).fgcolor() == vt100::Color::Default),
            is_plain
        );
        // Of the tabs, only the first is the current one.
        assert!(cell(1, 2).inverse() && !cell(1, 14).inverse());
        assert!((26..52).all(|column| cell(8, column).inverse() && !cell(9, column).inverse()));
        quit(&mut terminal);
    }
}

#[test]
fn the_mouse_works_unless_it_is_turned_off() {
    let mut terminal = open(isolated(PROGRAM));
    terminal.send("\x1b[<0;30;11M\x1b[<65;30;11M");
    terminal.wait_for(" 6 of 22");
    quit(&mut terminal);
    let mut terminal = open(shell("exec \"$0\" --no-mouse"));
    assert_eq!(terminal.parser.screen().mouse_protocol_mode(), vt100::MouseProtocolMode::None);
    quit(&mut terminal);
}

#[test]
fn without_a_usable_terminal_it_prints_or_explains() {
    let cases = [
        ("TERM=dumb \"$0\" 5", 0, "5  12  13"),
        ("TERM=dumb \"$0\"", 2, "needs a terminal"),
        ("setsid -w \"$0\" 5 </dev/null", 0, "5  12  13"),
        ("\"$0\" 2.5", 2, "not a whole number"),
        ("\"$0\" 5 --format csv", 0, "5,12,13"),
        ("\"$0\" factor", 2, "give a number"),
    ];
    for (script, code, text) in cases {
        let mut terminal = Terminal::start(shell(script));
        assert_eq!(terminal.wait_for_exit().code(), Some(code), "{script}");
        assert!(terminal.text().contains(text) && terminal.is_restored(), "{}", terminal.text());
    }
}

#[test]
fn a_long_factorization_shows_progress_only_on_a_terminal() {
    let script = format!("\"$0\" factor '{HARD}' --timeout 1.5");
    let mut terminal = Terminal::start(shell(&script));
    assert_eq!(terminal.wait_for_exit().code(), Some(3));
    assert!(String::from_utf8_lossy(&terminal.output).contains("factoring: "));
    assert!(!outcome_of(shell(&script), b"").2.contains("factoring: "));
}

#[test]
fn a_long_range_and_a_long_search_show_progress() {
    for script in
        ["exec \"$0\" count 1..1e17 --total", "exec \"$0\" count 720720 --where 'prime(z^400+2)'"]
    {
        let mut terminal = Terminal::start(shell(script));
        terminal.wait_until(|terminal| {
            terminal.text().starts_with("working: ") && terminal.text().contains(" left")
        });
    }
}

#[test]
fn a_copy_of_a_range_is_what_the_command_line_prints() {
    compare_copies_of_ranges(3);
}

#[test]
#[ignore = "a long sweep"]
fn a_copy_of_a_range_is_that_under_every_filter_in_every_role() {
    compare_copies_of_ranges(1);
}

fn compare_copies_of_ranges(step: usize) {
    let mut rng = fastrand::Rng::with_seed(22);
    for role in ["", " --hypotenuse", " --any-side", " --perimeter", " --area", " --inradius"] {
        let filters = ["", " -p"]
            .into_iter()
            .flat_map(|p| ["", "1", "2..", "most", "record"].map(|w| (p, w)));
        for (filter, having) in filters.step_by(step) {
            let first = rng.u64(1..3000);
            let len = if role == " --area" { 9000 } else { rng.u64(40..60) };
            let arguments = format!("{first}..{}{role}{filter}", first + len);
            let flags =
                if having.is_empty() { String::new() } else { format!(" --having {having}") };
            let mut terminal = Terminal::start(shell(&format!("exec \"$0\" {arguments}")));
            terminal.wait_for("q quit");
            terminal.send(&format!("w{having}\r"));
            terminal.wait_until(|terminal| {
                let text = terminal.text();
                text.contains("0-9 new n")
                    && (having.is_empty() || text.lines().next().unwrap().contains(" number"))
            });
            // The triples, the same reversed, and the numbers.
            let lists =
                [("fY", "triples", ""), ("rY", "triples", " --reverse"), ("\x1b[ZY", "count", "")];
            for (keys, command, order) in lists {
                let printed = stdout(&format!("{command} {arguments}{flags}{order} --format csv"));
                if printed.lines().count() == 1 || printed.len() > 70_000 {
                    break;
                }
                terminal.output.clear();
                terminal.send(keys);
                terminal.wait_until(|terminal| {
                    terminal.output.ends_with(FRAME_END.as_bytes())
                        && !sent_to_terminal(terminal).is_empty()
                });
                assert_eq!(
                    sent_to_terminal(&terminal),
                    [printed],
                    "{command} {arguments}{flags}{order}"
                );
            }
            quit(&mut terminal);
        }
    }
}

#[test]
#[ignore = "fills the memory that a limit allows"]
fn several_large_lists_together_stay_within_512_mb() {
    let mut terminal = open(shell("exec \"$0\" '(29#)^12'"));
    // The middle of the leg's list, the perimeter's list, and the middle of that for any side.
    for (keys, sign) in [
        (":50%\r", " 21,934,509,277,344 of"),
        ("aaa", "the perimeter of"),
        ("A:50%\r", " 21,934,509,375,000 of"),
    ] {
        terminal.send(keys);
        terminal.wait_until(|terminal| {
            terminal.text().contains(sign) && terminal.text().contains("┃▸")
        });
    }
    terminal.wait_for("0-9 new n");
    assert!(status_figure(terminal.process.id(), "VmHWM:").unwrap() < 512_000);
    quit(&mut terminal);
}
