//! Rewrites a question about triples: what it implies gives the cheapest role and numbers that hold every
//! answer. The parts of it that those make true are then left out.

use num_bigint::BigUint;
use num_traits::{One, Signed, ToPrimitive, Zero};

use super::parsed::Question;
use super::rewriting::{Extent, Rewriting};
use crate::core::expression::{Condition, Expression};
use crate::core::range::count_spec::CountSpec;
use crate::core::range::match_counter::MatchCounter;
use crate::core::range::method::{Goal, Method};
use crate::core::role::{self, ROLES, RoleRef, TripleSet};
use crate::core::study::bounds::{Bound, Bounds, Measure};
use crate::core::study::equation::Equation;
use crate::core::study::implied::{Implied, LegOfN, LegOrder, Naming, always_passes, study};
use crate::core::study::rules::Rule;
use crate::core::study::symmetry::{are_symmetric, is_symmetric};
use crate::core::support::cost::Cost;
use crate::core::support::interval::Interval;
use crate::core::support::phrase::{Phrase, phrase};
use crate::core::syntax::clause::Syntax;
use crate::core::syntax::column::Column;
use crate::core::syntax::tree::Test;
use crate::core::syntax::{Number, VALUE_LIMIT};

/// The measures that have a role, in the order in which they are preferred.
const WALKED: [Measure; 5] =
    [Measure::Hypotenuse, Measure::Perimeter, Measure::Area, Measure::Inradius, Measure::Short];
/// A question with more parts is tested as it stands.
const MAX_SIMPLIFIED_PARTS: usize = 16;
/// A longer range beyond the machine words is out of reach, as each n must be factored.
const MAX_LONG_NUMBERS: u64 = 1_000_000_000;

/// A question with its filters, and what they imply.
struct Studied<'a> {
    question: &'a Question,
    /// The text of both, which tells one rewriting's condition from another's.
    text: String,
    parts: Vec<Test>,
    triple_set: TripleSet,
    is_symmetric: bool,
    /// What holds with each leg first, in the order of [`LegOrder::BOTH`]; `None` where nothing passes.
    by_order: [Option<Implied>; 2],
}

/// Rewrites a question, with a further condition and a set of triples. If it has no bound and the `sort` is by
/// one measure, its rows come in that order.
pub fn rewrite(
    question: &Question,
    filter: Option<&Condition>,
    mut triple_set: TripleSet,
    sort: &[Expression],
) -> Rewriting {
    let conditions = || [&question.condition].into_iter().chain(filter);
    let parts: Vec<Test> =
        conditions().flat_map(|condition| condition.test().conjuncts()).collect();
    let whole = Test::All(parts.clone());
    let by_order = LegOrder::BOTH.map(|order| study(&whole, order, None, every_triple(triple_set)));
    let either = Implied::either(by_order[0].clone(), by_order[1].clone());
    if let Some(implied) = &either
        && implied.rules.contains(&Rule::Measure(Measure::Gcd))
        && implied.bounds[Measure::Gcd].only_value().is_some_and(BigUint::is_one)
    {
        triple_set = TripleSet::Primitive;
    }
    let text = conditions().map(|condition| format!("({condition})")).collect();
    let is_symmetric = parts.len() <= MAX_SIMPLIFIED_PARTS && are_symmetric(&parts);
    let studied = Studied { question, text, parts, triple_set, is_symmetric, by_order };
    let Some(implied) = either else {
        let reason = phrase!["No right triangle with whole sides can be like that"];
        return Rewriting {
            reason,
            ..studied.rewriting(Measure::Hypotenuse, Extent::Nothing, None)
        };
    };
    let bounded = studied.for_one_n(&implied).or_else(|| studied.for_a_range(&implied));
    bounded.unwrap_or_else(|| studied.endless(&implied, sort))
}

fn every_triple(triple_set: TripleSet) -> Bounds {
    let mut bounds = Bounds::of_every_triple();
    if triple_set == TripleSet::Primitive {
        bounds.narrow(Measure::Gcd, &Bound::only(BigUint::one()));
    }
    bounds
}

fn role_of(measure: Measure) -> RoleRef {
    let role = ROLES.into_iter().find(|role| role.metadata().column == Some(measure.column()));
    role.unwrap_or(role::DEFAULT)
}

