//! What a condition implies, against a plain search, with each bound set where some triple just fits.

use std::io;

use fastrand::Rng;
use num_bigint::BigInt;

use super::equations::{listed, parsed};
use crate::core::engine::{Excerpt, Plan, Query, Sink, Stream};
use crate::core::expression::{Expression, Record};
use crate::core::list::ListKind;
use crate::core::range::count_spec::CountSpec;
use crate::core::range::match_counter::MatchCounter;
use crate::core::range::method::{Goal, Method, Visiting, Way};
use crate::core::role::{Hypotenuse, ROLES, RoleRef, TripleSet};
use crate::core::row::Row;
use crate::core::row::counts::CountColumn;
use crate::core::row::triple::Triple;
use crate::core::support::direction::Direction;
use crate::core::support::interval::Interval;
use crate::core::support::stop::StopFlag;
use crate::core::syntax::column::Column;

/// Values that bound every measure if they are bounded: the measures in several spellings, and sums of
/// products of sides.
const BOUNDING: [&str; 28] = [
    "x",
    "b",
    "c",
    "hypotenuse",
    "perimeter",
    "a + b + c",
    "area",
    "ab/2",
    "inradius",
    "(a + b - c)/2",
    "x^2 + y^2",
    "(z - y)(z + y)",
    "(a + b + c)^2",
    "area^2/7",
    "area/perimeter",
    "ab/(a + b + c)",
    "2area/inradius",
    "a + b",
    "abc",
    "a + 10b",
    "x^2y + 3z",
    "ab + bc + ca",
    "2z - x",
    "z^3 + x",
    "min(x, y)",
    "max(x, y) + z",
    "xz/z",
    "gcd + z",
];
/// Values that do not, some of which have a divisor that changes its sign or can be 0.
const OTHERS: [&str; 14] = [
    "y - x",
    "z - y",
    "abs(x - y)",
    "x/perimeter",
    "y/x",
    "gcd",
    "z/gcd",
    "(z - 25)/(x - y)",
    "1/(x - 12)",
    "1/(1/(z - 25))",
    "z^(-1)",
    "area/z",
    "z % 7",
    "(x - 5)^0",
];

/// The rows of a stream, each as its cells with commas.
#[derive(Default)]
pub struct Lines(pub Vec<String>);

impl Sink for &mut Lines {
    fn row(&mut self, cells: &[impl AsRef<[u8]>]) -> io::Result<()> {
        let cells: Vec<_> =
            cells.iter().map(|cell| String::from_utf8_lossy(cell.as_ref())).collect();
        self.0.push(cells.join(","));
        Ok(())
    }
}

/// Compares an expression with its own value for a triple, or with the next.
fn at_the_edge(rng: &mut Rng, expression: &str, signs: &[&str], triple: &Triple) -> String {
    let column = Expression::parse_columns(expression, &Column::OF_TRIPLES).unwrap().remove(0);
    let mut value = Vec::new();
    let row = Row::Triple(triple.clone());
    column.write(Record::Row(ROLES[0], &triple.x, &row), &StopFlag::default(), &mut value).unwrap();
    let value = if value.is_empty() { "1".to_owned() } else { String::from_utf8(value).unwrap() };
    let value = format!("({value}{})", rng.choice(["", "", "", " + 1", " - 1"]).unwrap());
    let sign = *rng.choice(signs).unwrap();
    let mirrored = sign.replace('<', "?").replace('>', "<").replace('?', ">");
    match rng.u8(..5) {
        0 => format!("{value} {mirrored} {expression}"),
        1 => format!("-3({expression}) {mirrored} -3{value}"),
        2 => format!("({expression}) - {value} {sign} 0"),
        _ => format!("{expression} {sign} {value}"),
    }
}

/// A condition of a kind that bounds the triples.
pub fn bounding(rng: &mut Rng, triple: &Triple) -> String {
    match rng.u8(..10) {
        0 => {
            let [x, y, z] = triple.sides().map(|side| BigInt::from(side.clone()));
            format!("(y = x + {} and z = x + {})", &y - &x, &z - &x + rng.u8(..2))
        }
        1 => {
            let sign = rng.choice(["=", "<=", "<"]).unwrap();
            format!("ab {sign} {}(a + b + c)", triple.value(Column::Inradius).unwrap())
        }
        _ => {
            let expression = rng.choice(BOUNDING).unwrap();
            at_the_edge(rng, expression, &["=", "<=", "<"], triple)
        }
    }
}

