//! n as the perimeter: (n − x)(n − y) = n²/2, so each divisor d of N = n²/2 between n/2 and √N
//! gives x = n − N/d and y = n − d.

use num_bigint::BigUint;
use num_integer::Integer;

use super::contract::{About, Lists, Role};
use super::rule::{Filter, Prime, Rule};
use super::squares::Squares;
use crate::core::factor::factorization::Factorization;
use crate::core::list::Kind;
use crate::core::list::limit::{Limit, ListError};
use crate::core::list::map::Scale;
use crate::core::list::source::Key;
use crate::core::list::window::{Formula, Numbers, Values, Window};
use crate::core::ordered::divisors::Divisors;
use crate::core::row::column::Column;
use crate::core::row::euclid::Measure;
use crate::core::row::shape::Shape;
use crate::core::row::triple::Triple;
use crate::core::support::arithmetic::saturating_difference;
use crate::core::support::phrase::{Phrase, phrase, value_or_name};
use crate::core::support::stop::Stop;
use crate::core::support::word::Word;

pub struct Perimeter;

/// The divisors of n²/2. Its count includes those up to n/2, which give no row.
const RULE: Rule =
    Rule { choices: |prime, s| if prime == Prime::Two { 2 * s } else { 2 * s + 1 }, bars_primitive: |_, _| false };

impl Role for Perimeter {
    fn about(&self) -> &'static About {
        &About {
            name: "perimeter",
            short_name: "perim",
            flag: "perimeter",
            noun: "the perimeter",
            help: "With N = n²/2, each divisor d of N between n/2 and √N gives x = n − N/d and y = n − d.",
            ends: ["thinnest", "widest"],
            squares: Squares::Difference,
            pairs_give_triples: false,
            counts_pairs: false,
            scale: Scale::Angle,
        }
    }

    fn lists(&self, n: &Factorization, filter: Filter, stop: &Stop) -> Result<Lists, ListError> {
        let divisors = Divisors::new(RULE.blocks(n, filter));
        divisors.seekable_len().ok_or(Limit::Seek)?;
        let skipped = divisors.count_below(&(n.n() / 2u8 + 1u8), stop)?;
        let window = Window::new(n.n(), divisors, skipped);
        Ok(Lists { origins: window.divisors(), triples: window.list(Sides) })
    }

    /// The divisors below √N, less those up to n/2.
    fn formula(&self, n: &Factorization, filter: Filter, count: &BigUint) -> Option<Phrase> {
        let below_root = RULE.count(n, filter);
        n.n().is_even().then(|| phrase![below_root, " − ", &below_root - count])
    }

    fn method(&self, n: &Factorization) -> Vec<Phrase> {
        match n.n().is_even() {
            true => vec![phrase!["n/2 < d < √N divides N = n²/2"], phrase![" = ", RULE.factors(n)]],
            false => Vec::new(),
        }
    }

    fn origins_title(&self, n: &Factorization) -> (&'static str, Phrase) {
        let half = if n.n().is_even() { value_or_name(&(n.n() / 2u8), "n/2") } else { phrase!["n/2"] };
        ("Divisors", phrase![" > ", half])
    }

    fn is_ruled_out(&self, n: &Factorization, _: Filter) -> bool {
        n.n().is_odd()
    }

    fn why_empty(&self, n: &Factorization, filter: Filter) -> Phrase {
        phrase![match filter {
            _ if n.n().is_odd() => "every perimeter is even",
            Filter::All => "N = n²/2 has no divisor between n/2 and √N",
            Filter::Primitive => "N = n²/2 has no divisor d between n/2 and √N that is coprime to N/d",
        }]
    }

    fn derivation(&self, n: &Factorization, triple: &Triple) -> Phrase {
        let d = n.n() - &triple.y;
        let [n, product, divisor] = match n.n() {
            n if n.bits() <= 12 => [phrase![n], phrase![n.pow(2) / 2u8], phrase![d]],
            _ => [phrase!["n"], phrase!["N"], phrase!["d"]],
        };
        phrase!["d = ", d, ": x = ", n, " − ", product, "/", divisor, ", y = ", n, " − ", divisor, ", z = n − x − y"]
    }

    fn measure(&self) -> Option<Measure> {
        Some(Measure { of: |[x, y, z]| x + y + z, degree: 1 })
    }
}

struct Sides;

impl Formula for Sides {
    const KIND: Kind = Kind::Triples;

    #[inline]
    fn values<W: Word>(&self, Numbers { n, product }: &Numbers<W>, d: W) -> impl Values<W> {
        let cofactor = product.clone() / &d;
        [n.clone() - &cofactor, n.clone() - &d, cofactor + &d - n]
    }

    fn divisor_near(&self, numbers: &Numbers<BigUint>, key: &Key) -> BigUint {
        let n = &numbers.n;
        match key {
            Key::Value(Column::X, x) => numbers.divisor_with_cofactor(&saturating_difference(n, x)),
            Key::Value(Column::Y, y) => saturating_difference(n, y),
            Key::Value(_, z) => numbers.divisor_with_sum(&(z + n)),
            // A row's shape is (2d − n)/n.
            Key::Shape(Shape { rise, run }) => n * (run + rise) / (run * 2u8),
        }
    }
}
