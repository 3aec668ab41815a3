//! Conditions, against a plain evaluator over big rationals that never sees their text.

use std::sync::Arc;

use fastrand::Rng;
use num_bigint::{BigInt, BigUint};
use num_rational::BigRational;
use num_traits::{Signed, Zero};

use crate::core::engine::{Plan, Query};
use crate::core::expression::batch::Batch;
use crate::core::expression::matches::Matcher;
use crate::core::expression::{Condition, Expression, Having, Record};
use crate::core::factor::factorization::Factorization;
use crate::core::lattice::walk::Multiples;
use crate::core::list::ListKind;
use crate::core::list::limit::ListError;
use crate::core::range::count_spec::CountSpec;
use crate::core::range::match_counter::MatchCounter;
use crate::core::range::method::{Goal, Method};
use crate::core::range::scan::scan;
use crate::core::role::{self, ROLES, RoleRef, TripleSet};
use crate::core::row::Row;
use crate::core::row::triple::{Triple, rounded_degrees};
use crate::core::row::word_triple::{FirstLeg, WordTriple};
use crate::core::support::direction::Direction;
use crate::core::support::interval::Interval;
use crate::core::support::stop::{StopFlag, Stopped};
use crate::core::syntax::ParseError;
use crate::core::syntax::column::Column;

const NAMES: [&str; 10] = ["x", "y", "z", "gcd", "perimeter", "area", "inradius", "u", "v", "n"];

type Values = [BigInt; 10];
type Function<T> = Box<dyn Fn(&Values) -> T>;
/// Some text, and the function that it means.
type Meaning<T> = (String, Function<T>);

fn names() -> Vec<Column> {
    Plan::new(&Query::new(role::DEFAULT, TripleSet::All), ListKind::Triples, false).unwrap().names()
}

fn parsed(text: &str) -> Result<Condition, ParseError> {
    Condition::parse(text, &names())
}

/// Works out each name's value from its definition.
fn values(n: &BigUint, triple: &Triple) -> Values {
    let [x, y, z] = triple.sides().map(|side| BigInt::from(side.clone()));
    let gcd = num_integer::gcd(x.clone(), y.clone());
    let odd = if (&x / &gcd).bit(0) { &x / &gcd } else { &y / &gcd };
    let [u, v] = [&z / &gcd + &odd, &z / &gcd - &odd].map(|twice| (twice / 2u8).sqrt());
    let perimeter = &x + &y + &z;
    let area = &x * &y / 2u8;
    let inradius = &area * 2u8 / &perimeter;
    [x, y, z, gcd, perimeter, area, inradius, u, v, n.clone().into()]
}

fn number(rng: &mut Rng, depth: u8) -> Meaning<Option<BigRational>> {
    let whole = |value: BigInt| Some(BigRational::from(value));
    if depth == 0 {
        let index = rng.usize(..NAMES.len());
        let small = rng.u8(..7);
        let power = rng.choice([31u32, 63, 64, 127, 128]).unwrap();
        return match rng.u8(..8) {
            0 | 1 => (small.to_string(), Box::new(move |_| whole(small.into()))),
            2 => (format!("(2^{power})"), Box::new(move |_| whole(BigInt::from(1) << power))),
            3 => ("1.5".into(), Box::new(|_| Some(BigRational::new(3.into(), 2.into())))),
            4 => (
                format!("({small} {})", NAMES[index]),
                Box::new(move |values| whole(&values[index] * small)),
            ),
            _ => (NAMES[index].into(), Box::new(move |values| whole(values[index].clone()))),
        };
    }
    let [(a, f), (b, g)] = [depth - 1, rng.u8(..depth)].map(|depth| number(rng, depth));
    let exponent = rng.i32(-2..4);
    match rng.choice("+-*/%^an".chars().collect::<Vec<_>>()).unwrap() {
        'a' => (format!("abs({a})"), Box::new(move |values| Some(f(values)?.abs()))),
        'n' => (format!("(-{a})"), Box::new(move |values| Some(-f(values)?))),
        '^' => (
            format!("({a}^{exponent})"),
            Box::new(move |values| {
                Some(f(values).filter(|base| !base.is_zero() || exponent > 0)?.pow(exponent))
            }),
        ),
        sign => (
            format!("({a} {sign} {b})"),
            Box::new(move |values| match (f(values)?, g(values)?, sign) {
                (a, b, '+') => Some(a + b),
                (a, b, '-') => Some(a - b),
                (a, b, '*') => Some(a * b),
                (_, b, _) if b.is_zero() => None,
                (a, b, '/') => Some(a / b),
                (a, b, _) => Some(&a - (&a / &b).floor() * b),
            }),
        ),
    }
}

