//! The explorer's state, and its cycle: take in input and answers, act, ask.

use std::sync::mpsc::Sender;
use std::time::{Duration, Instant};

use crossterm::event::Event as Input;
use ratatui::layout::Size;

use super::browser::{Browser, Settings, Stage};
use super::copying::Copying;
use super::counting::Counting;
use super::entry::{Entry, News};
use super::factoring::Factoring;
use super::hunting::Hunting;
use super::inbox::Inbox;
use super::overlay::{Overlay, Topic};
use super::prompt::Prompt;
use super::results::Results;
use super::{goto, help, worksheet};
use crate::core::expression::Number;
use crate::core::list::source::Key;
use crate::core::role::{self, Filter, ROLES, RoleRef};
use crate::core::row::column::Column;
use crate::text::charset::Charset;
use crate::text::fit::Spelling;
use crate::text::sentence::{Sentence, Tone};
use crate::tui::clipboard::Route;
use crate::tui::input::action::Action;
use crate::tui::input::burst::pasted_text;
use crate::tui::input::keymap::Mode;
use crate::tui::layout::areas::{Areas, overlay_text};
use crate::tui::layout::pane::Pane;
use crate::tui::layout::roles::RolesLine;
use crate::tui::work::events::{Answer, Event, Generation};
use crate::tui::work::query::{ListAnswer, Target};

/// How long a frame waits for rows before it shows that work is going on.
const ROWS_PATIENCE: Duration = Duration::from_millis(7);
/// The same for the last counts of the line of roles, which would otherwise flicker.
const COUNTS_PATIENCE: Duration = Duration::from_micros(1500);
/// How often the progress of a search is drawn.
const REFRESH: Duration = Duration::from_millis(100);
/// Quitting lets a copy that was just asked for arrive, for this long at most.
const COPY_PATIENCE: Duration = Duration::from_secs(2);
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
    pub factoring: Factoring,
    pub browser: Browser,
    pub counting: Counting,
    pub hunting: Hunting,
    pub copying: Copying,
    pub prompt: Option<Prompt>,
    pub overlay: Option<Overlay>,
    /// Shown until the next action.
    pub notice: Option<Sentence>,
    pub charset: Charset,
    /// Where `u` returns to.
    pub(super) history: Vec<((String, Number), Settings)>,
    /// A value that was asked for, until its row has come.
    pub(super) asked: Option<Key>,
    pub(super) effects: Vec<Effect>,
    pub(super) quit_at: Option<Instant>,
    inbox: Inbox,
}

impl App {
    pub fn new(start: Start, size: Size, routes: Vec<Route>, events: &Sender<Event>) -> Self {
        let mut app = Self {
            entry: Entry::new(start.text),
            factoring: Factoring::new(start.timeout, events),
            browser: Browser::new(start.role, start.filter, start.charset, events),
            counting: Counting::new(events),
            hunting: Hunting::new(events),
            copying: Copying::new(routes, events),
            prompt: None,
            overlay: None,
            notice: None,
            charset: start.charset,
            history: Vec::new(),
            asked: None,
            effects: Vec::new(),
            quit_at: None,
            inbox: Inbox::default(),
        };
        app.resize(size);
        app.follow_entry();
        app
    }

    /// `None` if the screen is too small.
    pub fn areas(&self, size: Size) -> Option<Areas> {
        let viewport = self.browser.results.as_ref().and_then(|results| results.viewport.as_ref());
        match viewport {
            Some(viewport) => Areas::new(size, viewport.selection.focus, &viewport.demands),
            None => Areas::new(size, self.browser.focus(), &Default::default()),
        }
    }

    pub fn roles_line(&self, width: u16) -> RolesLine {
        let analysis = self.browser.results.as_ref().map(|results| &*results.analysis);
        let counts = ROLES.map(|role| self.counting.count(analysis?, role));
        let is_complete = analysis.is_none_or(|analysis| analysis.is_complete());
        RolesLine::new(self.browser.settings.role, counts, is_complete, self.charset, width)
    }