impl Studied<'_> {
    fn rewriting(
        &self,
        measure: Measure,
        extent: Extent,
        condition: Option<Condition>,
    ) -> Rewriting {
        let role = role_of(measure);
        Rewriting {
            question: self.question.clone(),
            role,
            triple_set: self.triple_set,
            has_signs: false,
            extent,
            condition,
            is_symmetric: self.is_symmetric,
            reason: Phrase::default(),
            measure: if measure == Measure::Short {
                "the shorter leg"
            } else {
                role.metadata().noun
            },
        }
    }

    /// Returns the rewriting for the one n that it fixes, if it does. A measure that it names comes before
    /// one that only follows from it.
    fn for_one_n(&self, implied: &Implied) -> Option<Rewriting> {
        let of_measure = |measure: Measure| {
            let value =
                implied.bounds[measure].only_value().filter(|&value| *value < *VALUE_LIMIT)?;
            let bound = Bound::only(value.clone());
            let condition = self.condition(measure, &bound, None);
            let reason =
                reason(implied, measure, phrase![role_of(measure).metadata().noun, " is ", value]);
            Some(Rewriting { reason, ..self.rewriting(measure, self.one(value), condition) })
        };
        let mut measures = WALKED[..4].iter().copied();
        let mut named = measures.clone().filter(|&measure| is_named(implied, measure));
        named
            .find_map(of_measure)
            .or_else(|| self.for_one_side(implied))
            .or_else(|| measures.find_map(of_measure))
    }

    /// Does the same if some leg, or some side, has one value.
    fn for_one_side(&self, implied: &Implied) -> Option<Rewriting> {
        let mut sides = Vec::new();
        for own in self.by_order.iter().flatten() {
            sides.extend(fixed_sides(own)?);
        }
        let value = &sides[0].1;
        if sides.iter().any(|(_, other)| other != value) || *value >= *VALUE_LIMIT {
            return None;
        }
        let is_leg = sides.iter().all(|(side, _)| *side != Measure::Hypotenuse);
        let role = ROLES.into_iter().find(|role| !is_leg && role.metadata().column.is_none());
        let role = role.unwrap_or(role::DEFAULT);
        // A question that says no more than that has the rows of n as they are listed.
        let is_made_true = |&(side, order): &(Measure, LegOrder)| {
            let given = self.within(side, &Bound::only(value.clone()));
            given.is_none_or(|given| {
                self.parts.iter().all(|part| always_passes(part, order, &given))
            })
        };
        let listings = [
            (Measure::Short, LegOrder::ShorterFirst),
            (Measure::Long, LegOrder::LongerFirst),
            (Measure::Hypotenuse, LegOrder::ShorterFirst),
        ];
        let is_plain = self.parts.len() == 1
            && listings[..if is_leg { 2 } else { 3 }].iter().all(is_made_true);
        let naming = Naming { orders: &LegOrder::BOTH, n: None };
        let condition = (!is_plain).then(|| self.condition_of(self.parts.clone(), Some(naming)));
        let measure = if is_leg { "a leg" } else { "a side" };
        let reason = reason(implied, sides[0].0, phrase![measure, " is ", value]);
        Some(Rewriting {
            role,
            reason,
            measure,
            ..self.rewriting(Measure::Short, self.one(value), condition)
        })
    }

    fn one(&self, value: &BigUint) -> Extent {
        let hints = self.parts.iter().flat_map(Test::values).flat_map(|value| value.hints());
        Extent::One(Number::with_hints(value.clone(), hints.collect()))
    }

    /// Returns the rewriting for the cheapest range that holds every answer, if one is within reach.
    fn for_a_range(&self, implied: &Implied) -> Option<Rewriting> {
        let mut options = Vec::new();
        for measure in WALKED {
            let bound = &implied.bounds[measure];
            let last = bound.max.as_ref()?;
            let len = last - &bound.min + 1u8;
            if last.bits() > 64 && len > MAX_LONG_NUMBERS.into() || *last >= *VALUE_LIMIT {
                continue;
            }
            let n = (measure == Measure::Short).then_some(LegOfN::Shorter);
            let extent = Extent::Range([bound.min.clone(), last.clone()]);
            let mut rewriting = self.rewriting(measure, extent, self.condition(measure, bound, n));
            let range = if bound.min > Bounds::of_every_triple()[measure].min {
                phrase![" is from ", bound.min, " to ", last]
            } else {
                phrase![" is at most ", last]
            };
            rewriting.reason = reason(implied, measure, phrase![rewriting.measure, range]);
            let spec = CountSpec::of_triples(rewriting.role, self.triple_set);
            let cost = rewriting.words().map_or(Cost::UNBOUNDED, |numbers| {
                Method::choose(
                    MatchCounter::new(spec, rewriting.condition.clone()),
                    Goal::Rows,
                    numbers,
                )
                .cost
            });
            // With no condition left, totals give its length and any row. Among ranges that are all quick, one
            // that the question names is the easiest to follow.
            let is_easy = cost <= Cost::CONDITION + Cost::CONDITION && is_named(implied, measure);
            let has_condition = rewriting.condition.is_some() || rewriting.words().is_none();
            options.push(((has_condition, !is_easy, cost, len), rewriting));
        }
        options.into_iter().min_by(|a, b| a.0.cmp(&b.0)).map(|(_, rewriting)| rewriting)
    }

    /// Returns the rewriting that goes through every triple: by the hypotenuse, or by the key of the sort.
    fn endless(&self, implied: &Implied, sort: &[Expression]) -> Rewriting {
        let key = if let [key] = sort { key.as_name() } else { None };
        let (measure, n) = match key {
            Some(Column::X) => (Measure::Short, Some(LegOfN::X)),
            Some(Column::Y) => (Measure::Short, Some(LegOfN::Y)),
            _ => (
                WALKED
                    .into_iter()
                    .find(|own| Some(own.column()) == key)
                    .unwrap_or(Measure::Hypotenuse),
                None,
            ),
        };
        let last = role_of(measure).lattices()[0].max_measure();
        let first = implied.bounds[measure].min.to_u64().unwrap_or(last).min(last);
        // If n may be the longer leg, the shorter one is not known to be as large.
        let known = if n.is_some() { BigUint::zero() } else { first.into() };
        let condition = self.condition(measure, &Bound::at_least(known), n);
        let mut rewriting =
            self.rewriting(measure, Extent::Endless(Interval::new(first, last)), condition);
        if let Some(n) = n {
            rewriting.measure = if n == LegOfN::X { "the leg x" } else { "the leg y" };
        }
        rewriting
    }

    /// Returns the bounds of the triples of its set that have a measure within a bound.
    fn within(&self, measure: Measure, bound: &Bound) -> Option<Bounds> {
        let mut bounds = every_triple(self.triple_set);
        bounds.narrow(measure, bound);
        bounds.propagated()
    }

    /// Returns what is left to test on the triples that have a measure within a bound.
    fn condition(&self, measure: Measure, bound: &Bound, n: Option<LegOfN>) -> Option<Condition> {
        let mut parts = self.parts.clone();
        let mut orders: &'static [LegOrder] = &LegOrder::BOTH;
        if let Some(given) =
            self.within(measure, bound).filter(|_| parts.len() <= MAX_SIMPLIFIED_PARTS)
        {
            orders = self.orders_to_try(&given);
            parts.retain(|part| !orders.iter().all(|&order| always_passes(part, order, &given)));
        }
        let is_as_listed = n.is_none() && orders == [LegOrder::ShorterFirst];
        let naming = (!is_as_listed).then_some(Naming { orders, n });
        (naming.is_some() || !parts.is_empty()).then(|| self.condition_of(parts, naming))
    }

    /// Leaves out an order in which nothing passes. The longer leg need not be tried first either, if all that
    /// passes then also passes the other way.
    fn orders_to_try(&self, given: &Bounds) -> &'static [LegOrder] {
        let [shorter_first, longer_first] = &self.by_order;
        let Some(longer_first) =
            longer_first.as_ref().and_then(|own| given.clone().and(&own.bounds))
        else {
            return &[LegOrder::ShorterFirst];
        };
        let passes_anyway = |part: &Test| {
            is_symmetric(part) || always_passes(part, LegOrder::ShorterFirst, &longer_first)
        };
        match shorter_first {
            None => &[LegOrder::LongerFirst],
            Some(_) if self.parts.iter().all(passes_anyway) => &[LegOrder::ShorterFirst],
            Some(_) => &LegOrder::BOTH,
        }
    }

    fn condition_of(&self, parts: Vec<Test>, naming: Option<Naming>) -> Condition {
        let text = format!("{} in {} parts", self.text, parts.len());
        Condition::new(
            Syntax { root: Test::All(parts), names: Vec::new(), text, heading: None },
            naming,
        )
    }
}

