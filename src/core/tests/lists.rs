//! Helpers that get a list and read its rows.

use num_bigint::BigUint;
use num_traits::ToPrimitive;

use crate::core::engine::{Plan, Query};
use crate::core::factor::factorization::Factorization;
use crate::core::list::List;
use crate::core::list::ListKind;
use crate::core::list::slice::Slice;
use crate::core::role::{Lists, ROLES, RoleRef, TripleSet};
use crate::core::row::triple::Triple;
use crate::core::support::direction::Direction;
use crate::core::support::stop::{StopFlag, Stopped};

pub fn role(name: &str) -> RoleRef {
    ROLES.into_iter().find(|role| role.metadata().name == name).unwrap()
}

pub fn lists(n: &Factorization, name: &str, triple_set: TripleSet) -> Lists {
    role(name).lists(n, triple_set, &StopFlag::default()).unwrap()
}

/// Returns the plan of all the triples in a set.
pub fn plan(role: RoleRef, triple_set: TripleSet) -> Plan {
    Plan::new(&Query::new(role, triple_set), ListKind::Triples, true).unwrap()
}

/// Returns both sets' triples and origins, and the pairs.
pub fn every_list(n: &Factorization, role: RoleRef) -> Vec<List> {
    let both = TripleSet::BOTH.map(|triple_set| lists(n, role.metadata().name, triple_set));
    both.into_iter()
        .flat_map(|lists| [lists.triples, lists.origins])
        .chain([role.metadata().squares.list(n)])
        .collect()
}

/// Returns the values of up to `count` rows from `start`.
pub fn window(list: &List, start: usize, count: usize) -> Vec<Vec<BigUint>> {
    let rows = list
        .rows(
            start as u64..list.seekable_len().min(start.saturating_add(count) as u64),
            &StopFlag::default(),
        )
        .unwrap();
    rows.iter().map(|row| row.values(list.kind.columns())).collect()
}

pub fn all(list: &List) -> Vec<Vec<BigUint>> {
    window(list, 0, usize::MAX)
}

/// Returns all the rows, as machine words.
pub fn small(list: &List) -> Vec<Vec<u64>> {
    all(list).iter().map(|row| row.iter().map(|value| value.to_u64().unwrap()).collect()).collect()
}

pub fn triples(list: &List) -> Vec<Triple> {
    list.rows(0..list.seekable_len(), &StopFlag::default())
        .unwrap()
        .iter()
        .map(|row| row.triple().unwrap().clone())
        .collect()
}

/// Returns rows as a command would print them, parsed back.
pub fn streamed<T: std::str::FromStr<Err: std::fmt::Debug>>(
    list: &List,
    reversed: bool,
    skip: usize,
    limit: usize,
) -> Vec<Vec<T>> {
    let mut rows = Vec::new();
    let slice = Slice::new(
        list.clone(),
        Direction::backward_if(reversed),
        &skip.into(),
        Some(&limit.into()),
    )
    .unwrap();
    let outcome = slice.for_each(&StopFlag::default(), |cells| {
        rows.push(
            cells.iter().map(|digits| str::from_utf8(digits).unwrap().parse().unwrap()).collect(),
        );
        Ok::<_, Stopped>(())
    });
    outcome.map(|()| rows).unwrap()
}
