//! One attempt of Lenstra's elliptic-curve method.
//!
//! The curves are Montgomery's, in X:Z coordinates, chosen by Suyama's rule so that 12 divides
//! their order. Everything stays a fraction, so no inverse is ever taken.

use num_bigint::BigUint;
use num_integer::Integer;
use num_traits::One;

use super::modular::{Ring, bits_from_top};
use crate::core::support::arithmetic::primes_up_to;
use crate::core::support::stop::Stopped;

/// The precomputed work that all curves with the same two bounds share.
pub struct CurvePlan {
    /// Every prime power up to the first bound, multiplied together.
    multiplier: BigUint,
    /// The second stage writes each prime as a multiple of this, plus or minus an offset.
    stride: u64,
    /// The offsets below stride/2 that are coprime to it.
    offsets: Vec<u64>,
    /// For each multiple of the stride, the indices of the offsets that reach a prime from it.
    offsets_by_multiple: Vec<Vec<u16>>,
}

impl CurvePlan {
    pub fn new(first_bound: u64, second_bound: u64) -> Self {
        let powers = primes_up_to(first_bound).map(|prime| prime.pow(first_bound.ilog(prime)));
        let stride: u64 = if second_bound < 150_000 { 210 } else { 2310 };
        let offsets: Vec<u64> = (1..stride / 2).filter(|offset| offset.gcd(&stride) == 1).collect();
        let mut offsets_by_multiple = vec![Vec::new(); (second_bound / stride) as usize + 1];
        for prime in primes_up_to(second_bound).filter(|&prime| prime > first_bound.max(stride / 2))
        {
            let multiple = (prime + stride / 2) / stride;
            let offset = offsets.binary_search(&prime.abs_diff(multiple * stride));
            offsets_by_multiple[multiple as usize - 1]
                .push(offset.expect("a prime is coprime") as u16);
        }
        // One offset covers the primes on both sides of a multiple.
        for offsets in &mut offsets_by_multiple {
            offsets.sort_unstable();
            offsets.dedup();
        }
        Self { multiplier: powers.product(), stride, offsets, offsets_by_multiple }
    }
}

/// A point of a curve, whose x coordinate is the fraction x/z.
#[derive(Clone)]
struct Point<T> {
    x: T,
    z: T,
}

struct Curve<'a, R: Ring, F> {
    ring: &'a R,
    /// With `denominator`, the constant (A + 2)/4 of the curve By² = x³ + Ax² + x.
    numerator: R::Residue,
    denominator: R::Residue,
    check_stop: F,
}

/// Tries the curve numbered `sigma` (6 or more), and returns a proper factor if it finds one. It
/// calls `check_stop` every few products.
pub fn try_curve<R: Ring>(
    ring: &R,
    sigma: u64,
    plan: &CurvePlan,
    check_stop: impl Fn() -> Result<(), Stopped>,
) -> Result<Option<BigUint>, Stopped> {
    let u = sigma * sigma - 5;
    let v = 4 * sigma;
    let cube = |a: &R::Residue| ring.mul(&ring.square(a), a);
    let start = Point { x: cube(&ring.residue(u)), z: cube(&ring.residue(v)) };
    let v_less_u = ring.sub(&ring.residue(v), &ring.residue(u));
    let curve = Curve {
        ring,
        numerator: ring.mul(&cube(&v_less_u), &ring.residue(3 * u + v)),
        denominator: ring.mul(&start.x, &ring.residue(16 * v)),
        check_stop,
    };
    let point = curve.multiple(&start, &plan.multiplier)?;
    let mut common = ring.common_factor(&point.z);
    if common.is_one() {
        common = ring.common_factor(&curve.second_stage(&point, plan)?);
    }
    Ok((!common.is_one() && common != *ring.modulus()).then_some(common))
}

