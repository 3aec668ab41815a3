//! Tests the explorer with its real workers, drawn into a buffer. This file has the harness,
//! [`Explorer`], and each other file a topic.

mod answering;
mod arranging;
mod asking;
mod behaviour;
mod blanks;
mod choosing;
#[cfg(target_os = "linux")]
mod crash;
mod explaining;
mod fuzz;
mod plots;
mod ranges;
mod readability;
mod saving;
mod screens;
mod statements;
mod stopping;
mod timing;
mod typing;

use std::sync::mpsc::{self, Receiver};
use std::time::{Duration, Instant};

use base64::prelude::{BASE64_STANDARD, Engine};
use crossterm::event::{
    Event as Input, KeyCode, KeyEvent, KeyModifiers, MouseButton, MouseEvent, MouseEventKind,
};
use ratatui::Terminal;
use ratatui::backend::TestBackend;
use ratatui::layout::Size;

use super::app::{App, Effect};
use super::clipboard::Route;
use super::view;
use super::work::events::Event;
use crate::core::engine::Query;
use crate::core::list::ListKind;
use crate::core::role::{self, TripleSet};
use crate::core::support::direction::Direction;
use crate::text::charset::Charset;
use crate::text::start::Start;

/// Two primes of 157 and 183 digits, written so that the expression gives neither away.
const HARD: &str = "12*(2^1128-2^607-2^521+1)";

struct Explorer {
    app: App,
    events: Receiver<Event>,
    size: Size,
    copied: Vec<String>,
}

fn start() -> Start {
    Start {
        text: None,
        query: Query::new(role::DEFAULT, TripleSet::All),
        list: ListKind::Triples,
        direction: Direction::Forward,
        format: None,
        timeout: None,
        charset: Charset::Unicode,
        has_mouse: true,
    }
}

/// Returns the key that a character of a test's script stands for. A letter in a circle is that
/// letter with Ctrl. `⊙` is a click and `↡` a turn of the wheel, each near a border.
fn key(c: char) -> Input {
    Input::Key(match c {
        '⊙' => return mouse(MouseEventKind::Down(MouseButton::Left), 24, 10),
        '↡' => return mouse(MouseEventKind::ScrollDown, 56, 10),
        '↑' => KeyCode::Up.into(),
        '↓' => KeyCode::Down.into(),
        '←' => KeyCode::Left.into(),
        '⇟' => KeyCode::PageDown.into(),
        '⇞' => KeyCode::PageUp.into(),
        '⌫' => KeyCode::Backspace.into(),
        '⎋' => KeyCode::Esc.into(),
        '\t' => KeyCode::Tab.into(),
        '\r' => KeyCode::Enter.into(),
        '∅' => KeyEvent::new(KeyCode::Char('u'), KeyModifiers::CONTROL),
        'Ⓐ'..='Ⓩ' => {
            let letter = char::from(b'a' + (u32::from(c) - u32::from('Ⓐ')) as u8);
            KeyEvent::new(KeyCode::Char(letter), KeyModifiers::CONTROL)
        }
        c => KeyCode::Char(c).into(),
    })
}

fn mouse(kind: MouseEventKind, column: u16, row: u16) -> Input {
    Input::Mouse(MouseEvent { kind, column, row, modifiers: KeyModifiers::NONE })
}

/// Returns what the last key copied, and checks that it is the same whether the keys come at once
/// or one by one.
fn copied(keys: &str) -> String {
    let mut burst = Explorer::after(keys);
    let mut slow = Explorer::after("");
    for key in keys.chars() {
        slow.press(&key.to_string());
    }
    assert_eq!(burst.copied.last(), slow.copied.last(), "{keys}");
    burst.copied.pop().unwrap_or_else(|| panic!("{keys} copied nothing:\n{}", burst.screen()))
}

/// Joins the lines of a screen, so that a wrapped message can be searched for.
fn flowed(screen: String) -> String {
    screen.split_whitespace().collect::<Vec<_>>().join(" ")
}

