//! One row of a list, spelled out.

use std::sync::Arc;

use num_bigint::BigUint;
use num_traits::One;

use super::Subject;
use crate::tui::layout::Pane;
use crate::tui::phrase::{Phrase, number, tight_product};
use crate::tui::theme::ACCENT;
use crate::views::Role;
use crate::views::Triangle;
use crate::views::{Column, Kind};

pub struct Row {
    pub values: Vec<BigUint>,
    /// The digits under each heading.
    pub cells: Vec<(Column, Arc<str>)>,
    /// A divisor's factors, or how a triple stands to a primitive one.
    pub note: Phrase,
    pub gives_pair: bool,
}

impl Row {
    pub fn new(subject: &Subject, pane: Pane, values: Vec<BigUint>) -> Self {
        let (list, factorization) = (subject.list(pane), &subject.factorization);
        let spell = |value: &BigUint| -> Arc<str> {
            if value == factorization.n() { Arc::clone(&subject.digits) } else { value.to_string().into() }
        };
        let mut cells: Vec<_> = list.columns().iter().copied().zip(values.iter().map(spell)).collect();
        if (list.kind, list.role) == (Kind::Pairs, Role::Leg) {
            cells.push((Column::D, spell(&list.cell(&values, Column::D))));
        }
        let note = match list.kind {
            Kind::Divisors => Phrase::new("{}", &[&tight_product(factorization.powers_in(&values[0]))]),
            Kind::Triples => match Triangle::of_row(&values).multiple(factorization) {
                multiple if multiple.is_one() => Phrase::new("prim", &[]).aside("itive", &[]).in_style(ACCENT),
                multiple => Phrase::new("×{}", &[&number(&multiple)]),
            },
            Kind::Pairs | Kind::Primes => Phrase::default(),
        };
        let gives_pair = list.kind == Kind::Divisors && factorization.gives_pair(&values[0]);
        Self { values, cells, note, gives_pair }
    }
}