/// A condition of any kind, with `and`, `or` and `not` to this depth.
pub fn any_condition(rng: &mut Rng, triples: &[&Triple], depth: u8) -> String {
    let triple = rng.choice(triples).unwrap();
    if depth == 0 {
        let expression = *rng.choice(&[&BOUNDING[..], &OTHERS].concat()).unwrap();
        let signs = ["=", "<=", "<", ">", ">=", "!="];
        return if rng.bool() {
            bounding(rng, triple)
        } else {
            at_the_edge(rng, expression, &signs, triple)
        };
    }
    let [a, b] = [rng.u8(..depth), rng.u8(..depth)].map(|depth| any_condition(rng, triples, depth));
    match rng.u8(..5) {
        0 | 1 => format!("({a} and {b})"),
        2 | 3 => format!("({a} or {b})"),
        _ => format!("not ({a})"),
    }
}

fn counter(role: RoleRef, text: &str) -> MatchCounter {
    MatchCounter::new(CountSpec::of_triples(role, TripleSet::All), Some(parsed(text)))
}

fn streamed(query: &Query, list: ListKind, numbers: Interval, direction: Direction) -> Vec<String> {
    let mut lines = Lines::default();
    let plan = Plan::new(query, list, true).unwrap();
    Stream::new(plan, Excerpt { direction, ..Excerpt::WHOLE }, &mut lines)
        .words(numbers, &StopFlag::default())
        .unwrap();
    lines.0
}

#[test]
fn a_studied_range_has_the_rows_of_a_plain_search_in_every_role() {
    let mut rng = Rng::with_seed(50);
    let stop = StopFlag::default();
    for role in ROLES {
        let last = match role.metadata().name {
            "area" => 6000,
            "perimeter" => 500,
            "hypotenuse" => 200,
            _ => 40,
        };
        let numbers = Interval::new(1, last);
        let rows = listed(role, TripleSet::All, numbers);
        let triples: Vec<&Triple> = rows.iter().map(|(_, triple)| triple).collect();
        let mut narrowed = 0;
        for _ in 0..500 {
            let depth = rng.u8(..3);
            let mut text = any_condition(&mut rng, &triples, depth);
            if rng.u8(..8) == 0 {
                text +=
                    &format!(" {} n <= {}", rng.choice(["and", "or"]).unwrap(), rng.u64(..last));
            }
            let condition = parsed(&text);
            let matching = rows.iter().filter(|(n, triple)| {
                let row = Row::Triple(triple.clone());
                condition.matches(Record::Row(role, &(*n).into(), &row), &stop).unwrap()
            });
            let mut expected = Vec::new();
            let mut counts = vec![0; last as usize];
            for (n, triple @ Triple { x, y, z }) in matching {
                let is_leg = role.metadata().column.is_none() && *x == (*n).into();
                let column =
                    role.metadata().column.unwrap_or(if is_leg { Column::X } else { Column::Z });
                let sides = triple.sides().map(|side| side.clone().into());
                let is_included = |own: &crate::core::study::implied::Candidates| {
                    own.includes(&(*n).into(), &sides)
                };
                assert!(
                    condition.candidates(column).is_some_and(is_included),
                    "{role:?} {text} {triple:?}"
                );
                expected.push(format!("{x},{y},{z}"));
                counts[*n as usize - 1] += 1;
            }
            narrowed += usize::from(counter(role, &text).candidates(numbers) != Some(numbers));
            let mut query = Query::new(role, TripleSet::All);
            query.triples.condition = Some(condition);
            let direction = Direction::backward_if(rng.bool());
            if direction.is_backward() {
                expected.reverse();
                counts.reverse();
            }
            assert_eq!(
                streamed(&query, ListKind::Triples, numbers, direction),
                expected,
                "{role:?} {text}"
            );
            let counted = streamed(&query, ListKind::Numbers, numbers, direction);
            let counted =
                counted.iter().map(|line| line.split(',').nth(1).unwrap().parse::<u32>().unwrap());
            assert!(counted.eq(counts), "{role:?} {text}");
        }
        assert!(narrowed > 250, "{role:?} {narrowed}");
    }
}

