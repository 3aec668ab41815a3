//! Checks three sides, or finds the third to two, as their labels say.

use num_bigint::BigUint;
use num_integer::Integer;
use num_traits::{ToPrimitive, Zero};

use super::triple::Triple;
use crate::core::factor::factorization::Factorization;
use crate::core::support::arithmetic::{distance, exact_sqrt};
use crate::core::support::phrase::{Phrase, phrase, tuple};
use crate::core::syntax::{Label, Side, sides, whole_or_decimal_sides};

/// The letters that books use for Euclid's parameters.
const PARAMETERS: [[char; 2]; 3] = [['u', 'v'], ['m', 'n'], ['s', 't']];

/// What two or three values make.
pub enum Verdict {
    /// Its x is the first leg that was given.
    Triple(Triple),
    /// Sides with decimals that are a multiple of this primitive triple. `answer` and then `more` say so.
    Scaled {
        triple: Triple,
        answer: Phrase,
        more: Phrase,
    },
    NoTriple(Mismatch),
    /// One of the values is labelled as a perimeter, an area, an inradius or an angle.
    NotSides,
    /// This capital letter may stand for a side or for an angle.
    SideOrAngle(char),
}

/// Why some sides are no triple.
#[derive(Clone)]
pub struct Mismatch {
    pub arithmetic: Phrase,
    /// What the third side to two is, which is not whole.
    pub third_side: Option<Phrase>,
}

impl From<Phrase> for Mismatch {
    fn from(arithmetic: Phrase) -> Self {
        Self { arithmetic, third_side: None }
    }
}

/// Writes lengths that are counted in units of 10^-`places`.
#[derive(Clone, Copy)]
struct Scale {
    places: u32,
}

/// Returns the triple, if these are all three of its sides.
pub fn check(sides: &[Side]) -> Option<Triple> {
    match (sides.len() == 3).then(|| solve(sides))? {
        Verdict::Triple(triple) => Some(triple),
        _ => None,
    }
}

/// Returns the values of a text that is read as one number, if they are also two or three sides of a triple,
/// as those of `180,181` are.
pub fn sides_in_number(text: &str) -> Option<Vec<BigUint>> {
    let sides = sides(text)?;
    // Most lines of a list with grouped digits are no sides, and need no reason written for that.
    let is_triple = match &sides[..] {
        [a, b] => {
            let [a, b] = [a, b].map(|side| side.digits.pow(2));
            a != b && [&a + &b, distance(&a, &b)].iter().any(|square| exact_sqrt(square).is_some())
        }
        _ => check(&sides).is_some(),
    };
    is_triple.then(|| sides.into_iter().map(|side| side.digits).collect())
}

/// Whether a text is two or three sides, with no label that makes one of them something else.
pub fn are_plain_sides(text: &str) -> bool {
    let Some(sides) = whole_or_decimal_sides(text) else { return false };
    match sides[..] {
        [Side { label: first, .. }, Side { label: second, .. }]
            if are_parameters(first, second) =>
        {
            true
        }
        _ => sides.iter().all(|side| side.label.allows_side()),
    }
}

