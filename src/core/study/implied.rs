//! Studies a condition: what holds of every triangle that passes it.

use num_bigint::{BigInt, BigUint};
use num_traits::Zero;

use super::bounds::{Bound, Bounds, Measure};
use super::equation::{Density, Equation};
use super::expand::{Expander, Quotient};
use super::polynomial::Polynomial;
use super::rules::{Rule, narrow_to_at_most_zero, polynomial_of};
use crate::core::syntax::column::Column;
use crate::core::syntax::tree::{Comparison, Test, Value};

/// A condition that leaves more equations than this to choose from is searched.
const MAX_EQUATIONS: usize = 64;
/// The most pairs of equations that are solved together.
const MAX_PAIRS: usize = 16;

/// Which leg is x.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum LegOrder {
    ShorterFirst,
    LongerFirst,
}

/// What holds of every triangle that passes some test.
#[derive(Clone)]
pub struct Implied {
    pub bounds: Bounds,
    /// Equations of which it satisfies one, with x as its shorter leg, if there are any such.
    pub equations: Option<Vec<Equation>>,
    /// The rules that gave its upper bounds, in the order of the text.
    pub rules: Vec<Rule>,
}

/// How a question names the legs of a row, which is otherwise tested as it is listed.
#[derive(Clone, Copy, PartialEq)]
pub struct Naming {
    /// The orders to try. The row takes the first in which it passes.
    pub orders: &'static [LegOrder],
    /// Which leg n must be then. A range of legs lists a triangle twice, and this keeps one.
    pub n: Option<LegOfN>,
}

#[derive(Clone, Copy, PartialEq)]
pub enum LegOfN {
    Shorter,
    X,
    Y,
}

/// What holds of every row of a list that passes some test.
#[derive(Clone)]
pub struct Candidates {
    /// The n that it can have.
    pub numbers: Bound,
    /// Equations of which it satisfies one, if there are any such.
    pub equations: Option<Vec<Equation>>,
}

struct Study<'a> {
    expander: Expander<'a>,
    /// What is known of the triangles beforehand.
    given: Implied,
}

impl LegOrder {
    pub const BOTH: [Self; 2] = [Self::ShorterFirst, Self::LongerFirst];

    /// Returns the measure that a column has, if it has one.
    pub fn measure(self, column: Column) -> Option<Measure> {
        Measure::in_column(match (self, column) {
            (Self::LongerFirst, Column::X) => Column::Y,
            (Self::LongerFirst, Column::Y) => Column::X,
            _ => column,
        })
    }
}

impl Naming {
    /// Whether a row is kept that is listed in one order, and passes in another. It is listed with n first.
    pub fn keeps(self, listed: LegOrder, named: LegOrder) -> bool {
        match self.n {
            None => true,
            Some(LegOfN::Shorter) => listed == LegOrder::ShorterFirst,
            Some(LegOfN::X) => listed == named,
            Some(LegOfN::Y) => listed != named,
        }
    }
}

/// Returns the value of a name, with the legs in this order. `n` is the measure that n is, if any.
pub fn value_of(column: Column, order: LegOrder, n: Option<Measure>) -> Option<Quotient> {
    let measure = if column == Column::N { n } else { order.measure(column) };
    let (polynomial, divisor) = polynomial_of(measure?);
    Some(Quotient::new(polynomial.clone(), *divisor))
}

/// Whether every triangle within some bounds plainly passes a test, with its legs in this order.
pub fn always_passes(test: &Test, order: LegOrder, given: &Bounds) -> bool {
    study(&Test::Not(test.clone().into()), order, None, given.clone()).is_none()
}

/// Returns what holds of the triangles within some bounds that pass a test, with their legs in this
/// order; `None` if none can. `n` is the measure that n is, if the test may use that name.
pub fn study(test: &Test, order: LegOrder, n: Option<Measure>, given: Bounds) -> Option<Implied> {
    let name = |column: Column| value_of(column, order, n);
    let given = Implied { bounds: given, equations: None, rules: Vec::new() };
    Study { expander: Expander::new(&name), given }.test(test, true)
}

