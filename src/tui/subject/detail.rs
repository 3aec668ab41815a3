//! What is said of the selected row.

use std::sync::Arc;

use crate::core::factor::factorization::Factorization;
use crate::core::list::source::Key;
use crate::core::role::RoleRef;
use crate::core::role::squares::Squares;
use crate::core::row::Row;
use crate::core::row::pair::Pair;
use crate::core::row::triple::Triple;
use crate::core::support::arithmetic::ratio;
use crate::core::support::phrase::{Phrase, phrase};
use crate::core::syntax::Number;
use crate::core::syntax::column::Column;
use crate::text::explanation::{
    Statement, degrees_apart_from, of_absorbed_form, of_euclid, of_method, of_multiple, of_pair,
    of_prime, of_sides, proportion,
};
use crate::text::sentence::Sentence;
use crate::text::summary::{factorization, method, name};
use crate::tui::pane::Pane;
use crate::tui::plot::Point;

/// The explanation of one row.
pub struct Detail {
    /// The text that follows the row's number in the title.
    pub subtitle: Phrase,
    /// Each value of the row, with its name.
    pub values: Vec<(Column, Arc<str>)>,
    /// The lines about the row, the most important first.
    pub statements: Vec<Statement>,
    /// Further statements, which only the explanation has room for.
    pub appendix: Vec<Sentence>,
    pub figure: Option<Figure>,
    /// Where the row lies in the plot of its list.
    pub point: Option<Point>,
    /// How thin the triangle is, in words, if it is thin.
    pub proportion: Option<Phrase>,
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

/// What a picture of the row is drawn from.
pub struct Figure {
    /// The kind of pair; `None` for a triangle.
    pub squares: Option<Squares>,
    /// The shorter side, the longer one, and a triangle's hypotenuse.
    pub sides: Vec<(Column, Arc<str>)>,
    /// The shorter side over the longer, in units of 2^-32.
    ratio: u64,
}

impl Figure {
    /// Returns the length of the shorter side, rounded, at a scale where the longer is `longer`.
    pub fn shorter(&self, longer: u16) -> u16 {
        ((self.ratio * u64::from(longer) + (1 << 31)) >> 32) as u16
    }
}

impl Detail {
    /// Explains one of n's own rows.
    pub fn new(
        n: &Factorization,
        role: RoleRef,
        row: &Row,
        open_target: Result<OpenTarget, &'static str>,
    ) -> Self {
        let mut detail = Self {
            subtitle: Phrase::default(),
            values: Vec::new(),
            statements: Vec::new(),
            appendix: Vec::new(),
            figure: None,
            point: None,
            proportion: None,
            open_target,
        };
        match row {
            Row::Triple(triple) => detail.add_triple(n, role, triple),
            Row::Pair(pair) => {
                detail.statements =
                    of_pair(role.metadata().squares, pair, &name(&n.n().to_string().into()));
                detail.add_squares(role.metadata().squares, pair, [Column::K, Column::L]);
            }
            Row::Prime(pair) => {
                detail.statements = of_prime(pair);
                detail.add_squares(Squares::Sum, pair, [Column::A, Column::B]);
            }
            Row::Counts(_) => {
                let lines = [factorization(n, &n.n().to_string().into()).into(), method(n, role)];
                detail.statements =
                    lines.map(|line: Sentence| Statement::new(line.clone(), line)).into();
            }
            Row::Divisor(_) | Row::SignedPair(..) | Row::OfN(..) => {}
        }
        detail
    }

    fn add_triple(&mut self, n: &Factorization, role: RoleRef, triple: &Triple) {
        let digits = triple.sides().map(|side| Arc::from(side.to_string()));
        let multiple = triple.multiple(n);
        self.statements = vec![of_sides(&digits)];
        if multiple != 1u8.into() {
            self.statements.push(of_multiple(triple, &multiple));
        }
        self.statements.extend([of_method(n, role, triple), of_euclid(triple, &multiple)]);
        self.values = Column::SIDES.into_iter().zip(digits).collect();
        self.appendix.extend(role.absorbed_form(n, triple).map(of_absorbed_form));
        if (1..9000).contains(&triple.angle()) {
            let angle = degrees_apart_from(&triple.x, &triple.y, &1u8.into(), &2u8.into());
            self.appendix.push(phrase!["The angle opposite x is ", angle, "."].into());
        }
        for column in
            Column::MEASURES.into_iter().filter(|&column| Some(column) != role.metadata().column)
        {
            self.appendix.extend(
                triple
                    .value(column)
                    .map(|value| phrase!["Its ", column.name(), " is ", value, "."].into()),
            );
        }
        let mut sides = self.values.clone();
        let [mut shorter, mut longer, _] = triple.sides();
        if shorter > longer {
            sides.swap(0, 1);
            std::mem::swap(&mut shorter, &mut longer);
        }
        self.figure = Some(Figure { squares: None, sides, ratio: ratio(shorter, longer, 1 << 32) });
        self.proportion = proportion(triple);
    }

    fn add_squares(&mut self, squares: Squares, pair: &Pair, columns: [Column; 2]) {
        self.values = columns
            .into_iter()
            .zip([&pair.k, &pair.l].map(|value| value.to_string().into()))
            .collect();
        let sides = self.values.iter().rev().cloned().collect();
        self.figure =
            Some(Figure { squares: Some(squares), sides, ratio: ratio(&pair.l, &pair.k, 1 << 32) });
    }
}