/// Returns what two or three sides make.
pub fn solve(sides: &[Side]) -> Verdict {
    if sides.iter().any(|side| matches!(side.label, Label::Measure(_) | Label::Angle)) {
        return Verdict::NotSides;
    }
    let scale = Scale { places: sides.iter().map(|side| side.places).max().unwrap_or(0) };
    let length = |side: &Side| &side.digits * BigUint::from(10u8).pow(scale.places - side.places);
    let lengths: Vec<BigUint> = sides.iter().map(length).collect();
    let mut labels: Vec<Label> = sides.iter().map(|side| side.label).collect();
    let is_second_leg = |pair: &[Label]| pair[0] == Label::Legs && !pair[1].tells_of_side();
    if let Some(index) = labels.windows(2).position(is_second_leg) {
        labels[index + 1] = Label::Leg;
    }
    let outcome = match (&lengths[..], &labels[..]) {
        ([_, _], &[first, second]) if are_parameters(first, second) && scale.places > 0 => {
            Err(phrase!["Euclid's parameters must be whole"].into())
        }
        ([u, v], &[first, second]) if are_parameters(first, second) => {
            of_parameters(u, v).map_err(Mismatch::from)
        }
        ([a, b], &[first, second]) => of_two([a, b], [first, second], scale),
        ([a, b, c], _) => of_three([a, b, c], &labels, scale).map_err(Mismatch::from),
        _ => unreachable!("there are two or three sides"),
    };
    let are_all_sides = sides.len() == 3 && outcome.is_ok();
    if let Some(capital) = possible_angle(&labels, &lengths, scale).filter(|_| !are_all_sides) {
        return Verdict::SideOrAngle(capital);
    }
    match outcome {
        Ok(triple) if scale.places == 0 => Verdict::Triple(triple),
        Ok(triple) => scaled(triple, &lengths, scale),
        Err(mismatch) => Verdict::NoTriple(mismatch),
    }
}

/// Returns a capital that may label an angle, as books write A for the one opposite the side a.
fn possible_angle(labels: &[Label], values: &[BigUint], scale: Scale) -> Option<char> {
    let has_small_letter = labels.iter().any(|label| matches!(label, Label::Letter('a'..='c')));
    let right_angle = scale.unit() * 90u8;
    labels.iter().zip(values).find_map(|(label, value)| match *label {
        Label::Letter(capital @ 'A'..='C') if has_small_letter && *value <= right_angle => {
            Some(capital)
        }
        _ => None,
    })
}

fn are_parameters(first: Label, second: Label) -> bool {
    let (Some(first), Some(second)) = (first.letter(), second.letter()) else { return false };
    PARAMETERS.contains(&[first.min(second), first.max(second)])
}

fn of_parameters(u: &BigUint, v: &BigUint) -> Result<Triple, Phrase> {
    let (u, v) = (u.max(v), u.min(v));
    if u == v {
        return Err(phrase!["equal parameters give a leg of 0"]);
    }
    Ok(Triple { x: u * u - v * v, y: u * v * 2u8, z: u * u + v * v })
}

/// Three sides may come in any order. Only a word, and no letter, can contradict that.
fn of_three(lengths: [&BigUint; 3], labels: &[Label], scale: Scale) -> Result<Triple, Phrase> {
    let longest = (0..3).max_by_key(|&index| lengths[index]).expect("there are sides");
    let apart = |hypotenuse: usize| {
        let mut legs = lengths.to_vec();
        let z = legs.remove(hypotenuse);
        [legs[0], legs[1], z]
    };
    let [x, y, z] = apart(longest);
    if x * x + y * y != z * z {
        let labelled = labels.iter().position(|&label| label == Label::Hypotenuse);
        let [x, y, z] = apart(labelled.unwrap_or(longest));
        let [sum, square] = [x * x + y * y, z * z].map(|value| scale.square(&value));
        let [x, y, z] = [x, y, z].map(|side| scale.length(side));
        return Err(phrase![x, "² + ", y, "² = ", sum, ", but ", z, "² = ", square]);
    }
    for (index, label) in labels.iter().enumerate() {
        let is_contradicted = match label {
            Label::Leg | Label::Legs => index == longest,
            Label::Hypotenuse => index != longest,
            _ => false,
        };
        if is_contradicted {
            return Err(hypotenuse_is_longest());
        }
    }
    Ok(Triple { x: x.clone(), y: y.clone(), z: z.clone() })
}

fn hypotenuse_is_longest() -> Phrase {
    phrase!["the hypotenuse is the longest side"]
}

