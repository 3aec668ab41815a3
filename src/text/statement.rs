//! What is said of the selected row under the lists: its equation, and how the method comes to it.

use std::sync::Arc;

use num_bigint::BigUint;
use num_traits::One;

use super::sentence::Sentence;
use crate::core::factor::factorization::{Factorization, product};
use crate::core::role::squares::Squares;
use crate::core::role::{RoleRef, has_numeric_formulas};
use crate::core::row::pair::Pair;
use crate::core::row::triple::{Euclid, MAX_ANGLE_DECIMALS, Triple, rounded_degrees};
use crate::core::support::arithmetic::ratio;
use crate::core::support::phrase::{Phrase, Piece, phrase, scientific, tuple};

/// One line about a row, in two versions.
pub struct Statement {
    /// With every number in digits.
    pub whole: Sentence,
    /// With letters and sizes, for when the digits do not fit.
    pub brief: Sentence,
}

impl Statement {
    pub fn new(whole: impl Into<Sentence>, brief: impl Into<Sentence>) -> Self {
        Self { whole: whole.into(), brief: brief.into() }
    }
}

/// States a triple's equation, given the digits of x, y and z.
pub fn of_sides(digits: &[Arc<str>; 3]) -> Statement {
    let [x, y, z] = digits.clone().map(Piece::Number);
    let whole = Sentence::plain(phrase![x, "² + ", y, "² = ", z, "²"]);
    let sizes = match digits.each_ref().map(|digits| digits.len() as u64) {
        [x, y, z] if x == z && y == z => phrase![", with ", z, " digits each"],
        [x, y, z] => phrase![", with ", x, ", ", y, " and ", z, " digits"],
    };
    Statement::new(whole, Sentence::plain("x² + y² = z²").and(sizes))
}

/// States which primitive triple a triple is this multiple of.
pub fn of_multiple(triple: &Triple, multiple: &BigUint) -> Statement {
    let primitive = tuple(triple.sides().map(|side| side / multiple));
    Statement::new(phrase![multiple, " × ", primitive], about("gcd", multiple))
}

/// States how the role's method comes to a triple, if that is by a divisor. For a small n the formulas
/// show d itself.
pub fn of_method(n: &Factorization, role: RoleRef, triple: &Triple) -> Option<Statement> {
    let d = role.divisor(n.n(), triple)?;
    let formulas = Phrase::list(role.derivation(n, triple).into_iter().map(|step| step.formula));
    Some(if has_numeric_formulas(n) {
        Statement::new(&formulas, &formulas)
    } else {
        Statement::new(
            phrase![formulas, " with d = ", d],
            phrase![formulas, " with ", about("d", &d)],
        )
    })
}

/// Returns x, y and z by Euclid's formula.
pub fn euclid_sides(x_is_difference: bool) -> &'static str {
    if x_is_difference { "(u² − v², 2uv, u² + v²)" } else { "(2uv, u² − v², u² + v²)" }
}

/// States Euclid's parameters of a triple whose sides have the gcd `multiple`.
pub fn of_euclid(triple: &Triple, multiple: &BigUint) -> Statement {
    let Euclid { u, v, x_is_difference } = triple.euclid(multiple);
    let sides = euclid_sides(x_is_difference);
    let (factor, factor_name) = if multiple.is_one() {
        (Phrase::default(), "")
    } else {
        (phrase![multiple, " × "], "gcd × ")
    };
    Statement::new(
        phrase!["Euclid: ", factor, sides, " with u = ", u, ", v = ", v],
        phrase!["Euclid: ", factor_name, sides, " with ", about("u", &u), ", ", about("v", &v)],
    )
}

/// States a pair's equation, its factors and its triple. `total` is the digits or the name of n.
pub fn of_pair(squares: Squares, pair: &Pair, total: &Phrase) -> Vec<Statement> {
    let equation = phrase![pair.k, "² ", squares.sign(), " ", pair.l, "² = ", total];
    let brief = phrase![
        "k² ",
        squares.sign(),
        " l² = ",
        total,
        ", with ",
        about("k", &pair.k),
        ", ",
        about("l", &pair.l)
    ];
    let (factored, symbols) = match squares {
        Squares::Difference => {
            (phrase![squares.derivation(pair)], phrase![about("k − l", &(&pair.k - &pair.l))])
        }
        Squares::Sum => (
            phrase![squares.derivation(pair), " = n, where i² = −1"],
            phrase!["(k + li)(k − li) = n, where i² = −1"],
        ),
    };
    let formula = "it gives the triple with the sides k² − l², 2kl and k² + l²";
    let gives = match pair.triple() {
        Some(triple) => {
            let triple = if squares == Squares::Sum { triple.sorted() } else { triple };
            Statement::new(
                phrase!["k² − l², 2kl and k² + l² make the triple ", tuple(triple.sides())],
                formula,
            )
        }
        None => Statement::new("k = l, so it gives no triple", Sentence::default()),
    };
    vec![Statement::new(equation, brief), Statement::new(factored, symbols), gives]
}

/// States the equation and the factors of a prime that is the sum of these two squares.
pub fn of_prime(pair: &Pair) -> Vec<Statement> {
    let equation = phrase![pair.k.pow(2) + pair.l.pow(2), " = ", pair.k, "² + ", pair.l, "²"];
    let brief = phrase!["p = a² + b², with ", about("a", &pair.k), ", ", about("b", &pair.l)];
    let factored = phrase![Squares::Sum.derivation(pair), " = p, where i² = −1"];
    vec![
        Statement::new(equation, brief),
        Statement::new(factored, "(a + bi)(a − bi) = p, where i² = −1"),
    ]
}

/// Writes `d = 8`, or for a long value `d ≈ 6.0e26`.
fn about(name: &str, value: &BigUint) -> Phrase {
    match value.to_string() {
        digits if digits.len() > 9 => phrase![name, " ≈ ", scientific(&digits)],
        _ => phrase![name, " = ", value],
    }
}

pub fn equation(Triple { x, y, z }: &Triple) -> Phrase {
    phrase![x, "² + ", y, "² = ", z, "²"]
}

/// Writes the factors of a divisor `d` of 2n², which may have a 2 that n lacks.
pub fn factors_of(n: &Factorization, d: &BigUint) -> Phrase {
    product(n.powers_and_two().map(|power| (power, power.exponent_in(d))))
}

fn degrees(hundredths: u32) -> String {
    format!("{}.{:02}°", hundredths / 100, hundredths % 100)
}

/// Writes the angle between the hypotenuse and the leg `adjacent`, with enough decimals to show
/// that it is not `part`/`whole` of a right angle.
pub fn degrees_apart_from(
    opposite: &BigUint,
    adjacent: &BigUint,
    part: &BigUint,
    whole: &BigUint,
) -> String {
    for decimals in 2..=MAX_ANGLE_DECIMALS {
        let scale = BigUint::from(10u8).pow(decimals);
        let rounded = rounded_degrees(opposite, adjacent, decimals);
        if &rounded * whole != part * &scale * 90u8 {
            let fraction = (&rounded % &scale).to_string();
            return format!("{}.{fraction:0>width$}°", rounded / scale, width = decimals as usize);
        }
    }
    format!(
        "an angle within 1e-{MAX_ANGLE_DECIMALS}° of {}",
        degrees(ratio(part, whole, 9000) as u32)
    )
}
