//! Finds the triples of a range that satisfy some linear equations, without a look at the others.
//!
//! A triple is g times (u² − v², 2uv, u² + v²), with its legs in either order. So ax + by + cz = K says
//! that g divides K, and that a quadratic form in u and v equals K/g: a conic for each g. If K = 0, the
//! roots of the form are the only shapes, and every multiple of them is a solution.
//!
//! One leg of a primitive triple is odd and the other even, and the form depends on which of them is x.
//! Where n is a leg, it is x, and each lattice has one kind. In the other roles x is the shorter leg, so
//! both forms are solved, and a point is kept only if the leg that was taken for x is the shorter.

use std::collections::BTreeSet;

use num_bigint::BigInt;
use num_traits::{Signed, ToPrimitive, Zero};

use crate::core::expression::Condition;
use crate::core::factor::word_divisors::divisors_up_to;
use crate::core::lattice::conic::{Conic, RowsToTry};
use crate::core::lattice::walk::Multiples;
use crate::core::lattice::{LatticeRef, Parity};
use crate::core::role::{RoleRef, TripleSet};
use crate::core::row::triple::Euclid;
use crate::core::row::word_triple::{FirstLeg, WordTriple};
use crate::core::study::equation::{Equation, form};
use crate::core::support::interval::Interval;
use crate::core::support::stop::{EarlyExit, StopFlag};
use crate::core::syntax::column::Column;

/// An equation with a longer coefficient is searched.
const MAX_COEFFICIENT_BITS: u64 = 4096;

// What the parts of the work cost, in steps of a walk.
/// To start on one conic, in one block.
pub const START_STEPS: u128 = 20_000;
const SIEVED_ROWS_PER_STEP: u128 = 8;
/// To try one row, or to pass on one point.
const POINT_STEPS: u128 = 40;
const MULTIPLE_STEPS: u128 = 1;

/// The solutions of some equations in one role.
pub struct Solver {
    role: RoleRef,
    triple_set: TripleSet,
    /// The measure, u and v of the primitive solutions of the equations with K = 0.
    shapes: BTreeSet<(u64, u64, u64)>,
    families: Vec<Family>,
}

/// The solutions on one lattice of an equation whose K is not 0.
struct Family {
    constant: BigInt,
    /// The values that g can have.
    multipliers: Vec<u64>,
    /// The conics, each with the leg of the primitive triple that is x on it.
    conics: Vec<(Parity, Conic)>,
    /// The n that its solutions can have.
    numbers: Interval,
    /// The equations whose solutions are given elsewhere.
    earlier: Vec<Equation>,
}

impl Solver {
    /// Prepares for the solutions of a condition's equations with an n up to `last`; `None` if it has
    /// none, or one cannot be solved.
    pub fn new(
        role: RoleRef,
        triple_set: TripleSet,
        condition: &Condition,
        last: u64,
    ) -> Option<Self> {
        let mut solver = Self { role, triple_set, shapes: BTreeSet::new(), families: Vec::new() };
        for &lattice in role.lattices() {
            if last > lattice.max_measure() {
                return None;
            }
            let Some(candidates) = condition.candidates(role.column_of_n(lattice)) else {
                continue;
            };
            let mut equations = candidates.equations.clone()?;
            let mut coefficients = equations.iter().flat_map(|equation| &equation.of_sides);
            if coefficients.any(|coefficient| coefficient.bits() > MAX_COEFFICIENT_BITS) {
                return None;
            }
            equations.sort_by_key(|equation| !equation.constant.is_zero());
            for (index, equation) in equations.iter().enumerate() {
                if equation.constant.is_zero() {
                    solver.add_shapes(lattice, equation);
                } else {
                    solver.add_family(lattice, equation, &equations[..index], last)?;
                }
            }
        }
        Some(solver)
    }

    fn degree(&self) -> u32 {
        self.role.lattices()[0].degree()
    }

    fn add_shapes(&mut self, lattice: LatticeRef, equation: &Equation) {
        for shape in equation.shapes() {
            let is_listed_so = match lattice.leg() {
                Some(leg) => shape.x.bit(0) == (leg == Parity::Odd),
                None => shape.x < shape.y,
            };
            let measure = shape.value(self.role.column_of_n(lattice)).and_then(|n| n.to_u64());
            let Euclid { u, v, .. } = shape.euclid(&1u8.into());
            if is_listed_so
                && let (Some(measure), Some(u), Some(v)) = (measure, u.to_u64(), v.to_u64())
            {
                self.shapes.insert((measure, u, v));
            }
        }
    }

    /// Returns `None` if K is too long to be sure of factoring it quickly.
    fn add_family(
        &mut self,
        lattice: LatticeRef,
        equation: &Equation,
        earlier: &[Equation],
        last: u64,
    ) -> Option<()> {
        let multipliers = match self.triple_set {
            TripleSet::All => divisors_up_to(equation.constant.abs().to_u64()?, self.root(last)),
            TripleSet::Primitive => vec![1],
        };
        let mut numbers = Interval::new(1, last);
        // An equation such as z = 25 gives n itself. Its conic has the same n at every point, so the
        // bounds on a block of n rule out none of its rows, and only the block with that n may try it.
        if let Some(value) = value_of(self.role.column_of_n(lattice), equation) {
            let only = value.to_u64().filter(|only| numbers.iter().contains(only));
            let Some(only) = only else { return Some(()) };
            numbers = Interval::only(only);
        }
        let mut conics = Vec::new();
        for x in legs_that_can_be_x(lattice) {
            let region = lattice.leg().is_none().then(|| form(&[-1, 1, 0].map(BigInt::from), x));
            conics.extend(
                Conic::pair(lattice, &form(&equation.of_sides, x), region.as_ref())
                    .map(|conic| (x, conic)),
            );
        }
        let (constant, earlier) = (equation.constant.clone(), earlier.to_vec());
        self.families.push(Family { constant, multipliers, conics, numbers, earlier });
        Some(())
    }

