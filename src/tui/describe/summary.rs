//! What the Factorization pane says.

use num_integer::Integer;

use super::Subject;
use crate::core::factor::factorization::{Factorization, Power};
use crate::core::support::stop::{Stop, Stopped};
use crate::text::{raised, unfactored_part};
use crate::tui::layout::Pane;
use crate::tui::phrase::{Phrase, Piece, number, product, words};
use crate::tui::theme::STRONG;
use crate::views::Kind;
use crate::views::{Family, Role};

pub struct Summary {
    pub factors: Phrase,
    /// m, for a leg.
    pub bound: Piece,
    /// What the lists are built from. All of it is asides.
    pub method: Phrase,
    pub counts: Phrase,
    pub euclid: Phrase,
    /// What is left, if n is not fully factored.
    pub unfactored: Option<Phrase>,
}

impl Summary {
    pub fn new(factorization: &Factorization, role: Role, n: &Piece) -> Self {
        let factors = match factorization.powers() {
            [] => Phrase::text("1 has no prime factors"),
            [only] if only.is_probable_prime() && only.exponent == 1 => {
                Phrase::new("n = {}", &[&product([whole(only)])])
            }
            [only] if only.is_prime() && only.exponent == 1 => Phrase::new("{} is prime", &[n]),
            powers => Phrase::new("{} = {}", &[n, &product(powers.iter().map(whole))]),
        };
        let bound = number(&factorization.bound());
        let (mut method, mut euclid) = (Phrase::default(), Phrase::default());
        if role == Role::Leg {
            let square = product(factorization.bound_exponents().map(|(power, exponent)| (power, 2 * exponent)));
            let parity = if factorization.n().is_odd() { "odd, so m = n" } else { "even, so m = n/2" };
            method = method.aside(parity, &[]).aside(" = {}", &[&bound]).aside(" and m² = {}", &[&square]);
            euclid = euclid.aside("Euclid reaches {}", &[&number(&factorization.euclid_count())]);
        } else if factorization.powers().iter().any(Power::splits) {
            let split = product(factorization.powers().iter().filter(|power| power.splits()).map(whole));
            method = method.aside("the primes ≡ 1 (mod 4) make {}", &[&split]);
        }
        let unfactored = (!factorization.is_complete()).then(|| {
            let (kind, digits) = unfactored_part(factorization);
            Phrase::default().aside(&format!("{kind} of "), &[]).and(&digits, &[])
        });
        Self {
            factors: factors.in_style(STRONG),
            bound,
            method,
            counts: counts(factorization, role),
            euclid,
            unfactored,
        }
    }
}

fn counts(factorization: &Factorization, role: Role) -> Phrase {
    let families = [(Family::Triples, "at least "), (Family::PrimitiveTriples, ", "), (Family::Pairs, " and ")];
    families.into_iter().fold(Phrase::default(), |line, (family, bound)| {
        let count = factorization.count(role, family);
        let noun = match family {
            Family::Triples => Kind::Triples.noun(&count),
            Family::PrimitiveTriples => "primitive",
            Family::Pairs => Kind::Pairs.noun(&count),
        };
        let amount = [&number(&count), &words(noun)];
        if !factorization.is_complete() {
            return line.and(bound, &[]).styled(STRONG, "{} {}", &amount);
        }
        let working = formula(factorization, role, family).map(|formula| format!("{formula} = "));
        line.beside(&Phrase::default().aside(&working.unwrap_or_default(), &[]).styled(STRONG, "{} {}", &amount))
    })
}

/// The count's formula, with this n's numbers in it.
fn formula(factorization: &Factorization, role: Role, family: Family) -> Option<String> {
    let terms = Vec::from_iter(factorization.shares(role, family).iter().map(|share| share.steps + 1));
    // Only a long product is worth shortening with exponents.
    let runs = terms.chunk_by(|a, b| a == b && terms.len() > 4);
    let product = Vec::from_iter(runs.map(|run| format!("{}{}", run[0], raised(run.len() as u32)))).join("·");
    let sign = if factorization.has_equal_pair(role, family) { '+' } else { '−' };
    (!terms.is_empty()).then(|| match family {
        Family::PrimitiveTriples => {
            format!("2{}⁻¹", if terms.len() == 1 { "¹".into() } else { raised(terms.len() as u32) })
        }
        _ if terms.iter().all(Integer::is_odd) => format!("({product} {sign} 1)/2"),
        _ => format!("{product}/2"),
    })
}

/// The two ends of the list of triples, as far as they can be reached.
pub fn extremes(subject: &Subject, stop: &Stop) -> Result<Phrase, Stopped> {
    let (list, n) = (subject.list(Pane::Triples), if subject.digits.len() > 3 { words("n") } else { subject.n() });
    let end = |position: u64, name: &str| {
        let row = list.window(position..position + 1, stop)?.remove(0);
        let [x, y, z] =
            [0, 1, 2].map(|i| if row[i] == *subject.factorization.n() { n.clone() } else { number(&row[i]) });
        Ok(Phrase::text(format!("{name} ")).and_triple([&x, &y, &z]))
    };
    let [first, last] = if subject.role == Role::Leg { ["largest", "smallest"] } else { ["thinnest", "widest"] };
    match list.reach() {
        0 => Ok(Phrase::default()),
        _ if !subject.factorization.is_complete() => Ok(Phrase::default()),
        _ if !list.is_within_limit() => end(0, first),
        1 => end(0, "only"),
        reach => Ok(end(0, first)?.beside_extra(end(reach - 1, last)?)),
    }
}

fn whole(power: &Power) -> (&Power, u32) {
    (power, power.exponent)
}
