//! What is said of one row: its equation, and how the method comes to it.

use num_bigint::BigUint;
use num_traits::One;

use super::sentence::{Sentence, Tone};
use crate::core::factor::factorization::{Factorization, product};
use crate::core::role::RoleRef;
use crate::core::role::squares::Squares;
use crate::core::row::column::Column;
use crate::core::row::pair::Pair;
use crate::core::row::triple::{Euclid, Triple};
use crate::core::support::phrase::{Phrase, magnitude, phrase, tuple};

/// Statements in groups. A group shares a line where lines are few, and its first matters most.
pub struct Explanation(pub Vec<Vec<Sentence>>);

impl Explanation {
    pub fn of_triple(n: &Factorization, role: RoleRef, triple: &Triple) -> Self {
        let multiple = triple.multiple(n);
        let primitive = match multiple.is_one() {
            true => Sentence::toned(Tone::Accent, "primitive"),
            false => phrase![multiple, " × ", tuple(triple.sides().map(|side| side / &multiple))].into(),
        };
        let measure =
            |column: Column| Sentence::plain(phrase![column.name(), " ", triple.value(column).unwrap_or_default()]);
        Self(vec![
            vec![Sentence::toned(Tone::Strong, equation(triple)), primitive],
            vec![role.derivation(n, triple).1.into()],
            [euclid(role.euclid(n, triple))].into_iter().chain(angles(triple)).map(Sentence::from).collect(),
            [Column::Area, Column::Perimeter, Column::Inradius].map(measure).into(),
        ])
    }

    /// `total` is the digits or the name of what the squares come to.
    pub fn of_pair(squares: Squares, pair: &Pair, total: &Phrase) -> Self {
        let equation = phrase![pair.k, "² ", squares.sign(), " ", pair.l, "² = ", total];
        let gives = match (pair.triple(), squares) {
            (Some(Triple { y, z, .. }), Squares::Difference) => {
                phrase!["d = ", pair.divisor(), " gives ", tuple([total, &phrase![y], &phrase![z]])]
            }
            (Some(triple), Squares::Sum) => {
                let Triple { x, y, .. } = triple.sorted();
                phrase!["the square of either gives ", tuple([&phrase![x], &phrase![y], total])]
            }
            (None, _) => phrase!["k = l, so it gives no triple"],
        };
        let factored = Sentence::plain(squares.derivation(pair)).maybe(phrase![" = ", total]);
        Self(vec![vec![Sentence::toned(Tone::Strong, equation)], vec![factored], vec![gives.into()]])
    }
}

pub fn equation(Triple { x, y, z }: &Triple) -> Phrase {
    phrase![x, "² + ", y, "² = ", z, "²"]
}

/// The factors of a divisor of 2n², for which n itself need have no 2.
pub fn factors_of(n: &Factorization, d: &BigUint) -> Phrase {
    product(n.powers_and_two().map(|power| (power, power.exponent_in(d))))
}

fn euclid(Euclid { k, l, r, .. }: Euclid) -> Phrase {
    let surd = |whole: BigUint| match (whole.is_one(), r.is_one()) {
        (_, true) => phrase![whole],
        (true, false) => phrase!["√", r],
        (false, false) => phrase![whole, "√", r],
    };
    phrase!["Euclid: k = ", surd(k), ", l = ", surd(l)]
}

/// The angle opposite x, and the other; nothing if one would round to 0.
fn angles(triple: &Triple) -> Option<Phrase> {
    let angle = triple.angle();
    (1..9000).contains(&angle).then(|| phrase!["angles ", degrees(angle), ", ", degrees(9000 - angle)])
}

pub fn degrees(hundredths: u32) -> String {
    format!("{}.{:02}°", hundredths / 100, hundredths % 100)
}

/// `y ≈ 30 · x`, for a triangle that is at all thin.
pub fn proportion(Triple { x, y, .. }: &Triple) -> Option<Phrase> {
    let (long, short, [long_name, short_name]) = if x < y { (y, x, ["y", "x"]) } else { (x, y, ["x", "y"]) };
    let times = ((long * 2u8 + short) / (short * 2u8)).to_string();
    let times = if times.len() > 3 { magnitude(&times).replace('≈', "") } else { times };
    (*long >= short * 5u8).then(|| phrase![format!("{long_name} ≈ {times} · {short_name}")])
}