impl Study<'_> {
    /// Returns what holds where a test has the outcome `wanted`.
    fn test(&mut self, test: &Test, wanted: bool) -> Option<Implied> {
        match test {
            Test::Not(test) => self.test(test, !wanted),
            Test::All(tests) | Test::Any(tests) => {
                let needs_all = matches!(test, Test::All(_)) == wanted;
                self.joined(tests, needs_all, |study, test| study.test(test, wanted))
            }
            Test::Compare(first, rest) => {
                let lefts = [first].into_iter().chain(rest.iter().map(|(_, value)| value));
                self.joined(lefts.zip(rest), wanted, |study, (left, (comparison, right))| {
                    study.comparison(left, *comparison, right, wanted)
                })
            }
            Test::Is(..) => Some(self.given.clone()),
        }
    }

    /// Joins what holds for each of some parts, of which all or at least one must be so.
    fn joined<T>(
        &mut self,
        parts: impl IntoIterator<Item = T>,
        needs_all: bool,
        mut of_part: impl FnMut(&mut Self, T) -> Option<Implied>,
    ) -> Option<Implied> {
        let mut whole: Option<Implied> = None;
        for part in parts {
            let words = whole.as_ref().map_or(0, Implied::size);
            if self.expander.spend(words * words).is_none() {
                return Some(whole.filter(|_| needs_all).unwrap_or_else(|| self.given.clone()));
            }
            whole = match (whole, of_part(self, part)) {
                (_, None) if needs_all => return None,
                (Some(whole), Some(part)) if needs_all => Some(whole.and(part)?),
                (whole, part) => Implied::either(whole, part),
            };
        }
        whole.or_else(|| needs_all.then(|| self.given.clone()))
    }

    fn comparison(
        &mut self,
        left: &Value,
        comparison: Comparison,
        right: &Value,
        wanted: bool,
    ) -> Option<Implied> {
        let Some(cases) = self.expander.difference(left, right) else {
            return Some(self.given.clone());
        };
        self.joined(cases, false, |study, Quotient { numerator, has_known_sign, .. }| {
            // A comparison is false where a value is missing, and a denominator may be negative.
            let is_equation = wanted && matches!(comparison, Comparison::Equal);
            let is_usable = has_known_sign || is_equation;
            if !is_usable || study.expander.spend(numerator.size().pow(2)).is_none() {
                return Some(study.given.clone());
            }
            let comparison = if wanted { comparison } else { comparison.opposite() };
            let has_perimeter_factor =
                numerator.degree() == 2 && numerator.constant_term().is_zero();
            let mut implied =
                study.against_zero(numerator.without_positive_factors(), comparison)?;
            if has_perimeter_factor && implied.rules == [Rule::Measure(Measure::Inradius)] {
                implied.rules = vec![Rule::AreaOverPerimeter];
            }
            Some(implied)
        })
    }

    /// Returns what holds where a polynomial compares so with 0.
    fn against_zero(&self, polynomial: Polynomial, comparison: Comparison) -> Option<Implied> {
        let mut implied = self.given.clone();
        let negated = polynomial.clone().negated();
        let one = Polynomial::constant(1);
        let at_most_zero = match comparison {
            Comparison::Less => polynomial.plus(&one),
            Comparison::AtMost => polynomial,
            Comparison::Greater => negated.plus(&one),
            Comparison::AtLeast => negated,
            Comparison::NotEqual => {
                let below = self.against_zero(polynomial.clone(), Comparison::Less);
                return Implied::either(below, self.against_zero(polynomial, Comparison::Greater));
            }
            Comparison::Equal => {
                narrow_to_at_most_zero(&mut implied.bounds, &mut implied.rules, &negated)?;
                if let Some(equation) = Equation::of(&polynomial) {
                    let has_shape = || equation.shapes().iter().any(|shape| shape.x < shape.y);
                    if equation.density() == Density::Multiples && !has_shape() {
                        return None;
                    }
                    implied.equations = Some(vec![equation]);
                }
                polynomial
            }
        };
        narrow_to_at_most_zero(&mut implied.bounds, &mut implied.rules, &at_most_zero)?;
        Some(Implied { bounds: implied.bounds.propagated()?, ..implied })
    }
}

impl Implied {
    /// Returns about how many machine words its longest number has.
    fn size(&self) -> u64 {
        let Bound { min, max } = &self.bounds[Measure::Hypotenuse];
        let equations = self.equations.iter().flatten();
        let numbers = equations.flat_map(|own| own.of_sides.iter().chain([&own.constant]));
        numbers.map(BigInt::bits).fold(max.as_ref().unwrap_or(min).bits(), u64::max) / 64
    }