impl<R: Ring, F: Fn() -> Result<(), Stopped>> Curve<'_, R, F> {
    #[inline(always)]
    fn double(&self, p: &Point<R::Residue>) -> Point<R::Residue> {
        let ring = self.ring;
        let sum = ring.square(&ring.add(&p.x, &p.z));
        let difference = ring.square(&ring.sub(&p.x, &p.z));
        let four_xz = ring.sub(&sum, &difference);
        let scaled = ring.mul(&difference, &self.denominator);
        let tail = ring.add(&scaled, &ring.mul(&four_xz, &self.numerator));
        Point { x: ring.mul(&sum, &scaled), z: ring.mul(&four_xz, &tail) }
    }

    /// Returns p + q, given `gap` = p − q.
    #[inline(always)]
    fn add(
        &self,
        p: &Point<R::Residue>,
        q: &Point<R::Residue>,
        gap: &Point<R::Residue>,
    ) -> Point<R::Residue> {
        let ring = self.ring;
        let first = ring.mul(&ring.sub(&p.x, &p.z), &ring.add(&q.x, &q.z));
        let second = ring.mul(&ring.add(&p.x, &p.z), &ring.sub(&q.x, &q.z));
        Point {
            x: ring.mul(&gap.z, &ring.square(&ring.add(&first, &second))),
            z: ring.mul(&gap.x, &ring.square(&ring.sub(&first, &second))),
        }
    }

    /// Returns k·p, by Montgomery's ladder.
    fn multiple(&self, p: &Point<R::Residue>, k: &BigUint) -> Result<Point<R::Residue>, Stopped> {
        let mut ladder = [p.clone(), self.double(p)];
        for bit in bits_from_top(k).skip(1).map(usize::from) {
            (self.check_stop)()?;
            ladder[1 - bit] = self.add(&ladder[0], &ladder[1], p);
            ladder[bit] = self.double(&ladder[bit]);
        }
        let [multiple, _] = ladder;
        Ok(multiple)
    }

    /// Returns p, 2p, 3p and so on, `count` points in all.
    fn multiples(
        &self,
        p: &Point<R::Residue>,
        count: usize,
    ) -> Result<Vec<Point<R::Residue>>, Stopped> {
        let mut points = vec![p.clone(), self.double(p)];
        for last in 1..count - 1 {
            (self.check_stop)()?;
            points.push(self.add(&points[last], p, &points[last - 1]));
        }
        Ok(points)
    }

    /// Returns a product that a prime of n divides if the point's order modulo that prime is one
    /// prime within the second bound. A multiple of the stride and an offset then have the same x.
    fn second_stage(&self, p: &Point<R::Residue>, plan: &CurvePlan) -> Result<R::Residue, Stopped> {
        let ring = self.ring;
        let near = self.multiples(p, plan.stride as usize / 2)?;
        let stride = self.double(&near[near.len() - 1]);
        let mut points: Vec<_> =
            plan.offsets.iter().map(|&k| near[k as usize - 1].clone()).collect();
        points.extend(self.multiples(&stride, plan.offsets_by_multiple.len())?);
        self.equalize_denominators(&mut points)?;

        let (offsets, strides) = points.split_at(plan.offsets.len());
        // Two running products, so that the processor can overlap their multiplications.
        let mut product = ring.residue(1);
        let mut other = ring.residue(1);
        for (far, offsets_by_multiple) in strides.iter().zip(&plan.offsets_by_multiple) {
            for &offset in offsets_by_multiple {
                (self.check_stop)()?;
                let gap = ring.sub(&far.x, &offsets[usize::from(offset)].x);
                (product, other) = (other, ring.mul(&product, &gap));
            }
        }
        Ok(ring.mul(&product, &other))
    }

    /// Multiplies each x by every other point's z, after which the x alone can be compared.
    fn equalize_denominators(&self, points: &mut [Point<R::Residue>]) -> Result<(), Stopped> {
        for _direction in 0..2 {
            let mut passed = self.ring.residue(1);
            for point in points.iter_mut() {
                (self.check_stop)()?;
                point.x = self.ring.mul(&point.x, &passed);
                passed = self.ring.mul(&passed, &point.z);
            }
            points.reverse();
        }
        Ok(())
    }
}