    /// Returns the largest g by which a measure can be multiplied, if it is to grow by at most `factor`.
    fn root(&self, factor: u64) -> u64 {
        if self.degree() == 1 { factor } else { factor.isqrt() }
    }

    /// Returns the largest g for which a multiple of a shape has an n up to `last`.
    fn last_multiplier(&self, measure: u64, last: u64) -> u64 {
        self.root(last / measure).min(self.triple_set.choose([u64::MAX, 1]))
    }

    /// Gives `visit` each solution with its n in a block, once, and in no particular order.
    pub fn for_each(
        &self,
        block: Interval,
        stop: &StopFlag,
        visit: &mut dyn FnMut(Multiples) -> Result<(), EarlyExit>,
    ) -> Result<(), EarlyExit> {
        for &(measure, u, v) in &self.shapes {
            let [before, last] =
                [block.first - 1, block.last].map(|n| self.last_multiplier(measure, n));
            if before < last {
                visit(Multiples { measure, u, v, factors: Interval::new(before + 1, last) })?;
            }
        }
        for family in &self.families {
            for &g in &family.multipliers {
                stop.check()?;
                self.for_each_with_gcd(family, g, block, stop, visit)?;
            }
        }
        Ok(())
    }

    fn for_each_with_gcd(
        &self,
        family: &Family,
        g: u64,
        block: Interval,
        stop: &StopFlag,
        visit: &mut dyn FnMut(Multiples) -> Result<(), EarlyExit>,
    ) -> Result<(), EarlyExit> {
        let scale = g.pow(self.degree());
        let first = block.first.max(family.numbers.first).div_ceil(scale);
        let last = block.last.min(family.numbers.last) / scale;
        if first > last {
            return Ok(());
        }
        let value = &family.constant / g;
        for (x, conic) in &family.conics {
            conic.for_each_point(
                &value,
                Interval::new(first, last),
                stop,
                &mut |measure, u, v| {
                    let primitive = WordTriple { n: measure, u, v, gcd: 1, x: FirstLeg::AsListed };
                    let listed_x =
                        if primitive.sides()[0] % 2 == 1 { Parity::Odd } else { Parity::Even };
                    let sides = || primitive.sides().map(|side| BigInt::from(side) * g);
                    let is_repeated =
                        || family.earlier.iter().any(|earlier| earlier.holds(&sides()));
                    if listed_x == *x && !is_repeated() {
                        visit(Multiples { measure, u, v, factors: Interval::only(g) })?;
                    }
                    Ok(())
                },
            )?;
        }
        Ok(())
    }

    /// Estimates the steps that each block takes, however short it is.
    pub fn overhead(&self) -> u128 {
        let conics = |family: &Family| family.multipliers.len() * family.conics.len();
        START_STEPS * self.families.iter().map(conics).sum::<usize>() as u128
    }

    /// Estimates the steps for all the solutions with an n among these, beside that overhead.
    pub fn steps(&self, numbers: Interval) -> u128 {
        self.steps_up_to(numbers.last) - self.steps_up_to(numbers.first - 1)
    }

    fn steps_up_to(&self, last: u64) -> u128 {
        let mut steps = 0;
        for &(measure, ..) in &self.shapes {
            steps += MULTIPLE_STEPS * u128::from(self.last_multiplier(measure, last));
        }
        for family in self.families.iter().filter(|family| family.numbers.first <= last) {
            for (_, conic) in &family.conics {
                let rows_to_try = conic.rows_to_try();
                for &g in &family.multipliers {
                    let max = last.min(family.numbers.last) / g.pow(self.degree());
                    let value = &family.constant / g;
                    let rows = || u128::from(conic.rows_with(&value, max));
                    steps += match rows_to_try {
                        RowsToTry::Sieved => rows() / SIEVED_ROWS_PER_STEP,
                        RowsToTry::Every => rows() * POINT_STEPS,
                        RowsToTry::Whole => {
                            u128::from(conic.points_in_whole_rows(&value, max)) * POINT_STEPS
                        }
                    };
                }
            }
        }
        steps
    }
}

/// Where n is a leg it is x. Otherwise x is the shorter leg, which can be either.
fn legs_that_can_be_x(lattice: LatticeRef) -> Vec<Parity> {
    lattice.leg().map_or(vec![Parity::Odd, Parity::Even], |leg| vec![leg])
}

/// Returns the value that an equation gives a column, rounded, if it says nothing more than that.
fn value_of(column: Column, equation: &Equation) -> Option<BigInt> {
    // The column in the sides, up to a factor, and its value in (3, 4, 5).
    let (of_sides, value) = match column {
        Column::X => ([1, 0, 0], 3),
        Column::Z => ([0, 0, 1], 5),
        Column::Perimeter => ([1, 1, 1], 12),
        Column::Inradius => ([1, 1, -1], 1),
        _ => return None,
    };
    let is_parallel = equation.is_parallel_to(&of_sides.map(BigInt::from));
    is_parallel
        .then(|| &equation.constant * value / equation.left_side(&[3, 4, 5].map(BigInt::from)))
}
