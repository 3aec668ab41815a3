//! The sections of the explanation: how each count of one n, or of a range, comes about.

use std::sync::Arc;

use num_bigint::BigUint;
use num_traits::Zero;

use super::blackboard::Section;
use super::range_summary;
use super::summary::{factorization, limit_phrase, name};
use crate::core::engine::{Count, Figures};
use crate::core::factor::factorization::{Factorization, Power};
use crate::core::list::limit::LimitError;
use crate::core::role::{Leg, RoleRef, TripleSet};
use crate::core::row::triple::Triple;
use crate::core::support::interval::Interval;
use crate::core::support::phrase::{
    LONG_FROM, Phrase, count_or_size, counted, phrase, tuple, value_or_name, whole_count,
};
use crate::core::support::step::Step;
use crate::core::syntax::column::Column;

/// The sections that go with the lists.
#[derive(Default)]
pub struct Explanation {
    /// About n or the range itself.
    pub subject: Section,
    pub triples: Section,
    /// `None` if there is no triple at all.
    pub primitive: Option<Section>,
    /// `None` if there is no such list.
    pub pairs: Option<Section>,
}

impl Explanation {
    /// Explains one n. `counts` are of all its triples, and of the primitive ones.
    pub fn of_one(
        n: &Factorization,
        digits: &Arc<str>,
        role: RoleRef,
        [all, primitive]: [&Count; 2],
    ) -> Self {
        let mut subject = Section::new(factorization(n, digits), Vec::new());
        if digits.len() >= LONG_FROM {
            subject.steps.push(Step { result: Some(Arc::clone(digits)), ..Step::new("n", "") });
        }
        if n.powers().iter().any(Power::is_probable_prime) {
            subject.steps.push(Step::remark(
                "A factor above 2⁶⁴ is a probable prime: it passed the Baillie-PSW test.",
            ));
        }
        if !n.is_complete() {
            subject.steps.push(Step::remark(
                "A factor in brackets is not yet split into primes. There may be more rows.",
            ));
        }

        let name = name(digits);
        let metadata = role.metadata();
        let triples = match all {
            Ok(count) => {
                let of = phrase![" with ", name, " as ", metadata.noun];
                counted_section(n, count, "triple", &of, || role.steps(n))
            }
            Err(limit) => not_counted("Triples", *limit),
        };
        let primitive = match primitive {
            _ if all.as_ref().is_ok_and(BigUint::is_zero) => None,
            Ok(count) => {
                Some(counted_section(n, count, "primitive triple", &Phrase::default(), || {
                    let mut steps = vec![definition_of_primitive()];
                    if count.is_zero() {
                        steps.push(Step::remark(phrase![
                            "There is none: ",
                            role.why_empty(n, TripleSet::Primitive),
                            "."
                        ]));
                    } else {
                        steps.extend(role.primitive_steps(n));
                    }
                    steps
                }))
            }
            Err(limit) => Some(not_counted("Primitive triples", *limit)),
        };
        let squares = metadata.squares;
        let of = phrase![" with k² ", squares.sign(), " l² = ", name];
        let pairs = counted_section(n, &squares.count(n), "pair", &of, || {
            let mut steps = squares.steps(n);
            let signed = squares.signed_count(n);
            if !signed.is_zero() {
                steps.push(
                    exact_count("solutions", &signed).because("if k and l may be 0 or negative"),
                );
            }
            steps
        });
        let pairs = metadata.pairs_give_triples.then_some(pairs);
        let mut explanation = Self { subject, triples, primitive, pairs };
        if metadata.column == Some(Column::X) && n.is_complete() && *n.n() > 2u8.into() {
            explanation.cite_paper(n);
        }
        explanation
    }

    /// Starts each section about a leg with the paper's name for its count, and the number of its formula.
    fn cite_paper(&mut self, n: &Factorization) {
        let is_odd = n.n().bit(0);
        let of_pairs = if is_odd { 24 } else { 32 } + u8::from(n.is_square());
        let sections = [
            (Some(&mut self.triples), "N_tr", 12),
            (self.primitive.as_mut(), "N_p", if is_odd { 17 } else { 18 }),
            (self.pairs.as_mut(), "N_r", of_pairs),
        ];
        for (section, name, equation) in sections {
            if let Some(section) = section {
                let source =
                    format!("this count in Asmaryan's paper, by its equation ({equation})");
                section.steps.insert(0, Step::new(name, source));
            }
        }
    }