    /// Returns what holds where both do; `None` if no triangle can be such.
    fn and(self, other: Self) -> Option<Self> {
        let mut bounds = self.bounds.and(&other.bounds)?;
        let mut rules = joined_rules(self.rules, other.rules);
        if let Some((own, others)) = self.equations.as_ref().zip(other.equations.as_ref())
            && let Some(solutions) = common_solutions(own, others)
        {
            let within = solutions.into_iter().filter_map(|solution| solution.and(&bounds));
            bounds = within.reduce(|all, one| all.or(&one))?;
            rules = joined_rules(rules, vec![Rule::TwoEquations]);
        }
        let choices = [self.equations, other.equations].into_iter().flatten();
        let density = |own: &Vec<Equation>| (own.iter().map(Equation::density).max(), own.len());
        Some(Self { bounds, equations: choices.min_by_key(density), rules })
    }

    /// Returns what holds where at least one does. `None` stands for no triangle.
    pub fn either(first: Option<Self>, second: Option<Self>) -> Option<Self> {
        match (first, second) {
            (Some(first), Some(second)) => Some(Self {
                bounds: first.bounds.or(&second.bounds),
                equations: united(first.equations, second.equations),
                rules: joined_rules(first.rules, second.rules),
            }),
            (first, second) => first.or(second),
        }
    }
}

fn joined_rules(mut rules: Vec<Rule>, mut more: Vec<Rule>) -> Vec<Rule> {
    more.retain(|rule| !rules.contains(rule));
    rules.append(&mut more);
    rules
}

/// Returns the bounds of each triple that solves one equation of each list, if those are few.
fn common_solutions(first: &[Equation], second: &[Equation]) -> Option<Vec<Bounds>> {
    if first.len() * second.len() > MAX_PAIRS {
        return None;
    }
    let mut solutions = Vec::new();
    for a in first {
        for b in second {
            let triples = a.common_solutions(b)?;
            solutions.extend(triples.iter().filter(|own| own.x < own.y).map(Bounds::of_triple));
        }
    }
    Some(solutions)
}

/// Returns the equations of two alternatives, if each has some.
fn united(first: Option<Vec<Equation>>, second: Option<Vec<Equation>>) -> Option<Vec<Equation>> {
    let (mut all, more) = first.zip(second)?;
    for equation in more {
        if !all.contains(&equation) {
            all.push(equation);
        }
    }
    (all.len() <= MAX_EQUATIONS).then_some(all)
}

impl Candidates {
    /// Studies a test for the rows that have n in this column; `None` if no row can pass it. Where that
    /// column is x, it may be either leg. Otherwise x is the shorter.
    pub fn new(test: &Test, naming: Option<Naming>, n: Column) -> Option<Self> {
        let orders = if n == Column::X { &LegOrder::BOTH[..] } else { &[LegOrder::ShorterFirst] };
        let mut parts = Vec::new();
        for listed in orders {
            let n = listed.measure(n).expect("n is a measure");
            for &named in naming.map_or(std::slice::from_ref(listed), |naming| naming.orders) {
                let is_kept = naming.is_none_or(|naming| naming.keeps(*listed, named));
                let implied =
                    is_kept.then(|| study(test, named, Some(n), Bounds::of_every_triple()));
                let Some(Implied { bounds, mut equations, .. }) = implied.flatten() else {
                    continue;
                };
                if *listed == LegOrder::LongerFirst {
                    equations = equations
                        .map(|own| own.into_iter().map(Equation::with_legs_swapped).collect());
                }
                parts.push(Self { numbers: bounds[n].clone(), equations });
            }
        }
        parts.into_iter().reduce(Self::or)
    }

    /// Whether a row with this n and these sides is among them.
    pub fn includes(&self, n: &BigUint, sides: &[BigInt; 3]) -> bool {
        let solves_one = |equations: &Vec<Equation>| equations.iter().any(|own| own.holds(sides));
        self.numbers.contains(n) && self.equations.as_ref().is_none_or(solves_one)
    }

    fn or(mut self, other: Self) -> Self {
        self.numbers.widen(&other.numbers);
        Self { equations: united(self.equations, other.equations), ..self }
    }
}
