//! The list worker: it turns a query into the rows that are on screen.

use std::collections::HashMap;
use std::ops::Range;
use std::sync::Arc;
use std::time::Duration;
use std::{mem, thread};

use num_bigint::BigUint;

use super::describe::{Detail, Row, Subject, extremes};
use super::events::{Answer, Listed};
use super::layout::Pane;
use super::phrase::Phrase;
use super::worker::Ticket;
use crate::core::factor::factorization::Factorization;
use crate::core::support::stop::{Stop, Stopped};
use crate::views::Role;
use crate::views::{Column, LimitError, List, ListError};

const ROWS_KEPT: usize = 1024;
/// How long the keys must pause before an interrupted seek for the last row starts again.
/// Otherwise each step of a scroll would have to wait for it to stop.
const LULL_MILLISECONDS: u32 = 300;

/// Rows are counted from 0, in the order shown.
#[derive(Clone, Debug)]
pub enum Target {
    Row(u64),
    Nearest(Column, BigUint),
}

#[derive(Clone, Debug)]
pub struct Cursor {
    pub target: Target,
    /// The line of the pane that the target should be on.
    pub line: u64,
    pub is_reversed: bool,
}

/// What the user has asked to see of n.
#[derive(Clone, Debug)]
pub struct Outlook {
    pub role: Role,
    pub is_primitive: bool,
    pub focus: Pane,
    pub cursors: [Cursor; 3],
}

pub struct Query {
    pub factorization: Factorization,
    pub outlook: Outlook,
    pub height: u64,
}

pub struct Page {
    pub top: u64,
    pub selected: u64,
    pub is_reversed: bool,
    pub rows: Vec<Arc<Row>>,
}

pub struct Pages {
    pub lists: [Page; 3],
    pub focus: Pane,
    pub detail: Option<Detail>,
    /// Why the focused list is not where it was asked to be.
    pub refusal: Option<LimitError>,
}

impl Cursor {
    pub fn at_top(is_reversed: bool) -> Self {
        Self { target: Target::Row(0), line: 0, is_reversed }
    }

    /// `None` while a value has yet to be found.
    pub fn row(&self) -> Option<u64> {
        if let Target::Row(row) = self.target { Some(row) } else { None }
    }
}

impl Outlook {
    /// The pane whose cursor `pane` goes by: the divisors share the triples'.
    pub fn leader(&self, pane: Pane) -> Pane {
        if (self.role, pane) == (Role::Leg, Pane::Divisors) { Pane::Triples } else { pane }
    }
}

impl Page {
    pub fn selected_row(&self) -> Option<&Row> {
        self.rows.get((self.selected - self.top) as usize).map(Arc::as_ref)
    }

    pub fn cursor(&self) -> Cursor {
        Cursor { target: Target::Row(self.selected), line: self.selected - self.top, is_reversed: self.is_reversed }
    }
}

/// Remembers its last subject, so that scrolling works out only the rows that are new.
#[derive(Default)]
pub struct Pager {
    subject: Option<Arc<Subject>>,
    /// By pane, and position in the list's own order.
    rows: HashMap<(usize, u64), Arc<Row>>,
    extremes: Option<Phrase>,
    has_sought_extremes: bool,
}

impl Pager {
    pub fn answer(&mut self, query: &Query, ticket: &Ticket) -> Result<(), Stopped> {
        let Outlook { role, is_primitive, .. } = query.outlook;
        if !self.subject.as_ref().is_some_and(|subject| subject.is_of(&query.factorization, role, is_primitive)) {
            *self = Self::default();
        }
        let fresh = || Arc::new(Subject::new(&query.factorization, role, is_primitive));
        let subject = Arc::clone(self.subject.get_or_insert_with(fresh));
        let send = |listed| ticket.answer(Answer::Listed(listed));
        send(Listed::Subject(Arc::clone(&subject)));
        send(Listed::Pages(self.pages(&subject, query, &ticket.stop)?.into()));
        if self.extremes.is_none() {
            if mem::replace(&mut self.has_sought_extremes, true) {
                send(Listed::PutOff);
                await_lull(&ticket.stop)?;
            }
            make_room(&subject, Pane::Triples);
            self.extremes = Some(extremes(&subject, &ticket.stop)?);
        }
        send(Listed::Extremes(self.extremes.clone().unwrap_or_default()));
        Ok(())
    }

