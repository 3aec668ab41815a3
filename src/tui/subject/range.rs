//! A range of n, in one role and under one filter.

use std::sync::{Arc, Mutex};
use std::time::{Duration, Instant};

use num_bigint::BigUint;

use super::detail::{Detail, Opening};
use super::facts::{Chart, Command, Facts, Length, Listing, Presence, Question};
use super::seam::{Subject, SubjectRef};
use super::target::{Found, Target};
use crate::core::expression::Number;
use crate::core::factor::factorization::Factorization;
use crate::core::list::limit::ListError;
use crate::core::list::source::Key;
use crate::core::range::counts::Tally;
use crate::core::range::positions::Positions;
use crate::core::range::survey::{Keep, Survey};
use crate::core::range::{rows, totals};
use crate::core::role::ROLES;
use crate::core::row::Row;
use crate::core::row::column::Column;
use crate::core::row::counts::Counted;
use crate::core::support::interval::Interval;
use crate::core::support::phrase::phrase;
use crate::core::support::stop::{Stop, Stopped, lock};
use crate::text::range_summary::{self, RangeTotals};
use crate::tui::pane::{Pane, PerPane, Place};

/// Work that takes no longer is done before the first rows, so that it is in the first frame.
const AT_ONCE: Duration = Duration::from_micros(300);
const LONGEST_UNASKED_SCAN: Duration = Duration::from_secs(60);
const REFRESH: Duration = Duration::from_millis(100);

/// What is known of a range whatever the question: its totals, some places in its lists, and its
/// latest scan.
pub struct Knowledge {
    pub numbers: Interval,
    positions: Mutex<Vec<Arc<Positions>>>,
    survey: Mutex<Option<Arc<Survey>>>,
}

struct Range {
    knowledge: Arc<Knowledge>,
    survey: Arc<Survey>,
    facts: Facts,
}

impl Knowledge {
    pub fn new(numbers: Interval) -> Self {
        Self { numbers, positions: Mutex::default(), survey: Mutex::default() }
    }

    fn positions(&self, tally: Tally) -> Arc<Positions> {
        let mut known = lock(&self.positions);
        let index =
            known.iter().position(|positions| positions.tally == tally).unwrap_or(known.len());
        if index == known.len() {
            known.push(Positions::new(tally, self.numbers, false).into());
        }
        Arc::clone(&known[index])
    }

    /// The totals that the screen has, the list's own first.
    fn wanted_totals(&self, &Question { role, filter, .. }: &Question) -> Vec<Arc<Positions>> {
        let own = [Tally::of_triples(role, filter)].into_iter();
        let in_role = Counted::ALL[1..].iter().map(|&counted| Tally::new(role, counted));
        let mut in_others = ROLES.map(|other| Tally::of_triples(other, filter));
        in_others.sort_by_key(|&tally| totals::cost(tally, self.numbers));
        own.chain(in_role).chain(in_others).map(|tally| self.positions(tally)).collect()
    }
}

pub fn open(
    knowledge: &Arc<Knowledge>,
    question: &Question,
    keep: Option<&Keep>,
    stop: &Stop,
) -> Result<SubjectRef, Stopped> {
    let numbers = knowledge.numbers;
    let tally = Tally::of_triples(question.role, question.filter);
    for positions in knowledge.wanted_totals(question) {
        if totals::time_for(totals::cost(positions.tally, numbers)) <= AT_ONCE {
            positions.mark_after(numbers.len(), stop)?;
        }
    }
    let is_for_this = |survey: &Arc<Survey>| {
        survey.tally == tally && survey.kept.as_ref().map(|kept| &kept.keep) == keep
    };
    let known = lock(&knowledge.survey).clone().filter(is_for_this);
    let mut survey = known.unwrap_or_else(|| Survey::new(tally, numbers, keep.cloned()).into());
    if totals::time_for(survey.cost()) <= AT_ONCE {
        Arc::make_mut(&mut survey).run(stop, |_| {})?;
    }
    Ok(Range::subject(knowledge, question, survey, false))
}

/// How long the scan would take, if it is not to start by itself.
fn unasked_time(survey: &Survey) -> Option<Duration> {
    let time = totals::time_for(survey.cost());
    (time > LONGEST_UNASKED_SCAN && survey.kept.is_none() && survey.scanned == 0).then_some(time)
}

