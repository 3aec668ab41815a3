//! The ways to a clipboard.

use std::env;
use std::io::{self, Write};
use std::process::{Child, Command, Stdio};

use super::holder;

/// arboard hands X11 the text in one request, which holds 16 MiB.
pub const DESKTOP_LIMIT: usize = 16_000_000;
/// In base 64 it stays under 100,000 bytes, past which some terminals silently drop it.
const TERMINAL_LIMIT: usize = 74_000;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Route {
    Desktop,
    /// From WSL.
    Windows,
    Tmux,
    /// OSC 52.
    Terminal,
}

impl Route {
    pub fn candidates() -> Vec<Self> {
        Self::among(|name| env::var_os(name).is_some_and(|value| !value.is_empty()))
    }

    fn among(is_set: impl Fn(&str) -> bool) -> Vec<Self> {
        let is_local = !is_set("SSH_CONNECTION") && !is_set("SSH_TTY");
        let has_desktop = !holder::IS_NEEDED || is_set("DISPLAY") || is_set("WAYLAND_DISPLAY");
        let is_wsl = cfg!(unix) && (is_set("WSL_DISTRO_NAME") || is_set("WSL_INTEROP"));
        let routes = [
            (is_local && is_wsl).then_some(Self::Windows),
            (is_local && has_desktop).then_some(Self::Desktop),
            // By default tmux drops a program's OSC 52.
            Some(if is_set("TMUX") { Self::Tmux } else { Self::Terminal }),
        ];
        routes.into_iter().flatten().collect()
    }

    /// In bytes.
    pub fn limit(self) -> usize {
        match self {
            Self::Desktop | Self::Windows => DESKTOP_LIMIT,
            Self::Tmux | Self::Terminal => TERMINAL_LIMIT,
        }
    }

    pub fn name(self) -> &'static str {
        ["the desktop clipboard", "the Windows clipboard", "tmux", "the terminal"][self as usize]
    }

    /// No more than is known: nothing acknowledges OSC 52.
    pub fn outcome(self) -> &'static str {
        match self {
            Self::Desktop => "copied to the desktop clipboard",
            Self::Windows => "copied to the Windows clipboard",
            Self::Tmux => "copied to tmux's buffer",
            Self::Terminal => "sent to the terminal (OSC 52)",
        }
    }
}

#[derive(Default)]
pub struct Couriers {
    /// Kept for as long as the explorer runs, since the text may die with it.
    desktop: Option<arboard::Clipboard>,
}

impl Couriers {
    pub fn deliver(&mut self, route: Route, text: &str) -> io::Result<()> {
        match route {
            Route::Desktop => match holder::start() {
                Some(holder) => holder::hand_over(holder, text),
                None => self.set_in_process(text).map_err(io::Error::other),
            },
            Route::Windows => pipe_into(&mut Command::new("clip.exe"), text),
            Route::Tmux => pipe_into(Command::new("tmux").args(["load-buffer", "-w", "-"]), text),
            Route::Terminal => Ok(()),
        }
    }

    fn set_in_process(&mut self, text: &str) -> Result<(), arboard::Error> {
        let clipboard = self.desktop.take().map_or_else(arboard::Clipboard::new, Ok)?;
        self.desktop.insert(clipboard).set_text(text)
    }
}

fn pipe_into(command: &mut Command, text: &str) -> io::Result<()> {
    let mut child = command.stdin(Stdio::piped()).stdout(Stdio::null()).stderr(Stdio::null()).spawn()?;
    let (fed, status) = (feed(&mut child, text), child.wait()?);
    if status.success() { fed } else { Err(io::Error::other(status.to_string())) }
}

/// Writes the child's whole input, and closes it.
pub fn feed(child: &mut Child, text: &str) -> io::Result<()> {
    child.stdin.take().ok_or(io::ErrorKind::BrokenPipe)?.write_all(text.as_bytes())
}

#[cfg(all(test, target_os = "linux"))]
mod tests {
    use super::Route::{self, *};

    #[test]
    fn the_environment_picks_the_routes() {
        let routes = |set: &[&str]| Route::among(|name| set.contains(&name));
        assert_eq!(routes(&[]), [Terminal]);
        assert_eq!(routes(&["WAYLAND_DISPLAY"]), [Desktop, Terminal]);
        assert_eq!(routes(&["DISPLAY", "SSH_TTY"]), [Terminal]);
        assert_eq!(routes(&["DISPLAY", "TMUX"]), [Desktop, Tmux]);
        assert_eq!(routes(&["DISPLAY", "WSL_DISTRO_NAME"]), [Windows, Desktop, Terminal]);
    }
}
