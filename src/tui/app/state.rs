//! The explorer's state, and its cycle: take in input and answers, act, ask.

use std::sync::mpsc::Sender;
use std::time::{Duration, Instant};

use crossterm::event::Event as Input;
use ratatui::layout::Size;

use super::browser::{Browser, Destination};
use super::copying::Copying;
use super::entry::{Entry, Value, ValueChange};
use super::error::ActionError;
use super::factoring::Factoring;
use super::history::{History, Settings, Visit};
use super::input_queue::InputQueue;
use super::overlay::{Overlay, OverlayKind};
use super::prompt::Prompt;
use super::search::{self, SearchJob};
use super::{explanation, help};
use crate::core::list::source::Key;
use crate::core::role::{self, Filter, RoleRef};
use crate::core::row::column::Column;
use crate::core::row::counts::CountKind;
use crate::text::charset::Charset;
use crate::text::fit::{Formatter, GROUPED_FROM};
use crate::text::sentence::{Sentence, Tone};
use crate::tui::clipboard::Route;
use crate::tui::layout::Layout;
use crate::tui::layout::areas::{overlay_text, page_height};
use crate::tui::pane::Pane;
use crate::tui::results::Results;
use crate::tui::subject::Target;
use crate::tui::subject::info::{Query, Scope};
use crate::tui::work::events::{Answer, Event, Generation};
use crate::tui::work::worker::Worker;

/// How long a frame waits for rows before it shows that work is going on.
const ROWS_FRAME_DELAY: Duration = Duration::from_millis(7);
/// The same for the map and the last counts, which would otherwise flicker.
const COUNTS_FRAME_DELAY: Duration = Duration::from_micros(2500);
/// How often the progress of long work is drawn.
const REFRESH: Duration = Duration::from_millis(100);
/// Quitting lets a copy that was just asked for arrive, for this long at most.
const QUIT_COPY_TIMEOUT: Duration = Duration::from_secs(5);
/// A longer message gets an overlay, where it can be scrolled.
const NOTICE_LINES: usize = 5;

pub struct Start {
    /// `None` for the opening example.
    pub text: Option<String>,
    pub role: RoleRef,
    pub filter: Filter,
    pub timeout: Option<Duration>,
    pub charset: Charset,
}

/// What only the owner of the terminal can do.
#[derive(Debug, PartialEq, Eq)]
pub enum Effect {
    /// An escape sequence.
    Send(String),
    Suspend,
    Redraw,
}

pub struct App {
    pub entry: Entry,
    pub settings: Settings,
    pub factoring: Factoring,
    pub browser: Browser,
    pub search: Worker<SearchJob>,
    pub copying: Copying,
    pub prompt: Option<Prompt>,
    pub overlay: Option<Overlay>,
    /// Shown until the next input.
    pub notice: Option<Sentence>,
    pub charset: Charset,
    pub input_queue: InputQueue,
    pub(super) size: Size,
    pub(super) history: History,
    pub(super) effects: Vec<Effect>,
    pub(super) quit_at: Option<Instant>,
}

impl App {
    pub fn new(start: Start, size: Size, routes: Vec<Route>, events: &Sender<Event>) -> Self {
        let mut app = Self {
            entry: Entry::new(start.text),
            settings: Settings { role: start.role, filter: start.filter, keep: None },
            factoring: Factoring::new(start.timeout, events),
            browser: Browser::new(events),
            search: search::worker(events),
            copying: Copying::new(routes, events),
            prompt: None,
            overlay: None,
            notice: None,
            charset: start.charset,
            input_queue: InputQueue::default(),
            size,
            history: History::default(),
            effects: Vec::new(),
            quit_at: None,
        };
        app.follow_entry();
        app.resize(size);
        app
    }

