//! The copy format, and the jobs that go to the clipboard's worker.

use std::ops::RangeInclusive;
use std::sync::mpsc::Sender;
use std::time::Instant;

use super::error::ActionError;
use crate::core::engine::{Excerpt, Listing, Query};
use crate::core::expression::Number;
use crate::core::language::Expression;
use crate::core::list::slice::Slice;
use crate::core::list::{List, ListKind};
use crate::core::role::TripleSet;
use crate::core::support::direction::Direction;
use crate::core::support::phrase::{Phrase, Piece, phrase};
use crate::text::cut::cut;
use crate::text::format::Format;
use crate::text::sentence::{Sentence, Tone};
use crate::tui::clipboard::{Content, Copier, CopyJob, Mark, Route, RowSource, Rows};
use crate::tui::pane::Pane;
use crate::tui::subject::command::{argument, command};
use crate::tui::subject::info::{Completion, Length, Outcome, SubjectInfo};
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
    pub(super) fn new(routes: Vec<Route>, events: &Sender<Event>) -> Self {
        let mut copier = Copier::default();
        let worker = Worker::spawn(events, move |job, context| {
            if let Ok(outcome) = copier.copy(&job, &context.stop) {
                context.answer(Answer::Copied(outcome));
            }
        });
        Self { worker, format: Format::Tuple, last_request: None, shows_formats: false, routes }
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

    /// Starts to copy the marked triples, which may be of any n, in the columns of the query.
    pub(super) fn copy_marks(&mut self, marks: &[Mark], query: &Query) {
        let rows = Rows {
            source: RowSource::Marks(marks.to_vec()),
            columns: query.columns(Listing::Triples, false),
            noun: "marked triple".to_owned(),
            format: self.format,
            command: None,
        };
        self.worker.submit(CopyJob {
            content: Content::Rows(rows),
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
        info: &SubjectInfo,
        span: RowSpan,
        typed: &str,
    ) -> Result<(), ActionError> {
        let list_info = &info.lists[span.pane];
        let listing = info.listing(span.pane);
        let columns = match list_info.list.kind {
            ListKind::Primes => Expression::list_of(ListKind::Primes.columns()),
            _ => info.query.columns(listing, info.n().is_none()),
        };
        if let Some(total) = list_info.total.as_ref().filter(|_| span.rows.is_none()) {
            let Outcome::Done(sums) = total else {
                return Err("Not copied: there is no total".into());
            };
            let rows = Rows {
                source: RowSource::Total(sums.clone()),
                columns,
                noun: "total".to_owned(),
                format: self.format,
                command: None,
            };
            self.submit(info, listing, Content::Rows(rows), list_info.length);
            return Ok(());
        }
        if list_info.list.seekable_len() == 0 {
            let why = if list_info.is_incomplete() {
                "No rows to copy have been found"
            } else {
                "There are no rows to copy"
            };
            return Err(list_info.limit().map_or(why.into(), ActionError::from));
        }

        let is_primitive =
            span.pane == Pane::Triples && info.query.triple_set == TripleSet::Primitive;
        let is_shorter = info.argument.len() > SHORT_DIGITS && typed.parse::<Number>().is_ok();
        let argument = argument(typed).filter(|_| is_shorter).unwrap_or(info.argument.to_string());
        let command = command(&info.query, listing, &span.excerpt(), &argument);
        let rows = Rows {
            source: RowSource::List {
                slice: span.slice(&list_info.list)?,
                is_counted: list_info.length != Length::Unknown || span.rows.is_some(),
                role: info.query.role,
                n: info.n_of_rows(),
            },
            columns,
            noun: format!(
                "{}{}",
                if is_primitive { "primitive " } else { "" },
                list_info.list.kind.noun(&1u8.into())
            ),
            format: self.format,
            command,
        };
        // A running scan only adds rows after these, so they are the same as when it has finished.
        let is_final =
            span.rows.is_some() && span.is_scanning && info.completion == Completion::Growing;
        self.submit(
            info,
            listing,
            Content::Rows(rows),
            if is_final { Length::Exact } else { list_info.length },
        );
        Ok(())
    }

    pub(super) fn copy_text(&mut self, info: &SubjectInfo, text: String) {
        self.submit(info, Listing::Triples, Content::Text(text), info.lists.triples.length);
    }

    fn submit(&mut self, info: &SubjectInfo, listing: Listing, content: Content, length: Length) {
        let mut subject = phrase![" of ", info.name];
        if let (Some(condition), Content::Rows(_)) =
            (&info.query.clauses(listing).condition, &content)
        {
            subject = phrase![subject, " where ", condition.to_string()];
        }
        for piece in &mut subject.0 {
            if let Piece::Number(digits) = piece
                && digits.len() > SHORT_DIGITS
            {
                *piece = Piece::Words(cut(digits, SHORT_DIGITS));
            }
        }
        self.worker.submit(CopyJob {
            content,
            subject,
            caveat: length.caveat(),
            routes: self.routes.clone(),
        });
    }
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
