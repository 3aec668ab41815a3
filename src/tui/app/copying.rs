//! The copy format, and the jobs of the worker that copies and saves.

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
use crate::plot::Listing;
use crate::text::command::{argument, command};
use crate::text::cut::cut;
use crate::text::format::{Form, Format};
use crate::text::sentence::{Sentence, Tone};
use crate::tui::clipboard::{Content, Copier, CopyJob, Mark, Route, RowSource, Rows};
use crate::tui::pane::Pane;
use crate::tui::save::{NewFile, SaveJob};
use crate::tui::subject::Subject;
use crate::tui::work::events::{Answer, Event, Generation};
use crate::tui::work::worker::Worker;

/// The most digits of n in a message or a command. A longer n is cut, or written as it was typed.
const SHORT_DIGITS: usize = 26;

enum Job {
    Copy(CopyJob),
    Save(Box<SaveJob>),
}

pub struct Copying {
    worker: Worker<Job>,
    /// The file that the worker is writing, if it is.
    file: Option<NewFile>,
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
        let worker = Worker::spawn(events, move |job, context| match job {
            Job::Copy(job) => {
                if let Ok(outcome) = copier.copy(&job, &context.stop) {
                    context.answer(Answer::Copied(outcome));
                }
            }
            Job::Save(job) => context.answer(Answer::Saved(job.run(&context.stop))),
        });
        Self { worker, file: None, format, last_request: None, shows_formats: false, routes }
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
        self.worker.submit(Job::Copy(CopyJob {
            content: Content::Rows(rows.into()),
            subject: Phrase::default(),
            caveat: None,
            routes: self.routes.clone(),
        }));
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

    pub fn is_saving(&self) -> bool {
        self.file.is_some()
    }

    /// Says how far the worker has come; `None` if it is idle.
    pub fn progress(&self) -> Option<String> {
        self.worker.progress(if self.is_saving() { "Saving" } else { "Copying" })
    }

    /// Cancels the copy or the saving in progress, and returns whether there was any.
    pub fn cancel(&mut self) -> bool {
        self.file = None;
        self.worker.cancel()
    }

    /// Whether an answer is from the current copy, which has then ended.
    pub(super) fn finishes(&mut self, generation: Generation) -> bool {
        self.worker.finishes(generation)
    }

    /// Starts to write a list to a new file, as a copy of the whole of it would have it.
    pub(super) fn save(
        &mut self,
        listing: Listing,
        form: Form,
        name: &str,
    ) -> Result<(), ActionError> {
        let table = &listing.table;
        match &table.total {
            Some(Outcome::Done(_)) if form != Form::Svg => {}
            Some(_) if form != Form::Svg => return Err("Not saved: there is no total".into()),
            _ => check_has_rows(table, "save")?,
        }
        let (new_file, file) =
            NewFile::create(name).map_err(|cause| format!("Not saved: {cause}"))?;
        self.file = Some(new_file);
        let job =
            SaveJob { file, name: name.to_owned(), form, caveat: caveat(table.length), listing };
        self.worker.submit(Job::Save(job.into()));
        Ok(())
    }

    /// Keeps the file that was being written if it is whole, and otherwise removes it. Returns what to say.
    pub(super) fn end_saving(&mut self, outcome: Result<Sentence, Phrase>) -> Sentence {
        if let Some(file) = self.file.take().filter(|_| outcome.is_ok()) {
            file.keep();
        }
        outcome.unwrap_or_else(|why| Sentence::toned(Tone::Warning, phrase!["Not saved: ", why]))
    }

    /// Starts to copy the plot of a list.
    pub(super) fn copy_picture(
        &mut self,
        subject: &Subject,
        span: &RowSpan,
    ) -> Result<(), ActionError> {
        let table = subject.table(span.pane);
        check_has_rows(table, "copy")?;
        let picture = Content::Picture(subject.listing(span.pane, span.direction).into());
        self.submit(subject, table, picture, table.length);
        Ok(())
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
        check_has_rows(table, "copy")?;
        let plan = table.plan.without_total();
        let command = command(
            &plan,
            &span.excerpt(),
            &argument_for(&subject.argument, typed),
            Some(Form::Rows(self.format)),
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
    pub(super) fn copy_command(
        &mut self,
        subject: &Subject,
        span: &RowSpan,
        form: Form,
        typed: &str,
    ) {
        let table = subject.table(span.pane);
        let (plan, mut excerpt) = match table.plan.list() {
            ListKind::Primes => (&subject.tables.triples.plan, Excerpt::WHOLE),
            ListKind::Divisors if table.plan.question().is_some() => {
                (&subject.tables.triples.plan, span.excerpt())
            }
            _ => (&table.plan, span.excerpt()),
        };
        let plan = &if form == Form::Svg { plan.without_total() } else { plan.clone() };
        if form == Form::Svg && plan.is_endless() {
            excerpt.limit = Some(table.list.len().clone());
        }
        let argument = argument_for(&subject.argument, typed);
        self.worker.submit(Job::Copy(CopyJob {
            content: Content::Command(command(plan, &excerpt, &argument, Some(form))),
            subject: Phrase::default(),
            caveat: None,
            routes: self.routes.clone(),
        }));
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
        self.worker.submit(Job::Copy(CopyJob {
            content,
            subject: scope,
            caveat: caveat(length),
            routes: self.routes.clone(),
        }));
    }
}

/// Fails if a list has no row. `verb` is what was to be done with them.
fn check_has_rows(table: &Table, verb: &str) -> Result<(), ActionError> {
    match table.limit() {
        _ if table.list.seekable_len() > 0 => Ok(()),
        Some(limit) => Err(limit.into()),
        None if table.is_incomplete() => Err(format!("No rows to {verb} have been found").into()),
        None => Err(format!("There are no rows to {verb}").into()),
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