impl Range {
    fn subject(
        knowledge: &Arc<Knowledge>,
        question: &Question,
        survey: Arc<Survey>,
        is_asked: bool,
    ) -> SubjectRef {
        let numbers = knowledge.numbers;
        let &Question { role, filter, .. } = question;
        let total = |counted: Counted| knowledge.positions(Tally::new(role, counted)).total();
        let totals = RangeTotals {
            triples: total(Counted::Triples),
            primitive: total(Counted::Primitive),
            pairs: total(Counted::Pairs),
        };
        let facts = Facts {
            question: question.clone(),
            name: range_summary::name(numbers),
            pronoun: "one of these",
            argument: format!("{}..{}", numbers.first, numbers.last).into(),
            lists: PerPane::new(|pane| listing(knowledge, question, &survey, pane)),
            are_aligned: false,
            counts: ROLES.map(|other| {
                Some(Ok(knowledge.positions(Tally::of_triples(other, filter)).total()?.into()))
            }),
            has_lower_bounds: false,
            summary: range_summary::summary(
                &survey,
                &totals,
                unasked_time(&survey).filter(|_| !is_asked),
            ),
            chart: (survey.highest > 0 && numbers.len() > 1)
                .then(|| Chart::Counts(Arc::clone(&survey))),
            revision: survey.kept.as_ref().map_or(0, |kept| kept.revision()),
        };
        Arc::new(Self { knowledge: Arc::clone(knowledge), survey, facts })
    }

    fn n_of(&self, place: Place, stop: &Stop) -> Result<Option<(u64, Row)>, Stopped> {
        Ok(if let Some(Row::OfN(n, row)) = self.row(place, stop)? { Some((n, *row)) } else { None })
    }

    /// The first row of n, or a row near where it would be.
    fn first_of(&self, n: u64, pane: Pane, stop: &Stop) -> Result<Option<Found>, ListError> {
        self.nearest(pane, &Key::Value(Column::N, n.into()), stop)
    }

    fn linked(&self, from: Place, to: Pane, stop: &Stop) -> Result<Option<Found>, ListError> {
        let Some((n, row)) = self.n_of(from, stop)? else { return Ok(None) };
        if from.pane == Pane::Origins || to == Pane::Origins {
            return self.first_of(n, to, stop);
        }
        if let Some(sought) = row.counterpart(&n.into()).map(|own| Row::OfN(n, own.into()))
            && let Some(found) =
                self.nearest(to, &Key::of(&sought), stop)?.filter(|found| found.row == sought)
        {
            return Ok(Some(found));
        }
        Ok(self.first_of(n, to, stop)?.map(|found| Found { is_exact: false, ..found }))
    }

    /// Among the numbers.
    fn neighbour(
        &self,
        of: Place,
        is_backward: bool,
        among: Pane,
        stop: &Stop,
    ) -> Result<Option<Found>, ListError> {
        let step = |from: u64| if is_backward { from.checked_sub(1) } else { from.checked_add(1) };
        let Some((n, _)) = self.n_of(of, stop)? else { return Ok(None) };
        let Some(beside) = step(n) else { return Ok(None) };
        let Some(near) = self.first_of(beside, among, stop)? else { return Ok(None) };
        // The nearest row may lie on the near side, and then the one that is wanted is next to it.
        for position in [Some(near.place.position), step(near.place.position)].into_iter().flatten()
        {
            if let Some((other, _)) = self.n_of(Place { pane: among, position }, stop)?
                && if is_backward { other < n } else { other > n }
            {
                return self.first_of(other, Pane::Origins, stop);
            }
        }
        Ok(None)
    }
}

fn listing(knowledge: &Knowledge, question: &Question, survey: &Survey, pane: Pane) -> Listing {
    let &Question { role, filter, .. } = question;
    let about = question.role.about();
    let (counted, name) = match pane {
        Pane::Origins => (Counted::Numbers, "Numbers"),
        Pane::Triples => (survey.tally.counted, filter.choose(["Triples", "Primitive triples"])),
        Pane::Pairs => (Counted::Pairs, about.squares.title()),
    };
    let tally = Tally::new(role, counted);
    let keep = survey.kept.as_ref().map(|kept| &kept.keep);
    let positions = knowledge.positions(tally);
    let (list, length) = match &survey.kept {
        Some(kept) if survey.is_complete() => {
            (rows::of_kept(tally, kept.clone().into()), Length::Exact)
        }
        Some(kept) => {
            (rows::of_kept(tally, kept.clone().into()), Length::AtLeast("the scan is not finished"))
        }
        // The length is read first, as another thread may find it at any time.
        None if positions.total().is_some() || pane == Pane::Origins => {
            (rows::of_every_n(positions), Length::Exact)
        }
        None => (rows::of_every_n(positions), Length::Unknown),
    };
    let mut listing = Listing::new(list, length, name);
    listing.why_empty = match (length, keep) {
        (Length::AtLeast(_), _) => phrase!["None yet."],
        (_, Some(_)) if pane == Pane::Origins => phrase!["None is kept."],
        (_, Some(_)) => phrase!["None among the numbers that are kept."],
        (_, None) => phrase!["None in this range."],
    };
    let judged = keep.map_or(survey.tally.counted, |keep| keep.counted);
    match pane {
        Pane::Origins => {
            listing.shown.push(judged.column());
            let copied = if judged == Counted::Triples { about.counted() } else { &[judged] };
            listing.copied.extend(copied.iter().map(|counted| counted.column()));
        }
        Pane::Triples if matches!(about.column, Some(Column::X | Column::Z)) => {}
        Pane::Triples => listing.shown.insert(0, Column::N),
        Pane::Pairs => {
            listing.shown.insert(0, Column::N);
            listing.copied.insert(0, Column::N);
            listing.presence =
                if about.pairs_give_triples { Presence::Beside } else { Presence::Absent };
        }
    }
    listing.command = Some(command(question, keep, pane));
    listing
}

