//! Questions, against a plain search of every triple with its legs in both orders.

use fastrand::Rng;

use super::equations::{listed, parsed};
use super::study::{Lines, any_condition};
use crate::core::engine::{Excerpt, Plan, Query, Stream};
use crate::core::expression::Record;
use crate::core::factor::factored;
use crate::core::list::ListKind;
use crate::core::question::{Extent, Question, Topic};
use crate::core::role::{self, Hypotenuse, TripleSet};
use crate::core::row::Row;
use crate::core::row::triple::Triple;
use crate::core::support::interval::Interval;
use crate::core::support::stop::StopFlag;

/// The plain search goes up to this hypotenuse.
const LAST: u64 = 420;

/// Returns the triples that pass, each with the shorter leg first if that does.
fn by_brute_force(text: &str, triples: &[&Triple]) -> Vec<String> {
    let condition = parsed(text);
    let passes = |triple: &Triple| {
        let row = Row::Triple(triple.clone());
        condition
            .matches(Record::Row(role::DEFAULT, &triple.x, &row), &StopFlag::default())
            .unwrap()
    };
    let named =
        |&triple: &&Triple| [triple.clone(), triple.clone().swapped()].into_iter().find(passes);
    triples.iter().filter_map(named).map(|Triple { x, y, z }| format!("{x},{y},{z}")).collect()
}

/// Streams the answer. Only an endless one is cut short, where the plain search ends.
pub fn answer(query: &Query, list: ListKind) -> Option<Vec<String>> {
    let rewriting = query.question.as_ref().unwrap();
    let stop = StopFlag::default();
    let mut lines = Lines::default();
    let plan = Plan::new(query, list, rewriting.n().is_none()).ok()?;
    let mut stream = Stream::new(plan, Excerpt::WHOLE, &mut lines);
    match (&rewriting.extent, rewriting.words()) {
        (Extent::One(n), _) => {
            stream.number(&factored(u64::try_from(n.value()).ok()?), &stop).unwrap()
        }
        (Extent::Endless(numbers), _) => {
            stream.words(Interval::new(numbers.first.min(LAST), LAST), &stop).unwrap()
        }
        (_, numbers) => stream.words(numbers.filter(|own| own.last < 20_000)?, &stop).unwrap(),
    }
    stream.end_item(true, &stop).unwrap();
    stream.finish(false, &stop).unwrap();
    Some(lines.0)
}

#[test]
fn a_random_question_has_the_rows_of_a_search_in_both_orders() {
    let mut rng = Rng::with_seed(51);
    let rows = listed(&Hypotenuse, TripleSet::All, Interval::new(1, LAST));
    let all: Vec<&Triple> = rows.iter().map(|(_, triple)| triple).collect();
    let small = all[..25].iter().flat_map(|&own| [own.clone(), own.clone().swapped()]);
    let small: Vec<Triple> = small.collect();
    let small: Vec<&Triple> = small.iter().collect();
    let [mut complete, mut endless, mut renamed] = [0; 3];
    for _ in 0..1500 {
        let depth = rng.u8(..3);
        let text = any_condition(&mut rng, &small, depth);
        let triple_set = TripleSet::primitive_if(rng.u8(..5) == 0);
        let mut query = Query::new(role::DEFAULT, triple_set);
        query.ask(&Question::parse(&text, Topic::Triples).unwrap());
        let Some(mut found) = answer(&query, ListKind::Triples) else { continue };
        if let Some(counts) = answer(&query, ListKind::Numbers) {
            assert_eq!(counts[0].split(',').next().unwrap(), found.len().to_string(), "{text}");
        }
        let rewriting = query.question.unwrap();
        let sides =
            |line: &str| line.split(',').map(|side| side.parse().unwrap()).collect::<Vec<u64>>();
        found.retain(|line| sides(line)[2] <= LAST);
        renamed += usize::from(found.iter().any(|line| sides(line)[0] > sides(line)[1]));
        let joined = format!("({text}){}", triple_set.choose(["", " and primitive"]));
        let mut expected = by_brute_force(&joined, &all);
        if rewriting.is_endless() {
            endless += 1;
            assert!(found.is_sorted_by_key(|line| sides(line)[2]), "{text}");
        } else {
            complete += 1;
        }
        found.sort();
        expected.sort();
        assert_eq!(found, expected, "{joined}");
    }
    assert!(complete > 600 && endless > 200 && renamed > 100, "{complete} {endless} {renamed}");
}

#[test]
fn a_shorthand_means_what_it_is_short_for() {
    let cases = [
        ("a, b, c <= 30", "a <= 30 and b <= 30 and c <= 30"),
        ("9 <= a, b <= 40", "9 <= a and a <= 40 and 9 <= b and b <= 40"),
        ("c < 1,000, a = 20", "c < 1000 and a = 20"),
        ("area=30 perimeter=30", "area = 30 and perimeter = 30"),
        ("hypotenuse 65, primitive", "z = 65 and gcd = 1"),
        ("side 20, c < 99", "(x = 20 or y = 20 or z = 20) and z < 99"),
        ("leg 20, a > b", "(x = 20 or y = 20) and x > y"),
    ];
    let rows = listed(&Hypotenuse, TripleSet::All, Interval::new(1, LAST));
    let all: Vec<&Triple> = rows.iter().map(|(_, triple)| triple).collect();
    for (question, meaning) in cases {
        let mut query = Query::new(role::DEFAULT, TripleSet::All);
        query.ask(&Question::parse(question, Topic::Triples).unwrap());
        let [mut found, mut expected] =
            [answer(&query, ListKind::Triples).unwrap(), by_brute_force(meaning, &all)];
        found.sort();
        expected.sort();
        assert!(found == expected && !found.is_empty(), "{question}: {found:?}");
    }
}
