//! The explorer's state, and what follows from a change to it: the work to request, and when to
//! draw next.

use std::sync::mpsc::Sender;
use std::time::{Duration, Instant};

use ratatui::layout::Size;

use super::browser::Browser;
use super::copying::Copying;
use super::copying::argument_for;
use super::entry::{Entry, ParsedText, Value, ValueChange};
use super::error::ActionError;
use super::factoring::Factoring;
use super::goto::{self, GotoKind};
use super::history::{History, Visit};
use super::input_queue::InputQueue;
use super::marks::Marks;
use super::overlay::{Overlay, OverlayKind};
use super::plotting::{PlotJob, Plotting};
use super::prompt::{Answers, Drafts, Prompt};
use super::search::Searcher;
use super::{explanation, help};
use crate::core::engine::{Clauses, Excerpt, Query, Scope, ScopedQuery, Shown};
use crate::core::list::ListKind;
use crate::core::list::source::Key;
use crate::core::role::{self, TripleSet};
use crate::core::syntax::column::Column;
use crate::text::charset::Charset;
use crate::text::command::command;
use crate::text::fit::Formatter;
use crate::text::format::{Form, Format};
use crate::text::sentence::{Sentence, Tone};
use crate::text::start::Start;
use crate::tui::clipboard::Route;
use crate::tui::input::action::{Action, PromptKind};
use crate::tui::input::words::RecentKeys;
use crate::tui::layout::ScreenLayout;
use crate::tui::layout::areas::{Areas, Body, overlay_text, page_height};
use crate::tui::layout::tabs::has_counts;
use crate::tui::pane::{Pane, PerPane};
use crate::tui::results::Results;
use crate::tui::work::events::{Answer, Event, Generation};

/// How long a frame waits for rows before it shows that work is going on.
const ROWS_FRAME_DELAY: Duration = Duration::from_millis(7);
/// How long a frame waits for the last counts, which would otherwise flicker.
const COUNTS_FRAME_DELAY: Duration = Duration::from_micros(2500);
/// How often the progress of long work is drawn.
const REFRESH: Duration = Duration::from_millis(100);

/// With the time that a lone `Esc` takes to be recognised, this lets it act within 0.2 s.
const PATIENCE: Duration = Duration::from_millis(100);
/// A message that takes more lines than this gets an overlay, where it can be scrolled.
const NOTICE_LINES: usize = 5;
/// How many rows of an endless list are searched for, to be plotted.
const PLOTTED_OF_ENDLESS: u64 = 2000;

/// Something that the app asks the session to do to the terminal.
#[derive(Debug, PartialEq, Eq)]
pub enum Effect {
    /// Writes an escape sequence.
    Send(String),
    Suspend,
    Redraw,
}

/// All the state of the explorer.
pub struct App {
    pub entry: Entry,
    pub query: Query,
    pub factoring: Factoring,
    pub browser: Browser,
    pub search: Searcher,
    pub marks: Marks,
    pub copying: Copying,
    pub plotting: Plotting,
    pub prompt: Option<Prompt>,
    pub overlay: Option<Overlay>,
    /// A message for the bottom line, which is shown until the next input.
    pub notice: Option<Sentence>,
    pub charset: Charset,
    pub input_queue: InputQueue,
    /// How long actions wait, at most, before the keys after them are read.
    pub patience: Duration,
    /// Since when some action has been waiting.
    pub(super) waiting_since: Option<Instant>,
    pub(super) answers: Answers,
    pub(super) question_drafts: Drafts,
    pub(super) recent_keys: RecentKeys,
    pub(super) size: Size,
    pub(super) history: History,
    pub(super) effects: Vec<Effect>,
    /// Whether the value has changed since the factoring was last told of it.
    pub(super) is_factoring_outdated: bool,
    /// Whether a key that quits has had its turn. Later keys are ignored.
    pub(super) is_quitting: bool,
    /// When the explorer ends even if a copy is unfinished.
    pub(super) quit_deadline: Option<Instant>,
}

impl App {
    pub fn new(start: Start, size: Size, routes: Vec<Route>, events: &Sender<Event>) -> Self {
        let mut app = Self {
            entry: match &start.query.question {
                Some(rewriting) => Entry::of_question(&rewriting.question),
                None => Entry::new(start.text),
            },
            query: start.query,
            answers: Answers::default(),
            question_drafts: Drafts::default(),
            recent_keys: RecentKeys::default(),
            waiting_since: None,
            patience: PATIENCE,
            factoring: Factoring::new(start.timeout, events),
            browser: Browser::new(Pane::of(start.list), start.direction, events),
            search: Searcher::new(events),
            marks: Marks::new(events),
            copying: Copying::new(
                start.format.and_then(Form::format).unwrap_or(Format::Tuple),
                routes,
                events,
            ),
            plotting: Plotting::new(events),
            prompt: None,
            overlay: None,
            notice: None,
            charset: start.charset,
            input_queue: InputQueue::default(),
            size,
            history: History::default(),
            effects: Vec::new(),
            is_factoring_outdated: false,
            is_quitting: false,
            quit_deadline: None,
        };
        app.plotting.is_shown = start.format == Some(Form::Svg);
        app.follow_entry();
        app.resize(size);
        app
    }

