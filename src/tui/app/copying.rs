//! The copy format, and the jobs that go to the clipboard's worker.

use std::ops::RangeInclusive;
use std::sync::mpsc::Sender;
use std::time::Instant;

use super::error::ActionError;
use crate::core::engine::{Completion, Excerpt, Gap, Length, Outcome, Plan, Table};
use crate::core::list::slice::Slice;
use crate::core::list::{List, ListKind};
use crate::core::support::direction::Direction;
use crate::core::support::phrase::{Phrase, Piece, phrase};
use crate::core::syntax::Number;
use crate::text::command::{argument, command};
use crate::text::cut::cut;
use crate::text::format::Format;
use crate::text::sentence::{Sentence, Tone};
use crate::tui::clipboard::{Content, Copier, CopyJob, Mark, Route, RowSource, Rows};
use crate::tui::pane::Pane;
use crate::tui::subject::Subject;
use crate::tui::work::events::{Answer, Event, Generation};
use crate::tui::work::worker::Worker;

/// The most digits of n in a message or a command. A longer n is cut, or written as it was typed.
const SHORT_DIGITS: usize = 26;

pub struct Copying {
    worker: Worker<CopyJob>,
    pub format: Format,
    /// What the latest action copied, if it was a copy.
    pub(super) last_request: Option<CopyRequest>,
    /// Whether the latest action was a change of format, whose list then stays beside the outcome.
    pub(super) shows_formats: bool,
    routes: Vec<Route>,
}

/// What the user asks to copy.
#[derive(Clone)]
pub enum CopyRequest {
    /// These rows of the focused list, counted in the order shown.
    Rows(RangeInclusive<u64>),
    WholeList,
    Marks,
    /// The command that prints the whole of the focused list.
    Command,
}

/// The rows of one list that are to be copied.
pub struct RowSpan {
    pub pane: Pane,
    pub direction: Direction,
    /// Whether a scan is still adding to the list.
    pub is_scanning: bool,
    /// The rows, counted in the order shown; `None` for all.
    pub rows: Option<RangeInclusive<u64>>,
}

impl Copying {
    pub(super) fn new(format: Format, routes: Vec<Route>, events: &Sender<Event>) -> Self {
        let mut copier = Copier::default();
        let worker = Worker::spawn(events, move |job, context| {
            if let Ok(outcome) = copier.copy(&job, &context.stop) {
                context.answer(Answer::Copied(outcome));
            }
        });
        Self { worker, format, last_request: None, shows_formats: false, routes }
    }

    /// Lists the formats for copies, with the current one highlighted.
    pub(super) fn formats(&self) -> Sentence {
        let mut line = Sentence::plain("Format:");
        for format in Format::for_copying() {
            line = line.and(" ").and(if format == self.format {
                Sentence::toned(Tone::Strong, format!("[{}]", format.title()))
            } else {
                format.title().into()
            });
        }
        line
    }

    /// Starts to copy the marked triples, which may be of any n, in the columns of the triples' plan.
    pub(super) fn copy_marks(&mut self, marks: &[Mark], plan: &Plan) {
        let rows = Rows {
            source: RowSource::Marks(marks.to_vec()),
            columns: plan.columns(),
            unseen: Vec::new(),
            noun: "marked triple".to_owned(),
            format: self.format,
            command: None,
        };
        self.worker.submit(CopyJob {
            content: Content::Rows(rows.into()),
            subject: Phrase::default(),
            caveat: None,
            routes: self.routes.clone(),
        });
    }

    /// Whether the latest action was a copy, or a change of its format.
    pub fn is_recent(&self) -> bool {
        self.last_request.is_some() || self.shows_formats
    }

    pub fn is_busy(&self) -> bool {
        self.worker.is_busy()
    }

    pub(super) fn started(&self) -> Option<Instant> {
        self.worker.started()
    }

    /// Cancels the copy in progress, and returns whether there was one.
    pub(super) fn cancel(&mut self) -> bool {
        self.worker.cancel()
    }

    /// Whether an answer is from the current copy, which has then ended.
    pub(super) fn finishes(&mut self, generation: Generation) -> bool {
        self.worker.finishes(generation)
    }

    /// Replaces the route through GNU screen, once the terminal has said that it is tmux.
    #[cfg(unix)]
    pub fn switch_to_tmux_route(&mut self) {
        for route in self.routes.iter_mut().filter(|route| **route == Route::Screen) {
            *route = Route::RemoteTmux;
        }
    }

