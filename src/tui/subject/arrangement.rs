//! What a query does to a subject's lists once they are there: it searches one n's lists for the
//! rows that match, sorts lists, and adds up their columns.

use std::io;
use std::sync::Arc;

use num_traits::ToPrimitive;

use super::columns::columns;
use super::info::{Completion, Length, ListInfo, Outcome, Scope, SubjectInfo, Visibility};
use super::pace::ReportPace;
use crate::core::engine::sorted::SortedRows;
use crate::core::engine::{Excerpt, Halt, Listing, Sink, Stream};
use crate::core::language::matches::{Matcher, Search};
use crate::core::list::limit::{LimitError, within_limits};
use crate::core::list::stored::Stored;
use crate::core::support::phrase::phrase;
use crate::core::support::stop::{StopFlag, Stopped};
use crate::text::summary::limit_phrase;
use crate::tui::pane::{Pane, PerPane};

/// Up to this many rows are searched or sorted within moments, unless an expression is slow.
const MAX_QUICK_ROWS: u64 = 100_000;
/// Up to this many are sorted or added up before the first frame.
const MAX_IMMEDIATE_ROWS: u64 = 500;

/// The search of each list that has a condition.
pub type Searches = PerPane<Option<Arc<Search>>>;

/// The state of that work, for each list that needs it.
#[derive(Clone, Default)]
pub struct Arrangement {
    pub searches: Searches,
    sorts: PerPane<Option<Outcome<Arc<SortedRows>>>>,
    totals: PerPane<Option<Outcome<Vec<String>>>>,
}

/// Returns the panes that have clauses of their own. One n's origins follow its triples.
fn arranged_panes(info: &SubjectInfo) -> impl Iterator<Item = Pane> {
    Pane::ALL.into_iter().filter(|&pane| {
        let list_info = &info.lists[pane];
        info.listing(pane) != Listing::Divisors
            && list_info.visibility != Visibility::Absent
            && list_info.limit().is_none()
    })
}

impl Arrangement {
    /// Sets up the work for a subject, and does it at once if that is next to nothing. It goes on from
    /// the searches in `known`, where there are any.
    pub fn new(whole: &SubjectInfo, known: Searches, stop: &StopFlag) -> Result<Self, Stopped> {
        let mut arrangement = Self::default();
        let mut is_immediate = !whole.is_slow;
        for pane in arranged_panes(whole) {
            let clauses = whole.query.clauses(whole.listing(pane));
            let list = &whole.lists[pane].list;
            // The scan of a range has applied its conditions already.
            if clauses.condition.is_some() && whole.n().is_some() {
                let condition = clauses.condition.clone();
                let matcher = Matcher {
                    role: whole.query.role,
                    n: whole.n_of_rows(),
                    list: list.clone(),
                    condition,
                };
                let known = known[pane]
                    .clone()
                    .filter(|known| known.matcher.condition == matcher.condition);
                arrangement.searches[pane] =
                    Some(known.unwrap_or_else(|| Search::new(matcher).into()));
            }
            arrangement.sorts[pane] = (!clauses.sort.is_empty()).then_some(Outcome::Pending);
            arrangement.totals[pane] = clauses.is_total.then_some(Outcome::Pending);
            // No estimate holds for a condition, which may test long numbers for primality.
            is_immediate &=
                clauses.condition.is_none() && list.seekable_len() <= MAX_IMMEDIATE_ROWS;
        }
        if is_immediate {
            arrangement.run(whole, stop, &|_| {})?;
        }
        Ok(arrangement)
    }

    /// Does what is left, and calls `report` as it goes. It does nothing while a scan is unfinished.
    pub fn run(
        &mut self,
        whole: &SubjectInfo,
        stop: &StopFlag,
        report: &dyn Fn(&Self),
    ) -> Result<(), Stopped> {
        if whole.is_unfinished() {
            return Ok(());
        }
        for pane in Pane::ALL {
            let Some(mut search) = self.searches[pane].as_deref().cloned() else { continue };
            stop.begin("Searching", search.tested, search.matcher.list.seekable_len());
            let mut pace = ReportPace::start();
            search.run(stop, |search| {
                if !search.is_unfinished() || pace.is_due() {
                    self.searches[pane] = Some(search.clone().into());
                    report(self);
                }
            })?;
        }
        for pane in Pane::ALL {
            if let Some(Outcome::Pending) = self.sorts[pane] {
                stop.begin("Sorting", 0, 1);
                let ListInfo { list, length, .. } = &self.searched(whole).lists[pane];
                let keys = &whole.query.clauses(whole.listing(pane)).sort;
                let is_counted = *length != Length::Unknown;
                let rows = SortedRows::new(
                    whole.query.role,
                    whole.n_of_rows(),
                    list,
                    is_counted,
                    keys,
                    stop,
                );
                self.sorts[pane] = Some(match within_limits(rows)? {
                    Ok(rows) => Outcome::Done(rows.into()),
                    Err(limit) => {
                        Outcome::Refused(phrase!["Not sorted: ", limit_phrase(limit), "."])
                    }
                });
                report(self);
            }
        }
        for pane in Pane::ALL {
            if let Some(Outcome::Pending) = self.totals[pane] {
                stop.begin("Adding up", 0, 1);
                self.totals[pane] = Some(match total(whole, whole.listing(pane), stop)? {
                    Ok(sums) => Outcome::Done(sums),
                    Err(limit) => Outcome::Refused(phrase!["No total: ", limit_phrase(limit), "."]),
                });
                report(self);
            }
        }
        Ok(())
    }

