//! The list worker. It answers one request at a time, and knows nothing of the screen.

use std::ops::Range;

use crate::core::engine::{Cache, ScopedQuery, Tables};
use crate::core::list::limit::{LimitError, within_limits};
use crate::core::support::stop::{StopFlag, Stopped};
use crate::tui::pane::{Pane, Place};
use crate::tui::subject::detail::Detail;
use crate::tui::subject::row_text::RowText;
use crate::tui::subject::{Found, Subject, SubjectRef, Target};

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
    /// Builds the subject for a query.
    Open(Box<ScopedQuery>),
    Request(SubjectRef, ListRequest),
}

pub enum ListAnswer {
    Subject(SubjectRef),
    /// The rows that were requested, or fewer if the list turned out to end.
    Rows(Vec<RowText>),
    Found(Result<Option<Found>, LimitError>),
    Explained(Option<Box<Detail>>),
}

/// Does one job. The `cache` lasts from one to the next.
pub fn answer(job: ListJob, cache: &mut Cache, stop: &StopFlag) -> Result<ListAnswer, Stopped> {
    Ok(match job {
        ListJob::Open(asked) => {
            ListAnswer::Subject(Subject::new(Tables::open(&asked, cache, stop)?).into())
        }
        ListJob::Request(subject, ListRequest::Rows(pane, positions)) => {
            let rows = subject.table(pane).list.rows(positions, stop)?;
            let texts = rows.into_iter().map(|row| RowText::new(&subject, pane, row, stop));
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
