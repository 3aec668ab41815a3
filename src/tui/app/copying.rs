//! The copy format, and the jobs that go to the clipboard's worker.

use std::ops::RangeInclusive;
use std::sync::mpsc::Sender;

use num_bigint::BigUint;

use super::refusal::Refusal;
use super::results::Results;
use crate::core::expression::Number;
use crate::core::list::slice::Slice;
use crate::core::role::{self, Filter};
use crate::core::support::phrase::grouped;
use crate::core::support::stop::Stop;
use crate::text::cut::cut;
use crate::text::format::Format;
use crate::tui::clipboard::{Content, Copier, CopyJob, Route};
use crate::tui::layout::pane::Pane;
use crate::tui::work::analysis::{Analysis, Question};
use crate::tui::work::events::{Answer, Event};
use crate::tui::work::worker::Worker;

/// In a message or a command, a longer n is cut or written as it was typed.
const SHORT_DIGITS: usize = 26;

pub struct Copying {
    pub(super) worker: Worker<CopyJob>,
    pub format: Format,
    pub is_busy: bool,
}

/// Rows of one list.
pub struct Excerpt {
    pub pane: Pane,
    /// In the order shown; `None` for all.
    pub rows: Option<RangeInclusive<u64>>,
}

impl Copying {
    pub(super) fn new(routes: Vec<Route>, events: &Sender<Event>) -> Self {
        let mut copier = Copier::new(routes);
        let worker = Worker::spawn(events, move |job, ticket| {
            if let Ok(receipt) = copier.copy(&job, &ticket.stop) {
                ticket.answer(Answer::Copied(receipt));
            }
        });
        Self { worker, format: Format::Tuple, is_busy: false }
    }

    /// `typed` is n as it was typed.
    pub(super) fn copy_rows(&mut self, results: &Results, excerpt: Excerpt, typed: &str) -> Result<(), Refusal> {
        let (analysis, pane) = (&results.analysis, excerpt.pane);
        let page = results
            .page(pane)
            .ok_or_else(|| analysis.limit(pane).map_or("There are no rows to copy".into(), Refusal::from))?;
        let (skip, limit) = excerpt.skip_and_limit().unzip();
        let slice = Slice::new(
            analysis.lists[pane].clone(),
            page.is_reversed,
            &skip.unwrap_or(0).into(),
            limit.map(BigUint::from).as_ref(),
        )?;
        let filter = if pane == Pane::Triples { analysis.question.filter.choose(["", "primitive "]) } else { "" };
        let rows = format!("{} {filter}{}", grouped(slice.len()), slice.list.kind.noun(&slice.len().into()));
        let command = excerpt.command(analysis, page.is_reversed, typed, self.format);
        self.submit(analysis, Content::Rows(slice, self.format, command), &rows, self.format.title());
        Ok(())
    }

    pub(super) fn copy_text(&mut self, analysis: &Analysis, text: String) {
        self.submit(analysis, Content::Text(text), "The working", "text");
    }

    fn submit(&mut self, analysis: &Analysis, content: Content, what: &str, format: &str) {
        let description = format!("{what} of n = {} as {format}", cut(&analysis.digits, SHORT_DIGITS));
        self.worker.submit(CopyJob { content, description, is_incomplete: !analysis.is_complete() }, Stop::default());
        self.is_busy = true;
    }

    /// Returns whether a copy was under way.
    pub(super) fn stop(&mut self) -> bool {
        self.worker.cancel();
        std::mem::take(&mut self.is_busy)
    }
}

impl Excerpt {
    fn skip_and_limit(&self) -> Option<(u64, u64)> {
        self.rows.as_ref().map(|rows| (*rows.start(), rows.end() - rows.start() + 1))
    }

    /// The command that writes the same rows to a file. Only the default role's origins have one.
    fn command(&self, analysis: &Analysis, is_reversed: bool, typed: &str, format: Format) -> Option<String> {
        let Question { role, filter, .. } = analysis.question;
        let has_flag = match self.pane {
            _ if role == role::DEFAULT => false,
            Pane::Origins => return None,
            Pane::Triples => true,
            Pane::Pairs => role.about().counts_pairs,
        };
        let flags = [
            (filter == Filter::Primitive && self.pane != Pane::Pairs).then(|| " --primitive".to_owned()),
            has_flag.then(|| format!(" --{}", role.about().flag)),
            is_reversed.then(|| " --reverse".to_owned()),
            self.skip_and_limit().map(|(skip, limit)| format!(" --skip {skip} --limit {limit}")),
        ];
        let (name, flags) = (analysis.lists[self.pane].kind.plural(), String::from_iter(flags.into_iter().flatten()));
        let n = Some(typed).filter(|_| analysis.digits.len() > SHORT_DIGITS);
        let n =
            n.filter(|typed| typed.parse::<Number>().is_ok()).and_then(argument).unwrap_or(analysis.digits.to_string());
        Some(format!(
            "cathetus {name} {n}{flags} --format {} > {name}.{}",
            format.title().to_lowercase(),
            format.extension()
        ))
    }
}

/// An expression as every shell takes it, if it can be. cmd.exe has only double quotes, within
/// which a Unix shell takes `!` for its history unless a space follows.
pub fn argument(text: &str) -> Option<String> {
    let text = text.trim();
    if text.bytes().all(|byte| byte.is_ascii_digit() || byte == b'.') {
        return Some(text.to_owned());
    }
    let is_safe = text.chars().all(|c| c.is_ascii_alphanumeric() || " +-*/^!#().,_".contains(c));
    (is_safe && !text.starts_with('-') && !text.contains("!!")).then(|| format!("\"{}\"", text.replace('!', "! ")))
}
