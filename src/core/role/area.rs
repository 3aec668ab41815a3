//! n as the area: the legs are a divisor d of N = 2n and N/d, where d² + (N/d)² is a square.
//!
//! No formula says which d those are, so all are tried. Modulo a prime, half of all numbers are not
//! squares, so a few residues rule out nearly every d before it is multiplied out.

use num_bigint::BigUint;
use num_integer::{Integer, Roots};
use num_traits::One;

use super::interface::{Lists, Role, RoleMetadata};
use super::least::{Least, LeastError};
use super::rule::{CountRule, PrimeClass};
use super::squares::Squares;
use super::wording::{Wording, operands};
use crate::core::factor::factorization::Factorization;
use crate::core::lattice::{Lattice, LatticeRef};
use crate::core::list::limit::{Limit, ListError};
use crate::core::list::stored::Stored;
use crate::core::list::{List, ListKind};
use crate::core::ordered::block::{self, Block};
use crate::core::row::Row;
use crate::core::row::triple::Triple;
use crate::core::row::triple_set::TripleSet;
use crate::core::support::arithmetic::{SMALL_PRIMES, exact_sqrt, remainder};
use crate::core::support::phrase::{Phrase, counted, phrase, small_value_or_name, value_or_name};
use crate::core::support::step::Step;
use crate::core::support::stop::{StopFlag, Stopped};
use crate::core::syntax::column::Column;

pub struct Area;

/// The most divisors of N that are searched, which takes seconds.
const SEARCH_LIMIT: u64 = 1_000_000_000;
/// The largest area that `least` tries, which takes seconds.
const SEARCHED_UP_TO: u64 = 100_000_000_000_000;
/// The highest count up to there, as `count 1..1e14 --area --having most` finds it.
const HIGHEST_SEARCHED_COUNT: u64 = 7;
/// The same with `-p`.
const HIGHEST_SEARCHED_PRIMITIVE_COUNT: u64 = 3;

/// Counts the divisors of 2n.
const RULE: CountRule = CountRule {
    choices: |prime, s| if prime == PrimeClass::Two { s + 2 } else { s + 1 },
    forbids_primitive: |_, _| false,
};

fn may_be_an_area(n: &Factorization) -> bool {
    remainder(n.n(), 6) == 0
}

impl Role for Area {
    fn metadata(&self) -> &'static RoleMetadata {
        &RoleMetadata {
            name: "area",
            flag: "area",
            noun: "the area",
            column: Some(Column::Area),
            squares: Squares::Difference,
            pairs_give_triples: false,
            counts_pairs: false,
        }
    }

    fn lists(
        &self,
        n: &Factorization,
        triple_set: TripleSet,
        stop: &StopFlag,
    ) -> Result<Lists, ListError> {
        let blocks = RULE.blocks(n, triple_set);
        let triples = match block::divisor_count(&blocks) {
            _ if !may_be_an_area(n) => Vec::new(),
            count if count > SEARCH_LIMIT.into() => {
                return Err(Limit::AreaDivisors(SEARCH_LIMIT).into());
            }
            _ => search(blocks, stop)?,
        };
        Ok(Lists {
            origins: List::new(
                ListKind::Divisors,
                Stored(triples.iter().map(|triple| Row::Divisor(triple.x.clone())).collect()),
            ),
            triples: List::new(
                ListKind::Triples,
                Stored(triples.into_iter().map(Row::Triple).collect()),
            ),
        })
    }

    fn is_ruled_out(&self, n: &Factorization, _: TripleSet) -> bool {
        !may_be_an_area(n)
    }

    fn divisor(&self, _: &BigUint, triple: &Triple) -> Option<BigUint> {
        Some(triple.x.clone())
    }

    fn least(&self, count: u64) -> Result<Least, LeastError> {
        Least::search(count, SEARCHED_UP_TO, HIGHEST_SEARCHED_COUNT)
    }

    fn least_primitive(&self, count: u64) -> Result<Least, LeastError> {
        Least::search(count, SEARCHED_UP_TO, HIGHEST_SEARCHED_PRIMITIVE_COUNT)
    }

    fn lattices(&self) -> &'static [LatticeRef] {
        &[&Measure]
    }
}