/// There are never two triples: Fermat proved that b² + a² and b² − a² are not both squares.
fn of_two([a, b]: [&BigUint; 2], labels: [Label; 2], scale: Scale) -> Result<Triple, Mismatch> {
    let (short, long) = (a.min(b), a.max(b));
    let [of_short, of_long] = if a <= b { labels } else { [labels[1], labels[0]] };
    if of_short.is_hypotenuse() && of_long.is_hypotenuse() {
        return Err(phrase!["a triangle has only one hypotenuse"].into());
    }
    if of_short.is_hypotenuse() || of_long.is_hypotenuse() && short == long {
        return Err(hypotenuse_is_longest().into());
    }
    let may_be_legs = !of_long.is_hypotenuse();
    let may_have_hypotenuse = !of_long.is_leg() && short < long;
    let (sum, difference) = (long * long + short * short, long * long - short * short);
    if may_be_legs && let Some(z) = exact_sqrt(&sum) {
        return Ok(Triple { x: a.clone(), y: b.clone(), z });
    }
    if may_have_hypotenuse && let Some(y) = exact_sqrt(&difference) {
        return Ok(Triple { x: short.clone(), y, z: long.clone() });
    }

    let gcd = short.gcd(long);
    let (short, long) = (scale.length(short), scale.length(long));
    let (mut reasons, mut roots) = (Vec::new(), Vec::new());
    if may_be_legs {
        let root = scale.root(&sum, &gcd);
        reasons.push(phrase![
            short,
            "² + ",
            long,
            "² = ",
            scale.square(&sum),
            ", so the hypotenuse is ",
            root
        ]);
        roots.push(root);
    }
    if may_have_hypotenuse {
        let root = scale.root(&difference, &gcd);
        let square = scale.square(&difference);
        reasons.push(phrase![long, "² − ", short, "² = ", square, ", so the other leg is ", root]);
        roots.push(root);
    }
    Err(Mismatch {
        arithmetic: Phrase::joined(reasons, "; or "),
        third_side: Some(Phrase::joined(roots, " or ")),
    })
}

/// Returns the verdict on a triple whose sides are in units of the scale.
fn scaled(triple: Triple, given: &[BigUint], scale: Scale) -> Verdict {
    let gcd = triple.gcd();
    let primitive = Triple { x: &triple.x / &gcd, y: &triple.y / &gcd, z: &triple.z / &gcd };
    let sides = tuple(primitive.clone().sorted().sides());
    let multiple = phrase!["these are ", scale.length(&gcd), " × ", sides];
    let (answer, more) = match triple.sides().into_iter().find(|side| !given.contains(side)) {
        Some(third) => {
            let name = if *third == triple.z { "the hypotenuse" } else { "the other leg" };
            (phrase![name, " is ", scale.length(third)], phrase!["; ", multiple])
        }
        None => (multiple, Phrase::default()),
    };
    Verdict::Scaled { triple: primitive, answer, more }
}

impl Scale {
    fn unit(self) -> BigUint {
        BigUint::from(10u8).pow(self.places)
    }

    fn length(self, length: &BigUint) -> Phrase {
        let (whole, fraction) = length.div_rem(&self.unit());
        if fraction.is_zero() {
            return phrase![whole];
        }
        let decimals = format!("{fraction:0>width$}", width = self.places as usize);
        phrase![whole, ".", decimals.trim_end_matches('0')]
    }

    fn square(self, square: &BigUint) -> Phrase {
        Self { places: 2 * self.places }.length(square)
    }

    /// Writes the root of a length's square as `2√17 ≈ 8.246`. `factor` is known to divide the root.
    /// What is left under the root is simplified only if it fits a machine word.
    fn root(self, square: &BigUint, factor: &BigUint) -> Phrase {
        let mut outside = factor.clone();
        let mut inside = square / factor / factor;
        if let Some(word) = inside.to_u64() {
            for (prime, exponent) in Factorization::of_u64(word).primes() {
                let power = prime.pow(exponent / 2);
                inside /= &power * &power;
                outside *= power;
            }
        }
        let is_bare = outside == self.unit();
        let outside = if is_bare { Phrase::default() } else { self.length(&outside) };
        let half_thousandths = (square * 4_000_000u32).sqrt() / self.unit();
        let (whole, thousandths) = ((half_thousandths + 1u8) / 2u8).div_rem(&1000u32.into());
        phrase![outside, "√", inside, " ≈ ", whole, format!(".{thousandths:0>3}")]
    }
}
