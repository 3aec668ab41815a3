//! n as a difference or a sum of two squares: the list that stands beside a role's triples.

use num_bigint::BigUint;
use num_integer::Integer;
use num_traits::{One, Zero};

use super::least::{LeastError, PrimeSet, least_of, least_with};
use super::rule::{CountRule, PrimeClass};
use crate::core::factor::factorization::Factorization;
use crate::core::factor::segment::WordFactors;
use crate::core::lattice::{Lattice, LatticeRef};
use crate::core::list::source::Key;
use crate::core::list::sums::Sums;
use crate::core::list::window::{Formula, Numbers, Window};
use crate::core::list::{List, ListKind, signed};
use crate::core::ordered::divisors::Divisors;
use crate::core::row::Row;
use crate::core::row::pair::Pair;
pub use crate::core::row::pair::Squares;
use crate::core::row::triple_set::TripleSet;
use crate::core::support::phrase::{Phrase, phrase, value_or_name};
use crate::core::support::step::Step;
use crate::core::support::word::Word;
use crate::core::syntax::column::Column;

pub const NO_SPLIT_PRIME: &str = "no prime factor of n leaves 1 when divided by 4";

/// Counts the differences: k − l and k + l are two divisors of an odd n, or twice two divisors of
/// n/4.
const DIFFERENCES: CountRule = CountRule {
    choices: |prime, s| if prime == PrimeClass::Two && s > 0 { s - 1 } else { s + 1 },
    forbids_primitive: |_, _| false,
};

/// Counts the sums: k + li is a Gaussian integer of norm n.
const SUMS: CountRule = CountRule {
    choices: |prime, s| match prime {
        PrimeClass::Two => 1,
        PrimeClass::OneModFour => s + 1,
        PrimeClass::ThreeModFour => 1 - s % 2,
    },
    forbids_primitive: |_, _| false,
};

fn is_twice_a_square(n: &Factorization) -> bool {
    n.n().is_even()
        && n.powers().iter().all(|power| power.exponent.is_odd() == power.base.is_even())
}

impl Squares {
    fn rule(self) -> CountRule {
        match self {
            Self::Difference => DIFFERENCES,
            Self::Sum => SUMS,
        }
    }

    pub fn title(self) -> &'static str {
        match self {
            Self::Difference => "Difference of squares",
            Self::Sum => "Sum of squares",
        }
    }

    pub fn sign(self) -> &'static str {
        match self {
            Self::Difference => "−",
            Self::Sum => "+",
        }
    }

    pub fn list(self, n: &Factorization) -> List {
        match self {
            Self::Sum => Sums::list(n, ListKind::Pairs, TripleSet::All, self.count(n)),
            Self::Difference => {
                let divisors = Divisors::new(DIFFERENCES.blocks(n, TripleSet::All));
                Window::new(n.n(), divisors, 0).list(Differences { halving: n.n().is_odd().into() })
            }
        }
    }

    /// Returns every solution in integers, with zero and negative numbers.
    pub fn signed_list(self, n: &Factorization) -> List {
        signed::Signed::list(n.n(), self, self.list(n), self.has_equal_pair(n))
    }

    /// Whether n = k² + k²: the one case in which equal factors do give a row.
    fn has_equal_pair(self, n: &Factorization) -> bool {
        self == Self::Sum && is_twice_a_square(n)
    }

    pub fn count(self, n: &Factorization) -> BigUint {
        self.rule().count(n, TripleSet::All) + u8::from(self.has_equal_pair(n))
    }

    /// Counts every solution in integers, with zero and negative numbers.
    pub fn signed_count(self, n: &Factorization) -> BigUint {
        signed::count(self, self.count(n), n.is_square().into(), is_twice_a_square(n).into())
    }

    /// Returns [`Squares::signed_count`] if `is_signed`, and else [`Squares::count`], computed in
    /// machine words.
    #[inline]
    pub fn count_word(self, n: &WordFactors, is_signed: bool) -> u64 {
        if self == Self::Difference && !is_signed {
            return DIFFERENCES.count_word(n)[0];
        }
        let has_square_odd_part = n.odd_powers().iter().all(|(_, exponent)| exponent.is_even());
        let is_twice_a_square = has_square_odd_part && n.twos().is_odd();
        let pairs = match self {
            Self::Difference => DIFFERENCES.count_word(n)[0],
            Self::Sum => SUMS.count_word(n)[0] + u64::from(is_twice_a_square),
        };
        let is_square = has_square_odd_part && n.twos().is_even();
        if is_signed {
            signed::count(self, pairs, is_square.into(), is_twice_a_square.into())
        } else {
            pairs
        }
    }

    /// Returns the lattice whose points are the pairs themselves.
    pub fn lattices(self) -> &'static [LatticeRef] {
        match self {
            Self::Difference => &[&DifferenceMeasure],
            Self::Sum => &[&SumMeasure],
        }
    }

    pub fn why_empty(self, n: &Factorization) -> Phrase {
        match (self, self.rule().obstacle(n, TripleSet::All)) {
            (Self::Difference, Some(_)) => {
                phrase!["k² − l² is odd or a multiple of 4, and n is neither"]
            }
            (Self::Difference, None) => phrase!["the only way has l = 0"],
            (Self::Sum, Some(power)) => {
                phrase![
                    power.base,
                    " leaves 3 when divided by 4, and divides n an odd number of times"
                ]
            }
            (Self::Sum, None) => phrase![NO_SPLIT_PRIME],
        }
    }

    /// Derives the count of n's pairs, with its own numbers.
    pub fn steps(self, n: &Factorization) -> Vec<Step> {
        let name = value_or_name(n.n(), "n");
        let count = self.count(n);
        let rule = self.rule();
        let has_obstacle = rule.obstacle(n, TripleSet::All).is_some();
        if self == Self::Sum {
            let mut steps = vec![Step::new(phrase![name, " = (k + li)(k − li)"], "where i² = −1")];
            if count.is_zero() {
                steps.push(Step::remark(phrase!["There is none: ", self.why_empty(n), "."]));
            } else {
                steps.extend(rule.sharing_steps(n, &name));
                let odd_one =
                    if self.has_equal_pair(n) { "one has k = l" } else { "one has l = 0" };
                steps.push(rule.halving_step(n, &count, phrase![odd_one]));
            }
            return steps;
        }
        let product = phrase![name, " = (k − l)(k + l)"];
        if has_obstacle {
            return vec![
                Step::new(product, "both factors are odd, or both are even"),
                Step::remark(
                    "Their product is then odd or a multiple of 4, and never a number such as 2, 6 or 10.",
                ),
            ];
        }
        let mut steps = Vec::new();
        let mut split = name;
        if n.n().is_odd() {
            steps.push(Step::new(product, "both factors are odd"));
        } else {
            split = value_or_name(&(n.n() / 4u8), "n/4");
            steps.push(Step::new(product, "both factors are even"));
            steps.push(Step::new(phrase![split, " = (k − l)/2 · (k + l)/2"], "their halves"));
        }
        steps.push(rule.divisors_step(n, &split));
        steps.push(rule.halving_step(n, &count, phrase!["one has l = 0"]));
        steps
    }

    /// Writes the two factors of n that a pair comes from.
    pub fn derivation(self, Pair { k, l }: &Pair) -> Phrase {
        match self {
            Self::Difference => phrase!["(k − l)(k + l) = ", k - l, " · ", k + l],
            Self::Sum => {
                let k = phrase![k];
                let l = if l.is_one() { phrase!["i"] } else { phrase![l, "i"] };
                phrase!["(", k, " + ", l, ")(", k, " − ", l, ")"]
            }
        }
    }

    /// Returns the least n with exactly `count` pairs. Its choices multiply to 2·count or, if it is
    /// a square, to one more; for a sum that is twice a square, to one less.
    pub fn least(self, count: u64) -> Result<BigUint, LeastError> {
        let shapes: &[(u8, PrimeSet)] = match self {
            Self::Difference => &[(1, PrimeSet::Odd), (4, PrimeSet::All)],
            Self::Sum => &[(1, PrimeSet::OneModFour)],
        };
        let plain = shapes.iter().flat_map(|&(multiplier, primes)| {
            [2 * count, 2 * count + 1].map(|product| least_with(product, 1, multiplier, primes))
        });
        let doubled = (self == Self::Sum && count > 0)
            .then(|| least_with(2 * count - 1, 1, 2, PrimeSet::OneModFour));
        least_of(plain.chain(doubled))
    }
}

