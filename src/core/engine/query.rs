//! The query: all that is asked about some n or range.

use num_bigint::BigUint;

use crate::core::factor::factorization::Factorization;
use crate::core::language::{Condition, Expression};
use crate::core::list::List;
use crate::core::list::limit::ListError;
use crate::core::range::count_spec::CountSpec;
use crate::core::range::having::{Having, HavingSpec};
use crate::core::range::match_counter::MatchCounter;
use crate::core::role::{RoleRef, TripleSet};
use crate::core::row::column::Column;
use crate::core::row::counts::CountColumn;
use crate::core::row::pair::Squares;
use crate::core::support::direction::Direction;
use crate::core::support::stop::StopFlag;

/// The heading, in a total of counts, of how many n were kept.
pub(super) const NUMBERS_HEADING: &str = "numbers";

/// What is asked about each n. A command reads one of its lists, and the explorer shows several.
#[derive(Clone, PartialEq)]
pub struct Query {
    pub role: RoleRef,
    pub triple_set: TripleSet,
    /// Whether the pairs include the solutions with zero and with negative numbers.
    pub is_signed: bool,
    /// Whether the counts, and so `having`, are of pairs and not of triples.
    pub counts_pairs: bool,
    /// Which n are kept, by the count of their rows that match.
    pub having: Option<Having<BigUint>>,
    pub triples: Clauses,
    pub pairs: Clauses,
    /// These have no condition: the counts are of the rows that match in one of the other lists.
    pub counts: Clauses,
}

/// One of the lists that a query has.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Listing {
    Triples,
    /// The divisors that give the triples, which they follow.
    Divisors,
    Pairs,
    /// A row of counts for each n.
    Counts,
}

/// What is asked of one list.
#[derive(Clone, Default, PartialEq)]
pub struct Clauses {
    pub condition: Option<Condition>,
    /// The rows rise by the first of these, then by the second, and so on.
    pub sort: Vec<Expression>,
    /// The columns that were chosen, if any were.
    pub columns: Vec<Expression>,
    /// Whether the sum of each column is wanted.
    pub is_total: bool,
}

/// Which of a list's rows are read: up to `limit` after the first `skip`, from either end.
#[derive(Clone)]
pub struct Excerpt {
    pub direction: Direction,
    pub skip: BigUint,
    pub limit: Option<BigUint>,
}

impl Excerpt {
    pub const WHOLE: Self =
        Self { direction: Direction::Forward, skip: BigUint::ZERO, limit: None };

    pub fn has_every_row(&self) -> bool {
        self.skip == BigUint::ZERO && self.limit.is_none()
    }
}

impl Query {
    /// Asks for every row, in the lists' own order.
    pub fn new(role: RoleRef, triple_set: TripleSet) -> Self {
        Self {
            role,
            triple_set,
            is_signed: false,
            counts_pairs: false,
            having: None,
            triples: Clauses::default(),
            pairs: Clauses::default(),
            counts: Clauses::default(),
        }
    }

    pub fn clauses(&self, listing: Listing) -> &Clauses {
        match listing {
            Listing::Triples | Listing::Divisors => &self.triples,
            Listing::Pairs => &self.pairs,
            Listing::Counts => &self.counts,
        }
    }

    pub fn clauses_mut(&mut self, listing: Listing) -> &mut Clauses {
        match listing {
            Listing::Triples | Listing::Divisors => &mut self.triples,
            Listing::Pairs => &mut self.pairs,
            Listing::Counts => &mut self.counts,
        }
    }

    /// Returns the list whose rows are counted.
    pub fn counted_listing(&self) -> Listing {
        if self.counts_pairs { Listing::Pairs } else { Listing::Triples }
    }

    /// Returns the count that is the length of one n's list; for the counts, the one that `having`
    /// goes by.
    pub fn spec(&self, listing: Listing) -> CountSpec {
        let spec = CountSpec {
            is_signed: self.is_signed,
            ..CountSpec::of_triples(self.role, self.triple_set)
        };
        match listing {
            Listing::Triples | Listing::Divisors => spec,
            Listing::Pairs => CountSpec { counted: CountColumn::Pairs, ..spec },
            Listing::Counts => self.spec(self.counted_listing()),
        }
    }

    /// Returns what counts the matching rows of each n.
    pub fn counter(&self) -> MatchCounter {
        MatchCounter {
            spec: self.spec(Listing::Counts),
            on_triples: self.triples.condition.clone(),
            on_pairs: self.pairs.condition.clone(),
        }
    }

    /// Whether it asks for nothing but a role and a filter.
    pub fn is_plain(&self) -> bool {
        *self == Self::new(self.role, self.triple_set)
    }

    /// Whether a condition or `having` may leave out triples that the role and the filter give.
    pub fn narrows_triples(&self) -> bool {
        self.triples.condition.is_some() || self.having.is_some()
    }