/// Whether some comparison bounds this very measure.
fn is_named(implied: &Implied, measure: Measure) -> bool {
    implied.rules.iter().any(|&rule| match rule {
        Rule::AreaOverPerimeter => measure == Measure::Inradius,
        rule => rule == Rule::Measure(measure),
    })
}

/// Returns sides with a value each, of which every triangle that passes has one, if it has any such.
fn fixed_sides(implied: &Implied) -> Option<Vec<(Measure, BigUint)>> {
    const SIDES: [Measure; 3] = [Measure::Short, Measure::Long, Measure::Hypotenuse];
    let of_equation = |equation: &Equation| {
        let mut used =
            SIDES.into_iter().zip(&equation.of_sides).filter(|(_, factor)| !factor.is_zero());
        let (side, factor) = used.next().filter(|_| used.next().is_none())?;
        Some((side, (&equation.constant / factor).abs().into_parts().1))
    };
    let by_equations =
        implied.equations.as_ref().and_then(|all| all.iter().map(of_equation).collect());
    by_equations.or_else(|| {
        let mut named = SIDES[..2].iter().copied().filter(|&leg| is_named(implied, leg));
        named.find_map(|leg| Some(vec![(leg, implied.bounds[leg].only_value()?.clone())]))
    })
}

/// Says why a conclusion about a measure holds.
fn reason(implied: &Implied, measure: Measure, conclusion: Phrase) -> Phrase {
    let has = |rule: Rule| implied.rules.contains(&rule);
    let lead = match measure {
        Measure::Inradius if has(Rule::AreaOverPerimeter) => {
            "area/perimeter is half the inradius, so "
        }
        _ if is_named(implied, measure) && !has(Rule::TwoEquations) => "The question implies that ",
        _ if has(Rule::TwoEquations) => "Two linear equations leave few triples, so ",
        _ if has(Rule::GrowingTerms) => "Its terms grow with the sides, so ",
        _ => "A bound on one measure bounds the others, so ",
    };
    phrase![lead, conclusion]
}
