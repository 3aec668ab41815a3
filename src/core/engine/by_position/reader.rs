//! Reads a plan by position. The work is done in steps that can be stopped and resumed: find the
//! rows that match, sort them, and add them up.

use std::io;
use std::sync::Arc;

use super::cache::{ScopeCache, Shared};
use super::pace::ReportPace;
use super::sorted_list::SortedRows;
use super::table::{Completion, Gap, Length, Outcome, Problem, Table};
use crate::core::engine::halt::Halt;
use crate::core::engine::plan::{Objection, Plan, Reading};
use crate::core::engine::query::Excerpt;
use crate::core::engine::streamed::Sink;
use crate::core::engine::streamed::Stream;
use crate::core::engine::sums::ColumnSums;
use crate::core::expression::Having;
use crate::core::expression::matches::{Matcher, Search};
use crate::core::factor::factorization::Factorization;
use crate::core::list::limit::{LimitError, within_limits};
use crate::core::list::slice::Slice;
use crate::core::list::stored::Stored;
use crate::core::list::{List, ListKind};
use crate::core::range::as_list;
use crate::core::range::count_spec::CountSpec;
use crate::core::range::grand_total;
use crate::core::range::kept::KeptNumbers;
use crate::core::range::positions::RowLocator;
use crate::core::range::selector::Selector;
use crate::core::row::counts::CountColumn;
use crate::core::support::cost::Cost;
use crate::core::support::direction::Direction;
use crate::core::support::interval::Interval;
use crate::core::support::stop::{StopFlag, Stopped};

/// A plan, and how far the work on it has come. Cloning it is cheap.
#[derive(Clone)]
pub struct Reader {
    pub plan: Plan,
    objections: Vec<Objection>,
    cache: Arc<ScopeCache>,
    matches: Matches,
    sort: Option<Outcome<Arc<SortedRows>>>,
    total: Option<Outcome<Vec<String>>>,
}

/// Where the rows come from, before any sort.
#[derive(Clone)]
enum Matches {
    /// The query has no such list.
    Absent,
    /// Even the length of one n's list is past a limit.
    Refused(LimitError),
    /// All of one n's list.
    Whole(List),
    /// The rows of one n's list that match.
    Searched(Shared<Search>),
    /// All the rows of a range.
    EveryN(Arc<RowLocator>),
    /// The rows that match, of the n of a range that are kept.
    Kept(Shared<KeptNumbers>),
}

/// A plan, and what was left out of it.
type Checked = (Plan, Vec<Objection>);

impl Reader {
    fn new((plan, objections): Checked, cache: &Arc<ScopeCache>, matches: Matches) -> Self {
        let has_rows = match &matches {
            Matches::Absent | Matches::Refused(_) => false,
            Matches::Whole(list) => list.seekable_len() > 0 || list.is_within_limit(),
            _ => true,
        };
        Self {
            sort: (has_rows && !plan.sort_keys().is_empty()).then(|| cache.sorted(&plan).into()),
            total: (has_rows && plan.clauses().is_total).then(|| cache.total(&plan).into()),
            plan,
            objections,
            cache: Arc::clone(cache),
            matches,
        }
    }

    pub fn absent(plan: Plan, cache: &Arc<ScopeCache>) -> Self {
        Self::new((plan, Vec::new()), cache, Matches::Absent)
    }

    /// Starts on one n. `whole` is the plan's list before the condition.
    pub fn of_number(
        checked: Checked,
        cache: &Arc<ScopeCache>,
        n: &Factorization,
        whole: Result<List, LimitError>,
    ) -> Self {
        let counter = checked.0.counter();
        let matches = match whole {
            Err(limit) => Matches::Refused(limit),
            Ok(list) if counter.condition.is_none() || list.seekable_len() == 0 => {
                Matches::Whole(list)
            }
            Ok(list) => {
                let role = counter.spec.role;
                let matcher =
                    Matcher { role, n: n.n().clone(), list, condition: counter.condition };
                Matches::Searched(cache.search(counter.spec, matcher))
            }
        };
        Self::new(checked, cache, matches)
    }

