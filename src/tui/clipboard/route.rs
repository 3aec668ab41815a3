//! The ways to a clipboard.

use std::process::Command;
use std::{env, io};

use crossterm::Command as _;
use crossterm::clipboard::CopyToClipboard;

use super::child::pipe_into;
use super::holder;
use crate::text::charset::Charset;

/// The most bytes for a desktop clipboard. arboard gives X11 the text in one request, which holds
/// 16 MiB.
pub const DESKTOP_LIMIT: usize = 16_000_000;
/// The most bytes for OSC 52. In base 64 they stay under 100,000, past which some terminals
/// silently drop them.
const TERMINAL_LIMIT: usize = 74_000;
/// The most bytes in one string for GNU screen. It prints a longer one; older versions hold 256
/// bytes.
const SCREEN_CHUNK: usize = 200;

/// Asks the terminal what it is. No sequence reaches the clipboard safely through both screen and
/// tmux, so they must be told apart.
pub const ASK_IDENTITY: &str = "\x1b[>c";

/// One way to put text on a clipboard.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Route {
    Desktop,
    /// `clip.exe`, from WSL.
    Windows,
    /// `tmux load-buffer`.
    Tmux,
    /// OSC 52, through GNU screen.
    Screen,
    /// OSC 52, to a tmux that is on the other side of SSH.
    RemoteTmux,
    /// OSC 52.
    Terminal,
}

/// What became of a copy. It says no more than is known: nothing acknowledges OSC 52.
pub struct Delivery {
    pub outcome: &'static str,
    /// For the thread that draws to send, as only it may write to the terminal.
    pub sequence: Option<String>,
}

impl Route {
    /// Returns the routes that the environment allows, best first.
    pub fn candidates() -> Vec<Self> {
        Self::among(|name| env::var(name).ok().filter(|value| !value.is_empty()))
    }

    fn among(variable: impl Fn(&str) -> Option<String>) -> Vec<Self> {
        let is_set = |name: &str| variable(name).is_some();
        let is_local = !is_set("SSH_CONNECTION") && !is_set("SSH_TTY");
        let has_desktop = !holder::IS_NEEDED || is_set("DISPLAY") || is_set("WAYLAND_DISPLAY");
        let is_wsl = cfg!(unix) && (is_set("WSL_DISTRO_NAME") || is_set("WSL_INTEROP"));
        // Over SSH, only TERM tells of a multiplexer. One that calls itself screen may be tmux too.
        let outer_term = variable("TERM").filter(|_| !is_set("TMUX")).unwrap_or_default();
        let last_resort = if is_set("STY") || outer_term.starts_with("screen") {
            Self::Screen
        } else if outer_term.starts_with("tmux") {
            Self::RemoteTmux
        } else {
            Self::Terminal
        };
        let routes = [
            (is_local && is_wsl).then_some(Self::Windows),
            (is_local && has_desktop).then_some(Self::Desktop),
            // By default tmux drops a program's OSC 52.
            is_set("TMUX").then_some(Self::Tmux),
            Some(last_resort),
        ];
        routes.into_iter().flatten().collect()
    }

    /// Returns the most bytes that it takes.
    pub fn limit(self) -> usize {
        match self {
            Self::Desktop | Self::Windows => DESKTOP_LIMIT,
            Self::Tmux | Self::Screen | Self::RemoteTmux | Self::Terminal => TERMINAL_LIMIT,
        }
    }