fn command(&Question { role, filter, .. }: &Question, keep: Option<&Keep>, pane: Pane) -> Command {
    let counts_pairs = keep.is_some_and(|keep| keep.counted == Counted::Pairs);
    let having = keep.map(|keep| format!(" --having {}", keep.having)).unwrap_or_default();
    let [of_triples, of_pairs] = [Command::new("triples", role, filter), Command::of_pairs(role)];
    let counted =
        if counts_pairs { format!("{} --pairs", of_pairs.flags) } else { of_triples.flags.clone() };
    let count = Command { name: "count", flags: format!("{counted}{having}"), can_cut: false };
    let own = match pane {
        Pane::Origins => return count,
        Pane::Triples => of_triples,
        Pane::Pairs => of_pairs,
    };
    // A list's own --having would look at its own count.
    if keep.is_some() && counts_pairs != (pane == Pane::Pairs) {
        return Command {
            flags: format!("{} | cathetus {} -{}", count.flags, own.name, own.flags),
            ..count
        };
    }
    Command { flags: own.flags + &having, ..own }
}

impl Subject for Range {
    fn facts(&self) -> &Facts {
        &self.facts
    }

    fn find(&self, target: &Target, stop: &Stop) -> Result<Option<Found>, ListError> {
        match *target {
            Target::Value(Pane::Triples, Key::Value(column, ref n))
                if Some(column) == self.facts.question.role.about().column =>
            {
                self.nearest(Pane::Triples, &Key::Value(Column::N, n.clone()), stop)
            }
            Target::Value(pane, ref key) => self.nearest(pane, key, stop),
            Target::Linked(from, to) => self.linked(from, to, stop),
            Target::Neighbour { of, is_backward, needs_triple } => self.neighbour(
                of,
                is_backward,
                if needs_triple { Pane::Triples } else { Pane::Origins },
                stop,
            ),
        }
    }

    fn explain(&self, place: Place, stop: &Stop) -> Result<Option<Detail>, Stopped> {
        let Some((n, row)) = self.n_of(place, stop)? else { return Ok(None) };
        let role = self.facts.question.role;
        let own_row =
            (place.pane != Pane::Origins).then(|| Target::Value(place.pane, Key::of(&row)));
        let opening = Opening {
            n: Number::from_value(n.into()),
            role,
            row: own_row,
            relation: "from that range",
        };
        let mut detail = Detail::new(&Factorization::of_u64(n), role, &row, Ok(opening));
        detail.subtitle = phrase![": n = ", n];
        detail.on_chart = Some(Key::Value(Column::N, BigUint::from(n)));
        Ok(Some(detail))
    }

    fn improve(
        &self,
        is_asked: bool,
        stop: &Stop,
        publish: &dyn Fn(SubjectRef),
    ) -> Result<(), Stopped> {
        let Self { knowledge, facts: Facts { question, .. }, .. } = self;
        let mut survey = Survey::clone(&self.survey);
        let show = |survey: &Survey| {
            let survey = Arc::new(survey.clone());
            *lock(&knowledge.survey) = Some(Arc::clone(&survey));
            publish(Self::subject(knowledge, question, survey, is_asked));
        };
        let scan = |survey: &mut Survey| {
            let mut next_report = Instant::now();
            survey.run(stop, |survey| {
                if survey.is_complete() || Instant::now() >= next_report {
                    show(survey);
                    next_report = Instant::now() + REFRESH;
                }
            })
        };
        let is_scanned = is_asked || unasked_time(&survey).is_none();
        for positions in
            knowledge.wanted_totals(question).iter().filter(|positions| positions.total().is_none())
        {
            // What the user is waiting for goes before any total that is slow.
            let is_slow =
                totals::time_for(totals::cost(positions.tally, knowledge.numbers)) > REFRESH;
            if is_slow && (is_asked || survey.kept.is_some()) {
                scan(&mut survey)?;
            }
            positions.mark_after(knowledge.numbers.len(), stop)?;
            show(&survey);
        }
        if is_scanned {
            scan(&mut survey)?;
        }
        // The list worker may have come upon a total meanwhile.
        show(&survey);
        Ok(())
    }
}