    /// Starts to copy some rows of a list. `typed` is n as it was typed, for the command that a
    /// refusal suggests.
    pub(super) fn copy_rows(
        &mut self,
        subject: &Subject,
        span: RowSpan,
        typed: &str,
    ) -> Result<(), ActionError> {
        let table = subject.table(span.pane);
        if let Some(total) = table.total.as_ref().filter(|_| span.rows.is_none()) {
            let Outcome::Done(sums) = total else {
                return Err("Not copied: there is no total".into());
            };
            let rows = Rows {
                source: RowSource::Total(sums.clone()),
                columns: table.plan.columns(),
                unseen: Vec::new(),
                noun: if sums.len() == 1 { "total" } else { "totals" }.to_owned(),
                format: self.format,
                command: None,
            };
            self.submit(subject, table, Content::Rows(rows.into()), table.length);
            return Ok(());
        }
        if table.list.seekable_len() == 0 {
            let why = if table.is_incomplete() {
                "No rows to copy have been found"
            } else {
                "There are no rows to copy"
            };
            return Err(table.limit().map_or(why.into(), ActionError::from));
        }

        let plan = table.plan.without_total();
        let command = command(
            &plan,
            &span.excerpt(),
            &argument_for(&subject.argument, typed),
            Some(self.format),
        );
        let rows = Rows {
            source: RowSource::List {
                slice: span.slice(&table.list)?,
                is_counted: table.length != Length::Unknown || span.rows.is_some(),
                role: subject.query().role,
                n: table.n.clone(),
            },
            columns: plan.columns(),
            unseen: subject.panes[span.pane].unseen(&plan.columns()),
            noun: plan.noun().to_owned(),
            format: self.format,
            command: Some(command),
        };
        // A running scan only adds rows after these, so they are the same as when it has finished.
        let is_final = span.rows.is_some()
            && (span.is_scanning || table.plan.is_endless())
            && table.completion == Completion::Growing;
        self.submit(
            subject,
            table,
            Content::Rows(rows.into()),
            if is_final { Length::Exact } else { table.length },
        );
        Ok(())
    }

    /// Starts to copy the command that prints what a copy of a whole list has. A hypotenuse's primes
    /// and a question's divisors have none, and give that of their triples.
    pub(super) fn copy_command(&mut self, subject: &Subject, span: &RowSpan, typed: &str) {
        let table = subject.table(span.pane);
        let (plan, excerpt) = match table.plan.list() {
            ListKind::Primes => (&subject.tables.triples.plan, Excerpt::WHOLE),
            ListKind::Divisors if table.plan.question().is_some() => {
                (&subject.tables.triples.plan, span.excerpt())
            }
            _ => (&table.plan, span.excerpt()),
        };
        let argument = argument_for(&subject.argument, typed);
        self.worker.submit(CopyJob {
            content: Content::Command(command(plan, &excerpt, &argument, Some(self.format))),
            subject: Phrase::default(),
            caveat: None,
            routes: self.routes.clone(),
        });
    }

    pub(super) fn copy_text(&mut self, subject: &Subject, text: String) {
        let table = subject.table(subject.main_pane());
        self.submit(subject, table, Content::Text(text), table.length);
    }

    fn submit(&mut self, subject: &Subject, table: &Table, content: Content, length: Length) {
        let is_total =
            matches!(&content, Content::Rows(own) if matches!(own.source, RowSource::Total(_)));
        let mut scope = match table.plan.question() {
            Some(_) => phrase![" for ", subject.name()],
            None => phrase![if is_total { " for " } else { " of " }, subject.name_of_n()],
        };
        if let (Some(condition), Content::Rows(_)) = (&table.plan.clauses().condition, &content) {
            scope = phrase![scope, " where ", condition.to_string()];
        }
        for piece in &mut scope.0 {
            if let Piece::Number(digits) = piece
                && digits.len() > SHORT_DIGITS
            {
                *piece = Piece::Words(cut(digits, SHORT_DIGITS));
            }
        }
        self.worker.submit(CopyJob {
            content,
            subject: scope,
            caveat: caveat(length),
            routes: self.routes.clone(),
        });
    }
}

/// Returns n or the range for a command: as it was `typed` if that is shorter than a long n's digits.
pub fn argument_for(digits: &str, typed: &str) -> String {
    let is_shorter = digits.len() > SHORT_DIGITS && typed.parse::<Number>().is_ok();
    argument(typed).filter(|_| is_shorter).unwrap_or(digits.to_owned())
}

/// Says how a copy of a list with such a length may differ from the answer, if it may.
fn caveat(length: Length) -> Option<String> {
    let why = match length {
        Length::Exact | Length::Unknown => return None,
        Length::SoFar => {
            return Some(
                "these rows may not belong to the answer as the scan is not finished".into(),
            );
        }
        Length::AtLeast(Gap::NotFactored) => "n is not fully factored",
        Length::AtLeast(Gap::Unfinished) => "the search is not finished",
        Length::AtLeast(Gap::Endless(_)) => "the question has no bound",
        Length::AtLeast(Gap::Refused) => "the condition ran into a limit",
        Length::AtLeast(Gap::OutOfReach) => "only the first rows of so long a list can be searched",
    };
    Some(format!("rows may be missing as {why}"))
}

impl RowSpan {
    /// Returns these rows of a list.
    pub fn slice(&self, list: &List) -> Result<Slice, ActionError> {
        let Excerpt { direction, skip, limit } = self.excerpt();
        Ok(Slice::new(list.clone(), direction, &skip, limit.as_ref())?)
    }

    fn excerpt(&self) -> Excerpt {
        let skip = self.rows.as_ref().map_or(0, |rows| *rows.start());
        let limit = self.rows.as_ref().map(|rows| (rows.end() - skip + 1).into());
        Excerpt { direction: self.direction, skip: skip.into(), limit }
    }
}
