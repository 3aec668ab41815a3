//! Pastes back what the program copied, from servers that each test starts for itself.

use std::fs::{self, Permissions};
use std::io::{BufRead, BufReader};
use std::os::unix::fs::PermissionsExt;
use std::os::unix::process::CommandExt;
use std::process::{Command, Stdio};

use rustix::process::Signal;

use crate::PROGRAM;
use crate::commands::stdout;
use crate::explorer::{open, quit, sent_to_terminal};
use crate::process::{Process, isolated, outcome_of, processes_with};
use crate::terminal::{Terminal, eventually};

const X11_PASTE: &str = "xclip -o -selection clipboard";
const NOBODY: u32 = 65534;

/// A server that is asked to end before it is killed, so that it removes its socket.
struct Server(Process);

impl Drop for Server {
    fn drop(&mut self) {
        if self.0.try_wait().is_none() {
            self.0.signal(Signal::TERM);
            self.0.wait();
        }
    }
}

fn script(environment: &[(&str, &str)], script: &str) -> Command {
    let mut command = isolated("sh");
    command.args(["-c", script, PROGRAM]).envs(environment.iter().copied());
    command
}

fn printed(command: Command) -> String {
    outcome_of(command, b"").1
}

/// Starts a command whose output is of no interest.
fn silent(mut command: Command) -> Process {
    command.stdin(Stdio::null()).stdout(Stdio::null()).stderr(Stdio::null());
    Process::start(command)
}

fn explorer(environment: &[(&str, &str)]) -> Terminal {
    let mut command = isolated(PROGRAM);
    command.envs(environment.iter().copied());
    open(command)
}

/// Returns the /proc folders of the clipboard holders that were started with this variable.
fn holders((name, value): (&str, &str)) -> Vec<std::path::PathBuf> {
    let folders = processes_with(name, value).into_iter().map(|pid| format!("/proc/{pid}"));
    let is_holder = |folder: &String| {
        fs::read_to_string(format!("{folder}/environ"))
            .is_ok_and(|own| own.contains("CATHETUS_HOLD"))
    };
    folders.filter(is_holder).map(Into::into).collect()
}

fn assert_copies_last(desktop: (&str, &str), paste: &str, replace: &str) {
    let pasted = || printed(script(&[desktop], paste));
    let mut terminal = explorer(&[desktop]);
    terminal.send("y");
    terminal.wait_for("1 triple of n = 120 as a tuple (x, y, z): copied to the desktop clipboard");
    assert_eq!(pasted(), "(120, 3599, 3601)");

    terminal.send("\x1516!fffY");
    terminal.wait_for("as JSON (x, y, z): copied");
    let list = stdout("triples 16! --format json");
    assert!(list.lines().count() > 50_000 && pasted() == list);
    terminal.send("\x1525!Y");
    terminal.wait_for("Ctrl-S or run: cathetus triples 15511210043330985984000000");
    terminal.wait_for("--format json > triples.json");
    quit(&mut terminal);
    assert!(pasted() == list && sent_to_terminal(&terminal).is_empty());

    let holder = eventually(|| <[_; 1]>::try_from(holders(desktop)).ok());
    for entry in fs::read_dir(holder[0].join("fd")).unwrap().map(Result::unwrap) {
        let target = fs::read_link(entry.path()).unwrap_or_default();
        let is_standard = ["0", "1", "2"].contains(&entry.file_name().to_str().unwrap());
        assert!(
            !target.starts_with("/dev/pts")
                && !target.ends_with("ptmx")
                && (!is_standard || target.ends_with("null"))
        );
    }
    let _next_owner = silent(script(&[desktop], replace));
    eventually(|| holders(desktop).is_empty().then_some(()));

    let mut terminal = explorer(&[desktop]);
    terminal.send("5yq");
    assert!(terminal.wait_for_exit().success());
    eventually(|| (pasted() == "(5, 12, 13)").then_some(()));
}

#[test]
#[ignore = "needs Xvfb and xclip"]
fn x11_keeps_a_copy_after_quitting() {
    let (_server, display) = xvfb();
    assert_copies_last(("DISPLAY", &display), X11_PASTE, "echo | xclip -selection clipboard");
}

