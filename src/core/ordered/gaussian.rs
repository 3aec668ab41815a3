//! The ways to write a number as a sum of two squares: its Gaussian integers, by rising angle.
//!
//! Each prime p ≡ 1 (mod 4) is π·π̄, and a Gaussian integer chooses how many of each it takes. Its
//! angle is the sum of theirs, modulo a quarter turn. The rows are those above 0° and up to 45°;
//! the rest are their mirror images.

use std::ops::Range;
use std::sync::OnceLock;

use num_bigint::{BigInt, BigUint};
use num_traits::{One, Signed};

use super::angle::Angle;
use super::halves::{Codes, Factors, Wrap};
use super::index::Index;
use super::order::Pivot;
use super::reader::Reader;
use super::split::{Axis, decode};
use super::stream::pipeline;
use crate::core::support::arithmetic::{exact_sqrt, saturating_difference};
use crate::core::support::direction::Direction;
use crate::core::support::stop::{EarlyExit, StopFlag, Stopped};

type Gaussian = num_complex::Complex<BigInt>;

const KEY_BITS: u32 = 60;
const QUARTER_TURN: u64 = 1 << KEY_BITS;
/// Is added to every key, so that no rounding near 0° can move a row out of the keys that are read.
const OFFSET: u64 = QUARTER_TURN / 64;
/// The key of 0°, in the quarter turn of summed keys that has each product exactly once.
const START: u64 = QUARTER_TURN + OFFSET;

/// A power of a prime's norm, which contributes π^j · π̄^(exponent − j), for a j from 0 to
/// `exponent`.
pub struct GaussianBlock {
    pi: Gaussian,
    angle: Angle,
    exponent: u32,
}

impl GaussianBlock {
    /// Returns the block with π = (a + bi)^power.
    pub fn new((a, b): &(BigUint, BigUint), power: u32, exponent: u32) -> Self {
        let pi = Gaussian::new(a.clone().into(), b.clone().into()).powu(power);
        Self { pi, angle: Angle(Angle::of(a, b).0 * u128::from(power)), exponent }
    }

    /// Returns π^j · π̄^(max − j).
    fn power(&self, j: u32, max: u32) -> Gaussian {
        let turned = self.pi.powu(j.abs_diff(max - j));
        let turned = if 2 * j < max { turned.conj() } else { turned };
        turned * self.pi.norm_sqr().pow(j.min(max - j))
    }
}

/// The Gaussian blocks of a number, whose products are keyed by their angles.
struct AngleBlocks {
    blocks: Vec<GaussianBlock>,
    /// What the primes outside the blocks contribute.
    constant: Gaussian,
    /// A bound above both the real and the imaginary part of any product.
    radius: BigUint,
}

impl Factors for AngleBlocks {
    const WRAP: Option<Wrap> =
        Some(Wrap { period: QUARTER_TURN, repeated: QUARTER_TURN / 2 + 2 * OFFSET });

    fn sizes(&self) -> Vec<u32> {
        self.blocks.iter().map(|block| block.exponent + 1).collect()
    }

    fn origin(&self) -> u64 {
        let constant = if self.constant.im.is_positive() { QUARTER_TURN / 2 } else { 0 };
        let conjugates: u128 =
            self.blocks.iter().map(|block| block.angle.0 * u128::from(block.exponent)).sum();
        (OFFSET + constant + key(Angle(conjugates.wrapping_neg()))) % QUARTER_TURN
    }

    fn key(&self, block: usize, exponent: u32) -> u64 {
        key(Angle(self.blocks[block].angle.0 * u128::from(2 * exponent)))
    }

    /// Orders a product by its number of quarter turns, and then by its imaginary part within the
    /// last.
    fn exact(&self, exponents: &[u32], key: u64) -> BigUint {
        let powers =
            self.blocks.iter().zip(exponents).map(|(block, &j)| block.power(j, block.exponent));
        let [re, im] =
            in_first_quadrant(powers.fold(self.constant.clone(), |product, power| product * power));
        // Known to within 22.5°, the angle tells which multiple of 90° the key has beside it.
        let rough_angle = if im < re { QUARTER_TURN / 4 } else { QUARTER_TURN / 4 * 3 };
        let quarter_turns = (key + QUARTER_TURN / 2 * 3 - rough_angle) / QUARTER_TURN;
        &self.radius * quarter_turns + im
    }

    fn bits(&self) -> u64 {
        self.radius.bits() + 2
    }
}

/// The ways to write `norm` as a sum of two squares, by rising shorter side.
pub struct GaussianIntegers {
    index: Index<AngleBlocks>,
    norm: BigUint,
    /// The position of the first row among all the products of the index, once it is known.
    start: OnceLock<u64>,
}

