//! The explorer's state, and how input and answers change it.

mod actions;
mod browser;
mod copying;
mod entry;
mod factoring;
mod goto;
mod help;
mod overlay;

use std::collections::VecDeque;
use std::sync::mpsc::Sender;
use std::time::{Duration, Instant};

use crossterm::event::Event as Input;
use ratatui::layout::Size;

use super::clipboard::Route;
use super::editor::Editor;
use super::events::{Answer, Event};
use super::keymap::{self, Action};
use super::layout::{Layout, Pane, overlay_text};
use super::pager::Outlook;
use super::phrase::Phrase;
use super::theme::{PLAIN, WARNING};
use super::worker::Generation;
use crate::core::expression::Number;
use crate::views::Goal;
use crate::views::Role;
use browser::Browser;
pub use browser::Scene;
use copying::Copying;
use entry::Entry;
use factoring::Factoring;
pub use overlay::Overlay;

/// Keys that wait for slow rows give way to a key that comes this much later.
const KEY_PATIENCE: Duration = Duration::from_millis(300);
/// Quitting lets a copy that was just asked for arrive, for this long at most.
const COPY_PATIENCE: Duration = Duration::from_secs(2);
/// A longer message gets an overlay, where it can be scrolled.
const NOTICE_LINES: usize = 5;

pub struct Start {
    /// The text and its value; `None` for the opening example.
    pub n: Option<(String, Number)>,
    pub role: Role,
    pub is_primitive: bool,
    pub timeout: Option<Duration>,
}

/// What only the owner of the terminal can do.
#[derive(Debug, PartialEq, Eq)]
pub enum Effect {
    SendToClipboard(String),
    Suspend,
}

pub struct Prompt {
    /// `None` for "go to".
    pub goal: Option<Goal>,
    pub editor: Editor,
}

pub struct App {
    pub entry: Entry,
    pub factoring: Factoring,
    pub browser: Browser,
    pub copying: Copying,
    pub prompt: Option<Prompt>,
    pub overlay: Option<Overlay>,
    /// Shown until the next action.
    pub notice: Option<Phrase>,
    size: Size,
    /// Where `u` returns to.
    trail: Vec<(String, Outlook)>,
    /// In order of arrival. The first may be waiting for the rows that it acts on.
    inbox: VecDeque<(Instant, Input)>,
    effects: Vec<Effect>,
    quit_at: Option<Instant>,
}

impl App {
    pub fn new(start: Start, size: Size, routes: Vec<Route>, events: &Sender<Event>) -> Self {
        let mut app = Self {
            entry: Entry::new(start.n),
            factoring: Factoring::new(start.timeout, events),
            browser: Browser::new(start.role, start.is_primitive, events),
            copying: Copying::new(routes, events),
            prompt: None,
            overlay: None,
            notice: None,
            size,
            trail: Vec::new(),
            inbox: VecDeque::new(),
            effects: Vec::new(),
            quit_at: None,
        };
        app.resize(size);
        app.factoring.start(&app.entry.n);
        app
    }

    pub fn layout(&self, size: Size) -> Option<Layout> {
        let digits = self.browser.scene.as_ref().map_or(0, |scene| scene.subject.digits.len());
        Layout::new(size, self.browser.focus(), digits)
    }

    pub fn resize(&mut self, size: Size) {
        self.size = size;
        self.browser.set_height(self.layout(size).map_or(1, |layout| layout.rows(Pane::Triples).height));
        if let Some(overlay) = &mut self.overlay {
            overlay.fit(overlay_text(size).as_size());
        }
    }

    /// Returns whether any of it means anything. [`App::update`] acts on it.
    pub fn take_input(&mut self, burst: Vec<Input>) -> bool {
        let (now, mut has_meaning) = (Instant::now(), false);
        for input in burst {
            if let Input::Resize(width, height) = input {
                self.resize(Size::new(width, height));
            } else if keymap::action(&input, false).is_some() {
                self.inbox.push_back((now, input));
            } else {
                continue;
            }
            has_meaning = true;
        }
        has_meaning
    }