    fn pages(&mut self, subject: &Subject, query: &Query, stop: &Stop) -> Result<Pages, Stopped> {
        let (outlook, mut refusal) = (&query.outlook, None);
        let mut cursors = outlook.cursors.clone();
        for pane in Pane::ALL.into_iter().filter(|&pane| outlook.leader(pane) == pane) {
            let cursor = &mut cursors[pane as usize];
            match locate(subject.list(pane), cursor, stop) {
                Ok(row) => cursor.target = Target::Row(row),
                Err(ListError::Stopped) => return Err(Stopped),
                Err(ListError::Limit(limit)) => {
                    refusal = refusal.or((pane == outlook.leader(outlook.focus)).then_some(limit));
                    *cursor = Cursor::at_top(false);
                }
            }
        }
        let mut page = |pane| self.page(subject, pane, &cursors[outlook.leader(pane) as usize], query.height, stop);
        let lists = [page(Pane::Divisors)?, page(Pane::Triples)?, page(Pane::Pairs)?];
        let explained = outlook.leader(outlook.focus);
        let detail = lists[explained as usize].selected_row().map(|row| Detail::new(subject, explained, row));
        Ok(Pages { lists, focus: outlook.focus, detail, refusal })
    }

    fn page(
        &mut self,
        subject: &Subject,
        pane: Pane,
        cursor: &Cursor,
        height: u64,
        stop: &Stop,
    ) -> Result<Page, Stopped> {
        let (reach, selected) = (subject.list(pane).reach(), cursor.row().unwrap_or(0));
        let shown = height.min(reach);
        let top = selected.saturating_sub(cursor.line.min(height - 1)).min(reach - shown);
        let start = if cursor.is_reversed { reach - top - shown } else { top };
        let mut rows = self.rows(subject, pane, start..start + shown, stop)?;
        if cursor.is_reversed {
            rows.reverse();
        }
        Ok(Page { top, selected, is_reversed: cursor.is_reversed, rows })
    }

    fn rows(
        &mut self,
        subject: &Subject,
        pane: Pane,
        positions: Range<u64>,
        stop: &Stop,
    ) -> Result<Vec<Arc<Row>>, Stopped> {
        if self.rows.len() > ROWS_KEPT {
            self.rows.retain(|(kept, _), _| *kept != pane as usize);
        }
        let key = |position| (pane as usize, position);
        let mut missing = positions.clone().filter(|&position| !self.rows.contains_key(&key(position)));
        if let Some(first) = missing.next() {
            let missing = first..missing.next_back().unwrap_or(first) + 1;
            make_room(subject, pane);
            for (position, values) in missing.clone().zip(subject.list(pane).window(missing, stop)?) {
                stop.check()?;
                self.rows.insert(key(position), Row::new(subject, pane, values).into());
            }
        }
        Ok(positions.map(|position| Arc::clone(&self.rows[&key(position)])).collect())
    }
}

/// The row that a cursor asks for.
fn locate(list: &List, cursor: &Cursor, stop: &Stop) -> Result<u64, ListError> {
    let last = list.reach().saturating_sub(1);
    match &cursor.target {
        _ if cursor.is_reversed && !list.is_within_limit() => Err(list.limit().into()),
        Target::Row(row) => Ok(last.min(*row)),
        Target::Nearest(column, value) => {
            let position = list.nearest(*column, value, stop)?;
            Ok(if cursor.is_reversed { last - position } else { position })
        }
    }
}

fn await_lull(stop: &Stop) -> Result<(), Stopped> {
    (0..LULL_MILLISECONDS).try_for_each(|_| stop.check().map(|()| thread::sleep(Duration::from_millis(1))))
}

/// Two heavy indexes together could pass the memory limit.
fn make_room(subject: &Subject, pane: Pane) {
    let other = subject.list(if pane == Pane::Pairs { Pane::Triples } else { Pane::Pairs });
    if subject.list(pane).is_heavy() && other.is_heavy() {
        other.release();
    }
}