    /// Whether a range has a list of pairs beside its triples. A condition on the triples says
    /// nothing of pairs, so then it has none.
    pub fn has_pairs_in_range(&self) -> bool {
        self.role.metadata().pairs_give_triples && self.triples.condition.is_none()
    }

    pub fn has_total(&self) -> bool {
        self.triples.is_total || self.pairs.is_total || self.counts.is_total
    }

    /// Estimates how much memory its expressions take.
    pub fn bytes(&self) -> usize {
        let lists = [&self.triples, &self.pairs, &self.counts];
        let expressions = lists.iter().flat_map(|list| list.sort.iter().chain(&list.columns));
        let conditions = lists.iter().filter_map(|list| list.condition.as_ref());
        let texts = expressions
            .map(|own| own.heading().len())
            .chain(conditions.map(|own| own.to_string().len()));
        // Each character can be a node of a tree.
        64 * texts.sum::<usize>()
    }

    /// Removes each clause that uses a name which its list does not have, as a hypotenuse has no d.
    /// Returns what each was called, and that name.
    pub fn remove_unusable(&mut self) -> Vec<(&'static str, Column)> {
        let mut removed = Vec::new();
        for listing in [Listing::Triples, Listing::Pairs, Listing::Counts] {
            let names = self.names(listing);
            let unknown = |used: &[Column]| used.iter().copied().find(|name| !names.contains(name));
            let Clauses { condition, sort, columns, .. } = self.clauses_mut(listing);
            if let Some(name) = condition.as_ref().and_then(|condition| unknown(condition.names()))
            {
                *condition = None;
                removed.push(("filter", name));
            }
            for (clause, expressions) in [("order", sort), ("choice of columns", columns)] {
                if let Some(name) = expressions.iter().find_map(|own| unknown(own.names())) {
                    expressions.clear();
                    removed.push((clause, name));
                }
            }
        }
        removed
    }

    /// Returns `having` for the n that are machine words.
    pub fn keep(&self) -> Option<HavingSpec> {
        let counted = self.spec(Listing::Counts).counted;
        self.having.as_ref().map(|having| HavingSpec { counted, having: having.for_words() })
    }

    /// Returns one of n's lists, before any condition.
    pub fn list(
        &self,
        listing: Listing,
        n: &Factorization,
        stop: &StopFlag,
    ) -> Result<List, ListError> {
        match listing {
            Listing::Divisors => Ok(self.role.lists(n, self.triple_set, stop)?.origins),
            _ => self.spec(listing).list(n, stop),
        }
    }

    /// Returns the counts that a row of counts has, after its n.
    pub fn counted(&self) -> &'static [CountColumn] {
        match self.triple_set {
            _ if self.counts_pairs => &[CountColumn::Pairs],
            TripleSet::Primitive => &[CountColumn::Primitive],
            TripleSet::All if self.triples.condition.is_some() => {
                &[CountColumn::Triples, CountColumn::Primitive]
            }
            TripleSet::All => self.role.metadata().counted(),
        }
    }

    /// Returns the names that an expression about a list can use.
    pub fn names(&self, listing: Listing) -> Vec<Column> {
        let (mut names, has_divisors) = match listing {
            Listing::Triples | Listing::Divisors => {
                (Column::OF_TRIPLES.to_vec(), self.role.has_divisors())
            }
            Listing::Pairs => {
                let is_difference = self.role.metadata().squares == Squares::Difference;
                (vec![Column::K, Column::L, Column::Gcd], is_difference)
            }
            Listing::Counts => {
                (self.counted().iter().map(|counted| counted.column()).collect(), false)
            }
        };
        names.extend(has_divisors.then_some(Column::D));
        names.insert(if listing == Listing::Counts { 0 } else { names.len() }, Column::N);
        names
    }

    /// Returns the columns that are printed or copied. `is_many` says that the rows are not known to
    /// be of one n.
    pub fn columns(&self, listing: Listing, is_many: bool) -> Vec<Expression> {
        let Clauses { columns, is_total, .. } = self.clauses(listing);
        let own: &[Column] = match listing {
            Listing::Divisors => &[Column::D],
            _ if !columns.is_empty() => return columns.clone(),
            // A triple shows which n it is for.
            Listing::Triples => return Expression::list_of(&Column::SIDES),
            Listing::Pairs => &[Column::K, Column::L],
            Listing::Counts => &self.names(listing)[1..],
        };
        let first = match listing {
            Listing::Counts if *is_total => {
                self.having.as_ref().map(|_| Expression::one(NUMBERS_HEADING))
            }
            Listing::Pairs if *is_total => None,
            _ => (is_many || listing == Listing::Counts).then(|| Column::N.into()),
        };
        first.into_iter().chain(Expression::list_of(own)).collect()
    }
}