    /// `None` if the screen is too small.
    pub fn layout(&self, size: Size) -> Option<Layout<'_>> {
        Layout::new(size, &self.browser.selection, self.browser.results.as_ref(), self.charset)
    }

    pub fn resize(&mut self, size: Size) {
        self.size = size;
        self.browser.height = page_height(size);
        self.browser.request();
        self.fill_overlay();
    }

    /// Returns whether any of it means anything. [`App::update`] acts on it.
    pub fn take_input(&mut self, inputs: Vec<Input>) -> bool {
        let mut has_meaning = false;
        for input in inputs {
            if let Input::Resize(width, height) = input {
                self.resize(Size::new(width, height));
                has_meaning = true;
            } else if self.input_queue.push(input) {
                self.notice = None;
                has_meaning = true;
            }
        }
        has_meaning
    }

    /// Returns whether the answer was still wanted.
    pub fn take_answer(&mut self, generation: Generation, answer: Answer) -> bool {
        match answer {
            Answer::Factored(found) if self.factoring.worker.finishes(generation) => {
                self.factoring.finish(found)
            }
            Answer::List(answer) if self.browser.lists.finishes(generation) => {
                if let Err(ActionError(message)) = self.browser.take(answer) {
                    self.notify(Sentence::toned(Tone::Accent, message));
                }
            }
            Answer::Updated(subject) if self.browser.background.is_current(generation) => {
                self.browser.adopt(subject)
            }
            Answer::BackgroundDone if self.browser.background.finishes(generation) => {}
            Answer::SearchDone(outcome) if self.search.finishes(generation) => match outcome {
                Ok(n) => self.go_to(self.entry.moved_to(&n)),
                Err(cause) => self.warn(cause.into()),
            },
            Answer::Copied(outcome) if self.copying.worker.finishes(generation) => {
                if let Some(sequence) = outcome.for_terminal {
                    self.effects.push(Effect::Send(sequence));
                }
                let tone = if outcome.is_warning { Tone::Warning } else { Tone::Plain };
                self.notify(Sentence::toned(tone, outcome.message));
            }
            _ => return false,
        }
        self.fill_overlay();
        true
    }

    /// Carries a changed text on to the factoring, and what is known of it on to the lists.
    pub(super) fn follow_entry(&mut self) {
        if let Some(change) = self.entry.take_change() {
            match &self.entry.value {
                Value::One(n) => {
                    self.settings.keep = None;
                    self.factoring.start(n);
                }
                Value::Range(_) => self.factoring.clear(),
            }
            if !matches!(change, ValueChange::SameValue) {
                self.browser.destination = Destination::default();
            }
            if let ValueChange::Triple(triple) = change {
                self.settings.role = role::DEFAULT;
                if triple.gcd() != 1u8.into() {
                    self.settings.filter = Filter::All;
                }
                self.browser
                    .seek(Target::Value(Pane::Triples, Key::Value(Column::Y, triple.y)), false);
            }
        }
        let Settings { role, filter, keep } = &mut self.settings;
        // What is kept goes by the count of what is listed.
        keep.take_if(|keep| {
            keep.counted == CountKind::Pairs && !role.metadata().pairs_give_triples
        });
        if let Some(keep) = keep.as_mut().filter(|keep| keep.counted != CountKind::Pairs) {
            keep.counted = filter.choose([CountKind::Triples, CountKind::Primitive]);
        }
        let scope = match self.entry.value {
            Value::One(_) => self.factoring.found.clone().map(Scope::One),
            Value::Range(numbers) => Some(Scope::Range(numbers, keep.clone())),
        };
        self.browser.set_query(scope.map(|scope| Query { scope, role: *role, filter: *filter }));
    }

    pub(super) fn visit(&mut self) -> Visit {
        self.follow_entry();
        Visit {
            entry: self.entry.clone(),
            settings: self.settings.clone(),
            destination: self.browser.bookmark(),
        }
    }

    /// To another n, from which `u` returns.
    pub(super) fn go_to(&mut self, entry: Entry) {
        let left = self.visit();
        self.history.push(left);
        self.entry = entry;
        self.history.has_saved_for_typing = false;
        self.follow_entry();
    }

    /// How long the next frame should wait for answers that may be moments away.
    pub fn frame_delay(&self) -> Option<Duration> {
        let has_just_started =
            |started: Option<Instant>| started.is_some_and(|time| time.elapsed() < REFRESH);
        let workers =
            [self.browser.lists.started(), self.search.started(), self.copying.worker.started()];
        if self.factoring.has_just_started() || workers.into_iter().any(has_just_started) {
            return Some(ROWS_FRAME_DELAY);
        }
        has_just_started(self.browser.background.started()).then_some(COUNTS_FRAME_DELAY)
    }

    /// Whether any work is under way, or any input is waiting.
    pub fn is_busy(&self) -> bool {
        let Browser { lists, background, .. } = &self.browser;
        let workers = [
            lists.is_busy(),
            background.is_busy(),
            self.search.is_busy(),
            self.copying.worker.is_busy(),
        ];
        workers.contains(&true) || self.factoring.is_running() || self.input_queue.is_waiting()
    }

    /// When [`App::update`] is next due if nothing happens.
    pub fn next_wakeup(&self) -> Option<Instant> {
        self.factoring.next_wakeup().or(self.is_busy().then(|| Instant::now() + REFRESH))
    }

    pub fn has_quit(&self) -> bool {
        self.quit_at.is_some_and(|time| {
            !self.copying.worker.is_busy() || time.elapsed() >= QUIT_COPY_TIMEOUT
        })
    }

    /// A warning that quitting left no time to read.
    pub fn exit_message(&self) -> Option<String> {
        if self.copying.worker.is_busy() {
            return Some("Not copied: the explorer ended first".to_owned());
        }
        let warning = Formatter::ungrouped(self.charset).whole(self.notice.as_ref()?);
        warning.0.iter().any(|(_, tone)| *tone == Tone::Warning).then(|| warning.text())
    }

    /// Whether the results are for another n than the text says.
    pub fn is_stale(&self, results: &Results) -> bool {
        let is_same = match (&results.info().query.scope, &self.entry.value) {
            (Scope::One(shown), Value::One(n)) => shown.n() == n.value(),
            (Scope::Range(shown, _), Value::Range(numbers)) => shown == numbers,
            _ => false,
        };
        !is_same || !self.entry.is_good()
    }

    pub(super) fn warn(&mut self, ActionError(message): ActionError) {
        self.notify(Sentence::toned(Tone::Warning, message));
    }

    pub(super) fn notify(&mut self, message: Sentence) {
        let width = Formatter::ungrouped(self.charset).whole(&message).width();
        if width > NOTICE_LINES * usize::from(self.size.width)
            && self.prompt.is_none()
            && self.quit_at.is_none()
        {
            self.open(OverlayKind::Message(message));
        } else {
            self.notice = Some(message);
        }
    }

    pub(super) fn open(&mut self, kind: OverlayKind) {
        self.overlay = Some(Overlay::new(kind));
        self.fill_overlay();
    }

    fn fill_overlay(&mut self) {
        let Some(overlay) = &mut self.overlay else { return };
        let area = overlay_text(self.size);
        let width = usize::from(area.width).max(1);
        let sentences = match (&overlay.kind, &self.browser.results) {
            (OverlayKind::Help, _) => help::sentences(self.charset, width),
            (OverlayKind::Explanation, Some(results)) => {
                explanation::sentences(results, &self.browser.selection)
            }
            (OverlayKind::Explanation, None) => Vec::new(),
            (OverlayKind::Message(message), _) => vec![message.clone()],
        };
        // Sentences have commas of their own, so only a longer number is worth grouping.
        let has_long_number = sentences.iter().any(|line| line.has_number(GROUPED_FROM + 4));
        let formatter = if has_long_number {
            Formatter::grouped(self.charset)
        } else {
            Formatter::ungrouped(self.charset)
        };
        let lines = sentences.iter().flat_map(|sentence| formatter.wrap(sentence, width));
        overlay.set_lines(lines.collect(), area.height.into());
    }
}
