//! What is said of the selected row.

use std::sync::Arc;

use num_bigint::BigUint;

use crate::core::engine::Plan;
use crate::core::factor::factorization::Factorization;
use crate::core::list::source::Key;
use crate::core::role::RoleRef;
use crate::core::row::Row;
use crate::core::row::triple::Triple;
use crate::core::support::arithmetic::ratio;
use crate::core::syntax::Number;
use crate::core::syntax::column::Column;
use crate::text::sentence::Sentence;
use crate::text::statement::{
    Statement, of_euclid, of_method, of_multiple, of_pair, of_prime, of_sides,
};
use crate::text::summary::{factorization, method, name};
use crate::text::two_squares;
use crate::tui::pane::Pane;

/// What is said of one row under the lists.
pub struct Detail {
    /// The lines about the row, the most important first.
    pub statements: Vec<Statement>,
    pub figure: Option<Figure>,
    /// Where `Enter` leads, or why it leads nowhere.
    pub open_target: Result<OpenTarget, &'static str>,
}

/// The n that `Enter` goes to from a row.
#[derive(Clone)]
pub struct OpenTarget {
    pub n: Number,
    pub role: RoleRef,
    /// The row to select there, if not the first.
    pub row: Option<(Pane, Key)>,
    /// What that n is to the row that was left.
    pub relation: &'static str,
}

/// What the picture of a triangle is drawn from.
pub struct Figure {
    /// The shorter leg, the longer one, and the hypotenuse.
    pub sides: [(Column, BigUint); 3],
    /// The shorter leg over the longer, in units of 2^-32.
    ratio: u64,
}

impl Figure {
    pub fn of(triple: &Triple) -> Self {
        let Triple { x, y, z } = triple.clone();
        let mut sides = [(Column::X, x), (Column::Y, y), (Column::Z, z)];
        sides.sort_by(|a, b| a.1.cmp(&b.1));
        Self { ratio: ratio(&sides[0].1, &sides[1].1, 1 << 32), sides }
    }

    /// Returns the length of the shorter side, rounded, at a scale where the longer is `longer`.
    pub fn shorter(&self, longer: u16) -> u16 {
        ((self.ratio * u64::from(longer) + (1 << 31)) >> 32) as u16
    }
}

impl Detail {
    /// Explains one of n's own rows in a plan.
    pub fn new(
        n: &Factorization,
        plan: &Plan,
        row: &Row,
        open_target: Result<OpenTarget, &'static str>,
    ) -> Self {
        let role = plan.role();
        let mut detail =
            Self { statements: Vec::new(), figure: row.triple().map(Figure::of), open_target };
        if let Some(squares) = plan.two_squares() {
            return Self { statements: two_squares::of_row(squares, row), ..detail };
        }
        match row {
            Row::Triple(triple) => detail.add_triple(n, plan, triple),
            Row::Pair(pair) => {
                detail.statements =
                    of_pair(role.metadata().squares, pair, &name(&n.n().to_string().into()));
            }
            Row::Prime(pair) => detail.statements = of_prime(pair),
            Row::Counts(_) => {
                let lines = [factorization(n, &n.n().to_string().into()).into(), method(n, role)];
                detail.statements =
                    lines.map(|line: Sentence| Statement::new(line.clone(), line)).into();
            }
            Row::Divisor(_) | Row::SignedPair(..) | Row::OfN(..) => {}
        }
        detail
    }

    fn add_triple(&mut self, n: &Factorization, plan: &Plan, triple: &Triple) {
        let digits = triple.sides().map(|side| Arc::from(side.to_string()));
        let multiple = triple.multiple(n);
        self.statements = vec![of_sides(&digits)];
        if multiple != 1u8.into() {
            self.statements.push(of_multiple(triple, &multiple));
        }
        if plan.follows_role() {
            self.statements.extend(of_method(n, plan.role(), triple));
        }
        self.statements.push(of_euclid(triple, &multiple));
    }
}