    pub fn of_range(checked: Checked, cache: &Arc<ScopeCache>, numbers: Interval) -> Self {
        let plan = &checked.0;
        // A condition or an endless list takes a scan, which has to keep each n that has a row of the list.
        let with_rows = || {
            let min = u8::from(plan.list() != ListKind::Numbers);
            let counter = Some(plan.counter())
                .filter(|counter| counter.condition.is_some() || plan.is_endless())?;
            Some(Selector::new(counter, Having::Within(min.into(), None)))
        };
        let matches = match plan.selector().or_else(with_rows) {
            Some(selector) => {
                Matches::Kept(cache.kept(selector, || plan.method(numbers, Reading::Rows)))
            }
            None => Matches::EveryN(cache.locator(spec_of_rows(plan), numbers)),
        };
        Self::new(checked, cache, matches)
    }

    /// Returns the numbers that it keeps, if it has to select them.
    pub fn kept(&self) -> Option<Arc<KeptNumbers>> {
        if let Matches::Kept(kept) = &self.matches { Some(kept.get()) } else { None }
    }

    /// Whether it changes which rows there are, or their order.
    pub fn is_arranged(&self) -> bool {
        matches!(self.matches, Matches::Searched(_)) || self.sort.is_some()
    }

    /// Estimates all its work, and that of reaching its last row. `table` is its own.
    pub fn cost(&self, table: &Table) -> Cost {
        let finding = match &self.matches {
            Matches::Kept(_) if self.plan.is_endless() => Cost::UNBOUNDED,
            Matches::Searched(search) => {
                Cost::CONDITION + Cost::of_rows(&search.get().matcher.list.seekable_len().into())
            }
            Matches::EveryN(locator) => grand_total::method(locator.spec, locator.numbers).cost,
            Matches::Kept(kept) => kept.get().method.cost,
            Matches::Absent | Matches::Refused(_) | Matches::Whole(_) => Cost::default(),
        };
        let reads_every_row = self.sort.is_some() || self.total.is_some();
        if reads_every_row { finding.max(Cost::of_rows(table.unsorted.len())) } else { finding }
    }

    /// Returns the count of a range whose total is its length, if it is one.
    pub fn length_spec(&self) -> Option<CountSpec> {
        let Matches::EveryN(locator) = &self.matches else { return None };
        Some(locator.spec).filter(|spec| spec.counted != CountColumn::Numbers)
    }

    /// Does each step of its work now, for as long as that is next to nothing.
    pub fn finish_if_immediate(&mut self, stop: &StopFlag) -> Result<(), Stopped> {
        let is_immediate = |reader: &Self| reader.cost(&reader.unsorted_table()).is_immediate();
        if matches!(self.matches, Matches::Kept(_)) && is_immediate(self) {
            self.find_matches(u64::MAX, stop, &|| {})?;
        }
        if (self.sort.is_some() || self.total.is_some()) && is_immediate(self) {
            self.sort(stop)?;
            self.add_up(stop)?;
        }
        Ok(())
    }

    /// Continues the search or the scan to its end, and calls `report` now and then. A scan also ends once it
    /// has `enough` rows.
    pub fn find_matches(
        &self,
        enough: u64,
        stop: &StopFlag,
        report: &dyn Fn(),
    ) -> Result<(), Stopped> {
        let mut pace = ReportPace::start();
        match &self.matches {
            Matches::Searched(shared) if shared.get().is_unfinished() => {
                let mut search = Search::clone(&shared.get());
                stop.begin("Searching", search.tested, search.matcher.list.seekable_len());
                search.run(stop, |search| {
                    if !search.is_unfinished() || pace.is_due() {
                        shared.update(search, |search| search.tested);
                        report();
                    }
                })?;
            }
            Matches::Kept(shared) if shared.get().is_unfinished() => {
                let mut kept = KeptNumbers::clone(&shared.get());
                let publish = |kept: &KeptNumbers| {
                    shared.update(kept, |kept| kept.decided);
                    report();
                };
                let (work_done, all_work) = kept.method.progress(kept.decided, Direction::Forward);
                stop.begin(kept.method.activity(), work_done, all_work);
                kept.run(enough, stop, |kept| {
                    if pace.is_due() {
                        publish(kept);
                    }
                })?;
                publish(&kept);
            }
            _ => {}
        }
        Ok(())
    }