    /// Lays out the screen at this size; `None` if that is too small.
    pub fn layout(&self, size: Size) -> Option<ScreenLayout<'_>> {
        let body = if self.plotting.is_shown { Body::Plot } else { Body::Panes };
        ScreenLayout::new(
            size,
            body,
            self.browser.selection(),
            self.browser
                .results()
                .filter(|_| !matches!(self.entry.parsed, ParsedText::NoTriple { .. })),
            self.charset,
        )
    }

    pub fn resize(&mut self, size: Size) {
        self.size = size;
        self.request_work();
        self.fill_overlay();
    }

    /// Takes a worker's answer, and returns whether it was still wanted.
    pub fn take_answer(&mut self, generation: Generation, answer: Answer) -> bool {
        match answer {
            Answer::Factored(found) if self.factoring.worker.finishes(generation) => {
                self.factoring.finish(found)
            }
            Answer::SearchDone(outcome) if self.search.finishes(generation) => match outcome {
                Ok(n) => self.go_to(self.entry.moved_to(&n)),
                Err(cause) => self.warn(cause.into()),
            },
            Answer::Copied(outcome) if self.copying.finishes(generation) => {
                if let Some(sequence) = outcome.for_terminal {
                    self.effects.push(Effect::Send(sequence));
                }
                let tone = if outcome.is_warning { Tone::Warning } else { Tone::Plain };
                let message = Sentence::toned(tone, outcome.message);
                if self.copying.shows_formats {
                    self.notify(self.copying.formats().beside(message));
                } else {
                    self.notify(message);
                }
            }
            Answer::Saved(outcome) if self.copying.finishes(generation) => {
                let message = self.copying.end_saving(outcome);
                self.notify(message);
            }
            Answer::Plotted(plot) => return self.plotting.take(generation, plot),
            Answer::RowsToMark(triples) if self.marks.finishes(generation) => {
                if let Err(error) = self.marks.toggle(triples) {
                    self.warn(error);
                }
            }
            answer => match self.browser.take_answer(generation, answer) {
                None => return false,
                Some(Ok(())) => {}
                Some(Err(ActionError(message))) => {
                    self.notify(Sentence::toned(Tone::Plain, message))
                }
            },
        }
        self.fill_overlay();
        true
    }

    /// Parses the text if it was edited, and adjusts the settings and the selection to a new value.
    /// It starts no work.
    pub(super) fn follow_entry(&mut self) {
        let Some(change) = self.entry.take_change() else { return };
        self.is_factoring_outdated = true;
        if !matches!(self.entry.value, Value::Question(_)) {
            self.query.forget_question();
        }
        match change {
            ValueChange::SameValue => {}
            ValueChange::Question(question) => {
                self.query.clear_filters();
                self.query.ask(&question);
                self.browser.start_at_top();
                self.browser.intend_focus(Pane::Triples);
            }
            ValueChange::NewValue => self.browser.start_at_top(),
            ValueChange::Role(role) => {
                self.query.role = role;
                self.browser.start_at_top();
            }
            ValueChange::Triple(triple) => {
                self.query.role = role::DEFAULT;
                if triple.gcd() != 1u8.into() {
                    self.query.triple_set = TripleSet::All;
                }
                // It could hide the very triple that was asked for.
                self.query.triples.condition = None;
                self.query.triples.having = None;
                self.browser.start_at(Pane::Triples, Key::Value(Column::Y, triple.y));
            }
        }
    }

    /// Returns the n or the range of the entry, or that which its question comes to.
    pub(super) fn value(&self) -> Value {
        let of_question = self.query.question.as_ref().and_then(|question| {
            question.n().cloned().map(Value::One).or(question.words().map(Value::Range))
        });
        of_question.unwrap_or_else(|| self.entry.value.clone())
    }

    /// Whether the rows are of many n.
    pub(super) fn is_many(&self) -> bool {
        self.entry.is_range() || self.query.question_without_n().is_some()
    }

    /// Starts whatever the current text, settings and selection need and the workers are not yet
    /// doing.
    pub(super) fn request_work(&mut self) {
        self.follow_entry();
        let value = self.value();
        if std::mem::take(&mut self.is_factoring_outdated) {
            match &value {
                Value::One(n) => self.factoring.start(n),
                _ => self.factoring.clear(),
            }
        }
        self.browser.set_height(page_height(self.size, self.query.has_total()));
        let scope = match value {
            Value::Range(numbers) => Some(Scope::Range(numbers)),
            _ => self.factoring.found.clone().map(Scope::One),
        };
        self.browser.ask(scope.map(|scope| ScopedQuery { scope, query: self.query.clone() }));
        self.browser.request(self.shown());
        self.plotting.request(self.wanted_plot());
    }

    /// Returns what is on screen, or is about to be, of all that can be hidden.
    fn shown(&self) -> Shown {
        let Some(subject) = self.browser.current().map(Results::subject) else {
            return Shown::default();
        };
        let explanation = self.input_queue.actions().next() == Some(&Action::Explain)
            || self
                .overlay
                .as_ref()
                .is_some_and(|own| matches!(own.kind, OverlayKind::Explanation));
        let has_panes = !self.plotting.is_shown;
        Shown {
            count_of_each_role: has_counts(subject, self.size.width),
            pairs: self.focused_list() == ListKind::Pairs
                || has_panes && subject.panes[Pane::Pairs].visibility.is_offered(self.size.width),
            summary: has_panes || explanation,
            explanation,
            rows: self.rows_wanted(),
        }
    }

    /// Returns how many rows an endless list needs, for the view and for the key that waits.
    fn rows_wanted(&self) -> u64 {
        let mut position = self.browser.selection().place().position;
        if let Some(Action::Submit(PromptKind::GoTo, text)) = self.input_queue.actions().next()
            && let GotoKind::Row(row) = goto::kind_of(text)
        {
            position = position.max(row);
        }
        if self.browser.is_goal_postponed() {
            position = self.browser.extent(Pane::Triples).seekable_len.next_power_of_two();
        }
        let in_view = position.saturating_add(2 * self.browser.height());
        if self.plotting.is_shown { in_view.max(PLOTTED_OF_ENDLESS) } else { in_view }
    }

    fn wanted_plot(&self) -> Option<PlotJob> {
        let subject = self.browser.current().filter(|_| self.plotting.is_shown)?.subject.clone();
        let selection = self.browser.selection();
        let pane = subject.leading_list(selection.focus);
        let direction = selection.cursors[pane].direction();
        let size = Areas::new(self.size, Body::Plot, PerPane::default())?.plot.as_size();
        Some(PlotJob { subject, pane, direction, size })
    }

    /// Returns the current n, settings and row, for the history.
    pub(super) fn visit(&mut self) -> Visit {
        self.follow_entry();
        Visit {
            entry: self.entry.clone(),
            query: self.query.clone(),
            destination: self.browser.bookmark(),
        }
    }

    /// Goes back to an earlier n, query and row.
    pub(super) fn return_to(&mut self, Visit { entry, query, destination }: Visit) {
        self.entry = entry.restored();
        self.query = query;
        self.follow_entry();
        self.browser.return_to(destination);
    }

    /// Saves the current n, query and row, for `u` to return to.
    pub(super) fn remember(&mut self) {
        let left = self.visit();
        self.history.push(left);
    }

    /// Goes to another n, from which `u` returns.
    pub(super) fn go_to(&mut self, entry: Entry) {
        self.remember();
        self.entry = entry;
        self.history.has_saved_for_typing = false;
        self.follow_entry();
    }

    /// Returns how long the next frame should wait for answers that may be moments away.
    pub fn frame_delay(&self) -> Option<Duration> {
        let has_just_started =
            |started: Option<Instant>| started.is_some_and(|time| time.elapsed() < REFRESH);
        let workers = [
            self.browser.loading_since(),
            self.search.started(),
            self.copying.started(),
            self.plotting.started(),
        ];
        if self.factoring.has_just_started() || workers.into_iter().any(has_just_started) {
            return Some(ROWS_FRAME_DELAY);
        }
        has_just_started(self.browser.counting_since()).then_some(COUNTS_FRAME_DELAY)
    }

    /// Whether any work is under way, or any action is waiting.
    pub fn is_busy(&self) -> bool {
        self.browser.loading_since().is_some()
            || self.browser.counting_since().is_some()
            || self.search.is_busy()
            || self.copying.is_busy()
            || self.plotting.started().is_some()
            || self.marks.is_busy()
            || self.factoring.is_running()
            || self.input_queue.is_waiting()
    }

    /// Returns when [`App::update`] is next due if no event comes.
    pub fn next_wakeup(&self) -> Option<Instant> {
        let refresh = self.is_busy().then(|| Instant::now() + REFRESH);
        let read_ahead = self
            .waiting_since
            .map(|since| since + self.patience)
            .filter(|&time| time > Instant::now());
        [self.factoring.next_wakeup(), refresh, read_ahead, self.quit_deadline]
            .into_iter()
            .flatten()
            .min()
    }

    pub(super) fn has_unfinished_copy(&self) -> bool {
        self.copying.is_busy() || self.input_queue.actions().any(Action::is_copy)
    }

    /// Returns a warning that quitting left no time to read, to be printed after the screen is
    /// gone.
    pub fn exit_message(&self) -> Option<String> {
        if self.has_unfinished_copy() {
            let is_saving =
                self.copying.is_saving() || self.input_queue.actions().any(Action::is_save);
            return Some(format!(
                "Not {}: the explorer ended first",
                if is_saving { "saved" } else { "copied" }
            ));
        }
        let warning = Formatter::new(self.charset).whole(self.notice.as_ref()?);
        warning.0.iter().any(|(_, tone)| *tone == Tone::Warning).then(|| warning.text())
    }

    /// Returns the command that opens the view again, if that has settings which took some typing.
    /// It is for the focused list, or else for the first that has any.
    pub fn command_to_return(&self) -> Option<String> {
        let is_range = self.entry.is_range();
        let panes = [self.browser.intended_focus(), Pane::Triples, Pane::Pairs, Pane::Origins];
        let (pane, plan) = panes.into_iter().find_map(|pane| {
            // One n's origins follow its triples, and have no command that opens them.
            let pane = if pane == Pane::Origins && !is_range { Pane::Triples } else { pane };
            let plan = self.plan(pane.list(is_range));
            let Clauses { sort, columns, .. } = plan.clauses();
            let has_settings = plan.question().is_some()
                || plan.clauses().is_narrowing()
                || !sort.is_empty()
                || !columns.is_empty();
            has_settings.then_some((pane, plan))
        })?;
        let excerpt =
            Excerpt { direction: self.browser.bookmark().direction(pane), ..Excerpt::WHOLE };
        let digits = match self.value() {
            Value::One(n) => n.value().to_string(),
            Value::Range(numbers) => format!("{}..{}", numbers.first, numbers.last),
            Value::Question(question) => question.text(),
        };
        let argument = argument_for(&digits, &self.entry.good_text);
        let plot = (self.plotting.is_shown && !plan.clauses().is_total).then_some(Form::Svg);
        Some(command(&plan, &excerpt, &argument, plot) + " --explore")
    }

    /// Whether the results are for another n or question than the text says.
    pub fn is_stale(&self, results: &Results) -> bool {
        let ScopedQuery { scope, query } = &results.subject().tables.asked;
        let is_same = match (scope, &self.entry.value) {
            (_, Value::Question(asked)) => {
                query.question.as_ref().is_some_and(|shown| shown.question == *asked)
            }
            _ if query.question.is_some() => false,
            (Scope::One(shown), Value::One(n)) => shown.n() == n.value(),
            (Scope::Range(shown), Value::Range(numbers)) => shown == numbers,
            _ => false,
        };
        !is_same || !self.entry.is_good()
    }

    pub(super) fn warn(&mut self, ActionError(message): ActionError) {
        self.notify(Sentence::toned(Tone::Warning, message));
    }

    /// Shows a message until the next input: on the bottom lines, or in an overlay if it is too
    /// long for them.
    pub(super) fn notify(&mut self, message: Sentence) {
        let width = Formatter::new(self.charset).whole(&message).width();
        // An overlay would take the keys that were meant for the lists.
        let has_later_keys = self.input_queue.is_waiting() || self.input_queue.has_input();
        if width > NOTICE_LINES * usize::from(self.size.width)
            && self.prompt.is_none()
            && !self.is_quitting
            && !has_later_keys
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
        let formatter = Formatter::new(self.charset);
        let wrapped = |sentences: &[Sentence]| {
            (sentences.iter().flat_map(|sentence| formatter.wrap(sentence, width)).collect(), 0)
        };
        let (lines, start) = match (&overlay.kind, self.browser.results()) {
            (OverlayKind::Help, _) => wrapped(&help::sentences(self.charset, width)),
            (OverlayKind::Explanation, Some(results)) => explanation::lines(
                results,
                self.browser.selection(),
                formatter,
                Some(area.width.max(1)),
            ),
            (OverlayKind::Explanation, None) => wrapped(&[]),
            (OverlayKind::Message(message), _) => wrapped(std::slice::from_ref(message)),
        };
        overlay.set_lines(lines, start, area.height.into());
    }
}