    pub fn name(self) -> &'static str {
        match self {
            Self::Desktop => "the desktop clipboard",
            Self::Windows => "the Windows clipboard",
            Self::Tmux => "tmux",
            Self::Screen | Self::RemoteTmux | Self::Terminal => "the terminal",
        }
    }

    /// Puts `text` on the clipboard. `desktop` must be kept for as long as the explorer runs, since
    /// the text may be lost with it.
    pub fn deliver(
        self,
        text: &str,
        desktop: &mut Option<arboard::Clipboard>,
    ) -> io::Result<Delivery> {
        let done = |outcome: &'static str| Ok(Delivery { outcome, sequence: None });
        let sent = |sequence: String| {
            Ok(Delivery { outcome: "sent to the terminal (OSC 52)", sequence: Some(sequence) })
        };
        match self {
            Self::Desktop => match holder::start() {
                Some(holder) => {
                    holder::transfer(holder, text).and(done("copied to the desktop clipboard"))
                }
                None => {
                    let clipboard = desktop
                        .take()
                        .map_or_else(arboard::Clipboard::new, Ok)
                        .map_err(io::Error::other)?;
                    desktop
                        .insert(clipboard)
                        .set_text(with_line_ends(text, cfg!(windows)))
                        .map_err(io::Error::other)?;
                    done(if holder::IS_NEEDED {
                        "copied to the desktop clipboard, until you quit"
                    } else {
                        "copied to the desktop clipboard"
                    })
                }
            },
            // clip.exe reads a code page, not UTF-8.
            Self::Windows => {
                pipe_into(
                    &mut Command::new("clip.exe"),
                    &with_line_ends(&Charset::Ascii.convert(text), true),
                )?;
                done("copied to the Windows clipboard")
            }
            // Before version 3.2, tmux has no -w to pass the text on to the terminal.
            Self::Tmux => {
                let load = |flags: &[&str]| {
                    pipe_into(Command::new("tmux").arg("load-buffer").args(flags), text)
                };
                load(&["-w", "-"]).or_else(|_| load(&["-"]))?;
                done("copied to tmux's buffer")
            }
            Self::Screen => sent(through_screen(&osc_52(text))),
            // tmux takes it plain with set-clipboard on, and wrapped with allow-passthrough.
            Self::RemoteTmux => {
                let plain = osc_52(text);
                let sequence =
                    format!("{plain}\x1bPtmux;{}\x1b\\", plain.replace('\x1b', "\x1b\x1b"));
                Ok(Delivery {
                    outcome: "sent to tmux, which needs set-clipboard on",
                    sequence: Some(sequence),
                })
            }
            Self::Terminal => sent(osc_52(text)),
        }
    }
}

/// Returns a text with the line ends that a clipboard needs. On Windows those are CR LF, and neither
/// arboard nor `clip.exe` converts them.
fn with_line_ends(text: &str, is_windows: bool) -> String {
    if is_windows { text.replace('\n', "\r\n") } else { text.to_owned() }
}

fn osc_52(text: &str) -> String {
    let mut sequence = String::new();
    CopyToClipboard::to_clipboard_from(text)
        .write_ansi(&mut sequence)
        .expect("a string takes any text");
    sequence
}

/// Wraps a sequence in device control strings, which screen passes on. The usual end of the
/// sequence would end such a string too, so a bell replaces it.
fn through_screen(sequence: &str) -> String {
    let sequence = sequence.replace("\x1b\\", "\x07");
    let wrapped = |chunk: &[u8]| format!("\x1bP{}\x1b\\", String::from_utf8_lossy(chunk));
    sequence.as_bytes().chunks(SCREEN_CHUNK).map(wrapped).collect()
}

#[cfg(all(test, target_os = "linux"))]
mod tests {
    use super::Route::{self, *};
    use super::with_line_ends;

    #[test]
    fn only_windows_gets_carriage_returns() {
        assert_eq!(
            [false, true].map(|is_windows| with_line_ends("x\ty\n3\t4\n", is_windows)),
            ["x\ty\n3\t4\n", "x\ty\r\n3\t4\r\n"]
        );
    }

    #[test]
    fn the_environment_picks_the_routes() {
        let routes =
            |set: &[&str]| Route::among(|name| set.contains(&name).then(|| "screen".to_owned()));
        assert_eq!(routes(&[]), [Terminal]);
        assert_eq!(routes(&["WAYLAND_DISPLAY"]), [Desktop, Terminal]);
        assert_eq!(routes(&["DISPLAY", "SSH_TTY"]), [Terminal]);
        assert_eq!(routes(&["DISPLAY", "TMUX"]), [Desktop, Tmux, Terminal]);
        assert_eq!([routes(&["STY"]), routes(&["TERM", "SSH_TTY"])], [[Screen]; 2]);
        assert_eq!(routes(&["TERM", "TMUX"]), [Tmux, Terminal]);
        assert_eq!(
            Route::among(|name| (name == "TERM").then(|| "tmux-256color".to_owned())),
            [RemoteTmux]
        );
        assert_eq!(routes(&["DISPLAY", "WSL_DISTRO_NAME"]), [Windows, Desktop, Terminal]);
    }
}