fn test(rng: &mut Rng, depth: u8) -> Meaning<bool> {
    if depth > 0 {
        let [(a, f), (b, g)] = [depth - 1, rng.u8(..depth)].map(|depth| test(rng, depth));
        return match rng.u8(..3) {
            0 => (format!("({a} and {b})"), Box::new(move |values| f(values) && g(values))),
            1 => (format!("({a} or {b})"), Box::new(move |values| f(values) || g(values))),
            _ => (format!("not {a}"), Box::new(move |values| !f(values))),
        };
    }
    let [(a, f), (b, g)] = [rng.u8(..4), rng.u8(..3)].map(|depth| number(rng, depth));
    let natural =
        |value: Option<BigRational>| value.filter(BigRational::is_integer)?.numer().to_biguint();
    match rng.choice(["=", "!=", "<", "<=", ">", "≥", "prime", "square"]).unwrap() {
        "prime" => (
            format!("prime({a})"),
            Box::new(move |values| {
                natural(f(values))
                    .is_some_and(|n| num_prime::nt_funcs::is_prime(&n, None).probably())
            }),
        ),
        "square" => (
            format!("square({a})"),
            Box::new(move |values| natural(f(values)).is_some_and(|n| n.sqrt().pow(2) == n)),
        ),
        sign => (
            format!("{a} {sign} {b}"),
            Box::new(move |values| {
                f(values).zip(g(values)).is_some_and(|(a, b)| match sign {
                    "=" => a == b,
                    "!=" => a != b,
                    "<" => a < b,
                    "<=" => a <= b,
                    ">" => a > b,
                    _ => a >= b,
                })
            }),
        ),
    }
}

fn random_condition(rng: &mut Rng) -> (Condition, Function<bool>) {
    let depth = rng.u8(..3);
    let (text, meaning) = test(rng, depth);
    (parsed(&text).unwrap_or_else(|error| panic!("{text}: {error}")), meaning)
}

fn triples_of(role: RoleRef, n: u64, triple_set: TripleSet) -> Vec<Triple> {
    let stop = StopFlag::default();
    let list = role.lists(&Factorization::of_u64(n), triple_set, &stop).unwrap().triples;
    let rows = list.rows(0..list.seekable_len(), &stop).unwrap();
    rows.iter().map(|row| row.triple().unwrap().clone()).collect()
}

#[test]
fn random_conditions_agree_on_values_around_each_width_of_integer() {
    let mut rng = Rng::with_seed(29);
    let stop = StopFlag::default();
    let mut matched = 0;
    for _ in 0..4000 {
        let (condition, meaning) = random_condition(&mut rng);
        // With n as the leg u² − v² and v = u − 1, the other sides reach 2^127.
        let u = (rng.u64(..) >> rng.u8(1..63)).max(2);
        let word = WordTriple { n: 2 * u - 1, u, v: u - 1, gcd: 1, x: FirstLeg::AsListed };
        let expected = meaning(&values(&word.n.into(), &word.to_triple()));
        assert_eq!(
            condition.matches(Record::Word(role::DEFAULT, &word), &stop),
            Ok(expected),
            "{condition} at u = {u}"
        );
        matched += u32::from(expected);

        let scale = BigUint::from(rng.u8(1..)) << rng.u8(..140);
        let [x, y, z] = word.to_triple().sides().map(|side| side * &scale);
        let triple = Triple { x, y, z };
        let expected = meaning(&values(&triple.x, &triple));
        assert_eq!(
            condition.matches(
                Record::Row(role::DEFAULT, &triple.x.clone(), &Row::Triple(triple)),
                &stop
            ),
            Ok(expected),
            "{condition}"
        );
    }
    assert!((1000..3000).contains(&matched));
}

