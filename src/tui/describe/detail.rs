//! What the detail pane says of the selected row.

use std::sync::Arc;

use num_bigint::BigUint;
use num_integer::Integer;
use num_traits::One;

use super::{Row, Subject};
use crate::tui::layout::Pane;
use crate::tui::phrase::{Phrase, Piece, number, words};
use crate::tui::theme::{ACCENT, STRONG};
use crate::views::Role;
use crate::views::{Column, Kind};
use crate::views::{Euclid, Triangle, ratio};

pub struct Detail {
    /// The two phrases of a group share a line when lines are few.
    pub groups: Vec<[Phrase; 2]>,
    pub figure: Figure,
    /// Where Enter leads.
    pub other_leg: Option<BigUint>,
}

pub struct Figure {
    pub shape: Shape,
    /// The shorter side, the longer one, and a triangle's hypotenuse.
    pub sides: Vec<(Column, Arc<str>)>,
    /// The shorter side over the longer, in units of 2^-32.
    proportion: u64,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Shape {
    Triangle,
    Difference,
    Sum,
}

impl Figure {
    fn new(shape: Shape, row: &Row, sides: &[usize]) -> Self {
        let proportion = ratio(&row.values[sides[0]], &row.values[sides[1]], 1 << 32);
        Self { shape, sides: sides.iter().map(|&side| row.cells[side].clone()).collect(), proportion }
    }

    /// The shorter side, rounded, if the longer is `longer`.
    pub fn shorter(&self, longer: u16) -> u16 {
        ((self.proportion * u64::from(longer) + (1 << 31)) >> 32) as u16
    }
}

impl Detail {
    pub fn new(subject: &Subject, pane: Pane, row: &Row) -> Self {
        match subject.list(pane).kind {
            Kind::Triples => triple(subject, row),
            kind => pair(subject, kind, row),
        }
    }
}

fn cell(row: &Row, index: usize) -> Piece {
    Piece::Number(Arc::clone(&row.cells[index].1))
}

fn triple(subject: &Subject, row: &Row) -> Detail {
    let (triangle, [x, y, z]) = (Triangle::of_row(&row.values), [0, 1, 2].map(|index| cell(row, index)));
    let equation = Phrase::new("{}² + {}² = {}²", &[&x, &y, &z]).in_style(STRONG);
    let multiple = triangle.multiple(&subject.factorization);
    let primitive = if multiple.is_one() {
        Phrase::text("primitive").in_style(ACCENT)
    } else {
        let [a, b, c] = [0, 1, 2].map(|index| number(&(&row.values[index] / &multiple)));
        Phrase::new("{} × ", &[&number(&multiple)]).and_triple([&a, &b, &c])
    };
    let Euclid { k, l, r } = triangle.euclid(&subject.factorization, subject.role);
    let root = number(&r);
    let surd = |phrase: Phrase, whole: &BigUint| match (whole.is_one(), r.is_one()) {
        (_, true) => phrase.and("{}", &[&number(whole)]),
        (true, false) => phrase.and("√{}", &[&root]),
        (false, false) => phrase.and("{}√{}", &[&number(whole), &root]),
    };
    let euclid = surd(surd(Phrase::text("Euclid: k = "), &k).and(", l = ", &[]), &l);
    let degrees = |hundredths: u32| format!("{}.{:02}°", hundredths / 100, hundredths % 100);
    let angles = match triangle.smaller_angle() {
        0 => "<0.01°, >89.99°".to_owned(),
        angle => format!("{}, {}", degrees(angle), degrees(9000 - angle)),
    };
    let measure = |template, value: BigUint| Phrase::new(template, &[&number(&value)]);
    let measures = measure("area {}", triangle.area())
        .beside_extra(measure("perimeter {}", triangle.perimeter()))
        .beside_extra(measure("inradius {}", triangle.inradius()));
    Detail {
        groups: vec![
            [equation, primitive],
            [origin(subject, row), Phrase::default()],
            [euclid, Phrase::default().aside("angles ", &[]).and(&angles, &[])],
            [measures, Phrase::default()],
        ],
        figure: Figure::new(Shape::Triangle, row, if triangle.x < triangle.y { &[0, 1, 2] } else { &[1, 0, 2] }),
        other_leg: Some(triangle.y),
    }
}

/// How the method comes to a triple.
fn origin(subject: &Subject, row: &Row) -> Phrase {
    if subject.role == Role::Hypotenuse {
        return Phrase::new("n² = ({} + {}i)({} − {}i)", &[&cell(row, 0), &cell(row, 1), &cell(row, 0), &cell(row, 1)]);
    }
    let d = number(&subject.list(Pane::Triples).cell(&row.values, Column::D));
    // With long numbers, the letters say more than their stumps would.
    let [square, divisor] = match subject.factorization.bound() {
        bound if bound.bits() <= 13 => [number(&bound.pow(2)), d.clone()],
        _ => [words("m²"), words("d")],
    };
    let template = match subject.factorization.n().is_odd() {
        true => "d = {}: y, z = ({}/{} ∓ {})/2",
        false => "d = {}: y = {}/{} − {}, z = {}/{} + {}",
    };
    let values = [&d, &square, &divisor, &divisor, &square, &divisor, &divisor];
    Phrase::new(template, &values[..template.matches("{}").count()])
}

/// A pair, or a prime as its two squares.
fn pair(subject: &Subject, kind: Kind, row: &Row) -> Detail {
    let first = usize::from(kind == Kind::Primes);
    let total = if kind == Kind::Primes { cell(row, 0) } else { subject.brief_n() };
    let (k, l) = (&row.values[first], &row.values[first + 1]);
    let [k_digits, l_digits] = [cell(row, first), cell(row, first + 1)];
    let (shape, equation, factored) = match subject.role {
        Role::Leg => {
            let factored = Phrase::new("(k − l)(k + l) = {} · {}", &[&number(&(k - l)), &number(&(k + l))]);
            (Shape::Difference, "{}² − {}² = {}", factored.and(" = {}", &[&total]))
        }
        Role::Hypotenuse => {
            let imaginary = if l.is_one() { words("") } else { l_digits.clone() };
            let values = [&k_digits, &imaginary, &k_digits, &imaginary, &total];
            (Shape::Sum, "{}² + {}² = {}", Phrase::new("({} + {}i)({} − {}i) = {}", &values))
        }
    };
    let triangle = Triangle::of_pair(k, l);
    let gives = match (&triangle, subject.role) {
        (Some(Triangle { y, z, .. }), Role::Leg) => {
            Phrase::new("d = {} gives ", &[&cell(row, 2)]).and_triple([&total, &number(y), &number(z)])
        }
        (Some(Triangle { x, y, .. }), Role::Hypotenuse) => {
            Phrase::text("the square of either gives ").and_triple([&number(x.min(y)), &number(x.max(y)), &total])
        }
        (None, _) => Phrase::text("k = l, so it gives no triple"),
    };
    let equation = Phrase::new(equation, &[&k_digits, &l_digits, &total]).in_style(STRONG);
    let left_out = subject.left_out.clone().filter(|_| kind == Kind::Pairs);
    Detail {
        groups: [equation, factored, gives].into_iter().chain(left_out).map(|line| [line, Phrase::default()]).collect(),
        figure: Figure::new(shape, row, &[first + 1, first]),
        other_leg: triangle.map(|triangle| triangle.y),
    }
}