#[test]
fn each_kind_of_bound_ends_every_role_and_keeps_a_triple_of_any_size_or_shape() {
    let mut rng = Rng::with_seed(50);
    for round in 0..600 {
        let v = BigInt::from(rng.u64(1..4 << (round % 60)));
        let u = match round % 3 {
            0 => &v + 1,
            // The legs are nearly equal.
            1 => &v * 2_414_214 / 1_000_000,
            _ => &v * rng.u64(2..1 << 20),
        };
        let [x, y, z] = [&u * &u - &v * &v, &u * &v * 2, &u * &u + &v * &v]
            .map(|side: BigInt| side.into_parts().1);
        let triple = Triple { x, y, z }.sorted();
        let text = bounding(&mut rng, &triple);
        let row = Row::Triple(triple.clone());
        let is_match =
            parsed(&text).matches(Record::Row(ROLES[0], &triple.x, &row), &StopFlag::default());
        for role in ROLES {
            let bound = counter(role, &text).bound();
            assert!(bound.as_ref().is_none_or(|bound| bound.max.is_some()), "{role:?} {text}");
            let n = triple.value(role.metadata().column.unwrap_or(Column::X)).unwrap();
            assert!(is_match == Ok(false) || bound.unwrap().contains(&n), "{role:?} {text}");
        }
    }
}

#[test]
fn the_method_follows_what_is_wanted_and_what_the_condition_implies() {
    let far = Interval::new(1, 10u64.pow(12));
    let way = |counter: MatchCounter, goal: Goal| match Method::choose(counter, goal, far).way {
        Way::Lattice => "lattice",
        Way::Histogram => "histogram",
        Way::Signatures => "signatures",
        Way::Solve(_) => "solve",
        Way::Lists => "lists",
        Way::Scan => "scan",
    };
    let plain = MatchCounter::new(CountSpec::new(&Hypotenuse, CountColumn::Triples), None);
    let goals = [Goal::Total, Goal::Frequencies(Visiting::EveryN), Goal::Extremes, Goal::Rows];
    assert_eq!(
        goals.map(|goal| way(plain.clone(), goal)),
        ["lattice", "histogram", "signatures", "scan"]
    );
    let conditions = ["z^2 = 1e20", "y/perimeter = 1/2 - 1/101", "z % 7 = 3"];
    assert_eq!(
        conditions.map(|text| way(counter(&Hypotenuse, text), Goal::Rows)),
        ["lists", "solve", "scan"]
    );
    for role in ROLES {
        for text in ["z <= 20", "x + z = 2y + 950 and z < 1e9", "x = y"] {
            assert!(
                !Method::choose(counter(role, text), Goal::Rows, far).cost.is_slow(),
                "{role:?} {text}"
            );
        }
    }
}

#[test]
fn a_condition_past_the_limits_of_the_study_concludes_nothing_false() {
    // With some of these the work runs out within a part, and with others between two.
    let alternatives =
        (5..30).map(|thousands| format!("z = 2^{thousands}000 + 1 or ").repeat(40) + "z = 5");
    let powers = ["(x + y + z)^40 >= 0", "(x + 1)^9999 > 7"].map(String::from);
    for text in alternatives.chain(powers) {
        assert!(counter(&Hypotenuse, &text).bound().unwrap().contains(&5u8.into()));
    }
}

#[test]
fn pairs_from_a_walk_are_those_of_each_list() {
    for role in &ROLES[..2] {
        for text in ["l % 3 = 1", "gcd = 1 and k < 2l", "isqrt(n) = k or k = l"] {
            let mut query = Query { counts_pairs: true, ..Query::new(*role, TripleSet::All) };
            let names = Plan::new(&query, ListKind::Pairs, true).unwrap().names();
            query.pairs.condition =
                Some(crate::core::expression::Condition::parse(text, &names).unwrap());
            for list in [ListKind::Numbers, ListKind::Pairs] {
                let of = |numbers: Interval| streamed(&query, list, numbers, Direction::Forward);
                let one_by_one: Vec<String> =
                    (1..=700).flat_map(|n| of(Interval::only(n))).collect();
                assert_eq!(of(Interval::new(1, 700)), one_by_one, "{role:?} {text}");
            }
        }
    }
}
