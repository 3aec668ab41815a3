//! All the lists of one query, read by position, and the order in which their work is done.

use std::sync::Arc;

use super::cache::{Cache, ScopeCache};
use super::figures::{Counting, Figures, is_immediate};
use super::reader::Reader;
use super::table::{Completion, Length, Table};
use crate::core::engine::plan::Plan;
use crate::core::engine::query::{Query, Scope, ScopedQuery};
use crate::core::factor::factorization::Factorization;
use crate::core::list::limit::within_limits;
use crate::core::list::{List, ListKind};
use crate::core::row::Row;
use crate::core::row::triple::Triple;
use crate::core::support::interval::Interval;
use crate::core::support::stop::{StopFlag, Stopped};

/// Up to this size of n, and this number of triples, any row is found within moments.
const MAX_QUICK_BITS: u64 = 256;
const MAX_QUICK_ROWS: u64 = 1 << 32;
/// Up to this many triples, the last is worth finding for the explanation alone.
const MAX_ROWS_FOR_EXTREMES: u64 = 1 << 22;

/// A query's tables and figures at some stage. It never changes: when more is known,
/// [`Tables::compute_more`] gives new ones.
#[derive(Clone)]
pub struct Tables {
    pub asked: ScopedQuery,
    /// What the triples come from: one n's divisors or primes, or the numbers of a range.
    pub origins: Table,
    pub triples: Table,
    pub pairs: Table,
    pub figures: Figures,
    /// The first and the last of one n's listed triples before any sort, once they have been found.
    pub extremes: Option<[Triple; 2]>,
    /// Whether counting the lists or finding a row may take long. It is an estimate, and does not
    /// depend on timing.
    pub is_slow: bool,
    work: Work,
}

/// What the tables are made from.
#[derive(Clone)]
struct Work {
    origins: Origins,
    triples: Reader,
    pairs: Reader,
    counting: Counting,
    extremes: Option<[Triple; 2]>,
    /// Whether one n is so long, or has so many triples, that any row may take long.
    is_large: bool,
}

#[derive(Clone)]
enum Origins {
    /// Divisors that each give the triple at their position, and so follow the triples.
    Divisors(Plan, List),
    /// Any other list.
    Own(Reader),
}

impl ScopedQuery {
    /// Whether even [`Tables::open`] may take long, as the search for the triples of a large area does.
    pub fn is_slow_to_open(&self) -> bool {
        self.scope.n().is_some_and(|n| n.n().bits() > 64)
            && self.query.role.word_counter().is_none()
    }
}

impl Tables {
    /// Opens the lists, with all that takes next to no time.
    pub fn open(asked: &ScopedQuery, cache: &mut Cache, stop: &StopFlag) -> Result<Self, Stopped> {
        let cache = cache.of(&asked.scope);
        let mut work = match &asked.scope {
            Scope::One(n) => Work::of_number(asked, n, &cache, stop)?,
            Scope::Range(numbers) => Work::of_range(&asked.query, *numbers, &cache, stop)?,
        };
        if !work.is_large {
            for reader in work.readers_mut() {
                let scans_now = reader.kept().is_some_and(|kept| {
                    kept.selector.counter.condition.is_none() && is_immediate(kept.strategy().cost)
                });
                if scans_now {
                    reader.find_matches(stop, &|| {})?;
                }
                reader.finish_if_immediate(stop)?;
            }
        }
        Ok(work.tables(asked))
    }

    /// Computes what is still missing, and gives `publish` new tables after each step. Work of over
    /// a minute that the lists do not need is done only if it `is_requested`.
    pub fn compute_more(
        &self,
        is_requested: bool,
        stop: &StopFlag,
        publish: &dyn Fn(Self),
    ) -> Result<(), Stopped> {
        let mut work = self.work.clone();
        work.counting.is_scan_requested = is_requested;
        let show = |work: &Work| publish(work.tables(&self.asked));
        work.counting.count_quickly(stop, &|| show(&work))?;
        // What the user is waiting for goes before any figure that is slow.
        let mut order: Vec<usize> = (0..work.readers().count()).collect();
        if self.asked.query.counts_pairs {
            order.rotate_left(1);
        }
        for &index in &order {
            let reader = work.readers().nth(index).expect("it is one of them");
            reader.find_matches(stop, &|| show(&work))?;
        }
        for step in [Reader::sort, Reader::add_up] {
            for &index in &order {
                if step(work.readers_mut().nth(index).expect("it is one of them"), stop)? {
                    show(&work);
                }
            }
        }
        work.counting.finish(&work.triples, stop, &|| show(&work))?;
        let Table { unsorted, length, .. } = work.triples.table();
        if self.asked.scope.n().is_some()
            && !work.is_large
            && length == Length::Exact
            && (2..=MAX_ROWS_FOR_EXTREMES).contains(&unsorted.seekable_len())
            && let [Row::Triple(first), Row::Triple(last)] =
                &unsorted.rows_at(&[0, unsorted.seekable_len() - 1], stop)?[..]
        {
            work.extremes = Some([first.clone(), last.clone()]);
        }
        // Another thread may also have come upon a total meanwhile.
        show(&work);
        Ok(())
    }

    pub fn each(&self) -> [&Table; 3] {
        [&self.triples, &self.origins, &self.pairs]
    }