    /// Sorts the rows, which must all have been found. Returns whether that was still to do.
    pub fn sort(&mut self, stop: &StopFlag) -> Result<bool, Stopped> {
        let Some(Outcome::Pending) = self.sort else { return Ok(false) };
        stop.begin("Sorting", 0, 1);
        self.cache.make_room_to_sort();
        self.sort = Some(match within_limits(SortedRows::new(&self.unsorted_table(), stop))? {
            Ok(rows) => {
                let rows = Arc::new(rows);
                self.cache.remember_sorted(&self.plan, Arc::clone(&rows));
                Outcome::Done(rows)
            }
            Err(limit) => Outcome::Refused(limit),
        });
        Ok(true)
    }

    /// Adds up the columns. Returns whether that was still to do.
    pub fn add_up(&mut self, stop: &StopFlag) -> Result<bool, Stopped> {
        let Some(Outcome::Pending) = self.total else { return Ok(false) };
        stop.begin("Adding up", 0, 1);
        let sums = if self.holds_every_row() {
            self.sums_of_table(stop)
        } else {
            self.sums_of_stream(stop)
        };
        self.total = Some(match sums {
            Ok(sums) => {
                self.cache.remember_total(&self.plan, sums.clone());
                Outcome::Done(sums)
            }
            Err(Halt::Limit(_, limit)) => Outcome::Refused(limit),
            Err(Halt::Enough | Halt::Io(_)) => return Err(Stopped),
        });
        Ok(true)
    }

    /// Whether it has found all its matches, and can read them without testing any row again.
    fn holds_every_row(&self) -> bool {
        let is_held = match &self.matches {
            Matches::Searched(search) => search.get().has_every_position(),
            Matches::Kept(kept) => kept.get().holds_every_row(spec_of_rows(&self.plan).counted),
            _ => false,
        };
        is_held && self.unsorted_table().length == Length::Exact
    }

    fn sums_of_table(&self, stop: &StopFlag) -> Result<Vec<String>, Halt> {
        let table = self.unsorted_table();
        let columns = self.plan.columns();
        let mut sums = ColumnSums::new(columns.len());
        let rows = Slice::at(table.list.clone(), 0..table.list.seekable_len(), Direction::Forward);
        rows.for_each_row(stop, |row| sums.add(&columns, table.record(&row), stop))?;
        Ok(sums.values().iter().map(ToString::to_string).collect())
    }

    fn sums_of_stream(&self, stop: &StopFlag) -> Result<Vec<String>, Halt> {
        let mut sums = Vec::new();
        Stream::new(self.plan.clone(), Excerpt::WHOLE, &mut sums).run(&self.cache.scope, stop)?;
        Ok(sums)
    }

    /// Returns the rows as they stand. A list that has yet to be sorted has none.
    pub fn table(&self) -> Table {
        self.sorted(self.unsorted_table())
    }

    /// Returns the table of some divisors, each of which gives the triple at its position in this
    /// reader's whole list.
    pub fn table_of_divisors(&self, plan: Plan, divisors: &List) -> Table {
        let mut table = Table { plan, total: None, problems: Vec::new(), ..self.unsorted_table() };
        table.unsorted = match &self.matches {
            Matches::Searched(search) => search.get().list(divisors),
            _ => divisors.clone(),
        };
        table.list = table.unsorted.clone();
        self.sorted(table)
    }

    fn sorted(&self, mut table: Table) -> Table {
        match &self.sort {
            None => {}
            Some(Outcome::Pending) => {
                table.list = table.list.with_source(Stored(Vec::new()));
                table.length = Length::Unknown;
                table.completion = Completion::Provisional;
            }
            Some(Outcome::Done(rows)) => {
                table.list = rows.list(&table.list);
                if table.length == Length::Unknown {
                    table.length = Length::Exact;
                }
            }
            Some(Outcome::Refused(limit)) => {
                table.plan = table.plan.without_sort();
                table.problems.push(Problem::NotSorted(*limit));
            }
        }
        table
    }

