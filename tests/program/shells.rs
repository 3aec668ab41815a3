//! Job control and completion, in real shells.

use rustix::process::{Pid, Signal, kill_process};

use crate::PROGRAM;
use crate::commands::stdout;
use crate::explorer::quit;
use crate::process::{isolated, outcome_of};
use crate::terminal::{Terminal, eventually};

/// An interactive shell, the explorer running in it, and its process.
fn job(shell: &str) -> (Terminal, Pid) {
    let mut words = shell.split(' ');
    let mut command = isolated(words.next().unwrap());
    command.args(words).env("PS1", "ready>");
    let mut terminal = Terminal::start(command);
    terminal.send(&format!("'{PROGRAM}' 3465\n"));
    terminal.wait_for(" 1 of 67");
    let explorer = rustix::termios::tcgetpgrp(&terminal.pty).unwrap();
    (terminal, explorer)
}

fn wait_for_text(terminal: &mut Terminal, text: &str) {
    terminal.wait_until(|terminal| terminal.text().contains(text));
}

#[test]
fn a_stop_by_key_or_by_signal_restores_the_terminal_and_fg_redraws() {
    for by_key in [true, false] {
        let (mut terminal, explorer) = job("sh -i");
        if by_key {
            terminal.send("\x1a")
        } else {
            kill_process(explorer, Signal::TSTP).unwrap()
        }
        wait_for_text(&mut terminal, "Stopped");
        assert!(terminal.is_restored());
        terminal.send("fg; exit\n");
        terminal.wait_for(" 1 of 67");
        terminal.send("j");
        terminal.wait_for(" 2 of 67");
        quit(&mut terminal);
    }
}

#[test]
fn after_bg_it_leaves_the_terminal_alone_and_kill_or_fg_works() {
    for (shell, is_killed) in [("sh -i", true), ("bash --norc -i", true), ("bash --norc -i", false)]
    {
        let (mut terminal, explorer) = job(shell);
        terminal.send("\x1a");
        wait_for_text(&mut terminal, "Stopped");
        for (line, answer) in
            [("bg; sleep 0.2; echo is$((6*7))\n", "is42"), ("echo is$((6*9))\n", "is54")]
        {
            terminal.send(line);
            wait_for_text(&mut terminal, answer);
        }
        if is_killed {
            kill_process(explorer, Signal::TERM).unwrap();
            let stat =
                || std::fs::read_to_string(format!("/proc/{}/stat", explorer.as_raw_nonzero()));
            eventually(|| stat().map_or(true, |stat| stat.contains(") Z ")).then_some(()));
        } else {
            terminal.send("fg; exit\n");
            terminal.wait_for(" 1 of 67");
            quit(&mut terminal);
        }
    }
}

#[test]
#[ignore = "needs zsh"]
fn zsh_completes_a_commands_flags_after_its_number() {
    let folder = tempfile::tempdir().unwrap();
    std::fs::write(folder.path().join("_cathetus"), stdout("completions zsh")).unwrap();
    let mut command = isolated("zsh");
    command.args(["-f", "-i"]).current_dir(&folder);
    let mut terminal = Terminal::start(command);
    terminal.send("fpath=($PWD $fpath); autoload compinit; compinit -u -D; echo is$((6*7))\n");
    wait_for_text(&mut terminal, "is42");
    for (typed, completed) in [
        ("triples 120 --for", "triples 120 --format"),
        ("count 1..100 --hav", "count 1..100 --having"),
        ("solve 3 4 --for", "solve 3 4 --format"),
        ("120 --hyp", "120 --hypotenuse"),
        ("-p 120 --peri", "-p 120 --perimeter"),
        ("tri", "cathetus triples "),
        // The one file in the folder is not offered.
        ("triples 120 --sort _\tend", "--sort _end"),
        ("count 120 --having _\tend", "--having _end"),
    ] {
        terminal.send(&format!("\x15\x0ccathetus {typed}\t"));
        wait_for_text(&mut terminal, completed);
    }
}

#[test]
#[ignore = "needs fish"]
fn fish_completes_flags_after_a_number_and_no_file_name() {
    let folder = tempfile::tempdir().unwrap();
    std::fs::write(folder.path().join("script"), stdout("completions fish")).unwrap();
    for (typed, offered) in [
        ("120 --hyp", "--hypotenuse"),
        ("triples 120 --form", "--format"),
        ("factor 120 --hyp", ""),
        ("tri", "triples"),
        ("scri", ""),
        ("triples scri", ""),
    ] {
        let mut fish = isolated("fish");
        let line = format!("function cathetus; end; source script; complete -C 'cathetus {typed}'");
        fish.args(["--no-config", "-c", &line]).current_dir(&folder).env("HOME", folder.path());
        assert_eq!(outcome_of(fish, b"").1.split(['\t', '\n']).next(), Some(offered), "{typed}");
    }
}

#[test]
fn bash_completes_flags_after_a_number_and_no_file_name() {
    let folder = tempfile::tempdir().unwrap();
    std::fs::write(folder.path().join("_script"), stdout("completions bash")).unwrap();
    let mut command = isolated("bash");
    command.args(["--norc", "-i"]).current_dir(&folder);
    let mut terminal = Terminal::start(command);
    terminal.send(". ./_script; echo is$((6*7))\n");
    wait_for_text(&mut terminal, "is42");
    for (typed, completed) in
        [("120 --hyp\t", "120 --hypotenuse"), ("triples _\tend", "triples _end")]
    {
        terminal.send(&format!("\x15\x0ccathetus {typed}"));
        wait_for_text(&mut terminal, completed);
    }
}
