//! The list worker. It answers one request at a time, and knows nothing of the screen.

use std::ops::Range;
use std::sync::Arc;

use crate::core::list::limit::{LimitError, within_limits};
use crate::core::support::stop::{StopFlag, Stopped};
use crate::tui::pane::{Pane, Place};
use crate::tui::subject::detail::Detail;
use crate::tui::subject::info::{Question, Scope};
use crate::tui::subject::row_text::RowText;
use crate::tui::subject::{Found, SubjectRef, Target, one, range};

/// A request about a subject that is already open.
#[derive(Clone, PartialEq)]
pub enum ListRequest {
    /// The rows at these positions.
    Rows(Pane, Range<u64>),
    /// The position of a row.
    Find(Target),
    /// The explanation of a row.
    Explain(Place),
}

pub enum ListJob {
    /// Builds the subject for a question.
    Open(Box<Question>),
    Request(SubjectRef, ListRequest),
}

pub enum ListAnswer {
    Subject(SubjectRef),
    /// The rows that were requested, or fewer if the list turned out to end.
    Rows(Vec<RowText>),
    Found(Result<Option<Found>, LimitError>),
    Explained(Option<Box<Detail>>),
}

/// The state of the list worker. It caches the latest n and the latest range, so that going back to
/// either is quick.
#[derive(Default)]
pub struct ListWorker {
    one: Option<Arc<one::NumberCache>>,
    range: Option<Arc<range::RangeCache>>,
}

impl ListWorker {
    pub fn answer(&mut self, job: ListJob, stop: &StopFlag) -> Result<ListAnswer, Stopped> {
        Ok(match job {
            ListJob::Open(question) => ListAnswer::Subject(self.open(&question, stop)?),
            ListJob::Request(subject, ListRequest::Rows(pane, positions)) => {
                let rows = subject.info().lists[pane].list.rows(positions, stop)?;
                let texts =
                    rows.into_iter().map(|row| RowText::new(subject.info(), pane, row, stop));
                ListAnswer::Rows(texts.collect::<Result<_, _>>()?)
            }
            ListJob::Request(subject, ListRequest::Find(target)) => {
                ListAnswer::Found(within_limits(subject.find(&target, stop))?)
            }
            ListJob::Request(subject, ListRequest::Explain(place)) => {
                ListAnswer::Explained(subject.explain(place, stop)?.map(Box::new))
            }
        })
    }

    fn open(&mut self, question: &Question, stop: &StopFlag) -> Result<SubjectRef, Stopped> {
        match &question.scope {
            Scope::One(n) => {
                self.one.take_if(|known| !known.n.is_same(n));
                one::open(
                    self.one.get_or_insert_with(|| one::NumberCache::new(n).into()),
                    question,
                    stop,
                )
            }
            Scope::Range(numbers) => {
                self.range.take_if(|known| known.numbers != *numbers);
                let cache =
                    self.range.get_or_insert_with(|| range::RangeCache::new(*numbers).into());
                range::open(cache, question, stop)
            }
        }
    }
}