    /// Returns how far the list is that is least done.
    pub fn completion(&self) -> Completion {
        self.each().iter().map(|table| table.completion).max().unwrap_or(Completion::Complete)
    }

    /// Whether a scan, a search or a sort has yet to decide some of the rows.
    pub fn is_unfinished(&self) -> bool {
        self.completion() != Completion::Complete
    }

    /// Whether all the work is done within moments, by the same kind of estimate as `is_slow`.
    pub fn is_quick_to_count(&self) -> bool {
        !self.is_slow && self.work.counting.is_quick()
    }

    /// Whether each of the origins is a divisor that gives the triple at its own position.
    pub fn are_aligned(&self) -> bool {
        matches!(self.work.origins, Origins::Divisors(..))
    }

    /// Whether it has the same row at each position as an earlier stage of the same query has.
    pub fn continues(&self, earlier: &Self) -> bool {
        let most = |table: &Table| table.most;
        self.asked == earlier.asked && self.each().map(most) == earlier.each().map(most)
    }

    /// Whether each list is as long as at another stage, and as well known.
    pub fn has_same_lengths(&self, other: &Self) -> bool {
        self.each().into_iter().zip(other.each()).all(|(own, other)| {
            (own.completion, own.length, own.list.len())
                == (other.completion, other.length, other.list.len())
        })
    }
}

impl Work {
    fn of_number(
        asked: &ScopedQuery,
        n: &Factorization,
        cache: &Arc<ScopeCache>,
        stop: &StopFlag,
    ) -> Result<Self, Stopped> {
        let query = &asked.query;
        let plan = |list: ListKind| Plan::lenient(query, list, false);
        let lists = within_limits(query.role.lists(n, query.triple_set, stop))?;
        let all = lists.as_ref().map(|lists| lists.triples.clone()).map_err(|&limit| limit);
        let triples = Reader::of_number(plan(ListKind::Triples), cache, n, all.clone());
        cache.remember_count(triples.plan.counter().spec, all.clone().map(|all| all.len().clone()));
        let origins = match lists {
            Ok(lists) if lists.origins.kind == ListKind::Primes => {
                let plain = Query::new(query.role, query.triple_set);
                let plan = Plan::lenient(&plain, ListKind::Primes, false);
                Origins::Own(Reader::of_number(plan, cache, n, Ok(lists.origins)))
            }
            // As any side, only some triples have a divisor. The two lists are then in step only as
            // they are.
            Ok(lists) if !triples.is_arranged() || lists.origins.len() == lists.triples.len() => {
                Origins::Divisors(plan(ListKind::Divisors).0, lists.origins)
            }
            _ => Origins::Own(Reader::absent(plan(ListKind::Divisors).0, cache)),
        };
        let squares = query.role.metadata().squares;
        let pairs = Reader::of_number(plan(ListKind::Pairs), cache, n, Ok(squares.list(n)));
        let is_large = n.n().bits() > MAX_QUICK_BITS
            || all.as_ref().is_ok_and(|all| *all.len() > MAX_QUICK_ROWS.into())
            || asked.is_slow_to_open();
        Ok(Self {
            counting: Counting::new(cache, query, [&triples, &pairs], stop)?,
            origins,
            triples,
            pairs,
            extremes: None,
            is_large,
        })
    }

    fn of_range(
        query: &Query,
        numbers: Interval,
        cache: &Arc<ScopeCache>,
        stop: &StopFlag,
    ) -> Result<Self, Stopped> {
        let plan = |list: ListKind| Plan::lenient(query, list, true);
        let triples = Reader::of_range(plan(ListKind::Triples), cache, numbers);
        let pairs = if query.role.metadata().pairs_give_triples {
            Reader::of_range(plan(ListKind::Pairs), cache, numbers)
        } else {
            Reader::absent(plan(ListKind::Pairs).0, cache)
        };
        Ok(Self {
            counting: Counting::new(cache, query, [&triples, &pairs], stop)?,
            origins: Origins::Own(Reader::of_range(plan(ListKind::Numbers), cache, numbers)),
            triples,
            pairs,
            extremes: None,
            is_large: false,
        })
    }

    fn readers(&self) -> impl Iterator<Item = &Reader> {
        let origins = if let Origins::Own(reader) = &self.origins { Some(reader) } else { None };
        [&self.triples, &self.pairs].into_iter().chain(origins)
    }

    fn readers_mut(&mut self) -> impl Iterator<Item = &mut Reader> {
        let origins =
            if let Origins::Own(reader) = &mut self.origins { Some(reader) } else { None };
        [&mut self.triples, &mut self.pairs].into_iter().chain(origins)
    }

    fn tables(&self, asked: &ScopedQuery) -> Tables {
        let triples = self.triples.table();
        let pairs = self.pairs.table();
        let origins = match &self.origins {
            Origins::Divisors(plan, divisors) => {
                self.triples.table_of_divisors(plan.clone(), divisors)
            }
            Origins::Own(reader) => reader.table(),
        };
        let has_slow_list = self
            .readers()
            .zip([&triples, &pairs, &origins])
            .any(|(reader, table)| reader.is_slow(table));
        Tables {
            is_slow: self.is_large || has_slow_list,
            asked: asked.clone(),
            origins,
            triples,
            pairs,
            figures: self.counting.figures(&self.triples),
            extremes: self.extremes.clone(),
            work: self.clone(),
        }
    }
}
