//! The explorer's state, and its cycle: take in input and answers, act, ask.

use std::sync::mpsc::Sender;
use std::time::{Duration, Instant};

use crossterm::event::Event as Input;
use ratatui::layout::Size;

use super::browser::{Browser, Destination};
use super::copying::Copying;
use super::entry::{Entry, News, Value};
use super::factoring::Factoring;
use super::history::{History, Settings, Visit};
use super::hunting::{self, Search};
use super::inbox::Inbox;
use super::overlay::{Overlay, OverlayKind};
use super::prompt::Prompt;
use super::refusal::Refusal;
use super::{help, worksheet};
use crate::core::list::source::Key;
use crate::core::role::{self, Filter, RoleRef};
use crate::core::row::column::Column;
use crate::core::row::counts::Counted;
use crate::text::charset::Charset;
use crate::text::fit::{GROUPED_FROM, Spelling};
use crate::text::sentence::{Sentence, Tone};
use crate::tui::clipboard::Route;
use crate::tui::layout::Layout;
use crate::tui::layout::areas::{overlay_text, page_height};
use crate::tui::pane::Pane;
use crate::tui::results::Results;
use crate::tui::subject::Target;
use crate::tui::subject::facts::{Question, Topic};
use crate::tui::work::events::{Answer, Event, Generation};
use crate::tui::work::worker::Worker;

/// How long a frame waits for rows before it shows that work is going on.
const ROWS_PATIENCE: Duration = Duration::from_millis(7);
/// The same for the map and the last counts, which would otherwise flicker.
const COUNTS_PATIENCE: Duration = Duration::from_micros(2500);
/// How often the progress of long work is drawn.
const REFRESH: Duration = Duration::from_millis(100);
/// Quitting lets a copy that was just asked for arrive, for this long at most.
const COPY_PATIENCE: Duration = Duration::from_secs(5);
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
    pub hunting: Worker<Search>,
    pub copying: Copying,
    pub prompt: Option<Prompt>,
    pub overlay: Option<Overlay>,
    /// Shown until the next input.
    pub notice: Option<Sentence>,
    pub charset: Charset,
    pub inbox: Inbox,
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
            hunting: hunting::worker(events),
            copying: Copying::new(routes, events),
            prompt: None,
            overlay: None,
            notice: None,
            charset: start.charset,
            inbox: Inbox::default(),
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
            } else if self.inbox.push(input) {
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
                if let Err(Refusal(message)) = self.browser.take(answer) {
                    self.notify(Sentence::toned(Tone::Accent, message));
                }
            }
            Answer::Improved(subject) if self.browser.improver.is_current(generation) => {
                self.browser.adopt(subject)
            }
            Answer::Finished if self.browser.improver.finishes(generation) => {}
            Answer::Hunted(outcome) if self.hunting.finishes(generation) => match outcome {
                Ok(n) => self.go_to(self.entry.moved_to(&n)),
                Err(cause) => self.warn(cause.into()),
            },
            Answer::Copied(receipt) if self.copying.worker.finishes(generation) => {
                if let Some(sequence) = receipt.for_terminal {
                    self.effects.push(Effect::Send(sequence));
                }
                let tone = if receipt.is_warning { Tone::Warning } else { Tone::Plain };
                self.notify(Sentence::toned(tone, receipt.message));
            }
            _ => return false,
        }
        self.fill_overlay();
        true
    }

    /// Carries a changed text on to the factoring, and what is known of it on to the lists.
    pub(super) fn follow_entry(&mut self) {
        if let Some(news) = self.entry.take_news() {
            match &self.entry.value {
                Value::One(n) => {
                    self.settings.keep = None;
                    self.factoring.start(n);
                }
                Value::Range(_) => self.factoring.clear(),
            }
            if !matches!(news, News::SameValue) {
                self.browser.destination = Destination::default();
            }
            if let News::Triple(triple) = news {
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
        keep.take_if(|keep| keep.counted == Counted::Pairs && !role.about().pairs_give_triples);
        if let Some(keep) = keep.as_mut().filter(|keep| keep.counted != Counted::Pairs) {
            keep.counted = filter.choose([Counted::Triples, Counted::Primitive]);
        }
        let topic = match self.entry.value {
            Value::One(_) => self.factoring.found.clone().map(Topic::One),
            Value::Range(numbers) => Some(Topic::Range(numbers, keep.clone())),
        };
        self.browser.set_question(topic.map(|topic| Question {
            topic,
            role: *role,
            filter: *filter,
        }));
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
    pub fn frame_patience(&self) -> Option<Duration> {
        let has_just_started =
            |started: Option<Instant>| started.is_some_and(|time| time.elapsed() < REFRESH);
        let workers =
            [self.browser.lists.started(), self.hunting.started(), self.copying.worker.started()];
        if self.factoring.has_just_started() || workers.into_iter().any(has_just_started) {
            return Some(ROWS_PATIENCE);
        }
        has_just_started(self.browser.improver.started()).then_some(COUNTS_PATIENCE)
    }

    /// Whether any work is under way, or any input is waiting.
    pub fn is_busy(&self) -> bool {
        let Browser { lists, improver, .. } = &self.browser;
        let workers = [
            lists.is_busy(),
            improver.is_busy(),
            self.hunting.is_busy(),
            self.copying.worker.is_busy(),
        ];
        workers.contains(&true) || self.factoring.is_running() || self.inbox.is_waiting()
    }

    /// When [`App::update`] is next due if nothing happens.
    pub fn alarm(&self) -> Option<Instant> {
        self.factoring.alarm().or(self.is_busy().then(|| Instant::now() + REFRESH))
    }

    pub fn has_quit(&self) -> bool {
        self.quit_at
            .is_some_and(|time| !self.copying.worker.is_busy() || time.elapsed() >= COPY_PATIENCE)
    }

    /// A warning that quitting left no time to read.
    pub fn last_words(&self) -> Option<String> {
        if self.copying.worker.is_busy() {
            return Some("Not copied: the explorer ended first".to_owned());
        }
        let warning = Spelling::ungrouped(self.charset).whole(self.notice.as_ref()?);
        warning.0.iter().any(|(_, tone)| *tone == Tone::Warning).then(|| warning.text())
    }

    /// Whether the results are for another n than the text says.
    pub fn is_stale(&self, results: &Results) -> bool {
        let is_same = match (&results.facts().question.topic, &self.entry.value) {
            (Topic::One(shown), Value::One(n)) => shown.n() == n.value(),
            (Topic::Range(shown, _), Value::Range(numbers)) => shown == numbers,
            _ => false,
        };
        !is_same || !self.entry.is_good()
    }

    pub(super) fn warn(&mut self, Refusal(message): Refusal) {
        self.notify(Sentence::toned(Tone::Warning, message));
    }

    pub(super) fn notify(&mut self, message: Sentence) {
        let width = Spelling::ungrouped(self.charset).whole(&message).width();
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
                worksheet::sentences(results, &self.browser.selection)
            }
            (OverlayKind::Explanation, None) => Vec::new(),
            (OverlayKind::Message(message), _) => vec![message.clone()],
        };
        // Sentences have commas of their own, so only a longer number is worth grouping.
        let spelling = Spelling::new(
            self.charset,
            sentences.iter().any(|line| line.has_number(GROUPED_FROM + 4)),
        );
        let lines = sentences.iter().flat_map(|sentence| spelling.wrap(sentence, width));
        overlay.set_lines(lines.collect(), area.height.into());
    }
}
