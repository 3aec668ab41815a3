//! Resolves the arguments of a command that prints a list into a query.

use super::arguments::{CountFlags, ListFlags, RowFlags, TableFlags, TripleFlags};
use super::failure::Failure;
use super::role_flags::no_pairs;
use crate::core::engine::{Excerpt, Listing, Query};
use crate::core::expression::ParseError;
use crate::core::language::{Condition, Expression};
use crate::core::role::{self, RoleRef, TripleSet};
use crate::core::row::column::Column;
use crate::core::row::counts::CountColumn;
use crate::core::support::direction::Direction;
use crate::text::echo::quoted;
use crate::text::format::Format;

/// Which rows of which list a command prints, and how.
pub struct Request {
    pub query: Query,
    pub listing: Listing,
    pub excerpt: Excerpt,
    pub format: Format,
}

impl Request {
    pub fn of_triples(triples: TripleFlags, flags: ListFlags) -> Result<Self, Failure> {
        let query = Query::new(triples.role.role, triples.triple_set.get());
        Self::new(query, Listing::Triples, flags).with_clauses(&triples.table)
    }

    pub fn of_pairs(
        role: RoleRef,
        is_signed: bool,
        table: &TableFlags,
        flags: ListFlags,
    ) -> Result<Self, Failure> {
        let query = Query { is_signed, counts_pairs: true, ..Query::new(role, TripleSet::All) };
        Self::new(query, Listing::Pairs, flags).with_clauses(table)
    }

    pub fn of_divisors(triple_set: TripleSet, flags: ListFlags) -> Self {
        Self::new(Query::new(role::DEFAULT, triple_set), Listing::Divisors, flags)
    }

    pub fn of_counts(flags: CountFlags) -> Result<Self, Failure> {
        let role = flags.role.role;
        let metadata = role.metadata();
        if flags.pairs && !metadata.counts_pairs {
            return Err(no_pairs(role));
        }
        let query = Query {
            is_signed: flags.signs.signed,
            counts_pairs: flags.pairs,
            having: flags.having.having,
            ..Query::new(role, flags.triple_set.get())
        };
        let excerpt = excerpt(flags.rows, Direction::Forward);
        let request = Self { query, listing: Listing::Counts, excerpt, format: flags.format.get() };
        let request = request.with_clauses(&flags.table)?;
        let query = &request.query;
        if query.is_signed && !query.counted().contains(&CountColumn::Pairs) {
            let flag = match query.triple_set {
                _ if !metadata.counts_pairs => metadata.flag,
                TripleSet::Primitive => "primitive",
                TripleSet::All => "where and no --pairs",
            };
            return Err(Failure::Input(format!(
                "--signed counts pairs, and with --{flag} there is no column for them"
            )));
        }
        Ok(request)
    }

    fn new(query: Query, listing: Listing, flags: ListFlags) -> Self {
        Self {
            query: Query { having: flags.having.having, ..query },
            listing,
            excerpt: excerpt(flags.rows, Direction::backward_if(flags.reverse)),
            format: flags.format.get(),
        }
    }

    /// Parses the clauses. clap would repeat the whole of a long text in its errors.
    fn with_clauses(mut self, flags: &TableFlags) -> Result<Self, Failure> {
        if let Some(text) = &flags.condition {
            let tested = self.query.counted_listing();
            let condition = Condition::parse(text, &self.query.names(tested));
            self.query.clauses_mut(tested).condition =
                Some(condition.map_err(|error| refusal("where", text, error))?);
        }
        let names = self.query.names(self.listing);
        let clauses = self.query.clauses_mut(self.listing);
        clauses.sort = expressions("sort", &flags.sort, &names)?;
        clauses.columns = expressions("columns", &flags.columns.columns, &names)?;
        clauses.is_total = flags.total;
        if flags.total
            && clauses.columns.iter().any(|column| column.names().contains(&Column::Angle))
        {
            return Err(Failure::input("a total is only of whole numbers, and angle is rounded"));
        }
        Ok(self)
    }
}

fn excerpt(RowFlags { skip, limit }: RowFlags, direction: Direction) -> Excerpt {
    Excerpt { direction, skip: skip.unwrap_or_default(), limit }
}

/// Parses the lists of expressions that a flag was given, into one.
pub fn expressions(
    flag: &str,
    texts: &[String],
    names: &[Column],
) -> Result<Vec<Expression>, Failure> {
    let mut expressions = Vec::new();
    for text in texts {
        expressions.extend(
            Expression::parse_list(text, names).map_err(|error| refusal(flag, text, error))?,
        );
    }
    Ok(expressions)
}

fn refusal(flag: &str, text: &str, error: ParseError) -> Failure {
    Failure::Input(format!("--{flag} {}: {error}", quoted(text)))
}
