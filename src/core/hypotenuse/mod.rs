//! Rows for n as the hypotenuse: the Gaussian integers of norm n² (triples) or n (pairs).
//!
//! Each prime p ≡ 1 (mod 4) is π·π̄, and a row chooses how many of each it takes. The rows have no
//! order that could be searched, so all the choices are sorted once, by direction, at 12 bytes a
//! row. Only the rows that are read get multiplied out.

mod gaussian;

use std::ops::Range;
use std::sync::{Arc, Mutex};

use num_bigint::{BigInt, BigUint};

use super::arithmetic::{exact_sqrt, mixed_digits};
use super::counts::{Family, Role, Share};
use super::factorization::Factorization;
use super::lock;
use super::memo::Memo;
use super::order::{Entry, Order};
use super::stop::{Stop, Stopped};
pub use gaussian::two_squares;
use gaussian::{Direction, Gaussian};

/// The longest list that is sorted.
pub const LIST_LIMIT: u64 = 2_500_000;

pub struct HypotenuseRows {
    factorization: Factorization,
    pub family: Family,
    sorted: Mutex<Option<Arc<Sorted>>>,
}

impl HypotenuseRows {
    pub fn new(factorization: &Factorization, family: Family) -> Self {
        Self { factorization: factorization.clone(), family, sorted: Mutex::default() }
    }

    /// The list must have rows, and at most [`LIST_LIMIT`].
    pub fn sorted(&self, len: u64, stop: &Stop) -> Result<Arc<Sorted>, Stopped> {
        let mut sorted = lock(&self.sorted);
        let built = match sorted.take() {
            Some(built) => built,
            None => Arc::new(Sorted::new(&self.factorization, self.family, len as u32, stop)?),
        };
        Ok(Arc::clone(sorted.insert(built)))
    }
}

/// One prime's choices: π^(step·j) · π̄^(step·(steps − j)).
struct Axis {
    prime: Gaussian,
    step: u32,
    steps: u32,
    directions: Vec<Direction>,
}

impl Axis {
    fn new(share: Share, stop: &Stop) -> Result<Self, Stopped> {
        let (Share { step, steps, .. }, (a, b)) = (share, two_squares(share.power, stop)?);
        let turn = Direction::of(a, b);
        let turns = std::iter::successors(Some(Direction::EAST), |last| Some(last.times(turn)));
        let turns: Vec<_> = turns.take((step * steps) as usize + 1).collect();
        let directions = (0..=steps).map(|j| {
            let direction = turns[(step * j.abs_diff(steps - j)) as usize];
            if 2 * j < steps { direction.conjugate() } else { direction }
        });
        let prime = Gaussian::new(a.clone().into(), b.clone().into());
        Ok(Self { prime, step, steps, directions: directions.collect() })
    }

    fn choice(&self, j: u32) -> Gaussian {
        let turned = self.prime.powu(self.step * j.abs_diff(self.steps - j));
        let turned = if 2 * j < self.steps { turned.conj() } else { turned };
        turned * self.prime.norm_sqr().pow(self.step * j.min(self.steps - j))
    }
}

/// Half of the axes. A row's code is low + (the low group's size)·high.
struct Group {
    axes: Vec<Axis>,
    constant: Gaussian,
}

impl Group {
    fn size(&self) -> u32 {
        self.axes.iter().map(|axis| axis.steps + 1).product()
    }

    fn choices(&self, code: u32) -> impl Iterator<Item = (&Axis, u32)> {
        self.axes.iter().zip(mixed_digits(code, self.axes.iter().map(|axis| axis.steps + 1)))
    }

    fn value(&self, code: u32) -> Gaussian {
        self.choices(code).fold(self.constant.clone(), |product, (axis, j)| product * axis.choice(j))
    }

    fn directions(&self) -> Vec<Direction> {
        let start = Direction::of(self.constant.re.magnitude(), self.constant.im.magnitude());
        let direction = |code| self.choices(code).fold(start, |sum, (axis, j)| sum.times(axis.directions[j as usize]));
        (0..self.size()).map(direction).collect()
    }
}

pub struct Sorted {
    low: Group,
    high: Group,
    bits: u64,
    entries: Vec<Entry>,
}

impl Sorted {
    fn new(factorization: &Factorization, family: Family, len: u32, stop: &Stop) -> Result<Self, Stopped> {
        let shares = factorization.shares(Role::Hypotenuse, family);
        let norm = factorization.n().pow(if family == Family::Pairs { 1 } else { 2 });
        let shared: BigUint = shares.iter().map(|share| share.power.base.pow(share.step * share.steps)).product();
        let mut low = Group { axes: Vec::new(), constant: Gaussian::from(BigInt::from(1)) };
        let mut high = Group { axes: Vec::new(), constant: with_norm(&(norm / shared)) };
        // Two keys, each off by 3 for every product that went into it.
        let tolerance = 8 * (shares.iter().map(|share| u64::from(share.step * share.steps) + 1).sum::<u64>() + 3);
        for share in shares {
            let smaller = if low.size() <= high.size() { &mut low } else { &mut high };
            smaller.axes.push(Axis::new(share, stop)?);
        }

        // Code c is the conjugate of the c-th code from the end, so the first `len` are the rows.
        let (lows, highs) = (low.directions(), high.directions());
        let keys = highs.iter().flat_map(|high| lows.iter().map(|low| low.times(*high).shorter_side()));
        let mut entries = Vec::with_capacity(len as usize);
        entries.extend((0..len).zip(keys).map(|(code, key)| Entry { key, code }));
        let (bits, size) = (factorization.n().bits(), low.size());
        let exact = &|entry: Entry| {
            let [shorter, _] = sides(&low.value(entry.code % size), &high.value(entry.code / size));
            shorter
        };
        Order { tolerance, bits, exact, stop }.sort(&mut entries)?;
        Ok(Self { low, high, bits, entries })
    }

    /// The shorter and the longer side of the rows at `positions`.
    pub fn rows(&self, positions: Range<u64>) -> impl DoubleEndedIterator<Item = [BigUint; 2]> {
        let (size, count) = (self.low.size(), positions.end - positions.start);
        let memo = |group: &Group| Memo::new(count.min(group.size().into()), self.bits);
        let (mut lows, mut highs) = (memo(&self.low), memo(&self.high));
        self.entries[positions.start as usize..positions.end as usize].iter().map(move |entry| {
            let (low, high) = (entry.code % size, entry.code / size);
            sides(lows.get(low, || self.low.value(low)), highs.get(high, || self.high.value(high)))
        })
    }
}

/// The primes outside the shares leave a square, or twice a square, which is (1 + i)'s doing.
fn with_norm(norm: &BigUint) -> Gaussian {
    match exact_sqrt(norm) {
        Some(root) => Gaussian::from(BigInt::from(root)),
        None => Gaussian::new(1.into(), 1.into()) * BigInt::from((norm / 2u8).sqrt()),
    }
}

fn sides(a: &Gaussian, b: &Gaussian) -> [BigUint; 2] {
    let parts = [&a.re * &b.re - &a.im * &b.im, &a.re * &b.im + &a.im * &b.re];
    let mut sides = parts.map(|part| part.into_parts().1);
    sides.sort();
    sides
}