    /// Explains a range, as far as it is counted. `summary` is what its pane says.
    pub fn of_range(
        numbers: Interval,
        summary: Vec<Step>,
        role: RoleRef,
        figures: &Figures,
    ) -> Self {
        let metadata = role.metadata();
        let total = |total: &Option<Count>, noun: &str| match total {
            Some(Ok(total)) => counted(total, noun),
            _ => phrase!["The ", noun, "s, not yet counted,"],
        };
        let mut steps = vec![
            Step::new("gcd × (u² − v², 2uv, u² + v²)", "every triple, by Euclid's formula"),
            Step::remark("So the total comes from counting u and v, with no factoring."),
        ];
        steps
            .extend(range_summary::repetition(role).map(|words| Step::remark(phrase![words, "."])));
        let primitive = vec![
            definition_of_primitive(),
            Step::new("(u² − v², 2uv, u² + v²)", "u and v are coprime, and one is even"),
        ];
        let pairs = phrase![
            total(&figures.pairs, "pair"),
            " with k² ",
            metadata.squares.sign(),
            " l² = n and l > 0"
        ];
        Self {
            subject: Section::new(phrase!["Each n from ", range_summary::name(numbers)], summary),
            triples: Section::new(
                phrase![total(&figures.triples, "triple"), " with n as ", metadata.noun],
                steps,
            ),
            primitive: Some(Section::new(
                phrase![total(&figures.primitive, "primitive triple"), " among them"],
                primitive,
            )),
            pairs: metadata.pairs_give_triples.then(|| Section::new(pairs, Vec::new())),
        }
    }
}

fn definition_of_primitive() -> Step {
    Step::new("gcd(x, y, z) = 1", "their sides have no common factor")
}

fn exact_count(what: &str, count: &BigUint) -> Step {
    Step { result: Some(whole_count(count).into()), ..Step::new(what, "") }
}

/// Returns a section that is headed by a count of n's rows. Only a factored n has a derivation.
fn counted_section(
    n: &Factorization,
    count: &BigUint,
    noun: &str,
    of: &Phrase,
    derivation: impl FnOnce() -> Vec<Step>,
) -> Section {
    let at_least = if n.is_complete() { "" } else { "At least " };
    let mut steps = if n.is_complete() { derivation() } else { Vec::new() };
    // The heading has only its size.
    if count.to_string().len() >= LONG_FROM {
        steps.push(exact_count(&format!("{noun}s"), count));
    }
    Section::new(phrase![at_least, counted(count, noun), of], steps)
}

fn not_counted(heading: &str, limit: LimitError) -> Section {
    let why = phrase!["They are not counted: ", limit_phrase(limit), "."];
    Section::new(phrase![heading], vec![Step::remark(why)])
}

/// Explains s and t for a leg that has a triple. The paper calls them k and l, which here are a pair.
pub fn of_absorbed_form(n: &Factorization) -> Section {
    let why = "Euclid's formula, with no gcd in front";
    let mut steps = if n.n().bit(0) {
        vec![
            Step::new("(x, y, z) = (s² − t², 2st, s² + t²)", why),
            Step::new("s − t = √d", "as z − y = (s − t)²"),
            Step::new(
                phrase!["s + t = ", value_or_name(n.n(), "n"), "/√d"],
                "as x = (s − t)(s + t)",
            ),
        ]
    } else {
        vec![
            Step::new("(x, y, z) = (2st, s² − t², s² + t²)", why),
            Step::new("t = √d", "as z − y = 2t²"),
            Step::new(phrase!["s = ", value_or_name(&(n.n() / 2u8), "(n/2)"), "/√d"], "as x = 2st"),
        ]
    };
    steps.push(Step::remark("So s and t are whole exactly when d is a square."));
    if n.is_complete() {
        let whole = count_or_size(&Leg::whole_absorbed_count(n));
        let name = value_or_name(n.n(), "n");
        steps.push(Step::remark(phrase![
            "That is so in ",
            whole,
            " of the triples with the leg ",
            name,
            "."
        ]));
    }
    steps.push(Step::remark("The paper's own s are the exponents of the primes."));
    Section::new(phrase!["s and t, which Asmaryan's paper calls k and l"], steps)
}

/// Names the largest and the smallest of some triples, given the two at the ends of their list. `which`
/// says what those triples are, as in `4 primitive triples`.
pub fn of_extremes(
    n: &Factorization,
    role: RoleRef,
    which: &Phrase,
    mut ends: [&Triple; 2],
) -> Section {
    let is_by_area = matches!(role.metadata().column, Some(Column::Z | Column::Perimeter));
    let (column, measure) =
        if is_by_area { (Column::Area, "area") } else { (Column::Z, "hypotenuse") };
    ends.sort_by_key(|triple| triple.value(column));
    let mut steps = Vec::new();
    for (triple, end) in [(ends[1], "the largest"), (ends[0], "the smallest")] {
        if triple.z.bits() <= 64 {
            steps.push(Step::new(tuple(triple.sides()), end));
            continue;
        }
        for (column, side) in Column::SIDES.into_iter().zip(triple.sides()) {
            if side != n.n() {
                steps.push(Step::value(phrase![column.name(), " in ", end], side));
            }
        }
    }
    Section::new(phrase!["The largest and the smallest of the ", which, ", by ", measure], steps)
}