    fn unsorted_table(&self) -> Table {
        let n = self.cache.scope.n();
        let no_rows = List::new(self.plan.list(), Stored(Vec::new()));
        let is_factored = n.is_none_or(Factorization::is_complete);
        let mut table = Table {
            plan: self.plan.clone(),
            list: no_rows.clone(),
            unsorted: no_rows,
            length: if is_factored { Length::Exact } else { Length::AtLeast(Gap::NotFactored) },
            completion: Completion::Complete,
            is_absent: false,
            refusal: None,
            most: None,
            total: self.total.clone(),
            problems: self.objections.iter().copied().map(Problem::Dropped).collect(),
            n: n.map(|n| n.n().clone()).unwrap_or_default(),
        };
        match &self.matches {
            Matches::Absent => table.is_absent = true,
            Matches::Refused(limit) => table.refusal = Some(*limit),
            Matches::Whole(list) => table.list = list.clone(),
            Matches::Searched(search) => fill_from_search(&mut table, &search.get()),
            Matches::EveryN(locator) => {
                // The length is read first, as another thread may find it at any time.
                if locator.total().is_none() && self.plan.list() != ListKind::Numbers {
                    table.length = Length::Unknown;
                }
                table.list = as_list::of_every_n(Arc::clone(locator));
            }
            Matches::Kept(kept) => fill_from_kept(&mut table, kept.get()),
        }
        if let Some(Outcome::Refused(limit)) = self.total {
            table.problems.push(Problem::NoTotal(limit));
        }
        table.unsorted = table.list.clone();
        table
    }
}

/// Returns the count that says how many rows of a plan's list each n has.
fn spec_of_rows(plan: &Plan) -> CountSpec {
    let counted =
        if plan.list() == ListKind::Numbers { CountColumn::Numbers } else { plan.rows_counted() };
    CountSpec::new(plan.role(), counted)
}

fn fill_from_search(table: &mut Table, search: &Arc<Search>) {
    let whole = &search.matcher.list;
    table.list = search.list(whole);
    if let Some(limit) = search.refusal {
        table.length = Length::AtLeast(Gap::Refused);
        table.problems.push(Problem::EndedEarly(None, limit));
    } else if search.is_unfinished() {
        table.length = Length::AtLeast(Gap::Unfinished);
        table.completion = Completion::Growing;
    } else if !whole.is_within_limit() {
        table.length = Length::AtLeast(Gap::OutOfReach);
    }
}

fn fill_from_kept(table: &mut Table, kept: Arc<KeptNumbers>) {
    table.most = kept.most();
    let is_most = table.most.is_some();
    table.list = as_list::of_kept(spec_of_rows(&table.plan), Arc::clone(&kept));
    if let Some(refusal) = kept.refusal {
        table.length = Length::AtLeast(Gap::Refused);
        table.problems.push(Problem::EndedEarly(Some(refusal.n), refusal.limit));
        // Without the rest of the range, no n can be said to have the most.
        if is_most {
            table.list = table.list.with_source(Stored(Vec::new()));
        }
    } else if table.plan.is_endless() {
        table.length = Length::AtLeast(Gap::Endless(kept.method.numbers.first - 1 + kept.decided));
        table.completion =
            if kept.is_unfinished() { Completion::Growing } else { Completion::Complete };
    } else if kept.is_unfinished() && is_most {
        table.length = Length::SoFar;
        table.completion = Completion::Provisional;
    } else if kept.is_unfinished() {
        table.length = Length::AtLeast(Gap::Unfinished);
        table.completion = Completion::Growing;
    }
}

/// Keeps the one row of a total.
impl Sink for &mut Vec<String> {
    fn row(&mut self, cells: &[impl AsRef<[u8]>]) -> io::Result<()> {
        self.extend(cells.iter().map(|cell| String::from_utf8_lossy(cell.as_ref()).into_owned()));
        Ok(())
    }
}
