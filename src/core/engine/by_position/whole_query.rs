//! All the lists of one query, read by position, and the order in which their work is done.

use std::sync::Arc;

use super::cache::{Cache, ScopeCache};
use super::figures::{Counting, Figures};
use super::reader::Reader;
use super::table::{Completion, Length, Outcome, Table};
use crate::core::engine::plan::Plan;
use crate::core::engine::query::{Query, Scope, ScopedQuery};
use crate::core::factor::factorization::Factorization;
use crate::core::list::limit::within_limits;
use crate::core::list::{List, ListKind};
use crate::core::range::count_spec::CountSpec;
use crate::core::role::TripleSet;
use crate::core::row::triple::Triple;
use crate::core::support::cost::Cost;
use crate::core::support::interval::Interval;
use crate::core::support::stop::{StopFlag, Stopped};

/// Up to this many triples, the last is worth finding for the explanation alone.
const MAX_ROWS_FOR_EXTREMES: u64 = 1 << 22;

/// A query's tables and figures at some stage. It never changes: when more is known,
/// [`Tables::run`] gives new ones.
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
    /// The most that it costs to complete one of the lists, or to reach any of its rows.
    pub cost: Cost,
    work: Work,
}

/// Which of the figures and the lists that can be hidden are on screen.
#[derive(Clone, Copy, Default)]
pub struct Shown {
    pub count_of_each_role: bool,
    pub pairs: bool,
    pub summary: bool,
    pub explanation: bool,
    /// How many rows of an endless list are in view or asked for.
    pub rows: u64,
}

/// A piece of the work that is left once the lists are open.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Task {
    /// Find the rows that match, sort them and add them up.
    Lists,
    /// Search an endless list until it has this many rows.
    Rows(u64),
    Count(CountSpec),
    /// Find what signatures tell of a range's summary.
    Signatures,
    /// Scan for the rest of that summary.
    Scan,
    Extremes,
}

/// What the tables are made from.
#[derive(Clone)]
struct Work {
    origins: Origins,
    triples: Reader,
    pairs: Reader,
    counting: Counting,
    extremes: Option<[Triple; 2]>,
    /// What it costs to reach any of one n's rows.
    seek_cost: Cost,
}

#[derive(Clone)]
enum Origins {
    /// Divisors that each give the triple at their position, and so follow the triples.
    Divisors(Plan, List),
    /// Any other list.
    Own(Reader),
}

impl ScopedQuery {
    /// Estimates the work of [`Tables::open`], which has to search in a role with no formula.
    pub fn cost_to_open(&self) -> Cost {
        let searched = self.scope.n().filter(|_| self.query.role.word_counter().is_none());
        searched.map_or(Cost::default(), |n| Cost::of_divisors(n.n()))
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
        if !work.seek_cost.is_slow() {
            for reader in work.readers_mut() {
                reader.finish_if_immediate(stop)?;
            }
        }
        Ok(work.tables(asked))
    }

    /// Returns the tasks whose results are missing from what is shown, each with its cost, in the order in
    /// which to do them. A scan of over a minute is among them only if it `is_requested`.
    pub fn tasks(&self, shown: Shown, is_requested: bool) -> Vec<(Task, Cost)> {
        let counting = &self.work.counting;
        let missing = self
            .wanted_counts(shown)
            .into_iter()
            .filter(|&spec| counting.is_missing(spec, &self.figures));
        let (slow_counts, mut tasks): (Vec<_>, Vec<_>) = missing
            .map(|spec| (Task::Count(spec), counting.cost(spec)))
            .partition(|(_, cost)| cost.is_slow());
        // What the user is waiting for goes before any figure that is slow.
        let lacks_total =
            self.each().iter().any(|table| matches!(table.total, Some(Outcome::Pending)));
        if self.asked.query.is_endless() {
            let lacks_rows = self.is_unfinished() && self.triples.list.seekable_len() < shown.rows;
            tasks.extend(lacks_rows.then_some((Task::Rows(shown.rows), self.cost)));
        } else if self.is_unfinished() || lacks_total {
            tasks.push((Task::Lists, self.cost));
        }
        let mut scan = None;
        if let Some(summary) =
            self.figures.range.as_ref().filter(|own| shown.summary && own.needs_scan())
        {
            let cost = summary.scan_method().cost;
            if cost.is_slow() && !summary.has_tried_signatures {
                tasks.push((Task::Signatures, cost));
            }
            scan =
                (is_requested || self.figures.unasked_scan.is_none()).then_some((Task::Scan, cost));
        }
        tasks.extend(scan.take_if(|_| is_requested));
        tasks.extend(slow_counts);
        tasks.extend(scan);
        if shown.explanation && self.extremes.is_none() && self.has_extremes() {
            tasks.push((Task::Extremes, self.work.seek_cost));
        }
        tasks
    }

    /// Returns the counts that are shown, or that a key may wait for.
    fn wanted_counts(&self, shown: Shown) -> Vec<CountSpec> {
        let Work { triples, pairs, counting, .. } = &self.work;
        let mut specs = Vec::from_iter(triples.length_spec());
        // The first line says how many of them are primitive.
        let primitive =
            triples.length_spec().map(|all| CountSpec::of_triples(all.role, TripleSet::Primitive));
        specs.extend(primitive);
        // Unless some list is slow, a key waits for the lengths of all.
        specs.extend(pairs.length_spec().filter(|_| shown.pairs || !self.cost.is_slow()));
        if shown.explanation && self.asked.query.only_list().is_none() {
            specs.extend(counting.in_own_role());
        }
        if shown.count_of_each_role {
            let mut in_each_role = counting.in_each_role();
            in_each_role.sort_by_cached_key(|&spec| counting.cost(spec));
            specs.extend(in_each_role);
        }
        specs
    }

