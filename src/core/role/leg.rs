//! n as a leg: the paper's method.
//!
//! The *bound* m is n if n is odd, and else n/2. Each divisor d < m of m² gives y, z = m²/d ∓ d,
//! halved if n is odd.

use num_bigint::BigUint;
use num_integer::Integer;

use super::contract::{About, Lists, Role, WordCounter};
use super::least::{LeastError, Primes, least_of, least_with};
use super::rule::{Filter, Prime, Rule};
use super::squares::Squares;
use crate::core::factor::factorization::Factorization;
use crate::core::list::Kind;
use crate::core::list::limit::ListError;
use crate::core::list::map::Scale;
use crate::core::list::source::Key;
use crate::core::list::window::{Formula, Numbers, Values, Window};
use crate::core::ordered::divisors::Divisors;
use crate::core::row::column::Column;
use crate::core::row::triple::{Euclid, Triple};
use crate::core::support::phrase::{Phrase, phrase, value_or_name};
use crate::core::support::stop::Stop;
use crate::core::support::word::Word;

pub struct Leg;

/// The divisors of m².
pub const RULE: Rule = Rule {
    choices: |prime, s| if prime == Prime::Two { 2 * s.saturating_sub(1) + 1 } else { 2 * s + 1 },
    bars_primitive: |prime, s| prime == Prime::Two && s == 1,
};

fn bound(n: &Factorization) -> BigUint {
    n.n() >> u8::from(n.n().is_even())
}

impl Role for Leg {
    fn about(&self) -> &'static About {
        &About {
            name: "leg",
            short_name: "leg",
            flag: "leg",
            noun: "a leg",
            help: "The bound m is n if n is odd, else n/2. Each divisor d < m of m² gives y, z = m²/d ∓ d, halved if n is odd. \
                   For m = ∏pˢ that is (∏(2s + 1) − 1)/2 triples. d gives a pair if it is a square, or twice one for an even n.",
            ends: ["largest", "smallest"],
            squares: Squares::Difference,
            pairs_give_triples: true,
            counts_pairs: true,
            scale: Scale::LogToFlat,
        }
    }

    fn lists(&self, n: &Factorization, filter: Filter, _: &Stop) -> Result<Lists, ListError> {
        let window = Window::new(n.n(), Divisors::new(RULE.blocks(n, filter)), 0);
        let triples = window.list(Sides { halving: n.n().is_odd().into() }).with_constant(Column::X);
        Ok(Lists { origins: window.divisors(), triples })
    }

    fn count(&self, n: &Factorization, filter: Filter, _: &Stop) -> Result<BigUint, ListError> {
        Ok(RULE.count(n, filter))
    }

    fn formula(&self, n: &Factorization, filter: Filter, _: &BigUint) -> Option<Phrase> {
        RULE.formula(n, filter, '−')
    }

    fn method(&self, n: &Factorization) -> Vec<Phrase> {
        let parity = if n.n().is_odd() { "odd, so m = n" } else { "even, so m = n/2" };
        vec![phrase![parity], phrase![" = ", bound(n)], phrase![" and m² = ", RULE.factors(n)]]
    }

    fn origins_title(&self, n: &Factorization) -> (&'static str, Phrase) {
        ("Divisors", phrase![" < ", value_or_name(&bound(n), "m")])
    }

    fn is_ruled_out(&self, n: &Factorization, filter: Filter) -> bool {
        RULE.obstacle(n, filter).is_some()
    }

    fn why_empty(&self, n: &Factorization, _: Filter) -> Phrase {
        phrase![match bound(n).bits() {
            1 => "no right triangle has a leg shorter than 3",
            _ => "n ≡ 2 (mod 4), and a primitive triple's even leg is a multiple of 4",
        }]
    }

    fn derivation(&self, n: &Factorization, triple: &Triple) -> Phrase {
        let d = (&triple.z - &triple.y) >> u8::from(n.n().is_even());
        let (square, divisor) = match bound(n) {
            m if m.bits() <= 13 => (phrase![m.pow(2)], phrase![d]),
            _ => (phrase!["m²"], phrase!["d"]),
        };
        let quotient = phrase![square, "/", divisor];
        match n.n().is_odd() {
            true => phrase!["d = ", d, ": y, z = (", quotient, " ∓ ", divisor, ")/2"],
            false => phrase!["d = ", d, ": y = ", quotient, " − ", divisor, ", z = ", quotient, " + ", divisor],
        }
    }

    /// The paper's: n is k² − l² if it is odd, and else 2kl.
    fn euclid(&self, n: &Factorization, triple: &Triple) -> Euclid {
        let Triple { x, y, z } = triple;
        if x.is_odd() { triple.euclid_with(x, &(z - y), n) } else { triple.euclid_with(y, &((z - y) / 2u8), n) }
    }

    /// Half the divisors of m give whole parameters.
    fn remark(&self, n: &Factorization) -> Option<Phrase> {
        let terms = n.powers().iter().map(|power| power.exponent + u32::from(power.base.is_odd()));
        Some(phrase!["Euclid reaches ", terms.product::<BigUint>() / 2u8])
    }

    /// n is an odd m, or twice any m.
    fn least(&self, count: u64) -> Result<BigUint, LeastError> {
        least_of([least_with(2 * count + 1, 2, 1, Primes::Odd), least_with(2 * count + 1, 2, 2, Primes::All)])
    }

    fn word_counter(&self) -> Option<WordCounter> {
        Some(|n| RULE.count_word(n))
    }
}

struct Sides {
    /// 1 for an odd n, else 0.
    halving: u32,
}

impl Formula for Sides {
    const KIND: Kind = Kind::Triples;
    const IS_FALLING: bool = true;

    #[inline]
    fn values<W: Word>(&self, numbers: &Numbers<W>, d: W) -> impl Values<W> {
        let cofactor = numbers.product.clone() / &d;
        [(cofactor.clone() - &d) >> self.halving, (cofactor + &d) >> self.halving]
    }

    fn divisor_near(&self, numbers: &Numbers<BigUint>, key: &Key) -> BigUint {
        match key {
            Key::Value(Column::Y, y) => numbers.divisor_with_difference(&(y << self.halving)),
            Key::Value(Column::Z, z) => numbers.divisor_with_sum(&(z << self.halving)),
            Key::Value(..) => BigUint::ZERO,
            // A row's shape is d/m.
            Key::Shape(shape) => (&numbers.n >> (1 - self.halving)) * &shape.rise / &shape.run,
        }
    }
}