impl Wording for Area {
    fn steps(&self, n: &Factorization) -> Vec<Step> {
        if !may_be_an_area(n) {
            return vec![
                Step::new("x · y", "one leg is a multiple of 4, and one of 3"),
                Step::new(
                    "x · y/2",
                    phrase!["is then a multiple of 6, but ", value_or_name(n.n(), "n"), " is not"],
                ),
            ];
        }
        let product = value_or_name(&(n.n() * 2u8), "2n");
        vec![
            Step::new(phrase!["x · y = ", product], "twice the area"),
            Step::new("d = x", phrase!["the shorter leg, so d divides ", product]),
            RULE.divisors_step(n, &product),
            RULE.halving_step(n, &RULE.count(n, TripleSet::All), phrase!["one has x = y"]),
            Step::new("z² = x² + y²", "no formula says when z is whole, so each is tried"),
        ]
    }

    fn primitive_steps(&self, _: &Factorization) -> Vec<Step> {
        vec![Step::new("gcd(x, y) = 1", "so each prime goes whole to one leg")]
    }

    fn derivation(&self, n: &Factorization, triple: &Triple) -> Vec<Step> {
        let [product, d] = operands(n, [(&(n.n() * 2u8), "2n"), (&triple.x, "d")]);
        vec![
            Step::value("x = d", &triple.x),
            Step::value(phrase!["y = ", product, "/", d], &triple.y),
        ]
    }

    fn method(&self, n: &Factorization) -> [Phrase; 2] {
        if !may_be_an_area(n) {
            return [
                phrase!["One leg is a multiple of 4, and one of 3."],
                phrase!["So 6 divides the area."],
            ];
        }
        let ways = counted(&RULE.count(n, TripleSet::All), "way");
        [
            phrase!["2n = x·y in ", ways, "."],
            phrase!["Each in which x² + y² is a square gives a triple."],
        ]
    }

    fn origins_caption(&self, n: &Factorization) -> [Phrase; 2] {
        [
            phrase!["Divisors that are a shorter leg"],
            phrase!["d divides ", small_value_or_name(&(n.n() * 2u8), "2n")],
        ]
    }

    fn why_empty(&self, n: &Factorization, triple_set: TripleSet) -> Phrase {
        phrase![match triple_set {
            _ if !may_be_an_area(n) => "every area is a multiple of 6",
            TripleSet::All => "no x and y that multiply to 2n make x² + y² a square",
            TripleSet::Primitive => "no coprime x and y that multiply to 2n make x² + y² a square",
        }]
    }
}

/// The area, uv(u² − v²).
struct Measure;

impl Lattice for Measure {
    fn measure(&self, u: u64, v: u64) -> u128 {
        u128::from(u * v) * u128::from(u - v) * u128::from(u + v)
    }

    fn rows(&self, max: u64) -> u64 {
        (max / 2).cbrt()
    }

    fn degree(&self) -> u32 {
        2
    }
}

