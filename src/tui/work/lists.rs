//! The list worker. It answers one question at a time, and knows nothing of the screen.

use std::ops::Range;
use std::sync::Arc;

use crate::core::list::limit::{LimitError, within_limits};
use crate::core::support::stop::{Stop, Stopped};
use crate::tui::pane::{Pane, Place};
use crate::tui::subject::detail::Detail;
use crate::tui::subject::facts::{Question, Topic};
use crate::tui::subject::row_text::RowText;
use crate::tui::subject::{Found, SubjectRef, Target, one, range};

#[derive(Clone, PartialEq)]
pub enum Ask {
    Rows(Pane, Range<u64>),
    Find(Target),
    Explain(Place),
}

pub enum ListJob {
    Open(Question),
    Ask(SubjectRef, Ask),
}

pub enum ListAnswer {
    Subject(SubjectRef),
    /// Fewer than were asked for, if the list turned out to end.
    Rows(Vec<RowText>),
    Found(Result<Option<Found>, LimitError>),
    Explained(Option<Box<Detail>>),
}

/// It remembers the latest n and the latest range, so that a way back to either is short.
#[derive(Default)]
pub struct ListWorker {
    one: Option<Arc<one::Knowledge>>,
    range: Option<Arc<range::Knowledge>>,
}

impl ListWorker {
    pub fn answer(&mut self, job: ListJob, stop: &Stop) -> Result<ListAnswer, Stopped> {
        Ok(match job {
            ListJob::Open(question) => ListAnswer::Subject(self.open(&question, stop)?),
            ListJob::Ask(subject, Ask::Rows(pane, positions)) => {
                let rows = subject.facts().lists[pane].list.rows(positions, stop)?;
                let texts = rows
                    .into_iter()
                    .map(|row| stop.check().map(|()| RowText::new(subject.facts(), pane, row)));
                ListAnswer::Rows(texts.collect::<Result<_, _>>()?)
            }
            ListJob::Ask(subject, Ask::Find(target)) => {
                ListAnswer::Found(within_limits(subject.find(&target, stop))?)
            }
            ListJob::Ask(subject, Ask::Explain(place)) => {
                ListAnswer::Explained(subject.explain(place, stop)?.map(Box::new))
            }
        })
    }

    fn open(&mut self, question: &Question, stop: &Stop) -> Result<SubjectRef, Stopped> {
        match &question.topic {
            Topic::One(n) => {
                self.one.take_if(|known| !known.n.is_same(n));
                one::open(
                    self.one.get_or_insert_with(|| one::Knowledge::new(n).into()),
                    question,
                    stop,
                )
            }
            Topic::Range(numbers, keep) => {
                self.range.take_if(|known| known.numbers != *numbers);
                let knowledge =
                    self.range.get_or_insert_with(|| range::Knowledge::new(*numbers).into());
                range::open(knowledge, question, keep.as_ref(), stop)
            }
        }
    }
}
