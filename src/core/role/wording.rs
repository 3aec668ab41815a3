//! What a role says in words, and the steps that the roles' derivations share.

use std::cmp::Ordering;

use num_bigint::BigUint;
use num_traits::One;

use super::rule::CountRule;
use crate::core::factor::factorization::{Factorization, product};
use crate::core::ordered::block;
use crate::core::row::triple::Triple;
use crate::core::row::triple_set::TripleSet;
use crate::core::support::phrase::{
    LONG_FROM, Phrase, count_or_size, counted, phrase, scientific, superscript, value_or_name,
};
use crate::core::support::step::Step;

/// The most primes, or divisors, that a step lists.
const MAX_LISTED: usize = 8;

/// The part of a role that explains it. Its file implements this beside the mathematics, so that a
/// role is added in one place. A reason has no capital and no full stop, and is a short line.
pub trait Wording {
    /// Derives the count of n's triples, with n's own numbers. n is fully factored.
    fn steps(&self, n: &Factorization) -> Vec<Step>;

    /// Does the same for its primitive triples, of which it has some.
    fn primitive_steps(&self, n: &Factorization) -> Vec<Step>;

    /// Derives one of n's triples from its divisor d. If there is one, the formulas also stand under
    /// the lists.
    fn derivation(&self, n: &Factorization, triple: &Triple) -> Vec<Step>;

    /// Says in two short sentences how the method comes to n's triples. The first can stand alone.
    fn method(&self, n: &Factorization) -> [Phrase; 2];

    /// Returns the title of the list of origins, with their bound, and a formula that is true of each.
    fn origins_caption(&self, n: &Factorization) -> [Phrase; 2];

    /// Says why n has no triples in this set. A role in which every n has one needs no reason.
    fn why_empty(&self, _n: &Factorization, _triple_set: TripleSet) -> Phrase {
        Phrase::default()
    }
}

/// Whether the derivation of one of n's triples has numbers in its formulas, and not letters.
pub fn has_numeric_formulas(n: &Factorization) -> bool {
    n.n().bits() <= 12
}

/// Writes each value in a derivation of one of n's triples, or else each one's name.
pub fn operands<const N: usize>(n: &Factorization, named: [(&BigUint, &str); N]) -> [Phrase; N] {
    named.map(|(value, name)| if has_numeric_formulas(n) { phrase![value] } else { phrase![name] })
}

impl CountRule {
    /// Returns the exponents of the number that is split, by its primes.
    fn exponents(&self, n: &Factorization) -> Vec<u32> {
        self.blocks(n, TripleSet::All).iter().map(|block| block.exponent).collect()
    }

    /// Returns the number of combinations, which is the number of divisors of what is split.
    fn combinations(&self, n: &Factorization) -> BigUint {
        self.terms(n, TripleSet::All).map(|(_, term)| term).product()
    }

    /// Writes the number of combinations, as `5·3·3 = 45` with this sign for `times` if that is short.
    pub fn combinations_with_product(&self, n: &Factorization, times: &str) -> Phrase {
        let terms: Vec<String> =
            self.exponents(n).iter().map(|exponent| (exponent + 1).to_string()).collect();
        let total = count_or_size(&self.combinations(n));
        if (2..=6).contains(&terms.len()) {
            phrase![terms.join(times), " = ", total]
        } else {
            total
        }
    }

    /// Writes the number that is split as `2⁴ · 3² · 5²`; `None` if that would be long.
    fn factors(&self, n: &Factorization) -> Option<Phrase> {
        let powers =
            self.terms(n, TripleSet::All).map(|(power, term)| (power, term.saturating_sub(1)));
        let is_short = self.exponents(n).len() <= MAX_LISTED
            && n.powers().iter().all(|power| power.base.bits() <= 64);
        is_short.then(|| product(powers))
    }

    /// Counts the divisors of the number that is split, which is called `name`.
    pub fn divisors_step(&self, n: &Factorization, name: &Phrase) -> Step {
        let is_composite = self.exponents(n).iter().sum::<u32>() > 1;
        let formula = match self.factors(n).filter(|_| is_composite) {
            Some(factors) => phrase![name, " = ", factors],
            None => name.clone(),
        };
        let noun = if self.combinations(n).is_one() { " divisor" } else { " divisors" };
        Step::new(formula, phrase!["has ", self.combinations_with_product(n, " · "), noun])
    }