/// Turns a divisor into its pair. A divisor a of n or n/4, and its cofactor b, give k, l = b ± a,
/// halved if n is odd.
struct Differences {
    /// The bits by which k and l are shifted right: 1 for an odd n, else 0.
    halving: u32,
}

impl Formula<2> for Differences {
    const KIND: ListKind = ListKind::Pairs;
    const IS_FALLING: bool = true;

    #[inline]
    fn values<W: Word>(&self, numbers: &Numbers<W>, a: W) -> [W; 2] {
        let b = numbers.product.clone() / &a;
        [(b.clone() + &a) >> self.halving, (b - &a) >> self.halving]
    }

    fn row(&self, numbers: &Numbers<BigUint>, a: BigUint) -> Row {
        let [k, l] = self.values(numbers, a);
        Row::Pair(Pair { k, l })
    }

    fn divisor_near(&self, numbers: &Numbers<BigUint>, key: &Key) -> Option<BigUint> {
        match key {
            Key::Value(Column::K, k) => Some(numbers.divisor_with_sum(&(k << self.halving))),
            Key::Value(Column::L, l) => Some(numbers.divisor_with_difference(&(l << self.halving))),
            // The d of its triple is a², or 2a² for an even n.
            Key::Value(Column::D, d) => Some((d >> (1 - self.halving)).sqrt()),
            _ => None,
        }
    }
}

/// k² − l² for every k > l > 0, in a row for each k − l.
struct DifferenceMeasure;

impl Lattice for DifferenceMeasure {
    fn measure(&self, k: u64, l: u64) -> u128 {
        u128::from(k).pow(2) - u128::from(l).pow(2)
    }

    fn rows(&self, max: u64) -> u64 {
        max.isqrt()
    }

    fn point(&self, gap: u64, index: u64) -> (u64, u64) {
        (gap + index + 1, index + 1)
    }

    fn row_len(&self, gap: u64, max: u64, _: Option<u64>) -> u64 {
        (max / gap).saturating_sub(gap) / 2
    }
}

/// k² + l² for every k ≥ l > 0.
struct SumMeasure;

impl Lattice for SumMeasure {
    fn measure(&self, k: u64, l: u64) -> u128 {
        u128::from(k).pow(2) + u128::from(l).pow(2)
    }

    fn rows(&self, max: u64) -> u64 {
        (max / 2).isqrt()
    }

    fn point(&self, l: u64, index: u64) -> (u64, u64) {
        (l + index, l)
    }
}