/// The batches have values of every size, so that each bound is met from both sides.
#[test]
fn the_fast_evaluator_agrees_with_the_exact_one_wherever_it_answers() {
    let mut rng = Rng::with_seed(33);
    let stop = StopFlag::default();
    let mut answers = [0; 2];
    for _ in 0..6000 {
        let (condition, meaning) = random_condition(&mut rng);
        let depth = rng.u8(..3);
        let (text, value) = number(&mut rng, depth);
        let expression = Expression::parse_columns(&text, &names()).unwrap().remove(0);
        let mut batch = Batch::new(1);
        let bits = rng.choice([3, 8, 15, 16, 21, 30, 31]).unwrap();
        for _ in 0..rng.u8(1..4) {
            let u = (1 << bits) + rng.u64(..5) - 2;
            let v = rng.choice([u - 1, 1 + u % 2]).unwrap();
            let first = (1 << rng.u8(..62 - 2 * bits.min(30))).max(3) - rng.u64(..3);
            let factors = Interval::new(first, first + rng.u64(..6));
            if (u * u - v * v).checked_mul(factors.last).is_some() {
                batch.push(Multiples { measure: u * u - v * v, u, v, factors });
            }
        }
        let triples = batch.triples();
        let values: Vec<_> =
            triples.iter().map(|word| values(&word.n.into(), &word.to_triple())).collect();
        let fast = batch.matching(&condition, true);
        answers[usize::from(fast.is_some())] += 1;
        if let Some(fast) = fast {
            let expected = triples.iter().zip(&values).filter(|(_, values)| meaning(values));
            assert!(
                fast.triples()
                    .iter()
                    .map(WordTriple::sides)
                    .eq(expected.map(|(word, _)| word.sides())),
                "{condition} {triples:?}"
            );
        }
        if let Some(sum) = batch.sum(&expression) {
            let expected: Option<BigRational> =
                values.iter().map(|values| value(values).filter(BigRational::is_integer)).sum();
            assert_eq!(Some(BigRational::from(BigInt::from(sum))), expected, "{text} {triples:?}");
        }
        for (word, values) in triples.iter().zip(&values) {
            let exact = expression.value(Record::Word(role::DEFAULT, word), &stop).unwrap();
            let expected =
                value(values).map(|value| [value.numer().clone(), value.denom().clone()]);
            let parts = exact.to_fraction().map(|exact| [exact.numerator, exact.denominator]);
            assert_eq!(parts, expected, "{text} {word:?}");
        }
    }
    assert!(answers.iter().all(|&count| count > 1000), "{answers:?}");
}

#[test]
fn the_quick_angle_is_the_exact_one_rounded() {
    for triple in triples_of(role::DEFAULT, 720_720, TripleSet::All) {
        assert_eq!(triple.value(Column::Angle), Some(rounded_degrees(&triple.x, &triple.y, 6)));
    }
}

#[test]
fn a_scan_counts_the_matches_in_every_role_by_a_walk_and_by_lists() {
    let mut rng = Rng::with_seed(30);
    for round in 0..240 {
        let role = ROLES[round % ROLES.len()];
        let triple_set = TripleSet::primitive_if(rng.u8(..3) == 0);
        let (condition, meaning) = random_condition(&mut rng);
        let first = rng.choice([1, 1, 5000, 1 << 20, (1 << 32) - 9, u64::MAX - 9]).unwrap();
        let numbers = Interval::new(first, first + if first > 1 << 30 { 3 } else { 130 });
        let count = |n: u64, triple_set: TripleSet| {
            let triples = triples_of(role, n, triple_set);
            triples.iter().filter(|triple| meaning(&values(&n.into(), triple))).count() as u32
        };
        let expected: Vec<_> = numbers
            .iter()
            .map(|n| (n, count(n, triple_set), count(n, TripleSet::Primitive)))
            .collect();
        let counter =
            MatchCounter::new(CountSpec::of_triples(role, triple_set), Some(condition.clone()));
        let min = rng.u64(..2);
        let mut found = Vec::new();
        let stop = StopFlag::default();
        let having = Having::Within(min, None);
        let method = Method::choose(counter, Goal::of(&having), numbers);
        scan(&method, &having, numbers, Direction::Forward, &stop, |block| {
            found.extend(
                block.kept.iter().map(|(n, counts)| (*n, counts.triples, counts.primitive)),
            );
            Ok::<(), Stopped>(())
        })
        .unwrap()
        .unwrap();
        let expected: Vec<_> = expected.into_iter().filter(|own| u64::from(own.1) >= min).collect();
        assert_eq!(found, expected, "{role:?} {triple_set:?} from {first} where {condition}");
    }
}

#[test]
fn the_matches_of_one_n_are_a_list_even_when_they_are_too_many_to_store() {
    let stop = StopFlag::default();
    let n = 720_720;
    let all = triples_of(role::DEFAULT, n, TripleSet::All);
    let whole =
        role::DEFAULT.lists(&Factorization::of_u64(n), TripleSet::All, &stop).unwrap().triples;
    for modulus in [1u32, 3, 17, 10_007] {
        let condition = parsed(&format!("z % {modulus} = 0")).ok();
        let matcher = Matcher { role: role::DEFAULT, n: n.into(), list: whole.clone(), condition };
        let list = Arc::new(matcher.search(&stop).unwrap()).list(&whole);
        let expected = all.iter().filter(|triple| (&triple.z % modulus).is_zero());
        let expected: Vec<_> = expected.cloned().map(Row::Triple).collect();
        assert_eq!(list.rows(0..list.seekable_len(), &stop).unwrap(), expected);
        for (position, row) in (0..).zip(&expected).step_by(7) {
            assert_eq!(list.row(position, &stop).unwrap().as_ref(), Some(row));
            let nearest = list.nearest(&crate::core::list::source::Key::of(row), &stop).unwrap();
            assert_eq!(nearest.map(|nearest| nearest.position), Some(position));
        }
    }
}