    /// Returns the subject with only the rows that have been found to match.
    pub fn searched(&self, whole: &SubjectInfo) -> SubjectInfo {
        let mut info = whole.clone();
        for pane in Pane::ALL {
            let Some(search) = &self.searches[pane] else { continue };
            let all = &whole.lists[pane];
            let length = match search.refusal {
                Some(_) => Length::AtLeast("the condition ran into a limit"),
                None if search.is_unfinished() => Length::AtLeast("the search is not finished"),
                None if all.list.is_within_limit() => all.length,
                None => Length::AtLeast("only the first rows of so long a list can be searched"),
            };
            for_each_in_step(&mut info, pane, |list_info| {
                if list_info.list.seekable_len() > 0 {
                    list_info.why_empty = phrase![if length == Length::Exact {
                        "None matches."
                    } else {
                        "None so far."
                    }];
                }
                list_info.list = search.list(&list_info.list);
                list_info.length = length;
            });
            info.is_slow |= all.list.seekable_len() > MAX_QUICK_ROWS;
            info.warnings.extend(
                search
                    .refusal
                    .map(|limit| phrase!["The search ended early: ", limit_phrase(limit), "."]),
            );
            if search.is_unfinished() {
                info.completion = info.completion.max(Completion::Growing);
            }
        }
        info
    }

    /// Returns the subject as it is shown. A list that has yet to be sorted has no rows.
    pub fn apply(&self, whole: &SubjectInfo) -> SubjectInfo {
        let mut info = self.searched(whole);
        for pane in Pane::ALL {
            let is_long =
                whole.lists[pane].list.len().to_u64().is_none_or(|len| len > MAX_QUICK_ROWS);
            info.is_slow |= is_long && (self.sorts[pane].is_some() || self.totals[pane].is_some());
            match &self.sorts[pane] {
                None => {}
                Some(Outcome::Pending) => {
                    info.completion = Completion::Provisional;
                    for_each_in_step(&mut info, pane, |list_info| {
                        list_info.list = list_info.list.with_source(Stored(Vec::new()));
                        list_info.length = Length::Unknown;
                        list_info.why_empty = phrase!["Not yet sorted."];
                    });
                }
                Some(Outcome::Done(rows)) => for_each_in_step(&mut info, pane, |list_info| {
                    list_info.list = rows.list(&list_info.list);
                    if list_info.length == Length::Unknown {
                        list_info.length = Length::Exact;
                    }
                }),
                Some(Outcome::Refused(why)) => {
                    info.warnings.push(why.clone());
                    let listing = info.listing(pane);
                    info.query.clauses_mut(listing).sort.clear();
                }
            }
            if let Some(Outcome::Refused(why)) = &self.totals[pane] {
                info.warnings.push(why.clone());
            }
            info.lists[pane].total = self.totals[pane].clone();
            info.lists[pane].columns = columns(
                &whole.query,
                whole.listing(pane),
                &whole.lists[pane].list,
                whole.n().map(|n| n.n()),
            );
        }
        info.is_quick_to_count &= !info.is_slow;
        info
    }
}

/// Changes a list, and with the triples their divisors too.
fn for_each_in_step(info: &mut SubjectInfo, pane: Pane, change: impl Fn(&mut ListInfo)) {
    if pane == Pane::Triples && info.has_divisor_for_each_triple() {
        change(&mut info.lists.origins);
    } else if pane == Pane::Triples && info.are_aligned {
        // Only some of the triples have a divisor, so the two lists would no longer be in step.
        info.lists.origins.visibility = Visibility::Absent;
        info.are_aligned = false;
    }
    change(&mut info.lists[pane]);
}

/// Adds up the columns of a list, as the command does.
fn total(
    info: &SubjectInfo,
    listing: Listing,
    stop: &StopFlag,
) -> Result<Result<Vec<String>, LimitError>, Stopped> {
    let mut sums = Vec::new();
    let mut engine =
        Stream::new(info.query.clone(), listing, Excerpt::WHOLE, info.n().is_none(), &mut sums);
    let mut run = || {
        match &info.question.scope {
            Scope::One(n) => engine.number(n, stop)?,
            Scope::Range(numbers) => engine.words(*numbers, stop)?,
        }
        engine.end_item(true, stop)?;
        engine.finish(false, stop)
    };
    match run() {
        Ok(_) => Ok(Ok(sums)),
        Err(Halt::Limit(_, limit)) => Ok(Err(limit)),
        Err(Halt::Enough | Halt::Io(_)) => Err(Stopped),
    }
}

/// Keeps the one row of a total.
impl Sink for &mut Vec<String> {
    fn row(&mut self, cells: &[impl AsRef<[u8]>]) -> io::Result<()> {
        self.extend(cells.iter().map(|cell| String::from_utf8_lossy(cell.as_ref()).into_owned()));
        Ok(())
    }
}