#[test]
#[ignore = "needs Xvfb and xclip"]
fn a_copy_outlives_an_explorer_whose_file_was_replaced() {
    let (_server, display) = xvfb();
    let folder = tempfile::tempdir().unwrap();
    let desktop = [("DISPLAY", display.as_str())];
    let copy = folder.path().join("cathetus");
    assert!(silent(script(&[], &format!("cp \"$0\" {}", copy.display()))).wait().success());
    let mut command = isolated(&copy);
    command.envs(desktop);
    let mut terminal = open(command);
    fs::remove_file(&copy).unwrap();
    fs::write(&copy, "another version").unwrap();
    terminal.send("y");
    terminal.wait_for("copied to the desktop clipboard");
    quit(&mut terminal);
    assert_eq!(printed(script(&desktop, X11_PASTE)), "(120, 3599, 3601)");
}

#[test]
#[ignore = "needs Xvfb and xclip"]
fn a_suspended_owner_of_the_clipboard_is_never_asked() {
    let (_server, display) = xvfb();
    let desktop = [("DISPLAY", display.as_str())];
    let mut terminal = explorer(&desktop);
    for row in 1..=8 {
        // It would hold up any reader for longer than the holder is given.
        let mut owner = isolated("xclip");
        owner.args(["-quiet", "-selection", "clipboard", "/proc/version"]).envs(desktop);
        let owner = silent(owner);
        eventually(|| printed(script(&desktop, X11_PASTE)).starts_with("Linux").then_some(()));
        owner.signal(Signal::STOP);
        terminal.send("j");
        terminal.wait_for(&format!(" {} of 22", row + 1));
        terminal.send("y");
        terminal.wait_for(" as a tuple (x, y, z): ");
        assert!(terminal.text().contains("copied to the desktop clipboard"), "{}", terminal.text());
    }
    quit(&mut terminal);
}

/// Starts an X server, and returns it with the name of its display.
fn xvfb() -> (Server, String) {
    let mut command = isolated("Xvfb");
    command
        .args(["-displayfd", "1", "-nolisten", "tcp", "-noreset"])
        .stdout(Stdio::piped())
        .stderr(Stdio::null());
    let mut server = Server(Process::start(command));
    let number = BufReader::new(server.0.stdout.take().unwrap()).lines().next().unwrap().unwrap();
    (server, format!(":{number}"))
}

#[test]
#[ignore = "needs sway and wl-clipboard"]
fn wayland_keeps_a_copy_after_quitting() {
    let folder = tempfile::tempdir().unwrap();
    fs::write(folder.path().join("config"), "xwayland disable\n").unwrap();
    let mut command = isolated("sway");
    command.args(["-c", "config"]).current_dir(&folder).env("XDG_RUNTIME_DIR", folder.path());
    command.envs([
        ("WLR_BACKENDS", "headless"),
        ("WLR_RENDERER", "pixman"),
        ("WLR_LIBINPUT_NO_DEVICES", "1"),
    ]);
    // sway refuses to run as root.
    if rustix::process::getuid().is_root() {
        std::os::unix::fs::chown(&folder, Some(NOBODY), Some(NOBODY)).unwrap();
        command.uid(NOBODY).gid(NOBODY);
    }
    let _server = Server(silent(command));
    let socket = folder.path().join("wayland-1");
    eventually(|| socket.exists().then_some(()));
    assert_copies_last(
        ("WAYLAND_DISPLAY", socket.to_str().unwrap()),
        "wl-paste -n",
        "wl-copy other",
    );
}

#[test]
#[ignore = "needs tmux"]
fn a_default_tmux_keeps_a_copy_and_passes_it_on() {
    let folder = tempfile::tempdir().unwrap();
    let environment = [("TMUX_TMPDIR", folder.path().to_str().unwrap())];
    let mut command = isolated("tmux");
    command
        .args(["-f", "/dev/null", "new-session", &format!("'{PROGRAM}'; echo ended; read line")])
        .envs(environment);
    let mut terminal = Terminal::start(command);
    for (text, keys) in [(" 1 of 22", "y"), ("copied to tmux's buffer", "q"), ("ended", "\r")] {
        terminal.wait_until(|terminal| terminal.text().contains(text));
        if keys != "y" {
            assert_eq!(printed(script(&environment, "tmux show-buffer")), "(120, 3599, 3601)");
        }
        terminal.send(keys);
    }
    terminal.wait_for_exit();
    assert_eq!(sent_to_terminal(&terminal), ["(120, 3599, 3601)"]);
}