fn on_3_4_5(text: &str) -> Result<bool, ListError> {
    let condition = parsed(text).unwrap_or_else(|error| panic!("{text}: {error}"));
    let triple = WordTriple { n: 3, u: 2, v: 1, gcd: 1, x: FirstLeg::AsListed };
    condition.matches(Record::Word(role::DEFAULT, &triple), &StopFlag::default())
}

#[test]
fn operators_bind_as_in_mathematics() {
    let true_ones = "x + y * z = 23; z - y - x = -2; 60 / z / y = x; -x^2 = -9; 2^x^2 = 512; \
        2x^2 = 18; x² + y² == z²; 3 <= x < y ≤ 4 ≠ 5; 2(x + 1) = 8; -7 % x = 2; x!=4; x < 3!; \
        x = 1 and y = 1 or z = 5; not x = 1 and y = 4; not not x = 3; not (1/0 = 1); z/x = 5/3; \
        AREA = 0.5 Perimeter; x < 1,000; 1e1 = 2z; x − y = −1; gcd^(10^100) = 1; 0^x = 0; \
        cube(2y); cube(-9x); cube((x*y)^300); (y/(2y))^30000 > 0; (x/(2x))^20000 * 2^20000 = 1; \
        a < b && c = hypotenuse; x = 1 || primitive; xy = 12; 2uv = y; xy^2 = 48; z mod x = 2; \
        gcd(2x, z + 1) = 6; gcd = 1; min(z, x, y) = 3; max(x, z/2) = 3; floor(-z/2) = -3; \
        isqrt(xz) = 3; x = 1<<2 or y = 1<<2; \\frac{24}{2} = perimeter; \
        (100/200)^5000 > 0; 36.869897 < angle < 36.869899; d = 1";
    for text in true_ones.split(';') {
        assert_eq!(on_3_4_5(text), Ok(true), "{text}");
    }
    for text in [
        "x/0 != 1",
        "x % 0 = 0",
        "(x - 3)^0 = 1",
        "1 < y < x",
        "prime(z/2)",
        "square(-y)",
        "cube(y)",
    ] {
        assert_eq!(on_3_4_5(text), Ok(false), "{text}");
    }
    for text in ["x^(10^18) > 0", "x^y^z^z > 0", "x^20000 * x^20000 > 0", "2^(x/y) > 0"] {
        assert!(matches!(on_3_4_5(text), Err(ListError::Limit(_))), "{text}");
    }
}

#[test]
fn a_bad_condition_gets_its_cause_and_its_place() {
    let cases = [
        ("foo = 5", "foo is not a name: try x, y, z, gcd", 1),
        ("xq = 12", "xq is not a name", 1),
        ("2^xy = 12", "two readings", 2),
        ("sqrt(z) = 2", "isqrt() rounds it down", 1),
        ("z=2x+1, y=3x-9", "write and", 7),
        ("max(x) = 3", "two numbers or more", 1),
        ("x + y", "no condition", 1),
        ("x = 3 and y", "no condition", 11),
        ("x <", "unfinished", 4),
        ("(x < y", "unclosed", 1),
        ("x y = 12", "expected an operator", 3),
        ("(x < y) + 1 = 2", "expected a number", 9),
        ("y = 1/2x", "two readings", 8),
        ("z^0.5 = 2", "whole number", 2),
        ("x! = 6", "only a number", 2),
        ("x = 3 and angle + 1 != 30", "equality", 21),
        ("prime z", "needs brackets", 1),
        ("z < 10^10001", "over 10,000 digits", 7),
        ("x = 3 & y = 4", "unexpected character '&'", 7),
        (&format!("{}x{} = 3", "(".repeat(201), ")".repeat(201)), "nested", 201),
    ];
    for (text, cause, place) in cases {
        let error = parsed(text).err().unwrap().to_string();
        assert!(error.contains(cause) && error.ends_with(&format!(" {place})")), "{text}: {error}");
    }
    // The longest and the deepest texts that are allowed do not overflow the stack.
    assert_eq!(on_3_4_5(&format!("x{} = 3", "+x-x".repeat(16_000))), Ok(true));
    assert_eq!(on_3_4_5(&format!("{}x{} = 3", "abs(".repeat(200), ")".repeat(200))), Ok(true));
    assert!(parsed(&"x<y or ".repeat(10_000)).is_err_and(|error| error.place.is_none()));
}