    /// Returns whether the answer was still wanted.
    pub fn take_answer(&mut self, generation: Generation, answer: Answer) -> bool {
        match answer {
            Answer::Factored(found) if self.factoring.worker.is_current(generation) => self.factoring.finish(found),
            Answer::Listed(listed) if self.browser.worker.is_current(generation) => {
                if let Err(refusal) = self.browser.take(listed) {
                    self.warn(refusal);
                }
            }
            Answer::Copied(receipt) if self.copying.worker.is_current(generation) => {
                self.copying.is_busy = false;
                self.effects.extend(receipt.for_terminal.map(Effect::SendToClipboard));
                self.notify(Phrase::text(receipt.message).in_style(if receipt.is_warning { WARNING } else { PLAIN }));
            }
            _ => return false,
        }
        true
    }

    /// Acts on the input so far, then makes the one request that the new state calls for.
    pub fn update(&mut self) -> Vec<Effect> {
        self.factoring.poll();
        while let Some(action) = self.next_action() {
            self.notice = None;
            if let Err(message) = self.apply(action) {
                self.warn(message);
            }
        }
        self.request();
        std::mem::take(&mut self.effects)
    }

    fn next_action(&mut self) -> Option<Action> {
        while self.quit_at.is_none() {
            let (since, input) = self.inbox.front()?.clone();
            let action = keymap::action(&input, self.prompt.is_some())?;
            if !self.must_wait(&action) {
                self.inbox.pop_front();
                return Some(action);
            }
            let overtaker = self.overtaker(since)?;
            self.inbox.drain(..overtaker);
        }
        None
    }

    /// The place of an input that does not queue behind one that has been waiting `since`.
    fn overtaker(&self, since: Instant) -> Option<usize> {
        let mut has_copy = false;
        self.inbox.iter().position(|(time, input)| {
            let action = keymap::action(input, false);
            has_copy |= matches!(action, Some(Action::CopyRows | Action::CopyList));
            let is_interruption = matches!(action, Some(Action::Escape | Action::Quit)) && !has_copy;
            *time >= since + KEY_PATIENCE || is_interruption && *time > since
        })
    }

    /// Whether `action` is about rows that have not come yet. Acting at once would apply it to
    /// the last n, or to the last selection.
    fn must_wait(&mut self, action: &Action) -> bool {
        let is_ready = match action {
            Action::Move(..) | Action::Wheel(..) | Action::Reverse => Browser::can_move,
            Action::Click(_) | Action::Primitive | Action::Range | Action::Enter | Action::Zoom => Browser::is_settled,
            Action::CopyRows | Action::CopyList => Browser::is_settled,
            _ => return false,
        };
        self.follow_entry();
        let must_wait = !is_ready(&self.browser);
        if must_wait {
            self.browser.request();
        }
        must_wait
    }

    fn request(&mut self) {
        self.follow_entry();
        self.browser.request();
    }

    /// Carries a changed text on to the factoring, and new factors on to the lists.
    fn follow_entry(&mut self) {
        if self.entry.reparse() {
            self.factoring.start(&self.entry.n);
        }
        self.browser.show(self.entry.n.value(), self.factoring.found.as_ref());
    }

    /// Whether an answer may be moments away.
    pub fn expects_answer(&self) -> bool {
        self.factoring.has_just_started() || self.browser.expects_answer()
    }

    /// When [`App::update`] is next due if nothing happens.
    pub fn alarm(&self) -> Option<Instant> {
        self.factoring.alarm().into_iter().chain(self.quit_at.map(|time| time + COPY_PATIENCE)).min()
    }

    pub fn has_quit(&self) -> bool {
        self.quit_at.is_some_and(|time| !self.copying.is_busy || time.elapsed() >= COPY_PATIENCE)
    }

    /// Whether the panes show something other than what the text says.
    pub fn is_stale(&self, scene: &Scene) -> bool {
        self.entry.error.is_some() || scene.subject.factorization.n() != self.entry.n.value()
    }

    fn warn(&mut self, message: impl ToString) {
        self.notify(Phrase::text(message.to_string()).in_style(WARNING));
    }

    fn notify(&mut self, message: Phrase) {
        if message.width() > NOTICE_LINES * usize::from(self.size.width) && self.prompt.is_none() {
            self.open(Overlay::text(Phrase::text("Message"), vec![message]));
        } else {
            self.notice = Some(message);
        }
    }

    fn open(&mut self, overlay: Overlay) {
        self.overlay.insert(overlay).fit(overlay_text(self.size).as_size());
    }
}
