//! What n, conditions, orders and columns have in common, and the angle against exact ratios.

use std::cmp::Ordering;

use fastrand::Rng;
use num_bigint::{BigInt, BigUint};
use num_integer::Integer;
use num_traits::Signed;

use crate::core::expression::{Condition, Expression, Rational, Record};
use crate::core::role;
use crate::core::row::Row;
use crate::core::row::triple::Triple;
use crate::core::row::word_triple::{FirstLeg, WordTriple};
use crate::core::support::phrase::{SUPERSCRIPTS, grouped};
use crate::core::support::stop::StopFlag;
use crate::core::syntax::Number;
use crate::core::syntax::column::Column;

/// A number in one of the notations for digits.
fn literal(rng: &mut Rng) -> (String, BigInt) {
    let value = 1 + (rng.u64(..) >> rng.u8(1..64));
    let full_width = |digit| char::from_u32(digit as u32 + 0xfee0).unwrap();
    let spellings = [
        format!("{value}"),
        format!("{value:#x}"),
        format!("{value:#o}"),
        format!("{value:#b}"),
        format!("{value}_u64"),
        format!("{value}.0"),
        format!("{value}0e-1"),
        format!("({})", grouped(value)),
        format!("({})", grouped(value).replace(',', "{,}")),
        grouped(value).replace(',', rng.choice(["_", " ", "'", "\\,"]).unwrap()),
        value.to_string().chars().map(full_width).collect(),
    ];
    (rng.choice(spellings).unwrap(), value.into())
}

/// A constant in any notation, and its value worked out beside it.
fn constant(rng: &mut Rng, depth: u8) -> (String, BigInt) {
    if depth == 0 {
        return literal(rng);
    }
    let [(a, x), (b, y)] = [depth - 1, rng.u8(..depth)].map(|depth| constant(rng, depth));
    let small = rng.u32(2..10);
    let product = |is_factor: &dyn Fn(u32) -> bool| {
        (1..=small).filter(|&factor| is_factor(factor)).map(BigInt::from).product::<BigInt>()
    };
    let times = rng.choice(["*", "×", " · ", " \\cdot ", " \\times ", ""]).unwrap();
    let power = rng.choice([format!("^{small}"), format!("**{small}"), format!("^{{{small}}}")]);
    let modulo = rng.choice(["%", " mod "]).unwrap();
    match rng.u8(..17) {
        0 => (format!("{a} + ({b})"), x + y),
        1 => (format!("{a} {} ({b})", rng.choice(["-", "−"]).unwrap()), x - y),
        2 => (format!("({a}){times}({b})"), x * y),
        3 => (format!("({a}){}", power.unwrap()), x.pow(small)),
        4 => (format!("({a}){}", SUPERSCRIPTS[small as usize]), x.pow(small)),
        5 => (format!("({a})/{small}*{}", small * 3), x * 3),
        6 => (format!("\\frac{{{small}\\left({a}\\right)}}{{{small}}}"), x),
        7 => (format!("(({a})<<{small})"), x << small),
        8 => (format!("({a}){modulo}{small}"), x.mod_floor(&small.into())),
        9 => (format!("{a} + {small}!"), x + product(&|_| true)),
        10 => (format!("{a} + {small}!!"), x + product(&|factor| factor % 2 == small % 2)),
        11 => (format!("{a} + {small}#"), x + product(&|factor| [2, 3, 5, 7].contains(&factor))),
        12 => (format!("gcd({a}, {b})"), x.gcd(&y)),
        13 => (format!("min({a}, {b})"), x.min(y)),
        14 => (format!("max({a}, {b}, {small})"), x.max(y).max(small.into())),
        15 => (format!("floor(({a})/{small})"), x.div_floor(&small.into())),
        _ => (format!("isqrt(abs({a}))"), x.abs().sqrt()),
    }
}

fn holds(condition: &str, record: Record) -> bool {
    let parsed = Condition::parse(condition, &Column::OF_TRIPLES);
    let parsed = parsed.unwrap_or_else(|error| panic!("{condition}: {error}"));
    parsed.matches(record, &StopFlag::default()).unwrap()
}

fn key(order: &str, record: Record) -> Rational {
    let keys = Expression::parse_order(order, &Column::OF_TRIPLES).unwrap();
    keys[0].value(record, &StopFlag::default()).unwrap()
}

