//! One n, in one role and under one filter: its lists, and what is said of them as a whole.

use std::sync::Arc;

use num_traits::Zero;

use super::summary::Summary;
use crate::core::factor::factorization::Factorization;
use crate::tui::layout::Pane;
use crate::tui::phrase::{Phrase, Piece, number, words};
use crate::views::{Family, Role};
use crate::views::{Kind, List};

/// A longer n is called by its name where its digits would crowd out other things.
const NAMED_FROM: usize = 21;

pub struct Subject {
    pub factorization: Factorization,
    pub role: Role,
    pub is_primitive: bool,
    pub digits: Arc<str>,
    pub summary: Summary,
    lists: [List; 3],
    lens: [Piece; 3],
    /// For a square n.
    pub left_out: Option<Phrase>,
}

impl Subject {
    pub fn new(factorization: &Factorization, role: Role, is_primitive: bool) -> Self {
        let triples = factorization.view(role, Family::triples(is_primitive));
        let first = if role == Role::Leg { triples.clone().into_divisors() } else { factorization.split_primes() };
        let lists = [first, triples, factorization.view(role, Family::Pairs)];
        let digits: Arc<str> = factorization.n().to_string().into();
        let root = factorization.is_square().then(|| number(&factorization.n().sqrt()));
        Self {
            summary: Summary::new(factorization, role, &brief(&digits)),
            factorization: factorization.clone(),
            role,
            is_primitive,
            digits,
            lens: lists.each_ref().map(|list| number(list.len())),
            lists,
            left_out: root.map(|root| Phrase::new("({}, 0) is left out", &[&root]).aside(": l must be above 0", &[])),
        }
    }

    pub fn is_of(&self, factorization: &Factorization, role: Role, is_primitive: bool) -> bool {
        self.factorization.is_same(factorization) && (self.role, self.is_primitive) == (role, is_primitive)
    }

    pub fn list(&self, pane: Pane) -> &List {
        &self.lists[pane as usize]
    }

    pub fn len(&self, pane: Pane) -> &Piece {
        &self.lens[pane as usize]
    }

    pub fn n(&self) -> Piece {
        Piece::Number(Arc::clone(&self.digits))
    }

    /// n's digits, or its name.
    pub fn brief_n(&self) -> Piece {
        brief(&self.digits)
    }

    pub fn is_named(&self) -> bool {
        self.digits.len() >= NAMED_FROM
    }

    /// Why a list shows no rows.
    pub fn why_empty(&self, pane: Pane) -> Phrase {
        let (list, n) = (self.list(pane), &self.factorization);
        let obstacle = list.family().and_then(|family| n.obstacle(self.role, family));
        let why = match (self.role, list.kind, obstacle) {
            _ if !list.len().is_zero() => return Phrase::text(format!("Not listed: {}.", list.limit())),
            (Role::Hypotenuse, ..) if !n.is_complete() => "None known: n is not fully factored.",
            (Role::Leg, Kind::Pairs, Some(_)) => "None: n ≡ 2 (mod 4), and k² − l² is odd or a multiple of 4.",
            (Role::Leg, Kind::Pairs, None) => "None with l above 0.",
            (Role::Leg, Kind::Divisors, _) if n.bound().bits() == 1 => "None: no divisor is below m = 1.",
            (Role::Leg, ..) if n.bound().bits() == 1 => "None: no right triangle has a leg shorter than 3.",
            (Role::Leg, Kind::Divisors, _) => "None gives a primitive triple.",
            (Role::Leg, ..) => "None: n ≡ 2 (mod 4), and a primitive triple's even leg is a multiple of 4.",
            (Role::Hypotenuse, Kind::Pairs, Some(_)) => "None: {} ≡ 3 (mod 4) divides n an odd number of times.",
            (Role::Hypotenuse, _, Some(_)) => "None is primitive: {} divides n, and is not ≡ 1 (mod 4).",
            (Role::Hypotenuse, _, None) => "None: no prime ≡ 1 (mod 4) divides n.",
        };
        let culprit = obstacle.filter(|_| why.contains("{}")).map(|power| number(&power.base));
        Phrase::new(why, &Vec::from_iter(&culprit))
    }
}

fn brief(digits: &Arc<str>) -> Piece {
    if digits.len() >= NAMED_FROM { words("n") } else { Piece::Number(Arc::clone(digits)) }
}