/// Returns the triples whose legs multiply to the number with these blocks, by rising x.
fn search(mut blocks: Vec<Block>, stop: &StopFlag) -> Result<Vec<Triple>, Stopped> {
    let product = block::number(&blocks);
    // Enough to leave few false squares. A prime that divides N would rule out next to nothing.
    let count =
        block::divisor_count(&blocks).bits() as usize + if product.bits() > 256 { 8 } else { 0 };
    let primes = SMALL_PRIMES[5..].iter().copied().filter(|&prime| remainder(&product, prime) != 0);
    let moduli: Vec<Modulus> = primes.take(count).map(Modulus::new).collect();

    blocks.sort_by_key(|block| std::cmp::Reverse(block.exponent));
    let mut outer = Vec::new();
    let mut inner = Vec::new();
    for block in blocks {
        let smaller = if block::divisor_count(&outer) <= block::divisor_count(&inner) {
            &mut outer
        } else {
            &mut inner
        };
        smaller.push(block);
    }
    let outer = BlockHalf::new(outer, &moduli);
    let inner = BlockHalf::new(inner, &moduli);

    // The codes from the other end give the same legs, swapped.
    let outer_count = outer.len.div_ceil(2);
    let mut triples = Vec::new();
    let mut survivors = vec![0; inner.len];
    for i in 0..outer_count {
        stop.report_progress(i as u64, outer_count as u64)?;
        for (survivor, j) in survivors.iter_mut().zip(0..) {
            *survivor = j;
        }
        let mut left = inner.len;
        for ((modulus, outer), inner) in moduli.iter().zip(&outer.squares).zip(&inner.squares) {
            left =
                modulus.sift(outer[i], outer[outer.len() - 1 - i], inner, &mut survivors[..left]);
        }
        for &j in &survivors[..left] {
            stop.check()?;
            let x = outer.divisor(i) * inner.divisor(j as usize);
            let y = &product / &x;
            triples.extend(exact_sqrt(&(x.pow(2) + y.pow(2))).map(|z| Triple { x, y, z }.sorted()));
        }
    }
    triples.sort_by(|a, b| a.x.cmp(&b.x));
    triples.dedup();
    Ok(triples)
}

/// A small prime, with a table of the squares modulo it.
struct Modulus {
    prime: u32,
    is_square: Vec<bool>,
}

impl Modulus {
    fn new(prime: u64) -> Self {
        let mut is_square = vec![false; prime as usize];
        for root in 0..prime {
            is_square[(root * root % prime) as usize] = true;
        }
        Self { prime: prime as u32, is_square }
    }

    /// Moves to the front the inner codes for which x² + y² may be a square, and counts them. The
    /// other arguments are squares modulo the prime: of the outer parts of x and y, and of each
    /// inner divisor.
    fn sift(&self, outer_x: u32, outer_y: u32, inner: &[u32], codes: &mut [u32]) -> usize {
        let mut kept = 0;
        for index in 0..codes.len() {
            let j = codes[index] as usize;
            let sum = outer_x * inner[j] + outer_y * inner[inner.len() - 1 - j];
            // Without a branch, which would be mispredicted half the time.
            codes[kept] = j as u32;
            kept += usize::from(self.is_square[(sum % self.prime) as usize]);
        }
        kept
    }
}

/// Some of N's blocks. Their divisors are numbered by codes, and a divisor's cofactor has the code
/// that is as far from the other end.
struct BlockHalf {
    blocks: Vec<Block>,
    len: usize,
    /// For each modulus, the square of each divisor.
    squares: Vec<Vec<u32>>,
}

impl BlockHalf {
    fn new(blocks: Vec<Block>, moduli: &[Modulus]) -> Self {
        let squares = |&Modulus { prime, .. }: &Modulus| {
            let mut squares = vec![1];
            for block in &blocks {
                let base = (remainder(&block.base, prime.into()) as u32).pow(2) % prime;
                for code in 0..squares.len() * block.exponent as usize {
                    squares.push(squares[code] * base % prime);
                }
            }
            squares
        };
        let len = blocks.iter().map(|block| block.exponent as usize + 1).product();
        Self { squares: moduli.iter().map(squares).collect(), blocks, len }
    }

    /// Returns the divisor with this code.
    fn divisor(&self, mut code: usize) -> BigUint {
        let mut divisor = BigUint::one();
        for block in &self.blocks {
            let exponent;
            (code, exponent) = code.div_rem(&(block.exponent as usize + 1));
            divisor *= block.base.pow(exponent as u32);
        }
        divisor
    }
}