    /// Counts the ways to share the primes 4j + 1 of the number `name` between two conjugate factors.
    pub fn sharing_steps(&self, n: &Factorization, name: &Phrase) -> Vec<Step> {
        let splitting = Step::new("p = (a + bi)(a − bi)", "for each prime p = 4j + 1");
        if self.exponents(n).is_empty() {
            return vec![splitting, Step::remark(phrase!["No such prime divides ", name, "."])];
        }
        let primes =
            self.factors(n).unwrap_or_else(|| counted(&self.exponents(n).len().into(), "prime"));
        vec![
            splitting,
            Step::new(primes, phrase!["those in ", name, ", to share between the factors"]),
            Step::new(
                self.combinations_with_product(n, " · "),
                "ways: one more than each exponent",
            ),
        ]
    }

    /// Halves the combinations, which leaves `count` rows. `odd_one` says what becomes of the one that
    /// is its own partner, if there is one.
    pub fn halving_step(&self, n: &Factorization, count: &BigUint, odd_one: Phrase) -> Step {
        let combinations = self.combinations(n);
        let (sign, all) = sign_and_size(&combinations);
        let but_one = phrase![odd_one, ", and the rest pair off"];
        let (halved, reason) = match (count * 2u8).cmp(&combinations) {
            Ordering::Less => (phrase!["(", all, " − 1)"], but_one),
            Ordering::Equal => (all, phrase!["they pair off"]),
            Ordering::Greater => (phrase!["(", all, " + 1)"], but_one),
        };
        Step::new(phrase![halved, "/2", sign, sign_and_size(count).1], reason)
    }

    /// Counts the primitive rows, in which each prime has two choices. `choice` says what those are,
    /// and `outcome` what they come to.
    pub fn primitive_steps(&self, n: &Factorization, choice: Phrase, outcome: Phrase) -> Vec<Step> {
        let powers: Vec<_> = self.terms(n, TripleSet::All).filter(|&(_, term)| term > 1).collect();
        let listed = match self.factors(n) {
            Some(_) => {
                Phrase::list(powers.iter().map(|&(power, term)| product([(power, term - 1)])))
            }
            None => counted(&powers.len().into(), "prime"),
        };
        let (sign, count) = sign_and_size(&self.count(n, TripleSet::Primitive));
        let formula = phrase!["2", superscript(powers.len() as u32), "/2", sign, count];
        vec![Step::new(listed, choice), Step::new(formula, outcome)]
    }

    /// Like [`CountRule::primitive_steps`], where a row comes from a divisor d of the number `name`.
    pub fn primitive_divisor_steps(&self, n: &Factorization, name: &Phrase) -> Vec<Step> {
        let blocks = self.blocks(n, TripleSet::Primitive);
        let mut outcome = phrase!["d is the smaller of the two"];
        if blocks.len() <= MAX_LISTED.ilog2() as usize + 1 && block::number(&blocks).bits() <= 32 {
            let mut divisors = vec![BigUint::one()];
            for block in &blocks {
                let multiples: Vec<BigUint> =
                    divisors.iter().map(|divisor| divisor * &block.base).collect();
                divisors.extend(multiples);
            }
            divisors.sort();
            outcome = phrase!["d = ", Phrase::list(&divisors[..divisors.len() / 2])];
        }
        self.primitive_steps(n, phrase!["each goes whole to d or to ", name, "/d"], outcome)
    }
}

/// Writes a count, or only its size if it is long, with the sign that goes before it in an equation.
fn sign_and_size(count: &BigUint) -> (&'static str, Phrase) {
    match count.to_string() {
        digits if digits.len() >= LONG_FROM => (" ≈ ", phrase![scientific(&digits)]),
        _ => (" = ", count_or_size(count)),
    }
}

/// Writes n², with n's digits if they are few.
pub fn square_of(n: &Factorization) -> Phrase {
    phrase![value_or_name(n.n(), "n"), "²"]
}