impl Explorer {
    fn sized(width: u16, height: u16) -> Self {
        Self::started(start(), width, height)
    }

    fn started(start: Start, width: u16, height: u16) -> Self {
        let (sender, events) = mpsc::channel();
        let size = Size::new(width, height);
        let mut app = App::new(start, size, vec![Route::Terminal], &sender);
        // Only an estimate makes a wait long, so that no test depends on the machine's speed.
        app.patience = Duration::from_secs(600);
        Self { app, events, size, copied: Vec::new() }
    }

    fn after(keys: &str) -> Self {
        let mut explorer = Self::sized(80, 24);
        explorer.press(keys);
        explorer
    }

    /// Gives the app some input as one burst, and waits for nothing.
    fn send(&mut self, burst: Vec<Input>) {
        for input in &burst {
            if let Input::Resize(width, height) = *input {
                self.size = Size::new(width, height);
            }
        }
        self.app.take_input(burst);
        self.update();
    }

    fn send_keys(&mut self, keys: &str) {
        self.send(keys.chars().map(key).collect());
    }

    fn press(&mut self, keys: &str) -> String {
        self.send_keys(keys);
        self.settle()
    }

    fn paste(&mut self, text: &str) -> String {
        self.send(vec![Input::Paste(text.into())]);
        self.settle()
    }

    fn click(&mut self, x: u16, y: u16) -> String {
        self.send(vec![mouse(MouseEventKind::Down(MouseButton::Left), x, y)]);
        self.settle()
    }

    fn update(&mut self) {
        for effect in self.app.update() {
            if let Effect::Send(sequence) = effect {
                let encoded =
                    sequence.strip_prefix("\x1b]52;c;").unwrap().strip_suffix("\x1b\\").unwrap();
                self.copied
                    .push(String::from_utf8(BASE64_STANDARD.decode(encoded).unwrap()).unwrap());
            }
        }
    }

    /// Waits up to `time` for one answer of a worker, and lets the app act on it.
    fn pump(&mut self, time: Duration) {
        match self.events.recv_timeout(time) {
            Ok(Event::Answer(generation, answer)) => drop(self.app.take_answer(generation, answer)),
            Ok(_) => panic!("a worker crashed"),
            Err(_) => {}
        }
        self.update();
    }

    fn wait_until(&mut self, is_done: impl Fn(&App) -> bool) -> String {
        let deadline = Instant::now() + Duration::from_secs(60);
        while !is_done(&self.app) {
            assert!(Instant::now() < deadline, "the screen stayed as:\n{}", self.screen());
            self.pump(Duration::from_millis(2));
        }
        self.screen()
    }

    fn wait_for_text(&mut self, text: &str) -> String {
        let deadline = Instant::now() + Duration::from_secs(60);
        while !flowed(self.screen()).contains(text) {
            assert!(Instant::now() < deadline, "no {text:?} in:\n{}", self.screen());
            self.pump(Duration::from_millis(2));
        }
        self.screen()
    }

    /// Waits until no work is left, and returns the screen.
    fn settle(&mut self) -> String {
        self.wait_until(|app| !app.is_busy())
    }

    /// Waits until the rows in view have come. Counting and factoring may still go on.
    fn wait_for_rows(&mut self) -> String {
        self.wait_until(|app| {
            app.browser.has_row()
                && app.browser.loading_progress().is_none()
                && !app.input_queue.is_waiting()
        })
    }

    fn text(&self) -> &str {
        &self.app.entry.editor.text
    }

    fn screen(&self) -> String {
        let mut terminal =
            Terminal::new(TestBackend::new(self.size.width, self.size.height)).unwrap();
        let buffer = terminal.draw(|frame| view::draw(frame, &self.app)).unwrap().buffer;
        let lines = buffer.content.chunks(usize::from(self.size.width).max(1));
        lines
            .map(|cells| {
                cells.iter().map(|cell| cell.symbol()).collect::<String>().trim_end().to_owned()
                    + "\n"
            })
            .collect()
    }
}
