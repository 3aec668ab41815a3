//! One row, worked through as the example of each section of the explanation. A row with long numbers
//! has letters in its formulas, and a line for each value.

use num_bigint::BigUint;
use num_traits::One;

use super::statement::{degrees_apart_from, equation, euclid_sides};
use crate::core::factor::factorization::Factorization;
use crate::core::role::RoleRef;
use crate::core::row::pair::{Pair, Squares};
use crate::core::row::triple::{Euclid, Triple};
use crate::core::support::phrase::{Phrase, phrase, tuple};
use crate::core::support::step::Step;
use crate::core::syntax::column::Column;

/// Whether a value is short enough to stand in a formula, beside others.
fn is_short(value: &BigUint) -> bool {
    value.bits() <= 48
}

/// Shows how the role's method comes to one of n's triples.
pub fn of_triple(n: &Factorization, role: RoleRef, triple: &Triple) -> Vec<Step> {
    let mut steps = Vec::from_iter(role.divisor(n.n(), triple).map(|d| Step::value("d", &d)));
    let derivation = role.derivation(n, triple);
    let results: Vec<_> = derivation.iter().filter_map(|step| step.result.clone()).collect();
    steps.extend(derivation);
    if is_short(&triple.z) {
        steps.push(Step::new(equation(triple), ""));
        return steps;
    }
    for (column, side) in Column::SIDES.into_iter().zip(triple.sides()) {
        if side == n.n() {
            steps.push(Step::new(phrase![column.name(), " = n"], ""));
        } else if !results.contains(&side.to_string().into()) {
            steps.push(Step::value(column.name(), side));
        }
    }
    steps
}

/// Shows whether one of n's triples is primitive, and Euclid's parameters for it.
pub fn of_primitive(n: &Factorization, triple: &Triple) -> Vec<Step> {
    let gcd = triple.multiple(n);
    let primitive = triple.sides().map(|side| side / &gcd);
    let Euclid { u, v, x_is_difference } = triple.euclid(&gcd);
    let sides = euclid_sides(x_is_difference);
    let verdict = if gcd.is_one() { "so it is primitive" } else { "so it is not primitive" };
    if is_short(&triple.z) {
        let own = tuple(triple.sides());
        let primitive = tuple(primitive);
        let factored = if gcd.is_one() {
            phrase!["gcd", own, " = 1"]
        } else {
            phrase![own, " = ", gcd, " × ", primitive]
        };
        let parameters = phrase!["Euclid's formula, with u = ", u, ", v = ", v];
        return vec![
            Step::new(factored, verdict),
            Step::new(phrase![primitive, " = ", sides], parameters),
        ];
    }
    let mut steps = vec![Step::value("gcd(x, y, z)", &gcd).because(verdict)];
    let mut factor = "";
    if !gcd.is_one() {
        factor = "gcd × ";
        for (column, side) in Column::SIDES.into_iter().zip(&primitive) {
            steps.push(Step::value(phrase![column.name(), "/gcd"], side));
        }
    }
    steps.push(Step::new(phrase!["(x, y, z) = ", factor, sides], "Euclid's formula"));
    steps.extend([Step::value("u", &u), Step::value("v", &v)]);
    steps
}

/// Gives s and t, the paper's k and l, for a triple with the leg n.
pub fn of_absorbed_form(n: &Factorization, triple: &Triple) -> Vec<Step> {
    let form = triple.absorbed_form(n);
    let surd = |(name, multiple): (&str, &BigUint)| {
        if form.radicand.is_one() {
            return Step::value(name, multiple);
        }
        let multiple = if multiple.is_one() { Phrase::default() } else { phrase![multiple] };
        Step::new(phrase![name, " = ", multiple, "√", form.radicand], "")
    };
    [("s", &form.s_multiple), ("t", &form.t_multiple)].map(surd).into()
}

/// Gives the measures of a triangle, apart from the one that n is.
pub fn of_measures(role: RoleRef, triple: &Triple) -> Vec<Step> {
    let measures = [
        (Column::Perimeter, "x + y + z"),
        (Column::Area, "x · y/2"),
        (Column::Inradius, "(x + y − z)/2"),
    ];
    let mut steps = Vec::new();
    for (column, formula) in measures {
        if let Some(value) = triple.value(column).filter(|_| Some(column) != role.metadata().column)
        {
            steps.push(Step::value(formula, &value).because(phrase!["its ", column.name()]));
        }
    }
    if (1..9000).contains(&triple.angle()) {
        let angle = degrees_apart_from(&triple.x, &triple.y, &1u8.into(), &2u8.into());
        steps.push(Step::new(angle, "its angle opposite x"));
    }

    steps
}

/// Shows the two factors of n that a pair comes from, and the triple that it gives.
pub fn of_pair(n: &BigUint, squares: Squares, pair: &Pair) -> Vec<Step> {
    let Pair { k, l } = pair;
    let triple = pair.triple();
    let mut steps = Vec::new();
    if !is_short(&k.pow(2)) {
        steps.extend([Step::value("k", k), Step::value("l", l)]);
        if squares == Squares::Difference {
            steps.extend([Step::value("k − l", &(k - l)), Step::value("k + l", &(k + l))]);
        }
        let sides = triple
            .iter()
            .flat_map(|triple| ["k² − l²", "2kl", "k² + l²"].into_iter().zip(triple.sides()));
        for (formula, side) in sides.filter(|&(_, side)| side != n) {
            steps.push(Step::value(formula, side).because("in its triple"));
        }
        return steps;
    }
    if squares == Squares::Difference {
        let (small, large) = (k - l, k + l);
        steps.push(Step::new(phrase![n, " = ", small, " · ", large], ""));
        steps.push(Step::value(phrase!["k = (", large, " + ", small, ")/2"], k));
        steps.push(Step::value(phrase!["l = (", large, " − ", small, ")/2"], l));
    } else {
        steps.push(Step::new(phrase![n, " = ", squares.derivation(pair)], ""));
    }
    steps.push(Step::value(phrase![k, "² ", squares.sign(), " ", l, "²"], n));
    steps.push(match triple {
        Some(triple) => Step::new(
            phrase!["(k² − l², 2kl, k² + l²) = ", tuple(triple.sides())],
            "the triple that it gives",
        ),
        None => Step::new("k = l", "so it gives no triple"),
    });
    steps
}

/// Shows a prime as the sum of these two squares.
pub fn of_prime(pair: &Pair) -> Vec<Step> {
    let Pair { k: a, l: b } = pair;
    let prime = a.pow(2) + b.pow(2);
    if !is_short(&prime) {
        return vec![Step::value("p = a² + b²", &prime), Step::value("a", a), Step::value("b", b)];
    }
    let formula = phrase![prime, " = ", a, "² + ", b, "² = ", Squares::Sum.derivation(pair)];
    vec![Step::new(formula, "where i² = −1")]
}
