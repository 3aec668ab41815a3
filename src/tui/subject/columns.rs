//! The columns of a list on screen: what each holds, and how wide it can get.

use num_bigint::BigUint;

use crate::core::engine::{Clauses, Plan};
use crate::core::expression::{Condition, Expression, Having};
use crate::core::factor::factorization::{Factorization, Power};
use crate::core::list::{List, ListKind};
use crate::core::role::RoleRef;
use crate::core::row::counts::CountColumn;
use crate::core::row::pair::Squares;
use crate::core::support::phrase::superscript;
use crate::core::syntax::column::Column;

/// The most bits of an n whose triples get further columns. No screen has room for them beside a
/// longer one.
const MAX_BITS_FOR_FURTHER: u64 = 64;

#[derive(Clone)]
pub struct TableColumn {
    pub content: CellContent,
    pub rank: Rank,
    /// The width that no row exceeds, if that is known without reading them.
    pub width: Option<usize>,
}

#[derive(Clone)]
pub enum CellContent {
    Value(Expression),
    /// The prime factors of the row's first value.
    Factors,
    /// What multiple of a primitive triple it is.
    Multiple,
}

/// How much a column matters, which decides when it gives way.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Rank {
    /// It is cut before it is left out.
    Main,
    /// A main column that has n in every row.
    Constant,
    Note,
    /// What the list is sorted or filtered by. It is dimmed, and outlasts the notes.
    Key,
    /// It is shown, dimmed, only where there is room to spare.
    Further,
}

impl TableColumn {
    pub fn heading(&self) -> &str {
        self.expression().map_or("", Expression::heading)
    }

    pub fn expression(&self) -> Option<&Expression> {
        if let CellContent::Value(expression) = &self.content { Some(expression) } else { None }
    }
}

/// Returns the columns of one of n's lists in a role, or with no n those of a range's.
pub fn columns(
    role: RoleRef,
    plan: &Plan,
    n: Option<&Factorization>,
    list: &List,
) -> Vec<TableColumn> {
    let column = |(content, rank): (CellContent, Rank)| {
        // Where either leg can come first, x can be as wide as y.
        let is_x = matches!(&content, CellContent::Value(own) if own.as_name() == Some(Column::X));
        let y = CellContent::Value(Column::Y.into());
        let widest = if is_x && plan.renames_legs() { &y } else { &content };
        let width = n.and_then(|n| max_width(widest, role, list.kind, n));
        TableColumn { content, rank, width }
    };
    let chosen = plan.chosen_columns();
    if !chosen.is_empty() {
        return chosen
            .iter()
            .map(|own| column((CellContent::Value(own.clone()), Rank::Main)))
            .collect();
    }
    let mut columns = defaults(role, plan, list, n.map(Factorization::n));
    if !plan.clauses().is_total && !matches!(list.kind, ListKind::Divisors | ListKind::Primes) {
        add_keys(&mut columns, keys(plan));
    }
    columns.into_iter().map(column).collect()
}

/// Returns what a list is sorted by, and then the names that it is filtered by, if nothing else shows those.
fn keys(plan: &Plan) -> Vec<Expression> {
    let Clauses { condition, having, sort, .. } = plan.clauses();
    let is_of_numbers = plan.list() == ListKind::Numbers;
    let filter = if is_of_numbers {
        having.as_ref().and_then(Having::condition)
    } else {
        condition.as_ref()
    };
    let of_question = plan.question().map_or(&[][..], |own| own.question.names());
    let is_plain = |name: Column| match name {
        Column::N => true,
        // A triple's multiple is beside it.
        Column::Gcd => plan.list() == ListKind::Triples,
        _ => {
            Some(name) == plan.role().metadata().column
                && plan.question().is_none_or(|own| own.n().is_some())
        }
    };
    let names = filter.map_or(&[][..], Condition::names).iter().chain(of_question);
    let filtered = names.filter(|&&name| !is_plain(name)).map(|&name| name.into());
    sort.iter().filter_map(Expression::key_as_column).chain(filtered).collect()
}

/// Puts some keys before the further columns, unless they are main columns.
fn add_keys(columns: &mut Vec<(CellContent, Rank)>, keys: Vec<Expression>) {
    for key in keys {
        let is_key =
            |content: &CellContent| matches!(content, CellContent::Value(own) if *own == key);
        columns.retain(|(content, rank)| {
            !is_key(content) || !matches!(rank, Rank::Note | Rank::Further)
        });
        if !columns.iter().any(|(content, _)| is_key(content)) {
            let index = columns.iter().take_while(|(_, rank)| *rank != Rank::Further).count();
            columns.insert(index, (CellContent::Value(key), Rank::Key));
        }
    }
}

/// With a total, the columns that are added up all stay, and no others are added.
fn defaults(
    role: RoleRef,
    plan: &Plan,
    list: &List,
    n: Option<&BigUint>,
) -> Vec<(CellContent, Rank)> {
    let metadata = role.metadata();
    let is_total = plan.clauses().is_total;
    let value = |column: Column, rank: Rank| (CellContent::Value(column.into()), rank);
    let mut columns = Vec::new();
    let has_n = list.kind == ListKind::Numbers
        || list.kind == ListKind::Triples && matches!(metadata.column, Some(Column::X | Column::Z));
    let is_role_hidden = n.is_none() && plan.question().is_some();
    if n.is_none() && !has_n && !is_role_hidden {
        columns.push(value(Column::N, Rank::Main));
    }
    for &own in list.kind.columns() {
        let is_constant = list.constant == Some(own) && !is_total;
        columns.push(value(own, if is_constant { Rank::Constant } else { Rank::Main }));
    }
    match list.kind {
        ListKind::Divisors => columns.push((CellContent::Factors, Rank::Note)),
        ListKind::Numbers => {
            let counts = plan.counted().iter().take(if is_total { usize::MAX } else { 1 });
            columns.extend(counts.map(|counted| value(counted.column(), Rank::Main)));
            columns.push((CellContent::Factors, Rank::Note));
        }
        ListKind::Pairs if n.is_some() && !is_total && metadata.squares == Squares::Difference => {
            columns.push(value(Column::D, Rank::Note));
        }
        ListKind::Triples => {
            if plan.rows_counted() == CountColumn::Triples {
                columns.push((CellContent::Multiple, Rank::Note));
            }
            if !is_total && n.is_none_or(|n| n.bits() <= MAX_BITS_FOR_FURTHER) {
                let further = Column::MEASURES.into_iter().chain([Column::Angle]);
                let further = further.filter(|&own| Some(own) != metadata.column || is_role_hidden);
                columns.extend(further.map(|own| value(own, Rank::Further)));
            }
        }
        ListKind::Pairs | ListKind::Primes => {}
    }
    columns
}

