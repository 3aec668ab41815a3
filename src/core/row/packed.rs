//! A row as a few bytes, for a sort that holds millions of them.

use num_bigint::{BigUint, Sign};

use super::Row;
use super::counts::Counts;
use super::pair::Pair;
use super::triple::Triple;

// The first byte of a row says what it is.
const TRIPLE: u8 = 0;
const PAIR: u8 = 1;
const COUNTS: u8 = 2;
const OF_N: u8 = 3;
const SIGNED_PAIR: u8 = 4;

const SIGNS: [Sign; 3] = [Sign::Minus, Sign::NoSign, Sign::Plus];

/// Appends a triple, a pair or some counts, with or without their n.
pub fn pack(row: &Row, out: &mut Vec<u8>) {
    let mut push = |kind: u8, values: &[&BigUint]| {
        out.push(kind);
        for value in values {
            // No value of a row has 2^16 bytes.
            let len = value.bits().div_ceil(8) as u16;
            out.extend(len.to_le_bytes());
            out.extend(value.iter_u64_digits().flat_map(u64::to_le_bytes).take(len.into()));
        }
    };
    match row {
        Row::Triple(triple) => push(TRIPLE, &triple.sides()),
        Row::Pair(Pair { k, l }) => push(PAIR, &[k, l]),
        &Row::Counts(Counts { triples, primitive, pairs }) => {
            push(COUNTS, &[&triples.into(), &primitive.into(), &pairs.into()]);
        }
        Row::OfN(n, own) => {
            push(OF_N, &[&(*n).into()]);
            pack(own, out);
        }
        Row::SignedPair(Pair { k, l }, signs) => {
            push(SIGNED_PAIR, &[k, l]);
            out.extend(signs.map(|sign| SIGNS.partition_point(|&own| own < sign) as u8));
        }
        Row::Divisor(_) | Row::Prime(_) => {
            unreachable!("no such list is sorted")
        }
    }
}

/// Returns the row that [`pack`] wrote.
pub fn unpack(bytes: &[u8]) -> Row {
    let mut rest = &bytes[1..];
    let mut next = || {
        let len = usize::from(u16::from_le_bytes([rest[0], rest[1]]));
        let value = BigUint::from_bytes_le(&rest[2..2 + len]);
        rest = &rest[2 + len..];
        value
    };
    match bytes[0] {
        TRIPLE => Row::Triple(Triple { x: next(), y: next(), z: next() }),
        PAIR => Row::Pair(Pair { k: next(), l: next() }),
        SIGNED_PAIR => {
            let pair = Pair { k: next(), l: next() };
            Row::SignedPair(pair, [0, 1].map(|index| SIGNS[usize::from(rest[index])]))
        }
        COUNTS => {
            let [triples, primitive, pairs] =
                [(); 3].map(|()| next().try_into().expect("it fitted"));
            Row::Counts(Counts { triples, primitive, pairs })
        }
        _ => {
            let n = next().try_into().expect("it fitted");
            Row::OfN(n, unpack(rest).into())
        }
    }
}