#[test]
fn a_constant_has_one_value_as_n_in_a_condition_and_in_a_column() {
    let mut rng = Rng::with_seed(43);
    let triple = WordTriple { n: 3, u: 2, v: 1, gcd: 1, x: FirstLeg::AsListed };
    let record = Record::Word(role::DEFAULT, &triple);
    for _ in 0..3000 {
        let depth = rng.u8(..4);
        let (text, value) = constant(&mut rng, depth);
        let n = text.parse::<Number>().map(|n| BigInt::from(n.value().clone()));
        assert_eq!(n.clone().ok().as_ref(), value.is_positive().then_some(&value), "{text}: {n:?}");

        assert!(holds(&format!("{text} = {value}"), record), "{text}");
        assert!(holds(&format!("x + ({value}) - 3 = {text}"), record), "{text}");
        let columns = Expression::parse_columns(&format!("x, {text}, y"), &Column::OF_TRIPLES);
        let columns = columns.unwrap_or_else(|error| panic!("{text}: {error}"));
        let mut cell = Vec::new();
        columns[1].write(record, &StopFlag::default(), &mut cell).unwrap();
        assert_eq!(String::from_utf8(cell).unwrap(), value.to_string(), "{text}");
        // A heading can be pasted back.
        assert!(holds(&format!("{} = {value}", columns[1].text()), record), "{text}");
    }
}

/// Whether the angle opposite x is below some number, by an identity in the sides.
type IsBelow = fn(&BigUint, &BigUint, &BigUint) -> bool;

const ANGLES: [(&str, IsBelow); 7] = [
    ("45", |x, y, _| x < y),
    ("30", |x, _, z| x * 2u8 < *z),
    ("60", |_, y, z| y * 2u8 > *z),
    ("22.5", |x, y, _| (x + y).pow(2) < y.pow(2) * 2u8),
    ("135/2", |x, y, _| (x + y).pow(2) > x.pow(2) * 2u8),
    ("18", |x, _, z| (x * 4u8 + z).pow(2) < z.pow(2) * 5u8),
    ("15", |x, y, z| x < y && x * y * 4u8 < z.pow(2)),
];

/// The triple of Euclid's parameters, whose angle rises with v.
fn triple(u: &BigUint, v: &BigUint) -> Triple {
    Triple { x: u * v * 2u8, y: u * u - v * v, z: u * u + v * v }
}

fn random_parameter(rng: &mut Rng, digits: usize) -> BigUint {
    let rest: String = (1..digits).map(|_| rng.digit(10)).collect();
    format!("{}{rest}", rng.u8(1..7)).parse().unwrap()
}

fn with_record<T>(triple: &Triple, read: impl FnOnce(Record) -> T) -> T {
    read(Record::Row(role::DEFAULT, &triple.x, &Row::Triple(triple.clone())))
}

#[test]
fn an_angle_is_compared_exactly_however_near_it_is() {
    let mut rng = Rng::with_seed(43);
    for digits in 3..=50 {
        for (degrees, is_below) in ANGLES {
            let u = random_parameter(&mut rng, digits);
            let (mut below, mut above) = (BigUint::from(1u8), &u - 1u8);
            while &below + 1u8 < above {
                let middle = (&below + &above) / 2u8;
                let Triple { x, y, z } = triple(&u, &middle);
                *(if is_below(&x, &y, &z) { &mut below } else { &mut above }) = middle;
            }
            for (v, expected) in [(below, true), (above, false)] {
                let answers = with_record(&triple(&u, &v), |record| {
                    [
                        holds(&format!("0 < angle < {degrees}"), record),
                        holds(&format!("{degrees} >= angle"), record),
                        !holds(&format!("90 > angle > {degrees}"), record),
                    ]
                });
                assert_eq!(answers, [expected; 3], "{degrees} {u} {v}");
            }
        }
    }
}

#[test]
fn an_order_by_angle_is_that_of_the_ratio_of_the_legs() {
    let mut rng = Rng::with_seed(43);
    for digits in 2..=50 {
        let u = random_parameter(&mut rng, digits);
        let middle = random_parameter(&mut rng, digits - 1);
        let one = BigUint::from(1u8);
        let parameters = [one.clone(), &one + 1u8, &middle + 1u8, middle, &u - 2u8, &u - 1u8];
        let triples = parameters.map(|v| triple(&u, &v));
        for first in &triples {
            for second in &triples {
                let by = |order| -> Ordering {
                    let [a, b] = [first, second].map(|own| with_record(own, |row| key(order, row)));
                    a.cmp(&b)
                };
                let expected = (&first.x * &second.y).cmp(&(&second.x * &first.y));
                assert_eq!([by("angle"), by("angle asc")], [expected; 2], "{first:?} {second:?}");
                assert_eq!([by("-angle"), by("angle desc")], [expected.reverse(); 2]);
            }
        }
    }
}

#[test]
fn arithmetic_with_the_angle_has_15_digits_however_thin_the_triangle() {
    // With v = 1 the angle is 2 arctan(1/u), so u times it tends to 360/π = 114.59155902616464…
    for digits in 8..=50 {
        let thin = triple(&BigUint::from(10u8).pow(digits), &1u8.into());
        let condition = format!("114.591559026164 < angle * 10^{digits} < 114.591559026165");
        assert!(with_record(&thin, |record| holds(&condition, record)), "{digits}");
    }
}