    pub fn resize(&mut self, size: Size) {
        self.browser.resize(size);
        self.browser.request();
        self.fill_overlay();
    }

    /// Returns whether any of it means anything. [`App::update`] acts on it.
    pub fn take_input(&mut self, burst: Vec<Input>) -> bool {
        let pasted = (self.prompt.is_none() && self.inbox.is_empty()).then(|| pasted_text(&burst)).flatten();
        let (now, mut has_meaning) = (Instant::now(), false);
        for input in pasted.map_or(burst, |text| vec![Input::Paste(text)]) {
            if let Input::Resize(width, height) = input {
                self.resize(Size::new(width, height));
                has_meaning = true;
            } else {
                has_meaning |= self.inbox.push(now, input);
            }
        }
        has_meaning
    }

    /// Returns whether the answer was still wanted.
    pub fn take_answer(&mut self, generation: Generation, answer: Answer) -> bool {
        match answer {
            Answer::Factored(found) if self.factoring.worker.is_current(generation) => self.factoring.finish(found),
            Answer::List(answer) if self.browser.worker.is_current(generation) => self.take_list_answer(answer),
            Answer::Counted(role, count) if self.counting.worker.is_current(generation) => {
                self.counting.take(role, count)
            }
            Answer::Hunted(outcome) if self.hunting.worker.is_current(generation) => {
                self.hunting.stop();
                match outcome {
                    Ok(n) => self.entry.move_to(&n),
                    Err(cause) => self.warn(format!("No n with a row was found that way: {cause}")),
                }
            }
            Answer::Copied(receipt) if self.copying.worker.is_current(generation) => {
                self.copying.is_busy = false;
                self.effects.extend(receipt.for_terminal.map(Effect::Send));
                self.notify(Sentence::toned(
                    if receipt.is_warning { Tone::Warning } else { Tone::Plain },
                    receipt.message,
                ));
            }
            _ => return false,
        }
        true
    }

    fn take_list_answer(&mut self, answer: ListAnswer) {
        let has_rows = matches!(answer, ListAnswer::Viewport(_));
        let outcome = self.browser.take(answer);
        let asked = self.asked.take_if(|_| has_rows);
        match (outcome, asked) {
            (Err(refusal), _) => self.warn(refusal),
            (Ok(()), Some(key)) => {
                let viewport = self.browser.current().and_then(|results| results.viewport.as_ref());
                let row =
                    viewport.filter(|viewport| viewport.is_inexact).and_then(|viewport| viewport.leader_row.as_ref());
                if let Some(message) = row.and_then(|text| goto::nearest_only(&key, &text.row)) {
                    self.notify(Sentence::toned(Tone::Accent, message));
                }
            }
            (Ok(()), None) => {}
        }
        self.fill_overlay();
    }

    /// Acts on the input so far, then makes the requests that the new state calls for.
    pub fn update(&mut self) -> Vec<Effect> {
        self.factoring.poll();
        while let Some(action) = self.next_action() {
            (self.notice, self.asked) = (None, None);
            if let Err(message) = self.apply(action) {
                self.warn(message);
            }
        }
        self.follow_entry();
        self.browser.request();
        let Settings { role, filter, .. } = self.browser.settings;
        self.hunting.follow(self.entry.n.value(), role, filter);
        let ready = self.browser.current().filter(|_| self.browser.stage >= Stage::Deferred);
        self.counting.follow(self.browser.question().as_ref(), ready.map(|results| &*results.analysis));
        std::mem::take(&mut self.effects)
    }

    fn next_action(&mut self) -> Option<Action> {
        while self.quit_at.is_none() {
            let mode = match self.prompt {
                Some(_) => Mode::Prompt,
                None if self.entry.editor.is_in_hexadecimal() && self.overlay.is_none() => Mode::Hexadecimal,
                None => Mode::Number,
            };
            let action = self.inbox.first(mode)?;
            if !self.must_wait(&action) {
                self.inbox.drop_first();
                return Some(action);
            }
            if !self.inbox.let_overtake() {
                break;
            }
        }
        None
    }