impl GaussianIntegers {
    /// Builds the list from the primes ≡ 1 (mod 4). The other primes of `norm` must make a square,
    /// or twice a square.
    pub fn new(norm: BigUint, mut blocks: Vec<GaussianBlock>) -> Self {
        let in_blocks: BigInt =
            blocks.iter().map(|block| block.pi.norm_sqr().pow(block.exponent)).product();
        let rest = &norm / in_blocks.magnitude();
        let constant = match exact_sqrt(&rest) {
            Some(root) => Gaussian::from(BigInt::from(root)),
            None => Gaussian::new(1.into(), 1.into()) * BigInt::from((rest / 2u8).sqrt()),
        };
        if blocks.is_empty() {
            blocks.push(GaussianBlock { pi: Gaussian::one(), angle: Angle(0), exponent: 0 });
        }
        let angles = AngleBlocks { blocks, constant, radius: norm.sqrt() + 2u8 };
        Self { index: Index::new(angles), norm, start: OnceLock::new() }
    }

    /// Returns the shorter and the longer side of the rows at `positions`.
    pub fn window(
        &self,
        positions: Range<u64>,
        stop: &StopFlag,
    ) -> Result<Vec<[BigUint; 2]>, Stopped> {
        let positions = self.among_sums(positions, stop)?;
        let mut sides = self.reader(&positions);
        self.index
            .window(&positions, stop)?
            .into_iter()
            .map(|product| stop.check().map(|()| sides(product)))
            .collect()
    }

    /// Gives `visit` the shorter and the longer side of each row at `positions`.
    pub fn for_each(
        &self,
        positions: Range<u64>,
        direction: Direction,
        stop: &StopFlag,
        mut visit: impl FnMut([BigUint; 2]) -> Result<(), EarlyExit>,
    ) -> Result<(), EarlyExit> {
        let positions = self.among_sums(positions, stop)?;
        let mut sides = self.reader(&positions);
        pipeline(
            positions.end - positions.start,
            direction,
            |sink| {
                self.index.stream(positions, direction, stop, |products| sink(products.to_vec()))
            },
            |product| visit(sides(product)),
        )
    }

    /// Returns how many rows have a shorter side below `shorter`, or more if that is past the last
    /// row.
    pub fn rank(&self, shorter: &BigUint, stop: &StopFlag) -> Result<u64, Stopped> {
        let past_the_last = (&self.norm / 2u8).sqrt() + 1u8;
        let pivot = self.pivot(shorter.clone().clamp(BigUint::one(), past_the_last));
        Ok(self.index.rank(&pivot, stop)? - self.start(stop)?)
    }

    /// Returns the pivot for the point of the circle with this imaginary part.
    fn pivot(&self, im: BigUint) -> Pivot {
        const FINER: u32 = 100;
        let re = (saturating_difference(&self.norm, &im.pow(2)) << (2 * FINER)).sqrt();
        let angle = key(Angle::of(&re, &(&im << FINER)));
        Pivot { key: START + angle, value: &self.index.factors.radius * 2u8 + im }
    }

    fn start(&self, stop: &StopFlag) -> Result<u64, Stopped> {
        if let Some(&start) = self.start.get() {
            return Ok(start);
        }
        let start = self.index.rank(&self.pivot(BigUint::one()), stop)?;
        Ok(*self.start.get_or_init(|| start))
    }

    /// Converts positions in the list to positions in the index.
    fn among_sums(&self, positions: Range<u64>, stop: &StopFlag) -> Result<Range<u64>, Stopped> {
        self.start(stop).map(|start| start + positions.start..start + positions.end)
    }

    /// Returns a function from a product to its two sides.
    fn reader(&self, positions: &Range<u64>) -> impl FnMut(Codes) -> [BigUint; 2] + use<'_> {
        let angles = &self.index.factors;
        let split = self.index.split();
        let max = |axis: &Axis| axis.stride * (axis.size - 1);
        // The block that straddles the halves may get too many π̄. As many π make those a norm.
        let [left, right] = [&split.left, &split.right].map(|axes| axes[axes.len() - 1]);
        let shared_block = &angles.blocks[left.block];
        let surplus = shared_block.pi.powu(max(&left) + max(&right) - shared_block.exponent);
        let surplus_norm = surplus.norm_sqr();
        let constant = surplus * &angles.constant;
        let half = move |axes: &[Axis], code: u32| -> Gaussian {
            decode(axes, code)
                .map(|(axis, j)| angles.blocks[axis.block].power(j, max(&axis)))
                .product()
        };
        let mut reader = Reader::new(split, positions.end - positions.start, angles.bits());
        move |product| {
            let (a, b) = reader.factors(product, |axes, code| half(axes, code) * &constant, half);
            let parts = [&a.re * &b.re - &a.im * &b.im, &a.re * &b.im + &a.im * &b.re];
            let mut sides = parts.map(|part| {
                if surplus_norm.is_one() { part } else { part / &surplus_norm }.into_parts().1
            });
            sides.sort();
            sides
        }
    }
}

fn key(angle: Angle) -> u64 {
    (angle.0 >> (Angle::BITS - KEY_BITS)) as u64 % QUARTER_TURN
}

/// Turns a value by quarter turns into the first quadrant, and returns its real and imaginary
/// parts.
fn in_first_quadrant(mut value: Gaussian) -> [BigUint; 2] {
    while !value.re.is_positive() || value.im.is_negative() {
        value = Gaussian::new(-value.im, value.re);
    }
    [value.re.into_parts().1, value.im.into_parts().1]
}