/// As over SSH from a tmux that calls itself screen: only TERM is there to go by.
#[test]
#[ignore = "needs tmux"]
fn a_tmux_that_is_known_only_by_its_term_passes_a_copy_on_and_shows_none_of_it() {
    for option in ["set-clipboard on", "allow-passthrough on"] {
        let folder = tempfile::tempdir().unwrap();
        fs::write(folder.path().join("config"), format!("set -g {option}\n")).unwrap();
        let mut command = isolated("tmux");
        command.args([
            "-f",
            "config",
            "new-session",
            &format!("env -u TMUX TERM=screen-256color '{PROGRAM}'"),
        ]);
        command.current_dir(&folder).env("TMUX_TMPDIR", folder.path());
        let mut terminal = Terminal::start(command);
        for (text, keys) in [(" 1 of 22", "j"), (" 2 of 22", "Y"), ("sent to tmux", "")] {
            terminal.wait_until(|terminal| terminal.text().contains(text));
            terminal.send(keys);
        }
        assert!(terminal.text().starts_with(" n = 120 ") && terminal.text().contains(" 2 of 22"));
        terminal.send("q");
        terminal.wait_for_exit();
        assert_eq!(sent_to_terminal(&terminal), [stdout("triples 120 --format tuple")], "{option}");
    }
}

#[test]
#[ignore = "needs screen"]
fn gnu_screen_passes_a_long_copy_on_and_shows_none_of_it() {
    let folder = tempfile::tempdir().unwrap();
    fs::set_permissions(&folder, Permissions::from_mode(0o700)).unwrap();
    let mut command = isolated("screen");
    command.args(["-c", "/dev/null", "-q", PROGRAM, "5040"]).env("SCREENDIR", folder.path());
    let mut terminal = Terminal::start(command);
    for (text, keys) in [(" 1 of 157", "Y"), ("sent to the terminal", "")] {
        terminal.wait_until(|terminal| terminal.text().contains(text));
        terminal.send(keys);
    }
    assert!(terminal.text().contains("Factorization") && terminal.text().contains(" 1 of 157"));
    terminal.send("q");
    terminal.wait_for_exit();
    assert_eq!(sent_to_terminal(&terminal), [stdout("triples 5040 --format tuple")]);
}

/// Writes a shell script through another process. If this one did, a test that forks meanwhile
/// could leave the file busy.
fn write_mock(path: &std::path::Path, body: &str) {
    silent(script(&[], &format!("printf '#!/bin/sh\\n{body}' > {}", path.display()))).wait();
    fs::set_permissions(path, Permissions::from_mode(0o755)).unwrap();
}

#[test]
fn with_no_tmux_to_run_or_an_old_one_a_copy_still_arrives() {
    let folder = tempfile::tempdir().unwrap();
    let received = folder.path().join("received");
    let mut terminal = explorer(&[("TMUX", "mock"), ("PATH", folder.path().to_str().unwrap())]);
    terminal.send("y");
    terminal.wait_for("sent to the terminal");
    assert_eq!(sent_to_terminal(&terminal), ["(120, 3599, 3601)"]);
    write_mock(
        &folder.path().join("tmux"),
        &format!("[ $2 != -w ] && /bin/cat > {}", received.display()),
    );
    terminal.send("jy");
    terminal.wait_for("copied to tmux's buffer");
    assert_eq!(fs::read_to_string(received).unwrap(), "(120, 1798, 1802)");
    quit(&mut terminal);
}

#[test]
fn under_wsl_the_text_goes_to_clip_exe_or_the_failure_falls_through() {
    let folder = tempfile::tempdir().unwrap();
    let mock = folder.path().join("clip.exe");
    let received = folder.path().join("received");
    let path = format!("{}:/usr/bin:/bin", folder.path().display());
    let mut terminal = explorer(&[("WSL_DISTRO_NAME", "Debian"), ("PATH", &path)]);
    terminal.send("y");
    terminal.wait_for("sent to the terminal");
    write_mock(&mock, &format!("cat > {}", received.display()));
    terminal.send("jy");
    terminal.wait_for("copied to the Windows clipboard");
    assert_eq!(fs::read_to_string(received).unwrap(), "(120, 1798, 1802)");
    quit(&mut terminal);
}

#[test]
fn a_desktop_that_is_not_there_is_not_claimed() {
    let folder = tempfile::tempdir().unwrap();
    let mut terminal =
        explorer(&[("WAYLAND_DISPLAY", folder.path().join("missing").to_str().unwrap())]);
    terminal.send("y");
    terminal.wait_for("sent to the terminal");
    assert_eq!(sent_to_terminal(&terminal), ["(120, 3599, 3601)"]);
    quit(&mut terminal);
}