    /// Whether it is of one n whose first and last triple can be found within moments.
    fn has_extremes(&self) -> bool {
        self.asked.scope.n().is_some()
            && !self.work.seek_cost.is_slow()
            && self.triples.length == Length::Exact
            && (2..=MAX_ROWS_FOR_EXTREMES).contains(&self.triples.unsorted.seekable_len())
    }

    /// Does one task, and gives `publish` new tables as it goes and at the end.
    pub fn run(&self, task: Task, stop: &StopFlag, publish: &dyn Fn(Self)) -> Result<(), Stopped> {
        let mut work = self.work.clone();
        let show = |work: &Work| publish(work.tables(&self.asked));
        stop.begin("Counting", 0, 1);
        match task {
            Task::Lists => work.finish_lists(self.asked.query.counts_pairs, stop, &show)?,
            Task::Rows(enough) => work.triples.find_matches(enough, stop, &|| show(&work))?,
            Task::Count(spec) => work.counting.count(spec, stop)?,
            Task::Signatures => {
                work.counting.try_signatures(&work.triples, stop, &|| show(&work))?
            }
            Task::Scan => work.counting.scan(&work.triples, stop, &|| show(&work))?,
            Task::Extremes => {
                let list = &self.triples.unsorted;
                let ends = list.rows_at(&[0, list.seekable_len() - 1], stop)?;
                work.extremes =
                    Some([0, 1].map(|end| ends[end].triple().expect("it is one").clone()));
            }
        }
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
        if query.two_squares().is_some() {
            return Self::of_two_squares(query, n, cache, stop);
        }
        let lists = within_limits(query.role.lists(n, query.listed_set(), stop))?;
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
        let metadata = query.role.metadata();
        let pairs = if metadata.pairs_give_triples {
            Reader::of_number(plan(ListKind::Pairs), cache, n, Ok(metadata.squares.list(n)))
        } else {
            Reader::absent(plan(ListKind::Pairs).0, cache)
        };
        let rows = all.map(|all| all.len().clone()).unwrap_or_default();
        let seek_cost = Cost::of_seek(n.n(), &rows).max(asked.cost_to_open());
        Ok(Self {
            counting: Counting::new(cache, query, [&triples, &pairs], stop)?,
            origins,
            triples,
            pairs,
            extremes: None,
            seek_cost,
        })
    }

    fn of_two_squares(
        query: &Query,
        n: &Factorization,
        cache: &Arc<ScopeCache>,
        stop: &StopFlag,
    ) -> Result<Self, Stopped> {
        let plan = |list: ListKind| Plan::lenient(query, list, false);
        let checked = plan(ListKind::Pairs);
        let all = within_limits(checked.0.rows_of(n, stop))?;
        let rows = all.as_ref().map(|all| all.len().clone()).unwrap_or_default();
        let pairs = Reader::of_number(checked, cache, n, all);
        let triples = Reader::absent(plan(ListKind::Triples).0, cache);
        Ok(Self {
            counting: Counting::new(cache, query, [&triples, &pairs], stop)?,
            origins: Origins::Own(Reader::absent(plan(ListKind::Divisors).0, cache)),
            triples,
            pairs,
            extremes: None,
            seek_cost: Cost::of_seek(n.n(), &rows),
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
        let beside = |list: ListKind, is_there: bool| match query.question {
            None if is_there => Reader::of_range(plan(list), cache, numbers),
            _ => Reader::absent(plan(list).0, cache),
        };
        let pairs = beside(ListKind::Pairs, query.role.metadata().pairs_give_triples);
        Ok(Self {
            counting: Counting::new(cache, query, [&triples, &pairs], stop)?,
            origins: Origins::Own(beside(ListKind::Numbers, true)),
            triples,
            pairs,
            extremes: None,
            seek_cost: Cost::default(),
        })
    }

    /// Finds, sorts and adds up the rows of every list, and calls `show` as it goes.
    fn finish_lists(
        &mut self,
        are_pairs_first: bool,
        stop: &StopFlag,
        show: &dyn Fn(&Self),
    ) -> Result<(), Stopped> {
        let mut order: Vec<usize> = (0..self.readers().count()).collect();
        if are_pairs_first {
            order.rotate_left(1);
        }
        for &index in &order {
            let reader = self.readers().nth(index).expect("it is one of them");
            reader.find_matches(u64::MAX, stop, &|| show(self))?;
        }
        for step in [Reader::sort, Reader::add_up] {
            for &index in &order {
                if step(self.readers_mut().nth(index).expect("it is one of them"), stop)? {
                    show(self);
                }
            }
        }
        Ok(())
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
        let tables = [&triples, &pairs, &origins];
        let costs = self.readers().zip(tables).map(|(reader, table)| reader.cost(table));
        Tables {
            cost: costs.fold(self.seek_cost, Cost::max),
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