/// Returns a width that a column of one of n's lists exceeds in no row.
fn max_width(
    content: &CellContent,
    role: RoleRef,
    kind: ListKind,
    factors: &Factorization,
) -> Option<usize> {
    let n = factors.n();
    let name = match content {
        CellContent::Factors => return Some(widest_factors(factors, n.max(&role.max_sides(n)[0]))),
        CellContent::Multiple => return Some(1 + digits(&(&role.max_sides(n)[0] / 3u8))),
        CellContent::Value(expression) => expression.as_name()?,
    };
    let is_difference = role.metadata().squares == Squares::Difference;
    let [x, z] = role.max_sides(n);
    Some(match (kind, name) {
        (_, Column::Angle) => "45.000000".len(),
        (_, Column::N | Column::P) => digits(n),
        (ListKind::Pairs, Column::K | Column::L) if is_difference => {
            digits(&(n / if n.bit(0) { 2u8 } else { 4 } + 1u8))
        }
        (ListKind::Pairs, _) if is_difference => digits(n),
        (ListKind::Pairs | ListKind::Primes, _) => digits(n).div_ceil(2),
        // A perimeter's d is above its x, but below n.
        (_, Column::D) => digits(n.max(&x)),
        (_, Column::X | Column::Gcd | Column::Inradius) => digits(&x),
        (_, Column::U | Column::V) => digits(&z).div_ceil(2),
        (_, Column::Perimeter) => digits(&(z * 2u8 + x)),
        (_, Column::Area) => digits(&(x * z / 2u8)),
        _ => digits(&z),
    })
}

/// Returns the most width that the factors of a divisor of 2n² take, among those up to `max`.
fn widest_factors(n: &Factorization, max: &BigUint) -> usize {
    // With the dot after it. A part that is not yet factored is in brackets.
    let width = |power: &Power, exponent: u32| {
        digits(&power.base)
            + superscript(exponent).chars().count()
            + if power.is_prime() { 1 } else { 3 }
    };
    let max_exponent = |power: &Power| 2 * power.exponent + u32::from(!power.base.bit(0));
    let whole: usize = n.powers_and_two().map(|power| width(power, max_exponent(power))).sum();
    let Ok(max) = u128::try_from(max) else { return whole - 1 };

    // For each width, the least divisor that has it.
    let mut least = vec![u128::MAX; whole + 1];
    least[0] = 1;
    for power in n.powers_and_two() {
        let base = u128::try_from(&power.base).expect("it is at most n");
        let before = least.clone();
        for exponent in
            [1, 2, 10, 100].into_iter().filter(|&exponent| exponent <= max_exponent(power))
        {
            let factor = base.saturating_pow(exponent);
            for (divisor, smaller) in least[width(power, exponent)..].iter_mut().zip(&before) {
                *divisor = smaller.saturating_mul(factor).min(*divisor);
            }
        }
    }
    least.iter().rposition(|&divisor| divisor <= max).unwrap_or(0).saturating_sub(1)
}

/// Returns how many digits a number has, or for a long one perhaps one more.
fn digits(value: &BigUint) -> usize {
    if value.bits() <= 512 {
        value.to_string().len()
    } else {
        (value.bits() * 30_103 / 100_000 + 1) as usize
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::core::engine::Query;
    use crate::core::expression::Record;
    use crate::core::factor::factored;
    use crate::core::role::{ROLES, TripleSet};
    use crate::core::support::stop::StopFlag;

    /// A number that is wider than its column would not be drawn.
    #[test]
    fn no_value_is_wider_than_the_bound_of_its_column() {
        let stop = StopFlag::default();
        for n in (1..2100).chain([15_120, 99_450, 166_320, 999_999]).map(factored) {
            for query in ROLES.map(|role| Query::new(role, TripleSet::All)) {
                let lists = query.role.lists(&n, TripleSet::All, &stop).unwrap();
                for list in [lists.triples, lists.origins, query.role.metadata().squares.list(&n)] {
                    let rows = list.rows(0..list.seekable_len(), &stop).unwrap();
                    let names = match list.kind {
                        ListKind::Divisors | ListKind::Primes => list.kind.columns().to_vec(),
                        kind => Plan::new(&query, kind, false).unwrap().names(),
                    };
                    for name in Expression::list_of(&names) {
                        let content = CellContent::Value(name.clone());
                        let bound = max_width(&content, query.role, list.kind, &n).unwrap();
                        for row in &rows {
                            let mut cell = Vec::new();
                            let record = Record::Row(query.role, n.n(), row);
                            name.write(record, &stop, &mut cell).unwrap();
                            let place = (n.n(), query.role, list.kind, name.heading());
                            assert!(cell.len() <= bound, "{place:?}");
                        }
                    }
                }
            }
        }
    }
}
