//! The copy format, and the jobs that go to the clipboard's worker.

use std::ops::RangeInclusive;
use std::sync::mpsc::Sender;
use std::time::Instant;

use num_bigint::BigUint;

use super::error::ActionError;
use crate::core::expression::Number;
use crate::core::list::slice::Slice;
use crate::core::list::stored::Stored;
use crate::core::list::{Kind, List};
use crate::core::role::Filter;
use crate::core::row::Row;
use crate::core::row::column::Column;
use crate::core::row::triple::Triple;
use crate::core::support::direction::Direction;
use crate::core::support::phrase::{Phrase, Piece, phrase};
use crate::text::cut::cut;
use crate::text::format::Format;
use crate::text::sentence::{Sentence, Tone};
use crate::tui::clipboard::{Content, Copier, CopyJob, Route, Rows};
use crate::tui::pane::Pane;
use crate::tui::subject::info::{Command, Length, SubjectInfo};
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
                Sentence::toned(Tone::Key, format!("[{}]", format.title()))
            } else {
                format.title().into()
            });
        }
        line
    }

    /// Starts to copy the marked triples, which may be of any n.
    pub(super) fn copy_marks(&mut self, triples: &[Triple]) -> Result<(), ActionError> {
        let list =
            List::new(Kind::Triples, Stored(triples.iter().cloned().map(Row::Triple).collect()));
        let rows = Rows {
            slice: Slice::new(list, Direction::Forward, &BigUint::ZERO, None)?,
            is_counted: true,
            columns: Column::SIDES.to_vec(),
            noun: "marked triple".to_owned(),
            format: self.format,
            command: None,
        };
        self.worker.submit(CopyJob {
            content: Content::Rows(rows),
            subject: Phrase::default(),
            incomplete_reason: None,
            routes: self.routes.clone(),
        });
        Ok(())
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
        if list_info.list.seekable_len() == 0 {
            let why = if list_info.is_incomplete() {
                "No rows to copy have been found"
            } else {
                "There are no rows to copy"
            };
            return Err(list_info.limit().map_or(why.into(), ActionError::from));
        }

        let is_primitive = span.pane == Pane::Triples && info.query.filter == Filter::Primitive;
        let command = list_info
            .command
            .as_ref()
            .and_then(|command| span.command(command, info, typed, self.format));
        let rows = Rows {
            slice: span.slice(&list_info.list)?,
            is_counted: list_info.length != Length::Unknown || span.rows.is_some(),
            columns: list_info.copied.clone(),
            noun: format!(
                "{}{}",
                if is_primitive { "primitive " } else { "" },
                list_info.list.kind.noun(&1u8.into())
            ),
            format: self.format,
            command,
        };
        // A running scan only adds rows after these, so they are the same as when it has finished.
        let is_final = span.rows.is_some() && span.is_scanning && info.has_unfinished_scan;
        self.submit(
            info,
            Content::Rows(rows),
            if is_final { Length::Exact } else { list_info.length },
        );
        Ok(())
    }

    pub(super) fn copy_text(&mut self, info: &SubjectInfo, text: String) {
        self.submit(info, Content::Text(text), info.lists.triples.length);
    }

    fn submit(&mut self, info: &SubjectInfo, content: Content, length: Length) {
        let mut subject = phrase![" of ", info.name];
        if let (Some(condition), Content::Rows(rows)) = (&info.query.condition, &content)
            && rows.slice.list.kind == Kind::Triples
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
        let incomplete_reason = if let Length::AtLeast(why) = length { Some(why) } else { None };
        self.worker.submit(CopyJob {
            content,
            subject,
            incomplete_reason,
            routes: self.routes.clone(),
        });
    }
}

impl RowSpan {
    /// Returns these rows of a list.
    pub fn slice(&self, list: &List) -> Result<Slice, ActionError> {
        let (skip, limit) = self.skip_and_limit().unzip();
        let skip = skip.unwrap_or(0).into();
        Ok(Slice::new(list.clone(), self.direction, &skip, limit.map(BigUint::from).as_ref())?)
    }

    fn skip_and_limit(&self) -> Option<(u64, u64)> {
        self.rows.as_ref().map(|rows| (*rows.start(), rows.end() - rows.start() + 1))
    }

    /// Returns the command that prints the same rows, if there is one, and whether it takes
    /// `--limit`.
    fn command(
        &self,
        command: &Command,
        info: &SubjectInfo,
        typed: &str,
        format: Format,
    ) -> Option<(String, bool)> {
        let mut own_flags =
            String::from(if self.direction.is_backward() { " --reverse" } else { "" });
        if let Some((skip, limit)) = self.skip_and_limit() {
            own_flags += &format!(" --skip {skip} --limit {limit}");
        }
        if !own_flags.is_empty() && !command.takes_row_flags {
            return None;
        }
        let is_shorter = info.argument.len() > SHORT_DIGITS && typed.parse::<Number>().is_ok();
        let n = argument(typed).filter(|_| is_shorter).unwrap_or(info.argument.to_string());
        let format = format.title().to_lowercase();
        Some((
            format!("cathetus {} {n}{}{own_flags} --format {format}", command.name, command.flags),
            command.takes_row_flags,
        ))
    }
}

/// Quotes an expression so that every shell takes it; `None` if that is not possible. cmd.exe has
/// only double quotes, within which a Unix shell takes `!` for its history unless a space follows.
pub fn argument(text: &str) -> Option<String> {
    let text = text.trim();
    if text.bytes().all(|byte| byte.is_ascii_digit() || byte == b'.') {
        return Some(text.to_owned());
    }
    let is_safe = text.chars().all(|c| c.is_ascii_alphanumeric() || " +-*/^!#().,_".contains(c));
    (is_safe && !text.starts_with('-') && !text.contains("!!"))
        .then(|| format!("\"{}\"", text.replace('!', "! ")))
}