    /// Whether `action` is about an n or rows that have not come yet. Acting at once would apply
    /// it to the last n, or to the last selection.
    fn must_wait(&mut self, action: &Action) -> bool {
        let shows_whole = matches!(self.overlay, Some(Overlay { topic: Topic::Whole, .. }));
        let is_ready: fn(&Browser) -> bool = match action {
            Action::Hunt(_) => |_| true,
            Action::CopyRows if shows_whole => Browser::is_done,
            Action::Move(..) | Action::Reverse => Browser::can_move,
            Action::Click(_) | Action::Wheel(..) | Action::Primitive | Action::Range | Action::Enter => {
                Browser::is_settled
            }
            Action::Zoom | Action::CopyRows | Action::CopyList => Browser::is_settled,
            _ => return false,
        };
        self.follow_entry();
        self.hunting.is_running() || !is_ready(&self.browser)
    }

    /// Carries a changed text on to the factoring, and new factors on to the lists.
    pub(super) fn follow_entry(&mut self) {
        let news = self.entry.take_news();
        if news.is_some() {
            self.factoring.start(&self.entry.n);
        }
        self.browser.show(self.entry.n.value(), self.factoring.found.as_ref());
        if let Some(News::Triple(triple)) = news {
            if self.browser.settings.filter == Filter::Primitive && triple.gcd() != 1u8.into() {
                self.browser.settings.filter = Filter::All;
            }
            self.browser.set_role(role::DEFAULT);
            self.browser.jump(Pane::Triples, Target::Nearest(Key::Value(Column::Y, triple.y)));
        }
    }

    /// How long the next frame should wait for answers that may be moments away.
    pub fn frame_patience(&self) -> Option<Duration> {
        let expects_rows =
            self.factoring.has_just_started() || self.browser.expects_answer() || self.hunting.is_running();
        match self.quit_at {
            Some(_) => None,
            None if expects_rows => Some(ROWS_PATIENCE),
            None => self.counting.is_running().then_some(COUNTS_PATIENCE),
        }
    }

    /// When [`App::update`] is next due if nothing happens.
    pub fn alarm(&self) -> Option<Instant> {
        let refresh = (self.browser.stage == Stage::Asked).then(|| Instant::now() + REFRESH);
        [self.factoring.alarm(), self.quit_at.map(|time| time + COPY_PATIENCE), refresh].into_iter().flatten().min()
    }

    pub fn has_quit(&self) -> bool {
        self.quit_at.is_some_and(|time| !self.copying.is_busy || time.elapsed() >= COPY_PATIENCE)
    }

    /// Whether the results are for another n than the text says.
    pub fn is_stale(&self, results: &Results) -> bool {
        !self.entry.is_good() || results.analysis.question.n.n() != self.entry.n.value()
    }

    fn warn(&mut self, message: impl ToString) {
        self.notify(Sentence::toned(Tone::Warning, message.to_string()));
    }

    fn notify(&mut self, message: Sentence) {
        let width = Spelling::ungrouped(self.charset).whole(&message).width();
        if width > NOTICE_LINES * usize::from(self.browser.size.width) && self.prompt.is_none() {
            self.open(Topic::Message(message));
        } else {
            self.notice = Some(message);
        }
    }

    pub(super) fn open(&mut self, topic: Topic) {
        self.overlay = Some(Overlay::new(topic));
        self.fill_overlay();
    }

    fn fill_overlay(&mut self) {
        let Some(overlay) = &mut self.overlay else { return };
        let area = overlay_text(self.browser.size);
        let width = usize::from(area.width).max(1);
        let sentences = match &overlay.topic {
            Topic::Help => help::sentences(self.browser.settings.role, self.charset, width),
            Topic::Whole => self.browser.results.as_ref().map(worksheet::sentences).unwrap_or_default(),
            Topic::Message(message) => vec![message.clone()],
        };
        let spelling = Spelling::for_pane(self.charset, &sentences, usize::MAX);
        let lines = sentences.iter().flat_map(|sentence| spelling.wrap(sentence, width));
        overlay.set_lines(lines.collect(), area.height.into());
    }
}
